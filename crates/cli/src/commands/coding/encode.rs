//! `bijecta encode`.

use std::fmt;
use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};

use anyhow::{Result, bail, ensure};
use bijecta::map_io::bjm::Encoder;
use bijecta::map_io::{Format, Item};
use bijecta::text;

use super::report::Report;
use super::{Input, refusal, warn_of_losses};
use crate::map_files::{MapFile, plain};
use crate::messages::{say, warn_of_idle};
use crate::{proof, streams};

const EXAMPLES: &str = "\
Examples:
  plantri 12 | bijecta encode - -o triangulations.bjm
  bijecta encode bunny.obj -o bunny.bjm
  bijecta encode bunny.obj --connectivity-only --order order.json -o bunny.bjm

The bits per edge are reported on standard error. For maps, so are their family and its bound: log2
of the number of rooted maps of that family and size, which no code can beat on all of them. A list
of maps that are alike, such as plantri's, can go below it.";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Encode {
    #[command(flatten)]
    input: Input,

    /// Replace this file, once the output is complete [default: standard output]
    #[arg(short, long, value_name = "OUT.bjm")]
    output: Option<PathBuf>,

    /// Leave out the positions of a mesh
    #[arg(long)]
    connectivity_only: bool,

    /// Write the renumbering, a JSON object for each map or mesh: entry i of `vertices` (and of
    /// `faces`, for a mesh) is the number in IN, from 0, of what is decoded as number i
    #[arg(long, value_name = "FILE")]
    order: Option<PathBuf>,
}

impl Encode {
    pub fn run(self) -> Result<()> {
        let output = self.output.as_deref().unwrap_or(Path::new("-"));
        self.check_paths(output)?;
        let mut file = self.input.open(Some("note that only maps and meshes are encoded"))?;
        let mut encode = |order: Option<&mut dyn Write>| {
            streams::write_to(Some(output), |out| self.encode(&mut file, out, order))
        };
        let report = match &self.order {
            Some(path) => streams::write_to(Some(path), |order| encode(Some(order)))?,
            None => encode(None)?,
        };
        warn_of_losses(file.reader.ignored());
        let is_idle = self.connectivity_only && report.meshes == 0;
        warn_of_idle(&[("connectivity-only", is_idle)], "on maps, which have no positions");
        say(report);
        Ok(())
    }

    /// Refuses outputs that would garble a terminal, or replace something that is still needed.
    fn check_paths(&self, output: &Path) -> Result<()> {
        let on_terminal = output == "-" && io::stdout().is_terminal();
        ensure!(!on_terminal, "a .bjm file is binary; name one with -o, or redirect the output");
        let named = output.extension().and_then(|text| text.to_str()?.parse::<Format>().ok());
        if let Some(format) = named.filter(|&format| format != Format::Bjm) {
            bail!("encode writes .bjm files, but -o names a {format} file; use convert for that");
        }
        if let Some(order) = &self.order {
            let is_input = order != "-" && streams::is_same_file(order, &self.input.path);
            let is_taken =
                (is_input && self.input.path != *"-") || streams::is_same_file(order, output);
            ensure!(!is_taken, "--order needs a file of its own");
        }
        Ok(())
    }

    fn encode(
        &self,
        file: &mut MapFile,
        out: &mut dyn Write,
        mut order: Option<&mut dyn Write>,
    ) -> Result<Report> {
        let (mut encoder, mut report) = (Encoder::new(out), Report::default());
        while let Some(item) = file.next_item()? {
            let is_mesh = matches!(item, Item::Mesh(_));
            let refused = |error| refusal(file, is_mesh, error);
            match item {
                Item::Map(map) => {
                    encoder.write_map(&map).map_err(refused)?;
                    report.maps += 1;
                    report.vertices += map.vertex_count() as u64;
                    if let Some(order) = &mut order {
                        let vertices = file.reader.vertex_order().unwrap_or_default();
                        write!(order, r#"{{"vertices":[{}]"#, list(&vertices))?;
                        if let Some(names) = file.reader.vertex_names() {
                            let names = names.iter().map(|name| proof::vertex(name));
                            write!(order, r#","names":{}"#, serde_json::Value::from_iter(names))?;
                        }
                        writeln!(order, "}}")?;
                    }
                }
                Item::Mesh(mesh) => {
                    let mesh = if self.connectivity_only { mesh.without_positions() } else { mesh };
                    let old = encoder.write_mesh(&mesh).map_err(refused)?;
                    report.meshes += 1;
                    report.vertices += mesh.vertex_count() as u64;
                    if let Some(order) = &mut order {
                        let (vertices, faces) = (list(&old.vertices), list(&old.faces));
                        writeln!(order, r#"{{"vertices":[{vertices}],"faces":[{faces}]}}"#)?;
                    }
                }
                _ => anyhow::bail!("this kind of item has no code; convert it instead"),
            }
        }
        // If the renumbering cannot be written, the file should not replace anything either.
        order.map_or(Ok(()), |order| order.flush())?;
        Ok(Report { summary: encoder.finish().map_err(plain)?, ..report })
    }
}

fn list(numbers: &[u32]) -> impl fmt::Display {
    fmt::from_fn(|f| text::write_numbers(f, numbers.iter().map(|&number| number as usize), b','))
}
