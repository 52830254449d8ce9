//! The public sampler.

use std::fmt;
use std::ops::RangeInclusive;
use std::sync::Arc;

use bijecta_core::text::quote;
use bijecta_core::{Distribution, Error, Invalid, Rng};
use bijecta_spec::{Spec, Term};

use crate::coefficients::Coefficients;
use crate::cost::{Cost, MAX_SIZE};
use crate::draw;
use crate::equations::Equations;
use crate::pick::pick;
use crate::wide::Wide;

/// The weights that an atom may have.
const WEIGHTS: RangeInclusive<f64> = 1e-30..=1e30;

/// How far beyond a size without objects the next one is sought.
const LOOKAHEAD: usize = 1000;

/// Draws the [`Term`]s of the start class of a [`Spec`]. Clones share their tables.
///
/// The tables take O(n log² n) steps for each product and collection, and a draw takes O(n log n).
/// An object that takes k choices has its probability to a relative error of k times
/// [`error_bound`](Self::error_bound), but for the 2^−53 to which each choice is resolved.
#[derive(Clone)]
pub struct Sampler {
    coefficients: Arc<Coefficients>,
    window: RangeInclusive<usize>,
    /// Each size of the window that has objects, from the greatest, with their total weight.
    sizes: Arc<[(usize, Wide)]>,
}

impl Sampler {
    /// The objects with `size` atoms, or those of that size in an object grammar, all equally
    /// likely.
    ///
    /// # Errors
    ///
    /// [`Error::Empty`] if there is none. Others if the size exceeds [`MAX_SIZE`], the tables would
    /// take more than 1 GiB or about five minutes, or the counts of a powerset lose too many digits.
    pub fn with_size(spec: &Spec, size: usize) -> Result<Self, Error> {
        Self::with_weights(spec, size..=size, &vec![1.0; spec.atoms().len()])
    }

    /// The objects whose size is in a `window`, each in proportion to the product of the weights of
    /// its atoms, whatever its size. There is one weight for each of [`Spec::atoms`].
    ///
    /// # Errors
    ///
    /// As [`with_size`](Self::with_size), or if a weight is missing or outside 10^−30 to 10^30.
    pub fn with_weights(
        spec: &Spec,
        window: RangeInclusive<usize>,
        weights: &[f64],
    ) -> Result<Self, Error> {
        let (equations, weights, _) = prepare(spec, &window, weights)?;
        let coefficients = Coefficients::new(equations, weights)?;
        let (mut sizes, mut labellings) = (Vec::new(), Wide::ONE);
        for size in window.clone() {
            // Only the ratios of the factorials matter.
            if spec.is_labelled() && size > *window.start() {
                labellings = labellings.times(size as f64);
            }
            let weight = coefficients.start().get(size) * labellings;
            if !weight.is_zero() {
                sizes.push((size, weight));
            }
        }
        if sizes.is_empty() {
            let reason = format!("no object has size {}", describe(&window));
            return Err(Error::empty(reason, "size", nearest_sizes(&coefficients)));
        }
        sizes.reverse();
        Ok(Self { coefficients: Arc::new(coefficients), window, sizes: sizes.into() })
    }

    /// What [`with_weights`](Self::with_weights) would take. The figures come from the equations
    /// alone, so they are quick, and the same on every machine.
    ///
    /// # Errors
    ///
    /// If the weights are wrong, or the size, the memory or the time is beyond its limit.
    #[doc(hidden)]
    pub fn cost(
        spec: &Spec,
        window: RangeInclusive<usize>,
        weights: &[f64],
    ) -> Result<Cost, Error> {
        Ok(prepare(spec, &window, weights)?.2)
    }

    /// Checks that there is one weight for each atom, and that each is in range.
    #[doc(hidden)]
    pub fn check_weights(spec: &Spec, weights: &[f64]) -> Result<(), Error> {
        if weights.len() != spec.atoms().len() {
            let (given, atoms) = (weights.len(), spec.atoms().len());
            let message = format!("there are {given} weights for {atoms} atoms; give one for each");
            return Err(Error::Parameters(message));
        }
        if let Some(atom) = weights.iter().position(|weight| !WEIGHTS.contains(weight)) {
            let (name, weight) = (quote(&spec.atoms()[atom]), weights[atom]);
            let message = format!("the weight of {name} is {weight:?}; use 1e-30 to 1e30");
            return Err(Error::Parameters(message));
        }
        Ok(())
    }

