//! Opening: from a quartic map to a balanced blossoming tree.

use bijecta_core::{Bits, Invalid, cpu, pages};
use bijecta_trees::BinaryTree;
use bijecta_words::LineWalk;

use super::BlossomingTree;
use crate::PlanarMap;

/// Opens a quartic map into the balanced tree whose [`closure`](crate::closure()) it is.
///
/// A breadth-first search of the faces, from the root face, cuts each edge by which it enters a
/// new face into a bud and a leaf. What is left is the tree. Linear time and space.
///
/// # Errors
///
/// If some vertex does not have degree 4. The map without edges opens into the tree without
/// inner nodes.
pub fn opening(map: &PlanarMap) -> Result<BlossomingTree, Invalid> {
    if map.edge_count() > 0 {
        map.check_vertex_degrees(4)?;
    }
    Ok(open(map, |_, _| ()))
}

/// The opening of a map that is known to be quartic. `visit` is as for [`read_tree`].
pub(crate) fn open(map: &PlanarMap, visit: impl FnMut(u32, u32)) -> BlossomingTree {
    let Some(root) = map.root() else { return BlossomingTree::default() };
    let marks = cut(map, root);
    let end = |dart: u32| (marks[dart as usize].unwrap_or(End::Node), dart ^ 1);
    let turn = |dart: u32| map.rotation()[dart as usize];
    read_tree(map.edge_count() / 2, root as u32, turn, end, visit)
}

/// What a half-edge of a tree ends in.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum End {
    Bud,
    Leaf,
    Node,
}

/// Searches the faces breadth first. The first bud made is the root, and is the root leaf.
fn cut(map: &PlanarMap, root: usize) -> Vec<Option<End>> {
    // A dart has no mark until the search reaches the face on its right.
    let mut marks = pages::filled(None, map.dart_count());
    // The darts of the faces reached, each face from the dart by which it was entered.
    let mut queue = pages::with_capacity(map.dart_count());
    let enter = |first, marks: &mut [Option<End>], queue: &mut Vec<u32>| {
        for dart in map.around_face(first) {
            marks[dart] = Some(End::Node);
            queue.push(dart as u32);
        }
        marks[first] = Some(End::Leaf);
    };
    enter(root, &mut marks, &mut queue);
    for turn in 0..map.dart_count() {
        if let Some(&coming) = queue.get(turn + 24) {
            cpu::prefetch(&marks, coming as usize);
            cpu::prefetch(map.rotation(), coming as usize);
        }
        let dart = queue[turn] as usize;
        if marks[dart ^ 1].is_none() {
            marks[dart] = Some(End::Bud);
            enter(dart ^ 1, &mut marks, &mut queue);
        }
    }
    marks
}

/// Reads in preorder the tree that hangs from the half-edge `root`.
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
) -> BlossomingTree {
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
    BlossomingTree { shape: BinaryTree::from_dyck_code(code), buds }
}
