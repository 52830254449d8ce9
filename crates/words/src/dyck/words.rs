//! The family of Dyck words.

use bijecta_core::shrink::Candidates;
use bijecta_core::{
    BigUint, Bits, Distribution, Error, Family, Invalid, Law, MAX_SIZE, Methods, Ranked, Rng,
    Statistic, counting,
};

use super::{classical, prefixes_ending_at, rotate_in_place};
use crate::line::heights::Lowest;
use crate::ranking;
use crate::ranking::paths::Paths;
use crate::{DyckWord, LineWalk};

/// The [`DyckWord`]s of length 2n, counted by the Catalan number (2n)! / (n! (n + 1)!).
///
/// ```
/// use bijecta_words::{Distribution, DyckMethod, DyckWords, Family, Methods, Stream};
///
/// let words: Vec<String> = DyckWords::with_semilength(2)?.iter().map(|w| w.to_string()).collect();
/// assert_eq!(words, ["uudd", "udud"]);
///
/// let by_remy = DyckWords::with_semilength(500)?.using(DyckMethod::Remy)?;
/// assert_eq!(by_remy.sample(&mut Stream::new(1, 0)).len(), 1000);
/// # Ok::<(), bijecta_words::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct DyckWords {
    semilength: usize,
    method: DyckMethod,
}

/// The ways to draw a Dyck word. All are exactly uniform and take linear time.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum DyckMethod {
    /// A shuffle and the cycle lemma, both 64 letters at a time.
    #[default]
    Packed,
    /// A shuffle and the cycle lemma, letter by letter.
    CycleLemma,
    /// A shuffle and Catalan's factorisation.
    Catalan,
    /// From left to right, with the exact probability of each letter.
    ArnoldSleep,
    /// By growing a binary tree one node at a time.
    Remy,
}

impl DyckWords {
    /// The words with `semilength` letters `u`, and as many `d`.
    ///
    /// # Errors
    ///
    /// If `semilength` exceeds [`MAX_SIZE`].
    pub fn with_semilength(semilength: usize) -> Result<Self, Error> {
        Error::check_limit("size", semilength, MAX_SIZE)?;
        Ok(Self { semilength, method: DyckMethod::default() })
    }
}

/// Makes `word` a uniform Dyck word of length 2n: each is the rotation of 2n + 1 shuffles of uⁿdⁿ⁺¹.
#[inline]
pub(crate) fn packed_into<R: Rng + ?Sized>(rng: &mut R, n: usize, word: &mut Bits) {
    if n >= 32 {
        word.set_shuffled(rng, 2 * n + 1, n);
        rotate_in_place(word);
        return;
    }
    // The same steps, on a word that stays in a register.
    let len = 2 * n + 1;
    let walk = Bits::shuffled_block(rng, len, n);
    let cut = Lowest::in_block(walk, len).time;
    word.set_block(walk >> cut | walk << (len - cut), 2 * n);
}

/// Narayana's law: B(n, k) · B(n, k − 1) / n of the words of length 2n have k peaks.
pub(crate) fn law_of_peaks(n: usize) -> Law {
    let size = n as f64;
    Law::from_ratios(n.min(1)..=n, |k| (size - k) * (size - k + 1.0) / (k * (k + 1.0)))
}

/// The ballot law: B(2n − k, n) · k / (2n − k) of the words of length 2n have k returns.
pub(crate) fn law_of_returns(n: usize) -> Law {
    let size = n as f64;
    Law::from_ratios(n.min(1)..=n, |k| (k + 1.0) * (size - k) / (k * (2.0 * size - k - 1.0)))
}

impl Distribution<DyckWord> for DyckWords {
    fn sample<R: Rng + ?Sized>(&self, rng: &mut R) -> DyckWord {
        match self.method {
            DyckMethod::Packed => {
                let mut word = Bits::new();
                packed_into(rng, self.semilength, &mut word);
                DyckWord(word.into())
            }
            DyckMethod::CycleLemma => classical::cycle_lemma(rng, self.semilength),
            DyckMethod::Catalan => classical::catalan(rng, self.semilength),
            DyckMethod::ArnoldSleep => classical::arnold_sleep(rng, self.semilength),
            DyckMethod::Remy => classical::remy(rng, self.semilength),
        }
    }
}

impl Family for DyckWords {
    type Object = DyckWord;

    fn size(&self) -> usize {
        self.semilength
    }

    fn count(&self) -> BigUint {
        counting::catalan(self.semilength)
    }

    fn iter(&self) -> impl Iterator<Item = DyckWord> {
        prefixes_ending_at(2 * self.semilength, Some(0)).map(DyckWord)
    }

    fn validate(&self, word: &DyckWord) -> Result<(), Invalid> {
        Invalid::check_equal("length", word.len(), 2 * self.semilength)?;
        word.check_never_negative()?;
        Invalid::check_equal("final height", word.end(), 0)
    }

    #[inline]
    fn sample_into<R: Rng + ?Sized>(&self, rng: &mut R, word: &mut DyckWord) {
        match self.method {
            DyckMethod::Packed => packed_into(rng, self.semilength, &mut word.0.0),
            _ => *word = self.sample(rng),
        }
    }

    fn statistics(&self) -> Vec<Statistic<DyckWord>> {
        let [peaks, _, height, _, returns, area] = LineWalk::statistics();
        let n = self.semilength;
        let peaks = peaks.with_law(move || law_of_peaks(n));
        let returns = returns.with_law(move || law_of_returns(n));
        [peaks, height, returns, area].map(|s| s.via(|word: &DyckWord| &word.0)).into()
    }

    fn shrink(&self, word: &DyckWord) -> Candidates<DyckWord> {
        crate::shrink::line_walk(&word.0).filter_map(|length, word| Some((length / 2, word)))
    }

    fn memory(&self) -> u64 {
        let bits_per_letter = match self.method {
            DyckMethod::Packed | DyckMethod::ArnoldSleep => 1.15,
            DyckMethod::CycleLemma | DyckMethod::Catalan => 10.0,
            DyckMethod::Remy => 66.0,
        };
        (self.semilength as f64 * bits_per_letter / 4.0) as u64
    }
}

impl Methods for DyckWords {
    type Method = DyckMethod;

    const METHODS: &'static [(&'static str, DyckMethod)] = &[
        ("packed", DyckMethod::Packed),
        ("cycle-lemma", DyckMethod::CycleLemma),
        ("catalan", DyckMethod::Catalan),
        ("arnold-sleep", DyckMethod::ArnoldSleep),
        ("remy", DyckMethod::Remy),
    ];

    fn using(self, method: DyckMethod) -> Result<Self, Error> {
        Ok(Self { method, ..self })
    }
}

impl Ranked for DyckWords {
    fn rank(&self, word: &DyckWord) -> Result<BigUint, Error> {
        ranking::check_object(self, word)?;
        Ok(Paths::new(2 * self.semilength, 0, Some(0)).rank_line(word))
    }

    fn unrank(&self, rank: &BigUint) -> Result<DyckWord, Error> {
        ranking::check_rank(self, rank)?;
        Ok(DyckWord(Paths::new(2 * self.semilength, 0, Some(0)).unrank_line(rank)))
    }
}
