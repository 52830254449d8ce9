//! Reading the maps and meshes of a file in any format.

use std::io::Read;
use std::path::Path;

use bijecta_maps::PlanarMap;

use crate::bjm::Decoder;
use crate::error::{Result, invalid, require};
use crate::graphs::edge_list::{Columns, EdgeLists};
use crate::graphs::nauty;
use crate::graphs::plain::{Graph, Names, Numbered, Turn};
use crate::input::{Lines, bytes, peek, words};
use crate::mesh::{Ignored, obj, off, ply};
use crate::opening::{self, Input};
use crate::plantri::{ascii, edge_code, planar_code};
use crate::rotations::Rotations;
use crate::warnings::Warnings;
use crate::{Error, Format, Item, detect, native, pd};

/// The items of a file, one at a time. It ends after the first error.
///
/// Files of maps are streamed, and the reader does its own buffering. Memory grows with the bytes
/// that have been read, except that a mesh in a `.bjm` file can expand enormously: the size that it
/// promises is checked against the free memory first.
///
/// ```
/// use bijecta_map_io::{Format, Reader};
///
/// let reader = Reader::new(&b"4 bcd,adc,abd,acb\n3 bc,ca,ab\n"[..])?;
/// assert_eq!(reader.format(), Format::PlantriAscii);
/// for map in reader.maps() {
///     assert!(map?.face_degrees().all(|degree| degree == 3));
/// }
/// # Ok::<(), bijecta_map_io::Error>(())
/// ```
#[derive(Debug)]
pub struct Reader<R> {
    lines: Lines<Input<R>>,
    format: Format,
    decoder: Option<Decoder>,
    /// The number of items so far.
    count: u64,
    ended: bool,
    ignored: Ignored,
    warnings: Warnings,
    latest: Latest,
    /// The layout of an edge list, once its first row has been read.
    columns: Option<Columns>,
    /// The maps of the latest mesh that [`next_map`](Self::next_map) has yet to give.
    components: std::vec::IntoIter<PlanarMap>,
}

/// The latest map, as its file numbers it.
#[derive(Debug)]
enum Latest {
    None,
    Vertices(Rotations),
    Darts(PlanarMap),
    Numbered(Numbered),
}

impl<R: Read> Reader<R> {
    /// A reader that tells the format from the content.
    ///
    /// # Errors
    ///
    /// If the stream fails, is empty, or is in no format that can be read.
    pub fn new(input: R) -> Result<Self> {
        Self::open(input, None, "")
    }

    /// A reader that tells the format from the content, and where that does not decide, from the
    /// extension of the file's `name`.
    ///
    /// # Errors
    ///
    /// As for [`new`](Self::new).
    pub fn with_name(input: R, name: impl AsRef<Path>) -> Result<Self> {
        let extension = name.as_ref().extension().unwrap_or_default();
        Self::open(input, None, &extension.to_string_lossy().to_ascii_lowercase())
    }

    /// A reader of one format. A plantri header may be left out, and where one states a byte
    /// order, that holds.
    ///
    /// # Errors
    ///
    /// If the stream fails, or its header is that of another format.
    pub fn with_format(input: R, format: Format) -> Result<Self> {
        Self::open(input, Some(format), "")
    }

    fn open(input: R, format: Option<Format>, extension: &str) -> Result<Self> {
        let mut warnings = Warnings::default();
        let (mut lines, format) = opening::open(input, format, extension, &mut warnings)?;
        let decoder =
            (format == Format::Bjm).then(|| Decoder::open(&mut lines.input)).transpose()?;
        Ok(Self {
            lines,
            format,
            decoder,
            count: 0,
            ended: false,
            ignored: Ignored::default(),
            warnings,
            latest: Latest::None,
            columns: None,
            components: Vec::new().into_iter(),
        })
    }

    /// The format of the file. [`Format::Ply`] may turn into [`Format::PlyBinary`] once the mesh
    /// has been read.
    pub fn format(&self) -> Format {
        self.format
    }

