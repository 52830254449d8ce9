//! The text of a PD code, in any of its spellings.

use std::io::BufRead;

use bijecta_maps::MAX_EDGES;

use super::shadow;
use crate::Format;
use crate::error::{Result, invalid, require};
use crate::graphs::plain::Numbered;
use crate::input::{Lines, number, quote};
use crate::warnings::Warnings;

/// The heads that the Knot Atlas puts before a code and before a crossing.
const HEADS: [&[u8]; 4] = [b"PD", b"X", b"Xp", b"Xm"];

const EXAMPLE: &str = "[[1,4,2,5],[3,6,4,1],[5,2,6,3]]";

fn is_opening(byte: &u8) -> bool {
    b"[({".contains(byte)
}

/// The format of a file that starts with `line`, and then the text `below`, if it is a PD code.
pub fn format_of(line: &[u8], below: &[u8]) -> Option<Format> {
    // The code without crossings is also the text of a map, so the next line has to tell.
    let (mut line, mut below) = (line.to_vec(), Lines::new(below));
    while line == b"[]" && below.advance().ok()? {
        line = below.content().to_vec();
    }
    let (line, below) = (unquoted(&line), below.input);
    let is_head =
        |head: &&[u8]| line.strip_prefix(*head).and_then(<[u8]>::first).is_some_and(is_opening);
    if HEADS.iter().any(is_head) {
        return Some(Format::PdAtlas);
    }
    let mut signs = line.iter().chain(below).filter(|byte| !byte.is_ascii_whitespace());
    match [signs.next()?, signs.next()?, signs.next()?] {
        [b'[' | b'(' | b'{', b'X', b'[' | b'('] => Some(Format::PdAtlas),
        [outer, inner, b'0'..=b'9' | b'-'] if is_opening(outer) && is_opening(inner) => {
            Some(Format::Pd)
        }
        _ => None,
    }
}

/// A `line` without the quotes round it, if it is one cell of a spreadsheet.
fn unquoted(line: &[u8]) -> &[u8] {
    let end = line.iter().rposition(|byte| !b",;".contains(byte)).map_or(0, |last| last + 1);
    match &line[..end] {
        [b'"', cell @ .., b'"'] if !cell.contains(&b'"') => cell,
        _ => line,
    }
}

/// Whether `text` is the whole code of a diagram.
pub fn is_code(text: &[u8]) -> bool {
    let mut code = Code::default();
    format_of(text, b"").is_some()
        && code.extend(text).is_ok()
        && code.is_over
        && shadow::map_of(&code.crossings).is_ok()
}

/// Reads the code that starts on the current line. It goes on until its brackets are closed.
pub fn read(lines: &mut Lines<dyn BufRead + '_>, warnings: &mut Warnings) -> Result<Numbered> {
    let (mut code, place) = (Code::default(), lines.place());
    code.extend(unquoted(lines.content()))?;
    while code.depth > 0 {
        require!(lines.advance()?, "the file ends inside a PD code");
        code.extend(lines.content())?;
    }
    let (map, mirrored) = shadow::map_of(&code.crossings).map_err(|fault| {
        if code.is_over {
            return fault;
        }
        invalid!("{fault}; put brackets round the crossings of a code that has several lines")
    })?;
    warnings.once("pd", || {
        "a map has no over- and under-strands, so those of the PD code are dropped; the root is \
         its edge with the least number"
            .into()
    });
    if let Some(&first) = mirrored.first() {
        warnings.once("mirrored", || {
            let ([a, b, c, d], count) = (code.crossings[first], mirrored.len());
            format!(
                "{place}: the PD code is not planar as it stands, so {count} of its crossings, the \
                 first being [{a},{b},{c},{d}], had to be read clockwise; check its source, since \
                 a virtual link is another diagram"
            )
        });
    }
    Ok(map)
}

/// A code that is being read. A crossing is a pair of brackets that holds numbers.
#[derive(Default)]
struct Code {
    crossings: Vec<[i64; 4]>,
    /// The numbers since the latest bracket.
    labels: Vec<i64>,
    depth: usize,
    /// Whether the brackets round the whole code have been closed.
    is_over: bool,
}

impl Code {
    fn extend(&mut self, mut text: &[u8]) -> Result<()> {
        let is_sign = |byte: &u8| b"[](){},;".contains(byte) || byte.is_ascii_whitespace();
        while let Some(first) = text.first() {
            let len = text.iter().position(is_sign).unwrap_or(text.len()).max(1);
            let token;
            (token, text) = text.split_at(len);
            match first {
                b'[' | b'(' | b'{' => {
                    require!(!self.is_over, "text follows the PD code; put one on each line");
                    require!(self.labels.is_empty(), "a number stands outside the crossings");
                    self.depth += 1;
                }
                b']' | b')' | b'}' => self.close()?,
                _ if is_sign(first) || HEADS.contains(&token) => {}
                _ => {
                    require!(
                        self.depth > 0,
                        "{} stands outside the crossings; write a PD code as {EXAMPLE}",
                        quote(token)
                    );
                    self.labels.push(number(Some(token), "the number of an edge")?);
                }
            }
        }
        Ok(())
    }

    fn close(&mut self) -> Result<()> {
        self.depth =
            self.depth.checked_sub(1).ok_or_else(|| invalid!("a bracket closes nothing"))?;
        let place = self.crossings.len() + 1;
        match self.labels[..] {
            [] => self.is_over = self.depth == 0,
            [a, b, c, d] => self.crossings.push([a, b, c, d]),
            _ => {
                return Err(invalid!(
                    "crossing {place} of the PD code has {} edges, not 4; if this is a list of \
                     edges or of maps, put one on each line",
                    self.labels.len()
                ));
            }
        }
        require!(2 * self.crossings.len() <= MAX_EDGES, "the code has over {MAX_EDGES} edges");
        self.labels.clear();
        Ok(())
    }
}
