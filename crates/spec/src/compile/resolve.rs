//! Turning expressions into a graph of classes.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use bijecta_core::text::quote;

use super::Draft;
use crate::builder::Rule;
use crate::error::Place;
use crate::expr::Symbol;
use crate::limits::{MAX_RULES, MAX_SYMBOLS, check_number};
use crate::syntax::{is_class_name, is_name, quoted};
use crate::{Class, Collection, Node, SpecBuilder, SpecError, Valuation};

pub(super) struct Resolved {
    pub drafts: Vec<Draft>,
    pub atoms: Vec<String>,
    pub by_name: BTreeMap<String, Class>,
    pub warnings: Vec<SpecError>,
}

/// An expression whose class is not made yet, since the product round it may absorb it.
enum Operand {
    Rule(Class),
    New(Draft),
    /// A power or a shift, whose factors become those of an enclosing product.
    Factors(Draft),
}

struct Resolver<'a> {
    builder: &'a SpecBuilder,
    resolved: Resolved,
    atom_numbers: BTreeMap<String, usize>,
    undefined: BTreeSet<&'a str>,
    symbols: usize,
}

pub(super) fn resolve(builder: &SpecBuilder) -> Result<Resolved, SpecError> {
    let rules = &builder.rules;
    if rules.is_empty() {
        return Err(SpecError::new(None, "there is no rule; add one"));
    }
    SpecError::check_limit(None, "the number of rules", rules.len(), MAX_RULES)?;
    let (mut drafts, mut by_name) = (Vec::new(), BTreeMap::new());
    for Rule { name, place, .. } in rules {
        check_name(name, *place)?;
        if by_name.insert(name.clone(), Class::new(drafts.len())).is_some() {
            let message = format!("{} has two rules; join them with +", quote(name));
            return Err(SpecError::new(*place, message));
        }
        drafts.push(Draft::new(Node::Epsilon, &name.as_str().into(), *place));
    }
    let mut resolver = Resolver {
        builder,
        resolved: Resolved {
            drafts,
            atoms: Vec::new(),
            by_name,
            warnings: builder.warnings.clone(),
        },
        atom_numbers: BTreeMap::new(),
        undefined: BTreeSet::new(),
        symbols: 0,
    };
    for (index, rule) in rules.iter().enumerate() {
        resolver.resolved.drafts[index] = resolver.rule(rule)?;
    }
    Ok(resolver.resolved)
}

fn check_name(name: &str, place: Place) -> Result<(), SpecError> {
    if is_class_name(name) {
        return Ok(());
    }
    Err(SpecError::new(place, format!("{} is not a name; use letters, digits and _", quote(name))))
}

impl<'a> Resolver<'a> {
    fn rule(&mut self, rule: &'a Rule) -> Result<Draft, SpecError> {
        let name: Arc<str> = rule.name.as_str().into();
        let lone_atom =
            if rule.body.symbols.len() == 1 { rule.name.trim_matches('`') } else { "Z" };
        let mut operands = Vec::new();
        for (symbol, place) in &rule.body.symbols {
            let blank = Draft::new(Node::Epsilon, &name, *place);
            let operand = self.symbol(symbol, blank, lone_atom, &mut operands)?;
            operands.push(operand);
        }
        let mut draft = match operands.pop().expect("an expression is not empty") {
            Operand::Rule(other) => Draft::new(Node::Product(vec![other]), &name, rule.place),
            Operand::New(draft) | Operand::Factors(draft) => draft,
        };
        draft.written.get_or_insert(name);
        Ok(Draft { is_rule: true, ..draft })
    }

    /// Applies `symbol` to the last of `operands`. An `Atom` without a name is called `lone_atom`.
    fn symbol(
        &mut self,
        symbol: &'a Symbol,
        blank: Draft,
        lone_atom: &str,
        operands: &mut Vec<Operand>,
    ) -> Result<Operand, SpecError> {
        let place = blank.place;
        self.count(1, place)?;
        let mut take = |arity: usize| operands.split_off(operands.len() - arity);
        Ok(Operand::New(match symbol {
            Symbol::Epsilon => blank,
            Symbol::Atom(name) => self.atom(name, blank)?,
            Symbol::Class(name) => match (self.resolved.by_name.get(name), name.as_str()) {
                (Some(&class), _) => return Ok(Operand::Rule(class)),
                (None, "Z") => self.implied_atom(name, "Z", blank)?,
                (None, "Atom") => self.implied_atom(name, lone_atom, blank)?,
                (None, "Epsilon" | "ε") => blank,
                (None, _) => self.undefined(name, blank)?,
            },
            Symbol::Union(arity) => blank.part(Node::Union(self.classes(take(*arity)))),
            Symbol::Product(arity) => self.product(take(*arity), None, blank),
            Symbol::Operation { name, arity, constants } => {
                check_name(name, place)?;
                for &constant in constants.iter().flatten() {
                    check_number(constant, place)?;
                }
                let product = self.product(take(*arity), *constants, blank);
                Draft { written: Some(name.as_str().into()), ..product }
            }
            Symbol::Power(exponent) => {
                self.count(check_number(*exponent, place)?, place)?;
                let factors = self.classes(take(1)).repeat(*exponent);
                return Ok(Operand::Factors(blank.part(Node::Product(factors))));
            }
            Symbol::Shift(shift) => {
                let shifts = vec![check_number(*shift, place)?];
                let valuation = Some(Box::new(Valuation { size: 0, q_size: 0, shifts }));
                let node = Node::Product(self.classes(take(1)));
                return Ok(Operand::Factors(Draft { node, valuation, ..blank }));
            }
            &Symbol::Collection { kind, min, max } => {
                check_number(min.max(max.unwrap_or(0)), place)?;
                let member = self.classes(take(1))[0];
                self.collection(kind, member, min, max, blank)?
            }
            Symbol::Substitution => {
                let node = Node::Product(self.classes(take(2)));
                Draft { node, is_substitution: true, ..blank }
            }
        }))
    }

