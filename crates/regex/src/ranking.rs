//! Exact counts by length and by state, and the ranks that they give in the order of the listing.

use std::ops::RangeInclusive;

use bijecta_core::text::CharSet;
use bijecta_core::{BigUint, Error};

use crate::automaton::{Automaton, START};
use crate::limits::MAX_TABLE_BYTES;

/// The most additions of 64-bit words, which take about a minute.
const MAX_STEPS: u64 = 30_000_000_000;

/// Row k has, for each state, the number of strings of length k that lead from it to a match.
fn rows(automaton: &Automaton) -> impl Iterator<Item = Vec<BigUint>> {
    let first = automaton.states.iter().map(|state| u32::from(state.is_accepting).into());
    std::iter::successors(Some(Vec::from_iter(first)), |shorter: &Vec<BigUint>| {
        let count = |state| automaton.edges(state).map(|(set, to)| &shorter[to] * set.len()).sum();
        Some((0..shorter.len()).map(count).collect())
    })
}

/// Refuses rows up to `max_length` that take too long, or too much memory if so many `columns` of
/// them are kept.
fn check_cost(automaton: &Automaton, max_length: usize, columns: usize) -> Result<(), Error> {
    let states = 0..automaton.states.len();
    let choices = states.map(|state| automaton.edges(state).map(|(set, _)| set.len()).sum());
    let bits_per_character = u64::from(choices.fold(1, usize::max).next_power_of_two().ilog2());
    let edges: u64 = automaton.states.iter().map(|state| 1 + state.edges.len() as u64).sum();
    let fits = |length: usize| {
        let longest = automaton.longest.map_or(length, |longest| longest.min(length)) as u64;
        // A count has half the words of the last on average, and four for its vector.
        let words = (length as u64 + 1).saturating_mul(4 + longest * bits_per_character / 128);
        words.saturating_mul(8 * columns as u64) <= MAX_TABLE_BYTES as u64
            && words.saturating_mul(edges) <= MAX_STEPS
    };
    // The greatest length that fits, bit by bit. No table has more rows than bytes.
    let mut limit = 0;
    for bit in (0..MAX_TABLE_BYTES.ilog2()).rev() {
        if fits(limit + (1 << bit)) {
            limit += 1 << bit;
        }
    }
    Error::check_limit("the length for a table of counts", max_length, limit)
}

pub(crate) fn counts_up_to(
    automaton: &Automaton,
    max_length: usize,
) -> Result<Vec<BigUint>, Error> {
    check_cost(automaton, max_length, 1)?;
    Ok(rows(automaton).take(max_length + 1).map(|mut row| row.swap_remove(START)).collect())
}

#[derive(Debug)]
pub(crate) struct Table {
    rows: Vec<Vec<BigUint>>,
    lengths: RangeInclusive<usize>,
}

impl Table {
    pub fn new(automaton: &Automaton, lengths: RangeInclusive<usize>) -> Result<Self, Error> {
        check_cost(automaton, *lengths.end(), automaton.states.len())?;
        Ok(Self { rows: rows(automaton).take(lengths.end() + 1).collect(), lengths })
    }

    /// The number of matches that go on from `state` with a character below `c`, and `left` more.
    fn below(&self, automaton: &Automaton, state: usize, c: char, left: usize) -> BigUint {
        let smaller = |set: &CharSet| set.position(c).unwrap_or_else(|smaller| smaller);
        automaton.edges(state).map(|(set, target)| &self.rows[left][target] * smaller(set)).sum()
    }

    /// The rank of a match that has one of the lengths.
    pub fn rank(&self, automaton: &Automaton, text: &str) -> BigUint {
        let length = text.chars().count();
        let shorter = &self.rows[*self.lengths.start()..length];
        let (mut rank, mut state) = (shorter.iter().map(|row| &row[START]).sum(), START);
        for (c, left) in text.chars().zip((0..length).rev()) {
            rank += self.below(automaton, state, c, left);
            (_, state) = automaton.step(state, c).expect("the text is a match");
        }
        rank
    }

    pub fn unrank(&self, automaton: &Automaton, rank: &BigUint) -> Result<String, Error> {
        let counts = self.lengths.clone().map(|length| &self.rows[length][START]);
        Error::check_rank(rank, &counts.sum())?;
        let (mut rank, mut length) = (rank.clone(), *self.lengths.start());
        while rank >= self.rows[length][START] {
            rank -= &self.rows[length][START];
            length += 1;
        }
        let all = CharSet::default().complement();
        let (mut text, mut state) = (String::new(), START);
        for left in (0..length).rev() {
            // A binary search for the last character that has at most `rank` matches below it.
            let (mut index, mut c) = (0, '\0');
            for step in (0..=all.len().ilog2()).rev().map(|bit| 1 << bit) {
                if let Some(greater) = all.get(index + step)
                    && self.below(automaton, state, greater, left) <= rank
                {
                    (index, c) = (index + step, greater);
                }
            }
            rank -= self.below(automaton, state, c, left);
            text.push(c);
            (_, state) = automaton.step(state, c).expect("a match goes on with this character");
        }
        Ok(text)
    }
}
