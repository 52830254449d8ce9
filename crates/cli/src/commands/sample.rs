//! `bijecta sample`.

use anyhow::Result;
use bijecta::catalogue::{Work, number};

use crate::choice::Choice;
use crate::output::Output;
use crate::sampling::Sampling;

const EXAMPLES: &str = "\
Examples:
  bijecta sample dyck-word --size 10 --count 3 --seed 1
  bijecta sample triangulation --size 500 --color-by distance -o map.svg
  bijecta sample quadrangulation --size 1e5 --layout spring -o map.png
  bijecta sample dyck-word --size 1e6 --method remy --format none
  bijecta sample binary-tree --size 20 --seed 1 --start 1000 --count 1000 -o second-part.json

`bijecta sample FAMILY --help` gives the parameters, methods and formats of a family.";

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
}

impl Sample {
    pub fn run(mut self) -> Result<()> {
        self.output.threads = self.sampling.threads;
        let request = self.family.request()?;
        let format = self.output.format_for(&request)?;
        let family = request.build()?;
        let run = self.sampling.plan(&family, self.count, Work::Write(&format))?;
        self.output.write(|out| run.write(&format, out))
    }
}
