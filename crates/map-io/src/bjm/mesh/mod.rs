//! The faces of a mesh record.

mod order;
pub mod planar;

pub use order::MeshOrder;
