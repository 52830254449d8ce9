//! Where the counts of an object grammar can be other than 0, found before any is computed.
//!
//! The same equations, run on intervals of q-sizes in place of counts, give the cost of the tables
//! and, when only the q-size is fixed, the greatest size that can occur.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::fmt::Display;

use bijecta_core::Error;

use crate::memory::MemoryLimit;
use crate::normal_form::{NormalForm, Op, Series};

/// The greatest size of an object.
pub(super) const MAX_SIZE: usize = 2000;

/// Multiplications of counts, which come to a few minutes.
const MAX_PRODUCTS: f64 = 5e9;

/// Unions of intervals, which come to about a second.
const MAX_STEPS: usize = 400_000_000;

/// The unions that a series takes in each row, besides one for each smaller size.
const STEPS_PER_SERIES: usize = 16;

/// So many entries are passed over in the time of one multiplication.
const VISITS_PER_PRODUCT: f64 = 16.0;

/// What an entry of a table takes, with its digits.
const ENTRY_BYTES: f64 = 64.0;

/// An interval that still grows after so many sweeps of its row is shifted round a cycle, and
/// would go on to the end.
const PLAIN_SWEEPS: usize = 4;

/// The least and the greatest q-size, if there can be any.
pub(super) type Interval = Option<(usize, usize)>;

fn hull(a: Interval, b: Interval) -> Interval {
    match (a, b) {
        (Some(a), Some(b)) => Some((a.0.min(b.0), a.1.max(b.1))),
        _ => a.or(b),
    }
}

fn sum(a: Interval, b: Interval) -> Interval {
    a.zip(b).map(|(a, b)| (a.0.saturating_add(b.0), a.1.saturating_add(b.1)))
}

fn len(interval: Interval) -> f64 {
    interval.map_or(0.0, |(low, high)| (high - low) as f64 + 1.0)
}

pub(super) struct Extent<'a> {
    form: &'a NormalForm,
    order: &'a [Series],
    max_q_size: usize,
    /// The least total shift that each series is under, wherever the start class uses it.
    shifts: Vec<usize>,
    /// Entry `[size][series]` holds the q-sizes that can be part of an object of the start class.
    pub rows: Vec<Vec<Interval>>,
    steps: usize,
}

impl<'a> Extent<'a> {
    pub fn new(
        form: &'a NormalForm,
        order: &'a [Series],
        start: Series,
        max_q_size: usize,
    ) -> Self {
        let mut shifts = vec![usize::MAX; form.ops.len()];
        let mut reached = BinaryHeap::from([Reverse((0_usize, start))]);
        while let Some(Reverse((shift, series))) = reached.pop() {
            if shift < shifts[series] {
                shifts[series] = shift;
                let op = &form.ops[series];
                let inner = shift.saturating_add(if let Op::Shift(_, own) = *op { own } else { 0 });
                reached.extend(op.operands().into_iter().map(|operand| Reverse((inner, operand))));
            }
        }
        Self { form, order, max_q_size, shifts, rows: Vec::new(), steps: 0 }
    }

    /// Adds the rows up to `size`.
    pub fn reach(&mut self, size: usize) -> Result<(), Error> {
        while self.rows.len() <= size {
            self.add_row()?;
        }
        Ok(())
    }

    /// Adds the rows of all the sizes that can occur.
    ///
    /// Products are binary, so an object larger than k has a part of a size from k + 1 to 2k, unless
    /// it has a constant beyond that. Once so many rows are empty, all later ones are.
    pub fn reach_all(&mut self) -> Result<(), Error> {
        let constant = |op: &Op| if let Op::Monomial { size, .. } = *op { size } else { 0 };
        let constants = self.form.ops.iter().map(constant).max().unwrap_or(0);
        let mut last = 0;
        while self.rows.len() <= constants.max(2 * last) {
            self.add_row()?;
            if self.rows[self.rows.len() - 1].iter().any(Option::is_some) {
                last = self.rows.len() - 1;
            }
            if last.max(constants) > MAX_SIZE {
                return Err(Error::Parameters(format!(
                    "a q-size of at most {} allows sizes beyond {MAX_SIZE}, or infinitely many \
                     objects; fix the size too",
                    self.max_q_size
                )));
            }
        }
        self.rows.truncate(last + 1);
        Ok(())
    }

