//! The family of the objects of one size.

use bijecta_core::shrink::Candidates;
use bijecta_core::{
    BigUint, Distribution, Error, Family, Invalid, Methods, Ranked, Rng, Statistic,
};
use bijecta_spec::{Class, Collection, Node, Spec, Term};
use num_traits::Zero;

use crate::tables::Tables;
use crate::{laws, sampling};

/// Hickey and Cohen's method takes up to n convolutions for each word.
const MAX_HICKEY_COHEN: usize = 2000;

/// The [`Term`]s of one size in the start class of a [`Spec`].
///
/// Listing and ranking unlabelled multisets and powersets, and drawing powersets, take a second
/// kind of table with O(n²) entries, which is built when it is first needed and which
/// [`memory`](Family::memory) includes for powersets.
///
/// ```
/// use bijecta_recursive::{Family, Spec, Terms};
///
/// let spec: Spec = r#"Necklace = Cyc("a" + "b")"#.parse()?;
/// let words: Vec<_> = Terms::with_size(&spec, 3)?.iter().map(|t| t.word().to_string()).collect();
/// assert_eq!(words, ["aaa", "aab", "abb", "bbb"]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Terms {
    tables: Tables,
    size: usize,
    method: TermMethod,
}

/// The ways to draw a term from count tables. All are exactly uniform.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum TermMethod {
    /// Tries the splits of a product from both ends in turn: O(n log n) steps, nearly all on
    /// machine words.
    #[default]
    Boustrophedon,
    /// Tries the splits of a product from the left: O(n²) steps at worst.
    Sequential,
    /// Writes a context-free word from left to right, with one convolution for each new
    /// combination of pending symbols. It takes sizes up to 2000, and no labels, sets or cycles.
    HickeyCohen,
}

impl Terms {
    /// The objects with `size` atoms, or those of that size in an object grammar.
    ///
    /// # Errors
    ///
    /// As [`Tables::up_to`] and [`from_tables`](Self::from_tables).
    pub fn with_size(spec: &Spec, size: usize) -> Result<Self, Error> {
        Self::from_tables(&Tables::up_to(spec, size)?, size)
    }

    /// The objects of a `size` that `tables` cover.
    ///
    /// # Errors
    ///
    /// If there is no such object.
    pub fn from_tables(tables: &Tables, size: usize) -> Result<Self, Error> {
        let counts = tables.series();
        Error::check_limit("size", size, counts.max_size)?;
        if counts.start().get(size).is_zero() {
            let reason = format!("no object has size {size}");
            return Err(Error::empty(reason, "size", nearest_sizes(tables, size)));
        }
        Ok(Self { tables: tables.clone(), size, method: TermMethod::default() })
    }

    /// The specification.
    pub fn spec(&self) -> &Spec {
        &self.tables.series().spec
    }

    /// Checks that ranking and listing are within their limits. [`rank`](Self::rank) and
    /// [`unrank`](Self::unrank) do so themselves, but [`iter`](Family::iter) cannot fail.
    ///
    /// # Errors
    ///
    /// If multisets and powersets would take more than a gibibyte, or if there is an unlabelled
    /// cycle and the size is beyond 1000, or less under a bound.
    #[doc(hidden)]
    pub fn check_ranking(&self) -> Result<(), Error> {
        self.tables.ranking().check_ranking(self.size)
    }

    /// The part of `check_ranking` that needs no tables: a limit on the size where there are
    /// unlabelled sets or cycles.
    #[doc(hidden)]
    pub fn check_size_to_rank(spec: &Spec, size: usize) -> Result<(), Error> {
        const MAX_SYMMETRIC: usize = 7000;
        if spec.is_labelled() || !has_sets_or_cycles(spec) {
            return Ok(());
        }
        Error::check_limit("for ranking or listing sets and cycles, the size", size, MAX_SYMMETRIC)
    }

    /// The position of `term` in [`iter`](Family::iter), from 0.
    ///
    /// It takes O(n log n) operations on big integers, or O(n²) with labels or cycles.
    ///
    /// # Errors
    ///
    /// If `term` is not a member, if multisets and powersets would take more than a gibibyte, or
    /// if there is an unlabelled cycle and the size is beyond 1000, or less under a bound.
    pub fn rank(&self, term: &Term) -> Result<BigUint, Error> {
        self.validate(term)?;
        self.check_ranking()?;
        Ok(self.tables.ranking().rank(term))
    }

    /// The inverse of [`rank`](Self::rank). An unlabelled cycle takes O(n³) operations.
    ///
    /// # Errors
    ///
    /// If `rank` is not below the count, or beyond the limits of [`rank`](Self::rank).
    pub fn unrank(&self, rank: &BigUint) -> Result<Term, Error> {
        Error::check_rank(rank, &self.count())?;
        self.check_ranking()?;
        Ok(self.tables.ranking().unrank(self.size, rank.clone()))
    }
}

