//! Deciding last which of two choices is made, so that the holes balance.
//!
//! Two choices of a node may lead to the same atoms and the same further choices, and differ only
//! in their holes: a leaf and a unary node do, and so do two lengths of a sequence of holes. Say
//! that a list of blocks makes one or the other M times. Whatever else it holds, the number of
//! times that it makes the second is binomial, and just one number k balances its holes.
//!
//! So the list is accepted with probability P(k) / P*, where P is that binomial law and P* bounds
//! it, and is then changed to have that number. Each object keeps its probability, divided by P*.
//! As M is Θ(n), that leaves O(1) of the Θ(√n) attempts. It is the divide-and-conquer of
//! [`stretch`](crate::sampler::rejection), applied to holes in place of atoms.

use std::collections::{BTreeMap, VecDeque};

use bijecta_core::{Rng, random};

use super::stacks::{Entry, Stacks};
use super::unfolded::Unfolded;
use crate::oracle::tails::SURPRISE;
use crate::sampler::attempts::{Rejected, accept_if};
use crate::sampler::grammar::Step;
use crate::sampler::variates::{log_binomial_mass, uniform};

/// Two choices that can be swapped for each other.
#[derive(Clone, Copy, Debug)]
pub(super) struct Swap {
    node: u32,
    choices: [u32; 2],
    /// The holes of the second, less those of the first.
    gap: i64,
    /// The chance of the second, given that one of them is made.
    chance: f64,
    /// A block makes one of them with at least this probability.
    presence: f64,
    /// ln P*.
    log_peak: f64,
}

impl Swap {
    /// The pair whose numbers vary most in the blocks of `pivot`. It saves nothing yet: P* is 1.
    pub fn find(unfolded: &Unfolded, pivot: u32) -> Option<Self> {
        let mut pairs = Vec::new();
        for (node, reach) in reached(unfolded, pivot) {
            // The likeliest choice so far that leads to these atoms and nodes, with its holes.
            let mut likeliest = BTreeMap::new();
            for (choice, mass) in unfolded.masses(node) {
                let Some((size, mut nodes)) = unfolded.opened(node, choice, pivot) else {
                    continue;
                };
                let holes = nodes.extract_if(.., |next| *next == pivot).count() as i64;
                nodes.sort_unstable();
                let known = likeliest.entry((size, nodes)).or_insert((choice, mass, holes));
                let (other, other_mass, other_holes) = *known;
                if holes != other_holes {
                    pairs.push(Self {
                        node,
                        choices: [other, choice],
                        gap: holes - other_holes,
                        chance: mass / (mass + other_mass),
                        presence: reach * (mass + other_mass),
                        log_peak: 0.0,
                    });
                }
                if mass > other_mass {
                    *known = (choice, mass, holes);
                }
            }
        }
        let variance = |pair: &Self| pair.presence * pair.chance * (1.0 - pair.chance);
        pairs.retain(|pair| variance(pair) > 0.0);
        pairs.into_iter().max_by(|a, b| variance(a).total_cmp(&variance(b)))
    }

    /// The same pair, for lists that have at least so many `blocks`.
    pub fn among(self, blocks: u64) -> Self {
        // By Chernoff's bound M is hardly ever below `fewest`, and a greater M has a lower peak.
        let mean = blocks as f64 * self.presence;
        let fewest = (mean - (2.0 * SURPRISE * mean).sqrt()).max(0.0).floor();
        let mode = ((fewest + 1.0) * self.chance).floor();
        Self { log_peak: log_binomial_mass(fewest, self.chance, mode), ..self }
    }

    /// By what factor it makes a balance likelier: 1 / P*.
    pub fn gain(&self) -> f64 {
        libm::exp(-self.log_peak)
    }

    /// Accepts or rejects the blocks in `log`, which need `missing` more holes. Returns how many
    /// more times they must make the second choice.
    pub fn accept<R: Rng + ?Sized>(
        &self,
        rng: &mut R,
        log: &[Entry],
        missing: i64,
    ) -> Result<i64, Rejected> {
        accept_if(missing % self.gap == 0)?;
        let [first, second] = self.choices.map(|choice| {
            let made = log.iter().filter(|entry| (entry.node, entry.choice) == (self.node, choice));
            made.map(|entry| entry.count as i64).sum::<i64>()
        });
        let changes = missing / self.gap;
        accept_if((-second..=first).contains(&changes))?;
        let (trials, wanted) = ((first + second) as f64, (second + changes) as f64);
        let log_mass = log_binomial_mass(trials, self.chance, wanted);
        accept_if(libm::log(uniform(rng)) <= log_mass - self.log_peak)?;
        Ok(changes)
    }

    /// Makes those `changes` at uniform places, which leaves the two choices in a uniform order.
    pub fn apply<R: Rng + ?Sized>(&self, rng: &mut R, stacks: &mut Stacks, changes: i64) {
        let ([first, second], stack) = (self.choices, stacks.of(self.node));
        let (old, new) = if changes > 0 { (first, second) } else { (second, first) };
        let mut left = changes.unsigned_abs();
        while left > 0 {
            let place = random::index(rng, stack.len());
            if stack[place] == old {
                stack[place] = new;
                left -= 1;
            }
        }
    }
}

/// The nodes that a block of `pivot` can enter, each with the probability of one way to it.
fn reached(unfolded: &Unfolded, pivot: u32) -> BTreeMap<u32, f64> {
    let (mut reached, mut queue) = (BTreeMap::new(), VecDeque::from([(pivot, 1.0)]));
    while let Some((node, reach)) = queue.pop_front() {
        if reached.contains_key(&node) {
            continue;
        }
        reached.insert(node, reach);
        if let Step::Product { rest, .. } = &unfolded.grammar.steps[node as usize] {
            queue.extend(rest.iter().map(|&part| (part, reach)));
        }
        for (choice, mass) in unfolded.masses(node) {
            if let (part, 1..) = unfolded.grammar.follow(node, choice) {
                queue.push_back((part, reach * mass));
            }
        }
    }
    reached
}
