//! The count tables again, modulo a prime and under any weights.
//!
//! The exact tables say which entries are 0 whatever the weights, and those are never visited.

use bijecta_core::counting;
use num_traits::Zero;

use super::field::Field;
use crate::counts::Counts;
use crate::normal_form::{Op, Series};

/// The nanoseconds that an entry takes, and that each term of a product adds.
const ENTRY: f64 = 15.0;
const TERM: f64 = 1.5;

pub(super) struct Residues<'a> {
    counts: &'a Counts,
    size: usize,
    field: Field,
    /// 1 / n, for each size n from 1.
    inverses: Vec<u64>,
    /// What turns the last entry into a count. Labelled series are exponential here, which spares
    /// the binomial coefficients.
    scale: u64,
    /// Entry `[k − 1][series][size]` is under the k-th powers of the weights.
    tables: Vec<Vec<Vec<u64>>>,
}

/// The powers of the weights that the objects of `size` need, each with its series in order.
fn layers(counts: &Counts, size: usize) -> impl DoubleEndedIterator<Item = (usize, &[Series])> {
    let highest = if counts.repeated.is_empty() { 1 } else { size.max(1) };
    (1..=highest).map(|k| (k, if k == 1 { &counts.order[..] } else { &counts.repeated[..] }))
}

impl<'a> Residues<'a> {
    pub fn new(counts: &'a Counts, size: usize, field: Field) -> Self {
        let table = |(power, order): (usize, &[Series])| {
            let mut table = vec![Vec::new(); counts.form.ops.len()];
            for &series in order {
                table[series] = vec![0; size / power + 1];
            }
            table
        };
        let labellings = counting::factorial(if counts.spec.is_labelled() { size } else { 0 });
        Self {
            counts,
            size,
            field,
            inverses: (1..=size as u64).map(|n| field.inverse(n)).collect(),
            scale: field.reduce_big(&labellings),
            tables: layers(counts, size).map(table).collect(),
        }
    }

    /// About how many bytes the tables take.
    pub fn bytes(counts: &Counts, size: usize) -> f64 {
        let bytes = |(power, order): (usize, &[Series])| {
            // Every series has the three words of a `Vec`, and those in use a word for each size.
            24.0 * counts.form.ops.len() as f64 + 8.0 * (order.len() * (size / power + 1)) as f64
        };
        layers(counts, size).map(bytes).sum()
    }

    /// About how many nanoseconds one [`total`](Self::total) takes.
    pub fn nanoseconds(counts: &Counts, size: usize) -> f64 {
        let mut total = 0.0;
        for (power, order) in layers(counts, size) {
            let entries = |series| {
                counts.column(series).support().partition_point(|&n| n <= size / power) as f64
            };
            for &series in order {
                let terms = match counts.form.ops[series] {
                    Op::Product(a, b) => entries(a).min(entries(b)) / 2.0,
                    Op::Diagonal(..) => ENTRY * (size / power).isqrt() as f64,
                    _ => 0.0,
                };
                total += entries(series) * (ENTRY + TERM * terms) + (size / power) as f64;
            }
        }
        total
    }

    /// The total weight of the objects of the start class, given the `weight` of each monomial.
    pub fn total(&mut self, weight: impl Fn(Series) -> u64) -> u64 {
        let counts = self.counts;
        // A diagonal reads the tables of higher powers, so those come first.
        for (power, order) in layers(counts, self.size).rev() {
            for size in 0..=self.size / power {
                for &series in order {
                    if !counts.column(series).get(size).is_zero() {
                        self.tables[power - 1][series][size] =
                            self.entry(series, [size, power], &weight);
                    }
                }
            }
        }
        self.field.product(self.row(counts.spec.start().index(), 1)[self.size], self.scale)
    }

    /// It is empty for a series without objects.
    #[inline]
    fn row(&self, series: Series, power: usize) -> &[u64] {
        &self.tables[power - 1][self.counts.owner(series)]
    }

    #[inline]
    fn entry(&self, series: Series, at: [usize; 2], weight: impl Fn(Series) -> u64) -> u64 {
        let (field, [size, power]) = (self.field, at);
        let get = |series, size, power| self.row(series, power).get(size).copied().unwrap_or(0);
        let same = |series: Series| get(series, size, power);
        match self.counts.form.ops[series] {
            Op::Monomial { .. } => field.power(weight(series), power as u64),
            Op::Sum { ref terms, .. } => terms.iter().fold(0, |sum, &a| field.sum(sum, same(a))),
            Op::Difference(a, b) => field.difference(same(a), same(b)),
            Op::Point(a) => field.product(same(a), size as u64),
            Op::Unpoint(a) => field.product(same(a), self.inverses[size - 1]),
            Op::Diagonal(a, copies) => {
                let term = |(k, factor)| u128::from(get(a, size / k, power * k)) * factor as u128;
                field.reduce(copies.dividing(size).map(term).sum())
            }
            Op::Product(a, b) => {
                let support = |series| self.counts.column(series).support();
                let (a, b) = if support(a).len() <= support(b).len() { (a, b) } else { (b, a) };
                let (sparser, other) = (self.row(a, power), self.row(b, power));
                let sizes = support(a).iter().take_while(|&&d| d <= size);
                let terms = sizes.map(|&d| u128::from(sparser[d]) * u128::from(other[size - d]));
                field.reduce(terms.sum())
            }
            Op::Role(a, _) | Op::Shift(a, _) => same(a),
        }
    }
}
