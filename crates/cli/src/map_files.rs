//! Reading files of maps and meshes.

use std::io::Read;
use std::ops::Range;
use std::path::{Path, PathBuf};

use anyhow::{Result, anyhow, bail, ensure};
use bijecta::catalogue::{self, AnyObject, ErrorKind};
use bijecta::map_io::{self, Format, Item, Reader};
use bijecta::maps::PlanarMap;

use crate::messages::warn;
use crate::{proof, streams};

/// So many maps at the start of a text file are looked at for signs that they are something else.
const MAPS_DOUBTED: usize = 100;

/// Unwraps a failure of the stream, so that a closed pipe is seen for what it is.
pub fn plain(error: map_io::Error) -> anyhow::Error {
    match error {
        map_io::Error::Io(error) => error.into(),
        other => other.into(),
    }
}

/// A file of maps or meshes that is being read. Its errors start with its name.
pub struct MapFile {
    pub name: String,
    pub reader: Reader<Box<dyn Read>>,
    /// Where to write the proof, should a graph not be planar.
    pub proof: Option<PathBuf>,
    /// The places, from 0, of the items that are wanted.
    pub wanted: Range<usize>,
    /// The number of items that have been read, wanted or not.
    pub count: usize,
    doubt: Doubt,
}

/// Whether a file might hold other objects, which are only read when their family is named.
#[derive(Clone, Copy)]
struct Doubt {
    /// What the user can do about it, or nothing if there is no doubt.
    advice: Option<&'static str>,
    maps_left: usize,
}

impl MapFile {
    /// Opens `path`, or standard input for `-`. Without a `format`, the content tells it, and
    /// there is this `advice` in case it is not a map at all.
    pub fn open(path: &Path, format: Option<Format>, advice: Option<&'static str>) -> Result<Self> {
        let (name, stream) = (streams::name(path), streams::open(path)?);
        let named = path.extension().and_then(|extension| extension.to_str()?.parse().ok());
        let is_table =
            path.extension().is_some_and(|extension| extension == "csv" || extension == "tsv");
        let is_sure =
            format.is_some() || is_table || named.is_some_and(|f| !is_shared_with_other_objects(f));
        let mut doubt = Doubt { advice: advice.filter(|_| !is_sure), maps_left: MAPS_DOUBTED };
        let reader = match format {
            Some(format) => Reader::with_format(stream, format),
            None => Reader::with_name(stream, path),
        };
        let reader = reader.map_err(|error| anyhow!(doubt.explain(&name, &error)))?;
        if !is_shared_with_other_objects(reader.format()) {
            doubt.maps_left = 0;
            // A few numbers may be taken for any of these.
            let is_loose = matches!(
                reader.format(),
                Format::PlantriAscii | Format::Off | Format::EdgeList | Format::Pd
            );
            doubt.advice.take_if(|_| !is_loose);
        } else if reader.format() == Format::Json {
            doubt.maps_left = 0;
        }
        Ok(Self { name, reader, proof: None, wanted: 0..usize::MAX, count: 0, doubt })
    }

    pub fn next_item(&mut self) -> Result<Option<Item>> {
        while self.count < self.wanted.end {
            let item = self.reader.next().transpose();
            let Some(item) = self.report(item).map_err(|message| anyhow!(message))? else {
                check_start(self.wanted.start, self.count, &self.name)?;
                break;
            };
            if let Item::Map(map) = &item {
                self.doubt.look_at(map, &self.name);
            }
            self.count += 1;
            if self.count > self.wanted.start {
                return Ok(Some(item));
            }
        }
        Ok(None)
    }

    /// Every map. A mesh gives one for each component, with its holes as faces.
    pub fn maps(mut self) -> impl Iterator<Item = catalogue::Result<AnyObject>> {
        let invalid = |error| catalogue::Error::new(ErrorKind::Invalid, format!("{error:#}"));
        std::iter::from_fn(move || self.next_maps().transpose()).flat_map(move |maps| match maps {
            Ok(maps) => maps.into_iter().map(|map| Ok(AnyObject::new(map))).collect(),
            Err(error) => vec![Err(invalid(error))],
        })
    }

    /// The maps of the next item.
    fn next_maps(&mut self) -> Result<Option<Vec<PlanarMap>>> {
        match self.next_item()? {
            None => Ok(None),
            Some(Item::Map(map)) => Ok(Some(vec![map])),
            Some(Item::Mesh(mesh)) => {
                self.report(mesh.to_maps()).map(Some).map_err(|message| anyhow!(message))
            }
            Some(_) => bail!("{}: item {} is neither a map nor a mesh", self.name, self.count),
        }
    }

    /// Gives the reader's warnings, and turns an error into its message.
    fn report<T>(&mut self, outcome: Result<T, map_io::Error>) -> Result<T, String> {
        for warning in self.reader.take_warnings() {
            // Any two words on each line may be taken for edges, such as the text of small trees.
            let is_guess =
                self.reader.format() == Format::EdgeList && self.reader.vertex_names().is_some();
            match self.doubt.advice.take_if(|_| is_guess) {
                Some(advice) => {
                    warn(format_args!("{}: {warning}; if this is no graph, {advice}", self.name))
                }
                None => warn(format_args!("{}: {warning}", self.name)),
            }
        }
        outcome.map_err(|error| match &error {
            map_io::Error::NotPlanar { proof, .. } => {
                format!("{}: {error}; {}", self.name, proof::save(proof, self.proof.as_deref()))
            }
            _ => self.doubt.explain(&self.name, &error),
        })
    }
}

/// Refuses a `--start` that leaves out all the `count` items of the file with this `name`.
pub fn check_start(start: usize, count: usize, name: &str) -> Result<()> {
    ensure!(
        start == 0 || start < count,
        "--start {start} leaves nothing: it counts from 0, and {name} has only {count}"
    );
    Ok(())
}

fn is_shared_with_other_objects(format: Format) -> bool {
    matches!(format, Format::Text | Format::Json)
}

impl Doubt {
    fn explain(self, name: &str, error: &map_io::Error) -> String {
        match (error, self.advice) {
            (map_io::Error::Io(error), _) => format!("cannot read {name}: {error}"),
            (_, Some(advice)) => format!("{name}: {error}; if these are not maps, {advice}"),
            (_, None) => format!("{name}: {error}"),
        }
    }

    /// The text of a map is a permutation of its darts, and many a permutation is a map. But maps
    /// are written in canonical form, which a long permutation has next to no chance of having.
    fn look_at(&mut self, map: &PlanarMap, name: &str) {
        let Some(advice) = self.advice.filter(|_| self.maps_left > 0) else { return };
        self.maps_left -= 1;
        if map.rotation() != map.canonical().rotation() {
            self.maps_left = 0;
            warn(format_args!(
                "{name}: the lines are read as maps, but they could be permutations; {advice}"
            ));
        }
    }
}
