//! The choice of method. It depends on the query alone, so that a seed keeps its objects.

use std::ops::RangeInclusive;

use bijecta_boltzmann::Sampler;
use bijecta_core::Error;
use bijecta_recursive::TermMethod;
use bijecta_spec::Spec;

use crate::class::{Class, Engine};
use crate::costs::{Candidate, Cost, QUICK_SECONDS};
use crate::method::Method;
use crate::query::{Query, refuse};

/// A Boltzmann sampler whose first object takes this many times its prediction has met a size that
/// is rarer than its neighbours.
const RARE_SIZE: f64 = 5.0;

/// A size that a refusal offers is predicted to take at most so many seconds.
const WORTH_OFFERING: f64 = 30.0;

impl Class {
    /// The objects of exactly this `size`, all equally likely.
    ///
    /// # Errors
    ///
    /// As [`Query::class`].
    pub fn with_size(spec: &Spec, size: usize) -> Result<Self, Error> {
        Query::new(spec).with_size(size).class()
    }

    /// The objects whose size is in a `window`. Those of one size are equally likely, and in a
    /// finite class all are.
    ///
    /// # Errors
    ///
    /// As [`Query::class`].
    pub fn with_sizes(spec: &Spec, window: RangeInclusive<usize>) -> Result<Self, Error> {
        Query::new(spec).with_sizes(window).class()
    }
}

impl Query {
    /// The sampler, by the method that was asked for, or else by the one that suits: exact tables
    /// if they take under about a second, and otherwise the one with the quickest first sample.
    ///
    /// # Errors
    ///
    /// [`Error::Empty`] if there is no object. Others if the size is missing, if the method does
    /// not cover the query, or if it would take too long or too much memory.
    pub fn class(&self) -> Result<Class, Error> {
        self.check_sized()?;
        Ok(Class { query: self.clone(), engine: self.engine()? })
    }

    fn engine(&self) -> Result<Engine, Error> {
        if let Some(q_size) = self.q_size {
            return Ok(Engine::Derivations(self.derivations(q_size)?));
        }
        if self.is_finite() && self.method != Some(Method::Boltzmann) {
            if self.sizes().is_none() {
                return refuse(
                    "the class is finite, so it has no Boltzmann parameter and no mean size to \
                     tune; give a size, a window or neither",
                );
            }
            if let Some(tolerance) = self.tolerance {
                let (free, limits) = self.proposals_and_limits(tolerance)?;
                return Ok(Engine::Limited(Box::new(free.class()?), limits));
            }
            if !self.frequencies.is_empty() {
                return refuse(
                    "the class is finite, so no weights are tuned to its frequencies; add a \
                     tolerance, or give weights or a composition",
                );
            }
        }
        match self.method {
            Some(method) => self.by(method),
            None => self.by_default(),
        }
    }

    /// The method that suits, as the table in `docs/methods.md` has it.
    fn by_default(&self) -> Result<Engine, Error> {
        if self.sizes().is_none() || self.tolerance.is_some() {
            return self.by(Method::Boltzmann);
        }
        if !self.is_countable() {
            // Each method has its own law of the size in a window, so cost must not decide.
            return self.by_boltzmann_or_else_scaled();
        }
        if !self.frequencies.is_empty() {
            // One tuning serves every prediction, and whichever method is taken.
            return match self.with_tuned_weights() {
                Ok(tuned) => tuned.engine(),
                Err(_) => self.by(Method::Boltzmann),
            };
        }
        if self.is_weighted() {
            if let Some(terms) = self.quick_weighted_terms()? {
                return Ok(Engine::Weighted(terms, TermMethod::default()));
            }
        } else if let Some(window) = self.quick_window()? {
            return Ok(Engine::Terms(window, TermMethod::default()));
        }
        self.by_cost()
    }

