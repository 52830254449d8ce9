//! Choosing how to draw, and predicting what that costs.

use std::fmt;
use std::ops::RangeInclusive;

use bijecta_core::Error;
use bijecta_spec::{Collection, Node, Spec};

use super::attempts::Found;
use super::blocks::Blocks;
use super::budget::{Estimate, budget};
use super::method::{Method, Path};
use super::rejection::Rejection;
use super::target::Target;
use crate::model::Model;
use crate::oracle::search::Point;
use crate::oracle::{Effort, Solution};
use crate::refusal::refuse;
use crate::shares::Response;
use crate::tuning::{Aim, Tuning, explain};

/// No tuning has the least size for its mean, so the mean is at least this much above it.
const ABOVE_LEAST: f64 = 0.25;

/// The nominal time of a step.
pub(super) const SECONDS_PER_STEP: f64 = 1e-8;

/// The steps for each atom that it takes to write an accepted object; and to do so with labels, or
/// with members to put in order.
const WRITING_STEPS: f64 = 1.5;
const ORDERING_STEPS: f64 = 10.0;

/// The first object may take this many times the estimated steps; but there is always time for the
/// first limit, and never for more than the second times the budget.
const PATIENCE: f64 = 100.0;
const LEAST_PATIENCE: f64 = 5e7;
const BUDGETS_OF_PATIENCE: f64 = 10.0;

/// Weights that miss their targets are tried if each mean count is within this many times the root
/// of the size from the tolerance.
const NEAR_MISS: f64 = 2.0;

/// A tuned way to draw the objects of a [`Model`], with a prediction of its cost.
///
/// Making a plan takes the tuning and a short pilot run with a fixed seed, so it depends only on its
/// arguments. [`Sampler::from_plan`](crate::Sampler::from_plan) goes on from there.
///
/// ```
/// use bijecta_boltzmann::{Model, Path, Plan};
///
/// let trees = Model::new(&"Tree = Z * MSet(Tree)".parse()?)?;
/// let plan = Plan::new(&trees, 100_000..=100_000)?;
/// assert_eq!(plan.path(), Path::Blocks);
/// assert!(plan.seconds() < 1.0);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone)]
pub struct Plan {
    pub(super) spec: Spec,
    pub(super) target: Target,
    pub(super) method: Method,
    estimate: Estimate,
    /// If the weights only come near their targets, why none meet them.
    miss: Option<Error>,
    /// Whether the structure of the class proves that the window has objects.
    has_objects: bool,
}

impl Plan {
    /// The cheapest way to draw the objects whose size is in a `window`.
    ///
    /// # Errors
    ///
    /// As [`Sampler::with_sizes`](crate::Sampler::with_sizes), except that no cost is too high.
    pub fn new(model: &Model, window: RangeInclusive<usize>) -> Result<Self, Error> {
        Self::among(model, window, Path::ALL)
    }

    /// The way along one `path`, whatever it costs.
    ///
    /// # Errors
    ///
    /// As [`new`](Self::new), and with the reason if the path does not apply.
    pub fn along(model: &Model, window: RangeInclusive<usize>, path: Path) -> Result<Self, Error> {
        Self::among(model, window, &[path])
    }

    fn among(model: &Model, window: RangeInclusive<usize>, paths: &[Path]) -> Result<Self, Error> {
        let target = Target::new(model, window)?;
        let least = model.sizes().least().unwrap_or(0);
        let aim = Aim::MeanSize(target.sizes.middle().max(least as f64 + ABOVE_LEAST));
        let mut tuned = model.tune(aim)?;
        // With a tolerance, any weights draw the right objects, and good ones only save attempts.
        if let Some(miss) = tuned.miss.as_ref().filter(|_| !is_near(&target, &tuned.response)) {
            return Err(miss.clone());
        }
        let plain = Rejection::new(model, &mut tuned.point).map_err(|f| explain(f, aim))?;
        let (per_size, method) = cheapest(model, &tuned.point.solution, &target, &plain, paths)?;
        Ok(Self {
            spec: model.spec.clone(),
            estimate: Estimate::new(&model.system, per_size, &target, &tuned.response),
            miss: tuned.miss.or(tuned.point.obstacle.map(|obstacle| explain(obstacle, aim))),
            has_objects: model.sizes().is_decided(target.sizes.first as usize),
            target,
            method,
        })
    }

