//! A [`Query`] as a [`Subject`].

use std::sync::{Arc, OnceLock};

use bijecta_boltzmann::MAX_SIZE;
use bijecta_classes::{Advice, Class, Fraction, Listing, Query, Term};
use bijecta_core::shrink::Candidates;
use bijecta_core::{BigUint, Distribution, Invalid, Statistic, Stream};

use super::query;
use crate::error::{Error, Result, require};
use crate::memory;
use crate::object::AnyObject;
use crate::observer::Observer;
use crate::params::Params;
use crate::subject::{Sampler, Subject, check_listed_size, erased, shrunk};

/// The least memory that a term takes for each atom while it is drawn.
const BYTES_PER_ATOM: u64 = 16;

pub fn build(params: &Params) -> Result<Box<dyn Subject>> {
    let query = query::of(params)?;
    let is_idle = query.spec().atoms().len() == 1 && query.exact_size().is_some();
    let idle_weight = (params.has("weight") && is_idle).then(|| Arc::clone(&params.observer));
    let has_limits = params.has("tolerance") || params.has("composition");
    Ok(Box::new(Queried {
        query,
        idle_weight,
        has_limits,
        class: OnceLock::new(),
        listing: OnceLock::new(),
    }))
}

/// The objects of a query. Their sampler and their order are each prepared when first needed.
struct Queried {
    query: Query,
    /// Who is to hear that a weight has no effect on drawing, though it has on the total.
    idle_weight: Option<Arc<dyn Observer>>,
    /// Whether the numbers of some atoms are limited.
    has_limits: bool,
    class: OnceLock<Result<Class>>,
    listing: OnceLock<Result<Listing>>,
}

impl Queried {
    fn class(&self) -> Result<&Class> {
        let build = || {
            if let Some(observer) = &self.idle_weight {
                observer.warn("--weight has no effect on the only atom, as the size is fixed");
            }
            // A constructor may already draw one object. It has its own words for a size beyond
            // the limit.
            let largest = self.query.sizes().map_or(0, |sizes| *sizes.end());
            if largest <= MAX_SIZE {
                memory::room_for(BYTES_PER_ATOM * largest as u64)?;
            }
            Ok(self.query.class()?)
        };
        self.class.get_or_init(build).as_ref().map_err(Error::clone)
    }

    fn listing(&self) -> Result<&Listing> {
        require!(
            !self.has_limits,
            "objects are listed with any composition; leave --tolerance and --composition out"
        );
        self.check_countable()?;
        self.listing.get_or_init(|| Ok(self.query.listing()?)).as_ref().map_err(Error::clone)
    }

    fn check_countable(&self) -> Result<()> {
        require!(
            self.query.is_countable() || self.query.exact_size().is_some(),
            "objects are counted and listed at one size, unless the class is finite and no atom is \
             limited; give one --size"
        );
        Ok(())
    }
}

impl Subject for Queried {
    fn count(&self) -> Result<BigUint> {
        self.check_countable()?;
        Ok(self.query.count()?)
    }

    fn total_weight(&self) -> Result<Fraction> {
        self.check_countable()?;
        Ok(self.query.total_weight()?)
    }

    fn iter(&self) -> Result<Box<dyn Iterator<Item = AnyObject> + '_>> {
        let listing = self.listing()?;
        check_listed_size(listing.size())?;
        Ok(Box::new(listing.iter().map(AnyObject::new)))
    }

    fn validate(&self, object: &AnyObject) -> Result<(), Invalid> {
        self.class().map_err(|error| Invalid::new(error.to_string()))?.validate(object.typed()?)
    }

    fn rank(&self, object: &AnyObject) -> Result<BigUint> {
        Ok(self.listing()?.rank(object.typed()?)?)
    }

    fn unrank(&self, rank: &BigUint) -> Result<AnyObject> {
        Ok(AnyObject::new(self.listing()?.unrank(rank)?))
    }

    fn shrink(&self, object: &AnyObject) -> Candidates<AnyObject> {
        shrunk(object, Term::shrink)
    }

    fn sampler(&self) -> Result<&dyn Sampler> {
        Ok(self.class()?)
    }
}

impl Sampler for Class {
    fn size(&self) -> usize {
        Class::size(self)
    }

    fn memory(&self) -> u64 {
        Class::memory(self)
    }

    fn shared_memory(&self) -> u64 {
        Class::shared_memory(self)
    }

    fn is_uniform(&self) -> bool {
        Class::is_uniform(self)
    }

    fn explain_choice(&self) -> Option<String> {
        let method = self.method();
        let accuracy = match self.error_bound() {
            _ if method.is_exact() => "exact".to_owned(),
            Some(error) => format!("not exact: a relative error below {error:.1e} for each choice"),
            None => "not exact: floating-point rounding in each choice".to_owned(),
        };
        let mut line = format!("{method}, which is {accuracy}");
        if let Some(Advice { method, from_samples, .. }) = self.advice() {
            line += &format!("; --method {method} should be quicker from --count {from_samples}");
        }
        Some(line)
    }

    fn sample(&self, rng: &mut Stream) -> AnyObject {
        AnyObject::new(Distribution::sample(self, rng))
    }

    fn statistics(&self) -> Vec<Statistic<AnyObject>> {
        erased(Class::statistics(self))
    }
}
