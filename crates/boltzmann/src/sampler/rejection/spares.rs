//! Deciding a few members of one powerset last, so that they make up the size.
//!
//! Without bounds, each object of value v is in the set with probability v / (1 + v), whatever the
//! others do. Some objects, the *spares*, are kept out of the draw. If m atoms are then missing, the
//! draw is accepted with probability P(m) / P*, where P is the law of the total size of the spares
//! that should be in, and P* its greatest value. Which they are is drawn given that total. As in
//! [`stretch`](super::stretch), that saves the factor P* in attempts.

use bijecta_core::Rng;
use bijecta_spec::Collection;

use super::draw::{Draw, Postponed};
use super::powerset::{Member, compare};
use super::rules::Rules;
use super::stretch::postponable;
use crate::oracle::{Cut, Solution, tails};
use crate::sampler::attempts::{Rejected, accept_if, fixed_stream};
use crate::sampler::laws::Table;
use crate::sampler::target::Window;
use crate::sampler::unsuited::Unsuited;
use crate::sampler::variates::uniform;

/// The most spares, the draws in which they are looked for, and their greatest total size.
const SPARES: usize = 24;
const DRAWS: usize = 4 * SPARES;
const MAX_TOTAL: u64 = 1 << 17;

/// The most powersets that are considered.
const MAX_POWERSETS: usize = 4;

#[derive(Clone, Debug)]
pub(in crate::sampler) struct Spares {
    pub(super) class: u32,
    min: usize,
    candidates: Table,
    /// In the order of the members of a powerset.
    spares: Vec<Spare>,
    /// Entry m of row i is the chance that those of the first i spares that are in have size m.
    totals: Vec<Vec<f64>>,
    /// P*.
    peak: f64,
    /// The chance that a set without bounds has enough members.
    share: f64,
}

#[derive(Clone, Debug)]
struct Spare {
    choices: Vec<u32>,
    size: usize,
    /// v / (1 + v).
    chance: f64,
}

impl Spares {
    /// Those of the powerset with the most members, among those that objects of these `sizes` have.
    pub(super) fn new(rules: &Rules, solution: &Solution, sizes: Window) -> Result<Self, Unsuited> {
        let system = solution.system;
        let mut powersets = Vec::from_iter(postponable(system));
        powersets.retain(|(.., set)| set.kind == Collection::Powerset && set.max.is_none());
        let members = |member: usize| solution.value(member, 1).get();
        powersets.sort_by(|a, b| members(b.1).total_cmp(&members(a.1)));
        let mut reason = Unsuited::NothingToDrawLast;
        for (class, member, bounded) in powersets.into_iter().take(MAX_POWERSETS) {
            if !tails::is_negligible(solution, &Cut::without(system, &[class]), sizes.first) {
                reason = Unsuited::Avoidable;
                continue;
            }
            let spares = find(rules, member as u32, sizes.last());
            let totals = totals(&spares);
            let peak = totals[spares.len()].iter().copied().fold(0.0, f64::max);
            // A lower bound is checked at the end, which costs attempts.
            let all = bounded.unbounded(&solution.powers(class, 1));
            let share = all.map_or(0.0, |all| solution.value(class, 1).over(all));
            let (class, min) = (class as u32, bounded.min);
            let candidates = Table::poisson(members(member), 0);
            return Ok(Self { class, min, candidates, spares, totals, peak, share });
        }
        Err(reason)
    }

    /// By about what factor it makes one size likelier.
    pub(super) fn gain(&self) -> f64 {
        self.share / self.peak
    }

    /// Fills in the `postponed` powerset so that the size is exactly `size`.
    pub(super) fn fill<R: Rng + ?Sized>(
        &self,
        rng: &mut R,
        draw: &mut Draw,
        postponed: Postponed,
        size: u64,
    ) -> Result<(), Rejected> {
        // The spares go on the trail without their atoms. Candidates that equal one are then dropped
        // as duplicates, and may be beyond the limit until they are.
        let (start, mut members) = (draw.trail.choices.len(), Vec::new());
        for spare in &self.spares {
            let first = draw.trail.choices.len();
            draw.trail.choices.extend(&spare.choices);
            let choices = first..draw.trail.choices.len();
            members.push(Member { size: spare.size as u64, choices });
        }
        draw.trail.limit += self.spares.last().map_or(0, |largest| largest.size as u64);
        let (count, candidates) = (draw.trail.choices.len(), self.candidates.draw(rng) as usize);
        let next =
            draw.powersets.begin_with(rng, &mut draw.trail, self.class, candidates, members)?;
        draw.schedule(next);
        draw.complete(rng)?;

        let trail = &mut draw.trail;
        let mut missing = size.checked_sub(trail.size).ok_or(Rejected)? as usize;
        let chance = |row: usize, total: usize| self.totals[row].get(total).copied().unwrap_or(0.0);
        accept_if(uniform(rng) * self.peak <= chance(self.spares.len(), missing))?;
        // From the last spare to the first, each is in or out given the size that is still missing.
        let mut members = trail.choices[count] as usize - self.spares.len();
        for (i, spare) in self.spares.iter().enumerate().rev() {
            let Some(rest) = missing.checked_sub(spare.size) else { continue };
            let (with, without) =
                (spare.chance * chance(i, rest), (1.0 - spare.chance) * chance(i, missing));
            if uniform(rng) * (with + without) <= with {
                trail.choices.extend(&spare.choices);
                (members, missing) = (members + 1, rest);
            }
        }
        accept_if(members >= self.min)?;
        trail.size = size;
        trail.choices.drain(start..=count);
        trail.move_members(start, members as u64, postponed.position);
        Ok(())
    }
}

/// Distinct objects of the class `member`, drawn with a fixed seed so that they are likely members.
fn find(rules: &Rules, member: u32, largest: u64) -> Vec<Spare> {
    let (rng, mut draw) = (&mut fixed_stream(), Draw::new(rules));
    let (mut spares, mut room) = (Vec::<Spare>::new(), MAX_TOTAL);
    for _ in 0..DRAWS {
        let largest = largest.min(room);
        draw.restart(largest, &[]);
        draw.trail.log_weight = 0.0;
        if draw.object(rng, member).is_err() || draw.trail.size > largest {
            continue;
        }
        let (choices, size) = (&draw.trail.choices, draw.trail.size as usize);
        let place = spares.binary_search_by(|spare| {
            spare.size.cmp(&size).then_with(|| compare(rules, member, &spare.choices, choices))
        });
        if let Err(place) = place {
            let chance = 1.0 / (1.0 + libm::exp(-draw.trail.log_weight));
            spares.insert(place, Spare { choices: choices.clone(), size, chance });
            room -= size as u64;
        }
        if spares.len() == SPARES {
            break;
        }
    }
    spares
}

/// The law of the total size of those that are in, among the first 0, 1, 2, … `spares`.
fn totals(spares: &[Spare]) -> Vec<Vec<f64>> {
    let mut totals = vec![vec![1.0]];
    for (i, spare) in spares.iter().enumerate() {
        let mut row = vec![0.0; totals[i].len() + spare.size];
        for (total, &chance) in totals[i].iter().enumerate() {
            row[total] += chance * (1.0 - spare.chance);
            row[total + spare.size] += chance * spare.chance;
        }
        totals.push(row);
    }
    totals
}