    /// The kinds of data that have been passed over so far, such as "normals", in alphabetical
    /// order.
    pub fn ignored(&self) -> impl Iterator<Item = &str> {
        self.ignored.0.iter().map(String::as_str)
    }

    /// What the reader has had to assume or to drop since the last call, such as that an embedding
    /// was computed. Each warning is one line, and comes once for a file. One may explain an error.
    pub fn take_warnings(&mut self) -> Vec<String> {
        std::mem::take(&mut self.warnings.fresh)
    }

    /// If the latest item is a map, how writing it renumbers its vertices. Linear time.
    ///
    /// Entry `i` is the file's number, from 0, of the vertex that is number `i` in the plantri,
    /// nauty and mesh formats. A file that lists darts has the numbers of [`PlanarMap::vertices`].
    /// An edge list has its numbers in increasing order, or else its names in order of appearance.
    /// A PD code has the places of its crossings.
    pub fn vertex_order(&self) -> Option<Vec<u32>> {
        match &self.latest {
            Latest::None => None,
            Latest::Vertices(lists) => Some(lists.vertex_order()),
            Latest::Darts(map) => Some(Rotations::vertex_order_of(map)),
            Latest::Numbered(Numbered { map, numbers, .. }) => {
                let order = Rotations::vertex_order_of(map).into_iter();
                Some(order.map(|vertex| numbers[vertex as usize]).collect())
            }
        }
    }

    /// The file's name for each vertex of the [`vertex_order`](Self::vertex_order), if the latest
    /// item is an edge list whose vertices are not just the numbers from 0 or from 1. Linear time.
    pub fn vertex_names(&self) -> Option<Vec<String>> {
        let Latest::Numbered(Numbered { names: Names::Listed(names), .. }) = &self.latest else {
            return None;
        };
        Some(
            self.vertex_order()?.iter().map(|&vertex| names[vertex as usize].to_string()).collect(),
        )
    }

    /// Every map of the file. A mesh gives the [maps](crate::Mesh::to_maps) of its components.
    pub fn maps(mut self) -> impl Iterator<Item = Result<PlanarMap>> {
        std::iter::from_fn(move || self.next_map())
    }

    /// The next of the [`maps`](Self::maps), for a caller that still needs the reader.
    pub fn next_map(&mut self) -> Option<Result<PlanarMap>> {
        loop {
            if let Some(map) = self.components.next() {
                return Some(Ok(map));
            }
            let maps = match self.next()? {
                Ok(Item::Map(map)) => return Some(Ok(map)),
                Ok(Item::Mesh(mesh)) => mesh.to_maps(),
                Err(error) => Err(error),
            };
            match maps {
                Ok(maps) => self.components = maps.into_iter(),
                Err(error) => return Some(Err(error)),
            }
        }
    }

    fn read(&mut self) -> Result<Option<Item>> {
        self.count += 1;
        self.latest = Latest::None;
        let (count, format) = (self.count, self.format);
        let item = if let Some(decoder) = &mut self.decoder {
            decoder.next(&mut self.lines.input).map_err(|e| e.at(format_args!("record {count}")))?
        } else if format.holds_meshes() {
            self.ended = true;
            Some(self.read_mesh()?)
        } else if format.is_plantri_code() {
            self.read_code().map_err(|error| error.at(format_args!("map {count}")))?
        } else if format == Format::EdgeList {
            self.read_edge_list()?
        } else {
            self.read_line().map_err(|error| error.at(self.lines.place()))?
        };
        if let (Some(Item::Map(map)), Latest::None) = (&item, &self.latest) {
            self.latest = Latest::Darts(map.clone());
        }
        Ok(item)
    }

