//! Newton's method with step halving, for the weights that give atoms chosen shares of the size
//! (O. Bodini and Y. Ponty, "Multi-dimensional Boltzmann sampling of languages", Analysis of
//! Algorithms, 2010).
//!
//! The unknowns are the logarithms of the weights. The Jacobian of the expected counts is then
//! their covariance matrix, which is singular where counts are tied to each other or to the size.

use std::f64::consts::TAU;

const MAX_STEPS: usize = 60;
const MAX_HALVINGS: usize = 12;

/// No step changes the logarithm of a weight by more than this.
const LONGEST_STEP: f64 = 2.0;

/// No weight goes beyond the exponential of this, or below its inverse.
const HEAVIEST: f64 = 40.0;

/// The relative error in the shares at which the search stops.
const GOAL: f64 = 1e-11;

/// The relative error that is put down to rounding if no step lessens it.
const NOISE: f64 = 1e-7;

/// The error in a share that is accepted if no step lessens it.
const CLOSE: f64 = 1e-6;

/// A count is tied if the earlier ones leave no more of its variance than the first share of all of
/// it, plus the second share of its mean.
const TIED_VARIANCE: f64 = 1e-6;
const TIED_MEAN: f64 = 1e-9;

/// How the atoms respond to some weights.
#[derive(Clone, Debug)]
pub struct Response {
    /// The expected count of each atom, divided by the size.
    pub shares: Vec<f64>,
    /// The covariances of the counts at a fixed size, divided by the size.
    pub covariances: Vec<Vec<f64>>,
}

/// Why no weights were found.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Failure {
    /// The weights run off to 0 or infinity, or tied atoms have incompatible targets.
    Unreachable,
    /// The model could not be evaluated, or the steps ran out.
    NoConvergence,
}

impl Response {
    /// Gaussian elimination of the covariances, applied to `right` too. The diagonal then holds
    /// the variance of each count given the earlier ones, or 0 if they determine it.
    fn eliminate(&self, right: &mut [f64]) -> Vec<Vec<f64>> {
        let mut rows = self.covariances.clone();
        for i in 0..rows.len() {
            let noise = TIED_VARIANCE * self.covariances[i][i].abs() + TIED_MEAN * self.shares[i];
            if rows[i][i] <= noise {
                rows[i][i] = 0.0;
                continue;
            }
            let (above, below) = rows.split_at_mut(i + 1);
            for (row, j) in below.iter_mut().zip(i + 1..) {
                let factor = row[i] / above[i][i];
                for (entry, pivot) in row.iter_mut().zip(&above[i]) {
                    *entry -= factor * pivot;
                }
                right[j] -= factor * right[i];
            }
        }
        rows
    }

    /// Newton's step towards `targets`, which is `None` for each tied atom: its weight is pinned.
    fn step(&self, targets: &[f64]) -> Vec<Option<f64>> {
        let mut gaps: Vec<f64> = targets.iter().zip(&self.shares).map(|(t, s)| t - s).collect();
        let rows = self.eliminate(&mut gaps);
        let mut step = vec![None; rows.len()];
        for i in (0..rows.len()).rev().filter(|&i| rows[i][i] > 0.0) {
            let later = (i + 1..rows.len()).map(|j| rows[i][j] * step[j].unwrap_or(0.0));
            step[i] = Some((gaps[i] - later.sum::<f64>()) / rows[i][i]);
        }
        step
    }

    /// The normal estimate of the chance that, at this `size`, the count of each atom `i` is one
    /// of the `choices(i)` integers nearest to its mean.
    pub fn chance(&self, size: f64, choices: impl Fn(usize) -> f64) -> f64 {
        let rows = self.eliminate(&mut vec![0.0; self.shares.len()]);
        let free = (0..rows.len()).filter(|&i| rows[i][i] > 0.0);
        free.map(|i| (choices(i) / (TAU * size * rows[i][i]).sqrt()).min(1.0)).product()
    }
}

/// Finds logarithms of weights to which `respond` answers with the positive shares `targets`,
/// starting from unit weights. An atom that is tied at those weights may miss its target by `slack`.
///
/// # Errors
///
/// After a bounded number of calls to `respond`, if there are no such weights.
pub fn tune(
    targets: &[f64],
    slack: f64,
    mut respond: impl FnMut(&[f64]) -> Option<Response>,
) -> Result<(Vec<f64>, Response), Failure> {
    let mut logs = vec![0.0; targets.len()];
    let mut response = respond(&logs).ok_or(Failure::NoConvergence)?;
    // A count also stops varying when its weight runs off, and that excuses no miss.
    let slacks: Vec<f64> =
        response.step(targets).iter().map(|step| step.map_or(slack, |_| 0.0)).collect();
    for _ in 0..MAX_STEPS {
        let step = response.step(targets);
        let error_of = |response: &Response| {
            let free = (0..targets.len()).filter(|&i| step[i].is_some());
            let errors = free.map(|i| 1.0 - response.shares[i] / targets[i]);
            errors.map(|error| error * error).sum::<f64>().sqrt()
        };
        let error = error_of(&response);
        let longest = step.iter().flatten().fold(LONGEST_STEP, |most, s| s.abs().max(most));
        // Within the noise only a full step is tried, and at the goal none.
        let tries = if error > NOISE { MAX_HALVINGS } else { usize::from(error > GOAL) };
        let (mut length, mut better) = (LONGEST_STEP / longest, None);
        for _ in 0..tries {
            let moved = logs.iter().zip(&step).map(|(log, s)| log + length * s.unwrap_or(0.0));
            let moved: Vec<f64> = moved.collect();
            if let Some(new) = respond(&moved).filter(|new| error_of(new) < error) {
                better = Some((moved, new));
                break;
            }
            length /= 2.0;
        }
        let Some(better) = better else {
            let miss = |i: usize| (response.shares[i] - targets[i]).abs();
            let met = (0..targets.len()).all(|i| miss(i) <= slacks[i] + CLOSE);
            return if met { Ok((logs, response)) } else { Err(Failure::Unreachable) };
        };
        (logs, response) = better;
        if logs.iter().any(|log| log.abs() > HEAVIEST) {
            return Err(Failure::Unreachable);
        }
    }
    Err(Failure::NoConvergence)
}
