//! Writing the records of a file.

use std::io::Write;

use bijecta_core::Bits;
use bijecta_maps::{Codec, PlanarMap};

use super::blocks::BitWriter;
use super::list::{self, ListWriter};
use super::mesh::planar::Pieces;
use super::mesh::{Faces, MeshOrder};
use super::plan::{Choices, Latest, Plan};
use super::positions;
use super::summary::{Census, Summary};
use super::tags::Tag;
use crate::Mesh;
use crate::error::Result;

/// Writes any number of maps and meshes to a `.bjm` file.
///
/// Maps with up to 1024 edges are held back in batches, which take a few megabytes. A batch is
/// written as a list, in which each map is predicted from those before it, if that is shorter than
/// the [`Codec`]s of its maps.
///
/// The file is complete only after [`finish`](Self::finish). An encoder that is dropped writes
/// nothing more, and a reader refuses its file as truncated. Once the stream has failed, every
/// later call fails too.
#[derive(Debug)]
pub struct Encoder<W> {
    bits: BitWriter<W>,
    latest: Latest,
    batch: Batch,
    lists: ListWriter,
    census: Census,
    summary: Summary,
}

/// Small maps that are still to be written.
#[derive(Debug, Default)]
struct Batch {
    maps: Vec<PlanarMap>,
    choices: Vec<Choices>,
    weight: u64,
}

/// A map, ready to be written.
struct Coded {
    codec: Codec,
    edges: usize,
    code: Bits,
}

impl Coded {
    fn with_codec(map: &PlanarMap, codec: Codec) -> Result<Self> {
        Ok(Self { codec, edges: map.edge_count(), code: codec.encode(map)?.0 })
    }
}

impl<W: Write> Encoder<W> {
    /// An encoder that writes to `out`, in pieces of up to 64 KiB.
    pub fn new(out: W) -> Self {
        Self {
            bits: BitWriter::new(out),
            latest: None,
            batch: Batch::default(),
            lists: ListWriter::default(),
            census: Census::default(),
            summary: Summary::default(),
        }
    }

    /// Appends a map. Linear time and space.
    ///
    /// # Errors
    ///
    /// If the stream fails. Since output is held back, that may show only in a later call.
    pub fn write_map(&mut self, map: &PlanarMap) -> Result<()> {
        self.bits.check()?;
        let (choices, edges) = (Choices::of(map), map.edge_count());
        self.summary.edges += edges as u64;
        self.census.add(choices.shortest, edges);

        let is_large = edges > list::MOST_EDGES;
        if is_large || self.batch.weight + list::weight(map) > list::MOST_WEIGHT {
            self.put_batch(false)?;
        }
        if is_large {
            let plan = Plan::new(&[choices], self.latest, false)?;
            return self.put_map(&Coded::with_codec(map, plan.codecs[0])?);
        }
        self.batch.maps.push(map.clone());
        self.batch.choices.push(choices);
        self.batch.weight += list::weight(map);
        Ok(())
    }

    /// Appends a mesh, with its positions if it has any. Any mesh comes back whole, also one that
    /// is not a surface. The order of its vertices and faces is not stored: the result tells how it
    /// changes.
    ///
    /// The faces get an adaptive code, or the [`Codec`]s of their [maps](Mesh::to_maps) if they have
    /// maps and that is shorter. Linear time and space, but for sorting the edges at each vertex.
    ///
    /// # Errors
    ///
    /// If the stream fails.
    pub fn write_mesh(&mut self, mesh: &Mesh) -> Result<MeshOrder> {
        self.put_batch(false)?;
        let (code, edges) = Faces::shortest(mesh, self.latest)?;
        let (order, faces) = match code {
            Faces::Planar(Pieces { pieces, order, faces }) => {
                Tag::Mesh.put(&mut self.bits)?;
                self.bits.put_number(pieces.len() as u64)?;
                for piece in &pieces {
                    let map = Coded::with_codec(&piece.map, piece.codec)?;
                    self.census.add(map.codec, map.edges);
                    self.put_map(&map)?;
                    piece.write_lists(&mut self.bits)?;
                }
                (order, faces)
            }
            Faces::Adaptive(code) => {
                Tag::AdaptiveMesh.put(&mut self.bits)?;
                code.write(&mut self.bits)?;
                (code.order, code.faces)
            }
        };
        self.summary.position_bytes +=
            positions::write(&mut self.bits, mesh.positions(), &order.vertices, &faces)?;
        self.summary.edges += edges;
        Ok(order)
    }

    /// Ends the file and flushes the stream.
    ///
    /// # Errors
    ///
    /// If the stream fails.
    pub fn finish(mut self) -> Result<Summary> {
        self.put_batch(true)?;
        Tag::End.put(&mut self.bits)?;
        let families = self.census.families();
        let least_bits = families.iter().fold(0.0, |sum, family| sum + family.least_bits);
        Ok(Summary { bytes: self.bits.finish()?, least_bits, families, ..self.summary })
    }

    /// Writes the maps that were held back, as a list or one by one.
    fn put_batch(&mut self, ends_file: bool) -> Result<()> {
        let Batch { maps, choices, .. } = std::mem::take(&mut self.batch);
        let Some(last) = choices.last() else { return Ok(()) };
        let plan = Plan::new(&choices, self.latest, ends_file)?;
        // A list leaves the latest map record as it is.
        let debt = if ends_file { 0 } else { last.debt(self.latest) };
        let to_beat = plan.bits.saturating_sub(debt);
        if self.lists.try_write(&mut self.bits, &maps, &plan.pace, to_beat)? {
            self.summary.predicted_maps += maps.len() as u64;
            return Ok(());
        }
        for (map, codec) in maps.iter().zip(plan.codecs) {
            self.put_map(&Coded::with_codec(map, codec)?)?;
        }
        Ok(())
    }

    fn put_map(&mut self, map: &Coded) -> Result<()> {
        let kind = (map.codec, map.edges);
        if self.latest.replace(kind) == Some(kind) {
            self.bits.put(1, 1)?;
        } else {
            Tag::Map(map.codec).put(&mut self.bits)?;
            self.bits.put_number(map.edges as u64)?;
        }
        self.bits.put_code(&map.code)
    }
}
