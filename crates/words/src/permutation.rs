//! Permutations.

use std::fmt;
use std::str::FromStr;

use bijecta_core::shrink::{Candidates, windows};
use bijecta_core::{
    BigUint, Bits, Distribution, Error, Family, Invalid, Law, MAX_SIZE, Ranked, Rng, Statistic,
    counting, cpu, enumerate, pages, random, serde_as_text, text,
};

use crate::ranking;
use crate::ranking::anagrams::Anagrams;

/// The numbers 0 to n − 1 in some order.
///
/// It prints as its values, such as `2 0 1`, and also parses from a list such as `[3, 1, 2]` that
/// counts from 1.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Permutation(pub(crate) Vec<u32>);

impl Permutation {
    /// The number of points.
    pub fn len(&self) -> usize {
        self.0.len()
    }

    /// Whether there is no point.
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// The image of 0, of 1, and so on.
    pub fn values(&self) -> &[u32] {
        &self.0
    }

    /// The number of cycles. It takes as much space again as the permutation.
    pub fn cycles(&self) -> usize {
        /// How many points ahead their images are fetched.
        const LOOKAHEAD: usize = 16;

        // Following a cycle would wait for each read in turn. Instead the arrows from each point to
        // its image are added one by one. They form paths, whose two ends know each other.
        let (mut other_end, mut cycles) = (pages::collect(0..self.0.len() as u32), 0);
        for (point, &image) in self.0.iter().enumerate() {
            if let Some(&coming) = self.0.get(point + LOOKAHEAD) {
                cpu::prefetch(&other_end, coming as usize);
            }
            let (start, end) = (other_end[point], other_end[image as usize]);
            cycles += usize::from(start == image);
            other_end[start as usize] = end;
            other_end[end as usize] = start;
        }
        cycles
    }

    /// The number of points that are their own image.
    pub fn fixed_points(&self) -> usize {
        self.0.iter().enumerate().filter(|&(point, &image)| point == image as usize).count()
    }

    /// The number of values that exceed the next one.
    pub fn descents(&self) -> usize {
        self.0.windows(2).filter(|pair| pair[0] > pair[1]).count()
    }
}

/// Checks that `values` are distinct and fill the range that starts at `first`.
fn check_values(values: impl ExactSizeIterator<Item = usize>, first: usize) -> Result<(), Invalid> {
    let mut seen = Bits::zeros(values.len());
    for value in values {
        if value - first >= seen.len() {
            return Err(Invalid::new(format!("{value} is too large for {} values", seen.len())));
        }
        if seen.get(value - first) {
            return Err(Invalid::new(format!("{value} occurs twice")));
        }
        seen.flip(value - first);
    }
    Ok(())
}

impl TryFrom<Vec<u32>> for Permutation {
    type Error = Invalid;

    fn try_from(values: Vec<u32>) -> Result<Self, Invalid> {
        check_values(values.iter().map(|&value| value as usize), 0)?;
        Ok(Self(values))
    }
}

impl From<Permutation> for Vec<u32> {
    fn from(permutation: Permutation) -> Self {
        permutation.0
    }
}

impl fmt::Display for Permutation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        text::write_numbers(f, self.0.iter().map(|&value| value as usize), b' ')
    }
}

impl FromStr for Permutation {
    type Err = Invalid;

    fn from_str(text: &str) -> Result<Self, Invalid> {
        let values = text::parse_numbers(text)?;
        let first = usize::from(!values.contains(&0));
        check_values(values.iter().copied(), first)?;
        Ok(Self(values.into_iter().map(|value| (value - first) as u32).collect()))
    }
}

serde_as_text!(Permutation, "values");

/// The n! [`Permutation`]s of size n, drawn by the shuffle of Fisher and Yates.
///
/// ```
/// use bijecta_words::{Distribution, Family, Permutations, Stream};
///
/// let permutations = Permutations::with_length(5)?;
/// assert_eq!(permutations.count(), 120_u32.into());
/// assert_eq!(permutations.sample(&mut Stream::new(1, 0)).values().iter().sum::<u32>(), 10);
/// # Ok::<(), bijecta_words::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Permutations {
    length: usize,
}

impl Permutations {
    /// The permutations of `0..length`.
    ///
    /// # Errors
    ///
    /// If `length` does not fit in 32 bits, or exceeds [`MAX_SIZE`].
    pub fn with_length(length: usize) -> Result<Self, Error> {
        Error::check_limit("size", length, MAX_SIZE.min(u32::MAX as usize))?;
        Ok(Self { length })
    }
}

