//! `FAMILY PARAMS` on the command line: one clap subcommand for each entry of the catalogue.

use std::sync::Arc;

use anyhow::Result;
use bijecta::catalogue::{self, Entry, Param, Request, Source, Value};
use clap::error::ErrorKind;
use clap::{Arg, ArgAction, ArgMatches, Command, FromArgMatches, Subcommand};

use crate::messages::Terminal;
use crate::streams;

/// The name of the objects that `rank` takes after the parameters.
const OBJECTS: &str = "objects";

/// A family as the user named it.
#[derive(Clone)]
pub struct Choice {
    request: Request,
    /// The parameters that were given, each with its text.
    given: Vec<(&'static Param, String)>,
    /// What follows them, if the command takes objects there.
    pub objects: Vec<String>,
}

impl Choice {
    /// The family of a `request`, with those parameters to which `text_of` gives a value.
    pub fn new(request: Request, text_of: impl Fn(&Param) -> Option<String>) -> Self {
        let params = request.entry().params.iter();
        let given = params.filter_map(|param| Some((param, text_of(param)?))).collect();
        Self { request, given, objects: Vec::new() }
    }

    /// Whether the rules that define the family are on standard input.
    pub fn reads_standard_input(&self) -> bool {
        self.given.iter().any(|(param, text)| is_standard_input(param, text))
    }

    /// Reads the source, if the family has one. A command calls it once.
    pub fn request(&self) -> Result<Request> {
        let mut request = self.request.clone().with_observer(Arc::new(Terminal));
        for (param, text) in &self.given {
            request = if is_standard_input(param, text) {
                let path = text.as_ref();
                request.with_source(Source::read(&streams::name(path), streams::open(path)?)?)
            } else {
                request.with(param.name, text)?
            };
        }
        Ok(request)
    }
}

fn is_standard_input(param: &Param, text: &str) -> bool {
    param.value == Value::Source && text == "-"
}

/// `--name VALUE`, or a flag.
pub fn option(name: &'static str, param: &Param) -> Arg {
    let arg = Arg::new(name).long(name).aliases(param.aliases).help(param.help.clone());
    match param.value {
        Value::Flag => arg.action(ArgAction::Set).num_args(0).default_missing_value(""),
        _ => arg.value_name(param.placeholder).allow_hyphen_values(true),
    }
}

fn argument(param: &Param) -> Arg {
    if !param.is_positional() {
        return option(param.name, param);
    }
    let arg = Arg::new(param.name).value_name(param.placeholder).required(true);
    match param.value {
        Value::Source => arg.help(format!("{}; - is standard input", param.help)),
        _ => arg.help(param.help.clone()).allow_hyphen_values(true),
    }
}

/// `params`, with quotes round each word that a shell could expand.
fn for_a_shell(params: &str) -> String {
    let quoted = |word: &str| {
        if word.contains(['*', '?', '[', '{']) { format!("'{word}'") } else { word.to_owned() }
    };
    Vec::from_iter(params.split(' ').map(quoted)).join(" ")
}

/// The subcommand of `verb` for one family, if the verb applies to it.
fn subcommand(entry: &Entry, verb: &str) -> Option<Command> {
    let command = Command::new(entry.name).visible_aliases(&entry.aliases);
    let command = command.next_help_heading("Parameters");
    if verb == "tune" {
        let (about, params) = entry.tuning()?;
        return Some(command.about(about).args(params.iter().map(argument)));
    }
    // Only the family that is named needs its details, and building all would slow every start.
    // clap defers to a plain function, so each verb has its own.
    let details: fn(Command) -> Command = match verb {
        "sample" => |command| with_details(command, "sample"),
        "count" => |command| with_details(command, "count"),
        "enumerate" => |command| with_details(command, "enumerate"),
        "check" => |command| with_details(command, "check"),
        "stats" => |command| with_details(command, "stats"),
        "rank" => |command| with_details(command, "rank"),
        _ => |command| with_details(command, "unrank"),
    };
    // A family that is not ranked is still known by its name, so that it can say so.
    let is_hidden = matches!(verb, "rank" | "unrank") && !entry.is_ranked;
    Some(command.about(entry.about).hide(is_hidden).defer(details))
}

/// Adds the parameters and the notes of a family to its subcommand of `verb`.
fn with_details(command: Command, verb: &str) -> Command {
    let entry = catalogue::family(command.get_name()).expect("it was named after one").entry();
    let mut notes = vec![entry.note.to_owned()];
    if matches!(verb, "sample" | "enumerate" | "unrank") {
        notes.push(format!("Formats: {}", entry.kind().format_names().join(", ")));
    }
    let rank = if verb == "unrank" { " --rank 0" } else { "" };
    let example =
        |params: &&str| format!("\n  bijecta {verb} {} {}{rank}", entry.name, for_a_shell(params));
    notes.push(format!("Examples:{}", entry.small.iter().map(example).collect::<String>()));
    let inherited = Vec::from_iter(command.get_arguments().map(|arg| arg.get_id().clone()));
    let mut command = command
        .args(entry.params.iter().map(argument))
        .after_help(notes.join("\n\n").trim().to_owned());
    // Touching the verb's options moves them behind the parameters in the help.
    for id in inherited {
        command = command.mut_arg(id, |arg| arg);
    }
    if verb != "rank" {
        return command;
    }
    let help = "Objects, as text or JSON [default: those of --input]";
    command.arg(Arg::new(OBJECTS).value_name("OBJECT").action(ArgAction::Append).help(help))
}

impl Subcommand for Choice {
    fn augment_subcommands(command: Command) -> Command {
        let verb = command.get_name().to_owned();
        command
            .subcommands(catalogue::entries().iter().filter_map(|entry| subcommand(entry, &verb)))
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
        let request = catalogue::family(name)
            .map_err(|error| clap::Error::raw(ErrorKind::InvalidSubcommand, error))?;
        // Not every command has every parameter.
        let choice = Self::new(request, |param| given.try_get_one(param.name).ok()?.cloned());
        let objects = given.try_get_many::<String>(OBJECTS).ok().flatten();
        Ok(Self { objects: objects.into_iter().flatten().cloned().collect(), ..choice })
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        Self::from_arg_matches(matches).map(|choice| *self = choice)
    }
}
