//! `bijecta apply`.

use std::path::{Path, PathBuf};

use anyhow::Result;
use bijecta::catalogue::{self, AnyObject, Bijection, ErrorKind, Format};
use clap::builder::{PossibleValue, TypedValueParser};

use crate::output::Output;
use crate::saved::{self, Saved};

const EXAMPLES: &str = "\
Examples:
  bijecta sample dyck-word --size 10 --count 3 | bijecta apply dyck-to-binary-tree --format newick
  bijecta apply closure --inverse --input quartic-maps.pc
  bijecta apply cycle-lemma duudd

`bijecta list --bijections` names them all. A pair is written with a bar: uudd | 1.";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Apply {
    /// Its name
    #[arg(value_name = "BIJECTION", value_parser = AnyName, hide_possible_values = true)]
    name: String,

    /// Objects, as text or JSON [default: those of --input]
    #[arg(value_name = "OBJECT", conflicts_with = "input")]
    objects: Vec<String>,

    /// Run it backwards
    #[arg(long)]
    inverse: bool,

    /// A file of objects, in any format that `convert` reads [default: standard input]
    #[arg(long, value_name = "IN")]
    input: Option<PathBuf>,

    #[command(flatten)]
    output: Output,
}

impl Apply {
    pub fn run(self) -> Result<()> {
        let named = catalogue::bijection(&self.name)?;
        let bijection = if self.inverse { named.inverse() } else { named.clone() };
        let format = self.output.format_of(bijection.target().kind())?;
        let kind = bijection.source().kind();
        if self.objects.is_empty() {
            let path = self.input.as_deref().unwrap_or(Path::new("-"));
            return saved::read_any(kind, path, |objects| self.write(&bijection, objects, &format));
        }
        self.write(&bijection, &mut saved::parse_each(kind, &self.objects), &format)
    }

    fn write(&self, bijection: &Bijection, objects: Saved, format: &Format) -> Result<()> {
        let image = |(object, number): (catalogue::Result<AnyObject>, u64)| {
            let side = bijection.source().about();
            bijection.apply(object?).map_err(|error| match error.kind() {
                ErrorKind::Memory => error.at(format_args!("object {number}")),
                _ => error.at(format_args!("object {number} is not among the {side}")),
            })
        };
        self.output.write(|out| format.try_write(&mut objects.zip(1..).map(image), out))
    }
}

/// Lets a shell complete the names, and leaves a wrong one to the catalogue, which knows what to
/// suggest.
#[derive(Clone)]
struct AnyName;

impl TypedValueParser for AnyName {
    type Value = String;

    fn parse_ref(
        &self,
        _command: &clap::Command,
        _arg: Option<&clap::Arg>,
        name: &std::ffi::OsStr,
    ) -> Result<String, clap::Error> {
        Ok(name.to_string_lossy().into())
    }

    fn possible_values(&self) -> Option<Box<dyn Iterator<Item = PossibleValue> + '_>> {
        Some(Box::new(catalogue::bijections().iter().map(|b| PossibleValue::new(b.name()))))
    }
}
