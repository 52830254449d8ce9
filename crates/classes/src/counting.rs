//! Counting, listing and ranking, which always use exact tables.

use bijecta_core::{BigUint, Error, Family};
use bijecta_recursive::{Derivations, Terms};
use bijecta_spec::Term;

use crate::query::{Extent, Query, refuse};
use crate::window::Window;

/// The objects of a [`Query`], in the order of their ranks. Smaller ones come first.
#[derive(Clone, Debug)]
pub struct Listing(Listed);

#[derive(Clone, Debug)]
enum Listed {
    Terms(Window),
    Derivations(Derivations),
}

impl Listing {
    /// The size of the largest object.
    pub fn size(&self) -> usize {
        match &self.0 {
            Listed::Terms(terms) => terms.size(),
            Listed::Derivations(derivations) => derivations.size(),
        }
    }

    /// Every object, once.
    pub fn iter(&self) -> impl Iterator<Item = Term> {
        let terms: Box<dyn Iterator<Item = Term>> = match &self.0 {
            Listed::Terms(terms) => Box::new(terms.iter()),
            Listed::Derivations(derivations) => Box::new(derivations.iter()),
        };
        terms
    }

    /// The position of `term` in [`iter`](Self::iter), from 0.
    ///
    /// # Errors
    ///
    /// If `term` is not one of the objects.
    pub fn rank(&self, term: &Term) -> Result<BigUint, Error> {
        match &self.0 {
            Listed::Terms(terms) => terms.rank(term),
            Listed::Derivations(derivations) => derivations.rank(term),
        }
    }

    /// The inverse of [`rank`](Self::rank).
    ///
    /// # Errors
    ///
    /// If `rank` is not below the count.
    pub fn unrank(&self, rank: &BigUint) -> Result<Term, Error> {
        match &self.0 {
            Listed::Terms(terms) => terms.unrank(rank),
            Listed::Derivations(derivations) => derivations.unrank(rank),
        }
    }
}

impl Query {
    /// The number of objects, whatever their weights. It is 0 if the size has none.
    ///
    /// # Errors
    ///
    /// Unless the query [is countable](Self::is_countable) or has one size and a tolerance, or if
    /// the tables would take too long or too much memory.
    pub fn count(&self) -> Result<BigUint, Error> {
        if self.tolerance.is_some() {
            return self.count_within_tolerance();
        }
        let count = match self.q_size {
            Some(q_size) => self.derivations(q_size).map(|derivations| derivations.count()),
            None => self.window().map(|terms| terms.count()),
        };
        match count {
            Err(Error::Empty(_)) => Ok(BigUint::ZERO),
            other => other,
        }
    }

    /// The number of objects of each size from 0 to `max_size`, in place of the query's own sizes.
    ///
    /// # Errors
    ///
    /// If the tables would take too long or too much memory.
    pub fn counts_up_to(&self, max_size: usize) -> Result<Vec<BigUint>, Error> {
        if self.tolerance.is_some() {
            return self.counts_within_tolerance(max_size);
        }
        match self.q_size {
            Some(q_size) => self.counter().counts_at_q_size(max_size, q_size),
            None => Ok(self.tables(max_size)?.counts().take(max_size + 1).cloned().collect()),
        }
    }

    /// The objects in order, to be listed, ranked and unranked.
    ///
    /// # Errors
    ///
    /// As [`count`](Self::count); if there is no object; or beyond the limits of [`Terms::rank`].
    pub fn listing(&self) -> Result<Listing, Error> {
        if let Some(q_size) = self.q_size {
            return Ok(Listing(Listed::Derivations(self.derivations(q_size)?)));
        }
        self.check_countable()?;
        Terms::check_size_to_rank(&self.spec, *self.narrowed_sizes()?.end())?;
        let window = self.window()?;
        window.check_ranking()?;
        Ok(Listing(Listed::Terms(window)))
    }

    /// Whether exact tables hold just the objects that are asked for, so that they can be counted
    /// and listed: those of one size, of one q-size or of a finite class, with any composition.
    pub fn is_countable(&self) -> bool {
        let is_finite_window = || self.is_finite() && self.sizes().is_some();
        self.tolerance.is_none()
            && (self.exact_size().is_some() || self.q_size.is_some() || is_finite_window())
    }

    fn check_countable(&self) -> Result<(), Error> {
        self.check_sized()?;
        if !self.is_countable() {
            return refuse(
                "objects are listed with any composition, and at one size unless the class is \
                 finite; give one size, and no tolerance",
            );
        }
        Ok(())
    }

    /// The objects, from count tables.
    pub(crate) fn window(&self) -> Result<Window, Error> {
        self.check_countable()?;
        let sizes = self.narrowed_sizes()?;
        Window::new(&self.tables(*sizes.end())?, sizes)
    }

    pub(crate) fn derivations(&self, q_size: usize) -> Result<Derivations, Error> {
        let size = self.exact_size();
        if size.is_none() && self.extent != Extent::Unsaid {
            return refuse("a q-size takes no window; give one size, or none");
        }
        if self.is_weighted() || self.method.is_some() {
            return refuse("a q-size has one method, and no weights; leave them out");
        }
        self.counter().derivations(size, q_size)
    }
}
