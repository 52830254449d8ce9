//! A mesh of genus 0 as one planar map for each component, in which the holes have been closed.
//!
//! The maps are records of their own, which the encoder and the decoder deal with.

use std::io::{BufRead, Write};
use std::iter::once;

use bijecta_maps::{Codec, PlanarMap};

use super::order::MeshOrder;
use crate::Mesh;
use crate::bjm::blocks::{BitReader, BitWriter, number_bits};
use crate::bjm::plan::{Latest, header_bits};
use crate::bjm::tags::Tag;
use crate::error::{Result, invalid, require};
use crate::mesh::surface::Component;
use crate::mesh::{MESH_LIMIT, Polygons};
use crate::rotations::{NONE, Rotations};

/// Marks a vertex that only fills a hole. A mark `m` above it means "the same as vertex `m - 1`".
const APEX: u64 = 0;

/// The least that a component takes beside its code: a bit for its kind, and two empty lists.
const LEAST_FRAME_BITS: u64 = 9;
/// With that frame, no codec takes fewer bits for ten edges.
const LEAST_BITS_FOR_TEN_EDGES: u64 = 9;

/// No record of this kind is shorter, for a mesh with so many edges and unused vertices.
pub fn least_bits(edges: u64, unused: u64) -> u64 {
    edges * LEAST_BITS_FOR_TEN_EDGES / 10 + unused * LEAST_FRAME_BITS
}

/// A mesh, ready to be written.
#[derive(Default)]
pub struct Pieces {
    pub pieces: Vec<Piece>,
    pub order: MeshOrder,
    /// The faces as a reader gets them.
    pub faces: Polygons,
}

/// A component of a mesh.
pub struct Piece {
    pub map: PlanarMap,
    pub codec: Codec,
    /// The faces that are holes, other than those round an apex.
    holes: Vec<u32>,
    /// The vertices that are not new vertices of the mesh, each with its mark.
    marks: Vec<(u32, u64)>,
}

impl Pieces {
    /// Fails as [`Mesh::to_maps`] does.
    pub fn of(mesh: &Mesh) -> Result<Self> {
        let mut surface = mesh.surface()?;
        let mut all = Self::default();
        let mut numbers = vec![NONE; mesh.vertex_count()];
        while let Some(component) = surface.next_component(true)? {
            all.add(&component, &mut numbers)?;
        }
        for (vertex, number) in (0..).zip(numbers) {
            if number == NONE {
                // An unused vertex is a component with no edge.
                all.order.vertices.push(vertex);
                all.pieces.push(Piece::new(PlanarMap::default(), Vec::new(), Vec::new()));
            }
        }
        Ok(all)
    }

    /// The length of the record between its tag and its positions.
    pub fn bits(&self, mut latest: Latest) -> Result<u64> {
        let mut bits = number_bits(self.pieces.len() as u64);
        for Piece { map, codec, holes, marks } in &self.pieces {
            let (codec, edges) = (*codec, map.edge_count());
            bits += header_bits(latest.replace((codec, edges)), codec, edges);
            bits += codec.code_len(edges)?;
            bits += list_numbers(holes, marks).map(number_bits).sum::<u64>();
        }
        Ok(bits)
    }

    /// Gives new numbers to the vertices and faces of `component`. `numbers` is the inverse of
    /// `order.vertices`.
    fn add(&mut self, component: &Component, numbers: &mut [u32]) -> Result<()> {
        let Component { lists, vertices, faces } = component;
        let mut marks = Vec::new();
        for (vertex, &old) in (0..).zip(vertices) {
            if old == NONE {
                marks.push((vertex, APEX));
            } else if numbers[old as usize] != NONE {
                marks.push((vertex, u64::from(numbers[old as usize]) + 1));
            } else {
                numbers[old as usize] = self.order.vertices.len() as u32;
                self.order.vertices.push(old);
            }
        }
        let (mut holes, mut face) = (Vec::new(), 0);
        lists.try_for_each_face(|darts| -> Result<()> {
            let mut corners =
                darts.iter().map(|&dart| vertices[lists.origin[dart as usize] as usize]);
            match faces[face as usize] {
                NONE if corners.any(|vertex| vertex == NONE) => {}
                NONE => holes.push(face),
                old => {
                    self.order.faces.push(old);
                    self.faces.push(corners.map(|vertex| Ok(numbers[vertex as usize])))?;
                }
            }
            face += 1;
            Ok(())
        })?;
        self.pieces.push(Piece::new(lists.to_map()?, holes, marks));
        Ok(())
    }
}

