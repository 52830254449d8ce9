//! The threads that share a long computation, and whom it tells of its progress.

use std::fmt;
use std::panic::RefUnwindSafe;
use std::sync::{Arc, Mutex, PoisonError};
use std::thread;

type Progress = dyn Fn(u64, u64) + Send + Sync + RefUnwindSafe;

/// How a layout is computed. It never changes the result, so any two are equal.
///
/// By default every core works, and nobody is told.
#[derive(Clone, Default)]
pub struct Effort {
    threads: Option<usize>,
    progress: Option<Arc<Progress>>,
}

impl Effort {
    /// Uses at most so many threads, or else one for each core.
    #[must_use]
    pub fn on_threads(self, threads: Option<usize>) -> Self {
        Self { threads, ..self }
    }

    /// Calls `progress(done, total)` now and then, on the thread that asked for the layout. It may
    /// unwind to stop the work.
    #[must_use]
    pub fn reporting(
        self,
        progress: impl Fn(u64, u64) + Send + Sync + RefUnwindSafe + 'static,
    ) -> Self {
        Self { progress: Some(Arc::new(progress)), ..self }
    }

    pub(crate) fn report(&self, done: u64, total: u64) {
        if let Some(progress) = &self.progress {
            progress(done, total);
        }
    }

    /// Does the `work` on each of the `tasks`, in any order.
    #[doc(hidden)]
    pub fn share<T: Send>(
        &self,
        tasks: impl ExactSizeIterator<Item = T> + Send,
        work: impl Fn(T) + Sync,
    ) {
        if tasks.len() <= 1 {
            return tasks.for_each(work);
        }
        let cores = || thread::available_parallelism().map_or(1, usize::from);
        let threads = self.threads.unwrap_or_else(cores).min(tasks.len());
        let tasks = Mutex::new(tasks);
        let next = || tasks.lock().unwrap_or_else(PoisonError::into_inner).next();
        let take_turns = || std::iter::from_fn(next).for_each(&work);
        thread::scope(|scope| {
            for _ in 1..threads {
                // If a thread cannot start, the others do its share.
                let _ = thread::Builder::new().spawn_scoped(scope, take_turns);
            }
            take_turns();
        });
    }
}

impl PartialEq for Effort {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl Eq for Effort {}

impl fmt::Debug for Effort {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Effort").field("threads", &self.threads).finish_non_exhaustive()
    }
}
