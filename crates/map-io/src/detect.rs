//! Telling the format of a file from its content, or failing that from its extension.

use crate::error::{Result, invalid};
use crate::graphs::guess::Sample;
use crate::graphs::nauty;
use crate::input::{Lines, number, quote, without_end_marks, words};
use crate::mesh::{obj, off};
use crate::plantri::{ascii, edge_code, planar_code};
use crate::{Error, Format, bjm, foreign, native, pd};

/// How many bytes of a file are looked at to tell binary formats from text.
pub const START: usize = 1 << 16;

/// The length of `>>planar_code le<<`.
pub const LONGEST_HEADER: usize = 18;

const READABLE: &str = "the readable formats are bjm, planar-code, edge-code, plantri-ascii, text, json, \
    graph6, sparse6, edge-list, pd, obj, off and ply";

/// The format whose plantri header `start` has, and the length of that header.
pub fn header(start: &[u8]) -> Option<(Format, usize)> {
    let mut headers =
        planar_code::HEADERS.into_iter().chain([(Format::EdgeCode, edge_code::HEADER)]);
    headers
        .find(|(_, header)| start.starts_with(header))
        .map(|(format, header)| (format, header.len()))
}

/// The binary format of a file with this `start`, or none if it begins with lines of text.
pub fn binary(start: &[u8], extension: &str) -> Result<Option<Format>> {
    if start.starts_with(&bjm::MAGIC) {
        return Ok(Some(Format::Bjm));
    }
    if let Some((format, _)) = header(start) {
        return Ok(Some(format));
    }
    // Without a header, the plantri codes are known by a first map that makes sense.
    if !start.contains(&0) {
        return Ok(None);
    }
    let mut rest = start;
    let Err(fault) = planar_code::read(&mut rest, Format::PlanarCode).and_then(|l| l.to_map())
    else {
        return Ok(Some(Format::PlanarCodeHeaderless));
    };
    // A long size starts with 0 and so does the body, which keeps faulty planar_code out.
    let may_be_edge_code = matches!(start, [0, ..] | [_, 0, ..]);
    if may_be_edge_code && edge_code::read(&mut &*start).and_then(|lists| lists.to_map()).is_ok() {
        return Ok(Some(Format::EdgeCode));
    }
    if is_utf16(start) || has_mesh_keyword(start) {
        return Ok(None);
    }
    if let Some(refusal) = foreign::refusal(start, start.len() < START, extension) {
        return Err(refusal);
    }
    if start.starts_with(b"\x1f\x8b") || start.starts_with(b"PK") {
        return Err(invalid!("the file is compressed; unpack it first"));
    }
    if is_text_with_end_mark(start) {
        return Ok(None);
    }
    if start.len() == START && rest.len() < 2 && extension.parse() != Ok(Format::EdgeCode) {
        // The first map is still going on.
        return Ok(Some(Format::PlanarCodeHeaderless));
    }
    named_by(extension).map(Some).ok_or_else(|| {
        invalid!("the format is unknown (as planar_code without a header: {fault}); {READABLE}")
    })
}

/// The format that `extension` stands for, if its reader can say better than we what is wrong.
fn named_by(extension: &str) -> Option<Format> {
    let is_telling = |format: &Format| format.holds_meshes() || format.is_plantri_code();
    extension.parse().ok().filter(is_telling)
}

fn has_mesh_keyword(start: &[u8]) -> bool {
    let mut lines = Lines::new(start);
    let has_line = lines.advance().unwrap_or(false);
    let line = lines.content();
    has_line && (line.eq_ignore_ascii_case(b"ply") || off::split_keyword(line).is_some())
}

fn is_text_with_end_mark(start: &[u8]) -> bool {
    let text = without_end_marks(start);
    !text.is_empty() && text.iter().all(|byte| *byte >= b' ' || byte.is_ascii_whitespace())
}

/// Whether `start` has a byte-order mark or the zero byte of an ASCII character, and no NUL but
/// a final one.
pub fn is_utf16(start: &[u8]) -> bool {
    let marked = matches!(
        start,
        [0xff, 0xfe, ..] | [0xfe, 0xff, ..] | [b'\t'..0x7f, 0, ..] | [0, b'\t'..0x7f, ..]
    );
    let body = start.strip_suffix(&[0, 0]).filter(|body| body.len() > 2).unwrap_or(start);
    marked && !body.as_chunks().0.contains(&[0, 0])
}