impl Distribution<Permutation> for Permutations {
    fn sample<R: Rng + ?Sized>(&self, rng: &mut R) -> Permutation {
        let mut permutation = Permutation::default();
        self.sample_into(rng, &mut permutation);
        permutation
    }
}

impl Family for Permutations {
    type Object = Permutation;

    fn size(&self) -> usize {
        self.length
    }

    fn count(&self) -> BigUint {
        counting::factorial(self.length)
    }

    fn iter(&self) -> impl Iterator<Item = Permutation> {
        let orders = enumerate::shuffles(&vec![1; self.length]);
        orders.map(|order| Permutation(order.into_iter().map(|value| value as u32).collect()))
    }

    fn validate(&self, permutation: &Permutation) -> Result<(), Invalid> {
        Invalid::check_equal("size", permutation.0.len(), self.length)?;
        check_values(permutation.0.iter().map(|&value| value as usize), 0)
    }

    #[inline]
    fn sample_into<R: Rng + ?Sized>(&self, rng: &mut R, permutation: &mut Permutation) {
        pages::clear_for(&mut permutation.0, self.length);
        permutation.0.extend(0..self.length as u32);
        random::shuffle(rng, &mut permutation.0);
    }

    fn statistics(&self) -> Vec<Statistic<Permutation>> {
        let n = self.length;
        vec![
            Statistic::new("cycles", |p: &Permutation| p.cycles() as f64)
                .with_law(move || law_of_cycles(n)),
            Statistic::new("fixed-points", |p: &Permutation| p.fixed_points() as f64)
                .with_law(move || law_of_fixed_points(n)),
            Statistic::new("descents", |p: &Permutation| p.descents() as f64),
        ]
    }

    fn shrink(&self, permutation: &Permutation) -> Candidates<Permutation> {
        // A factor is deleted, and the values that are left keep their order.
        let values = permutation.values().to_vec();
        Candidates::new(windows(values.len()), move |factor| {
            let mut deleted = values[factor.clone()].to_vec();
            deleted.sort_unstable();
            let kept = values[..factor.start].iter().chain(&values[factor.end..]);
            let lowered = kept.map(|&value| value - deleted.partition_point(|&v| v < value) as u32);
            let pattern = Permutation::try_from(Vec::from_iter(lowered)).ok()?;
            Some((pattern.len(), pattern))
        })
    }

    fn memory(&self) -> u64 {
        4 * self.length as u64
    }

    fn check_count(&self) -> Result<(), Error> {
        Error::check_limit("size to count", self.size(), 1_000_000)
    }
}

impl Ranked for Permutations {
    fn rank(&self, permutation: &Permutation) -> Result<BigUint, Error> {
        ranking::check_object(self, permutation)?;
        let values = permutation.0.iter().map(|&value| value as usize);
        Ok(Anagrams::all(vec![1; self.length]).rank(values))
    }

    fn unrank(&self, rank: &BigUint) -> Result<Permutation, Error> {
        ranking::check_rank(self, rank)?;
        let values = Anagrams::all(vec![1; self.length]).unrank(rank.clone());
        Ok(Permutation(values.into_iter().map(|value| value as u32).collect()))
    }
}

/// Laws are cut off at this value; what lies beyond has probability below 10^−30.
const NEGLIGIBLE: usize = 100;

/// Inserting point number i opens a new cycle with probability 1 / i, whatever came before.
fn law_of_cycles(n: usize) -> Law {
    let mut masses = [0.0; NEGLIGIBLE];
    masses[0] = 1.0;
    for i in 1..=n {
        let opens = 1.0 / i as f64;
        let mut moved = 0.0;
        for mass in &mut masses {
            (*mass, moved) = (*mass * (1.0 - opens) + moved, *mass * opens);
        }
    }
    Law::from_weights((0..).map(f64::from).zip(masses))
}

/// Choose the k fixed points and derange the rest: (1 / k!) Σ (−1)ʲ / j! over j ≤ n − k.
fn law_of_fixed_points(n: usize) -> Law {
    let inverse_factorial = |k: usize| (1..=k).map(|i| 1.0 / i as f64).product::<f64>();
    let deranged = |m: usize| -> f64 {
        (0..=m.min(NEGLIGIBLE)).map(|j| (-1.0_f64).powi(j as i32) * inverse_factorial(j)).sum()
    };
    let mass = |k: usize| (k as f64, inverse_factorial(k) * deranged(n - k));
    Law::from_weights((0..=n.min(NEGLIGIBLE)).map(mass))
}
