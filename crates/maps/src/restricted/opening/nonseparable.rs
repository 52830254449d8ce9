//! The opening of a [nonseparable map](crate::restricted::nonseparable).
//!
//! Direct the stems away from their nodes, and the edges of the tree towards its root. Two edges of
//! the radial map then leave each node, and no cycle is counter-clockwise. These are the corners of
//! the minimal [bipolar orientation](super::bipolar): an edge goes from a face to a vertex where
//! the corner is extreme.

use bijecta_core::{Bits, pages};

use super::bipolar::extreme_corners;
use super::planted::Planted;
use super::scheme::Scheme;
use super::trees::BicolouredTernaryTree;
use crate::restricted::closure::Trees;
use crate::restricted::properties::check_nonseparable;
use crate::{NonseparableMaps, PlanarMap};

pub const SCHEME: Scheme = Scheme {
    name: "nonseparable map",
    species: BicolouredTernaryTree::SPECIES,
    edges_per_node: 1,
    more_edges: 1,
    has_members: |_| true,
    definition: |map| check_nonseparable(&map.vertices(), &map.faces()),
    open,
    close: |tree| {
        let maps = NonseparableMaps::with_edges(tree.nodes() + 1).ok()?;
        maps.close(&tree.prefix_code(3), tree.marks[0].into())
    },
};

fn open(map: &PlanarMap) -> Planted {
    // The first node is a face, which is white, except in the map that is one bridge.
    if map.edge_count() == 1 {
        return Planted { marks: vec![u8::from(map.next(0) != 0)], ..Planted::leaf() };
    }
    let previous = map.previous();
    let axis = previous[map.root().expect("the map has edges")] as usize;
    let mut is_extreme = extreme_corners(map, axis);
    // The far pole is a node like any other, which two edges leave.
    is_extreme[axis ^ 1] = false;
    is_extreme[map.next(axis ^ 1)] = false;

    // In the radial map, dart 2c leaves the vertex of the corner c, and 2c + 1 leaves its face.
    let clockwise = |dart: usize| match dart % 2 {
        0 => 2 * previous[dart / 2] as usize,
        _ => 2 * map.next_in_face(dart / 2) + 1,
    };
    // Only a clockwise walk meets each stem before its far end, so the word is read backwards.
    let mut backwards = Bits::with_capacity(3 * map.edge_count());
    backwards.push(false);
    let mut is_met = pages::filled(false, map.dart_count());
    let root_stem = 2 * axis + 1;
    let mut dart = clockwise(root_stem);
    while dart != root_stem {
        let is_new = !std::mem::replace(&mut is_met[dart / 2], true);
        let is_outgoing = is_extreme[dart / 2] == (dart % 2 == 1);
        // A new edge is a stem if it leaves, and otherwise goes down the tree. An old one goes up
        // the tree if it leaves, and is otherwise the far end of a stem.
        if is_new || is_outgoing {
            backwards.push(!is_new);
        }
        dart = clockwise(dart ^ usize::from(is_new != is_outgoing));
    }
    Planted { shape: backwards.reversed(), marks: vec![1] }
}
