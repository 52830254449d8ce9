//! Writing the graph of a map as graph6 or sparse6.

use std::io::Write;

use crate::Error;
use crate::error::Result;
use crate::rotations::Rotations;

/// graph6 spends a bit on every pair of vertices: 208 MB at this size.
const MAX_GRAPH6_VERTICES: u32 = 50_000;

/// Bits, six to a printable character, the most significant first.
#[derive(Default)]
struct Sextets {
    values: Vec<u8>,
    /// The bits still free in the last value.
    free: u32,
}

impl Sextets {
    /// Starts with the number of vertices.
    fn new(vertices: u32) -> Self {
        let (marks, width) = match vertices {
            0..63 => (0, 6),
            63..258_048 => (6, 18),
            _ => (12, 36),
        };
        let mut sextets = Self::default();
        sextets.push(u64::MAX, marks);
        sextets.push(vertices.into(), width);
        sextets
    }

    /// Appends the `width` lowest bits of `bits`.
    fn push(&mut self, bits: u64, width: u32) {
        for bit in (0..width).rev() {
            if self.free == 0 {
                self.values.push(0);
                self.free = 6;
            }
            self.free -= 1;
            let last = self.values.len() - 1;
            self.values[last] |= ((bits >> bit & 1) as u8) << self.free;
        }
    }

    fn write_line(mut self, out: &mut dyn Write) -> Result<()> {
        self.values.iter_mut().for_each(|value| *value += 63);
        out.write_all(&self.values)?;
        Ok(writeln!(out)?)
    }
}

/// Every edge once, as `[greater end, lesser end]`, by increasing greater end.
fn edges(lists: &Rotations) -> impl Iterator<Item = [u32; 2]> {
    let later_darts = lists.darts().filter(|&dart| lists.opposite[dart as usize] < dart);
    later_darts.map(|dart| [lists.origin[dart as usize], lists.head(dart)])
}

/// Appends the upper triangle of the adjacency matrix, column by column.
pub fn write_graph6(lists: &Rotations, out: &mut dyn Write) -> Result<()> {
    let vertices = lists.vertices().end;
    if vertices > MAX_GRAPH6_VERTICES {
        let reason = format!("graph6 is limited to {MAX_GRAPH6_VERTICES} vertices, not {vertices}");
        return Err(Error::Unfit(format!("{reason}; use sparse6")));
    }
    if let Some(fault) = lists.loop_or_multiple_edge() {
        return Err(Error::Unfit(format!("graph6 cannot hold {fault}; use sparse6")));
    }
    let pairs = |vertices: u32| vertices as usize * (vertices as usize - 1) / 2;
    let mut line = Sextets::new(vertices);
    let start = line.values.len();
    line.values.resize(start + pairs(vertices).div_ceil(6), 0);
    for [greater, lesser] in edges(lists) {
        let bit = pairs(greater) + lesser as usize;
        line.values[start + bit / 6] |= 32 >> (bit % 6);
    }
    line.write_line(out)
}

/// Appends, for each edge, a bit that moves on to the next vertex, and the lesser end.
///
/// Every vertex after the first has an earlier neighbour. So no vertex is skipped, and the padding
/// comes after the last vertex, where it cannot be taken for an edge.
pub fn write_sparse6(lists: &Rotations, out: &mut dyn Write) -> Result<()> {
    let vertices = lists.vertices().end;
    let width = u32::BITS - (vertices - 1).leading_zeros();
    let mut edges: Vec<[u32; 2]> = edges(lists).collect();
    edges.sort_unstable();
    let (mut line, mut current) = (Sextets::new(vertices), 0);
    for [greater, lesser] in edges {
        line.push((greater - current).into(), 1);
        line.push(lesser.into(), width);
        current = greater;
    }
    line.push(u64::MAX, line.free);
    out.write_all(b":")?;
    line.write_line(out)
}
