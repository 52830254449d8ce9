//! Warnings about a start class that the user may not have meant.

use std::collections::BTreeMap;

use crate::builder::Rule;
use crate::error::{Place, some_names};
use crate::expr::Symbol;
use crate::{Class, SpecBuilder, SpecError};

/// The warnings that hold until a class is chosen in place of `start`.
pub(super) fn warnings(
    builder: &SpecBuilder,
    by_name: &BTreeMap<String, Class>,
    start: Class,
) -> Vec<SpecError> {
    let rules = &builder.rules;
    let Rule { name, place, .. } = &rules[start.index()];
    let mut warnings = Vec::new();
    if builder.is_maple_set && builder.start.is_none() && rules.len() > 1 {
        let others = some_names(rules[1..].iter().map(|rule| rule.name.as_str()));
        let message = format!(
            "a Maple set names no start class, so {name} was taken, as it comes first; \
             choose it or another ({others}) with --class, or write [{name}, {{…}}]"
        );
        warnings.push(SpecError::new(*place, message));
    }
    let is_reached = reached(rules, by_name, start);
    let unreached = rules.iter().zip(is_reached).filter(|(_, is_reached)| !is_reached);
    let unreached = unreached.map(|(rule, _)| (rule.name.as_str(), rule.place));
    warnings.extend(never_reached(name, unreached));
    warnings
}

/// The warning that the class `start` does not use some `rules`, if there are any.
pub(crate) fn never_reached<'a>(
    start: &str,
    rules: impl Iterator<Item = (&'a str, Place)> + Clone,
) -> Option<SpecError> {
    let (_, place) = rules.clone().next()?;
    let message = format!(
        "the start class {start} never reaches {}; choose the start class with --class, or \
         remove the unused rules",
        some_names(rules.map(|(name, _)| name))
    );
    Some(SpecError::new(place, message))
}

/// For each rule, whether `start` uses it. This goes by the rules as written, since substitutions
/// leave only copies of theirs in the normal form.
fn reached(rules: &[Rule], by_name: &BTreeMap<String, Class>, start: Class) -> Vec<bool> {
    let mut is_reached = vec![false; rules.len()];
    let mut pending = vec![start];
    while let Some(class) = pending.pop() {
        if std::mem::replace(&mut is_reached[class.index()], true) {
            continue;
        }
        for (symbol, _) in &rules[class.index()].body.symbols {
            if let Symbol::Class(name) = symbol {
                pending.extend(by_name.get(name));
            }
        }
    }
    is_reached
}
