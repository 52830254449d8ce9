//! Maps from the files that `map-io` reads, plain graphs among them.

use std::io::Read;
use std::path::Path;

use bijecta_core::text::Lines;
use bijecta_core::{Family, Stream, random};
use bijecta_map_io::{self as map_io, Format, Reader};
use bijecta_maps::{PlanarMap, Polyhedra};

use super::numbers::whole_numbers;
use super::record::Wanted;
use super::text::MAX_RECORD;
use crate::error::{Error, ErrorKind, Result};
use crate::object::AnyObject;
use crate::observer::Observer;

/// How many bytes of a file are looked at to tell text from the other formats.
pub const START: usize = 1 << 16;

/// It chooses the roots of graphs that are tested. Nobody is likely to have drawn them with it.
const SEED_FOR_ROOTS: u64 = 0x726f_6f74_7320_6f66;

/// So many roots of a graph that is refused are tried, to see whether the fault is in the root.
const ROOTS_TRIED: usize = 64;

const KEEP_THE_EMBEDDING: &str = "give the maps as text, JSON, planar-code or bjm";

pub struct MapFile<'a> {
    reader: Reader<Box<dyn Read + 'a>>,
    wanted: Wanted<'a>,
    observer: &'a dyn Observer,
    number: u64,
    /// Whether the maps are samples for a test of uniformity.
    pub is_tested: bool,
    has_warned: bool,
}

impl<'a> MapFile<'a> {
    pub fn new(
        wanted: Wanted<'a>,
        observer: &'a dyn Observer,
        stream: Box<dyn Read + 'a>,
        name: &Path,
    ) -> Result<Self> {
        let reader = Reader::with_name(stream, name).map_err(unread)?;
        Ok(Self { reader, wanted, observer, number: 0, is_tested: false, has_warned: false })
    }

    pub fn keeps_embedding(&self) -> bool {
        self.reader.format().keeps_embedding()
    }

    /// Whether it holds plain graphs or PD codes.
    pub fn is_of_graphs(&self) -> bool {
        let format = self.reader.format();
        !format.keeps_embedding() || matches!(format, Format::Pd | Format::PdAtlas)
    }

    pub fn next_object(&mut self) -> Result<Option<AnyObject>> {
        let map = self.reader.next_map().transpose();
        for warning in self.reader.take_warnings() {
            self.observer.warn(&warning);
        }
        let Some(map) = map.map_err(unread)? else { return Ok(None) };
        self.number += 1;
        if self.keeps_embedding() {
            return self.admit(map).map(Some);
        }
        match (has_one_embedding(&map), self.is_tested) {
            (true, false) => self.admit_graph(map.clone(), &map),
            (true, true) => self.admit_at_random(map),
            (false, false) => self.admit_one_of_several(map),
            (false, true) => {
                let (number, format) = (self.number, self.reader.format());
                let message = format!(
                    "graph {number} is not 3-connected, and {format} does not say which of its \
                     embeddings was drawn; {KEEP_THE_EMBEDDING}"
                );
                Err(Error::new(ErrorKind::Ambiguous, message))
            }
        }
        .map(Some)
    }

    fn admit(&self, map: PlanarMap) -> Result<AnyObject> {
        let refusal =
            |fault| self.wanted.refusal(&format!("object {}", self.number), &fault, false);
        self.wanted.admit(Ok(AnyObject::new(map))).map_err(refusal)
    }

    /// Gives `map` a uniform root and reflection, in place of those that its file has lost.
    fn admit_at_random(&mut self, read: PlanarMap) -> Result<AnyObject> {
        self.warn_once(
            "each graph gets a random root and reflection, so a bias in those goes unseen, and a \
             symmetric graph is expected less often than another",
        );
        let rng = &mut Stream::new(SEED_FOR_ROOTS, self.number);
        let mut map = read.clone();
        if map.dart_count() > 0 {
            let root = random::index(rng, map.dart_count());
            map = if random::coin(rng) { map.mirror() } else { map }.rerooted(root);
        }
        self.admit_graph(map, &read)
    }

