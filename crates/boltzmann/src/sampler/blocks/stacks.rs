//! Turning the numbers of choices that the block method draws into the choices themselves.

use bijecta_core::{Letters, Rng, pages, random};

/// This many choices are faster to shuffle as a packed word.
const PACKED_FROM: u64 = 500;

/// `count` equal choices of one node.
#[derive(Clone, Copy)]
pub(super) struct Entry {
    pub node: u32,
    pub choice: u32,
    pub count: u64,
    /// Whether it was drawn together with the previous entry.
    pub joined: bool,
}

/// A circular stack of choices for each node.
pub(super) struct Stacks(Vec<(Vec<u32>, usize)>);

impl Stacks {
    /// Writes the entries out, and shuffles those that were drawn together.
    pub fn new<R: Rng + ?Sized>(rng: &mut R, nodes: usize, log: &[Entry]) -> Self {
        let mut lengths = vec![0; nodes];
        for entry in log {
            lengths[entry.node as usize] += entry.count as usize;
        }
        let mut stacks: Vec<_> =
            lengths.into_iter().map(|n| (pages::with_capacity(n), 0)).collect();
        for entries in log.chunk_by(|_, next| next.joined) {
            let stack: &mut Vec<u32> = &mut stacks[entries[0].node as usize].0;
            let start = stack.len();
            if entries.iter().map(|entry| entry.count).sum::<u64>() < PACKED_FROM {
                for entry in entries {
                    stack.resize(stack.len() + entry.count as usize, entry.choice);
                }
                random::shuffle(rng, &mut stack[start..]);
            } else {
                let counts: Vec<usize> = entries.iter().map(|entry| entry.count as usize).collect();
                Letters::shuffled(rng, &counts).append_to(stack);
                for letter in &mut stack[start..] {
                    *letter = entries[*letter as usize].choice;
                }
            }
        }
        Self(stacks)
    }

    #[inline(always)]
    pub fn next(&mut self, node: u32) -> u32 {
        let (choices, position) = &mut self.0[node as usize];
        if *position == choices.len() {
            *position = 0;
        }
        *position += 1;
        choices[*position - 1]
    }

    /// The number of choices in all stacks.
    pub fn total(&self) -> usize {
        self.0.iter().map(|(choices, _)| choices.len()).sum()
    }

    /// The whole stack of `node`.
    pub fn of(&mut self, node: u32) -> &mut Vec<u32> {
        &mut self.0[node as usize].0
    }
}
