//! The three kinds of choice: a branch, a split and a number of copies.

use bijecta_core::Rng;
use bijecta_recursive::boustrophedon;
use bijecta_recursive::descent::Goal;
use bijecta_recursive::normal_form::{Copies, Series};

use crate::coefficients::Coefficients;
use crate::column::splits;
use crate::pick::pick;
use crate::wide::Wide;

/// These are the methods of a [`Chooser`](bijecta_recursive::descent::Chooser).
impl Coefficients {
    #[inline]
    fn total(&self, goal: Goal) -> Wide {
        self.column(goal.series, goal.power).get(goal.size)
    }

    pub(super) fn branch(&self, rng: &mut dyn Rng, goal: Goal, terms: &[Series]) -> usize {
        let weights = terms.iter().map(|&series| self.total(Goal { series, ..goal }));
        pick(rng, self.total(goal), weights.enumerate())
    }

    pub(super) fn split(&self, rng: &mut dyn Rng, goal: Goal, factors: [Series; 2]) -> usize {
        let [left, right] = factors.map(|factor| self.column(factor, goal.power));
        let splits = splits(left.sizes(), right.sizes(), goal.size);
        if splits.len() == 1 {
            return splits.start;
        }
        let options = boustrophedon(splits).map(|d| (d, left.get(d) * right.get(goal.size - d)));
        pick(rng, self.total(goal), options)
    }

    pub(super) fn copies(
        &self,
        rng: &mut dyn Rng,
        goal: Goal,
        block: Series,
        allowed: Copies,
    ) -> usize {
        if !allowed.onwards {
            return allowed.first;
        }
        let options = allowed.dividing(goal.size).map(|(k, factor)| {
            let one = Goal { series: block, size: goal.size / k, power: goal.power * k };
            (k, self.total(one).times(factor as f64))
        });
        pick(rng, self.total(goal), options)
    }
}
