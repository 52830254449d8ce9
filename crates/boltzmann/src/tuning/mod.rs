//! The parameter and the weights that meet a request, and what they achieve.

mod weights;

use std::ops::RangeInclusive;

use bijecta_core::Error;
use bijecta_spec::Collection;
pub(crate) use weights::{Aim, Tuned, explain};

use crate::model::{MAX_ATOMS, Model};
use crate::oracle::search::CLOSE;
use crate::oracle::{Effort, Failure, Solution};
use crate::refusal::refuse;
use crate::system::ROOT;

/// A recursive substitution is written out only as far as objects of 2³² atoms, so beyond this mean
/// size the figures would describe another class.
const MAX_MEAN: f64 = 4e9;

/// The parameters that may be given.
const PARAMETERS: RangeInclusive<f64> = 1e-100..=1e100;

/// A class that still converges this close to 1, with so many levels, has no earlier singularity.
const NEARLY_ONE: f64 = 1.0 - 1e-12;
const SHALLOW: usize = 256;

/// A parameter and weights for a [`Model`], and what they achieve.
#[derive(Clone, Debug)]
pub struct Tuning {
    pub(crate) model: Model,
    /// For each atom of the specification.
    pub(crate) weights: Vec<f64>,
    /// Those of the atoms that occur.
    frequencies: Vec<(usize, f64)>,
    parameter: f64,
    log_value: Option<f64>,
    size: Option<(f64, f64)>,
}

/// What a [`Tuning`] gives one atom.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct TunedAtom<'a> {
    /// Its name in the specification.
    pub name: &'a str,
    /// Its weight.
    pub weight: f64,
    /// Its expected count divided by the expected size, or the limit of that.
    pub frequency: f64,
}

impl Tuning {
    /// The parameter x. For an asymptotic tuning, it is the singularity.
    pub fn parameter(&self) -> f64 {
        self.parameter
    }

    /// The name, the weight and the frequency of each atom of the class.
    pub fn atoms(&self) -> impl ExactSizeIterator<Item = TunedAtom<'_>> {
        let names = self.model.spec.atoms();
        self.frequencies.iter().map(|&(atom, frequency)| TunedAtom {
            name: &names[atom],
            weight: self.weights[atom],
            frequency,
        })
    }

    /// The weight of `atom`, if the class has it.
    pub fn weight(&self, atom: &str) -> Option<f64> {
        self.atoms().find(|tuned| tuned.name == atom).map(|tuned| tuned.weight)
    }

    /// The frequency of `atom`, if the class has it.
    pub fn frequency(&self, atom: &str) -> Option<f64> {
        self.atoms().find(|tuned| tuned.name == atom).map(|tuned| tuned.frequency)
    }

    /// The natural logarithm of the generating function, unless the tuning is asymptotic.
    pub fn log_value(&self) -> Option<f64> {
        self.log_value
    }

    /// The expected size, unless the tuning is asymptotic.
    pub fn mean_size(&self) -> Option<f64> {
        self.size.map(|(mean, _)| mean)
    }

    /// The standard deviation of the size, unless the tuning is asymptotic.
    pub fn size_deviation(&self) -> Option<f64> {
        self.size.map(|(_, variance)| variance.max(0.0).sqrt())
    }
}

impl Model {
    /// The parameter and the weights at which the expected size is `mean`, and the expected count
    /// of each atom is its target frequency times `mean`.
    ///
    /// # Errors
    ///
    /// If no object is smaller than `mean`, it exceeds 4·10^9, the frequencies cannot be reached,
    /// the class has more than 256 atoms, or the tuning does not converge. In particular, rounding
    /// keeps the mean size of trees from being set to 0.1% much beyond 10^6.
    pub fn tune_to_size(&self, mean: f64) -> Result<Tuning, Error> {
        let least = self.sizes().least().unwrap_or(0);
        if !(mean.is_finite() && mean > least as f64) {
            return refuse(format!("no tuning has mean size {mean:?}; use more than {least}"));
        }
        if mean > MAX_MEAN {
            return refuse(format!(
                "mean size is {mean:e}, beyond the limit; use at most {MAX_MEAN:e}"
            ));
        }
        let tuning = self.report(Aim::MeanSize(mean))?;
        match tuning.mean_size() {
            Some(found) if (found / mean - 1.0).abs() > CLOSE => refuse(format!(
                "the tuning does not converge: in double precision, the nearest mean size is \
                 {found:.3e}, not {mean:e}; use another size, or tune asymptotically"
            )),
            _ => Ok(tuning),
        }
    }

