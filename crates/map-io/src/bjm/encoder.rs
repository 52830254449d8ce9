//! Writing the records of a file.

use std::io::Write;

use bijecta_core::Bits;
use bijecta_maps::{Codec, PlanarMap};

use super::blocks::BitWriter;
use super::mesh::MeshOrder;
use super::mesh::planar::Pieces;
use super::positions;
use super::tags::Tag;
use crate::Mesh;
use crate::error::Result;

/// Writes any number of maps and meshes to a `.bjm` file, each map with the shortest code that
/// applies to it. The file is complete only after [`finish`](Self::finish).
#[derive(Debug)]
pub struct Encoder<W> {
    bits: BitWriter<W>,
    /// The codec and the number of edges of the latest map.
    latest: Option<(Codec, usize)>,
    summary: Summary,
}

/// The size of a finished file, beside the least possible.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Summary {
    /// The edges of all maps and meshes.
    pub edges: u64,
    /// The size of the whole file.
    pub bytes: u64,
    /// How many of those bytes are spent on positions.
    pub position_bytes: u64,
    /// The sum, over the maps that were coded, of log2 of the number of rooted maps of the same
    /// kind and size. No code is shorter on all of those.
    pub least_bits: f64,
}

/// A map, ready to be written.
struct Coded {
    codec: Codec,
    edges: usize,
    code: Bits,
}

impl Coded {
    fn new(map: &PlanarMap) -> Result<Self> {
        let codec = Tag::codec_for(map);
        Ok(Self { codec, edges: map.edge_count(), code: codec.encode(map)?.0 })
    }
}

impl<W: Write> Encoder<W> {
    /// An encoder that writes to `out`, in pieces of up to 64 KiB.
    pub fn new(out: W) -> Self {
        Self { bits: BitWriter::new(out), latest: None, summary: Summary::default() }
    }

    /// Appends a map. Linear time and space.
    ///
    /// # Errors
    ///
    /// If the stream fails.
    pub fn write_map(&mut self, map: &PlanarMap) -> Result<()> {
        self.summary.edges += map.edge_count() as u64;
        self.put_map(&Coded::new(map)?)
    }

    /// Appends a mesh, with its positions if it has any. The order of its vertices and faces is
    /// not stored: the result tells how it changes. Time O(n log n) for n corners.
    ///
    /// # Errors
    ///
    /// If the stream fails, and as for [`Mesh::to_maps`], in which case nothing is written.
    pub fn write_mesh(&mut self, mesh: &Mesh) -> Result<MeshOrder> {
        let Pieces { pieces, order, faces, edges } = Pieces::of(mesh)?;
        Tag::Mesh.put(&mut self.bits)?;
        self.bits.put_number(pieces.len() as u64)?;
        for piece in &pieces {
            self.put_map(&Coded::new(&piece.map)?)?;
            piece.write_lists(&mut self.bits)?;
        }
        self.summary.position_bytes +=
            positions::write(&mut self.bits, mesh.positions(), &order.vertices, &faces)?;
        self.summary.edges += edges as u64;
        Ok(order)
    }

    /// Ends the file and flushes the stream.
    ///
    /// # Errors
    ///
    /// If the stream fails.
    pub fn finish(mut self) -> Result<Summary> {
        Tag::End.put(&mut self.bits)?;
        Ok(Summary { bytes: self.bits.finish()?, ..self.summary })
    }

    fn put_map(&mut self, map: &Coded) -> Result<()> {
        let kind = (map.codec, map.edges);
        if self.latest.replace(kind) == Some(kind) {
            self.bits.put(1, 1)?;
        } else {
            Tag::Map(map.codec).put(&mut self.bits)?;
            self.bits.put_number(map.edges as u64)?;
        }
        self.summary.least_bits += map.codec.least_bits(map.edges);
        self.bits.put_code(&map.code)
    }
}
