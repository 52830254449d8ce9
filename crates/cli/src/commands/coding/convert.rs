//! `bijecta convert`, and `decode`, which converts from `.bjm`.

use std::path::{Path, PathBuf};

use anyhow::{Result, bail, ensure};
use bijecta::catalogue::{self, Format, Kind, PICTURE_FORMATS, number};
use bijecta::draw::Style;
use bijecta::map_io::{self, Item, Positions, Writer};

use super::{Input, holds_one_mesh, refusal, warn_of_losses};
use crate::map_files::{MapFile, check_start, plain};
use crate::messages::{warn, warn_of_idle};
use crate::saved::{self, OfFamily, Saved};
use crate::streams;

const DECODE_EXAMPLES: &str = "\
Examples:
  bijecta decode triangulations.bjm --format planar-code -o triangulations.pc
  bijecta decode bunny.bjm -o bunny.ply
  bijecta decode frames.bjm --start 2 --count 1 -o third.ply";

const CONVERT_EXAMPLES: &str = "\
Examples:
  plantri 10 | bijecta convert - --format json
  bijecta convert bunny.obj --format ply-binary -o bunny.ply
  bijecta convert trees.txt --family plane-tree -o trees.nwk
  bijecta sample quartic-map --size 50 | bijecta convert - --format pd";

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
        let name = streams::name(&self.input.path);
        saved::read(&request, &self.input.path, |objects| self.target.pick(objects, &name, &format))
    }
}

// Which items are written, where and how.
#[derive(clap::Args)]
struct Target {
    /// Leave out this many objects or meshes at the start of the file
    #[arg(long, value_name = "I", default_value = "0", value_parser = number::parse::<usize>)]
    start: usize,

    /// Write at most this many [default: all]
    #[arg(long, value_name = "K", value_parser = number::parse::<usize>)]
    count: Option<usize>,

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
        let mut file = open()?;
        file.wanted = self.start..self.start.saturating_add(self.count.unwrap_or(usize::MAX));
        match format.name().parse::<map_io::Format>() {
            // A mesh need not be a map to be read.
            _ if format.name() == "none" => streams::write_to(output, |_| {
                while file.next_item()?.is_some() {}
                Ok(())
            }),
            // DOT, edge lists and the like keep no more than the graph of each component.
            Ok(map_io::Format::EdgeList) | Err(_) => self.copy(&mut file.maps(), &format),
            Ok(format) => copy_items(file, is_said.then_some(format), output),
        }
    }

    /// Writes those `objects` of the file with this `name` that `--start` and `--count` choose.
    fn pick(&self, objects: Saved, name: &str, format: &Format) -> Result<()> {
        let mut skipped = 0;
        for object in (&mut *objects).take(self.start) {
            object?;
            skipped += 1;
        }
        let mut rest = objects.peekable();
        if rest.peek().is_none() {
            check_start(self.start, skipped, name)?;
        }
        self.copy(&mut rest.take(self.count.unwrap_or(usize::MAX)), format)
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
    let holds_one = holds_one_mesh(format);
    let (mut had_positions, mut lacked_positions) = (false, false);
    streams::write_to(output, |out| {
        let mut writer = Writer::new(out, format);
        while let Some(item) = next.take() {
            let is_mesh = matches!(item, Item::Mesh(_));
            writer.write(&item).map_err(|error| refusal(&file, is_mesh, error))?;
            if let Item::Mesh(mesh) = item {
                let is_bare = matches!(mesh.positions(), Positions::Unknown(_));
                (had_positions, lacked_positions) =
                    (had_positions | !is_bare, lacked_positions | is_bare);
            }
            next = file.next_item()?;
            ensure!(
                next.is_none() || !holds_one,
                "{}: {format} holds one map or mesh, not several; choose one with --start I \
                 --count 1, where I counts from 0",
                file.name
            );
        }
        writer.finish().map_err(plain)
    })?;
    let positions = (had_positions && !format.holds_meshes()).then_some("positions");
    warn_of_losses(positions.into_iter().chain(file.reader.ignored()));
    if lacked_positions && holds_one {
        warn("the mesh has no positions, so its vertices are put on a sphere");
    }
    Ok(())
}
