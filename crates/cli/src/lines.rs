//! Reading text line by line, however an editor saved it.

use std::io::{self, BufRead, BufReader, Cursor, Read};

use anyhow::{Context, Result, ensure};
use encoding_rs_io::DecodeReaderBytesBuilder;

/// The lines of a stream in UTF-8 or UTF-16, ended by LF, CRLF or CR.
pub struct Lines<'a> {
    stream: BufReader<Box<dyn Read + 'a>>,
    /// The most bytes in a line.
    limit: usize,
    line: Vec<u8>,
    number: u64,
    /// Whether the last line ended with CR, so that an LF may follow.
    after_return: bool,
}

impl<'a> Lines<'a> {
    pub fn new(mut stream: impl Read + 'a, limit: usize) -> io::Result<Self> {
        let mut start = Vec::new();
        stream.by_ref().take(2).read_to_end(&mut start)?;
        // UTF-16 without a byte-order mark shows by the zero byte in its first character.
        let mark: &[u8] = match start[..] {
            [1..=255, 0] => b"\xff\xfe",
            [0, 1..=255] => b"\xfe\xff",
            _ => b"",
        };
        let marked = mark.chain(Cursor::new(start)).chain(stream);
        let decoded = DecodeReaderBytesBuilder::new().utf8_passthru(true).build(marked);
        let stream = BufReader::with_capacity(1 << 16, Box::new(decoded) as Box<dyn Read>);
        Ok(Self { stream, limit, line: Vec::new(), number: 0, after_return: false })
    }

    /// The next line, trimmed, with its number from 1.
    pub fn next_line(&mut self) -> Result<Option<(u64, &str)>> {
        self.number += 1;
        self.line.clear();
        let (number, limit) = (self.number, self.limit);
        if self.after_return && self.stream.fill_buf()?.starts_with(b"\n") {
            self.stream.consume(1);
        }
        loop {
            let buffer = self.stream.fill_buf()?;
            if buffer.is_empty() && self.line.is_empty() {
                return Ok(None);
            }
            let end = buffer.iter().position(|&byte| byte == b'\n' || byte == b'\r');
            let (taken, is_over) =
                (end.unwrap_or(buffer.len()), end.is_some() || buffer.is_empty());
            self.after_return = buffer.get(taken) == Some(&b'\r');
            self.line.extend_from_slice(&buffer[..taken]);
            self.stream.consume(taken + usize::from(end.is_some()));
            let fits = self.line.len() <= limit;
            ensure!(fits, "line {number} has more than {limit} bytes; give one sample to a line");
            if is_over {
                break;
            }
        }
        let text = str::from_utf8(&self.line).ok().with_context(|| {
            format!("line {number} is neither UTF-8 nor UTF-16 text; save the file as UTF-8")
        })?;
        // Joining files leaves byte-order marks at the start of later lines too.
        Ok(Some((number, text.trim_start_matches('\u{feff}').trim())))
    }
}
