//! Trees: counted, listed, drawn uniformly in linear time, and coded.
//!
//! ```
//! use bijecta_trees::{Distribution, PlaneTrees, Stream, Tree};
//!
//! let trees = PlaneTrees::with_nodes_and_arities(1000, [0, 2, 3])?;
//! let tree = trees.sample(&mut Stream::new(1, 0));
//! let links = tree.links();
//! assert!(links.children(0).iter().all(|&child| links.depth(child) == 1));
//! # Ok::<(), bijecta_trees::Error>(())
//! ```
//!
//! An ordered tree is stored as a word of a few bits per node, and [`Tree`] reads any of them. Nodes are
//! numbered in preorder, from the root 0. A tree prints as the *degrees* of its nodes, their
//! numbers of children, in that order: `2 1 0 0`. It parses from those, or from nested brackets
//! such as `[[[]], []]`, where a dot is a leaf too.
//!
//! The unordered trees are [`RootedTree`] and [`FreeTree`], which have no labels and are read as a
//! [`Tree`] too, and [`LabelledTree`] and [`PhylogeneticTree`], which are read as a [`TreeGraph`].
//! [`GaltonWatsonTrees`] gives the nodes of plane trees weights.
//!
//! # Features
//!
//! - `petgraph`: converts trees to graphs.
//! - `serde`: serialises each tree as its text form.

mod ans;
mod binary;
mod degree_code;
mod descent;
mod export;
mod galton_watson;
#[doc(hidden)]
pub mod graphml;
mod links;
#[doc(hidden)]
pub mod newick;
mod node;
mod plane;
mod text;
mod tree;
mod unary_binary;
mod unordered;

pub use bijecta_core::{BigUint, Distribution, Error, Family, Invalid, Methods, Ranked, Stream};
pub use binary::{BinaryTree, BinaryTrees};
pub use degree_code::DegreeCode;
#[doc(hidden)]
pub use export::dot_escaped;
pub use galton_watson::{GaltonWatsonTrees, Offspring};
pub use links::Links;
pub use node::Node;
pub use plane::{PlaneTree, PlaneTrees};
pub use tree::Tree;
pub use unary_binary::{UnaryBinaryTree, UnaryBinaryTrees};
pub use unordered::MAX_VERTICES;
pub use unordered::graph::{Outline, TreeGraph};
pub use unordered::labelled::family::LabelledTrees;
pub use unordered::labelled::{LabelledTree, PruferCode};
pub use unordered::phylogenetic::PhylogeneticTree;
pub use unordered::phylogenetic::family::PhylogeneticTrees;
pub use unordered::phylogenetic::taxa::Taxa;
pub use unordered::unlabelled::families::{FreeTrees, RootedTrees};
pub use unordered::unlabelled::{FreeTree, RootedTree};
