//! Drawing one collection last, and member by member until the size is reached.
//!
//! The number k of its members is then not drawn but found, and the object is accepted with
//! probability P(k) / P*, where P is the law that k should have and P* its greatest value. Each
//! object thus has its Boltzmann probability divided by P*, which saves that factor in attempts.
//! This is the probabilistic divide-and-conquer of R. Arratia and S. DeSalvo, "Probabilistic
//! divide-and-conquer: a new exact simulation method, with integer partitions as an example",
//! arXiv:1110.3856.
//!
//! The collection is the first that is met among some chosen classes, wherever it is: a part of an
//! integer partition will do. Objects without any are lost, so they must be negligible. Of a
//! multiset, only the members that are not repeated are drawn last: their number is Poisson.

use bijecta_core::Rng;
use bijecta_spec::Collection;

use super::draw::{Draw, Postponed};
use super::rules::{Multiset, Rule, Rules};
use crate::oracle::tails::{self, SURPRISE};
use crate::oracle::{Cut, Failure, Solution};
use crate::sampler::attempts::{Rejected, accept_if};
use crate::sampler::target::Window;
use crate::sampler::unsuited::Unsuited;
use crate::sampler::variates::{log_factorial_ratio, uniform};
use crate::system::{Bounded, ROOT, System};

/// The most classes that are stretched, and the most cycles that are examined for their length.
const MAX_CLASSES: usize = 32;
const MAX_CYCLES: usize = 4;

/// A collection is only stretched if that saves this factor in attempts.
const WORTHWHILE: f64 = 1.2;

/// A cycle may be long if its member is worth more than this.
const HEAVY_MEMBER: f64 = 0.9;

/// The tilts that bound the length of a cycle, times the root of the size.
const TILTS: [f64; 3] = [16.0, 8.0, 2.0];

#[derive(Clone, Debug)]
pub(in crate::sampler) struct Stretch {
    pub(super) classes: Vec<u32>,
    /// One for each of `classes`.
    lengths: Vec<Length>,
    /// ln P*.
    log_peak: f64,
}

/// The law of the number of members of a collection whose members are independent.
#[derive(Clone, Copy, Debug)]
struct Length {
    /// Those of the whole collection.
    bounded: Bounded,
    /// The logarithm of the member's value.
    log_member: f64,
    /// The likeliest number that can make the size, and the logarithm of its probability.
    mode: u64,
    log_peak: f64,
}

impl Length {
    /// The law for `class`, where fewer members than `fewest` do not make the size.
    fn new(
        solution: &Solution,
        class: usize,
        bounded: Bounded,
        fewest: u64,
    ) -> Result<Self, Failure> {
        let powers = solution.powers(class, 1);
        // An unlabelled cycle is stretched once it is known not to repeat a block. The single
        // members of a multiset have no bounds of their own, so P may sum to more than 1.
        let (mut own, mut log_share) = (Bounded { is_polya: false, ..bounded }, 0.0);
        if bounded.kind == Collection::Multiset {
            own = Bounded { kind: Collection::Set, min: 0, max: None, ..own };
            log_share = solution.value(class, 1).ln() - bounded.unbounded(&powers)?.ln();
        }
        let last = own.max.map_or(u64::MAX, |max| max as u64);
        let first = fewest.clamp(own.min as u64, last);
        let mut length = Self { bounded, log_member: powers[0].ln(), mode: first, log_peak: 0.0 };
        // Poisson's law has its mode at the mean; the other two have theirs at an end.
        if own.kind == Collection::Set {
            length.mode = (powers[0].get() as u64).clamp(first, last);
        } else if own.max.is_some() && length.log_ratio(last, first) > 0.0 {
            length.mode = last;
        }
        let one_member = length.log_member - own.value(&powers)?.ln() - log_share;
        length.log_peak = one_member + length.log_ratio(length.mode, 1);
        if length.log_peak.is_finite() { Ok(length) } else { Err(Failure::Diverges) }
    }

    /// A number of members beyond which P falls below e^`log_share` times its greatest value.
    fn most(&self, log_share: f64) -> u64 {
        let is_geometric = matches!(self.bounded.kind, Collection::Sequence | Collection::Cycle);
        if is_geometric && self.log_member < 0.0 {
            (self.mode + 1).saturating_add((log_share / self.log_member) as u64)
        } else {
            u64::MAX
        }
    }

    /// ln (P(a) / P(b)), as if there were no bounds.
    fn log_ratio(&self, a: u64, b: u64) -> f64 {
        let (a, b) = (a as f64, b as f64);
        let symmetries = match self.bounded.kind {
            Collection::Set | Collection::Multiset => log_factorial_ratio(a, b),
            Collection::Cycle => libm::log(a / b),
            _ => 0.0,
        };
        (a - b) * self.log_member - symmetries
    }
}

/// The collections that are not part of a candidate of a powerset, which could be dropped.
pub(super) fn postponable(system: &System) -> impl Iterator<Item = (usize, usize, Bounded)> {
    let members: Vec<usize> = system.powersets().map(|(_, member, _)| member).collect();
    let is_inside = system.below(&members, |_| false);
    system.collections().filter(move |&(class, ..)| !is_inside[class])
}

