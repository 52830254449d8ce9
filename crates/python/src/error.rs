//! The catalogue's errors and warnings, in Python's classes and Python's spelling.

use std::io;

use bijecta::catalogue::{Error, ErrorKind};
use bijecta::planarity::Kuratowski;
use pyo3::exceptions::{PyMemoryError, PyTypeError, PyValueError};
use pyo3::prelude::*;

pyo3::import_exception!(bijecta._errors, NotPlanarError);
pyo3::import_exception!(bijecta._errors, TooLargeError);

/// The kind, the branch vertices and the paths of a Kuratowski subgraph.
pub type Proof<V> = (String, Vec<V>, Vec<Vec<V>>);

/// What messages call the commands that Python does otherwise.
const COMMANDS: [(&str, &str); 6] = [
    ("`bijecta list --bijections`", "bijecta.bijections()"),
    ("`bijecta list`", "bijecta.families()"),
    ("`bijecta examples`", "bijecta.examples()"),
    ("`bijecta sample`", "sample()"),
    ("`enumerate`", "iteration"),
    ("`--format text`", "str()"),
];

/// The options whose value is a name, which a message may give right after them.
const NAMED_VALUES: [&str; 8] =
    ["boltzmann", "scaled", "boustrophedon", "sequential", "hickey-cohen", "word", "ebnf", "abnf"];

pub fn to_python(error: impl Into<Error>) -> PyErr {
    let error = error.into();
    let message = respelt(&error.to_string());
    match error.kind() {
        ErrorKind::UnknownParameter => PyTypeError::new_err(message),
        ErrorKind::Memory => PyMemoryError::new_err(message),
        ErrorKind::TooLarge => TooLargeError::new_err(message),
        ErrorKind::Reading(kind) | ErrorKind::Writing(kind) => io::Error::new(kind, message).into(),
        _ => PyValueError::new_err(message),
    }
}

pub fn proof_parts<V: Clone>(proof: &Kuratowski<V>) -> Proof<V> {
    let paths = proof.paths().map(<[V]>::to_vec).collect();
    (proof.kind().to_string(), proof.branch_vertices().to_vec(), paths)
}

/// The exception for a graph in a file.
pub fn not_planar(message: String, proof: &Kuratowski<String>) -> PyErr {
    let (kind, branch_vertices, paths) = proof_parts(proof);
    NotPlanarError::new_err((message, kind, branch_vertices, paths))
}

/// `message` with `q_size=10` for `--q-size 10`. What it quotes of the user's text is left alone.
pub fn respelt(message: &str) -> String {
    let mut message = message.to_owned();
    for (command, call) in COMMANDS {
        message = message.replace(command, call);
    }
    let (mut spelt, mut rest) = (String::new(), &message[..]);
    while let Some(first) = rest.chars().next() {
        let is_option =
            rest.strip_prefix("--").is_some_and(|name| name.starts_with(char::is_alphabetic));
        if is_option {
            rest = respell_option(&rest[2..], &mut spelt);
            continue;
        }
        let len = if first == '"' { quoted_len(rest) } else { first.len_utf8() };
        spelt += &rest[..len];
        rest = &rest[len..];
    }
    spelt
}

/// The length of the quotation that starts `text`.
fn quoted_len(text: &str) -> usize {
    let mut bytes = text.bytes().enumerate().skip(1);
    while let Some((place, byte)) = bytes.next() {
        match byte {
            b'\\' => _ = bytes.next(),
            b'"' => return place + 1,
            _ => {}
        }
    }
    text.len()
}

/// Appends the option whose name starts `text`, with its value if one follows, and gives the rest.
fn respell_option<'a>(text: &'a str, spelt: &mut String) -> &'a str {
    let len = text.find(|c: char| !c.is_ascii_lowercase() && c != '-').unwrap_or(text.len());
    let (name, rest) = text.split_at(len);
    *spelt += &name.replace('-', "_");
    *spelt += if name == "class" { "_=" } else { "=" };
    // As in `--size: "ten" is not a number`.
    if let Some(complaint) = rest.strip_prefix(": ") {
        *spelt += if complaint.starts_with('"') { "" } else { "…: " };
        return complaint;
    }
    let Some(after) = rest.strip_prefix(' ') else { return rest };
    let value = after.split([' ', ';']).next().unwrap_or(after).trim_end_matches(',');
    if value.parse::<f64>().is_ok() {
        *spelt += value;
    } else if NAMED_VALUES.contains(&value) || value.contains(|c: char| c.is_ascii_digit()) {
        *spelt += &format!("{value:?}");
    } else {
        return rest;
    }
    &after[value.len()..]
}
