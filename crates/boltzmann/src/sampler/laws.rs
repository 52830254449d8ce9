//! Random integers with floating-point probabilities.

use bijecta_core::{Law, Rng};
use bijecta_spec::Collection;

use super::variates::{binomial, uniform};
use crate::oracle::series::NEGLIGIBLE_TERM;
use crate::oracle::{Failure, Jet};
use crate::system::Bounded;

/// Unbounded sequences and cycles of members heavier than this have too long a [`Table`].
const HEAVY: f64 = 0.99;

/// The logarithmic law is drawn again while it is below its bound, if this share is above.
const COMMON: f64 = 1e-3;

/// So many draws, and one more for every so many entries of a table, are quicker made one by one.
const SINGLE_DRAWS: u64 = 4;

/// A law on consecutive integers.
#[derive(Clone, Debug)]
pub(super) struct Table {
    first: u64,
    /// Entry i is the chance of exceeding `first` + i.
    tails: Box<[f64]>,
}

impl Table {
    /// The law in proportion to `weights`, which start at the value `first`.
    pub fn new(first: usize, weights: impl IntoIterator<Item = Jet>) -> Self {
        let mut sums: Vec<Jet> = weights.into_iter().collect();
        // Summing from the far end keeps small tails accurate.
        for i in (1..sums.len()).rev() {
            sums[i - 1] = sums[i - 1] + sums[i];
        }
        let tails = sums.iter().skip(1).map(|tail| tail.over(sums[0]));
        Self {
            first: first as u64,
            tails: tails.take_while(|&tail| tail > NEGLIGIBLE_TERM).collect(),
        }
    }

    /// The law from `min` on with P(k + 1) / P(k) = `ratio(k)`, which falls below 1 once.
    fn with_ratios(min: usize, ratio: impl Fn(f64) -> f64) -> Self {
        let law = Law::from_ratios(min..=u32::MAX as usize, ratio);
        Self::new(law.masses()[0].0 as usize, law.masses().iter().map(|&(_, p)| Jet::new(p)))
    }

    /// Poisson's law with this `mean`, given that the value is at least `min`.
    pub fn poisson(mean: f64, min: usize) -> Self {
        Self::with_ratios(min, |k| mean / (k + 1.0))
    }

    /// Each value with its probability.
    pub fn masses(&self) -> impl Iterator<Item = (u64, f64)> {
        let (reaching, beyond) = ([1.0].iter().chain(&self.tails), self.tails.iter().chain(&[0.0]));
        (self.first..).zip(reaching.zip(beyond).map(|(reaching, beyond)| reaching - beyond))
    }

    #[inline(always)]
    pub fn draw<R: Rng + ?Sized>(&self, rng: &mut R) -> u64 {
        let draw = uniform(rng);
        self.first + self.tails.partition_point(|&tail| draw <= tail) as u64
    }

    /// Makes `draws` draws at once, and tells `record` each value with how often it came up.
    pub fn draw_many<R: Rng + ?Sized>(
        &self,
        rng: &mut R,
        mut draws: u64,
        mut record: impl FnMut(u64, u64),
    ) {
        if draws <= SINGLE_DRAWS + self.tails.len() as u64 / SINGLE_DRAWS {
            for _ in 0..draws {
                record(self.draw(rng), 1);
            }
            return;
        }
        // Of the draws that reach a value, a binomial number go beyond it.
        let mut reaching = 1.0;
        for (value, &tail) in (self.first..).zip(self.tails.iter().chain(&[0.0])) {
            let greater = binomial(rng, draws, tail / reaching);
            if greater < draws {
                record(value, draws - greater);
            }
            if greater == 0 {
                return;
            }
            (draws, reaching) = (greater, tail);
        }
    }
}

/// The number of members of a sequence, or of a labelled set or cycle.
#[derive(Clone, Debug)]
pub(super) enum Count {
    Table(Table),
    /// From `min`, in proportion to p^k; `log` is ln p.
    Geometric {
        min: u64,
        log: f64,
    },
    /// From `min`, in proportion to p^k / k; `log` is ln (1 − p).
    Logarithmic {
        min: u64,
        log: f64,
    },
}

impl Count {
    /// A placeholder where no count is ever drawn.
    pub fn never() -> Self {
        Self::Table(Table::new(0, []))
    }

    pub fn new(bounded: Bounded, member: Jet) -> Result<Self, Failure> {
        let (min, p) = (bounded.min, member.get());
        if bounded.max.is_some() {
            let terms = bounded.terms(&[member])?.into_iter().skip(min);
            return Ok(Self::Table(Table::new(min, terms)));
        }
        let is_common =
            || Ok(bounded.value(&[member])?.over(bounded.unbounded(&[member])?) > COMMON);
        Ok(match bounded.kind {
            Collection::Sequence if p > HEAVY => {
                Self::Geometric { min: min as u64, log: libm::log(p) }
            }
            Collection::Sequence => Self::Table(Table::with_ratios(min, |_| p)),
            Collection::Cycle if p > HEAVY && is_common()? => {
                Self::Logarithmic { min: min as u64, log: libm::log1p(-p) }
            }
            Collection::Cycle => Self::Table(Table::with_ratios(min, |k| p * k / (k + 1.0))),
            _ => Self::Table(Table::poisson(p, min)),
        })
    }

    #[inline(always)]
    pub fn draw<R: Rng + ?Sized>(&self, rng: &mut R) -> u64 {
        match *self {
            Self::Table(ref table) => table.draw(rng),
            Self::Geometric { min, log } => min + (libm::log(uniform(rng)) / log) as u64,
            // A geometric law whose ratio is 1 − (1 − p)^U: A. W. Kemp, "Efficient generation of
            // logarithmically distributed pseudo-random variables", Applied Statistics 30 (1981).
            Self::Logarithmic { min, log } => loop {
                let ratio_log = libm::log1p(-libm::exp(uniform(rng) * log));
                let count = 1 + (libm::log(uniform(rng)) / ratio_log) as u64;
                if count >= min {
                    return count;
                }
            },
        }
    }

    /// As [`Table::draw_many`].
    pub fn draw_many<R: Rng + ?Sized>(
        &self,
        rng: &mut R,
        draws: u64,
        mut record: impl FnMut(u64, u64),
    ) {
        if let Self::Table(table) = self {
            return table.draw_many(rng, draws, record);
        }
        for _ in 0..draws {
            record(self.draw(rng), 1);
        }
    }
}

#[cfg(test)]
mod tests {
    use bijecta_core::testing::assert_law;

    use super::*;

    #[test]
    fn heavy_members_give_geometric_and_logarithmic_counts() {
        for (kind, power) in [(Collection::Sequence, 0), (Collection::Cycle, 1)] {
            let bounded = Bounded { kind, min: 3, max: None, is_polya: false };
            let count = Count::new(bounded, Jet::new(0.995)).unwrap();
            assert!(!matches!(count, Count::Table(_)));
            let weight = |k: i32| (k.into(), 0.995_f64.powi(k) / f64::from(k).powi(power));
            let law = Law::from_weights((3..10_000).map(weight));
            assert_law(&law, 200_000, |rng| count.draw(rng) as f64);
        }
    }
}
