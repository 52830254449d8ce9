//! Cutting BNF and EBNF into tokens.

use super::brackets::Brackets;
use super::token::{DEFINING_SIGNS, Lexeme, Token};
use crate::SpecError;
use crate::cursor::{Cursor, is_line_break};
use crate::error::Parsed;
use crate::grammar::tree::plain_name;
use crate::limits::{MAX_NESTING, MAX_SYMBOLS};

/// Each comes before the shorter ones that it starts with.
const SIGNS: [&str; 22] = [
    "...", "..", "…", "|", "/", "!", ",", ";", ".", "*", "+", "?", "-", "(", ")", "[", "]", "{",
    "}", "ε", "ϵ", "λ",
];

/// What ISO 14977 allows in place of brackets and braces.
const STAND_INS: [(&str, &str); 4] = [("(/", "["), ("/)", "]"), ("(:", "{"), (":)", "}")];

/// How the text between the names is read.
#[derive(Clone, Copy)]
pub(super) enum Terminals<'a> {
    Quoted(&'a Brackets),
    /// Every character but `|` is a terminal, as in the first BNF.
    Bare,
}

struct Lexer<'a> {
    cursor: Cursor<'a>,
    lexemes: Vec<Lexeme>,
}

/// Every lexeme. The last is [`Token::End`].
pub(super) fn lexemes(text: &str, terminals: Terminals<'_>) -> Parsed<Vec<Lexeme>> {
    let mut lexer = Lexer { cursor: Cursor::new(text), lexemes: Vec::new() };
    // Each bracket looks ahead for its end, so their depth is limited already here.
    let mut open_brackets = 0_usize;
    loop {
        let end = lexer.cursor;
        lexer.cursor.skip_spaces();
        let place = lexer.cursor.place();
        let starts_line = lexer.lexemes.last().is_none_or(|last| last.line() < lexer.cursor.line);
        let Some(first) = lexer.cursor.peek() else {
            lexer.lexemes.push(Lexeme { token: Token::End, place: end.place(), starts_line });
            return Ok(lexer.lexemes);
        };
        let token = match terminals {
            Terminals::Quoted(brackets) => lexer.quoted(first, starts_line, brackets),
            Terminals::Bare => lexer.bare(first, starts_line),
        };
        match token {
            Some(Token::Sign("[")) => open_brackets += 1,
            Some(Token::Sign("]")) => open_brackets = open_brackets.saturating_sub(1),
            _ => {}
        }
        SpecError::check_limit(place, "the depth of nesting", open_brackets, MAX_NESTING)?;
        lexer.lexemes.extend(token.map(|token| Lexeme { token, place, starts_line }));
        SpecError::check_limit(place, "the number of symbols", lexer.lexemes.len(), MAX_SYMBOLS)?;
    }
}

