//! The sampler of a query, whichever method it uses.

use bijecta_boltzmann::Sampler;
use bijecta_core::{Distribution, Family, Invalid, Rng, Statistic};
use bijecta_recursive::{Derivations, TermMethod, WeightedTerms};
use bijecta_spec::{Spec, Term};

use crate::costs::Advice;
use crate::limited::Limits;
use crate::method::Method;
use crate::query::Query;
use crate::window::Window;

/// Draws the objects that a [`Query`] asks for.
#[derive(Clone, Debug)]
pub struct Class {
    pub(crate) query: Query,
    pub(crate) engine: Engine,
}

#[derive(Clone, Debug)]
pub(crate) enum Engine {
    Terms(Window, TermMethod),
    Weighted(WeightedTerms, TermMethod),
    Derivations(Derivations),
    Boltzmann(Box<Sampler>),
    Scaled(bijecta_scaled::Sampler),
    /// Draws from the class until an object is within the limits.
    Limited(Box<Class>, Limits),
}

impl Class {
    /// The specification.
    pub fn spec(&self) -> &Spec {
        self.query.spec()
    }

    /// The method that draws.
    pub fn method(&self) -> Method {
        match self.engine {
            Engine::Terms(_, method) | Engine::Weighted(_, method) => Method::Tables(method),
            Engine::Derivations(_) => Method::Tables(TermMethod::default()),
            Engine::Boltzmann(_) => Method::Boltzmann,
            Engine::Scaled(_) => Method::Scaled,
            Engine::Limited(ref free, _) => free.method(),
        }
    }

    /// Another method that is predicted to be quicker for many samples, if there is one.
    pub fn advice(&self) -> Option<Advice> {
        Advice::against(self.method(), &self.query.costs().ok()?)
    }

    /// For the scaled method: a bound on the relative error that one choice adds to the probability
    /// of an object, found as its tables were computed.
    pub fn error_bound(&self) -> Option<f64> {
        match &self.engine {
            Engine::Scaled(sampler) => Some(sampler.error_bound()),
            Engine::Limited(free, _) => free.error_bound(),
            _ => None,
        }
    }

    /// The size of the largest object.
    pub fn size(&self) -> usize {
        match &self.engine {
            Engine::Terms(terms, _) => terms.size(),
            Engine::Weighted(terms, _) => terms.size(),
            Engine::Derivations(derivations) => derivations.size(),
            Engine::Boltzmann(sampler) => *sampler.sizes().end(),
            Engine::Scaled(sampler) => sampler.size(),
            Engine::Limited(free, _) => free.size(),
        }
    }

    /// Whether all the objects are equally likely. It is false with weights, and in a window of an
    /// infinite class.
    pub fn is_uniform(&self) -> bool {
        self.query.is_countable() && !self.query.is_weighted()
    }

    /// Checks that `term` is one of the objects.
    ///
    /// # Errors
    ///
    /// Says which property it lacks.
    pub fn validate(&self, term: &Term) -> Result<(), Invalid> {
        match &self.engine {
            Engine::Terms(terms, _) => terms.validate(term),
            Engine::Weighted(terms, _) => terms.validate(term),
            Engine::Derivations(derivations) => derivations.validate(term),
            Engine::Boltzmann(sampler) => sampler.validate(term),
            Engine::Scaled(sampler) => sampler.validate(term),
            Engine::Limited(free, limits) => {
                free.validate(term).and_then(|()| limits.validate(term))
            }
        }
    }

    /// Named measurements of a term, with their exact laws where tables know them.
    pub fn statistics(&self) -> Vec<Statistic<Term>> {
        match &self.engine {
            Engine::Terms(terms, _) => terms.statistics(),
            Engine::Derivations(derivations) => derivations.statistics(),
            Engine::Weighted(..)
            | Engine::Boltzmann(_)
            | Engine::Scaled(_)
            | Engine::Limited(..) => self.statistics_without_tables(),
        }
    }

    fn statistics_without_tables(&self) -> Vec<Statistic<Term>> {
        // The laws let a test compare this method with the exact one.
        if self.is_uniform()
            && let Ok(Some(terms)) = self.query.quick_window()
        {
            return terms.statistics();
        }
        let mut statistics = self.spec().statistics();
        if self.query.exact_size().is_none() {
            statistics.push(Statistic::new("size", |term: &Term| term.size() as f64));
        }
        statistics
    }

    /// As `sample`, but compiled here, once, and not in the crate of each type and generator.
    pub(crate) fn sample_dyn(&self, rng: &mut dyn Rng) -> Term {
        self.sample(rng)
    }

    /// An upper estimate of the bytes that drawing one object takes, the object included.
    pub fn memory(&self) -> u64 {
        match &self.engine {
            Engine::Terms(terms, _) => terms.memory(),
            Engine::Weighted(terms, _) => terms.memory(),
            Engine::Derivations(derivations) => derivations.memory(),
            Engine::Boltzmann(sampler) => sampler.memory(),
            Engine::Scaled(sampler) => sampler.memory(),
            Engine::Limited(free, _) => free.memory(),
        }
    }

    /// An upper estimate of the bytes of the tables that the first draw builds for all.
    pub fn shared_memory(&self) -> u64 {
        match &self.engine {
            Engine::Terms(terms, _) => terms.shared_memory(),
            Engine::Weighted(terms, _) => terms.shared_memory(),
            Engine::Derivations(derivations) => derivations.shared_memory(),
            Engine::Boltzmann(_) | Engine::Scaled(_) => 0,
            Engine::Limited(free, _) => free.shared_memory(),
        }
    }
}

impl Distribution<Term> for Class {
    fn sample<R: Rng + ?Sized>(&self, rng: &mut R) -> Term {
        match &self.engine {
            Engine::Terms(terms, _) => terms.sample(rng),
            Engine::Weighted(terms, _) => terms.sample(rng),
            Engine::Derivations(derivations) => derivations.sample(rng),
            Engine::Boltzmann(sampler) => sampler.sample(rng),
            Engine::Scaled(sampler) => sampler.sample(rng),
            Engine::Limited(free, limits) => loop {
                let term = free.sample(rng);
                if limits.allow(&term) {
                    return term;
                }
            },
        }
    }
}
