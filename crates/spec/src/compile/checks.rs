//! Checking that every class has objects, and finitely many of each size.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::Draft;
use crate::limits::MAX_EMPTY_NODES;
use crate::{Class, Collection, Node, SpecError, Valuation};

/// The least size of a class without objects.
pub(crate) const NO_OBJECTS: u64 = u64::MAX;

pub(crate) fn least_sizes(drafts: &[Draft]) -> Vec<u64> {
    least_by(drafts, |valuation| valuation.size)
}

/// For each class, those that have it among their `parts`, as often as they do.
fn users(parts: &[impl AsRef<[Class]>]) -> Vec<Vec<usize>> {
    let mut users = vec![Vec::new(); parts.len()];
    for (class, parts) in parts.iter().enumerate() {
        for part in parts.as_ref() {
            users[part.index()].push(class);
        }
    }
    users
}

/// The classes, each after all its `parts`, by Kahn's algorithm. Those that lead to a cycle are
/// left out.
fn parts_first(parts: &[impl AsRef<[Class]>]) -> Vec<usize> {
    let (users, mut order) = (users(parts), Vec::new());
    let mut missing: Vec<usize> = parts.iter().map(|parts| parts.as_ref().len()).collect();
    let mut ready: Vec<usize> = (0..parts.len()).filter(|&class| missing[class] == 0).collect();
    while let Some(class) = ready.pop() {
        order.push(class);
        for &user in &users[class] {
            missing[user] -= 1;
            if missing[user] == 0 {
                ready.push(user);
            }
        }
    }
    order
}

fn all_parts(drafts: &[Draft]) -> Vec<&[Class]> {
    drafts.iter().map(|draft| draft.node.parts()).collect()
}

/// The least size in each class, where `constant` is what a valuation adds to it. This is Knuth's
/// generalisation of Dijkstra's algorithm to grammars (1977).
fn least_by(drafts: &[Draft], constant: impl Fn(&Valuation) -> usize) -> Vec<u64> {
    let users = users(&all_parts(drafts));
    let mut missing: Vec<usize> = drafts.iter().map(|draft| draft.node.parts().len()).collect();
    let constant = |draft: &Draft| draft.valuation.as_deref().map_or(0, &constant) as u64;
    let mut candidates = BinaryHeap::new();
    for (class, draft) in drafts.iter().enumerate() {
        let size = match &draft.node {
            Node::Epsilon | Node::Collection { min: 0, .. } => 0,
            Node::Atom(_) => 1,
            Node::Product(factors) if factors.is_empty() => constant(draft),
            _ => continue,
        };
        candidates.push(Reverse((size, class)));
    }
    let mut least = vec![NO_OBJECTS; drafts.len()];
    while let Some(Reverse((size, class))) = candidates.pop() {
        if least[class] != NO_OBJECTS {
            continue;
        }
        least[class] = size;
        for &user in &users[class] {
            missing[user] -= 1;
            let (draft, of) = (&drafts[user], |part: &Class| least[part.index()]);
            let candidate = match &draft.node {
                // An object without atoms has nothing to replace.
                Node::Product(parts) if draft.is_substitution && of(&parts[1]) == 0 => 0,
                Node::Product(_) if missing[user] > 0 => continue,
                Node::Product(parts) if draft.is_substitution => {
                    of(&parts[0]).saturating_mul(of(&parts[1]))
                }
                Node::Product(parts) => {
                    parts.iter().map(of).fold(constant(draft), u64::saturating_add)
                }
                Node::Collection { min, .. } => size.saturating_mul(*min as u64),
                _ => size,
            };
            candidates.push(Reverse((candidate.min(NO_OBJECTS - 1), user)));
        }
    }
    least
}

/// Removes the branches and the members that have no objects, given the `least` size of each class.
pub(crate) fn drop_impossible(drafts: &mut [Draft], least: &[u64]) {
    let is_possible = |class: &Class| least[class.index()] != NO_OBJECTS;
    for (draft, &own) in drafts.iter_mut().zip(least) {
        match &mut draft.node {
            node if own == NO_OBJECTS => *node = Node::Union(Vec::new()),
            Node::Union(branches) => branches.retain(is_possible),
            Node::Collection { member, .. } if !is_possible(member) => draft.node = Node::Epsilon,
            _ => {}
        }
    }
}

/// Refuses a class without objects. The `drafts` may be only the first of the classes.
pub(crate) fn inhabited(drafts: &[Draft], least: &[u64]) -> Result<(), SpecError> {
    let is_empty = |class: &usize| least[*class] == NO_OBJECTS;
    let Some(first) = (0..drafts.len()).find(is_empty) else { return Ok(()) };
    let empty_part = |class: usize| {
        let parts = drafts[class].node.parts().iter().map(|part| part.index());
        parts.filter(|&part| part < drafts.len()).find(is_empty)
    };
    let draft = &drafts[culprit(first, drafts.len(), empty_part)];
    let fix = "give it a case that ends the recursion";
    Err(draft.error(format!("the class {} has no objects; {fix}", draft.rule)))
}

