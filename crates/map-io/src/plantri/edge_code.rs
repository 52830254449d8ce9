//! `edge_code`: the size of a body, which lists the edge numbers of each vertex.
//!
//! The size is a byte from 1 to 255, and edge numbers then have one byte. Or it is a zero, a byte
//! `16 K + L` and `K` bytes, and edge numbers have `L` bytes. All are big-endian.

use std::io::{self, BufRead, Read, Write};

use crate::error::{Result, invalid, require};
use crate::input::bytes;
use crate::rotations::{Rotations, sorted_by_key};

pub const HEADER: &[u8] = b">>edge_code<<";

/// Stands between vertices. No edge number starts with it.
const SEPARATOR: u8 = 255;

fn big_endian(bytes: &[u8]) -> u64 {
    bytes.iter().fold(0, |number, &byte| number << 8 | u64::from(byte))
}

/// Reads one map.
pub fn read(input: &mut dyn BufRead) -> Result<Rotations> {
    let (size, width) = read_size(input)?;
    // The body grows with the bytes that are there, whatever the size promises.
    let mut body = Vec::new();
    let found = input.take(size).read_to_end(&mut body)?;
    require!(found as u64 == size, "the file ends after {found} of {size} bytes; it is truncated");

    let (mut lists, mut edges, mut rest) = (Rotations::default(), Vec::new(), &body[..]);
    while !rest.is_empty() {
        if let [SEPARATOR, after @ ..] = rest {
            lists.end_vertex();
            rest = after;
        } else {
            let edge = rest.split_off(..width);
            edges.push(big_endian(edge.ok_or_else(|| invalid!("the last edge number is cut"))?));
            lists.push_dart()?;
        }
    }
    lists.end_vertex();
    for darts in sorted_by_key(edges.into_iter()).chunk_by(|a, b| a.0 == b.0) {
        let [a, b] = darts else {
            return Err(invalid!("the ends of edge {} number {}, not 2", darts[0].0, darts.len()));
        };
        lists.join(a.1, b.1);
    }
    Ok(lists)
}

/// The bytes in the body, and in each edge number.
fn read_size(input: &mut dyn BufRead) -> Result<(u64, usize)> {
    if let [size @ 1..=255] = bytes(input)? {
        return Ok((size.into(), 1));
    }
    let [widths] = bytes(input)?;
    let (k, l) = (usize::from(widths / 16), usize::from(widths % 16));
    let sound = (1..=8).contains(&k) && (1..=8).contains(&l);
    require!(sound, "numbers of {k} and {l} bytes are announced; both must be from 1 to 8");
    let size = &mut [0; 8][..k];
    input.read_exact(size)?;
    Ok((big_endian(size), l))
}

/// Appends one map.
pub fn write(lists: &Rotations, out: &mut dyn Write) -> io::Result<()> {
    let darts = lists.darts().len() as u64;
    let width = 1 + (0..7).take_while(|low| darts / 2 > u64::from(SEPARATOR) << (8 * low)).count();
    let size = darts * width as u64 + u64::from(lists.vertices().end - 1);
    if let Ok(size @ 1..) = u8::try_from(size) {
        out.write_all(&[size])?;
    } else {
        let k = size.max(1).ilog(256) as usize + 1;
        out.write_all(&[0, (16 * k + width) as u8])?;
        out.write_all(&size.to_be_bytes()[8 - k..])?;
    }
    let edges = lists.edge_numbers();
    for vertex in lists.vertices() {
        if vertex > 0 {
            out.write_all(&[SEPARATOR])?;
        }
        for dart in lists.darts_of(vertex) {
            out.write_all(&edges[dart as usize].to_be_bytes()[4 - width..])?;
        }
    }
    Ok(())
}