    /// The singularity, and the weights at which the frequencies tend to their targets as the size
    /// grows. They are accurate to about 10 digits.
    ///
    /// # Errors
    ///
    /// If the generating function has no singularity, the frequencies cannot be reached, the class
    /// has more than 256 atoms, or the tuning does not converge.
    pub fn tune_asymptotically(&self) -> Result<Tuning, Error> {
        let system = &self.system;
        let mut open = system.collections().filter(|(.., bounded)| bounded.max.is_none());
        let has_poles = open.any(|(.., bounded)| bounded.kind != Collection::Set);
        let is_recursive = system.components.iter().any(|component| component.is_recursive);
        if !has_poles && !is_recursive {
            if self.spec.is_labelled() && system.collections().next().is_some() {
                return refuse(
                    "the generating function has no singularity; tune to a size instead",
                );
            }
            // A recursive substitution, written out, has no singularity; this is as near as it gets.
            return Ok(Tuning { log_value: None, size: None, ..self.tune_to_size(MAX_MEAN)? });
        }
        if let [atom] = system.atoms()[..]
            && self.converges_up_to_one()
        {
            self.targets()?;
            return Ok(Tuning {
                model: self.clone(),
                weights: self.given_weights(),
                frequencies: vec![(atom, 1.0)],
                parameter: 1.0 / self.weights[atom].unwrap_or(1.0),
                log_value: None,
                size: None,
            });
        }
        self.report(Aim::Singularity)
    }

    /// With one atom, an unlabelled class has the singularity 1 unless it has an earlier one.
    fn converges_up_to_one(&self) -> bool {
        if self.spec.is_labelled() {
            return false;
        }
        let atoms = vec![NEARLY_ONE; self.weights.len()];
        let solution =
            Solution::with_depth(&self.system, &atoms, None, SHALLOW, &Effort::default());
        !matches!(solution, Err(Failure::Diverges))
    }

    /// What the given weights achieve at a given `parameter`.
    ///
    /// # Errors
    ///
    /// If there are target frequencies, the class has more than 256 atoms, or `parameter` is not
    /// between 0 and the singularity, with a mean size of at most 4·10^9.
    pub fn evaluate(&self, parameter: f64) -> Result<Tuning, Error> {
        if !self.targets()?.is_empty() {
            return refuse(
                "frequencies are tuned for a size, not a parameter; give weights instead",
            );
        }
        if !PARAMETERS.contains(&parameter) {
            return refuse(format!("the parameter is {parameter:?}; use 1e-100 to 1e100"));
        }
        let tuning = self.report(Aim::Parameter(parameter))?;
        if tuning.mean_size() > Some(MAX_MEAN) {
            return refuse(format!(
                "the mean size at {parameter:?} is beyond the limit of {MAX_MEAN:e}; use a smaller \
                 parameter"
            ));
        }
        Ok(tuning)
    }

    fn report(&self, aim: Aim) -> Result<Tuning, Error> {
        let atoms = self.system.atoms();
        Error::check_limit("number of atoms to report on", atoms.len(), MAX_ATOMS)?;
        let Tuned { weights, mut point, parameter, miss, .. } = self.tune(aim)?;
        if let Some(error) = miss.or(point.obstacle.map(|obstacle| explain(obstacle, aim))) {
            return Err(error);
        }
        let is_finite = !matches!(aim, Aim::Singularity);
        let log_value = is_finite.then(|| point.solution.value(ROOT, 1).ln());
        let size = is_finite.then_some((point.mean, point.variance));
        let mut frequencies = Vec::new();
        for atom in atoms {
            let share = weights::share_and_slope(&mut point, atom, aim);
            frequencies.push((atom, share.map_err(|failure| explain(failure, aim))?.0));
        }
        point.solution.check_powersets(|_, _| false).map_err(|failure| explain(failure, aim))?;
        Ok(Tuning { model: self.clone(), weights, frequencies, parameter, log_value, size })
    }
}
