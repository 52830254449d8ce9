//! Properties that define families of maps.

use bijecta_core::{Invalid, pages};

use super::{PlanarMap, UNSET};

impl PlanarMap {
    /// Whether there is no loop, and no two edges have the same ends. Linear time and space.
    pub fn is_simple(&self) -> bool {
        // An edge is examined from its later end, when the origins of both its darts are known.
        let mut origins = pages::filled(UNSET, self.dart_count());
        // For each vertex, the last one that was found to be its neighbour.
        let mut neighbours = Vec::new();
        for first in 0..self.dart_count() {
            if origins[first] != UNSET {
                continue;
            }
            let vertex = neighbours.len() as u32;
            neighbours.push(vertex);
            for dart in self.around_vertex(first) {
                origins[dart] = vertex;
                if let Some(last) = neighbours.get_mut(origins[dart ^ 1] as usize)
                    && std::mem::replace(last, vertex) == vertex
                {
                    return false;
                }
            }
        }
        true
    }

    /// [`is_simple`](Self::is_simple), with the reason for a refusal.
    pub(crate) fn check_simple(&self) -> Result<(), Invalid> {
        if !self.is_simple() {
            return Err(Invalid::new("the map has a loop or a double edge"));
        }
        Ok(())
    }

    /// Whether every vertex has this degree, which must be small. It stops at the first fault.
    #[inline]
    pub(crate) fn has_vertex_degrees(&self, degree: usize) -> bool {
        has_cycles_of(degree, self.dart_count(), |dart| self.next(dart))
    }

    /// The same for faces.
    #[inline]
    pub(crate) fn has_face_degrees(&self, degree: usize) -> bool {
        has_cycles_of(degree, self.dart_count(), |dart| self.next_in_face(dart))
    }

    /// [`has_vertex_degrees`](Self::has_vertex_degrees), with the reason for a refusal.
    #[inline]
    pub(crate) fn check_vertex_degrees(&self, degree: usize) -> Result<(), Invalid> {
        if self.has_vertex_degrees(degree) {
            return Ok(());
        }
        self.vertex_degrees()
            .try_for_each(|d| Invalid::check_equal("degree of a vertex", d, degree))
    }

    /// Checks that there are so many `vertices`, all of this `degree`.
    pub(crate) fn check_regular(&self, degree: usize, vertices: usize) -> Result<(), Invalid> {
        self.check_vertex_degrees(degree)?;
        Invalid::check_equal("number of vertices", self.dart_count() / degree, vertices)
    }

    /// [`has_face_degrees`](Self::has_face_degrees), with the reason for a refusal.
    #[inline]
    pub(crate) fn check_face_degrees(&self, degree: usize) -> Result<(), Invalid> {
        if self.has_face_degrees(degree) {
            return Ok(());
        }
        self.face_degrees().try_for_each(|d| Invalid::check_equal("degree of a face", d, degree))
    }
}

/// Whether `step` first brings each dart back after `length` steps. Walking every cycle from each
/// of its darts needs no marks, and lets the processor overlap the walks.
#[inline(always)]
fn has_cycles_of(length: usize, darts: usize, step: impl Fn(usize) -> usize) -> bool {
    let returns_in_time = |first| {
        let mut dart = first;
        (1..=length).all(|steps| {
            dart = step(dart);
            (dart == first) == (steps == length)
        })
    };
    darts > 0 && (0..darts).all(returns_in_time)
}
