//! From rules to the normal form, in passes over one graph of classes.

pub(crate) mod checks;
mod draft;
mod names;
mod resolve;
pub(crate) mod start;
mod substitute;

use std::sync::Arc;

pub(crate) use draft::Draft;

use crate::node::reachable;
use crate::spec::{Definition, Origin, Rules, class_called};
use crate::{Class, Collection, Node, Spec, SpecBuilder, SpecError, selector};

impl SpecBuilder {
    /// Checks the rules and puts them in normal form, in nearly linear time.
    ///
    /// # Errors
    ///
    /// If a name is undefined or defined twice, a class has no objects or infinitely many of one
    /// size, or one of the [`limits`](crate::limits) is passed.
    pub fn build(&self) -> Result<Spec, SpecError> {
        compile(self)
    }
}

fn compile(builder: &SpecBuilder) -> Result<Spec, SpecError> {
    let resolve::Resolved { mut drafts, atoms, by_name, mut warnings } = resolve::resolve(builder)?;
    let rules = builder.rules.len();
    let object_grammar = drafts.iter().any(|draft| draft.valuation.is_some());
    if object_grammar {
        checks::object_grammar(&drafts, builder.labelled)?;
    }
    let least = checks::least_sizes(&drafts);
    checks::inhabited(&drafts, &least)?;
    if drafts.iter().any(|draft| draft.is_substitution) {
        drafts = substitute::expand(&drafts, rules, &least)?;
    } else if !builder.labelled {
        checks::enough_members(&drafts)?;
    }
    let mut drafts = without_unused(drafts, (0..rules).map(Class::new));
    let origins = name(&mut drafts);
    let (classes, origins) = define(drafts, origins)?;

    let is_symmetric = |class: &Definition| match class.node {
        Node::Collection { kind, .. } => kind != Collection::Sequence,
        _ => false,
    };
    let symmetric = classes.iter().any(is_symmetric);
    let start = match &builder.start {
        Some((name, place)) => class_called(&by_name, name, *place)?,
        None => Class(0),
    };
    let lasting_warnings = warnings.len();
    warnings.extend(start::warnings(builder, &by_name, start));
    let rules = Rules {
        classes,
        origins,
        atoms,
        labelled: builder.labelled,
        object_grammar,
        grammar: None,
        symmetric,
        by_name,
        warnings,
        lasting_warnings,
        suggested_sizes: builder.suggested_sizes.clone(),
    };
    Ok(Spec { rules: Arc::new(rules), start, is_chosen: false })
}

/// Names the branches of the unions, and tells where each class comes from. Each keeps its number.
pub(crate) fn name(drafts: &mut Vec<Draft>) -> Vec<Origin> {
    let origin = |d: &Draft| if d.is_rule { Origin::Rule(d.rule.clone()) } else { Origin::Part };
    let mut origins: Vec<Origin> = drafts.iter().map(origin).collect();
    names::name_branches(drafts);
    origins.resize_with(drafts.len(), || Origin::Wrapper);
    origins
}

/// The last passes, over [named](name) classes that all have objects. Each class keeps its number.
pub(crate) fn define(
    mut drafts: Vec<Draft>,
    mut origins: Vec<Origin>,
) -> Result<(Vec<Definition>, Vec<Origin>), SpecError> {
    add_selectors(&mut drafts);
    origins.resize_with(drafts.len(), || Origin::Part);
    let least = checks::least_sizes(&drafts);
    checks::well_founded(&drafts, &least)?;
    let define = |(draft, least_size): (Draft, u64)| {
        let written = names::written(&draft);
        let Draft { node, valuation, characters, .. } = draft;
        Definition { node, written, valuation, least_size, characters }
    };
    Ok((drafts.into_iter().zip(least).map(define).collect(), origins))
}

/// Multiplies the atom of each terminal by the selector of one of its characters.
fn add_selectors(drafts: &mut Vec<Draft>) {
    let mut selectors = selector::Classes::default();
    for terminal in 0..drafts.len() {
        let draft = drafts[terminal].clone();
        let count = draft.characters.as_ref().map_or(0, |characters| characters.set.len());
        if count > 1 {
            let mut add = |node| {
                drafts.push(draft.part(node));
                Class::new(drafts.len() - 1)
            };
            let factors = vec![add(draft.node.clone()), selectors.of(count, &mut add)];
            drafts[terminal].node = Node::Product(factors);
        }
    }
}

/// Keeps the `roots`, which come first, and the classes that they use.
pub(crate) fn without_unused(
    drafts: Vec<Draft>,
    roots: impl IntoIterator<Item = Class>,
) -> Vec<Draft> {
    let used = reachable(drafts.len(), roots, |class| drafts[class.index()].node.parts());
    let mut renumbered = vec![Class(0); drafts.len()];
    for (index, class) in used.iter().enumerate() {
        renumbered[class.index()] = Class::new(index);
    }
    let renumber = |class: &Class| {
        let mut draft = drafts[class.index()].clone();
        for part in draft.node.parts_mut() {
            *part = renumbered[part.index()];
        }
        draft
    };
    used.iter().map(renumber).collect()
}
