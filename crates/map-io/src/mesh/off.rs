//! Geomview OFF: the counts, the vertices, and the faces. A face starts with its degree and numbers
//! the vertices from 0.

use std::io::{self, BufRead, Write};

use super::numbers::{real, whole};
use super::polygons::Polygons;
use super::records::{Layout, Records, Text};
use super::{Ignored, Mesh, Positions, write_counted_faces, write_points};
use crate::error::{Result, require};
use crate::input::{Lines, number, words};

/// Splits the first line round `OFF`, into the letters that announce extra data and the rest.
pub fn split_keyword(line: &[u8]) -> Option<(&[u8], &[u8])> {
    let (letters, rest) = line.split_at(line.iter().position(|byte| !b"STCN4n".contains(byte))?);
    let (keyword, rest) = rest.split_at_checked(3)?;
    keyword.eq_ignore_ascii_case(b"OFF").then_some((letters, rest.trim_ascii()))
}

pub fn read(lines: &mut Lines<dyn BufRead + '_>, ignored: &mut Ignored) -> Result<Mesh> {
    lines.advance()?;
    let first = lines.content().to_vec();
    let keyword = split_keyword(&first);
    // Qhull leaves the keyword out, and starts with the dimension as `nOFF` does.
    let (letters, rest) = keyword.unwrap_or((if first == b"3" { b"n" } else { b"" }, &first));
    require!(
        !rest.starts_with(b"BINARY"),
        "{}: binary OFF is not supported; save it as text or PLY",
        lines.place()
    );
    let text = Text::rest_of(lines, rest)?;
    let read = |colour_values| text.read(|records| read_body(records, letters, colour_values));
    let body = match read(RGBA) {
        Err(fault) if letters.contains(&b'C') => read(RGB).map_err(|_| fault)?,
        outcome => outcome?,
    };
    *ignored = body.ignored;
    Mesh::assemble(Positions::Double(body.points), body.polygons, 0)
}

/// The values in the colour of a vertex. Geomview asks for four, and many programs write three.
const RGBA: usize = 4;
const RGB: usize = 3;

#[derive(Default)]
struct Body {
    points: Vec<[f64; 3]>,
    polygons: Polygons,
    ignored: Ignored,
}

fn read_body(records: &mut Records, letters: &[u8], colour_values: usize) -> Result<Body> {
    let mut body = Body::default();
    let (vertices, faces) = read_counts(records, letters)?;
    let extras = [
        (b'T', 2, Ignored::TEXTURE),
        (b'C', colour_values, Ignored::COLOURS),
        (b'N', 3, Ignored::NORMALS),
    ];
    let mut extra_values = 0;
    for (letter, values, kind) in extras {
        if letters.contains(&letter) {
            extra_values += values;
            body.ignored.note(kind);
        }
    }
    for done in 0..vertices {
        require!(records.start()?, "the file ends after {done} of {vertices} vertices");
        body.read_vertex(records, extra_values)?;
    }
    for done in 0..faces {
        require!(records.start()?, "the file ends after {done} of {faces} faces");
        body.read_face(records)?;
    }
    // Collections of polyhedra list the edges too, as pairs of vertices.
    while records.start()? {
        let is_vertex = |word| number::<u64>(Some(word), "a vertex").is_ok_and(|v| v < vertices);
        let pair: Vec<bool> = words(records.rest_of_line()).take(3).map(is_vertex).collect();
        require!(
            pair == [true, true] && records.layout == Layout::Lines,
            "the file goes on after its {vertices} vertices and {faces} faces"
        );
        body.ignored.note(Ignored::LINES);
    }
    Ok(body)
}

/// The numbers of vertices and of faces. That of the edges is not needed, and may be missing.
fn read_counts(records: &mut Records, letters: &[u8]) -> Result<(u64, u64)> {
    records.start()?;
    let is_in_space = !letters.contains(&b'n') || records.word() == Some(b"3");
    require!(is_in_space && !letters.contains(&b'4'), "only 3-dimensional OFF is supported");
    if records.rest_of_line().is_empty() {
        records.start()?;
    }
    let vertices = number(records.word(), "a number of vertices")?;
    let is_one_to_a_line = records.rest_of_line().is_empty();
    let faces = number(records.word(), "a number of faces")?;
    if is_one_to_a_line || !records.rest_of_line().is_empty() {
        records.word();
    }
    Ok((vertices, faces))
}

impl Body {
    /// Reads the coordinates, and passes the `extra_values` that the keyword announced.
    fn read_vertex(&mut self, records: &mut Records, extra_values: usize) -> Result<()> {
        let mut coordinate = || real(records.word(), "a coordinate");
        self.points.push([coordinate()?, coordinate()?, coordinate()?]);
        if records.layout != Layout::Lines {
            for _ in 0..extra_values {
                real::<f64>(records.word(), "a value of the vertex")?;
            }
            require!(!records.has_extras(), "the vertex has too many values");
        } else if extra_values == 0 && records.has_extras() {
            self.ignored.note("values after the coordinates");
        }
        Ok(())
    }

    fn read_face(&mut self, records: &mut Records) -> Result<()> {
        let word = records.word();
        let degree: u64 = number(word, "the degree of a face")
            .or_else(|_| whole(word, "the degree of a face").map(u64::from))?;
        let corners = (0..degree).map(|_| whole(records.word(), "a vertex number"));
        self.polygons.push_or_skip(corners, &mut self.ignored)?;
        if records.has_extras() {
            self.ignored.note(Ignored::COLOURS);
        }
        Ok(())
    }
}

pub fn write(mesh: &Mesh, out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, "OFF\n{} {} 0", mesh.vertex_count(), mesh.faces().len())?;
    write_points(out, "", &mesh.points())?;
    write_counted_faces(out, mesh)
}
