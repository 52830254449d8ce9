//! The trees that close into restricted maps.

use bijecta_maps::{
    BicolouredBinaryTree, BicolouredTernaryTree, BuddedTernaryTree, OrientedBinaryTree,
    SplitTernaryTree, TernaryTree,
};

use crate::forms::{Forms, Known};
use crate::notation::json_word;

macro_rules! known_as_words {
    ($($tree:ty: $noun:literal,)*) => {$(
        impl Known for $tree {
            fn forms() -> Forms<Self> {
                Forms::new($noun, json_word)
            }
        }
    )*};
}

known_as_words! {
    OrientedBinaryTree: "a binary tree with a mark on each inner edge",
    BicolouredBinaryTree: "a binary tree with a colour",
    TernaryTree: "a ternary tree",
    BicolouredTernaryTree: "a ternary tree with a colour",
    SplitTernaryTree: "a ternary tree with a mark on each node",
    BuddedTernaryTree: "a ternary tree with a mark on each inner edge",
}
