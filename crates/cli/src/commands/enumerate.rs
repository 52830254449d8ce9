//! `bijecta enumerate`.

use anyhow::Result;

use crate::choice::Choice;
use crate::output::Output;

const EXAMPLES: &str = "\
Examples:
  bijecta enumerate dyck-word --size 4
  bijecta enumerate plane-tree --degrees 0=4,2=1,3=1 --format newick";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Enumerate {
    #[command(subcommand)]
    family: Choice,

    #[command(flatten)]
    output: Output,
}

impl Enumerate {
    pub fn run(self) -> Result<()> {
        let request = self.family.request()?;
        let format = self.output.format_for(&request)?;
        let family = request.build()?;
        let mut objects = family.iter()?;
        request.warn_unless_drawn("a list");
        self.output.write(|out| format.write(&mut objects, out))
    }
}
