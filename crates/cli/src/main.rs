//! The `bijecta` command: arguments, streams and messages. The mathematics is in the libraries.

mod catalogue;
mod commands;
mod format;
mod lines;
mod map_files;
mod memory;
mod number;
mod object;
mod pictures;
mod sampling;
mod streams;
mod subject;

use std::io::{self, Write};
use std::process::ExitCode;

use clap::Parser;
use clap::error::ErrorKind;

/// The exit code for bad usage or input.
const FAILURE: u8 = 2;

fn main() -> ExitCode {
    let outcome = match commands::Cli::try_parse() {
        Ok(cli) => cli.run(),
        Err(error) => Err(usage_error(&error)),
    };
    outcome.unwrap_or_else(|error| {
        let mut causes = error.chain().filter_map(|cause| cause.downcast_ref::<io::Error>());
        if causes.any(|cause| cause.kind() == io::ErrorKind::BrokenPipe) {
            return ExitCode::SUCCESS;
        }
        say(format_args!("error: {error:#}"));
        ExitCode::from(FAILURE)
    })
}

/// Writes a line to standard error. If that fails, there is nobody left to tell.
fn say(message: impl std::fmt::Display) {
    let _ = writeln!(io::stderr(), "{message}");
}

/// Shows help and exits, or puts clap's report of a mistake on one line.
fn usage_error(error: &clap::Error) -> anyhow::Error {
    if !error.use_stderr() || error.kind() == ErrorKind::DisplayHelpOnMissingArgumentOrSubcommand {
        error.exit();
    }
    let report = error.render().to_string();
    let parts = report.trim_start_matches("error: ").split("\n\n");
    let parts = parts.filter(|part| !part.starts_with("Usage:") && !part.starts_with("For more"));
    let parts = parts.map(|part| part.split_whitespace().collect::<Vec<_>>().join(" "));
    anyhow::anyhow!("{}; see --help", parts.collect::<Vec<_>>().join("; "))
}
