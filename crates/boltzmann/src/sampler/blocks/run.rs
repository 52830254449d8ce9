//! The attempts of the block method.

use std::collections::VecDeque;

use bijecta_core::{Rng, random};

use super::shape::{Context, Shape};
use super::stacks::{Entry, Stacks};
use super::unfolded::Unfolded;
use super::writing::{Rotation, Shortcuts, Writer, forest};
use crate::sampler::attempts::{Attempts, Rejected, accept_if};
use crate::sampler::grammar::{Extent, Step, Tally};
use crate::sampler::target::Target;
use crate::system::{ROOT, System};

/// An inner rejection gives the attempt up after this many times its expected number of tries, or
/// after the second number. That fails equally often whatever follows, so it is no bias.
const PERSISTENCE: f64 = 4.0;
const MOST_CONTEXTS: f64 = 1e5;

/// The steps that a single choice takes, and one value of a multinomial.
const CHOICE_STEPS: u64 = 2;
const MULTINOMIAL_STEPS: u64 = 6;

/// What the attempts share.
#[derive(Clone, Debug)]
pub(super) struct Layout {
    pub shape: Shape,
    /// For a linear root, the laws of a block that has no hole.
    pub closing: Option<Unfolded>,
    pub rotation: Option<Rotation>,
    pub shortcuts: Shortcuts,
    /// Blocks are drawn together if they are this many standard deviations from overshooting. With
    /// infinite caution each is drawn by itself, which is the plain form of the method.
    pub caution: f64,
}

impl Layout {
    /// How many blocks are very unlikely to outgrow `room`: k·mean + caution·√(k·variance) = room.
    fn safe_count(&self, room: u64) -> u64 {
        let size = self.shape.size;
        let half = self.caution * size.variance.sqrt() / 2.0;
        let root = ((half * half + size.mean * room as f64).sqrt() - half) / size.mean;
        (root * root) as u64
    }
}

pub(super) struct Run<'a> {
    unfolded: &'a Unfolded,
    layout: &'a Layout,
    target: &'a Target,
    /// The choices of the context in preorder, and its holes.
    context: Vec<Entry>,
    trees: u64,
    /// The choices of the blocks so far.
    log: Vec<Entry>,
    /// What the swap has to change in them, once they are accepted.
    changes: i64,
    pending: Vec<u32>,
    /// How many objects of each node the current batch has yet to expand, and which have any.
    waiting: Vec<u64>,
    queue: VecDeque<u32>,
    tally: Tally<'a>,
    work: u64,
}

impl<'a> Run<'a> {
    pub fn new(
        system: &'a System,
        unfolded: &'a Unfolded,
        layout: &'a Layout,
        target: &'a Target,
    ) -> Self {
        Self {
            unfolded,
            layout,
            target,
            context: Vec::new(),
            trees: 1,
            log: Vec::new(),
            changes: 0,
            pending: Vec::new(),
            waiting: vec![0; unfolded.len()],
            queue: VecDeque::new(),
            tally: Tally::new(system, target.atoms),
            work: 0,
        }
    }

    /// Logs an object of `node` down to its holes. Its choices come from `choose`.
    #[inline]
    fn expand(&mut self, node: u32, mut choose: impl FnMut(u32) -> u32) -> Extent {
        let pivot = self.layout.shape.pivot;
        self.unfolded.grammar.walk(node, pivot, &mut self.pending, |node| {
            let choice = choose(node);
            self.log.push(Entry { node, choice, count: 1, joined: false });
            self.work += CHOICE_STEPS;
            choice
        })
    }

    /// Logs a random object of `node` down to its holes, by the `laws` of that grammar.
    #[inline]
    fn draw<R: Rng + ?Sized>(&mut self, rng: &mut R, laws: &Unfolded, node: u32) -> Extent {
        // A count beyond 32 bits is far too large either way.
        self.expand(node, |node| laws.law(node).draw(rng).min(u32::MAX.into()) as u32)
    }

    /// Logs `count` independent blocks, without telling them apart.
    fn batch<R: Rng + ?Sized>(&mut self, rng: &mut R, mut count: u64) -> Extent {
        let (grammar, pivot) = (&self.unfolded.grammar, self.layout.shape.pivot);
        let (mut extent, mut node) = (Extent::default(), pivot);
        loop {
            let mut schedule = |part: u32, more: u64| {
                if part == pivot {
                    extent.holes += more;
                } else if more > 0 {
                    if self.waiting[part as usize] == 0 {
                        self.queue.push_back(part);
                    }
                    self.waiting[part as usize] += more;
                }
            };
            if let Step::Product { size, rest, .. } = &grammar.steps[node as usize] {
                for &part in rest {
                    schedule(part, count);
                }
                extent.size += size * count;
            } else {
                let start = self.log.len();
                self.unfolded.law(node).draw_many(rng, count, |choice, count| {
                    let (choice, joined) = (choice as u32, self.log.len() > start);
                    self.log.push(Entry { node, choice, count, joined });
                    let (part, copies) = grammar.follow(node, choice);
                    schedule(part, copies * count);
                    self.work += MULTINOMIAL_STEPS;
                });
            }
            let Some(next) = self.queue.pop_front() else { return extent };
            (node, count) = (next, std::mem::take(&mut self.waiting[next as usize]));
        }
    }

