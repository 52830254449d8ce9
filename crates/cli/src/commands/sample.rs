//! `bijecta sample`.

use anyhow::Result;
use bijecta::Error;
use indicatif::ProgressBar;

use crate::catalogue::Choice;
use crate::format::Writer;
use crate::number;
use crate::object::AnyObject;
use crate::pictures::{self, Look};
use crate::sampling::Sampling;
use crate::streams::{self, Output};

const EXAMPLES: &str = "\
Examples:
  bijecta sample dyck-word --size 10 --count 3 --seed 1
  bijecta sample triangulation --size 500 --color-by distance -o map.svg
  bijecta sample dyck-word --size 1e6 --method remy --format none
  bijecta sample binary-tree --size 20 --seed 1 --start 1000 --count 1000 -o second-part.json

`bijecta sample FAMILY --help` gives the parameters, methods and formats of a family.";

/// Draw objects uniformly at random
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Sample {
    #[command(subcommand)]
    family: Choice,

    /// The number of objects
    #[arg(long, global = true, value_name = "K", allow_hyphen_values = true, default_value = "1")]
    #[arg(value_parser = number::parse::<u64>, help_heading = "Sampling")]
    count: u64,

    #[command(flatten)]
    sampling: Sampling,

    #[command(flatten)]
    output: Output,

    #[command(flatten)]
    look: Look,
}

impl Sample {
    pub fn run(self) -> Result<()> {
        let format = self.output.choose(self.look.formats_of(self.family.entry)?)?;
        let subject = self.family.build()?;
        pictures::check_sheet(&format, self.count, subject.memory())?;
        let what = "in this format, the size";
        Error::check_limit(what, subject.size(), format.max_size)?;
        let run = self.sampling.plan(&*subject, self.count, format.copies)?;
        let progress = if self.count > 1 && !self.output.is_terminal() {
            streams::progress(self.count, "samples")
        } else {
            ProgressBar::hidden()
        };
        self.output.write(|out| match &format.writer {
            Writer::Each(write) if run.is_small() => {
                let render = |objects: &mut dyn Iterator<Item = AnyObject>| -> Result<Vec<u8>> {
                    let mut text = Vec::new();
                    for object in objects {
                        write(&*object, &mut text)?;
                    }
                    Ok(text)
                };
                run.in_batches(&progress, render, |texts| {
                    for text in texts {
                        out.write_all(&text?)?;
                    }
                    Ok(())
                })
            }
            _ => run.in_batches(
                &progress,
                |objects| objects.collect::<Vec<_>>(),
                |batches| format.write(&mut batches.flatten(), out),
            ),
        })
    }
}
