//! `bijecta examples`.

use anyhow::{Context, Result};
use bijecta::catalogue::ready_specification;
use bijecta::spec::EXAMPLES;
use bijecta::text::quote;

use crate::streams;

const HELP: &str = "\
Examples:
  bijecta examples
  bijecta examples hierarchies > mine.spec
  bijecta sample spec hierarchies --size 20";

#[derive(clap::Args)]
#[command(after_help = HELP)]
pub struct Examples {
    /// The one to print
    name: Option<String>,
}

impl Examples {
    pub fn run(self) -> Result<()> {
        streams::write_to(None, |out| {
            if let Some(name) = &self.name {
                let unknown =
                    || format!("no example is called {}; see `bijecta examples`", quote(name));
                return Ok(
                    out.write_all(ready_specification(name).with_context(unknown)?.as_bytes())?
                );
            }
            let width = EXAMPLES.iter().map(|(name, _)| name.len()).max().unwrap_or(0);
            for (name, text) in EXAMPLES {
                let about = text.lines().next().unwrap_or("").trim_start_matches("# ");
                writeln!(out, "{name:width$}  {about}")?;
            }
            Ok(())
        })
    }
}
