//! Closure: from a balanced blossoming tree to a quartic map.

use bijecta_core::{Invalid, pages};

use super::{BlossomingTree, Branch};
use crate::PlanarMap;

/// Closes a balanced tree with n inner nodes into a quartic map with n vertices (Schaeffer 1997).
///
/// Going counter-clockwise round the tree, each bud is joined to a later leaf, as brackets are
/// matched. The two free leaves then form the root edge, and the root is the root leaf. This is
/// a bijection, whose inverse is the [`opening`](crate::opening()). The tree without inner nodes
/// gives the map without edges.
///
/// Inner node v becomes a vertex, which the dart 4v leaves towards its parent and the dart
/// 4v + 2 along its bud. Linear time and space.
///
/// ```
/// use bijecta_maps::{closure, opening};
///
/// let tree = "uudd 02".parse()?;
/// let map = closure(&tree)?;
/// assert_eq!(map.to_string(), "2 4 6 1 7 0 5 3");
/// assert_eq!(opening(&map)?, tree);
/// # Ok::<(), bijecta_maps::Invalid>(())
/// ```
///
/// # Errors
///
/// If the tree is not balanced. Its [`conjugate`](BlossomingTree::conjugate) at either of its
/// [`free_leaves`](BlossomingTree::free_leaves) is.
pub fn closure(tree: &BlossomingTree) -> Result<PlanarMap, Invalid> {
    Closed::new(tree).map(|closed| closed.quartic_map())
}

/// The closure of a tree, as the four darts round each node, from the one that leads to its parent.
pub(crate) struct Closed(Vec<[u32; 4]>);

impl Closed {
    pub(crate) fn new(tree: &BlossomingTree) -> Result<Self, Invalid> {
        let unbalanced = || Invalid::new("the blossoming tree is unbalanced");
        let mut nodes = pages::collect((0..tree.inner_nodes() as u32).map(|v| [4 * v; 4]));
        let darts = nodes.as_flattened_mut();
        // The root leaf waits like a bud for the other free leaf.
        let mut waiting = vec![0];
        for (half_edge, branch) in tree.contour() {
            darts[half_edge as usize] = match branch {
                Branch::Node(child) => 4 * child as u32 + 1,
                Branch::Leaf => waiting.pop().ok_or_else(unbalanced)? + 1,
                Branch::Bud => {
                    let bud = half_edge / 4 * 4 + 2;
                    waiting.push(bud);
                    bud
                }
            };
        }
        Ok(Self(nodes))
    }

    pub(crate) fn quartic_map(&self) -> PlanarMap {
        let mut next = pages::filled(0, 4 * self.0.len());
        for darts in &self.0 {
            for i in 0..4 {
                next[darts[i] as usize] = darts[(i + 1) % 4];
            }
        }
        PlanarMap::new_unchecked(next, 0)
    }

    /// The map whose edge-map is the quartic map, without building that.
    ///
    /// Each dart of the quartic map crosses a corner, with either the vertex of that corner or
    /// its face on its left. The two kinds alternate round a node and along an edge, and the root
    /// has a vertex on its left. The first and second darts of that kind round node v stand for
    /// the darts 2v and 2v + 1 of the result.
    pub(crate) fn general_map(&self) -> PlanarMap {
        // For each dart of the quartic map: twice the dart that it, or else the one before it,
        // stands for, plus 1 in the second case.
        let mut corners = pages::filled(1, 4 * self.0.len());
        for (first, darts) in (0..).step_by(4).zip(&self.0) {
            let shift = 3 * (1 - corners[first as usize + 1] % 2);
            for i in 0..4 {
                corners[darts[i] as usize] = first + (i as u32 + shift) % 4;
            }
        }
        let mut next = pages::filled(0, 2 * self.0.len());
        for &[a, b] in corners.as_chunks().0 {
            let (dart, following) = if a % 2 == 0 { (a, b) } else { (b, a) };
            next[dart as usize / 2] = following / 2;
        }
        let root = next.first().copied().unwrap_or(0);
        PlanarMap::new_unchecked(next, root)
    }
}
