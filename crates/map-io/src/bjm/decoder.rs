//! Reading the records of a file.

use std::io::BufRead;

use bijecta_maps::{Codec, MAX_EDGES, PlanarMap};

use super::blocks::BitReader;
use super::tags::Tag;
use super::{APEX, DOUBLE_POSITIONS, NO_POSITIONS, SINGLE_POSITIONS};
use crate::error::{Result, invalid, require};
use crate::input::peek;
use crate::mesh::{MESH_LIMIT, Polygons};
use crate::rotations::{NONE, Rotations};
use crate::{Item, Mesh, Positions};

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
            self.component(input, &mut vertices, &mut polygons)?;
        }
        let positions = match self.bits.get_number(input)? {
            NO_POSITIONS => Positions::Unknown(vertices as usize),
            SINGLE_POSITIONS => {
                Positions::Single(self.points(input, vertices, |x| f32::from_bits(x as u32))?)
            }
            DOUBLE_POSITIONS => Positions::Double(self.points(input, vertices, f64::from_bits)?),
            kind => return Err(invalid!("positions of kind {kind} need a newer Bijecta")),
        };
        Mesh::assemble(positions, polygons, 0)
    }

    /// Adds a component to the mesh so far.
    fn component(
        &mut self,
        input: &mut impl BufRead,
        vertices: &mut u32,
        polygons: &mut Polygons,
    ) -> Result<()> {
        let Record::Map(codec, edges) = self.record(input)? else {
            return Err(invalid!("a component of the mesh is not a map"));
        };
        let lists = Rotations::of(&self.map(input, codec, edges)?);
        // Euler's formula gives the number of faces.
        let mut is_hole = vec![false; 2 + edges - lists.vertices().len()];
        self.list(input, &mut is_hole, |_, _| Ok(true))?;
        let mut marks = vec![None; lists.vertices().len()];
        self.list(input, &mut marks, |bits, input| bits.get_number(input).map(Some))?;

        let number = |mark: Option<u64>| match mark {
            None => {
                require!(
                    (*vertices as usize) < MESH_LIMIT,
                    "there are more than {MESH_LIMIT} vertices"
                );
                *vertices += 1;
                Ok(*vertices - 1)
            }
            Some(APEX) => Ok(NONE),
            Some(mark) if mark <= u64::from(*vertices) => Ok(mark as u32 - 1),
            Some(mark) => Err(invalid!("vertex {} is named before it exists", mark - 1)),
        };
        let numbers = marks.into_iter().map(number).collect::<Result<Vec<u32>>>()?;
        let mut is_hole = is_hole.into_iter();
        lists.try_for_each_face(|darts| {
            let corners = darts.iter().map(|&dart| numbers[lists.origin[dart as usize] as usize]);
            let is_added = is_hole.next() == Some(true) || corners.clone().any(|v| v == NONE);
            if is_added { Ok(()) } else { polygons.push(corners.map(Ok)) }
        })
    }

    /// Reads increasing indices by their gaps, and stores a `value` at each.
    fn list<R: BufRead, T>(
        &mut self,
        input: &mut R,
        table: &mut [T],
        value: fn(&mut BitReader, &mut R) -> Result<T>,
    ) -> Result<()> {
        let mut entries = table.iter_mut();
        for _ in 0..self.bits.get_number(input)? {
            let gap = usize::try_from(self.bits.get_number(input)?).ok();
            let entry = gap.and_then(|gap| entries.nth(gap));
            let entry = entry
                .ok_or_else(|| invalid!("a list names a face or vertex that does not exist"))?;
            *entry = value(&mut self.bits, input)?;
        }
        Ok(())
    }

    fn points<T>(
        &mut self,
        input: &mut impl BufRead,
        count: u32,
        from: fn(u64) -> T,
    ) -> Result<Vec<[T; 3]>> {
        let mut coordinate = || self.bits.get(input, 8 * size_of::<T>() as u32).map(from);
        (0..count).map(|_| Ok([coordinate()?, coordinate()?, coordinate()?])).collect()
    }
}
