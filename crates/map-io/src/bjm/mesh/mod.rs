//! The faces of a mesh record, in the shorter of two codes.

mod order;
pub mod planar;
pub mod valence;

pub use self::order::MeshOrder;
use self::planar::Pieces;
use super::plan::Latest;
use crate::Mesh;
use crate::error::Result;

/// The faces of a mesh, ready to be written.
pub enum Faces {
    Planar(Pieces),
    Adaptive(valence::Code),
}

impl Faces {
    /// The shorter code for `mesh` after the `latest` map record, and the number of its edges.
    pub fn shortest(mesh: &Mesh, latest: Latest) -> Result<(Self, u64)> {
        let adaptive = valence::Code::of(mesh)?;
        let (bits, edges) = (adaptive.bits(), adaptive.edges);
        if planar::least_bits(edges, adaptive.unused_vertices()) <= bits {
            // Only a surface of genus 0 has pieces. For any other mesh there is no choice.
            if let Ok(pieces) = Pieces::of(mesh)
                && pieces.bits(latest).is_ok_and(|planar| planar <= bits)
            {
                return Ok((Self::Planar(pieces), edges));
            }
        }
        Ok((Self::Adaptive(adaptive), edges))
    }
}
