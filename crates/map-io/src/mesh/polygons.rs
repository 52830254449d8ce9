//! The faces of a mesh, in one array.

use std::ops::Range;

use super::ignored::Ignored;
use crate::error::{Result, require};

/// The most vertices, and the most corners of faces, that a mesh may have.
pub const MESH_LIMIT: usize = 1_000_000_000;

/// Lists of at least three vertices.
#[derive(Clone, Debug, Default)]
pub struct Polygons {
    pub corners: Vec<u32>,
    /// Where each list ends.
    pub ends: Vec<u32>,
    /// The greatest vertex of the edges and points that were skipped.
    pub greatest_skipped: Option<u32>,
}

impl Polygons {
    #[inline]
    pub fn push(&mut self, vertices: impl Iterator<Item = Result<u32>>) -> Result<()> {
        let start = self.append(vertices)?;
        self.close(start)
    }

    /// As [`push`](Self::push), but skips a point or an edge, which files list among their faces.
    pub fn push_or_skip(
        &mut self,
        vertices: impl Iterator<Item = Result<u32>>,
        ignored: &mut Ignored,
    ) -> Result<()> {
        let start = self.append(vertices)?;
        let greatest = match self.corners[start..] {
            [point] => point,
            [from, to] if from != to => from.max(to),
            _ => return self.close(start),
        };
        self.corners.truncate(start);
        self.greatest_skipped = self.greatest_skipped.max(Some(greatest));
        ignored.note(Ignored::EDGES);
        Ok(())
    }

    /// Adds corners, and returns where they start.
    #[inline]
    fn append(&mut self, vertices: impl Iterator<Item = Result<u32>>) -> Result<usize> {
        let start = self.corners.len();
        for vertex in vertices {
            require!(
                self.corners.len() < MESH_LIMIT,
                "the mesh is beyond the limit of {MESH_LIMIT} corners"
            );
            self.corners.push(vertex?);
        }
        Ok(start)
    }

    /// Makes a face of the corners from `start` on.
    #[inline]
    fn close(&mut self, start: usize) -> Result<()> {
        let degree = self.corners.len() - start;
        require!(degree >= 3, "a face needs at least 3 vertices, not {degree}");
        self.ends.push(self.corners.len() as u32);
        Ok(())
    }

    /// Where the corners of a face are.
    #[inline]
    pub fn span(&self, face: usize) -> Range<usize> {
        let start = face.checked_sub(1).map_or(0, |before| self.ends[before]);
        start as usize..self.ends[face] as usize
    }

    pub fn iter(&self) -> impl ExactSizeIterator<Item = &[u32]> + Clone {
        (0..self.ends.len()).map(|face| &self.corners[self.span(face)])
    }
}
