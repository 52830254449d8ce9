//! Total weights, and counts at a composition.

use std::ops::RangeInclusive;

use bijecta_boltzmann::Tolerance;
use bijecta_core::text::quote;
use bijecta_core::{BigUint, Error};
use bijecta_recursive::{Fraction, WeightedTables};

use crate::limited::Limits;
use crate::query::{Query, refuse};

/// Frequencies may be rounded, so their sum may be this far above 1. If they cover every atom it may
/// also be this far below, and they are scaled.
const SUM_ABOVE: f64 = 1e-6;
const SUM_BELOW: f64 = 0.005;

/// Tables up to this size are quick, and show what a composition of a larger one would cost.
const TRIAL_SIZE: usize = 256;

impl Query {
    /// The sum, over the objects, of the product of the given weights of their atoms. Frequencies
    /// play no part, unless a tolerance makes them limits.
    ///
    /// ```
    /// use bijecta_classes::{Query, Spec};
    ///
    /// let words = Query::new(&Spec::example("motzkin-words").unwrap()).with_size(4);
    /// let thirds = words.with_exact_weight("x", "1/3".parse()?);
    /// assert_eq!(thirds.total_weight()?.to_string(), "217/81");
    /// assert_eq!(thirds.with_atom_count("x", 2).count()?, 6_u32.into());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As [`count`](Self::count), or if a weight is wrong.
    pub fn total_weight(&self) -> Result<Fraction, Error> {
        if self.weights.is_empty() || self.q_size.is_some() {
            return Ok(self.count()?.into());
        }
        self.total(&self.exact_weights()?)
    }

    /// The total weight at each size from 0 to `max_size`, in place of the query's own sizes.
    ///
    /// # Errors
    ///
    /// As [`counts_up_to`](Self::counts_up_to), or if a weight is wrong.
    pub fn total_weights_up_to(&self, max_size: usize) -> Result<Vec<Fraction>, Error> {
        if self.weights.is_empty() {
            return Ok(self.counts_up_to(max_size)?.into_iter().map(Fraction::from).collect());
        }
        self.totals_up_to(&self.exact_weights()?, max_size)
    }

    pub(crate) fn count_within_tolerance(&self) -> Result<BigUint, Error> {
        Ok(self.total(&self.unit_weights())?.numerator().clone())
    }

    pub(crate) fn counts_within_tolerance(&self, max_size: usize) -> Result<Vec<BigUint>, Error> {
        let totals = self.totals_up_to(&self.unit_weights(), max_size)?;
        Ok(totals.iter().map(|total| total.numerator().clone()).collect())
    }

    fn total(&self, weights: &[Fraction]) -> Result<Fraction, Error> {
        self.check_sized()?;
        let is_finite_window = self.is_countable() && self.q_size.is_none();
        if self.exact_size().is_none() && !is_finite_window {
            return refuse("these objects are counted at one size; give one");
        }
        let sizes = match self.narrowed_sizes() {
            Err(Error::Empty(_)) => return Ok(0.into()),
            sizes => sizes?,
        };
        self.total_in(&self.weighted_tables(weights, *sizes.end())?, sizes)
    }

    fn totals_up_to(&self, weights: &[Fraction], max_size: usize) -> Result<Vec<Fraction>, Error> {
        let tables = self.weighted_tables(weights, max_size)?;
        // The largest come first, so that a refusal does not follow a long wait.
        let mut totals = Vec::new();
        for size in (0..=max_size).rev() {
            totals.push(self.total_in(&tables, size..=size)?);
        }
        totals.reverse();
        Ok(totals)
    }

    pub(crate) fn weighted_tables(
        &self,
        weights: &[Fraction],
        size: usize,
    ) -> Result<WeightedTables, Error> {
        if self.q_size.is_some() {
            return refuse("a q-size has no weights and no composition; leave them out");
        }
        if let Some(tolerance) = self.tolerance.filter(|_| size > 2 * TRIAL_SIZE)
            && let Some(Limits(limits)) = self.limits(tolerance, size)?
        {
            let trial = self.counter().weighted_tables(weights, TRIAL_SIZE)?;
            trial.foresee_total_weight_with(size, &limits)?;
        }
        self.counter().weighted_tables(weights, size)
    }

    /// With a tolerance there is only one of the `sizes`.
    fn total_in(
        &self,
        tables: &WeightedTables,
        sizes: RangeInclusive<usize>,
    ) -> Result<Fraction, Error> {
        let Some(tolerance) = self.tolerance else { return tables.total_weight(sizes) };
        let size = *sizes.end();
        match self.limits(tolerance, size)? {
            Some(Limits(limits)) => tables.total_weight_with(size, &limits, &*self.progress),
            None => Ok(0.into()),
        }
    }

