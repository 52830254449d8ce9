//! A planarity test that proves its answer: a planar graph gets an [`Embedding`], and any other a
//! [`Kuratowski`] subgraph. Both take linear time and no recursion. Loops and multiple edges are
//! allowed.
//!
//! ```
//! use bijecta_planarity::{Error, Kind, embed};
//!
//! let complete = |n| (0..n).flat_map(|b| (0..b).map(move |a| (a, b)));
//!
//! let tetrahedron = embed(4, complete(4))?;
//! assert!(tetrahedron.map().face_degrees().eq([3; 4]));
//!
//! let Err(Error::NotPlanar(proof)) = embed(5, complete(5)) else { unreachable!() };
//! assert_eq!((proof.kind(), proof.branch_vertices()), (Kind::K5, &[0, 1, 2, 3, 4][..]));
//! # Ok::<(), Error>(())
//! ```
//!
//! The feature `petgraph` adds the module of that name, with the same functions for its graphs.
//!
//! The method is that of John M. Boyer and Wendy J. Myrvold, "On the cutting edge: simplified O(n)
//! planarity by edge addition", Journal of Graph Algorithms and Applications 8 (2004), 241–273.

mod addition;
mod blocks;
mod embedding;
mod error;
mod forest;
mod graph;
mod kuratowski;
mod obstruction;
#[cfg(feature = "petgraph")]
pub mod petgraph;
mod reduction;

pub use bijecta_maps::PlanarMap;
pub use embedding::{Embedding, embed, is_planar};
pub use error::Error;
pub use kuratowski::{Kind, Kuratowski};
