//! Powersets whose members have weights.
//!
//! Let A be the series of the sets that avoid the members taken so far. Pointing at an atom, a set
//! of size n has the member b, of size d and weight w, in ways that weigh d·w·A′[n − d]. Here
//! A′ = A / (1 + w z^d) avoids b too. So b is proposed in proportion to d·w·A[n − d], which needs
//! only its size, and is kept with probability A′[n − d] / A[n − d].

use bijecta_core::{BigUint, Error, Rng, random};
use bijecta_spec::{Class, Collection, Node, Term};
use num_traits::Pow;

use crate::column::locate;
use crate::counts::{Counts, Weights};
use crate::normal_form::{Op, Shape};

/// A member may take about 2 to this power of proposals.
const MAX_PROPOSAL_BITS: u64 = 16;

#[derive(Default)]
pub(super) struct Members {
    pub drawn: Vec<Term>,
    /// The sizes of the members that no other can equal, and that are still to be drawn.
    pub alone: Vec<usize>,
}

/// The weights of the ways to complete a set without the members that it has.
struct Completions {
    /// Entry `[i][size]` is for a set that has i + 1 members.
    rows: Vec<Vec<BigUint>>,
    /// Whether the last row serves for any more members too. If not, none may follow it.
    is_open: bool,
}

impl Completions {
    /// The row after `row`.
    fn next(&self, row: usize) -> Option<usize> {
        if row + 1 < self.rows.len() { Some(row + 1) } else { self.is_open.then_some(row) }
    }

    /// The entry `[row][size]` once a member of size `d` is [excluded](Self::exclude).
    fn without(&self, row: usize, size: usize, d: usize, weight: &BigUint) -> BigUint {
        // A′ = A − w z^d A′, unrolled: the entries d apart are taken in turn, the smallest first.
        let deeper = |&(row, size): &(usize, usize)| self.next(row).zip(size.checked_sub(d));
        let entries: Vec<_> = std::iter::successors(Some((row, size)), deeper).collect();
        let mut with_member = BigUint::ZERO;
        for &(row, size) in entries[1..].iter().rev() {
            with_member = (&self.rows[row][size] - with_member) * weight;
        }
        &self.rows[row][size] - with_member
    }

    /// Takes away the completions that have one given member, from `first_row` on and up to `size`.
    fn exclude(&mut self, first_row: usize, size: usize, d: usize, weight: &BigUint) {
        for size in d..=size {
            for row in first_row..self.rows.len() {
                if let Some(next) = self.next(row) {
                    let with_member = &self.rows[next][size - d] * weight;
                    self.rows[row][size] -= with_member;
                }
            }
        }
    }
}

/// The members of a powerset of the `class`, under the weights raised to a `power`. `draw` gives a
/// member of a given size, which is at most half of `size`.
pub(super) fn members(
    (counts, weights): (&Counts, &Weights),
    (class, shape): (Class, Shape),
    [mut size, power]: [usize; 2],
    rng: &mut dyn Rng,
    draw: impl Fn(usize, &mut dyn Rng) -> Term,
) -> Members {
    let row = |&rest| (0..size).map(|n| counts.column_at(rest, power).get(n).clone()).collect();
    let rows = counts.form.tails[class.index()].iter().map(row).collect();
    let mut completions = Completions { rows, is_open: shape.bounds.max.is_none() };
    let candidates = counts.column_at(shape.member.index(), power);
    let (mut members, mut drawn_sizes, mut row) = (Members::default(), Vec::new(), 0);
    while size > 0 {
        let share = |d: usize| candidates.get(d) * &completions.rows[row][size - d] * d;
        let shares: Vec<BigUint> = (1..=size).map(share).collect();
        let total = shares.iter().sum();
        size -= loop {
            let mut rank = random::below_big(rng, &total);
            let d = locate(&mut rank, 1..=size, |d| shares[d - 1].clone());
            if 2 * d > size && !drawn_sizes.contains(&d) {
                members.alone.push(d);
                break d;
            }
            let member = draw(d, rng);
            if members.drawn.contains(&member) {
                continue;
            }
            let weight = Pow::pow(weights.of_term(&member), power);
            let ways = completions.without(row, size - d, d, &weight);
            if random::below_big(rng, &completions.rows[row][size - d]) < ways {
                completions.exclude(row, size - d, d, &weight);
                members.drawn.push(member);
                drawn_sizes.push(d);
                break d;
            }
        };
        row = completions.next(row).unwrap_or(row);
    }
    members
}

/// Refuses weights under which nearly every proposal would be rejected.
pub(crate) fn check_powersets(counts: &Counts) -> Result<(), Error> {
    if counts.weights.is_none() {
        return Ok(());
    }
    // Only multisets and cycles draw anything under a power of the weights.
    let repeats = counts.spec.reachable().into_iter().any(|class| {
        use Collection::{Cycle, Multiset};
        matches!(counts.spec.node(class), Node::Collection { kind: Multiset | Cycle, .. })
    });
    for (pointed, op) in counts.form.ops.iter().enumerate() {
        let Op::Difference(odd, _) = *op else { continue };
        // The first term, that of one copy, weighs all the proposals.
        let proposals = counts.form.ops[odd].operands()[0];
        for power in 1..=if repeats { counts.max_size } else { 1 } {
            let [kept, proposed] = [pointed, proposals].map(|s| counts.column_at(s, power));
            let is_rare =
                |&n: &usize| proposed.get(n).bits() > kept.get(n).bits() + MAX_PROPOSAL_BITS;
            if kept.support().iter().any(is_rare) {
                return Err(Error::Parameters(
                    "the weights are too uneven to draw the distinct members of a powerset from \
                     count tables; bring them closer together"
                        .into(),
                ));
            }
        }
    }
    Ok(())
}
