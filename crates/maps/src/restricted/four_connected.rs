//! Four-connected triangulations, by the closure of Fusy (2009).
//!
//! A ternary tree with n − 4 nodes, whose leaves are stems, closes into a triangulation of a square
//! in which every triangle is a face. A diagonal outside the square gives a triangulation with n
//! vertices, which is 4-connected unless its ends have a common neighbour inside.

use bijecta_core::{BigUint, Bits, Distribution, Error, Family, Invalid, Rng, Statistic, counting};
use bijecta_words::{LukasiewiczWord, LukasiewiczWords};

use super::alternating::{MAX_COUNTED, alternating_sum};
use super::closure::{Closed, Trees, ternary_trees};
use super::properties::check_four_connected;
use crate::triangulation::border::{Border, add_triangle};
use crate::{PlanarMap, statistics, triangulation};

/// The rooted simple triangulations with n ≥ 6 vertices, no three of which separate the others.
/// These are the ones in which every triangle is a face.
///
/// A draw is uniform over *rooted* maps. It closes ternary trees until one gives such a map (Fusy,
/// 2009), in linear space and expected linear time. The mean number of trees is at most 2.
///
/// ```
/// use bijecta_maps::{Distribution, Family, FourConnectedTriangulations, Stream};
///
/// assert_eq!(FourConnectedTriangulations::with_vertices(9)?.count(), 52_u32.into());
/// let map = FourConnectedTriangulations::with_vertices(1000)?.sample(&mut Stream::new(1, 0));
/// assert!(map.vertex_degrees().all(|degree| degree >= 4));
/// # Ok::<(), bijecta_maps::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct FourConnectedTriangulations {
    vertices: usize,
    shapes: LukasiewiczWords,
}

impl FourConnectedTriangulations {
    /// The triangulations with this many vertices.
    ///
    /// # Errors
    ///
    /// If `vertices` is below 6, or needs more than [`MAX_EDGES`](crate::MAX_EDGES) edges.
    pub fn with_vertices(vertices: usize) -> Result<Self, Error> {
        Error::check_limit("number of vertices", vertices, triangulation::MAX_VERTICES)?;
        if vertices < 6 {
            let reason = "a 4-connected triangulation has at least 6 vertices";
            return Err(Error::empty(reason, "size", [6]));
        }
        Ok(Self { vertices, shapes: ternary_trees(vertices - 4) })
    }
}

/// The number of triangles that contain the edge of `dart`, in a simple map.
fn triangles_on(map: &PlanarMap, dart: usize) -> usize {
    let mut leads_to_head = Bits::zeros(map.dart_count());
    for away in map.around_vertex(dart ^ 1) {
        leads_to_head.flip(away ^ 1);
    }
    let second_steps = map.around_vertex(dart).flat_map(|first| map.around_vertex(first ^ 1));
    second_steps.filter(|&second| leads_to_head.get(second)).count()
}

impl Trees for FourConnectedTriangulations {
    type Tree = LukasiewiczWord;

    /// The corner of the square that the diagonal leaves.
    const ROOTINGS: usize = 4;

    fn random_tree<R: Rng + ?Sized>(&self, rng: &mut R) -> LukasiewiczWord {
        self.shapes.sample(rng)
    }

    fn trees(&self) -> impl Iterator<Item = LukasiewiczWord> {
        self.shapes.iter()
    }

    fn close(&self, tree: &LukasiewiczWord, rooting: usize) -> Option<Closed> {
        /// The first dart after the root stem.
        const FIRST: u32 = 2;

        let mut border = Border::new(6 * self.vertices - 12);
        border.add_stem(0);
        // For each node below the first: the dart to its parent, and its children still to come.
        let mut path: Vec<(u32, u32)> = Vec::new();
        let mut fresh = FIRST;
        for children in tree.degrees().skip(1) {
            if let Some((_, to_come)) = path.last_mut() {
                *to_come -= 1;
            }
            if children > 0 {
                border.add_side(fresh);
                path.push((fresh + 1, 3));
            } else {
                border.add_stem(fresh);
                while let Some((up, _)) = path.pop_if(|(_, to_come)| *to_come == 0) {
                    border.add_side(up);
                }
            }
            fresh += 2;
        }
        let (square, root) = ([0, 2, 4, 6].map(|offset| fresh + offset), fresh + 8);
        let (mut next, starts) = border.finish_in_polygon(square);
        let [a, b, c, d] = [1, 2, 3, 4].map(|turn| square[(rooting + turn) % 4] ^ 1);
        add_triangle(&mut next, [a, b, root ^ 1]);
        add_triangle(&mut next, [root, c, d]);
        let map = PlanarMap::new_unchecked(next, root);
        let balanced = starts[rooting] == FIRST;
        // The two faces on the root are triangles, and a third would separate the map.
        (triangles_on(&map, root as usize) == 2).then_some(Closed { map, balanced })
    }
}

impl Distribution<PlanarMap> for FourConnectedTriangulations {
    fn sample<R: Rng + ?Sized>(&self, rng: &mut R) -> PlanarMap {
        self.random_map(rng)
    }
}

impl Family for FourConnectedTriangulations {
    type Object = PlanarMap;

    fn size(&self) -> usize {
        self.vertices
    }

    // With a(j) maps of j + 3 vertices, and T(j) ternary trees of j nodes, Tutte's recurrence is
    //
    //     4 (8j − 3) a(j) + (8j + 5) a(j − 1) = 7 T(j).
    //
    // Running it takes quadratic time. Its solution is 32 a(j) = (8j + 5) d(j) − 7 T(j), where
    //
    //     4ʲ d(j) = t(j) − t(j − 1) + … ± t(1) ∓ 5,
    //     t(i) = 14 · 4ⁱ⁻¹ (7i − 4) (3i − 3)! / ((i − 1)! (2i + 1)!).
    fn count(&self) -> BigUint {
        let j = self.vertices - 3;
        let two_steps = |index: u128| {
            let i = index + 1;
            let above = 144 * (7 * i + 10) * (9 * i * i - 1) * (9 * i * i - 4);
            (above, (7 * i - 4) * (2 * i + 2) * (2 * i + 3) * (2 * i + 4) * (2 * i + 5))
        };
        let sum = alternating_sum([7_u32, 28].map(BigUint::from), j - 1, two_steps);
        let last: i32 = if j.is_multiple_of(2) { -5 } else { 5 };
        let (_, scaled) = (sum + last).into_parts();
        let trees = counting::factorial_ratio(&[3 * j], &[j, 2 * j + 1]);
        ((scaled >> (2 * j)) * (8 * j as u64 + 5) - trees * 7_u32) / 32_u32
    }

    fn iter(&self) -> impl Iterator<Item = PlanarMap> {
        self.maps()
    }

    fn validate(&self, map: &PlanarMap) -> Result<(), Invalid> {
        triangulation::check(map)?;
        Invalid::check_equal("number of vertices", map.edge_count() / 3 + 2, self.vertices)?;
        check_four_connected(map)
    }

    fn statistics(&self) -> Vec<Statistic<PlanarMap>> {
        use statistics::*;
        let quartic = with_degree("quartic-vertices", 4);
        vec![root_degree(), quartic, max_degree(), radius(), total_distance()]
    }

    fn memory(&self) -> u64 {
        26 * self.vertices as u64
    }

    fn check_count(&self) -> Result<(), Error> {
        Error::check_limit("size to count", self.size(), MAX_COUNTED)
    }
}
