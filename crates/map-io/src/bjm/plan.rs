//! Choosing a codec for each of a run of map records.
//!
//! A map with the codec and the size of the one before it has a header of one bit, and any other
//! has a dozen or more. So among small maps the shortest code is often not worth a change of codec.
//! The best choices are a shortest path through the codecs of each map.

use bijecta_maps::{Codec, PlanarMap};

use super::blocks::number_bits;
use super::tags::Tag;
use crate::error::Result;

/// The codec and the number of edges of the latest map record.
pub type Latest = Option<(Codec, usize)>;

const CHOICES: usize = 3;

/// Some codecs that take a map.
#[derive(Clone, Copy, Debug)]
pub struct Choices {
    edges: usize,
    /// That of the narrowest family that the map is in.
    pub shortest: Codec,
    /// The best of those with a short tag. No plan is longer than one that always takes this.
    basic: Codec,
}

impl Choices {
    pub fn of(map: &PlanarMap) -> Self {
        let shortest = Tag::codec_for(map);
        let basic = match shortest {
            Codec::Triangulation | Codec::Quartic | Codec::Quadrangulation => shortest,
            _ if map.face_degrees().all(|d| d == 3) && map.is_simple() => Codec::Triangulation,
            _ if map.vertex_degrees().all(|d| d == 4) => Codec::Quartic,
            _ if map.face_degrees().all(|d| d == 4) => Codec::Quadrangulation,
            _ => Codec::General,
        };
        Self { edges: map.edge_count(), shortest, basic }
    }

    fn codecs(self) -> [Codec; CHOICES] {
        [self.basic, self.shortest, Codec::General]
    }

    /// The most that the maps after this one can lose because `latest` is not its basic codec.
    /// Counting it keeps the promise of [`basic`](Self::basic) from one plan to the next.
    pub fn debt(self, latest: Latest) -> u64 {
        header_bits(latest, self.basic, self.edges) - 1
    }
}

/// The bits of a map record before its code.
pub fn header_bits(latest: Latest, codec: Codec, edges: usize) -> u64 {
    if latest == Some((codec, edges)) {
        return 1;
    }
    Tag::Map(codec).bits() + number_bits(edges as u64)
}

/// The shortest map records for a run of maps.
#[derive(Debug)]
pub struct Plan {
    pub codecs: Vec<Codec>,
    /// The fewest bits up to the end of each map.
    pub pace: Vec<u64>,
    /// The bits of all records, with the [debt](Choices::debt) that they leave.
    pub bits: u64,
}

impl Plan {
    /// `ends_file` tells that no map will follow, so that there is no debt.
    pub fn new(maps: &[Choices], latest: Latest, ends_file: bool) -> Result<Self> {
        // For each choice at the latest map: the fewest bits that end with it, and what it leaves.
        let mut ends = [(0, latest); CHOICES];
        // For each map and each of its choices: the choice before it on that path.
        let mut earlier = Vec::with_capacity(maps.len());
        let mut pace = Vec::with_capacity(maps.len());
        for map in maps {
            let (before, mut from) = (ends, [0; CHOICES]);
            for (choice, codec) in map.codecs().into_iter().enumerate() {
                let ways =
                    before.map(|(bits, latest)| bits + header_bits(latest, codec, map.edges));
                from[choice] = least(ways);
                let bits = ways[from[choice]] + codec.code_len(map.edges)?;
                ends[choice] = (bits, Some((codec, map.edges)));
            }
            earlier.push(from);
            pace.push(ends[least(ends.map(|(bits, _)| bits))].0);
        }

        let debtor = maps.last().filter(|_| !ends_file);
        let totals = ends.map(|(bits, latest)| bits + debtor.map_or(0, |map| map.debt(latest)));
        let mut choice = least(totals);
        let (bits, mut codecs) = (totals[choice], Vec::with_capacity(maps.len()));
        for (map, from) in maps.iter().zip(earlier).rev() {
            codecs.push(map.codecs()[choice]);
            choice = from[choice];
        }
        codecs.reverse();
        Ok(Self { codecs, pace, bits })
    }
}

/// The place of the first least entry.
fn least(bits: [u64; CHOICES]) -> usize {
    (0..CHOICES).min_by_key(|&choice| bits[choice]).unwrap_or(0)
}