    /// The size of the largest object.
    pub fn size(&self) -> usize {
        self.sizes[0].0
    }

    /// Each size of the window that has objects, in increasing order, with the natural logarithm of
    /// their number or their total weight. Weights that favour no object are taken as 1.
    #[doc(hidden)]
    pub fn log_counts(&self) -> impl Iterator<Item = (usize, f64)> {
        let is_labelled = self.coefficients.equations.spec.is_labelled();
        let least = *self.window.start() as f64;
        let log_labellings = if is_labelled { libm::lgamma(least + 1.0) } else { 0.0 };
        self.sizes.iter().rev().map(move |&(size, weight)| (size, weight.ln() + log_labellings))
    }

    /// A bound, found as the tables were computed, on the relative error that one choice adds to
    /// the probability of an object. Without powersets it is at most [`TOLERANCE`](crate::TOLERANCE).
    pub fn error_bound(&self) -> f64 {
        self.coefficients.error
    }

    /// An estimate of the bytes that drawing one object takes, the object included.
    pub fn memory(&self) -> u64 {
        bijecta_recursive::term_bytes(&self.coefficients.equations.spec, self.size())
    }

    /// Checks the class and the size of `term`.
    ///
    /// # Errors
    ///
    /// Says which it lacks.
    pub fn validate(&self, term: &Term) -> Result<(), Invalid> {
        term.validate(&self.coefficients.equations.spec)?;
        if self.window.contains(&term.size()) {
            return Ok(());
        }
        Invalid::check_equal("size", term.size().to_string(), describe(&self.window))
    }
}

fn describe(window: &RangeInclusive<usize>) -> String {
    let (least, most) = (window.start(), window.end());
    if least == most { least.to_string() } else { format!("{least}..{most}") }
}

/// Checks a request. The weights are left out if they favour no object.
fn prepare(
    spec: &Spec,
    window: &RangeInclusive<usize>,
    weights: &[f64],
) -> Result<(Equations, Option<Vec<f64>>, Cost), Error> {
    if window.is_empty() {
        let message =
            format!("the window {} is empty; put the smaller size first", describe(window));
        return Err(Error::Parameters(message));
    }
    let size = *window.end();
    Error::check_limit("size for scaled counts", size, MAX_SIZE)?;
    Sampler::check_weights(spec, weights)?;
    // Equal weights favour nothing among objects with equally many atoms; otherwise they must be 1.
    let atoms_are_fixed = *window.start() == size && !spec.is_object_grammar();
    let plain = if atoms_are_fixed { weights.first() } else { Some(&1.0) };
    let is_weighted = weights.iter().any(|weight| Some(weight) != plain);
    let equations = Equations::new(spec, size)?;
    let cost = Cost::of(&equations, is_weighted)?;
    Ok((equations, is_weighted.then(|| weights.to_vec()), cost))
}

/// The closest sizes with objects on either side of a window that has none.
fn nearest_sizes(coefficients: &Coefficients) -> impl Iterator<Item = usize> {
    let Equations { spec, size, .. } = &coefficients.equations;
    let least = usize::try_from(spec.least_size(spec.start())).unwrap_or(usize::MAX);
    let above = || {
        if least > *size + LOOKAHEAD {
            return Some(least);
        }
        let further = size + LOOKAHEAD;
        let (equations, ..) =
            prepare(spec, &(further..=further), &vec![1.0; spec.atoms().len()]).ok()?;
        let counts = Coefficients::new(equations, None).ok()?;
        (*size..=further).find(|&n| !counts.start().get(n).is_zero())
    };
    coefficients.start().sizes().next_back().into_iter().chain(above())
}

impl Distribution<Term> for Sampler {
    fn sample<R: Rng + ?Sized>(&self, mut rng: &mut R) -> Term {
        let total = self.sizes.iter().map(|&(_, weight)| weight).sum();
        let size = pick(&mut rng, total, self.sizes.iter().copied());
        draw::term(&self.coefficients, size, &mut rng)
    }
}

impl fmt::Debug for Sampler {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Sampler");
        fields.field("spec", &self.coefficients.equations.spec).field("window", &self.window);
        fields.finish_non_exhaustive()
    }
}
