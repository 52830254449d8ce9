//! The body of an OFF or PLY text: records, such as vertices and faces, made of words.
//!
//! Both formats let a program break its lines anywhere, yet many files put undeclared values at the
//! end of a line, and only the line break tells these from the next record. So a body is read in one
//! [`Layout`] after another, until one accounts for all of it.

use std::io::BufRead;

use crate::error::{Result, require};
use crate::input::Lines;

/// How records are spread over lines.
#[derive(Clone, Copy, PartialEq)]
pub enum Layout {
    /// Each record is one line.
    Lines,
    /// Each record is one or more whole lines.
    Wrapped,
    /// Each record is whole lines, or shares one line with others. A record never starts in the
    /// middle of one line and ends on another, since that is how a missing value would look.
    Packed,
}

/// The rest of a file, in memory.
pub struct Text {
    bytes: Vec<u8>,
    lines_before: u64,
}

impl Text {
    /// `start`, which is the end of the current line, and all that follows that line.
    pub fn rest_of(lines: &mut Lines<dyn BufRead + '_>, start: &[u8]) -> Result<Self> {
        let mut bytes = [start, b"\n"].concat();
        lines.input.read_to_end(&mut bytes)?;
        Ok(Self { bytes, lines_before: lines.number().saturating_sub(1) })
    }

    /// What `read` gives in the first layout that suits it. If none does, the fault is given for
    /// the usual layout, with its line.
    pub fn read<T>(&self, mut read: impl FnMut(&mut Records) -> Result<T>) -> Result<T> {
        let mut attempt = |layout| {
            let lines = Lines::after(self.lines_before, &self.bytes[..]);
            let mut records =
                Records { lines, layout, line: Vec::new(), at: 0, may_wrap: false, wrapped: false };
            read(&mut records).map_err(|error| error.at(records.lines.place()))
        };
        attempt(Layout::Lines).or_else(|fault| {
            attempt(Layout::Wrapped).or_else(|_| attempt(Layout::Packed)).map_err(|_| fault)
        })
    }
}

/// A place in a [`Text`].
pub struct Records<'a> {
    lines: Lines<&'a [u8]>,
    pub layout: Layout,
    /// The current line without its comment, and where its next word starts.
    line: Vec<u8>,
    at: usize,
    /// Whether the current record may go on to another line, and whether it has.
    may_wrap: bool,
    wrapped: bool,
}

impl Records<'_> {
    /// Moves to the start of the next record. Returns whether there is one.
    pub fn start(&mut self) -> Result<bool> {
        let shares_line = self.layout == Layout::Packed && self.has_more_on_line();
        require!(!(shares_line && self.wrapped), "a value is missing");
        (self.may_wrap, self.wrapped) = (self.layout != Layout::Lines && !shares_line, false);
        Ok(shares_line || self.next_line()?)
    }

    /// The next word of the record.
    pub fn word(&mut self) -> Option<&[u8]> {
        if !self.has_more_on_line() {
            if !self.may_wrap || !self.next_line().ok()? {
                return None;
            }
            self.wrapped = true;
        }
        let rest = &self.line[self.at..];
        let len = rest.iter().position(u8::is_ascii_whitespace).unwrap_or(rest.len());
        self.at = self.line.len() - rest[len..].trim_ascii_start().len();
        Some(&rest[..len])
    }

    /// The words on the current line that have not been read.
    pub fn rest_of_line(&self) -> &[u8] {
        &self.line[self.at..]
    }

    /// Whether there are values after the record that belong to no other.
    pub fn has_extras(&self) -> bool {
        self.layout != Layout::Packed && self.has_more_on_line()
    }

    fn has_more_on_line(&self) -> bool {
        self.at < self.line.len()
    }

    fn next_line(&mut self) -> Result<bool> {
        let found = self.lines.advance()?;
        self.line.clear();
        self.line.extend_from_slice(self.lines.content());
        self.at = 0;
        Ok(found)
    }
}