    /// The allowed numbers of each atom that has a target, unless given numbers rule the size out.
    pub(crate) fn limits(
        &self,
        tolerance: Tolerance,
        size: usize,
    ) -> Result<Option<Limits>, Error> {
        let targets = match self.targets(size) {
            Err(Error::Empty(_)) => return Ok(None),
            targets => targets?,
        };
        let mut limits = Vec::new();
        for (atom, frequency) in targets {
            let [least, most] = tolerance.check()?.counts(frequency, size as f64);
            limits.push((atom, least as usize..=most as usize));
        }
        Ok(Some(Limits(limits)))
    }

    /// Each atom that has a target, with its share of `size`.
    fn targets(&self, size: usize) -> Result<Vec<(usize, f64)>, Error> {
        let mut targets: Vec<(usize, f64)> = Vec::new();
        for (name, frequency) in self.frequencies.iter().chain(&self.shares_of_atom_counts(size)?) {
            let (atom, name) = (self.atom_called(name)?, quote(name));
            if targets.iter().any(|&(other, _)| other == atom) {
                return refuse(format!("{name} has two frequencies or numbers; give one"));
            }
            if frequency.is_nan() || *frequency < 0.0 {
                return refuse(format!("the frequency of {name} is {frequency:?}; use 0 to 1"));
            }
            targets.push((atom, *frequency));
        }
        let sum: f64 = targets.iter().map(|&(_, frequency)| frequency).sum();
        if targets.is_empty() {
            return refuse("a tolerance needs target frequencies; give some, or leave it out");
        }
        if sum > 1.0 + SUM_ABOVE {
            return refuse(format!("the frequencies sum to {:?}, above 1; lower them", sum as f32));
        }
        if self.covers_every_atom(targets.len()) && sum >= 1.0 - SUM_BELOW {
            for (_, frequency) in &mut targets {
                *frequency /= sum;
            }
        }
        Ok(targets)
    }

    /// The [given numbers of atoms](Self::with_atom_count), as shares of `size`.
    pub(crate) fn shares_of_atom_counts(&self, size: usize) -> Result<Vec<(String, f64)>, Error> {
        let mut sum = 0_usize;
        for (i, (name, count)) in self.atom_counts.iter().enumerate() {
            self.atom_called(name)?;
            if self.atom_counts[..i].iter().any(|(earlier, _)| earlier == name) {
                return refuse(format!("{} has two numbers; give one", quote(name)));
            }
            sum = sum.saturating_add(*count);
        }
        if sum > size || sum < size && self.size_of_atom_counts().is_some() {
            let reason =
                format!("the numbers of the atoms add up to {sum}, and the size is {size}");
            return Err(Error::Empty(format!("{reason}; change either")));
        }
        let share = |count: usize| count as f64 / size.max(1) as f64;
        Ok(self.atom_counts.iter().map(|(name, count)| (name.clone(), share(*count))).collect())
    }

    /// The size that the given numbers of atoms add up to, if every atom has one.
    pub(crate) fn size_of_atom_counts(&self) -> Option<usize> {
        let counts = self.atom_counts.iter().map(|&(_, count)| count);
        let is_complete = counts.len() > 0 && self.covers_every_atom(counts.len());
        is_complete.then(|| counts.fold(0, usize::saturating_add))
    }

    fn covers_every_atom(&self, named: usize) -> bool {
        named == self.used_atoms().len() && !self.spec.is_object_grammar()
    }

    fn unit_weights(&self) -> Vec<Fraction> {
        vec![1.into(); self.spec.atoms().len()]
    }

    /// The given weight of each atom of the specification, or else 1.
    pub(crate) fn exact_weights(&self) -> Result<Vec<Fraction>, Error> {
        let mut weights = vec![None; self.spec.atoms().len()];
        for (name, rounded) in &self.weights {
            let weight = match self.fractions.iter().find(|(other, _)| other == name) {
                Some((_, exact)) => exact.clone(),
                None => Fraction::try_from(*rounded).or_else(|_| {
                    refuse(format!("the weight of {} is {rounded:?}; use 0 or more", quote(name)))
                })?,
            };
            if weights[self.atom_called(name)?].replace(weight).is_some() {
                return refuse(format!("{} has two weights; give one", quote(name)));
            }
        }
        Ok(weights.into_iter().map(|weight| weight.unwrap_or(1.into())).collect())
    }
}
