//! Finding the specification in text that was pasted from a Maple worksheet.
//!
//! The text is cut into statements. A variable is replaced by what was last assigned to it, as Maple
//! would do. Then the last list `[Start, {…}, labelling]` is taken, wherever it stands, or else the
//! last set of rules. Everything else, such as calls and their pasted answers, is passed over.

use std::collections::{BTreeMap, BTreeSet};

use bijecta_core::text::quote;

use super::lexer::{Lexeme, Token, class_name};
use super::words::{is_reserved, labelling};
use crate::SpecError;
use crate::error::Parsed;
use crate::limits::MAX_SYMBOLS;

/// The specification of a worksheet.
pub(super) struct Found {
    /// A set or a list, and then [`Token::End`].
    pub lexemes: Vec<Lexeme>,
    /// What a call such as `gfseries(rules, labelled, z)` says, if a bare set was taken.
    pub labelled: bool,
    pub warning: Option<SpecError>,
}

/// The specification in `text`, or none if it does not look like a worksheet.
pub(super) fn find(text: &[Lexeme]) -> Parsed<Option<Found>> {
    let (mut variables, mut symbols) = (BTreeMap::new(), 0);
    let mut candidates: Vec<Vec<Lexeme>> = Vec::new();
    let mut labelled = false;
    for statement in statements(text) {
        let (variable, value) = match &statement[..] {
            [Lexeme { token: Token::Name(name), .. }, sign, value @ ..] if sign.is(":=") => {
                (Some(name.as_str()), value)
            }
            // A rule outside any set shows a plain file with a mistake, which must not be hidden.
            whole if is_rule(whole) => return Ok(None),
            whole => (None, whole),
        };
        let value = evaluate(value, variable, &variables, &mut symbols)?;
        candidates.extend(specifications(&value).into_iter().map(<[Lexeme]>::to_vec));
        let said = value.iter().rev().find_map(|lexeme| labelling(lexeme.name()?));
        labelled = said.unwrap_or(labelled);
        if let Some(variable) = variable {
            variables.insert(variable.to_owned(), value);
        }
    }
    let last_list = candidates.iter().rfind(|candidate| candidate[0].is("["));
    let Some(taken) = last_list.or(candidates.last()) else { return Ok(None) };
    let warning = warn_of_others(taken, &candidates);
    let end = Lexeme { token: Token::End, ..taken[taken.len() - 1].clone() };
    let lexemes = taken.iter().cloned().chain([end]).collect();
    Ok(Some(Found { lexemes, labelled: labelled && last_list.is_none(), warning }))
}

/// Cuts at `;` and `:`, and at the end of a line that is complete, as pasted answers have no `;`.
/// The prompts are dropped.
fn statements(text: &[Lexeme]) -> Vec<Vec<Lexeme>> {
    let (mut all, mut current) = (Vec::new(), Vec::<Lexeme>::new());
    let mut depth = 0;
    for (i, lexeme) in text.iter().enumerate() {
        let starts_line = i == 0 || text[i - 1].line() != lexeme.line();
        // A line may break within `card > 1`.
        let is_bound = current.last().is_some_and(|last| last.name() == Some("card"));
        let is_union = |lexeme: &Lexeme| lexeme.name() == Some("union");
        let needs_more = |last: &Lexeme| last.is(":=") || last.is(",") || is_union(last);
        let goes_on = is_union(lexeme) || current.last().is_some_and(needs_more);
        let is_end = lexeme.is(";") || lexeme.is(":") || lexeme.token == Token::End;
        if is_end || (starts_line && depth <= 0 && !goes_on) {
            all.push(std::mem::take(&mut current));
            depth = 0;
        }
        let is_prompt = starts_line && lexeme.is(">") && !is_bound;
        if !is_end && !is_prompt {
            depth += lexeme.nesting();
            current.push(lexeme.clone());
        }
    }
    all
}

/// Whether `statement` is a rule, rather than an answer such as `z = 1/4`.
fn is_rule(statement: &[Lexeme]) -> bool {
    let [_, sign, body @ ..] = statement else { return false };
    let is_class = |lexeme: &Lexeme| matches!(lexeme.token, Token::Name(_) | Token::Text(..));
    (sign.is("=") || sign.is("::=") || sign.is("->")) && body.iter().any(is_class)
}

