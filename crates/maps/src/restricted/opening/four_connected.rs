//! The opening of a [4-connected triangulation](crate::restricted::four_connected).
//!
//! Each triangle inside the square was closed by one stem; call its corner at the far end of that
//! stem *flat*, and the other two *sharp*. A node then has four sharp corners, before its four
//! half-edges in the tree, and a vertex of the square has one. The ordering of Kant and He (1997)
//! gives such corners too, and those of the closure are the minimal ones (Fusy, 2009).

use bijecta_core::pages;

use super::minimal::move_marks_clockwise;
use super::planted::{Planted, read_shape, role_by_direction};
use super::scheme::Scheme;
use super::trees::TernaryTree;
use crate::map::UNSET;
use crate::restricted::closure::Trees;
use crate::restricted::properties::check_four_connected;
use crate::{Cycles, FourConnectedTriangulations, PlanarMap, triangulation};

pub const SCHEME: Scheme = Scheme {
    name: "4-connected triangulation",
    species: TernaryTree::SPECIES,
    edges_per_node: 3,
    more_edges: 6,
    has_members: |nodes| nodes >= 2,
    definition: |map| {
        triangulation::check(map)?;
        check_four_connected(map)
    },
    open,
    close: |tree| {
        let maps = FourConnectedTriangulations::with_vertices(tree.nodes() + 4).ok()?;
        maps.close(&tree.prefix_code(3), 0)
    },
};

fn open(map: &PlanarMap) -> Planted {
    let root = map.root().expect("the map has edges");
    // The sides of the square, with the root on their right, from its origin round to it again.
    let [a, c] = [root ^ 1, root].map(|dart| map.next_in_face(dart));
    let [b, d] = [a, c].map(|dart| map.next_in_face(dart));
    let vertices = map.vertices();
    let ranks = ranks(&vertices, [a, b, c, d].map(|side| vertices.of(side)));
    let rank = |dart: usize| ranks[vertices.of(dart)];
    let apex = |dart: usize| rank(map.next_in_face(dart) ^ 1);
    let is_between = |one_end, middle, other_end| (one_end < middle) == (middle < other_end);

    // The middle vertex of a triangle is sharp, which gives each vertex two. The *long* side, which
    // is opposite, is the edge of one end to its highest or lowest neighbour. That end is sharp.
    let mut is_sharp = pages::filled(true, map.dart_count());
    for dart in 0..map.dart_count() {
        let (origin, head) = (rank(dart), rank(dart ^ 1));
        if is_between(origin, apex(dart), head) {
            let is_on_square = dart == b ^ 1 || dart == d ^ 1;
            let head_is_sharp = !is_on_square && is_between(origin, head, apex(dart ^ 1));
            is_sharp[if head_is_sharp { dart } else { map.next_in_face(dart) }] = false;
        }
    }
    move_marks_clockwise(map, &mut is_sharp, &[a, b, c, d]);
    // That goes one step too far along the square, whose sides should be flat at their heads.
    for side in [a, b, c, d] {
        is_sharp[map.next_in_face(side ^ 1)] = false;
    }

    let role = |dart| role_by_direction(dart, |dart| is_sharp[dart]);
    let shape = read_shape(map.rotation(), map.next(d) ^ 1, role, |_| ());
    Planted { shape, marks: Vec::new() }
}

/// An order in which each vertex inside the `square` has at least two lower neighbours and two
/// higher ones. The square goes: lowest, second lowest, highest, second highest.
///
/// The vertices are removed from the top. One may go when it has lost two neighbours, and has only
/// two on the border of what is left.
fn ranks(vertices: &Cycles, square: [usize; 4]) -> Vec<u32> {
    let neighbours =
        |vertex| vertices.darts(vertex).iter().map(|&dart| vertices.of(dart as usize ^ 1));
    let count = vertices.count();
    let (mut ranks, mut is_on_border) = (pages::filled(UNSET, count), pages::filled(false, count));
    let (mut lost, mut touching) = (pages::filled(0_u32, count), pages::filled(0_u32, count));
    let [lowest, second_lowest, highest, second_highest] = square;
    for vertex in [lowest, second_lowest, highest] {
        (is_on_border[vertex], touching[vertex]) = (true, 2);
    }
    (ranks[lowest], ranks[second_lowest]) = (0, 1);
    (lost[highest], lost[second_highest]) = (2, 1);

    let (mut candidates, mut rank) = (vec![highest], count as u32);
    while let Some(top) = candidates.pop() {
        if ranks[top] != UNSET || lost[top] < 2 || touching[top] != 2 {
            continue;
        }
        rank -= 1;
        (ranks[top], is_on_border[top]) = (rank, false);
        for below in neighbours(top) {
            lost[below] += 1;
            if is_on_border[below] {
                touching[below] -= 1;
            } else if ranks[below] == UNSET {
                is_on_border[below] = true;
                for other in neighbours(below).filter(|&other| is_on_border[other]) {
                    touching[below] += 1;
                    touching[other] += 1;
                }
            }
            candidates.push(below);
        }
    }
    ranks
}
