//! Sets of natural numbers that are periodic from some point on, with unions and sums.

use std::ops::Range;

use num_integer::Integer;

/// No term is this large. Where a set is not yet periodic, all from here on counts as in it.
pub(super) const HORIZON: u64 = 1 << 33;

/// The runs that all the operations on the sets of one system may handle: a fraction of a second.
const MAX_WORK: u64 = 20_000_000;

/// What an operation costs apart from its runs.
const OVERHEAD: u64 = 8;

/// The sets have too many runs to be worked out.
#[derive(Debug)]
pub(super) struct TooIntricate;

/// Counts the runs that operations have handled.
#[derive(Default)]
pub(super) struct Work(u64);

impl Work {
    fn spend(&mut self, runs: u64) -> Result<(), TooIntricate> {
        self.0 = self.0.saturating_add(runs).saturating_add(OVERHEAD);
        if self.0 > MAX_WORK { Err(TooIntricate) } else { Ok(()) }
    }
}

type Runs = Vec<Range<u64>>;

/// A set in which n + `period` is a member exactly when n is, for all n from `threshold` on. Both
/// numbers are as small as can be, so equal sets are written alike.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Periodic {
    /// The maximal runs of members below `threshold` + `period`, in order.
    runs: Runs,
    threshold: u64,
    period: u64,
}

impl Periodic {
    pub fn empty() -> Self {
        Self::finite(Vec::new())
    }

    pub fn single(member: u64) -> Self {
        Self::finite(std::iter::once(member..member + 1).collect())
    }

    /// `first`, `first` + `step`, …
    pub fn progression(first: u64, step: u64) -> Self {
        let (first, step) = (first.min(HORIZON), step.clamp(1, HORIZON));
        Self::new(std::iter::once(first..first + 1).collect(), first, step)
    }

    /// The union of some `runs`, in any order.
    pub fn finite(runs: Runs) -> Self {
        let threshold = runs.iter().map(|run| run.end).max().unwrap_or(0);
        Self::new(runs, threshold, 1)
    }

    /// The set that has `runs` below `threshold` + `period`, and repeats itself from there.
    fn new(mut runs: Runs, mut threshold: u64, mut period: u64) -> Self {
        if threshold > HORIZON {
            runs.push(HORIZON..HORIZON + 1);
            (threshold, period) = (HORIZON, 1);
        }
        let runs = window(&merged(runs), 0..threshold + period);
        period = least_period(&window(&runs, threshold..threshold + period), period);
        // The least threshold is where the set stops differing from itself a period later.
        let shifted = window(&runs, period..period + threshold);
        threshold = end_of_differences(window(&runs, 0..threshold), shifted);
        Self { runs: window(&runs, 0..threshold + period), threshold, period }
    }

    pub fn is_finite(&self) -> bool {
        self.runs.last().is_none_or(|run| run.end <= self.threshold)
    }

    /// How many whole periods to take off `number`, for it to lie among the runs.
    fn shift(&self, number: u64) -> u64 {
        number.saturating_sub(self.threshold) / self.period * self.period
    }

    /// The least member that is not below `number`.
    pub fn at_or_above(&self, number: u64) -> Option<u64> {
        let among_runs = |number: u64| {
            let run = self.runs.get(self.runs.partition_point(|run| run.end <= number));
            run.map(|run| run.start.max(number))
        };
        let shift = self.shift(number);
        match among_runs(number - shift) {
            Some(member) => member.checked_add(shift),
            None => (among_runs(self.threshold)? + self.period).checked_add(shift),
        }
    }

    /// The greatest member that is not above `number`.
    pub fn at_or_below(&self, number: u64) -> Option<u64> {
        let among_runs = |number: u64| {
            let run = self.runs[..self.runs.partition_point(|run| run.start <= number)].last();
            run.map(|run| number.min(run.end - 1))
        };
        let shift = self.shift(number);
        if shift == 0 {
            return among_runs(number);
        }
        if self.is_finite() {
            return among_runs(self.threshold);
        }
        match among_runs(number - shift) {
            Some(member) if member >= self.threshold => Some(member + shift),
            _ => Some(among_runs(self.threshold + self.period - 1)? + shift - self.period),
        }
    }

    /// The runs below `end`.
    fn unrolled(&self, end: u64, work: &mut Work) -> Result<Runs, TooIntricate> {
        let mut runs = self.runs.clone();
        let pattern = window(&runs, self.threshold..self.threshold + self.period);
        if self.period > 1 {
            let rounds = end.saturating_sub(self.threshold).div_ceil(self.period);
            work.spend(rounds.saturating_mul(pattern.len() as u64))?;
            for start in (1..rounds).map(|round| self.threshold + round * self.period) {
                runs.extend(pattern.iter().map(|run| start + run.start..start + run.end));
            }
        } else if !pattern.is_empty() {
            runs.push(self.threshold..end.max(self.threshold));
        }
        work.spend(self.runs.len() as u64)?;
        Ok(window(&merged(runs), 0..end))
    }

    fn common_period(&self, other: &Self) -> Result<u64, TooIntricate> {
        let period = (self.period / self.period.gcd(&other.period)).checked_mul(other.period);
        period.filter(|&period| period <= HORIZON).ok_or(TooIntricate)
    }

