//! Large unlabelled trees, in linear time.
//!
//! Take a uniform tree and a uniform automorphism of it. The fixed vertices form a *skeleton*, and
//! on each of them hangs a small *decoration* of branches that move. The skeleton has the shape of
//! a uniform labelled tree, and the decorations are independent (K. Panagiotou and B. Stufler,
//! "Scaling limits of random Pólya trees", arXiv:1502.07180).
//!
//! In series, the rooted trees are T(z) = C(z D(z)), where C(z) = Σ k^(k−1) zᵏ / k! and D counts the
//! decorations. The free trees are the same with k^(k−2), and T(z²) / 2 more for the automorphisms
//! that turn an edge round. At the singularity ρ of T, ρ D(ρ) is 1 / e.
//!
//! Two events are left out, whose probability is below e^(−n/10): that an edge is turned round, and
//! that the skeleton has under half of the n vertices, where it usually has 82%.

use bijecta_core::{Distribution, Law, Rng, pages};
use bijecta_words::allocation::{Table, happens};

use super::recursive::{Growing, Tables};
use crate::Tree;
use crate::galton_watson::poisson_tree;

/// ρ, the inverse of Otter's constant.
const SINGULARITY: f64 = 0.338_321_856_899_207_7;

/// A larger decoration has a probability below 10^−30.
const MAX_DECORATION: usize = 128;

/// The sampler of one size.
#[derive(Clone, Debug)]
pub struct Skeletons {
    vertices: usize,
    /// The fewest vertices that a skeleton is given.
    least: usize,
    /// A skeleton of k vertices has a weight near k^−`decay`: 3/2 with a root, and 5/2 without.
    decay: f64,
    tables: Tables,
    decoration_sizes: Table,
}

impl Skeletons {
    pub fn new(vertices: usize, least: usize, is_rooted: bool) -> Self {
        let tables = Tables::up_to(MAX_DECORATION);
        let weight = |(size, count): (f64, &f64)| (size, count * libm::pow(SINGULARITY, size));
        let law = Law::from_weights((0..).map(f64::from).zip(&tables.decorations).map(weight));
        let decay = if is_rooted { 1.5 } else { 2.5 };
        Self { vertices, least, decay, decoration_sizes: Table::new(&law), tables }
    }

    /// The logarithm of k^(k−1) e^−k / k!, or of that over k, less a constant: Stirling's series.
    fn log_weight(&self, skeleton: usize) -> f64 {
        let (k, inverse) = (skeleton as f64, 1.0 / skeleton as f64);
        let square = inverse * inverse;
        -self.decay * libm::log(k)
            - inverse * (1.0 / 12.0 - square * (1.0 / 360.0 - square / 1260.0))
    }

    /// The size of the skeleton, and each of its vertices that is decorated, with the size of its
    /// decoration. A rooted tree takes under three attempts on average, and a free one under five.
    fn sizes<R: Rng + ?Sized>(&self, rng: &mut R) -> (usize, Vec<(u32, u32)>) {
        let mut decorated = Vec::new();
        loop {
            decorated.clear();
            let (mut skeleton, mut total) = (0, 0);
            while total < self.vertices {
                let size = self.decoration_sizes.sample(rng);
                if size > 0 {
                    decorated.push((skeleton as u32, size as u32));
                }
                (skeleton, total) = (skeleton + 1, total + 1 + size);
            }
            // The weight falls as the skeleton grows, so the least has the greatest.
            let share = libm::exp(self.log_weight(skeleton) - self.log_weight(self.least));
            if total == self.vertices && skeleton >= self.least && happens(rng, share) {
                return (skeleton, decorated);
            }
        }
    }

    /// The parents of a uniform tree.
    pub fn parents<R: Rng + ?Sized>(&self, rng: &mut R) -> Vec<u32> {
        let (skeleton, decorated) = self.sizes(rng);
        let skeleton = poisson_tree(rng, skeleton);
        // The canonical form of a free tree may add one more root.
        let mut parents = pages::with_capacity(self.vertices + 1);
        parents.extend(skeleton.nodes().map(|node| node.parent.unwrap_or(0) as u32));
        let mut tree = Growing { tables: &self.tables, rng, parents };
        for (vertex, size) in decorated {
            tree.add_decoration(vertex, size as usize);
        }
        tree.parents
    }
}
