//! The text that defines a family, such as a specification.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use bijecta_spec::EXAMPLES;
use bijecta_spec::limits::MAX_BYTES;

use crate::error::{Error, ErrorKind, Result};

/// The contents of a file, with the name that messages give it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Source {
    /// The path, or a phrase such as "standard input".
    pub name: String,
    /// The contents, not yet decoded.
    pub bytes: Vec<u8>,
}

impl Source {
    /// A source that is already in memory.
    pub fn new(name: impl Into<String>, bytes: impl Into<Vec<u8>>) -> Self {
        Self { name: name.into(), bytes: bytes.into() }
    }

    /// Reads a stream, but no further than its parser needs to refuse it as too long.
    ///
    /// # Errors
    ///
    /// If the stream fails.
    pub fn read(name: &str, stream: impl Read) -> Result<Self> {
        let mut bytes = Vec::new();
        let read = stream.take(MAX_BYTES as u64 + 1).read_to_end(&mut bytes);
        read.map_err(|error| cannot_read(name, error))?;
        Ok(Self::new(name, bytes))
    }

    /// What a user means by `text`: a file, or else a ready specification, or else the rules
    /// themselves.
    ///
    /// # Errors
    ///
    /// If it is none of these, or the file cannot be read.
    pub fn find(text: &str) -> Result<Self> {
        let path = Path::new(text);
        if let Some(rules) = ready_specification(text).filter(|_| !path.is_file()) {
            return Ok(Self::new(text, rules));
        }
        // Every rule has an equals sign or an arrow, which a mistyped path seldom has.
        if (text.contains('=') || text.contains("->")) && !path.exists() {
            return Ok(Self::new("the specification", text));
        }
        if matches!(path.try_exists(), Ok(false)) {
            let message =
                format!("there is no file {text}, and `bijecta examples` has no such name");
            return Err(Error::new(ErrorKind::UnknownName, message));
        }
        Self::read(text, File::open(path).map_err(|error| cannot_read(text, error))?)
    }
}

fn cannot_read(name: &str, error: std::io::Error) -> Error {
    Error::reading(error).at(format_args!("cannot read {name}"))
}

/// The text of the ready specification called `name`.
pub fn ready_specification(name: &str) -> Option<&'static str> {
    EXAMPLES.iter().find(|(known, _)| *known == name).map(|&(_, text)| text)
}
