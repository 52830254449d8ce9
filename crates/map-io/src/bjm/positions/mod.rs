//! The positions of a mesh's vertices, which follow its faces.
//!
//! Both directions get the faces as a reader has them: with the same numbers, in the same order,
//! and each from the same corner. They name only vertices that exist.
//!
//! Each coordinate is copied from an earlier one ([`sources`], [`twins`], [`stock`]), or is a
//! [`residual`] away from what its neighbours [`predict`], in steps of the [`notation`] in which it
//! was typed. A correction covers whatever that misses, so nothing is lost. [`model`] puts these
//! together, and the repository's `docs/bjm-positions.md` is the specification.
//!
//! All arithmetic is on integers ([`real`]), so a file decodes alike everywhere.

mod corners;
mod fit;
mod float;
mod grid;
mod latest;
mod model;
mod notation;
mod predict;
mod real;
mod residual;
mod search;
mod sources;
mod stock;
#[cfg(test)]
mod tests;
mod twins;

use std::io::{BufRead, Write};

use self::float::Float;
use super::blocks::{BitReader, BitWriter, framed, number_bits};
use super::room;
use crate::Positions;
use crate::error::{Result, invalid, require};
use crate::mesh::Polygons;

/// How a mesh record stores its positions.
const NO_POSITIONS: u64 = 0;
const RAW_SINGLES: u64 = 1;
const RAW_DOUBLES: u64 = 2;
const PREDICTED_SINGLES: u64 = 3;
const PREDICTED_DOUBLES: u64 = 4;

/// Writes `positions[order[i]]` for each vertex i of `faces`. Returns the bytes that they take.
pub fn write(
    bits: &mut BitWriter<dyn Write + '_>,
    positions: &Positions,
    order: &[u32],
    faces: &Polygons,
) -> Result<u64> {
    match positions {
        Positions::Unknown(_) => bits.put_number(NO_POSITIONS).map(|()| 0),
        Positions::Single(points) => {
            write_shorter(bits, [RAW_SINGLES, PREDICTED_SINGLES], points, order, faces)
        }
        Positions::Double(points) => {
            write_shorter(bits, [RAW_DOUBLES, PREDICTED_DOUBLES], points, order, faces)
        }
    }
}

/// Reads the positions of `vertices` vertices.
pub fn read(
    bits: &mut BitReader,
    input: &mut dyn BufRead,
    vertices: u32,
    faces: &Polygons,
) -> Result<Positions> {
    let vertices = vertices as usize;
    match bits.get_number(input)? {
        NO_POSITIONS => Ok(Positions::Unknown(vertices)),
        RAW_SINGLES => read_raw(bits, input, vertices).map(Positions::Single),
        RAW_DOUBLES => read_raw(bits, input, vertices).map(Positions::Double),
        PREDICTED_SINGLES => read_predicted(bits, input, vertices, faces).map(Positions::Single),
        PREDICTED_DOUBLES => read_predicted(bits, input, vertices, faces).map(Positions::Double),
        kind => Err(invalid!("positions of kind {kind} need a newer Bijecta")),
    }
}

/// Writes the predicted kind if it is shorter than the raw one.
fn write_shorter<T: Float>(
    bits: &mut BitWriter<dyn Write + '_>,
    [raw, predicted]: [u64; 2],
    points: &[[T; 3]],
    order: &[u32],
    faces: &Polygons,
) -> Result<u64> {
    if !order.is_empty() {
        let code = model::encode(points, order, faces)?;
        let bytes = number_bits(code.len() as u64).div_ceil(8) as usize + code.len();
        if bytes < size_of_val(points) {
            bits.put_number(predicted)?;
            bits.put_bytes(&code)?;
            return Ok(framed(bytes));
        }
    }
    bits.put_number(raw)?;
    for x in order.iter().flat_map(|&vertex| points[vertex as usize]) {
        bits.put(x.bits(), T::BITS)?;
    }
    Ok(framed(size_of_val(points)))
}

/// The points grow with the bits that are there, whatever `vertices` promises.
fn read_raw<T: Float>(
    bits: &mut BitReader,
    input: &mut dyn BufRead,
    vertices: usize,
) -> Result<Vec<[T; 3]>> {
    let mut coordinate = || bits.get(input, T::BITS).map(T::with_bits);
    (0..vertices).map(|_| Ok([coordinate()?, coordinate()?, coordinate()?])).collect()
}

fn read_predicted<T: Float>(
    bits: &mut BitReader,
    input: &mut dyn BufRead,
    vertices: usize,
    faces: &Polygons,
) -> Result<Vec<[T; 3]>> {
    require!(vertices > 0, "a mesh without vertices has predicted positions; the file is damaged");
    let code = bits.get_bytes(input)?;
    room::check(model::memory::<T>(vertices, faces), "the positions of the mesh")?;
    model::decode(&code, vertices, faces)
}
