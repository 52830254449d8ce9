//! Stanford PLY: a header, then the values of each element, as lines of text or as bytes.

mod header;

use std::io::{self, BufRead, Write};

use self::header::{Element, Encoding, Header, Role, Type};
use super::numbers::real;
use super::records::{Layout, Records, Text};
use super::{Ignored, Mesh, Polygons, Positions, write_counted_faces, write_points};
use crate::Format;
use crate::error::{Result, require};
use crate::input::{Lines, bytes, without_end_marks, words};

/// A number from the file. A 64-bit float holds any count or vertex number exactly.
#[derive(Clone, Copy)]
enum Value {
    Single(f32),
    Double(f64),
}

impl Value {
    fn single(self) -> f32 {
        match self {
            Self::Single(value) => value,
            Self::Double(value) => value as f32,
        }
    }

    fn double(self) -> f64 {
        match self {
            Self::Single(value) => value.into(),
            Self::Double(value) => value,
        }
    }

    fn whole(self, what: &str) -> Result<u32> {
        let value = self.double();
        require!(f64::from(value as u32) == value, "{value:?} is not {what}");
        Ok(value as u32)
    }
}

/// Reads a mesh, and tells which of the two formats it had.
pub fn read(lines: &mut Lines<dyn BufRead + '_>, ignored: &mut Ignored) -> Result<(Mesh, Format)> {
    let header = Header::read(lines, ignored).map_err(|error| error.at(lines.place()))?;
    let (body, format) = if header.encoding == Encoding::Ascii {
        (Text::rest_of(lines, b"")?.read(|records| read_text(&header, records))?, Format::Ply)
    } else {
        (read_binary(&header, &mut lines.input)?, Format::PlyBinary)
    };
    ignored.0.extend(body.ignored.0);
    Ok((Mesh::assemble(body.positions, body.polygons, 0)?, format))
}

const GOES_ON: &str = "the file goes on after the elements that its header declares";

fn read_text(header: &Header, records: &mut Records) -> Result<Body> {
    let mut body = Body::new(header);
    for element in &header.elements {
        let (name, count) = (element.name.escape_ascii(), element.count);
        // MeshLab may write more colours than it declares, which is harmless after what is kept.
        let may_have_extras = records.layout == Layout::Lines
            && element.properties.last().is_some_and(|last| last.role == Role::Other);
        for i in 0..count {
            require!(records.start()?, "the file ends at {name} {i} of {count}; it is truncated");
            body.read(element, |of| match of {
                Type::F32 => real(records.word(), "a number").map(Value::Single),
                _ => real(records.word(), "a number").map(Value::Double),
            })?;
            require!(
                may_have_extras || !records.has_extras(),
                "there are more values than the header declares"
            );
        }
    }
    let mut surplus = 0;
    while records.start()? {
        // In another layout, leftovers more likely mean that the layout is the wrong one.
        let is_row = words(records.rest_of_line()).all(|word| real::<f64>(Some(word), "").is_ok());
        require!(is_row && records.layout == Layout::Lines, "{GOES_ON}");
        surplus += 1;
    }
    body.note_surplus(surplus);
    Ok(body)
}

fn read_binary(header: &Header, input: &mut dyn BufRead) -> Result<Body> {
    let mut body = Body::new(header);
    for element in &header.elements {
        let (name, count) = (element.name.escape_ascii(), element.count);
        for i in 0..count {
            let read = body.read(element, |of| binary_value(input, of, header.encoding));
            read.map_err(|error| error.at(format_args!("{name} {i} of {count}")))?;
        }
    }
    let mut rest = Vec::new();
    input.read_to_end(&mut rest)?;
    // Whole rows may follow. Anything else suggests that the header does not describe the data.
    let (mut rest, mut surplus, mut spare) = (&rest[..], 0, Body::new(header));
    while !is_padding(rest)? {
        let value = |of| binary_value(&mut rest, of, header.encoding);
        let is_row = header.elements.last().is_some_and(|last| spare.read(last, value).is_ok());
        require!(is_row, "{GOES_ON}");
        surplus += 1;
    }
    body.note_surplus(surplus);
    Ok(body)
}

/// Whether the `end` of a file has nothing but blank lines, comments and end marks.
fn is_padding(end: &[u8]) -> Result<bool> {
    /// Rows are looked at one by one, so the test must not read all that follows each.
    const LONGEST: usize = 1 << 12;
    Ok(end.len() <= LONGEST && !Lines::new(without_end_marks(end)).advance()?)
}

/// The mesh so far.
struct Body {
    positions: Positions,
    polygons: Polygons,
    ignored: Ignored,
}

impl Body {
    fn new(header: &Header) -> Self {
        let positions = if header.is_single_precision() {
            Positions::Single(Vec::new())
        } else {
            Positions::Double(Vec::new())
        };
        Self { positions, polygons: Polygons::default(), ignored: Ignored::default() }
    }

