//! A run of objects of any type, in about 50 bytes for each distinct one.

use std::fmt::Display;
use std::ops::Deref;

use super::Report;
use super::column::Column;
use super::index::Index;
use super::observations::{Detail, Observations};
use super::tally::Sequence;
use crate::{Rng, Statistic, Stream};

/// The first objects always keep their labels, up to this many.
const ALWAYS_LABELLED: usize = 1 << 17;

/// The seed of a reference run is a hash of this many samples.
const HASHED_SAMPLES: usize = 100;

/// How many samples ahead their slots are fetched.
const LOOKAHEAD: usize = 8;

/// A `Sequence` of objects, with the fingerprint and the statistics of each id.
#[derive(Debug, Default)]
pub struct Record {
    sequence: Sequence,
    fingerprints: Index<u128>,
    /// One for each statistic.
    columns: Vec<Column>,
    labels: Labels,
    /// The storage for [`push`](Self::push).
    spare: Observations,
}

impl Deref for Record {
    type Target = Sequence;

    fn deref(&self) -> &Sequence {
        &self.sequence
    }
}

impl Record {
    /// Records the next sample. The `statistics` are the same each time.
    pub fn push<T: Display>(&mut self, object: &T, statistics: &[Statistic<T>]) {
        let mut one = std::mem::take(&mut self.spare);
        one.clear();
        one.push(object, statistics);
        self.extend(&one);
        self.spare = one;
    }

    /// Records the next samples. Their detail and their statistics are the same each time.
    pub fn extend(&mut self, samples: &Observations) {
        let Some(width) = samples.values.len().checked_div(samples.len) else { return };
        self.columns.resize_with(width, Column::default);
        for sample in 0..samples.len {
            let known = self.counts().len();
            let id = match samples.detail {
                Detail::Identity => self.identify(samples, sample),
                Detail::Values => self.sequence.new_id(),
            };
            self.sequence.push_id(id);
            if id as usize == known {
                let row = &samples.values[sample * width..];
                for (column, &value) in self.columns.iter_mut().zip(row) {
                    column.push(value);
                }
            }
        }
    }

    #[inline]
    fn identify(&mut self, samples: &Observations, sample: usize) -> u32 {
        if let Some(&coming) = samples.fingerprints.get(sample + LOOKAHEAD) {
            self.fingerprints.prefetch(coming);
        }
        let id = self.fingerprints.place(samples.fingerprints[sample]);
        let is_new = id as usize == self.counts().len();
        if is_new {
            self.sequence.new_id();
        }
        // Its first or its second copy gives an object its label.
        if self.counts()[id as usize] <= 1 && (!is_new || self.may_name_a_single_copy()) {
            self.labels.offer(id, samples.label(sample));
        }
        id
    }

    /// A report names an object that came once only if it was expected more often, and so if there
    /// are fewer objects than samples, of which there are under 2^32. Then d distinct samples come
    /// with about d² / 2^33 repeats or more. Without them, labels would only waste memory.
    fn may_name_a_single_copy(&self) -> bool {
        let distinct = self.counts().len() as u64;
        let repeats = self.len() + 1 - distinct;
        distinct <= ALWAYS_LABELLED as u64 || repeats >= (distinct * distinct) >> 33
    }

    pub(super) fn column(&self, statistic: usize) -> Option<&Column> {
        self.columns.get(statistic)
    }

    /// Gives ids to the objects of an `other` run, and returns its count for each id.
    pub(super) fn count_beside(&mut self, other: Self) -> Vec<u64> {
        let mut counts = vec![0; self.counts().len()];
        for (own_id, (&fingerprint, &copies)) in
            other.fingerprints.keys().iter().zip(other.counts()).enumerate()
        {
            let id = self.fingerprints.place(fingerprint);
            if id as usize == counts.len() {
                self.sequence.new_id();
                counts.push(0);
            }
            counts[id as usize] += copies;
            if let Some(label) = other.labels.get(own_id) {
                self.labels.offer(id, label);
            }
        }
        counts
    }

    /// A hash of the first samples. The verdict on them is thus repeatable, and yet a reference
    /// with this seed shares no stream with them, whichever seed they came from.
    pub(super) fn reference_seed(&self) -> u64 {
        let mut seed = self.len();
        for &id in self.order().iter().take(HASHED_SAMPLES) {
            let label = self.labels.get(id as usize).unwrap_or_default();
            let values = self.columns.iter().map(|column| column.get(id as usize).to_bits());
            for word in label.bytes().map(u64::from).chain(values) {
                seed = Stream::new(seed, word).next_u64();
            }
        }
        seed
    }

    /// Replaces the ids in `report` by the start of their text, or else by their place in the run.
    pub(super) fn name(&self, report: Report<usize>) -> Report<String> {
        report.map(|id| match self.labels.get(id) {
            Some(label) => label.into(),
            None => match self.order().iter().position(|&other| other as usize == id) {
                Some(index) => format!("(sample {})", index + 1),
                None => "(a sample of the reference)".into(),
            },
        })
    }
}

/// The labels of some of the ids, in one string.
#[derive(Debug, Default)]
struct Labels {
    text: String,
    /// Where each label ends.
    ends: Vec<usize>,
    /// For each id up to the last with a label, 1 more than its place in `ends`, or 0 if it has none.
    places: Vec<u32>,
}

impl Labels {
    /// Gives `id` this `label`, unless it has one.
    fn offer(&mut self, id: u32, label: &str) {
        let id = id as usize;
        if self.places.len() <= id {
            self.places.resize(id + 1, 0);
        }
        if self.places[id] == 0 {
            self.text.push_str(label);
            self.ends.push(self.text.len());
            self.places[id] = self.ends.len() as u32;
        }
    }

    fn get(&self, id: usize) -> Option<&str> {
        let place = (*self.places.get(id)? as usize).checked_sub(1)?;
        let start = if place == 0 { 0 } else { self.ends[place - 1] };
        Some(&self.text[start..self.ends[place]])
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn late_objects_are_labelled_when_they_repeat_or_others_do() {
        let (mut record, late) = (Record::default(), ALWAYS_LABELLED + 10);
        for number in 0..=late + 1 {
            record.push(&number, &[]);
        }
        assert_eq!(record.labels.get(ALWAYS_LABELLED - 1), Some("131071"));
        assert_eq!(record.labels.get(late), None);
        for number in [late, 0, 0, 0, late + 2] {
            record.push(&number, &[]);
        }
        let labels = [late, late + 1, late + 2].map(|id| record.labels.get(id));
        assert_eq!(labels, [Some("131082"), None, Some("131084")]);
        assert_eq!((record.distinct(), record.counts()[0]), (late as u64 + 3, 4));
    }
}