    pub fn union(&self, other: &Self, work: &mut Work) -> Result<Self, TooIntricate> {
        let (threshold, period) = (self.threshold.max(other.threshold), self.common_period(other)?);
        let mut runs = self.unrolled(threshold + period, work)?;
        runs.extend(other.unrolled(threshold + period, work)?);
        Ok(Self::new(runs, threshold, period))
    }

    /// The same set from `end` on, and `runs` below.
    pub fn with_start(&self, runs: Runs, end: u64, work: &mut Work) -> Result<Self, TooIntricate> {
        let threshold = self.threshold.max(end);
        let later = self.unrolled(threshold + self.period, work)?;
        let later = later.into_iter().map(|run| run.start.max(end)..run.end);
        Ok(Self::new(later.chain(runs).collect(), threshold, self.period))
    }

    /// The sums of a member of each.
    pub fn sum(&self, other: &Self, work: &mut Work) -> Result<Self, TooIntricate> {
        let (Some(first), Some(other_first)) = (self.runs.first(), other.runs.first()) else {
            return Ok(Self::empty());
        };
        // In a sum beyond this threshold, one term can gain or lose a common period.
        let period = self.common_period(other)?;
        let spare = if self.is_finite() || other.is_finite() { 0 } else { period };
        let threshold = self.threshold + other.threshold + spare;
        let end = threshold + period;
        let left = self.unrolled(end - other_first.start, work)?;
        let right = other.unrolled(end - first.start, work)?;
        work.spend(left.len() as u64 * right.len() as u64)?;
        let mut runs = Vec::new();
        for a in &left {
            let sums = right.iter().map(|b| a.start + b.start..a.end + b.end - 1);
            runs.extend(sums.take_while(|run| run.start < end));
        }
        Ok(Self::new(runs, threshold, period))
    }

    /// The sums of exactly `count` members, by doubling.
    pub fn times(&self, count: usize, work: &mut Work) -> Result<Self, TooIntricate> {
        let mut sums = Self::single(0);
        for bit in (0..usize::BITS - count.leading_zeros()).rev() {
            sums = sums.sum(&sums, work)?;
            if count >> bit & 1 == 1 {
                sums = sums.sum(self, work)?;
            }
        }
        Ok(sums)
    }

    /// The sums of `min` to `max` members.
    pub fn sums(
        &self,
        min: usize,
        max: Option<usize>,
        work: &mut Work,
    ) -> Result<Self, TooIntricate> {
        let more = match max {
            Some(max) => self.union(&Self::single(0), work)?.times(max - min, work)?,
            None => self.any_sums(work)?,
        };
        self.times(min, work)?.sum(&more, work)
    }

    /// The sums of any number of members.
    fn any_sums(&self, work: &mut Work) -> Result<Self, TooIntricate> {
        let Some(least) = self.at_or_above(1) else { return Ok(Self::single(0)) };
        // With the multiples of one member added, only the least sum with each remainder matters.
        // So doubling soon comes to an end, and a finite part of the set can stand for all of it.
        let mut sums =
            self.union(&Self::single(0), work)?.sum(&Self::progression(0, least), work)?;
        loop {
            let generators = Self::finite(sums.unrolled(sums.threshold + least, work)?);
            let doubled = sums.sum(&generators, work)?;
            if doubled == sums {
                return Ok(sums);
            }
            sums = doubled;
        }
    }
}

/// The least period of a `pattern` of runs that is repeated with this `period`.
fn least_period(pattern: &[Range<u64>], period: u64) -> u64 {
    // A run that reaches the end goes on in the first one of the next round.
    let wraps = pattern.first().is_some_and(|run| run.start == 0)
        && pattern.last().is_some_and(|run| run.end == period);
    let runs = pattern.len() as u64 - u64::from(wraps);
    if runs == 0 {
        return 1;
    }
    // The number of times that a shorter pattern fits divides both the period and the runs.
    let most = runs.gcd(&period);
    for times in (2..=most).rev().filter(|&times| most.is_multiple_of(times)) {
        let shift = period / times;
        if window(pattern, 0..period - shift) == window(pattern, shift..period) {
            return shift;
        }
    }
    period
}

/// The maximal runs of the union, in order.
fn merged(mut runs: Runs) -> Runs {
    runs.retain(|run| !run.is_empty());
    runs.sort_by_key(|run| run.start);
    runs.dedup_by(|next, run| {
        let touches = next.start <= run.end;
        if touches {
            run.end = run.end.max(next.end);
        }
        touches
    });
    runs
}

/// What `runs` have within `range`, counted from its start.
fn window(runs: &[Range<u64>], range: Range<u64>) -> Runs {
    let place = |number: u64| number.clamp(range.start, range.end) - range.start;
    runs.iter().map(|run| place(run.start)..place(run.end)).filter(|run| !run.is_empty()).collect()
}

/// The least number from which on two finite sets agree.
fn end_of_differences(mut left: Runs, mut right: Runs) -> u64 {
    loop {
        match (left.pop(), right.pop()) {
            (None, None) => return 0,
            (Some(run), None) | (None, Some(run)) => return run.end,
            (Some(a), Some(b)) if a.end != b.end => return a.end.max(b.end),
            (Some(a), Some(b)) if a.start != b.start => return a.start.max(b.start),
            _ => {}
        }
    }
}
