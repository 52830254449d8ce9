//! Each closure beside its opening.

use bijecta_core::Invalid;

use super::trees::{
    BicolouredBinaryTree, BicolouredTernaryTree, BuddedTernaryTree, OrientedBinaryTree,
    SplitTernaryTree, TernaryTree,
};
use super::{bridgeless, constellation, four_connected, nonseparable, polyhedron, simple};
use crate::PlanarMap;

/// Closes a balanced tree with n nodes into a [polyhedron](crate::Polyhedra) with n + 4 edges
/// (Fusy, Poulalhon and Schaeffer, 2008).
///
/// Going counter-clockwise round the tree, a leaf that comes after three sides of edges is joined
/// to the start of the first. The other leaves are joined to a hexagon, and a long diagonal outside
/// it completes the [radial map](PlanarMap::radial_map) of the result, whose vertices are the black
/// ones. The tree is *balanced* if the root leaf encloses the side of the hexagon that starts at a
/// black vertex, which becomes the root vertex.
///
/// The inverse is [`polyhedron_opening`]. Linear time and space.
///
/// ```
/// use bijecta_maps::{Distribution, Polyhedra, Stream, polyhedron_closure, polyhedron_opening};
///
/// let map = Polyhedra::with_edges(1000)?.sample(&mut Stream::new(1, 0));
/// let tree = polyhedron_opening(&map)?;
/// assert_eq!(tree.inner_nodes(), 996);
/// assert_eq!(polyhedron_closure(&tree)?, map);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// If the tree is not balanced, or its closure is not 3-connected. The map may have at most
/// [`MAX_EDGES`](crate::MAX_EDGES) / 2 edges.
pub fn polyhedron_closure(tree: &BicolouredBinaryTree) -> Result<PlanarMap, Invalid> {
    polyhedron::SCHEME.closure(&tree.0)
}

/// Opens a [polyhedron](crate::Polyhedra) into the balanced tree whose
/// [closure](polyhedron_closure) it is. Linear time and space.
///
/// # Errors
///
/// If the map is not 3-connected. The map may have at most [`MAX_EDGES`](crate::MAX_EDGES) / 2
/// edges.
pub fn polyhedron_opening(map: &PlanarMap) -> Result<BicolouredBinaryTree, Invalid> {
    polyhedron::SCHEME.opening(map).map(BicolouredBinaryTree)
}

/// Closes a balanced tree with n nodes into a [nonseparable map](crate::NonseparableMaps) with n +
/// 1 edges (Schaeffer, 1998).
///
/// The ternary tree codes a plane tree with one stem on each node: the subtrees of a node are its
/// children before the stem, those after it, and its later siblings. Each stem encloses a
/// quadrangle, as in [`polyhedron_closure`], and one more edge completes the radial map. The tree
/// is *balanced* if the root stem encloses that edge from its black end. Then the first node is
/// white, unless it is alone: `0 0` gives a bridge, and `0 1` a loop.
///
/// The inverse is [`nonseparable_opening`]. Linear time and space.
///
/// # Errors
///
/// If the tree is not balanced. The map may have at most [`MAX_EDGES`](crate::MAX_EDGES) / 2 edges.
pub fn nonseparable_closure(tree: &BicolouredTernaryTree) -> Result<PlanarMap, Invalid> {
    nonseparable::SCHEME.closure(&tree.0)
}

/// Opens a [nonseparable map](crate::NonseparableMaps) into the balanced tree whose
/// [closure](nonseparable_closure) it is. Linear time and space.
///
/// # Errors
///
/// If the map has no edge, a cut vertex, or a loop beside other edges. The map may have at most
/// [`MAX_EDGES`](crate::MAX_EDGES) / 2 edges.
pub fn nonseparable_opening(map: &PlanarMap) -> Result<BicolouredTernaryTree, Invalid> {
    nonseparable::SCHEME.opening(map).map(BicolouredTernaryTree)
}

