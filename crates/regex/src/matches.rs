//! The family of the matches of a pattern.

use std::fmt;
use std::ops::RangeInclusive;
use std::sync::{Arc, OnceLock};

use bijecta_core::shrink::Candidates;
use bijecta_core::{BigUint, Distribution, Error, Family, Invalid, Ranked, Rng, Statistic};

use crate::limits::MAX_LENGTH;
use crate::listing::Listing;
use crate::pattern::Pattern;
use crate::pieces::{Id, PRECISION, Pieces};
use crate::ranking::Table;
use crate::{powers, shrink};

/// So many multiplications of words take about a minute.
const MAX_COUNTING_STEPS: u64 = 50_000_000_000;

/// The strings of given lengths that match a [`Pattern`], all exactly equally likely.
///
/// A draw takes linear time. Strings are listed and ranked by length, and then by code points.
/// Clones share their tables.
#[derive(Clone)]
pub struct Matches {
    pattern: Pattern,
    lengths: RangeInclusive<usize>,
    pieces: Arc<Pieces>,
    root: Id,
    table: Arc<OnceLock<Result<Table, Error>>>,
}

impl Matches {
    /// The matches with this number of characters.
    ///
    /// # Errors
    ///
    /// [`Error::Empty`] if there are none. Others beyond the [`limits`](crate::limits).
    pub fn with_length(pattern: &Pattern, length: usize) -> Result<Self, Error> {
        Self::with_lengths(pattern, length..=length)
    }

    /// The matches whose length is in a window. They are all equally likely, so the greatest
    /// lengths usually take nearly all the probability.
    ///
    /// # Errors
    ///
    /// As [`with_length`](Self::with_length).
    pub fn with_lengths(pattern: &Pattern, lengths: RangeInclusive<usize>) -> Result<Self, Error> {
        Self::with_precision(pattern, lengths, PRECISION)
    }

    /// Every match, if there are finitely many.
    ///
    /// # Errors
    ///
    /// If there are infinitely many, or as [`with_length`](Self::with_length).
    pub fn all(pattern: &Pattern) -> Result<Self, Error> {
        let endless = || Error::Parameters("the matches are endless; give a length".into());
        Self::with_lengths(pattern, 0..=pattern.longest().ok_or_else(endless)?)
    }

    /// The `precision` changes only how often a draw starts again.
    pub(crate) fn with_precision(
        pattern: &Pattern,
        asked: RangeInclusive<usize>,
        precision: u64,
    ) -> Result<Self, Error> {
        if asked.is_empty() {
            return Err(Error::Parameters("the window runs backwards; swap its ends".into()));
        }
        let most = pattern.longest().unwrap_or(usize::MAX).min(*asked.end());
        Error::check_limit("length", most, MAX_LENGTH)?;
        let lengths = *asked.start()..=most;
        let Some((pieces, root)) = powers::matches(&pattern.automaton, &lengths, precision)? else {
            return Err(no_match(pattern, asked));
        };
        let (pattern, pieces) = (pattern.clone(), Arc::new(pieces));
        Ok(Self { pattern, lengths, pieces, root, table: Arc::default() })
    }

    fn table(&self) -> Result<&Table, Error> {
        let build = || Table::new(&self.pattern.automaton, self.lengths.clone());
        self.table.get_or_init(build).as_ref().map_err(Error::clone)
    }
}

fn described(lengths: &RangeInclusive<usize>) -> String {
    let (least, most) = (lengths.start(), lengths.end());
    if least == most { most.to_string() } else { format!("{least} to {most}") }
}

/// The error for `lengths` without matches, which names the nearest ones that have some.
fn no_match(pattern: &Pattern, lengths: RangeInclusive<usize>) -> Error {
    /// Between the shortest match and the longest, it looks no further than this.
    const REACH: usize = 16;

    let Some(shortest) = pattern.shortest() else {
        return Error::Empty("no string matches the pattern".into());
    };
    let (least, most) = (*lengths.start(), *lengths.end());
    let has_matches = |&length: &usize| {
        matches!(powers::matches(&pattern.automaton, &(length..=length), PRECISION), Ok(Some(_)))
    };
    let nearest = match pattern.longest() {
        _ if most < shortest => [Some(shortest), None],
        Some(longest) if least > longest => [Some(longest), None],
        _ => [
            (0..least).rev().take(REACH).find(has_matches),
            (most + 1..).take(REACH).find(has_matches),
        ],
    };
    let reason = format!("no match has length {}", described(&lengths));
    Error::empty(reason, "length", nearest.into_iter().flatten())
}

impl Distribution<String> for Matches {
    fn sample<R: Rng + ?Sized>(&self, rng: &mut R) -> String {
        let mut text = String::with_capacity(*self.lengths.start());
        while !self.pieces.attempt(self.root, &self.pattern.automaton.sets, rng, &mut text) {
            text.clear();
        }
        text
    }
}

impl Family for Matches {
    type Object = String;

    /// The greatest length, in characters.
    fn size(&self) -> usize {
        *self.lengths.end()
    }

    fn count(&self) -> BigUint {
        self.pieces.count(self.root)
    }

    fn check_count(&self) -> Result<(), Error> {
        if self.pieces.counting_steps(self.root) <= MAX_COUNTING_STEPS {
            return Ok(());
        }
        let message = "counting matches of this length would take over a minute; use a smaller one";
        Err(Error::Parameters(message.into()))
    }

    fn iter(&self) -> impl Iterator<Item = String> {
        Listing::new(&self.pattern.automaton, self.lengths.clone())
    }

    fn validate(&self, text: &String) -> Result<(), Invalid> {
        self.pattern.validate(text)?;
        let length = text.chars().count();
        if self.lengths.contains(&length) {
            return Ok(());
        }
        Err(Invalid::new(format!("the length is {length}, not {}", described(&self.lengths))))
    }

    fn statistics(&self) -> Vec<Statistic<String>> {
        fn code_point(c: Option<char>) -> f64 {
            c.map_or(-1.0, |c| u32::from(c).into())
        }
        let mut statistics = vec![
            Statistic::new("first-character", |text: &String| code_point(text.chars().next())),
            Statistic::new("last-character", |text: &String| code_point(text.chars().next_back())),
            Statistic::new("code-point-sum", |text: &String| {
                text.chars().map(u64::from).sum::<u64>() as f64
            }),
            Statistic::new("repeats", |text: &String| {
                text.chars().zip(text.chars().skip(1)).filter(|(a, b)| a == b).count() as f64
            }),
        ];
        if self.lengths.start() < self.lengths.end() {
            statistics.push(Statistic::new("length", |text: &String| text.chars().count() as f64));
        }
        statistics
    }

    fn shrink(&self, text: &String) -> Candidates<String> {
        shrink::candidates(&self.pattern.automaton, text)
    }

    fn memory(&self) -> u64 {
        // A string that grows may take twice its length.
        let widest =
            self.pattern.automaton.sets.iter().filter_map(|set| set.get(set.len() - 1)).max();
        2 * self.size() as u64 * widest.map_or(1, char::len_utf8) as u64
    }

    fn shared_memory(&self) -> u64 {
        self.pieces.bytes() as u64
    }
}

impl Ranked for Matches {
    fn rank(&self, text: &String) -> Result<BigUint, Error> {
        self.validate(text)?;
        Ok(self.table()?.rank(&self.pattern.automaton, text))
    }

    fn unrank(&self, rank: &BigUint) -> Result<String, Error> {
        self.table()?.unrank(&self.pattern.automaton, rank)
    }
}

impl fmt::Debug for Matches {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Matches").field(&self.pattern).field(&self.lengths).finish()
    }
}
