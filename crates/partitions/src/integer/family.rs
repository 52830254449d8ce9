//! The families of integer partitions.

use std::iter::{repeat_n, successors};

use bijecta_core::{BigUint, Distribution, Error, Family, Invalid, Rng, Statistic};

use super::multiplicities::Multiplicities;
use super::rules::Rules;
use super::{IntegerPartition, count};
use crate::MAX_SIZE;

/// The largest size that is counted by the pentagonal numbers.
const MAX_COUNTED: usize = 300_000;

/// With a fixed number of parts: the most entries in the table of counts, …
const MAX_ENTRIES: usize = 10_000_000;

/// … and the most additions to fill it.
const MAX_ADDITIONS: usize = 1_000_000_000;

/// The [`IntegerPartition`]s of n: all of them, or those with k parts, or distinct parts, or both.
///
/// They are drawn exactly uniformly, in O(n^¾) steps on average and the time to write the parts.
#[derive(Clone, Debug)]
pub struct IntegerPartitions {
    rules: Rules,
    /// Each family is in bijection with partitions whose parts repeat freely.
    free: Multiplicities,
}

impl IntegerPartitions {
    /// All the partitions of `size`.
    ///
    /// # Errors
    ///
    /// If `size` exceeds [`MAX_SIZE`].
    pub fn with_size(size: usize) -> Result<Self, Error> {
        Self::new(Rules { size, parts: None, distinct: false })
    }

    /// The partitions of `size` into exactly so many `parts`.
    ///
    /// # Errors
    ///
    /// If there is none, or `size` exceeds [`MAX_SIZE`].
    pub fn with_size_and_parts(size: usize, parts: usize) -> Result<Self, Error> {
        Self::new(Rules { size, parts: Some(parts), distinct: false })
    }

    /// Those of this family whose parts are all different.
    ///
    /// # Errors
    ///
    /// If there is none.
    pub fn distinct(self) -> Result<Self, Error> {
        Self::new(Rules { distinct: true, ..self.rules })
    }

    fn new(rules: Rules) -> Result<Self, Error> {
        let size = rules.size;
        Error::check_limit("size", size, MAX_SIZE)?;
        let Some(parts) = rules.parts else {
            // Distinct parts come from odd ones, by Glaisher's bijection.
            let step = if rules.distinct { 2 } else { 1 };
            return Ok(Self { rules, free: Multiplicities::new(size, size, step) });
        };
        // k distinct parts sum to at least k (k + 1) / 2.
        let most =
            if rules.distinct { ((8 * size as u64 + 1).isqrt() as usize - 1) / 2 } else { size };
        if parts > most || (parts == 0 && size > 0) {
            let adjective = if rules.distinct { "distinct " } else { "" };
            let reason = format!("no partition of {size} has {parts} {adjective}parts");
            return Err(Error::empty(reason, "number of parts", [parts.max(1).min(most)]));
        }
        Ok(Self { rules, free: Multiplicities::new(spare(rules, parts), parts, 1) })
    }

    /// The counts for each size from 0 to `last`, in the time of one.
    ///
    /// # Errors
    ///
    /// If the last is beyond the [limit for counting](Family::check_count).
    pub fn counts_up_to(
        last: usize,
        parts: Option<usize>,
        distinct: bool,
    ) -> Result<Vec<BigUint>, Error> {
        Error::check_limit("size to count", last, MAX_COUNTED)?;
        let mut counts = vec![BigUint::ZERO; last + 1];
        if let Ok(family) = Self::new(Rules { size: last, parts, distinct }) {
            family.check_count()?;
            let from_least_size = family.counts();
            counts.truncate(last + 1 - from_least_size.len());
            counts.extend(from_least_size);
        } else if parts == Some(0) {
            // Only the empty partition has no part.
            counts[0] = BigUint::ONE;
        }
        Ok(counts)
    }

