//! The positions of a mesh's vertices, which follow its faces.
//!
//! Both directions get the faces as a reader has them: with the same numbers, in the same order,
//! and each from the same corner. They name only vertices that exist.

use std::io::{BufRead, Write};

use super::blocks::{BitReader, BitWriter, framed};
use crate::Positions;
use crate::error::{Result, invalid};
use crate::mesh::Polygons;

/// How a mesh record stores its positions.
const NO_POSITIONS: u64 = 0;
const SINGLE_POSITIONS: u64 = 1;
const DOUBLE_POSITIONS: u64 = 2;

/// Writes `positions[order[i]]` for each vertex i of `faces`. Returns the bytes that they take.
pub fn write(
    bits: &mut BitWriter<impl Write>,
    positions: &Positions,
    order: &[u32],
    _faces: &Polygons,
) -> Result<u64> {
    match positions {
        Positions::Unknown(_) => bits.put_number(NO_POSITIONS).map(|()| 0),
        Positions::Single(points) => {
            bits.put_number(SINGLE_POSITIONS)?;
            write_points(bits, points, order, |x| x.to_bits().into())
        }
        Positions::Double(points) => {
            bits.put_number(DOUBLE_POSITIONS)?;
            write_points(bits, points, order, f64::to_bits)
        }
    }
}

/// Reads the positions of `vertices` vertices.
pub fn read(
    bits: &mut BitReader,
    input: &mut impl BufRead,
    vertices: u32,
    _faces: &Polygons,
) -> Result<Positions> {
    match bits.get_number(input)? {
        NO_POSITIONS => Ok(Positions::Unknown(vertices as usize)),
        SINGLE_POSITIONS => {
            read_points(bits, input, vertices, |x| f32::from_bits(x as u32)).map(Positions::Single)
        }
        DOUBLE_POSITIONS => {
            read_points(bits, input, vertices, f64::from_bits).map(Positions::Double)
        }
        kind => Err(invalid!("positions of kind {kind} need a newer Bijecta")),
    }
}

fn write_points<T: Copy>(
    bits: &mut BitWriter<impl Write>,
    points: &[[T; 3]],
    order: &[u32],
    to_bits: fn(T) -> u64,
) -> Result<u64> {
    for x in order.iter().flat_map(|&vertex| points[vertex as usize]) {
        bits.put(to_bits(x), 8 * size_of::<T>() as u32)?;
    }
    Ok(framed(size_of_val(points)))
}

fn read_points<T>(
    bits: &mut BitReader,
    input: &mut impl BufRead,
    count: u32,
    from_bits: fn(u64) -> T,
) -> Result<Vec<[T; 3]>> {
    let mut coordinate = || bits.get(input, 8 * size_of::<T>() as u32).map(from_bits);
    (0..count).map(|_| Ok([coordinate()?, coordinate()?, coordinate()?])).collect()
}
