//! The `.bjm` file: maps and meshes in the fewest bits.
//!
//! ```
//! use bijecta_map_io::{Item, PlanarMap, bjm};
//!
//! let map: PlanarMap = "0 2 3 1".parse()?;
//! let mut file = Vec::new();
//! let mut encoder = bjm::Encoder::new(&mut file);
//! encoder.write_map(&map)?;
//! assert_eq!(encoder.finish()?.edges, 2);
//! assert_eq!(bijecta_map_io::read(&file)?, [Item::Map(map)]);
//! # Ok::<(), bijecta_map_io::Error>(())
//! ```
//!
//! A file is a string of bits, cut into blocks that each carry a checksum. The bits are records,
//! each with a map, a list of small maps, or a mesh. A [`Reader`](crate::Reader) gives an item only
//! after it has checked every block that the item touches. The repository's `docs/bjm.md` is the
//! specification.

mod blocks;
mod decoder;
mod encoder;
mod entropy;
mod list;
mod mesh;
mod plan;
mod positions;
mod room;
mod summary;
mod tags;

pub(crate) use self::blocks::MAGIC;
pub(crate) use self::decoder::Decoder;
pub use self::encoder::Encoder;
pub use self::mesh::MeshOrder;
pub use self::summary::{FamilySummary, Summary};
