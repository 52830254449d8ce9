//! A family by name, with values for its parameters.

use std::collections::BTreeMap;
use std::fmt;
use std::sync::Arc;

use bijecta_classes::Fraction;
use bijecta_core::BigUint;
use bijecta_core::text::quote;

use crate::entry::Entry;
use crate::error::{Error, ErrorKind, Result, refusal, require};
use crate::families::entries;
use crate::family::{AnyFamily, check_ranked, kind_of};
use crate::format::Format;
use crate::kind::Kind;
use crate::object::AnyObject;
use crate::observer::Observer;
use crate::param::{Role, Value};
use crate::params::Params;
use crate::source::Source;
use crate::suggest::{self, Candidate};
use crate::tuned::Tuned;

/// The table of counts up to this size already has billions of digits.
const MAX_UP_TO: usize = 100_000;

/// `size`, and the parameters that stand in its place.
const SIZES: [&str; 6] = ["size", "q-size", "degrees", "path-length", "mean-size", "parameter"];

/// The family called `name`, with no parameter given yet.
///
/// # Errors
///
/// If there is none. The message suggests those that are near in meaning or in spelling.
pub fn family(name: &str) -> Result<Request> {
    if let Some(entry) = entries().iter().find(|entry| entry.is_called(name)) {
        return Ok(Request { entry, params: Params::new() });
    }
    let mut candidates = Vec::new();
    for entry in entries() {
        let names = [&[entry.name], &entry.aliases[..]].concat();
        let keywords = entry.keywords.clone();
        candidates.push(Candidate {
            answer: entry.name.into(),
            names,
            keywords,
            is_last_resort: false,
        });
        for &source in &entry.ready_sources {
            let answer = format!("`{} {source}`", entry.name);
            candidates.push(Candidate {
                answer,
                names: vec![source],
                keywords: Vec::new(),
                is_last_resort: true,
            });
        }
    }
    Err(suggest::unknown("family", name, &candidates, "bijecta list"))
}

/// A family and the text of its parameters. [`family`] starts one.
#[derive(Clone)]
#[must_use]
pub struct Request {
    entry: &'static Entry,
    params: Params,
}

impl Request {
    /// Gives the parameter `name` a value, as it would be typed. A flag takes any value, and a
    /// source is [looked for](Source::find) at once.
    ///
    /// # Errors
    ///
    /// If the family has no such parameter, or a source cannot be read.
    pub fn with(mut self, name: &str, value: impl ToString) -> Result<Self> {
        let Some(param) = self.entry.param_called(name) else {
            let message = format!("there is no parameter {}; {}", quote(name), self.usage());
            return Err(Error::new(ErrorKind::UnknownParameter, message));
        };
        if param.value == Value::Source {
            return Ok(self.with_source(Source::find(&value.to_string())?));
        }
        if param.role == Role::Type {
            self.params.defined = Arc::default();
        }
        self.params.given.insert(param.name, value.to_string());
        Ok(self)
    }

    /// Gives the family its source.
    pub fn with_source(mut self, source: Source) -> Self {
        self.params.source = Some(Arc::new(source));
        self.params.defined = Arc::default();
        self
    }

    /// Reports warnings and progress to `observer`. Without one, nobody hears of them.
    pub fn with_observer(mut self, observer: Arc<dyn Observer>) -> Self {
        self.params.observer = observer;
        self
    }

