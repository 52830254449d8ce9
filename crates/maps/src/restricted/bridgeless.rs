//! Bridgeless cubic maps, by closing ternary trees (Schaeffer, 1998).
//!
//! Split each of the n nodes of a ternary tree into two vertices of degree 3 and a link between
//! them, in one of the two possible ways:
//!
//! ```text
//!     a   b                  b   c
//!      \ /                    \ /
//!       o   c              a   o
//!        : /                \ :
//!         o                  o
//!         |                  |
//! ```
//!
//! Each time the walk round the tree sets out along a link, the half-edge by which it leaves is a
//! bud. These 2n buds replace the links, and catch all but two of the 2n + 2 leaves.

use bijecta_core::{BigUint, Bits, Distribution, Error, Family, Invalid, Rng, Statistic, counting};
use bijecta_words::{LukasiewiczWord, LukasiewiczWords};

use super::bicubic::check_cubic_size;
use super::closure::Step::{Branch, Bud};
use super::closure::{Closed, Marked, Matching, Trees, marked_in_every_way, ternary_trees};
use super::measures;
use super::properties::check_bridgeless;
use crate::PlanarMap;

/// The rooted planar maps whose 2n vertices all have degree 3, and that the removal of one edge
/// never disconnects. Multiple edges are allowed. They number 2ⁿ⁺¹ (3n)! / (n! (2n + 2)!), and
/// their duals are the triangulations without loops.
///
/// A draw is uniform over *rooted* maps. It closes a ternary tree, in linear time and space.
///
/// ```
/// use bijecta_maps::{BridgelessCubicMaps, Distribution, Family, Stream};
///
/// assert_eq!(BridgelessCubicMaps::with_vertices(6)?.count(), 24_u32.into());
/// let map = BridgelessCubicMaps::with_vertices(1000)?.sample(&mut Stream::new(1, 0));
/// assert!(map.dual().edges().all(|(from, to)| from != to));
/// # Ok::<(), bijecta_maps::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct BridgelessCubicMaps {
    /// Half the number of vertices.
    nodes: usize,
    shapes: LukasiewiczWords,
}

impl BridgelessCubicMaps {
    /// The maps with this many vertices.
    ///
    /// # Errors
    ///
    /// If `vertices` is 0 or odd, or the maps would have more than
    /// [`MAX_EDGES`](crate::MAX_EDGES) edges.
    pub fn with_vertices(vertices: usize) -> Result<Self, Error> {
        check_cubic_size(vertices)?;
        Ok(Self { nodes: vertices / 2, shapes: ternary_trees(vertices / 2) })
    }
}

impl Trees for BridgelessCubicMaps {
    type Tree = Marked<LukasiewiczWord>;

    const ROOTINGS: usize = 2;

    fn random_tree<R: Rng + ?Sized>(&self, rng: &mut R) -> Self::Tree {
        Marked { shape: self.shapes.sample(rng), marks: Bits::random(rng, self.nodes) }
    }

    fn trees(&self) -> impl Iterator<Item = Self::Tree> {
        marked_in_every_way(&self.shapes, self.nodes)
    }

    fn close(&self, tree: &Self::Tree, rooting: usize) -> Option<Closed> {
        let (mut matching, mut nodes) = (Matching::with_spare_edge(3 * self.nodes), 0);
        for children in tree.shape.degrees() {
            let entry = matching.next_branch();
            if children == 0 {
                matching.leaf(entry);
                continue;
            }
            let [a, b, c] = [0, 2, 4].map(|offset| 6 * nodes + offset);
            let steps = if tree.marks.get(nodes as usize) {
                matching.vertex(entry, [a]);
                matching.vertex(b, [c]);
                [Branch(a ^ 1), Bud(a), Branch(b ^ 1), Branch(c ^ 1), Bud(c)]
            } else {
                matching.vertex(entry, [c]);
                matching.vertex(a, [b]);
                [Bud(entry), Branch(a ^ 1), Branch(b ^ 1), Bud(b), Branch(c ^ 1)]
            };
            matching.schedule(steps);
            nodes += 1;
        }
        Some(matching.join_free_leaves(rooting))
    }
}

impl Distribution<PlanarMap> for BridgelessCubicMaps {
    fn sample<R: Rng + ?Sized>(&self, rng: &mut R) -> PlanarMap {
        self.random_map(rng)
    }
}

impl Family for BridgelessCubicMaps {
    type Object = PlanarMap;

    fn size(&self) -> usize {
        2 * self.nodes
    }

    fn count(&self) -> BigUint {
        let n = self.nodes;
        (counting::factorial_ratio(&[3 * n], &[n, 2 * n + 1]) << n) / (n + 1)
    }

    fn iter(&self) -> impl Iterator<Item = PlanarMap> {
        self.maps()
    }

    fn validate(&self, map: &PlanarMap) -> Result<(), Invalid> {
        map.check_regular(3, self.size())?;
        check_bridgeless(map)
    }

    fn statistics(&self) -> Vec<Statistic<PlanarMap>> {
        measures::of_regular_maps()
    }

    fn memory(&self) -> u64 {
        13 * self.size() as u64
    }
}
