//! All the bipolar triangulations of one size.

use bijecta_core::{
    BigUint, Distribution, Error, Family, Invalid, Rng, Statistic, counting, enumerate, random,
};

use super::ballot::{Letter, sew};
use super::orientation::BipolarTriangulation;
use crate::{statistics, triangulation};

/// The 2 (3m)! / (m! (m + 1)! (m + 2)!) [`BipolarTriangulation`]s with m + 2 vertices.
///
/// A draw is uniform over the pairs of a map and an orientation. It draws a
/// [ballot word](crate::bipolar_to_ballot) letter by letter, in linear time and space.
///
/// ```
/// use bijecta_maps::{BipolarTriangulations, Distribution, Family, Stream};
///
/// assert_eq!(BipolarTriangulations::with_vertices(5)?.count(), 42_u32.into());
/// let drawn = BipolarTriangulations::with_vertices(1000)?.sample(&mut Stream::new(1, 0));
/// assert_eq!(drawn.orientation().count(), 2994);
/// # Ok::<(), bijecta_maps::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct BipolarTriangulations {
    /// The number of vertices between the poles, m.
    inner: usize,
}

impl BipolarTriangulations {
    /// Those with this many vertices, the source and the sink included.
    ///
    /// # Errors
    ///
    /// If `vertices` is below 3, or needs more than [`MAX_EDGES`](crate::MAX_EDGES) edges.
    pub fn with_vertices(vertices: usize) -> Result<Self, Error> {
        triangulation::check_size("number of vertices", vertices)?;
        Ok(Self { inner: vertices - 2 })
    }
}

/// The index of the next letter of a uniform ballot word, in which these numbers of each letter are
/// still to come.
///
/// Backwards, the rest of the word is a standard tableau with three rows, so the hook formula counts
/// its completions. The products here are at most 10³⁴.
#[inline]
fn next_letter<R: Rng + ?Sized>(rng: &mut R, left: [usize; 3]) -> usize {
    let [a, b, c] = left.map(|count| count as u128);
    let (x, y, z) = (c - b + 1, b - a + 1, c - a + 2);
    let all = (a + b + c) * x * y * z;
    let (with_a, with_b) = (a * x * (y + 1) * (z + 1), (b + 1) * (x + 1) * (y - 1) * z);
    if random::chance(rng, with_a, all) {
        return 0;
    }
    2 - usize::from(random::chance(rng, with_b, all - with_a))
}

impl Distribution<BipolarTriangulation> for BipolarTriangulations {
    fn sample<R: Rng + ?Sized>(&self, rng: &mut R) -> BipolarTriangulation {
        let (edges, mut left) = (3 * self.inner, [self.inner; 3]);
        let letter = |_| {
            let index = next_letter(rng, left);
            left[index] -= 1;
            Letter::ALL[index]
        };
        sew(edges, (0..edges).map(letter))
    }
}

impl Family for BipolarTriangulations {
    type Object = BipolarTriangulation;

    fn size(&self) -> usize {
        self.inner + 2
    }

    fn count(&self) -> BigUint {
        let m = self.inner;
        counting::factorial_ratio(&[2, 3 * m], &[m, m + 1, m + 2])
    }

    fn iter(&self) -> impl Iterator<Item = BipolarTriangulation> {
        let step = |left: &[usize; 3], index: usize, _| {
            let mut left = *left;
            left[index] = left[index].checked_sub(1)?;
            left.is_sorted().then_some(left)
        };
        enumerate::words(3 * self.inner, 3, [self.inner; 3], step)
            .map(|word| sew(word.len(), word.iter().map(|&index| Letter::ALL[index])).canonical())
    }

    fn validate(&self, object: &BipolarTriangulation) -> Result<(), Invalid> {
        Invalid::check_equal("number of vertices", object.map().edge_count() / 3 + 2, self.size())?;
        object.check().map(drop)
    }

    fn statistics(&self) -> Vec<Statistic<BipolarTriangulation>> {
        use statistics::*;
        let of_map = [root_degree(), max_degree(), radius(), total_distance()];
        let longest = |object: &BipolarTriangulation| object.check().map_or(0.0, f64::from);
        let all = of_map.into_iter().map(|statistic| statistic.via(BipolarTriangulation::map));
        all.chain([Statistic::new("longest-path", longest)]).collect()
    }

    fn memory(&self) -> u64 {
        25 * self.size() as u64
    }
}
