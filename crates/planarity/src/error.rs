//! Why a graph has no embedding.

use std::fmt::{self, Debug, Display};

use bijecta_core::Invalid;

use crate::kuratowski::Kuratowski;

/// Why a graph is not that of a planar map. The message is one line.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error<V = usize, E = usize> {
    /// The graph is not planar, as this subgraph proves. It may be disconnected too.
    NotPlanar(Kuratowski<V, E>),
    /// The graph is planar, but a map is in one piece.
    #[non_exhaustive]
    Disconnected {
        /// The number of components, with one for each vertex that has no edge.
        components: usize,
    },
    /// There is no vertex, or an edge ends at one that is not there.
    Invalid(Invalid),
    /// The graph is beyond a limit, or the work would not fit in the free memory.
    TooLarge(bijecta_core::Error),
}

impl<V: Debug, E> Display for Error<V, E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NotPlanar(proof) => {
                f.write_str("the graph is not planar: it holds ")?;
                Display::fmt(proof, f)
            }
            Self::Disconnected { components } => write!(
                f,
                "the graph is disconnected: it has {components} components; give each as a graph \
                 of its own"
            ),
            Self::Invalid(reason) => Display::fmt(reason, f),
            Self::TooLarge(reason) => Display::fmt(reason, f),
        }
    }
}

impl<V: Debug, E: Debug> std::error::Error for Error<V, E> {}

/// Lets `?` work in a function that returns [`bijecta_core::Error`]. The message is kept.
impl<V: Debug, E> From<Error<V, E>> for bijecta_core::Error {
    fn from(error: Error<V, E>) -> Self {
        match error {
            Error::TooLarge(reason) => reason,
            other => Self::Invalid(Invalid::new(other.to_string())),
        }
    }
}
