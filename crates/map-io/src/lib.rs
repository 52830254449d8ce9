//! Reading and writing planar maps and meshes: plantri's codes, graph6, sparse6, edge lists, PD
//! codes, OBJ, OFF, PLY, and the compact [`bjm`] file.
//!
//! ```
//! use bijecta_map_io::{Format, Reader, Writer};
//!
//! let from_plantri = b"4 bcd,adc,abd,acb\n";
//! let mut compact = Vec::new();
//! let mut writer = Writer::new(&mut compact, Format::Bjm);
//! for item in Reader::new(&from_plantri[..])? {
//!     writer.write(&item?)?;
//! }
//! writer.finish()?;
//! assert_eq!(bijecta_map_io::read(&compact)?, bijecta_map_io::read(from_plantri)?);
//! # Ok::<(), bijecta_map_io::Error>(())
//! ```
//!
//! A [`Reader`] tells the [`Format`] from the content. Every format that
//! [keeps the embedding](Format::keeps_embedding) gives back the rooted map that was written, with
//! the same orientation, and a [`Writer`] refuses a map that its format cannot hold. A plain graph
//! is given an embedding, or is refused with a [proof](Error::NotPlanar). The repository's
//! `docs/formats.md` says where each format puts the root.

pub mod bjm;
mod detect;
mod error;
mod foreign;
mod format;
mod graphs;
mod input;
mod item;
mod mesh;
mod native;
mod opening;
mod pd;
mod plantri;
mod reader;
mod rotations;
mod warnings;
mod writer;

pub use bijecta_maps::PlanarMap;
pub use bijecta_planarity::Kuratowski;
pub use error::Error;
pub use format::Format;
pub use item::Item;
pub use mesh::{Mesh, Positions};
pub use reader::Reader;
pub use writer::Writer;

/// Every item of a file in memory, in any format. A [`Reader`] also gives
/// [warnings](Reader::take_warnings).
///
/// # Errors
///
/// Names the first fault and its place.
pub fn read(file: &[u8]) -> Result<Vec<Item>, Error> {
    Reader::new(file)?.collect()
}