/// Refuses a powerset that needs more distinct members than there are.
pub(super) fn enough_members(drafts: &[Draft]) -> Result<(), SpecError> {
    // Upper bounds on the numbers of objects. Recursive classes keep the greatest.
    let mut most = vec![usize::MAX; drafts.len()];
    let power = |base: usize, exponent: usize| base.saturating_pow(exponent.min(64) as u32);
    for class in parts_first(&all_parts(drafts)) {
        let draft = &drafts[class];
        let parts = draft.node.parts().iter().map(|part| most[part.index()]);
        most[class] = match draft.node {
            Node::Union(_) => parts.fold(0, usize::saturating_add),
            Node::Collection { kind: Collection::Powerset, member, min, .. } => {
                if most[member.index()] < min {
                    return Err(draft.error(format!(
                        "this powerset has no objects, as there are not {min} distinct members; \
                         lower the bound, or use MSet"
                    )));
                }
                power(2, most[member.index()])
            }
            Node::Collection { member, max, .. } => {
                power(most[member.index()].saturating_add(1), max.unwrap_or(usize::MAX))
            }
            _ => parts.fold(1, usize::saturating_mul),
        };
    }
    Ok(())
}

/// Follows the `cause` of a fault from one class to the next, to the end or into a cycle. Of a
/// cycle it returns the first class, which is a rule.
fn culprit(mut class: usize, classes: usize, cause: impl Fn(usize) -> Option<usize>) -> usize {
    let mut seen = vec![false; classes];
    while !std::mem::replace(&mut seen[class], true) {
        let Some(next) = cause(class) else { return class };
        class = next;
    }
    let rest = std::iter::successors(cause(class), |&other| cause(other));
    rest.take_while(|&other| other != class).fold(class, usize::min)
}

/// Refuses what object grammars do not have.
pub(super) fn object_grammar(drafts: &[Draft], labelled: bool) -> Result<(), SpecError> {
    for draft in drafts {
        let mistake = if matches!(draft.node, Node::Collection { .. }) || draft.is_substitution {
            "an object grammar has only unions and operations; write this as a rule"
        } else if labelled && draft.valuation.is_some() {
            "an object grammar cannot be labelled; remove the labels, or its constants and shifts"
        } else {
            continue;
        };
        return Err(draft.error(mistake));
    }
    Ok(())
}

/// Refuses a class with infinitely many objects of one size (and one q-size).
///
/// That happens exactly when an unbounded collection has a member of size 0, or when an object
/// can hold another of its own class and nothing more that has a size.
pub(super) fn well_founded(drafts: &[Draft], least: &[u64]) -> Result<(), SpecError> {
    let least_total = least_by(drafts, |valuation| valuation.size + valuation.q_size);
    let is_nullable = |class: &Class| least_total[class.index()] == 0;
    for draft in drafts {
        check_members(draft, is_nullable)?;
    }

    let needs: Vec<Vec<Class>> =
        drafts.iter().map(|draft| parts_of_equal_size(draft, least, is_nullable)).collect();
    let mut is_stuck = vec![true; drafts.len()];
    // The most nodes in an object of size 0, which rules can double again and again.
    let mut empty_nodes = vec![0; drafts.len()];
    for class in parts_first(&needs) {
        is_stuck[class] = false;
        let draft = &drafts[class];
        if least_total[class] == 0 {
            let parts = needs[class].iter().map(|part| empty_nodes[part.index()]);
            empty_nodes[class] = match draft.node {
                Node::Union(_) => parts.max().unwrap_or(0),
                Node::Collection { max: Some(max), .. } => {
                    parts.sum::<usize>().saturating_mul(max).saturating_add(1)
                }
                _ => parts.fold(1, usize::saturating_add),
            };
            let what = "the number of nodes in an object of size 0";
            SpecError::check_limit(draft.place, what, empty_nodes[class], MAX_EMPTY_NODES)?;
        }
    }

    let is_stuck = |class: &usize| is_stuck[*class];
    let Some(first) = (0..drafts.len()).find(is_stuck) else { return Ok(()) };
    let stuck_part = |class: usize| needs[class].iter().map(|part| part.index()).find(is_stuck);
    let draft = &drafts[culprit(first, drafts.len(), stuck_part)];
    Err(draft.error(format!(
        "the class {} has infinitely many objects of one size, as it can contain itself and \
         nothing else; add an atom to that case, or a lower bound such as >= 2",
        draft.rule
    )))
}

fn check_members(draft: &Draft, is_nullable: impl Fn(&Class) -> bool) -> Result<(), SpecError> {
    let Node::Collection { kind, member, max, .. } = &draft.node else { return Ok(()) };
    let cause = match (kind, max) {
        _ if !is_nullable(member) => return Ok(()),
        (Collection::Sequence, Some(_)) => return Ok(()),
        (Collection::Powerset, _) | (_, Some(_)) => "only a bounded sequence may have",
        (_, None) => "there are infinitely many objects of one size, as this collection can have",
    };
    Err(draft.error(format!("{cause} members of size 0; leave those out of the members' class")))
}

/// The parts that can make up the whole size and q-size of an object of `draft`.
pub(crate) fn parts_of_equal_size(
    draft: &Draft,
    least: &[u64],
    is_nullable: impl Fn(&Class) -> bool,
) -> Vec<Class> {
    match &draft.node {
        Node::Collection { member, min: 2.., .. } if !is_nullable(member) => Vec::new(),
        Node::Product(factors) => {
            let valuation = draft.valuation.as_deref();
            if valuation.is_some_and(|valuation| valuation.size + valuation.q_size > 0) {
                return Vec::new();
            }
            // All the other factors must be empty, and a shift must add nothing to the q-size.
            let solid = factors.iter().filter(|factor| !is_nullable(factor)).count();
            let mut parts = Vec::new();
            for (i, factor) in factors.iter().enumerate() {
                let others_solid = solid - usize::from(!is_nullable(factor));
                let is_shifted = valuation.is_some_and(|valuation| valuation.shifts[i] > 0);
                if others_solid == 0 && (!is_shifted || least[factor.index()] == 0) {
                    parts.push(*factor);
                }
            }
            parts
        }
        node => node.parts().to_vec(),
    }
}
