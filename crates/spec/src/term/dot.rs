//! Terms in Graphviz's DOT language.

use std::collections::BTreeMap;
use std::fmt::{self, Display};

use bijecta_core::Invalid;
use bijecta_core::text::{escape_controls, quote, unescape};
use bijecta_trees::dot_escaped;

use super::walk::child_class;
use super::{Term, TermNode};
use crate::{Class, Node, Spec, selector};

impl Term {
    /// The tree in Graphviz's DOT language, with atoms in boxes.
    pub fn dot(&self) -> impl Display {
        fmt::from_fn(|f| {
            writeln!(f, "digraph {{\n  ordering=out;")?;
            let mut ancestors = Vec::new();
            for (id, node) in self.nodes().enumerate() {
                let shape = if node.atom().is_some() { "box" } else { "plaintext" };
                writeln!(f, "  {id} [label=\"{}\", shape={shape}];", label(node))?;
                ancestors.truncate(node.depth());
                if let Some(parent) = ancestors.last() {
                    writeln!(f, "  {parent} -> {id};")?;
                }
                ancestors.push(id);
            }
            writeln!(f, "}}")
        })
    }

    /// Reads what [`dot`](Self::dot) writes, one statement to a line. The root comes first, and
    /// children are in the order of their arrows.
    ///
    /// # Errors
    ///
    /// Names the first line or node that does not fit the start class of `spec`.
    pub fn parse_dot(spec: &Spec, text: &str) -> Result<Self, Invalid> {
        let vertices = read_graph(text)?;
        let mut is_seen = vec![false; vertices.len()];
        let (mut choices, mut pending) = (Vec::new(), vec![(0, spec.start())]);
        while let Some((index, class)) = pending.pop() {
            if std::mem::replace(&mut is_seen[index], true) {
                return Err(not_a_tree());
            }
            let vertex = &vertices[index];
            let node = spec.node(vertex.choose(spec, class, &mut choices)?);
            for (position, &child) in vertex.children.iter().enumerate().rev() {
                let class = child_class(node, position).expect("the degree has been checked");
                pending.push((child, class));
            }
        }
        if is_seen.contains(&false) {
            return Err(not_a_tree());
        }
        Self::checked(spec, choices)
    }
}

fn label(node: TermNode<'_>) -> String {
    let name = dot_escaped(&escape_controls(&node.text()));
    node.label().map_or_else(|| name.clone(), |label| format!("{name}:{label}"))
}

fn not_a_tree() -> Invalid {
    Invalid::new("the graph is not a tree whose root comes first")
}

struct Vertex<'a> {
    id: &'a str,
    /// As Graphviz shows it.
    label: String,
    is_box: bool,
    children: Vec<usize>,
}

/// The vertices in the order in which they are declared. There is at least one.
fn read_graph(text: &str) -> Result<Vec<Vertex<'_>>, Invalid> {
    let (mut vertices, mut arrows) = (Vec::new(), Vec::new());
    for line in text.lines().map(str::trim) {
        if let Some((id, rest)) = line.split_once("[label=\"") {
            let unclosed = || Invalid::new(format!("the label in {} is not closed", quote(line)));
            let (label, attributes) = rest.rsplit_once('"').ok_or_else(unclosed)?;
            let label = unescape(label).replace("&amp;", "&");
            let is_box = attributes.contains("shape=box");
            vertices.push(Vertex { id: id.trim(), label, is_box, children: Vec::new() });
        } else if let Some((parent, child)) = line.trim_end_matches(';').split_once("->") {
            arrows.push([parent.trim(), child.trim()]);
        }
    }
    if vertices.is_empty() {
        return Err(Invalid::new("the graph has no node with a label"));
    }
    let indices: BTreeMap<&str, usize> = vertices.iter().map(|vertex| vertex.id).zip(0..).collect();
    let index = |id: &str| {
        let unlabelled = || Invalid::new(format!("the node {} has no label", quote(id)));
        indices.get(id).copied().ok_or_else(unlabelled)
    };
    for [parent, child] in arrows {
        vertices[index(parent)?].children.push(index(child)?);
    }
    Ok(vertices)
}

impl Vertex<'_> {
    /// Appends the choices that make this vertex a node of `class`, and gives the class of the node.
    fn choose(&self, spec: &Spec, class: Class, choices: &mut Vec<u32>) -> Result<Class, Invalid> {
        let (is_union, allowed) = match spec.node(class) {
            Node::Union(branches) => (true, branches.as_slice()),
            _ => (false, std::slice::from_ref(&class)),
        };
        for (branch, &class) in (0..).zip(allowed) {
            let before = choices.len();
            if is_union {
                choices.push(branch);
            }
            if self.fits(spec, class, choices) {
                return Ok(class);
            }
            choices.truncate(before);
        }
        let (id, label, degree) = (quote(self.id), quote(&self.label), self.children.len());
        let expected = quote(spec.name(class));
        Err(Invalid::new(format!(
            "the node {id} is {label} with {degree} children, which does not fit {expected}"
        )))
    }

    /// Whether it is a node of `class`, which is no union. If so, its own choices are appended.
    fn fits(&self, spec: &Spec, class: Class, choices: &mut Vec<u32>) -> bool {
        let is_named = |text: &str| escape_controls(spec.name(class)) == text;
        let is_atom = self.is_box && self.children.is_empty();
        if let Some(set) = spec.characters(class) {
            let index = unescape(&self.label).parse().ok().and_then(|c| set.position(c).ok());
            let Some(index) = index else { return false };
            selector::write(set.len(), index, choices);
            return is_atom;
        }
        match spec.node(class) {
            Node::Atom(_) if spec.is_labelled() => {
                let Some((name, label)) = self.label.rsplit_once(':') else { return false };
                let Ok(label @ 1..) = label.parse::<u32>() else { return false };
                choices.push(label);
                is_atom && is_named(name)
            }
            Node::Atom(_) => is_atom && is_named(&self.label),
            Node::Collection { .. } => {
                choices.push(self.children.len() as u32);
                !self.is_box && is_named(&self.label)
            }
            node => {
                !self.is_box && is_named(&self.label) && self.children.len() == node.parts().len()
            }
        }
    }
}
