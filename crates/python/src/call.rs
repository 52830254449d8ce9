//! Calling into Rust so that other threads run, progress is shown and Ctrl-C is heard.
//!
//! Long work runs on a thread of its own, while the caller looks for signals. After an interrupt
//! that thread is told to stop, which it does at its next report of progress. A step that reports
//! none, such as one huge count, runs to its end in the background.

use std::cell::OnceCell;
use std::panic::{self, AssertUnwindSafe};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::sync::{Arc, Mutex, MutexGuard, Once, PoisonError};
use std::thread;
use std::time::Duration;

use bijecta::catalogue::{self, Observer, memory};
use bijecta::draw::{Effort, Style};
use pyo3::exceptions::{PyMemoryError, PyRuntimeError};
use pyo3::prelude::*;

use crate::error::{respelt, to_python};

/// How often the caller looks for signals and shows progress.
const TICK: Duration = Duration::from_millis(50);

/// As much as the main thread of the command-line tool has.
const STACK_BYTES: usize = 8 << 20;

/// Linear work on an object of up to this size takes microseconds, …
const INSTANT_SIZE: usize = 1000;

/// … and up to this size a fraction of a second, and little memory.
const BRIEF_SIZE: usize = 1_000_000;

/// Calls back with the unit, the number done and the total.
pub type Progress = Option<Py<PyAny>>;

/// What a thread at work shares with its caller.
#[derive(Default)]
struct Shared {
    is_cancelled: AtomicBool,
    progress: Mutex<Option<(&'static str, u64, u64)>>,
}

thread_local! {
    static SHARED: OnceCell<Arc<Shared>> = const { OnceCell::new() };
}

/// Warnings wait here until a call returns, as any thread of a run may give one.
static WARNINGS: Mutex<Vec<String>> = Mutex::new(Vec::new());

/// The payload of the unwinding that stops a thread.
struct Cancelled;

pub fn locked<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Passes what the catalogue reports to the call that is waiting for it.
pub struct Relay;

impl Observer for Relay {
    fn warn(&self, message: &str) {
        let mut warnings = locked(&WARNINGS);
        if !warnings.iter().any(|given| given == message) {
            warnings.push(message.into());
        }
    }

    fn progress(&self, unit: &'static str, done: u64, total: u64) {
        stop_if_cancelled();
        SHARED.with(|shared| {
            if let Some(shared) = shared.get() {
                *locked(&shared.progress) = Some((unit, done, total));
            }
        });
    }
}

/// Ends the work of this thread if its caller has been interrupted.
pub fn stop_if_cancelled() {
    let is_cancelled = |shared: &Arc<Shared>| shared.is_cancelled.load(Ordering::Relaxed);
    if SHARED.with(|shared| shared.get().is_some_and(is_cancelled)) {
        panic::resume_unwind(Box::new(Cancelled));
    }
}

/// The default style, whose layouts end when their caller is interrupted.
pub fn interruptible_style() -> Style {
    Style::default().with_effort(Effort::default().reporting(|_, _| stop_if_cancelled()))
}

/// Does `work` that may take long.
pub fn long<T: Send + 'static>(
    py: Python<'_>,
    progress: &Progress,
    work: impl FnOnce() -> catalogue::Result<T> + Send + 'static,
) -> PyResult<T> {
    let (shared, (sender, receiver)) = (Arc::new(Shared::default()), mpsc::channel());
    let for_thread = Arc::clone(&shared);
    spawn(move || {
        SHARED.with(|shared| _ = shared.set(for_thread));
        // If nobody listens, the caller has been interrupted.
        let _ = sender.send(panic::catch_unwind(AssertUnwindSafe(work)));
    })?;
    let show = || match (progress, locked(&shared.progress).take()) {
        (Some(callback), Some(latest)) => callback.call1(py, latest).map(drop),
        _ => Ok(()),
    };
    let outcome = receive(py, &Mutex::new(receiver), show);
    shared.is_cancelled.store(true, Ordering::Relaxed);
    finish(py, outcome?.ok_or_else(|| internal_error("the work ended without a result"))?)
}

