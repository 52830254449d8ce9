//! Reading the trees off the stacks, by the cycle lemma of A. Dvoretzky and T. Motzkin, "A problem
//! of arrangements", Duke Mathematical Journal 14 (1947).

use std::collections::VecDeque;
use std::ops::Range;

use bijecta_core::pages;

use super::stacks::Stacks;
use super::unfolded::Unfolded;
use crate::burst::Burst;
use crate::sampler::grammar::Step;
use crate::system::System;

/// These stand among the pending nodes for the end of the object, and of something to repeat.
const END: u32 = u32::MAX;
const REPEAT: u32 = u32::MAX - 1;

/// Collections with more members than this have no shortcut.
const FEW_MEMBERS: usize = 8;

/// For each node whose choices are written as they are: the nodes that its first choices lead to.
/// Going straight to those leaves the [`Writer`] no branch that depends on the choice.
#[derive(Clone, Debug)]
pub(super) struct Shortcuts(Vec<Vec<Burst>>);

impl Shortcuts {
    pub fn new(unfolded: &Unfolded, pivot: u32) -> Self {
        let mut shortcuts = Self::none(unfolded);
        for (node, note) in unfolded.notes.iter().enumerate() {
            let choices = match &unfolded.grammar.steps[node] {
                Step::Union(branches) if !note.is_silent => branches.len(),
                Step::Collection(_) if (note.copies, note.extra) == (1, 0) => FEW_MEMBERS + 1,
                _ => 0,
            };
            let opened = (0..choices as u32).map_while(|c| unfolded.opened(node as u32, c, pivot));
            shortcuts.0[node] = opened.map(|(_, nodes)| Burst::new(nodes)).collect();
        }
        shortcuts
    }

    /// With these, the writer takes every step.
    pub fn none(unfolded: &Unfolded) -> Self {
        Self(vec![Vec::new(); unfolded.len()])
    }
}

/// Writes the choices of objects as terms have them.
pub(super) struct Writer<'a> {
    unfolded: &'a Unfolded,
    shortcuts: &'a Shortcuts,
    pub choices: Vec<u32>,
    pending: Vec<u32>,
    /// For each pending [`REPEAT`]: where it began, and the number of copies.
    repeats: Vec<(usize, u32)>,
}

impl<'a> Writer<'a> {
    pub fn new(unfolded: &'a Unfolded, shortcuts: &'a Shortcuts, capacity: usize) -> Self {
        let choices = pages::with_capacity(capacity);
        Self { unfolded, shortcuts, choices, pending: Vec::new(), repeats: Vec::new() }
    }

    /// Appends an object of `node`, asking `choose` at each union and collection. First `graft` is
    /// offered each node, and says whether it has appended that object itself.
    #[inline(always)]
    pub fn object(
        &mut self,
        mut node: u32,
        mut choose: impl FnMut(u32) -> u32,
        mut graft: impl FnMut(u32, &mut Vec<u32>) -> bool,
    ) {
        self.pending.push(END);
        while node != END {
            if node == REPEAT {
                self.repeat();
            } else if !graft(node, &mut self.choices) {
                let shortcuts = &self.shortcuts.0[node as usize];
                if shortcuts.is_empty() {
                    self.step(node, &mut choose);
                } else {
                    let choice = choose(node);
                    self.choices.push(choice);
                    if let Some(shortcut) = shortcuts.get(choice as usize) {
                        node = shortcut.push_and_pop(&mut self.pending);
                        continue;
                    }
                    self.enter(self.unfolded.grammar.follow(node, choice));
                }
            }
            node = self.pending.pop().expect("the end is pending");
        }
    }

    /// Writes the choice of `node`, and leaves its parts pending.
    #[inline(always)]
    fn step(&mut self, node: u32, mut choose: impl FnMut(u32) -> u32) {
        let Unfolded { grammar, notes, .. } = self.unfolded;
        let note = &notes[node as usize];
        match &grammar.steps[node as usize] {
            Step::Product { rest, .. } => {
                self.begin(note.copies);
                for &part in rest {
                    self.pending.push(part);
                }
            }
            Step::Union(branches) => {
                let choice = choose(node);
                if !note.is_silent {
                    self.choices.push(choice);
                }
                self.enter((branches[choice as usize], 1));
            }
            &Step::Collection(member) => {
                let count = choose(node);
                self.choices.push(count * note.copies + note.extra);
                self.begin(note.copies);
                self.enter((member, count.into()));
            }
        }
    }

