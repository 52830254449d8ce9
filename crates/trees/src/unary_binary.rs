//! Unary-binary trees: a node has at most two children.

use std::fmt;
use std::str::FromStr;

use bijecta_core::shrink::Candidates;
use bijecta_core::{
    BigUint, Distribution, Error, Family, Invalid, MAX_SIZE, Methods, Ranked, Rng, Statistic,
    serde_as_text,
};
use bijecta_words::{
    LukasiewiczWord, MotzkinMethod, MotzkinStep, MotzkinWalk, MotzkinWord, MotzkinWords,
};

use crate::{Tree, text, tree};

/// A tree whose nodes have 0, 1 or 2 children.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct UnaryBinaryTree(MotzkinWord);

impl UnaryBinaryTree {
    /// The tree with these [`degrees`](Tree::degrees), in preorder.
    ///
    /// # Errors
    ///
    /// If they form no tree, or one is not 0, 1 or 2.
    pub fn from_degrees(degrees: impl IntoIterator<Item = usize>) -> Result<Self, Invalid> {
        Self::from_prefix_code(&tree::prefix_code(degrees)?)
    }

    fn from_prefix_code(code: &LukasiewiczWord) -> Result<Self, Invalid> {
        let step = |degree| match degree {
            0 => Ok(MotzkinStep::Down),
            1 => Ok(MotzkinStep::Flat(0)),
            2 => Ok(MotzkinStep::Up),
            _ => Err(Invalid::new(format!("a node has degree {degree}, not 0, 1 or 2"))),
        };
        let walk: Result<MotzkinWalk, _> =
            code.degrees().take(code.node_count() - 1).map(step).collect();
        walk?.try_into().map(Self)
    }

    /// The tree with this [Motzkin code](Self::motzkin_code).
    ///
    /// # Errors
    ///
    /// If the word has flat letters other than `x`.
    pub fn from_motzkin_code(code: MotzkinWord) -> Result<Self, Invalid> {
        if code.colors().digits() > 0 {
            return Err(Invalid::new("the code of a tree has no flat letter but x"));
        }
        Ok(Self(code))
    }

    /// In preorder, `u`, `x` or `d` for each node of degree 2, 1 or 0, without the last leaf.
    pub fn motzkin_code(&self) -> &MotzkinWord {
        &self.0
    }
}

impl Tree for UnaryBinaryTree {
    fn degrees(&self) -> impl ExactSizeIterator<Item = usize> + Clone {
        let (flats, slopes) = (self.0.flats(), self.0.slopes().bits());
        let (mut flat_block, mut slope_block, mut slopes_read) = (0, 0, 0);
        // The zeros past the ends of both words are the last leaf.
        (0..flats.len() + 1).map(move |node| {
            if node % 64 == 0 {
                (flat_block, slope_block) = (flats.block_at(node), slopes.block_at(slopes_read));
                slopes_read += flat_block.count_zeros() as usize;
            }
            let (is_flat, is_slope) = (flat_block & 1, !flat_block & 1);
            let degree = is_flat + 2 * (slope_block & is_slope);
            (flat_block, slope_block) = (flat_block >> 1, slope_block >> is_slope);
            degree as usize
        })
    }

    fn leaves(&self) -> usize {
        self.0.slopes().len() / 2 + 1
    }
}

impl fmt::Display for UnaryBinaryTree {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        text::write_small_degrees(f, self.0.len() + 1, [self.0.flats(), &self.0.ups()])
    }
}

impl FromStr for UnaryBinaryTree {
    type Err = Invalid;

    fn from_str(text: &str) -> Result<Self, Invalid> {
        Self::from_prefix_code(&text::parse(text)?)
    }
}

serde_as_text!(UnaryBinaryTree, "degrees");

/// The [`UnaryBinaryTree`]s with n nodes, drawn as the [`MotzkinWords`] of length n − 1.
///
/// ```
/// use bijecta_trees::{Family, UnaryBinaryTrees};
///
/// let trees = UnaryBinaryTrees::with_nodes(4)?;
/// let texts: Vec<String> = trees.iter().map(|tree| tree.to_string()).collect();
/// assert_eq!(texts, ["2 0 1 0", "2 1 0 0", "1 2 0 0", "1 1 1 0"]);
/// # Ok::<(), bijecta_trees::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct UnaryBinaryTrees(MotzkinWords);

impl UnaryBinaryTrees {
    /// The trees with `nodes` nodes, leaves included.
    ///
    /// # Errors
    ///
    /// If `nodes` is 0 or exceeds [`MAX_SIZE`].
    pub fn with_nodes(nodes: usize) -> Result<Self, Error> {
        Error::check_limit("size", nodes, MAX_SIZE)?;
        let no_root = || Error::empty("a tree has at least one node", "size", [1]);
        MotzkinWords::with_length(nodes.checked_sub(1).ok_or_else(no_root)?).map(Self)
    }
}

impl Distribution<UnaryBinaryTree> for UnaryBinaryTrees {
    fn sample<R: Rng + ?Sized>(&self, rng: &mut R) -> UnaryBinaryTree {
        UnaryBinaryTree(self.0.sample(rng))
    }
}

impl Family for UnaryBinaryTrees {
    type Object = UnaryBinaryTree;

    fn size(&self) -> usize {
        self.0.size() + 1
    }

    fn count(&self) -> BigUint {
        self.0.count()
    }

    fn iter(&self) -> impl Iterator<Item = UnaryBinaryTree> {
        self.0.iter().map(UnaryBinaryTree)
    }

    fn validate(&self, tree: &UnaryBinaryTree) -> Result<(), Invalid> {
        Invalid::check_equal("number of nodes", tree.degrees().len(), self.size())?;
        self.0.validate(&tree.0)
    }

    #[inline]
    fn sample_into<R: Rng + ?Sized>(&self, rng: &mut R, tree: &mut UnaryBinaryTree) {
        self.0.sample_into(rng, &mut tree.0);
    }

    fn statistics(&self) -> Vec<Statistic<UnaryBinaryTree>> {
        let names = [("flats", "unary-nodes"), ("peaks", "left-leaves")];
        let mut all = tree::statistics(self.0.statistics(), &names, UnaryBinaryTree::motzkin_code);
        all.push(Statistic::new("leaves", |tree: &UnaryBinaryTree| tree.leaves() as f64));
        all
    }

    fn shrink(&self, tree: &UnaryBinaryTree) -> Candidates<UnaryBinaryTree> {
        tree::smaller(tree, UnaryBinaryTree::from_prefix_code)
    }

    fn memory(&self) -> u64 {
        self.0.memory()
    }

    fn check_count(&self) -> Result<(), Error> {
        self.0.check_count()
    }
}

impl Methods for UnaryBinaryTrees {
    type Method = MotzkinMethod;

    const METHODS: &'static [(&'static str, MotzkinMethod)] = MotzkinWords::METHODS;

    fn using(self, method: MotzkinMethod) -> Result<Self, Error> {
        self.0.using(method).map(Self)
    }
}

impl Ranked for UnaryBinaryTrees {
    fn rank(&self, tree: &UnaryBinaryTree) -> Result<BigUint, Error> {
        // Checked here too, so that a refusal speaks of the tree and not of its code.
        self.validate(tree)?;
        self.0.rank(&tree.0)
    }

    fn unrank(&self, rank: &BigUint) -> Result<UnaryBinaryTree, Error> {
        self.0.unrank(rank).map(UnaryBinaryTree)
    }
}
