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

use self::chart::Chart;
use self::gluing::Glued;
use self::guide::{Blind, Sighted};
use self::header::Header;
use self::layers::{LayerModel, Layers};
use super::order::MeshOrder;
use crate::Mesh;
use crate::bjm::blocks::{BitReader, BitWriter, number_bits};
use crate::bjm::entropy::{Coder, RangeDecoder, RangeEncoder};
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
        let mut order = MeshOrder::default();
        let (faces, used) = unfold(&mut coder, &header, &chart, originals, |face| {
            [false, true].map(|against| {
                let before = order.faces.len();
                order.faces.extend(surface.faces(old_polygon(face), against));
                (order.faces.len() - before) as u64
            })
        })?;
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
    let originals = (0..header.vertices).collect();
    let (faces, used) = unfold(coder, header, &chart, originals, |_| [1, 0])?;
    let promised = header.vertices - header.copies;
    require!(used.len() == promised as usize, "it has {} vertices, not {promised}", used.len());
    Ok(faces)
}

/// Codes the welds and the layers, of which the encoder knows the first copy of each vertex and
/// the layers of each polygon in turn.
///
/// Returns the faces of the mesh, whose vertices are numbered as they first appear, and the
/// chart's vertex for each of those.
fn unfold(
    coder: &mut impl Coder,
    header: &Header,
    chart: &Chart,
    mut originals: Vec<u32>,
    mut known_layers: impl FnMut(usize) -> Layers,
) -> Result<(Polygons, Vec<u32>)> {
    if header.copies > 0 {
        originals = welds::code(coder, chart, &originals);
    }
    let mut model = header.repeated_corners.map(|_| LayerModel::new(chart));
    let mut spare_corners = u64::from(header.repeated_corners.unwrap_or(0));
    let original = |side: u32| originals[chart.dart(side).origin as usize];
    let mut faces = Polygons::default();
    faces.corners.reserve(header.darts());
    faces.ends.reserve(chart.faces.len());
    for (index, &face) in chart.faces.iter().enumerate().filter(|(_, face)| !face.shape.is_hole) {
        let mut layers = known_layers(index);
        if let Some(model) = &mut model {
            layers = model.code(coder, chart, index, layers);
            let repeats = layers[0].saturating_add(layers[1]) - 1;
            let repeated = repeats.saturating_mul(face.shape.degree.into());
            require!(repeated <= spare_corners, "it exceeds its stated size");
            spare_corners -= repeated;
        }
        for (count, is_against) in layers.into_iter().zip([false, true]) {
            for _ in 0..count {
                let start = faces.corners.len();
                faces.push(chart.sides_of(face).map(|side| Ok(original(side))))?;
                if is_against {
                    faces.corners[start..].reverse();
                }
            }
        }
    }
    let used = renumber(&mut faces.corners, originals.len());
    Ok((faces, used))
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
