//! The classes that the passes work on.

use std::sync::Arc;

use crate::error::Place;
use crate::spec::Characters;
use crate::{Node, SpecError, Valuation};

/// A class on its way to the normal form. In a list of them, the rules come first, in order.
#[derive(Clone)]
pub(crate) struct Draft {
    pub node: Node,
    /// Marks the product of A and B that stands for `Subst(A, B)`.
    pub(super) is_substitution: bool,
    /// The name for terms, if the class has one of its own.
    pub written: Option<Arc<str>>,
    pub(super) valuation: Option<Box<Valuation>>,
    /// Marks the atom that stands for a terminal of a grammar.
    pub characters: Option<Characters>,
    /// The rule that it is written in, and whether it is the whole of that rule.
    pub rule: Arc<str>,
    pub is_rule: bool,
    pub place: Place,
}

impl Draft {
    /// A class without a name that is written in the same place.
    pub fn part(&self, node: Node) -> Self {
        Self::new(node, &self.rule, self.place)
    }

    pub fn new(node: Node, rule: &Arc<str>, place: Place) -> Self {
        Self {
            node,
            is_substitution: false,
            written: None,
            valuation: None,
            characters: None,
            rule: Arc::clone(rule),
            is_rule: false,
            place,
        }
    }

    pub fn error(&self, message: impl Into<String>) -> SpecError {
        SpecError::new(self.place, message)
    }
}
