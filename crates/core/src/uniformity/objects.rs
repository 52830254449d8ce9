//! Tests of how often each object is drawn. Each returns the count and the expectation of each id.

use super::cells::{self, Cell, LEAST_EXPECTED};
use super::evidence::Evidence;
use super::power::{self, Forecast, Power};
use super::tails::Tails;
use super::tally::Sequence;
use super::{Test, TestKind, collisions};
use crate::{BigUint, Law};

/// Among this many outcomes or more, chi-square can overlook a fault in a single one.
const MANY_OUTCOMES: f64 = 20.0;

/// Two runs that give one and the same object this many times are taken to agree.
const CONSTANT_AFTER: f64 = 100.0;

/// A count as a float. Beyond 2^1000, no run of samples tells one count from another.
pub fn approximate(count: &BigUint) -> f64 {
    let exact =
        count.iter_u64_digits().rev().fold(0.0, |x, digit| x * 2_f64.powi(64) + digit as f64);
    exact.min(2_f64.powi(1000))
}

/// Tests against the uniform law on `outcomes` objects.
pub fn uniform(evidence: &mut Evidence, tally: &Sequence, outcomes: f64) -> Vec<Cell> {
    let (samples, distinct) = (tally.len() as f64, tally.distinct());
    if distinct as f64 > outcomes {
        evidence.refute(format!("{distinct} distinct samples, of only {outcomes} outcomes"));
        return Vec::new();
    }
    if outcomes <= 1.0 {
        evidence.settle();
        return Vec::new();
    }
    evidence.forecast(Forecast::Uniform { outcomes });
    let expected = samples / outcomes;
    let cell = |&count: &u64| Cell { observed: count as f64, expected };
    let drawn: Vec<Cell> = tally.counts().iter().map(cell).collect();
    if samples >= power::samples_to_cover(outcomes) {
        evidence.set_unseen(outcomes as u64 - distinct);
        let mut all = drawn.clone();
        all.resize(outcomes as usize, cell(&0));
        fit(evidence, &all, true);
        if outcomes >= MANY_OUTCOMES {
            evidence.extend(extremes(&all, tally.len()));
        }
    }
    if expected < LEAST_EXPECTED && samples >= 2.0 {
        let power = Power::Collisions { outcomes, samples };
        evidence.add(collisions::test(outcomes, tally.len(), distinct), Some(power));
    }
    drawn
}

/// The chi-square and G-tests.
fn fit(evidence: &mut Evidence, cells: &[Cell], can_pass: bool) {
    let samples = cells.iter().map(|cell| cell.observed).sum();
    let power = can_pass.then_some(Power::Cells { freedom: cells.len() as f64 - 1.0, samples });
    evidence.add(cells::chi_square(cells, 1.0), power);
    evidence.add(cells::g_test(cells), power);
}

/// Tests the least and the greatest of many counts, which are binomial and nearly independent.
fn extremes(cells: &[Cell], samples: u64) -> [Test; 2] {
    let outcomes = cells.len() as f64;
    let law = Law::binomial(samples as usize, 1.0 / outcomes);
    let in_some_cell = |chance: f64| -(outcomes * (-chance).ln_1p()).exp_m1();
    let counts = cells.iter().map(|cell| cell.observed);
    let (least, most) = (counts.clone().fold(f64::INFINITY, f64::min), counts.fold(0.0, f64::max));
    [
        Test::new(TestKind::Rarest, least, in_some_cell(Tails::exact(&law, least).lower)),
        Test::new(TestKind::Commonest, most, in_some_cell(Tails::exact(&law, most).upper)),
    ]
}

/// Tests against the probability in `masses` of each id.
pub fn weighted(evidence: &mut Evidence, tally: &Sequence, masses: &[f64]) -> Vec<Cell> {
    let samples = tally.len() as f64;
    if let Some(index) = tally.order().iter().position(|&id| masses[id as usize] == 0.0) {
        evidence.refute(format!("sample {} has no weight", index + 1));
        return Vec::new();
    }
    let possible = masses.iter().filter(|&&mass| mass > 0.0).count();
    if possible == 1 {
        evidence.settle();
    }
    evidence.set_unseen(possible as u64 - tally.distinct());
    let from = samples_to_resolve(masses.to_vec());
    evidence.forecast(Forecast::Pooled { cells: possible as f64, from, worth: 1.0 });
    let cell = |(&count, mass)| Cell { observed: count as f64, expected: samples * mass };
    let drawn: Vec<Cell> = tally.counts().iter().zip(masses).map(cell).collect();
    let pooled = cells::pool(&rarest_first(&drawn), LEAST_EXPECTED);
    if pooled.len() >= 2 {
        fit(evidence, &pooled, samples >= from);
    }
    drawn
}

