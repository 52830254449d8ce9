//! Reading the records of a file.

use std::io::BufRead;

use bijecta_maps::{Codec, MAX_EDGES, PlanarMap};

use super::blocks::BitReader;
use super::list::ListReader;
use super::mesh::{planar, valence};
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
    lists: ListReader,
    /// The maps of the latest list that are still to be given.
    listed: std::vec::IntoIter<PlanarMap>,
}

/// What the first bits of a record announce.
enum Record {
    Map(Codec, usize),
    List,
    Mesh,
    AdaptiveMesh,
    End,
}

impl Decoder {
    pub fn open(input: &mut dyn BufRead) -> Result<Self> {
        let bits = BitReader::open(input)?;
        Ok(Self { bits, latest: None, lists: ListReader::default(), listed: Default::default() })
    }

    /// The next item of this file, or of one that is joined to its end.
    pub fn next(&mut self, input: &mut dyn BufRead) -> Result<Option<Item>> {
        loop {
            if let Some(map) = self.listed.next() {
                return Ok(Some(Item::Map(map)));
            }
            match self.record(input)? {
                Record::Map(codec, edges) => {
                    return Ok(Some(Item::Map(self.map(input, codec, edges)?)));
                }
                Record::List => {
                    self.listed = self.lists.read(&mut self.bits, input)?.into_iter();
                    continue;
                }
                Record::Mesh => return Ok(Some(Item::Mesh(self.mesh(input)?))),
                Record::AdaptiveMesh => {
                    let (vertices, faces) = valence::read(&mut self.bits, input)?;
                    return Ok(Some(Item::Mesh(self.with_positions(input, vertices, faces)?)));
                }
                Record::End => self.bits.close()?,
            }
            if peek(input)?.is_none() {
                return Ok(None);
            }
            *self =
                Self::open(input).map_err(|error| error.at("more bytes follow the end record"))?;
        }
    }

    fn record(&mut self, input: &mut dyn BufRead) -> Result<Record> {
        if self.bits.get(input, 1)? == 1 {
            let (codec, edges) =
                self.latest.ok_or_else(|| invalid!("the first map has no size"))?;
            return Ok(Record::Map(codec, edges));
        }
        let codec = match Tag::get(&mut self.bits, input)? {
            Tag::End => return Ok(Record::End),
            Tag::Mesh => return Ok(Record::Mesh),
            Tag::AdaptiveMesh => return Ok(Record::AdaptiveMesh),
            Tag::List => return Ok(Record::List),
            Tag::Map(codec) => codec,
        };
        let edges = self.bits.get_number(input)?;
        require!(edges <= MAX_EDGES as u64, "{edges} edges are beyond the limit of {MAX_EDGES}");
        self.latest = Some((codec, edges as usize));
        Ok(Record::Map(codec, edges as usize))
    }

    fn map(&mut self, input: &mut dyn BufRead, codec: Codec, edges: usize) -> Result<PlanarMap> {
        let code = self.bits.get_code(input, codec.code_len(edges)?)?;
        Ok(codec.decode(edges, &code)?)
    }

    fn mesh(&mut self, input: &mut dyn BufRead) -> Result<Mesh> {
        let (mut vertices, mut polygons) = (0, Polygons::default());
        for _ in 0..self.bits.get_number(input)? {
            let Record::Map(codec, edges) = self.record(input)? else {
                return Err(invalid!("a component of the mesh is not a map"));
            };
            let map = self.map(input, codec, edges)?;
            planar::read_component(&mut self.bits, input, &map, &mut vertices, &mut polygons)?;
        }
        self.with_positions(input, vertices, polygons)
    }

    /// Reads the positions that follow the faces of a mesh.
    fn with_positions(
        &mut self,
        input: &mut dyn BufRead,
        vertices: u32,
        polygons: Polygons,
    ) -> Result<Mesh> {
        let positions = positions::read(&mut self.bits, input, vertices, &polygons)?;
        Mesh::assemble(positions, polygons, 0)
    }
}
