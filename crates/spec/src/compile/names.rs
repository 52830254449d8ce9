//! Naming classes so that the text of a term determines it.
//!
//! Terms do not show unions. Instead the branches of each union are given distinct names, so the
//! name of a node says which branch was taken.

use std::collections::BTreeMap;
use std::sync::Arc;

use bijecta_core::text::CharSet;

use super::Draft;
use crate::{Class, Collection, Node};

/// The name under which terms print `draft`.
pub(super) fn written(draft: &Draft) -> Arc<str> {
    let by_kind = match draft.node {
        Node::Epsilon => "Epsilon",
        Node::Atom(_) => "Z",
        Node::Union(_) => &draft.rule,
        Node::Product(_) => "Prod",
        Node::Collection { kind: Collection::Sequence, .. } => "Seq",
        Node::Collection { kind: Collection::Set, .. } => "Set",
        Node::Collection { kind: Collection::Multiset, .. } => "MSet",
        Node::Collection { kind: Collection::Powerset, .. } => "PSet",
        Node::Collection { kind: Collection::Cycle, .. } => "Cyc",
    };
    draft.written.clone().unwrap_or_else(|| by_kind.into())
}

fn is_nameless_product(draft: &Draft) -> bool {
    matches!(draft.node, Node::Product(_)) && draft.written.is_none()
}

/// Leaves every union with branches that have distinct names and are not unions. A branch that
/// needs a new name is wrapped in a product of one factor, unless it is a product without a name.
pub(super) fn name_branches(drafts: &mut Vec<Draft>) {
    let mut uses = vec![0_usize; drafts.len()];
    for part in drafts.iter().flat_map(|draft| draft.node.parts()) {
        uses[part.index()] += 1;
    }
    for union in 0..drafts.len() {
        let Node::Union(mut branches) = drafts[union].node.clone() else { continue };
        let names = distinct_names(&drafts[union].rule, &branches, drafts);
        for (branch, name) in branches.iter_mut().zip(names) {
            let draft = &mut drafts[branch.index()];
            if is_nameless_product(draft) && uses[branch.index()] == 1 {
                draft.written = Some(name);
            } else if matches!(draft.node, Node::Union(_)) || written(draft) != name {
                let wrapper = draft.part(Node::Product(vec![*branch]));
                *branch = Class::new(drafts.len());
                drafts.push(Draft { written: Some(name), ..wrapper });
            }
        }
        drafts[union].node = Node::Union(branches);
    }
}

/// For each branch, the first of these that no other has: its own name, that of its rule, and
/// the union's `rule` with the number of the branch.
fn distinct_names(rule: &Arc<str>, branches: &[Class], drafts: &[Draft]) -> Vec<Arc<str>> {
    let draft = |branch: usize| &drafts[branches[branch].index()];
    let own = |draft| if is_nameless_product(draft) { Arc::clone(rule) } else { written(draft) };
    let mut names: Vec<Arc<str>> = (0..branches.len()).map(draft).map(own).collect();
    for branch in repeated(&names).into_iter().filter(|&branch| draft(branch).is_rule) {
        names[branch] = Arc::clone(&draft(branch).rule);
    }
    // A terminal of a grammar prints as its character, whatever its name.
    let overlapping = overlapping((0..branches.len()).map(draft));
    for branch in repeated(&names).into_iter().chain(overlapping) {
        names[branch] = format!("{rule}.{}", branch + 1).into();
    }
    names
}

/// The positions of the names that occur more than once.
fn repeated(names: &[Arc<str>]) -> Vec<usize> {
    let mut copies = BTreeMap::new();
    for name in names {
        *copies.entry(name).or_insert(0) += 1;
    }
    (0..names.len()).filter(|&i| copies[&names[i]] > 1).collect()
}

/// The positions of the terminals, if two of them share a character.
fn overlapping<'a>(branches: impl Iterator<Item = &'a Draft>) -> Vec<usize> {
    let (mut terminals, mut ranges, mut total) = (Vec::new(), Vec::new(), 0);
    for (position, branch) in branches.enumerate() {
        if let Some(characters) = &branch.characters {
            terminals.push(position);
            ranges.extend(characters.set.ranges());
            total += characters.set.len();
        }
    }
    if CharSet::from_iter(ranges).len() < total { terminals } else { Vec::new() }
}
