//! Writing a list record where it is the shorter, and reading one.

use std::io::{BufRead, Write};

use bijecta_maps::PlanarMap;

use super::model::Model;
use crate::bjm::blocks::{BitReader, BitWriter, number_bits};
use crate::bjm::entropy::{Coder, RangeDecoder, RangeEncoder};
use crate::bjm::room;
use crate::bjm::tags::Tag;
use crate::error::{Result, require};

/// The most maps and edges, together, of one record.
pub const MOST_WEIGHT: u64 = 1 << 17;

/// The model is given up on a batch once it is this many bits behind. It starts by knowing nothing,
/// and may need some of them to learn.
const MOST_BITS_BEHIND: u64 = 4096;
/// After work in vain, the model rests for this many times as much.
const REST: u64 = 8;

/// What a decoded map takes, with room for the allocator and for the list that a caller keeps it in.
const BYTES_PER_MAP: u64 = 256;
const BYTES_PER_EDGE: u64 = 8;

/// What `map` counts towards [`MOST_WEIGHT`].
pub fn weight(map: &PlanarMap) -> u64 {
    1 + map.edge_count() as u64
}

/// The state between the list records of a file that is being written.
#[derive(Debug, Default)]
pub struct ListWriter {
    /// As the reader will have it, after the lists so far.
    model: Option<Box<Model>>,
    /// The weight of the maps that are to pass before the model is tried again.
    rest: u64,
}

impl ListWriter {
    /// Writes `maps` as a list if that takes fewer bits than `to_beat`, and tells whether it did.
    /// `pace` has the bits that the other records need up to the end of each map.
    pub fn try_write(
        &mut self,
        bits: &mut BitWriter<dyn Write + '_>,
        maps: &[PlanarMap],
        pace: &[u64],
        to_beat: u64,
    ) -> Result<bool> {
        let total: u64 = maps.iter().map(weight).sum();
        if maps.len() < 2 || total <= self.rest {
            self.rest = self.rest.saturating_sub(total);
            return Ok(false);
        }
        // The reader will learn nothing from a list that is not written, so a copy takes the risk.
        let mut model = self.model.clone().unwrap_or_else(|| Box::new(Model::new()));
        let (mut coder, mut done) = (RangeEncoder::new(), 0);
        for (map, pace) in maps.iter().zip(pace) {
            model.encode(&mut coder, map)?;
            done += weight(map);
            if 8 * coder.settled_bytes() as u64 > pace + MOST_BITS_BEHIND {
                break;
            }
        }
        let (code, count) = (coder.finish(), maps.len() as u64);
        let (edges, bytes) = (total - count, code.len() as u64);
        let head = Tag::List.bits() + number_bits(count) + number_bits(edges) + number_bits(bytes);
        if done < total || head + 8 * bytes >= to_beat {
            self.rest += REST * done;
            return Ok(false);
        }
        (self.model, self.rest) = (Some(model), 0);
        Tag::List.put(bits)?;
        bits.put_number(count)?;
        bits.put_number(edges)?;
        bits.put_bytes(&code)?;
        Ok(true)
    }
}

/// The state between the list records of a file that is being read.
#[derive(Debug, Default)]
pub struct ListReader {
    model: Option<Box<Model>>,
}

impl ListReader {
    /// The maps of the record whose tag has just been read.
    pub fn read(
        &mut self,
        bits: &mut BitReader,
        input: &mut dyn BufRead,
    ) -> Result<Vec<PlanarMap>> {
        let (count, edges) = (bits.get_number(input)?, bits.get_number(input)?);
        require!(
            count + edges <= MOST_WEIGHT,
            "a list of {count} maps and {edges} edges is beyond the limit of {MOST_WEIGHT} in all"
        );
        room::check(count * BYTES_PER_MAP + edges * BYTES_PER_EDGE, "the next maps")?;
        let code = bits.get_bytes(input)?;

        let model = self.model.get_or_insert_with(|| Box::new(Model::new()));
        let (mut coder, mut maps, mut found) = (RangeDecoder::new(&code), Vec::new(), 0);
        while (maps.len() as u64) < count && found <= edges && !coder.is_damaged() {
            let map = model.decode(&mut coder)?;
            found += map.edge_count() as u64;
            maps.push(map);
        }
        require!(
            found == edges || coder.is_damaged(),
            "the maps of a list do not have the {edges} edges that it states"
        );
        coder.finish()?;
        Ok(maps)
    }
}
