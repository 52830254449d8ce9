//! Numbering unlabelled multisets and powersets.
//!
//! They are ordered by the size d of their largest members, then by the number j of those, then
//! by which j they are, then by the rest, whose members are all smaller than d. Up to size n, that
//! takes O(n²) counts and O(n² log n) multiplications.

use bijecta_core::BigUint;
use bijecta_spec::{Class, Collection};
use num_integer::Integer;
use num_traits::Zero;

use super::numbered::Numbered;
use super::subsets;
use crate::column::{ZERO, locate};
use crate::counts::Counts;
use crate::normal_form::Shape;

/// What a count takes besides its digits.
const ENTRY_BYTES: f64 = 40.0;

#[derive(Debug)]
pub(crate) struct Layers {
    shape: Shape,
    /// One for each size of a member, from 0.
    layers: Vec<Layer>,
}

/// The ways to complete a collection by members that are each no larger than `largest`.
#[derive(Debug)]
struct Layer {
    largest: usize,
    /// Entry `[taken][size − largest]` is for a collection that has `taken` members, and lacks
    /// `size` atoms. A row reads rows of the layer before in order, and so stays in the cache.
    ways: Vec<Vec<BigUint>>,
}

fn largest_member(counts: &Counts, shape: Shape) -> usize {
    counts.column(shape.member.index()).support().last().copied().unwrap_or(0)
}

impl Layers {
    /// An estimate of the memory that the layers of `class` take.
    pub(super) fn bytes(counts: &Counts, class: Class, shape: Shape) -> f64 {
        let (largest, column) = (largest_member(counts, shape), counts.column(class.index()));
        let row = |size: usize| {
            (size.min(largest) + 2) as f64 * (ENTRY_BYTES + column.get(size).bits() as f64 / 8.0)
        };
        (shape.bounds.settled() + 1) as f64 * (0..=counts.max_size).map(row).sum::<f64>()
    }

    pub(super) fn new(counts: &Counts, shape: Shape) -> Self {
        let (n, rows) = (counts.max_size, 0..=shape.bounds.settled());
        // Without any member, only a collection that is already complete has a way.
        let mut ways = vec![vec![BigUint::ZERO; n + 1]; shape.bounds.settled() + 1];
        for taken in rows.clone().filter(|&taken| shape.bounds.allow(taken)) {
            ways[taken][0] = BigUint::ONE;
        }
        let mut all = Self { shape, layers: vec![Layer { largest: 0, ways }] };
        for d in 1..=largest_member(counts, shape) {
            let choices = all.choices(counts, d, n);
            let entry = |taken: usize, size: usize| {
                let weight = |j| all.weight(&choices, [taken, size, d], j);
                (0..choices.len().min(size / d + 1)).map(weight).sum()
            };
            let row = |taken| (d..n + 1).map(|size| entry(taken, size)).collect();
            let ways = rows.clone().map(row).collect();
            all.layers.push(Layer { largest: d, ways });
        }
        all
    }

    fn ways(&self, taken: usize, size: usize, largest: usize) -> &BigUint {
        if self.shape.bounds.max.is_some_and(|max| taken > max) {
            return &ZERO;
        }
        let layer = &self.layers[largest.min(size)];
        &layer.ways[taken.min(self.shape.bounds.settled())][size - layer.largest]
    }

    /// 1 if members may repeat, and otherwise 0.
    fn repeats(&self) -> usize {
        usize::from(self.shape.kind == Collection::Multiset)
    }

    /// Entry j counts the choices of j members of size `d`, while they exist and fit in `size`.
    fn choices(&self, counts: &Counts, d: usize, size: usize) -> Vec<BigUint> {
        let objects = counts.column(self.shape.member.index()).get(d);
        let mut choices = vec![BigUint::ONE];
        for j in 0..(size / d).min(self.shape.bounds.max.unwrap_or(usize::MAX)) {
            let next = if self.repeats() == 1 { objects + j } else { objects - j };
            if next.is_zero() {
                break;
            }
            choices.push(&choices[j] * next / (j + 1));
        }
        choices
    }

    /// The completions with exactly `j` members of size `d`, and none larger.
    fn weight(&self, choices: &[BigUint], [taken, size, d]: [usize; 3], j: usize) -> BigUint {
        &choices[j] * self.ways(taken + j, size - j * d, d - 1)
    }

    pub(super) fn rank(&self, counts: &Counts, mut members: Vec<Numbered>) -> BigUint {
        members.sort_unstable();
        let (mut rank, mut taken, mut size) = (BigUint::ZERO, members.len(), 0);
        for alike in members.chunk_by(|a, b| a.size == b.size) {
            let (d, j) = (alike[0].size, alike.len());
            // Adding i to the rank of member i turns a multiset into a set.
            let spread = alike.iter().enumerate().map(|(i, one)| &one.rank + i * self.repeats());
            rank += subsets::rank(spread) * self.ways(taken, size, d - 1);
            (taken, size) = (taken - j, size + j * d);
            let choices = self.choices(counts, d, size);
            rank += (0..j).map(|j| self.weight(&choices, [taken, size, d], j)).sum::<BigUint>();
        }
        rank
    }

    /// The members, the largest first.
    pub fn unrank(&self, counts: &Counts, mut size: usize, mut rank: BigUint) -> Vec<Numbered> {
        let mut members = Vec::new();
        while size > 0 {
            let taken = members.len();
            let layers = self.layers.get(..=size).unwrap_or(&self.layers);
            let d = layers.partition_point(|l| *self.ways(taken, size, l.largest) <= rank);
            let choices = self.choices(counts, d, size);
            let j = locate(&mut rank, 0.., |j| self.weight(&choices, [taken, size, d], j));
            size -= j * d;
            let (choice, rest) = rank.div_rem(self.ways(taken + j, size, d - 1));
            let spread = subsets::unrank(j, choice).into_iter().enumerate();
            members.extend(spread.map(|(i, n)| Numbered { size: d, rank: n - i * self.repeats() }));
            rank = rest;
        }
        members
    }
}
