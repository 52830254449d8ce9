//! Solving y = H(y) at one level.
//!
//! Started from 0, Newton's iteration y ← y + (I − J)⁻¹ (H(y) − y) rises to the values if they are
//! finite. Otherwise it reaches a point where the Jacobian matrix J has a spectral radius of 1.
//!
//! The unknowns are the mantissas of the values, so that classes of any magnitudes share a matrix.

use bijecta_spec::Collection;

use super::failure::Failure;
use super::jet::Jet;
use super::linear::Factors;
use super::powersets;
use super::solution::Solution;
use crate::system::Equation;

/// Close to a singularity the error only halves with each step, about 25 times.
const MAX_STEPS: usize = 200;

/// A relative residual below this that has stopped falling is rounding error.
const NOISE: f64 = 1e-7;

/// So many steps without progress show that it has stopped.
const STALLS: usize = 2;

/// A value that is too small by more than this factor does not even have its exponent yet.
const SURGE: f64 = 1e3;

impl Solution<'_> {
    /// Solves, in the row `level` of the table, the components that are needed at x^`power`.
    pub(super) fn solve_level(&mut self, level: usize, power: usize) -> Result<(), Failure> {
        for (number, component) in self.system.components.iter().enumerate() {
            if power > component.reach {
                continue;
            }
            let first = component.classes[0];
            if let Equation::Atom(atom) = self.system.equations[first] {
                self.set(first, level, Jet::new(self.atoms[atom]).pow(power));
            }
            self.sweep(number, level)?;
            if component.is_recursive {
                self.factors[number] = Some(self.newton(number, level)?);
            }
        }
        Ok(())
    }

    /// Solves a recursive component, and returns the factors of I − J at the solution.
    fn newton(&mut self, number: usize, level: usize) -> Result<Factors, Failure> {
        let component = &self.system.components[number];
        let (mut least_residual, mut stalls) = (f64::INFINITY, 0);
        // The factors of a linear component hold for as long as the exponents do.
        let mut kept = None;
        let mut has_noise = false;
        for _ in 0..MAX_STEPS + component.classes.len() {
            let old: Vec<Jet> = component.classes.iter().map(|&c| self.value(c, level)).collect();
            let mut new = self.evaluate_all(number, level)?;
            has_noise = self.hold_noisy(&component.classes, level, &old, &mut new)?;
            let residual = residual(&old, &new);
            // The first objects of a class need not be its heaviest: at level 100, z² outweighs z⁹
            // by more than an f64 holds. Sweeps find the magnitudes, and never overshoot.
            if residual > SURGE {
                self.sweep(number, level)?;
                kept = None;
                continue;
            }
            let factors = match kept.take() {
                Some(factors) => factors,
                None => self.factorise(number, level)?,
            };
            stalls += usize::from(residual < NOISE && residual >= least_residual);
            least_residual = least_residual.min(residual);
            if residual == 0.0 || stalls == STALLS {
                return Ok(factors);
            }
            let steps = factors.solve(|i| new[i].value - old[i].value);
            if !steps.iter().all(|step| step.is_finite()) {
                self.sweep(number, level)?;
                continue;
            }
            let has_same_exponents = self.advance(&component.classes, level, &steps);
            if !component.is_linear {
                self.sweep(number, level)?;
            } else if has_same_exponents {
                kept = Some(factors);
            }
        }
        Err(if has_noise { Failure::Cancelled } else { Failure::Diverges })
    }

    /// Adds `steps` to the mantissas of `classes`, and says whether they all keep their exponents.
    fn advance(&mut self, classes: &[usize], level: usize, steps: &[f64]) -> bool {
        let mut has_same_exponents = true;
        for (&class, step) in classes.iter().zip(steps) {
            let old = self.value(class, level);
            let moved = Jet { value: old.value + step, ..old }.normalised();
            has_same_exponents &= moved.exponent == old.exponent;
            self.set(class, level, moved);
        }
        has_same_exponents
    }

    /// Keeps the `old` value of each powerset whose rounding error is above the noise, and says
    /// whether there is any. It would never settle. Sweeps alone move it, and if it matters, the
    /// classes that use it do not settle either.
    fn hold_noisy(
        &self,
        classes: &[usize],
        level: usize,
        old: &[Jet],
        new: &mut [Jet],
    ) -> Result<bool, Failure> {
        let mut has_noise = false;
        for (i, &class) in classes.iter().enumerate() {
            let Equation::Collection(_, bounded) = self.system.equations[class] else { continue };
            if bounded.kind == Collection::Powerset && bounded.min > 1 && !old[i].is_zero() {
                let rounded = powersets::value(bounded, &self.powers(class, level))?;
                if rounded.error.over(rounded.value) > NOISE {
                    (new[i], has_noise) = (old[i], true);
                }
            }
        }
        Ok(has_noise)
    }

    /// The factors of I − J for a component.
    pub(super) fn factorise(&self, number: usize, level: usize) -> Result<Factors, Failure> {
        let component = &self.system.components[number];
        let mut entries = Vec::new();
        for (row, &class) in component.classes.iter().enumerate() {
            let (equation, own) = (&self.system.equations[class], self.value(class, level));
            if own.is_zero() || self.filling(class, level).is_some() {
                continue;
            }
            // The derivative of the right-hand side by the logarithm of a part, where that is the
            // same for all parts. For a union, it is the value of the part.
            let common_slope = match equation {
                Equation::Product(_) => {
                    Some(self.right_side(class, level)?.with_exponent(own.exponent).value)
                }
                Equation::Collection(_, bounded) => {
                    let powers = self.powers(class, level).into_iter().map(Jet::constant);
                    let mut powers: Vec<Jet> = powers.collect();
                    powers[0] = powers[0].growing([1.0, 0.0]);
                    Some(bounded.value(&powers)?.with_exponent(own.exponent).slopes[0])
                }
                _ => None,
            };
            for &part in equation.parts() {
                let ((place, column), value) = (self.system.places[part], self.value(part, level));
                if place == number && !value.is_zero() {
                    let slope = common_slope.unwrap_or(value.with_exponent(own.exponent).value);
                    entries.push((row, column, slope / value.value));
                }
            }
        }
        Factors::new(&component.elimination, entries)
    }
}

/// The greatest relative change from `old` to `new` mantissas.
fn residual(old: &[Jet], new: &[Jet]) -> f64 {
    let changed = old.iter().zip(new).filter(|(old, new)| old.value != new.value);
    changed.map(|(old, new)| (new.value / old.value - 1.0).abs()).fold(0.0, f64::max)
}
