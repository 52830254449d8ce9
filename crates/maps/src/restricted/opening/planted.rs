//! What all the trees have in common: a shape, and some digits.

use std::fmt;

use bijecta_core::{Bits, Invalid};
use bijecta_words::{DyckWord, LineWalk, LukasiewiczWord};

use crate::blossoming::write_with_digits;
use crate::restricted::closure::Marked;

/// A kind of tree, in which each node has `arity` children.
#[derive(Clone, Copy)]
pub struct Species {
    pub arity: usize,
    /// The marks are digits in this base.
    pub base: u8,
    pub marks_on: Place,
}

/// Where the marks of a tree are.
#[derive(Clone, Copy)]
pub enum Place {
    Nothing,
    Root,
    Nodes,
    InnerEdges,
}

impl Species {
    /// The number of marks on a tree with this many nodes.
    pub fn marks(self, nodes: usize) -> usize {
        match self.marks_on {
            Place::Nothing => 0,
            Place::Root => 1,
            Place::Nodes => nodes,
            Place::InnerEdges => nodes.saturating_sub(1),
        }
    }

    /// The tree with these parts, if they make one of this species.
    pub fn tree(self, shape: Bits, marks: Vec<u8>) -> Result<Planted, Invalid> {
        let mut missing = 1_u64;
        for (letters, is_node) in shape.iter().enumerate() {
            if missing == 0 {
                return Err(Invalid::new(format!("the tree is complete after {letters} letters")));
            }
            missing = if is_node { missing + self.arity as u64 - 1 } else { missing - 1 };
        }
        if missing > 0 {
            return Err(Invalid::new(format!("the tree needs {missing} more letters 0")));
        }
        Invalid::check_equal("number of marks", marks.len(), self.marks(shape.count_ones()))?;
        if let Some(mark) = marks.iter().find(|&&mark| mark >= self.base) {
            return Err(Invalid::new(format!("the mark {mark} is not below {}", self.base)));
        }
        Ok(Planted { shape, marks })
    }

    /// The same from the number of children of each node and leaf, in preorder.
    pub fn tree_with_degrees(
        self,
        degrees: impl Iterator<Item = usize>,
        marks: Vec<u8>,
    ) -> Result<Planted, Invalid> {
        let mut shape = Bits::new();
        for degree in degrees {
            if degree > 0 {
                Invalid::check_equal("number of children of a node", degree, self.arity)?;
            }
            shape.push(degree > 0);
        }
        self.tree(shape, marks)
    }

    /// The same from the text form.
    pub fn parse(self, text: &str) -> Result<Planted, Invalid> {
        let text = text.trim();
        let (shape, marks) = text.split_once(char::is_whitespace).unwrap_or((text, ""));
        let digit = |letter: char| match letter.to_digit(10) {
            Some(digit) => Ok(digit as u8),
            None => Err(Invalid::new(format!("the mark {letter:?} is not a digit"))),
        };
        self.tree(shape.parse()?, marks.trim_start().chars().map(digit).collect::<Result<_, _>>()?)
    }
}

/// A tree of some [`Species`], which hangs from one more leaf.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Planted {
    /// In preorder, 1 for each node and 0 for each leaf.
    pub shape: Bits,
    /// In preorder.
    pub marks: Vec<u8>,
}

impl Planted {
    /// The tree without nodes or marks.
    pub fn leaf() -> Self {
        Self { shape: Bits::zeros(1), marks: Vec::new() }
    }

    pub fn nodes(&self) -> usize {
        self.shape.count_ones()
    }

    /// The shape of a binary tree, as the closures take it.
    pub fn dyck_code(&self) -> DyckWord {
        let mut code = self.shape.clone();
        code.truncate(code.len() - 1);
        LineWalk::from(code).try_into().expect("the prefix code of a binary tree is a Dyck word")
    }

    /// The shape of a tree of this `arity`.
    pub fn prefix_code(&self, arity: usize) -> LukasiewiczWord {
        let degrees = self.shape.iter().map(|is_node| arity * usize::from(is_node));
        LukasiewiczWord::from_degrees(degrees).expect("the shape has been checked")
    }

    /// The marks, which must be binary, on this form of the shape.
    pub fn marks_on<S>(&self, shape: S) -> Marked<S> {
        Marked { shape, marks: self.marks.iter().map(|&mark| mark == 1).collect() }
    }
}

impl fmt::Display for Planted {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_with_digits(f, &self.shape, &self.marks)
    }
}

/// What a dart that leaves a node is to the tree.
pub enum Role {
    Leaf,
    Edge,
    /// The far end of a leaf, which the closure has put there.
    Nothing,
}

/// The shape of the tree that hangs from the dart `root_leaf`, where `next` turns counter-clockwise
/// round the nodes. `descend` gets the dart that leads to each node but the first, in preorder.
pub fn read_shape(
    next: &[u32],
    root_leaf: usize,
    role: impl Fn(usize) -> Role,
    mut descend: impl FnMut(usize),
) -> Bits {
    let (mut shape, mut way_back) = (Bits::new(), Vec::new());
    shape.push(true);
    let mut dart = next[root_leaf] as usize;
    while dart != root_leaf {
        match role(dart) {
            Role::Nothing => {}
            Role::Leaf => shape.push(false),
            Role::Edge => {
                if way_back.pop_if(|back| *back == dart as u32).is_none() {
                    shape.push(true);
                    descend(dart);
                    way_back.push(dart as u32 ^ 1);
                }
                dart ^= 1;
            }
        }
        dart = next[dart] as usize;
    }
    shape
}

/// The role of a dart where stems point away from their nodes, and the edges of the tree both ways.
pub fn role_by_direction(dart: usize, is_outgoing: impl Fn(usize) -> bool) -> Role {
    match (is_outgoing(dart), is_outgoing(dart ^ 1)) {
        (true, true) => Role::Edge,
        (true, false) => Role::Leaf,
        (false, _) => Role::Nothing,
    }
}
