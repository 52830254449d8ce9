//! The tests of samples of any type.

use std::hash::Hash;

use super::column::Column;
use super::evidence::Evidence;
use super::tally::{Sequence, Tally};
use super::values::Values;
use super::{Report, objects, serial};
use crate::{BigUint, Error, Law};

/// The tests, at a given *level*: the greatest chance that they reject a correct sampler.
///
/// Give the samples in the order in which they were drawn, because each method also tests that
/// successive samples are independent. Each keeps four bytes for a sample, and one copy of each
/// distinct value. The same samples always give the same report.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Suite {
    pub(super) level: f64,
}

/// The suite that rejects a correct sampler at most once in a thousand runs.
impl Default for Suite {
    fn default() -> Self {
        Self { level: 0.001 }
    }
}

impl Suite {
    /// The suite that rejects a correct sampler with probability at most `level`.
    ///
    /// # Errors
    ///
    /// Unless `level` is from 10^−12 to 0.5.
    pub fn with_level(level: f64) -> Result<Self, Error> {
        if (1e-12..=0.5).contains(&level) {
            return Ok(Self { level });
        }
        Err(Error::Parameters(format!("the level is {level}; use one from 1e-12 to 0.5")))
    }

    /// Tests that `samples` are uniform on a set of `outcomes` values, seen or not.
    ///
    /// Samples that cover the set get the chi-square and G-tests. Fewer get the collision test,
    /// for which about 30 √`outcomes` are enough.
    pub fn uniform<T: Hash + Eq>(
        &self,
        outcomes: impl Into<BigUint>,
        samples: impl IntoIterator<Item = T>,
    ) -> Report<T> {
        let tally = Tally::from_iter(samples);
        let report = self.uniform_ids(&outcomes.into(), &tally);
        tally.name(report)
    }

    pub(super) fn uniform_ids(&self, outcomes: &BigUint, samples: &Sequence) -> Report<usize> {
        let mut evidence = Evidence::new(self.level, samples.len());
        let drawn = objects::uniform(&mut evidence, samples, objects::approximate(outcomes));
        evidence.extend(serial::of_objects(samples));
        evidence.report(drawn)
    }

    /// Tests that each value is drawn with a probability in proportion to its weight.
    ///
    /// Rare values are pooled. A pass needs enough samples for half of them to need no pooling.
    ///
    /// # Errors
    ///
    /// If a weight is negative or not finite, or none is positive.
    pub fn weighted<T: Hash + Eq>(
        &self,
        weights: impl IntoIterator<Item = (T, f64)>,
        samples: impl IntoIterator<Item = T>,
    ) -> Result<Report<T>, Error> {
        // The weights give out the ids, so that how cells are pooled owes nothing to the samples.
        let (mut tally, mut masses) = (Tally::default(), Vec::new());
        let refusal = || Error::Parameters("give finite weights, none negative, not all 0".into());
        for (value, weight) in weights {
            let id = tally.id(value);
            masses.resize(tally.counts().len(), 0.0);
            masses[id] += Some(weight).filter(|&weight| weight >= 0.0).ok_or_else(refusal)?;
        }
        let total: f64 = masses.iter().sum();
        if total == 0.0 || total.is_infinite() {
            return Err(refusal());
        }
        for mass in &mut masses {
            *mass /= total;
        }
        for sample in samples {
            tally.push(sample);
        }
        masses.resize(tally.counts().len(), 0.0);
        let mut evidence = Evidence::new(self.level, tally.len());
        let drawn = objects::weighted(&mut evidence, &tally, &masses);
        evidence.extend(serial::of_objects(&tally));
        Ok(tally.name(evidence.report(drawn)))
    }

    /// Tests that `samples` have the same law as `reference`, which is drawn independently.
    ///
    /// If the verdict is inconclusive, each of the two needs the number of samples that it gives.
    pub fn two_sample<T: Hash + Eq>(
        &self,
        samples: impl IntoIterator<Item = T>,
        reference: impl IntoIterator<Item = T>,
    ) -> Report<T> {
        let mut tally = Tally::from_iter(samples);
        let reference = tally.count_beside(reference.into_iter().map(|value| (value, 1)));
        let mut evidence = Evidence::new(self.level, tally.len());
        let drawn = objects::two_sample(&mut evidence, tally.counts(), &reference);
        evidence.extend(serial::of_objects(&tally));
        tally.name(evidence.report(drawn))
    }

    /// Tests only that each sample is independent of the one before, whatever their law.
    pub fn independent<T: Hash + Eq>(&self, samples: impl IntoIterator<Item = T>) -> Report<T> {
        let tally = Tally::from_iter(samples);
        let mut evidence = Evidence::new(self.level, tally.len());
        serial::alone(&mut evidence, &tally);
        tally.name(evidence.report(Vec::new()))
    }

    /// Tests that numbers follow `law`.
    pub fn law(&self, law: &Law, samples: impl IntoIterator<Item = f64>) -> Report<f64> {
        let (mut tally, mut column) = (Tally::default(), Column::default());
        for sample in samples {
            tally.push(sample.to_bits());
            if column.places().len() < tally.counts().len() {
                column.push(sample);
            }
        }
        let values = Values::of(&tally, &column);
        let mut evidence = Evidence::new(self.level, tally.len());
        if law.masses().len() == 1 {
            evidence.settle();
        }
        values.fit(&mut evidence, law);
        evidence.extend(values.serial());
        tally.name(evidence.report(Vec::new())).map(f64::from_bits)
    }
}
