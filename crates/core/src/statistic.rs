//! Named measurements of objects, and their exact laws.

use std::fmt;
use std::ops::RangeInclusive;

use crate::Findings;
use crate::random::{Ratios, first_failing};

/// A named number measured on an object, such as the height of a tree.
pub struct Statistic<T> {
    name: String,
    measure: Box<Measure<T>>,
    law: Option<Box<dyn Fn() -> Law + Send + Sync>>,
}

type Measure<T> = dyn for<'a> Fn(&'a T, &mut Findings<'a>) -> f64 + Send + Sync;

impl<T> Statistic<T> {
    /// A statistic whose law is unknown. Names are lower case, with hyphens between words.
    pub fn new(
        name: impl Into<String>,
        measure: impl Fn(&T) -> f64 + Send + Sync + 'static,
    ) -> Self {
        Self::sharing(name, move |object, _| measure(object))
    }

    /// As [`new`](Self::new), for a statistic that shares work with others through [`Findings`].
    pub fn sharing(
        name: impl Into<String>,
        measure: impl for<'a> Fn(&'a T, &mut Findings<'a>) -> f64 + Send + Sync + 'static,
    ) -> Self {
        Self { name: name.into(), measure: Box::new(measure), law: None }
    }

    /// Declares the law of this statistic on a uniform member. It is computed only when asked for.
    #[must_use]
    pub fn with_law(mut self, law: impl Fn() -> Law + Send + Sync + 'static) -> Self {
        self.law = Some(Box::new(law));
        self
    }

    /// The same statistic under another name.
    #[must_use]
    pub fn renamed(self, name: impl Into<String>) -> Self {
        Self { name: name.into(), ..self }
    }

    /// The name.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The value on `object`.
    pub fn of(&self, object: &T) -> f64 {
        self.of_sharing(object, &mut Findings::default())
    }

    /// The value on `object`, without repeating the work that is among the `findings`.
    pub fn of_sharing<'a>(&self, object: &'a T, findings: &mut Findings<'a>) -> f64 {
        (self.measure)(object, findings)
    }

    /// The value of each of the `statistics` on `object`. The work that they share is done once.
    pub fn row<'a>(statistics: &'a [Self], object: &'a T) -> impl ExactSizeIterator<Item = f64> {
        let mut findings = Findings::default();
        statistics.iter().map(move |statistic| statistic.of_sharing(object, &mut findings))
    }

    /// The law on a uniform member, where it is known.
    pub fn law(&self) -> Option<Law> {
        self.law.as_ref().map(|law| law())
    }

    /// The same statistic, with the same law, on the objects that `view` maps one-to-one to `T`.
    pub fn via<U>(self, view: impl Fn(&U) -> &T + Send + Sync + 'static) -> Statistic<U>
    where
        T: 'static,
    {
        let Self { name, measure, law } = self;
        let viewed =
            Statistic::sharing(name, move |object, findings| measure(view(object), findings));
        Statistic { law, ..viewed }
    }
}

impl<T> fmt::Debug for Statistic<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Statistic").field(&self.name).finish()
    }
}

/// How many of the `values` are 0, 1, 2 and so on, up to the greatest.
pub fn histogram(values: impl IntoIterator<Item = usize>) -> Vec<u64> {
    let mut counts = Vec::new();
    for value in values {
        if value >= counts.len() {
            counts.resize(value + 1, 0);
        }
        counts[value] += 1;
    }
    counts
}

/// A probability law on finitely many values, exact up to floating-point rounding.
#[derive(Clone, Debug, PartialEq)]
pub struct Law {
    /// Values in increasing order, with their probabilities.
    masses: Vec<(f64, f64)>,
}

impl Law {
    /// The law that gives each of some distinct values a probability in proportion to its weight.
    pub fn from_weights(weights: impl IntoIterator<Item = (f64, f64)>) -> Self {
        Self::normalised(weights.into_iter().filter(|&(_, weight)| weight > 0.0).collect())
    }

    /// It is not generic, so that the sort is compiled once and not for each caller.
    fn normalised(mut masses: Vec<(f64, f64)>) -> Self {
        masses.sort_by(|a, b| a.0.total_cmp(&b.0));
        let total: f64 = masses.iter().map(|&(_, weight)| weight).sum();
        for (_, weight) in &mut masses {
            *weight /= total;
        }
        Self { masses }
    }

