//! The two things that files hold.

use bijecta_maps::PlanarMap;

use crate::Mesh;

/// What a file holds, any number of times.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Item {
    /// A rooted planar map.
    Map(PlanarMap),
    /// Polygons, with or without positions.
    Mesh(Mesh),
}
