//! Writing the records of a file.

use std::io::Write;

use bijecta_core::Bits;
use bijecta_maps::{Codec, PlanarMap};

use super::blocks::{BitWriter, framed};
use super::tags::Tag;
use super::{APEX, DOUBLE_POSITIONS, NO_POSITIONS, SINGLE_POSITIONS};
use crate::error::Result;
use crate::mesh::surface::{Component, Surface};
use crate::rotations::NONE;
use crate::{Mesh, Positions};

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

/// Where the vertices and faces of a decoded mesh came from.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct MeshOrder {
    /// Vertex `i` of the decoded mesh is vertex `vertices[i]` of the encoded one.
    pub vertices: Vec<u32>,
    /// Face `i` of the decoded mesh is face `faces[i]` of the encoded one. It may start at
    /// another corner.
    pub faces: Vec<u32>,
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

/// A component of a mesh, ready to be written.
struct Piece {
    map: Coded,
    /// The faces that are holes, other than those round an apex.
    holes: Vec<u32>,
    /// The vertices that are not new vertices of the mesh, each with its mark.
    marks: Vec<(u32, u64)>,
}

impl Piece {
    /// Also gives new numbers to the vertices and faces of `component`. `numbers` is the inverse
    /// of `order.vertices`.
    fn new(component: &Component, order: &mut MeshOrder, numbers: &mut [u32]) -> Result<Self> {
        let Component { lists, vertices, faces } = component;
        let mut marks = Vec::new();
        for (vertex, &old) in (0..).zip(vertices) {
            if old == NONE {
                marks.push((vertex, APEX));
            } else if numbers[old as usize] != NONE {
                marks.push((vertex, u64::from(numbers[old as usize]) + 1));
            } else {
                numbers[old as usize] = order.vertices.len() as u32;
                order.vertices.push(old);
            }
        }
        let (mut holes, mut face) = (Vec::new(), 0);
        lists.for_each_face(|darts| {
            let is_apex = |&dart: &u32| vertices[lists.origin[dart as usize] as usize] == NONE;
            match faces[face as usize] {
                NONE if darts.iter().any(is_apex) => {}
                NONE => holes.push(face),
                old => order.faces.push(old),
            }
            face += 1;
        });
        Ok(Self { map: Coded::new(&lists.to_map()?)?, holes, marks })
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
        let mut surface = Surface::of(mesh)?;
        let edges = surface.edge_count();
        let (mut order, mut numbers) = (MeshOrder::default(), vec![NONE; mesh.vertex_count()]);
        let mut pieces = Vec::new();
        while let Some(component) = surface.next_component(true)? {
            pieces.push(Piece::new(&component, &mut order, &mut numbers)?);
        }
        let used = order.vertices.len();
        order.vertices.extend((0..).zip(numbers).filter(|v| v.1 == NONE).map(|v| v.0));
        let unused = order.vertices.len() - used;
        // An unused vertex is a component with no edge.
        let map = Coded::new(&PlanarMap::default())?;
        let lone_vertex = Piece { map, holes: Vec::new(), marks: Vec::new() };

        Tag::Mesh.put(&mut self.bits)?;
        self.bits.put_number((pieces.len() + unused) as u64)?;
        for piece in pieces.iter().chain(std::iter::repeat_n(&lone_vertex, unused)) {
            self.put_map(&piece.map)?;
            self.put_list(piece.holes.iter().map(|&face| (face, None)))?;
            self.put_list(piece.marks.iter().map(|&(vertex, mark)| (vertex, Some(mark))))?;
        }
        self.put_positions(mesh.positions(), &order.vertices)?;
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

    /// Writes increasing indices by their gaps, each with its mark if the list has marks.
    fn put_list(&mut self, list: impl ExactSizeIterator<Item = (u32, Option<u64>)>) -> Result<()> {
        self.bits.put_number(list.len() as u64)?;
        let mut least = 0;
        for (index, mark) in list {
            self.bits.put_number((index - least).into())?;
            mark.map_or(Ok(()), |mark| self.bits.put_number(mark))?;
            least = index + 1;
        }
        Ok(())
    }

    fn put_positions(&mut self, positions: &Positions, order: &[u32]) -> Result<()> {
        match positions {
            Positions::Unknown(_) => self.bits.put_number(NO_POSITIONS),
            Positions::Single(points) => {
                self.bits.put_number(SINGLE_POSITIONS)?;
                self.put_points(points, order, |x| x.to_bits().into())
            }
            Positions::Double(points) => {
                self.bits.put_number(DOUBLE_POSITIONS)?;
                self.put_points(points, order, f64::to_bits)
            }
        }
    }

    fn put_points<T: Copy>(
        &mut self,
        points: &[[T; 3]],
        order: &[u32],
        bits: fn(T) -> u64,
    ) -> Result<()> {
        self.summary.position_bytes += framed(size_of_val(points));
        let mut coordinates = order.iter().flat_map(|&vertex| points[vertex as usize]);
        coordinates.try_for_each(|x| self.bits.put(bits(x), 8 * size_of::<T>() as u32))
    }
}