/// Closes a balanced tree with n ≥ 1 nodes into a [bicubic map](crate::BicubicMaps) with 2n
/// vertices (Bousquet-Mélou and Schaeffer, 2000).
///
/// Each edge between two nodes gets a vertex with a bud, which a counter-clockwise walk meets on
/// its way down if the mark is 0, and on its way back if it is 1. Buds are joined to later leaves,
/// as brackets are matched, and the three free leaves to one more vertex. The tree is *balanced* if
/// the root leaf is free, and it becomes the root: `100` gives a triple edge.
///
/// The inverse is [`bicubic_opening`]. Linear time and space.
///
/// # Errors
///
/// If the tree has no node, or is not balanced. The map may have at most
/// [`MAX_EDGES`](crate::MAX_EDGES) / 2 edges.
pub fn bicubic_closure(tree: &OrientedBinaryTree) -> Result<PlanarMap, Invalid> {
    constellation::BICUBIC.closure(&tree.0)
}

/// Opens a [bicubic map](crate::BicubicMaps) into the balanced tree whose
/// [closure](bicubic_closure) it is. Linear time and space.
///
/// # Errors
///
/// If a vertex does not have degree 3, or a cycle has odd length. The map may have at most
/// [`MAX_EDGES`](crate::MAX_EDGES) / 2 edges.
pub fn bicubic_opening(map: &PlanarMap) -> Result<OrientedBinaryTree, Invalid> {
    constellation::BICUBIC.opening(map).map(OrientedBinaryTree)
}

/// Closes a balanced tree with n nodes into an [Eulerian map](crate::EulerianMaps) with n edges.
///
/// This is the [`bicubic_closure`], in which each face that meets no edge of the root's colour then
/// shrinks to a vertex: `100` gives a loop. The [`dual`](PlanarMap::dual) of the result is a
/// bipartite map.
///
/// The inverse is [`eulerian_opening`]. Linear time and space.
///
/// # Errors
///
/// If the tree is not balanced. The map may have at most [`MAX_EDGES`](crate::MAX_EDGES) / 2 edges.
pub fn eulerian_closure(tree: &OrientedBinaryTree) -> Result<PlanarMap, Invalid> {
    constellation::EULERIAN.closure(&tree.0)
}

/// Opens an [Eulerian map](crate::EulerianMaps) into the balanced tree whose
/// [closure](eulerian_closure) it is. Linear time and space.
///
/// # Errors
///
/// If a vertex has odd degree. The map may have at most [`MAX_EDGES`](crate::MAX_EDGES) / 2 edges.
pub fn eulerian_opening(map: &PlanarMap) -> Result<OrientedBinaryTree, Invalid> {
    constellation::EULERIAN.opening(map).map(OrientedBinaryTree)
}

/// Closes a balanced tree with n ≥ 1 nodes into a [bipartite quartic
/// map](crate::BipartiteQuarticMaps) with 2n vertices.
///
/// This is like the [`bicubic_closure`], with two buds on each edge and four free leaves: `1000`
/// gives a quadruple edge.
///
/// The inverse is [`bipartite_quartic_opening`]. Linear time and space.
///
/// # Errors
///
/// If the tree has no node, or is not balanced. The map may have at most
/// [`MAX_EDGES`](crate::MAX_EDGES) / 2 edges.
pub fn bipartite_quartic_closure(tree: &BuddedTernaryTree) -> Result<PlanarMap, Invalid> {
    constellation::BIPARTITE_QUARTIC.closure(&tree.0)
}

/// Opens a [bipartite quartic map](crate::BipartiteQuarticMaps) into the balanced tree whose
/// [closure](bipartite_quartic_closure) it is. Linear time and space.
///
/// # Errors
///
/// If a vertex does not have degree 4, or a cycle has odd length. The map may have at most
/// [`MAX_EDGES`](crate::MAX_EDGES) / 2 edges.
pub fn bipartite_quartic_opening(map: &PlanarMap) -> Result<BuddedTernaryTree, Invalid> {
    constellation::BIPARTITE_QUARTIC.opening(map).map(BuddedTernaryTree)
}

