//! The rules of a grammar as they are written, in whichever notation.

use std::collections::BTreeMap;
use std::sync::Arc;

use bijecta_core::text::{CharSet, quote};

use crate::SpecError;
use crate::error::{Parsed, Place, some_names};
use crate::limits::{MAX_RULES, MAX_SYMBOLS};
use crate::syntax::class_name;

/// A position in [`Tree::parts`].
pub(super) type PartId = usize;

#[derive(Clone, Debug)]
pub(super) enum Part {
    /// A character that is written out. In ABNF a letter may stand for both its cases.
    Literal(CharSet),
    Class(CharSet),
    Name(String),
    /// Text in angle brackets, in ABNF. It has a meaning only if it is the name of another rule.
    Prose(String),
    /// What has no meaning here, with the refusal for the case that it is used.
    Refused(&'static str),
    Choice(Vec<PartId>),
    Sequence(Vec<PartId>),
    Repeat {
        part: PartId,
        min: usize,
        max: Option<usize>,
    },
    /// What the first derives and the second does not.
    Except(PartId, PartId),
}

#[derive(Clone, Debug)]
pub(super) struct Rule {
    /// As terms print it.
    pub name: Arc<str>,
    pub place: Place,
    pub alternatives: Vec<PartId>,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Tree {
    pub parts: Vec<(Part, Place)>,
    pub rules: Vec<Rule>,
    pub warnings: Vec<SpecError>,
    by_key: BTreeMap<String, usize>,
    ignores_case: bool,
}

/// A name with `_` between its words, and without angle brackets.
pub(super) fn plain_name(name: &str) -> String {
    let is_gap = |c: char| c.is_whitespace() || c.is_control() || "<>`".contains(c);
    Vec::from_iter(name.split(is_gap).filter(|word| !word.is_empty())).join("_")
}

impl Tree {
    /// A tree in which the case of a name does not matter.
    pub fn ignoring_case() -> Self {
        Self { ignores_case: true, ..Self::default() }
    }

    fn key(&self, name: &str) -> String {
        let name = plain_name(name);
        if self.ignores_case { name.to_lowercase() } else { name }
    }

    pub fn rule_called(&self, name: &str) -> Option<usize> {
        self.by_key.get(&self.key(name)).copied()
    }

    pub fn start_called(&self, name: &str) -> Parsed<usize> {
        self.rule_called(name).ok_or_else(|| {
            let (name, names) = (quote(name), some_names(self.rules.iter().map(|rule| &rule.name)));
            SpecError::new(None, format!("no rule is called {name}; use one of {names}"))
        })
    }

    /// Adds alternatives to the rule called `name`, which may be new.
    pub fn extend_rule(&mut self, name: &str, place: Place, more: Vec<PartId>) -> Parsed<()> {
        let rule = *self.by_key.entry(self.key(name)).or_insert(self.rules.len());
        if rule == self.rules.len() {
            let name = class_name(&plain_name(name)).into();
            self.rules.push(Rule { name, place, alternatives: Vec::new() });
        }
        self.rules[rule].alternatives.extend(more);
        SpecError::check_limit(place, "the number of rules", self.rules.len(), MAX_RULES)
    }

    pub fn add(&mut self, part: Part, place: Place) -> Parsed<PartId> {
        self.parts.push((part, place));
        SpecError::check_limit(place, "the number of symbols", self.parts.len(), MAX_SYMBOLS)?;
        Ok(self.parts.len() - 1)
    }

    pub fn choice(&mut self, alternatives: Vec<PartId>, place: Place) -> Parsed<PartId> {
        match alternatives[..] {
            [only] => Ok(only),
            _ => self.add(Part::Choice(alternatives), place),
        }
    }

    /// The `parts` one after another. Those that are sequences give up their own parts.
    pub fn sequence(&mut self, parts: Vec<PartId>, place: Place) -> Parsed<PartId> {
        let mut flat = Vec::new();
        for part in parts {
            match &mut self.parts[part].0 {
                Part::Sequence(inner) => flat.append(inner),
                _ => flat.push(part),
            }
        }
        match flat[..] {
            [only] => Ok(only),
            _ => self.add(Part::Sequence(flat), place),
        }
    }

    /// One literal for each set.
    pub fn text(&mut self, sets: impl Iterator<Item = CharSet>, place: Place) -> Parsed<PartId> {
        let literals =
            sets.map(|set| self.add(Part::Literal(set), place)).collect::<Parsed<_>>()?;
        self.sequence(literals, place)
    }

    pub fn repeat(
        &mut self,
        part: PartId,
        (min, max): (usize, Option<usize>),
        place: Place,
    ) -> Parsed<PartId> {
        match max {
            Some(max) if max < min => {
                let message = format!("nothing repeats from {min} to {max} times; swap the bounds");
                Err(SpecError::new(place, message))
            }
            // The part need have no meaning then, as in the `0<pchar>` of RFC 3986.
            Some(0) => self.sequence(Vec::new(), place),
            Some(1) if min == 1 => Ok(part),
            _ => self.add(Part::Repeat { part, min, max }, place),
        }
    }
}
