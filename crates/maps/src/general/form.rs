//! The three maps that one tree stands for.

use crate::PlanarMap;
use crate::blossoming::closure::Closed;

/// Which of three maps that determine each other is wanted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Form {
    /// Any map with n edges.
    General,
    /// Its edge-map, with n vertices.
    Quartic,
    /// The dual of its edge-map, with n faces.
    Quadrangulation,
}

impl Form {
    /// The edges of the map for each inner node of its tree.
    pub(crate) fn edges_per_node(self) -> usize {
        if self == Self::General { 1 } else { 2 }
    }

    pub(crate) fn of(self, closed: &Closed) -> PlanarMap {
        match self {
            Self::General => closed.general_map(),
            Self::Quartic => closed.quartic_map(),
            Self::Quadrangulation => closed.quartic_map().dual(),
        }
    }
}
