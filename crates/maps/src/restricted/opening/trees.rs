//! The trees behind the restricted maps, as objects of their own.

use std::fmt;
use std::str::FromStr;

use bijecta_core::{Invalid, serde_as_text};
use bijecta_trees::{PlaneTree, Tree};

use super::planted::{Place, Planted, Species};

/// Declares the public type of the trees of one species.
macro_rules! tree_type {
    ($(#[$about:meta])* $name:ident: $arity:literal children, marks below $base:literal on $place:ident) => {
        $(#[$about])*
        ///
        /// It hangs from one more leaf, the *root leaf*. The text form is the shape in preorder,
        /// with 1 for a node and 0 for a leaf, and then any marks after a space.
        #[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
        pub struct $name(pub(super) Planted);

        impl $name {
            pub(super) const SPECIES: Species =
                Species { arity: $arity, base: $base, marks_on: Place::$place };

            /// The tree with this [`shape`](Self::shape) and these [`marks`](Self::marks). Linear
            /// time.
            ///
            /// # Errors
            ///
            /// If a node has the wrong number of children, or the marks are too many, too few or
            /// too large.
            pub fn new(shape: &impl Tree, marks: Vec<u8>) -> Result<Self, Invalid> {
                Self::SPECIES.tree_with_degrees(shape.degrees(), marks).map(Self)
            }

            /// The tree without its marks and its root leaf. Linear time.
            pub fn shape(&self) -> PlaneTree {
                PlaneTree::from_prefix_code(self.0.prefix_code($arity))
            }

            /// The marks, in preorder.
            pub fn marks(&self) -> &[u8] {
                &self.0.marks
            }

            /// The number of nodes that have children.
            pub fn inner_nodes(&self) -> usize {
                self.0.shape.len() / $arity
            }
        }

        impl fmt::Display for $name {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                self.0.fmt(f)
            }
        }

        impl FromStr for $name {
            type Err = Invalid;

            fn from_str(text: &str) -> Result<Self, Invalid> {
                Self::SPECIES.parse(text).map(Self)
            }
        }

        serde_as_text!($name);
    };
}

tree_type! {
    /// A binary tree with a mark 0 or 1 on each edge between two nodes, such as `11000 0`.
    ///
    /// It closes into [bicubic](crate::bicubic_closure), [Eulerian](crate::eulerian_closure) and
    /// [simple](crate::simple_map_closure) maps.
    OrientedBinaryTree: 2 children, marks below 2 on InnerEdges
}

tree_type! {
    /// A binary tree whose nodes are black and white by turns, such as `11000 0`. Its one mark is
    /// the colour of the first node, 0 for black.
    ///
    /// It closes into a [polyhedron](crate::polyhedron_closure).
    BicolouredBinaryTree: 2 children, marks below 2 on Root
}

tree_type! {
    /// A tree in which each node has three children, such as `1000`. It has no marks.
    ///
    /// It closes into a [4-connected triangulation](crate::four_connected_closure).
    TernaryTree: 3 children, marks below 2 on Nothing
}

tree_type! {
    /// A ternary tree with one mark, a colour: 0 for black or 1 for white, such as `1000 1`.
    ///
    /// It closes into a [nonseparable map](crate::nonseparable_closure).
    BicolouredTernaryTree: 3 children, marks below 2 on Root
}

tree_type! {
    /// A ternary tree with each node split in two, such as `1000 0`. The mark of a node is 0 if its
    /// first two children stay together, and 1 if its last two do.
    ///
    /// It closes into a [bridgeless cubic map](crate::bridgeless_cubic_closure).
    SplitTernaryTree: 3 children, marks below 2 on Nodes
}

tree_type! {
    /// A ternary tree with two buds on each edge between two nodes, such as `1100000 0`. The mark
    /// of an edge is the number of its buds that a walk round the tree meets on its way back.
    ///
    /// It closes into a [bipartite quartic map](crate::bipartite_quartic_closure).
    BuddedTernaryTree: 3 children, marks below 3 on InnerEdges
}