fn rarest_first(drawn: &[Cell]) -> Vec<Cell> {
    let mut sorted = drawn.to_vec();
    sorted.sort_by(|a, b| a.expected.total_cmp(&b.expected));
    sorted
}

/// Enough samples for the median one to be an object with a cell to itself. With fewer, a test
/// can reject but not pass, because a pool hides what differs between its objects.
fn samples_to_resolve(mut masses: Vec<f64>) -> f64 {
    masses.sort_by(f64::total_cmp);
    let mut below = 0.0;
    let median = masses.iter().find(|&mass| {
        below += mass;
        below >= 0.5
    });
    (LEAST_EXPECTED / median.unwrap_or(&1.0)).max(samples_for_two_cells(masses.into_iter()))
}

/// Enough samples for pooling to leave more than one cell, for a law with these `masses`.
pub fn samples_for_two_cells(masses: impl Iterator<Item = f64>) -> f64 {
    3.0 * LEAST_EXPECTED / (1.0 - masses.fold(0.0, f64::max))
}

/// Pools the objects that expect few samples with those that expect as many.
///
/// Ids follow the order of appearance, which favours the objects that were drawn often. So objects
/// with equal expectations are never divided between pools: they stay together, or all apart.
fn pool_objects(drawn: &[Cell]) -> Vec<Cell> {
    let sorted = rarest_first(drawn);
    let (rare, common) = sorted.split_at(sorted.partition_point(|c| c.expected < LEAST_EXPECTED));
    let alike = rare.chunk_by(|a, b| a.expected == b.expected);
    let merged: Vec<Cell> = alike.flat_map(|alike| cells::pool(alike, f64::INFINITY)).collect();
    let mut pooled = cells::pool(&merged, LEAST_EXPECTED);
    pooled.extend(common);
    cells::pool(&pooled, LEAST_EXPECTED)
}

/// Tests that the counts of each id in two runs come from one law.
pub fn two_sample(evidence: &mut Evidence, counts: &[u64], reference: &[u64]) -> Vec<Cell> {
    let [n, m] = [counts, reference].map(|counts| counts.iter().sum::<u64>() as f64);
    let totals = || counts.iter().zip(reference).map(|(own, other)| own + other);
    let from = samples_to_resolve(totals().map(|total| total as f64 / (n + m + 1.0)).collect());
    // The masses are only estimates, so the forecast leaves a margin.
    let cells = counts.len().max(2) as f64;
    evidence.forecast(Forecast::Pooled { cells, from: 1.5 * from, worth: 0.5 });
    if n.min(m) == 0.0 {
        return Vec::new();
    }
    if counts.len() == 1 && n.min(m) >= CONSTANT_AFTER {
        evidence.settle();
    }
    // The smaller run has the smaller expectations, so the cells are its own.
    let (smaller, larger) = if n <= m { (counts, reference) } else { (reference, counts) };
    if let Some((test, power)) = compare(&pool_objects(&shared_cells(smaller, larger)), n, m) {
        evidence.add(test, (n.min(m) >= from).then_some(power));
    }
    if totals().any(|total| total == 1) {
        evidence.add(repeats(counts, reference), None);
    }
    shared_cells(counts, reference)
}

/// The cells of the run `own`, if it has the same law as the run `other`.
pub fn shared_cells(own: &[u64], other: &[u64]) -> Vec<Cell> {
    let [n, m] = [own, other].map(|counts| counts.iter().sum::<u64>() as f64);
    let cell = |(&own, &other): (&u64, &u64)| Cell {
        observed: own as f64,
        expected: (own + other) as f64 * n / (n + m),
    };
    own.iter().zip(other).map(cell).collect()
}

/// The chi-square test of homogeneity, from the cells of the smaller of two runs.
pub fn compare(cells: &[Cell], n: f64, m: f64) -> Option<(Test, Power)> {
    let share = n.max(m) / (n + m - 1.0);
    let power = Power::Cells { freedom: cells.len() as f64 - 1.0, samples: n.min(m) * share };
    let test = || Test { kind: TestKind::TwoSample, ..cells::chi_square(cells, share) };
    (cells.len() >= 2).then(|| (test(), power))
}

/// Fisher's exact test that the samples which have an equal, in either run, are fairly shared
/// between the two. It is a collision test that needs no count.
fn repeats(counts: &[u64], reference: &[u64]) -> Test {
    let (mut samples, mut all, mut own, mut repeated) = (0, 0, 0, 0);
    for (&count, &other) in counts.iter().zip(reference) {
        samples += count as usize;
        all += (count + other) as usize;
        if count + other > 1 {
            own += count;
            repeated += (count + other) as usize;
        }
    }
    let tails = Tails::exact(&Law::hypergeometric(all, repeated, samples), own as f64);
    Test {
        p_too_regular: Some(tails.lower),
        ..Test::new(TestKind::Repeats, own as f64, tails.upper)
    }
}
