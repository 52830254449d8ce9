//! Permutations without a fixed point.

use bijecta_core::random::{self, Ratios};
use bijecta_core::{
    BigUint, Distribution, Error, Family, Invalid, Law, Rng, Statistic, counting, cpu, pages,
    scratch,
};

use crate::{Permutation, Permutations};

/// The law of the 2-cycles is cut off here; what lies beyond has probability below 10^−30.
const NEGLIGIBLE: usize = 60;

/// A permutation of n points has about ln n cycles, and hardly ever this many.
const MANY_CYCLES: usize = 100;

/// A cycle asks for the memory of the point so many places ahead.
const AHEAD: usize = 64;

/// The [`Permutation`]s of size n that move every point. They number n! / e, rounded.
///
/// The lengths of the cycles of a uniform permutation take O(log n) steps to draw, so they are
/// drawn until none is 1. One shuffle is then cut into cycles of those lengths.
///
/// ```
/// use bijecta_words::{Derangements, Distribution, Family, Stream};
///
/// let derangements = Derangements::with_length(5)?;
/// assert_eq!(derangements.count(), 44_u32.into());
/// assert_eq!(derangements.sample(&mut Stream::new(1, 0)).fixed_points(), 0);
/// # Ok::<(), bijecta_words::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Derangements(Permutations);

impl Derangements {
    /// The derangements of `0..length`.
    ///
    /// # Errors
    ///
    /// If `length` is 1, or as [`Permutations::with_length`].
    pub fn with_length(length: usize) -> Result<Self, Error> {
        if length == 1 {
            return Err(Error::empty("a single point cannot move", "size", [0, 2]));
        }
        Permutations::with_length(length).map(Self)
    }
}

/// Draws the `lengths` of the cycles of a uniform derangement of `points` points.
fn cycle_lengths<R: Rng + ?Sized>(rng: &mut R, points: usize, lengths: &mut Vec<usize>) {
    pages::clear_for(lengths, MANY_CYCLES);
    let mut left = points;
    while left > 0 {
        // In a uniform permutation, the cycle of the first point that is left has a uniform length.
        let length = 1 + random::index(rng, left);
        if length == 1 {
            lengths.clear();
            left = points;
        } else {
            lengths.push(length);
            left -= length;
        }
    }
}

/// A shuffle, and the lengths of the cycles that it is cut into.
#[derive(Default)]
struct Cycles {
    order: Permutation,
    lengths: Vec<usize>,
}

impl Cycles {
    /// Draws them, and makes `values` their permutation.
    fn draw<R: Rng + ?Sized>(&mut self, rng: &mut R, orders: &Permutations, values: &mut Vec<u32>) {
        orders.sample_into(rng, &mut self.order);
        cycle_lengths(rng, orders.size(), &mut self.lengths);
        pages::clear_for(values, orders.size());
        values.resize(orders.size(), 0);
        let (values, mut rest) = (&mut values[..], self.order.values());
        for &length in &self.lengths {
            let cycle;
            (cycle, rest) = rest.split_at(length);
            let mut previous = cycle[length - 1];
            for (place, &point) in cycle.iter().enumerate() {
                if let Some(&later) = cycle.get(place + AHEAD) {
                    cpu::prefetch(values, later as usize);
                }
                values[previous as usize] = point;
                previous = point;
            }
        }
    }
}

impl Distribution<Permutation> for Derangements {
    fn sample<R: Rng + ?Sized>(&self, rng: &mut R) -> Permutation {
        let mut values = Vec::new();
        Cycles::default().draw(rng, &self.0, &mut values);
        Permutation(values)
    }
}

/// The terms n! / k! − n! / (k + 1)! of the count, from this even k down to 2.
struct PairedTerms(usize);

impl Ratios for PairedTerms {
    fn last(&self) -> usize {
        self.0 / 2 - 1
    }

    fn ratio(&self, step: usize) -> (u128, u128) {
        let k = (self.0 - 2 * step - 2) as u128;
        (k * (k + 3), 1)
    }
}

impl Family for Derangements {
    type Object = Permutation;

    fn size(&self) -> usize {
        self.0.size()
    }

