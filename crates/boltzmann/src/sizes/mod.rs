//! Which sizes a class has, from its structure.

mod periodic;
mod powersets;
mod solve;

use std::ops::RangeInclusive;

use bijecta_core::Error;
use bijecta_spec::Spec;
use periodic::{Periodic, TooIntricate};

use crate::refusal::refuse;
use crate::system::{ROOT, System};

/// A class with a larger object counts as infinite. A recursive substitution is written out only
/// for as long as terms could hold its objects, and looks like that.
const FINITE_BELOW: u64 = 1 << 28;

/// The sizes at which a class has objects. Finding them takes no time to speak of, at any size.
///
/// A size that is left out certainly has no object. A size that is in has one, if it
/// [is decided](Self::is_decided).
///
/// ```
/// use bijecta_boltzmann::Sizes;
///
/// let sizes = Sizes::of(&"Stamps = Seq(Z^100 + Z^101)".parse()?)?;
/// assert!(!sizes.contains(9899) && sizes.contains(9900));
/// assert_eq!((sizes.at_or_below(550), sizes.at_or_above(550)), (Some(505), Some(600)));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Sizes {
    set: Periodic,
    /// No size is above this.
    limit: u64,
    decided_below: u64,
    period: u64,
}

impl Sizes {
    /// Those of the start class of `spec`.
    ///
    /// # Errors
    ///
    /// If it is an object grammar.
    pub fn of(spec: &Spec) -> Result<Self, Error> {
        if spec.is_object_grammar() {
            return refuse("the sizes of object grammars are only known from count tables");
        }
        Ok(Self::new(spec, &System::new(spec)))
    }

    pub(crate) fn new(spec: &Spec, system: &System) -> Self {
        let (least, period) = (system.least[ROOT], system.period());
        let (set, decided_below) = solve::root_sizes(spec, system)
            .unwrap_or_else(|TooIntricate| (Periodic::progression(least, period), 0));
        Self { set, limit: system.largest(), decided_below, period }
    }

    /// Whether the class has objects of this `size`, as far as its structure tells.
    pub fn contains(&self, size: usize) -> bool {
        self.at_or_above(size) == Some(size)
    }

    /// Whether [`contains`](Self::contains) is certain to be right about this `size`.
    ///
    /// It always is, with two exceptions. Beyond the smallest 64 sizes or so, the members of a
    /// powerset are taken to be plentiful. And if the gaps between sizes are too many and too
    /// irregular to list, only the least size and the period are used.
    pub fn is_decided(&self, size: usize) -> bool {
        (size as u64) < self.decided_below || !self.contains(size)
    }

    /// The least size that is not below `size`.
    pub fn at_or_above(&self, size: usize) -> Option<usize> {
        let found = self.set.at_or_above(size as u64).filter(|&found| found <= self.limit)?;
        found.try_into().ok()
    }

    /// The greatest size that is not above `size`.
    pub fn at_or_below(&self, size: usize) -> Option<usize> {
        self.set.at_or_below(self.limit.min(size as u64)).map(|found| found as usize)
    }

    /// The size that is nearest to `size`; the smaller of two.
    #[doc(hidden)]
    pub fn nearest(&self, size: usize) -> Option<usize> {
        let around = [self.at_or_below(size), self.at_or_above(size)];
        around.into_iter().flatten().min_by_key(|found| found.abs_diff(size))
    }

    /// The least size. There is none if powersets leave the class without objects.
    pub fn least(&self) -> Option<usize> {
        self.at_or_above(0)
    }

    /// The greatest size, if the class is finite and has objects.
    pub fn largest(&self) -> Option<usize> {
        if self.is_finite() { self.at_or_below(usize::MAX) } else { None }
    }

    /// Whether the class is finite. One with objects of 2²⁸ atoms counts as infinite.
    pub fn is_finite(&self) -> bool {
        self.set.at_or_above(FINITE_BELOW).is_none_or(|size| size > self.limit)
    }

    /// Any two sizes differ by a multiple of this positive number.
    pub(crate) fn period(&self) -> usize {
        self.period as usize
    }

    /// The least and the greatest size within a `window`.
    ///
    /// # Errors
    ///
    /// [`Error::Empty`] if it holds none, with the nearest sizes. Another if its ends are the wrong
    /// way round.
    pub fn within(&self, window: RangeInclusive<usize>) -> Result<RangeInclusive<usize>, Error> {
        let (low, high) = window.into_inner();
        if low > high {
            return refuse(format!(
                "the window {low}..{high} is empty; put the smaller size first"
            ));
        }
        let (below, above) = (self.at_or_below(high), self.at_or_above(low));
        let cause = match (below, above) {
            (Some(last), Some(first)) if first <= last => return Ok(first..=last),
            (Some(below), Some(above)) if above - below == self.period() => {
                format!(", as its sizes have period {}", self.period)
            }
            (Some(_), Some(_)) => String::new(),
            (None, Some(least)) => format!(", as its least size is {least}"),
            (Some(largest), None) => format!(", as its greatest size is {largest}"),
            (None, None) => ", as it has no objects; lower the bounds of its powersets".into(),
        };
        let asked =
            if low == high { format!("size {low}") } else { format!("sizes {low}..{high}") };
        let reason = format!("the class skips {asked}{cause}");
        Err(Error::empty(reason, "size", [below, above].into_iter().flatten()))
    }
}
