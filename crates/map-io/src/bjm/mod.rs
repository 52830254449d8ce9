//! The `.bjm` file: maps and meshes in the fewest bits that can be guaranteed.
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
//! A file is a string of bits, cut into blocks that each carry a checksum. The bits are records:
//! a tag that names the code, a number of edges, and the code. A [`Reader`](crate::Reader) gives
//! an item only after it has checked every block that the item touches. The repository's
//! `docs/bjm.md` is the specification.

mod blocks;
mod decoder;
mod encoder;
mod entropy;

use bijecta_maps::Codec;

pub(crate) use self::blocks::MAGIC;
pub(crate) use self::decoder::Decoder;
pub use self::encoder::{Encoder, MeshOrder, Summary};

/// The tag of the record that ends a file.
const END: u64 = 0;
/// The tag of each code for maps.
const CODECS: [(u64, Codec); 4] = [
    (1, Codec::General),
    (2, Codec::Quartic),
    (3, Codec::Quadrangulation),
    (4, Codec::Triangulation),
];
const MESH: u64 = 5;
const TAG_BITS: u32 = 3;

/// How a mesh record stores its positions.
const NO_POSITIONS: u64 = 0;
const SINGLE_POSITIONS: u64 = 1;
const DOUBLE_POSITIONS: u64 = 2;

/// Marks a vertex that only fills a hole. A mark `m` above it means "the same as vertex `m - 1`".
const APEX: u64 = 0;