    fn read_mesh(&mut self) -> Result<Item> {
        let (lines, ignored) = (&mut self.lines, &mut self.ignored);
        Ok(Item::Mesh(match self.format {
            Format::Obj => obj::read(lines, ignored)?,
            Format::Off => {
                // Counts without the keyword may be the first edge of a list with weights.
                let line = lines.content();
                let is_bare =
                    line.first().is_some_and(u8::is_ascii_digit) && words(line).count() == 3;
                off::read(lines, ignored).map_err(|error| match error {
                    Error::Invalid(reason) if is_bare => invalid!(
                        "{reason}; if this is not OFF but a list of edges with weights, give it \
                         the extension .edges, or ask for the format edge-list"
                    ),
                    other => other,
                })?
            }
            _ => {
                let mesh;
                (mesh, self.format) = ply::read(lines, ignored)?;
                mesh
            }
        }))
    }

    fn read_code(&mut self) -> Result<Option<Item>> {
        let input = &mut self.lines.input;
        if peek(input)?.is_none() {
            return Ok(None);
        }
        // Joined files repeat their header. No map starts as one does, and a map that starts with
        // its first byte is longer than it.
        let mut start = Vec::new();
        while start.len() < detect::LONGEST_HEADER
            && start.first().copied().or(peek(input)?) == Some(b'>')
        {
            start.extend(bytes::<1>(input)?);
            if let Some((stated, _)) = detect::header(&start) {
                let keeps_byte_order =
                    stated == Format::PlanarCode && self.format != Format::EdgeCode;
                self.format = if keeps_byte_order { self.format } else { stated };
                start.clear();
                if peek(input)?.is_none() {
                    return Ok(None);
                }
            }
        }
        let input = &mut start.chain(input);
        let lists = match self.format {
            Format::EdgeCode => edge_code::read(input)?,
            format => planar_code::read(input, format)?,
        };
        self.accept(lists).map(Some)
    }

    fn read_line(&mut self) -> Result<Option<Item>> {
        loop {
            let has_line = self.lines.advance()?;
            require!(
                !self.lines.has_zero_tail,
                "the file ends in a run of NUL bytes; it is damaged"
            );
            if !has_line {
                return Ok(None);
            }
            return Ok(Some(match self.format {
                Format::Text => Item::Map(native::read_text(self.lines.content())?),
                Format::Json => Item::Map(native::read_json(&mut self.lines)?),
                Format::Graph6 | Format::Sparse6 => match nauty::read(self.lines.content())? {
                    Some(graph) => self.embed(graph, Turn::Clockwise)?,
                    None => continue,
                },
                Format::Pd | Format::PdAtlas => {
                    let map = pd::read(&mut self.lines, &mut self.warnings)?;
                    self.accept_numbered(map)
                }
                _ => self.accept(ascii::read(self.lines.content())?)?,
            }));
        }
    }

    fn read_edge_list(&mut self) -> Result<Option<Item>> {
        let Self { lines, columns, warnings, .. } = self;
        let Some((graph, line)) = EdgeLists { lines, columns, warnings }.read()? else {
            return Ok(None);
        };
        let item = self.embed(graph, Turn::CounterClockwise);
        item.map(Some).map_err(|error| error.at(format_args!("the edge list from line {line}")))
    }

    fn embed(&mut self, graph: Graph, turn: Turn) -> Result<Item> {
        let (map, format) = (graph.embed(turn)?, self.format);
        self.warnings.once("embedding", || {
            format!(
                "{format} holds only the graph, so an embedding is computed and rooted at the first \
                 edge; a 3-connected graph has no other but its mirror image"
            )
        });
        Ok(self.accept_numbered(map))
    }

    fn accept_numbered(&mut self, numbered: Numbered) -> Item {
        let item = Item::Map(numbered.map.clone());
        self.latest = Latest::Numbered(numbered);
        item
    }

    fn accept(&mut self, lists: Rotations) -> Result<Item> {
        let map = lists.to_map()?;
        self.latest = Latest::Vertices(lists);
        Ok(Item::Map(map))
    }
}

impl<R: Read> Iterator for Reader<R> {
    type Item = Result<Item>;

    fn next(&mut self) -> Option<Result<Item>> {
        if self.ended {
            return None;
        }
        let outcome = self.read().transpose();
        self.ended |= !matches!(outcome, Some(Ok(_)));
        outcome
    }
}
