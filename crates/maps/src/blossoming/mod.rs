//! Blossoming trees, whose closures are the quartic maps (Schaeffer 1997).

pub(crate) mod closure;
pub(crate) mod opening;
mod preorder;
pub(crate) mod trees;
pub(crate) mod words;

use std::fmt::{self, Display};
use std::str::FromStr;

use bijecta_core::{Bits, Invalid, serde_as_text};
use bijecta_trees::BinaryTree;
use bijecta_words::LineWalk;
use preorder::{End, read_tree};

use crate::MAX_EDGES;

/// The most inner nodes of a tree, whose closure has two edges for each.
pub(crate) const MAX_NODES: usize = MAX_EDGES / 2;

/// A binary tree with a *bud* on each inner node: before, between or after its two children.
///
/// The tree hangs from one more leaf, the *root leaf*, so n inner nodes have n buds and n + 2
/// leaves. The text form is the Dyck code of the binary tree, then the position of each bud.
///
/// ```text
///        o           o  leaf        text    uudd 02
///        |           *  bud         border  uddudd
///     *--0--o
///        |
///     o--1--*
///        |
///        o
/// ```
///
/// ```
/// let tree: bijecta_maps::BlossomingTree = "uudd 02".parse()?;
/// assert_eq!(tree.border().to_string(), "uddudd");
/// assert!(tree.is_balanced());
/// assert!(!tree.conjugate(0).is_balanced());
/// # Ok::<(), bijecta_maps::Invalid>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct BlossomingTree {
    shape: BinaryTree,
    /// A position 0, 1 or 2 for each inner node, in preorder.
    buds: Vec<u8>,
}

/// One of the three things that grow from an inner node of a [`BlossomingTree`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Branch {
    /// The bud.
    Bud,
    /// A child that is a leaf.
    Leaf,
    /// A child that is an inner node, with its number among those in preorder.
    Node(usize),
}

impl BlossomingTree {
    /// The tree with this [`shape`](Self::shape) and these [`buds`](Self::buds).
    ///
    /// # Errors
    ///
    /// Unless there is one position 0, 1 or 2 for each of at most [`MAX_EDGES`] / 2 inner nodes.
    pub fn new(shape: BinaryTree, buds: Vec<u8>) -> Result<Self, Invalid> {
        if let Some(position) = buds.iter().find(|&&position| position > 2) {
            return Err(bad_position(position));
        }
        Invalid::check_equal("number of buds", buds.len(), shape.inner_nodes())?;
        if buds.len() > MAX_NODES {
            return Err(Invalid::new(format!("the tree has more than {MAX_NODES} inner nodes")));
        }
        Ok(Self { shape, buds })
    }

    /// A tree from parts that are known to fit.
    pub(crate) fn from_parts(shape: BinaryTree, buds: Vec<u8>) -> Self {
        debug_assert_eq!(shape.inner_nodes(), buds.len());
        Self { shape, buds }
    }

    /// The binary tree that is left without the buds and the root leaf.
    pub fn shape(&self) -> &BinaryTree {
        &self.shape
    }

    /// For each inner node in preorder, how many of its children come before its bud.
    pub fn buds(&self) -> &[u8] {
        &self.buds
    }

    /// The number of inner nodes.
    pub fn inner_nodes(&self) -> usize {
        self.buds.len()
    }

    /// The three branches of every inner node, each beside the number of that node, in the order
    /// in which a counter-clockwise walk from the root leaf meets them. Linear time.
    pub fn branches(&self) -> impl Iterator<Item = (usize, Branch)> {
        self.contour().map(|(half_edge, branch)| (half_edge as usize / 4, branch))
    }

