//! Drawing a numbered run of samples on several threads, in order and in bounded memory.

use std::sync::mpsc;
use std::thread;

use anyhow::{Context, Result, anyhow, ensure};
use bijecta::Stream;
use indicatif::ProgressBar;

use crate::object::AnyObject;
use crate::subject::Subject;
use crate::{memory, number, say};

const MAX_THREADS: usize = 1024;

/// A thread draws objects of about this total size before it hands them over.
const BATCH_SIZE: usize = 1 << 17;

/// The options that fix which samples are drawn, and by how many threads.
#[derive(clap::Args, Debug)]
#[command(next_help_heading = "Sampling")]
pub struct Sampling {
    /// Makes the run repeatable [default: drawn from the system, and reported]
    #[arg(long, global = true, value_name = "S", allow_hyphen_values = true)]
    #[arg(value_parser = number::parse::<u64>)]
    seed: Option<u64>,

    /// The number of the first sample; sample i depends only on the seed and i
    #[arg(long, global = true, value_name = "I", allow_hyphen_values = true, default_value = "0")]
    #[arg(value_parser = number::parse::<u64>)]
    start: u64,

    /// Never changes the output [default: every core]
    #[arg(long, global = true, value_name = "T", allow_hyphen_values = true)]
    #[arg(value_parser = number::parse::<usize>)]
    threads: Option<usize>,
}

/// The samples numbered from `start`, `count` of them, ready to be drawn.
#[derive(Clone, Copy)]
pub struct Run<'a> {
    subject: &'a dyn Subject,
    pub seed: u64,
    pub start: u64,
    pub count: u64,
    threads: usize,
}

impl Sampling {
    /// Checks the options and the memory, and settles the seed. The work on each object takes
    /// `copies` times the memory of drawing it.
    pub fn plan<'a>(&self, subject: &'a dyn Subject, count: u64, copies: u64) -> Result<Run<'a>> {
        let fits = self.start.checked_add(count.saturating_sub(1)).is_some();
        ensure!(fits, "sample numbers end at {}; lower --start or --count", u64::MAX);
        let cores = || thread::available_parallelism().map_or(1, usize::from).min(MAX_THREADS);
        let threads = self.threads.unwrap_or_else(cores);
        ensure!((1..=MAX_THREADS).contains(&threads), "--threads must be from 1 to {MAX_THREADS}");
        let bytes = subject.memory().saturating_mul(copies);
        // Each thread holds one object, and one more is being written.
        memory::room_for(bytes.saturating_add(subject.shared_memory()))?;
        let room = memory::room_for(bytes)?;
        let threads = (threads as u64).min(room - 1).max(1) as usize;
        if count > 1 {
            memory::keep_freed_pages();
        }
        let seed = match self.seed {
            Some(seed) => seed,
            None => {
                let seed = getrandom::u64();
                let seed =
                    seed.map_err(|e| anyhow!("the system gave no seed ({e}); use --seed"))?;
                say(format_args!("seed: {seed}"));
                seed
            }
        };
        Ok(Run { subject, seed, start: self.start, count, threads })
    }
}

impl Run<'_> {
    /// Whether the objects are small enough for the text of a few to be kept in memory.
    pub fn is_small(&self) -> bool {
        self.subject.size() <= 1 << 18
    }

    /// Draws the samples in batches. `digest` sums up each batch on the thread that draws it, and
    /// `consume` receives the results in order; it may stop early.
    pub fn in_batches<T: Send, R>(
        &self,
        progress: &ProgressBar,
        digest: impl Fn(&mut dyn Iterator<Item = AnyObject>) -> T + Sync,
        consume: impl FnOnce(&mut dyn Iterator<Item = T>) -> Result<R>,
    ) -> Result<R> {
        let per_batch = (BATCH_SIZE / (self.subject.size() + 16)).max(1) as u64;
        let batches = self.count.div_ceil(per_batch);
        let draw = |batch: u64| {
            let first = batch * per_batch;
            let len = per_batch.min(self.count - first);
            let sample = |i| self.subject.sample(&mut Stream::new(self.seed, self.start + i));
            let result = digest(&mut (first..first + len).map(sample));
            progress.inc(len);
            result
        };
        let threads = (self.threads as u64).min(batches);
        if threads <= 1 {
            return consume(&mut (0..batches).map(draw));
        }
        // The threads take batches in turn, each at most `ahead` in advance of the consumer.
        let ahead = if self.is_small() { 4 } else { 0 };
        thread::scope(|scope| {
            let start_thread = |first: u64| {
                let (sender, receiver) = mpsc::sync_channel(ahead);
                let mut results = (first..batches).step_by(threads as usize).map(&draw);
                let work = move || results.try_for_each(|result| sender.send(result)).is_ok();
                thread::Builder::new().spawn_scoped(scope, work).map(|_| receiver)
            };
            let receivers: Result<Vec<_>, _> = (0..threads).map(start_thread).collect();
            let receivers = receivers.context("cannot start the threads; use fewer --threads")?;
            consume(&mut receivers.iter().cycle().map_while(|receiver| receiver.recv().ok()))
        })
    }
}
