//! The choices of a [`Descent`], made exactly from count tables.

mod hickey_cohen;
mod pick;
mod powerset;

use bijecta_core::{BigUint, Rng, counting, random};
use bijecta_spec::{Class, Collection, Term};
pub(crate) use hickey_cohen::left_to_right;
use num_traits::Zero;
pub(crate) use pick::Factorials;
use pick::{Lead, pick};
pub(crate) use powerset::check_powersets;

use crate::column::boustrophedon;
use crate::counts::{Counts, Weights};
use crate::descent::{Chooser, Descent, Goal, labelled_term};
use crate::normal_form::{Copies, Op, Role, Series, Shape};
use crate::ranking::Ranking;

/// A member of a powerset that is known by its rank.
struct Member {
    class: Class,
    size: usize,
    rank: BigUint,
}

struct Sampler<'a> {
    counts: &'a Counts,
    ranking: Ranking<'a>,
    rng: &'a mut dyn Rng,
    is_sequential: bool,
    factorials: Option<&'a Factorials>,
}

/// A random term of `size`, which must have some. Splits are tried from the left if
/// `is_sequential`, and otherwise in boustrophedon order. Labelled terms need `factorials`.
pub(crate) fn top_down(
    ranking: Ranking<'_>,
    factorials: Option<&Factorials>,
    size: usize,
    is_sequential: bool,
    rng: &mut dyn Rng,
) -> Term {
    let counts = ranking.counts;
    let goal = Goal { series: counts.spec.start().index(), size, power: 1 };
    let mut sampler = Sampler { counts, ranking, rng, is_sequential, factorials };
    let choices = Descent::run(&counts.form.ops, goal, &mut sampler);
    labelled_term(&counts.spec, choices, size, rng)
}

// Each choice has one caller, and takes little longer than a call would.
impl Chooser for Sampler<'_> {
    type Task = Member;

    #[inline(always)]
    fn branch(&mut self, Goal { series, size, power }: Goal, terms: &[Series]) -> usize {
        let counts = self.counts;
        let count = |branch: usize| counts.column_at(terms[branch], power).get(size);
        let (mut possible, mut last) = (0, 0);
        for branch in 0..terms.len() {
            if !count(branch).is_zero() {
                (possible, last) = (possible + 1, branch);
            }
            if possible > 1 {
                let total = counts.column_at(series, power).get(size);
                let (lead, weight) = (|b| Lead::of(count(b)), |b| count(b).clone());
                return pick(self.rng, total, 0..terms.len(), lead, weight);
            }
        }
        last
    }

    #[inline(always)]
    fn split(&mut self, Goal { series, size, power }: Goal, factors: [Series; 2]) -> usize {
        let (counts, factorials) = (self.counts, self.factorials);
        let [left, right] = factors.map(|factor| counts.column_at(factor, power));
        let splits = left.splits(right, size);
        if splits.len() == 1 {
            return splits.start;
        }
        let lead = |d: usize| {
            let pairs = Lead::of(left.get(d)) * Lead::of(right.get(size - d));
            factorials.map_or(pairs, |factorials| factorials.binomial(size, d) * pairs)
        };
        let weight = |d: usize| {
            let pairs = left.get(d) * right.get(size - d);
            if factorials.is_some() { counting::binomial(size, d) * pairs } else { pairs }
        };
        let total = counts.column_at(series, power).get(size);
        if self.is_sequential {
            pick(self.rng, total, splits, lead, weight)
        } else {
            pick(self.rng, total, boustrophedon(splits), lead, weight)
        }
    }

    #[inline(always)]
    fn copies(&mut self, goal: Goal, block: Series, allowed: Copies) -> usize {
        let (counts, Goal { series, size, power }) = (self.counts, goal);
        let blocks = |k: usize| counts.column_at(block, power * k).get(size / k);
        let lead = |(k, factor)| Lead::of(blocks(k)) * Lead::of_word(factor);
        let weight = |(k, factor): (usize, usize)| blocks(k) * factor;
        let total = counts.column_at(series, power).get(size);
        pick(self.rng, total, allowed.dividing(size), lead, weight).0
    }

    #[inline(always)]
    fn begin_powerset(&mut self, goal: Goal, descent: &mut Descent<Member>) -> bool {
        let counts = self.counts;
        let Op::Role(_, Role::Collection(class)) = counts.form.ops[goal.series] else {
            return false;
        };
        let Some(shape @ Shape { kind: Collection::Powerset, .. }) =
            counts.form.shapes[class.index()]
        else {
            return false;
        };
        match &counts.weights {
            None => self.powerset(class, shape.member, goal.size, descent),
            Some(weights) => self.weighted_powerset(weights, (class, shape), goal, descent),
        }
        true
    }

    fn resume(&mut self, Member { class, size, rank }: Member, descent: &mut Descent<Member>) {
        self.ranking.unrank_into(class, size, rank, &mut descent.choices, &mut []);
    }
}

impl Sampler<'_> {
    /// Takes the members of a powerset from a uniform rank.
    fn powerset(
        &mut self,
        class: Class,
        member: Class,
        size: usize,
        descent: &mut Descent<Member>,
    ) {
        let rank = random::below_big(self.rng, self.counts.column(class.index()).get(size));
        let members = self.ranking.layers(class).unrank(self.counts, size, rank);
        descent.choices.push(members.len() as u32);
        for alike in members.chunk_by(|a, b| a.size == b.size) {
            let size = alike[0].size;
            // A member that is alone in its size can be any, and drawing is quicker than unranking.
            if alike.len() == 1 {
                descent.leave_goal(Goal { series: member.index(), size, power: 1 });
                continue;
            }
            for one in alike {
                descent.leave_task(Member { class: member, size, rank: one.rank.clone() });
            }
        }
    }

    fn weighted_powerset(
        &mut self,
        weights: &Weights,
        (class, shape): (Class, Shape),
        Goal { size, power, .. }: Goal,
        descent: &mut Descent<Member>,
    ) {
        let Self { counts, ranking, is_sequential, .. } = *self;
        let member = |size| Goal { series: shape.member.index(), size, power };
        // This recurses, but the size is halved each time.
        let draw = |size: usize, rng: &mut dyn Rng| {
            let mut inner = Sampler { counts, ranking, rng, is_sequential, factorials: None };
            let choices = Descent::run(&counts.form.ops, member(size), &mut inner);
            Term::from_choices(&counts.spec.starting_at(shape.member), choices, &[])
        };
        let members =
            powerset::members((counts, weights), (class, shape), [size, power], self.rng, draw);
        descent.choices.push((members.drawn.len() + members.alone.len()) as u32);
        for drawn in &members.drawn {
            descent.choices.extend(drawn.choices());
        }
        for size in members.alone {
            descent.leave_goal(member(size));
        }
    }
}
