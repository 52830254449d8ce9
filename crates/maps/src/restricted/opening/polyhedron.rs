//! The opening of a [polyhedron](crate::restricted::polyhedron).
//!
//! The dissection of the hexagon is the radial map, without the two quadrangles at the root. Each
//! other quadrangle was closed by one stem; call its corner at the far end of that stem *flat*. A
//! node then has three corners that are not flat, after its three half-edges in the tree, and a
//! vertex of the hexagon has one. A [Schnyder wood](super::schnyder) gives such corners too, and
//! those of the closure are the minimal ones (Fusy, Poulalhon and Schaeffer, 2008).

use bijecta_core::pages;

use super::minimal::move_marks_clockwise;
use super::planted::{Planted, read_shape, role_by_direction};
use super::scheme::Scheme;
use super::schnyder::flat_corners;
use super::trees::BicolouredBinaryTree;
use crate::restricted::closure::Trees;
use crate::restricted::properties::check_three_connected;
use crate::{PlanarMap, Polyhedra};

pub const SCHEME: Scheme = Scheme {
    name: "polyhedron",
    species: BicolouredBinaryTree::SPECIES,
    edges_per_node: 1,
    more_edges: 4,
    has_members: |nodes| nodes == 2 || nodes >= 4,
    definition: check_three_connected,
    open,
    close: |tree| {
        let maps = Polyhedra::with_edges(tree.nodes() + 4).ok()?;
        maps.close(&tree.dyck_code(), tree.marks[0].into())
    },
};

fn open(map: &PlanarMap) -> Planted {
    let root = map.root().expect("the map has edges");
    let mut is_flat = pages::filled(false, 2 * map.dart_count());
    for corner in flat_corners(map, root) {
        is_flat[corner as usize] = true;
    }
    let radial = map.radial_map().expect("the scheme has checked the size");
    // The sides of the hexagon, with the inside on their right.
    let outside = [2 * root, 2 * root + 1].map(|diagonal| radial.around_face(diagonal).skip(1));
    let sides: Vec<usize> = outside.into_iter().flatten().map(|dart| dart ^ 1).collect();
    move_marks_clockwise(&radial, &mut is_flat, &sides);
    // That goes one step too far along the hexagon: a side should be flat at its tail, not its head.
    for &side in &sides {
        is_flat[side] = true;
    }
    for &side in &sides {
        is_flat[radial.next_in_face(side)] = false;
    }

    let is_outgoing = |dart: usize| !is_flat[radial.next(dart)];
    // The root stem closes the quadrangle on the side of the hexagon that leaves the root vertex.
    let first_side = 2 * map.before(root);
    let root_stem = radial.around_face(first_side).find(|&dart| !is_outgoing(dart ^ 1));
    let root_stem = root_stem.expect("each quadrangle has a flat corner");
    let role = |dart| role_by_direction(dart, is_outgoing);
    let shape = read_shape(radial.rotation(), root_stem, role, |_| ());
    Planted { shape, marks: vec![root_stem as u8 % 2] }
}
