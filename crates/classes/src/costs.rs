//! What each method is predicted to take. No clock is read: the figures count steps, at the rates
//! of the machine of `docs/performance.md`, so they are the same everywhere.

use std::cmp::Ordering;

use bijecta_boltzmann::{Plan, Sizes};
use bijecta_core::Error;
use bijecta_recursive::normal_form::NormalForm;
use bijecta_recursive::{Counter, TermMethod};
use bijecta_spec::{Collection, Node};

use crate::method::Method;
use crate::query::{Query, refuse};
use crate::window::Window;

pub(crate) const TABLES: Method = Method::Tables(TermMethod::Boustrophedon);

/// Tables within both of these are preferred to any quicker method, as they are exact.
pub(crate) const QUICK_SECONDS: f64 = 1.0;
pub(crate) const QUICK_BYTES: u64 = 256 << 20;

/// Nobody minds a wait of so many seconds, so among first samples within it the later ones decide.
const UNNOTICED: f64 = 0.2;

/// The seconds that tuning can take for a multiset of a finite class.
const SLOW_TUNING: f64 = 1.0;

/// The seconds for each atom to draw a term from the top down.
const DESCENT: f64 = 250e-9;

/// Exact powersets are drawn through tables for ranking, which take this many times the counts.
const RANKING_POWERSETS: f64 = 3.0;

/// The least that one entry of those takes.
const RANKING_ENTRY_BYTES: f64 = 40.0;

/// The seconds that a method is predicted to take, to a small factor.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Cost {
    /// The method.
    pub method: Method,
    /// The time before the first sample.
    pub setup: f64,
    /// The mean time of each sample.
    pub each: f64,
}

impl Cost {
    pub(crate) fn first_sample(&self) -> f64 {
        self.setup + self.each
    }
}

/// A method that is foreseen to serve, with the work that its prediction has already done.
pub(crate) struct Candidate {
    pub cost: Cost,
    pub plan: Option<Plan>,
}

/// A method that takes longer to start than the one in use, but less time in all for many samples.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Advice {
    /// The method.
    pub method: Method,
    /// About how many samples it takes to catch up.
    pub from_samples: u64,
}

impl Advice {
    /// A gain of less than this factor is within the error of the predictions.
    const CLEAR_GAIN: f64 = 2.0;

    /// The method that catches up soonest with the one `in_use`.
    pub(crate) fn against(in_use: Method, costs: &[Cost]) -> Option<Self> {
        let in_use = if in_use.is_exact() { TABLES } else { in_use };
        let own = costs.iter().find(|cost| cost.method == in_use)?;
        let quicker = costs.iter().filter(|other| other.each * Self::CLEAR_GAIN < own.each);
        let advice = |other: &Cost| {
            let samples = (other.setup - own.setup) / (own.each - other.each);
            Self { method: other.method, from_samples: samples.ceil().max(1.0) as u64 }
        };
        quicker.map(advice).min_by_key(|advice| advice.from_samples)
    }
}

impl Query {
    /// The cost of each method that is foreseen to draw these objects, in order of preference: the
    /// quickest first sample, and then the quickest later ones.
    ///
    /// # Errors
    ///
    /// [`Error::Empty`] if the class skips the sizes. Others if there are none, or if the weights
    /// or the frequencies are wrong.
    pub fn costs(&self) -> Result<Vec<Cost>, Error> {
        Ok(self.candidates(0.0)?.into_iter().map(|candidate| candidate.cost).collect())
    }

    /// The methods in order of preference, where tables are known to take `tables_at_least`.
    pub(crate) fn candidates(&self, tables_at_least: f64) -> Result<Vec<Candidate>, Error> {
        self.narrowed_sizes()?;
        self.atom_weights()?;
        let mut candidates = Vec::new();
        if let Ok(mut tables) = self.candidate(TABLES) {
            tables.cost.setup = tables.cost.setup.max(tables_at_least);
            candidates.push(tables);
        }
        candidates.extend(self.candidate(Method::Scaled).ok());
        let is_sooner = |other: &Candidate| other.cost.first_sample() < SLOW_TUNING;
        if !(candidates.iter().any(is_sooner) && self.may_tune_slowly()) {
            candidates.extend(self.candidate(Method::Boltzmann).ok());
        }
        let key = |cost: Cost| (cost.first_sample().max(UNNOTICED), cost.each);
        candidates.sort_by(|a, b| key(a.cost).partial_cmp(&key(b.cost)).unwrap_or(Ordering::Equal));
        Ok(candidates)
    }

