//! The object, and its definition.

use bijecta_core::Invalid;

use crate::decorated::marked::{Marked, decorated_map};
use crate::{PlanarMap, triangulation};

/// A rooted simple triangulation with a direction on each *inner* edge, one that is not on the root
/// face, so that three edges leave each inner vertex.
///
/// The inner edges then split in just one way into three trees, which their
/// [`colors`](Self::colors) tell apart. It prints as the map, a bar, and the dart of each inner edge
/// that follows its direction.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct SchnyderWood(pub(super) Marked);

decorated_map!(SchnyderWood, orientation);

impl SchnyderWood {
    /// The `map` with each inner edge directed along one of these darts. Linear time and space.
    ///
    /// # Errors
    ///
    /// If the map is no simple triangulation, an inner edge does not have one direction, an outer
    /// edge has one, or the edges that leave an inner vertex are not three.
    pub fn new(
        map: PlanarMap,
        orientation: impl IntoIterator<Item = usize>,
    ) -> Result<Self, Invalid> {
        let wood = Self(Marked::oriented(map, orientation)?);
        wood.check()?;
        Ok(wood)
    }

    /// For each inner edge in turn, the dart that follows its direction.
    pub fn orientation(&self) -> impl Iterator<Item = usize> {
        self.0.darts.ones()
    }

    /// The dart of `edge` that follows its direction, unless it is an outer edge.
    ///
    /// # Panics
    ///
    /// If there is no such edge.
    pub fn direction(&self, edge: usize) -> Option<usize> {
        [2 * edge, 2 * edge + 1].into_iter().find(|&dart| self.0.darts.get(dart))
    }

    /// The tree that each edge is in, unless it is an outer edge. Linear time and space.
    ///
    /// The trees 0, 1 and 2 lead to the origin of the root, to its head, and to the third outer
    /// vertex. Counter-clockwise round an inner vertex, the edges leave with colour 0, enter with 2,
    /// leave with 1, enter with 0, leave with 2 and enter with 1.
    pub fn colors(&self) -> Vec<Option<u8>> {
        let (map, leaves) = (self.map(), |dart: usize| self.0.darts.get(dart));
        let mut colors = vec![None; map.edge_count()];
        // The darts of colour 0 whose origins are still to be visited.
        let to_root = map.around_vertex(self.root()).map(|dart| dart ^ 1);
        let mut pending: Vec<usize> = to_root.filter(|&dart| leaves(dart)).collect();
        while let Some(to_parent) = pending.pop() {
            let mut passed = 0;
            for dart in map.around_vertex(to_parent) {
                if leaves(dart) {
                    colors[dart / 2] = Some(passed);
                    passed += 1;
                } else if passed == 2 {
                    pending.push(dart ^ 1);
                }
            }
        }
        colors
    }

    pub(super) fn root(&self) -> usize {
        self.map().root().expect("a triangle has edges")
    }

    pub(super) fn check(&self) -> Result<(), Invalid> {
        triangulation::check(self.map())?;
        let vertices = self.map().vertices();
        let outer = Vec::from_iter(self.map().around_face(self.root()).map(|d| vertices.of(d)));
        // These totals leave no inner edge without a direction.
        for (vertex, darts) in vertices.iter().enumerate() {
            let leaving = darts.iter().filter(|&&dart| self.0.darts.get(dart as usize)).count();
            if outer.contains(&vertex) {
                Invalid::check_equal("number of edges that leave an outer vertex", leaving, 0)?;
            } else {
                Invalid::check_equal("number of edges that leave an inner vertex", leaving, 3)?;
            }
        }
        Ok(())
    }
}
