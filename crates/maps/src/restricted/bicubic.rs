//! Bicubic maps, by the closure of Bousquet-Mélou and Schaeffer (2000).
//!
//! Take a binary tree with n white nodes and n + 2 leaves, the root leaf included. On each of its
//! n − 1 inner edges put a black vertex, with a bud on one side or the other. The buds catch all
//! but three leaves, which meet at one more black vertex.

use std::hint::select_unpredictable;

use bijecta_core::{
    BigUint, Bits, Distribution, Error, Family, Invalid, Rng, Statistic, counting, pages,
};
use bijecta_words::{DyckWord, DyckWords};

use super::closure::Step::{Branch, Bud};
use super::closure::{Closed, Marked, Matching, Trees, marked_in_every_way};
use super::measures;
use super::properties::check_bipartite;
use crate::{MAX_EDGES, PlanarMap};

/// The rooted planar maps that are bipartite and whose 2n vertices all have degree 3. Multiple
/// edges are allowed. They number 3 · 2ⁿ⁻¹ (2n)! / (n! (n + 2)!).
///
/// A draw is uniform over *rooted* maps. It closes a binary tree (Bousquet-Mélou and Schaeffer,
/// 2000), in linear time and space.
///
/// ```
/// use bijecta_maps::{BicubicMaps, Distribution, Family, Stream};
///
/// assert_eq!(BicubicMaps::with_vertices(8)?.count(), 56_u32.into());
/// let map = BicubicMaps::with_vertices(1000)?.sample(&mut Stream::new(1, 0));
/// assert!(map.face_degrees().all(|degree| degree % 2 == 0));
/// # Ok::<(), bijecta_maps::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct BicubicMaps {
    trees: BicubicTrees,
}

impl BicubicMaps {
    /// The maps with this many vertices.
    ///
    /// # Errors
    ///
    /// If `vertices` is 0 or odd, or the maps would have more than [`MAX_EDGES`] edges.
    pub fn with_vertices(vertices: usize) -> Result<Self, Error> {
        check_cubic_size(vertices)?;
        Ok(Self { trees: BicubicTrees::new(vertices / 2) })
    }
}

/// Checks that there are cubic maps with this many vertices, and that their darts can be numbered.
pub(super) fn check_cubic_size(vertices: usize) -> Result<(), Error> {
    Error::check_limit("number of vertices", vertices, MAX_EDGES / 3 * 2)?;
    if vertices == 0 {
        return Err(Error::empty("a cubic map has at least 2 vertices", "size", [2]));
    }
    if vertices % 2 == 1 {
        let reason = format!("a cubic map has an even number of vertices, not {vertices}");
        let nearest = [vertices - 1, vertices + 1].into_iter().filter(|&size| size > 0);
        return Err(Error::empty(reason, "size", nearest));
    }
    Ok(())
}

/// The binary trees with n ≥ 1 nodes and a mark on each inner edge.
#[derive(Clone, Debug)]
pub(super) struct BicubicTrees {
    shapes: DyckWords,
}

/// A bicubic map with its edges in three colours, which go 0, 1, 2 counter-clockwise round each
/// white vertex and clockwise round each black one. Edge 3w + c has colour c and the white end w.
pub(super) struct Coloured {
    /// The edge after each edge, counter-clockwise round their black end.
    pub round_black: Vec<u32>,
    /// The root leaves the white end of this edge.
    pub root: u32,
}

/// The edge after `edge`, counter-clockwise round their white end.
#[inline(always)]
pub(super) fn round_white(edge: u32) -> u32 {
    if edge % 3 == 2 { edge - 2 } else { edge + 1 }
}

impl BicubicTrees {
    pub fn new(nodes: usize) -> Self {
        let shapes = DyckWords::with_semilength(nodes);
        Self { shapes: shapes.expect("maps are smaller than the longest words") }
    }

    pub fn nodes(&self) -> usize {
        self.shapes.size()
    }

    /// The number of rooted maps that the trees close into.
    pub fn count_maps(&self) -> BigUint {
        let n = self.nodes();
        ((counting::catalan(n) * 3_u32) << (n - 1)) / (n + 2)
    }

    pub fn random<R: Rng + ?Sized>(&self, rng: &mut R) -> Marked<DyckWord> {
        Marked { shape: self.shapes.sample(rng), marks: Bits::random(rng, self.nodes() - 1) }
    }

    pub fn iter(&self) -> impl Iterator<Item = Marked<DyckWord>> {
        marked_in_every_way(&self.shapes, self.nodes() - 1)
    }

