//! Reading a blossoming tree from its half-edges.

use bijecta_core::Bits;
use bijecta_trees::BinaryTree;
use bijecta_words::LineWalk;

/// What a half-edge of a tree ends in.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum End {
    Bud,
    Leaf,
    Node,
}

/// Reads in preorder the shape and the buds of the tree that hangs from the half-edge `root`.
///
/// `turn` gives the next half-edge round a node. `end` says what a half-edge ends in and, if that
/// is a node, by which half-edge it is entered. `visit` gets, for each node, the half-edge that
/// leads to its parent, and its bud.
#[inline]
pub(super) fn read_tree(
    nodes: usize,
    root: u32,
    turn: impl Fn(u32) -> u32,
    end: impl Fn(u32) -> (End, u32),
    mut visit: impl FnMut(u32, u32),
) -> (BinaryTree, Vec<u8>) {
    let (mut code, mut buds) = (Bits::with_capacity(2 * nodes), Vec::with_capacity(nodes));
    let (mut child, mut second_children) = ((End::Node, root), Vec::new());
    for _ in 0..2 * nodes {
        code.push(child.0 == End::Node);
        if let (End::Node, entry) = child {
            let a = turn(entry);
            let b = turn(a);
            let c = turn(b);
            let (half_edges, ends) = ([a, b, c], [end(a), end(b), end(c)]);
            let bud = usize::from(ends[1].0 == End::Bud) + 2 * usize::from(ends[2].0 == End::Bud);
            visit(entry, half_edges[bud]);
            buds.push(bud as u8);
            child = ends[usize::from(bud == 0)];
            second_children.push(ends[2 - usize::from(bud == 2)]);
        } else {
            child = second_children.pop().expect("only the last leaf ends the tree");
        }
    }
    let code = LineWalk::from(code).try_into().expect("the prefix code of a tree is a Dyck word");
    (BinaryTree::from_dyck_code(code), buds)
}