/// The collections that are worth stretching, from the one that saves the most attempts.
fn candidates(rules: &Rules, solution: &Solution, sizes: Window) -> Vec<(usize, Length)> {
    let (mut candidates, mut cycles) = (Vec::new(), 0);
    for (class, member, bounded) in postponable(solution.system) {
        let has_independent_members = match rules.get(class as u32, 1) {
            Rule::Choice(_) | Rule::Cycle(_) => true,
            Rule::Multiset(rule) => matches!(**rule, Multiset::Free { .. }),
            _ => false,
        };
        if !has_independent_members || solution.system.least[member] == 0 {
            continue;
        }
        let is_long_cycle = bounded.kind == Collection::Cycle
            && solution.value(member, 1).get() > HEAVY_MEMBER
            && cycles < MAX_CYCLES;
        cycles += usize::from(is_long_cycle);
        let fewest = if is_long_cycle { fewest(solution, class, member, sizes.first) } else { 0 };
        // An attempt aims at one size of the window, where a plain one may hit any.
        if let Ok(length) = Length::new(solution, class, bounded, fewest)
            && length.log_peak < -libm::log(WORTHWHILE * sizes.count as f64)
        {
            candidates.push((class, length));
        }
    }
    candidates.sort_by(|a, b| a.1.log_peak.total_cmp(&b.1.log_peak));
    candidates.truncate(MAX_CLASSES);
    candidates
}

impl Stretch {
    /// The classes that save the most attempts, among those that objects of these `sizes` have.
    pub(super) fn new(rules: &Rules, solution: &Solution, sizes: Window) -> Result<Self, Unsuited> {
        let (system, candidates) = (solution.system, candidates(rules, solution, sizes));
        if candidates.is_empty() {
            return Err(Unsuited::NothingToDrawLast);
        }
        // The worst class sets P*, so as few are taken as leave hardly any object without one.
        let mut count = 1;
        loop {
            let (classes, lengths): (Vec<usize>, Vec<Length>) =
                candidates[..count].iter().copied().unzip();
            if tails::is_negligible(solution, &Cut::without_plain(system, &classes), sizes.first) {
                let classes = classes.into_iter().map(|class| class as u32).collect();
                return Ok(Self { classes, log_peak: lengths[count - 1].log_peak, lengths });
            }
            if count == candidates.len() {
                return Err(Unsuited::Avoidable);
            }
            count = (count + count.div_ceil(3)).min(candidates.len());
        }
    }

    /// By what factor it makes one size likelier: 1 / P*.
    pub(super) fn gain(&self) -> f64 {
        libm::exp(-self.log_peak)
    }

    /// Fills in the `postponed` collection so that the size is exactly `size`.
    pub(super) fn fill<R: Rng + ?Sized>(
        &self,
        rng: &mut R,
        draw: &mut Draw,
        Postponed { class, position }: Postponed,
        size: u64,
    ) -> Result<(), Rejected> {
        let (start, member) = (draw.trail.choices.len(), draw.rules.member(class));
        let which = self.classes.iter().position(|&other| other == class);
        let length = &self.lengths[which.expect("only these classes are postponed")];
        // The coin is tossed first, so that the filling can stop once it is sure to lose.
        let log_coin = libm::log(uniform(rng)) + (self.log_peak - length.log_peak);
        let (mut members, most) = (0, length.most(log_coin));
        if let Some(only) = draw.rules.grammar.fixed(member) {
            members = size.saturating_sub(draw.trail.size) / only.0;
            draw.trail.add(only, members)?;
        } else {
            while draw.trail.size < size {
                accept_if(members < most)?;
                draw.object(rng, member)?;
                members += 1;
            }
        }
        let Bounded { min, max, .. } = length.bounded;
        accept_if(draw.trail.size == size)?;
        let total = members + u64::from(draw.trail.choices[position]);
        accept_if((min..=max.unwrap_or(usize::MAX)).contains(&(total as usize)))?;
        accept_if(log_coin <= length.log_ratio(members, length.mode))?;
        draw.trail.move_members(start, total, position);
        Ok(())
    }
}

/// A number of members below which the cycle `class` is negligible in objects of this `size`.
///
/// It matters because short cycles are the likeliest. Under a tilt t, k members multiply the value
/// of what surrounds the cycle by m^k, and Chernoff's bound has a factor e^(−t · size).
fn fewest(solution: &Solution, class: usize, member: usize, size: u64) -> u64 {
    let system = solution.system;
    if system.component(class).is_recursive || !system.occurs_at_most_once(class) {
        return 0;
    }
    let cut = Cut::holes(system, &[ROOT, member], class, solution.value(class, 1));
    let bound = |scale: f64| {
        let tilt = scale / (size.max(1) as f64).sqrt();
        let tilted =
            Solution::with_cut(system, &tails::tilted(&solution.atoms, tilt), &cut).ok()?;
        let growth = |class| tilted.value(class, 1).ln() - solution.value(class, 1).ln();
        Some(((tilt * size as f64 - SURPRISE - growth(ROOT)) / growth(member)) as u64)
    };
    TILTS.into_iter().filter_map(bound).max().unwrap_or(0)
}
