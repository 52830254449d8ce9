//! `bijecta convert`, and `decode`, which converts from `.bjm`.

use std::path::{Path, PathBuf};

use anyhow::{Result, bail};
use bijecta::catalogue::{self, Format, Kind, PICTURE_FORMATS};
use bijecta::draw::Style;
use bijecta::map_io::{self, Item, Positions, Writer};

use super::{Input, refusal, warn_of_losses};
use crate::map_files::{MapFile, plain};
use crate::messages::{warn, warn_of_idle};
use crate::saved::{self, OfFamily, Saved};
use crate::streams;

const DECODE_EXAMPLES: &str = "\
Examples:
  bijecta decode triangulations.bjm --format planar-code -o triangulations.pc
  bijecta decode bunny.bjm -o bunny.ply";

const CONVERT_EXAMPLES: &str = "\
Examples:
  plantri 10 | bijecta convert - --format json
  bijecta convert bunny.obj --format ply-binary -o bunny.ply
  bijecta convert trees.txt --family plane-tree -o trees.nwk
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
        self.target.write(|| MapFile::open(&self.path, Some(map_io::Format::Bjm), None))
    }
}

/// Write the objects or the mesh of a file in another format
#[derive(clap::Args)]
#[command(after_help = CONVERT_EXAMPLES)]
pub struct Convert {
    #[command(flatten)]
    input: Input,

    #[command(flatten)]
    family: OfFamily,

    #[command(flatten)]
    target: Target,
}

impl Convert {
    pub fn run(self) -> Result<()> {
        let Some(choice) = &self.family.0 else {
            return self.target.write(|| self.input.open(Some(saved::NAME_THE_FAMILY)));
        };
        let request = saved::request(choice, &self.input.path)?;
        let kind = request.kind()?;
        let is_plain_map = kind.type_name() == catalogue::map_kind().type_name();
        let has_options = self.input.from.is_some() || self.input.proof.is_some();
        if is_plain_map && has_options && !request.limits_members() {
            return self.target.write(|| self.input.open(None));
        }
        let format = self.target.format(&kind)?;
        warn_of_idle(&[("from", self.input.from.is_some())], "here: the content tells the format");
        warn_of_idle(&[("proof", self.input.proof.is_some())], "here; leave --family out");
        request.warn_unless_drawn("objects that are read");
        saved::read(&request, &self.input.path, |objects| self.target.copy(objects, &format))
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
    let mut names = catalogue::map_kind().format_names();
    names.retain(|name| !PICTURE_FORMATS.contains(name));
    let default = "[default: obj for a mesh, else text]";
    format!("For maps: {}; other objects have those of `sample` {default}", names.join(", "))
}

impl Target {
    fn format(&self, kind: &Kind) -> Result<Format> {
        let (name, output) = (self.format.as_deref(), self.output.as_deref());
        let format = kind.choose_format(name, output, &Style::default())?;
        if PICTURE_FORMATS.contains(&format.name()) {
            bail!("{} is a picture; use `bijecta draw`", format.name());
        }
        Ok(format)
    }

    /// Writes maps or meshes. It checks the options before it opens the input, which may wait for
    /// a pipe.
    fn write(&self, open: impl FnOnce() -> Result<MapFile>) -> Result<()> {
        let (format, output) = (self.format(&catalogue::map_kind())?, self.output.as_deref());
        let is_said = self.format.is_some() || output.and_then(Path::extension).is_some();
        match format.name().parse::<map_io::Format>() {
            // DOT, edge lists and the like keep no more than the graph of each component.
            Ok(map_io::Format::EdgeList) | Err(_) => self.copy(&mut open()?.maps(), &format),
            Ok(format) => copy_items(open()?, is_said.then_some(format), output),
        }
    }

    fn copy(&self, objects: Saved, format: &Format) -> Result<()> {
        streams::write_to(self.output.as_deref(), |out| Ok(format.try_write(objects, out)?))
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
        warn("the mesh has no positions, so its vertices are put on a sphere");
    }
    Ok(())
}