    fn note_surplus(&mut self, rows: u64) {
        let noun = if rows == 1 { "row" } else { "rows" };
        if rows > 0 {
            self.ignored.note(&format!("{rows} surplus {noun} that the header does not count"));
        }
    }

    /// Reads one instance of `element`, taking a `value` of each type in turn.
    fn read(
        &mut self,
        element: &Element,
        mut value: impl FnMut(Type) -> Result<Value>,
    ) -> Result<()> {
        let mut point = [Value::Double(0.0); 3];
        for property in &element.properties {
            let length = property.length.map_or(Ok(1), |of| value(of)?.whole("a length"))?;
            let mut values = (0..length).map(|_| value(property.value));
            match property.role {
                Role::Coordinate(axis) => values.try_for_each(|x| x.map(|x| point[axis] = x))?,
                Role::Corners => {
                    let corners = values.map(|vertex| vertex?.whole("a vertex number"));
                    self.polygons.push_or_skip(corners, &mut self.ignored)?;
                }
                Role::Other => values.try_for_each(|value| value.map(drop))?,
            }
        }
        match (&element.name[..], &mut self.positions) {
            (b"vertex", Positions::Single(points)) => points.push(point.map(Value::single)),
            (b"vertex", Positions::Double(points)) => points.push(point.map(Value::double)),
            _ => {}
        }
        Ok(())
    }
}

fn binary_value(input: &mut dyn BufRead, of: Type, encoding: Encoding) -> Result<Value> {
    fn little_endian<const N: usize>(input: &mut dyn BufRead, from: Encoding) -> Result<[u8; N]> {
        let mut bytes = bytes(input)?;
        if from == Encoding::BigEndian {
            bytes.reverse();
        }
        Ok(bytes)
    }

    Ok(Value::Double(match of {
        Type::I8 => i8::from_le_bytes(bytes(input)?).into(),
        Type::U8 => u8::from_le_bytes(bytes(input)?).into(),
        Type::I16 => i16::from_le_bytes(little_endian(input, encoding)?).into(),
        Type::U16 => u16::from_le_bytes(little_endian(input, encoding)?).into(),
        Type::I32 => i32::from_le_bytes(little_endian(input, encoding)?).into(),
        Type::U32 => u32::from_le_bytes(little_endian(input, encoding)?).into(),
        Type::I64 => i64::from_le_bytes(little_endian(input, encoding)?) as f64,
        Type::U64 => u64::from_le_bytes(little_endian(input, encoding)?) as f64,
        Type::F16 => from_half(u16::from_le_bytes(little_endian(input, encoding)?)),
        Type::F32 => return Ok(Value::Single(f32::from_le_bytes(little_endian(input, encoding)?))),
        Type::F64 => f64::from_le_bytes(little_endian(input, encoding)?),
    }))
}

/// The value of a 16-bit float, which has a sign, 5 bits of exponent and 10 of fraction.
fn from_half(bits: u16) -> f64 {
    let (exponent, fraction) = (i32::from(bits >> 10 & 0x1f), f64::from(bits & 0x3ff));
    let magnitude = match exponent {
        0 => libm::ldexp(fraction, -24),
        0x1f if fraction == 0.0 => f64::INFINITY,
        0x1f => f64::NAN,
        _ => libm::ldexp(1024.0 + fraction, exponent - 25),
    };
    if bits >> 15 == 0 { magnitude } else { -magnitude }
}

pub fn write(mesh: &Mesh, format: Format, out: &mut dyn Write) -> io::Result<()> {
    let is_text = format == Format::Ply;
    let encoding = if is_text { "ascii" } else { "binary_little_endian" };
    let real = if matches!(mesh.positions, Positions::Single(_)) { "float" } else { "double" };
    // Some programs take no other type of length than `uchar`.
    let short = mesh.faces().all(|face| face.len() <= 255);
    let (length, length_bytes) = if short { ("uchar", 1) } else { ("int", 4) };
    writeln!(out, "ply\nformat {encoding} 1.0\nelement vertex {}", mesh.vertex_count())?;
    writeln!(out, "property {real} x\nproperty {real} y\nproperty {real} z")?;
    writeln!(out, "element face {}", mesh.faces().len())?;
    writeln!(out, "property list {length} int vertex_indices\nend_header")?;

    match (&mesh.positions, is_text) {
        (Positions::Single(points), true) => write_points(out, "", points)?,
        (_, true) => write_points(out, "", &mesh.points())?,
        (Positions::Single(points), false) => {
            points.iter().flatten().try_for_each(|x| out.write_all(&x.to_le_bytes()))?;
        }
        (_, false) => {
            mesh.points().iter().flatten().try_for_each(|x| out.write_all(&x.to_le_bytes()))?
        }
    }
    if is_text {
        return write_counted_faces(out, mesh);
    }
    for face in mesh.faces() {
        out.write_all(&(face.len() as u32).to_le_bytes()[..length_bytes])?;
        face.iter().try_for_each(|vertex| out.write_all(&vertex.to_le_bytes()))?;
    }
    Ok(())
}
