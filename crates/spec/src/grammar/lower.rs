//! Turning the rules that a start rule uses into a graph of classes.

use std::collections::BTreeMap;
use std::sync::Arc;

use bijecta_core::text::{CharSet, quote};

use super::tree::{Part, PartId, Tree};
use crate::compile::{Draft, checks};
use crate::error::{Parsed, Place};
use crate::limits::MAX_NESTING;
use crate::spec::Characters;
use crate::{Class, Collection, Node, SpecError};

pub(super) struct Lowered {
    /// The rules come first, in order. A terminal without characters is a union without branches.
    pub drafts: Vec<Draft>,
    /// For each rule.
    pub is_used: Vec<bool>,
    pub warnings: Vec<SpecError>,
}

struct Lowering<'a> {
    tree: &'a Tree,
    alphabet: Option<&'a CharSet>,
    lowered: Lowered,
    /// The classes that are still to be filled in, each with its rule.
    pending: Vec<(Class, usize, Source)>,
    is_queued: Vec<bool>,
    /// The characters of the rules that exceptions have used.
    sets: BTreeMap<usize, CharSet>,
}

enum Source {
    Rule,
    Part(PartId),
}

pub(super) fn lower(tree: &Tree, start: usize, alphabet: Option<&CharSet>) -> Parsed<Lowered> {
    let rules = tree.rules.iter();
    let drafts = rules.map(|rule| Draft::new(Node::Epsilon, &rule.name, rule.place)).collect();
    let is_used = vec![false; tree.rules.len()];
    let mut lowering = Lowering {
        tree,
        alphabet,
        is_queued: is_used.clone(),
        lowered: Lowered { drafts, is_used, warnings: tree.warnings.clone() },
        pending: Vec::new(),
        sets: BTreeMap::new(),
    };
    lowering.class_of_rule(start);
    // In this order, a refusal names the place that is nearest to the start.
    while !lowering.pending.is_empty() {
        for (class, rule, source) in std::mem::take(&mut lowering.pending) {
            match source {
                Source::Rule => lowering.fill_rule(rule)?,
                Source::Part(part) => lowering.fill(class, rule, part)?,
            }
        }
    }
    let mut lowered = lowering.lowered;
    // Recursion without an end is a mistake, whereas a class may be empty through the alphabet.
    checks::inhabited(&lowered.drafts, &checks::least_sizes(&lowered.drafts))?;
    for draft in &mut lowered.drafts {
        if draft.characters.take_if(|terminal| terminal.set.is_empty()).is_some() {
            draft.node = Node::Union(Vec::new());
        }
    }
    if checks::least_sizes(&lowered.drafts)[start] == checks::NO_OBJECTS {
        let fix = if alphabet.is_some() { "widen the alphabet" } else { "surrogates are none" };
        let name = &tree.rules[start].name;
        let message = format!("{name} has no text, as it needs a class without characters; {fix}");
        return Err(lowered.drafts[start].error(message));
    }
    Ok(lowered)
}

