//! A regular expression, compiled.

use std::fmt;
use std::str::FromStr;
use std::sync::Arc;

use bijecta_core::text::CharSet;
use bijecta_core::{BigUint, Error, Invalid};

use crate::automaton::Automaton;
use crate::determinise::determinise;
use crate::ranking;
use crate::symbols::symbolic;
use crate::syntax::Syntax;

/// A regular expression, as the set of the strings that it matches from end to end. Clones share
/// their automaton.
#[derive(Clone)]
pub struct Pattern {
    pub(crate) automaton: Arc<Automaton>,
    has_shorthand: bool,
}

impl Pattern {
    /// Compiles `pattern`, which has the syntax of the `regex` crate.
    ///
    /// # Errors
    ///
    /// If the syntax is wrong, if there is look-around or a back-reference, or if the automaton
    /// passes one of the [`limits`](crate::limits).
    pub fn new(pattern: &str) -> Result<Self, Error> {
        Self::compile(&Syntax::parse(pattern, None)?)
    }

    /// As [`new`](Self::new), with every class narrowed to the characters of `alphabet`. Those that
    /// the pattern writes out one by one stay.
    ///
    /// # Errors
    ///
    /// As [`new`](Self::new).
    pub fn with_alphabet(pattern: &str, alphabet: &CharSet) -> Result<Self, Error> {
        Self::compile(&Syntax::parse(pattern, Some(alphabet))?)
    }

    fn compile(syntax: &Syntax<'_>) -> Result<Self, Error> {
        let automaton = Arc::new(determinise(&symbolic(syntax)?)?);
        Ok(Self { automaton, has_shorthand: syntax.has_shorthand })
    }

    /// Whether the whole of `text` matches.
    pub fn is_match(&self, text: &str) -> bool {
        self.automaton.accepts(text.chars())
    }

    /// As [`is_match`](Self::is_match), with a reason.
    ///
    /// # Errors
    ///
    /// Says where `text` parts from every match.
    pub fn validate(&self, text: &str) -> Result<(), Invalid> {
        match self.automaton.run(text.chars()) {
            Ok(state) if self.automaton.states[state].is_accepting => Ok(()),
            Ok(_) => Err(Invalid::new("the string ends too soon to match")),
            Err(read) => {
                let (c, column) = (text.chars().nth(read).unwrap_or_default(), read + 1);
                Err(Invalid::new(format!("no match goes on with {c:?} at character {column}")))
            }
        }
    }

    /// The length of the shortest match, if anything matches.
    pub fn shortest(&self) -> Option<usize> {
        self.automaton.shortest
    }

    /// The length of the longest match, or 0 if there is none. It is `None` if they are endless.
    pub fn longest(&self) -> Option<usize> {
        self.automaton.longest
    }

    /// The characters that occur in matches.
    pub fn alphabet(&self) -> CharSet {
        self.automaton.sets.iter().flat_map(CharSet::ranges).collect()
    }

    /// Whether it has `\d` or `\w`, and matches go beyond ASCII. Those two stand for the digits and
    /// the letters of every script, which is seldom meant.
    #[doc(hidden)]
    pub fn has_wide_shorthand(&self) -> bool {
        self.has_shorthand && self.alphabet().ranges().any(|range| !range.end().is_ascii())
    }

    /// The number of matches of each length from 0 to `max_length`.
    ///
    /// # Errors
    ///
    /// If they would take too long or too much memory.
    pub fn counts_up_to(&self, max_length: usize) -> Result<Vec<BigUint>, Error> {
        ranking::counts_up_to(&self.automaton, max_length)
    }
}

impl FromStr for Pattern {
    type Err = Error;

    fn from_str(pattern: &str) -> Result<Self, Error> {
        Self::new(pattern)
    }
}

impl fmt::Debug for Pattern {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Pattern")
            .field("states", &self.automaton.states.len())
            .finish_non_exhaustive()
    }
}
