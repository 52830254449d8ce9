//! The faults that take the whole grammar of a type to see, told in the type's own names.

use bijecta_core::shrink::Grammar;
use bijecta_recursive::normal_form::propagate;

use super::schema::Role;

/// A choice of a class, and the class of one of its parts.
type Step = (usize, usize);

/// Refuses a type that must hold itself.
pub(super) fn finite(grammar: &Grammar, roles: &[Role]) -> Result<(), String> {
    let is_endless = |class: &usize| grammar.least_size(*class).is_none();
    let Some(start) = (0..roles.len()).find(is_endless) else { return Ok(()) };
    let (name, cycle) = cycle(start, roles, |class| {
        let rule = &grammar.rules()[class];
        let choice = rule.least_choices(0).start;
        (choice, rule.parts(choice).find(is_endless).expect("each choice has an endless part"))
    });
    Err(format!(
        "{name} has no finite value, as {cycle}; add a variant that ends the recursion, or an Option"
    ))
}

/// Refuses a type that can hold itself and nothing else with a size.
pub(super) fn well_founded(grammar: &Grammar, roles: &[Role]) -> Result<(), String> {
    let steps: Vec<Vec<Step>> = (0..roles.len()).map(|class| free_steps(grammar, class)).collect();
    // Clear each class whose free steps all lead to cleared ones. Those that are left reach a cycle.
    let parts: Vec<Vec<usize>> =
        steps.iter().map(|steps| steps.iter().map(|&(_, part)| part).collect()).collect();
    let mut is_cleared = vec![false; roles.len()];
    for class in propagate(&parts, parts.iter().map(Vec::len).collect()) {
        is_cleared[class] = true;
    }
    let Some(start) = is_cleared.iter().position(|&is_cleared| !is_cleared) else { return Ok(()) };
    let step = |class: usize| {
        *steps[class].iter().find(|&&(_, part)| !is_cleared[part]).expect("it was not cleared")
    };
    let (name, cycle) = cycle(start, roles, step);
    Err(format!(
        "{name} has infinitely many shapes of one size, as {cycle} at no cost; give one of these \
         a size of at least 1"
    ))
}

/// The parts that can make up the whole size of a value of `class`.
fn free_steps(grammar: &Grammar, class: usize) -> Vec<Step> {
    let (rule, mut steps) = (&grammar.rules()[class], Vec::new());
    let has_size = |part: &usize| grammar.least_size(*part) != Some(0);
    for choice in rule.least_choices(1).filter(|&choice| rule.size(choice) == 0) {
        let sized = rule.parts(choice).filter(has_size).count();
        // No other part may need a size.
        let is_all = |part: &usize| sized == usize::from(has_size(part));
        steps.extend(rule.parts(choice).filter(is_all).map(|part| (choice, part)));
    }
    steps
}

/// Takes `step`s from `start` until they go round. Returns the name of a derived type on that
/// cycle, and the cycle in words.
fn cycle(start: usize, roles: &[Role], step: impl Fn(usize) -> Step) -> (&'static str, String) {
    let (mut path, mut class): (Vec<Step>, _) = (Vec::new(), start);
    let first = loop {
        if let Some(first) = path.iter().position(|&(visited, _)| visited == class) {
            break first;
        }
        let (choice, part) = step(class);
        path.push((class, choice));
        class = part;
    };
    let variants =
        path[first..].iter().filter_map(|&(class, choice)| roles[class].variants.get(choice));
    let (mut name, mut words) = (None, String::new());
    for variant in variants {
        name = name.or(variant.name.split("::").next());
        words += &format!("{} ({}) holds ", variant.name, variant.place);
    }
    let name = name.expect("only a derived type can lead back to itself");
    (name, words + name)
}
