//! The choices of a [`Descent`], made from floating-point coefficients.

mod choose;
mod powersets;

use bijecta_core::Rng;
use bijecta_recursive::descent::{Chooser, Descent, Goal, labelled_term};
use bijecta_recursive::normal_form::{Copies, Series};
use bijecta_spec::Term;
use powersets::OpenPowerset;

use crate::coefficients::Coefficients;

struct Drawing<'a> {
    coefficients: &'a Coefficients,
    rng: &'a mut dyn Rng,
}

/// A term of this `size`, which must have some.
pub(crate) fn term(coefficients: &Coefficients, size: usize, rng: &mut dyn Rng) -> Term {
    let (spec, ops) = (&coefficients.equations.spec, &coefficients.equations.ops);
    let goal = Goal { series: spec.start().index(), size, power: 1 };
    let choices = Descent::run(ops, goal, &mut Drawing { coefficients, rng });
    labelled_term(spec, choices, size, rng)
}

impl Chooser for Drawing<'_> {
    type Task = Box<OpenPowerset>;

    fn branch(&mut self, goal: Goal, terms: &[Series]) -> usize {
        self.coefficients.branch(self.rng, goal, terms)
    }

    fn split(&mut self, goal: Goal, factors: [Series; 2]) -> usize {
        self.coefficients.split(self.rng, goal, factors)
    }

    fn copies(&mut self, goal: Goal, block: Series, allowed: Copies) -> usize {
        self.coefficients.copies(self.rng, goal, block, allowed)
    }

    fn begin_powerset(&mut self, goal: Goal, descent: &mut Descent<Self::Task>) -> bool {
        let is_powerset = self.coefficients.equations.powersets.contains_key(&goal.series);
        if is_powerset {
            descent.leave_task(Box::new(OpenPowerset::new(goal, descent.choices.len())));
        }
        is_powerset
    }

    fn resume(&mut self, mut open: Self::Task, descent: &mut Descent<Self::Task>) {
        if let Some(goal) = open.advance(self.coefficients, self.rng, &mut descent.choices) {
            descent.leave_task(open);
            descent.leave_goal(goal);
        }
    }
}
