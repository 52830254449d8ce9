//! The objects of one or several sizes, from exact tables.

use std::ops::RangeInclusive;

use bijecta_core::{
    BigUint, Distribution, Error, Family, Invalid, Law, Methods, Rng, Statistic, random,
};
use bijecta_recursive::{Tables, TermMethod, Terms};
use bijecta_spec::Term;
use num_traits::{ToPrimitive, Zero};

/// The terms whose size is in a window, in order of size and then of rank.
#[derive(Clone, Debug)]
pub(crate) struct Window {
    /// One for each size that has objects; there is at least one.
    layers: Vec<Layer>,
}

#[derive(Clone, Debug)]
struct Layer {
    terms: Terms,
    /// The number of objects of smaller sizes in the window.
    before: BigUint,
}

impl Window {
    pub fn new(tables: &Tables, sizes: RangeInclusive<usize>) -> Result<Self, Error> {
        let (mut layers, mut before) = (Vec::new(), BigUint::ZERO);
        for (size, count) in tables.counts().enumerate() {
            if sizes.contains(&size) && !count.is_zero() {
                layers.push(Layer {
                    terms: Terms::from_tables(tables, size)?,
                    before: before.clone(),
                });
                before += count;
            }
        }
        if layers.is_empty() {
            let refusal = Terms::from_tables(tables, *sizes.end());
            return Err(refusal.expect_err("the last size has no objects either"));
        }
        Ok(Self { layers })
    }

    pub fn using(mut self, method: TermMethod) -> Result<Self, Error> {
        for layer in &mut self.layers {
            layer.terms = layer.terms.clone().using(method)?;
        }
        Ok(self)
    }

    fn largest(&self) -> &Layer {
        &self.layers[self.layers.len() - 1]
    }

    /// The layer that holds a `rank` below the count.
    fn layer_at(&self, rank: &BigUint) -> &Layer {
        &self.layers[self.layers.partition_point(|layer| layer.before <= *rank) - 1]
    }

    /// The layer of the size of `term`, or else a neighbour, which will refuse it.
    fn layer_of(&self, term: &Term) -> &Layer {
        let size = term.size();
        let position = self.layers.partition_point(|layer| layer.terms.size() < size);
        self.layers.get(position).unwrap_or(self.largest())
    }

    pub fn check_ranking(&self) -> Result<(), Error> {
        self.largest().terms.check_ranking()
    }

    /// Every term, as [`iter`](Family::iter) gives them.
    pub fn into_terms(self) -> Result<impl Iterator<Item = Term>, Error> {
        self.check_ranking()?;
        let ranks = std::iter::successors(Some(BigUint::ZERO), |rank| Some(rank + 1_u32));
        Ok(ranks.map_while(move |rank| self.unrank(&rank).ok()))
    }

    pub fn rank(&self, term: &Term) -> Result<BigUint, Error> {
        self.validate(term)?;
        let layer = self.layer_of(term);
        Ok(layer.terms.rank(term)? + &layer.before)
    }

    pub fn unrank(&self, rank: &BigUint) -> Result<Term, Error> {
        Error::check_rank(rank, &self.count())?;
        let layer = self.layer_at(rank);
        layer.terms.unrank(&(rank - &layer.before))
    }

    fn law_of_the_size(&self) -> Law {
        // Counts can be beyond the range of floating point, so all lose the same low bits.
        let dropped = self.count().bits().saturating_sub(f64::MAX_EXP as u64 / 2);
        let weight = |terms: &Terms| (terms.count() >> dropped).to_f64().unwrap_or(0.0);
        let layers = self.layers.iter().map(|layer| &layer.terms);
        Law::from_weights(layers.map(|terms| (terms.size() as f64, weight(terms))))
    }
}

impl Distribution<Term> for Window {
    fn sample<R: Rng + ?Sized>(&self, rng: &mut R) -> Term {
        match &self.layers[..] {
            [only] => only.terms.sample(rng),
            _ => self.layer_at(&random::below_big(rng, &self.count())).terms.sample(rng),
        }
    }
}

impl Family for Window {
    type Object = Term;

    fn size(&self) -> usize {
        self.largest().terms.size()
    }

    fn count(&self) -> BigUint {
        self.largest().terms.count() + &self.largest().before
    }

    fn iter(&self) -> impl Iterator<Item = Term> {
        self.layers.iter().flat_map(|layer| layer.terms.iter())
    }

    fn validate(&self, term: &Term) -> Result<(), Invalid> {
        let (least, most) = (self.layers[0].terms.size(), self.size());
        if least < most && !(least..=most).contains(&term.size()) {
            return Invalid::check_equal(
                "size",
                term.size().to_string(),
                format!("{least}..{most}"),
            );
        }
        self.layer_of(term).terms.validate(term)
    }

    fn statistics(&self) -> Vec<Statistic<Term>> {
        if let [only] = &self.layers[..] {
            return only.terms.statistics();
        }
        let (mut statistics, window) = (self.largest().terms.spec().statistics(), self.clone());
        let size = Statistic::new("size", |term: &Term| term.size() as f64);
        statistics.push(size.with_law(move || window.law_of_the_size()));
        statistics
    }

    fn memory(&self) -> u64 {
        self.largest().terms.memory()
    }

    fn shared_memory(&self) -> u64 {
        self.largest().terms.shared_memory()
    }
}
