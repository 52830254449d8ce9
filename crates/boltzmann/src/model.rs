//! What the user asks for: a class, with weights or target frequencies for its atoms.

use std::ops::RangeInclusive;
use std::sync::Arc;

use bijecta_core::Error;
use bijecta_core::text::quote;
use bijecta_spec::{Spec, some_names};

use crate::refusal::refuse;
use crate::sizes::Sizes;
use crate::system::{MAX_BOUND, System};
use crate::tolerance::Tolerance;

/// The most atoms whose frequencies are tuned or reported.
pub(crate) const MAX_ATOMS: usize = 256;

/// The weights that may be given.
const WEIGHTS: RangeInclusive<f64> = 1e-30..=1e30;

/// What frequencies may sum to when they cover every atom, as they are given in rounded form.
const WHOLE: RangeInclusive<f64> = 0.995..=1.000_001;

/// An infinite class whose atoms have weights, which are given or are tuned to target frequencies.
///
/// At the parameter x, an object has a probability in proportion to x^size times the product of the
/// weights of its atoms; that of a labelled object is also divided by size!. An atom that is not
/// mentioned has weight 1.
///
/// ```
/// use bijecta_boltzmann::Model;
///
/// let words = r#"Word = Seq("a" + "b" "b")"#.parse()?;
/// let tuning = Model::new(&words)?.with_frequency("a", 0.5)?.tune_to_size(100.0)?;
/// assert!((tuning.parameter() - 0.573_539_334_7).abs() < 1e-9);
/// assert!((tuning.weight("a").unwrap() - 1.147_078_669_4).abs() < 1e-9);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Model {
    pub(crate) spec: Spec,
    pub(crate) system: Arc<System>,
    sizes: Sizes,
    /// For each of [`Spec::atoms`], the weight if it is given.
    pub(crate) weights: Vec<Option<f64>>,
    /// Atoms with their target frequencies.
    frequencies: Vec<(usize, f64)>,
    pub(crate) tolerance: Option<Tolerance>,
}

impl Model {
    /// The start class of `spec`, with unit weights.
    ///
    /// # Errors
    ///
    /// If the class is finite or is an object grammar, or if a bound on the members of an
    /// unlabelled set or cycle exceeds 1000.
    pub fn new(spec: &Spec) -> Result<Self, Error> {
        if spec.is_object_grammar() {
            return refuse("Boltzmann samplers do not cover object grammars; use count tables");
        }
        let system = System::new(spec);
        let sizes = Sizes::new(spec, &system);
        if sizes.is_finite() {
            let largest = sizes.largest().unwrap_or(0);
            return refuse(format!(
                "the class is finite, with no size above {largest}, so it has no Boltzmann \
                 tuning; use count tables at one size"
            ));
        }
        for (.., bounded) in system.collections().filter(|(.., bounded)| bounded.is_polya) {
            let bound = bounded.max.unwrap_or(bounded.min);
            Error::check_limit("bound on an unlabelled set or cycle", bound, MAX_BOUND)?;
        }
        let (spec, system) = (spec.clone(), Arc::new(system));
        let weights = vec![None; spec.atoms().len()];
        Ok(Self { spec, system, sizes, weights, frequencies: Vec::new(), tolerance: None })
    }

    /// The sizes at which the class has objects.
    pub fn sizes(&self) -> &Sizes {
        &self.sizes
    }

    /// Gives `atom` a fixed weight.
    ///
    /// # Errors
    ///
    /// If the class has no such atom, if it already has a weight or a frequency, or unless
    /// `weight` is from 10^−30 to 10^30.
    pub fn with_weight(mut self, atom: &str, weight: f64) -> Result<Self, Error> {
        let number = self.free_atom(atom)?;
        if !WEIGHTS.contains(&weight) {
            let atom = quote(atom);
            return refuse(format!("the weight of {atom} is {weight:?}; use 1e-30 to 1e30"));
        }
        self.weights[number] = Some(weight);
        Ok(self)
    }

    /// Asks that `atom` make up the share `frequency` of the size, on average.
    ///
    /// Where the counts of several atoms are tied, the last one given keeps weight 1.
    ///
    /// # Errors
    ///
    /// If the class has no such atom, if it already has a weight or a frequency, if `frequency` is
    /// not positive, if the frequencies sum above 1, or if there are more than 256 of them.
    pub fn with_frequency(mut self, atom: &str, frequency: f64) -> Result<Self, Error> {
        let number = self.free_atom(atom)?;
        if frequency.is_nan() || frequency <= 0.0 {
            let atom = quote(atom);
            return refuse(format!("the frequency of {atom} is {frequency:?}; use a positive one"));
        }
        self.frequencies.push((number, frequency));
        Error::check_limit("number of frequencies", self.frequencies.len(), MAX_ATOMS)?;
        let sum: f64 = self.frequencies.iter().map(|&(_, frequency)| frequency).sum();
        if sum > *WHOLE.end() {
            return refuse(format!("the frequencies sum to {:?}, above 1; lower them", sum as f32));
        }
        Ok(self)
    }

    /// Makes samplers reject objects in which an atom is further than `tolerance` from its target
    /// frequency. Without it, only the averages are right.
    #[must_use]
    pub fn with_tolerance(self, tolerance: Tolerance) -> Self {
        Self { tolerance: Some(tolerance), ..self }
    }

    fn free_atom(&self, name: &str) -> Result<usize, Error> {
        let (atoms, names) = (self.system.atoms(), self.spec.atoms());
        let Some(&atom) = atoms.iter().find(|&&atom| names[atom] == name) else {
            let (name, known) = (quote(name), some_names(atoms.iter().map(|&a| quote(&names[a]))));
            return refuse(format!("the class has no atom {name}; use one of {known}"));
        };
        if self.weights[atom].is_some() || self.frequencies.iter().any(|&(a, _)| a == atom) {
            return refuse(format!("{} has two weights or frequencies; give one", quote(name)));
        }
        Ok(atom)
    }

    /// The atoms with their target frequencies. If every atom has one, their sum may be a little
    /// off, as that of three times 0.333 is, and they are scaled to sum to 1.
    pub(crate) fn targets(&self) -> Result<Vec<(usize, f64)>, Error> {
        let mut sum = 1.0;
        if self.frequencies.len() == self.system.atoms().len() {
            sum = self.frequencies.iter().map(|&(_, frequency)| frequency).sum();
        }
        if sum < *WHOLE.start() {
            return refuse(format!(
                "the frequencies cannot be reached: they cover every atom but sum to {:?}; make \
                 them sum to 1",
                sum as f32
            ));
        }
        Ok(self.frequencies.iter().map(|&(atom, frequency)| (atom, frequency / sum)).collect())
    }

    /// The weight of each atom, with 1 where none is given.
    pub(crate) fn given_weights(&self) -> Vec<f64> {
        self.weights.iter().map(|weight| weight.unwrap_or(1.0)).collect()
    }
}
