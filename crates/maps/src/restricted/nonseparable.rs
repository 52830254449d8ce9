//! Nonseparable maps, by closing ternary trees (Schaeffer, 1998).
//!
//! A ternary tree with n − 1 nodes codes a plane tree with n nodes that have one stem each: the
//! three subtrees of a node are the children before a stem, those after it, and the later
//! siblings. That tree closes into a quadrangulation with n faces and no double edge, and those are
//! the dissections whose maps are nonseparable.

use bijecta_core::{BigUint, Distribution, Error, Family, Invalid, Law, Rng, Statistic, counting};
use bijecta_words::{LukasiewiczWord, LukasiewiczWords};

use super::closure::{Closed, Dissection, Trees, ternary_trees};
use super::measures;
use super::properties::{check_edges, check_nonseparable};
use crate::{MAX_EDGES, PlanarMap, statistics};

/// The rooted planar maps with n edges that cannot be split into two sets of edges with only one
/// vertex in common. They number 2 (3n − 3)! / (n! (2n − 1)!).
///
/// Both maps with one edge are nonseparable. The larger ones are those with no loop and no cut
/// vertex; multiple edges are allowed.
///
/// A draw is uniform over *rooted* maps. It closes a ternary tree, in linear time and space.
///
/// ```
/// use bijecta_maps::{Distribution, Family, NonseparableMaps, Stream};
///
/// assert_eq!(NonseparableMaps::with_edges(6)?.count(), 91_u32.into());
/// let maps = NonseparableMaps::with_edges(1000)?;
/// assert!(maps.contains(&maps.sample(&mut Stream::new(1, 0)).dual()));
/// # Ok::<(), bijecta_maps::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct NonseparableMaps {
    edges: usize,
    shapes: LukasiewiczWords,
}

impl NonseparableMaps {
    /// The maps with this many edges.
    ///
    /// # Errors
    ///
    /// If `edges` is 0 or exceeds [`MAX_EDGES`].
    pub fn with_edges(edges: usize) -> Result<Self, Error> {
        Error::check_limit("number of edges", edges, MAX_EDGES)?;
        if edges == 0 {
            return Err(Error::empty("a nonseparable map has at least one edge", "size", [1]));
        }
        Ok(Self { edges, shapes: ternary_trees(edges - 1) })
    }
}

/// The law of Brown and Tutte (1964): (2i + j − 2)! (2j + i − 2)! / (i! j! (2i − 1)! (2j − 1)!)
/// of the maps with two edges or more have i + 1 vertices and j + 1 faces.
fn law_of_vertices(edges: usize) -> Law {
    if edges == 1 {
        return Law::from_weights([(1.0, 1.0), (2.0, 1.0)]);
    }
    let ratio = |i: f64| {
        let j = edges as f64 - i;
        let gained = (2.0 * i + j - 1.0) * j * (2.0 * j - 1.0) * (2.0 * j - 2.0);
        gained / ((2.0 * j + i - 2.0) * (i + 1.0) * (2.0 * i + 1.0) * (2.0 * i))
    };
    Law::from_ratios(1..=edges - 1, ratio).map(|i| i + 1.0)
}

impl Trees for NonseparableMaps {
    type Tree = LukasiewiczWord;

    /// The colour of the first node.
    const ROOTINGS: usize = 2;

    fn random_tree<R: Rng + ?Sized>(&self, rng: &mut R) -> LukasiewiczWord {
        self.shapes.sample(rng)
    }

    fn trees(&self) -> impl Iterator<Item = LukasiewiczWord> {
        self.shapes.iter()
    }

    fn close(&self, tree: &LukasiewiczWord, rooting: usize) -> Option<Closed> {
        let mut dissection = Dissection::new(self.edges, rooting);
        // For each node on the way down, whether the walk has passed its stem.
        let mut past_stem = Vec::new();
        for children in tree.degrees() {
            if children > 0 {
                dissection.descend();
                past_stem.push(false);
            } else if let Some(is_past @ false) = past_stem.last_mut() {
                dissection.stem();
                *is_past = true;
            } else if past_stem.pop().is_some() {
                dissection.climb();
            }
        }
        Some(dissection.finish_in_digon())
    }
}

impl Distribution<PlanarMap> for NonseparableMaps {
    fn sample<R: Rng + ?Sized>(&self, rng: &mut R) -> PlanarMap {
        self.random_map(rng)
    }
}

impl Family for NonseparableMaps {
    type Object = PlanarMap;

    fn size(&self) -> usize {
        self.edges
    }

    fn count(&self) -> BigUint {
        let n = self.edges;
        counting::factorial_ratio(&[2, 3 * n - 3], &[n, 2 * n - 1])
    }

    fn iter(&self) -> impl Iterator<Item = PlanarMap> {
        self.maps()
    }

    fn validate(&self, map: &PlanarMap) -> Result<(), Invalid> {
        check_edges(map, self.edges)?;
        check_nonseparable(&map.vertices(), &map.faces())
    }

    fn statistics(&self) -> Vec<Statistic<PlanarMap>> {
        let edges = self.edges;
        measures::of_irregular_maps(statistics::vertices().with_law(move || law_of_vertices(edges)))
    }

    fn memory(&self) -> u64 {
        18 * self.edges as u64
    }
}