/// Closes a balanced tree with n ≥ 1 nodes into a [bridgeless cubic
/// map](crate::BridgelessCubicMaps) with 2n vertices (Schaeffer, 1998).
///
/// The two halves of each node are vertices, and the link between them gives way to a bud at each
/// end. Buds are joined to later leaves, as brackets are matched, and the two free leaves to each
/// other. The tree is *balanced* if the root leaf is free, and it becomes the root: `1000 0` gives
/// a triple edge.
///
/// The inverse is [`bridgeless_cubic_opening`]. Linear time and space.
///
/// # Errors
///
/// If the tree has no node, or is not balanced. The map may have at most
/// [`MAX_EDGES`](crate::MAX_EDGES) / 2 edges.
pub fn bridgeless_cubic_closure(tree: &SplitTernaryTree) -> Result<PlanarMap, Invalid> {
    bridgeless::SCHEME.closure(&tree.0)
}

/// Opens a [bridgeless cubic map](crate::BridgelessCubicMaps) into the balanced tree whose
/// [closure](bridgeless_cubic_closure) it is. Linear time and space.
///
/// # Errors
///
/// If a vertex does not have degree 3, or the map has a bridge. The map may have at most
/// [`MAX_EDGES`](crate::MAX_EDGES) / 2 edges.
pub fn bridgeless_cubic_opening(map: &PlanarMap) -> Result<SplitTernaryTree, Invalid> {
    bridgeless::SCHEME.opening(map).map(SplitTernaryTree)
}

/// Closes a balanced tree with n nodes into a [4-connected
/// triangulation](crate::FourConnectedTriangulations) with n + 4 vertices (Fusy, 2009).
///
/// Going counter-clockwise round the tree, a leaf that is followed by two sides of edges is joined
/// to the end of the second. The other leaves are joined to a square, and a diagonal outside it is
/// the root. The tree is *balanced* if the root leaf is followed at once by a leaf that goes to the
/// square: `1001000` gives the octahedron.
///
/// The inverse is [`four_connected_opening`]. Linear time and space.
///
/// # Errors
///
/// If the tree is not balanced, or its closure is not 4-connected. The map may have at most
/// [`MAX_EDGES`](crate::MAX_EDGES) / 2 edges.
pub fn four_connected_closure(tree: &TernaryTree) -> Result<PlanarMap, Invalid> {
    four_connected::SCHEME.closure(&tree.0)
}

/// Opens a [4-connected triangulation](crate::FourConnectedTriangulations) into the balanced tree
/// whose [closure](four_connected_closure) it is. Linear time and space.
///
/// # Errors
///
/// If the map is no simple triangulation, has fewer than six vertices, or has a triangle that is
/// not a face. The map may have at most [`MAX_EDGES`](crate::MAX_EDGES) / 2 edges.
pub fn four_connected_opening(map: &PlanarMap) -> Result<TernaryTree, Invalid> {
    four_connected::SCHEME.opening(map).map(TernaryTree)
}

/// Closes a balanced tree with n nodes into a [simple map](crate::SimpleMaps) with n edges
/// (Bernardi, Collet and Fusy, 2014).
///
/// An edge points to the child if its mark is 1. A node that no edge enters becomes a face, and any
/// other a vertex. The leaves that stay free in the [`bicubic_closure`] become an outer triangle,
/// and the tree is *balanced* if the root leaf is one of them. The vertex opposite that side must
/// have degree 2, and is removed: `100` gives one edge.
///
/// The inverse is [`simple_map_opening`]. Linear time and space.
///
/// # Errors
///
/// If the tree is not balanced, or that vertex has a higher degree. The map may have at most
/// [`MAX_EDGES`](crate::MAX_EDGES) / 2 edges.
pub fn simple_map_closure(tree: &OrientedBinaryTree) -> Result<PlanarMap, Invalid> {
    simple::SCHEME.closure(&tree.0)
}

/// Opens a [simple map](crate::SimpleMaps) into the balanced tree whose
/// [closure](simple_map_closure) it is. Linear time and space.
///
/// # Errors
///
/// If the map has a loop or a double edge. The map may have at most [`MAX_EDGES`](crate::MAX_EDGES)
/// / 2 edges.
pub fn simple_map_opening(map: &PlanarMap) -> Result<OrientedBinaryTree, Invalid> {
    simple::SCHEME.opening(map).map(OrientedBinaryTree)
}
