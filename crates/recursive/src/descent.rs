//! Drawing an object from the top down, whether the counts are exact or not.
//!
//! Each choice is made in proportion to the number of objects that it leaves, or to their total
//! weight: P. Flajolet, P. Zimmermann and B. Van Cutsem, "A calculus for the random generation of
//! labelled combinatorial structures", Theoretical Computer Science 132 (1994). The work waits on a
//! stack of tasks, so nothing recurses.

use bijecta_core::{Rng, random};
use bijecta_spec::{Spec, Term};

use crate::normal_form::{Copies, Op, Role, Series};

/// An object to draw. It stands for `power` identical copies, and so has that power of its weight.
#[derive(Clone, Copy, Debug)]
pub struct Goal {
    pub series: Series,
    pub size: usize,
    pub power: usize,
}

/// Counts, with a generator to choose by them.
pub trait Chooser {
    /// What it may leave for later while it draws a powerset.
    type Task;

    /// The position of one of the `terms` of a sum.
    fn branch(&mut self, goal: Goal, terms: &[Series]) -> usize;

    /// The size of the left one of two `factors`.
    fn split(&mut self, goal: Goal, factors: [Series; 2]) -> usize;

    /// The number of copies of a `block` in a diagonal.
    fn copies(&mut self, goal: Goal, block: Series, allowed: Copies) -> usize;

    /// Takes `goal` over if it is a powerset, whose equation has signs. Says whether it has.
    fn begin_powerset(&mut self, goal: Goal, descent: &mut Descent<Self::Task>) -> bool;

    /// Does a `task` that it has left.
    fn resume(&mut self, task: Self::Task, descent: &mut Descent<Self::Task>);
}

/// What is still to do. A `slot` is where the innermost collection counts its members.
#[derive(Debug)]
enum Task<T> {
    Draw {
        goal: Goal,
        slot: usize,
    },
    /// Makes `copies` in all of the members written since the choice `from`, when there were
    /// `members` before them.
    Repeat {
        copies: usize,
        from: usize,
        members: u32,
        slot: usize,
    },
    Resume(T),
}

/// A term in the making. The task that was left last is done first.
#[derive(Debug)]
pub struct Descent<T> {
    pub choices: Vec<u32>,
    tasks: Vec<Task<T>>,
}

impl<T> Descent<T> {
    /// The choices of a random object of `goal`, which must have some, in the equations `ops`.
    pub fn run(ops: &[Op], goal: Goal, chooser: &mut impl Chooser<Task = T>) -> Vec<u32> {
        let mut descent = Self { choices: Vec::with_capacity(goal.size), tasks: Vec::new() };
        descent.leave_goal(goal);
        while let Some(task) = descent.tasks.pop() {
            match task {
                Task::Draw { goal, slot } => descent.descend(ops, goal, slot, chooser),
                Task::Repeat { copies, from, members, slot } => {
                    let (end, choices) = (descent.choices.len(), &mut descent.choices);
                    for _ in 1..copies {
                        choices.extend_from_within(from..end);
                    }
                    choices[slot] += (copies as u32 - 1) * (choices[slot] - members);
                }
                Task::Resume(task) => chooser.resume(task, &mut descent),
            }
        }
        descent.choices
    }

    /// Leaves a whole object of a class to be drawn.
    pub fn leave_goal(&mut self, goal: Goal) {
        self.tasks.push(Task::Draw { goal, slot: 0 });
    }

    /// Leaves a `task` for [`Chooser::resume`].
    pub fn leave_task(&mut self, task: T) {
        self.tasks.push(Task::Resume(task));
    }

    /// Goes down to the first leaf, leaving a task for all that lies to the right of the way.
    fn descend(
        &mut self,
        ops: &[Op],
        mut goal: Goal,
        mut slot: usize,
        chooser: &mut impl Chooser<Task = T>,
    ) {
        loop {
            goal.series = match ops[goal.series] {
                Op::Monomial { .. } => return,
                Op::Sum { .. } | Op::Role(_, Role::Collection(_))
                    if chooser.begin_powerset(goal, self) =>
                {
                    return;
                }
                Op::Sum { ref terms, is_union } => {
                    let branch = chooser.branch(goal, terms);
                    if is_union {
                        self.choices.push(branch as u32);
                    }
                    terms[branch]
                }
                Op::Product(left, right) => {
                    let split = chooser.split(goal, [left, right]);
                    let rest = Goal { series: right, size: goal.size - split, ..goal };
                    self.tasks.push(Task::Draw { goal: rest, slot });
                    goal.size = split;
                    left
                }
                Op::Diagonal(block, allowed) => {
                    let copies = chooser.copies(goal, block, allowed);
                    if copies > 1 {
                        let (from, members) = (self.choices.len(), self.choices[slot]);
                        self.tasks.push(Task::Repeat { copies, from, members, slot });
                        (goal.size, goal.power) = (goal.size / copies, goal.power * copies);
                    }
                    block
                }
                Op::Role(members, Role::Collection(_)) => {
                    slot = self.choices.len();
                    self.choices.push(0);
                    members
                }
                Op::Role(member, Role::Member) => {
                    self.choices[slot] += 1;
                    member
                }
                // Every object of one size is pointed in equally many ways.
                Op::Point(same) | Op::Unpoint(same) => same,
                Op::Shift(same, _) | Op::Role(same, Role::Factor) => same,
                Op::Difference(..) => unreachable!("only powersets subtract"),
            };
        }
    }
}

/// The term of this `size` with these `choices`, and with random labels if `spec` has any.
///
/// A shape is drawn in proportion to its number of labellings, so any labelling will do.
pub fn labelled_term<R: Rng + ?Sized>(
    spec: &Spec,
    choices: Vec<u32>,
    size: usize,
    rng: &mut R,
) -> Term {
    let mut labels = Vec::new();
    if spec.is_labelled() {
        labels.extend(1..=size as u32);
        random::shuffle(rng, &mut labels);
    }
    Term::from_choices(spec, choices, &labels)
}