/// `value` with its variables written out, its quoted names bare, and its unions of sets joined.
/// `symbols` counts what all statements have grown to.
fn evaluate(
    value: &[Lexeme],
    assigned: Option<&str>,
    variables: &BTreeMap<String, Vec<Lexeme>>,
    symbols: &mut usize,
) -> Parsed<Vec<Lexeme>> {
    // In `B := [B, {B = …}]`, pasted with its echo, the inner names are the class.
    let defined = value.windows(2).filter(|pair| pair[1].is("=")).filter_map(|pair| pair[0].name());
    let defined: BTreeSet<&str> = defined.collect();
    let is_extended = value.iter().any(|lexeme| lexeme.name() == Some("union"));
    let is_variable =
        |name: &&str| !defined.contains(name) && (is_extended || Some(*name) != assigned);

    let mut result: Vec<Lexeme> = Vec::new();
    for lexeme in value {
        let stored = lexeme.name().filter(is_variable).and_then(|name| variables.get(name));
        let pieces = stored.map_or(std::slice::from_ref(lexeme), Vec::as_slice);
        *symbols += pieces.len();
        SpecError::check_limit(lexeme.place, "the number of symbols", *symbols, MAX_SYMBOLS)?;
        for piece in pieces {
            let mut piece = piece.clone();
            if let Token::Text(text, '\'') = &piece.token {
                piece.token = Token::Name(class_name(text.trim_matches('`')));
            }
            // `} union {` becomes a comma.
            if let [.., close, word] = &result[..]
                && close.is("}")
                && word.name() == Some("union")
                && piece.is("{")
            {
                result.truncate(result.len() - 2);
                piece.token = Token::Sign(",");
            }
            result.push(piece);
        }
    }
    Ok(result)
}

/// The specifications in a statement: lists anywhere, and a set that is the whole statement or is
/// given to `gfeqns`, `gfseries` or `gfsolve`. Any other call might change the set.
fn specifications(statement: &[Lexeme]) -> Vec<&[Lexeme]> {
    let mut found = Vec::new();
    let mut at = 0;
    while at < statement.len() {
        let (before, rest) = statement.split_at(at);
        let is_list = matches!(rest, [open, start, comma, rules, ..]
            if open.is("[") && start.name().is_some() && comma.is(",") && may_be_rules(rules));
        let is_argument = matches!(before, [.., call, open]
            if open.is("(") && call.name().is_some_and(|name| name.contains("gf")));
        let is_set = rest[0].is("{") && (at == 0 || is_argument);
        if !is_list && !is_set {
            at += 1;
            continue;
        }
        // What follows a specification that starts a statement belongs to it, mistakes included.
        let group = if at == 0 { rest } else { first_group(rest) };
        if has_rules(group) {
            found.push(group);
        }
        at += group.len();
    }
    found
}

/// Whether `lexeme` starts a set, or a call that makes one from another. Such a call is not
/// evaluated, so its list is taken in order to be refused.
fn may_be_rules(lexeme: &Lexeme) -> bool {
    lexeme.is("{") || matches!(lexeme.name(), Some("subs" | "eval" | "map"))
}

/// From the bracket that starts `text` to its partner, or to the end if it has none.
fn first_group(text: &[Lexeme]) -> &[Lexeme] {
    let mut depth = 0;
    for (i, lexeme) in text.iter().enumerate() {
        depth += lexeme.nesting();
        if depth == 0 {
            return &text[..=i];
        }
    }
    text
}

/// Whether `group` has `name = Constructor` or the like, which equations and answers have not.
fn has_rules(group: &[Lexeme]) -> bool {
    group.windows(3).any(|three| {
        three[0].name().is_some() && three[1].is("=") && three[2].name().is_some_and(is_reserved)
    })
}

/// Says which was taken, if some of the `candidates` is neither a part nor a copy of it.
fn warn_of_others(taken: &[Lexeme], candidates: &[Vec<Lexeme>]) -> Option<SpecError> {
    let places: BTreeSet<_> = taken.iter().map(|lexeme| lexeme.place).collect();
    let is_same =
        |a: &[Lexeme], b: &[Lexeme]| a.iter().map(|x| &x.token).eq(b.iter().map(|x| &x.token));
    let rules = first_group(&taken[taken.iter().position(|lexeme| lexeme.is("{"))?..]);
    let is_other = |other: &&Vec<Lexeme>| {
        let is_part = other[0].is("{") && places.contains(&other[1].place);
        !is_part && !is_same(other, taken) && !is_same(other, rules)
    };
    let line = candidates.iter().find(is_other)?[0].line();
    let start = quote(taken[1].name()?);
    let message = format!(
        "the text has several specifications, and this one, of {start}, was taken; \
         to take another, such as that on line {line}, remove the rest"
    );
    Some(SpecError::new(taken[0].place, message))
}