    /// The law on the integers in `range` with P(k + 1) / P(k) = `ratio(k)`, a ratio that is
    /// at least 1 up to the mode and below 1 from there on.
    ///
    /// Tails more than 10^30 times less likely than the mode are left out, so the time is in
    /// proportion to the standard deviation rather than to the range.
    pub fn from_ratios(range: RangeInclusive<usize>, ratio: impl Fn(f64) -> f64) -> Self {
        let (first, last) = range.into_inner();
        let mode = first_failing(first..last, |k| ratio(k as f64) >= 1.0);
        let above = (mode..last).scan(1.0, |weight, k| {
            *weight *= ratio(k as f64);
            (*weight > 1e-30).then_some(((k + 1) as f64, *weight))
        });
        let below = (first..mode).rev().scan(1.0, |weight, k| {
            *weight /= ratio(k as f64);
            (*weight > 1e-30).then_some((k as f64, *weight))
        });
        Self::from_weights(below.chain([(mode as f64, 1.0)]).chain(above))
    }

    /// The law in proportion to `weights`.
    #[doc(hidden)]
    pub fn of(weights: &impl Ratios) -> Self {
        Self::from_ratios(0..=weights.last(), |k| {
            let (numerator, denominator) = weights.ratio(k as usize);
            numerator as f64 / denominator as f64
        })
    }

    /// The law of the number of successes in `trials` independent trials.
    pub fn binomial(trials: usize, success: f64) -> Self {
        let odds = success / (1.0 - success);
        Self::from_ratios(0..=trials, |k| odds * (trials as f64 - k) / (k + 1.0))
    }

    /// The law of the number of marked items in a uniform choice of `chosen` out of `items`.
    pub fn hypergeometric(items: usize, marked: usize, chosen: usize) -> Self {
        let (n, m, c) = (items as f64, marked as f64, chosen as f64);
        let range = (marked + chosen).saturating_sub(items)..=marked.min(chosen);
        Self::from_ratios(range, |k| (m - k) * (c - k) / ((k + 1.0) * (n - m - c + k + 1.0)))
    }

    /// The law of `f(X)`, for a one-to-one function `f`.
    #[must_use]
    pub fn map(self, f: impl Fn(f64) -> f64) -> Self {
        Self::from_weights(self.masses.into_iter().map(|(value, mass)| (f(value), mass)))
    }

    /// The values in increasing order, each with its probability.
    pub fn masses(&self) -> &[(f64, f64)] {
        &self.masses
    }

    /// The expected value.
    pub fn mean(&self) -> f64 {
        self.masses.iter().map(|(value, mass)| value * mass).sum()
    }
}

#[cfg(test)]
mod tests {
    use std::sync::atomic::{AtomicUsize, Ordering};

    use super::*;

    #[test]
    fn a_row_makes_each_finding_once_for_each_part() {
        static MADE: AtomicUsize = AtomicUsize::new(0);
        let double = |part: usize| {
            let of_part = Statistic::sharing("double", |number: &f64, findings| {
                *findings.about(number, |_| {
                    MADE.fetch_add(1, Ordering::Relaxed);
                    2.0 * number
                })
            });
            of_part.via(move |pair: &[f64; 2]| &pair[part])
        };
        let statistics = [0, 1, 0, 1].map(double);
        assert!(Statistic::row(&statistics, &[3.0, 4.0]).eq([6.0, 8.0, 6.0, 8.0]));
        assert_eq!(MADE.load(Ordering::Relaxed), 2);
    }

    #[test]
    fn binomial_law_has_pascal_masses_and_its_mean() {
        assert_eq!(Law::binomial(2, 0.5).masses(), [(0.0, 0.25), (1.0, 0.5), (2.0, 0.25)]);
        assert_eq!(Law::binomial(5, 0.0).masses(), [(0.0, 1.0)]);
        assert_eq!(Law::binomial(5, 1.0).masses(), [(5.0, 1.0)]);
        let large = Law::binomial(100_000_000, 0.25);
        assert!((large.mean() - 25e6).abs() < 1e-3);
        assert!(large.masses().len() < 200_000);
    }
}