impl Lexer<'_> {
    /// The token that starts with `first`, or nothing for a comment.
    fn quoted(&mut self, first: char, starts_line: bool, brackets: &Brackets) -> Option<Token> {
        match self.cursor.rest.as_bytes() {
            [b'#', b'x', digit, ..] if digit.is_ascii_hexdigit() => return Some(self.code_point()),
            [b'#', ..] | [b'/', b'/', ..] => return self.line_comment(),
            [b';', ..] if self.is_at_bnf_comment(starts_line) => return self.line_comment(),
            [b'/', b'*', ..] => return self.comment("*/"),
            [b'(', b'*', ..] => return self.comment("*)"),
            _ => {}
        }
        Some(match first {
            '"' | '\'' => self.text(first),
            '“' => self.text('”'),
            '‘' => self.text('’'),
            '[' => return self.bracket(brackets),
            '<' => self.angled().unwrap_or_else(|| self.sign(first)),
            '?' if !self.lexemes.last().is_some_and(|last| last.token.ends_operand()) => {
                self.cursor.take_enclosed('?').map_or_else(|| self.sign(first), |_| Token::Special)
            }
            '0'..='9' => Token::Number(self.cursor.take_while(|c| c.is_ascii_digit()).into()),
            _ if first.is_alphabetic() || first == '_' => match take_name(&mut self.cursor) {
                "ε" | "ϵ" => Token::Sign("ε"),
                name => Token::Name(name.into()),
            },
            _ => self.sign(first),
        })
    }

    /// Whether the `;` that comes next opens a comment. In BNF it does, unless it parts two rules
    /// on one line.
    fn is_at_bnf_comment(&self, starts_line: bool) -> bool {
        let Some(first) = self.lexemes.first() else { return true };
        let (Token::Angled(_), Some(Token::Define(sign))) = (&first.token, self.own_sign()) else {
            return false;
        };
        let rest = self.cursor.rest[1..].trim_start_matches([' ', '\t']);
        let Some(name) = rest.strip_prefix('<') else { return true };
        let end = name.find(|c| c == '>' || is_line_break(c)).unwrap_or(name.len());
        let after =
            name[end..].strip_prefix('>').map(|after| after.trim_start_matches([' ', '\t']));
        starts_line || !after.is_some_and(|after| after.starts_with(sign))
    }

    /// The token after the first name, which shows how this file defines its rules.
    fn own_sign(&self) -> Option<&Token> {
        self.lexemes.get(1).map(|lexeme| &lexeme.token)
    }

    fn bare(&mut self, first: char, starts_line: bool) -> Option<Token> {
        let rest = self.cursor.rest;
        if starts_line && ["#", ";", "//"].iter().any(|sign| rest.starts_with(sign)) {
            return self.line_comment();
        }
        for (open, close) in [("/*", "*/"), ("(*", "*)")] {
            // Round names or bars the signs may be terminals, as in `<note> ::= /* <text> */`.
            let is_prose =
                |text: &str| !text.contains(['<', '|']) && text.contains(char::is_alphabetic);
            if enclosed(rest, open, close).is_some_and(|text| starts_line || is_prose(text)) {
                return self.comment(close);
            }
        }
        if let Some(sign) = self.bare_defining_sign() {
            self.cursor.take(sign.len());
            return Some(Token::Define(sign));
        }
        if self.cursor.eat("\"\"") || self.cursor.eat("''") {
            return Some(Token::Sign("ε"));
        }
        Some(match first {
            '|' | 'ε' | 'ϵ' | 'λ' => self.sign(first),
            _ => self
                .angled()
                .unwrap_or_else(|| Token::Text(self.cursor.take(first.len_utf8()).into())),
        })
    }

    /// The sign that comes next, if it defines a rule. It may be a terminal too, so it must follow
    /// a name, be that of the first rule, and either be `::=` or come second on its line.
    fn bare_defining_sign(&self) -> Option<&'static str> {
        let name = self.lexemes.last().filter(|last| matches!(last.token, Token::Angled(_)))?;
        let sign = DEFINING_SIGNS.into_iter().find(|sign| self.cursor.rest.starts_with(sign))?;
        let is_own = self.own_sign().is_none_or(|own| *own == Token::Define(sign));
        (is_own && (sign == "::=" || name.starts_line)).then_some(sign)
    }

    fn line_comment(&mut self) -> Option<Token> {
        self.cursor.take_line();
        None
    }

    fn comment(&mut self, close: &str) -> Option<Token> {
        if self.cursor.skip_comment(close).is_ok() {
            return None;
        }
        self.cursor.take(self.cursor.rest.len());
        Some(Token::Broken("this comment is not closed"))
    }

    fn code_point(&mut self) -> Token {
        self.cursor.take(2);
        let digits = self.cursor.take_while(|c| c.is_ascii_hexdigit());
        match u32::from_str_radix(digits, 16) {
            Ok(value) if value <= char::MAX.into() => Token::CodePoint(value),
            _ => Token::Broken("no character is beyond #x10FFFF; lower this one"),
        }
    }

    fn text(&mut self, close: char) -> Token {
        let Some(text) = self.cursor.take_enclosed(close) else {
            self.cursor.take_line();
            return Token::Broken(
                "this quote is not closed on its line; EBNF has no escapes, so put a quote between \
                 quotes of the other kind",
            );
        };
        Token::Text(text.into())
    }

    /// A name in angle brackets, if one comes next.
    fn angled(&mut self) -> Option<Token> {
        let inside = self.cursor.rest.strip_prefix('<')?;
        let len = inside.find(['<', '>', '|', '\n', '\r'])?;
        if !inside.starts_with(char::is_alphanumeric) || !inside[len..].starts_with('>') {
            return None;
        }
        Some(Token::Angled(plain_name(self.cursor.take(len + 2))))
    }

    /// A class of characters, the start of an optional part, or nothing for a note of the W3C's.
    fn bracket(&mut self, brackets: &Brackets) -> Option<Token> {
        let mut after = self.cursor;
        let Some(inside) = after.take_enclosed(']') else { return Some(self.sign('[')) };
        if is_constraint(inside) || (is_rule_number(inside) && is_at_rule(after)) {
            self.cursor = after;
            return None;
        }
        if brackets.is_option(inside) {
            return Some(self.sign('['));
        }
        self.cursor = after;
        Some(Token::Class(inside.into()))
    }

    fn sign(&mut self, first: char) -> Token {
        if let Some(sign) = DEFINING_SIGNS.into_iter().find(|sign| self.cursor.eat(sign)) {
            return Token::Define(sign);
        }
        let mut signs = STAND_INS.into_iter().chain(SIGNS.map(|sign| (sign, sign)));
        match signs.find(|(written, _)| self.cursor.eat(written)) {
            Some((_, "ϵ" | "λ")) => Token::Sign("ε"),
            Some((_, "..." | "…")) => Token::Sign(".."),
            Some((_, sign)) => Token::Sign(sign),
            None => {
                self.cursor.take(first.len_utf8());
                Token::Stray(first)
            }
        }
    }
}

