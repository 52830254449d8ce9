//! Writing maps and meshes in any format.

use std::io::Write;

use bijecta_maps::PlanarMap;

use crate::bjm::Encoder;
use crate::error::Result;
use crate::graphs::{edge_list, nauty};
use crate::mesh::{obj, off, ply};
use crate::plantri::{ascii, edge_code, planar_code};
use crate::rotations::Rotations;
use crate::{Error, Format, Item, Mesh, native, pd};

/// Writes maps and meshes in one format. The file is complete only after
/// [`finish`](Self::finish).
///
/// What the format cannot hold is refused with [`Error::Unfit`] before any of it is written. The
/// writes are small, so a file should be wrapped in a [`BufWriter`](std::io::BufWriter).
///
/// ```
/// use bijecta_map_io::{Format, Writer};
///
/// let mut file = Vec::new();
/// let mut writer = Writer::new(&mut file, Format::PlantriAscii);
/// writer.write_map(&"0 2 1 3".parse()?)?;
/// writer.finish()?;
/// assert_eq!(file, b"3 b,ac,b\n");
/// # Ok::<(), bijecta_map_io::Error>(())
/// ```
#[derive(Debug)]
pub struct Writer<W> {
    format: Format,
    state: State<W>,
}

#[derive(Debug)]
enum State<W> {
    Bjm(Encoder<W>),
    /// The one mesh of the file waits for the end, so that refusing a second leaves no output.
    OneMesh(W, Option<Mesh>),
    Maps(Headed<W>),
}

/// A stream whose header is written with its first byte, so that a refusal leaves no output.
#[derive(Debug)]
struct Headed<W> {
    header: &'static [u8],
    out: W,
}

impl<W: Write> Write for Headed<W> {
    fn write(&mut self, bytes: &[u8]) -> std::io::Result<usize> {
        self.out.write_all(std::mem::take(&mut self.header))?;
        self.out.write(bytes)
    }

    fn flush(&mut self) -> std::io::Result<()> {
        self.out.write_all(std::mem::take(&mut self.header))?;
        self.out.flush()
    }
}

impl<W: Write> Writer<W> {
    /// A writer that has written nothing yet.
    pub fn new(out: W, format: Format) -> Self {
        let state = match format {
            Format::Bjm => State::Bjm(Encoder::new(out)),
            _ if format.holds_meshes() => State::OneMesh(out, None),
            Format::EdgeCode => State::Maps(Headed { header: edge_code::HEADER, out }),
            _ => {
                let header = planar_code::HEADERS.iter().find(|(of, _)| *of == format);
                State::Maps(Headed { header: header.map_or(b"", |(_, header)| header), out })
            }
        };
        Self { format, state }
    }

    /// Appends a map or a mesh.
    ///
    /// # Errors
    ///
    /// As for [`write_map`](Self::write_map) and [`write_mesh`](Self::write_mesh).
    pub fn write(&mut self, item: &Item) -> Result<()> {
        match item {
            Item::Map(map) => self.write_map(map),
            Item::Mesh(mesh) => self.write_mesh(mesh),
        }
    }

    /// Appends a map. OBJ, OFF and PLY take it as [`Mesh::from_map`] does.
    ///
    /// # Errors
    ///
    /// If the stream fails, or the format cannot hold the map.
    pub fn write_map(&mut self, map: &PlanarMap) -> Result<()> {
        let out = match &mut self.state {
            State::Bjm(encoder) => return encoder.write_map(map),
            State::OneMesh(..) => return self.write_mesh(&Mesh::from_map(map)?),
            State::Maps(out) => out,
        };
        let lists = || Rotations::of(map);
        match self.format {
            Format::Text => Ok(native::write_text(map, out)?),
            Format::Json => Ok(native::write_json(map, out)?),
            Format::EdgeCode => Ok(edge_code::write(&lists(), out)?),
            Format::PlantriAscii => ascii::write(&lists(), out),
            Format::Graph6 => nauty::write_graph6(&lists(), out),
            Format::Sparse6 => nauty::write_sparse6(&lists(), out),
            Format::EdgeList => edge_list::write(map, out),
            Format::Pd | Format::PdAtlas => pd::write(&lists(), self.format, out),
            format => planar_code::write(&lists(), format, out),
        }
    }

    /// Appends a mesh. The formats for maps take it as [`Mesh::to_map`] does. OBJ, OFF and PLY
    /// give a mesh without positions distinct points on the unit sphere.
    ///
    /// # Errors
    ///
    /// If the stream fails, or the format cannot hold the mesh. OBJ, OFF and PLY hold only one.
    pub fn write_mesh(&mut self, mesh: &Mesh) -> Result<()> {
        match &mut self.state {
            State::Bjm(encoder) => encoder.write_mesh(mesh).map(drop),
            State::OneMesh(_, Some(_)) => Err(not_one_mesh(self.format, "several")),
            State::OneMesh(_, slot) => {
                *slot = Some(mesh.clone());
                Ok(())
            }
            State::Maps(_) => self.write_map(&mesh.to_map()?),
        }
    }

    /// Ends the file and flushes the stream.
    ///
    /// # Errors
    ///
    /// If the stream fails, or OBJ, OFF or PLY was given nothing to hold.
    pub fn finish(self) -> Result<()> {
        match self.state {
            State::Bjm(encoder) => encoder.finish().map(drop),
            State::OneMesh(_, None) => Err(not_one_mesh(self.format, "none")),
            State::OneMesh(mut out, Some(mesh)) => {
                match self.format {
                    Format::Obj => obj::write(&mesh, &mut out)?,
                    Format::Off => off::write(&mesh, &mut out)?,
                    format => ply::write(&mesh, format, &mut out)?,
                }
                Ok(out.flush()?)
            }
            State::Maps(mut out) => Ok(out.flush()?),
        }
    }
}

fn not_one_mesh(format: Format, found: &str) -> Error {
    Error::Unfit(format!("{format} holds one map or mesh, not {found}; bjm holds any number"))
}
