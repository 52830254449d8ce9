//! The opening of a [simple map](crate::restricted::simple).
//!
//! Put the outer triangle back. Its inside has one orientation with *buds*, which are outgoing
//! half-edges in the corners, such that three edges or buds leave each vertex, a face of degree d
//! has d − 3 buds, no cycle is clockwise, and each bud follows an outgoing dart (Bernardi, Collet
//! and Fusy, 2014). The edges that triangulate the faces, directed by a Schnyder wood, give the
//! right numbers, and the minimal orientation has the rest.

use bijecta_core::pages;

use super::minimal::distances;
use super::planted::{Planted, Role, read_shape};
use super::scheme::Scheme;
use super::trees::OrientedBinaryTree;
use super::triangulate::Growing;
use crate::restricted::closure::{Closed, Trees};
use crate::restricted::simple::OrientedTrees;
use crate::{PlanarMap, triangulation};

pub const SCHEME: Scheme = Scheme {
    name: "simple map",
    species: OrientedBinaryTree::SPECIES,
    edges_per_node: 1,
    more_edges: 0,
    has_members: |_| true,
    definition: PlanarMap::check_simple,
    open,
    close: |tree| match tree.nodes() {
        0 => Some(Closed { map: PlanarMap::default(), balanced: true }),
        edges => OrientedTrees::new(edges).close(&tree.marks_on(tree.dyck_code()), 0),
    },
};

fn open(map: &PlanarMap) -> Planted {
    let Some(root) = map.root() else { return Planted::leaf() };
    let growing = Growing::with_outer_triangle(map, root);
    let map = growing.to_map();
    let mut orientation = Orientation::of(&map, &growing.into_triangulation(), root);
    orientation.minimise(root);
    let role = |half_edge: usize| match half_edge % 2 {
        0 if orientation.is_outgoing[half_edge / 2] => Role::Leaf,
        _ => Role::Edge,
    };
    let mut marks = Vec::with_capacity(map.edge_count());
    let descend = |half_edge: usize| marks.push(u8::from(half_edge.is_multiple_of(2)));
    let shape = read_shape(&orientation.tree(), 2 * (root ^ 1), role, descend);
    Planted { shape, marks }
}

/// An orientation with buds of a map whose root face is a triangle.
struct Orientation<'a> {
    map: &'a PlanarMap,
    previous: Vec<u32>,
    /// The sides of the triangle have the inside on their right.
    is_outgoing: Vec<bool>,
    /// The number of buds between each dart and the next.
    buds_after: Vec<u8>,
}

impl<'a> Orientation<'a> {
    /// The darts that `triangulation` adds to `map` become buds if they are outgoing.
    fn of(map: &'a PlanarMap, triangulation: &PlanarMap, root: usize) -> Self {
        let darts = map.dart_count();
        let mut is_outgoing = triangulation::minimal_orientation(triangulation, root);
        let buds_after = pages::collect((0..darts).map(|dart| {
            let added = triangulation.around_vertex(dart).skip(1).take_while(|&next| next >= darts);
            added.filter(|&added| is_outgoing[added]).count() as u8
        }));
        is_outgoing.truncate(darts);
        for outer in map.around_face(root) {
            (is_outgoing[outer], is_outgoing[outer ^ 1]) = (false, true);
        }
        Self { map, previous: map.previous(), is_outgoing, buds_after }
    }

    /// Removes the clockwise cycles, where a path may go along a bud to the middle of its face, and
    /// from there to any corner. Each dart has the potential of its triangle with that middle.
    fn minimise(&mut self, root: usize) {
        let map = self.map;
        let outside = map.around_face(root).flat_map(|dart| [dart, dart ^ 1]);
        let potentials = distances(map.dart_count(), outside, |dart| {
            let before = self.previous[dart] as usize;
            [(dart ^ 1, self.is_outgoing[dart ^ 1].into()), (before ^ 1, self.buds_after[before])]
        });
        for dart in 0..map.dart_count() {
            self.is_outgoing[dart] ^= potentials[dart] != potentials[dart ^ 1];
            let buds = u32::from(self.buds_after[dart]) + potentials[map.next(dart)];
            self.buds_after[dart] = (buds - potentials[dart ^ 1]) as u8;
        }
    }

    /// The rotation of the tree. Each dart d stands for the half-edge 2d, which is a leaf if d is
    /// outgoing, and otherwise ends in the half-edge 2d + 1 at the node of the head of d.
    ///
    /// A face lists a forest of three trees in postorder: a dart has one child for each bud at its
    /// head. The children belong to the node of that head, and the three roots to that of the face.
    fn tree(&self) -> Vec<u32> {
        let children = |dart: u32| usize::from(self.buds_after[dart as usize ^ 1]);
        let faces = self.map.faces();
        let (mut next, mut roots) = (pages::filled(0, 2 * self.map.dart_count()), Vec::new());
        for face in (0..faces.count()).filter(|&face| face != faces.root()) {
            let darts = faces.darts(face);
            // By the cycle lemma, the list starts at the last place with the fewest trees.
            let (mut trees, mut least, mut start) = (0_i64, 0, 0);
            for (place, &dart) in darts.iter().enumerate() {
                if trees <= least {
                    (least, start) = (trees, place);
                }
                trees += 1 - children(dart) as i64;
            }
            for &dart in darts[start..].iter().chain(&darts[..start]) {
                if !self.is_outgoing[dart as usize] {
                    let mut last = 2 * dart + 1;
                    for child in roots.drain(roots.len() - children(dart)..) {
                        next[last as usize] = child;
                        last = child;
                    }
                    next[last as usize] = 2 * (self.outgoing_before(dart ^ 1) ^ 1) + 1;
                }
                roots.push(2 * dart);
            }
            for place in 0..3 {
                next[roots[place] as usize] = roots[(place + 1) % 3];
            }
            roots.clear();
        }
        next
    }

    /// The first outgoing dart that comes clockwise from this one, which is outgoing too.
    fn outgoing_before(&self, mut dart: u32) -> u32 {
        loop {
            dart = self.previous[dart as usize];
            if self.is_outgoing[dart as usize] {
                return dart;
            }
        }
    }
}
