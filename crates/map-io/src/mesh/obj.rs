//! Wavefront OBJ: lines `v x y z`, and lines `f` that number the vertices from 1.

use std::io::{self, BufRead, Write};

use super::numbers::{real, whole};
use super::{Ignored, Mesh, Polygons, Positions, write_points};
use crate::error::{Result, invalid, require};
use crate::input::{Lines, number, quote, words};

/// What a statement other than `v` and `f` is about, if it is a common one.
fn subject(keyword: &[u8]) -> Option<&'static str> {
    Some(match keyword {
        b"vn" => Ignored::NORMALS,
        b"vt" => Ignored::TEXTURE,
        b"mtllib" | b"usemtl" | b"maplib" | b"usemap" => "materials",
        b"o" | b"g" | b"s" | b"mg" => "groups",
        b"l" | b"p" => Ignored::LINES,
        b"vp" | b"cstype" => "curves",
        _ => return None,
    })
}

/// The other statements of the format, which are rare.
const RARE: &str = "bevel bmat c_interp call con csh ctech curv curv2 d_interp deg end hole lod \
    parm scrv shadow_obj sp stech step surf trace_obj trim";

/// Whether an OBJ file may start with this word.
pub fn is_keyword(word: &[u8]) -> bool {
    let word = word.to_ascii_lowercase();
    let is_rare = || words(RARE.as_bytes()).any(|rare| rare == word);
    word == b"v" || word == b"f" || subject(&word).is_some() || is_rare()
}

/// Whether `line` is a statement, rather than more names for the line before it.
fn is_statement(line: &[u8]) -> bool {
    let mut words = words(line);
    match (words.next(), words.next()) {
        (Some(b"v" | b"V"), value) => real::<f64>(value, "a coordinate").is_ok(),
        (Some(b"f" | b"F"), Some(corner)) => matches!(corner[0], b'0'..=b'9' | b'-' | b'+' | b'\\'),
        (Some(keyword), Some(_)) => is_keyword(keyword),
        _ => false,
    }
}

pub fn read(lines: &mut Lines<dyn BufRead + '_>, ignored: &mut Ignored) -> Result<Mesh> {
    let (mut points, mut polygons, mut keyword) = (Vec::new(), Polygons::default(), Vec::new());
    let (mut has_unknown, mut names_may_follow) = (false, false);
    while lines.advance()? {
        let has_backslash = lines.content().ends_with(b"\\");
        if names_may_follow && !is_statement(lines.content()) {
            names_may_follow = has_backslash;
            continue;
        }
        keyword.clear();
        keyword.extend(words(lines.content()).take(1).flatten().map(u8::to_ascii_lowercase));
        // A name, such as that of a Windows folder, may end with a backslash that continues nothing.
        let has_names = matches!(subject(&keyword), Some("materials" | "groups"));
        names_may_follow = has_names && has_backslash;
        if has_backslash && !has_names {
            lines.join_continuations()?;
        }
        let values = words(lines.content()).skip(1);
        let outcome = match &keyword[..] {
            b"v" => read_vertex(values, ignored).map(|point| points.push(point)),
            b"f" => {
                let corners = values.map(|corner| read_corner(corner, points.len()));
                polygons.push_or_skip(corners, ignored)
            }
            other => {
                has_unknown |= subject(other).is_none();
                skip(other, ignored)
            }
        };
        outcome.map_err(|error| error.at(lines.place()))?;
    }
    // OFF and PLY count their rows, but OBJ has no other sign that some are lost.
    if lines.has_zero_tail {
        ignored.note("a run of NUL bytes at the end, where data may have been lost");
    }
    require!(
        !has_unknown || !points.is_empty(),
        "there are unknown statements and no vertices; check that the file is OBJ"
    );
    Mesh::assemble(Positions::Double(points), polygons, 1)
}

fn read_vertex<'a>(
    mut values: impl Iterator<Item = &'a [u8]>,
    ignored: &mut Ignored,
) -> Result<[f64; 3]> {
    let mut coordinate = || real(values.next(), "a coordinate");
    let point = [coordinate()?, coordinate()?, coordinate()?];
    let mut extras = 0;
    for extra in values {
        real::<f64>(Some(extra), "a weight or a colour")?;
        extras += 1;
    }
    if extras > 0 {
        ignored.note(if extras == 1 { "vertex weights" } else { Ignored::COLOURS });
    }
    Ok(point)
}

/// Reads `v`, `v/vt`, `v//vn` or `v/vt/vn`. A negative `v` counts back from the latest vertex.
fn read_corner(corner: &[u8], vertices: usize) -> Result<u32> {
    let (word, what) = (corner.split(|&byte| byte == b'/').next(), "a vertex number");
    let index: i64 = number(word, what).or_else(|_| whole(word, what).map(i64::from))?;
    let vertex = if index < 0 { vertices as i64 + index } else { index - 1 };
    u32::try_from(vertex).map_err(|_| invalid!("there is no vertex {index}; OBJ counts from 1"))
}

fn skip(keyword: &[u8], ignored: &mut Ignored) -> Result<()> {
    if let Some(subject) = subject(keyword) {
        ignored.note(subject);
        return Ok(());
    }
    // `v1 2 3` is a damaged vertex, and skipping it would shift all the later ones.
    let is_word = keyword.iter().all(|&byte| byte.is_ascii_alphabetic() || byte == b'_');
    require!(is_word || keyword == b"curv2", "{} is not an OBJ statement", quote(keyword));
    ignored.note_unknown(&format!("{} statements", quote(keyword)));
    Ok(())
}

pub fn write(mesh: &Mesh, out: &mut dyn Write) -> io::Result<()> {
    if mesh.vertex_count() == 0 {
        // An empty file would not be recognised as a mesh.
        return writeln!(out, "o empty");
    }
    write_points(out, "v ", &mesh.points())?;
    for face in mesh.faces() {
        write!(out, "f")?;
        face.iter().try_for_each(|vertex| write!(out, " {}", vertex + 1))?;
        writeln!(out)?;
    }
    Ok(())
}
