//! Cubic maps, whose [trees](super::blossom) are fixed in number by their clusters alone.

use bijecta_core::random::{LogConcave, Ratios};
use bijecta_core::{BigUint, Bits, Distribution, Error, Family, Invalid, Rng, Statistic, counting};

use super::blossom::{self, Node};
use super::peeling::Peeling;
use crate::restricted::bicubic::check_cubic_size;
use crate::restricted::measures;
use crate::{PlanarMap, statistics};

/// The rooted planar maps whose 2n vertices all have degree 3. Loops and multiple edges are allowed.
/// They number 2²ⁿ⁺¹ (3n)!! / ((n + 2)! n!!), and their duals are all the triangulations.
///
/// A draw is uniform over *rooted* maps. It closes a tree of Bouttier, Di Francesco and Guitter
/// (2002), in linear time and space.
///
/// ```
/// use bijecta_maps::{CubicMaps, Distribution, Family, Stream};
///
/// assert_eq!(CubicMaps::with_vertices(4)?.count(), 32_u32.into());
/// let map = CubicMaps::with_vertices(1000)?.sample(&mut Stream::new(1, 0));
/// assert!(map.dual().face_degrees().eq([3; 1000]));
/// # Ok::<(), bijecta_maps::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct CubicMaps {
    clusters: LogConcave<ByClusters>,
}

/// The weight of the maps with c = k + 1 clusters, 2ᶜ (n + c − 1)! (2n − c − 1)! / ((c − 1)! (n − c)!).
#[derive(Clone, Copy, Debug)]
struct ByClusters {
    n: usize,
}

impl Ratios for ByClusters {
    fn last(&self) -> usize {
        self.n - 1
    }

    fn ratio(&self, k: usize) -> (u128, u128) {
        let (n, c) = (self.n as u128, k as u128 + 1);
        (2 * (n + c) * (n - c), c * (2 * n - c - 1))
    }
}

impl CubicMaps {
    /// The maps with this many vertices.
    ///
    /// # Errors
    ///
    /// If `vertices` is 0 or odd, or the maps would have more than
    /// [`MAX_EDGES`](crate::MAX_EDGES) edges.
    pub fn with_vertices(vertices: usize) -> Result<Self, Error> {
        check_cubic_size(vertices)?;
        Ok(Self { clusters: LogConcave::new(ByClusters { n: vertices / 2 }) })
    }
}

impl Distribution<PlanarMap> for CubicMaps {
    fn sample<R: Rng + ?Sized>(&self, rng: &mut R) -> PlanarMap {
        // Below each head is a binary tree, and these have n leaves in all.
        let (n, clusters) = (self.size() / 2, self.clusters.sample(rng) + 1);
        let node = |level_children| Node { degree: 3, level_children };
        let forks = Bits::shuffled(rng, 2 * n - clusters, n - clusters);
        let others = forks.iter().map(|is_fork| node(2 * u32::from(is_fork))).collect();
        blossom::close(rng, &vec![node(1); clusters], others)
    }
}

impl Family for CubicMaps {
    type Object = PlanarMap;

    fn size(&self) -> usize {
        2 * self.clusters.weights().n
    }

    fn count(&self) -> BigUint {
        let n = self.size() / 2;
        // 2ⁿ (3n)!! / (n! n!!), with the double factorials written out.
        let ratio = if n.is_multiple_of(2) {
            counting::binomial(3 * n / 2, n) << (2 * n)
        } else {
            counting::factorial_ratio(&[3 * n, n / 2], &[n, n, 3 * n / 2])
        };
        (ratio << (n + 1)) / (n + 1) / (n + 2)
    }

    fn iter(&self) -> impl Iterator<Item = PlanarMap> {
        Peeling::new(vec![(3, self.size())])
    }

    fn validate(&self, map: &PlanarMap) -> Result<(), Invalid> {
        map.check_regular(3, self.size())
    }

    fn statistics(&self) -> Vec<Statistic<PlanarMap>> {
        let mut all = measures::of_regular_maps();
        all.push(statistics::loops());
        all
    }

    fn memory(&self) -> u64 {
        36 * self.size() as u64
    }
}
