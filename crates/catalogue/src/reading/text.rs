//! Finding the objects in a text file: one to a line, over several lines, or in a JSON array.

use std::io::Read;
use std::vec;

use bijecta_core::Invalid;
use bijecta_core::text::Lines;
use serde_json::value::RawValue;

use super::record::{Fault, Form, Wanted};
use crate::error::{Result, require};
use crate::format::Layout;
use crate::kind::Shape;
use crate::notation::{from_json, is_json_object};
use crate::object::AnyObject;
use crate::observer::Observer;

/// The most bytes in one object or one JSON array.
pub const MAX_RECORD: usize = (1 << 31) - 1;

/// The objects of a text file. After one that is not wanted, it goes on to the next.
pub struct TextObjects<'a> {
    pub wanted: Wanted<'a>,
    pub observer: &'a dyn Observer,
    pub lines: Lines<Box<dyn Read + 'a>>,
    /// What is left of a JSON array, each item with its number, and the line on which it starts.
    array: (vec::IntoIter<(Box<RawValue>, u64)>, u64),
    /// The object that a blank line spells, such as the Dyck word of size 0.
    pub blank: Option<AnyObject>,
    /// The blank lines since the last object, if it is not yet known what they are.
    pub blanks_waiting: u64,
    pub found: u64,
    /// In a kind with words: the form of the first object, and an object that waits for the blank
    /// lines before it.
    pub form: Option<Form>,
    pub held: Option<AnyObject>,
    /// Whether the file ended within an object or an array.
    pub is_cut: bool,
}

impl<'a> TextObjects<'a> {
    pub fn new(
        wanted: Wanted<'a>,
        observer: &'a dyn Observer,
        stream: Box<dyn Read + 'a>,
        line_limit: usize,
    ) -> Result<Self> {
        // The edge list of a single node is blank too.
        let of_nothing = |text| wanted.parse(text).ok();
        let is_listed = wanted.family.is_some() && wanted.kind.shape == Shape::Tree;
        let blank = of_nothing("").or_else(|| of_nothing("0").filter(|_| is_listed));
        let words = wanted.kind.verbatim.as_ref();
        let lines = match words.filter(|words| "\r\0".contains(|c| words.alphabet.contains(c))) {
            Some(_) => Lines::exact(stream, line_limit)?,
            None => Lines::new(stream, line_limit)?,
        };
        let array = (Vec::new().into_iter(), 0);
        Ok(Self {
            wanted,
            observer,
            lines,
            array,
            blank,
            blanks_waiting: 0,
            found: 0,
            form: None,
            held: None,
            is_cut: false,
        })
    }

    pub fn next_object(&mut self) -> Result<Option<AnyObject>> {
        loop {
            if let Some(item) = self.next_in_array() {
                return item;
            }
            let Some((number, line)) = self.lines.next_line()? else {
                return Ok(self.blank_at_the_end());
            };
            if line.is_empty() {
                if self.wanted.family.is_some() && self.blank.is_some() {
                    return Ok(self.blank.clone());
                }
                self.blanks_waiting += 1;
                continue;
            }
            if line.starts_with('#') {
                // A word may start so too, but then it has no spaces unless its family says so.
                let may_be_word =
                    self.wanted.family.is_some() || !line.contains(char::is_whitespace);
                match self.wanted.parse(line) {
                    Ok(object) if may_be_word => return self.deliver(Ok(object), String::new),
                    _ => continue,
                }
            }
            let read = match block_end(self.wanted, line) {
                Some(is_last) => {
                    let first = line.to_owned();
                    let text = self.block(first, is_last)?;
                    self.wanted.parse(&text)
                }
                None => {
                    // A list of strings or of JSON objects is never one object.
                    let is_array = line.strip_prefix('[').is_some_and(|rest| {
                        rest.trim_start().starts_with('"') || is_json_object(rest.trim_start())
                    });
                    let is_doubtful = self.wanted.family.is_none() && (is_array || line == "[");
                    match self.wanted.parse(line) {
                        Ok(object) if !is_doubtful => Ok(object),
                        read if line.starts_with(['[', '{']) => {
                            let first = line.to_owned();
                            match self.bracketed(first, number, read)? {
                                Some(read) => read,
                                None => continue,
                            }
                        }
                        Err(_) if is_unfinished_newick(self.wanted, line) => {
                            let first = line.to_owned();
                            let text = self.block(first, |line| line.ends_with(';'))?;
                            self.wanted.parse(&text)
                        }
                        read => read,
                    }
                }
            };
            return self.deliver(read, || format!("line {number}"));
        }
    }

