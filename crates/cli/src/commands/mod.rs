//! The commands, one to a file.

mod coding;
mod count;
mod draw;
mod enumerate;
mod examples;
mod list;
mod ranking;
mod sample;
mod testing;
mod tuning;

use std::process::ExitCode;

use anyhow::Result;
use clap::{CommandFactory, Parser, Subcommand};
use clap_complete::Shell;
use ranking::{OfSpec, rank, unrank};

use crate::streams;

const EXAMPLES: &str = "\
Examples:
  bijecta list
  bijecta sample dyck-word --size 10 --count 3 --seed 1
  bijecta sample plane-tree --size 1e6 --arities 0,2,3 -o tree.nwk
  bijecta count motzkin-word --up-to 10
  bijecta enumerate binary-tree --size 3 --format json

Numbers may be typed 1000000, 1_000_000 or 1e6. `bijecta sample FAMILY --help` describes a family.
The exit code is 0 on success, 1 when `check` rejects, and 2 for bad usage or input.";

/// Counts combinatorial objects, draws them exactly uniformly, codes maps and tests samplers.
#[derive(Parser)]
#[command(name = "bijecta", version, after_help = EXAMPLES)]
pub struct Cli {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    List(list::List),
    Sample(sample::Sample),
    Count(count::Count),
    Enumerate(enumerate::Enumerate),
    Draw(draw::Draw),
    Check(testing::Check),
    Stats(testing::Stats),
    Encode(coding::Encode),
    Decode(coding::Decode),
    Convert(coding::Convert),
    Tune(tuning::Tune),
    /// Print the position of each term in the list that `enumerate` gives, from 0
    #[command(subcommand, after_help = rank::EXAMPLES, disable_help_subcommand = true)]
    Rank(OfSpec<rank::Rank>),
    /// Print the term at a position in the list that `enumerate` gives
    #[command(subcommand, after_help = unrank::EXAMPLES, disable_help_subcommand = true)]
    Unrank(OfSpec<unrank::Unrank>),
    Examples(examples::Examples),
    /// Print a script that completes commands, families and options in a shell
    #[command(after_help = "Example:\n  source <(bijecta completions bash)")]
    Completions {
        #[arg(ignore_case = true)]
        shell: Shell,
    },
}

impl Cli {
    pub fn run(self) -> Result<ExitCode> {
        match self.command {
            Command::List(command) => command.run(),
            Command::Sample(command) => command.run(),
            Command::Count(command) => command.run(),
            Command::Enumerate(command) => command.run(),
            Command::Draw(command) => command.run(),
            Command::Check(command) => return command.run(),
            Command::Stats(command) => command.run(),
            Command::Encode(command) => command.run(),
            Command::Decode(command) => command.run(),
            Command::Convert(command) => command.run(),
            Command::Tune(command) => command.run(),
            Command::Rank(OfSpec::Spec { source, options }) => options.run(&source.0),
            Command::Unrank(OfSpec::Spec { source, options }) => options.run(&source.0),
            Command::Examples(command) => command.run(),
            Command::Completions { shell } => completions(shell),
        }
        .map(|()| ExitCode::SUCCESS)
    }
}

fn completions(shell: Shell) -> Result<()> {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Cli::command(), "bijecta", &mut script);
    streams::write_to(None, |out| Ok(out.write_all(&script)?))
}
