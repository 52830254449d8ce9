//! Codes meshes beside Draco.

use std::env::consts::EXE_SUFFIX;
use std::path::Path;
use std::process::Command;

use anyhow::Result;

use crate::shell;

/// Compares on the meshes in `folder`, or else on generated ones.
pub fn run(python: &Path, folder: Option<&Path>) -> Result<()> {
    let build = "build --quiet --release --package bijecta-map-io --example code_mesh";
    shell::run(&mut shell::cargo(build))?;
    let program = shell::target().join(format!("release/examples/code_mesh{EXE_SUFFIX}"));
    let script = shell::root().join("xtask/peers/meshes.py");
    shell::run(Command::new(python).arg("-B").arg(script).arg(program).args(folder))
}