    fn add_row(&mut self) -> Result<(), Error> {
        let size = self.rows.len();
        self.steps += self.order.len() * (size + STEPS_PER_SERIES);
        if self.steps > MAX_STEPS {
            return Err(too_large("a few minutes"));
        }
        // What a product gets from two smaller parts does not change within the row.
        let of_smaller = |op: &Op| match *op {
            Op::Product(a, b) => {
                (1..size).map(|k| sum(self.rows[k][a], self.rows[size - k][b])).fold(None, hull)
            }
            _ => None,
        };
        let of_smaller: Vec<Interval> = self.form.ops.iter().map(of_smaller).collect();
        self.rows.push(vec![None; self.form.ops.len()]);
        for sweep in 0.. {
            let mut is_stable = true;
            for &series in self.order {
                let known = self.rows[size][series];
                let found = hull(of_smaller[series], self.within_row(series, size));
                let mut found = hull(known, self.clip(series, size, found));
                let has_grown = known.zip(found).is_some_and(|(known, found)| found.1 > known.1);
                if has_grown && sweep > PLAIN_SWEEPS {
                    found = self.clip(series, size, found.map(|(low, _)| (low, usize::MAX)));
                }
                is_stable &= found == known;
                self.rows[size][series] = found;
            }
            self.steps += self.order.len();
            if is_stable {
                break;
            }
        }
        Ok(())
    }

    fn within_row(&self, series: Series, size: usize) -> Interval {
        let (row, empty) = (&self.rows[size], &self.rows[0]);
        match self.form.ops[series] {
            Op::Monomial { size: own, q_size } => (own == size).then_some((q_size, q_size)),
            Op::Sum { ref terms, .. } => terms.iter().map(|&term| row[term]).fold(None, hull),
            Op::Product(a, b) => hull(sum(row[a], empty[b]), sum(empty[a], row[b])),
            Op::Shift(a, shift) => sum(row[a], Some((shift * size, shift * size))),
            Op::Role(a, _) => row[a],
            _ => unreachable!("an object grammar has no collections"),
        }
    }

    /// The greatest q-size that is of use in `series` at `size`.
    fn ceiling(&self, series: Series, size: usize) -> Option<usize> {
        self.max_q_size.checked_sub(self.shifts[series].saturating_mul(size))
    }

    fn clip(&self, series: Series, size: usize, interval: Interval) -> Interval {
        let ((low, high), ceiling) = interval.zip(self.ceiling(series, size))?;
        (low <= ceiling).then_some((low, high.min(ceiling)))
    }

    /// Refuses tables beyond the limits of time and memory.
    pub fn check_cost(&self, memory: MemoryLimit) -> Result<(), Error> {
        let (mut entries, mut products) = (0.0, 0.0);
        for (size, row) in self.rows.iter().enumerate() {
            products += len(self.span(size)) * self.order.len() as f64 / VISITS_PER_PRODUCT;
            for &series in self.order {
                entries += 1.0 + len(row[series]);
                if let (Op::Product(a, b), Some((_, high))) = (&self.form.ops[series], row[series])
                {
                    // Only a triangle of the pairs of q-sizes has a sum of at most `high`.
                    let pairs = |k: usize| {
                        let (a, b) = (self.rows[k][*a], self.rows[size - k][*b]);
                        let room = sum(a, b).map_or(0, |(low, _)| (high + 1).saturating_sub(low));
                        (len(a) * len(b)).min(room as f64 * (room as f64 + 1.0) / 2.0)
                    };
                    products += (0..=size).map(pairs).sum::<f64>();
                    products += len(row[series]) * size as f64 / VISITS_PER_PRODUCT;
                }
            }
            if products > MAX_PRODUCTS {
                return Err(too_large("a few minutes"));
            }
            if !memory.allows(ENTRY_BYTES * entries) {
                return Err(too_large(memory));
            }
        }
        Ok(())
    }

    /// The q-sizes to visit at `size`.
    pub fn span(&self, size: usize) -> Interval {
        self.rows[size].iter().copied().fold(None, hull)
    }
}

fn too_large(limit: impl Display) -> Error {
    let cause = format!("the tables for two parameters would take more than {limit}");
    Error::Parameters(format!("{cause}; use smaller ones"))
}
