//! Building tables with a memory limit and a progress report of one's own.

use std::fmt;

use bijecta_core::{BigUint, Error};
use bijecta_spec::Spec;

use crate::counts::{Counts, Weights};
use crate::fraction::Fraction;
use crate::memory::MemoryLimit;
use crate::object_grammar::{Derivations, QTables};
use crate::tables::Tables;
use crate::weighted::WeightedTables;

/// Builds the tables of a specification, for callers who need more say than the constructors of
/// [`Tables`] and [`Derivations`] give.
///
/// ```
/// use bijecta_recursive::{Counter, Spec};
///
/// let trees: Spec = "Tree = Z * MSet(Tree)".parse()?;
/// let mut sizes_done = 0;
/// Counter::new(&trees).with_progress(|done, _total| sizes_done = done).tables(100)?;
/// assert_eq!(sizes_done, 101);
///
/// assert!(Counter::new(&trees).with_memory_limit(100_000).tables(1000).is_err());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[must_use]
pub struct Counter<'a> {
    spec: &'a Spec,
    memory: MemoryLimit,
    progress: Box<dyn FnMut(usize, usize) + 'a>,
}

impl<'a> Counter<'a> {
    /// The memory that tables may take unless [told otherwise](Self::with_memory_limit): 1 GiB.
    pub const DEFAULT_MEMORY_LIMIT: u64 = MemoryLimit::DEFAULT.0;

    /// A counter for the start class of `spec`.
    pub fn new(spec: &'a Spec) -> Self {
        Self { spec, memory: MemoryLimit::DEFAULT, progress: Box::new(|_, _| {}) }
    }

    /// Refuses tables that would take more than `bytes`, those for ranking included.
    pub fn with_memory_limit(self, bytes: u64) -> Self {
        Self { memory: MemoryLimit(bytes), ..self }
    }

    /// Tells `progress` how many sizes are counted, and of how many.
    pub fn with_progress(self, progress: impl FnMut(usize, usize) + 'a) -> Self {
        Self { progress: Box::new(progress), ..self }
    }

    /// The tables for the sizes from 0 to `max_size`.
    ///
    /// # Errors
    ///
    /// As [`Tables::up_to`].
    pub fn tables(self, max_size: usize) -> Result<Tables, Error> {
        Counts::new(self.spec, None, max_size, self.memory, self.progress).map(Tables::of)
    }

    /// The same tables, unless their rows come to foretell more than so many `seconds`, as
    /// [`predicted_seconds`](Self::predicted_seconds) reckons them. No clock is read.
    ///
    /// # Errors
    ///
    /// As [`Tables::up_to`].
    #[doc(hidden)]
    pub fn tables_within(self, max_size: usize, seconds: f64) -> Result<Option<Tables>, Error> {
        Ok(Counts::within(self.spec, None, max_size, self.memory, seconds, self.progress)?
            .map(Tables::of))
    }

    /// About how many seconds [`tables`](Self::tables) would take. The figure comes from the work
    /// in their first rows, so it is quick, and the same on every machine.
    ///
    /// # Errors
    ///
    /// As [`Tables::up_to`].
    #[doc(hidden)]
    pub fn predicted_seconds(&self, max_size: usize) -> Result<f64, Error> {
        Counts::predicted_seconds(self.spec, None, max_size, self.memory)
    }

    /// The total weights for the sizes from 0 to `max_size`, given one weight for each atom.
    ///
    /// # Errors
    ///
    /// As [`WeightedTables::up_to`].
    pub fn weighted_tables(
        self,
        weights: &[Fraction],
        max_size: usize,
    ) -> Result<WeightedTables, Error> {
        WeightedTables::build(self.spec, weights, max_size, self.memory, self.progress)
    }

    /// As [`predicted_seconds`](Self::predicted_seconds), for
    /// [`weighted_tables`](Self::weighted_tables).
    ///
    /// # Errors
    ///
    /// As [`WeightedTables::up_to`].
    #[doc(hidden)]
    pub fn predicted_weighted_seconds(
        &self,
        weights: &[Fraction],
        max_size: usize,
    ) -> Result<f64, Error> {
        let weights = Weights::new(self.spec, weights)?;
        Counts::predicted_seconds(self.spec, Some(&weights), max_size, self.memory)
    }

    /// The derivations of an object grammar with this `q_size`, and this `size` if one is given.
    ///
    /// # Errors
    ///
    /// As [`Derivations::with_q_size`].
    pub fn derivations(self, size: Option<usize>, q_size: usize) -> Result<Derivations, Error> {
        let tables = QTables::new(self.spec, size, q_size, self.memory, self.progress)?;
        Derivations::from_tables(tables, size, q_size)
    }

    /// The numbers of derivations with this `q_size`, for the sizes from 0 to `max_size`.
    ///
    /// # Errors
    ///
    /// As [`Derivations::with_q_size`], except that counts may be 0.
    pub fn counts_at_q_size(self, max_size: usize, q_size: usize) -> Result<Vec<BigUint>, Error> {
        let tables = QTables::new(self.spec, Some(max_size), q_size, self.memory, self.progress)?;
        Ok(tables.counts(q_size))
    }
}

impl fmt::Debug for Counter<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Counter");
        fields.field("spec", self.spec).field("memory_limit", &self.memory.0);
        fields.finish_non_exhaustive()
    }
}
