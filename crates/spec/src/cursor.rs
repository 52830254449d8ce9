//! Moving through the text of a file, with its line and column.

use std::borrow::Cow;

use bijecta_core::text;

use crate::SpecError;
use crate::error::Place;
use crate::limits::MAX_BYTES;

/// The text of a file in UTF-8 or UTF-16.
pub(crate) fn decode(bytes: &[u8]) -> Result<Cow<'_, str>, SpecError> {
    SpecError::check_limit(None, "the number of bytes", bytes.len(), MAX_BYTES)?;
    text::decode(bytes).map_err(|error| SpecError::new(None, error.to_string()))
}

pub(crate) fn is_line_break(c: char) -> bool {
    c == '\n' || c == '\r'
}

/// A place in a text. A copy looks ahead.
#[derive(Clone, Copy)]
pub(crate) struct Cursor<'a> {
    pub rest: &'a str,
    pub line: u32,
    column: u32,
}

impl<'a> Cursor<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { rest: text, line: 1, column: 1 }
    }

    pub fn place(&self) -> Place {
        Some((self.line, self.column))
    }

    pub fn error(&self, message: impl Into<String>) -> SpecError {
        SpecError::new(self.place(), message)
    }

    pub fn peek(&self) -> Option<char> {
        self.rest.chars().next()
    }

    pub fn take(&mut self, bytes: usize) -> &'a str {
        let taken = &self.rest[..bytes];
        for (i, c) in taken.char_indices() {
            if is_line_break(c) && !self.rest[i..].starts_with("\r\n") {
                (self.line, self.column) = (self.line + 1, 1);
            } else {
                self.column += 1;
            }
        }
        self.rest = &self.rest[bytes..];
        taken
    }

    pub fn take_while(&mut self, holds: impl Fn(char) -> bool) -> &'a str {
        self.take(self.rest.find(|c| !holds(c)).unwrap_or(self.rest.len()))
    }

    /// The rest of the line, without its end.
    pub fn take_line(&mut self) -> &'a str {
        self.take_while(|c| !is_line_break(c))
    }

    /// The same, without moving on.
    pub fn peek_line(mut self) -> &'a str {
        self.take_line()
    }

    /// Takes `sign` if it comes next.
    pub fn eat(&mut self, sign: &str) -> bool {
        let is_next = self.rest.starts_with(sign);
        if is_next {
            self.take(sign.len());
        }
        is_next
    }

    /// Takes one character, and all up to the next `close` on its line. Gives what is between them.
    pub fn take_enclosed(&mut self, close: char) -> Option<&'a str> {
        let open = self.peek()?.len_utf8();
        let inside = &self.rest[open..];
        let len = inside.find(|c| c == close || is_line_break(c))?;
        if !inside[len..].starts_with(close) {
            return None;
        }
        self.take(open + len + close.len_utf8());
        Some(&inside[..len])
    }

    /// Passes over white space, and the invisible characters that pasting leaves.
    pub fn skip_spaces(&mut self) {
        self.take_while(|c| c.is_whitespace() || c == '\u{feff}' || c == '\u{200b}');
    }

    /// Passes over white space and the comments of a specification.
    pub fn skip_blanks(&mut self) -> Result<(), SpecError> {
        loop {
            self.skip_spaces();
            match self.rest.as_bytes() {
                [b'#', ..] | [b'/', b'/', ..] => _ = self.take_line(),
                [b'/', b'*', ..] => self.skip_comment("*/")?,
                [b'(', b'*', ..] => self.skip_comment("*)")?,
                _ => return Ok(()),
            }
        }
    }

    /// Passes over a comment that opens with two bytes, and ends with `close`.
    pub fn skip_comment(&mut self, close: &str) -> Result<(), SpecError> {
        let unclosed = || self.error(format!("this comment has no {close}"));
        self.take(2 + self.rest[2..].find(close).ok_or_else(unclosed)? + close.len());
        Ok(())
    }
}
