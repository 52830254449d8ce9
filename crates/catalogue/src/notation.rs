//! Readers and writers of JSON and of lists of numbers, which the forms of many kinds share.

use std::cell::RefCell;
use std::fmt::{self, Display};
use std::io::{self, Write};
use std::str::FromStr;

use bijecta_core::{Invalid, text};
use serde::de::DeserializeOwned;

/// Whether `text` starts as a JSON object does. A Python set of numbers or pairs does not.
pub(crate) fn is_json_object(text: &str) -> bool {
    text.strip_prefix('{').is_some_and(|rest| rest.trim_start().starts_with('"'))
}

/// Reads JSON with serde.
pub(crate) fn from_json<T: DeserializeOwned>(text: &str) -> Result<T, Invalid> {
    /// serde's reason may quote a whole string.
    const MAX_REASON: usize = 200;

    serde_json::from_str(text).map_err(|error| {
        // The place that serde gives is not one in the user's file.
        let message = error.to_string();
        let reason = message.rsplit_once(" at line ").map_or(&*message, |(reason, _)| reason);
        Invalid::new(&reason[..reason.floor_char_boundary(MAX_REASON)])
    })
}

/// The object whose text form is `numbers`.
pub(crate) fn from_listed<T: FromStr<Err = Invalid>>(numbers: &[i64]) -> Result<T, Invalid> {
    Vec::from_iter(numbers.iter().map(i64::to_string)).join(" ").parse()
}

/// The object whose text form is a list of pairs, which `numbers` has one after another.
pub(crate) fn from_paired<T: FromStr<Err = Invalid>>(numbers: &[i64]) -> Result<T, Invalid> {
    let (pairs, []) = numbers.as_chunks::<2>() else {
        return Err(Invalid::new("the numbers do not come in pairs"));
    };
    format!("{pairs:?}").parse()
}

/// Writes `{"word":"…"}`, for an object whose text needs no escapes.
pub(crate) fn json_word<T: Display>(word: &T, out: &mut dyn Write) -> io::Result<()> {
    write!(out, r#"{{"word":"{word}"}}"#)
}

/// `numbers` with commas between them.
pub(crate) fn with_commas(numbers: impl Iterator<Item = usize> + Clone) -> impl Display {
    fmt::from_fn(move |f| text::write_numbers(f, numbers.clone(), b','))
}

/// Writes `{"field":[…]}`.
pub(crate) fn json_numbers(
    out: &mut dyn Write,
    field: &str,
    numbers: impl Iterator<Item = usize> + Clone,
) -> io::Result<()> {
    write!(out, r#"{{"{field}":[{}]}}"#, with_commas(numbers))
}

/// Writes `{"field":[[a,b],…]}`.
pub(crate) fn json_pairs(
    out: &mut dyn Write,
    field: &str,
    pairs: impl Iterator<Item = (i64, i64)>,
) -> io::Result<()> {
    // Formatting only borrows what it reads, and the pairs are read once.
    let pairs = RefCell::new(pairs);
    let list = fmt::from_fn(|f| {
        text::print(f, |list| {
            for (a, b) in &mut *pairs.borrow_mut() {
                list.bytes(b"[")?;
                for (number, end) in [(a, b','), (b, b']')] {
                    list.run(b'-', usize::from(number < 0))?;
                    list.number(number.unsigned_abs() as usize)?;
                    list.bytes(&[end])?;
                }
                list.bytes(b",")?;
            }
            list.take_back(1);
            Ok(())
        })
    });
    write!(out, r#"{{"{field}":[{list}]}}"#)
}
