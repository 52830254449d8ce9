//! Choosing the parameter and the weights (Bodini and Ponty, 2010).
//!
//! The outer loop, in [`shares`], moves the weights. For each choice of them, the inner loop, in
//! [`search`], finds the parameter. Moving both at once would creep along the curved edge of the
//! domain of convergence, which for trees of size n is only 1 / n² away.

use bijecta_core::Error;
use bijecta_spec::Collection;

use crate::Model;
use crate::model::{MAX_ATOMS, refuse};
use crate::oracle::search::{self, Guess, Point};
use crate::oracle::{Failure, Solution};
use crate::shares::{self, Response};
use crate::system::ROOT;

/// A recursive substitution is written out only as far as objects of 2³² atoms, so beyond this mean
/// size the figures would describe another class.
const MAX_MEAN: f64 = 4e9;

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

/// What fixes the parameter once the weights are known.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Aim {
    Parameter(f64),
    MeanSize(f64),
    Singularity,
}

/// The result of both loops.
pub(crate) struct Tuned<'a> {
    pub weights: Vec<f64>,
    pub point: Point<'a>,
    /// That of the point, or the singularity.
    parameter: f64,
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
        let least = self.system.least[ROOT];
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
            Some(found) if (found / mean - 1.0).abs() > 1e-3 => refuse(format!(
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
        // With one atom, an unlabelled class has the singularity 1 unless it has an earlier one.
        let weights = self.given_weights();
        if let [atom] = system.atoms()[..]
            && !self.spec.is_labelled()
            && Solution::with_depth(system, vec![1.0 - 1e-12; weights.len()], 256).is_some()
        {
            self.targets()?;
            let (model, frequencies) = (self.clone(), vec![(atom, 1.0)]);
            let parameter = 1.0 / weights[atom];
            return Ok(Tuning {
                model,
                weights,
                frequencies,
                parameter,
                log_value: None,
                size: None,
            });
        }
        self.report(Aim::Singularity)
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
        if !(1e-100..=1e100).contains(&parameter) {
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
        let (Tuned { weights, mut point, parameter }, _) = self.tune(aim)?;
        let is_finite = !matches!(aim, Aim::Singularity);
        let log_value = is_finite.then(|| point.solution.value(ROOT, 1).ln());
        let size = is_finite.then_some((point.mean, point.variance));
        let frequency = |&atom: &usize| Some((atom, share_and_slope(&mut point, atom, aim)?.0));
        let frequencies = atoms.iter().map(frequency).collect::<Option<_>>();
        let frequencies = frequencies.ok_or_else(|| explain(Failure::Diverges, aim))?;
        Ok(Tuning { model: self.clone(), weights, frequencies, parameter, log_value, size })
    }

    /// The weights that meet the targets, and the response of the atoms that have targets.
    pub(crate) fn tune(&self, aim: Aim) -> Result<(Tuned<'_>, Response), Error> {
        let (atoms, targets): (Vec<usize>, Vec<f64>) = self.targets()?.into_iter().unzip();
        let weights_for = |logs: &[f64]| {
            let mut weights = self.given_weights();
            atoms.iter().zip(logs).for_each(|(&atom, &log)| weights[atom] = libm::exp(log));
            weights
        };
        let (mut latest, mut failure) = (None::<Trial>, Failure::Diverges);
        let mut respond = |logs: &[f64]| {
            let weights = weights_for(logs);
            let guess = latest.as_ref().map_or(Guess::cold(&weights), |trial| trial.predict(logs));
            let mut tuned =
                self.locate(weights, aim, guess).map_err(|cause| failure = cause).ok()?;
            let (response, slopes) = measure(&mut tuned.point, &atoms, aim)?;
            let trial = Trial { logs: logs.to_vec(), tuned, slopes, response };
            Some(latest.insert(trial).response.clone())
        };
        // Tied counts may differ by a constant, as the leaves and the nodes of binary trees do.
        let slack = if let Aim::MeanSize(mean) = aim { 1.0 / mean } else { 0.0 };
        match (shares::tune(&targets, slack, &mut respond), latest) {
            (Ok((logs, response)), Some(trial)) if trial.logs == logs => {
                Ok((trial.tuned, response))
            }
            // The last trial was no improvement.
            (Ok((logs, response)), Some(trial)) => {
                let tuned = self.locate(weights_for(&logs), aim, trial.predict(&logs));
                Ok((tuned.map_err(|failure| explain(failure, aim))?, response))
            }
            (Err(shares::Failure::Unreachable), _) => refuse(
                "the frequencies cannot be reached: no weights give them in this class; check for \
                 atoms whose counts are tied or bounded, and give fewer or other frequencies",
            ),
            _ => Err(explain(failure, aim)),
        }
    }

    fn locate(&self, weights: Vec<f64>, aim: Aim, guess: Guess) -> Result<Tuned<'_>, Failure> {
        let (point, singularity) = match aim {
            Aim::Parameter(x) => (Point::new(&self.system, &weights, x)?, None),
            Aim::MeanSize(mean) => (search::mean_size(&self.system, &weights, mean, guess)?, None),
            Aim::Singularity => search::singularity(&self.system, &weights, guess)
                .map(|(point, singularity)| (point, Some(singularity)))?,
        };
        Ok(Tuned { parameter: singularity.unwrap_or(point.x), weights, point })
    }
}

