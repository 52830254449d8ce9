//! Cutting text into tokens.

use bijecta_core::text::{escape_controls, read_escape};

use crate::SpecError;
use crate::cursor::{Cursor, is_line_break};
use crate::error::{Parsed, Place};
use crate::limits::MAX_SYMBOLS;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Token {
    Name(String),
    /// As written: the settings of arbogen need not be whole.
    Number(String),
    /// What stands between quotes, and the kind of quote.
    Text(String, char),
    Sign(&'static str),
    /// A character that means nothing. Like the next, it is an error only where it is read, since a
    /// worksheet has much that is passed over.
    Stray(char),
    /// A token that is malformed, with the reason.
    Broken(&'static str),
    End,
}

/// A token in its text.
#[derive(Clone, Debug)]
pub(super) struct Lexeme {
    pub token: Token,
    pub place: Place,
    /// Whether a space, a line break or a comment comes before it.
    pub is_spaced: bool,
}

impl Lexeme {
    pub fn is(&self, sign: &'static str) -> bool {
        self.token == Token::Sign(sign)
    }

    pub fn name(&self) -> Option<&str> {
        match &self.token {
            Token::Name(name) => Some(name),
            _ => None,
        }
    }

    pub fn line(&self) -> u32 {
        self.place.map_or(0, |(line, _)| line)
    }

    /// 1 for an opening bracket of any kind, and −1 for a closing one.
    pub fn nesting(&self) -> i32 {
        match self.token {
            Token::Sign("(" | "[" | "{") => 1,
            Token::Sign(")" | "]" | "}") => -1,
            _ => 0,
        }
    }
}

/// Each comes before the shorter ones that it starts with.
const SIGNS: [&str; 23] = [
    "::=", ":=", "->", "<=", ">=", "..=", "..", "=", "<", ">", "+", "|", "*", "^", "(", ")", "{",
    "}", "[", "]", ",", ";", ":",
];

/// The signs of printed mathematics, with what they are typed as.
const PRINTED: [(&str, &str); 6] =
    [("×", "*"), ("·", "*"), ("≤", "<="), ("≥", ">="), ("→", "->"), ("==", "=")];

fn starts_name(c: char) -> bool {
    c.is_alphabetic() || c == '_'
}

fn continues_name(c: char) -> bool {
    let combining_accents = '\u{300}'..='\u{36f}';
    c.is_alphanumeric() || c == '_' || combining_accents.contains(&c)
}

/// Whether `text` is one plain name, such as `Tree` or `A[1]`.
pub(crate) fn is_name(text: &str) -> bool {
    is_bare_name(text) && !text.contains('-')
}

/// Whether `text` can name a class. It may have hyphens, as in arbogen, or be any text in
/// backquotes, as in Maple.
pub(crate) fn is_class_name(text: &str) -> bool {
    let inside = text.strip_prefix('`').and_then(|rest| rest.strip_suffix('`'));
    let is_printable = |inside: &str| !inside.contains(|c: char| c == '`' || c.is_control());
    is_bare_name(text) || inside.is_some_and(is_printable)
}

/// The class that Maple means by `text` in backquotes. They are kept only where they are needed.
pub(crate) fn class_name(text: &str) -> String {
    if is_bare_name(text) { text.into() } else { format!("`{text}`") }
}

fn is_bare_name(text: &str) -> bool {
    text.starts_with(starts_name) && matches!(Lexer::new(text).name(), Token::Name(n) if n == text)
}

/// Reads the quotation that `text` starts with, unless it is not closed on its line. Gives what it
/// means, if all its escapes are known, and its length in bytes.
pub(crate) fn read_quoted(text: &str) -> Option<(Option<String>, usize)> {
    let mut characters = text.chars();
    let mark = characters.next()?;
    let (mut meaning, mut has_bad_escape) = (String::new(), false);
    loop {
        match characters.next().filter(|&c| !is_line_break(c))? {
            c if c == mark => break,
            '\\' => match read_escape(characters.as_str()) {
                Some((c, rest)) => {
                    meaning.push(c);
                    characters = rest.chars();
                }
                None => {
                    characters.next();
                    has_bad_escape = true;
                }
            },
            c => meaning.push(c),
        }
    }
    Some(((!has_bad_escape).then_some(meaning), text.len() - characters.as_str().len()))
}

/// `text` in double quotes, as [`read_quoted`] reads it.
pub(crate) fn quoted(text: &str) -> String {
    format!("\"{}\"", escape_controls(&text.replace('\\', "\\\\").replace('"', "\\\"")))
}

/// Whether `text` starts as `5`, `.5`, `-5` or `-.5` do.
fn starts_number(text: &str) -> bool {
    let unsigned = text.strip_prefix('-').unwrap_or(text);
    unsigned.strip_prefix('.').unwrap_or(unsigned).starts_with(|c: char| c.is_ascii_digit())
}

pub(super) struct Lexer<'a> {
    cursor: Cursor<'a>,
}

impl<'a> Lexer<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { cursor: Cursor::new(text) }
    }

    /// Every lexeme. The last is [`Token::End`].
    pub fn lexemes(mut self) -> Parsed<Vec<Lexeme>> {
        let mut lexemes = Vec::new();
        loop {
            // What is missing at the end belongs just after the last token.
            let end = self.cursor.place();
            self.cursor.skip_blanks()?;
            let place = self.cursor.place();
            let token = match self.cursor.peek() {
                None => {
                    lexemes.push(Lexeme { token: Token::End, place: end, is_spaced: true });
                    return Ok(lexemes);
                }
                Some(c) if starts_name(c) => self.name(),
                Some(_) if starts_number(self.cursor.rest) => Token::Number(self.number().into()),
                Some(mark @ ('"' | '\'' | '`')) => self.text(mark),
                Some(c) => self.sign(c),
            };
            lexemes.push(Lexeme { token, place, is_spaced: place != end });
            SpecError::check_limit(place, "the number of symbols", lexemes.len(), MAX_SYMBOLS)?;
        }
    }

    /// A name with its indices, which lose their spaces.
    fn name(&mut self) -> Token {
        let mut name = self.cursor.take_while(continues_name).to_owned();
        while self.cursor.rest.starts_with('-') && !self.cursor.rest.starts_with("->") {
            name.extend([self.cursor.take(1), self.cursor.take_while(continues_name)]);
        }
        while self.cursor.eat("[") {
            let index = self.cursor.take_while(|c| continues_name(c) || c == ',' || c == ' ');
            if !self.cursor.eat("]") {
                return Token::Broken("expected \"]\" to end the index of this name");
            }
            name.extend(["[", &index.replace(' ', ""), "]"]);
        }
        Token::Name(name)
    }

    fn number(&mut self) -> &'a str {
        let bytes = self.cursor.rest.as_bytes();
        let continues = |&i: &usize| match bytes[i] {
            b'0'..=b'9' | b'_' | b'e' | b'E' => true,
            b'.' => bytes.get(i + 1) != Some(&b'.'),
            b'-' | b'+' => bytes[i - 1].eq_ignore_ascii_case(&b'e'),
            _ => false,
        };
        self.cursor.take(1 + (1..bytes.len()).take_while(continues).count())
    }

    /// What starts with the quote `mark`: a text, or a name if it is a backquote.
    fn text(&mut self, mark: char) -> Token {
        let Some((text, len)) = read_quoted(self.cursor.rest) else {
            self.cursor.take_line();
            return Token::Broken("this quote is not closed on its line");
        };
        self.cursor.take(len);
        let Some(text) = text else {
            return Token::Broken(r#"this escape is unknown; use \n, \t, \x41, \u{41}, \" or \\"#);
        };
        if mark == '`' { Token::Name(class_name(&text)) } else { Token::Text(text, mark) }
    }

    /// The sign that starts with `first`.
    fn sign(&mut self, first: char) -> Token {
        let mut signs = PRINTED.into_iter().chain(SIGNS.map(|sign| (sign, sign)));
        if let Some((_, sign)) = signs.find(|(written, _)| self.cursor.eat(written)) {
            return Token::Sign(sign);
        }
        self.cursor.take(first.len_utf8());
        Token::Stray(first)
    }
}
