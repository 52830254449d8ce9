//! Context-free words from left to right (Hickey and Cohen, 1983).
//!
//! No size is ever given to a symbol. The leftmost one is rewritten by a rule γ, chosen in
//! proportion to the number of ways in which γ and all the pending symbols β fill the length that
//! remains. The series of β depends only on how often each symbol occurs in it, so each is
//! computed once for a word, by one convolution.

use std::collections::BTreeMap;

use bijecta_core::{BigUint, Rng, random};
use bijecta_spec::Term;

use crate::column::{Column, locate};
use crate::counts::Counts;
use crate::normal_form::{Op, Role, Series};

/// How often each symbol occurs in a string of them.
type Occurrences = BTreeMap<Series, usize>;

struct Derivation<'a> {
    counts: &'a Counts,
    /// The letters that the pending symbols have still to make. Terminals are paid for at once.
    remaining: usize,
    /// The leftmost symbol comes last. Each has the slot where its sequence counts members.
    pending: Vec<(Series, usize)>,
    /// Entry i is the position in `suffixes` of the last i symbols, as far as they are known.
    known: Vec<usize>,
    suffixes: Vec<(Occurrences, Column)>,
    positions: BTreeMap<Occurrences, usize>,
}

/// A random term of `size`, for a specification without labels, sets or cycles.
pub(crate) fn left_to_right(counts: &Counts, size: usize, rng: &mut dyn Rng) -> Term {
    let mut nothing = Column::default();
    nothing.set(0, BigUint::ONE);
    let mut derivation = Derivation {
        counts,
        remaining: size,
        pending: Vec::new(),
        known: vec![0],
        suffixes: vec![(Occurrences::new(), nothing)],
        positions: BTreeMap::new(),
    };
    let mut choices = Vec::new();
    derivation.push(counts.spec.start().index(), 0);
    while let Some((symbol, slot)) = derivation.pop() {
        match counts.form.ops[symbol] {
            Op::Sum { ref terms, is_union } => {
                let rule = derivation.choose_rule(terms, rng);
                if is_union {
                    choices.push(rule as u32);
                }
                derivation.push(terms[rule], slot);
            }
            Op::Role(members, Role::Collection(_)) => {
                derivation.push(members, choices.len());
                choices.push(0);
            }
            Op::Role(member, Role::Member) => {
                choices[slot] += 1;
                derivation.push(member, slot);
            }
            _ => unreachable!("the specification is context-free"),
        }
    }
    Term::from_choices(&counts.spec, choices, &[])
}

impl Derivation<'_> {
    /// Puts the symbols of a right-hand side in front of the pending ones.
    fn push(&mut self, side: Series, slot: usize) {
        let mut parts = vec![side];
        while let Some(part) = parts.pop() {
            match self.counts.form.ops[part] {
                Op::Monomial { size, .. } => self.remaining -= size,
                Op::Product(left, right) => parts.extend([left, right]),
                Op::Shift(same, _) | Op::Role(same, Role::Factor) => parts.push(same),
                _ => self.pending.push((part, slot)),
            }
        }
    }

    fn pop(&mut self) -> Option<(Series, usize)> {
        self.known.truncate(self.pending.len());
        self.pending.pop()
    }

    fn choose_rule(&mut self, rules: &[Series], rng: &mut dyn Rng) -> usize {
        let (counts, remaining) = (self.counts, self.remaining);
        let suffix = self.suffix();
        let weight = |&rule: &Series| counts.column(rule).convolve(suffix, remaining);
        let weights: Vec<BigUint> = rules.iter().map(weight).collect();
        let mut rank = random::below_big(rng, &weights.iter().sum());
        locate(&mut rank, 0..rules.len(), |rule| weights[rule].clone())
    }

    /// The series of all the pending symbols, up to the remaining length.
    fn suffix(&mut self) -> &Column {
        for i in self.known.len() - 1..self.pending.len() {
            let symbol = self.counts.owner(self.pending[i].0);
            let mut occurrences = self.suffixes[self.known[i]].0.clone();
            *occurrences.entry(symbol).or_default() += 1;
            let position = self.positions.entry(occurrences).or_insert_with_key(|occurrences| {
                let (shorter, mut series) = (&self.suffixes[self.known[i]].1, Column::default());
                for length in 0..=self.remaining {
                    series.set(length, self.counts.column(symbol).convolve(shorter, length));
                }
                self.suffixes.push((occurrences.clone(), series));
                self.suffixes.len() - 1
            });
            self.known.push(*position);
        }
        &self.suffixes[self.known[self.pending.len()]].1
    }
}