/// One step of the outer loop.
struct Trial<'a> {
    /// The logarithms of the weights of the atoms that have targets.
    logs: Vec<f64>,
    tuned: Tuned<'a>,
    slopes: Vec<f64>,
    response: Response,
}

impl Trial<'_> {
    /// Where x goes for other weights. The second-order term counts twice, to stay inside.
    fn predict(&self, logs: &[f64]) -> Guess {
        let changes: Vec<f64> = logs.iter().zip(&self.logs).map(|(new, old)| new - old).collect();
        let along = |row: &[f64]| row.iter().zip(&changes).map(|(a, b)| a * b).sum::<f64>();
        let bends: Vec<f64> = self.response.covariances.iter().map(|row| along(row)).collect();
        let doubt = along(&bends).clamp(0.0, 1.0);
        let x = self.tuned.point.x * libm::exp(-along(&self.slopes) - doubt);
        Guess { x, doubt: doubt.max(1e-14) }
    }
}

/// The frequency of `atom`, and the slope of the regression of its count on the size.
///
/// Both tend to −∂ ln ρ / ∂ ln weight at the singularity ρ. The slope is off by only O(ρ − x), so
/// it serves as the asymptotic frequency.
fn share_and_slope(point: &mut Point, atom: usize, aim: Aim) -> Option<(f64, f64)> {
    let root = point.solution.differentiate(|other| [f64::from(other == atom), 1.0])?;
    let slope = root.covariance() / point.variance;
    let share = if let Aim::Singularity = aim { slope } else { root.means()[0] / point.mean };
    share.is_finite().then_some((share, slope))
}

/// The response of `atoms`, and their slopes.
fn measure(point: &mut Point, atoms: &[usize], aim: Aim) -> Option<(Response, Vec<f64>)> {
    let pairs = atoms.iter().map(|&atom| share_and_slope(point, atom, aim));
    let (shares, slopes): (Vec<f64>, Vec<f64>) = pairs.collect::<Option<_>>()?;
    let mut covariances = vec![vec![0.0; atoms.len()]; atoms.len()];
    for (i, j) in (0..atoms.len()).flat_map(|i| (0..=i).map(move |j| (i, j))) {
        // The size is taken out before differentiating, as its variance dwarfs what is left.
        let rates = |atom| [i, j].map(|k| f64::from(atom == atoms[k]) - slopes[k]);
        let covariance = point.solution.differentiate(rates)?.covariance() / point.mean;
        (covariances[i][j], covariances[j][i]) = (covariance, covariance);
    }
    Some((Response { shares, covariances }, slopes))
}

pub(crate) fn explain(failure: Failure, aim: Aim) -> Error {
    Error::Parameters(match (failure, aim) {
        (Failure::Diverges, Aim::Parameter(x)) => {
            format!(
                "the generating function diverges at {x:?}; use a parameter below the singularity"
            )
        }
        (_, Aim::Singularity) => {
            "the tuning does not converge at the singularity; give a size".into()
        }
        (Failure::Diverges, _) => {
            "the tuning does not converge; try another size or weights".into()
        }
        (Failure::TooDeep, _) => "the tuning does not converge: an unlabelled set or cycle needs \
            its members at too many powers of the parameter; use a smaller size"
            .into(),
    })
}