    /// The sum of (−1)ᵏ n! / k!, with its terms in pairs so that none is negative.
    fn count(&self) -> BigUint {
        match self.size() {
            0 | 2 => BigUint::ONE,
            n if n % 2 == 1 => counting::hypergeometric_sum((n - 1).into(), &PairedTerms(n - 1)),
            n => {
                counting::hypergeometric_sum(BigUint::from(n) * (n - 2), &PairedTerms(n - 2)) + 1_u8
            }
        }
    }

    fn iter(&self) -> impl Iterator<Item = Permutation> {
        // The least is 1 0 3 2 …, which ends in a cycle of three if the size is odd.
        let n = self.size();
        let mut least: Vec<u32> = (0..n as u32).map(|point| point ^ 1).collect();
        if n % 2 == 1 {
            least[n - 3..].copy_from_slice(&[n - 2, n - 1, n - 3].map(|value| value as u32));
        }
        std::iter::successors(Some(least), |values| next_derangement(values)).map(Permutation)
    }

    fn sample_into<R: Rng + ?Sized>(&self, rng: &mut R, permutation: &mut Permutation) {
        scratch::with(self.size(), |cycles: &mut Cycles| {
            cycles.draw(rng, &self.0, &mut permutation.0)
        });
    }

    fn validate(&self, permutation: &Permutation) -> Result<(), Invalid> {
        self.0.validate(permutation)?;
        match first_fixed_point(permutation.values()) {
            Some(point) => Err(Invalid::new(format!("the point {point}, from 0, is fixed"))),
            None => Ok(()),
        }
    }

    fn statistics(&self) -> Vec<Statistic<Permutation>> {
        let n = self.size();
        let two_cycles = |permutation: &Permutation| {
            let values = permutation.values();
            let returns = (0..).zip(values).filter(|&(i, &image)| values[image as usize] == i);
            returns.count() as f64 / 2.0
        };
        let excedances = |permutation: &Permutation| {
            (0..).zip(permutation.values()).filter(|&(i, &image)| image > i).count() as f64
        };
        vec![
            Statistic::new("cycles", |permutation: &Permutation| permutation.cycles() as f64),
            Statistic::new("two-cycles", two_cycles).with_law(move || law_of_two_cycles(n)),
            Statistic::new("excedances", excedances),
            Statistic::new("descents", |permutation: &Permutation| permutation.descents() as f64),
        ]
    }

    fn memory(&self) -> u64 {
        2 * self.0.memory()
    }

    fn check_count(&self) -> Result<(), Error> {
        self.0.check_count()
    }
}

fn first_fixed_point(values: &[u32]) -> Option<usize> {
    (0..values.len()).find(|&point| values[point] as usize == point)
}

/// The next derangement in lexicographic order.
fn next_derangement(values: &[u32]) -> Option<Vec<u32>> {
    let mut next = values.to_vec();
    loop {
        // The next permutation raises the last value that a later one exceeds.
        let rise = next.windows(2).rposition(|pair| pair[0] < pair[1])?;
        let larger = next.iter().rposition(|&value| value > next[rise])?;
        next.swap(rise, larger);
        next[rise + 1..].reverse();
        let Some(fixed) = first_fixed_point(&next) else { return Some(next) };
        // Go to the last permutation that starts alike up to that point.
        next[fixed + 1..].sort_unstable_by(|a, b| b.cmp(a));
    }
}

/// Choose j cycles of two points, and permute the rest without a cycle of one or two.
fn law_of_two_cycles(n: usize) -> Law {
    // The coefficients of exp(−z − z²/2). The first m + 1 of them sum to the share of such
    // permutations among those of m points.
    let mut series = vec![1.0, -1.0];
    for m in 2..=NEGLIGIBLE {
        series.push(-(series[m - 1] + series[m - 2]) / m as f64);
    }
    let (mut masses, mut choices) = (Vec::new(), 1.0);
    for j in 0..=NEGLIGIBLE.min(n / 2) {
        let long_cycles: f64 = series.iter().take(n - 2 * j + 1).sum();
        masses.push((j as f64, choices * long_cycles));
        choices /= 2.0 * (j + 1) as f64;
    }
    Law::from_weights(masses)
}
