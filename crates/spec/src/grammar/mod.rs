//! Grammars in BNF, EBNF and ABNF.
//!
//! The readers [`abnf`] and [`ebnf`] give one kind of [`tree`]. Then [`lower`] turns the rules that
//! are used into classes, and [`empties`] rewrites those that derive one text in endlessly many ways.
//! Last, [`atoms`] gives the terminals their atoms.

mod abnf;
mod atoms;
mod ebnf;
mod empties;
mod lower;
mod reading;
mod tree;

use std::sync::Arc;

pub use reading::{Grammar, Syntax};

use crate::compile::{self, start};
use crate::spec::Rules;
use crate::{Class, Spec, SpecError};

impl Grammar {
    /// The specification of the start rule. The rules that it does not use are not looked at.
    ///
    /// # Errors
    ///
    /// If a rule is undefined or derives no text, or holds what has no meaning here: prose, or an
    /// exception beyond classes of characters.
    pub fn build(&self) -> Result<Spec, SpecError> {
        self.build_with(&[])
    }

    fn build_with(&self, named: &[atoms::Named<'_>]) -> Result<Spec, SpecError> {
        let tree = &self.tree;
        let first = self.start.as_deref().map_or(Ok(0), |name| tree.start_called(name))?;
        let lower::Lowered { mut drafts, is_used, mut warnings } =
            lower::lower(tree, first, self.alphabet.as_ref())?;
        empties::rewrite(&mut drafts)?;
        let mut drafts = compile::without_unused(drafts, [Class::new(first)]);
        atoms::write_terminals(&mut drafts);

        let lasting_warnings = warnings.len();
        if self.start.is_none() {
            // The core rules of ABNF have no place.
            let rules = tree.rules.iter().zip(is_used);
            let unused = rules.filter(|(rule, is_used)| !is_used && rule.place.is_some());
            let unused = unused.map(|(rule, _)| (&*rule.name, rule.place));
            warnings.extend(start::never_reached(&tree.rules[first].name, unused));
        }
        let rules = drafts.iter().enumerate().filter(|(_, draft)| draft.is_rule);
        let by_name = rules.map(|(i, draft)| (draft.rule.to_string(), Class::new(i))).collect();
        // The branches are named first, so that their names do not depend on the split.
        let origins = compile::name(&mut drafts);
        atoms::split(&mut drafts, named)?;
        let atoms = atoms::number(&mut drafts, named);
        let (classes, origins) = compile::define(drafts, origins)?;
        let rules = Rules {
            classes,
            origins,
            atoms,
            grammar: Some(self.clone()),
            by_name,
            warnings,
            lasting_warnings,
            ..Rules::default()
        };
        Ok(Spec { rules: Arc::new(rules), start: Class::new(0), is_chosen: false })
    }
}

impl Spec {
    /// The same objects, where each of the `names` that stands for characters of a grammar is an
    /// atom: `a`, `#x2C` or `[0-9]`. It has those characters wherever they occur, in a class too.
    /// Terms keep their texts. A specification that is no grammar stays as it is.
    ///
    /// # Errors
    ///
    /// If two of the names share a character.
    pub fn with_atoms(&self, names: &[&str]) -> Result<Self, SpecError> {
        let Some(grammar) = &self.rules.grammar else { return Ok(self.clone()) };
        Ok(Self { rules: grammar.build_with(&atoms::named(names)?)?.rules, ..*self })
    }
}
