//! Checked specifications, in normal form.

use std::cmp::Ordering;
use std::collections::BTreeMap;
use std::fmt;
use std::ops::RangeInclusive;
use std::sync::Arc;

use bijecta_core::text::{CharSet, quote};

use crate::error::{Place, some_names};
use crate::node::reachable;
use crate::syntax::class_name;
use crate::{Class, Node, SpecError, Valuation};

/// A checked specification with a start class. Clones share their rules.
///
/// Every class has objects, and finitely many of each size. Substitutions are written out.
#[derive(Clone)]
pub struct Spec {
    pub(crate) rules: Arc<Rules>,
    pub(crate) start: Class,
    /// Whether the start class was chosen after the rules were built.
    pub(crate) is_chosen: bool,
}

#[derive(Debug, Default)]
pub(crate) struct Rules {
    pub classes: Vec<Definition>,
    /// One for each class.
    pub origins: Vec<Origin>,
    pub atoms: Vec<String>,
    pub labelled: bool,
    pub object_grammar: bool,
    /// The grammar that the rules come from, if any.
    pub grammar: Option<crate::Grammar>,
    /// Whether some collection is not a sequence.
    pub symmetric: bool,
    pub by_name: BTreeMap<String, Class>,
    pub warnings: Vec<SpecError>,
    /// How many of the warnings, from the first, hold whatever the start class.
    pub lasting_warnings: usize,
    pub suggested_sizes: Option<RangeInclusive<usize>>,
}

#[derive(Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Definition {
    pub node: Node,
    /// The name as terms print it. No two branches of a union have the same.
    pub written: Arc<str>,
    pub valuation: Option<Box<Valuation>>,
    pub least_size: u64,
    pub characters: Option<Characters>,
}

/// A terminal of a grammar: one object of size 1 for each character of a set.
///
/// Its node is its atom, times a [selector](crate::selector) if there are several characters.
/// Terms show it as a leaf.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Characters {
    pub set: Arc<CharSet>,
    pub atom: usize,
}

/// Where a class comes from.
#[derive(Debug, PartialEq, Eq)]
pub(crate) enum Origin {
    /// It is the whole of this rule, or a copy of that in a substitution.
    Rule(Arc<str>),
    Part,
    /// It was put round a branch of a union, to give it a name of its own.
    Wrapper,
}

impl Spec {
    /// The class whose objects are wanted: at first, that of the first rule.
    #[inline]
    #[doc(hidden)]
    pub fn start(&self) -> Class {
        self.start
    }

    /// The name of the start class.
    pub fn start_name(&self) -> &str {
        self.name(self.start)
    }

    /// The same rules, started at the one called `name`.
    ///
    /// # Errors
    ///
    /// If there is no such rule.
    pub fn with_start(&self, name: &str) -> Result<Self, SpecError> {
        Ok(self.starting_at(class_called(&self.rules.by_name, name, None)?))
    }

    /// The same rules, started at one of their classes.
    #[must_use]
    #[doc(hidden)]
    pub fn starting_at(&self, start: Class) -> Self {
        Self { rules: Arc::clone(&self.rules), start, is_chosen: true }
    }

    /// Every class.
    #[doc(hidden)]
    pub fn classes(&self) -> impl ExactSizeIterator<Item = Class> + use<> {
        (0..self.rules.classes.len()).map(Class::new)
    }

    /// The start class, followed by every other class that it uses.
    #[doc(hidden)]
    pub fn reachable(&self) -> Vec<Class> {
        reachable(self.rules.classes.len(), [self.start], |class| self.node(class).parts())
    }

    /// How `class` is made.
    #[inline]
    #[doc(hidden)]
    pub fn node(&self, class: Class) -> &Node {
        &self.definition(class).node
    }

    /// The name that terms give to `class`: that of its atom, constructor or rule.
    #[doc(hidden)]
    pub fn name(&self, class: Class) -> &str {
        match self.definition(class) {
            Definition { node: Node::Atom(atom), .. }
            | Definition { characters: Some(Characters { atom, .. }), .. } => {
                &self.rules.atoms[*atom]
            }
            definition => &definition.written,
        }
    }