impl Piece {
    fn new(map: PlanarMap, holes: Vec<u32>, marks: Vec<(u32, u64)>) -> Self {
        Self { codec: Tag::codec_for(&map), map, holes, marks }
    }

    /// Writes what follows the map.
    pub fn write_lists(&self, bits: &mut BitWriter<dyn Write + '_>) -> Result<()> {
        list_numbers(&self.holes, &self.marks).try_for_each(|number| bits.put_number(number))
    }
}

/// The numbers that stand for the two lists of a component.
fn list_numbers(holes: &[u32], marks: &[(u32, u64)]) -> impl Iterator<Item = u64> {
    let holes = by_gaps(holes.iter().map(|&face| (face, None)));
    holes.chain(by_gaps(marks.iter().map(|&(vertex, mark)| (vertex, Some(mark)))))
}

/// The length of a list of increasing indices, and then their gaps, each with its mark if it has one.
fn by_gaps(list: impl ExactSizeIterator<Item = (u32, Option<u64>)>) -> impl Iterator<Item = u64> {
    let mut least = 0;
    once(list.len() as u64).chain(list.flat_map(move |(index, mark)| {
        let gap = index - std::mem::replace(&mut least, index + 1);
        once(gap.into()).chain(mark)
    }))
}

/// Reads what follows the `map` of a component, and adds the component to the mesh so far.
pub fn read_component(
    bits: &mut BitReader,
    input: &mut dyn BufRead,
    map: &PlanarMap,
    vertices: &mut u32,
    polygons: &mut Polygons,
) -> Result<()> {
    let lists = Rotations::of(map);
    // Euler's formula gives the number of faces.
    let mut is_hole = vec![false; 2 + map.edge_count() - lists.vertices().len()];
    read_list(bits, input, &mut is_hole, |_, _| Ok(true))?;
    let mut marks = vec![None; lists.vertices().len()];
    read_list(bits, input, &mut marks, |bits, input| bits.get_number(input).map(Some))?;

    let number = |mark: Option<u64>| match mark {
        None => {
            require!(
                (*vertices as usize) < MESH_LIMIT,
                "there are more than {MESH_LIMIT} vertices"
            );
            *vertices += 1;
            Ok(*vertices - 1)
        }
        Some(APEX) => Ok(NONE),
        Some(mark) if mark <= u64::from(*vertices) => Ok(mark as u32 - 1),
        Some(mark) => Err(invalid!("vertex {} is named before it exists", mark - 1)),
    };
    let numbers = marks.into_iter().map(number).collect::<Result<Vec<u32>>>()?;
    let mut is_hole = is_hole.into_iter();
    lists.try_for_each_face(|darts| {
        let corners = darts.iter().map(|&dart| numbers[lists.origin[dart as usize] as usize]);
        let is_added = is_hole.next() == Some(true) || corners.clone().any(|v| v == NONE);
        if is_added { Ok(()) } else { polygons.push(corners.map(Ok)) }
    })
}

/// Reads increasing indices by their gaps, and stores a `value` at each.
fn read_list<T>(
    bits: &mut BitReader,
    input: &mut dyn BufRead,
    table: &mut [T],
    value: fn(&mut BitReader, &mut dyn BufRead) -> Result<T>,
) -> Result<()> {
    let mut entries = table.iter_mut();
    for _ in 0..bits.get_number(input)? {
        let gap = usize::try_from(bits.get_number(input)?).ok();
        let entry = gap.and_then(|gap| entries.nth(gap));
        let entry =
            entry.ok_or_else(|| invalid!("a list names a face or vertex that does not exist"))?;
        *entry = value(bits, input)?;
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use bijecta_maps::Codec;

    use super::{LEAST_FRAME_BITS, least_bits};

    #[test]
    fn no_codec_is_shorter_than_the_bound_by_which_it_is_skipped() {
        for &codec in Codec::ALL.iter() {
            for edges in (0..1000).chain([60_000_000]) {
                let Ok(code) = codec.code_len(edges) else { continue };
                assert!(code + LEAST_FRAME_BITS > least_bits(edges as u64, 0), "{codec:?} {edges}");
            }
        }
    }
}