impl Lowering<'_> {
    fn class_of_rule(&mut self, rule: usize) -> Class {
        self.lowered.is_used[rule] = true;
        if !std::mem::replace(&mut self.is_queued[rule], true) {
            self.pending.push((Class::new(rule), rule, Source::Rule));
        }
        Class::new(rule)
    }

    /// The class of a `part` of the `rule`.
    fn class_of(&mut self, rule: usize, part: PartId) -> Parsed<Class> {
        // RFCs import a rule as `host = <host>`, which is prose and not recursion.
        let is_prose = matches!(self.tree.parts[part].0, Part::Prose(_));
        if let Some(named) = self.rule_named_by(part)?.filter(|&named| !is_prose || named != rule) {
            return Ok(self.class_of_rule(named));
        }
        let (name, place) = (&self.tree.rules[rule].name, self.tree.parts[part].1);
        let class = Class::new(self.lowered.drafts.len());
        self.lowered.drafts.push(Draft::new(Node::Epsilon, name, place));
        self.pending.push((class, rule, Source::Part(part)));
        Ok(class)
    }

    fn classes_of(&mut self, rule: usize, parts: &[PartId]) -> Parsed<Vec<Class>> {
        parts.iter().map(|&part| self.class_of(rule, part)).collect()
    }

    fn rule_named_by(&self, part: PartId) -> Parsed<Option<usize>> {
        match &self.tree.parts[part] {
            (Part::Name(name), place) => {
                let undefined = || self.undefined(name, *place);
                self.tree.rule_called(name).map(Some).ok_or_else(undefined)
            }
            (Part::Prose(prose), _) => Ok(self.tree.rule_called(prose)),
            _ => Ok(None),
        }
    }

    fn undefined(&self, name: &str, place: Place) -> SpecError {
        let alike = self.tree.rules.iter().find(|rule| rule.name.eq_ignore_ascii_case(name));
        let fix = match alike {
            Some(rule) => format!("did you mean {}?", rule.name),
            None => "give it a rule, or put it in quotes to make it text".into(),
        };
        SpecError::new(place, format!("{} is not defined; {fix}", quote(name)))
    }

    fn fill_rule(&mut self, rule: usize) -> Parsed<()> {
        let tree = self.tree;
        let has_parts = |part: PartId| {
            matches!(tree.parts[part].0, Part::Choice(_) | Part::Sequence(_) | Part::Repeat { .. })
        };
        match tree.rules[rule].alternatives[..] {
            [only] if has_parts(only) => self.fill(Class::new(rule), rule, only)?,
            ref alternatives => {
                let classes = self.classes_of(rule, alternatives)?;
                self.lowered.drafts[rule].node =
                    if classes.len() == 1 { Node::Product(classes) } else { Node::Union(classes) };
            }
        }
        let draft = &mut self.lowered.drafts[rule];
        (draft.written, draft.is_rule) = (Some(Arc::clone(&draft.rule)), true);
        Ok(())
    }

    /// Makes `class` that of a `part` that is not a name.
    fn fill(&mut self, class: Class, rule: usize, part: PartId) -> Parsed<()> {
        let tree = self.tree;
        let (shape, place) = &tree.parts[part];
        self.lowered.drafts[class.index()].node = match *shape {
            Part::Choice(ref parts) => Node::Union(self.classes_of(rule, parts)?),
            Part::Sequence(ref parts) if parts.is_empty() => Node::Epsilon,
            Part::Sequence(ref parts) => Node::Product(self.classes_of(rule, parts)?),
            Part::Repeat { part, min, max } => {
                let member = self.class_of(rule, part)?;
                Node::Collection { kind: Collection::Sequence, member, min, max }
            }
            Part::Literal(_) | Part::Class(_) | Part::Except(..) => {
                let set = self.characters(part, *place, 0)?;
                let set = Arc::new(self.narrowed(set, matches!(shape, Part::Literal(_))));
                // The atoms are numbered once it is known which are left.
                self.lowered.drafts[class.index()].characters = Some(Characters { set, atom: 0 });
                Node::Atom(0)
            }
            Part::Refused(reason) => return Err(SpecError::new(*place, reason)),
            Part::Name(ref prose) | Part::Prose(ref prose) => {
                let (prose, fix) = (quote(prose), "write a rule for what it describes");
                let message = format!("the prose value {prose} has no meaning here; {fix}");
                return Err(SpecError::new(*place, message));
            }
        };
        Ok(())
    }

    /// The characters of `set` in the alphabet. A literal that would have none stays as it is.
    fn narrowed(&self, set: CharSet, is_literal: bool) -> CharSet {
        let narrow = self.alphabet.map(|alphabet| set.intersection(alphabet));
        narrow.filter(|narrow| !(is_literal && narrow.is_empty())).unwrap_or(set)
    }

    /// The characters of a `part` that derives only single ones, within the exception at `place`.
    fn characters(&mut self, part: PartId, place: Place, depth: usize) -> Parsed<CharSet> {
        let beyond_classes = || {
            let message = "this exception goes beyond classes of characters, and cannot be read; \
                           write the rule without it, or keep both sides to single characters";
            SpecError::new(place, message)
        };
        // This also stops at a recursive rule.
        if depth > MAX_NESTING {
            return Err(beyond_classes());
        }
        let tree = self.tree;
        if let Some(rule) = self.rule_named_by(part)? {
            self.lowered.is_used[rule] = true;
            if !self.sets.contains_key(&rule) {
                let set = self.union(&tree.rules[rule].alternatives, place, depth)?;
                self.sets.insert(rule, set);
            }
            return Ok(self.sets[&rule].clone());
        }
        match tree.parts[part] {
            (Part::Literal(ref set) | Part::Class(ref set), _) => Ok(set.clone()),
            (Part::Choice(ref parts), _) => self.union(parts, place, depth),
            (Part::Except(whole, exception), own_place) => {
                let whole = self.characters(whole, place, depth + 1)?;
                let rest = whole.difference(&self.characters(exception, place, depth + 1)?);
                if rest == whole {
                    let doubt = "this exception removes no character; for a range, write [a-z]";
                    self.lowered.warnings.push(SpecError::new(own_place, doubt));
                }
                Ok(rest)
            }
            (Part::Refused(reason), own_place) => Err(SpecError::new(own_place, reason)),
            _ => Err(beyond_classes()),
        }
    }

    fn union(&mut self, parts: &[PartId], place: Place, depth: usize) -> Parsed<CharSet> {
        let mut ranges = Vec::new();
        for &part in parts {
            ranges.extend(self.characters(part, place, depth + 1)?.ranges());
        }
        Ok(ranges.into_iter().collect())
    }
}
