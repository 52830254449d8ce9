//! Drawing a powerset: first the sizes of its members, and then the members, which must differ.

use std::collections::BTreeSet;

use bijecta_core::{Distribution, Rng};
use bijecta_recursive::Terms;
use bijecta_recursive::descent::Goal;
use bijecta_recursive::normal_form::{Op, Role};
use bijecta_spec::Term;

use crate::coefficients::Coefficients;
use crate::powerset::{Independent, Method};

/// A powerset whose members are being drawn.
pub(super) struct OpenPowerset {
    goal: Goal,
    /// Where its choices start.
    start: usize,
    /// The way in which its sizes were drawn, once they are.
    method: Option<Method>,
    /// The sizes of the members still to come, the next one last, and whether another shares each.
    sizes: Vec<(usize, bool)>,
    /// The size and the first choice of the member just drawn, if it is to be compared.
    unchecked: Option<(usize, usize)>,
    seen: BTreeSet<Term>,
}

impl OpenPowerset {
    pub fn new(goal: Goal, start: usize) -> Self {
        let (sizes, seen) = (Vec::new(), BTreeSet::new());
        Self { goal, start, method: None, sizes, unchecked: None, seen }
    }

    /// Checks the member that ends `choices`, if any, and gives the next one to draw, if any.
    pub fn advance(
        &mut self,
        coefficients: &Coefficients,
        rng: &mut dyn Rng,
        choices: &mut Vec<u32>,
    ) -> Option<Goal> {
        let member = coefficients.equations.powersets[&self.goal.series].member;
        if let Some((size, from)) = self.unchecked.take() {
            let members = coefficients.equations.spec.starting_at(member);
            if !self.seen.insert(Term::from_choices(&members, choices[from..].to_vec(), &[])) {
                if self.method == Some(Method::Independent) {
                    // These sizes already have the law of a powerset, so they must stay.
                    choices.truncate(from);
                    self.sizes.push((size, true));
                } else {
                    choices.truncate(self.start);
                    *self = Self::new(self.goal, self.start);
                }
            }
        }
        if self.method.is_none() {
            self.begin(coefficients, rng, choices);
        }
        let (size, is_shared) = self.sizes.pop()?;
        if is_shared {
            self.unchecked = Some((size, choices.len()));
        }
        Some(Goal { series: member.index(), size, ..self.goal })
    }

    fn begin(&mut self, coefficients: &Coefficients, rng: &mut dyn Rng, choices: &mut Vec<u32>) {
        let Goal { series, size, power } = self.goal;
        let powerset = &coefficients.equations.powersets[&series];
        let columns = coefficients.powerset_columns(series, power);
        let method = powerset.method(size, columns.own.get(size), columns);
        self.method = Some(method);
        let mut sizes = match method {
            Method::Exact => {
                let terms = Terms::from_tables(&powerset.exact, size).expect("it has objects");
                return choices.extend(terms.sample(rng).choices());
            }
            Method::Independent => Independent::new(columns.member, columns.own, size).sizes(rng),
            Method::Rejection => loop {
                let multiset = Goal { series: powerset.multiset, ..self.goal };
                if let Some(sizes) = sizes_unless_repeated(multiset, coefficients, rng) {
                    break sizes;
                }
            },
        };
        choices.push(sizes.len() as u32);
        sizes.sort_unstable();
        for alike in sizes.chunk_by(|a, b| a == b) {
            self.sizes.extend(alike.iter().map(|&size| (size, alike.len() > 1)));
        }
        // Small members that share their size go first, so that a repeat wastes little.
        self.sizes.reverse();
        self.sizes.sort_by_key(|&(_, is_shared)| is_shared);
    }
}

/// The sizes of the members of a random `multiset`, unless it draws several copies of one.
fn sizes_unless_repeated(
    multiset: Goal,
    coefficients: &Coefficients,
    rng: &mut dyn Rng,
) -> Option<Vec<usize>> {
    let (ops, mut goal, mut sizes) = (&coefficients.equations.ops, multiset, Vec::new());
    loop {
        goal.series = match ops[goal.series] {
            Op::Monomial { .. } => return Some(sizes),
            Op::Sum { ref terms, .. } => terms[coefficients.branch(rng, goal, terms)],
            Op::Unpoint(same) | Op::Role(same, Role::Factor) => same,
            Op::Product(first, rest) => {
                let Op::Diagonal(member, allowed) = ops[first] else {
                    unreachable!("a multiset starts with copies of a member");
                };
                let size = coefficients.split(rng, goal, [first, rest]);
                let copies = Goal { series: first, size, ..goal };
                if coefficients.copies(rng, copies, member, allowed) > 1 {
                    return None;
                }
                sizes.push(size);
                goal.size -= size;
                rest
            }
            _ => unreachable!("the equation of a multiset has no other operation"),
        };
    }
}
