//! plantri's ascii code: `4 bcd,adc,abd,acb` is the tetrahedron.

use std::io::Write;

use super::{check_fit, neighbours};
use crate::Format;
use crate::error::{Result, require};
use crate::input::{number, quote};
use crate::rotations::Rotations;

/// Reads the map on one line. Past 26 vertices, plantri goes on with the bytes after `z`.
pub fn read(line: &[u8]) -> Result<Rotations> {
    let digits = line.iter().take_while(|byte| byte.is_ascii_digit()).count();
    let (size, rest) = line.split_at(if digits > 0 { digits } else { line.len() });
    let vertices: usize = number(Some(size), "a number of vertices")?;
    let (mut lists, mut heads) = (Rotations::default(), Vec::new());
    for list in rest.split(|&byte| byte == b',') {
        for &letter in list.iter().filter(|byte| !byte.is_ascii_whitespace()) {
            let known = letter >= b'a' && usize::from(letter - b'a') < vertices;
            require!(known, "{} names none of the {vertices} vertices", quote(&[letter]));
            lists.push_dart()?;
            heads.push((letter - b'a').into());
        }
        lists.end_vertex();
    }
    let found = lists.vertices().len();
    require!(found == vertices, "there are {found} lists for {vertices} vertices");
    neighbours::join(&mut lists, &heads)?;
    Ok(lists)
}

/// Appends the line of one map.
pub fn write(lists: &Rotations, out: &mut dyn Write) -> Result<()> {
    check_fit(lists, Format::PlantriAscii, 26)?;
    let list =
        |vertex| lists.darts_of(vertex).map(|dart| char::from(b'a' + lists.head(dart) as u8));
    let all: Vec<String> = lists.vertices().map(|vertex| list(vertex).collect()).collect();
    Ok(writeln!(out, "{} {}", all.len(), all.join(","))?)
}
