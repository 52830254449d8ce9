//! The recursive method with rational weights on the atoms.

use std::ops::RangeInclusive;

use bijecta_core::{BigUint, Distribution, Error, Family, Invalid, Methods, Rng, random};
use bijecta_spec::{Spec, Term};
use num_traits::{Pow, Zero};

use crate::column::locate;
use crate::counts::{Counts, Weights};
use crate::fraction::{Fraction, WholeWeights};
use crate::memory::MemoryLimit;
use crate::tables::Tables;
use crate::terms::{TermMethod, Terms};
use crate::{composition, sampling};

/// The total weight of the objects of each size, where an object weighs the product of the weights
/// of its atoms. Clones share the tables.
///
/// The weights are brought to whole numbers, so each atom adds their length to the entries: short
/// fractions are quicker than long decimals.
///
/// ```
/// use bijecta_recursive::{Spec, WeightedTables};
///
/// let words: Spec = r#"Word = Seq("a" + "b")"#.parse()?;
/// let tables = WeightedTables::up_to(&words, &["1/3".parse()?, 1.into()], 3)?;
/// assert_eq!(tables.total_weight(3..=3)?.to_string(), "64/27");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct WeightedTables {
    tables: Tables,
    weights: Weights,
}

impl WeightedTables {
    /// The tables for the sizes from 0 to `max_size`, given one weight for each of [`Spec::atoms`].
    ///
    /// # Errors
    ///
    /// As [`Tables::up_to`], or if the number of weights is wrong.
    pub fn up_to(spec: &Spec, weights: &[Fraction], max_size: usize) -> Result<Self, Error> {
        Self::build(spec, weights, max_size, MemoryLimit::DEFAULT, |_, _| {})
    }

    pub(crate) fn build(
        spec: &Spec,
        weights: &[Fraction],
        max_size: usize,
        memory: MemoryLimit,
        progress: impl FnMut(usize, usize),
    ) -> Result<Self, Error> {
        let weights = Weights::new(spec, weights)?;
        let counts = Counts::new(spec, Some(&weights), max_size, memory, progress)?;
        Ok(Self { tables: Tables::of(counts), weights })
    }

    /// The total weight of the objects with one of the `sizes`.
    ///
    /// # Errors
    ///
    /// If the tables do not reach them.
    pub fn total_weight(&self, sizes: RangeInclusive<usize>) -> Result<Fraction, Error> {
        let shares = self.shares(sizes.clone())?;
        let WholeWeights { unit, .. } = &self.weights.whole;
        let total: BigUint = shares.into_iter().map(|(_, share)| share).sum();
        // The shares already have the numerators of the unit.
        let reciprocal = WholeWeights::of(&[Fraction::new(1_u32, unit.denominator().clone())?]);
        Ok(reciprocal.restore(total, *sizes.end()))
    }

    /// The total weight of the objects of one `size` in which some atoms have given numbers. Each of
    /// the `limits` has a position in [`Spec::atoms`], and the numbers that are allowed for it.
    ///
    /// With d limits on a size n, it takes about nᵈ times as long as the tables did for each 56 bits
    /// of their entries, but on machine words. `progress` is told the steps done, and of how many.
    ///
    /// # Errors
    ///
    /// If the tables do not reach the size, if there is no such atom, or if it would take more than
    /// about five minutes.
    #[doc(hidden)]
    pub fn total_weight_with(
        &self,
        size: usize,
        limits: &[(usize, RangeInclusive<usize>)],
        progress: impl FnMut(usize, usize),
    ) -> Result<Fraction, Error> {
        let counts = self.tables.series();
        Error::check_limit("size", size, counts.max_size)?;
        let total = composition::total(counts, &self.weights, size, limits, progress)?;
        Ok(self.weights.whole.restore(total, size))
    }

    /// Tells from these tables whether larger ones would be built in vain.
    ///
    /// # Errors
    ///
    /// If [`total_weight_with`](Self::total_weight_with) would surely find this `size` too slow.
    #[doc(hidden)]
    pub fn foresee_total_weight_with(
        &self,
        size: usize,
        limits: &[(usize, RangeInclusive<usize>)],
    ) -> Result<(), Error> {
        composition::foresee(self.tables.series(), size, limits)
    }

