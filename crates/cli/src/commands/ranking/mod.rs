//! What `bijecta rank` and `bijecta unrank` share.

pub mod rank;
pub mod unrank;

use clap::{ArgMatches, Args, FromArgMatches};

use crate::catalogue::Params;
use crate::catalogue::spec::source;
use crate::number;

/// The one family that is ranked.
#[derive(clap::Subcommand)]
pub enum OfSpec<T: Args> {
    /// The objects of your own specification
    Spec {
        #[command(flatten)]
        source: Source,
        #[command(flatten)]
        options: T,
    },
}

/// Which objects are numbered.
#[derive(Args)]
struct Sizes {
    /// The number of atoms
    #[arg(long, value_name = "N", allow_hyphen_values = true)]
    #[arg(value_parser = number::parse::<usize>)]
    size: Option<usize>,

    /// The second parameter of an object grammar, with or without --size
    #[arg(long, value_name = "L", allow_hyphen_values = true)]
    #[arg(value_parser = number::parse::<usize>)]
    q_size: Option<usize>,
}

/// `FILE`, `--class` and `--labelled`, as every command reads them.
pub struct Source(pub Params);

impl Args for Source {
    fn augment_args(command: clap::Command) -> clap::Command {
        command.args(source::args())
    }

    fn augment_args_for_update(command: clap::Command) -> clap::Command {
        Self::augment_args(command)
    }
}

impl FromArgMatches for Source {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        Ok(Self(Params::from_matches(&source::args(), matches)))
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        Self::from_arg_matches(matches).map(|source| *self = source)
    }
}
