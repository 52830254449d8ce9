//! Telling from a first reading which spelling a file has, and reading it again in that one.

use bijecta_core::text::quote;

use super::bare;
use super::brackets::{Brackets, is_clearly_class, likely_name};
use super::lexer::{Terminals, lexemes};
use super::token::{Lexeme, Token};
use crate::SpecError;
use crate::error::Parsed;

/// The lexemes of `text`, and the doubts about how they were read.
pub(super) fn read(text: &str) -> Parsed<(Vec<Lexeme>, Vec<SpecError>)> {
    let mut brackets = Brackets::default();
    let rough = lexemes(text, Terminals::Quoted(&brackets))?;
    let has = |holds: &dyn Fn(&Token) -> bool| rough.iter().any(|lexeme| holds(&lexeme.token));

    let is_bnf = matches!(rough[0].token, Token::Angled(_));
    let has_class = has(&|token| matches!(token, Token::Class(inside) if is_clearly_class(inside)));
    if is_bnf && !has_class && !has(&|token| matches!(token, Token::Text(text) if !text.is_empty()))
    {
        return Ok(bare::read(lexemes(text, Terminals::Bare)?));
    }

    for pair in join_words(rough.clone()).windows(2) {
        if let (Some(name), Token::Define(_)) = (pair[0].token.name(), &pair[1].token) {
            brackets.names.insert(name.into());
        }
    }
    let is_w3c = has(&|token| *token == Token::Define("::="));
    brackets.lone_letters_are_names = !(is_bnf || is_w3c && has_class);
    let has_option = has(&|token| match token {
        Token::Class(inside) => brackets.is_clearly_option(inside),
        other => matches!(other, Token::Sign("[")),
    });
    let has_braces = has(&|token| *token == Token::Sign("{"));
    brackets.favours_options = !is_bnf && (has_option || !has_class && (has_braces || !is_w3c));

    let lexemes = join_words(lexemes(text, Terminals::Quoted(&brackets))?);
    let mut doubts = Vec::from_iter(escape(&lexemes));
    doubts.extend(name_as_class(&lexemes));
    doubts.extend(rule_as_class(&lexemes, &brackets));
    doubts.extend(bar_in_class(&lexemes));
    if is_w3c && has_class && !is_bnf {
        doubts.extend(option_among_classes(&lexemes));
    }
    Ok((lexemes, doubts))
}

/// In ISO 14977 a name may have several words, since commas join the parts of a rule.
fn join_words(lexemes: Vec<Lexeme>) -> Vec<Lexeme> {
    let is_word = |lexeme: &Lexeme| matches!(lexeme.token, Token::Name(_));
    // For each lexeme, whether it is a word that only words of its line part from a defining sign.
    let mut is_in_head = vec![false; lexemes.len()];
    for i in (1..lexemes.len()).rev() {
        let is_sign = matches!(lexemes[i].token, Token::Define(_));
        let continues = is_in_head[i] && !lexemes[i].starts_line;
        is_in_head[i - 1] = is_word(&lexemes[i - 1]) && (is_sign || continues);
    }
    let has_long_head =
        (1..lexemes.len()).any(|i| is_in_head[i - 1] && is_in_head[i] && !lexemes[i].starts_line);
    let is_comma = |pair: &[Lexeme]| {
        pair[1].token == Token::Sign(",") && !matches!(pair[0].token, Token::Number(_))
    };
    if !has_long_head && !lexemes.windows(2).any(is_comma) {
        return lexemes;
    }
    let mut joined: Vec<Lexeme> = Vec::new();
    for (lexeme, is_in_head) in lexemes.into_iter().zip(is_in_head) {
        let starts_rule = is_in_head && lexeme.starts_line;
        match (joined.last_mut().map(|last| &mut last.token), &lexeme.token) {
            (Some(Token::Name(name)), Token::Name(word)) if !starts_rule => {
                name.extend(["_", word])
            }
            _ => joined.push(lexeme),
        }
    }
    joined
}

/// A warning for the first class of characters that may be an optional name without a rule.
fn name_as_class(lexemes: &[Lexeme]) -> Option<SpecError> {
    lexemes.iter().find_map(|lexeme| {
        let Token::Class(inside) = &lexeme.token else { return None };
        let name = quote(likely_name(inside)?);
        let message = format!(
            "{name} has no rule, so these brackets are a class of characters; for an optional \
             part give it one, or else write the characters in quotes, with | between them"
        );
        Some(SpecError::new(lexeme.place, message))
    })
}

/// A warning for the first class whose one letter is also the name of a rule.
fn rule_as_class(lexemes: &[Lexeme], brackets: &Brackets) -> Option<SpecError> {
    let is_rule = |token: &Token| match token {
        Token::Class(inside) => inside.chars().count() == 1 && brackets.has_rule(inside),
        _ => false,
    };
    let class = lexemes.iter().find(|lexeme| is_rule(&lexeme.token))?;
    let message = "these brackets are read as a character, though a rule has that name; put the \
                   character in quotes, or for an optional part write ? after the name";
    Some(SpecError::new(class.place, message))
}

/// A warning for the first class that seems to list alternatives, as in `[a-z | A-Z]`.
fn bar_in_class(lexemes: &[Lexeme]) -> Option<SpecError> {
    let has_bar = |token: &Token| matches!(token, Token::Class(inside) if inside.contains(" | "));
    let class = lexemes.iter().find(|lexeme| has_bar(&lexeme.token))?;
    let message = "this class has the bar and the space among its characters; leave them out, as \
                   in [a-zA-Z], or write #x7C and #x20 for them";
    Some(SpecError::new(class.place, message))
}

/// A warning for the first backslash that seems to be meant as an escape.
fn escape(lexemes: &[Lexeme]) -> Option<SpecError> {
    const ESCAPES: [&str; 9] = [r"\n", r"\r", r"\t", r"\\", r"\x", r"\u0", r"\d", r"\s", r"\w"];
    lexemes.iter().find_map(|lexeme| {
        let (Token::Text(text) | Token::Class(text)) = &lexeme.token else { return None };
        let escape = ESCAPES.into_iter().find(|escape| text.contains(escape))?;
        let message = format!(
            "EBNF has no escapes, so the backslash in {escape} stands for itself; write #xA for a \
             line feed, #x9 for a tab and #x5C for a backslash"
        );
        Some(SpecError::new(lexeme.place, message))
    })
}

/// A warning for the first optional part in a file that is otherwise the W3C's.
fn option_among_classes(lexemes: &[Lexeme]) -> Option<SpecError> {
    let bracket = lexemes.iter().find(|lexeme| lexeme.token == Token::Sign("["))?;
    let message = "these brackets are read as an optional part, though others are classes of \
                   characters; write (x)? for the one, or use #x for the characters of the other";
    Some(SpecError::new(bracket.place, message))
}
