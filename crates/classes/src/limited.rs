//! Drawing a finite class at a composition or within a tolerance, by rejection.

use std::ops::RangeInclusive;

use bijecta_boltzmann::Tolerance;
use bijecta_core::text::quote;
use bijecta_core::{Error, Invalid};
use bijecta_spec::Term;
use num_traits::Zero;

use crate::query::{Query, refuse};

/// The most proposals that an object may take on average.
const MAX_PROPOSALS: u32 = 100_000;

/// The numbers that are allowed for some atoms, each given by its position in the specification.
#[derive(Clone, Debug)]
pub(crate) struct Limits(pub Vec<(usize, RangeInclusive<usize>)>);

impl Limits {
    pub fn allow(&self, term: &Term) -> bool {
        self.broken_by(term).is_none()
    }

    /// Checks the numbers of the atoms of a `term` of the specification.
    pub fn validate(&self, term: &Term) -> Result<(), Invalid> {
        let Some((atom, allowed)) = self.broken_by(term) else { return Ok(()) };
        let (name, count) = (quote(&term.spec().atoms()[*atom]), term.atom_counts()[*atom]);
        let (least, most) = (allowed.start(), allowed.end());
        Err(Invalid::new(format!("the number of {name} is {count}, outside {least}..{most}")))
    }

    fn broken_by(&self, term: &Term) -> Option<&(usize, RangeInclusive<usize>)> {
        let counts = term.atom_counts();
        self.0.iter().find(|(atom, allowed)| !allowed.contains(&counts[*atom]))
    }
}

impl Query {
    /// The same query without its `tolerance`, and the limits that it sets. Exact totals
    /// show that enough objects of the one are within the other.
    pub(crate) fn proposals_and_limits(
        &self,
        tolerance: Tolerance,
    ) -> Result<(Self, Limits), Error> {
        let (size, largest) = self.narrowed_sizes()?.into_inner();
        if size < largest {
            return refuse("a composition or a tolerance takes one size, and no window; give one");
        }
        // This names the cause if the given numbers do not fit the size.
        self.shares_of_atom_counts(size)?;
        let limited = self.clone().with_size(size);
        let mut free = limited.clone();
        (free.tolerance, free.frequencies, free.atom_counts) = (None, Vec::new(), Vec::new());

        let (kept, all) = (limited.total_weight()?, free.total_weight()?);
        let Some(limits) = self.limits(tolerance, size)?.filter(|_| !kept.numerator().is_zero())
        else {
            let cause = format!("no object of size {size} has these numbers of atoms");
            return Err(Error::Empty(format!("{cause}; change them, or widen the tolerance")));
        };
        let (kept, all) =
            (kept.numerator() * all.denominator(), all.numerator() * kept.denominator());
        if kept * MAX_PROPOSALS < all {
            return refuse(format!(
                "a finite class is drawn at a composition by rejection, and fewer than 1 in \
                 {MAX_PROPOSALS} draws would be kept; give the named atoms weights that favour \
                 their numbers, which leaves the law at an exact composition as it is"
            ));
        }
        Ok((free, limits))
    }
}
