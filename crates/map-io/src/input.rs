//! Reading a stream as bytes, or as lines of words.

use std::io::{self, BufRead};
use std::str::FromStr;

use bijecta_core::text;

use crate::error::{Result, invalid};

/// The next byte, which stays in `input`.
pub fn peek(input: &mut dyn BufRead) -> io::Result<Option<u8>> {
    loop {
        match input.fill_buf() {
            Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
            result => return result.map(|bytes| bytes.first().copied()),
        }
    }
}

/// The next `N` bytes.
pub fn bytes<const N: usize>(input: &mut dyn BufRead) -> Result<[u8; N]> {
    let mut bytes = [0; N];
    input.read_exact(&mut bytes)?;
    Ok(bytes)
}

/// So many [marked](Lines::take_marked) lines are kept.
const MOST_MARKED: usize = 32;

/// A stream, and the line of it that was read last.
#[derive(Debug)]
pub struct Lines<R: ?Sized> {
    line: Vec<u8>,
    number: u64,
    blanks: u64,
    held: bool,
    marked: Vec<(u64, Vec<u8>)>,
    /// Whether the text has ended in a run of NULs, which is what a crash leaves of unsaved data.
    pub has_zero_tail: bool,
    /// It comes last so that the parsers can take `Lines<dyn BufRead>`, and be compiled once.
    pub input: R,
}

impl<R: BufRead> Lines<R> {
    pub fn new(input: R) -> Self {
        Self::after(0, input)
    }

    /// The lines of `input`, which follows `number` others in its file.
    pub fn after(number: u64, input: R) -> Self {
        let (line, marked) = (Vec::new(), Vec::new());
        Self { input, line, number, blanks: 0, held: false, marked, has_zero_tail: false }
    }
}

impl<R: BufRead + ?Sized> Lines<R> {
    /// Moves to the next line that is neither blank nor a comment. Returns whether there is one.
    pub fn advance(&mut self) -> Result<bool> {
        if std::mem::take(&mut self.held) {
            return Ok(true);
        }
        loop {
            self.line.clear();
            if !self.append_line()? {
                return Ok(false);
            }
            // Files that were joined end to end have a byte-order mark each.
            if self.line.starts_with(b"\xef\xbb\xbf") {
                self.line.drain(..3);
            }
            if let [b'#' | b'%', next, ..] = self.line.trim_ascii_start()
                && !next.is_ascii_whitespace()
                && self.marked.len() < MOST_MARKED
            {
                self.marked.push((self.number, self.line.clone()));
            }
            if !self.content().is_empty() {
                return Ok(true);
            }
            self.blanks += u64::from(self.line.trim_ascii().is_empty());
        }
    }

    /// The first lines since the last call that start with `#` or `%` and no space after it, with
    /// their numbers. They may be data that only looks like a comment.
    pub fn take_marked(&mut self) -> Vec<(u64, Vec<u8>)> {
        std::mem::take(&mut self.marked)
    }

    /// Makes the next [`advance`](Self::advance) stay on this line.
    pub fn hold(&mut self) {
        self.held = true;
    }

    /// While the line ends with a backslash, puts the following line in its place.
    pub fn join_continuations(&mut self) -> Result<()> {
        let mut start = 0;
        while let Some(kept) = uncommented(&self.line[start..]).strip_suffix(b"\\") {
            self.line.truncate(start + kept.len());
            self.line.push(b' ');
            start = self.line.len();
            self.append_line()?;
        }
        Ok(())
    }

    /// Reads up to LF, CRLF or CR. Returns whether there was anything to read.
    fn append_line(&mut self) -> Result<bool> {
        let found = text::append_line(&mut &mut self.input, &mut self.line, usize::MAX)?;
        self.number += u64::from(found);
        if self.line.last().is_some_and(is_end_mark) && peek(&mut &mut self.input)?.is_none() {
            self.has_zero_tail = self.line.ends_with(&[0; 3]);
            self.line.truncate(without_end_marks(&self.line).len());
        }
        Ok(found)
    }

    /// The whole line.
    pub fn raw(&self) -> &[u8] {
        &self.line
    }

    /// The line without its comment and outer spaces. It stays as bytes, so that a name or a
    /// comment in a legacy code page does no harm.
    pub fn content(&self) -> &[u8] {
        uncommented(&self.line).trim_ascii_start()
    }

    /// The number of the line, from 1.
    pub fn number(&self) -> u64 {
        self.number
    }

    /// How many blank lines have been passed over. Comments do not count.
    pub fn blanks(&self) -> u64 {
        self.blanks
    }

    /// "line 3", for a message.
    pub fn place(&self) -> String {
        format!("line {}", self.number)
    }
}

/// Some programs end a text as C ends a string, with NUL, or as DOS did, with Ctrl-Z.
fn is_end_mark(byte: &u8) -> bool {
    matches!(byte, 0 | 0x1a)
}

/// The end of a file, without the marks and the spaces that close it.
pub fn without_end_marks(end: &[u8]) -> &[u8] {
    let is_content = |byte: &u8| !is_end_mark(byte) && !byte.is_ascii_whitespace();
    &end[..end.iter().rposition(is_content).map_or(0, |last| last + 1)]
}

fn uncommented(line: &[u8]) -> &[u8] {
    let starts_comment = |&i: &usize| line[i] == b'#' && !is_in_number(&line[..i], &line[i + 1..]);
    line[..(0..line.len()).find(starts_comment).unwrap_or(line.len())].trim_ascii_end()
}

/// Whether a `#` between `before` and `after` is part of a number such as `-1.#IND00`, which is how
/// Microsoft's C library printed NaN and infinity. The short names are the long ones, rounded.
fn is_in_number(before: &[u8], after: &[u8]) -> bool {
    const NAMES: [&[u8]; 11] =
        [b"INF", b"IND", b"QNAN", b"SNAN", b"QNB", b"SNB", b"QO", b"SO", b"IO", b"J", b"R"];
    let is_end = |rest: &[u8]| matches!(rest, [] | [b'0' | b'e' | b' ' | b'\t', ..]);
    before.ends_with(b"1.")
        && NAMES.iter().any(|name| after.strip_prefix(*name).is_some_and(is_end))
}

/// The parts of `line` between spaces and tabs.
pub fn words(line: &[u8]) -> impl Iterator<Item = &[u8]> {
    line.split(u8::is_ascii_whitespace).filter(|word| !word.is_empty())
}

/// Reads `word` as a number. `what` names it in an error, as in "a coordinate".
pub fn number<T: FromStr>(word: Option<&[u8]>, what: &str) -> Result<T> {
    let word = word.ok_or_else(|| invalid!("{what} is missing"))?;
    let number = str::from_utf8(word).ok().and_then(|word| word.parse().ok());
    number.ok_or_else(|| invalid!("{} is not {what}", quote(word)))
}

/// The start of a user's bytes, for a message.
pub fn quote(bytes: &[u8]) -> String {
    text::quote(&String::from_utf8_lossy(bytes))
}
