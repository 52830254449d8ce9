//! Exact sampling of an integer whose weights are known only through their ratios.

use super::{below, chance, coin, first_failing, index};
use crate::{Distribution, Rng};

/// Weights w(0), …, w(last), given by ratios w(k + 1) / w(k) that never increase with k.
///
/// Binomial, hypergeometric and Poisson weights have this form, as do most counts refined by one
/// parameter.
#[doc(hidden)]
pub trait Ratios {
    /// The largest value.
    fn last(&self) -> usize;

    /// w(k + 1) / w(k) as `(numerator, denominator)`, for `k < last`. They are not both 0, and
    /// each times the standard deviation of the law fits in 126 bits.
    fn ratio(&self, k: usize) -> (u128, u128);
}

/// The law that gives `k` a probability in proportion to w(k), exactly and without big integers.
///
/// A draw walks away from the mode and survives each step with the ratio of the two weights, so
/// it reaches `k` with probability w(k) / w(mode). It takes expected time in proportion to the
/// standard deviation.
///
/// ```
/// use bijecta_core::random::{LogConcave, Ratios};
/// use bijecta_core::{Distribution, Stream};
///
/// struct Heads(usize);
///
/// impl Ratios for Heads {
///     fn last(&self) -> usize {
///         self.0
///     }
///     fn ratio(&self, k: usize) -> (u128, u128) {
///         ((self.0 - k) as u128, k as u128 + 1)
///     }
/// }
///
/// let heads = LogConcave::new(Heads(1_000_000)).sample(&mut Stream::new(1, 0));
/// assert!(heads.abs_diff(500_000) < 5_000);
/// ```
#[derive(Clone, Debug)]
#[doc(hidden)]
pub struct LogConcave<W> {
    weights: W,
    mode: usize,
    /// From this far from the mode, each step multiplies the weight by at most 1 − 1 / `width`.
    width: usize,
    /// The running totals of the weights, if they were asked for and are small; else nothing.
    totals: Vec<u64>,
}

impl<W: Ratios> LogConcave<W> {
    /// Finds the mode and the spread of the law, in logarithmic time.
    pub fn new(weights: W) -> Self {
        let mode = first_failing(0..weights.last(), |k| {
            let (numerator, denominator) = weights.ratio(k);
            numerator > denominator
        });
        let mut law = Self { weights, mode, width: 1, totals: Vec::new() };
        while !(law.falls_fast(true) && law.falls_fast(false)) {
            law.width += law.width.div_ceil(4);
        }
        law
    }

    /// Makes draws quicker, if the weights are small integers that start at w(0) = `first`.
    #[must_use]
    pub fn tabulated(self, first: u64) -> Self {
        let next = |&(k, weight, total): &(usize, u64, u64)| {
            let (numerator, denominator) =
                (k < self.weights.last()).then(|| self.weights.ratio(k))?;
            let product = numerator.checked_mul(weight.into())?;
            let weight = (product.checked_rem(denominator)? == 0).then(|| product / denominator)?;
            let weight = u64::try_from(weight).ok().filter(|&weight| weight > 0)?;
            Some((k + 1, weight, total.checked_add(weight)?))
        };
        let rows = std::iter::successors((first > 0).then_some((0, first, first)), next);
        let totals: Vec<u64> = rows.map(|(_, _, total)| total).collect();
        if totals.len() > self.weights.last() { Self { totals, ..self } } else { self }
    }

    /// The weights that define the law.
    pub fn weights(&self) -> &W {
        &self.weights
    }

    fn falls_fast(&self, upward: bool) -> bool {
        let (numerator, denominator) = self.step(upward, self.width);
        numerator * self.width as u128 <= denominator * (self.width as u128 - 1)
    }

    /// The factor by which the weight falls from `distance` to `distance + 1` away from the mode.
    #[inline(always)]
    fn step(&self, upward: bool, distance: usize) -> (u128, u128) {
        if upward && self.mode + distance < self.weights.last() {
            self.weights.ratio(self.mode + distance)
        } else if !upward && distance < self.mode {
            let (numerator, denominator) = self.weights.ratio(self.mode - distance - 1);
            (denominator, numerator)
        } else {
            (0, 1)
        }
    }

    /// Gives each distance with probability w / (2 · `width` · w(mode)), and otherwise nothing.
    #[inline(always)]
    fn try_distance<R: Rng + ?Sized>(&self, rng: &mut R, upward: bool) -> Option<usize> {
        // Half of the attempts aim at one distance below `width`, and half at the tail.
        let mut distance = index(rng, 2 * self.width).min(self.width);
        for from in 0..distance {
            let (numerator, denominator) = self.step(upward, from);
            if !chance(rng, numerator, denominator) {
                return None;
            }
        }
        // In the tail, stop with probability 1 / `width`; going on is made likelier to match.
        let width = self.width as u128;
        while distance >= self.width && !chance(rng, 1, width) {
            let (numerator, denominator) = self.step(upward, distance);
            if !chance(rng, numerator * width, denominator * (width - 1)) {
                return None;
            }
            distance += 1;
        }
        Some(distance)
    }
}

impl<W: Ratios> Distribution<usize> for LogConcave<W> {
    fn sample<R: Rng + ?Sized>(&self, rng: &mut R) -> usize {
        if let Some(&total) = self.totals.last() {
            let rank = below(rng, total);
            return self.totals.partition_point(|&total| total <= rank);
        }
        loop {
            let upward = coin(rng);
            match self.try_distance(rng, upward) {
                Some(distance) if upward => return self.mode + distance,
                // The mode belongs to the upper side alone.
                Some(distance) if distance > 0 => return self.mode - distance,
                _ => {}
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Law;
    use crate::testing::assert_law;

    /// Successes in `.0` trials at odds of `.1` to `.2`.
    struct Binomial(usize, u128, u128);

    impl Ratios for Binomial {
        fn last(&self) -> usize {
            self.0
        }
        fn ratio(&self, k: usize) -> (u128, u128) {
            ((self.0 - k) as u128 * self.1, (k as u128 + 1) * self.2)
        }
    }

    #[test]
    fn follows_binomial_laws_of_every_shape() {
        for trials in [0, 1, 2, 5, 40, 1000] {
            for (good, bad) in [(1, 1), (1, 30), (7, 2), (0, 1), (1, 0), (1 << 80, 1 << 81)] {
                let sampler = LogConcave::new(Binomial(trials, good, bad));
                let law = Law::binomial(trials, good as f64 / (good + bad) as f64);
                assert_law(&law, 100_000, |rng| sampler.sample(rng) as f64);
                let sampler = sampler.tabulated(1 << 10);
                assert_law(&law, 20_000, |rng| sampler.sample(rng) as f64);
            }
        }
    }
}
