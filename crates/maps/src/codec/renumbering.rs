//! Where the parts of a map go when it is encoded and decoded.

use crate::map::UNSET;
use crate::{Cycles, PlanarMap};

/// Where the darts, vertices and faces of an encoded map are in the map that
/// [`decode`](crate::Codec::decode) gives back. Each table is indexed by the old number.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Renumbering {
    pub(super) darts: Vec<u32>,
}

impl Renumbering {
    /// The new number of each dart.
    pub fn darts(&self) -> &[u32] {
        &self.darts
    }

    /// The new number of each of the [`vertices`](PlanarMap::vertices) of `map`. Linear time.
    ///
    /// # Panics
    ///
    /// If `map` has another size than the map that was encoded.
    pub fn vertices(&self, map: &PlanarMap) -> Vec<u32> {
        self.cycles(map, &map.vertices())
    }

    /// The new number of each of the [`faces`](PlanarMap::faces) of `map`. Linear time.
    ///
    /// # Panics
    ///
    /// If `map` has another size than the map that was encoded.
    pub fn faces(&self, map: &PlanarMap) -> Vec<u32> {
        self.cycles(map, &map.faces())
    }

    /// Numbers the cycles in order of their least new darts.
    fn cycles(&self, map: &PlanarMap, old: &Cycles) -> Vec<u32> {
        assert_eq!(map.dart_count(), self.darts.len(), "another map was encoded");
        let mut by_least_dart = vec![UNSET; self.darts.len().max(1)];
        for (cycle, darts) in (0..).zip(old.iter()) {
            let least = darts.iter().map(|&dart| self.darts[dart as usize]).min();
            by_least_dart[least.unwrap_or(0) as usize] = cycle;
        }
        let mut numbers = vec![0; old.count()];
        let in_order = by_least_dart.into_iter().filter(|&cycle| cycle != UNSET);
        for (number, cycle) in (0..).zip(in_order) {
            numbers[cycle as usize] = number;
        }
        numbers
    }
}
