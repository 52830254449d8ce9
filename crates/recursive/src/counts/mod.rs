//! The numbers of objects of each size, in each series of the normal form, or their total weights.
//!
//! An object that is repeated k times counts its weight k times over. So the series under a
//! diagonal are also needed under the k-th powers of the weights, up to a k-th of the size.

mod budget;
mod sum;
mod weights;

use bijecta_core::{BigUint, Error};
use bijecta_spec::Spec;
use budget::Budget;
use num_traits::Pow;
use sum::SumOfProducts;
pub(crate) use weights::Weights;

use crate::column::Column;
use crate::memory::MemoryLimit;
use crate::normal_form::{NormalForm, Op, Schedule, Series};

/// From so many terms on, a [`SumOfProducts`] repays its buffer.
const MANY_TERMS: usize = 8;

pub(crate) struct Counts {
    pub spec: Spec,
    pub max_size: usize,
    pub memory: MemoryLimit,
    pub form: NormalForm,
    /// None if all the objects of a size weigh the same.
    pub weights: Option<Weights>,
    /// The series that have columns of their own, in the order of their computation.
    pub order: Vec<Series>,
    /// Those of them that a diagonal repeats.
    pub repeated: Vec<Series>,
    /// The series whose column each one reads.
    owners: Vec<Series>,
    columns: Vec<Column>,
    /// Entry k − 2 has the columns under the k-th powers of the weights.
    powers: Vec<Vec<Column>>,
}

fn next_pascal_row(row: &mut Vec<BigUint>) {
    for k in (1..row.len()).rev() {
        let (before, after) = row.split_at_mut(k);
        after[0] += &before[k - 1];
    }
    row.push(BigUint::ONE);
}

impl Counts {
    /// Counts one size after another, and tells `progress` how many are done, and of how many.
    pub fn new(
        spec: &Spec,
        weights: Option<&Weights>,
        max_size: usize,
        memory: MemoryLimit,
        progress: impl FnMut(usize, usize),
    ) -> Result<Self, Error> {
        let counts = Self::within(spec, weights, max_size, memory, f64::INFINITY, progress)?;
        Ok(counts.expect("no time is too long"))
    }

    /// The same, but it gives up once it foresees more than so many `seconds`.
    pub fn within(
        spec: &Spec,
        weights: Option<&Weights>,
        max_size: usize,
        memory: MemoryLimit,
        seconds: f64,
        mut progress: impl FnMut(usize, usize),
    ) -> Result<Option<Self>, Error> {
        Self::count_while(spec, weights, max_size, memory, |size, budget| {
            let goes_on =
                size == max_size || !budget.is_telling(size) || budget.seconds() <= seconds;
            // Giving up is reported as the end, so that no progress bar is left standing.
            let done = if goes_on { size } else { max_size };
            progress(done + 1, max_size + 1);
            goes_on
        })
    }

    /// About how many seconds [`new`](Self::new) takes, foreseen from its first milliseconds.
    pub fn predicted_seconds(
        spec: &Spec,
        weights: Option<&Weights>,
        max_size: usize,
        memory: MemoryLimit,
    ) -> Result<f64, Error> {
        let mut seconds = 0.0;
        Self::count_while(spec, weights, max_size, memory, |size, budget| {
            seconds = budget.seconds();
            !budget.is_telling(size)
        })?;
        Ok(seconds)
    }

    /// Counts one size after another, for as long as `goes_on` says so of the last.
    fn count_while(
        spec: &Spec,
        weights: Option<&Weights>,
        max_size: usize,
        memory: MemoryLimit,
        mut goes_on: impl FnMut(usize, &Budget) -> bool,
    ) -> Result<Option<Self>, Error> {
        let mut budget = Budget::new(max_size, memory)?;
        let form = NormalForm::new(spec, max_size)?;
        let Schedule { owners, order } = form.schedule()?;
        let is_repeated = form.repeated();
        let mut counts = Self {
            spec: spec.clone(),
            max_size,
            memory,
            weights: weights.filter(|weights| !weights.are_equal()).cloned(),
            repeated: order.iter().copied().filter(|&series| is_repeated[series]).collect(),
            order,
            columns: vec![Column::default(); form.ops.len()],
            powers: Vec::new(),
            form,
            owners,
        };
        let mut binomials = Vec::new();
        for size in 0..=max_size {
            if spec.is_labelled() {
                next_pascal_row(&mut binomials);
                budget.spend_on_binomials(size);
            }
            counts.extend_powers(size, &mut budget);
            for position in 0..counts.order.len() {
                let series = counts.order[position];
                let count = counts.coefficient(series, [size, 1], &binomials, &mut budget);
                budget.store(&count);
                counts.columns[series].set(size, count);
            }
            budget.check(size)?;
            if !goes_on(size, &budget) {
                return Ok(None);
            }
        }
        Ok(Some(counts))
    }

