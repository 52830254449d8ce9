//! `bijecta enumerate`.

use anyhow::Result;
use bijecta::Error;

use super::count::unless_empty;
use crate::catalogue::{Choice, Purpose};
use crate::pictures::Look;
use crate::streams::Output;

/// Listing keeps a search stack as deep as an object is large.
const MAX_SIZE: usize = 1_000_000;

const EXAMPLES: &str = "\
Examples:
  bijecta enumerate dyck-word --size 4
  bijecta enumerate plane-tree --degrees 0=4,2=1,3=1 --format newick";

/// Print every object, once
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Enumerate {
    #[command(subcommand)]
    family: Choice,

    #[command(flatten)]
    output: Output,

    #[command(flatten)]
    look: Look,
}

impl Enumerate {
    pub fn run(self) -> Result<()> {
        let format = self.output.choose(self.look.formats_of(self.family.entry)?)?;
        let subject = unless_empty(self.family.only_to(Purpose::List).build())?;
        let mut objects = match &subject {
            Some(subject) => {
                Error::check_limit("size to enumerate", subject.size(), MAX_SIZE)?;
                subject.iter()?
            }
            None => Box::new(std::iter::empty()),
        };
        self.output.write(|out| format.write(&mut objects, out))
    }
}
