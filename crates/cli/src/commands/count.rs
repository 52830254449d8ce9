//! `bijecta count`.

use anyhow::{Result, ensure};
use bijecta::{BigUint, Error};

use crate::catalogue::{Choice, Purpose};
use crate::subject::Subject;
use crate::{number, streams};

/// The table up to this size already has billions of digits.
const MAX_UP_TO: usize = 100_000;

const EXAMPLES: &str = "\
Examples:
  bijecta count dyck-word --size 100
  bijecta count plane-tree --arities 0,2,3 --up-to 20";

/// Print the exact number of objects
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
        let family = self.family.only_to(Purpose::Count);
        let Some(last) = self.up_to else {
            return print([count(family.build())]);
        };
        let Choice { entry, params } = family;
        ensure!(!params.has("size"), "--up-to and --size conflict; leave one out");
        Error::check_limit("--up-to", last, MAX_UP_TO)?;
        if let Some(count_up_to) = entry.count_up_to {
            return print(count_up_to(&params, last)?.into_iter().map(Ok));
        }
        let sized = entry.params.iter().any(|param| param.get_id() == "size");
        ensure!(sized, "{} has no --size to run through; leave --up-to out", entry.name);
        let count_at = |size: usize| {
            let mut params = params.clone();
            params.set("size", size);
            count((entry.build)(&params))
        };
        // The last comes first, so that a refusal does not follow a long wait.
        let last_count = count_at(last)?;
        print((0..last).map(count_at).chain([Ok(last_count)]))
    }
}

/// The number of objects, which is 0 for an empty family.
fn count(subject: Result<Box<dyn Subject>>) -> Result<BigUint> {
    unless_empty(subject)?.map_or(Ok(BigUint::ZERO), |subject| subject.count())
}

/// Tells an empty family from a mistake.
pub fn unless_empty(subject: Result<Box<dyn Subject>>) -> Result<Option<Box<dyn Subject>>> {
    match subject {
        Err(error) if matches!(error.downcast_ref(), Some(Error::Empty(_))) => Ok(None),
        subject => subject.map(Some),
    }
}

fn print(counts: impl IntoIterator<Item = Result<BigUint>>) -> Result<()> {
    streams::write_to(None, |out| {
        counts.into_iter().try_for_each(|count| Ok(writeln!(out, "{}", count?)?))
    })
}