    /// The least size of an object of `class`. It is only a lower bound if the class uses a
    /// powerset with at least two members.
    #[doc(hidden)]
    pub fn least_size(&self, class: Class) -> u64 {
        self.definition(class).least_size
    }

    /// The constants and shifts of `class`, if it is a product that has any.
    #[doc(hidden)]
    pub fn valuation(&self, class: Class) -> Option<&Valuation> {
        self.definition(class).valuation.as_deref()
    }

    /// The names of the atoms, each once.
    pub fn atoms(&self) -> &[String] {
        &self.rules.atoms
    }

    /// Whether it was built from a [`Grammar`](crate::Grammar), so that the
    /// [word](crate::Term::word) of a term is a text with as many characters as the term's size.
    pub fn spells_text(&self) -> bool {
        self.rules.grammar.is_some()
    }

    /// The characters of all the atoms.
    pub fn alphabet(&self) -> CharSet {
        if !self.spells_text() {
            return self.atoms().iter().flat_map(|name| name.chars()).map(|c| c..=c).collect();
        }
        let terminals = self.rules.classes.iter().filter_map(|class| class.characters.as_ref());
        terminals.flat_map(|characters| characters.set.ranges()).collect()
    }

    /// Whether the atoms of an object carry the labels from 1 to its size.
    #[inline]
    pub fn is_labelled(&self) -> bool {
        self.rules.labelled
    }

    /// Whether some class has constants or shifts. There are then no collections, and the objects are
    /// only known to be finitely many once both the size and the q-size are fixed.
    pub fn is_object_grammar(&self) -> bool {
        self.rules.object_grammar
    }

    /// Where the rules may not mean what their author did: a name without a rule in an arbogen
    /// file, text that looks like EBNF, a start class that a Maple set leaves open, rules that are
    /// never reached. The last two kinds are dropped by [`with_start`](Self::with_start).
    pub fn warnings(&self) -> &[SpecError] {
        let Rules { warnings, lasting_warnings, .. } = &*self.rules;
        if self.is_chosen { &warnings[..*lasting_warnings] } else { warnings }
    }

    /// The sizes that an arbogen file asks for with `set min` and `set max`.
    pub fn suggested_sizes(&self) -> Option<RangeInclusive<usize>> {
        self.rules.suggested_sizes.clone()
    }

    #[inline]
    pub(crate) fn definition(&self, class: Class) -> &Definition {
        &self.rules.classes[class.index()]
    }

    /// The characters that `class` stands for, if it is a terminal of a grammar.
    #[inline]
    pub(crate) fn characters(&self, class: Class) -> Option<&CharSet> {
        self.definition(class).characters.as_ref().map(|characters| &*characters.set)
    }

    /// The classes that terms show below `class`.
    pub(crate) fn shown_parts(&self, class: Class) -> &[Class] {
        if self.characters(class).is_some() { &[] } else { self.node(class).parts() }
    }

    /// Orders specifications by their normal forms, at once if they share their rules.
    pub(crate) fn compare(&self, other: &Self) -> Ordering {
        self.start.cmp(&other.start).then_with(|| {
            let (a, b) = (&self.rules, &other.rules);
            if Arc::ptr_eq(a, b) {
                return Ordering::Equal;
            }
            (a.labelled, &a.atoms, &a.classes).cmp(&(b.labelled, &b.atoms, &b.classes))
        })
    }
}

/// The class of the rule called `name`, which may leave its backquotes out.
pub(crate) fn class_called(
    by_name: &BTreeMap<String, Class>,
    name: &str,
    place: Place,
) -> Result<Class, SpecError> {
    let class = by_name.get(name).or_else(|| by_name.get(&class_name(name.trim_matches('`'))));
    class.copied().ok_or_else(|| {
        let (name, names) = (quote(name), some_names(by_name.keys()));
        SpecError::new(place, format!("no class is called {name}; use one of {names}"))
    })
}

/// Specifications are equal if they have the same normal form and start class.
impl PartialEq for Spec {
    fn eq(&self, other: &Self) -> bool {
        self.compare(other).is_eq()
    }
}

impl Eq for Spec {}

impl fmt::Debug for Spec {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Spec");
        fields.field("start", &self.name(self.start)).field("labelled", &self.is_labelled());
        fields.finish_non_exhaustive()
    }
}
