//! The coefficients of one series, and the plain product of two.

use std::ops::Range;

use bijecta_core::cpu;

use crate::wide::{ROUNDING, Wide, power_of_two};

/// Sums are kept in this many lanes, whatever the processor, so that they round alike everywhere.
const LANES: usize = 4;

/// Terms are added in runs of this length, which keeps the rounding of a long sum small.
const RUN: usize = 512;

/// The coefficients of a series by size. Those that have not been set are 0.
#[derive(Clone, Debug, Default)]
pub(crate) struct Column {
    first: usize,
    /// Both run from the `first` size with objects to the last.
    mantissas: Vec<f64>,
    exponents: Vec<i64>,
}

impl Column {
    #[inline]
    pub fn get(&self, size: usize) -> Wide {
        self.block().get(size.wrapping_sub(self.first))
    }

    /// Sets the coefficient of a size beyond all those set before.
    #[inline]
    pub fn set(&mut self, size: usize, value: Wide) {
        if value.is_zero() {
            return;
        }
        if self.mantissas.is_empty() {
            self.first = size;
        }
        self.mantissas.resize(size - self.first, Wide::ZERO.mantissa);
        self.exponents.resize(size - self.first, Wide::ZERO.exponent);
        self.mantissas.push(value.mantissa);
        self.exponents.push(value.exponent);
    }

    /// From the first size with objects to the last.
    #[inline]
    pub fn sizes(&self) -> Range<usize> {
        self.first..self.first + self.mantissas.len()
    }

    /// The coefficients of those sizes.
    #[inline]
    pub fn block(&self) -> Block<'_> {
        Block { mantissas: &self.mantissas, exponents: &self.exponents }
    }
}

/// The i for which i is in `left` and `total` − i is in `right`.
#[inline]
pub(crate) fn splits(left: Range<usize>, right: Range<usize>, total: usize) -> Range<usize> {
    let lowest = left.start.max((total + 1).saturating_sub(right.end));
    lowest..left.end.min((total + 1).saturating_sub(right.start))
}

/// Consecutive coefficients, numbered from 0 and followed by zeros.
#[derive(Clone, Copy)]
pub(crate) struct Block<'a> {
    mantissas: &'a [f64],
    exponents: &'a [i64],
}

impl Block<'_> {
    #[inline(always)]
    pub fn len(self) -> usize {
        self.mantissas.len()
    }

    #[inline(always)]
    pub fn get(self, index: usize) -> Wide {
        match (self.mantissas.get(index), self.exponents.get(index)) {
            (Some(&mantissa), Some(&exponent)) => Wide { mantissa, exponent },
            _ => Wide::ZERO,
        }
    }

    /// At most `len` coefficients from `start`.
    #[inline(always)]
    pub fn part(self, start: usize, len: usize) -> Self {
        let range = start.min(self.len())..(start + len).min(self.len());
        Self { mantissas: &self.mantissas[range.clone()], exponents: &self.exponents[range] }
    }

    /// Every `step`-th coefficient from `start`.
    #[inline(always)]
    pub fn every(self, step: usize, start: usize) -> impl Iterator<Item = Wide> {
        let rest = self.part(start, self.len());
        let pairs = rest.mantissas.iter().zip(rest.exponents).step_by(step);
        pairs.map(|(&mantissa, &exponent)| Wide { mantissa, exponent })
    }
}

/// Coefficient `index` of the product of `left` and `right`, term by term.
///
/// No term is negative, so it is 0 exactly when it should be, and within [`plain_error`] otherwise.
#[inline]
pub(crate) fn plain_product(left: Block<'_>, right: Block<'_>, index: usize) -> Wide {
    let splits = splits(0..left.len(), 0..right.len(), index);
    match splits.len() {
        0 => Wide::ZERO,
        1 => left.get(splits.start) * right.get(index - splits.start),
        _ => cpu::dispatch(
            #[inline(always)]
            |_| {
                let mut sum = Wide::ZERO;
                for start in splits.clone().step_by(RUN) {
                    let len = RUN.min(splits.end - start);
                    let partners = right.part(index + 1 - start - len, len);
                    sum = sum + crossed_sum(left.part(start, len), partners);
                }
                sum
            },
        ),
    }
}

/// The coefficient of `size` in the product of `left`, whose sizes are multiples of `stride`, and
/// `right`. Its relative error is at most one rounding for each term.
pub(crate) fn sparse_product(left: &Column, stride: usize, right: &Column, size: usize) -> Wide {
    let splits = splits(left.sizes(), right.sizes(), size);
    let (first, mut sum) = (splits.start.next_multiple_of(stride), 0.0);
    if first >= splits.end {
        return Wide::ZERO;
    }
    let len = splits.end - first;
    let a = left.block().part(first - left.first, len);
    let b = right.block().part(size + 1 - splits.end - right.first, len);
    let mut top = 2 * Wide::ZERO.exponent;
    for i in (0..len).step_by(stride) {
        top = top.max(a.exponents[i] + b.exponents[len - 1 - i]);
    }
    for i in (0..len).step_by(stride) {
        let scale = power_of_two(a.exponents[i] + b.exponents[len - 1 - i] - top);
        sum += a.mantissas[i] * b.mantissas[len - 1 - i] * scale;
    }
    Wide::new(sum, top)
}

/// A bound on the relative error of a plain product of so many `terms`.
#[inline]
pub(crate) fn plain_error(terms: usize) -> f64 {
    (terms.min(RUN) / LANES + 2 * LANES + terms / RUN) as f64 * ROUNDING
}

/// The first of `left` times the last of `right`, plus the second times the last but one, …
#[inline(always)]
fn crossed_sum(left: Block<'_>, right: Block<'_>) -> Wide {
    let mut top = 2 * Wide::ZERO.exponent;
    for (a, b) in left.exponents.iter().zip(right.exponents.iter().rev()) {
        top = top.max(a + b);
    }
    let (left_mantissas, left_exponents) =
        (left.mantissas.as_chunks::<LANES>().0, left.exponents.as_chunks::<LANES>().0);
    let (right_mantissas, right_exponents) =
        (right.mantissas.as_rchunks::<LANES>().1, right.exponents.as_rchunks::<LANES>().1);
    let lefts = left_mantissas.iter().zip(left_exponents);
    let rights = right_mantissas.iter().zip(right_exponents).rev();
    let mut lanes = [0.0; LANES];
    for ((a, a_exponents), (b, b_exponents)) in lefts.zip(rights) {
        for lane in 0..LANES {
            let partner = LANES - 1 - lane;
            let scale = power_of_two(a_exponents[lane] + b_exponents[partner] - top);
            lanes[lane] += a[lane] * b[partner] * scale;
        }
    }
    let mut sum: f64 = lanes.iter().sum();
    for i in left_mantissas.len() * LANES..left.len() {
        sum += (left.get(i) * right.get(left.len() - 1 - i)).in_units(top);
    }
    Wide::new(sum, top)
}
