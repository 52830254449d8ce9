//! Objects of any type, as the commands see them.

use std::any::Any;
use std::borrow::Cow;
use std::fmt::{self, Display};
use std::io::{self, Write};

use anyhow::Result;
use bijecta::draw::{self, Draw};
use bijecta::text;
use serde_json::Value;

use crate::format::Format;

/// An object that the commands can write. Its `Display` is the `text` format.
pub trait Object: Display + Draw + Any + Send {
    /// Writes one JSON object, without a newline.
    fn write_json(&self, out: &mut dyn Write) -> io::Result<()>;

    /// The formats of this type beyond `text`, `json`, `none` and pictures.
    fn formats() -> Vec<Format>
    where
        Self: Sized,
    {
        Vec::new()
    }

    /// How many times the memory of drawing an object it takes to measure one, or to write it
    /// as text or JSON.
    fn copies_to_examine() -> u64
    where
        Self: Sized,
    {
        1
    }

    /// No object of this type with a larger size has a picture.
    fn max_pictured() -> usize
    where
        Self: Sized,
    {
        draw::MAX_ELEMENTS
    }

    /// The reader of the file formats of this type, if it has any beyond one object per line.
    fn file_reader() -> Option<FileReader>
    where
        Self: Sized,
    {
        None
    }
}

/// An object whose type only its family knows.
pub type AnyObject = Box<dyn Object>;

/// Reads the objects of a whole file. Each error names its place in the file.
pub type FileReader = for<'a> fn(&'a [u8]) -> Box<dyn Iterator<Item = Result<AnyObject>> + 'a>;

/// Gives an object its type back. The catalogue pairs each family with code for its own objects.
pub fn typed<T: Object>(object: &dyn Object) -> &T {
    (object as &dyn Any).downcast_ref().expect("an object reached the code of another type")
}

/// Writes `{"word":"…"}`, for an object whose text needs no escapes.
pub fn json_word(out: &mut dyn Write, word: &impl Display) -> io::Result<()> {
    write!(out, r#"{{"word":"{word}"}}"#)
}

/// Writes `{"field":[…]}`.
pub fn json_numbers(
    out: &mut dyn Write,
    field: &str,
    numbers: impl Iterator<Item = usize> + Clone,
) -> io::Result<()> {
    let list = fmt::from_fn(|f| text::write_numbers(f, numbers.clone(), b','));
    write!(out, r#"{{"{field}":[{list}]}}"#)
}

/// Writes `{"field":[[a,b],…]}`.
pub fn json_pairs(
    out: &mut dyn Write,
    field: &str,
    pairs: impl Iterator<Item = (i64, i64)>,
) -> io::Result<()> {
    write!(out, r#"{{"{field}":["#)?;
    for (i, (a, b)) in pairs.enumerate() {
        write!(out, "{}[{a},{b}]", if i == 0 { "" } else { "," })?;
    }
    out.write_all(b"]}")
}

/// The text of the object within `line` if that is from `--format json`, or else `line`.
pub fn without_json(line: &str) -> Cow<'_, str> {
    /// The fields that spell a whole object.
    const FIELDS: [&str; 7] = ["word", "values", "degrees", "columns", "cells", "bricks", "term"];

    let json: Option<Value> =
        line.starts_with('{').then(|| serde_json::from_str(line).ok()).flatten();
    match json.as_ref().and_then(|json| FIELDS.iter().find_map(|name| json.get(name))) {
        Some(Value::String(text)) => text.clone().into(),
        Some(field) => field.to_string().into(),
        None => line.into(),
    }
}
