//! Numbering unlabelled cycles.
//!
//! The possible members are letters, ordered by size and then by rank. A cycle is written as its
//! least rotation w, and cycles are ordered as the infinite words www….
//!
//! A cycle comes after w when each of its rotations is greater than www…. Reading on from any
//! position, it then agrees with www… for a while and next has a greater letter. Such *blocks* cut
//! it up in exactly one way, and every cycle of blocks comes after w. So the cycles after w are
//! counted as cycles of blocks are, in O(n²) multiplications. Unranking finds w one letter at a
//! time, by searching on that count.

use bijecta_core::counting::totient;
use bijecta_core::{BigUint, Error};
use num_traits::Zero;

use super::numbered::Numbered;
use super::subsets::last_holding;
use crate::column::Column;
use crate::normal_form::Bounds;

/// Unranking takes about n³ steps, times the square of the number of lengths told apart.
const MAX_STEPS: f64 = 1e9;

/// Counts of words by size, and by length as far as the bounds tell lengths apart.
struct Words {
    bounds: Bounds,
    counts: Vec<BigUint>,
}

impl Words {
    fn none(bounds: Bounds, max_size: usize) -> Self {
        Self { bounds, counts: vec![BigUint::ZERO; (max_size + 1) * (bounds.settled() + 1)] }
    }

    /// The lengths that occur at `size`, with their counts.
    fn of_size(&self, size: usize) -> impl Iterator<Item = (usize, &BigUint)> {
        let lengths = self.bounds.settled() + 1;
        let counts = self.counts[size * lengths..][..lengths].iter();
        counts.enumerate().filter(|(_, count)| !count.is_zero())
    }

    fn add(&mut self, size: usize, length: usize, count: &BigUint) {
        let settled = self.bounds.settled();
        if self.bounds.max.is_none_or(|max| length <= max) {
            self.counts[size * (settled + 1) + length.min(settled)] += count;
        }
    }

    /// The `(length, count)` of the words of `size` that are one of these, of size `first`, followed
    /// by one of `rests`.
    fn then<'a>(
        &'a self,
        first: usize,
        rests: &'a Self,
        size: usize,
    ) -> impl Iterator<Item = (usize, BigUint)> {
        self.of_size(first).flat_map(move |(length, count)| {
            rests.of_size(size - first).map(move |(more, rests)| (length + more, count * rests))
        })
    }
}

/// The cycles of one size.
pub(super) struct Necklaces<'a> {
    members: &'a Column,
    bounds: Bounds,
    size: usize,
    /// Letters are numbered in order, and entry d is the first of size d or more.
    first_letters: Vec<BigUint>,
}

/// Every cycle has one member, so that bound needs no counting.
fn felt(bounds: Bounds) -> Bounds {
    Bounds { min: if bounds.min == 1 { 0 } else { bounds.min }, ..bounds }
}

impl<'a> Necklaces<'a> {
    pub fn check_cost(bounds: Bounds, size: usize) -> Result<(), Error> {
        let (n, lengths) = (size as f64, felt(bounds).settled().max(1) as f64);
        if n * n * n * lengths * lengths <= MAX_STEPS {
            return Ok(());
        }
        Err(Error::Parameters(format!(
            "size {size} is too large for ranking or listing an unlabelled cycle; use at most {}",
            libm::cbrt(MAX_STEPS / lengths / lengths) as usize
        )))
    }

    pub fn new(members: &'a Column, bounds: Bounds, size: usize) -> Self {
        let mut first_letters = vec![BigUint::ZERO];
        for d in 0..=size {
            first_letters.push(&first_letters[d] + members.get(d));
        }
        Self { members, bounds: felt(bounds), size, first_letters }
    }

    /// The number of cycles from the one with these `members` onwards.
    pub fn onwards(&self, members: &[Numbered]) -> BigUint {
        let rotation = |start: usize| members[start..].iter().chain(&members[..start]);
        let least = (0..members.len()).min_by(|&a, &b| rotation(a).cmp(rotation(b)));
        self.not_before(&rotation(least.unwrap_or(0)).cloned().collect::<Vec<_>>())
    }

    /// The inverse of [`onwards`](Self::onwards).
    pub fn with_onwards(&self, onwards: &BigUint) -> Vec<Numbered> {
        let (mut word, mut period, mut left) = (Vec::<Numbered>::new(), 0, self.size);
        while left > 0 {
            // The least letter that keeps the word least among its rotations continues its period.
            // A greater one makes the whole word the period (Duval, 1983).
            let least = word.get(word.len() - period).map_or(BigUint::ZERO, |m| self.letter(m));
            let letter = last_holding(least.clone(), |letter| {
                *letter < self.first_letters[left + 1]
                    && self.not_before(&[&word[..], &[self.member(letter)]].concat()) >= *onwards
            });
            if letter > least || word.is_empty() {
                period = word.len() + 1;
            }
            let member = self.member(&letter);
            left -= member.size;
            word.push(member);
        }
        word
    }

    fn letter(&self, member: &Numbered) -> BigUint {
        &self.first_letters[member.size] + &member.rank
    }

    fn member(&self, letter: &BigUint) -> Numbered {
        let size = self.first_letters.partition_point(|first| first <= letter) - 1;
        Numbered { size, rank: letter - &self.first_letters[size] }
    }

    /// The number of cycles that are `word` repeated or come after that. No rotation of `word` is
    /// less than it.
    fn not_before(&self, word: &[Numbered]) -> BigUint {
        let (n, blocks) = (self.size, self.blocks(word));
        let (mut sequences, mut found) = (Words::none(self.bounds, n), Vec::new());
        sequences.add(0, 0, &BigUint::ONE);
        for size in 1..n {
            found.extend((1..=size).flat_map(|first| blocks.then(first, &sequences, size)));
            for (length, count) in found.drain(..) {
                sequences.add(size, length, &count);
            }
        }
        // ΘCyc(B) = Σ φ(k) (ΘB · Seq(B))(z^k).
        let mut pointed = BigUint::ZERO;
        for k in (1..=n).filter(|&k| n.is_multiple_of(k)) {
            for first in 1..=n / k {
                let periods = blocks.then(first, &sequences, n / k);
                let allowed = periods.filter(|&(length, _)| self.bounds.allow(k * length));
                pointed += allowed.map(|(_, count)| count).sum::<BigUint>() * first * totient(k);
            }
        }
        let period: usize = word.iter().map(|member| member.size).sum();
        let repeats = n.is_multiple_of(period) && self.bounds.allow(n / period * word.len());
        pointed / n + u32::from(repeats)
    }

    /// The beginnings of `word` repeated, each followed by a letter greater than the next.
    fn blocks(&self, word: &[Numbered]) -> Words {
        let (mut blocks, mut agreed) = (Words::none(self.bounds, self.size), 0);
        for (i, next) in word.iter().cycle().enumerate() {
            if agreed + next.size > self.size {
                break;
            }
            let later_of_its_size = self.members.get(next.size) - &next.rank - 1_u32;
            blocks.add(agreed + next.size, i + 1, &later_of_its_size);
            let sizes = self.members.support().iter().skip_while(|&&size| size <= next.size);
            for &larger in sizes.take_while(|&&size| agreed + size <= self.size) {
                blocks.add(agreed + larger, i + 1, self.members.get(larger));
            }
            agreed += next.size;
        }
        blocks
    }
}
