//! Rules that are yet to be checked.

use std::ops::RangeInclusive;

use crate::error::Place;
use crate::{Expr, SpecError};

/// The rules of a [`Spec`](crate::Spec), written in Rust or read from text.
///
/// ```
/// use bijecta_spec::{Expr, SpecBuilder};
///
/// let forest = Expr::class("Tree").multiset(..);
/// let trees = SpecBuilder::new().rule("Tree", Expr::atom("Z") * forest).build()?;
/// assert_eq!(trees, "Tree = Z * MSet(Tree)".parse()?);
/// # Ok::<(), bijecta_spec::SpecError>(())
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct SpecBuilder {
    pub(crate) rules: Vec<Rule>,
    pub(crate) labelled: bool,
    /// The class that a Maple list names in place of the first.
    pub(crate) start: Option<(String, Place)>,
    /// Whether a name without a rule is an object of size 0, as in arbogen.
    pub(crate) lenient: bool,
    /// Whether the rules stand in braces, where their order means nothing to Maple.
    pub(crate) is_maple_set: bool,
    /// The doubts that the text has raised.
    pub(crate) warnings: Vec<SpecError>,
    pub(crate) suggested_sizes: Option<RangeInclusive<usize>>,
}

#[derive(Clone, Debug)]
pub(crate) struct Rule {
    pub name: String,
    pub place: Place,
    pub body: Expr,
}

impl SpecBuilder {
    /// No rules yet, and unlabelled atoms.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds the rule `name = body`. The first rule defines the start class.
    pub fn rule(mut self, name: impl Into<String>, body: Expr) -> Self {
        self.rules.push(Rule { name: name.into(), place: None, body });
        self
    }

    /// Gives the atoms of each object distinct labels, from 1 to its size.
    pub fn labelled(self) -> Self {
        Self { labelled: true, ..self }
    }
}
