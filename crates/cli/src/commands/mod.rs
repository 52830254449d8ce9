//! The commands, one to a file.

mod apply;
mod coding;
mod count;
mod draw;
mod enumerate;
mod examples;
mod list;
mod rank;
mod sample;
mod testing;
mod tune;
mod unrank;

use anyhow::Result;
use clap::{CommandFactory, Parser, Subcommand};
use clap_complete::Shell;

use crate::messages::SUCCESS;
use crate::streams;

const EXAMPLES: &str = "\
Examples:
  bijecta list tree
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

// Only the command that is named gets its options, since building all would slow every start. So
// the structs of options have plain comments: a doc comment there would replace the line given here.
#[derive(Subcommand)]
#[command(defer = true)]
enum Command {
    /// Name every family, or every bijection
    List(list::List),
    /// Draw objects uniformly at random
    Sample(sample::Sample),
    /// Print the exact number of objects, or with --weight their total weight
    Count(count::Count),
    /// Print every object, once
    Enumerate(enumerate::Enumerate),
    /// Draw the objects of a file; several make a contact sheet
    Draw(draw::Draw),
    /// Test that a sampler, ours or yours, is uniform
    Check(testing::Check),
    /// Measure the statistics of many samples
    Stats(testing::Stats),
    /// Store maps or a mesh in the fewest bits
    Encode(coding::Encode),
    /// Read the maps or meshes of a .bjm file back
    Decode(coding::Decode),
    /// Write the objects or the mesh of a file in another format
    Convert(coding::Convert),
    /// Run a bijection on each of some objects
    Apply(apply::Apply),
    /// Print the Boltzmann parameter and weights, and the frequencies that they achieve
    Tune(tune::Tune),
    /// Print the position of each object in the list that `enumerate` gives, from 0
    Rank(rank::Rank),
    /// Print the object at a position in the list that `enumerate` gives
    Unrank(unrank::Unrank),
    /// Name the ready specifications, or print one
    Examples(examples::Examples),
    /// Print a script that completes commands, families and options in a shell
    #[command(after_help = "Example:\n  source <(bijecta completions bash)")]
    Completions {
        #[arg(ignore_case = true)]
        shell: Shell,
    },
}

impl Cli {
    /// Returns the exit code.
    pub fn run(self) -> Result<u8> {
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
            Command::Apply(command) => command.run(),
            Command::Rank(command) => command.run(),
            Command::Unrank(command) => command.run(),
            Command::Examples(command) => command.run(),
            Command::Completions { shell } => completions(shell),
        }
        .map(|()| SUCCESS)
    }
}

fn completions(shell: Shell) -> Result<()> {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Cli::command(), "bijecta", &mut script);
    streams::write_to(None, |out| Ok(out.write_all(&script)?))
}
