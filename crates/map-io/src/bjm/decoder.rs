//! Reading the records of a file.

use std::io::BufRead;

use bijecta_maps::{Codec, MAX_EDGES, PlanarMap};

use super::blocks::BitReader;
use super::mesh::planar;
use super::positions;
use super::tags::Tag;
use crate::error::{Result, invalid, require};
use crate::input::peek;
use crate::mesh::Polygons;
use crate::{Item, Mesh};

/// The state between the records of one file.
#[derive(Debug)]
pub struct Decoder {
    bits: BitReader,
    /// The codec and the number of edges of the latest map.
    latest: Option<(Codec, usize)>,
}

/// What the first bits of a record announce.
enum Record {
    Map(Codec, usize),
    Mesh,
    End,
}

impl Decoder {
    pub fn open(input: &mut impl BufRead) -> Result<Self> {
        Ok(Self { bits: BitReader::open(input)?, latest: None })
    }

    /// The next item of this file, or of one that is joined to its end.
    pub fn next(&mut self, input: &mut impl BufRead) -> Result<Option<Item>> {
        loop {
            match self.record(input)? {
                Record::Map(codec, edges) => {
                    return Ok(Some(Item::Map(self.map(input, codec, edges)?)));
                }
                Record::Mesh => return Ok(Some(Item::Mesh(self.mesh(input)?))),
                Record::End => self.bits.close()?,
            }
            if peek(input)?.is_none() {
                return Ok(None);
            }
            *self =
                Self::open(input).map_err(|error| error.at("more bytes follow the end record"))?;
        }
    }

    fn record(&mut self, input: &mut impl BufRead) -> Result<Record> {
        if self.bits.get(input, 1)? == 1 {
            let (codec, edges) =
                self.latest.ok_or_else(|| invalid!("the first map has no size"))?;
            return Ok(Record::Map(codec, edges));
        }
        let codec = match Tag::get(&mut self.bits, input)? {
            Tag::End => return Ok(Record::End),
            Tag::Mesh => return Ok(Record::Mesh),
            Tag::List => return Err(invalid!("a list of maps needs a newer Bijecta")),
            Tag::Map(codec) => codec,
        };
        let edges = self.bits.get_number(input)?;
        require!(edges <= MAX_EDGES as u64, "{edges} edges are beyond the limit of {MAX_EDGES}");
        self.latest = Some((codec, edges as usize));
        Ok(Record::Map(codec, edges as usize))
    }

    fn map(&mut self, input: &mut impl BufRead, codec: Codec, edges: usize) -> Result<PlanarMap> {
        let code = self.bits.get_code(input, codec.code_len(edges)?)?;
        Ok(codec.decode(edges, &code)?)
    }

    fn mesh(&mut self, input: &mut impl BufRead) -> Result<Mesh> {
        let (mut vertices, mut polygons) = (0, Polygons::default());
        for _ in 0..self.bits.get_number(input)? {
            let Record::Map(codec, edges) = self.record(input)? else {
                return Err(invalid!("a component of the mesh is not a map"));
            };
            let map = self.map(input, codec, edges)?;
            planar::read_component(&mut self.bits, input, &map, &mut vertices, &mut polygons)?;
        }
        let positions = positions::read(&mut self.bits, input, vertices, &polygons)?;
        Mesh::assemble(positions, polygons, 0)
    }
}
