//! What is wrong with a specification, and where.

use std::fmt;

/// A line and a column, both from 1, or nothing for rules that were not read from text.
pub(crate) type Place = Option<(u32, u32)>;

pub(crate) type Parsed<T> = Result<T, SpecError>;

/// The first few of the `names`, for a message.
pub fn some_names(names: impl IntoIterator<Item: fmt::Display>) -> String {
    const MOST: usize = 10;
    let mut names = names.into_iter();
    let first = Vec::from_iter(names.by_ref().take(MOST).map(|name| name.to_string()));
    first.join(", ") + if names.next().is_some() { ", …" } else { "" }
}

/// Why some rules are not a specification. The message is one line, which starts with the line
/// and column if the rules were read from text.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SpecError {
    place: Place,
    message: String,
}

impl SpecError {
    pub(crate) fn new(place: Place, message: impl Into<String>) -> Self {
        Self { place, message: message.into() }
    }

    pub(crate) fn check_limit(
        place: Place,
        what: &str,
        value: usize,
        limit: usize,
    ) -> Result<(), Self> {
        if value <= limit {
            return Ok(());
        }
        Err(Self::new(place, format!("{what} is beyond the limit; use at most {limit}")))
    }

    /// The line and the column, both counted from 1. Columns count characters.
    pub fn position(&self) -> Option<(usize, usize)> {
        self.place.map(|(line, column)| (line as usize, column as usize))
    }
}

impl fmt::Display for SpecError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some((line, column)) = self.place {
            write!(f, "line {line}, column {column}: ")?;
        }
        f.write_str(&self.message)
    }
}

impl std::error::Error for SpecError {}

/// Lets `?` work in a function that returns [`bijecta_core::Error`]. The message is kept.
impl From<SpecError> for bijecta_core::Error {
    fn from(error: SpecError) -> Self {
        Self::Parameters(error.to_string())
    }
}