    /// The counts from the least size that has partitions up to this family's.
    fn counts(&self) -> Vec<BigUint> {
        match self.rules.parts {
            Some(parts) => count::with_largest(spare(self.rules, parts), parts),
            None => count::of_each_size(self.rules.size, self.rules.distinct),
        }
    }
}

/// What is left when the least partition with so many `parts` is taken from the rows of another.
/// The columns of that rest are any partition with no part above `parts`.
fn spare(rules: Rules, parts: usize) -> usize {
    rules.size - rules.least_sum(parts) as usize
}

impl Distribution<IntegerPartition> for IntegerPartitions {
    fn sample<R: Rng + ?Sized>(&self, rng: &mut R) -> IntegerPartition {
        let mut free = self.free.sample(rng);
        match self.rules.parts {
            None if self.rules.distinct => IntegerPartition::merged(free.into_iter()),
            None => {
                free.sort_unstable_by(|a, b| b.cmp(a));
                let copies =
                    free.into_iter().flat_map(|(part, copies)| repeat_n(part as u32, copies));
                IntegerPartition(copies.collect())
            }
            Some(parts) => {
                // A row exceeds the next by the gap, and by the columns that end in it.
                let mut rows = vec![0; parts];
                for (height, copies) in free.into_iter().filter(|&(_, copies)| copies > 0) {
                    rows[height - 1] = copies as u32;
                }
                let mut least = 1;
                for row in rows.iter_mut().rev() {
                    *row += least;
                    least = *row + self.rules.gap() as u32;
                }
                IntegerPartition(rows)
            }
        }
    }
}

impl Family for IntegerPartitions {
    type Object = IntegerPartition;

    fn size(&self) -> usize {
        self.rules.size
    }

    fn count(&self) -> BigUint {
        self.counts().pop().unwrap_or_default()
    }

    fn iter(&self) -> impl Iterator<Item = IntegerPartition> {
        successors(Some(self.rules.first()), |parts| self.rules.next(parts)).map(IntegerPartition)
    }

    fn validate(&self, partition: &IntegerPartition) -> Result<(), Invalid> {
        Invalid::check_equal("sum of the parts", partition.size(), self.rules.size)?;
        if let Some(parts) = self.rules.parts {
            Invalid::check_equal("number of parts", partition.parts().len(), parts)?;
        }
        if self.rules.distinct { partition.check_distinct() } else { Ok(()) }
    }

    fn statistics(&self) -> Vec<Statistic<IntegerPartition>> {
        let of = |name, measure: fn(&IntegerPartition) -> usize| {
            Statistic::new(name, move |partition| measure(partition) as f64)
        };
        let mut all = Vec::new();
        if self.rules.parts.is_none() {
            all.push(of("parts", |partition| partition.parts().len()));
        }
        all.push(of("largest-part", IntegerPartition::largest));
        if !self.rules.distinct {
            all.push(of("different-parts", |partition| partition.multiplicities().count()));
            all.push(of("ones", |p| p.parts().iter().rev().take_while(|&&part| part == 1).count()));
        }
        all.push(of("odd-parts", |p| p.parts().iter().filter(|&&part| part % 2 == 1).count()));
        all.push(of("durfee-side", IntegerPartition::durfee_side));
        all
    }

    fn memory(&self) -> u64 {
        // There are about 0.4 √n ln n parts, and under √(2n) different ones.
        256 * self.rules.size.isqrt() as u64 + 4 * self.rules.parts.unwrap_or(0) as u64
    }

    fn check_count(&self) -> Result<(), Error> {
        let Some(parts) = self.rules.parts else {
            return Error::check_limit("size to count", self.size(), MAX_COUNTED);
        };
        let by_table = MAX_ENTRIES.min(MAX_ADDITIONS / parts.max(1));
        // If the bound on the columns does not bind, the pentagonal numbers count them.
        let most_spare = by_table.max(parts.min(MAX_COUNTED));
        let limit = most_spare.saturating_add(self.rules.least_sum(parts) as usize);
        Error::check_limit("size to count with so many parts", self.size(), limit)
    }
}