/// The format of a text file, from its first `line` that is neither blank nor a comment, from some
/// of the text `below` it, and from a `sample` of its start. `foreign` is the refusal to give if it
/// is none of ours.
pub fn text(
    line: &[u8],
    below: &[u8],
    sample: &Sample,
    extension: &str,
    foreign: Option<Error>,
) -> Result<Format> {
    let first = words(line).next().unwrap_or_default();
    let after = line[first.len()..].trim_ascii_start();
    let is_number = first.iter().all(u8::is_ascii_digit);
    let named = extension.parse::<Format>().ok();
    // graph6 comes first, since its characters may spell a keyword or a bracket.
    let is_nauty = matches!(named, Some(Format::Graph6 | Format::Sparse6));
    if let Some(format) = nauty::format_of(line, is_nauty).or_else(|| pd::format_of(line, below)) {
        return Ok(format);
    }
    if let Some(refusal) = foreign::double_code(line).filter(|_| named != Some(Format::EdgeList)) {
        return Err(refusal);
    }
    if sample.is_dimacs() {
        return Err(foreign::DIMACS.refusal());
    }
    if sample.is_adjacency_list() && named_by(extension).is_none() {
        return Err(foreign::ADJACENCY_LIST.refusal());
    }
    Ok(match line {
        _ if first.eq_ignore_ascii_case(b"ply") => Format::Ply,
        [b'{', ..] => Format::Json,
        [b'['] | [b'[', b'{', ..] => {
            return Err(invalid!(
                "this is a JSON array; put one object on each line (jq -c '.[]')"
            ));
        }
        // OFF's counts may follow its keyword with no space, and a name may start as it does.
        _ if off::split_keyword(line).is_some_and(|(_, rest)| !starts_word(rest)) => Format::Off,
        _ if foreign.is_none() && sample.is_edge_list(extension) => Format::EdgeList,
        _ if off::split_keyword(line).is_some() => Format::Off,
        _ if obj::is_keyword(first) => Format::Obj,
        _ if is_number && starts_bare_off(line, below, extension) => Format::Off,
        // A lone number cannot list the darts of a map, which come in pairs.
        _ if is_number && after.first().is_none_or(u8::is_ascii_lowercase) => Format::PlantriAscii,
        _ if named == Some(Format::Pd) && native::read_text(line).is_err() => Format::Pd,
        [b'0'..=b'9' | b'[' | b'(', ..] => Format::Text,
        _ => {
            if let Some(refusal) = foreign {
                return Err(refusal);
            }
            let unknown = || invalid!("no known format starts with {}; {READABLE}", quote(line));
            let is_text = |f: &Format| {
                !f.is_plantri_code()
                    && !matches!(f, Format::Text | Format::Json | Format::PlantriAscii)
            };
            named.filter(is_text).ok_or_else(unknown)?
        }
    })
}

fn starts_word(text: &[u8]) -> bool {
    text.first().is_some_and(u8::is_ascii_lowercase)
}

/// Whether a `line` of numbers starts an OFF file that has no keyword, rather than a list of maps.
fn starts_bare_off(line: &[u8], below: &[u8], extension: &str) -> bool {
    if named_by(extension) == Some(Format::Off) {
        return native::read_text(line).is_err() && ascii::read(line).is_err();
    }
    // Three numbers are never the darts of a map, which come in pairs. They are taken for the counts
    // of a mesh if a vertex follows, unless they look like a permutation that was given by mistake.
    let mut below = Lines::new(below);
    let mut next_line = || {
        below.advance().ok();
        below.content().to_vec()
    };
    let counts = if line == b"3" { next_line() } else { line.to_vec() };
    let counts: Result<Vec<u64>> = words(&counts).take(4).map(|w| number(Some(w), "")).collect();
    let Ok(&[vertices, faces, edges]) = counts.as_deref() else { return false };
    let is_permutation = matches!([vertices, faces, edges], [3, 1, 2] | [3, 2, 1]);
    vertices >= 3 && !is_permutation && words(&next_line()).count() >= 3
}
