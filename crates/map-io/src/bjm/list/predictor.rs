//! The chance of each answer about a map, from the answers about the maps before it.
//!
//! A question is seen in four contexts. A hash table keeps the latest answers in each, a counter
//! tells what has followed such a history, and a mixer weighs the four counters. Going through the
//! history lets the list itself show how far the latest answer is to be trusted.

use std::fmt;
use std::hint::select_unpredictable;

use super::outline::Outline;
use crate::bjm::entropy::{Coder, Counter, Mixer};

const CONTEXTS: usize = 4;
const KINDS: usize = 4;
/// The table takes 256 KiB, and so stays in the cache. Four times as much would save 1%.
const SLOT_BITS: u32 = 17;
/// 2^64 divided by the golden ratio.
const HASH_FACTOR: u64 = 0x9e37_79b9_7f4a_7c15;
/// A context has 48 bits. The 16 below it in a key tell which question and which context it is.
const QUESTION_BITS: u32 = 16;
/// Towards the end of a map, the weights depend on the number of vertices that are left.
const STAGES: usize = 16;
const SLOWNESS: u32 = 15;

/// What a question asks.
#[derive(Clone, Copy, Debug)]
pub enum Kind {
    /// Has the new vertex this degree?
    Degree,
    /// Does one more edge finish this face, with this degree?
    Face,
    /// Does this dart lead to a vertex that is known?
    Known,
    /// Is this far dart its opposite?
    Opposite,
}

/// A question, and where in the map it is asked. Every number is below 2^12.
#[derive(Clone, Copy, Debug)]
pub struct Question {
    pub kind: Kind,
    pub number: u32,
    /// What is left of the map. The first entry is the number of vertices.
    pub remainder: [u32; 4],
    pub surroundings: [u32; 12],
}

/// The latest answers in one context.
#[derive(Clone, Copy)]
struct Slot {
    /// More bits of the hash, which tell when another context has taken the slot.
    check: u8,
    /// A 1, followed by up to seven answers.
    history: u8,
}

const NO_ANSWERS: u8 = 1;
const SEVEN_ANSWERS: u8 = 1 << 7;

#[derive(Clone)]
pub struct Predictor {
    slots: Vec<Slot>,
    /// For each kind of question, each context and each history.
    counters: Vec<[[Counter; 256]; CONTEXTS]>,
    /// For each kind of question and each stage.
    mixers: Vec<[Mixer<CONTEXTS, SLOWNESS>; STAGES]>,
    /// A hash of the outline of this map, and of all answers about it.
    path: u64,
    /// The latest answers about this map, after a 1.
    recent: u16,
}

impl Predictor {
    pub fn new() -> Self {
        Self {
            slots: vec![Slot { check: 0, history: NO_ANSWERS }; 1 << SLOT_BITS],
            counters: vec![[[Counter::default(); 256]; CONTEXTS]; KINDS],
            mixers: vec![[Mixer::default(); STAGES]; KINDS],
            path: 0,
            recent: 0,
        }
    }

    pub fn start_map(&mut self, outline: Outline) {
        (self.path, self.recent) = (digits(outline.numbers(), 12), 1);
    }

    /// Codes the answer to `question`, and learns it.
    #[inline]
    pub fn code(&mut self, coder: &mut impl Coder, question: Question, answer: bool) -> bool {
        let Question { kind, number, remainder, surroundings } = question;
        let kind = kind as usize;
        // The first context follows a map for as long as it starts like an earlier one. The others
        // pick up the thread again after a difference.
        let contexts =
            [self.path, digits(remainder, 12), digits(surroundings, 4), self.recent.into()];
        let counters = &mut self.counters[kind];
        let (mut hashes, mut histories, mut chances) =
            ([0; CONTEXTS], [0; CONTEXTS], [0; CONTEXTS]);
        for i in 0..CONTEXTS {
            let asked = (number as usize * KINDS + kind) * CONTEXTS + i;
            hashes[i] = (contexts[i] << QUESTION_BITS | asked as u64).wrapping_mul(HASH_FACTOR);
            let (place, check) = locate(hashes[i]);
            let slot = self.slots[place];
            histories[i] = select_unpredictable(slot.check == check, slot.history, NO_ANSWERS);
            chances[i] = counters[i][usize::from(histories[i])].chance();
        }
        let mixer = &mut self.mixers[kind][(remainder[0] as usize).min(STAGES - 1)];
        let answer = mixer.code_by_chances(coder, answer, chances);

        for (i, history) in histories.into_iter().enumerate() {
            counters[i][usize::from(history)].learn(answer);
            let (place, check) = locate(hashes[i]);
            // In a full history, the leading 1 takes the place of the oldest answer.
            let history = history << 1 | u8::from(answer) | (history & SEVEN_ANSWERS);
            self.slots[place] = Slot { check, history };
        }
        self.path = (hashes[0] >> QUESTION_BITS) ^ u64::from(answer);
        self.recent = self.recent << 1 | u16::from(answer);
        answer
    }
}

impl fmt::Debug for Predictor {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Predictor").finish_non_exhaustive()
    }
}

/// The place of a hash in the table, and its check.
fn locate(hash: u64) -> (usize, u8) {
    let top = hash >> (u64::BITS - SLOT_BITS - u8::BITS);
    ((top >> u8::BITS) as usize, top as u8)
}

/// The number with these digits of `width` bits. A digit that is too large becomes the largest.
#[inline]
fn digits<const N: usize>(digits: [u32; N], width: u32) -> u64 {
    let largest = (1 << width) - 1;
    digits.into_iter().fold(0, |number, digit| number << width | u64::from(digit.min(largest)))
}
