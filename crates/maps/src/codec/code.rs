//! The ways to open a map into a tree and write that, behind one interface.

use bijecta_core::{Bits, Invalid};

use super::{arithmetic, cubic, planted, schaeffer};
use crate::general::Form;
use crate::restricted::opening::scheme::Scheme;
use crate::{PlanarMap, triangulation};

/// A one and three zeros in the word of a triangulation cost log₂ (256 / 27) = 3.2451125 bits.
const TRIANGULATION_COST: u64 = 324_512;

/// A way to open a map into a tree and write that.
#[derive(Clone, Copy)]
pub(super) enum Code {
    Schaeffer(Form),
    Triangulation,
    Cubic,
    Tree(&'static Scheme),
    /// The tree of the map whose radial map this is.
    Radial(&'static Scheme),
}

impl Code {
    /// The size of the trees of the members with this many edges, if there are any.
    pub fn size(self, edges: usize) -> Option<usize> {
        let groups_of = |unit| (edges > 0 && edges.is_multiple_of(unit)).then_some(edges / unit);
        match self {
            Self::Schaeffer(Form::General) => Some(edges),
            Self::Schaeffer(_) => groups_of(2),
            Self::Triangulation => Some(groups_of(3)? - 1),
            Self::Cubic => groups_of(3),
            Self::Tree(scheme) => scheme.nodes(edges),
            Self::Radial(scheme) => scheme.nodes(groups_of(2)?),
        }
    }

    /// The number of bits for a tree of this size.
    pub fn len(self, size: usize) -> u64 {
        match self {
            Self::Schaeffer(_) => schaeffer::len(size),
            Self::Triangulation => arithmetic::len(size as u64, TRIANGULATION_COST),
            Self::Cubic => cubic::len(size),
            Self::Tree(scheme) | Self::Radial(scheme) => planted::len(scheme.species, size),
        }
    }

    /// Checks that `map`, whose number of edges has a [size](Self::size), is a member.
    pub fn check(self, map: &PlanarMap) -> Result<(), Invalid> {
        match self {
            Self::Schaeffer(Form::General) => Ok(()),
            Self::Schaeffer(Form::Quartic) => map.check_vertex_degrees(4),
            Self::Schaeffer(Form::Quadrangulation) => map.check_face_degrees(4),
            Self::Triangulation => triangulation::check(map),
            Self::Cubic => map.check_vertex_degrees(3),
            Self::Tree(scheme) => (scheme.definition)(map),
            Self::Radial(scheme) => {
                (scheme.definition)(&map.undo_radial_map()?).map_err(not_radial)
            }
        }
    }

    /// The code of `map` if it is a member, and the number that [`decode`](Self::decode) gives each
    /// dart if the opening finds those on its way.
    pub fn encode(self, map: &PlanarMap) -> Result<(Bits, Option<Vec<u32>>), Invalid> {
        match self {
            Self::Schaeffer(form) => {
                let (code, darts) = schaeffer::encode(map, form)?;
                Ok((code, Some(darts)))
            }
            Self::Triangulation => {
                self.check(map)?;
                let (forest, darts) = triangulation::opening(map);
                let len = self.len(forest.len() / 4) as usize;
                Ok((arithmetic::encode::<4>(forest.iter(), len), Some(darts)))
            }
            Self::Cubic => {
                self.check(map)?;
                Ok((cubic::encode(map), None))
            }
            Self::Tree(scheme) => Ok((planted::write(scheme.species, scheme.opening(map)?), None)),
            Self::Radial(scheme) => {
                Self::Tree(scheme).encode(&map.undo_radial_map()?).map_err(not_radial)
            }
        }
    }

    /// The map with a code that has the right length for a tree of this size.
    pub fn decode(self, size: usize, code: &Bits) -> Result<PlanarMap, Invalid> {
        match self {
            Self::Schaeffer(form) => schaeffer::decode(size, code, form),
            Self::Triangulation => {
                triangulation::balanced_closure(arithmetic::decode::<4>(size, code)?)
            }
            Self::Cubic => cubic::decode(size, code),
            Self::Tree(scheme) => scheme.closure(&planted::read(scheme.species, size, code)?),
            Self::Radial(scheme) => {
                let map = Self::Tree(scheme).decode(size, code)?;
                Ok(map.radial_map().expect("the scheme has checked the size"))
            }
        }
    }
}

fn not_radial(reason: Invalid) -> Invalid {
    Invalid::new(format!("in the map whose radial map this is, {reason}"))
}
