//! Objects that were saved to a file: `--family`, and reading them back.

use std::collections::BTreeMap;
use std::path::Path;

use anyhow::{Context, Result, bail, ensure};
use bijecta::catalogue::{self, AnyFamily, AnyObject, Entry, Objects, Param, Request, Role};
use clap::error::ErrorKind;
use clap::{Arg, ArgMatches, Args, Command, FromArgMatches};

use crate::choice::{self, Choice};
use crate::messages::{Terminal, warn};
use crate::streams;

/// What to do with a file that is read as maps, and holds something else.
pub const NAME_THE_FAMILY: &str = "say what they are with --family";

/// What to add when a plain graph is refused with the root that it was given.
const KEEP_THE_ROOT: &str = "; if this family depends on the root, which a plain graph does not \
    keep, give the maps as text, JSON, planar-code or bjm";

/// Objects that are being read. Each error names the file, and the place in it.
pub type Saved<'a> = &'a mut dyn Iterator<Item = catalogue::Result<AnyObject>>;

/// What objects are read for.
#[derive(Clone, Copy, PartialEq)]
pub enum Purpose {
    Use,
    /// They are samples for a test of uniformity.
    Test,
}

impl Purpose {
    fn prepare(self, objects: Objects<'_>) -> Objects<'_> {
        if self == Self::Test { objects.for_testing() } else { objects }
    }
}

/// `--family F`, with that family's parameters as options.
pub struct OfFamily(pub Option<Choice>);

/// The option that gives `param` here. A source goes by the name of its family: `--spec FILE`.
fn option_name(entry: &Entry, param: &Param) -> &'static str {
    if param.is_positional() { entry.name } else { param.name }
}

/// Every family's parameters, each name once.
fn options() -> BTreeMap<&'static str, &'static Param> {
    let of_entry = |entry: &'static Entry| {
        entry.params.iter().map(move |param| (option_name(entry, param), param))
    };
    catalogue::entries().iter().flat_map(of_entry).collect()
}

impl Args for OfFamily {
    fn augment_args(command: Command) -> Command {
        let help = "The family of the objects. With its parameters too, such as --size, each must \
                    be a member [default: they are maps or a mesh]";
        let family = Arg::new("family").long("family").value_name("F").help(help);
        let option = |(name, param): (&'static str, &Param)| {
            let is_shown = matches!(param.role, Role::Type | Role::Spelling(_));
            choice::option(name, param).hide(!is_shown).requires("family")
        };
        command.arg(family).args(options().into_iter().map(option))
    }

    fn augment_args_for_update(command: Command) -> Command {
        Self::augment_args(command)
    }
}

impl FromArgMatches for OfFamily {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        let Some(name) = matches.get_one::<String>("family") else { return Ok(Self(None)) };
        let choice =
            choose(name, matches).map_err(|e| clap::Error::raw(ErrorKind::InvalidValue, e));
        Ok(Self(Some(choice?)))
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        Self::from_arg_matches(matches).map(|family| *self = family)
    }
}

fn choose(name: &str, matches: &ArgMatches) -> Result<Choice> {
    let request = catalogue::family(name)?;
    let entry = request.entry();
    let own = Vec::from_iter(entry.params.iter().map(|param| option_name(entry, param)));
    for given in options().into_keys().filter(|&option| matches.contains_id(option)) {
        ensure!(own.contains(&given), "--{given} does not apply; {}", request.usage());
    }
    if let Some(source) = entry.params.iter().find(|param| param.is_positional()) {
        let (name, value) = (entry.name, source.placeholder);
        ensure!(matches.contains_id(name), "--family {name} needs --{name} {value}");
    }
    Ok(Choice::new(request, |param| matches.get_one(option_name(entry, param)).cloned()))
}

/// The request of a family whose objects are in `path`.
pub fn request(choice: &Choice, path: &Path) -> Result<Request> {
    let is_shared = path == "-" && choice.reads_standard_input();
    ensure!(!is_shared, "the rules and the objects are both on standard input; name a file");
    choice.request()
}

/// Gives `consume` the objects of `path`. They must be members if the request says which are.
pub fn read<T>(
    request: &Request,
    path: &Path,
    consume: impl FnOnce(Saved) -> Result<T>,
) -> Result<T> {
    if request.limits_members() {
        return read_members(request, path, Purpose::Use, |_, members| consume(members));
    }
    read_any(&*request.kind()?, path, consume)
}

/// Gives `consume` the objects of `path`, which may be any of their `kind`.
pub fn read_any<T>(
    kind: &catalogue::Kind,
    path: &Path,
    consume: impl FnOnce(Saved) -> Result<T>,
) -> Result<T> {
    let name = streams::name(path);
    let objects = open(kind, path)?;
    let mut objects = objects.map(|object| object.map_err(|error| error.at(&name))).peekable();
    if objects.peek().is_none() {
        warn(format_args!("{name} has no object"));
    }
    consume(&mut objects)
}

fn open<'a>(kind: &'a catalogue::Kind, path: &Path) -> Result<Objects<'a>> {
    kind.read_with_name(streams::open(path)?, path, &Terminal).context(streams::name(path))
}

/// Gives `consume` the family, and its members in `path`, of which there is at least one. Without
/// a size, the family has that of the first.
pub fn read_members<T>(
    request: &Request,
    path: &Path,
    purpose: Purpose,
    consume: impl FnOnce(&AnyFamily, Saved) -> Result<T>,
) -> Result<T> {
    let name = streams::name(path);
    let first_of = |objects: Saved| match objects.next() {
        Some(first) => Ok(first?),
        None => bail!("{name} is empty; give one sample to a line"),
    };
    match request.build() {
        Ok(family) => {
            // A fault of the parameters comes before any wait for the input.
            family.sampler()?;
            let members = family.read_with_name(streams::open(path)?, path);
            let members = purpose.prepare(members.context(name.clone())?);
            let members = &mut members.map(|member| member.map_err(|error| error.at(&name)));
            let first = first_of(members)?;
            consume(&family, &mut [Ok(first)].into_iter().chain(members))
        }
        Err(_) if request.awaits_size() => {
            let kind = request.kind()?;
            let objects = purpose.prepare(open(&kind, path)?);
            let advice = if objects.are_plain_graphs() { KEEP_THE_ROOT } else { "" };
            let objects = &mut objects.map(|object| object.map_err(|error| error.at(&name)));
            let first = first_of(objects)?;
            let family = request.build_like(&first)?;
            let admit = |(object, number): (catalogue::Result<AnyObject>, u64)| {
                let object = object?;
                let place = format_args!("{name}: object {number} is not in the family");
                family.validate(&object).map_err(|fault| {
                    let message = format!("{place}: {fault}{advice}");
                    catalogue::Error::new(catalogue::ErrorKind::Invalid, message)
                })?;
                Ok(object)
            };
            consume(&family, &mut [Ok(first)].into_iter().chain(objects).zip(1..).map(admit))
        }
        Err(error) => Err(error.into()),
    }
}

/// The objects that were typed as arguments.
pub fn parse_each<'a>(
    kind: &'a catalogue::Kind,
    texts: &'a [String],
) -> impl Iterator<Item = catalogue::Result<AnyObject>> + 'a {
    let noun = if kind.shape() == catalogue::Shape::Term { "term" } else { "object" };
    let parse = move |(text, number): (&String, u64)| {
        kind.parse(text).map_err(|error| error.at(format_args!("{noun} {number}")))
    };
    texts.iter().zip(1..).map(parse)
}
