//! Words with given letters: anagrams.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt;
use std::str::FromStr;
use std::sync::Arc;

use bijecta_core::shrink::Candidates;
use bijecta_core::{
    BigUint, Bits, Distribution, Error, Family, Invalid, Law, Letters, MAX_SIZE, Ranked, Rng,
    Statistic, counting, enumerate, serde_as_text, text,
};

use crate::line::sums;
use crate::ranking;
use crate::ranking::anagrams::Anagrams;

/// A word on any visible characters, packed in about log₂(distinct letters) bits per letter.
#[derive(Clone, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Shuffle {
    /// The letters that occur, in increasing order.
    alphabet: Arc<[char]>,
    /// Each letter, as an index into `alphabet`.
    indices: Letters,
}

impl Shuffle {
    /// The number of letters.
    pub fn len(&self) -> usize {
        self.indices.len()
    }

    /// Whether there is no letter.
    pub fn is_empty(&self) -> bool {
        self.indices.is_empty()
    }

    /// The distinct letters, in increasing order.
    pub fn alphabet(&self) -> &[char] {
        &self.alphabet
    }

    /// The word, with each letter replaced by its index in the [`alphabet`](Self::alphabet).
    #[doc(hidden)]
    pub fn indices(&self) -> &Letters {
        &self.indices
    }

    /// The letters in order.
    pub fn letters(&self) -> impl Iterator<Item = char> {
        self.indices.iter().map(|index| self.alphabet[index as usize])
    }

    /// The number of maximal runs of equal letters.
    pub fn runs(&self) -> usize {
        let changes = sums::count_pairs(self.len(), |at| {
            self.planes().fold(0, |all, plane| all | plane.block_at(at) ^ plane.block_at(at + 1))
        });
        changes + usize::from(!self.is_empty())
    }

    /// The copies of the least letter among the first `len`.
    fn least_letters(&self, len: usize) -> usize {
        let mut copies = 0;
        for at in (0..len).step_by(64) {
            let others = self.planes().fold(0, |all, plane| all | plane.block_at(at));
            copies += (!others << (64 - (len - at).min(64))).count_ones() as usize;
        }
        copies
    }

    fn planes(&self) -> impl Iterator<Item = &Bits> {
        (0..self.indices.digits()).map(|digit| self.indices.plane(digit))
    }
}

fn is_visible(letter: char) -> bool {
    !letter.is_whitespace() && !letter.is_control()
}

impl fmt::Display for Shuffle {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.alphabet.len() <= 4 && self.alphabet.iter().all(char::is_ascii) {
            let alphabet = std::array::from_fn(|i| self.alphabet.get(i).map_or(0, |&c| c as u8));
            let digits = |i: usize| [0, 1].map(|digit| self.indices.plane(digit).block_at(64 * i));
            return text::spell(f, self.len(), (0..self.len().div_ceil(64)).map(digits), alphabet);
        }
        let (mut letters, mut buffer) = (self.letters(), String::new());
        for _ in (0..self.len()).step_by(4096) {
            buffer.clear();
            buffer.extend(letters.by_ref().take(4096));
            f.write_str(&buffer)?;
        }
        Ok(())
    }
}

impl fmt::Debug for Shuffle {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Shuffle({self})")
    }
}

impl FromStr for Shuffle {
    type Err = Invalid;

    fn from_str(text: &str) -> Result<Self, Invalid> {
        let letters = || text.chars().filter(|letter| !letter.is_whitespace());
        let mut distinct = BTreeSet::new();
        distinct.extend(letters());
        if let Some(letter) = distinct.iter().find(|&&letter| !is_visible(letter)) {
            return Err(Invalid::new(format!("{letter:?} is not a visible character")));
        }
        let alphabet: Arc<[char]> = distinct.into_iter().collect();
        let indices = letters().map(|c| alphabet.partition_point(|&a| a < c) as u32).collect();
        Ok(Self { alphabet, indices })
    }
}

serde_as_text!(Shuffle);

/// The [`Shuffle`]s with a given number of copies of each letter, counted by a multinomial.
///
/// ```
/// use bijecta_words::{Family, Shuffles};
///
/// let shuffles = Shuffles::with_letters([('a', 2), ('b', 1)])?;
/// let words: Vec<String> = shuffles.iter().map(|word| word.to_string()).collect();
/// assert_eq!(words, ["aab", "aba", "baa"]);
/// # Ok::<(), bijecta_words::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Shuffles {
    alphabet: Arc<[char]>,
    counts: Vec<usize>,
}

