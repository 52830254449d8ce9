//! The mean, quantiles and histogram of a stream of numbers, in bounded memory.

use std::collections::HashMap;

use bijecta_core::Invalid;

/// Beyond this many distinct values, they are rounded to fewer significant bits.
const MAX_DISTINCT: usize = 1 << 17;

/// The most bars in a histogram.
const MAX_BARS: f64 = 20.0;

/// The values of one statistic so far. Summaries of the parts of a run [merge](Self::merge).
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Summary {
    count: u64,
    mean: f64,
    /// The sum of the squared distances to the mean (Welford, 1962).
    squares: f64,
    /// The least and the greatest value, which are never rounded.
    range: Option<(f64, f64)>,
    /// The number of values that have these bits once the `dropped` lowest are cleared.
    copies: HashMap<u64, u64>,
    dropped: u32,
}

/// The values from `from` up to, and not including, `to`.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Bar {
    /// The lower end.
    pub from: f64,
    /// The upper end.
    pub to: f64,
    /// The number of values between them.
    pub count: u64,
}

impl Summary {
    /// Adds one value.
    pub fn add(&mut self, value: f64) {
        self.count += 1;
        let before = value - self.mean;
        self.mean += before / self.count as f64;
        self.squares += before * (value - self.mean);
        let (least, most) = self.range.unwrap_or((value, value));
        self.range = Some((least.min(value), most.max(value)));

        *self.copies.entry(value.to_bits() >> self.dropped << self.dropped).or_default() += 1;
        self.round_to_fit();
    }

    /// Adds the values of another summary.
    ///
    /// The range, the quantiles and the histogram are those of all the values, however they were
    /// split. After [`settle`](Self::settle) so are the mean and the deviation, to the last bit,
    /// unless more than 2¹⁷ values are distinct; they then differ by rounding error.
    pub fn merge(&mut self, other: &Self) {
        let Some((other_least, other_most)) = other.range else { return };
        let (least, most) = self.range.unwrap_or((other_least, other_most));
        self.range = Some((least.min(other_least), most.max(other_most)));

        // The update of Chan, Golub and LeVeque (1979).
        let (gap, count) = (other.mean - self.mean, self.count + other.count);
        let share = other.count as f64 / count as f64;
        self.squares += other.squares + gap * gap * share * self.count as f64;
        self.mean += gap * share;
        self.count = count;

        self.drop_bits(self.dropped.max(other.dropped));
        for (&bits, &copies) in &other.copies {
            *self.copies.entry(bits >> self.dropped << self.dropped).or_default() += copies;
        }
        self.round_to_fit();
    }

    /// Computes the mean and the deviation again from the values in increasing order, if none has
    /// been rounded, so that they do not depend on the order in which the values came.
    pub fn settle(&mut self) {
        if self.dropped > 0 || self.count == 0 {
            return;
        }
        let sorted = self.sorted();
        let total = |term: &dyn Fn(f64) -> f64| -> f64 {
            sorted.iter().map(|&(value, copies)| term(value) * copies as f64).sum()
        };
        let mean = total(&|value| value) / self.count as f64;
        (self.mean, self.squares) = (mean, total(&|value| (value - mean) * (value - mean)));
    }

    fn round_to_fit(&mut self) {
        while self.copies.len() > MAX_DISTINCT {
            self.drop_bits(self.dropped + 1);
        }
    }

    fn drop_bits(&mut self, dropped: u32) {
        self.dropped = dropped;
        for (bits, copies) in std::mem::take(&mut self.copies) {
            *self.copies.entry(bits >> dropped << dropped).or_default() += copies;
        }
    }

    /// The whole state, to be sent to another process.
    #[doc(hidden)]
    pub fn to_words(&self) -> Vec<u64> {
        let (least, most) = self.range();
        let mut words = vec![self.dropped.into()];
        words.extend([self.mean, self.squares, least, most].map(f64::to_bits));
        let mut copies = Vec::from_iter(self.copies.iter().map(|(&bits, &n)| [bits, n]));
        copies.sort_unstable();
        words.extend(copies.into_iter().flatten());
        words
    }

