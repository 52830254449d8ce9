//! The parameters of a family, as typed on the command line.

use std::collections::BTreeMap;

use anyhow::{Context, Result, bail};
use bijecta::text::quote;
use clap::{Arg, ArgMatches};

use crate::number;

/// What the user said of a family.
#[derive(Clone, Debug, Default)]
pub struct Params {
    /// The text of each parameter that was given, by its name without dashes.
    given: BTreeMap<String, String>,
    pub purpose: Purpose,
}

/// What a command will do with a family. A constructor may leave out what that does not need.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Purpose {
    #[default]
    Draw,
    Count,
    List,
}

impl Params {
    /// Those of `args` that were given.
    pub fn from_matches<'a>(args: impl IntoIterator<Item = &'a Arg>, matches: &ArgMatches) -> Self {
        let names = args.into_iter().map(|arg| arg.get_id().as_str());
        let given = names.filter_map(|name| Some((name.into(), matches.get_one(name).cloned()?)));
        Self { given: given.collect(), purpose: Purpose::Draw }
    }

    pub fn set(&mut self, name: &str, value: impl ToString) {
        self.given.insert(name.into(), value.to_string());
    }

    pub fn remove(&mut self, name: &str) -> Option<String> {
        self.given.remove(name)
    }

    pub fn has(&self, name: &str) -> bool {
        self.given.contains_key(name)
    }

    pub fn text(&self, name: &str) -> Option<&str> {
        self.given.get(name).map(String::as_str)
    }

    /// The parameter as `parse` reads it, if it was given.
    pub fn parse<T>(&self, name: &str, parse: impl Fn(&str) -> Result<T>) -> Result<Option<T>> {
        self.text(name).map(parse).transpose().with_context(|| format!("--{name}"))
    }

    pub fn optional<T: TryFrom<i128>>(&self, name: &str) -> Result<Option<T>> {
        self.parse(name, number::parse)
    }

    pub fn required(&self, name: &str) -> Result<usize> {
        self.optional(name)?
            .with_context(|| format!("--{name} is missing; add it, as in --{name} 10"))
    }

    pub fn size(&self) -> Result<usize> {
        self.required("size")
    }

    /// Numbers such as `0,2,3`.
    pub fn list<T: TryFrom<i128>>(&self, name: &str) -> Result<Option<Vec<T>>> {
        self.parse(name, |text| text.split(',').map(number::parse).collect())
    }

    /// Pairs such as `a=3,b=2`.
    pub fn pairs<K, V>(
        &self,
        name: &str,
        key: impl Fn(&str) -> Result<K>,
        value: impl Fn(&str) -> Result<V>,
    ) -> Result<Option<Vec<(K, V)>>> {
        let pair = |text: &str| {
            let unpaired = || format!("{} has no value; write pairs as NAME=VALUE", quote(text));
            let (left, right) = text.rsplit_once('=').with_context(unpaired)?;
            Ok((key(left.trim())?, value(right.trim())?))
        };
        self.parse(name, |text| text.split(',').map(&pair).collect())
    }

    /// Refuses `others` beside `name`.
    pub fn exclude(&self, name: &str, others: &[&str]) -> Result<()> {
        match others.iter().find(|other| self.has(name) && self.has(other)) {
            Some(other) => bail!("--{name} and --{other} conflict; leave one out"),
            None => Ok(()),
        }
    }
}
