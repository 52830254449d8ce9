//! Reading a line of graph6 or sparse6.

use bijecta_maps::MAX_EDGES;

use crate::Format;
use crate::error::{Result, invalid, require};
use crate::graphs::plain::{Graph, Names};
use crate::input::quote;

/// The characters from this one to `~` hold six bits each.
const ZERO: u8 = b'?';

const HEADERS: [(Format, &[u8]); 3] = [
    (Format::Graph6, b">>graph6<<"),
    (Format::Sparse6, b">>sparse6<<"),
    // It is refused by name when it is read.
    (Format::Graph6, b">>digraph6<<"),
];

/// The format of a file that starts with `line`, if it is one of nauty's. If its name
/// `is_telling`, the length of the line need not be right.
pub fn format_of(line: &[u8], is_telling: bool) -> Option<Format> {
    if let Some((format, _)) = HEADERS.iter().find(|(_, header)| line.starts_with(header)) {
        return Some(*format);
    }
    match line {
        [b':', ..] => Some(Format::Sparse6),
        [b';', rest @ ..] if !rest.is_empty() => Bits::new(rest).ok().map(|_| Format::Sparse6),
        [b'&', rest @ ..] => Bits::new(rest).ok().map(|_| Format::Graph6),
        _ => {
            let mut bits = Bits::new(line).ok()?;
            let fits = bits.size().is_ok_and(|size| bits.left() == pairs(size).next_multiple_of(6));
            (fits || is_telling).then_some(Format::Graph6)
        }
    }
}

/// The graph on a `line` in either format, or nothing if it has only headers.
pub fn read(mut line: &[u8]) -> Result<Option<Graph>> {
    // No line break follows a header, and files that were joined have one each.
    while let Some(rest) = HEADERS.iter().find_map(|(_, header)| line.strip_prefix(*header)) {
        line = rest;
    }
    let (vertices, edges) = match line {
        [] => return Ok(None),
        [b':', rest @ ..] => sparse6(Bits::new(rest)?)?,
        [b';', ..] => {
            return Err(invalid!(
                "incremental sparse6 is not read; rewrite it with nauty's copyg -s"
            ));
        }
        [b'&', ..] => {
            return Err(invalid!(
                "digraph6 is not read; drop the directions with nauty's underlyingg"
            ));
        }
        _ => graph6(Bits::new(line)?)?,
    };
    Ok(Some(Graph { vertices: vertices as usize, edges, names: Names::From(0) }))
}

/// A bit for each pair of vertices, column by column of the upper triangle.
fn graph6(mut bits: Bits) -> Result<(u64, Vec<[u32; 2]>)> {
    let vertices = bits.size()?;
    let (found, needed) = (bits.left() / 6, pairs(vertices).div_ceil(6));
    require!(
        found == needed,
        "graph6 with {vertices} vertices has {needed} characters after its size, not {found}"
    );
    // By Euler's formula, so many edges of a simple graph already hold a Kuratowski subgraph.
    let enough = 3 * vertices as usize;
    let (mut edges, mut greater) = (Vec::new(), 1);
    for pair in bits.ones().take(enough) {
        require!(pair < pairs(vertices), "the padding of graph6 is not zero; the line is damaged");
        while pairs(greater + 1) <= pair {
            greater += 1;
        }
        edges.push([(pair - pairs(greater)) as u32, greater as u32]);
    }
    Ok((vertices, edges))
}

/// Items of one bit, which moves on to the next vertex, and one number. A number beyond the
/// current vertex moves on to it, and any other is the lesser end of an edge.
fn sparse6(mut bits: Bits) -> Result<(u64, Vec<[u32; 2]>)> {
    let vertices = bits.size()?;
    let width = u64::from(u64::BITS - vertices.saturating_sub(1).leading_zeros());
    let (mut edges, mut current) = (Vec::new(), 0);
    while bits.left() > width {
        let may_be_padding = bits.left() < 6;
        current += bits.take(1);
        let number = bits.take(width);
        let reached = current.max(number);
        if reached >= vertices {
            require!(may_be_padding, "sparse6 names vertex {reached}, but has {vertices} vertices");
            return Ok((vertices, edges));
        }
        if number <= current {
            edges.push([number as u32, current as u32]);
        }
        current = reached;
    }
    // Padding is less than a character of ones. It may start with a zero, so as not to spell a loop.
    let left = bits.left();
    let is_padding = left == 0 || left < 6 && bits.take(left) | 1 << (left - 1) == (1 << left) - 1;
    require!(is_padding, "sparse6 ends within an edge; the line is truncated");
    Ok((vertices, edges))
}

fn pairs(vertices: u64) -> u64 {
    vertices * vertices.saturating_sub(1) / 2
}

/// The bits of some characters, the most significant first.
struct Bits<'a> {
    characters: &'a [u8],
    used: u64,
}

impl<'a> Bits<'a> {
    fn new(characters: &'a [u8]) -> Result<Self> {
        match characters.iter().find(|byte| !(ZERO..=b'~').contains(byte)) {
            Some(&byte) => Err(invalid!("{} has no place in graph6 or sparse6", quote(&[byte]))),
            None => Ok(Self { characters, used: 0 }),
        }
    }

    fn left(&self) -> u64 {
        6 * self.characters.len() as u64 - self.used
    }

    /// The next `width` bits, which must be there.
    fn take(&mut self, width: u64) -> u64 {
        let mut value = 0;
        for bit in self.used..self.used + width {
            let sextet = self.characters[(bit / 6) as usize] - ZERO;
            value = 2 * value + u64::from(sextet >> (5 - bit % 6) & 1);
        }
        self.used += width;
        value
    }

    /// The number of vertices: 6 bits, or 18 after one `~`, or 36 after two.
    fn size(&mut self) -> Result<u64> {
        let (marks, width) = match self.characters {
            [b'~', b'~', ..] => (12, 36),
            [b'~', ..] => (6, 18),
            _ => (0, 6),
        };
        require!(self.left() >= marks + width, "the line ends within the number of vertices");
        self.used += marks;
        let (vertices, limit) = (self.take(width), MAX_EDGES as u64 + 1);
        require!(vertices <= limit, "{vertices} vertices are beyond the limit of {limit}");
        Ok(vertices)
    }

    /// The places of the ones among the whole characters that are left.
    fn ones(&self) -> impl Iterator<Item = u64> {
        let rest = (0_u64..).zip(&self.characters[(self.used / 6) as usize..]);
        rest.filter(|&(_, &byte)| byte != ZERO).flat_map(|(place, &byte)| {
            let ones = (0..6).filter(move |bit| (byte - ZERO) >> (5 - bit) & 1 == 1);
            ones.map(move |bit| 6 * place + bit)
        })
    }
}
