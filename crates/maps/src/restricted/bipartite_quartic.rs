//! Bipartite quartic maps, by the closure of Bousquet-Mélou and Schaeffer (2000).
//!
//! Take a ternary tree with n white nodes and 2n + 2 leaves, the root leaf included. On each of its
//! n − 1 inner edges put a black vertex with two buds, in one of three ways. The buds catch all but
//! four leaves, which meet at one more black vertex.

use bijecta_core::{
    BigUint, Distribution, Error, Family, Invalid, Letters, Rng, Statistic, counting, enumerate,
};
use bijecta_words::{LukasiewiczWord, LukasiewiczWords};

use super::closure::Step::{Branch, Bud};
use super::closure::{Closed, Matching, Trees, ternary_trees};
use super::measures;
use super::properties::check_bipartite;
use crate::{MAX_EDGES, PlanarMap};

/// The rooted planar maps that are bipartite and whose 2n vertices all have degree 4. Multiple
/// edges are allowed. They number 4 · 3ⁿ⁻¹ (3n)! / (n! (2n + 2)!).
///
/// A draw is uniform over *rooted* maps. It closes a ternary tree (Bousquet-Mélou and Schaeffer,
/// 2000), in linear time and space.
///
/// ```
/// use bijecta_maps::{BipartiteQuarticMaps, Family};
///
/// assert_eq!(BipartiteQuarticMaps::with_vertices(8)?.count(), 594_u32.into());
/// # Ok::<(), bijecta_maps::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct BipartiteQuarticMaps {
    /// Half the number of vertices.
    nodes: usize,
    shapes: LukasiewiczWords,
}

impl BipartiteQuarticMaps {
    /// The maps with this many vertices.
    ///
    /// # Errors
    ///
    /// If `vertices` is 0 or odd, or exceeds [`MAX_EDGES`] / 2.
    pub fn with_vertices(vertices: usize) -> Result<Self, Error> {
        Error::check_limit("number of vertices", vertices, MAX_EDGES / 2)?;
        if vertices == 0 || vertices % 2 == 1 {
            let reason = "a bipartite quartic map has a positive, even number of vertices";
            let nearest = [vertices.saturating_sub(1), vertices / 2 * 2 + 2];
            return Err(Error::empty(reason, "size", nearest.into_iter().filter(|&size| size > 0)));
        }
        Ok(Self { nodes: vertices / 2, shapes: ternary_trees(vertices / 2) })
    }
}

impl Trees for BipartiteQuarticMaps {
    /// The shape, and for each inner edge the number of buds that the walk meets after the child.
    type Tree = (LukasiewiczWord, Vec<u8>);

    const ROOTINGS: usize = 4;

    fn random_tree<R: Rng + ?Sized>(&self, rng: &mut R) -> Self::Tree {
        let late_buds = Letters::random(rng, self.nodes - 1, 3);
        (self.shapes.sample(rng), late_buds.iter().map(|late| late as u8).collect())
    }

    fn trees(&self) -> impl Iterator<Item = Self::Tree> {
        // The buds change slowest, because every shape is balanced when they all come first.
        enumerate::words(self.nodes - 1, 3, (), |(), _, _| Some(())).flat_map(|word| {
            let late_buds: Vec<u8> = word.into_iter().map(|late| late as u8).collect();
            self.shapes.iter().map(move |shape| (shape, late_buds.clone()))
        })
    }

    fn close(&self, (shape, late_buds): &Self::Tree, rooting: usize) -> Option<Closed> {
        /// The black end of the edge above the first node.
        const ROOT_LEAF: u32 = 1;

        // The even darts 8w to 8w + 6 leave the white vertex w, the first towards its parent.
        let (mut matching, mut nodes) = (Matching::new(8 * self.nodes), 1);
        matching.vertex(0, [2, 4, 6]);
        matching.schedule([Branch(3), Branch(5), Branch(7)]);
        for children in shape.degrees().skip(1) {
            let above = matching.next_branch();
            if children == 0 {
                matching.leaf(above);
                continue;
            }
            let (white, below) = (8 * nodes, 8 * nodes + 1);
            matching.vertex(white, [white + 2, white + 4, white + 6]);
            matching.vertex(above, [below]);
            let [a, b, c] = [3, 5, 7].map(|offset| Branch(white + offset));
            matching.schedule(match late_buds[nodes as usize - 1] {
                0 => [Bud(above), Bud(above), a, b, c],
                1 => [Bud(above), a, b, c, Bud(below)],
                _ => [a, b, c, Bud(below), Bud(below)],
            });
            nodes += 1;
        }
        let free: [u32; 4] = matching.free_leaves(ROOT_LEAF);
        matching.vertex(free[3], [free[2], free[1], free[0]]);
        let map = PlanarMap::new_unchecked(matching.into_rotation(), free[rooting] ^ 1);
        Some(Closed { map, balanced: free[rooting] == ROOT_LEAF })
    }
}

impl Distribution<PlanarMap> for BipartiteQuarticMaps {
    fn sample<R: Rng + ?Sized>(&self, rng: &mut R) -> PlanarMap {
        self.random_map(rng)
    }
}

impl Family for BipartiteQuarticMaps {
    type Object = PlanarMap;

    fn size(&self) -> usize {
        2 * self.nodes
    }

    fn count(&self) -> BigUint {
        let n = self.nodes;
        let shapes = counting::factorial_ratio(&[3 * n], &[n, 2 * n + 1]);
        shapes * counting::power(3, n - 1) * 2_u32 / (n + 1)
    }

    fn iter(&self) -> impl Iterator<Item = PlanarMap> {
        self.maps()
    }

    fn validate(&self, map: &PlanarMap) -> Result<(), Invalid> {
        map.check_regular(4, self.size())?;
        check_bipartite(map)
    }

    fn statistics(&self) -> Vec<Statistic<PlanarMap>> {
        measures::of_regular_maps()
    }

    fn memory(&self) -> u64 {
        18 * self.size() as u64
    }
}
