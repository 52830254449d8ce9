//! Positions for the vertices of maps and trees.
//!
//! | Layout | For | In |
//! |---|---|---|
//! | [`spring()`] | any connected [`Graph`] | space |
//! | [`Packable::circles`] | simple triangulations | the unit disc |
//! | [`radial`], [`branches`] | rooted ordered trees | the plane |
//!
//! Each depends on its input alone: not on the platform, the processor or the number of threads.

mod circles;
mod effort;
mod graph;
mod quality;
mod spring;
#[cfg(test)]
mod tests;
mod trees;
#[doc(hidden)]
pub mod vector;

pub use bijecta_core::Error;
pub use circles::{Circle, MAX_PACKED_VERTICES, Packable};
pub use effort::Effort;
pub use graph::Graph;
#[doc(hidden)]
pub use quality::Quality;
pub use spring::spring;
#[doc(hidden)]
pub use trees::subtree_sizes;
pub use trees::{Polar, branches, radial};
