//! The `bijecta` command: arguments, streams and messages. All else is in the catalogue, so it
//! knows no family by name. It is a library too, so that the Python package can install it.

mod choice;
mod commands;
mod map_files;
mod memory;
mod messages;
mod output;
mod pictures;
mod proof;
mod sampling;
mod saved;
mod streams;
mod usage;

use std::ffi::OsString;
use std::io;

use clap::Parser;
pub use messages::FAILURE;

/// Runs the command with these `arguments`, of which the first is its own name, and returns its
/// exit code. Asking for help or for the version ends the process.
pub fn run(arguments: impl IntoIterator<Item = OsString>) -> u8 {
    let arguments = Vec::from_iter(arguments);
    let outcome = match commands::Cli::try_parse_from(&arguments) {
        Ok(cli) => cli.run(),
        Err(error) => Err(usage::explain(&error, &arguments)),
    };
    messages::clear_progress();
    outcome.unwrap_or_else(|error| {
        let mut causes = error.chain().filter_map(|cause| cause.downcast_ref::<io::Error>());
        if causes.any(|cause| cause.kind() == io::ErrorKind::BrokenPipe) {
            return messages::SUCCESS;
        }
        messages::say(format_args!("error: {error:#}"));
        FAILURE
    })
}
