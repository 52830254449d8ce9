//! All that is worked out once for a type: its grammar, its specification and its weights.

use std::ops::RangeInclusive;
use std::sync::Arc;

use bijecta_core::Error;
use bijecta_core::shrink::{Grammar, Rule};
use bijecta_spec::{Expr, SpecBuilder};

use super::assembly::Assembly;
use super::checks;
use super::decomposable::Decomposable;
use super::forms::{Form, Slot};
use super::schema::{Bias, Role, Schema, Shape, Variant, name_of};
use crate::query::{Query, refuse};

#[derive(Debug)]
pub(super) struct Plan {
    /// The name of the type, for messages.
    pub name: String,
    #[cfg(feature = "proptest")]
    pub grammar: Arc<Grammar>,
    pub assembly: Assembly,
    /// The shapes, with their weights and without a size.
    pub query: Query,
    /// The fewest keys that a map or a set could outgrow, and the name of their type.
    fewest_keys: Option<(u128, String)>,
}

impl Plan {
    pub fn of<T: Decomposable>() -> Result<Arc<Self>, Error> {
        let mut schema = Schema::new();
        let shape = T::describe(&mut schema);
        Self::new(schema, shape, name_of::<T>())
    }

    fn new(mut schema: Schema, shape: Shape, name: String) -> Result<Arc<Self>, Error> {
        let root = schema.group(shape);
        let Schema { rules, roles, fault, exhaustible_keys, .. } = schema;
        if let Some(fault) = fault {
            return Err(Error::Parameters(fault));
        }
        let grammar = with_sized_elements(rules, root);
        checks::finite(&grammar, &roles).map_err(Error::Parameters)?;
        checks::well_founded(&grammar, &roles).map_err(Error::Parameters)?;

        let (rules, assembly) = (grammar.rules(), Assembly::new(grammar.rules(), &roles, root));
        let writer = Writer { rules, roles: &roles, assembly: &assembly, biased: Vec::new() };
        let query = writer.query(root).map_err(|error| about(&name, error))?;
        Ok(Arc::new(Self {
            name,
            assembly,
            #[cfg(feature = "proptest")]
            grammar: Arc::new(grammar),
            query,
            fewest_keys: exhaustible_keys.into_iter().min(),
        }))
    }

    /// The least and the greatest size with values in a `window`.
    pub fn sizes(&self, window: RangeInclusive<usize>) -> Result<RangeInclusive<usize>, Error> {
        let sizes = self.query.clone().with_sizes(window).narrowed_sizes()?;
        // Each entry has a size, so no map is longer than the value is large.
        match &self.fewest_keys {
            Some((keys, name)) if *sizes.end() as u128 > *keys => refuse(format!(
                "a map or a set could need more keys than {name} has; keep the size, or the \
                 field's `len`, to at most {keys}"
            )),
            _ => Ok(sizes),
        }
    }
}

/// The same `error`, said of the type called `name`.
pub(super) fn about(name: &str, error: Error) -> Error {
    match error {
        Error::Empty(reason) => Error::Empty(format!("for {name}, {reason}")),
        Error::Parameters(reason) => Error::Parameters(format!("for {name}, {reason}")),
        other => other,
    }
}

/// Gives size 1 to each element of a list that could otherwise have size 0.
fn with_sized_elements(mut rules: Vec<Rule>, root: usize) -> Grammar {
    let before = Grammar::new(rules.clone(), root);
    for rule in before.rules() {
        if let Rule::List { member, .. } = *rule
            && before.least_size(member) == Some(0)
        {
            rules[member] = Rule::product(1, rules[member].parts(0).collect());
        }
    }
    Grammar::new(rules, root)
}

/// Writes the specification: one rule for each class that is built, with a union of its forms if it
/// has several, and a sequence if it is a list.
struct Writer<'a> {
    rules: &'a [Rule],
    roles: &'a [Role],
    assembly: &'a Assembly,
    /// The variants with a weight or a frequency, each with the name of the atom that marks it.
    biased: Vec<(String, &'a Variant)>,
}

