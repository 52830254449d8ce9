//! Every check that a change must pass.

use anyhow::Result;

use crate::python::Python;
use crate::shell::{self, cargo};

pub fn run() -> Result<()> {
    shell::run(&mut cargo("fmt --all --check"))?;
    shell::run(&mut cargo(
        "clippy --locked --workspace --all-targets --all-features -- -D warnings",
    ))?;
    shell::run(&mut cargo("check --locked --workspace"))?;
    let mut doc = cargo("doc --locked --workspace --no-deps --all-features");
    shell::run(doc.env("RUSTDOCFLAGS", "-D warnings"))?;
    shell::run(cargo("test").env("BIJECTA_THOROUGH", "1"))?;
    // `cargo test` leaves these out, because they need GNU parallel or Chromium, or are slow.
    shell::run(&mut cargo(
        "test --test cli --test pictures -- --ignored gnu_parallel browser passes_at_a_large_size",
    ))?;
    Python::default().run()
}
