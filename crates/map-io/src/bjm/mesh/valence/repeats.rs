//! Finding the faces that a mesh has more than once, in either orientation.

use std::cmp::Ordering;

use crate::mesh::Polygons;
use crate::mesh::darts::Buckets;

/// A face that has the same cycle of vertices as an earlier one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Repeat {
    /// The first face with that cycle.
    pub original: u32,
    /// Whether the two run opposite ways.
    pub is_reversed: bool,
    pub face: u32,
}

/// A way to read a face that depends on neither its first corner nor its orientation: from its
/// least vertex, towards the lesser neighbour. Where a face has a vertex twice it may depend on
/// them, and a repeat is then coded like any other face.
#[derive(Clone, Copy, Default)]
struct Reading {
    /// The second vertex, which tells most faces at the first one apart.
    second: u32,
    face: u32,
    start: u32,
    is_backward: bool,
}

impl Reading {
    /// Also returns the first vertex.
    fn of(face: u32, corners: &[u32]) -> (u32, Self) {
        let mut start = 0;
        for (i, &vertex) in corners.iter().enumerate() {
            if vertex < corners[start] {
                start = i;
            }
        }
        let before = corners[start.checked_sub(1).unwrap_or(corners.len() - 1)];
        let after = *corners.get(start + 1).unwrap_or(&corners[0]);
        let (second, is_backward) = (before.min(after), before < after);
        (corners[start], Self { second, face, start: start as u32, is_backward })
    }

    fn vertices(self, polygons: &Polygons) -> impl Iterator<Item = u32> {
        let corners = &polygons.corners[polygons.span(self.face as usize)];
        let (start, degree) = (self.start as usize, corners.len());
        (0..degree).map(move |i| {
            corners[(if self.is_backward { start + degree - i } else { start + i }) % degree]
        })
    }

    fn compare(self, other: Self, polygons: &Polygons) -> Ordering {
        let in_full = || self.vertices(polygons).cmp(other.vertices(polygons));
        self.second.cmp(&other.second).then_with(in_full)
    }
}

/// The repeats among `polygons` on this many `vertices`, in order.
pub fn find(polygons: &Polygons, vertices: usize) -> Vec<Repeat> {
    let readings = (0..).zip(polygons.iter()).map(|(face, corners)| Reading::of(face, corners));
    let mut repeats = Vec::new();
    for bucket in Buckets::new(vertices, readings).iter_mut() {
        // The sort is stable, so the first of equal faces is the original.
        bucket.sort_by(|a, b| a.compare(*b, polygons));
        for equal in bucket.chunk_by(|a, b| a.compare(*b, polygons).is_eq()) {
            repeats.extend(equal[1..].iter().map(|reading| Repeat {
                original: equal[0].face,
                is_reversed: reading.is_backward != equal[0].is_backward,
                face: reading.face,
            }));
        }
    }
    repeats.sort_unstable();
    repeats
}