    /// What comes of the next item of a JSON array, if one is left.
    pub fn next_in_array(&mut self) -> Option<Result<Option<AnyObject>>> {
        let ((item, number), line) = (self.array.0.next()?, self.array.1);
        let read =
            self.wanted.parse(from_json::<String>(item.get()).as_deref().unwrap_or(item.get()));
        Some(self.deliver(read, || format!("item {number} of the array on line {line}")))
    }

    pub fn deliver(
        &mut self,
        read: Result<AnyObject, Fault>,
        place: impl FnOnce() -> String,
    ) -> Result<Option<AnyObject>> {
        if std::mem::take(&mut self.blanks_waiting) > 0 && self.blank.is_some() {
            self.observer.warn("blank lines are passed over; give an empty object as JSON");
        }
        self.found += 1;
        read.map(Some).map_err(|fault| self.wanted.refusal(&place(), &fault, self.found == 1))
    }

    /// In a file that has nothing else, blank lines are objects.
    pub fn blank_at_the_end(&mut self) -> Option<AnyObject> {
        if self.found > 0 || self.blanks_waiting == 0 {
            return None;
        }
        self.blanks_waiting -= 1;
        self.blank.clone()
    }

    /// The line `text`, with those after it up to one that `is_last`.
    pub fn block(
        &mut self,
        mut text: String,
        mut is_last: impl FnMut(&str) -> bool,
    ) -> Result<String> {
        let mut is_over = is_last(&text);
        while !is_over {
            let Some((number, line)) = self.lines.next_line()? else {
                self.is_cut = true;
                break;
            };
            require!(
                text.len() + line.len() < MAX_RECORD,
                "by line {number}, one object or array has over {MAX_RECORD} bytes; give one \
                 object to a line"
            );
            is_over = is_last(line);
            text.push('\n');
            text += line;
        }
        Ok(text)
    }

    /// Reads on from a line that opens a bracket and is not an object by itself, as `alone` says.
    /// Gives nothing if it starts an array of objects, whose items then come first.
    pub fn bracketed(
        &mut self,
        first: String,
        line: u64,
        alone: Result<AnyObject, Fault>,
    ) -> Result<Option<Result<AnyObject, Fault>>> {
        let (first_len, mut depth) = (first.len(), 0);
        let text = self.block(first, |line| {
            depth += open_brackets(line);
            depth <= 0
        })?;
        if depth > 0 {
            let reason = Invalid::new("the file ends before its brackets are closed");
            return Ok(Some(Err(Fault::Unreadable(reason))));
        }
        let whole = if text.len() > first_len { self.wanted.parse(&text) } else { alone };
        let items: Vec<Box<RawValue>> = from_json(&text).unwrap_or_default();
        let starts =
            |signs: &[char]| items.first().is_some_and(|item| item.get().starts_with(signs));
        // A list of lists may be one object, such as the cells of an animal, or several.
        let are_rows =
            self.wanted.kind.has_rows && !items.iter().any(|item| open_twice(item.get()));
        if starts(&['"', '{']) || (starts(&['[']) && whole.is_err() && !are_rows) {
            self.array = (Vec::from_iter(items.into_iter().zip(1..)).into_iter(), line);
            return Ok(None);
        }
        Ok(Some(whole))
    }
}

/// If `line` starts an object in a format of several lines, the test of its last line.
pub fn block_end(wanted: Wanted<'_>, line: &str) -> Option<fn(&str) -> bool> {
    let mut readers = wanted.kind.formats.iter().filter_map(|format| format.reader.as_ref());
    readers.find_map(|reader| match reader.layout {
        Layout::Block { first, last } if first(line) => Some(last),
        _ => None,
    })
}

/// Whether `line` may start a tree in Newick's form that goes on over the next lines.
fn is_unfinished_newick(wanted: Wanted<'_>, line: &str) -> bool {
    let has_newick = wanted.kind.formats.iter().any(|format| format.name == "newick");
    has_newick && line.starts_with('(') && line.matches('(').count() > line.matches(')').count()
}

/// Whether `text` starts as a list of lists.
fn open_twice(text: &str) -> bool {
    text.strip_prefix('[').is_some_and(|rest| rest.trim_start().starts_with('['))
}

/// How many more brackets and braces a line opens than it closes, outside strings.
fn open_brackets(line: &str) -> i64 {
    let (mut bytes, mut in_string, mut depth) = (line.bytes(), false, 0);
    while let Some(byte) = bytes.next() {
        match byte {
            b'"' => in_string = !in_string,
            b'\\' => _ = bytes.next(),
            _ if in_string => {}
            b'[' | b'{' => depth += 1,
            b']' | b'}' => depth -= 1,
            _ => {}
        }
    }
    depth
}
