//! `planar_code`: the number of vertices, then the neighbours of each from 1, ended by 0.
//!
//! A map that starts with a zero byte has 16-bit entries.

use std::io::{BufRead, Write};

use super::{check_fit, neighbours};
use crate::Format;
use crate::error::{Result, require};
use crate::input::bytes;
use crate::rotations::Rotations;

/// The header of each variant that has one.
pub const HEADERS: [(Format, &[u8]); 3] = [
    (Format::PlanarCode, b">>planar_code<<"),
    (Format::PlanarCodeLe, b">>planar_code le<<"),
    (Format::PlanarCodeBe, b">>planar_code be<<"),
];

type ByteOrder = fn([u8; 2]) -> u16;

/// Reads one map.
pub fn read(input: &mut dyn BufRead, format: Format) -> Result<Rotations> {
    let [vertices] = bytes(input)?;
    if vertices > 0 {
        return read_lists(vertices.into(), || Ok(bytes::<1>(input)?[0].into()));
    }
    let size = bytes(input)?;
    let mut ahead = Vec::new();
    let order = match format {
        Format::PlanarCodeLe => u16::from_le_bytes,
        Format::PlanarCodeBe => u16::from_be_bytes,
        _ => find_byte_order(input, size, &mut ahead)?,
    };
    let mut ahead = ahead.into_iter();
    read_lists(order(size), || ahead.next().map_or_else(|| bytes(input), Ok).map(order))
}

/// Tells the byte order where the header does not, since programs write both.
///
/// The order that gives fewer vertices is right if that many lists name exactly those vertices.
/// The entries read to find out go to `ahead`; they belong to this map in either case.
fn find_byte_order(
    input: &mut dyn BufRead,
    size: [u8; 2],
    ahead: &mut Vec<[u8; 2]>,
) -> Result<ByteOrder> {
    let mut orders: [ByteOrder; 2] = [u16::from_le_bytes, u16::from_be_bytes];
    orders.sort_by_key(|order| order(size));
    let [fewer, more] = orders;
    let vertices = usize::from(fewer(size));
    let mut named = vec![false; vertices + 1];
    let mut lists = 0;
    while lists < vertices {
        let entry = bytes(input)?;
        ahead.push(entry);
        let Some(named) = named.get_mut(usize::from(fewer(entry))) else { return Ok(more) };
        *named = true;
        lists += usize::from(entry == [0, 0]);
    }
    // The edgeless map names no vertex.
    Ok(if ahead.len() == 1 || !named.contains(&false) { fewer } else { more })
}

fn read_lists(vertices: u16, mut entry: impl FnMut() -> Result<u16>) -> Result<Rotations> {
    require!(vertices > 0, "the map has no vertex");
    let (mut lists, mut heads) = (Rotations::default(), Vec::new());
    for vertex in 1..=vertices {
        while let head @ 1.. = entry()? {
            require!(head <= vertices, "vertex {vertex} lists {head}, but the last is {vertices}");
            lists.push_dart()?;
            heads.push(u32::from(head) - 1);
        }
        lists.end_vertex();
    }
    neighbours::join(&mut lists, &heads)?;
    Ok(lists)
}

/// Appends one map.
pub fn write(lists: &Rotations, format: Format, out: &mut dyn Write) -> Result<()> {
    check_fit(lists, format, u16::MAX.into())?;
    let vertices = lists.vertices().end;
    let wide = vertices > 255 || matches!(format, Format::PlanarCodeLe | Format::PlanarCodeBe);
    if wide {
        out.write_all(&[0])?;
    }
    let mut put = |entry: u32| match format {
        _ if !wide => out.write_all(&[entry as u8]),
        Format::PlanarCodeBe => out.write_all(&(entry as u16).to_be_bytes()),
        _ => out.write_all(&(entry as u16).to_le_bytes()),
    };
    put(vertices)?;
    for vertex in lists.vertices() {
        lists.darts_of(vertex).try_for_each(|dart| put(lists.head(dart) + 1))?;
        put(0)?;
    }
    Ok(())
}
