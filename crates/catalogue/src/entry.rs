//! What the catalogue knows about one family.

use std::fmt;
use std::sync::{Arc, LazyLock};

use bijecta_classes::Fraction;
use bijecta_core::{BigUint, Statistic};

use crate::error::Result;
use crate::kind::Kind;
use crate::object::AnyObject;
use crate::param::Param;
use crate::params::Params;
use crate::subject::Subject;
use crate::suggest;
use crate::tuned::Tuned;

pub(crate) type Build = dyn Fn(&Params) -> Result<Box<dyn Subject>> + Send + Sync;
type MakeKind = dyn FnOnce() -> Arc<Kind> + Send;
pub(crate) type Derived<T> = fn(&Params) -> Result<T>;
pub(crate) type SizeOf = dyn Fn(&AnyObject) -> Option<usize> + Send + Sync;

/// A family's names, parameters and constructor.
pub struct Entry {
    /// In lower case, with hyphens between words.
    pub name: &'static str,
    /// Other names.
    pub aliases: Vec<&'static str>,
    /// The name of the family's Rust type, such as `DyckWords`.
    pub type_name: &'static str,
    /// One line that says what the objects are.
    pub about: &'static str,
    /// More for the family's help, or nothing.
    pub note: &'static str,
    /// Its parameters.
    pub params: Vec<Param>,
    /// The names of its methods, the default first; empty if there is no choice.
    pub methods: Vec<&'static str>,
    /// Options for which a test can draw every object many times.
    pub small: Vec<&'static str>,
    /// Options that run the fast path, and for which no two samples agree.
    pub large: Vec<&'static str>,
    /// Whether its objects can be ranked and unranked.
    pub is_ranked: bool,
    /// A run needs one kind, and making those of all families would slow every start.
    pub(crate) kind: LazyLock<Arc<Kind>, Box<MakeKind>>,
    /// Other words by which people look for it.
    pub(crate) keywords: Vec<&'static str>,
    /// The names that its source may be given by.
    pub(crate) ready_sources: Vec<&'static str>,
    pub(crate) build: Box<Build>,
    /// Replaces `kind` where the parameters matter to it.
    pub(crate) kind_for: Option<Derived<Arc<Kind>>>,
    /// The `--size` that an object has.
    pub(crate) size_of: Option<Box<SizeOf>>,
    /// Whether, without `--size`, the family has the objects of every size.
    pub(crate) is_whole: Option<fn(&Params) -> bool>,
    /// Counts the objects of each size from 0 to a given one, in place of one build for each.
    pub(crate) counts_up_to: Option<CountsUpTo>,
    /// The same for the total weights, if it takes weights.
    pub(crate) total_weights_up_to: Option<TotalWeightsUpTo>,
    pub(crate) further_statistics: Option<FurtherStatistics>,
    pub(crate) tuner: Option<Tuner>,
}

pub(crate) type CountsUpTo = fn(&Params, usize) -> Result<Vec<BigUint>>;
pub(crate) type TotalWeightsUpTo = fn(&Params, usize) -> Result<Vec<Fraction>>;

/// The statistics that follow those of the sampler, and that no test uses. It is told the names that
/// were asked for, which are none by default.
pub(crate) type FurtherStatistics = fn(&Params, &[&str]) -> Result<Vec<Statistic<AnyObject>>>;

/// How a family's sampler is tuned.
pub(crate) struct Tuner {
    pub about: &'static str,
    pub params: Vec<Param>,
    pub tune: fn(&Params) -> Result<Tuned>,
}

// The builders are called hundreds of times, once each run. Inlined, they would only slow the build.
impl Entry {
    /// A family whose objects are of this `kind`.
    #[inline(never)]
    pub(crate) fn custom(
        [name, type_name, about]: [&'static str; 3],
        kind: fn() -> Arc<Kind>,
        build: Box<Build>,
    ) -> Self {
        Self {
            name,
            aliases: Vec::new(),
            type_name,
            about,
            note: "",
            params: Vec::new(),
            methods: Vec::new(),
            small: Vec::new(),
            large: Vec::new(),
            is_ranked: false,
            kind: LazyLock::new(Box::new(kind)),
            keywords: Vec::new(),
            ready_sources: Vec::new(),
            build,
            kind_for: None,
            size_of: None,
            is_whole: None,
            counts_up_to: None,
            total_weights_up_to: None,
            further_statistics: None,
            tuner: None,
        }
    }

    /// The kind of its objects. [`Request::kind`](crate::Request::kind) knows those of given
    /// parameters.
    pub fn kind(&self) -> &Arc<Kind> {
        &self.kind
    }

    /// If its sampler can be [tuned](crate::Request::tune): what that finds, and the parameters
    /// that it takes.
    pub fn tuning(&self) -> Option<(&'static str, &[Param])> {
        self.tuner.as_ref().map(|tuner| (tuner.about, &tuner.params[..]))
    }

    /// Whether this is its name, or one of its aliases.
    pub fn is_called(&self, name: &str) -> bool {
        self.name == name || self.aliases.contains(&name)
    }

    /// Whether each word of `typed` occurs in its names, its description or its keywords.
    pub fn mentions(&self, typed: &str) -> bool {
        let others = self.aliases.iter().chain(&self.keywords).copied();
        suggest::mentions([self.name, self.about].into_iter().chain(others), typed)
    }

    /// The parameter with this name or alias.
    pub fn param_called(&self, name: &str) -> Option<&Param> {
        self.params.iter().find(|param| param.name == name || param.aliases.contains(&name))
    }

    #[inline(never)]
    pub(crate) fn param(mut self, param: Param) -> Self {
        self.params.push(param);
        self
    }

    /// Adds `--size N`.
    #[inline(never)]
    pub(crate) fn size(self, help: &str) -> Self {
        self.param(Param::integer("size", "N", help))
    }

    #[inline(never)]
    pub(crate) fn alias(mut self, alias: &'static str) -> Self {
        self.aliases.push(alias);
        self
    }

    /// Adds keywords, with spaces between them.
    #[inline(never)]
    pub(crate) fn keywords(mut self, keywords: &'static str) -> Self {
        self.keywords.extend(keywords.split(' '));
        self
    }

    pub(crate) fn note(self, note: &'static str) -> Self {
        Self { note, ..self }
    }

    /// Adds a [small](Self::small) and a [large](Self::large) example.
    #[inline(never)]
    pub(crate) fn examples(mut self, small: &'static str, large: &'static str) -> Self {
        self.small.push(small);
        self.large.push(large);
        self
    }
}

impl fmt::Debug for Entry {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Entry").field(&self.name).finish()
    }
}
