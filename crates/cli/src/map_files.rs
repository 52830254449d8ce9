//! The file formats of planar maps.

use std::borrow::Borrow;
use std::io::{Read, Write};
use std::path::Path;

use anyhow::{Result, anyhow};
use bijecta::map_io::{self, Item, Reader, Writer};
use bijecta::maps::PlanarMap;

use crate::format::Format;
use crate::object::{AnyObject, FileReader};
use crate::streams;

/// The formats of `map-io`, but for text and JSON, which every object has.
pub fn formats() -> Vec<Format> {
    let others = map_io::Format::ALL.iter().copied();
    let others = others.filter(|f| !matches!(f, map_io::Format::Text | map_io::Format::Json));
    others.map(adapt).collect()
}

fn adapt(format: map_io::Format) -> Format {
    let (name, extensions) = (format.name(), format.extensions());
    if format.is_line_per_map() {
        Format::each(name, extensions, move |map: &PlanarMap, out| write([map], format, out))
    } else {
        Format::all::<PlanarMap>(name, extensions, move |maps, out| write(maps, format, out))
    }
}

fn write(
    maps: impl IntoIterator<Item: Borrow<PlanarMap>>,
    format: map_io::Format,
    out: &mut dyn Write,
) -> Result<()> {
    let mut writer = Writer::new(out, format);
    let written = maps.into_iter().try_for_each(|map| writer.write_map(map.borrow()));
    written.and_then(|()| writer.finish()).map_err(plain)
}

/// Unwraps a failure of the stream, so that a closed pipe is seen for what it is.
pub fn plain(error: map_io::Error) -> anyhow::Error {
    match error {
        map_io::Error::Io(error) => error.into(),
        other => other.into(),
    }
}

pub fn reader() -> Option<FileReader> {
    Some(|file| match Reader::new(file) {
        Ok(reader) => Box::new(reader.maps().map(|map| Ok(Box::new(map?) as AnyObject))),
        Err(error) => Box::new(std::iter::once(Err(error.into()))),
    })
}

/// A file of maps or meshes that is being read. Its errors start with its name.
pub struct MapFile {
    pub name: String,
    pub reader: Reader<Box<dyn Read>>,
}

impl MapFile {
    /// Opens `path`, or standard input for `-`. Without a `format`, the content tells it.
    pub fn open(path: &Path, format: Option<map_io::Format>) -> Result<Self> {
        let name = streams::name(path);
        let stream = streams::open(path)?;
        let reader = match format {
            Some(format) => Reader::with_format(stream, format),
            None => Reader::new(stream),
        };
        Ok(Self { reader: reader.map_err(|error| in_file(&name, error))?, name })
    }

    pub fn next_item(&mut self) -> Result<Option<Item>> {
        self.reader.next().transpose().map_err(|error| in_file(&self.name, error))
    }

    /// Every map. A mesh gives one for each component, with its holes as faces.
    pub fn maps(self) -> impl Iterator<Item = Result<PlanarMap>> {
        self.reader.maps().map(move |map| map.map_err(|error| in_file(&self.name, error)))
    }
}

fn in_file(name: &str, error: map_io::Error) -> anyhow::Error {
    match error {
        map_io::Error::Io(error) => anyhow!("cannot read {name}: {error}"),
        other => anyhow!("{name}: {other}"),
    }
}
