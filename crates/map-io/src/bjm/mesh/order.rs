//! The order in which a code gives a mesh back.

/// Where the vertices and faces of a decoded mesh came from.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct MeshOrder {
    /// Vertex `i` of the decoded mesh is vertex `vertices[i]` of the encoded one.
    pub vertices: Vec<u32>,
    /// Face `i` of the decoded mesh is face `faces[i]` of the encoded one. It may start at
    /// another corner.
    pub faces: Vec<u32>,
}
