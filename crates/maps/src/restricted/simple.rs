//! Simple maps, after Bernardi, Collet and Fusy (2014).
//!
//! A binary tree with n nodes, and a direction on each of its n − 1 inner edges, closes into a
//! simple map with n + 2 edges whose outer face is a triangle. A node that no edge enters becomes a
//! face, and any other a vertex. The walk round the tree meets the darts of the inner faces:
//!
//! - when it sets out against the direction of an edge, a dart that *opens* an edge of the map;
//! - at a leaf, the opposite of the latest dart that is still open.
//!
//! The three leaves that stay free are the outer triangle. If one of its corners has degree 2,
//! removing that vertex leaves any simple map with n edges, rooted on the third side.

use bijecta_core::{
    BigUint, Distribution, Error, Family, Invalid, Rng, Statistic, counting, pages, random,
};
use bijecta_words::DyckWord;

use super::alternating::{MAX_COUNTED, alternating_sum};
use super::bicubic::{BicubicTrees, heights_at_leaves};
use super::closure::{Closed, Marked, Trees};
use super::measures;
use super::properties::check_edges;
use crate::map::UNSET;
use crate::{MAX_EDGES, PlanarMap, statistics};

/// The rooted planar maps with n edges that have no loop and no multiple edge. There are 1, 1, 2,
/// 6, 23, 103 with 0 to 5 edges.
///
/// A draw is uniform over *rooted maps*, and not over graphs: a graph comes once for each of its
/// rooted embeddings. It tries fewer than 4 binary trees on average, and closes one (Bernardi, Collet
/// and Fusy, 2014), in linear space and expected linear time.
///
/// ```
/// use bijecta_maps::{Distribution, Family, SimpleMaps, Stream};
///
/// assert_eq!(SimpleMaps::with_edges(7)?.count(), 2740_u32.into());
/// assert!(SimpleMaps::with_edges(1000)?.sample(&mut Stream::new(1, 0)).is_simple());
/// # Ok::<(), bijecta_maps::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct SimpleMaps {
    edges: usize,
    /// None for the map with one vertex, which is the closure of no tree.
    trees: Option<OrientedTrees>,
}

impl SimpleMaps {
    /// The maps with this many edges. With none, there is the map with one vertex.
    ///
    /// # Errors
    ///
    /// If `edges` exceeds [`MAX_EDGES`].
    pub fn with_edges(edges: usize) -> Result<Self, Error> {
        Error::check_limit("number of edges", edges, MAX_EDGES)?;
        Ok(Self { edges, trees: (edges > 0).then(|| OrientedTrees::new(edges)) })
    }
}

/// The binary trees with a mark on each inner edge, which is 1 if the edge points to the child.
#[derive(Clone, Debug)]
pub(super) struct OrientedTrees(BicubicTrees);

impl OrientedTrees {
    pub fn new(nodes: usize) -> Self {
        Self(BicubicTrees::new(nodes))
    }

    /// Whether the corner after this one of the `free` leaves has degree 2, which is when its two
    /// sides are successive leaves.
    fn has_degree_two(&self, free: [usize; 3], corner: usize) -> bool {
        (free[corner] + 1) % (self.0.nodes() + 2) == free[(corner + 1) % 3]
    }
}

/// The numbers of the three leaves that stay free, of which the root leaf is the last.
fn free_leaves(tree: &Marked<DyckWord>) -> [usize; 3] {
    let heights = heights_at_leaves(tree);
    // They are the first to reach the three lowest heights. The root leaf ends at −3.
    let lowest = heights.iter().copied().fold(-3, i32::min);
    let first_at = |wanted| heights.iter().position(|&height| height == wanted);
    [lowest + 2, lowest + 1, lowest].map(|height| first_at(height).unwrap_or(heights.len()))
}

/// The darts that the walk round a tree meets, each at its *place* in the walk.
struct Tour {
    darts: Vec<u32>,
    /// For each place, that of the next dart along the same face.
    along_face: Vec<u32>,
    fresh: u32,
    open: Vec<u32>,
    /// The places of the leaves that came when no dart was open.
    early_leaves: Vec<u32>,
}

/// A node on the way from the root to where the walk is.
struct Node {
    is_entered_from_parent: bool,
    is_in_second_subtree: bool,
    /// The place of the first dart that was opened here.
    first_opened: u32,
}

impl Tour {
    fn of(tree: &Marked<DyckWord>) -> Self {
        let places = tree.shape.len() + 1;
        let (darts, along_face) = (pages::with_capacity(places), pages::with_capacity(places));
        let mut tour = Self { darts, along_face, fresh: 0, open: vec![], early_leaves: vec![] };
        let node = |is_entered_from_parent| Node {
            is_entered_from_parent,
            is_in_second_subtree: false,
            first_opened: UNSET,
        };
        let (mut path, mut marks) = (vec![node(false)], tree.marks.iter());
        for is_node in tree.shape.bits().iter().skip(1).chain([false]) {
            if is_node {
                let points_down = marks.next() == Some(true);
                if !points_down && let Some(parent) = path.last_mut() {
                    tour.open_at(parent);
                }
                path.push(node(points_down));
                continue;
            }
            tour.pass_leaf();
            while let Some(mut child) = path.pop_if(|node| node.is_in_second_subtree) {
                if child.is_entered_from_parent {
                    tour.open_at(&mut child);
                }
            }
            if let Some(parent) = path.last_mut() {
                parent.is_in_second_subtree = true;
            }
        }
        // The root leaf ends the walk, which goes round again for the darts that are still open.
        tour.pass_leaf();
        tour.along_face[places - 1] = 0;
        let caught = tour.early_leaves.drain(..tour.open.len());
        for (place, dart) in caught.zip(tour.open.iter().rev()) {
            tour.darts[place as usize] = dart ^ 1;
        }
        tour
    }

