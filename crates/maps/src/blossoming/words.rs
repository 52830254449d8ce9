//! Schaeffer's code of any map, as its pair of words.

use bijecta_core::Invalid;

use super::BlossomingTree;
use super::closure::Closed;
use super::opening::open;
use crate::PlanarMap;

/// Turns a map with n edges into the [`opening`](crate::opening()) of its
/// [edge-map](PlanarMap::edge_map): a balanced tree with n inner nodes.
///
/// The tree prints as two words, a Dyck word of length 2n and n ternary digits, which
/// [`Codec::General`](crate::Codec::General) packs into bits. Linear time and space.
///
/// ```
/// use bijecta_maps::{map_opening, map_closure};
///
/// let double_edge = "2 3 0 1".parse()?;
/// assert_eq!(map_opening(&double_edge)?.to_string(), "uudd 02");
/// assert_eq!(map_closure(&"uudd 02".parse()?)?, double_edge);
/// # Ok::<(), bijecta_maps::Invalid>(())
/// ```
///
/// # Errors
///
/// If the map has more than [`MAX_EDGES`](crate::MAX_EDGES) / 2 edges.
pub fn map_opening(map: &PlanarMap) -> Result<BlossomingTree, Invalid> {
    let quartic = map.edge_map().map_err(|error| Invalid::new(error.to_string()))?;
    Ok(open(&quartic, |_, _| ()))
}

/// The inverse of [`map_opening`], in linear time and space.
///
/// # Errors
///
/// If the tree is not [balanced](BlossomingTree::is_balanced).
pub fn map_closure(tree: &BlossomingTree) -> Result<PlanarMap, Invalid> {
    Ok(Closed::new(tree)?.general_map())
}
