//! `bijecta unrank`.

use anyhow::{Context, Result};
use bijecta::BigUint;
use bijecta::catalogue::number;

use crate::choice::Choice;
use crate::output::Output;

const EXAMPLES: &str = "\
Examples:
  bijecta unrank permutation --size 10 --rank 1e6
  bijecta unrank spec partitions --size 100 --rank 123456789
  bijecta unrank spec arithmetic-expressions --size 21 --rank 1e6 --format word";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Unrank {
    #[command(subcommand)]
    family: Choice,

    /// From 0 to one less than the count, with any number of digits
    #[arg(long, global = true, value_name = "R", allow_hyphen_values = true)]
    #[arg(value_parser = number::big)]
    rank: Option<BigUint>,

    #[command(flatten)]
    output: Output,
}

impl Unrank {
    pub fn run(self) -> Result<()> {
        let request = self.family.request()?;
        request.check_ranked()?;
        let rank = self.rank.context("--rank is missing; add it, as in --rank 0")?;
        let format = self.output.format_for(&request)?;
        let object = request.build()?.unrank(&rank)?;
        request.warn_unless_drawn("a rank");
        self.output.write(|out| format.write(&mut std::iter::once(object), out))
    }
}
