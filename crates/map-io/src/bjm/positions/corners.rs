//! The corners at each vertex. They need no surface: any list of polygons has them.

use crate::mesh::Polygons;

/// Only so many corners of a vertex are looked at, which keeps the time linear round a hub.
const MOST_CORNERS: usize = 12;

/// The vertices before and after a corner in its face.
#[derive(Clone, Copy, Debug, Default)]
pub struct Corner {
    pub before: u32,
    pub after: u32,
}

#[derive(Debug)]
pub struct Corners {
    /// The corners of vertex v are those from `starts[v]` to `starts[v + 1]`.
    starts: Vec<u32>,
    corners: Vec<Corner>,
}

impl Corners {
    /// Sorts the corners of `faces` by their vertices, by counting.
    pub fn new(vertices: usize, faces: &Polygons) -> Self {
        // Vertex v is counted at v + 2. After the sums its start is at v + 1, and filling moves that
        // on to its end.
        let mut starts = vec![0; vertices + 2];
        for &vertex in &faces.corners {
            starts[vertex as usize + 2] += 1;
        }
        for i in 2..starts.len() {
            starts[i] += starts[i - 1];
        }
        let mut corners = vec![Corner::default(); faces.corners.len()];
        for face in faces.iter() {
            let mut before = face[face.len() - 1];
            for (i, &vertex) in face.iter().enumerate() {
                let after = *face.get(i + 1).unwrap_or(&face[0]);
                let place = &mut starts[vertex as usize + 1];
                corners[*place as usize] = Corner { before, after };
                *place += 1;
                before = vertex;
            }
        }
        Self { starts, corners }
    }

    /// The first corners at `vertex`, in the order of the faces.
    #[inline]
    pub fn at(&self, vertex: u32) -> &[Corner] {
        let [start, end] = [vertex, vertex + 1].map(|v| self.starts[v as usize] as usize);
        &self.corners[start..end.min(start + MOST_CORNERS)]
    }
}