    #[inline(always)]
    fn meet(&mut self, dart: u32) -> u32 {
        let place = self.darts.len() as u32;
        self.darts.push(dart);
        self.along_face.push(place + 1);
        place
    }

    /// Opens a dart that enters `node`. Its face goes on where the walk went after opening the one
    /// before it round that vertex.
    #[inline(always)]
    fn open_at(&mut self, node: &mut Node) {
        let place = self.meet(self.fresh);
        self.open.push(self.fresh);
        self.fresh += 2;
        node.first_opened = node.first_opened.min(place);
        self.along_face.swap(node.first_opened as usize, place as usize);
    }

    #[inline(always)]
    fn pass_leaf(&mut self) {
        let opposite = self.open.pop().map(|dart| dart ^ 1);
        let place = self.meet(opposite.unwrap_or(UNSET));
        if opposite.is_none() {
            self.early_leaves.push(place);
        }
    }

    /// The map without the corner that follows the free leaf number `rooting`, which has degree 2.
    fn without_corner(mut self, rooting: usize) -> PlanarMap {
        let [before, after, base] =
            [0, 1, 2].map(|turn| self.early_leaves[(rooting + turn) % 3] as usize);
        // The other side of the base takes the place of the two sides that go.
        let root = self.fresh + 1;
        (self.darts[base], self.darts[before]) = (root ^ 1, root);
        self.along_face[before] = self.along_face[after];
        let mut next = pages::filled(0, self.darts.len() - 1);
        for (place, (&dart, &following)) in self.darts.iter().zip(&self.along_face).enumerate() {
            if place != after {
                next[dart as usize ^ 1] = self.darts[following as usize];
            }
        }
        PlanarMap::new_unchecked(next, root)
    }
}

impl Trees for OrientedTrees {
    type Tree = Marked<DyckWord>;

    /// The corner of the outer triangle that is removed.
    const ROOTINGS: usize = 3;

    fn random_tree<R: Rng + ?Sized>(&self, rng: &mut R) -> Self::Tree {
        self.0.random(rng)
    }

    fn trees(&self) -> impl Iterator<Item = Self::Tree> {
        self.0.iter()
    }

    fn close(&self, tree: &Self::Tree, rooting: usize) -> Option<Closed> {
        let free = free_leaves(tree);
        if !self.has_degree_two(free, rooting) {
            return None;
        }
        let is_base_the_root_leaf = free[(rooting + 2) % 3] == self.0.nodes() + 1;
        let map = Tour::of(tree).without_corner(rooting);
        Some(Closed { map, balanced: is_base_the_root_leaf })
    }

    /// At most two corners have degree 2, so a choice among two places wastes fewer trees than one
    /// among three. The bare triangle is the exception, and its corners are all alike.
    fn random_map<R: Rng + ?Sized>(&self, rng: &mut R) -> PlanarMap {
        loop {
            let tree = self.random_tree(rng);
            let free = free_leaves(&tree);
            let mut corners = (0..3).filter(|&corner| self.has_degree_two(free, corner));
            if let Some(corner) = corners.nth(random::index(rng, 2)) {
                return Tour::of(&tree).without_corner(corner);
            }
        }
    }
}

impl Distribution<PlanarMap> for SimpleMaps {
    fn sample<R: Rng + ?Sized>(&self, rng: &mut R) -> PlanarMap {
        self.trees.as_ref().map_or_else(PlanarMap::default, |trees| trees.random_map(rng))
    }
}

impl Family for SimpleMaps {
    type Object = PlanarMap;

    fn size(&self) -> usize {
        self.edges
    }

    // Bóna's formula for the permutations that avoid 1342, which have the same series:
    //
    //     t(n − 2) − t(n − 3) + … ± t(0) ∓ (7n² − 3n − 2) / 2,
    //     t(m) = 24 · 2ᵐ (2m)! B(n − m, 2) / (m! (m + 2)!).
    fn count(&self) -> BigUint {
        let Some(last) = self.edges.checked_sub(2) else { return BigUint::ONE };
        let n = self.edges as u128;
        let pairs = |of: usize| counting::binomial(of, 2);
        let first = [pairs(self.edges) * 12_u32, pairs(self.edges - 1) * 16_u32];
        let two_steps = |m: u128| {
            let above = 16 * (2 * m + 1) * (2 * m + 3) * (n - m - 2) * (n - m - 3);
            (above, (m + 3) * (m + 4) * (n - m) * (n - m - 1))
        };
        let (sum, rest) = (alternating_sum(first, last, two_steps), (7 * n * n - 3 * n - 2) / 2);
        let count = if n.is_multiple_of(2) { sum - rest } else { sum + rest };
        count.into_parts().1
    }

    fn iter(&self) -> impl Iterator<Item = PlanarMap> {
        let edgeless = (self.edges == 0).then(PlanarMap::default);
        edgeless.into_iter().chain(self.trees.iter().flat_map(Trees::maps))
    }

    fn validate(&self, map: &PlanarMap) -> Result<(), Invalid> {
        check_edges(map, self.edges)?;
        map.check_simple()
    }

    fn statistics(&self) -> Vec<Statistic<PlanarMap>> {
        let mut all = measures::of_irregular_maps(statistics::vertices());
        all.push(statistics::leaves());
        all
    }

    fn memory(&self) -> u64 {
        25 * self.edges as u64
    }

    fn check_count(&self) -> Result<(), Error> {
        Error::check_limit("size to count", self.size(), MAX_COUNTED)
    }
}
