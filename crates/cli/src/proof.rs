//! `--proof`: the Kuratowski subgraph of a graph that is not planar, as JSON.

use std::path::Path;

use bijecta::map_io::Kuratowski;
use serde_json::{Value, json};

use crate::streams;

/// Writes the `proof` to `path`, if there is one. Returns what the refusal should say of that.
pub fn save(proof: &Kuratowski<String>, path: Option<&Path>) -> String {
    let Some(path) = path else {
        return "`bijecta convert --proof FILE` saves this subgraph".into();
    };
    let list = |names: &[String]| Value::from_iter(names.iter().map(|name| vertex(name)));
    let whole = json!({
        "kind": proof.kind().to_string(),
        "branch_vertices": list(proof.branch_vertices()),
        "paths": Value::from_iter(proof.paths().map(list)),
        "edges": Value::from_iter(proof.edges().map(|(_, [a, b])| json!([vertex(a), vertex(b)]))),
    });
    match streams::write_to(Some(path), |out| Ok(writeln!(out, "{whole}")?)) {
        Ok(()) if path == "-" => "the whole subgraph is on standard output".into(),
        Ok(()) => format!("the whole subgraph is in {}", path.display()),
        Err(error) => format!("the subgraph was not saved: {error:#}"),
    }
}

/// The `name` of a vertex in a file: a number if it is spelt as one, and otherwise a string.
pub fn vertex(name: &str) -> Value {
    match name.parse::<u64>() {
        Ok(number) if number.to_string() == name => number.into(),
        _ => name.into(),
    }
}