pub fn spawn(work: impl FnOnce() + Send + 'static) -> PyResult<()> {
    let started = thread::Builder::new().stack_size(STACK_BYTES).spawn(work);
    started.map(drop).map_err(|error| PyMemoryError::new_err(format!("no thread starts: {error}")))
}

/// Waits for the next message, or for the end of the channel, and calls `tick` now and then.
pub fn receive<T: Send>(
    py: Python<'_>,
    receiver: &Mutex<Receiver<T>>,
    tick: impl Fn() -> PyResult<()>,
) -> PyResult<Option<T>> {
    loop {
        let received = py.detach(|| locked(receiver).recv_timeout(TICK));
        tick()?;
        match received {
            Ok(message) => return Ok(Some(message)),
            Err(RecvTimeoutError::Disconnected) => return Ok(None),
            Err(RecvTimeoutError::Timeout) => py.check_signals()?,
        }
    }
}

/// Does `work` that is known to be short, while other threads run.
pub fn brief<T: Send>(
    py: Python<'_>,
    work: impl FnOnce() -> catalogue::Result<T> + Send,
) -> PyResult<T> {
    finish(py, py.detach(|| panic::catch_unwind(AssertUnwindSafe(work))))
}

/// Does `work` that takes less time than letting other threads run would.
pub fn instant<T>(py: Python<'_>, work: impl FnOnce() -> catalogue::Result<T>) -> PyResult<T> {
    finish(py, panic::catch_unwind(AssertUnwindSafe(work)))
}

/// Does `work` that is linear in a `size`, and takes about so many `bytes`.
pub fn linear<T: Send + 'static>(
    py: Python<'_>,
    size: usize,
    bytes: u64,
    work: impl FnOnce() -> catalogue::Result<T> + Send + 'static,
) -> PyResult<T> {
    if size <= INSTANT_SIZE {
        return instant(py, work);
    }
    memory::room_for(bytes).map_err(to_python)?;
    keep_freed_pages();
    if size <= BRIEF_SIZE { brief(py, work) } else { long(py, &None, work) }
}

/// Lets the allocator keep the pages of one large object and its arrays for the next.
///
/// The GNU allocator returns free memory to the system once it is twice the largest block that was
/// ever freed, counting blocks up to 32 MiB. A map, its canonical form and the table between them
/// are more than twice any one of them, so a loop over maps would fault all its pages in afresh at
/// each turn. Freeing one block that is never touched raises that bound, as freeing any large NumPy
/// array does. It overrides no setting of the user's, and other allocators ignore it.
fn keep_freed_pages() {
    const BLOCK_BYTES: usize = 31 << 20;
    static DONE: Once = Once::new();

    DONE.call_once(|| {
        let mut block = Vec::<u8>::new();
        if block.try_reserve_exact(BLOCK_BYTES).is_ok() {
            std::hint::black_box(block);
        }
    });
}

/// Gives the warnings of some work, and then its result.
pub fn finish<T>(py: Python<'_>, outcome: thread::Result<catalogue::Result<T>>) -> PyResult<T> {
    let warnings = std::mem::take(&mut *locked(&WARNINGS));
    for warning in warnings {
        py.import("bijecta._errors")?.call_method1("warn", (respelt(&warning),))?;
    }
    match outcome {
        Ok(result) => result.map_err(to_python),
        Err(panic) => {
            let text = panic.downcast_ref::<String>().map(String::as_str);
            Err(internal_error(text.or(panic.downcast_ref().copied()).unwrap_or("no message")))
        }
    }
}

fn internal_error(cause: &str) -> PyErr {
    PyRuntimeError::new_err(format!("a fault in Bijecta, which is worth reporting: {cause}"))
}
