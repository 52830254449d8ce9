//! `bijecta encode`, `decode` and `convert`.

mod convert;
mod encode;

use std::path::PathBuf;

use anyhow::{Context, Result};
use bijecta::map_io::{self, Format};
pub use convert::{Convert, Decode};
pub use encode::Encode;

use crate::map_files::{MapFile, plain};
use crate::say;

/// A file to read, in any format.
#[derive(clap::Args)]
struct Input {
    /// Maps or a mesh: planar-code, edge-code, plantri-ascii, text, json, obj, off, ply or bjm;
    /// `-` is standard input
    #[arg(value_name = "IN")]
    path: PathBuf,

    /// The format of IN [default: told from its content]
    #[arg(long, value_name = "F", value_parser = format_called)]
    from: Option<Format>,
}

impl Input {
    fn open(&self) -> Result<MapFile> {
        MapFile::open(&self.path, self.from)
    }
}

fn format_called(name: &str) -> Result<Format> {
    let name = name.to_ascii_lowercase();
    let fits = |format: &Format| format.name() == name || format.extensions().contains(&&*name);
    Format::ALL.iter().copied().find(fits).context("there is no such format")
}

/// Why item `number` of `file` was not written.
fn refusal(file: &MapFile, number: u64, error: map_io::Error) -> anyhow::Error {
    let is_one_mesh = file.reader.format().holds_meshes() && file.reader.format() != Format::Bjm;
    match error {
        map_io::Error::Io(_) => plain(error),
        _ if is_one_mesh => plain(error).context(file.name.clone()),
        _ => plain(error).context(format!("{}: map {number}", file.name)),
    }
}

/// Warns of the kinds of data that the input has and the output lacks.
fn warn_of_losses<'a>(kinds: impl Iterator<Item = &'a str>) {
    let kinds: Vec<&str> = kinds.collect();
    if !kinds.is_empty() {
        say(format_args!("warning: not stored: {}", kinds.join(", ")));
    }
}
