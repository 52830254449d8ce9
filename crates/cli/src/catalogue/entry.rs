//! What the catalogue knows about one family.

use std::str::FromStr;

use anyhow::{Context, Result};
use bijecta::draw::Boundary;
use bijecta::text::quote;
use bijecta::{BigUint, Family, Invalid, Methods};
use clap::Arg;

use super::Params;
use crate::format::Format;
use crate::object::{FileReader, Object};
use crate::pictures;
use crate::subject::{Subject, Typed};

type Build = dyn Fn(&Params) -> Result<Box<dyn Subject>> + Send + Sync;

/// Counts the objects of each size from 0 to a given one.
pub type CountUpTo = fn(&Params, usize) -> Result<Vec<BigUint>>;

/// A family's names, parameters and constructor.
pub struct Entry {
    pub name: &'static str,
    pub aliases: Vec<&'static str>,
    /// One line for `list`.
    pub about: &'static str,
    /// More for the family's `--help`.
    pub note: &'static str,
    /// Each takes text, or is a flag. [`Params`] gives them to `build` by name.
    pub params: Vec<Arg>,
    /// The default first; empty if there is no choice.
    pub methods: Vec<&'static str>,
    /// Parameters for which a test can draw every object many times. The first is shown in help.
    pub small: Vec<&'static str>,
    /// Parameters that run the fast path, and for which no two samples agree.
    pub large: Vec<&'static str>,
    pub formats: fn() -> Vec<Format>,
    /// What pictures of a family of plane walks show besides the walk.
    pub boundary: Option<Boundary>,
    pub max_pictured: usize,
    /// See [`Object::copies_to_examine`].
    pub copies_to_examine: u64,
    pub file_reader: Option<FileReader>,
    pub build: Box<Build>,
    /// Replaces building the family once for each `--size`.
    pub count_up_to: Option<CountUpTo>,
}

impl Entry {
    /// A family with one method.
    pub fn new<F>(
        name: &'static str,
        about: &'static str,
        build: impl Fn(&Params) -> Result<F> + Send + Sync + 'static,
    ) -> Self
    where
        F: Family<Object: Object + FromStr<Err = Invalid>> + Sync + 'static,
    {
        Self::custom::<F::Object>(name, about, move |params| {
            Ok(Box::new(Typed { family: build(params)?, parse: |_, text| text.parse() }))
        })
    }

    /// A family that takes `--method`.
    pub fn with_methods<F>(
        name: &'static str,
        about: &'static str,
        build: impl Fn(&Params) -> Result<F> + Send + Sync + 'static,
    ) -> Self
    where
        F: Methods<Object: Object + FromStr<Err = Invalid>> + Sync + 'static,
    {
        let names = || F::METHODS.iter().map(|&(name, _)| name).collect::<Vec<_>>();
        let entry = Self::new(name, about, move |params| {
            let Some(wanted) = params.text("method") else { return build(params) };
            let found = F::METHODS.iter().find(|(name, _)| *name == wanted).with_context(|| {
                format!("{name} has no method {}; use one of {}", quote(wanted), names().join(", "))
            })?;
            Ok(build(params)?.using(found.1)?)
        });
        let help = format!("The algorithm, the first by default: {}", names().join(", "));
        Self { methods: names(), ..entry }.param("method", "M", help)
    }

    /// Anything that draws objects of type `T`.
    pub fn custom<T: Object>(
        name: &'static str,
        about: &'static str,
        build: impl Fn(&Params) -> Result<Box<dyn Subject>> + Send + Sync + 'static,
    ) -> Self {
        Self {
            name,
            aliases: Vec::new(),
            about,
            note: "",
            params: Vec::new(),
            methods: Vec::new(),
            small: Vec::new(),
            large: Vec::new(),
            formats: Format::of::<T>,
            boundary: None,
            max_pictured: T::max_pictured(),
            copies_to_examine: T::copies_to_examine(),
            file_reader: T::file_reader(),
            build: Box::new(build),
            count_up_to: None,
        }
    }

    /// Adds `--name VALUE`.
    pub fn param(
        mut self,
        name: &'static str,
        value: &'static str,
        help: impl Into<String>,
    ) -> Self {
        let arg = Arg::new(name).long(name).value_name(value).help(help.into());
        self.params.push(arg.allow_hyphen_values(true));
        self
    }

    /// Adds parameters that other commands have too.
    pub fn args(mut self, args: impl IntoIterator<Item = Arg>) -> Self {
        self.params.extend(args);
        self
    }

    /// Adds `--size N`.
    pub fn size(self, help: &'static str) -> Self {
        self.param("size", "N", help)
    }

    pub fn alias(mut self, alias: &'static str) -> Self {
        self.aliases.push(alias);
        self
    }

    pub fn note(self, note: &'static str) -> Self {
        Self { note, ..self }
    }

    pub fn boundary(self, boundary: Boundary) -> Self {
        Self { boundary: Some(boundary), ..self }
    }

    /// The names of all the formats that `sample` can write.
    pub fn format_names(&self) -> Vec<&'static str> {
        (self.formats)().iter().map(|format| format.name).chain(pictures::FORMATS).collect()
    }

    /// Adds a [small](Self::small) and a [large](Self::large) example, written as options.
    pub fn examples(mut self, small: &'static str, large: &'static str) -> Self {
        self.small.push(small);
        self.large.push(large);
        self
    }
}
