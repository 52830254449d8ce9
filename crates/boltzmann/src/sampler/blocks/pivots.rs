//! The classes that are worth trying as the pivot.

use super::unfolded::Unfolded;
use crate::sampler::attempts::fixed_stream;
use crate::sampler::grammar::Step;
use crate::system::System;

/// The most recursive components in which a pivot is looked for.
const MAX_COMPONENTS: usize = 6;

/// So many nodes of random objects show which class is the commonest.
const VISITS: usize = 2000;

/// A class is tried beside the one nearest the root if it is this many times as common.
const MUCH_COMMONER: usize = 4;

/// Of each recursive component: the class nearest the root, which has the smallest context, and the
/// commonest class if its blocks are much smaller. In a syntax tree those may be the function body
/// and the expression.
pub(super) fn pivots(system: &System, unfolded: &Unfolded) -> Vec<usize> {
    let recursive = system.components.iter().filter(|component| component.is_recursive);
    let mut nearest: Vec<usize> =
        recursive.filter_map(|c| c.classes.iter().copied().min()).collect();
    nearest.sort_unstable();
    let mut pivots = Vec::new();
    for &class in nearest.iter().take(MAX_COMPONENTS) {
        pivots.push(class);
        let component = system.component(class);
        if !component.is_linear {
            let visits = visits(unfolded, class as u32);
            let commonest = component.classes.iter().copied().max_by_key(|&other| visits[other]);
            pivots.extend(commonest.filter(|&other| visits[other] > MUCH_COMMONER * visits[class]));
        }
    }
    pivots
}

/// How often each node is entered at the beginning of a row of random objects of `start`.
fn visits(unfolded: &Unfolded, start: u32) -> Vec<usize> {
    let (rng, mut visits, mut pending) = (&mut fixed_stream(), vec![0; unfolded.len()], Vec::new());
    for _ in 0..VISITS {
        let node = pending.pop().unwrap_or(start);
        visits[node as usize] += 1;
        if let Step::Product { rest, .. } = &unfolded.grammar.steps[node as usize] {
            pending.extend(rest.iter().take(VISITS));
        } else {
            let choice = unfolded.law(node).draw(rng).min(u32::MAX.into());
            let (part, copies) = unfolded.grammar.follow(node, choice as u32);
            pending.extend(std::iter::repeat_n(part, VISITS.min(copies as usize)));
        }
    }
    visits
}
