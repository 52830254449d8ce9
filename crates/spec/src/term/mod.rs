//! The objects of a specification.

mod canonical;
mod dot;
mod shrink;
mod statistics;
mod text;
mod tree;
mod walk;

use std::cmp::Ordering;
use std::hash::{Hash, Hasher};
use std::vec::Drain;

use bijecta_core::Invalid;
pub use tree::{RuleTree, TreeView};
pub use walk::TermNode;
use walk::{Step, Walk};

use crate::{Node, Spec};

/// An object of the start class of a [`Spec`]: a tree of named nodes, held in one flat array.
///
/// The members of sets and cycles are in a canonical order, so two terms are equal, and print
/// alike, exactly when they are the same object. Unions leave no node, as the name of a node tells
/// its branch; branches that would have the same name are numbered, as in `S.1(Z)` and `S.2(Z)`.
#[derive(Clone)]
pub struct Term {
    spec: Spec,
    /// In preorder: the branch of each union, the number of members of each collection, and the
    /// label of each atom if there are labels.
    choices: Vec<u32>,
}

impl Term {
    /// The term that a sampler describes by its `choices`, in preorder: the branch of each union
    /// and the number of members of each collection. `labels` has those of the atoms, in order.
    ///
    /// Members are put in canonical order, but nothing is checked.
    #[doc(hidden)]
    pub fn from_choices(spec: &Spec, mut choices: Vec<u32>, labels: &[u32]) -> Self {
        if spec.is_labelled() {
            choices = with_labels(spec, &choices, labels);
        }
        if spec.rules.symmetric {
            choices = canonical::order(spec, &choices).choices;
        }
        Self { spec: spec.clone(), choices }
    }

    /// The term with these `choices`, labels included, if it breaks no rule of its class.
    pub(crate) fn checked(spec: &Spec, choices: Vec<u32>) -> Result<Self, Invalid> {
        let term = Self { spec: spec.clone(), choices };
        Ok(Self { choices: term.checked_order()?, ..term })
    }

    /// What tells this term from the others of its class.
    #[doc(hidden)]
    pub fn choices(&self) -> &[u32] {
        &self.choices
    }

    /// The specification, started at the class of this term.
    pub fn spec(&self) -> &Spec {
        &self.spec
    }

    fn walk(&self) -> Walk<'_> {
        Walk::new(&self.spec, &self.choices, self.spec.is_labelled())
    }

    /// The nodes, each before its children.
    pub fn nodes(&self) -> impl Iterator<Item = TermNode<'_>> {
        self.walk().filter_map(|step| match step {
            Step::Enter(node) => Some(node),
            Step::Leave(_) => None,
        })
    }

    /// Evaluates the term from the leaves up, without recursion: `combine` gets each node with the
    /// values of its children.
    pub fn fold<'a, T>(&'a self, combine: impl FnMut(TermNode<'a>, Drain<'_, T>) -> T) -> T {
        fold(self.walk(), combine)
    }

    /// As [`fold`](Self::fold), through the classes that select the characters of a grammar too.
    #[doc(hidden)]
    pub fn fold_in_full<'a, T>(
        &'a self,
        combine: impl FnMut(TermNode<'a>, Drain<'_, T>) -> T,
    ) -> T {
        fold(self.walk().in_full(), combine)
    }

    /// The number of atoms, plus the size constants of an object grammar. It takes linear time.
    pub fn size(&self) -> usize {
        self.nodes().map(|node| node.own_size()).sum()
    }

    /// The second parameter of an object grammar, which is 0 for other specifications.
    pub fn q_size(&self) -> usize {
        let [_, q_size] = self.fold::<[usize; 2]>(|node, children| {
            let valuation = self.spec.valuation(node.class());
            let mut total = [node.own_size(), valuation.map_or(0, |valuation| valuation.q_size)];
            for (i, [size, q_size]) in children.enumerate() {
                let shift = valuation.map_or(0, |valuation| valuation.shifts[i]);
                total = [total[0] + size, total[1] + q_size + shift * size];
            }
            total
        });
        q_size
    }

    /// How often each of [`Spec::atoms`] occurs.
    pub fn atom_counts(&self) -> Vec<usize> {
        let mut counts = vec![0; self.spec.atoms().len()];
        for atom in self.nodes().filter_map(|node| node.atom()) {
            counts[atom] += 1;
        }
        counts
    }

    /// Checks that this is an object of the start class of `spec`, of whatever size.
    ///
    /// # Errors
    ///
    /// If it belongs to another class, or breaks a rule of this one.
    pub fn validate(&self, spec: &Spec) -> Result<(), Invalid> {
        if self.spec != *spec {
            return Err(Invalid::new("the term is of another class or specification"));
        }
        if self.checked_order()? != self.choices {
            return Err(Invalid::new("the members of a collection are not in canonical order"));
        }
        Ok(())
    }

    /// The choices in canonical order, if the bounds, the labels and the powersets are right.
    fn checked_order(&self) -> Result<Vec<u32>, Invalid> {
        let mut labels = Vec::new();
        for node in self.nodes() {
            labels.extend(node.label());
            if let Node::Collection { min, max, .. } = *self.spec.node(node.class()) {
                let (name, members) = (node.name(), node.degree());
                let allowed = members.clamp(min, max.unwrap_or(usize::MAX));
                if members != allowed {
                    let side = if members < min { "least" } else { "most" };
                    let reason = format!("{name} has {members} members, not at {side} {allowed}");
                    return Err(Invalid::new(reason));
                }
            }
        }
        labels.sort_unstable();
        if !labels.iter().copied().eq(1..=labels.len()) {
            return Err(Invalid::new(format!("the labels are not 1 to {}", labels.len())));
        }
        let ordered = canonical::order(&self.spec, &self.choices);
        if ordered.powerset_repeats {
            return Err(Invalid::new("a powerset has the same member twice"));
        }
        Ok(ordered.choices)
    }
}

fn fold<'a, T>(walk: Walk<'a>, mut combine: impl FnMut(TermNode<'a>, Drain<'_, T>) -> T) -> T {
    let mut values = Vec::new();
    for step in walk {
        if let Step::Leave(node) = step {
            let value = combine(node, values.drain(values.len() - node.degree()..));
            values.push(value);
        }
    }
    values.pop().expect("a term has a root")
}

/// Inserts each label where its atom stands among the choices.
fn with_labels(spec: &Spec, choices: &[u32], labels: &[u32]) -> Vec<u32> {
    let mut merged = Vec::with_capacity(choices.len() + labels.len());
    let (mut walk, mut labels, mut copied) = (Walk::new(spec, choices, false), labels.iter(), 0);
    while let Some(step) = walk.next() {
        if matches!(step, Step::Enter(node) if node.atom().is_some()) {
            merged.extend(&choices[copied..walk.read()]);
            merged.push(*labels.next().expect("each atom has a label"));
            copied = walk.read();
        }
    }
    merged.extend(&choices[copied..]);
    merged
}

impl Ord for Term {
    fn cmp(&self, other: &Self) -> Ordering {
        self.choices.cmp(&other.choices).then_with(|| self.spec.compare(&other.spec))
    }
}

impl PartialOrd for Term {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Term {
    fn eq(&self, other: &Self) -> bool {
        self.choices == other.choices && self.spec == other.spec
    }
}

impl Eq for Term {}

impl Hash for Term {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.choices.hash(state);
    }
}

/// As its text. Reading that back needs the specification: see [`Term::parse`].
#[cfg(feature = "serde")]
impl bijecta_core::serde::Serialize for Term {
    fn serialize<S: bijecta_core::serde::Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        to.collect_str(self)
    }
}
