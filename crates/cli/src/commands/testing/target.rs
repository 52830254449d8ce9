//! What `bijecta check` tests: a family of the catalogue, or `lines`.

use anyhow::{Result, ensure};
use bijecta::BigUint;
use clap::{Arg, ArgMatches, Command, FromArgMatches, Subcommand};

use crate::catalogue::Choice;
use crate::catalogue::spec::source;
use crate::number;

/// It is not derived, because a [`Choice`] claims every name, `lines` included.
pub enum Target {
    Lines { outcomes: BigUint },
    Family(Choice),
}

impl Target {
    /// Whether this is a specification whose rules are on standard input.
    pub fn reads_standard_input(&self) -> bool {
        matches!(self, Self::Family(choice) if source::is_standard_input(&choice.params))
    }
}

/// Reads the output of `bijecta count`, however long, as well as `1e6`.
fn outcomes(text: &str) -> Result<BigUint> {
    let outcomes = text.parse().or_else(|_| number::parse::<u128>(text).map(BigUint::from))?;
    ensure!(outcomes != BigUint::ZERO, "a sampler has 1 outcome or more");
    Ok(outcomes)
}

impl Subcommand for Target {
    fn augment_subcommands(command: Command) -> Command {
        let outcomes = Arg::new("outcomes")
            .long("outcomes")
            .value_name("N")
            .help("The number of different lines that the sampler should give")
            .required(true)
            .allow_hyphen_values(true)
            .value_parser(outcomes);
        let lines =
            Command::new("lines").about("Any lines of text, from --input or standard input");
        Choice::augment_subcommands(command.subcommand(lines.arg(outcomes)))
    }

    fn augment_subcommands_for_update(command: Command) -> Command {
        Self::augment_subcommands(command)
    }

    fn has_subcommand(_name: &str) -> bool {
        true
    }
}

impl FromArgMatches for Target {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        match matches.subcommand_matches("lines").and_then(|lines| lines.get_one("outcomes")) {
            Some(outcomes) => Ok(Self::Lines { outcomes: BigUint::clone(outcomes) }),
            None => Choice::from_arg_matches(matches).map(Self::Family),
        }
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        Self::from_arg_matches(matches).map(|target| *self = target)
    }
}