    /// Admits a `map` whose root is of our choosing. It is a rooting of the one that was `read`.
    fn admit_graph(&self, map: PlanarMap, read: &PlanarMap) -> Result<AnyObject> {
        self.admit(map).map_err(|error| {
            let mut roots = 0..read.dart_count().min(ROOTS_TRIED);
            if !roots.any(|root| self.admit(read.clone().rerooted(root)).is_ok()) {
                return error;
            }
            let format = self.reader.format();
            let message = format!(
                "this family depends on the root, which {format} does not keep; {KEEP_THE_EMBEDDING}"
            );
            Error::new(ErrorKind::Ambiguous, message)
        })
    }

    /// Admits a `map` whose graph has other embeddings, which may be members where it is not.
    fn admit_one_of_several(&mut self, map: PlanarMap) -> Result<AnyObject> {
        self.warn_once(
            "some graphs are not 3-connected: their faces, and all that is measured on faces, are \
             those of one embedding among several",
        );
        self.admit(map).map_err(|error| {
            let message =
                format!("{error}, in the embedding that was computed; {KEEP_THE_EMBEDDING}");
            Error::new(ErrorKind::Ambiguous, message)
        })
    }

    fn warn_once(&mut self, message: &str) {
        if !std::mem::replace(&mut self.has_warned, true) {
            self.observer.warn(message);
        }
    }
}

fn unread(error: map_io::Error) -> Error {
    match error {
        map_io::Error::Io(error) => Error::reading(error),
        other => other.into(),
    }
}

/// Whether the graph of `map` is a path, a cycle or 3-connected, and so by Whitney's theorem has no
/// other embedding but the mirror image.
fn has_one_embedding(map: &PlanarMap) -> bool {
    map.vertex_degrees().all(|degree| degree <= 2)
        || Polyhedra::with_edges(map.edge_count()).is_ok_and(|polyhedra| polyhedra.contains(map))
}

/// Whether a file with this `start` is text, JSON or lists of numbers, and not in a format of its own.
pub fn is_own_text(
    wanted: Wanted<'_>,
    start: &[u8],
    name: &Path,
    observer: &dyn Observer,
) -> Result<bool> {
    let reads = |text: &str| wanted.kind.parse(text).is_ok();
    if let Ok(mut reader) = Reader::with_name(start, name) {
        match reader.format() {
            Format::Pd => return Ok(is_array_of_maps(start, reads)),
            Format::PdAtlas | Format::Graph6 | Format::Sparse6 | Format::EdgeList => {
                return Ok(false);
            }
            // Where the family is known, its size tells maps with one edge from the edges of a graph.
            _ if wanted.family.is_some() => {}
            _ => reader.take_warnings().iter().for_each(|warning| observer.warn(warning)),
        }
    }
    let mut lines = Lines::new(start, MAX_RECORD)?;
    loop {
        let line = match lines.next_line() {
            Ok(Some((_, line))) => line,
            Ok(None) => return Ok(true),
            Err(_) => return Ok(false),
        };
        if line.is_empty() || line.starts_with("# ") {
            continue;
        }
        let is_edge = line == "0 1" && wanted.parse(line).is_err();
        if line.starts_with("graph ") || is_edge {
            let format = if is_edge { "an edge list of two vertices" } else { "DOT" };
            let message = format!(
                "{format}, which keeps only the graph, is not read as a map; {KEEP_THE_EMBEDDING}"
            );
            return Err(Error::new(ErrorKind::Ambiguous, message));
        }
        // A line this long may have been cut, but it starts as a list of numbers does.
        let words = line.rsplit_once([' ', ',']).filter(|_| line.len() > START / 4);
        let is_long_list = words.is_some_and(|(before, _)| whole_numbers(before, false).is_some());
        return Ok(line.starts_with(['[', '{']) || is_long_list || reads(line));
    }
}

/// Whether a list of lists is a JSON array of maps, and not a PD code. A crossing has four numbers,
/// and no three crossings share an edge, while every map has a dart 0.
fn is_array_of_maps(start: &[u8], reads: impl Fn(&str) -> bool) -> bool {
    let text: String = String::from_utf8_lossy(start).replace('\0', "");
    let Some((_, rows)) = text.split_once('[') else { return false };
    let rows = rows.split('[').skip(1).map(|row| row.split(']').next().unwrap_or(row));
    let mut rows = rows.filter(|row| !row.trim().is_empty()).peekable();
    let Some(first) = rows.peek() else { return false };
    first.split([',', ';']).count() != 4 || rows.take(3).all(|row| reads(&format!("[{row}]")))
}
