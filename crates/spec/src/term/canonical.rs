//! The canonical order of the members of sets and cycles.
//!
//! Moving members as they are sorted would cost the size of a term times its height. So the
//! choices are threaded on a linked list, sorting only changes links, and the list is read off
//! once at the end. A comparison costs no more than the smaller member, which makes the whole
//! O(n log² n) at worst.

use std::cmp::Ordering;

use super::walk::{Step, Walk};
use crate::{Collection, Node, Spec};

pub(super) struct Ordered {
    pub choices: Vec<u32>,
    pub powerset_repeats: bool,
}

/// The part of the list that describes one subterm: the positions of its ends, and its length.
#[derive(Clone, Copy)]
struct Span {
    first: u32,
    last: u32,
    len: u32,
    least_label: u32,
}

struct List<'a> {
    choices: &'a [u32],
    /// For each position, the one that follows it in the list.
    next: Vec<u32>,
}

impl List<'_> {
    fn read(&self, first: u32, len: u32) -> impl Iterator<Item = u32> {
        (0..len).scan(first as usize, |position, _| {
            let choice = self.choices[*position];
            *position = self.next[*position] as usize;
            Some(choice)
        })
    }

    /// By least label, then by length, then choice by choice.
    fn compare(&self, a: &Span, b: &Span) -> Ordering {
        let by_key = (a.least_label, a.len).cmp(&(b.least_label, b.len));
        by_key.then_with(|| self.read(a.first, a.len).cmp(self.read(b.first, b.len)))
    }
}

/// Sorts the members of every set, and starts every cycle at its least rotation.
pub(super) fn order(spec: &Spec, choices: &[u32]) -> Ordered {
    let len = u32::try_from(choices.len()).expect("a term has fewer than 2^32 choices");
    let mut list = List { choices, next: (1..=len).collect() };
    let mut walk = Walk::new(spec, choices, spec.is_labelled());
    // The span of each open node so far, followed by those of its finished children.
    let mut spans: Vec<Span> = Vec::new();
    // The position at which the list ends so far.
    let mut last = 0;
    let mut powerset_repeats = false;
    loop {
        let first = walk.read() as u32;
        let node = match walk.next() {
            None => break,
            Some(Step::Enter(node)) => {
                if walk.read() as u32 > first {
                    last = walk.read() as u32 - 1;
                }
                let least_label = node.label().map_or(u32::MAX, |label| label as u32);
                spans.push(Span { first, last, len: 0, least_label });
                continue;
            }
            Some(Step::Leave(node)) => node,
        };
        let (end, own) = (first, spans.len() - node.degree() - 1);
        let (span, members) = spans[own..].split_first_mut().expect("the node was entered");
        if let Node::Collection { kind, .. } = *spec.node(node.class())
            && kind != Collection::Sequence
            && members.len() > 1
        {
            let compare = |a: &Span, b: &Span| list.compare(a, b);
            if kind == Collection::Cycle {
                members.rotate_left(least_rotation(members, compare));
            } else {
                members.sort_unstable_by(compare);
            }
            powerset_repeats |= kind == Collection::Powerset
                && members.windows(2).any(|pair| compare(&pair[0], &pair[1]).is_eq());
            // Thread the members in their new order, between the node's own choices and what follows.
            last = span.last;
            for member in members.iter().filter(|member| member.len > 0) {
                list.next[last as usize] = member.first;
                last = member.last;
            }
            list.next[last as usize] = end;
        }
        let least_label = members.iter().fold(span.least_label, |l, m| l.min(m.least_label));
        *span = Span { first: span.first, last, len: end - span.first, least_label };
        spans.truncate(own + 1);
    }
    let mut choices = Vec::with_capacity(choices.len());
    choices.extend(list.read(0, len));
    Ordered { choices, powerset_repeats }
}

/// Where the least rotation of `items` starts, in a linear number of comparisons.
///
/// When two candidates first differ after k items, the greater one and the k starts that follow
/// it are all beaten.
fn least_rotation<T>(items: &[T], compare: impl Fn(&T, &T) -> Ordering) -> usize {
    let (n, mut a, mut b, mut k) = (items.len(), 0, 1, 0);
    while a < n && b < n && k < n {
        match compare(&items[(a + k) % n], &items[(b + k) % n]) {
            Ordering::Equal => k += 1,
            Ordering::Greater => (a, k) = (a + k + 1, 0),
            Ordering::Less => (b, k) = (b + k + 1, 0),
        }
        b += usize::from(a == b);
    }
    a.min(b)
}
