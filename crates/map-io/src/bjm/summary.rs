//! What an encoder tells about a finished file.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use bijecta_maps::Codec;

/// The size of a finished file, beside the bounds of its maps.
///
/// ```
/// use bijecta_map_io::bjm::Encoder;
/// use bijecta_maps::{Codec, Distribution, Stream, Triangulations};
///
/// let map = Triangulations::with_vertices(100)?.sample(&mut Stream::new(1, 0));
/// let mut encoder = Encoder::new(Vec::new());
/// for _ in 0..50 {
///     encoder.write_map(&map)?;
/// }
/// let summary = encoder.finish()?;
/// assert_eq!((summary.families[0].codec, summary.families[0].maps), (Codec::Triangulation, 50));
/// assert!(8.0 * (summary.bytes as f64) < summary.least_bits);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Summary {
    /// The edges of all maps and meshes.
    pub edges: u64,
    /// The size of the whole file.
    pub bytes: u64,
    /// How many of those bytes are spent on positions.
    pub position_bytes: u64,
    /// The sum, over the maps that were coded, of log2 of the number of rooted maps of the same
    /// family and size. No code is shorter on all of those, but a file of maps that are alike can
    /// be. A mesh counts only if it is stored as maps.
    pub least_bits: f64,
    /// The families of those maps, from the one with the most maps.
    pub families: Vec<FamilySummary>,
    /// How many maps are in list records, where each is predicted from those before it.
    pub predicted_maps: u64,
}

/// The maps of a file that are in one family, and in none with a shorter code.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct FamilySummary {
    /// The codec of the family. The file may store the maps otherwise, if that is shorter.
    pub codec: Codec,
    /// The number of these maps.
    pub maps: u64,
    /// Their part of [`Summary::least_bits`].
    pub least_bits: f64,
}

/// For each family, the number of maps of each size. A bound is then worked out only once.
#[derive(Debug, Default)]
pub struct Census(Vec<(Codec, BTreeMap<usize, u64>)>);

impl Census {
    pub fn add(&mut self, codec: Codec, edges: usize) {
        let place = self.0.iter().position(|family| family.0 == codec).unwrap_or(self.0.len());
        if place == self.0.len() {
            self.0.push((codec, BTreeMap::new()));
        }
        *self.0[place].1.entry(edges).or_default() += 1;
    }

    pub fn families(&self) -> Vec<FamilySummary> {
        let mut families = Vec::new();
        for &(codec, ref sizes) in &self.0 {
            let bounds = sizes.iter().map(|(&edges, &maps)| maps as f64 * codec.least_bits(edges));
            families.push(FamilySummary {
                codec,
                maps: sizes.values().sum(),
                least_bits: bounds.sum(),
            });
        }
        families.sort_by_key(|family| Reverse(family.maps));
        families
    }
}
