//! Writing substitutions out.
//!
//! `Subst(A, B)` becomes a copy of B, and of all that B uses, whose atoms are copies of A. A class
//! that is substituted into itself, as 2-3 trees are, has infinitely many copies; but their atoms
//! grow geometrically, and the copies stop where an atom outgrows every possible term.

use std::collections::BTreeMap;

use super::{Draft, checks};
use crate::limits::{MAX_SUBSTITUTIONS, MAX_SYMBOLS};
use crate::{Class, Node, SpecError};

/// No term has this many atoms.
const BEYOND_TERMS: u64 = 1 << 32;

/// What the atoms of a copy stand for.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Atoms {
    Themselves,
    /// A position in [`Expansion::replacements`].
    Replaced(usize),
    TooLarge,
}

/// A class, with what its atoms stand for.
type Instance = (Class, Atoms);

struct Replacement {
    by: Instance,
    least_size: u64,
    depth: usize,
}

struct Expansion<'a> {
    drafts: &'a [Draft],
    least: &'a [u64],
    replacements: Vec<Replacement>,
    replaced_by: BTreeMap<Instance, Atoms>,
    /// The classes of the result, in order, and the other way round.
    instances: Vec<Instance>,
    classes: BTreeMap<Instance, Class>,
}

/// The same `rules` without substitutions, given the `least` size of each class.
pub(super) fn expand(
    drafts: &[Draft],
    rules: usize,
    least: &[u64],
) -> Result<Vec<Draft>, SpecError> {
    let mut expansion = Expansion {
        drafts,
        least,
        replacements: Vec::new(),
        replaced_by: BTreeMap::new(),
        instances: Vec::new(),
        classes: BTreeMap::new(),
    };
    for rule in 0..rules {
        expansion.class((Class::new(rule), Atoms::Themselves));
    }
    let (mut expanded, mut symbols) = (Vec::new(), 0);
    while let Some(&instance) = expansion.instances.get(expanded.len()) {
        let copy = expansion.copy(instance)?;
        symbols += 1 + copy.node.parts().len();
        let what = "the number of symbols after substitution";
        SpecError::check_limit(copy.place, what, symbols, MAX_SYMBOLS)?;
        expanded.push(copy);
    }

    let least = checks::least_sizes(&expanded);
    checks::inhabited(&expanded[..rules], &least)?;
    checks::drop_impossible(&mut expanded, &least);
    Ok(expanded)
}

impl Expansion<'_> {
    fn class(&mut self, instance: Instance) -> Class {
        *self.classes.entry(instance).or_insert_with(|| {
            self.instances.push(instance);
            Class::new(self.instances.len() - 1)
        })
    }

    fn copy(&mut self, (mut class, mut atoms): Instance) -> Result<Draft, SpecError> {
        let drafts = self.drafts;
        loop {
            let draft = &drafts[class.index()];
            let node = match (&draft.node, atoms) {
                (Node::Product(parts), _) if draft.is_substitution => {
                    (class, atoms) = (parts[1], self.replace(draft, (parts[0], atoms))?);
                    continue;
                }
                (Node::Atom(_), Atoms::TooLarge) => Node::Union(Vec::new()),
                (Node::Atom(_), Atoms::Replaced(replacement)) => {
                    let by = self.replacements[replacement].by;
                    if draft.written.as_deref() == Some("Z") {
                        (class, atoms) = by;
                        continue;
                    }
                    // Any other atom keeps its name round what replaces it.
                    Node::Product(vec![self.class(by)])
                }
                (node, _) => {
                    let mut node = node.clone();
                    for part in node.parts_mut() {
                        *part = self.class((*part, atoms));
                    }
                    node
                }
            };
            return Ok(Draft { node, ..draft.clone() });
        }
    }

    /// The atoms that stand for `by`, in the substitution `draft`.
    fn replace(&mut self, draft: &Draft, by: Instance) -> Result<Atoms, SpecError> {
        if let Some(&known) = self.replaced_by.get(&by) {
            return Ok(known);
        }
        let (scale, depth) = match by.1 {
            Atoms::Themselves => (1, 1),
            Atoms::Replaced(i) => (self.replacements[i].least_size, self.replacements[i].depth + 1),
            Atoms::TooLarge => return Ok(Atoms::TooLarge),
        };
        let least_size = self.least[by.0.index()].saturating_mul(scale);
        if least_size == 0 {
            return Err(draft.error("an object of size 0 cannot replace an atom; leave it out"));
        }
        if least_size >= BEYOND_TERMS {
            return Ok(Atoms::TooLarge);
        }
        if depth > MAX_SUBSTITUTIONS {
            return Err(draft.error(format!(
                "substitutions nest more than {MAX_SUBSTITUTIONS} deep; in a recursive one, \
                 replace each atom by objects of size 2 or more"
            )));
        }
        let atoms = Atoms::Replaced(self.replacements.len());
        self.replacements.push(Replacement { by, least_size, depth });
        self.replaced_by.insert(by, atoms);
        Ok(atoms)
    }
}
