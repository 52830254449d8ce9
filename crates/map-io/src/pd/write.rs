//! Writing a quartic map as an alternating link diagram.
//!
//! Edges are numbered from 1 along each strand in turn. Edge 1 is the root, which leaves the first
//! crossing as its under-strand.

use std::io::Write;

use crate::error::Result;
use crate::rotations::Rotations;
use crate::{Error, Format};

/// Appends the line of one map, which is listed breadth first.
pub fn write(lists: &Rotations, format: Format, out: &mut dyn Write) -> Result<()> {
    let mut degrees = lists.vertices().map(|vertex| lists.darts_of(vertex).len());
    if let Some(degree) = degrees.find(|&degree| degree != 4) {
        let reason = format!("{format} holds only quartic maps, and a vertex has degree {degree}");
        return Err(Error::Unfit(reason));
    }
    let (start, crossing, comma) =
        if format == Format::PdAtlas { ("PD[", "X[", ", ") } else { ("[", "[", ",") };
    out.write_all(start.as_bytes())?;
    for (i, [a, b, c, d]) in crossings(lists).enumerate() {
        let comma = if i == 0 { "" } else { comma };
        write!(out, "{comma}{crossing}{a},{b},{c},{d}]")?;
    }
    Ok(writeln!(out, "]")?)
}

/// Vertex `v` has the darts `4v..4v + 4`, so a strand that enters by `d` leaves by `d ^ 2`.
fn crossings(lists: &Rotations) -> impl Iterator<Item = [u32; 4]> {
    let darts = lists.darts().len();
    let (mut label, mut incoming, mut edges) = (vec![0; darts], vec![false; darts], 0);
    for mut leaving in 0..darts {
        while label[leaving] == 0 {
            let entering = lists.opposite[leaving] as usize;
            edges += 1;
            (label[leaving], label[entering], incoming[entering]) = (edges, edges, true);
            leaving = entering ^ 2;
        }
    }
    // Under and over alternate round a vertex and along an edge. The first dart of each later
    // vertex leads back to an earlier one.
    let mut under = vec![true; darts];
    for dart in 1..darts {
        let earlier = if dart % 4 == 0 { lists.opposite[dart] as usize } else { dart - 1 };
        under[dart] = !under[earlier];
    }
    let starts = (0..darts).filter(move |&dart| under[dart] && incoming[dart]);
    starts
        .map(move |start| [0, 3, 2, 1].map(|clockwise| label[start & !3 | (start + clockwise) & 3]))
}
