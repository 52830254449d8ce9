//! The inverses of the [closures](super::closure), each in linear time.
//!
//! A closure directs the edges of its map, or marks some of its corners, in a way that depends on
//! the map alone. An opening first finds those directions again, and then reads the tree in one
//! walk from the root. A search of the faces is enough for the [`constellation`]s. The others take
//! any directions with the right numbers at each vertex, and make them [`minimal`].
//!
//! A *corner* has the number of the dart that follows it counter-clockwise. So the corner `d` is at
//! the origin of `d`, in the face on its right.

pub(crate) mod bijections;
mod bipolar;
pub(crate) mod bridgeless;
pub(crate) mod constellation;
pub(crate) mod four_connected;
mod minimal;
pub(crate) mod nonseparable;
pub(crate) mod planted;
pub(crate) mod polyhedron;
pub(crate) mod scheme;
mod schnyder;
pub(crate) mod simple;
pub(crate) mod trees;
mod triangulate;
