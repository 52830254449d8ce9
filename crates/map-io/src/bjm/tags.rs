//! The tags, which say what a record holds.

use std::io::{BufRead, Write};

use bijecta_maps::{Codec, PlanarMap};

use super::blocks::{BitReader, BitWriter, number_bits};
use crate::error::{Result, invalid};

/// What a record holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tag {
    End,
    Map(Codec),
    Mesh,
    AdaptiveMesh,
    List,
}

const TAG_BITS: u32 = 3;
/// This value of the field is followed by a number, which is added to it.
const FURTHER: u64 = 7;

/// The value of each tag. Files depend on them, so they never change.
const TAGS: &[(u64, Tag)] = &[
    (0, Tag::End),
    (1, Tag::Map(Codec::General)),
    (2, Tag::Map(Codec::Quartic)),
    (3, Tag::Map(Codec::Quadrangulation)),
    (4, Tag::Map(Codec::Triangulation)),
    (5, Tag::Mesh),
    (6, Tag::AdaptiveMesh),
    (FURTHER, Tag::List),
    (FURTHER + 1, Tag::Map(Codec::Polyhedron)),
    (FURTHER + 2, Tag::Map(Codec::Nonseparable)),
    (FURTHER + 3, Tag::Map(Codec::Eulerian)),
    (FURTHER + 4, Tag::Map(Codec::Bipartite)),
    (FURTHER + 5, Tag::Map(Codec::ThreeConnectedCubic)),
    (FURTHER + 6, Tag::Map(Codec::Simple)),
    (FURTHER + 7, Tag::Map(Codec::SimpleQuadrangulation)),
    (FURTHER + 8, Tag::Map(Codec::DualSimpleQuadrangulation)),
    (FURTHER + 9, Tag::Map(Codec::Bicubic)),
    (FURTHER + 10, Tag::Map(Codec::EulerianTriangulation)),
    (FURTHER + 11, Tag::Map(Codec::BridgelessCubic)),
    (FURTHER + 12, Tag::Map(Codec::LooplessTriangulation)),
    (FURTHER + 13, Tag::Map(Codec::FourConnectedTriangulation)),
    (FURTHER + 14, Tag::Map(Codec::DualFourConnectedTriangulation)),
    (FURTHER + 15, Tag::Map(Codec::BipartiteQuartic)),
    (FURTHER + 16, Tag::Map(Codec::EulerianQuadrangulation)),
    (FURTHER + 17, Tag::Map(Codec::IrreducibleQuadrangulation)),
    (FURTHER + 18, Tag::Map(Codec::DualIrreducibleQuadrangulation)),
    (FURTHER + 19, Tag::Map(Codec::Cubic)),
    (FURTHER + 20, Tag::Map(Codec::GeneralTriangulation)),
    (FURTHER + 21, Tag::Map(Codec::DualSimple)),
];

impl Tag {
    /// The codec that gives `map` its shortest code, or the general one if that has no tag.
    pub fn codec_for(map: &PlanarMap) -> Codec {
        let shortest = Codec::shortest_for(map);
        if Self::Map(shortest).value().is_some() { shortest } else { Codec::General }
    }

    /// Starts a record: a 0, and then this tag.
    pub fn put(self, bits: &mut BitWriter<dyn Write + '_>) -> Result<()> {
        let value = self.value().ok_or_else(|| invalid!("{self:?} has no tag"))?;
        bits.put(0, 1)?;
        bits.put(value.min(FURTHER), TAG_BITS)?;
        value.checked_sub(FURTHER).map_or(Ok(()), |number| bits.put_number(number))
    }

    /// The bits that [`put`](Self::put) writes.
    pub fn bits(self) -> u64 {
        let number = self.value().and_then(|value| value.checked_sub(FURTHER));
        1 + u64::from(TAG_BITS) + number.map_or(0, number_bits)
    }

    /// Reads the tag that follows the 0 at the start of a record.
    pub fn get(bits: &mut BitReader, input: &mut dyn BufRead) -> Result<Self> {
        let field = bits.get(input, TAG_BITS)?;
        let number = if field == FURTHER { bits.get_number(input)? } else { 0 };
        let known = TAGS.iter().find(|(value, _)| *value == field + number);
        known.map(|&(_, tag)| tag).ok_or_else(|| {
            let name = if field == FURTHER { format!("7.{number}") } else { field.to_string() };
            invalid!("the codec tag {name} is unknown; the file needs a newer Bijecta")
        })
    }

    fn value(self) -> Option<u64> {
        TAGS.iter().find(|(_, tag)| *tag == self).map(|&(value, _)| value)
    }
}
