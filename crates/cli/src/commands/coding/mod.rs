//! `bijecta encode`, `decode` and `convert`.

mod convert;
mod encode;
mod report;

use std::path::PathBuf;

use anyhow::{Context, Result, ensure};
use bijecta::map_io::{self, Format};
pub use convert::{Convert, Decode};
pub use encode::Encode;

use crate::map_files::{MapFile, plain};
use crate::messages::warn;
use crate::streams;

// A file to read, in any format.
#[derive(clap::Args)]
struct Input {
    /// Maps, graphs or a mesh: planar-code, edge-code, plantri-ascii, text, json, graph6, sparse6,
    /// edge-list, pd, obj, off, ply or bjm; `-` is standard input
    #[arg(value_name = "IN")]
    path: PathBuf,

    /// The format of IN [default: told from its content]
    #[arg(long, value_name = "F")]
    from: Option<String>,

    /// If a graph is not planar, write the Kuratowski subgraph that proves it, as JSON
    #[arg(long, value_name = "FILE")]
    proof: Option<PathBuf>,
}

impl Input {
    /// There is this `advice` in case the file is not about maps at all.
    fn open(&self, advice: Option<&'static str>) -> Result<MapFile> {
        let format =
            self.from.as_deref().map(str::parse::<Format>).transpose().context("--from")?;
        let is_input = |proof: &PathBuf| *proof != *"-" && streams::is_same_file(proof, &self.path);
        ensure!(!self.proof.as_ref().is_some_and(is_input), "--proof needs a file of its own");
        let mut file = MapFile::open(&self.path, format, advice)?;
        file.proof.clone_from(&self.proof);
        Ok(file)
    }
}

/// Whether a file in this `format` is one mesh, and cannot hold another.
fn holds_one_mesh(format: Format) -> bool {
    format.holds_meshes() && format != Format::Bjm
}

/// Why the latest item of `file`, which may be a mesh, was not written.
fn refusal(file: &MapFile, is_mesh: bool, error: map_io::Error) -> anyhow::Error {
    let noun = if is_mesh { "mesh" } else { "map" };
    match error {
        map_io::Error::Io(_) => plain(error),
        _ if holds_one_mesh(file.reader.format()) => plain(error).context(file.name.clone()),
        _ => plain(error).context(format!("{}: {noun} {}", file.name, file.count)),
    }
}

/// Warns of the kinds of data that the input has and the output lacks.
fn warn_of_losses<'a>(kinds: impl Iterator<Item = &'a str>) {
    let kinds: Vec<&str> = kinds.collect();
    if !kinds.is_empty() {
        warn(format_args!("not stored: {}", kinds.join(", ")));
    }
}