    /// The [`branches`](Self::branches) beside their half-edges. Node v has the half-edges 4v to
    /// 4v + 3, counter-clockwise from the one that leads to its parent.
    #[inline]
    fn contour(&self) -> Contour<'_> {
        let mut contour = Contour { tree: self, read: 0, nodes: 0, pending: Vec::new() };
        contour.read_child();
        contour
    }

    /// The *border word*: `u` for each bud and `d` for each leaf, counter-clockwise, with the root
    /// leaf last. It ends at height −2. Linear time.
    pub fn border(&self) -> LineWalk {
        let tips = self.contour().filter(|(_, branch)| !matches!(branch, Branch::Node(_)));
        let mut border: Bits = tips.map(|(_, branch)| branch == Branch::Bud).collect();
        border.push_run(false, if self.inner_nodes() == 0 { 2 } else { 1 });
        border.into()
    }

    /// The two leaves that are left when each bud is matched with a later leaf, like brackets, on
    /// the cyclic [`border`](Self::border). Leaves are numbered from 0 along it. Linear time.
    pub fn free_leaves(&self) -> [usize; 2] {
        // They are where the border first reaches its two lowest heights.
        let (mut height, mut lowest, mut leaves, mut free) = (0, 0_i64, 0, [0, 0]);
        for is_bud in self.border().bits().iter() {
            height += if is_bud { 1 } else { -1 };
            if height < lowest {
                (lowest, free) = (height, [free[1], leaves]);
            }
            leaves += usize::from(!is_bud);
        }
        free
    }

    /// Whether the root leaf is [free](Self::free_leaves): the border stays above −2 until its
    /// end. Of the trees with n inner nodes, 2 in n + 2 are balanced.
    pub fn is_balanced(&self) -> bool {
        self.free_leaves()[1] == self.inner_nodes() + 1
    }

    /// The same tree hung from another leaf, numbered from 0 along the [`border`](Self::border).
    /// This rotates the border word. Linear time and space.
    ///
    /// # Panics
    ///
    /// If there is no such leaf. The last is the root leaf, whose number is n + 1.
    #[must_use]
    pub fn conjugate(&self, leaf: usize) -> Self {
        let nodes = self.inner_nodes();
        assert!(leaf <= nodes + 1, "the tree has no such leaf");
        let mut ends = vec![(End::Leaf, 0); 4 * nodes];
        let (mut root, mut leaves) = (0, 0);
        for (half_edge, branch) in self.contour() {
            match branch {
                Branch::Bud => ends[half_edge as usize] = (End::Bud, 0),
                Branch::Leaf => {
                    root = if leaves == leaf { half_edge } else { root };
                    leaves += 1;
                }
                Branch::Node(child) => {
                    ends[half_edge as usize] = (End::Node, 4 * child as u32);
                    ends[4 * child] = (End::Node, half_edge);
                }
            }
        }
        let turn = |half_edge: u32| half_edge / 4 * 4 + (half_edge + 1) % 4;
        let (shape, buds) =
            read_tree(nodes, root, turn, |half_edge| ends[half_edge as usize], |_, _| ());
        Self { shape, buds }
    }

    /// A Graphviz graph that keeps the order of the branches, with a final newline. Inner nodes
    /// show their numbers, leaves are dots, and buds are arrows.
    pub fn dot(&self) -> impl Display {
        fmt::from_fn(|f| {
            f.write_str("digraph tree {\n  ordering=out;\n  edge [dir=none];\n")?;
            let top = if self.inner_nodes() == 0 { Branch::Leaf } else { Branch::Node(0) };
            writeln!(f, "  root [shape=point];")?;
            let mut write = |from: &dyn Display, tip: u32, branch| match branch {
                Branch::Node(child) => writeln!(f, "  {from} -> {child};"),
                Branch::Leaf => writeln!(f, "  leaf{tip} [shape=point];\n  {from} -> leaf{tip};"),
                Branch::Bud => {
                    writeln!(f, "  bud{from} [shape=none, label=\"\"];")?;
                    writeln!(f, "  {from} -> bud{from} [dir=forward];")
                }
            };
            write(&"root", 0, top)?;
            self.contour().try_for_each(|(tip, branch)| write(&(tip / 4), tip, branch))?;
            f.write_str("}\n")
        })
    }
}

/// A walk round a tree, which has `read` some letters of its code and met some `nodes`.
struct Contour<'a> {
    tree: &'a BlossomingTree,
    read: usize,
    nodes: usize,
    /// The half-edges still to come, each with whether it is a bud.
    pending: Vec<(u32, bool)>,
}

impl Contour<'_> {
    #[inline(always)]
    fn read_child(&mut self) -> Branch {
        let code = self.tree.shape.dyck_code().bits();
        self.read += 1;
        // The code leaves out the last leaf.
        if self.read > code.len() || !code.get(self.read - 1) {
            return Branch::Leaf;
        }
        let (first, bud) = (4 * self.nodes as u32 + 1, self.tree.buds[self.nodes]);
        self.pending.extend([(first + 2, bud == 2), (first + 1, bud == 1), (first, bud == 0)]);
        self.nodes += 1;
        Branch::Node(self.nodes - 1)
    }
}

impl Iterator for Contour<'_> {
    type Item = (u32, Branch);

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        let (half_edge, is_bud) = self.pending.pop()?;
        Some((half_edge, if is_bud { Branch::Bud } else { self.read_child() }))
    }
}

impl Display for BlossomingTree {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_with_digits(f, self.shape.dyck_code(), &self.buds)
    }
}

/// Writes the `shape` of a tree, and then any `digits` after a space.
pub(crate) fn write_with_digits(
    f: &mut fmt::Formatter<'_>,
    shape: impl Display,
    digits: &[u8],
) -> fmt::Result {
    const PER_WRITE: usize = 4096;

    write!(f, "{shape}{}", if digits.is_empty() { "" } else { " " })?;
    for digits in digits.chunks(PER_WRITE) {
        f.write_str(&String::from_iter(digits.iter().map(|&digit| char::from(b'0' + digit))))?;
    }
    Ok(())
}

impl FromStr for BlossomingTree {
    type Err = Invalid;

    fn from_str(text: &str) -> Result<Self, Invalid> {
        let text = text.trim();
        let (code, buds) = text.split_once(char::is_whitespace).unwrap_or((text, ""));
        let shape = BinaryTree::from_dyck_code(code.parse()?);
        let digit =
            |c: char| c.to_digit(10).map(|digit| digit as u8).ok_or_else(|| bad_position(c));
        Self::new(shape, buds.trim_start().chars().map(digit).collect::<Result<_, _>>()?)
    }
}

fn bad_position(position: impl fmt::Debug) -> Invalid {
    Invalid::new(format!("a bud has position {position:?}, not 0, 1 or 2"))
}

serde_as_text!(BlossomingTree);
