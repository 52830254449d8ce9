//! The catalogue as data, from which the package makes its classes and their stubs.

use std::collections::BTreeMap;

use bijecta::catalogue::{self, Bijection, Entry, Kind, Param, Shape};
use bijecta::spec::EXAMPLES;
use pyo3::prelude::*;
use serde_json::{Value, json};

use crate::error::respelt;
use crate::kind::all_kinds;

/// Every family, kind of object, bijection and ready specification, as JSON.
#[pyfunction]
pub fn describe() -> String {
    let mut kinds = BTreeMap::new();
    for kind in all_kinds().filter(|kind| kind.shape() != Shape::Tuple) {
        kinds.entry(kind.type_name()).or_insert_with(|| of_kind(kind));
    }
    let all = json!({
        "families": Vec::from_iter(catalogue::entries().iter().map(of_entry)),
        "kinds": Vec::from_iter(kinds.into_values()),
        "bijections": Vec::from_iter(catalogue::bijections().iter().map(of_bijection)),
        "examples": Value::from_iter(EXAMPLES.iter().copied()),
    });
    all.to_string()
}

fn of_entry(entry: &Entry) -> Value {
    json!({
        "name": entry.name,
        "aliases": entry.aliases,
        "type_name": entry.type_name,
        "kind": entry.kind().type_name(),
        "about": entry.about,
        "note": respelt(entry.note),
        "params": Vec::from_iter(entry.params.iter().map(of_param)),
    })
}

fn of_param(param: &Param) -> Value {
    json!({
        "name": param.name,
        "aliases": param.aliases,
        "value": format!("{:?}", param.value),
        "help": respelt(&param.help),
    })
}

fn of_kind(kind: &Kind) -> Value {
    json!({
        "type_name": kind.type_name(),
        "noun": kind.noun(),
        "shape": format!("{:?}", kind.shape()),
        "formats": kind.format_names(),
        "fields": Value::from_iter(kind.fields().iter().map(|field| (field.name, field.about))),
    })
}

fn of_bijection(bijection: &Bijection) -> Value {
    json!({
        "name": bijection.name(),
        "about": bijection.about(),
        "source": bijection.source().about(),
        "target": bijection.target().about(),
    })
}
