//! Drawing a numbered run of samples on several threads, in order and in bounded memory.

use std::fmt::{self, Write as _};
use std::io::{self, Write};
use std::sync::mpsc;
use std::thread;

use bijecta_core::memory::threads_that_fit;
use bijecta_core::{Error, Invalid};

use crate::batch::Batch;
use crate::error::{ErrorKind, Result, refusal, require};
use crate::family::AnyFamily;
use crate::format::{Format, Writer};
use crate::memory;
use crate::object::AnyObject;
use crate::observer::Observer;
use crate::subject::Sampler;

const MAX_THREADS: usize = 1024;

/// A thread draws objects of about this total size before it hands them over.
const BATCH_SIZE: usize = 1 << 17;

/// What an object of size 0 counts for in a batch.
const SIZE_OF_NOTHING: usize = 16;

/// Up to this size, the text of a few batches for each thread may wait in memory.
const SMALL_SIZE: usize = 1 << 18;

/// How many batches of small objects a thread may be ahead of the one that takes them.
const BATCHES_AHEAD: usize = 4;

/// Measured: validating a heap or a term takes nearly three times the memory of drawing it.
const COPIES_TO_VALIDATE: u64 = 3;

/// Which samples are drawn, and by how many threads. Sample i depends only on the seed and on i.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Samples {
    /// The seed of the run.
    pub seed: u64,
    /// The number of the first sample.
    pub start: u64,
    /// The number of samples.
    pub count: u64,
    /// The most threads, or else one for each core. It never changes the samples.
    pub threads: Option<usize>,
}

impl Samples {
    /// The first `count` samples of a `seed`, on every core.
    pub fn new(seed: u64, count: u64) -> Self {
        Self { seed, start: 0, count, threads: None }
    }

    /// As many, from the sample numbered `start`.
    #[must_use]
    pub fn starting_at(self, start: u64) -> Self {
        Self { start, ..self }
    }

    /// The same samples, on so many threads or else on every core.
    #[must_use]
    pub fn on_threads(self, threads: Option<usize>) -> Self {
        Self { threads, ..self }
    }
}

/// What will be done with the samples, which decides how much memory they need.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Work<'a> {
    /// Each is handed over as it is.
    Draw,
    /// They are written as one file.
    Write(&'a Format),
    /// Their statistics are measured.
    Measure,
    /// They are validated and measured.
    Check,
}

/// Samples that are ready to be drawn.
#[derive(Clone, Copy)]
pub struct Run<'a> {
    pub(crate) sampler: &'a dyn Sampler,
    pub(crate) samples: Samples,
    threads: usize,
    observer: &'a dyn Observer,
    /// What the observer is told that the samples are.
    pub(crate) unit: &'static str,
}

impl AnyFamily {
    /// Checks that the `work` can be done on these `samples`, and settles the number of threads.
    ///
    /// # Errors
    ///
    /// If the family cannot be drawn, a number is beyond its limit, or the memory is too small.
    pub fn plan(&self, samples: Samples, work: Work<'_>) -> Result<Run<'_>> {
        let sampler = self.sampler()?;
        let fits = samples.start.checked_add(samples.count.saturating_sub(1)).is_some();
        require!(fits, "sample numbers end at {}; lower --start or --count", u64::MAX);
        let cores = || thread::available_parallelism().map_or(1, usize::from).min(MAX_THREADS);
        let threads = samples.threads.unwrap_or_else(cores);
        require!((1..=MAX_THREADS).contains(&threads), "--threads must be from 1 to {MAX_THREADS}");
        let copies = match work {
            Work::Draw => 1,
            Work::Write(format) => {
                check_format(format, sampler, samples.count)?;
                format.copies
            }
            Work::Measure => self.kind().copies_to_examine,
            Work::Check => self.kind().copies_to_examine.max(COPIES_TO_VALIDATE),
        };
        let bytes = sampler.memory().saturating_mul(copies);
        memory::room_for(bytes.saturating_add(sampler.shared_memory()))?;
        let threads = threads_that_fit(threads, bytes);
        Ok(Run { sampler, samples, threads, observer: self.observer(), unit: "samples" })
    }
}

/// Refuses, before anything is drawn, objects that are too large or too many for a `format`.
fn check_format(format: &Format, sampler: &dyn Sampler, count: u64) -> Result<()> {
    if let Some(max_count) = format.max_count {
        let wanted = usize::try_from(count).unwrap_or(usize::MAX);
        let what =
            if format.is_styled { "--count for a picture" } else { "in this format, --count" };
        Error::check_limit(what, wanted, max_count)?;
        memory::room_for(count.saturating_mul(sampler.memory()))?;
    }
    if let Some((limit, unit)) = format.stated_limit
        && sampler.size() > format.max_size
    {
        let message = format!(
            "this layout takes at most {limit} {unit}; use a smaller size, or --layout spring"
        );
        return Err(crate::error::Error::new(ErrorKind::TooLarge, message));
    }
    Error::check_limit("in this format, the size", sampler.size(), format.max_size)?;
    let to_show = format.bytes_per_size.saturating_mul(sampler.size() as u64);
    memory::room_for(to_show.saturating_add(format.fixed_bytes)).map(drop)
}

/// The text of a `batch`, with an object on each line.
///
/// For a short word, a stream and a `check` of its type would cost as much as spelling it. So the
/// text goes straight to a string, and only the first object is checked, since all have one type.
fn lines(batch: &mut Batch<'_>, check: fn(&AnyObject) -> Result<(), Invalid>) -> Result<Vec<u8>> {
    let mut text = String::new();
    while let Some((_, object)) = batch.lend() {
        if text.is_empty() {
            check(object)?;
        }
        write!(text, "{object}").map_err(io::Error::other)?;
        text.push('\n');
    }
    Ok(text.into_bytes())
}

impl Run<'_> {
    /// Which samples these are.
    pub fn samples(&self) -> Samples {
        self.samples
    }