    fn count(&mut self, symbols: usize, place: Place) -> Result<(), SpecError> {
        self.symbols += symbols;
        SpecError::check_limit(place, "the number of symbols", self.symbols, MAX_SYMBOLS)
    }

    fn class(&mut self, operand: Operand) -> Class {
        match operand {
            Operand::Rule(class) => class,
            Operand::New(draft) | Operand::Factors(draft) => {
                self.resolved.drafts.push(draft);
                Class::new(self.resolved.drafts.len() - 1)
            }
        }
    }

    fn classes(&mut self, operands: Vec<Operand>) -> Vec<Class> {
        operands.into_iter().map(|operand| self.class(operand)).collect()
    }

    fn atom(&mut self, name: &str, blank: Draft) -> Result<Draft, SpecError> {
        if name.is_empty() {
            return Err(blank.error("an atom without a name cannot be printed; name it"));
        }
        let atoms = &mut self.resolved.atoms;
        let number = *self.atom_numbers.entry(name.into()).or_insert_with(|| {
            atoms.push(name.into());
            atoms.len() - 1
        });
        let written = Some(if is_name(name) { name.into() } else { quoted(name).into() });
        Ok(Draft { node: Node::Atom(number), written, ..blank })
    }

    /// The `atom` that `word` stands for when it has no rule. arbogen knows no such words.
    fn implied_atom(
        &mut self,
        word: &'a str,
        atom: &str,
        blank: Draft,
    ) -> Result<Draft, SpecError> {
        if self.builder.lenient && self.undefined.insert(word) {
            self.resolved.warnings.push(blank.error(format!(
                "{word} is read as an atom of size 1, but in arbogen it has no rule and so has \
                 size 0; write <z> for size 1, or <1> for size 0"
            )));
        }
        self.atom(atom, blank)
    }

    fn undefined(&mut self, name: &'a str, blank: Draft) -> Result<Draft, SpecError> {
        let cause = format!("{} is not defined", quote(name));
        if !self.builder.lenient {
            let alike = self.resolved.by_name.keys().find(|rule| rule.eq_ignore_ascii_case(name));
            return Err(blank.error(match alike {
                Some(rule) => format!("{cause}; did you mean {rule}?"),
                None => format!("{cause}; give it a rule, or put it in quotes to make it an atom"),
            }));
        }
        if self.undefined.insert(name) {
            self.resolved.warnings.push(blank.error(format!("{cause}, so it has size 0")));
        }
        Ok(Draft { written: Some(name.into()), ..blank })
    }

    fn product(
        &mut self,
        operands: Vec<Operand>,
        constants: Option<[usize; 2]>,
        blank: Draft,
    ) -> Draft {
        let (mut factors, mut shifts, mut is_valued) = (Vec::new(), Vec::new(), false);
        for operand in operands {
            if let Operand::Factors(draft) = operand {
                factors.extend(draft.node.parts());
                is_valued |= draft.valuation.is_some();
                shifts.extend(draft.valuation.into_iter().flat_map(|valuation| valuation.shifts));
            } else {
                factors.push(self.class(operand));
            }
            shifts.resize(factors.len(), 0);
        }
        let constants = constants.or(is_valued.then_some([0, 0]));
        let valuation = constants.map(|[size, q_size]| Valuation { size, q_size, shifts }.into());
        Draft { node: Node::Product(factors), valuation, ..blank }
    }

    fn collection(
        &self,
        kind: Collection,
        member: Class,
        min: usize,
        max: Option<usize>,
        blank: Draft,
    ) -> Result<Draft, SpecError> {
        let kind = match (kind, self.builder.labelled) {
            (Collection::Multiset | Collection::Powerset, true) => Collection::Set,
            (Collection::Set, false) => Collection::Multiset,
            _ => kind,
        };
        let min = min.max(usize::from(kind == Collection::Cycle));
        match max {
            Some(max) if max < min => Err(blank.error(format!(
                "this class has no objects, as it needs at least {min} members and at most {max}; \
                 widen the bounds"
            ))),
            Some(0) => Ok(blank),
            _ => Ok(blank.part(Node::Collection { kind, member, min, max })),
        }
    }
}
