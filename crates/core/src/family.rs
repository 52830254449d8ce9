//! The shape that every family of objects shares.

use std::fmt::{Debug, Display};
use std::hash::Hash;

use crate::shrink::Candidates;
use crate::{BigUint, Distribution, Error, Invalid, Rng, Statistic};

/// The largest size that any family accepts: 10^11, or 10^8 on 32-bit targets.
///
/// Families that number their elements with 32 bits state a smaller limit of their own.
pub const MAX_SIZE: usize = 10_usize.pow(if usize::BITS >= 64 { 11 } else { 8 });

/// A finite, non-empty set of objects, which is also the uniform [`Distribution`] on that set.
///
/// A family is fixed by parameters that its constructor checks, so none of these methods fails.
/// Parameters that leave no object give [`Error::Empty`].
pub trait Family: Distribution<<Self as Family>::Object> {
    /// The members. Two are equal, and print alike, exactly when they are the same object.
    type Object: Clone + Ord + Hash + Debug + Display + Send;

    /// The size of each member, in the unit that the constructor names: letters, nodes, edges.
    fn size(&self) -> usize;

    /// The number of members.
    fn count(&self) -> BigUint;

    /// Every member, once.
    fn iter(&self) -> impl Iterator<Item = Self::Object>;

    /// Checks `object` against the definition of the family, never through the sampler's bijection.
    ///
    /// # Errors
    ///
    /// Says which property `object` lacks.
    fn validate(&self, object: &Self::Object) -> Result<(), Invalid>;

    /// Whether `object` is a member.
    fn contains(&self, object: &Self::Object) -> bool {
        self.validate(object).is_ok()
    }

    /// Replaces `object` by the member that [`sample`](Distribution::sample) would draw, whatever
    /// it was before.
    ///
    /// The words, the walks, the ordered and the labelled trees and the general maps keep its
    /// storage. Once that, and the working space of the thread, have grown to fit, their default
    /// methods allocate nothing, up to a size of 10^7.
    fn sample_into<R: Rng + ?Sized>(&self, rng: &mut R, object: &mut Self::Object) {
        *object = self.sample(rng);
    }

    /// Named measurements of a member, by which samplers are compared at sizes where no two
    /// samples agree.
    fn statistics(&self) -> Vec<Statistic<Self::Object>> {
        Vec::new()
    }

    /// Simpler objects that keep part of `object`, for shrinking the input of a failed test.
    ///
    /// Each comes with the [`size`](Self::size) of the families that it may belong to, which is no
    /// larger than this one's. Other parameters may rule it out, so check it with
    /// [`contains`](Self::contains). By default there are none, and members can only be redrawn.
    fn shrink(&self, _object: &Self::Object) -> Candidates<Self::Object> {
        Candidates::none()
    }

    /// An upper estimate of the bytes that drawing one member takes, the member included.
    fn memory(&self) -> u64;

    /// An upper estimate of the bytes of the tables that all draws share, beyond
    /// [`memory`](Self::memory).
    fn shared_memory(&self) -> u64 {
        0
    }

    /// Checks, at once, that [`count`](Self::count) takes at most about a minute.
    ///
    /// # Errors
    ///
    /// Names the parameter that is too large, and its limit.
    fn check_count(&self) -> Result<(), Error> {
        Error::check_limit("size to count", self.size(), 10_000_000)
    }
}

/// A family that can be sampled by several algorithms, all exactly uniform.
pub trait Methods: Family + Sized {
    /// The choice of algorithm.
    type Method: Copy + Debug + 'static;

    /// Every method with its command-line name. The first is the default, and the fastest.
    const METHODS: &'static [(&'static str, Self::Method)];

    /// The same family, sampled by `method`.
    ///
    /// # Errors
    ///
    /// If `method` does not cover the parameters of this family.
    fn using(self, method: Self::Method) -> Result<Self, Error>;
}

/// A family whose members are numbered from 0, in the order of [`iter`](Family::iter).
pub trait Ranked: Family {
    /// The position of `object` in [`iter`](Family::iter).
    ///
    /// # Errors
    ///
    /// If `object` is not a member, or the family is beyond its stated limit for ranking.
    fn rank(&self, object: &Self::Object) -> Result<BigUint, Error>;

    /// The member at this position: the inverse of [`rank`](Self::rank).
    ///
    /// # Errors
    ///
    /// If `rank` is not below the count, or the family is beyond its stated limit for ranking.
    fn unrank(&self, rank: &BigUint) -> Result<Self::Object, Error>;
}
