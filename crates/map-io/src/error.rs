//! The ways in which reading and writing fail.

use std::{fmt, io};

use bijecta_core::Invalid;
use bijecta_planarity::Kuratowski;

pub(crate) type Result<T, E = Error> = std::result::Result<T, E>;

/// Why a file cannot be read or written. The message is one line, which names the cause and its
/// place.
#[derive(Debug)]
#[non_exhaustive]
pub enum Error {
    /// The stream failed.
    Io(io::Error),
    /// The input is malformed or damaged, or its embedding is not planar.
    Invalid(String),
    /// The map or mesh is sound, but the format cannot hold it.
    Unfit(String),
    /// A plain graph has no planar embedding.
    #[non_exhaustive]
    NotPlanar {
        /// The place in the file, and the proof with its long paths shortened.
        message: String,
        /// The whole proof. Vertices have their names in the file, and edges their places in the
        /// graph, from 0.
        proof: Box<Kuratowski<String>>,
    },
}

impl Error {
    /// Puts `place`, such as "line 3", in front of the reason.
    pub(crate) fn at(self, place: impl fmt::Display) -> Self {
        match self {
            Self::Invalid(reason) => Self::Invalid(format!("{place}: {reason}")),
            Self::NotPlanar { message, proof } => {
                Self::NotPlanar { message: format!("{place}: {message}"), proof }
            }
            other => other,
        }
    }
}

/// Returns an [`Error::Invalid`] with a formatted reason unless a condition holds.
macro_rules! require {
    ($condition:expr, $($reason:tt)+) => {
        if !$condition {
            return Err($crate::error::invalid!($($reason)+));
        }
    };
}

/// An [`Error::Invalid`] with a formatted reason.
macro_rules! invalid {
    ($($reason:tt)+) => {
        $crate::Error::Invalid(format!($($reason)+))
    };
}

pub(crate) use {invalid, require};

impl From<io::Error> for Error {
    fn from(error: io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::UnexpectedEof => invalid!("the file ends too early; it is truncated"),
            _ => Self::Io(error),
        }
    }
}

impl From<Invalid> for Error {
    fn from(reason: Invalid) -> Self {
        Self::Invalid(reason.to_string())
    }
}

/// Lets `?` work in a function that returns [`bijecta_core::Error`]. The message is kept.
impl From<Error> for bijecta_core::Error {
    fn from(error: Error) -> Self {
        match error {
            Error::Invalid(reason) | Error::NotPlanar { message: reason, .. } => {
                Self::Invalid(Invalid::new(reason))
            }
            Error::Io(_) | Error::Unfit(_) => Self::Parameters(error.to_string()),
        }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Io(error) => error.fmt(f),
            Self::Invalid(reason) | Self::Unfit(reason) => f.write_str(reason),
            Self::NotPlanar { message, .. } => f.write_str(message),
        }
    }
}

impl std::error::Error for Error {}
