//! Derivatives of a solution, which are the means and the covariances of counts.

use super::cut::Filling;
use super::failure::Failure;
use super::jet::Jet;
use super::powersets;
use super::solution::Solution;
use crate::system::{Equation, ROOT};

/// The greatest relative error in a powerset, on average over those of a random object.
const POWERSET_ERROR: f64 = 1e-8;

impl Solution<'_> {
    /// Differentiates every value in two directions, and returns the root's. In direction i, the
    /// logarithm of each atom changes at the rate `rates(atom)[i]`.
    ///
    /// The result holds the means and the covariance of two sums over the atoms of a random object.
    pub fn differentiate(&mut self, rates: impl Fn(usize) -> [f64; 2]) -> Result<Jet, Failure> {
        for level in (1..=self.depth).rev() {
            for (number, component) in self.system.components.iter().enumerate() {
                let first = component.classes[0];
                if level > component.reach {
                    continue;
                }
                if component.is_recursive {
                    self.differentiate_implicitly(number, level)?;
                } else if let Equation::Atom(atom) = self.system.equations[first] {
                    let rates = rates(atom).map(|rate| rate * level as f64);
                    self.set(first, level, self.value(first, level).growing(rates));
                } else {
                    self.sweep(number, level)?;
                }
            }
        }
        let root = self.value(ROOT, 1);
        if root.mixed.is_finite() { Ok(root) } else { Err(Failure::Diverges) }
    }

    /// Differentiates by the size, or else by the number of holes, in both directions.
    pub fn differentiate_cut(&mut self, by_size: bool) -> Result<Jet, Failure> {
        if let Some(cut) = &mut self.cut
            && let Filling::Hole(hole) = &mut cut.filling
        {
            *hole = hole.growing([f64::from(!by_size); 2]);
        }
        self.differentiate(|_| [f64::from(by_size); 2])
    }

    /// Each derivative y′ of y = H(y) solves (I − J) y′ = H′, where H′ is taken with y′ = 0.
    fn differentiate_implicitly(&mut self, number: usize, level: usize) -> Result<(), Failure> {
        let classes = &self.system.components[number].classes;
        let kept = if level == 1 { self.factors[number].take() } else { None };
        let factors = match kept {
            Some(factors) => factors,
            None => self.factorise(number, level)?,
        };
        for &class in classes {
            self.set(class, level, self.value(class, level).constant());
        }
        let right = self.evaluate_all(number, level)?;
        let slopes = [0, 1].map(|direction| factors.solve(|i| right[i].slopes[direction]));
        for (i, &class) in classes.iter().enumerate() {
            let slopes = [slopes[0][i], slopes[1][i]];
            self.set(class, level, Jet { slopes, ..self.value(class, level) });
        }
        // The second derivative solves the same system, once the first ones are in place.
        let right = self.evaluate_all(number, level)?;
        for (&class, mixed) in classes.iter().zip(factors.solve(|i| right[i].mixed)) {
            self.set(class, level, Jet { mixed, ..self.value(class, level) });
        }
        if level == 1 {
            self.factors[number] = Some(factors);
        }
        Ok(())
    }

    /// Checks that the rounding errors of powersets do not matter, at whatever level they are.
    /// `is_counted(class, level)` says where the values for each number of members are used too.
    ///
    /// The root's derivative by the logarithm of a value is how often a random object uses it.
    pub fn check_powersets(
        &mut self,
        is_counted: impl Fn(usize, usize) -> bool,
    ) -> Result<(), Failure> {
        let system = self.system;
        if system.powersets().next().is_none() {
            return Ok(());
        }
        let mut seeds = vec![[0.0; 2]; self.depth * system.equations.len()];
        for (class, _, bounded) in system.powersets() {
            for level in 1..=self.depth.min(system.component(class).reach) {
                let powers = self.powers(class, level);
                let powersets::Rounded { value, mut error } = powersets::value(bounded, &powers)?;
                if is_counted(class, level) {
                    error = error + powersets::by_members(bounded, &powers)?.1.error;
                }
                if !value.is_zero() {
                    seeds[self.slot(class, level)] = [error.over(value), 1.0];
                }
            }
        }
        self.seeds = seeds;
        let root = self.differentiate(|_| [0.0; 2]);
        self.seeds = Vec::new();
        match root.map(Jet::means) {
            Ok([error, uses]) if error <= POWERSET_ERROR * uses.max(1.0) => Ok(()),
            _ => Err(Failure::Cancelled),
        }
    }
}
