//! What a walk through a tree knows of each node.

/// A node of a [`Tree`](crate::Tree).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Node {
    /// Its number in preorder.
    pub index: usize,
    /// The number of its parent, unless it is the root.
    pub parent: Option<usize>,
    /// Its distance from the root.
    pub depth: usize,
    /// Its number of children.
    pub degree: usize,
}