    /// Draws a context in proportion to its holes, divided by the atoms that it leaves to the trees.
    /// Returns that number of atoms.
    fn draw_context<R: Rng + ?Sized>(
        &mut self,
        rng: &mut R,
        context: &Context,
        size: u64,
    ) -> Result<u64, Rejected> {
        let least = context.least_forest(size);
        let tries = context.most_holes as f64 / context.holes.mean * size as f64 / least as f64;
        for _ in 0..(PERSISTENCE * tries).clamp(1.0, MOST_CONTEXTS) as u64 {
            self.log.clear();
            self.work += 1;
            let extent = self.draw(rng, self.unfolded, ROOT as u32);
            let left = size.saturating_sub(extent.size);
            if left > 0
                && random::below(rng, context.most_holes) < extent.holes
                && random::below(rng, left) < least
            {
                std::mem::swap(&mut self.context, &mut self.log);
                self.trees = extent.holes;
                return Ok(left);
            }
        }
        Err(Rejected)
    }

    /// Begins the log with the only block that has no hole, or else with one that is drawn in
    /// proportion to its size.
    fn first_block<R: Rng + ?Sized>(&mut self, rng: &mut R, size: u64) -> Result<Extent, Rejected> {
        let Layout { shape, closing, .. } = self.layout;
        if let Some(closing) = closing {
            self.log.clear();
            return Ok(self.draw(rng, closing, shape.pivot));
        }
        let bound = shape.largest.min(size);
        for _ in 0..(PERSISTENCE * bound as f64 / shape.size.mean).max(1.0) as u64 {
            self.log.clear();
            let block = self.draw(rng, self.unfolded, shape.pivot);
            if random::below(rng, bound) < block.size {
                return Ok(block);
            }
        }
        Err(Rejected)
    }

    /// Logs independent blocks until one would outgrow `room`. Returns the room that is left, and
    /// the number of holes less the number of blocks.
    fn fill<R: Rng + ?Sized>(&mut self, rng: &mut R, mut room: u64) -> (u64, i64) {
        let (pivot, mut balance) = (self.layout.shape.pivot, 0);
        // The choices of a batch that was too large, which is then gone through block by block.
        let mut overshot: Option<Stacks> = None;
        loop {
            let start = self.log.len();
            let (count, extent) = match (&mut overshot, self.layout.safe_count(room)) {
                (Some(stacks), _) => (1, self.expand(pivot, |node| stacks.next(node))),
                (None, 0 | 1) => (1, self.draw(rng, self.unfolded, pivot)),
                (None, count) => (count, self.batch(rng, count)),
            };
            if extent.size <= room {
                room -= extent.size;
                balance += extent.holes as i64 - count as i64;
                continue;
            }
            if count > 1 {
                overshot = Some(Stacks::new(rng, self.unfolded.len(), &self.log[start..]));
            }
            self.log.truncate(start);
            if count == 1 {
                return (room, balance);
            }
        }
    }

    fn has_right_counts(&mut self, size: u64) -> bool {
        for entry in self.context.iter().chain(&self.log) {
            let (part, objects) = self.unfolded.grammar.follow(entry.node, entry.choice);
            if let Some((class, copies)) = self.unfolded.notes[part as usize].origin {
                self.tally.add(class, objects * entry.count * u64::from(copies));
            }
        }
        self.target.check_counts(self.tally.finish(), size).is_ok()
    }
}

impl Attempts for Run<'_> {
    fn attempt<R: Rng + ?Sized>(&mut self, rng: &mut R) -> Result<u64, Rejected> {
        let size = self.target.sizes.draw(rng);
        let room = match &self.layout.shape.context {
            Some(context) => self.draw_context(rng, context, size)?,
            None => size,
        };
        let first = self.first_block(rng, size)?;
        let (room, balance) = self.fill(rng, room.checked_sub(first.size).ok_or(Rejected)?);
        accept_if(room == 0)?;
        // Every block fills a hole, either of a block or of the context.
        let missing = 1 - (first.holes + self.trees) as i64 - balance;
        match &self.layout.shape.swap {
            Some(swap) => self.changes = swap.accept(rng, &self.log, missing)?,
            None => accept_if(missing == 0)?,
        }
        accept_if(!self.target.has_tolerance() || self.has_right_counts(size))?;
        Ok(size)
    }

    fn work(&self) -> u64 {
        self.work
    }

    fn choices(&self) -> u64 {
        self.context.iter().chain(&self.log).map(|entry| entry.count).sum()
    }

    fn into_choices<R: Rng + ?Sized>(self, rng: &mut R) -> Vec<u32> {
        let (unfolded, Layout { shape, rotation, shortcuts, .. }) = (self.unfolded, self.layout);
        let mut stacks = Stacks::new(rng, unfolded.len(), &self.log);
        if let Some(swap) = &shape.swap {
            swap.apply(rng, &mut stacks, self.changes);
        }
        if let Some(rotation) = rotation {
            return rotation.tree(unfolded, stacks);
        }
        let writer = Writer::new(unfolded, shortcuts, stacks.total());
        let (choices, mut trees) = forest(writer, shape.pivot, stacks, self.trees as usize);
        if shape.context.is_none() {
            return choices;
        }
        // The list fixes the trees only up to rotation, and each must be as likely to come first.
        let first = random::index(rng, trees.len());
        trees.rotate_left(first);
        let (mut trees, mut context) = (trees.into_iter(), self.context.iter());
        let mut writer = Writer::new(unfolded, shortcuts, choices.len() + self.context.len());
        let choose = |_| context.next().expect("the context is complete").choice;
        writer.object(ROOT as u32, choose, |node, written| {
            if node == shape.pivot {
                written.extend(&choices[trees.next().expect("each hole has a tree")]);
            }
            node == shape.pivot
        });
        writer.choices
    }
}