    /// That of [`Sampler::free`](crate::Sampler::free).
    pub(super) fn free(tuning: &Tuning, largest: usize) -> Result<Self, Error> {
        let (model, x) = (&tuning.model, tuning.parameter());
        let Some(mean) = tuning.mean_size() else {
            return refuse("a free sampler needs a mean size; tune to one, or give a window");
        };
        if mean > largest as f64 {
            return refuse(format!(
                "the mean size is {mean:.3e}, above {largest}; use a smaller one"
            ));
        }
        let target = Target::new(model, 0..=largest)?;
        let rejection = Point::new(&model.system, &tuning.weights, x, &Effort::default())
            .and_then(|mut point| Rejection::new(model, &mut point))
            .map_err(|failure| explain(failure, Aim::Parameter(x)))?;
        Ok(Self {
            spec: model.spec.clone(),
            target,
            method: Method::Rejection(rejection),
            estimate: Estimate { steps: mean, verdict: Ok(()) },
            miss: None,
            has_objects: true,
        })
    }

    /// How the size is reached.
    pub fn path(&self) -> Path {
        self.method.path()
    }

    /// The predicted time of one sample, on a nominal machine. Building the sampler takes up to as
    /// much again.
    ///
    /// It is meant to be right within a factor of three or so, unless the size is much rarer than
    /// its neighbours. It is infinite if no object has the composition.
    pub fn seconds(&self) -> f64 {
        let is_unordered = |class| match *self.spec.node(class) {
            Node::Collection { kind, .. } => kind != Collection::Sequence,
            _ => false,
        };
        let is_plain = !self.spec.is_labelled() && !self.spec.classes().any(is_unordered);
        let per_atom = if is_plain { WRITING_STEPS } else { ORDERING_STEPS };
        SECONDS_PER_STEP * (self.estimate.steps + per_atom * self.target.sizes.middle())
    }

    /// Checks the budget, and proves that sampling ends by finding one object.
    pub(super) fn try_out(&self) -> Result<Found, Error> {
        self.estimate.verdict.clone()?;
        let most = BUDGETS_OF_PATIENCE * budget(self.target.sizes);
        let patience = match self.miss {
            Some(_) => LEAST_PATIENCE,
            None => (PATIENCE * self.estimate.steps).clamp(LEAST_PATIENCE, most),
        };
        let tried = match self.method.find_one(&self.target, patience as u64) {
            Ok(found) => return Ok(found),
            Err(tried) => tried,
        };
        if let Some(miss) = &self.miss {
            return Err(miss.clone());
        }
        refuse(if self.target.has_tolerance() {
            format!(
                "none of {tried} draws had the right size and composition; use a larger tolerance \
                 or a wider window"
            )
        } else {
            let exists = if self.has_objects { ", although the class has it" } else { "" };
            format!(
                "none of {tried} draws had the right size{exists}; use a wider window, or count \
                 tables"
            )
        })
    }
}

/// The fewest steps for each draw of a right size along any of `paths`, and the method that takes
/// them. All but the blocks build on the `plain` sampler.
fn cheapest(
    model: &Model,
    solution: &Solution,
    target: &Target,
    plain: &Rejection,
    paths: &[Path],
) -> Result<(f64, Method), Error> {
    let (mut best, mut least_work, mut unsuited) = (None, f64::INFINITY, "");
    for path in paths {
        let method = match path {
            Path::Blocks => Blocks::new(model, solution, target).map(Box::new).map(Method::Blocks),
            Path::Stretch => plain.with_stretch(solution, target.sizes).map(Method::Rejection),
            Path::Spares => plain.with_spares(solution, target.sizes).map(Method::Rejection),
            Path::Rejection => Ok(Method::Rejection(plain.clone())),
        };
        match method {
            Ok(method) => {
                let work = method.work(target, least_work);
                if best.is_none() || work < least_work {
                    (best, least_work) = (Some(method), work);
                }
            }
            Err(reason) => unsuited = reason.explanation(),
        }
    }
    match best {
        Some(method) => Ok((least_work, method)),
        None => refuse(format!("this path does not apply, as {unsuited}; use another")),
    }
}

/// Whether weights with this `response` have a fair chance to meet the tolerance of `target`.
fn is_near(target: &Target, response: &Response) -> bool {
    let Some(tolerance) = target.tolerance else { return false };
    let size = target.sizes.middle();
    target.frequencies.iter().zip(&response.shares).all(|(&(_, frequency), share)| {
        let ([least, most], slack) = (tolerance.counts(frequency, size), NEAR_MISS * size.sqrt());
        (least - slack..=most + slack).contains(&(share * size))
    })
}

impl fmt::Debug for Plan {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Plan");
        fields.field("spec", &self.spec).field("path", &self.path());
        fields.field("seconds", &self.seconds()).finish_non_exhaustive()
    }
}