impl Shuffles {
    /// The words made of these `(letter, copies)`.
    ///
    /// # Errors
    ///
    /// If a letter is given twice or is not visible, or the length exceeds [`MAX_SIZE`].
    pub fn with_letters(letters: impl IntoIterator<Item = (char, usize)>) -> Result<Self, Error> {
        let (mut counts, mut length) = (BTreeMap::new(), 0_usize);
        for (letter, copies) in letters {
            if !is_visible(letter) || counts.insert(letter, copies).is_some() {
                let fix = "give each letter once, as a visible character";
                return Err(Error::Parameters(format!("cannot use the letter {letter:?}; {fix}")));
            }
            length = length.saturating_add(copies);
        }
        Error::check_limit("length", length, MAX_SIZE)?;
        counts.retain(|_, copies| *copies > 0);
        Ok(Self {
            alphabet: counts.keys().copied().collect(),
            counts: counts.into_values().collect(),
        })
    }

    fn word(&self, indices: Letters) -> Shuffle {
        Shuffle { alphabet: Arc::clone(&self.alphabet), indices }
    }
}

impl Distribution<Shuffle> for Shuffles {
    fn sample<R: Rng + ?Sized>(&self, rng: &mut R) -> Shuffle {
        self.word(Letters::shuffled(rng, &self.counts))
    }
}

impl Family for Shuffles {
    type Object = Shuffle;

    fn size(&self) -> usize {
        self.counts.iter().sum()
    }

    fn count(&self) -> BigUint {
        counting::multinomial(&self.counts)
    }

    fn iter(&self) -> impl Iterator<Item = Shuffle> {
        let words = enumerate::shuffles(&self.counts);
        words.map(|word| self.word(word.into_iter().map(|index| index as u32).collect()))
    }

    fn validate(&self, word: &Shuffle) -> Result<(), Invalid> {
        Invalid::check_equal("length", word.len(), self.size())?;
        let spelled = |alphabet: &[char]| text::quote(&String::from_iter(alphabet));
        if word.alphabet != self.alphabet {
            let (found, expected) = (spelled(&word.alphabet), spelled(&self.alphabet));
            return Err(Invalid::new(format!("the letters are {found}, not {expected}")));
        }
        let mut found = vec![0; self.counts.len()];
        word.indices.iter().for_each(|index| found[index as usize] += 1);
        match (0..found.len()).find(|&i| found[i] != self.counts[i]) {
            Some(i) => {
                let what = format!("number of {:?}", self.alphabet[i]);
                Invalid::check_equal(&what, found[i], self.counts[i])
            }
            None => Ok(()),
        }
    }

    #[inline]
    fn sample_into<R: Rng + ?Sized>(&self, rng: &mut R, word: &mut Shuffle) {
        // Threads would contend for the count of references to the alphabet.
        if !Arc::ptr_eq(&word.alphabet, &self.alphabet) {
            word.alphabet = Arc::clone(&self.alphabet);
        }
        word.indices.set_shuffled(rng, &self.counts);
    }

    fn statistics(&self) -> Vec<Statistic<Shuffle>> {
        let (length, copies) = (self.size(), self.counts.first().copied().unwrap_or(0));
        let early = move |word: &Shuffle| word.least_letters(word.len().min(length / 2)) as f64;
        vec![
            Statistic::new("runs", |word: &Shuffle| word.runs() as f64),
            Statistic::new("early-copies", early)
                .with_law(move || Law::hypergeometric(length, copies, length / 2)),
        ]
    }

    fn shrink(&self, word: &Shuffle) -> Candidates<Shuffle> {
        // The k-th copies of all the letters match, so that equal numbers of copies stay equal.
        let mut copies = vec![0; word.alphabet().len()];
        let mut groups = Vec::new();
        for letter in word.indices().iter() {
            groups.push(copies[letter as usize]);
            copies[letter as usize] += 1;
        }
        let shorter = crate::shrink::deletions(word.letters().collect(), groups);
        shorter.filter_map(|length, text: String| Some((length, text.parse().ok()?)))
    }

    fn memory(&self) -> u64 {
        self.size() as u64 * u64::from(self.counts.len().next_power_of_two().ilog2()) / 4
    }
}

impl Ranked for Shuffles {
    fn rank(&self, word: &Shuffle) -> Result<BigUint, Error> {
        ranking::check_object(self, word)?;
        Ok(Anagrams::all(self.counts.clone()).rank(word.indices.iter().map(|index| index as usize)))
    }

    fn unrank(&self, rank: &BigUint) -> Result<Shuffle, Error> {
        ranking::check_rank(self, rank)?;
        let word = Anagrams::all(self.counts.clone()).unrank(rank.clone());
        Ok(self.word(word.into_iter().map(|index| index as u32).collect()))
    }
}