    /// Each of the `sizes` that has any weight, with that weight times the denominator of the unit
    /// to the power of the last size.
    fn shares(&self, sizes: RangeInclusive<usize>) -> Result<Vec<(usize, BigUint)>, Error> {
        let (counts, unit, last) = (self.tables.series(), &self.weights.whole.unit, *sizes.end());
        Error::check_limit("size", last, counts.max_size)?;
        let mut shares = Vec::new();
        for size in sizes {
            let total = counts.start().get(size);
            if !total.is_zero() {
                let scale =
                    Pow::pow(unit.numerator(), size) * Pow::pow(unit.denominator(), last - size);
                shares.push((size, total * scale));
            }
        }
        Ok(shares)
    }
}

/// Draws [`Term`]s exactly in proportion to their weights, from [`WeightedTables`].
///
/// ```
/// use bijecta_recursive::{Distribution, Spec, Stream, WeightedTerms};
///
/// let necklaces: Spec = r#"Necklace = Cyc("a" + "b")"#.parse()?;
/// let mostly_b = WeightedTerms::with_size(&necklaces, &["1/9".parse()?, 1.into()], 200)?;
/// assert!(mostly_b.sample(&mut Stream::new(1, 0)).atom_counts()[0] < 50);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct WeightedTerms {
    /// For each size that has any weight: its sampler, and its share of the total.
    layers: Vec<(Terms, BigUint)>,
    total: BigUint,
}

impl WeightedTerms {
    /// The objects of one `size`, given one weight for each of [`Spec::atoms`].
    ///
    /// # Errors
    ///
    /// As [`WeightedTables::up_to`] and [`from_tables`](Self::from_tables).
    pub fn with_size(spec: &Spec, weights: &[Fraction], size: usize) -> Result<Self, Error> {
        Self::from_tables(&WeightedTables::up_to(spec, weights, size)?, size..=size)
    }

    /// The objects with one of the `sizes`, which `tables` cover.
    ///
    /// # Errors
    ///
    /// If none has any weight, or if the weights are so uneven that nearly every attempt to draw a
    /// powerset would repeat a member.
    pub fn from_tables(
        tables: &WeightedTables,
        sizes: RangeInclusive<usize>,
    ) -> Result<Self, Error> {
        let mut layers = Vec::new();
        for (size, share) in tables.shares(sizes.clone())? {
            layers.push((Terms::from_tables(&tables.tables, size)?, share));
        }
        if layers.is_empty() {
            Terms::from_tables(&tables.tables, *sizes.end())?;
            return Err(Error::Empty("the window has no size; put the smaller end first".into()));
        }
        sampling::check_powersets(tables.tables.series())?;
        let total = layers.iter().map(|(_, share)| share).sum();
        Ok(Self { layers, total })
    }

    /// Draws by this `method`.
    ///
    /// # Errors
    ///
    /// If it does not cover the specification or the size.
    pub fn using(mut self, method: TermMethod) -> Result<Self, Error> {
        for (terms, _) in &mut self.layers {
            *terms = terms.clone().using(method)?;
        }
        Ok(self)
    }

    fn largest(&self) -> &Terms {
        &self.layers[self.layers.len() - 1].0
    }

    /// The size of the largest object.
    pub fn size(&self) -> usize {
        self.largest().size()
    }

    /// Checks that `term` is an object of the class, with one of the sizes.
    ///
    /// # Errors
    ///
    /// Says which property it lacks.
    pub fn validate(&self, term: &Term) -> Result<(), Invalid> {
        let size = term.size();
        let nearest = self.layers.iter().map(|(terms, _)| terms).find(|terms| terms.size() >= size);
        nearest.unwrap_or(self.largest()).validate(term)
    }

    /// An upper estimate of the bytes that drawing one object takes, the object included.
    pub fn memory(&self) -> u64 {
        self.largest().memory()
    }

    /// An upper estimate of the bytes of the tables that the first draw builds for all.
    pub fn shared_memory(&self) -> u64 {
        self.largest().shared_memory()
    }
}

impl Distribution<Term> for WeightedTerms {
    fn sample<R: Rng + ?Sized>(&self, rng: &mut R) -> Term {
        if let [(only, _)] = &self.layers[..] {
            return only.sample(rng);
        }
        let mut rank = random::below_big(rng, &self.total);
        locate(&mut rank, &self.layers, |(_, share)| share.clone()).0.sample(rng)
    }
}