    /// Whether there is an unbounded multiset of a finite class. Its parameter can be so near 1
    /// that predicting the Boltzmann method takes longer than drawing by another.
    fn may_tune_slowly(&self) -> bool {
        self.spec.reachable().into_iter().any(|class| match *self.spec.node(class) {
            Node::Collection { kind: Collection::Multiset, member, max: None, .. } => {
                Sizes::of(&self.spec.starting_at(member)).is_ok_and(|sizes| sizes.is_finite())
            }
            _ => false,
        })
    }

    /// The objects from count tables, if those are quick. Their later rows can belie the first, so
    /// the prediction is renewed as they are built.
    pub(crate) fn quick_window(&self) -> Result<Option<Window>, Error> {
        if !self.table_seconds(QUICK_BYTES).is_ok_and(|seconds| seconds <= QUICK_SECONDS) {
            return Ok(None);
        }
        let sizes = self.narrowed_sizes()?;
        let seconds = QUICK_SECONDS / self.ranking_factor();
        let tables = self.counter().tables_within(*sizes.end(), seconds)?;
        tables.map(|tables| Window::new(&self.keep(tables), sizes)).transpose()
    }

    fn candidate(&self, method: Method) -> Result<Candidate, Error> {
        let sizes = self.narrowed_sizes()?;
        let descent = DESCENT * *sizes.end() as f64;
        let (setup, each, plan) = match method {
            Method::Tables(_) if !self.is_countable() => {
                return refuse("count tables draw one size, with any composition");
            }
            Method::Tables(_) if self.is_weighted() => {
                (self.weighted_table_seconds(Counter::DEFAULT_MEMORY_LIMIT)?, descent, None)
            }
            Method::Tables(_) => {
                (self.table_seconds(Counter::DEFAULT_MEMORY_LIMIT)?, descent, None)
            }
            Method::Scaled => (self.scaled_cost()?.seconds, descent, None),
            Method::Boltzmann => {
                let plan = Plan::new(&self.model()?, self.sizes().unwrap_or(sizes))?;
                // Its constructor draws one object, to know that there are some.
                (plan.seconds(), plan.seconds(), Some(plan))
            }
        };
        Ok(Candidate { cost: Cost { method, setup, each }, plan })
    }

    /// The time of tables that may take so many `bytes`. The query's own limit plays no part, as it
    /// may come from the machine.
    fn table_seconds(&self, bytes: u64) -> Result<f64, Error> {
        let size = *self.narrowed_sizes()?.end();
        if RANKING_ENTRY_BYTES * self.ranking_entries(size)? > bytes as f64 {
            return refuse("the tables that draw powersets exactly would take too much memory");
        }
        let counter = Counter::new(&self.spec).with_memory_limit(bytes);
        Ok(counter.predicted_seconds(size)? * self.ranking_factor())
    }

    /// The entries of the tables through which powersets are drawn: one for each size, each size of
    /// a member, and each number of members that a bound tells apart. The counts do not foretell
    /// them, and are built first.
    fn ranking_entries(&self, size: usize) -> Result<f64, Error> {
        let mut entries = 0.0;
        if self.has_powerset() {
            let shapes = NormalForm::new(&self.spec, size)?.shapes.into_iter().flatten();
            for shape in shapes.filter(|shape| shape.kind == Collection::Powerset) {
                let members = Sizes::of(&self.spec.starting_at(shape.member))?;
                let largest = members.at_or_below(size).unwrap_or(0) as f64;
                let pairs = largest * (size as f64 - largest / 2.0);
                entries += (shape.bounds.settled() + 1) as f64 * pairs;
            }
        }
        Ok(entries)
    }

    fn has_powerset(&self) -> bool {
        let is_powerset = |class| {
            matches!(self.spec.node(class), Node::Collection { kind: Collection::Powerset, .. })
        };
        self.spec.reachable().into_iter().any(is_powerset)
    }

    /// The time of all the tables for drawing, over that of the counts.
    fn ranking_factor(&self) -> f64 {
        if self.has_powerset() { 1.0 + RANKING_POWERSETS } else { 1.0 }
    }

    /// Whether it may be the query's own memory limit that made `method` refuse.
    pub(crate) fn lacks_memory_for(&self, method: Method) -> bool {
        match method {
            Method::Tables(_) => self.memory_limit < Counter::DEFAULT_MEMORY_LIMIT,
            Method::Scaled => self.scaled_cost().is_ok_and(|cost| !self.has_room_for(cost.bytes)),
            Method::Boltzmann => false,
        }
    }
}
