//! `bijecta convert`, and `decode`, which converts from `.bjm`.

use std::path::{Path, PathBuf};

use anyhow::{Result, bail};
use bijecta::map_io::{self, Item, Positions, Writer};
use bijecta::maps::PlanarMap;

use super::{Input, format_called, refusal, warn_of_losses};
use crate::format::Format;
use crate::map_files::{MapFile, plain};
use crate::object::AnyObject;
use crate::{pictures, say, streams};

const DECODE_EXAMPLES: &str = "\
Examples:
  bijecta decode triangulations.bjm --format planar-code -o triangulations.pc
  bijecta decode bunny.bjm -o bunny.ply";

const CONVERT_EXAMPLES: &str = "\
Examples:
  plantri 10 | bijecta convert - --format json
  bijecta convert bunny.obj --format ply-binary -o bunny.ply
  bijecta sample quartic-map --size 50 | bijecta convert - --format pd";

/// Read the maps or meshes of a .bjm file back
#[derive(clap::Args)]
#[command(after_help = DECODE_EXAMPLES)]
pub struct Decode {
    /// A file that `encode` or `sample` wrote; `-` is standard input
    #[arg(value_name = "IN.bjm")]
    path: PathBuf,

    #[command(flatten)]
    target: Target,
}

impl Decode {
    pub fn run(self) -> Result<()> {
        self.target.write(|| MapFile::open(&self.path, Some(map_io::Format::Bjm)))
    }
}

/// Write the maps or the mesh of a file in another format
#[derive(clap::Args)]
#[command(after_help = CONVERT_EXAMPLES)]
pub struct Convert {
    #[command(flatten)]
    input: Input,

    #[command(flatten)]
    target: Target,
}

impl Convert {
    pub fn run(self) -> Result<()> {
        self.target.write(|| self.input.open())
    }
}

/// Where and how the items are written.
#[derive(clap::Args)]
struct Target {
    #[arg(long, value_name = "F", help = format_help())]
    format: Option<String>,

    /// Replace this file, once the output is complete; its extension gives the format
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

fn format_help() -> String {
    let names: Vec<&str> = Format::of::<PlanarMap>().iter().map(|format| format.name).collect();
    format!("{} [default: text for maps, obj for a mesh]", names.join(", "))
}

impl Target {
    /// Checks the options before it opens the input, which may wait for a pipe.
    fn write(&self, open: impl FnOnce() -> Result<MapFile>) -> Result<()> {
        let (name, output) = (self.format.as_deref(), self.output.as_deref());
        let wanted = Format::wanted(name, output);
        if let Some(picture) = wanted.as_deref().filter(|name| pictures::FORMATS.contains(name)) {
            bail!("{picture} is a picture; use `bijecta draw`");
        }
        let format = Format::choose(Format::of::<PlanarMap>(), name, output)?;
        match format_called(format.name) {
            Ok(format) => copy_items(open()?, wanted.and(Some(format)), output),
            Err(_) => copy_graphs(open()?, &format, output),
        }
    }
}

/// Writes every item in a format of `map-io`, or else in the one that suits the first.
fn copy_items(
    mut file: MapFile,
    format: Option<map_io::Format>,
    output: Option<&Path>,
) -> Result<()> {
    let mut next = file.next_item()?;
    let is_mesh = matches!(next, Some(Item::Mesh(_)));
    let format = format.unwrap_or(if is_mesh { map_io::Format::Obj } else { map_io::Format::Text });
    let (mut had_positions, mut lacked_positions) = (false, false);
    streams::write_to(output, |out| {
        let (mut writer, mut number) = (Writer::new(out, format), 0);
        while let Some(item) = next.take() {
            number += 1;
            writer.write(&item).map_err(|error| refusal(&file, number, error))?;
            if let Item::Mesh(mesh) = item {
                let is_bare = matches!(mesh.positions(), Positions::Unknown(_));
                (had_positions, lacked_positions) =
                    (had_positions | !is_bare, lacked_positions | is_bare);
            }
            next = file.next_item()?;
        }
        writer.finish().map_err(plain)
    })?;
    let positions = (had_positions && !format.holds_meshes()).then_some("positions");
    warn_of_losses(positions.into_iter().chain(file.reader.ignored()));
    if lacked_positions && format.holds_meshes() && format != map_io::Format::Bjm {
        say("warning: the mesh has no positions, so its vertices are put on a sphere");
    }
    Ok(())
}

/// Writes every map in a format that keeps no more than its graph, such as DOT.
fn copy_graphs(file: MapFile, format: &Format, output: Option<&Path>) -> Result<()> {
    streams::write_to(output, |out| {
        let mut outcome = Ok(());
        let maps = file.maps().map_while(|map| map.map_err(|error| outcome = Err(error)).ok());
        format.write(&mut maps.map(|map| Box::new(map) as AnyObject), out)?;
        outcome
    })
}
