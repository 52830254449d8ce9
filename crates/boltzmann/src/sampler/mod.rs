//! Boltzmann samplers.

mod attempts;
mod blocks;
mod budget;
mod grammar;
mod lattice;
mod laws;
mod method;
mod plan;
mod rejection;
mod target;
mod unsuited;
mod variates;

use std::ops::RangeInclusive;

use attempts::Found;
use bijecta_core::text::quote;
use bijecta_core::{Distribution, Error, Invalid, Rng};
use bijecta_recursive::descent::labelled_term;
use bijecta_spec::Term;
pub use method::Path;
pub use plan::Plan;
pub use target::MAX_SIZE;

use crate::model::Model;
use crate::tuning::Tuning;

/// An object may have this many times the choices for each atom that the first one found has.
const CHOICES_MARGIN: f64 = 1.1;

/// Draws the [`Term`]s of a [`Model`].
///
/// Objects of the same size have probabilities in proportion to their weights. So all are equally
/// likely with unit weights, and otherwise those with the same number of each atom are. This holds
/// up to floating-point rounding: each choice has its probability to about 10^−15.
///
/// Constructors tune the model, estimate the work, and find one object with a fixed seed, so that
/// [`sample`](Distribution::sample) is known to end.
#[derive(Clone, Debug)]
pub struct Sampler {
    plan: Plan,
    first: Found,
}

impl Sampler {
    /// The objects of exactly this `size`.
    ///
    /// The expected time is close to linear for most classes, and at most quadratic.
    ///
    /// # Errors
    ///
    /// As for [`with_sizes`](Self::with_sizes).
    pub fn with_size(model: &Model, size: usize) -> Result<Self, Error> {
        Self::with_sizes(model, size..=size)
    }

    /// The objects whose size is in a `window`. The law of the size within it is not specified.
    ///
    /// The expected time is linear for a window whose width is a fixed share of the size.
    ///
    /// # Errors
    ///
    /// [`Error::Empty`] if the class has no size in the window. Others if a size exceeds
    /// [`MAX_SIZE`](crate::MAX_SIZE), the frequencies cannot be reached, the tuning does not
    /// converge, or no object turns up; or if one sample would take more than 2·10^9 steps and more
    /// than 200 for each atom, with a window or a tolerance that would work.
    pub fn with_sizes(model: &Model, window: RangeInclusive<usize>) -> Result<Self, Error> {
        Self::from_plan(Plan::new(model, window)?)
    }

    /// The free sampler: the Boltzmann law of a `tuning`, given that the size is at most `largest`.
    ///
    /// # Errors
    ///
    /// If the tuning is asymptotic, if `largest` is below its mean size or above
    /// [`MAX_SIZE`](crate::MAX_SIZE), or if no object within the model's tolerance turns up.
    pub fn free(tuning: &Tuning, largest: usize) -> Result<Self, Error> {
        Self::from_plan(Plan::free(tuning, largest)?)
    }

    /// The sampler that a `plan` describes.
    ///
    /// # Errors
    ///
    /// If the plan is beyond the budget of [`with_sizes`](Self::with_sizes), or no object turns up.
    #[doc(hidden)]
    pub fn from_plan(plan: Plan) -> Result<Self, Error> {
        let first = plan.try_out()?;
        // Terms number their choices and labels with 32 bits.
        let largest = f64::from(u32::MAX) / (CHOICES_MARGIN * first.choices_per_atom + 1.0);
        Error::check_limit("size", plan.target.sizes.last() as usize, largest as usize)?;
        Ok(Self { plan, first })
    }

    /// How it draws, and at what predicted cost.
    #[doc(hidden)]
    pub fn plan(&self) -> &Plan {
        &self.plan
    }

    /// The nominal time that the attempts for the first object took, with the fixed seed. It is one
    /// draw from a geometric law, but shows a size that is much rarer than [`Plan::seconds`] assumes.
    #[doc(hidden)]
    pub fn first_seconds(&self) -> f64 {
        plan::SECONDS_PER_STEP * self.first.steps as f64
    }

    /// The least and the greatest size that may be drawn.
    pub fn sizes(&self) -> RangeInclusive<usize> {
        self.plan.target.sizes.first as usize..=self.plan.target.sizes.last() as usize
    }

    /// An estimate of the bytes that drawing one object takes, the object included.
    pub fn memory(&self) -> u64 {
        // The choices and their source, or the slack of their buffer; two copies to put them in
        // order; and the members that wait for their turn.
        let labels = if self.plan.spec.is_labelled() { 1.0 } else { 0.0 };
        let bytes_per_atom = 16.0 * (self.first.choices_per_atom + labels) + 16.0;
        (bytes_per_atom * self.plan.target.sizes.last() as f64) as u64
    }

    /// Checks the class, the size and the composition of `term`.
    ///
    /// # Errors
    ///
    /// Says which property it lacks.
    pub fn validate(&self, term: &Term) -> Result<(), Invalid> {
        term.validate(&self.plan.spec)?;
        let (size, sizes) = (term.size(), self.sizes());
        if !sizes.contains(&size) {
            let (least, most) = sizes.into_inner();
            Invalid::check_equal("size", size.to_string(), format!("{least}..{most}"))?;
        }
        let counts: Vec<u64> = term.atom_counts().into_iter().map(|count| count as u64).collect();
        self.plan.target.check_counts(&counts, size as u64).map_err(|(atom, [least, most])| {
            let (name, count) = (quote(&self.plan.spec.atoms()[atom]), counts[atom]);
            Invalid::new(format!("the count of {name} is {count}, not {least} to {most}"))
        })
    }
}

impl Distribution<Term> for Sampler {
    fn sample<R: Rng + ?Sized>(&self, rng: &mut R) -> Term {
        let (size, choices) = self.plan.method.run(&self.plan.target, rng);
        labelled_term(&self.plan.spec, choices, size as usize, rng)
    }
}