    /// Adds the rows that the diagonals of `size` read: that of size / k under each power k.
    fn extend_powers(&mut self, size: usize, budget: &mut Budget) {
        if self.weights.is_none() || self.repeated.is_empty() || size < 2 {
            return;
        }
        self.powers.push(vec![Column::default(); self.columns.len()]);
        budget.store_columns(self.columns.len());
        // The new power starts with its row of size 0. A power reads higher ones, which come first.
        let divisors = (2..=size).rev().filter(|&k| size.is_multiple_of(k));
        for [size, power] in [[0, size]].into_iter().chain(divisors.map(|k| [size / k, k])) {
            for position in 0..self.repeated.len() {
                let series = self.repeated[position];
                let count = self.coefficient(series, [size, power], &[], budget);
                budget.store(&count);
                self.powers[power - 2][series].set(size, count);
            }
        }
    }

    #[inline]
    pub fn owner(&self, series: Series) -> Series {
        self.owners[series]
    }

    #[inline]
    pub fn column(&self, series: Series) -> &Column {
        &self.columns[self.owners[series]]
    }

    /// The column of `series` when the weights are raised to a `power`.
    #[inline]
    pub fn column_at(&self, series: Series, power: usize) -> &Column {
        &self.powers.get(power.wrapping_sub(2)).unwrap_or(&self.columns)[self.owners[series]]
    }

    pub fn start(&self) -> &Column {
        self.column(self.spec.start().index())
    }

    /// The count of `series` at `size`, under a `power` of the weights. `binomials` is that row of
    /// Pascal's triangle if there are labels to share out, and empty otherwise.
    fn coefficient(
        &self,
        series: Series,
        [size, power]: [usize; 2],
        binomials: &[BigUint],
        budget: &mut Budget,
    ) -> BigUint {
        let column = |series: Series| self.column_at(series, power);
        let count = |series: Series| column(series).get(size);
        match self.form.ops[series] {
            Op::Monomial { size: own, .. } => match &self.weights {
                Some(weights) if own == size => Pow::pow(weights.of_monomial(series, size), power),
                _ => u32::from(own == size).into(),
            },
            Op::Sum { ref terms, .. } => terms.iter().copied().map(count).sum(),
            Op::Difference(a, b) => count(a) - count(b),
            Op::Point(a) => count(a) * size,
            Op::Unpoint(a) => count(a) / size.max(1),
            Op::Diagonal(a, copies) => {
                budget.spend_on_search(size.isqrt());
                let term = |(k, factor)| self.column_at(a, power * k).get(size / k) * factor;
                copies.dividing(size).map(term).sum()
            }
            Op::Product(a, b) => product([column(a), column(b)], size, binomials, budget),
            Op::Role(a, _) | Op::Shift(a, _) => count(a).clone(),
        }
    }
}

/// The count of `size` in the product of `left` and `right`, with labels if there are `binomials`.
fn product(
    [left, right]: [&Column; 2],
    size: usize,
    binomials: &[BigUint],
    budget: &mut Budget,
) -> BigUint {
    let places = left.support().len().min(right.support().len());
    budget.spend_on_search(places);
    let (terms, is_square) = (left.terms(right, size), std::ptr::eq(left, right));
    if places >= MANY_TERMS && binomials.is_empty() && !is_square {
        let mut sum = SumOfProducts::default();
        for (_, a, b) in terms {
            budget.spend_on_product(a, b);
            sum.add(a, b);
        }
        return sum.total();
    }
    let mut term = |(d, a, b): (usize, &BigUint, &BigUint)| match binomials.get(d) {
        Some(binomial) => {
            let (smaller, larger) = if a.bits() < b.bits() { (a, b) } else { (b, a) };
            let shared = budget.multiply(binomial, smaller);
            budget.multiply(&shared, larger)
        }
        None => budget.multiply(a, b),
    };
    if !is_square {
        return terms.map(term).sum();
    }
    // In a square, each term but the middle one comes twice.
    let half = terms.take_while(|&(d, ..)| 2 * d <= size);
    half.map(|split| term(split) << u32::from(2 * split.0 < size)).sum()
}