/// The closest sizes with objects on either side of `size`, as far as they are quick to find.
fn nearest_sizes(tables: &Tables, size: usize) -> impl Iterator<Item = usize> {
    const LOOKAHEAD: usize = 64;
    const QUICK: usize = 1000;

    let spec = &tables.series().spec;
    let above =
        |tables: &Tables| tables.series().start().support().iter().copied().find(|&n| n > size);
    let least = usize::try_from(spec.least_size(spec.start())).unwrap_or(usize::MAX);
    let further = || match size.max(least) {
        ahead @ ..=QUICK => above(&Tables::up_to(spec, ahead + LOOKAHEAD).ok()?),
        _ => Some(least).filter(|&least| least > size),
    };
    let below = tables.series().start().support().iter().copied().rfind(|&n| n < size);
    below.into_iter().chain(above(tables).or_else(further))
}

fn kind(spec: &Spec, class: Class) -> Option<Collection> {
    match spec.node(class) {
        Node::Collection { kind, .. } => Some(*kind),
        _ => None,
    }
}

fn has_sets_or_cycles(spec: &Spec) -> bool {
    let mut kinds = spec.reachable().into_iter().filter_map(|class| kind(spec, class));
    kinds.any(|kind| kind != Collection::Sequence)
}

/// The powersets that the start class uses, and all that they use.
fn within_powersets(spec: &Spec) -> Vec<Class> {
    let mut pending = spec.reachable();
    pending.retain(|&class| kind(spec, class) == Some(Collection::Powerset));
    let mut is_within = vec![false; spec.classes().len()];
    while let Some(class) = pending.pop() {
        if !std::mem::replace(&mut is_within[class.index()], true) {
            pending.extend(spec.node(class).parts());
        }
    }
    spec.classes().filter(|class| is_within[class.index()]).collect()
}

/// 0, 1, … up to `count`, which is left out.
pub(crate) fn ranks(count: BigUint) -> impl Iterator<Item = BigUint> {
    let all = std::iter::successors(Some(BigUint::ZERO), |rank| Some(rank + 1_u32));
    all.take_while(move |rank| *rank < count)
}

/// The bytes that a term of `size` takes while it is drawn. An atom can hang from a chain of
/// choices as long as the specification, though real ones stay far below the cap used here.
pub fn term_bytes(spec: &Spec, size: usize) -> u64 {
    64 * (size as u64 + 1) * spec.classes().len().min(100) as u64
}

impl Distribution<Term> for Terms {
    fn sample<R: Rng + ?Sized>(&self, mut rng: &mut R) -> Term {
        // Beside the big integers a virtual call is nothing, and the samplers are compiled once.
        let rng = &mut rng;
        let (ranking, factorials, size) =
            (self.tables.ranking(), self.tables.factorials(), self.size);
        match self.method {
            TermMethod::Boustrophedon => sampling::top_down(ranking, factorials, size, false, rng),
            TermMethod::Sequential => sampling::top_down(ranking, factorials, size, true, rng),
            TermMethod::HickeyCohen => sampling::left_to_right(ranking.counts, size, rng),
        }
    }
}

impl Family for Terms {
    type Object = Term;

    fn size(&self) -> usize {
        self.size
    }

    fn count(&self) -> BigUint {
        self.tables.series().start().get(self.size).clone()
    }

    fn iter(&self) -> impl Iterator<Item = Term> {
        ranks(self.count()).map(|rank| self.tables.ranking().unrank(self.size, rank))
    }

    fn validate(&self, term: &Term) -> Result<(), Invalid> {
        term.validate(self.spec())?;
        Invalid::check_equal("size", term.size(), self.size)
    }

    fn statistics(&self) -> Vec<Statistic<Term>> {
        let mut statistics = self.spec().statistics();
        statistics.extend(laws::branch(&self.tables, self.size));
        statistics
    }

    fn shrink(&self, term: &Term) -> Candidates<Term> {
        term.shrink()
    }

    fn memory(&self) -> u64 {
        let term = term_bytes(self.spec(), self.size);
        match self.method {
            // Up to n series of n counts, each with its header and, on average, half the digits.
            TermMethod::HickeyCohen => {
                term + (self.size as u64).pow(2) * (40 + self.count().bits() / 16)
            }
            _ => term,
        }
    }

    fn shared_memory(&self) -> u64 {
        if self.tables.series().weights.is_some() {
            return 0;
        }
        // The counts are already built, but the first draw builds what ranks members of powersets.
        self.tables.ranking().ranking_bytes(&within_powersets(self.spec())) as u64
    }
}

impl Ranked for Terms {
    fn rank(&self, term: &Term) -> Result<BigUint, Error> {
        Self::rank(self, term)
    }

    fn unrank(&self, rank: &BigUint) -> Result<Term, Error> {
        Self::unrank(self, rank)
    }
}

impl Methods for Terms {
    type Method = TermMethod;

    const METHODS: &'static [(&'static str, TermMethod)] = &[
        ("boustrophedon", TermMethod::Boustrophedon),
        ("sequential", TermMethod::Sequential),
        ("hickey-cohen", TermMethod::HickeyCohen),
    ];

    fn using(self, method: TermMethod) -> Result<Self, Error> {
        if method == TermMethod::HickeyCohen {
            let spec = self.spec();
            if spec.is_labelled() || has_sets_or_cycles(spec) {
                return Err(Error::Parameters(
                    "hickey-cohen needs a context-free grammar, without labels, sets or cycles; \
                     use another method"
                        .into(),
                ));
            }
            Error::check_limit("size for hickey-cohen", self.size, MAX_HICKEY_COHEN)?;
        }
        Ok(Self { method, ..self })
    }
}
