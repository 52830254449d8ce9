//! Files and standard streams.

mod destination;
mod draft;
pub mod waiting;

use std::fs::File;
use std::io::{self, BufWriter, IsTerminal, Read, Write};
use std::path::Path;

use anyhow::{Context, Result};
use bijecta::catalogue::{self, ErrorKind};

use self::destination::{Destination, Identity};
use self::draft::Draft;

/// Whether output to `path` appears on a terminal.
pub fn is_terminal(path: Option<&Path>) -> bool {
    named_file(path).is_none() && io::stdout().is_terminal()
}

fn named_file(path: Option<&Path>) -> Option<&Path> {
    path.filter(|&path| path != "-")
}

/// Lets `fill` write to `path`, or to standard output for none or `-`.
///
/// The output goes where the shell's `>` would send it, but a regular file changes only if
/// everything succeeds.
pub fn write_to<T>(
    path: Option<&Path>,
    fill: impl FnOnce(&mut dyn Write) -> Result<T>,
) -> Result<T> {
    let Some(path) = named_file(path) else {
        return buffered(&mut standard_output(), "the output", fill);
    };
    let name = path.display().to_string();
    let failed = || format!("cannot write {name}");
    match Destination::open(path).with_context(failed)? {
        Destination::Stream(mut stream) => buffered(&mut stream, &name, fill),
        Destination::Regular { path, old } => {
            let mut draft = Draft::new(path, old).with_context(failed)?;
            let result = buffered(draft.file(), &name, fill)?;
            draft.commit().with_context(failed)?;
            Ok(result)
        }
    }
}

/// Standard output, if possible without the standard library's buffer of lines, which searches all
/// that is written for its last newline.
fn standard_output() -> Box<dyn Write> {
    // What was printed before must come first.
    #[cfg(unix)]
    if io::stdout().flush().is_ok()
        && let Ok(descriptor) = std::os::fd::AsFd::as_fd(&io::stdout()).try_clone_to_owned()
    {
        return Box::new(File::from(descriptor));
    }
    Box::new(io::stdout().lock())
}

/// Whether two outputs would go to one file, which need not exist yet. `-` is standard output.
pub fn is_same_file(first: &Path, second: &Path) -> bool {
    let identity = |path| Identity::of(named_file(Some(path)).unwrap_or("/dev/stdout".as_ref()));
    first == second || matches!((identity(first), identity(second)), (Ok(a), Ok(b)) if a == b)
}

fn buffered<T>(
    stream: &mut dyn Write,
    name: &str,
    fill: impl FnOnce(&mut dyn Write) -> Result<T>,
) -> Result<T> {
    let mut out = BufWriter::with_capacity(1 << 16, stream);
    let result = fill(&mut out).and_then(|result| Ok(out.flush().map(|()| result)?));
    // Errors of reading come with their own context, so a bare one is an error of writing.
    result.map_err(as_failure_of_stream).map_err(|error| match error.chain().next() {
        Some(cause) if cause.is::<io::Error>() => error.context(format!("cannot write {name}")),
        _ => error,
    })
}

/// Unwraps a failure to write, so that a closed pipe is seen for what it is.
fn as_failure_of_stream(error: anyhow::Error) -> anyhow::Error {
    match error.downcast_ref().map(catalogue::Error::kind) {
        Some(ErrorKind::Writing(kind)) => io::Error::new(kind, error.to_string()).into(),
        _ => error,
    }
}

/// What messages call the input `path`.
pub fn name(path: &Path) -> String {
    if path == "-" { "standard input".into() } else { path.display().to_string() }
}

/// Opens `path` for reading, or standard input for `-`.
pub fn open(path: &Path) -> Result<Box<dyn Read>> {
    let Some(path) = named_file(Some(path)) else {
        return Ok(Box::new(io::stdin().lock()));
    };
    Ok(Box::new(File::open(path).with_context(|| format!("cannot read {}", path.display()))?))
}
