//! `FAMILY PARAMS` on the command line: one clap subcommand for each entry of the catalogue.

use anyhow::Result;
use bijecta::text::quote;
use clap::error::ErrorKind;
use clap::{ArgMatches, Command, FromArgMatches, Subcommand};

use super::{CATALOGUE, Entry, Params, Purpose};
use crate::subject::Subject;

/// A family as the user named it.
#[derive(Clone)]
pub struct Choice {
    pub entry: &'static Entry,
    pub params: Params,
}

impl Choice {
    pub fn build(&self) -> Result<Box<dyn Subject>> {
        (self.entry.build)(&self.params)
    }

    /// The same choice, for a command that only counts or lists.
    pub fn only_to(mut self, purpose: Purpose) -> Self {
        self.params.purpose = purpose;
        self
    }
}

fn find(name: &str) -> Option<&'static Entry> {
    CATALOGUE.iter().find(|entry| entry.name == name || entry.aliases.contains(&name))
}

/// The family whose name is closest to a mistyped one.
fn nearest(typed: &str) -> &'static str {
    let typed: String = typed.chars().take(40).collect::<String>().to_lowercase();
    let likeness = |name: &str| {
        let contained = f64::from(u8::from(name.contains(&typed)));
        contained + strsim::normalized_damerau_levenshtein(&typed, name)
    };
    let names = CATALOGUE.iter().flat_map(|entry| entry.aliases.iter().chain([&entry.name]));
    names.rev().max_by(|a, b| likeness(a).total_cmp(&likeness(b))).unwrap_or(&"")
}

fn subcommand(entry: &Entry, verb: &str) -> Command {
    let mut notes = vec![entry.note.to_owned()];
    if matches!(verb, "sample" | "enumerate") {
        notes.push(format!("Formats: {}", entry.format_names().join(", ")));
    }
    let example = |params: &&str| format!("\n  bijecta {verb} {} {params}", entry.name);
    notes.push(format!("Examples:{}", entry.small.iter().map(example).collect::<String>()));
    Command::new(entry.name)
        .visible_aliases(&entry.aliases)
        .about(entry.about)
        .next_help_heading("Parameters")
        .args(&entry.params)
        .after_help(notes.join("\n\n").trim().to_owned())
}

impl Subcommand for Choice {
    fn augment_subcommands(command: Command) -> Command {
        let verb = command.get_name().to_owned();
        command
            .subcommands(CATALOGUE.iter().map(|entry| subcommand(entry, &verb)))
            .subcommand_value_name("FAMILY")
            .subcommand_help_heading("Families")
            .disable_help_subcommand(true)
            // Unknown names then reach `from_arg_matches`, which suggests the nearest.
            .allow_external_subcommands(true)
    }

    fn augment_subcommands_for_update(command: Command) -> Command {
        Self::augment_subcommands(command)
    }

    fn has_subcommand(_name: &str) -> bool {
        true
    }
}

impl FromArgMatches for Choice {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        let (name, given) = matches.subcommand().unwrap_or(("", matches));
        let entry = find(name).ok_or_else(|| {
            let (name, nearest) = (quote(name), nearest(name));
            let message = format!("no family is called {name}; the nearest is {nearest}");
            clap::Error::raw(ErrorKind::InvalidSubcommand, message)
        })?;
        Ok(Self { entry, params: Params::from_matches(&entry.params, given) })
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        Self::from_arg_matches(matches).map(|choice| *self = choice)
    }
}