    /// Ends what was [begun](Self::begin) last, and writes its other copies.
    fn repeat(&mut self) {
        let (start, copies) = self.repeats.pop().expect("a repetition has begun");
        let end = self.choices.len();
        for _ in 1..copies {
            self.choices.extend_from_within(start..end);
        }
    }

    /// Leaves so many objects of a node pending, unless they have no choices.
    #[inline(always)]
    fn enter(&mut self, (node, objects): (u32, u64)) {
        if self.unfolded.grammar.fixed(node).is_none() {
            self.pending.extend(std::iter::repeat_n(node, objects as usize));
        }
    }

    /// Begins something that is to be written so many times.
    #[inline(always)]
    fn begin(&mut self, copies: u32) {
        if copies > 1 {
            self.pending.push(REPEAT);
            self.repeats.push((self.choices.len(), copies));
        }
    }
}

/// The choices of the `trees` objects of `pivot` that together take all of every stack, and where
/// each is among them.
///
/// The stacks start with some whole objects. From some point on, every so many in a row go all the
/// way round.
pub(super) fn forest(
    mut writer: Writer<'_>,
    pivot: u32,
    mut stacks: Stacks,
    trees: usize,
) -> (Vec<u32>, Vec<Range<usize>>) {
    let total = stacks.total();
    // The latest objects, each with what it took from the stacks, and the sum of that.
    let (mut latest, mut sum) = (VecDeque::<(Range<usize>, usize)>::new(), 0);
    while latest.len() < trees || sum < total {
        if latest.len() == trees {
            sum -= latest.pop_front().map_or(0, |(_, taken)| taken);
        }
        if latest.is_empty() {
            writer.choices.clear();
        }
        let (start, mut taken) = (writer.choices.len(), 0);
        let choose = |node| {
            taken += 1;
            stacks.next(node)
        };
        writer.object(pivot, choose, |_, _| false);
        latest.push_back((start..writer.choices.len(), taken));
        sum += taken;
    }
    (writer.choices, latest.into_iter().map(|(place, _)| place).collect())
}

/// The classical case of [`forest`], which is several times faster: there is one tree and one node
/// makes all the choices, so its stack is a rotation of a Łukasiewicz word.
#[derive(Clone, Debug)]
pub(super) struct Rotation {
    node: u32,
    /// For each node, the choices that entering it leads to directly.
    opened: Vec<i64>,
}

impl Rotation {
    /// It applies if the objects of `pivot` are such words.
    pub fn new(system: &System, unfolded: &Unfolded, pivot: u32) -> Option<Self> {
        if unfolded.len() > system.equations.len() {
            return None;
        }
        let (mut opened, mut choosing) = (vec![1_i64; unfolded.len()], Vec::new());
        for &class in &system.order {
            match &unfolded.grammar.steps[class] {
                Step::Product { rest, .. } => {
                    let parts = rest.iter().map(|&part| opened[part as usize]);
                    opened[class] = parts.fold(0, i64::saturating_add);
                }
                _ => choosing.push(class as u32),
            }
        }
        match choosing[..] {
            [node] if opened[pivot as usize] == 1 => Some(Self { node, opened }),
            _ => None,
        }
    }

    /// Rotates the stack to start just after its first lowest point.
    pub fn tree(&self, unfolded: &Unfolded, mut stacks: Stacks) -> Vec<u32> {
        let mut word = std::mem::take(stacks.of(self.node));
        let (mut height, mut least, mut cut) = (0, 0, 0);
        for (position, &choice) in word.iter().enumerate() {
            let (part, copies) = unfolded.grammar.follow(self.node, choice);
            height += copies as i64 * self.opened[part as usize] - 1;
            if height < least {
                (least, cut) = (height, position + 1);
            }
        }
        word.rotate_left(cut);
        word
    }
}
