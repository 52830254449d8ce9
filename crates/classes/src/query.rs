//! Which objects of a specification are wanted.

use std::fmt;
use std::ops::RangeInclusive;
use std::sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError};

use bijecta_boltzmann::{Sizes, Tolerance};
use bijecta_core::Error;
use bijecta_recursive::{Counter, Fraction, Tables};
use bijecta_spec::{Spec, SpecError};

use crate::method::Method;

const MISSING_SIZE: &str = "the size is missing; give one";

/// A specification with the sizes, the weights and the method that are asked for.
///
/// Nothing is checked or computed until it is asked to [count](Self::count),
/// [list](Self::listing), [tune](Self::tuning) or [draw](Self::class). Clones
/// share the count tables that any of them has built.
#[derive(Clone)]
#[must_use]
pub struct Query {
    pub(crate) spec: Spec,
    /// Why the atoms that are named cannot all be atoms of `spec`.
    pub(crate) misnaming: Option<SpecError>,
    pub(crate) extent: Extent,
    pub(crate) q_size: Option<usize>,
    pub(crate) method: Option<Method>,
    pub(crate) weights: Vec<(String, f64)>,
    /// The exact values of those `weights` that were given as fractions.
    pub(crate) fractions: Vec<(String, Fraction)>,
    pub(crate) frequencies: Vec<(String, f64)>,
    pub(crate) atom_counts: Vec<(String, usize)>,
    pub(crate) tolerance: Option<Tolerance>,
    pub(crate) memory_limit: u64,
    pub(crate) progress: Arc<dyn Fn(usize, usize) + Send + Sync>,
    /// The largest tables so far.
    tables: Arc<Mutex<Option<Tables>>>,
    existing_sizes: Arc<OnceLock<Option<Sizes>>>,
}

/// What fixes the sizes of the objects.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Extent {
    Unsaid,
    Sizes(RangeInclusive<usize>),
    MeanSize(f64),
    Parameter(f64),
}

impl Query {
    /// The start class of `spec`, with unit weights and no size yet.
    pub fn new(spec: &Spec) -> Self {
        Self {
            spec: spec.clone(),
            misnaming: None,
            extent: Extent::Unsaid,
            q_size: None,
            method: None,
            weights: Vec::new(),
            fractions: Vec::new(),
            frequencies: Vec::new(),
            atom_counts: Vec::new(),
            tolerance: None,
            memory_limit: Counter::DEFAULT_MEMORY_LIMIT,
            progress: Arc::new(|_, _| {}),
            tables: Arc::default(),
            existing_sizes: Arc::default(),
        }
    }

    /// The objects of exactly this size.
    pub fn with_size(self, size: usize) -> Self {
        self.with_sizes(size..=size)
    }

    /// The objects whose size is in a window.
    pub fn with_sizes(self, window: RangeInclusive<usize>) -> Self {
        Self { extent: Extent::Sizes(window), ..self }
    }

    /// In place of a size: the Boltzmann law with this mean size.
    pub fn with_mean_size(self, mean: f64) -> Self {
        Self { extent: Extent::MeanSize(mean), ..self }
    }

    /// In place of a size: the Boltzmann law with this parameter.
    pub fn with_parameter(self, x: f64) -> Self {
        Self { extent: Extent::Parameter(x), ..self }
    }

    /// Fixes the second parameter of an object grammar, with or without a size.
    pub fn with_q_size(self, q_size: usize) -> Self {
        Self { q_size: Some(q_size), ..self }
    }

    /// Draws by this method, rather than by the one that suits.
    pub fn using(self, method: Method) -> Self {
        Self { method: Some(method), ..self }
    }

    /// Gives `atom` a fixed weight. Count tables take it as the decimal that it prints as.
    pub fn with_weight(mut self, atom: &str, weight: f64) -> Self {
        self.weights.push((atom.into(), weight));
        self.with_named_atoms()
    }

    /// Gives `atom` a fixed weight, which count tables take without rounding.
    pub fn with_exact_weight(mut self, atom: &str, weight: Fraction) -> Self {
        self.weights.push((atom.into(), weight.to_f64()));
        self.fractions.push((atom.into(), weight));
        self.with_named_atoms()
    }

    /// Keeps only the objects that have `atom` so many times, or as nearly as a
    /// [tolerance](Self::with_tolerance) allows. If every atom has its number, no size is needed.
    pub fn with_atom_count(mut self, atom: &str, count: usize) -> Self {
        self.atom_counts.push((atom.into(), count));
        self.tolerance.get_or_insert(Tolerance::Atoms(0));
        self.with_named_atoms()
    }

    /// Asks that `atom` make up the share `frequency` of the size, on average.
    pub fn with_frequency(mut self, atom: &str, frequency: f64) -> Self {
        self.frequencies.push((atom.into(), frequency));
        self.with_named_atoms()
    }

