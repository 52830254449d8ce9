//! Polyhedra, by the closure of Fusy, Poulalhon and Schaeffer (2008).
//!
//! A binary tree with n − 4 nodes, whose leaves are stems, closes into a dissection of a hexagon
//! in which every 4-cycle is a face. A long diagonal outside the hexagon gives a map with n edges.
//! That map is 3-connected unless the diagonal lies on a 4-cycle that is not a face.

mod count;

use bijecta_core::{BigUint, Bits, Distribution, Error, Family, Invalid, Rng, Statistic};
use bijecta_words::{DyckWord, DyckWords};

use super::alternating::MAX_COUNTED;
use super::closure::{Closed, Dissection, Trees};
use super::measures;
use super::properties::{check_edges, check_three_connected};
use crate::{MAX_EDGES, PlanarMap, statistics};

/// The rooted planar maps with n edges that are 3-connected: they have at least four vertices, no
/// loop or double edge, and no two vertices whose removal disconnects them. By Steinitz's theorem
/// these are the skeletons of the convex polyhedra.
///
/// A draw is uniform over *rooted* maps. It closes binary trees until one gives a polyhedron (Fusy,
/// Poulalhon and Schaeffer, 2008), in linear space and expected linear time. The mean number of
/// trees is 6 at worst, for 9 edges, and tends to 3⁶ / 2⁸ ≈ 2.85.
///
/// ```
/// use bijecta_maps::{Distribution, Family, Polyhedra, Stream};
///
/// // The square pyramid has 16 darts and 4 rotations.
/// assert_eq!(Polyhedra::with_edges(8)?.count(), 4_u32.into());
/// assert!(Polyhedra::with_edges(7).is_err());
/// let map = Polyhedra::with_edges(1000)?.sample(&mut Stream::new(1, 0));
/// assert!(map.vertex_degrees().chain(map.face_degrees()).all(|degree| degree >= 3));
/// # Ok::<(), bijecta_maps::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Polyhedra {
    edges: usize,
    shapes: DyckWords,
}

impl Polyhedra {
    /// The polyhedra with this many edges.
    ///
    /// # Errors
    ///
    /// If `edges` is less than 6, is 7, or exceeds [`MAX_EDGES`].
    pub fn with_edges(edges: usize) -> Result<Self, Error> {
        Error::check_limit("number of edges", edges, MAX_EDGES)?;
        match edges {
            ..=5 => Err(Error::empty("a polyhedron has at least 6 edges", "size", [6])),
            7 => Err(Error::empty("no polyhedron has 7 edges", "size", [6, 8])),
            _ => Ok(Self { edges, shapes: DyckWords::with_semilength(edges - 4)? }),
        }
    }
}

/// Whether too many corners join another face at the root vertex to another vertex of the root
/// face. Two always do, across the edges on each side of the corner at the root. Any more closes a
/// curve through the root vertex, one other vertex and two faces, which separates the map.
fn has_shortcut(map: &PlanarMap, root: usize) -> bool {
    let mut leaves_root_face = Bits::zeros(map.dart_count());
    for on_root_face in map.around_face(root).skip(1) {
        for dart in map.around_vertex(on_root_face) {
            leaves_root_face.flip(dart);
        }
    }
    let other_faces = map.around_vertex(root).skip(1);
    let corners = other_faces.flat_map(|dart| map.around_face(dart));
    corners.filter(|&dart| leaves_root_face.get(dart)).count() > 2
}

impl Trees for Polyhedra {
    type Tree = DyckWord;

    /// The colour of the first node, and a diagonal.
    const ROOTINGS: usize = 6;

    fn random_tree<R: Rng + ?Sized>(&self, rng: &mut R) -> DyckWord {
        self.shapes.sample(rng)
    }

    fn trees(&self) -> impl Iterator<Item = DyckWord> {
        self.shapes.iter()
    }

    fn close(&self, tree: &DyckWord, rooting: usize) -> Option<Closed> {
        let mut dissection = Dissection::new(self.edges, rooting % 2);
        // For each node on the way down, whether the walk is in its second subtree.
        let mut in_second = vec![false];
        for is_node in tree.bits().iter().skip(1).chain([false]) {
            if is_node {
                dissection.descend();
            } else {
                dissection.stem();
                // Climb to the first node that has a subtree left, and push it back as in its second.
                while in_second.pop() == Some(true) && !in_second.is_empty() {
                    dissection.climb();
                }
            }
            in_second.push(!is_node);
        }
        let closed = dissection.finish_in_hexagon(rooting / 2);
        (!has_shortcut(&closed.map, closed.map.root()?)).then_some(closed)
    }
}

impl Distribution<PlanarMap> for Polyhedra {
    fn sample<R: Rng + ?Sized>(&self, rng: &mut R) -> PlanarMap {
        self.random_map(rng)
    }
}

impl Family for Polyhedra {
    type Object = PlanarMap;

    fn size(&self) -> usize {
        self.edges
    }

    fn count(&self) -> BigUint {
        count::polyhedra(self.edges)
    }

    fn iter(&self) -> impl Iterator<Item = PlanarMap> {
        self.maps()
    }

    fn validate(&self, map: &PlanarMap) -> Result<(), Invalid> {
        check_edges(map, self.edges)?;
        check_three_connected(map)
    }

    fn statistics(&self) -> Vec<Statistic<PlanarMap>> {
        measures::of_irregular_maps(statistics::vertices())
    }

    fn memory(&self) -> u64 {
        17 * self.edges as u64
    }

    fn check_count(&self) -> Result<(), Error> {
        Error::check_limit("size to count", self.size(), MAX_COUNTED)
    }
}
