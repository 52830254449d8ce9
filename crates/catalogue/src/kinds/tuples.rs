//! Pairs, which stand on one side of some bijections.

use std::collections::BTreeMap;
use std::fmt::{self, Display};
use std::io::{self, Write};
use std::str::FromStr;

use bijecta_core::Invalid;
use bijecta_core::text::quote;

use crate::forms::{Forms, Known};
use crate::kind::{Part, Shape};
use crate::notation::from_json;
use crate::object::{AnyObject, Object};

/// Two things, written with a bar between them: `uudd | ud`.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Pair<A, B>(pub A, pub B);

/// A position in a word, or `none`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Position(pub Option<usize>);

/// What a pair may hold. Its text has no bar, and nothing that JSON escapes.
pub(crate) trait Member: Object + FromStr<Err = Invalid> {
    fn to_part(&self) -> Part;
}

impl<T: Known + FromStr<Err = Invalid>> Member for T {
    fn to_part(&self) -> Part {
        Part::Object(T::kind(), AnyObject::new(self.clone()))
    }
}

impl Member for Position {
    fn to_part(&self) -> Part {
        Part::Position(self.0)
    }
}

impl Position {
    /// The position, where `none` makes no sense.
    pub fn required(self) -> Result<usize, Invalid> {
        self.0.ok_or_else(|| Invalid::new("the position is none; give a number"))
    }
}

impl Display for Position {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0 {
            Some(position) => position.fmt(f),
            None => f.write_str("none"),
        }
    }
}

impl FromStr for Position {
    type Err = Invalid;

    fn from_str(text: &str) -> Result<Self, Invalid> {
        if text.eq_ignore_ascii_case("none") {
            return Ok(Self(None));
        }
        let refuse =
            |_| Invalid::new(format!("{} is not a position; write 3 or none", quote(text)));
        Ok(Self(Some(text.parse().map_err(refuse)?)))
    }
}

impl<A: Display, B: Display> Display for Pair<A, B> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} | {}", self.0, self.1)
    }
}

impl<A: Member, B: Member> Known for Pair<A, B> {
    fn forms() -> Forms<Self> {
        let mut forms = Forms::with_readers("a pair", read_text, write_json, read_json);
        forms.kind.split = Some(|pair| {
            let Self(first, second) = pair.typed()?;
            Ok(vec![first.to_part(), second.to_part()])
        });
        forms.shape(Shape::Tuple)
    }
}

fn read_text<A: Member, B: Member>(text: &str) -> Result<Pair<A, B>, Invalid> {
    let unsplit = || Invalid::new("there is no | between two parts");
    let (first, second) = text.split_once('|').ok_or_else(unsplit)?;
    Ok(Pair(first.trim().parse()?, second.trim().parse()?))
}

fn write_json<A: Member, B: Member>(pair: &Pair<A, B>, out: &mut dyn Write) -> io::Result<()> {
    write!(out, r#"{{"first":"{}","second":"{}"}}"#, pair.0, pair.1)
}

fn read_json<A: Member, B: Member>(text: &str) -> Result<Pair<A, B>, Invalid> {
    let fields: BTreeMap<String, String> = from_json(text)?;
    let field = |name: &str| {
        fields.get(name).ok_or_else(|| Invalid::new(format!("there is no field \"{name}\"")))
    };
    Ok(Pair(field("first")?.parse()?, field("second")?.parse()?))
}
