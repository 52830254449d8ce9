//! Successive samples of a run, drawn one over the other.

use std::ops::Range;

use bijecta_core::Stream;

use crate::object::AnyObject;
use crate::subject::Sampler;

/// An object that takes more bytes than this is freed before the next is drawn. A family that cannot
/// reuse its storage would otherwise hold two at once.
const MAX_REUSED: u64 = 1 << 22;

/// So many streams are seeded together, which is quicker than one by one.
const SEEDED_TOGETHER: usize = 8;

/// The generators of successive samples.
struct Streams {
    seed: u64,
    /// The number of the first sample of the run.
    start: u64,
    /// The places in the run of the samples still to come.
    places: Range<u64>,
    /// The streams of the latest samples and of the coming ones, of which so many are `used`.
    seeded: [Stream; SEEDED_TOGETHER],
    used: usize,
}

impl Streams {
    fn new(seed: u64, start: u64, places: Range<u64>) -> Self {
        let seeded = Stream::several(seed, start + places.start);
        Self { seed, start, places, seeded, used: 0 }
    }

    /// The number of the next sample, and its generator.
    #[inline]
    fn next(&mut self) -> Option<(u64, &mut Stream)> {
        let number = self.start + self.places.next()?;
        if self.used == SEEDED_TOGETHER {
            (self.seeded, self.used) = (Stream::several(self.seed, number), 0);
        }
        self.used += 1;
        Some((number, &mut self.seeded[self.used - 1]))
    }
}

/// The samples that one thread draws between two hand-overs.
pub(crate) struct Batch<'a> {
    sampler: &'a dyn Sampler,
    streams: Streams,
    latest: Option<AnyObject>,
    is_reused: bool,
}

impl<'a> Batch<'a> {
    pub fn new(sampler: &'a dyn Sampler, seed: u64, start: u64, places: Range<u64>) -> Self {
        let streams = Streams::new(seed, start, places);
        Self { sampler, streams, latest: None, is_reused: sampler.memory() <= MAX_REUSED }
    }

    /// The next sample with its number, which lasts only until the one after is drawn.
    #[inline]
    pub fn lend(&mut self) -> Option<(u64, &AnyObject)> {
        let (number, rng) = self.streams.next()?;
        match &mut self.latest {
            Some(object) if self.is_reused => self.sampler.sample_into(rng, object),
            latest => {
                *latest = None;
                *latest = Some(self.sampler.sample(rng));
            }
        }
        Some((number, self.latest.as_ref()?))
    }
}

/// Samples to keep.
impl Iterator for Batch<'_> {
    type Item = AnyObject;

    fn next(&mut self) -> Option<AnyObject> {
        let (_, rng) = self.streams.next()?;
        Some(self.sampler.sample(rng))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.streams.places.size_hint()
    }
}
