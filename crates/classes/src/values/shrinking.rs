//! The search for a simpler value that still fails a test.
//!
//! It cuts the tree, then clears whole payloads, then lowers their numbers one by one. If a payload
//! has changed, it begins again, as more cuts may now fail.

use std::fmt::Debug;
use std::hash::{Hash, Hasher};
use std::marker::PhantomData;
use std::ops::Range;
use std::sync::Arc;

use bijecta_core::Rng;
use bijecta_core::shrink::{Candidates, Node, smaller_trees, windows};
use bijecta_core::strategy::{Round, Search};

use super::decomposable::Decomposable;
use super::plan::Plan;
use super::schema::PAYLOAD;
use super::source::Source;

/// A value in a form that can be edited: its shape, and a tape for each node.
#[derive(Clone)]
pub(super) struct Case {
    tree: Vec<Node>,
    tapes: Vec<Vec<u64>>,
}

impl Case {
    /// The shape with these `choices`, with fresh payloads.
    pub fn drawn<T: Decomposable>(plan: &Plan, choices: &[u32], rng: &mut dyn Rng) -> Self {
        // Payloads and groups are not among the built nodes, and have no choice.
        let mut built = plan.assembly.outline.nodes(choices).into_iter().peekable();
        let tree = plan.grammar.unfold(|class| {
            built
                .next_if(|&[next, _]| next as usize == class)
                .map_or(0, |[_, choice]| choice as usize)
        });
        let (_, tapes) =
            build::<T>(plan, &tree, Source::new(Some(rng), vec![Vec::new(); tree.len()]));
        Self { tree, tapes }
    }
}

impl Hash for Case {
    fn hash<H: Hasher>(&self, state: &mut H) {
        for (node, tape) in self.tree.iter().zip(&self.tapes) {
            (node.choice, tape).hash(state);
        }
    }
}

/// The value of `tree`, and the tapes as it leaves them.
fn build<T: Decomposable>(plan: &Plan, tree: &[Node], source: Source<'_>) -> (T, Vec<Vec<u64>>) {
    let mut parts = plan.assembly.parts(source);
    for (position, node) in tree.iter().enumerate().rev() {
        if node.class == PAYLOAD {
            parts.source.waiting.push(position);
        }
        plan.assembly.build(&mut parts, [node.class as u32, node.choice as u32]);
    }
    (T::take(&mut parts), parts.source.tapes)
}

/// Smaller shapes. The payloads that are kept stay as they are, and new ones are the simplest.
fn cuts(plan: &Plan, case: &Case) -> Candidates<Case> {
    let tapes = case.tapes.clone();
    smaller_trees(Arc::clone(&plan.grammar), case.tree.clone()).filter_map(move |size, tree| {
        let tape = |node: &Node| node.origin.map_or_else(Vec::new, |origin| tapes[origin].clone());
        Some((size, Case { tapes: tree.iter().map(tape).collect(), tree }))
    })
}

enum Clearing {
    /// Makes a range of the payloads that are not yet the simplest so.
    Payloads(Range<usize>),
    /// Deletes pairs of numbers from the tape of a node, which are characters if it is a string.
    Pairs(usize, Range<usize>),
}

fn clearings(plan: &Plan, case: &Case) -> Candidates<Case> {
    let (size, case) = (plan.grammar.size(&case.tree), case.clone());
    let nodes: Vec<usize> =
        (0..case.tapes.len()).filter(|&node| !case.tapes[node].is_empty()).collect();
    let mut edits: Vec<_> = windows(nodes.len()).into_iter().map(Clearing::Payloads).collect();
    for &node in &nodes {
        let pairs = windows(case.tapes[node].len() / 2).into_iter();
        edits.extend(pairs.map(|pairs| Clearing::Pairs(node, pairs)));
    }
    Candidates::new(edits, move |edit| {
        let mut new = case.clone();
        match edit {
            Clearing::Payloads(range) => {
                for &node in &nodes[range.clone()] {
                    new.tapes[node].clear();
                }
            }
            Clearing::Pairs(node, pairs) => {
                drop(new.tapes[*node].drain(2 * pairs.start..2 * pairs.end))
            }
        }
        Some((size, new))
    })
}

/// A binary search on each number of each tape in turn.
#[derive(Default)]
struct Lowering {
    node: usize,
    number: usize,
    /// Smaller values are taken to pass.
    low: u64,
    /// What `low` becomes if the trial passes.
    low_if_passed: u64,
}

impl Lowering {
    fn next_trial(&mut self, failing: &Case) -> Option<Case> {
        self.low = self.low_if_passed;
        let high = loop {
            match failing.tapes.get(self.node)?.get(self.number) {
                Some(&high) if self.low < high => break high,
                Some(_) => {
                    *self = Self { node: self.node, number: self.number + 1, ..Self::default() }
                }
                None => *self = Self { node: self.node + 1, ..Self::default() },
            }
        };
        // Most answers are small, so 0 and 1 come first, and then the geometric mean of the ends.
        let probe = match self.low {
            0 | 1 => self.low,
            low => (u128::from(low) * u128::from(high - 1)).isqrt() as u64,
        };
        self.low_if_passed = probe + 1;
        let mut trial = failing.clone();
        trial.tapes[self.node][self.number] = probe;
        Some(trial)
    }
}

enum Stage {
    Unbegun,
    Cutting,
    Clearing,
    Lowering(Lowering),
}

pub(super) struct ValueSearch<T> {
    plan: Arc<Plan>,
    least_size: usize,
    round: Round<Case>,
    stage: Stage,
    /// Whether a payload has changed since the last cut was tried.
    has_new_payloads: bool,
    values: PhantomData<fn() -> T>,
}

impl<T> ValueSearch<T> {
    pub fn new(plan: Arc<Plan>, least_size: usize) -> Self {
        let (round, stage) = (Round::default(), Stage::Unbegun);
        Self { plan, least_size, round, stage, has_new_payloads: false, values: PhantomData }
    }
}

impl<T: Decomposable + Debug> Search for ValueSearch<T> {
    type Case = Case;
    type Value = T;

    fn value(&self, case: &Case) -> T {
        build(&self.plan, &case.tree, Source::new(None, case.tapes.clone())).0
    }

    fn adopt(&mut self, failing: &Case) {
        self.has_new_payloads = !matches!(self.stage, Stage::Cutting);
        match &mut self.stage {
            Stage::Unbegun | Stage::Cutting => self.round.resume(cuts(&self.plan, failing)),
            Stage::Clearing => self.round.resume(clearings(&self.plan, failing)),
            Stage::Lowering(lowering) => lowering.low_if_passed = lowering.low,
        }
    }

    fn next_trial(&mut self, failing: &Case) -> Option<Case> {
        loop {
            let trial = match &mut self.stage {
                Stage::Lowering(lowering) => lowering.next_trial(failing),
                _ => {
                    let is_in_range = |size, _: &Case| (size >= self.least_size).then_some(());
                    self.round.next(is_in_range).map(|((), case)| case)
                }
            };
            if trial.is_some() {
                return trial;
            }
            self.stage = match self.stage {
                Stage::Lowering(_) if !self.has_new_payloads => return None,
                Stage::Unbegun | Stage::Lowering(_) => {
                    self.has_new_payloads = false;
                    self.round.start(cuts(&self.plan, failing));
                    Stage::Cutting
                }
                Stage::Cutting => {
                    self.round.start(clearings(&self.plan, failing));
                    Stage::Clearing
                }
                Stage::Clearing => Stage::Lowering(Lowering::default()),
            };
        }
    }
}