    /// Makes the characters of a grammar that are named atoms of their own.
    fn with_named_atoms(mut self) -> Self {
        let weighted = self.weights.iter().chain(&self.frequencies).map(|(name, _)| name.as_str());
        let counted = self.atom_counts.iter().map(|(name, _)| name.as_str());
        match self.spec.with_atoms(&Vec::from_iter(weighted.chain(counted))) {
            Ok(spec) if spec == self.spec => {}
            Ok(spec) => (self.spec, self.tables) = (spec, Arc::default()),
            Err(misnaming) => self.misnaming = Some(misnaming),
        }
        self
    }

    /// Keeps only the objects in which each atom is within `tolerance` of its frequency.
    pub fn with_tolerance(self, tolerance: Tolerance) -> Self {
        Self { tolerance: Some(tolerance), ..self }
    }

    /// Refuses tables that would take more than `bytes`; the default is 1 GiB.
    pub fn with_memory_limit(self, bytes: u64) -> Self {
        Self { memory_limit: bytes, ..self }
    }

    /// Tells `progress` how many sizes are counted, and of how many, while tables are built.
    pub fn with_progress(self, progress: impl Fn(usize, usize) + Send + Sync + 'static) -> Self {
        Self { progress: Arc::new(progress), ..self }
    }

    /// The specification. That of a grammar [has the atoms](Spec::with_atoms) that are named here.
    pub fn spec(&self) -> &Spec {
        &self.spec
    }

    /// The sizes that were asked for; or else the sum of the numbers of all the atoms; or else those
    /// that the specification's own file suggests; or else all those of a finite class.
    pub fn sizes(&self) -> Option<RangeInclusive<usize>> {
        match &self.extent {
            Extent::Sizes(window) => return Some(window.clone()),
            Extent::Unsaid if self.q_size.is_none() => {}
            _ => return None,
        }
        if let Some(size) = self.size_of_atom_counts() {
            return Some(size..=size);
        }
        if self.is_finite() {
            let all = 0..=self.existing_sizes()?.largest().unwrap_or(0);
            return Some(self.spec.suggested_sizes().unwrap_or(all));
        }
        self.spec.suggested_sizes().filter(|_| !matches!(self.method, Some(Method::Tables(_))))
    }

    /// Whether the class has finitely many objects in all. Then it needs no size, and all the
    /// objects of a window are equally likely.
    pub fn is_finite(&self) -> bool {
        self.existing_sizes().is_some_and(Sizes::is_finite)
    }

    /// The sizes at which the class has objects, unless it is an object grammar.
    pub(crate) fn existing_sizes(&self) -> Option<&Sizes> {
        self.existing_sizes.get_or_init(|| Sizes::of(&self.spec).ok()).as_ref()
    }

    /// The sizes that were asked for, from the first that can have objects to the last.
    pub(crate) fn narrowed_sizes(&self) -> Result<RangeInclusive<usize>, Error> {
        let Some(window) = self.sizes() else { return refuse(MISSING_SIZE) };
        match self.existing_sizes() {
            Some(existing) => existing.within(window),
            None => Ok(window),
        }
    }

    /// The size of every object, if there is just one.
    pub fn exact_size(&self) -> Option<usize> {
        let (least, most) = self.sizes()?.into_inner();
        (least == most).then_some(most)
    }

    /// Whether a size must still be given before anything can be counted or drawn.
    #[doc(hidden)]
    pub fn lacks_size(&self) -> bool {
        self.extent == Extent::Unsaid && self.q_size.is_none() && self.sizes().is_none()
    }

    /// Whether weights, frequencies or a tolerance favour some objects of a size over others.
    pub(crate) fn is_weighted(&self) -> bool {
        !self.weights.is_empty() || !self.frequencies.is_empty() || self.tolerance.is_some()
    }

    pub(crate) fn check_sized(&self) -> Result<(), Error> {
        if self.lacks_size() { refuse(MISSING_SIZE) } else { Ok(()) }
    }

    pub(crate) fn counter(&self) -> Counter<'_> {
        let counter = Counter::new(&self.spec).with_memory_limit(self.memory_limit);
        counter.with_progress(|done, total| (self.progress)(done, total))
    }

    /// Count tables that reach `size`.
    pub(crate) fn tables(&self, size: usize) -> Result<Tables, Error> {
        if let Some(tables) = self.kept().as_ref().filter(|kept| kept.counts().len() > size) {
            return Ok(tables.clone());
        }
        Ok(self.keep(self.counter().tables(size)?))
    }

    /// Shares `tables` with the clones of this query, unless they have larger ones.
    pub(crate) fn keep(&self, tables: Tables) -> Tables {
        let mut kept = self.kept();
        if kept.as_ref().is_none_or(|kept| kept.counts().len() < tables.counts().len()) {
            *kept = Some(tables.clone());
        }
        tables
    }

    fn kept(&self) -> MutexGuard<'_, Option<Tables>> {
        self.tables.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl fmt::Debug for Query {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Query");
        fields.field("spec", &self.spec).field("extent", &self.extent).finish_non_exhaustive()
    }
}

pub(crate) fn refuse<T>(message: impl Into<String>) -> Result<T, Error> {
    Err(Error::Parameters(message.into()))
}
