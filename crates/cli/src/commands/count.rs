//! `bijecta count`.

use anyhow::Result;
use bijecta::catalogue::number;

use crate::choice::Choice;
use crate::streams;

const EXAMPLES: &str = "\
Examples:
  bijecta count dyck-word --size 100
  bijecta count plane-tree --arities 0,2,3 --up-to 20
  bijecta count spec motzkin-words --size 10 --weight x=1/3";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Count {
    #[command(subcommand)]
    family: Choice,

    /// In place of --size: one count per line, for the sizes 0 to N
    #[arg(long, global = true, value_name = "N", allow_hyphen_values = true)]
    #[arg(value_parser = number::parse::<usize>)]
    up_to: Option<usize>,
}

impl Count {
    pub fn run(self) -> Result<()> {
        let request = self.family.request()?;
        let counts = match self.up_to {
            Some(last) => request.total_weights_up_to(last)?,
            None => Box::new([Ok(request.build()?.total_weight()?)].into_iter()),
        };
        request.warn_unless_counted();
        request.warn_unless_spelt(None);
        streams::write_to(None, |out| {
            for count in counts {
                writeln!(out, "{}", count?)?;
            }
            Ok(())
        })
    }
}
