//! All the Schnyder woods of one size.

use bijecta_core::{
    BigUint, Bits, Distribution, Error, Family, Invalid, Law, Rng, Statistic, counting, enumerate,
    random,
};

use super::paths::{sew, wood_to_dyck_pair};
use super::wood::SchnyderWood;
use crate::{statistics, triangulation};

/// The Cat(m) Cat(m + 2) − Cat(m + 1)² [`SchnyderWood`]s with m + 3 vertices.
///
/// A draw is uniform over the pairs of a map and a wood, so each triangulation comes in proportion
/// to its number of woods. It draws [two Dyck words](crate::wood_to_dyck_pair) step by step, in
/// linear space and expected linear time.
///
/// ```
/// use bijecta_maps::{Distribution, Family, SchnyderWoods, Stream};
///
/// assert_eq!(SchnyderWoods::with_vertices(7)?.count(), 84_u32.into());
/// let wood = SchnyderWoods::with_vertices(1000)?.sample(&mut Stream::new(1, 0));
/// assert_eq!(wood.colors().iter().filter(|&&color| color == Some(1)).count(), 997);
/// # Ok::<(), bijecta_maps::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct SchnyderWoods {
    /// The number of vertices off the root face, m.
    inner: usize,
}

impl SchnyderWoods {
    /// Those with this many vertices, the three outer ones included.
    ///
    /// # Errors
    ///
    /// If `vertices` is below 3, or needs more than [`MAX_EDGES`](crate::MAX_EDGES) edges.
    pub fn with_vertices(vertices: usize) -> Result<Self, Error> {
        triangulation::check_size("number of vertices", vertices)?;
        Ok(Self { inner: vertices - 3 })
    }
}

/// The next p and q of a uniform pair of paths with t steps left, where p is the height of the lower
/// path plus 1, and q that of the upper path plus 3.
///
/// By the determinant of Lindström, Gessel and Viennot, the completions are in proportion to
/// (q² − p²) f(p) f(q), where f(p) = p / (((t + 3 + p) / 2)! ((t + 3 − p) / 2)!). Each path proposes
/// a step by its own factor, and the first factor accepts them, so all fits in 64 bits.
#[inline]
fn next_heights<R: Rng + ?Sized>(rng: &mut R, [p, q]: [u64; 2], t: u64) -> [u64; 2] {
    loop {
        let [new_p, new_q] = [p, q].map(|from| {
            let is_up = random::below(rng, 2 * from * (t + 2)) < (from + 1) * (t + 3 - from);
            from + 2 * u64::from(is_up) - 1
        });
        let widest = (q + 1).pow(2) - (p - 1).pow(2);
        if random::below(rng, widest) < new_q.pow(2) - new_p.pow(2) {
            return [new_p, new_q];
        }
    }
}

impl Distribution<SchnyderWood> for SchnyderWoods {
    fn sample<R: Rng + ?Sized>(&self, rng: &mut R) -> SchnyderWood {
        let steps = 2 * self.inner;
        let (mut lower, mut upper) = (Bits::with_capacity(steps), Bits::with_capacity(steps));
        let mut heights = [1, 3];
        for left in (1..=steps as u64).rev() {
            let next = next_heights(rng, heights, left);
            lower.push(next[0] > heights[0]);
            upper.push(next[1] > heights[1]);
            heights = next;
        }
        sew([&lower, &upper])
    }
}

impl Family for SchnyderWoods {
    type Object = SchnyderWood;

    fn size(&self) -> usize {
        self.inner + 3
    }

    fn count(&self) -> BigUint {
        let m = self.inner;
        counting::factorial_ratio(&[3, 2 * m, 2 * m + 2], &[m, m + 1, m + 2, m + 3])
    }

    fn iter(&self) -> impl Iterator<Item = SchnyderWood> {
        // The two bits of a letter say whether each path goes up.
        let step = |&[low, high]: &[usize; 2], letter: usize, left| {
            let low = (low + 2 * (letter % 2)).checked_sub(1)?;
            let high = (high + 2 * (letter / 2)).checked_sub(1)?;
            (low <= high && high <= left).then_some([low, high])
        };
        enumerate::words(2 * self.inner, 4, [0, 0], step).map(|word| {
            let path = |bit: usize| word.iter().map(|letter| letter & bit != 0).collect::<Bits>();
            sew([&path(1), &path(2)]).canonical()
        })
    }

    fn validate(&self, wood: &SchnyderWood) -> Result<(), Invalid> {
        Invalid::check_equal("number of vertices", wood.map().edge_count() / 3 + 2, self.size())?;
        wood.check()
    }

    fn statistics(&self) -> Vec<Statistic<SchnyderWood>> {
        let m = self.inner;
        // A root vertex with j inner edges has the weight j (j + 1) (j + 2) (2m − j − 1)! / (m − j)!.
        let ratio = move |j: f64| (j + 3.0) * (m as f64 - j) / (j * (2.0 * m as f64 - j - 1.0));
        let law = move || Law::from_ratios(m.min(1)..=m, ratio).map(|j| j + 2.0);
        let of_map = statistics::of_simple_meshes(statistics::root_degree().with_law(law));
        let height = |wood: &SchnyderWood| wood_to_dyck_pair(wood)[0].max_height() as f64;
        let all = of_map.into_iter().map(|statistic| statistic.via(SchnyderWood::map));
        all.chain([Statistic::new("tree-height", height)]).collect()
    }

    fn memory(&self) -> u64 {
        26 * self.size() as u64
    }
}