fn rule_name(class: usize) -> String {
    format!("Type{class}")
}

impl<'a> Writer<'a> {
    fn query(mut self, root: usize) -> Result<Query, Error> {
        let mut builder = SpecBuilder::new().rule(rule_name(root), self.body(root));
        for class in (0..self.roles.len()).filter(|&class| self.roles[class].is_built) {
            builder = builder.rule(rule_name(class), self.body(class));
        }
        // The fastest method wants a recursive start class, so a mere alias is passed over.
        let start = match self.assembly.forms[root][0].slots[..] {
            [Slot::Open(only)] => only as usize,
            _ => root,
        };
        let spec = builder.build().and_then(|spec| spec.with_start(&rule_name(start)));
        let spec = spec.map_err(|error| Error::Parameters(error.to_string()))?;
        self.weighted(Query::new(&spec))
    }

    /// Frequencies are tuned once, in the limit, so that small sizes need not be able to reach them.
    fn weighted(&self, mut query: Query) -> Result<Query, Error> {
        let mut frequencies = Vec::new();
        for (atom, variant) in &self.biased {
            match variant.bias {
                Bias::Weight(weight) => query = query.with_weight(atom, weight),
                Bias::Frequency(share) => {
                    frequencies.push((atom, share / variant.size as f64, variant))
                }
                Bias::None => {}
            }
        }
        let Some(&(.., first)) = frequencies.first() else { return Ok(query) };
        let refusal = |reason: String| {
            let (name, place) = (first.name, first.place);
            Error::Parameters(format!("the frequency of {name} ({place}) is not met: {reason}"))
        };
        if query.is_finite() {
            return Err(refusal("the type has no large values; give a weight instead".into()));
        }
        let mut aim = query.clone();
        for &(atom, share, _) in &frequencies {
            aim = aim.with_frequency(atom, share);
        }
        let tuning = aim.tuning().map_err(|error| refusal(error.to_string()))?;
        for (atom, ..) in frequencies {
            query = query.with_weight(atom, tuning.weight(atom).expect("the atom was tuned"));
        }
        Ok(query)
    }

    fn body(&mut self, class: usize) -> Expr {
        match (&self.rules[class], &self.assembly.forms[class][..]) {
            (&Rule::List { member, min, .. }, forms) => match self.roles[class].max {
                Some(max) => self.product(member, &forms[0]).sequence(min..=max),
                None => self.product(member, &forms[0]).sequence(min..),
            },
            (_, [only]) => self.product(class, only),
            (_, forms) => Expr::union(forms.iter().map(|form| self.product(class, form))),
        }
    }

    fn product(&mut self, class: usize, &Form { choice, ref slots }: &Form) -> Expr {
        let (mut factors, mut size) = (Vec::new(), self.rules[class].size(choice));
        if let Some(variant) = self.roles[class].variants.get(choice)
            && !matches!(variant.bias, Bias::None)
        {
            factors.push(Expr::atom(self.mark(variant)));
            size -= 1;
        }
        factors.extend(std::iter::repeat_n(Expr::atom("Z"), size));
        for slot in slots {
            if let Slot::Open(part) = *slot {
                factors.push(Expr::class(rule_name(part as usize)));
            }
        }
        match factors.len() {
            0 => Expr::epsilon(),
            1 => factors.remove(0),
            _ => Expr::product(factors),
        }
    }

    /// The atom of `variant`. Instances of a generic type have variants of the same name.
    fn mark(&mut self, variant: &'a Variant) -> String {
        if let Some((atom, _)) = self.biased.iter().find(|(_, own)| std::ptr::eq(*own, variant)) {
            return atom.clone();
        }
        let mut atom = variant.name.to_owned();
        while atom == "Z" || self.biased.iter().any(|(taken, _)| *taken == atom) {
            atom.push('\'');
        }
        self.biased.push((atom.clone(), variant));
        atom
    }
}
