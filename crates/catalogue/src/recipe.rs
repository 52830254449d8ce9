//! Making an [`Entry`] from a [`Family`] that still has its type.

use bijecta_core::text::quote;
use bijecta_core::{Family, Methods, Ranked};

use crate::entry::Entry;
use crate::error::{Result, refusal};
use crate::forms::Known;
use crate::object::{AnyObject, type_name};
use crate::param::{Param, Role, Value};
use crate::params::Params;
use crate::subject::{Ranking, Subject, Typed};

type Constructor<F> = dyn Fn(&Params) -> Result<F> + Send + Sync;

/// A family's constructor, and what its type can do beyond [`Family`].
pub(crate) struct Recipe<F: Family> {
    build: Box<Constructor<F>>,
    size_of: Option<fn(&F::Object) -> usize>,
    methods: Vec<&'static str>,
    ranking: fn() -> Option<Ranking<F>>,
}

/// The family that `build` makes from its parameters.
pub(crate) fn made_by<F: Family>(
    build: impl Fn(&Params) -> Result<F> + Send + Sync + 'static,
) -> Recipe<F> {
    Recipe { build: Box::new(build), size_of: None, methods: Vec::new(), ranking: || None }
}

/// The family that `build` makes from `--size` alone, which `size_of` reads from an object.
pub(crate) fn by_size<F: Family + 'static>(
    build: fn(usize) -> Result<F, bijecta_core::Error>,
    size_of: fn(&F::Object) -> usize,
) -> Recipe<F> {
    made_by(move |params| Ok(build(params.size()?)?)).sized_by(size_of)
}

impl<F: Family + 'static> Recipe<F> {
    /// Says which `--size` an object has, so that saved objects need not be told it.
    pub fn sized_by(self, size_of: fn(&F::Object) -> usize) -> Self {
        Self { size_of: Some(size_of), ..self }
    }

    /// Adds `--method`.
    pub fn with_methods(self) -> Self
    where
        F: Methods,
    {
        let methods: Vec<&str> = F::METHODS.iter().map(|&(name, _)| name).collect();
        let (names, build_default) = (methods.join(", "), self.build);
        let build = move |params: &Params| {
            let Some(wanted) = params.text("method") else { return build_default(params) };
            let unknown = || refusal!("there is no method {}; use one of {names}", quote(wanted));
            let found = F::METHODS.iter().find(|(name, _)| *name == wanted).ok_or_else(unknown)?;
            Ok(build_default(params)?.using(found.1)?)
        };
        Self { build: Box::new(build), methods, size_of: self.size_of, ranking: self.ranking }
    }

    /// Adds `rank` and `unrank`.
    pub fn ranked(self) -> Self
    where
        F: Ranked,
    {
        Self { ranking: || Some(Ranking { rank: F::rank, unrank: F::unrank }), ..self }
    }
}

impl Entry {
    pub(crate) fn new<F>(name: &'static str, about: &'static str, recipe: Recipe<F>) -> Self
    where
        F: Family<Object: Known> + Send + Sync + 'static,
    {
        let Recipe { build, size_of, methods, ranking } = recipe;
        let build = move |params: &Params| -> Result<Box<dyn Subject>> {
            Ok(Box::new(Typed { family: build(params)?, ranking: ranking() }))
        };
        let names = [name, type_name::<F>(), about];
        let mut entry = Self::custom(names, F::Object::kind, Box::new(build));
        entry.is_ranked = ranking().is_some();
        if let Some(size_of) = size_of {
            entry.size_of =
                Some(Box::new(move |object: &AnyObject| object.typed().ok().map(size_of)));
        }
        if !methods.is_empty() {
            let help = format!("The algorithm, the first by default: {}", methods.join(", "));
            entry.params.push(Param::new("method", Value::Text, "M", help).role(Role::Drawing));
        }
        Self { methods, ..entry }
    }
}