    /// The description of the family.
    pub fn entry(&self) -> &'static Entry {
        self.entry
    }

    /// The name and the text of each parameter that has been given, but for the source.
    pub fn given(&self) -> impl Iterator<Item = (&'static str, &str)> {
        self.params.given.iter().map(|(&name, value)| (name, value.as_str()))
    }

    /// The source, if one has been given.
    pub fn source(&self) -> Option<&Source> {
        self.params.source.as_deref()
    }

    /// A phrase that names the parameters: "dyck-word takes --method and --size".
    #[doc(hidden)]
    pub fn usage(&self) -> String {
        let options = self.entry.params.iter().filter(|param| !param.is_positional());
        let names: Vec<String> = options.map(|param| format!("--{}", param.name)).collect();
        match &names[..] {
            [] => format!("{} takes no option", self.entry.name),
            [only] => format!("{} takes {only}", self.entry.name),
            [most @ .., last] => {
                format!("{} takes {} and {last}", self.entry.name, most.join(", "))
            }
        }
    }

    /// The kind of the objects. It needs only the parameters whose role is [`Role::Type`].
    ///
    /// # Errors
    ///
    /// If those are wrong.
    pub fn kind(&self) -> Result<Arc<Kind>> {
        kind_of(self.entry, &self.params)
    }

    /// The family.
    ///
    /// # Errors
    ///
    /// If a parameter is missing, unreadable, beyond its limit or in conflict with another.
    pub fn build(&self) -> Result<AnyFamily> {
        AnyFamily::new(self.entry, &self.params)
    }

    /// Whether any parameter has been given that says which objects are members.
    #[doc(hidden)]
    pub fn limits_members(&self) -> bool {
        self.given_with(|role| role == Role::Members).next().is_some()
    }

    fn given_with(&self, fits: impl Fn(Role) -> bool) -> impl Iterator<Item = &'static str> {
        let params = self.entry.params.iter().filter(move |param| fits(param.role));
        params.map(|param| param.name).filter(|name| self.params.has(name))
    }

    /// Warns of each parameter that matters only to drawing, before a `task` such as "counting".
    #[doc(hidden)]
    pub fn warn_unless_drawn(&self, task: &str) {
        for name in self.given_with(|role| role == Role::Drawing) {
            self.params.observer.warn(&format!("--{name} has no effect on {task}"));
        }
    }

    /// Warns of each parameter that has no effect on the [total weight](AnyFamily::total_weight).
    #[doc(hidden)]
    pub fn warn_unless_counted(&self) {
        let is_limit = self.params.has("tolerance");
        let counts = |name: &str| name == "weight" || name == "frequency" && is_limit;
        for name in self.given_with(|role| role == Role::Drawing).filter(|name| !counts(name)) {
            let fix = if name == "frequency" { " without --tolerance" } else { "" };
            self.params.observer.warn(&format!("--{name} has no effect on a count{fix}"));
        }
    }

    /// Warns of each parameter that matters only to another format than the one that is written.
    #[doc(hidden)]
    pub fn warn_unless_spelt(&self, written: Option<&Format>) {
        for param in self.entry.params.iter().filter(|param| self.params.has(param.name)) {
            if let Role::Spelling(format) = param.role
                && written.map(Format::name) != Some(format)
            {
                let warning = format!("--{} has no effect without --format {format}", param.name);
                self.params.observer.warn(&warning);
            }
        }
    }

    /// Whether no size has been given, and [an object can supply it](Self::build_like).
    #[doc(hidden)]
    pub fn awaits_size(&self) -> bool {
        self.entry.size_of.is_some()
            && !SIZES.iter().any(|name| self.params.has(name))
            && !self.entry.is_whole.is_some_and(|is_whole| is_whole(&self.params))
    }

    fn unsaid_size(&self, object: &AnyObject) -> Option<usize> {
        self.entry.size_of.as_ref().filter(|_| self.awaits_size())?(object)
    }

    /// The family, with the size of `object` unless a size has been given.
    ///
    /// # Errors
    ///
    /// As [`build`](Self::build).
    pub fn build_like(&self, object: &AnyObject) -> Result<AnyFamily> {
        match self.unsaid_size(object) {
            Some(size) => self.clone().with("size", size)?.build(),
            None => self.build(),
        }
    }

    /// Refuses a family whose objects cannot be ranked.
    ///
    /// # Errors
    ///
    /// Unless it [is ranked](Entry::is_ranked).
    #[doc(hidden)]
    pub fn check_ranked(&self) -> Result<()> {
        check_ranked(self.entry)
    }

    /// The rank of each object. Unless a size has been given, each is ranked among those of its
    /// own size.
    pub fn ranks(&self, objects: &[AnyObject]) -> Vec<Result<BigUint>> {
        let mut by_size: BTreeMap<Option<usize>, Vec<usize>> = BTreeMap::new();
        for (index, object) in objects.iter().enumerate() {
            by_size.entry(self.unsaid_size(object)).or_default().push(index);
        }
        let mut ranks = vec![Ok(BigUint::ZERO); objects.len()];
        // The largest come first, as their tables serve all the others.
        for indices in by_size.values().rev() {
            let family = self.build_like(&objects[indices[0]]);
            for &index in indices {
                let family = family.as_ref().map_err(Error::clone);
                ranks[index] = family.and_then(|family| family.rank(&objects[index]));
            }
        }
        ranks
    }

    /// The number of objects of each size from 0 to `last`, computed as they are asked for.
    ///
    /// # Errors
    ///
    /// If the family has no size to run through, or the last count would take too long.
    pub fn counts_up_to(
        &self,
        last: usize,
    ) -> Result<Box<dyn Iterator<Item = Result<BigUint>> + '_>> {
        self.check_up_to(last)?;
        if let Some(counts_up_to) = self.entry.counts_up_to {
            return Ok(Box::new(counts_up_to(&self.params, last)?.into_iter().map(Ok)));
        }
        let (name, is_sized) = (self.entry.name, self.entry.param_called("size").is_some());
        require!(is_sized, "{name} has no --size to run through; leave --up-to out");
        let count_at = |size: usize| self.clone().with("size", size)?.build()?.count();
        // The last comes first, so that a refusal does not follow a long wait.
        let last_count = count_at(last)?;
        Ok(Box::new((0..last).map(count_at).chain([Ok(last_count)])))
    }

    /// As [`counts_up_to`](Self::counts_up_to), for the [total weights](AnyFamily::total_weight).
    ///
    /// # Errors
    ///
    /// The same.
    pub fn total_weights_up_to(
        &self,
        last: usize,
    ) -> Result<Box<dyn Iterator<Item = Result<Fraction>> + '_>> {
        self.check_up_to(last)?;
        Ok(match self.entry.total_weights_up_to {
            Some(totals) => Box::new(totals(&self.params, last)?.into_iter().map(Ok)),
            None => Box::new(self.counts_up_to(last)?.map(|count| count.map(Fraction::from))),
        })
    }

    fn check_up_to(&self, last: usize) -> Result<()> {
        require!(!self.params.has("size"), "--up-to and --size conflict; leave one out");
        Ok(bijecta_core::Error::check_limit("--up-to", last, MAX_UP_TO)?)
    }

    /// The parameter and the weights of the family's sampler.
    ///
    /// # Errors
    ///
    /// If it has no [tuning](Entry::tuning), or the target cannot be reached.
    pub fn tune(&self) -> Result<Tuned> {
        let untuned = || refusal!("{} is drawn without weights to tune", self.entry.name);
        (self.entry.tuner.as_ref().ok_or_else(untuned)?.tune)(&self.params)
    }
}

impl fmt::Debug for Request {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Request").field(&self.entry.name).field(&self.params.given).finish()
    }
}