    /// The number of samples that keeps each thread busy for one batch.
    #[doc(hidden)]
    pub fn round(&self) -> u64 {
        self.batch_len() * self.threads as u64
    }

    fn batch_len(&self) -> u64 {
        (BATCH_SIZE / (self.sampler.size() + SIZE_OF_NOTHING)).max(1) as u64
    }

    fn is_small(&self) -> bool {
        self.sampler.size() <= SMALL_SIZE
    }

    /// Gives the samples to `consume` in order. It may stop early.
    ///
    /// # Errors
    ///
    /// Those of `consume`, or if the threads cannot start.
    pub fn objects<R>(
        &self,
        consume: impl FnOnce(&mut dyn Iterator<Item = AnyObject>) -> Result<R>,
    ) -> Result<R> {
        self.in_batches(|objects| Vec::from_iter(objects), |all| consume(&mut all.flatten()))
    }

    /// Writes the samples as one file.
    ///
    /// # Errors
    ///
    /// As [`Format::write`], or if the threads cannot start.
    pub fn write(&self, format: &Format, out: &mut dyn Write) -> Result<()> {
        if matches!(format.writer, Writer::All(_)) || !self.is_small() {
            return self.objects(|objects| format.write(objects, out));
        }
        let spell = |batch: &mut Batch<'_>| -> Result<Vec<u8>> {
            if let Writer::Lines(check) = format.writer {
                return lines(batch, check);
            }
            let mut text = Vec::new();
            while let Some((_, object)) = batch.lend() {
                format.write_alone(object, &mut text)?;
            }
            Ok(text)
        };
        self.digested(spell, |texts| {
            for text in texts {
                out.write_all(&text?)?;
            }
            Ok(())
        })
    }

    /// Draws the samples in batches. `digest` sums up each batch on the thread that draws it, and
    /// `consume` receives the results in order; it may stop early.
    ///
    /// # Errors
    ///
    /// Those of `consume`, or if the threads cannot start.
    pub fn in_batches<T: Send, R>(
        &self,
        digest: impl Fn(&mut dyn Iterator<Item = AnyObject>) -> T + Sync,
        consume: impl FnOnce(&mut dyn Iterator<Item = T>) -> Result<R>,
    ) -> Result<R> {
        self.digested(|batch| digest(batch), consume)
    }

    /// As [`in_batches`](Self::in_batches), for a `digest` that need not keep the samples.
    pub(crate) fn digested<T: Send, R>(
        &self,
        digest: impl Fn(&mut Batch<'_>) -> T + Sync,
        consume: impl FnOnce(&mut dyn Iterator<Item = T>) -> Result<R>,
    ) -> Result<R> {
        let Samples { seed, start, count, .. } = self.samples;
        let batch_len = self.batch_len();
        let batches = count.div_ceil(batch_len);
        let draw = |batch: u64| {
            let first = batch * batch_len;
            let places = first..first + batch_len.min(count - first);
            digest(&mut Batch::new(self.sampler, seed, start, places))
        };
        let mut done = 0_u64;
        let report = |_: &T| {
            done = done.saturating_add(batch_len).min(count);
            self.observer.progress(self.unit, done, count);
        };
        let threads = (self.threads as u64).min(batches);
        if threads <= 1 {
            return consume(&mut (0..batches).map(draw).inspect(report));
        }
        // The threads take batches in turn, so taking results in turn puts them in order.
        let ahead = if self.is_small() { BATCHES_AHEAD } else { 0 };
        thread::scope(|scope| {
            let start_thread = |first: u64| {
                let (sender, receiver) = mpsc::sync_channel(ahead);
                let mut results = (first..batches).step_by(threads as usize).map(&draw);
                let work = move || results.try_for_each(|result| sender.send(result)).is_ok();
                thread::Builder::new().spawn_scoped(scope, work).map(|_| receiver)
            };
            let receivers: Result<Vec<_>, _> = (0..threads).map(start_thread).collect();
            let unstarted =
                |error| refusal!("cannot start the threads ({error}); use fewer --threads");
            let receivers = receivers.map_err(unstarted)?;
            let results = receivers.iter().cycle().map_while(|receiver| receiver.recv().ok());
            consume(&mut results.inspect(report))
        })
    }
}

impl fmt::Debug for Run<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Run").field(&self.samples).finish()
    }
}
