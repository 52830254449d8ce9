//! A run of samples, with its distinct values numbered.

use std::collections::HashMap;
use std::hash::Hash;
use std::ops::Deref;

use super::Report;

/// Samples in order, each as the *id* of its value. Ids are given in order of appearance, so that no
/// result depends on the order of a hash table.
#[derive(Debug, Default)]
pub struct Sequence {
    /// The number of samples with each id.
    counts: Vec<u64>,
    /// The id of each sample.
    order: Vec<u32>,
}

impl Sequence {
    /// The number of samples.
    pub fn len(&self) -> u64 {
        self.order.len() as u64
    }

    /// Whether there is no sample.
    pub fn is_empty(&self) -> bool {
        self.order.is_empty()
    }

    /// The number of distinct samples.
    pub fn distinct(&self) -> u64 {
        self.counts.iter().filter(|&&count| count > 0).count() as u64
    }

    pub(super) fn counts(&self) -> &[u64] {
        &self.counts
    }

    pub(super) fn order(&self) -> &[u32] {
        &self.order
    }

    /// The next id, which has no sample yet.
    pub(super) fn new_id(&mut self) -> u32 {
        self.counts.push(0);
        u32::try_from(self.counts.len() - 1).expect("more than 2^32 distinct samples")
    }

    pub(super) fn push_id(&mut self, id: u32) {
        self.counts[id as usize] += 1;
        self.order.push(id);
    }
}

/// A [`Sequence`] with the value of each id.
#[derive(Debug)]
pub struct Tally<T> {
    ids: HashMap<T, u32>,
    sequence: Sequence,
}

impl<T> Default for Tally<T> {
    fn default() -> Self {
        Self { ids: HashMap::new(), sequence: Sequence::default() }
    }
}

impl<T> Deref for Tally<T> {
    type Target = Sequence;

    fn deref(&self) -> &Sequence {
        &self.sequence
    }
}

impl<T: Hash + Eq> Tally<T> {
    /// Records the next sample.
    pub fn push(&mut self, sample: T) {
        let id = self.id(sample);
        self.sequence.push_id(id as u32);
    }

    /// The id of `value`, which need not be a sample.
    pub(super) fn id(&mut self, value: T) -> usize {
        *self.ids.entry(value).or_insert_with(|| self.sequence.new_id()) as usize
    }

    /// Gives ids to the `(value, copies)` of another run, and returns its count for each id.
    pub(super) fn count_beside(&mut self, other: impl Iterator<Item = (T, u64)>) -> Vec<u64> {
        let mut counts = vec![0; self.counts.len()];
        for (value, copies) in other {
            let id = self.id(value);
            counts.resize(self.counts.len(), 0);
            counts[id] += copies;
        }
        counts
    }
}

impl<T> Tally<T> {
    /// Replaces the ids in `report`, which are distinct, by their values.
    pub(super) fn name(self, report: Report<usize>) -> Report<T> {
        let wanted: Vec<usize> =
            report.over_drawn.iter().chain(&report.under_drawn).map(|drawn| drawn.object).collect();
        let all = self.ids.into_iter().map(|(value, id)| (id as usize, value));
        let mut found: HashMap<usize, T> = all.filter(|(id, _)| wanted.contains(id)).collect();
        report.map(|id| found.remove(&id).expect("a report names each id once"))
    }
}

impl<T: Hash + Eq> FromIterator<T> for Tally<T> {
    fn from_iter<I: IntoIterator<Item = T>>(samples: I) -> Self {
        let mut tally = Self::default();
        for sample in samples {
            tally.push(sample);
        }
        tally
    }
}
