//! `bijecta._native`: the catalogue, converted to and from Python. The package in `python/` gives
//! it types, keywords and documentation, and `python/bijecta/_native.pyi` lists what is here.

#![cfg(feature = "extension")]
// Only Python sees these types.
#![allow(missing_debug_implementations)]

mod array;
mod call;
mod check;
mod describe;
mod error;
mod family;
mod files;
mod integer;
mod kind;
mod listing;
mod object;
mod planarity;
mod profile;
mod request;
mod shrink;
mod stack;
mod summary;

use std::ffi::OsString;

use pyo3::prelude::*;

/// Runs the command-line tool, and returns its exit code.
#[pyfunction]
fn run_command(py: Python<'_>, arguments: Vec<OsString>) -> u8 {
    py.detach(|| bijecta_cli::run(arguments))
}

#[pymodule]
fn _native(module: &Bound<'_, PyModule>) -> PyResult<()> {
    module.add("VERSION", env!("CARGO_PKG_VERSION"))?;
    module.add_class::<array::Buffer>()?;
    module.add_class::<check::Checker>()?;
    module.add_class::<family::Family>()?;
    module.add_class::<files::Mesh>()?;
    module.add_class::<kind::Kind>()?;
    module.add_class::<listing::Listing>()?;
    module.add_class::<object::Object>()?;
    module.add_class::<request::Request>()?;
    module.add_class::<shrink::Shrinking>()?;
    module.add_class::<summary::Summary>()?;
    module.add_function(wrap_pyfunction!(run_command, module)?)?;
    module.add_function(wrap_pyfunction!(check::check_own, module)?)?;
    module.add_function(wrap_pyfunction!(describe::describe, module)?)?;
    module.add_function(wrap_pyfunction!(files::encode_mesh, module)?)?;
    module.add_function(wrap_pyfunction!(files::map_of_faces, module)?)?;
    module.add_function(wrap_pyfunction!(files::read_items, module)?)?;
    module.add_function(wrap_pyfunction!(files::write_items, module)?)?;
    module.add_function(wrap_pyfunction!(planarity::embed_graph, module)?)?;
    module.add_function(wrap_pyfunction!(kind::apply, module)?)?;
    module.add_function(wrap_pyfunction!(kind::sides, module)?)
}