/// What stands between an `open` that starts the `text` and its `close`, if no other opens first.
fn enclosed<'a>(text: &'a str, open: &str, close: &str) -> Option<&'a str> {
    let before_next = text.strip_prefix(open)?.split(open).next()?;
    Some(before_next.split_once(close)?.0)
}

/// A hyphen belongs to a name if a letter or a digit follows it.
fn take_name<'a>(cursor: &mut Cursor<'a>) -> &'a str {
    let continues = |c: char| c.is_alphanumeric() || c == '_';
    let text = cursor.rest;
    loop {
        cursor.take_while(continues);
        if !cursor.rest.strip_prefix('-').is_some_and(|after| after.starts_with(continues)) {
            return &text[..text.len() - cursor.rest.len()];
        }
        cursor.take(1);
    }
}

/// `[WFC: …]` and `[VC: …]` name conditions that the grammar itself does not express.
fn is_constraint(inside: &str) -> bool {
    let kind = inside.split_once(": ").map(|(kind, _)| kind.trim().to_ascii_uppercase());
    matches!(kind.as_deref(), Some("WFC" | "VC" | "NSC"))
}

/// As in `[4] Char ::=` and `[4a] NameChar ::=`.
fn is_rule_number(inside: &str) -> bool {
    inside.starts_with(|c: char| c.is_ascii_digit()) && inside.chars().all(char::is_alphanumeric)
}

/// Whether `name ::=` comes next on the line.
fn is_at_rule(mut cursor: Cursor<'_>) -> bool {
    let line = cursor.line;
    cursor.skip_spaces();
    let has_name = cursor.line == line && !take_name(&mut cursor).is_empty();
    cursor.skip_spaces();
    has_name && cursor.rest.starts_with("::=")
}
