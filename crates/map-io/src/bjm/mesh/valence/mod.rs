//! Any mesh, by an adaptive code for the degrees of its vertices and faces.
//!
//! The faces are [glued](gluing) into a closed surface, which is [grown](growth) face by face.
//! The [`welds`] and the [`layers`] then lead from that surface back to the mesh. The repository's
//! `docs/bjm-meshes.md` is the specification.
//!
//! Components with holes come first, and start on a hole, at a vertex of high degree. A closed one
//! starts at the first side of its first face, so a mesh that is one map keeps its root.
//! The order of the [`gates`] fills the hollows of the front before they close, so that few stems
//! lead to old ones.
//!
//! Coding degrees is due to Touma and Gotsman, *Triangle mesh compression* (1998), and choosing the
//! next place by its free edges to Alliez and Desbrun, *Valence-driven connectivity encoding for 3D
//! meshes* (2001).

mod chart;
mod contexts;
mod gates;
mod gluing;
mod growth;
mod guide;
mod header;
mod layers;
mod mixture;
mod model;
mod repeats;
mod seams;
mod splits;
mod table;
mod welds;

use std::io::{BufRead, Write};

use bijecta_core::Invalid;

use self::gluing::Glued;
use self::guide::{Blind, Sighted};
use self::header::Header;
use super::order::MeshOrder;
use crate::Mesh;
use crate::bjm::blocks::{BitReader, BitWriter, number_bits};
use crate::bjm::entropy::{RangeDecoder, RangeEncoder};
use crate::error::{Result, invalid, require};
use crate::mesh::Polygons;
use crate::rotations::NONE;

/// A mesh, ready to be written.
pub struct Code {
    header: Header,
    bytes: Vec<u8>,
    pub order: MeshOrder,
    /// The faces as a reader gets them.
    pub faces: Polygons,
    /// The number of pairs of vertices that a side joins.
    pub edges: u64,
}

impl Code {
    pub fn of(mesh: &Mesh) -> Result<Self> {
        let surface = Glued::of(mesh);
        let header = Header::of(mesh, &surface);
        let (mut coder, mut guide) = (RangeEncoder::new(), Sighted::new(&surface));
        let chart = growth::code(&mut coder, &mut guide, &header).map_err(Invalid::new)?;
        let old = |dart: u32| guide.old[dart as usize] as usize;
        let old_vertex = |vertex: usize| surface.darts.origin[old(chart.vertices[vertex].first)];
        let old_polygon = |face: usize| surface.darts.face[old(chart.faces[face].first)];

        let mut first_copies = vec![NONE; mesh.vertex_count()];
        let mut originals = Vec::with_capacity(chart.vertices.len());
        for vertex in 0..chart.vertices.len() {
            let first = &mut first_copies[old_vertex(vertex) as usize];
            *first = (*first).min(vertex as u32);
            originals.push(*first);
        }
        let originals = welds::code(&mut coder, &header, &chart, originals);
        let faces_on = |polygon: usize, against: bool| surface.faces(old_polygon(polygon), against);
        let layers_of = |polygon| [false, true].map(|way| faces_on(polygon, way).count() as u64);
        let mut faces = layers::code(&mut coder, &header, &chart, &originals, layers_of)?;
        let used = renumber(&mut faces.corners, originals.len());

        let mut order = MeshOrder::default();
        for polygon in chart.polygons() {
            order.faces.extend(faces_on(polygon, false).chain(faces_on(polygon, true)));
        }
        order.vertices.extend(used.into_iter().map(|vertex| old_vertex(vertex as usize)));
        order.vertices.extend((0..).zip(first_copies).filter(|v| v.1 == NONE).map(|v| v.0));
        Ok(Self { header, bytes: coder.finish(), order, faces, edges: surface.edges })
    }

    pub fn unused_vertices(&self) -> u64 {
        self.header.unused.into()
    }

    /// The length of the record between its tag and its positions.
    pub fn bits(&self) -> u64 {
        let len = self.bytes.len() as u64;
        self.header.numbers().into_iter().chain([len]).map(number_bits).sum::<u64>() + 8 * len
    }

    pub fn write(&self, bits: &mut BitWriter<dyn Write + '_>) -> Result<()> {
        for number in self.header.numbers() {
            bits.put_number(number)?;
        }
        bits.put_bytes(&self.bytes)
    }
}

/// Reads the number of vertices of a mesh, and its faces.
pub fn read(bits: &mut BitReader, input: &mut dyn BufRead) -> Result<(u32, Polygons)> {
    let header = Header::read(bits, input)?;
    let bytes = bits.get_bytes(input)?;
    let mut coder = RangeDecoder::new(&bytes);
    let faces =
        decode(&mut coder, &header).map_err(|reason| invalid!("a mesh is damaged: {reason}"))?;
    coder.finish()?;
    Ok((header.mesh_vertices(), faces))
}

fn decode(coder: &mut RangeDecoder, header: &Header) -> Result<Polygons> {
    let chart = growth::code(coder, &mut Blind, header).map_err(Invalid::new)?;
    let originals = welds::code(coder, header, &chart, (0..header.vertices).collect());
    let mut faces = layers::code(coder, header, &chart, &originals, |_| layers::PLAIN)?;
    let used = renumber(&mut faces.corners, originals.len());
    let promised = header.vertices - header.copies;
    require!(used.len() == promised as usize, "it has {} vertices, not {promised}", used.len());
    Ok(faces)
}

/// Numbers the `vertices` as they first appear in `corners`. Returns the old number of each.
fn renumber(corners: &mut [u32], vertices: usize) -> Vec<u32> {
    let (mut numbers, mut used, mut count) = (vec![NONE; vertices], vec![0; vertices + 1], 0);
    // No branch could foresee a new vertex. So each is listed, and stays there only if it is new.
    for corner in corners {
        used[count as usize] = *corner;
        let number = &mut numbers[*corner as usize];
        *number = (*number).min(count);
        *corner = *number;
        count += u32::from(*number == count);
    }
    used.truncate(count as usize);
    used
}
