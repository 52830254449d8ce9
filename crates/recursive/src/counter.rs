//! Building tables with a memory limit and a progress report of one's own.

use std::fmt;

use bijecta_core::{BigUint, Error};
use bijecta_spec::Spec;

use crate::{Derivations, Tables};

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
    pub(crate) spec: &'a Spec,
    pub(crate) memory: MemoryLimit,
    pub(crate) progress: Box<dyn FnMut(usize, usize) + 'a>,
}

impl<'a> Counter<'a> {
    /// The memory that tables may take unless [told otherwise](Self::with_memory_limit): 1 GiB.
    pub const DEFAULT_MEMORY_LIMIT: u64 = 1 << 30;

    /// A counter for the start class of `spec`.
    pub fn new(spec: &'a Spec) -> Self {
        let memory = MemoryLimit(Self::DEFAULT_MEMORY_LIMIT);
        Self { spec, memory, progress: Box::new(|_, _| {}) }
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
        Tables::build(self, max_size)
    }

    /// The derivations of an object grammar with this `q_size`, and this `size` if one is given.
    ///
    /// # Errors
    ///
    /// As [`Derivations::with_q_size`].
    pub fn derivations(self, size: Option<usize>, q_size: usize) -> Result<Derivations, Error> {
        Derivations::build(self, size, q_size)
    }

    /// The numbers of derivations with this `q_size`, for the sizes from 0 to `max_size`.
    ///
    /// # Errors
    ///
    /// As [`Derivations::with_q_size`], except that counts may be 0.
    pub fn counts_at_q_size(self, max_size: usize, q_size: usize) -> Result<Vec<BigUint>, Error> {
        Derivations::counts(self, max_size, q_size)
    }
}

impl fmt::Debug for Counter<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Counter");
        fields.field("spec", self.spec).field("memory_limit", &self.memory.0);
        fields.finish_non_exhaustive()
    }
}

/// A number of bytes, which prints as refusals quote it.
#[derive(Clone, Copy)]
pub(crate) struct MemoryLimit(u64);

impl MemoryLimit {
    pub fn allows(self, bytes: f64) -> bool {
        bytes <= self.0 as f64
    }
}

impl fmt::Display for MemoryLimit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let units = [(30, "GiB"), (20, "MiB"), (10, "KiB")];
        let fits = |&(shift, _): &(u32, &str)| self.0 >> shift >= 10 || self.0 == 1 << shift;
        let (shift, unit) = units.into_iter().find(fits).unwrap_or((0, "bytes"));
        write!(f, "{} {unit}", self.0 >> shift)
    }
}
