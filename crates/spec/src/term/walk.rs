//! Going round the tree that a list of choices describes.

use std::borrow::Cow;

use crate::{Class, Node, Spec, selector};

/// One node of a [`Term`](crate::Term): an atom, an empty object, a product or a collection.
#[derive(Clone, Copy, Debug)]
pub struct TermNode<'a> {
    spec: &'a Spec,
    class: Class,
    children: u32,
    /// 0 if there is none.
    label: u32,
    character: Option<char>,
    depth: u32,
}

impl<'a> TermNode<'a> {
    /// The name of its atom, constructor or rule.
    pub fn name(&self) -> &'a str {
        self.spec.name(self.class)
    }

    /// For an atom of a [`Grammar`](crate::Grammar), the character that it spells. Its name may be
    /// that of a whole class, such as `[a-z]`.
    pub fn character(&self) -> Option<char> {
        self.character
    }

    /// Its [character](Self::character), or else its name.
    #[inline]
    pub fn text(&self) -> Cow<'a, str> {
        self.character.map_or_else(|| self.name().into(), |c| c.to_string().into())
    }

    /// Its class, which is never a union.
    #[doc(hidden)]
    pub fn class(&self) -> Class {
        self.class
    }

    /// The number of children.
    pub fn degree(&self) -> usize {
        self.children as usize
    }

    /// The number of ancestors.
    pub fn depth(&self) -> usize {
        self.depth as usize
    }

    /// For an atom, its position in [`Spec::atoms`].
    pub fn atom(&self) -> Option<usize> {
        let definition = self.spec.definition(self.class);
        match definition.node {
            Node::Atom(atom) => Some(atom),
            _ => self.character.and(definition.characters.as_ref()).map(|terminal| terminal.atom),
        }
    }

    /// For a labelled atom, its label, from 1.
    pub fn label(&self) -> Option<usize> {
        (self.label > 0).then_some(self.label as usize)
    }

    /// What it adds to the size of its children.
    pub(super) fn own_size(&self) -> usize {
        let constant = self.spec.valuation(self.class).map_or(0, |valuation| valuation.size);
        constant + usize::from(self.atom().is_some())
    }
}

pub(super) enum Step<'a> {
    Enter(TermNode<'a>),
    Leave(TermNode<'a>),
}

/// A node that has been entered and not left.
struct Open {
    class: Class,
    children: u32,
    label: u32,
    character: Option<char>,
    entered: u32,
}

pub(super) struct Walk<'a> {
    spec: &'a Spec,
    choices: &'a [u32],
    has_labels: bool,
    /// Whether a terminal of a grammar is a leaf, so that its selector is not entered.
    reads_characters: bool,
    read: usize,
    root: Option<Class>,
    path: Vec<Open>,
}

impl<'a> Walk<'a> {
    pub fn new(spec: &'a Spec, choices: &'a [u32], has_labels: bool) -> Self {
        let (reads_characters, root) = (spec.spells_text(), Some(spec.start()));
        Self { spec, choices, has_labels, reads_characters, read: 0, root, path: Vec::new() }
    }

    /// The walk through every class of the normal form.
    pub fn in_full(self) -> Self {
        Self { reads_characters: false, ..self }
    }

    /// The number of choices read so far.
    pub fn read(&self) -> usize {
        self.read
    }

    #[inline]
    fn choice(&mut self) -> u32 {
        self.read += 1;
        self.choices[self.read - 1]
    }

    #[inline(always)]
    fn enter(&mut self, mut class: Class) -> TermNode<'a> {
        let spec = self.spec;
        if let Node::Union(branches) = spec.node(class) {
            class = branches[self.choice() as usize];
        }
        let mut character = None;
        if self.reads_characters
            && let Some(set) = spec.characters(class)
        {
            character = set.get(selector::read(set.len(), &mut || self.choice()));
        }
        let (children, label) = match spec.node(class) {
            _ if character.is_some() => (0, 0),
            Node::Atom(_) if self.has_labels => (0, self.choice()),
            Node::Collection { .. } => (self.choice(), 0),
            node => (node.parts().len() as u32, 0),
        };
        let depth = self.path.len() as u32;
        self.path.push(Open { class, children, label, character, entered: 0 });
        TermNode { spec, class, children, label, character, depth }
    }
}

impl<'a> Iterator for Walk<'a> {
    type Item = Step<'a>;

    #[inline(always)]
    fn next(&mut self) -> Option<Step<'a>> {
        let class = match self.path.last_mut() {
            None => self.root.take()?,
            Some(open) if open.entered < open.children => {
                open.entered += 1;
                child_class(self.spec.node(open.class), open.entered as usize - 1)?
            }
            Some(_) => {
                let Open { class, children, label, character, .. } = self.path.pop()?;
                let (spec, depth) = (self.spec, self.path.len() as u32);
                let node = TermNode { spec, class, children, label, character, depth };
                return Some(Step::Leave(node));
            }
        };
        Some(Step::Enter(self.enter(class)))
    }
}

/// The class of child number `child` of a `node`, if it can have so many.
#[inline]
pub(super) fn child_class(node: &Node, child: usize) -> Option<Class> {
    match node {
        Node::Collection { member, .. } => Some(*member),
        node => node.parts().get(child).copied(),
    }
}
