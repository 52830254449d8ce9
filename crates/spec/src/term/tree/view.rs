//! Choosing the nodes of a term that make its tree.

use std::sync::Arc;

use bijecta_core::text::quote;

use super::rule_tree::{OwnAtom, RuleTree, Spelling};
use crate::spec::{Origin, class_called};
use crate::term::walk::child_class;
use crate::{Class, Spec, SpecError, Term};

/// Says which nodes of the terms of a specification are the nodes of their [`RuleTree`]s.
///
/// ```
/// use bijecta_spec::{Spec, Term, TreeView};
/// use bijecta_trees::Tree;
///
/// let forests: Spec = "labelled Forest = Set(Tree), Tree = Z * Set(Tree)".parse()?;
/// let text = "Forest(Tree(Z:1, Set()), Tree(Z:3, Set(Tree(Z:2, Set()))))";
/// let tree = TreeView::with_nodes(&forests, ["Tree"])?.tree(&Term::parse(&forests, text)?);
/// assert_eq!(tree.newick().to_string(), "(1,(2)3);");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct TreeView {
    pub(super) spec: Spec,
    /// For each class, whether its objects are nodes.
    is_node: Arc<[bool]>,
    pub(super) spelling: Spelling,
}

/// A node of the term on the way from the root.
#[derive(Clone, Copy)]
struct Ancestor {
    class: Class,
    children_met: usize,
    /// The node of the tree that it is part of.
    owner: usize,
    /// Whether its child is that same object, under the name of another rule.
    passes_on: bool,
}

impl TreeView {
    /// The view whose nodes are the objects of the start class.
    pub fn new(spec: &Spec) -> Self {
        Self::of_classes(spec, copies_of_rule(spec, spec.start()))
    }

    /// The view whose nodes are the objects of the rules, constructors and atoms with these
    /// `names`. The whole term is always a node: the root.
    ///
    /// # Errors
    ///
    /// If the start class uses nothing with one of the names.
    pub fn with_nodes(
        spec: &Spec,
        names: impl IntoIterator<Item: AsRef<str>>,
    ) -> Result<Self, SpecError> {
        let (mut is_used, mut nodes) = (vec![false; spec.classes().len()], Vec::new());
        for class in spec.reachable() {
            is_used[class.index()] = true;
        }
        for name in names {
            let name = name.as_ref();
            let named = classes_called(spec, name)?;
            if !named.iter().any(|class| is_used[class.index()]) {
                let (start, name) = (spec.start_name(), quote(name));
                let message = format!("{start} never uses {name}; leave it out");
                return Err(SpecError::new(None, message));
            }
            nodes.extend(named);
        }
        Ok(Self::of_classes(spec, nodes))
    }

    fn of_classes(spec: &Spec, nodes: Vec<Class>) -> Self {
        let mut is_node = vec![false; spec.classes().len()];
        for class in nodes {
            is_node[class.index()] = true;
        }
        Self { spec: spec.clone(), is_node: is_node.into(), spelling: Spelling::of(spec) }
    }

    pub(super) fn is_node(&self, class: Class) -> bool {
        self.is_node[class.index()]
    }

    /// Whether `class` is there only to give a branch of a union a name of its own.
    pub(super) fn is_wrapper(&self, class: Class) -> bool {
        self.spec.rules.origins[class.index()] == Origin::Wrapper
    }

    /// The tree of `term`, in linear time but for a sort of its atoms. A term of another
    /// specification gives [its own tree](Term::tree).
    pub fn tree(&self, term: &Term) -> RuleTree {
        if *term.spec() != self.spec {
            return term.tree();
        }
        let (mut degrees, mut atoms, mut path) = (Vec::new(), Vec::new(), Vec::<Ancestor>::new());
        for node in term.nodes() {
            path.truncate(node.depth());
            // Unless it is part of its parent's node, it is the whole of a new one.
            let (mut owner, mut is_whole) = (degrees.len(), true);
            if let Some(parent) = path.last_mut() {
                // A union leaves no node in the term, so ask the parent which class it called for.
                let called = child_class(self.spec.node(parent.class), parent.children_met);
                parent.children_met += 1;
                let is_node = self.is_node(node.class()) || called.is_some_and(|c| self.is_node(c));
                if is_node && !parent.passes_on {
                    degrees[parent.owner] += 1;
                } else {
                    (owner, is_whole) = (parent.owner, parent.passes_on);
                }
            }
            if owner == degrees.len() {
                degrees.push(0_u32);
            }
            if let Some(atom) = node.atom() {
                let (label, character) = (node.label().unwrap_or(0) as u32, node.character());
                atoms.push(OwnAtom { node: owner as u32, atom: atom as u32, label, character });
            }
            let passes_on = is_whole && self.is_wrapper(node.class());
            path.push(Ancestor { class: node.class(), children_met: 0, owner, passes_on });
        }
        RuleTree::new(degrees, atoms, self.spelling.clone())
    }
}

/// The classes of the rule called `name`, or else the constructors and atoms with that name.
fn classes_called(spec: &Spec, name: &str) -> Result<Vec<Class>, SpecError> {
    let unknown = match class_called(&spec.rules.by_name, name, None) {
        Ok(rule) => return Ok(copies_of_rule(spec, rule)),
        Err(unknown) => unknown,
    };
    let named = Vec::from_iter(spec.classes().filter(|&class| spec.name(class) == name));
    if named.is_empty() { Err(unknown) } else { Ok(named) }
}

/// The class of a `rule`, and the copies that substitutions have made of it.
fn copies_of_rule(spec: &Spec, rule: Class) -> Vec<Class> {
    let origins = &spec.rules.origins;
    let is_copy = |class: &Class| origins[class.index()] == origins[rule.index()];
    match origins[rule.index()] {
        Origin::Rule(_) => spec.classes().filter(is_copy).collect(),
        _ => vec![rule],
    }
}

impl Term {
    /// The tree whose nodes are the objects of the start class within this one. A [`TreeView`]
    /// chooses other nodes.
    ///
    /// ```
    /// use bijecta_spec::{Spec, Term};
    /// use bijecta_trees::Tree;
    ///
    /// let phylogenies: Spec = "labelled T = Z + Set(T, = 2)".parse()?;
    /// let tree = Term::parse(&phylogenies, "Set(Z:2, Set(Z:3, Z:1))")?.tree();
    /// assert_eq!(tree.newick().to_string(), "((1,3),2);");
    /// assert_eq!((tree.leaves(), tree.height()), (3, 2));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn tree(&self) -> RuleTree {
        TreeView::new(self.spec()).tree(self)
    }
}
