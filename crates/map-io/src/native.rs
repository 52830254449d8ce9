//! Bijecta's own text and JSON, which both list the successor of each dart.

use std::collections::BTreeMap;
use std::fmt;
use std::io::{self, BufRead, Write};

use bijecta_core::text;
use bijecta_maps::PlanarMap;
use serde_json::value::RawValue;

use crate::error::{Result, invalid, require};
use crate::foreign;
use crate::input::Lines;

pub fn read_text(line: &[u8]) -> Result<PlanarMap> {
    Ok(String::from_utf8_lossy(line).parse()?)
}

pub fn write_text(map: &PlanarMap, out: &mut dyn Write) -> io::Result<()> {
    // A blank line would be skipped on reading.
    if map.edge_count() == 0 { writeln!(out, "[]") } else { writeln!(out, "{map}") }
}

/// Reads the object that starts on the current line. It may span lines, as `jq` prints it.
pub fn read_json(lines: &mut Lines<dyn BufRead + '_>) -> Result<PlanarMap> {
    let mut object = lines.raw().to_vec();
    let mut depth = open_braces(lines.raw());
    while depth > 0 {
        require!(lines.advance()?, "the file ends inside a JSON object");
        depth += open_braces(lines.raw());
        object.push(b' ');
        object.extend(lines.raw());
    }
    // Raw values spare the memory of a JSON tree, which is eight times that of the map.
    let mut objects = serde_json::Deserializer::from_slice(&object).into_iter();
    let fields: BTreeMap<String, &RawValue> =
        objects.next().transpose().map_err(not_json)?.unwrap_or_default();
    let rest = object[objects.byte_offset()..].trim_ascii();
    require!(
        rest.is_empty() || rest[0] == b'#',
        "text follows the JSON object; put one on each line"
    );
    let Some(next) = fields.get("next") else {
        let gltf = foreign::gltf(|name| fields.contains_key(name));
        return Err(gltf.unwrap_or_else(|| invalid!("the object has no field \"next\"")));
    };
    Ok(PlanarMap::from_next(serde_json::from_str(next.get()).map_err(not_json)?)?)
}

/// How many more braces a line opens than it closes, outside strings and comments.
fn open_braces(line: &[u8]) -> i64 {
    let (mut bytes, mut in_string, mut depth) = (line.iter(), false, 0);
    while let Some(byte) = bytes.next() {
        match byte {
            b'"' => in_string = !in_string,
            b'\\' => _ = bytes.next(),
            _ if in_string => {}
            b'{' => depth += 1,
            b'}' => depth -= 1,
            b'#' => break,
            _ => {}
        }
    }
    depth
}

fn not_json(error: serde_json::Error) -> crate::Error {
    // The place that serde gives is not one in the file, and its reason may quote a whole string.
    let message = error.to_string();
    let reason = message.rsplit_once(" at line ").map_or(&*message, |(reason, _)| reason);
    let reason: String = reason.chars().take(100).collect();
    invalid!("this is not JSON like {{\"next\":[1,0]}}: {reason}")
}

pub fn write_json(map: &PlanarMap, out: &mut dyn Write) -> io::Result<()> {
    let map = map.canonical();
    let darts = || map.rotation().iter().map(|&dart| dart as usize);
    writeln!(out, r#"{{"next":[{}]}}"#, fmt::from_fn(|f| text::write_numbers(f, darts(), b',')))
}
