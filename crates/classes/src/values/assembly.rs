//! From the choices of a term to a value.

use bijecta_core::shrink::Rule;

use super::forms::{Form, forms};
use super::outline::Outline;
use super::parts::{Builder, Parts};
use super::schema::Role;
use super::source::Source;

/// The grammar of a type without its payloads and groups, which leaves the nodes that are built.
#[derive(Debug)]
pub(super) struct Assembly {
    /// These three have an entry for each class.
    is_built: Vec<bool>,
    builders: Vec<Option<Builder>>,
    pub forms: Vec<Vec<Form>>,
    pub outline: Outline,
}

impl Assembly {
    pub fn new(rules: &[Rule], roles: &[Role], root: usize) -> Self {
        let forms = Vec::from_iter((0..rules.len()).map(|class| forms(rules, roles, class)));
        Self {
            is_built: roles.iter().map(|role| role.is_built).collect(),
            builders: roles.iter().map(|role| role.builder).collect(),
            outline: Outline::new(rules, &forms, root),
            forms,
        }
    }

    pub fn parts<'a>(&self, source: Source<'a>) -> Parts<'a> {
        Parts::new(&self.builders, source)
    }

    /// Leaves one node among `parts`, unless it is a payload or a group.
    #[inline(always)]
    pub fn build(&self, parts: &mut Parts<'_>, [class, choice]: [u32; 2]) {
        if let Some(builder) = &self.builders[class as usize] {
            (builder.build)(parts, class, choice);
        } else if self.is_built[class as usize] {
            parts.finished.push(choice);
        }
    }

    /// The parts from which to take the value of the term with these `choices`.
    pub fn build_all<'a>(&self, choices: &[u32], source: Source<'a>) -> Parts<'a> {
        let mut parts = self.parts(source);
        if let Some(class) = self.only_class() {
            for &choice in choices.iter().rev() {
                self.build(&mut parts, [class as u32, choice]);
            }
        } else {
            for &node in self.outline.nodes(choices).iter().rev() {
                self.build(&mut parts, node);
            }
        }
        parts
    }

    /// The class of every built node, if there is just one and the choices are its nodes.
    fn only_class(&self) -> Option<usize> {
        let mut built = (0..self.forms.len()).filter(|&class| self.is_built[class]);
        match (built.next(), built.next()) {
            (Some(class), None) if self.forms[class].len() > 1 => Some(class),
            _ => None,
        }
    }
}
