//! From the choices of a term to the nodes of a value.
//!
//! A term records only what its specification leaves open. The outline puts the rest back: the
//! class of each choice, the nodes that have just one form, and the options that a form decides.

use std::hint::select_unpredictable;

use bijecta_boltzmann::Burst;
use bijecta_core::pages;
use bijecta_core::shrink::Rule;

use super::forms::{Form, Slot};

/// Lists up to this length are entered in one step.
const SHORT_LIST: usize = 8;

/// Lies under the pending nodes.
const END: u32 = u32::MAX;

/// The kinds of node that can be pending: one for each class, and then the decided options.
#[derive(Debug)]
pub(super) struct Outline {
    kinds: Vec<Kind>,
    start: Burst,
}

#[derive(Debug)]
struct Kind {
    /// Whether the term has a choice for it, as it has for a union or a sequence.
    is_chosen: bool,
    /// For each choice: the class and the choice of the node, and the kinds below it.
    outcomes: Vec<([u32; 2], Burst)>,
}

impl Outline {
    /// For classes with these `rules` and `forms`.
    pub fn new(rules: &[Rule], forms: &[Vec<Form>], root: usize) -> Self {
        let mut decided = Vec::new();
        let mut kinds_in = |form: &Form| {
            let kind = |&slot: &Slot| match slot {
                Slot::Open(class) => class,
                Slot::Decided(node) => {
                    decided.push(node);
                    (rules.len() + decided.len() - 1) as u32
                }
            };
            Vec::from_iter(form.slots.iter().map(kind))
        };
        let mut kinds = Vec::new();
        for (class, (rule, forms)) in (0..).zip(rules.iter().zip(forms)) {
            let mut outcomes = Vec::new();
            if let Rule::List { .. } = rule {
                let element = kinds_in(&forms[0]);
                for length in 0..=SHORT_LIST {
                    outcomes.push(([class, length as u32], Burst::new(element.repeat(length))));
                }
            } else {
                for form in forms {
                    outcomes.push(([class, form.choice as u32], Burst::new(kinds_in(form))));
                }
            }
            kinds.push(Kind { is_chosen: outcomes.len() > 1, outcomes });
        }
        let start = Burst::new(kinds_in(&forms[root][0]));
        for node in decided {
            kinds.push(Kind { is_chosen: false, outcomes: vec![(node, Burst::new(Vec::new()))] });
        }
        Self { kinds, start }
    }

    /// The class and the choice of each built node, in preorder.
    pub fn nodes(&self, choices: &[u32]) -> Vec<[u32; 2]> {
        let (mut nodes, mut pending) = (pages::with_capacity(choices.len()), vec![END]);
        let (mut kind, mut read) = (self.start.push_and_pop(&mut pending), 0);
        while kind != END {
            let Kind { is_chosen, outcomes } = &self.kinds[kind as usize];
            let choice = select_unpredictable(*is_chosen, *choices.get(read).unwrap_or(&0), 0);
            read += usize::from(*is_chosen);
            if let Some((node, below)) = outcomes.get(choice as usize) {
                nodes.push(*node);
                kind = below.push_and_pop(&mut pending);
                continue;
            }
            // Only a long list has no outcome of its own.
            let (_, one_element) = &outcomes[1];
            nodes.push([kind, choice]);
            for _ in 1..choice {
                one_element.push(&mut pending);
            }
            kind = one_element.push_and_pop(&mut pending);
        }
        nodes
    }
}