    /// The inverse of [`to_words`](Self::to_words).
    ///
    /// # Errors
    ///
    /// If the words are not the state of a summary.
    #[doc(hidden)]
    pub fn from_words(words: &[u64]) -> Result<Self, Invalid> {
        let damaged = || Invalid::new("this is not the state of a summary");
        let &[dropped @ 0..64, mean, squares, least, most, ref rest @ ..] = words else {
            return Err(damaged());
        };
        let (pairs, []) = rest.as_chunks() else { return Err(damaged()) };
        let copies: HashMap<u64, u64> = pairs.iter().map(|&[bits, n]| (bits, n)).collect();
        let count = copies.values().try_fold(0_u64, |sum, &n| sum.checked_add(n));
        let count = count.ok_or_else(damaged)?;
        let [mean, squares, least, most] = [mean, squares, least, most].map(f64::from_bits);
        let range = (count > 0).then_some((least, most));
        Ok(Self { count, mean, squares, range, copies, dropped: dropped as u32 })
    }

    /// The number of values.
    pub fn count(&self) -> u64 {
        self.count
    }

    /// Their mean.
    pub fn mean(&self) -> f64 {
        self.mean
    }

    /// The standard deviation of a value, which takes two of them to estimate.
    pub fn standard_deviation(&self) -> Option<f64> {
        (self.count > 1).then(|| (self.squares / (self.count - 1) as f64).sqrt())
    }

    /// The standard deviation of the mean.
    pub fn standard_error(&self) -> Option<f64> {
        Some(self.standard_deviation()? / (self.count as f64).sqrt())
    }

    /// The least and the greatest value.
    pub fn range(&self) -> (f64, f64) {
        self.range.unwrap_or_default()
    }

    /// The distinct values in increasing order, each with its number of copies.
    fn sorted(&self) -> Vec<(f64, u64)> {
        let (least, most) = self.range();
        let value = |bits: u64| f64::from_bits(bits).max(least).min(most);
        let mut sorted = Vec::from_iter(self.copies.iter().map(|(&bits, &n)| (value(bits), n)));
        sorted.sort_by(|a, b| a.0.total_cmp(&b.0));
        sorted
    }

    /// For each percentage, the least value that is not exceeded by that share of the values.
    pub fn percentiles<const N: usize>(&self, percentages: [u8; N]) -> [f64; N] {
        let sorted = self.sorted();
        percentages.map(|percentage| {
            let (rank, mut seen) = (u128::from(self.count) * u128::from(percentage), 0);
            let reached = sorted.iter().find(|&&(_, copies)| {
                seen += u128::from(copies);
                100 * seen >= rank
            });
            reached.map_or(f64::NAN, |&(value, _)| value)
        })
    }

    /// The greatest common divisor of the gaps between the values, if they are whole numbers.
    pub fn step(&self) -> Option<f64> {
        let (sorted, least) = (self.sorted(), self.range().0);
        let euclid = |mut a: f64, &(value, _): &(f64, u64)| {
            let mut b = value - least;
            while b > 0.0 {
                (a, b) = (b, a % b);
            }
            a
        };
        let are_whole = sorted.iter().all(|(value, _)| value.fract() == 0.0);
        are_whole.then(|| sorted.iter().fold(0.0, euclid).max(1.0))
    }

    /// Bars of one round width. That is a multiple of the [step](Self::step), or else some bars
    /// would have room for more values than others.
    pub fn histogram(&self) -> Vec<Bar> {
        let (least, most) = self.range();
        let narrowest = if most > least { (most - least) / (MAX_BARS - 1.0) } else { 1.0 };
        let step = self.step();
        let width = match step {
            Some(step) => step * round_up((narrowest / step).max(1.0)),
            None => round_up(narrowest),
        };
        let start = if step == Some(width) { least } else { (least / width).floor() * width };
        let index = |value: f64| (((value - start) / width) as usize).min(MAX_BARS as usize);
        let edge = |index: usize| start + index as f64 * width;
        let empty = |index| Bar { from: edge(index), to: edge(index + 1), count: 0 };
        let mut bars: Vec<Bar> = (0..=index(most)).map(empty).collect();
        for (value, copies) in self.sorted() {
            bars[index(value)].count += copies;
        }
        bars
    }
}

/// The first of …, 0.5, 1, 2, 5, 10, 20, … that is at least `x`.
fn round_up(x: f64) -> f64 {
    let unit = 10_f64.powi(x.log10().floor() as i32);
    unit * [1.0, 2.0, 5.0].into_iter().find(|factor| factor * unit >= x).unwrap_or(10.0)
}
