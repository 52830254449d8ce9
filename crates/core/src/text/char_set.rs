//! Sets of characters, held as ranges.

use std::fmt::{self, Write};
use std::ops::{Range, RangeInclusive};
use std::str::FromStr;

use super::escapes::read_escape;
use super::quote;
use crate::Invalid;

/// The code points that are not characters.
const SURROGATES: Range<u32> = 0xd800..0xe000;

/// The number of characters.
const ALL: u32 = char::MAX as u32 + 1 - (SURROGATES.end - SURROGATES.start);

/// A set of characters, numbered from 0 in the order of their code points. Surrogates are not
/// characters.
///
/// ```
/// use bijecta_core::CharSet;
///
/// let hex: CharSet = "0-9a-f".parse()?;
/// assert_eq!((hex.len(), hex.get(10), hex.position('f')), (16, Some('a'), Ok(15)));
/// assert_eq!(hex.complement().len(), 1_112_064 - 16);
/// # Ok::<(), bijecta_core::Invalid>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct CharSet {
    /// In increasing order, with gaps between them.
    runs: Vec<Run>,
}

/// The characters whose [`ordinal`]s are `start..end`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
struct Run {
    start: u32,
    end: u32,
    /// The number of characters in earlier runs.
    before: u32,
}

/// The number of characters below a code point.
fn ordinal(code_point: u32) -> u32 {
    let surrogates_below = code_point.clamp(SURROGATES.start, SURROGATES.end) - SURROGATES.start;
    (code_point - surrogates_below).min(ALL)
}

#[inline]
fn character(ordinal: u32) -> char {
    let skipped = if ordinal < SURROGATES.start { 0 } else { SURROGATES.end - SURROGATES.start };
    char::from_u32(ordinal + skipped).expect("every ordinal is that of a character")
}

impl CharSet {
    /// The characters among some ranges of code points, which may overlap.
    pub fn from_code_points(ranges: impl IntoIterator<Item = RangeInclusive<u32>>) -> Self {
        let ordinals = |range: RangeInclusive<u32>| {
            ordinal(*range.start())..ordinal(range.end().saturating_add(1))
        };
        Self::from_ordinals(ranges.into_iter().map(ordinals).collect())
    }

    fn from_ordinals(mut ranges: Vec<Range<u32>>) -> Self {
        ranges.retain(|range| !range.is_empty());
        ranges.sort_by_key(|range| range.start);
        let mut set = Self::default();
        for Range { start, end } in ranges {
            let before = set.len() as u32;
            match set.runs.last_mut() {
                Some(last) if start <= last.end => last.end = last.end.max(end),
                _ => set.runs.push(Run { start, end, before }),
            }
        }
        set
    }

    /// The number of characters.
    #[inline]
    pub fn len(&self) -> usize {
        self.runs.last().map_or(0, |last| last.before + last.end - last.start) as usize
    }

    /// Whether it has no character.
    pub fn is_empty(&self) -> bool {
        self.runs.is_empty()
    }

    /// The character that has `index` smaller ones in the set.
    #[inline]
    pub fn get(&self, index: usize) -> Option<char> {
        if index >= self.len() {
            return None;
        }
        let index = index as u32;
        let run = self.runs[self.runs.partition_point(|run| run.before <= index) - 1];
        Some(character(run.start + index - run.before))
    }

    /// The number of smaller characters in the set.
    ///
    /// # Errors
    ///
    /// The same number, if `c` itself is not in the set.
    #[inline]
    pub fn position(&self, c: char) -> Result<usize, usize> {
        let c = ordinal(c.into());
        match self.runs.get(self.runs.partition_point(|run| run.end <= c)) {
            Some(run) if run.start <= c => Ok((run.before + c - run.start) as usize),
            Some(run) => Err(run.before as usize),
            None => Err(self.len()),
        }
    }

    /// Whether `c` is in the set.
    #[inline]
    pub fn contains(&self, c: char) -> bool {
        self.position(c).is_ok()
    }

    /// The set as increasing ranges, no two of which touch.
    pub fn ranges(&self) -> impl Iterator<Item = RangeInclusive<char>> + '_ {
        self.runs.iter().map(|run| character(run.start)..=character(run.end - 1))
    }

    /// All other characters.
    #[must_use]
    pub fn complement(&self) -> Self {
        let starts = [0].into_iter().chain(self.runs.iter().map(|run| run.end));
        let ends = self.runs.iter().map(|run| run.start).chain([ALL]);
        Self::from_ordinals(starts.zip(ends).map(|(start, end)| start..end).collect())
    }

    /// The characters that are not in `other`.
    #[must_use]
    pub fn difference(&self, other: &Self) -> Self {
        self.complement().ranges().chain(other.ranges()).collect::<Self>().complement()
    }

    /// The characters that are also in `other`.
    #[must_use]
    pub fn intersection(&self, other: &Self) -> Self {
        self.difference(&other.complement())
    }

    /// Reads what stands between the brackets of a class such as `[^a-z#x20]`. A backslash starts
    /// an escape only `with_escapes`.
    ///
    /// # Errors
    ///
    /// If a range runs backwards, or an escape is unknown.
    #[doc(hidden)]
    pub fn from_class(inside: &str, with_escapes: bool) -> Result<Self, Invalid> {
        match inside.strip_prefix('^').filter(|rest| !rest.is_empty()) {
            Some(rest) => Ok(Self::from_list(rest, with_escapes)?.complement()),
            None => Self::from_list(inside, with_escapes),
        }
    }

    fn from_list(mut rest: &str, with_escapes: bool) -> Result<Self, Invalid> {
        let mut ranges = Vec::new();
        while !rest.is_empty() {
            let from = rest;
            let first = take_code_point(&mut rest, with_escapes)?;
            let mut last = first;
            if let Some(after) = rest.strip_prefix('-').filter(|after| !after.is_empty()) {
                rest = after;
                last = take_code_point(&mut rest, with_escapes)?;
            }
            if last < first {
                let range = quote(&from[..from.len() - rest.len()]);
                let fix = "swap its ends, or put a hyphen first to mean the hyphen";
                return Err(Invalid::new(format!("the range {range} runs backwards; {fix}")));
            }
            ranges.push(first..=last);
        }
        Ok(Self::from_code_points(ranges))
    }
}

