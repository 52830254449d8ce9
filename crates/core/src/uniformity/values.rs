//! Tests of a numerical statistic, against its law or against a reference run.

use super::cells::{self, Cell, LEAST_EXPECTED};
use super::column::Column;
use super::evidence::Evidence;
use super::objects::{compare, samples_for_two_cells, shared_cells};
use super::power::{Forecast, Power};
use super::tails::Tails;
use super::tally::Sequence;
use super::{Test, TestKind, serial};
use crate::Law;

/// Neighbouring values are pooled into about this many cells at most.
const CELLS: f64 = 50.0;

/// Dependence is sought between a few ranges of values: it is usually a plain correlation.
const SERIAL_CLASSES: f64 = 5.0;

/// The value of a statistic on each sample of a run.
pub struct Values<'a> {
    /// The distinct values, in increasing order.
    sorted: Vec<f64>,
    /// The number of samples with each value.
    counts: Vec<u64>,
    /// The index of the value of each id.
    index_of: Vec<u32>,
    order: &'a [u32],
}

impl<'a> Values<'a> {
    /// The values of a `run`, which the `column` has for each id.
    pub fn of(run: &'a Sequence, column: &Column) -> Self {
        let sorted = sorted_distinct(column.distinct().collect());
        let ranks = Vec::from_iter(column.distinct().map(|value| position(&sorted, &value) as u32));
        let index_of = Vec::from_iter(column.places().iter().map(|&place| ranks[place as usize]));
        let mut counts = vec![0; sorted.len()];
        for (&index, count) in index_of.iter().zip(run.counts()) {
            counts[index as usize] += count;
        }
        Self { sorted, counts, index_of, order: run.order() }
    }

    fn len(&self) -> f64 {
        self.order.len() as f64
    }

    /// The law of the value on a uniform choice of a sample.
    pub fn law(&self) -> Law {
        let weights = self.counts.iter().map(|&count| count as f64);
        Law::from_weights(self.sorted.iter().copied().zip(weights))
    }

    /// Tests the values against their exact `law`.
    pub fn fit(&self, evidence: &mut Evidence, law: &Law) {
        let (masses, samples) = (law.masses(), self.len());
        let empty = |(_, mass): &(f64, f64)| Cell { observed: 0.0, expected: samples * mass };
        let mut cells: Vec<Cell> = masses.iter().map(empty).collect();
        for (value, &count) in self.sorted.iter().zip(&self.counts) {
            let found = masses.binary_search_by(|(possible, _)| (possible + 0.0).total_cmp(value));
            let index = found.unwrap_or_else(|next| {
                // Laws leave out tails of 10^−30, so the value may be merely absurd.
                evidence.refute(format!("a correct sampler would not give {value}"));
                next.min(masses.len() - 1)
            });
            cells[index].observed += count as f64;
        }
        let from = samples_for_two_cells(masses.iter().map(|&(_, mass)| mass));
        let most = CELLS.min(masses.len() as f64);
        evidence.forecast(Forecast::Pooled { cells: most, from, worth: 1.0 });
        let cells = pool(&cells, samples);
        if cells.len() >= 2 {
            let power = Power::Cells { freedom: cells.len() as f64 - 1.0, samples };
            evidence.add(cells::chi_square(&cells, 1.0), Some(power));
            evidence.extend(shift(&cells, 1.0));
        }
    }

    /// Tests that the values have the same law as those of `reference`.
    pub fn compare(&self, evidence: &mut Evidence, reference: &Values) {
        let (n, m) = (self.len(), reference.len());
        let all = sorted_distinct([&self.sorted[..], &reference.sorted[..]].concat());
        let [own, other] = [self, reference].map(|run| {
            let mut counts = vec![0; all.len()];
            for (value, &count) in run.sorted.iter().zip(&run.counts) {
                counts[position(&all, value)] = count;
            }
            counts
        });
        // The next value may be a new one, so no law is taken for a constant.
        let masses = own.iter().zip(&other).map(|(a, b)| (a + b) as f64 / (n + m + 1.0));
        let from = samples_for_two_cells(masses);
        evidence.forecast(Forecast::Pooled { cells: CELLS, from, worth: 0.5 });
        debug_assert!(n <= m, "the cells are those of the smaller run");
        let cells = pool(&shared_cells(&own, &other), n);
        if let Some((test, power)) = compare(&cells, n, m) {
            evidence.add(test, Some(power));
            evidence.extend(shift(&cells, m / (n + m - 1.0)));
        }
    }

    /// Tests that each value is independent of the one before.
    pub fn serial(&self) -> Option<Test> {
        let class_of = serial::classes(&self.counts, SERIAL_CLASSES);
        serial::test(self.order.iter().map(|&id| class_of[self.index_of[id as usize] as usize]))
    }
}

fn sorted_distinct(mut values: Vec<f64>) -> Vec<f64> {
    values.sort_unstable_by(f64::total_cmp);
    values.dedup_by(|a, b| a.total_cmp(b).is_eq());
    values
}

fn position(sorted: &[f64], value: &f64) -> usize {
    sorted.partition_point(|smaller| smaller.total_cmp(value).is_lt())
}

fn pool(cells: &[Cell], samples: f64) -> Vec<Cell> {
    // One value may hold nearly all the mass; it is the rest that needs dividing.
    let rest = samples - cells.iter().map(|cell| cell.expected).fold(0.0, f64::max);
    cells::pool(cells, LEAST_EXPECTED.max(rest / CELLS))
}

/// Wilcoxon's rank-sum test on ordered cells, with `share` as for [`cells::chi_square`].
///
/// It notices a small shift much sooner than chi-square. Ranks are bounded, so unlike a test of
/// the mean it is not misled by a law with a long tail.
fn shift(cells: &[Cell], share: f64) -> Option<Test> {
    if cells.len() < 3 {
        return None;
    }
    let samples: f64 = cells.iter().map(|cell| cell.expected).sum();
    let (mut below, mut sum, mut variance, mut third) = (0.0, 0.0, 0.0, 0.0);
    for cell in cells {
        let rank = (below + cell.expected / 2.0) / samples - 0.5;
        below += cell.expected;
        sum += cell.observed * rank;
        variance += cell.expected * rank.powi(2) * share;
        third += cell.expected * rank.powi(3) * share * (2.0 * share - 1.0);
    }
    let Tails { lower, upper } = Tails::fitted([0.0, variance, third], sum);
    Some(Test::new(TestKind::Shift, sum / variance.sqrt(), (2.0 * lower.min(upper)).min(1.0)))
}