    fn by(&self, method: Method) -> Result<Engine, Error> {
        match method {
            Method::Tables(_) if !self.is_countable() => refuse(format!(
                "the method {method} draws one size, with any composition; use the method boltzmann"
            )),
            Method::Tables(method) if self.is_weighted() => {
                Ok(Engine::Weighted(self.weighted_terms()?.using(method)?, method))
            }
            Method::Tables(method) => Ok(Engine::Terms(self.window()?.using(method)?, method)),
            Method::Boltzmann => Ok(Engine::Boltzmann(Box::new(self.boltzmann_sampler()?))),
            Method::Scaled => Ok(Engine::Scaled(self.scaled_sampler()?)),
        }
    }

    fn by_boltzmann_or_else_scaled(&self) -> Result<Engine, Error> {
        match self.by(Method::Boltzmann) {
            settled @ (Ok(_) | Err(Error::Empty(_))) => settled,
            Err(refusal) => self.by(Method::Scaled).map_err(|_| refusal),
        }
    }

    /// The method with the quickest first sample, among those that do not give up.
    fn by_cost(&self) -> Result<Engine, Error> {
        let mut candidates = self.candidates(QUICK_SECONDS)?.into_iter().peekable();
        let (mut refusals, mut slow) = (Vec::new(), None);
        while let Some(Candidate { cost, plan }) = candidates.next() {
            let built = match plan {
                Some(plan) => Sampler::from_plan(plan).map(|s| Engine::Boltzmann(Box::new(s))),
                None => self.by(cost.method),
            };
            let next = candidates.peek().map_or(f64::INFINITY, |next| next.cost.first_sample());
            match built {
                // It is kept in case the others refuse.
                Ok(Engine::Boltzmann(sampler))
                    if sampler.first_seconds() > next.max(RARE_SIZE * cost.each) =>
                {
                    slow = Some(Engine::Boltzmann(sampler));
                }
                settled @ (Ok(_) | Err(Error::Empty(_))) => return settled,
                // Another method would make the objects of a seed depend on the machine's memory.
                Err(refusal) if self.lacks_memory_for(cost.method) => return Err(refusal),
                Err(refusal) => refusals.push((cost.method, refusal)),
            }
        }
        slow.map_or_else(|| self.last_resort(refusals), Ok)
    }

    /// Once every candidate has given one of `refusals`: the method that reaches furthest, or else
    /// its reason, with a size that works.
    fn last_resort(&self, refusals: Vec<(Method, Error)>) -> Result<Engine, Error> {
        let tried: Vec<Method> = refusals.iter().map(|&(method, _)| method).collect();
        // The Boltzmann method also names a window if one would do.
        let has_tuning = !self.is_finite() && !self.spec.is_object_grammar();
        let furthest = if has_tuning { Method::Boltzmann } else { Method::Scaled };
        let cause = match refusals.into_iter().find(|&(method, _)| method == furthest) {
            Some((_, refusal)) => refusal,
            None => match self.by(furthest) {
                // It was passed over for a method that then failed.
                Ok(engine) => return Ok(engine),
                Err(refusal) => refusal,
            },
        };
        match (self.smaller_size(&tried), cause) {
            // Sizes below a method's own limit may be out of its reach too, so that is not named.
            (Some(size), Error::TooLarge { what, value, .. }) if what.starts_with("size") => {
                refuse(format!(
                    "size {value} is beyond the limit of every method (size {size} works)"
                ))
            }
            (Some(size), cause) => {
                refuse(format!("no method reaches this size (size {size} works): {cause}"))
            }
            (None, cause) => Err(cause),
        }
    }

    /// A smaller size that is predicted to be within the reach of a method, other than those that
    /// have `failed` against their prediction.
    fn smaller_size(&self, failed: &[Method]) -> Option<usize> {
        let is_in_reach =
            |cost: &Cost| !failed.contains(&cost.method) && cost.first_sample() <= WORTH_OFFERING;
        // Round sizes, each a tenth of the last, keep the search short.
        let asked = *self.sizes()?.start();
        for digits in (0..=asked.checked_sub(1)?.checked_ilog10()?).rev() {
            let round = 10_usize.pow(digits);
            let size = match self.existing_sizes() {
                Some(existing) => existing.at_or_below(round)?,
                None => round,
            };
            if self.clone().with_size(size).costs().is_ok_and(|costs| costs.iter().any(is_in_reach))
            {
                return Some(size);
            }
        }
        None
    }
}