/// Takes a character, `#x41` or an escape from the start of `text`, which is not empty.
fn take_code_point(text: &mut &str, with_escapes: bool) -> Result<u32, Invalid> {
    if let Some(hex) = text.strip_prefix("#x") {
        let after = hex.trim_start_matches(|c: char| c.is_ascii_hexdigit());
        let digits = &hex[..hex.len() - after.len()];
        if !digits.is_empty() {
            *text = after;
            let code_point = u32::from_str_radix(digits, 16).ok();
            let beyond = || Invalid::new("no character is beyond #x10FFFF; lower this one");
            return code_point.filter(|&c| c <= char::MAX.into()).ok_or_else(beyond);
        }
    }
    let mut characters = text.chars();
    let first = characters.next().expect("the text is not empty");
    *text = characters.as_str();
    if first != '\\' || !with_escapes {
        return Ok(first.into());
    }
    let escaped = match characters.next() {
        Some(sign) if sign.is_ascii_punctuation() => Some((sign, characters.as_str())),
        _ => read_escape(text),
    };
    let unknown = || Invalid::new(r"this escape is unknown; use \n, \t, \x41, \u{41} or \\");
    let (c, after) = escaped.ok_or_else(unknown)?;
    *text = after;
    Ok(c.into())
}

impl From<char> for CharSet {
    fn from(c: char) -> Self {
        Self::from_iter([c..=c])
    }
}

impl FromIterator<RangeInclusive<char>> for CharSet {
    fn from_iter<I: IntoIterator<Item = RangeInclusive<char>>>(ranges: I) -> Self {
        let code_points =
            |range: RangeInclusive<char>| (*range.start()).into()..=(*range.end()).into();
        Self::from_code_points(ranges.into_iter().map(code_points))
    }
}

/// Reads an alphabet: `ascii`, `printable` (from the space to the tilde), or characters and ranges
/// such as `a-z0-9_\n`. They may stand in brackets, and `[^…]` is then the complement.
impl FromStr for CharSet {
    type Err = Invalid;

    fn from_str(text: &str) -> Result<Self, Invalid> {
        let inside = text.strip_prefix('[').and_then(|rest| rest.strip_suffix(']'));
        match (text, inside) {
            ("", _) => Err(Invalid::new("there is no character; give some, as in a-z0-9")),
            ("ascii" | "ASCII", _) => Ok(Self::from_iter(['\0'..='\x7f'])),
            ("printable", _) => Ok(Self::from_iter([' '..='~'])),
            (_, Some(inside)) if !inside.is_empty() => Self::from_class(inside, true),
            _ => Self::from_list(text, true),
        }
    }
}

/// As a class of the W3C's EBNF, such as `[#x9a-z]`. It has no space, comma or quote.
impl fmt::Display for CharSet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_char('[')?;
        let mut is_after_number = false;
        for range in self.ranges() {
            let (first, last) = range.into_inner();
            write_member(f, first, &mut is_after_number)?;
            if first < last {
                f.write_char('-')?;
                is_after_number = false;
                write_member(f, last, &mut is_after_number)?;
            }
        }
        f.write_char(']')
    }
}

fn write_member(f: &mut fmt::Formatter<'_>, c: char, is_after_number: &mut bool) -> fmt::Result {
    let is_plain = c.is_ascii_graphic() && !r##""#',-[\]^"##.contains(c);
    // A hexadecimal digit would run on from a number.
    *is_after_number = !is_plain || (*is_after_number && c.is_ascii_hexdigit());
    if *is_after_number { write!(f, "#x{:X}", u32::from(c)) } else { f.write_char(c) }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn set(text: &str) -> CharSet {
        text.parse().unwrap()
    }

    #[test]
    fn characters_are_numbered_in_order_without_surrogates() {
        let set = CharSet::from_code_points([0xd7fe..=0xe001, 0x62..=0x63, 0x61..=0x62]);
        let members = ['a', 'b', 'c', '\u{d7fe}', '\u{d7ff}', '\u{e000}', '\u{e001}'];
        for (index, c) in members.into_iter().enumerate() {
            assert_eq!((set.get(index), set.position(c)), (Some(c), Ok(index)));
        }
        assert_eq!(
            (set.get(7), set.position('d'), set.position(char::MAX)),
            (None, Err(3), Err(7))
        );
        assert!(CharSet::from_code_points([0xd800..=0xdfff]).is_empty());
        assert_eq!(CharSet::default().complement().len(), ('\0'..=char::MAX).count());
    }

    #[test]
    fn sets_combine_print_and_parse_back() {
        assert_eq!(set("a-m").intersection(&set("[^c-z]")), set("ab"));
        assert_eq!(set("printable").difference(&set("!-~")), ' '.into());
        assert_eq!(set(r"-\ta-c\]").to_string(), "[#x9#x2D#x5D#x61-c]");
        for text in [r"-\ta-c\]", "[^,]", "ascii", "^#xa", "[]", "é-ü"] {
            assert_eq!(set(&set(text).to_string()), set(text), "{text}");
        }
        for text in ["", "z-a", r"\q", "#x110000"] {
            assert!(text.parse::<CharSet>().is_err(), "{text}");
        }
    }
}
