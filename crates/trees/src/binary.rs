//! Binary trees: a node has two children or none.

use std::fmt;
use std::str::FromStr;

use bijecta_core::shrink::Candidates;
use bijecta_core::{
    BigUint, Bits, Distribution, Error, Family, Invalid, Methods, Ranked, Rng, Statistic,
    serde_as_text,
};
use bijecta_words::{DyckMethod, DyckWord, DyckWords, LineWalk, LukasiewiczWord};

use crate::{Tree, text, tree};

/// A tree whose nodes are leaves, or *inner nodes* with a left and a right child.
///
/// ```text
///     0          prefix code  2 2 0 0 0
///    / \         Dyck code    uudd
///   1   4        Newick       ((2,3),4);
///  / \
/// 2   3
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct BinaryTree(DyckWord);

impl BinaryTree {
    /// The tree with these [`degrees`](Tree::degrees), in preorder.
    ///
    /// # Errors
    ///
    /// If they form no tree, or one is not 0 or 2.
    pub fn from_degrees(degrees: impl IntoIterator<Item = usize>) -> Result<Self, Invalid> {
        Self::from_prefix_code(&tree::prefix_code(degrees)?)
    }

    fn from_prefix_code(code: &LukasiewiczWord) -> Result<Self, Invalid> {
        let step = |degree| match degree {
            0 | 2 => Ok(degree == 2),
            _ => Err(Invalid::new(format!("a node has degree {degree}, not 0 or 2"))),
        };
        let walk: Result<LineWalk, _> =
            code.degrees().take(code.node_count() - 1).map(step).collect();
        walk?.try_into().map(Self)
    }

    /// The tree with this [Dyck code](Self::dyck_code).
    pub fn from_dyck_code(code: DyckWord) -> Self {
        Self(code)
    }

    /// In preorder, `u` for each inner node and `d` for each leaf but the last.
    pub fn dyck_code(&self) -> &DyckWord {
        &self.0
    }

    /// The number of inner nodes, which is one less than that of the leaves.
    pub fn inner_nodes(&self) -> usize {
        self.0.semilength()
    }
}

impl Tree for BinaryTree {
    fn degrees(&self) -> impl ExactSizeIterator<Item = usize> + Clone {
        let (code, mut block) = (self.0.bits(), 0);
        // The zero past the end of the code is the last leaf.
        (0..code.len() + 1).map(move |node| {
            block = if node % 64 == 0 { code.block_at(node) } else { block >> 1 };
            2 * (block & 1) as usize
        })
    }

    fn leaves(&self) -> usize {
        self.inner_nodes() + 1
    }
}

impl fmt::Display for BinaryTree {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        text::write_small_degrees(f, self.0.len() + 1, [&Bits::new(), self.0.bits()])
    }
}

impl FromStr for BinaryTree {
    type Err = Invalid;

    fn from_str(text: &str) -> Result<Self, Invalid> {
        Self::from_prefix_code(&text::parse(text)?)
    }
}

serde_as_text!(BinaryTree, "degrees");

/// The Cat(n) [`BinaryTree`]s with n inner nodes, drawn as [`DyckWords`] by any of their methods.
///
/// ```
/// use bijecta_trees::{BinaryTrees, Distribution, Family, Stream, Tree};
///
/// let trees = BinaryTrees::with_inner_nodes(10)?;
/// assert_eq!(trees.count(), 16_796_u32.into());
/// assert_eq!(trees.sample(&mut Stream::new(1, 0)).leaves(), 11);
/// # Ok::<(), bijecta_trees::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct BinaryTrees(DyckWords);

impl BinaryTrees {
    /// The trees with `inner_nodes` inner nodes.
    ///
    /// # Errors
    ///
    /// If `inner_nodes` exceeds [`MAX_SIZE`](bijecta_core::MAX_SIZE).
    pub fn with_inner_nodes(inner_nodes: usize) -> Result<Self, Error> {
        DyckWords::with_semilength(inner_nodes).map(Self)
    }
}

impl Distribution<BinaryTree> for BinaryTrees {
    fn sample<R: Rng + ?Sized>(&self, rng: &mut R) -> BinaryTree {
        BinaryTree(self.0.sample(rng))
    }
}

impl Family for BinaryTrees {
    type Object = BinaryTree;

    fn size(&self) -> usize {
        self.0.size()
    }

    fn count(&self) -> BigUint {
        self.0.count()
    }

    fn iter(&self) -> impl Iterator<Item = BinaryTree> {
        self.0.iter().map(BinaryTree)
    }

    fn validate(&self, tree: &BinaryTree) -> Result<(), Invalid> {
        Invalid::check_equal("number of inner nodes", tree.inner_nodes(), self.size())?;
        self.0.validate(&tree.0)
    }

    #[inline]
    fn sample_into<R: Rng + ?Sized>(&self, rng: &mut R, tree: &mut BinaryTree) {
        self.0.sample_into(rng, &mut tree.0);
    }

    fn statistics(&self) -> Vec<Statistic<BinaryTree>> {
        let names = [("peaks", "left-leaves"), ("returns", "right-branch")];
        tree::statistics(self.0.statistics(), &names, BinaryTree::dyck_code)
    }

    fn shrink(&self, tree: &BinaryTree) -> Candidates<BinaryTree> {
        let smaller = tree::smaller(tree, BinaryTree::from_prefix_code);
        smaller.filter_map(|nodes, tree| Some((nodes / 2, tree)))
    }

    fn memory(&self) -> u64 {
        self.0.memory()
    }
}

impl Methods for BinaryTrees {
    type Method = DyckMethod;

    const METHODS: &'static [(&'static str, DyckMethod)] = DyckWords::METHODS;

    fn using(self, method: DyckMethod) -> Result<Self, Error> {
        self.0.using(method).map(Self)
    }
}

impl Ranked for BinaryTrees {
    fn rank(&self, tree: &BinaryTree) -> Result<BigUint, Error> {
        // Checked here too, so that a refusal speaks of the tree and not of its code.
        self.validate(tree)?;
        self.0.rank(&tree.0)
    }

    fn unrank(&self, rank: &BigUint) -> Result<BinaryTree, Error> {
        self.0.unrank(rank).map(BinaryTree)
    }
}
