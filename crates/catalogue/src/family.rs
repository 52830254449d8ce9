//! A family of any type, with its parameters fixed.

use std::fmt;
use std::sync::Arc;

use bijecta_classes::Fraction;
use bijecta_core::shrink::Candidates;
use bijecta_core::{BigUint, Invalid, Stream};

use crate::entry::Entry;
use crate::error::{Error, ErrorKind, Result, require};
use crate::kind::Kind;
use crate::memory;
use crate::object::AnyObject;
use crate::observer::Observer;
use crate::params::Params;
use crate::subject::{Sampler, Subject};

/// What a [`Request`](crate::Request) builds. Clones share their tables.
///
/// It may be empty: it then counts 0 and lists nothing, and drawing from it is an error that names
/// the nearest sizes with objects.
#[derive(Clone)]
pub struct AnyFamily {
    pub(crate) entry: &'static Entry,
    pub(crate) params: Params,
    kind: Arc<Kind>,
    /// The error is the reason why the family is empty.
    subject: Result<Arc<dyn Subject>>,
}

impl AnyFamily {
    pub(crate) fn new(entry: &'static Entry, params: &Params) -> Result<Self> {
        let kind = kind_of(entry, params)?;
        let subject = match (entry.build)(params) {
            Err(error) if error.kind() != ErrorKind::Empty => return Err(error),
            built => built.map(Arc::from),
        };
        Ok(Self { entry, params: params.clone(), kind, subject })
    }

    /// Its description.
    pub fn entry(&self) -> &'static Entry {
        self.entry
    }

    /// The kind of its objects.
    pub fn kind(&self) -> &Arc<Kind> {
        &self.kind
    }

    pub(crate) fn observer(&self) -> &dyn Observer {
        &*self.params.observer
    }

    fn subject(&self) -> Result<&dyn Subject> {
        self.subject.as_deref().map_err(Error::clone)
    }

    /// The number of objects.
    ///
    /// # Errors
    ///
    /// At once, if counting them would take too long.
    pub fn count(&self) -> Result<BigUint> {
        or_if_empty(self.subject().and_then(Subject::count), BigUint::ZERO)
    }

    /// The sum of the weights of the objects, which is their number unless `weight` is given.
    ///
    /// # Errors
    ///
    /// As [`count`](Self::count).
    pub fn total_weight(&self) -> Result<Fraction> {
        or_if_empty(self.subject().and_then(Subject::total_weight), 0.into())
    }

    /// Every object, once.
    ///
    /// # Errors
    ///
    /// If the size is beyond the limit for listing.
    pub fn iter(&self) -> Result<Box<dyn Iterator<Item = AnyObject> + '_>> {
        or_if_empty(self.subject().and_then(Subject::iter), Box::new(std::iter::empty()))
    }

    /// Checks `object` against the definition of the family.
    ///
    /// # Errors
    ///
    /// Says which property it lacks.
    pub fn validate(&self, object: &AnyObject) -> Result<(), Invalid> {
        self.subject().map_err(|empty| Invalid::new(empty.to_string()))?.validate(object)
    }

    /// The position of `object` in [`iter`](Self::iter), from 0.
    ///
    /// # Errors
    ///
    /// If it is not a member, or the family [is not ranked](Entry::is_ranked).
    pub fn rank(&self, object: &AnyObject) -> Result<BigUint> {
        check_ranked(self.entry)?;
        self.subject()?.rank(object)
    }

    /// The inverse of [`rank`](Self::rank).
    ///
    /// # Errors
    ///
    /// If `rank` is not below the count, or the family is not ranked.
    pub fn unrank(&self, rank: &BigUint) -> Result<AnyObject> {
        check_ranked(self.entry)?;
        self.subject()?.unrank(rank)
    }

    /// Simpler objects of the same kind that keep part of `object`, each with its size, for shrinking
    /// the input of a failed test. The boldest cuts come first. There are none if the family can
    /// only be redrawn.
    ///
    /// Parameters other than the size, such as a final height, may rule a candidate out. The family
    /// of its size [tells](Self::validate).
    pub fn shrink(&self, object: &AnyObject) -> Candidates<AnyObject> {
        self.subject().map_or_else(|_| Candidates::none(), |subject| subject.shrink(object))
    }

    /// The sampler. The first call may build tables or tune it.
    ///
    /// # Errors
    ///
    /// If the family is empty, or no method can draw from it.
    pub fn sampler(&self) -> Result<&dyn Sampler> {
        self.subject()?.sampler()
    }

    /// One line on the method that draws.
    ///
    /// # Errors
    ///
    /// As [`sampler`](Self::sampler).
    pub fn explain_method(&self) -> Result<String> {
        if let Some(choice) = self.sampler()?.explain_choice() {
            return Ok(choice);
        }
        let named = self.params.text("method").or(self.entry.methods.first().copied());
        Ok(named.unwrap_or("the only one for this family").to_owned())
    }

    /// The sample with this `index` in the run with this `seed`. For many, use [`plan`](Self::plan).
    ///
    /// # Errors
    ///
    /// As [`sampler`](Self::sampler), or if the object would not fit in the memory.
    pub fn sample(&self, seed: u64, index: u64) -> Result<AnyObject> {
        let sampler = self.sampler()?;
        memory::room_for(sampler.memory().saturating_add(sampler.shared_memory()))?;
        Ok(sampler.sample(&mut Stream::new(seed, index)))
    }
}

impl fmt::Debug for AnyFamily {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("AnyFamily").field(&self.entry.name).field(&self.params.given).finish()
    }
}

pub(crate) fn kind_of(entry: &Entry, params: &Params) -> Result<Arc<Kind>> {
    match entry.kind_for {
        Some(kind_for) => kind_for(params),
        None => Ok(Arc::clone(entry.kind())),
    }
}

pub(crate) fn check_ranked(entry: &Entry) -> Result<()> {
    let name = entry.name;
    require!(entry.is_ranked, "{name} cannot be ranked or unranked; `enumerate` lists it in order");
    Ok(())
}

fn or_if_empty<T>(result: Result<T>, of_nothing: T) -> Result<T> {
    match result {
        Err(error) if error.kind() == ErrorKind::Empty => Ok(of_nothing),
        other => other,
    }
}
