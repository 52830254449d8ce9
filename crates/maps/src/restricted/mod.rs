//! Maps with prescribed degrees or connectivity.
//!
//! Each family is drawn by closing a uniform decorated tree. [`closure`] has what they share,
//! [`opening`] goes back from a map to its tree, and [`properties`] has their definitions.

mod alternating;
mod bicubic;
mod bicubic_polyhedron;
mod bipartite;
mod bipartite_quartic;
mod bridgeless;
mod closure;
mod degrees;
mod eulerian;
mod four_connected;
mod measures;
mod nonseparable;
pub(crate) mod opening;
mod polyhedron;
mod properties;
mod simple;
mod simple_quadrangulation;

pub use bicubic::BicubicMaps;
pub use bicubic_polyhedron::{BicubicPolyhedra, BicubicPolyhedronWindow};
pub use bipartite::BipartiteMaps;
pub use bipartite_quartic::BipartiteQuarticMaps;
pub use bridgeless::BridgelessCubicMaps;
pub use degrees::{CubicMaps, MapsWithDegrees};
pub use eulerian::EulerianMaps;
pub use four_connected::FourConnectedTriangulations;
pub use nonseparable::NonseparableMaps;
pub use polyhedron::Polyhedra;
pub use simple::SimpleMaps;
pub use simple_quadrangulation::SimpleQuadrangulations;