    /// Walks round `tree` as far as its last leaf. Only the black vertices are written.
    #[inline(always)]
    fn walk(tree: &Marked<DyckWord>, matching: &mut Matching) {
        let mut nodes = 1;
        matching.schedule([Branch(1), Branch(2)]);
        for is_node in tree.shape.bits().iter().skip(1).chain([false]) {
            let above = matching.next_branch();
            if !is_node {
                matching.leaf(above);
                continue;
            }
            // The mark says whether the walk meets the bud after the child, or before it.
            let late = tree.marks.get(nodes as usize - 1);
            let colour = above % 3 + 1 + u32::from(late);
            let [below, a, b] = [0, 1, 2].map(|turn| 3 * nodes + (colour + turn) % 3);
            matching.vertex(above, [below]);
            let (a, b) = (Branch(a), Branch(b));
            matching.schedule(if late { [a, b, Bud(below)] } else { [Bud(above), a, b] });
            nodes += 1;
        }
    }

    /// The closure, rooted on one of the three free leaves.
    pub fn close(&self, tree: &Marked<DyckWord>, rooting: usize) -> Closed<Coloured> {
        let mut matching = Matching::new(3 * self.nodes());
        Self::walk(tree, &mut matching);
        let free: [u32; 3] = matching.free_leaves(0);
        matching.vertex(free[2], [free[1], free[0]]);
        let map = Coloured { round_black: matching.into_rotation(), root: free[rooting] };
        Closed { balanced: map.root == 0, map }
    }

    /// Another closure, in which the tree hangs from a black vertex with two buds, and no leaf
    /// stays free. It gives each map once for each of its n black vertices and n + 2 faces, so the
    /// map is uniform once its root is drawn again.
    pub fn close_under_buds(&self, tree: &Marked<DyckWord>) -> PlanarMap {
        let mut matching = Matching::new(3 * self.nodes());
        matching.vertex(0, []);
        matching.schedule([Bud(0), Bud(0)]);
        Self::walk(tree, &mut matching);
        Coloured { round_black: matching.close_all(), root: 0 }.to_map()
    }
}

impl Coloured {
    /// The map, whose even darts leave white vertices.
    fn to_map(&self) -> PlanarMap {
        let mut next = pages::with_capacity(2 * self.round_black.len());
        let edges = (0..).zip(&self.round_black);
        next.extend(edges.flat_map(|(edge, after)| [2 * round_white(edge), 2 * after + 1]));
        PlanarMap::new_unchecked(next, 2 * self.root)
    }
}

/// The number of buds less the number of leaves that the walk round `tree` has met, after each leaf
/// but the root leaf. It is much quicker than a closure, as no branch depends on the tree.
pub(super) fn heights_at_leaves(tree: &Marked<DyckWord>) -> Vec<i32> {
    let mut heights = pages::filled(0, tree.shape.semilength() + 1);
    // The late buds that come straight after the subtree being read, and after each second subtree
    // that is still to come. The last leaf reads the spare entry below those.
    let (mut owed, mut owed_later, mut top) = (0, vec![0; heights.len() + 2], 2);
    let (mut height, mut leaves, mut edges) = (0, 0, 0);
    for is_node in tree.shape.bits().iter().skip(1).chain([false]) {
        let late = (tree.marks.block_at(edges) & 1) as i32;
        height += select_unpredictable(is_node, 1 - late, -1);
        // A leaf keeps the first of these writes, and a node the second.
        heights[leaves] = height;
        owed_later[top + 1] = owed + late;
        height += select_unpredictable(is_node, 0, owed);
        owed = select_unpredictable(is_node, 0, owed_later[top]);
        top = top + 2 * usize::from(is_node) - 1;
        edges += usize::from(is_node);
        leaves += usize::from(!is_node);
    }
    heights
}

impl Trees for BicubicMaps {
    type Tree = Marked<DyckWord>;

    const ROOTINGS: usize = 3;

    fn random_tree<R: Rng + ?Sized>(&self, rng: &mut R) -> Self::Tree {
        self.trees.random(rng)
    }

    fn trees(&self) -> impl Iterator<Item = Self::Tree> {
        self.trees.iter()
    }

    fn close(&self, tree: &Self::Tree, rooting: usize) -> Option<Closed> {
        let Closed { map, balanced } = self.trees.close(tree, rooting);
        Some(Closed { map: map.to_map(), balanced })
    }
}

impl Distribution<PlanarMap> for BicubicMaps {
    fn sample<R: Rng + ?Sized>(&self, rng: &mut R) -> PlanarMap {
        self.random_map(rng)
    }
}

impl Family for BicubicMaps {
    type Object = PlanarMap;

    fn size(&self) -> usize {
        2 * self.trees.nodes()
    }

    fn count(&self) -> BigUint {
        self.trees.count_maps()
    }

    fn iter(&self) -> impl Iterator<Item = PlanarMap> {
        self.maps()
    }

    fn validate(&self, map: &PlanarMap) -> Result<(), Invalid> {
        map.check_regular(3, self.size())?;
        check_bipartite(map)
    }

    fn statistics(&self) -> Vec<Statistic<PlanarMap>> {
        measures::of_regular_maps()
    }

    fn memory(&self) -> u64 {
        19 * self.size() as u64
    }
}
