//! Opening: from a quartic map to a balanced blossoming tree.

use bijecta_core::{Invalid, cpu, pages};

use super::BlossomingTree;
use super::preorder::{End, read_tree};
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
    let (shape, buds) = read_tree(map.edge_count() / 2, root as u32, turn, end, visit);
    BlossomingTree { shape, buds }
}

/// Searches the faces breadth first. The first bud made is the root, and is the root leaf.
fn cut(map: &PlanarMap, root: usize) -> Vec<Option<End>> {
    /// How far ahead in the queue the darts are fetched.
    const LOOKAHEAD: usize = 24;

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
        if let Some(&coming) = queue.get(turn + LOOKAHEAD) {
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
