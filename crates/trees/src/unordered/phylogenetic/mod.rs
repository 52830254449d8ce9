//! Binary trees with labelled leaves.

pub(crate) mod family;
pub(crate) mod taxa;

use std::fmt;
use std::str::FromStr;

use bijecta_core::text::quote;
use bijecta_core::{Invalid, serde_as_text};

use self::taxa::Taxa;
use super::edges;
use super::graph::TreeGraph;
use crate::{PlaneTree, Tree, newick};

/// A tree with the leaves 0 to n − 1, and no order among neighbours. Every other vertex has three
/// neighbours, except that a root has two.
///
/// The inner vertices are numbered from n, in the order in which they appear as the leaves are
/// added in turn. An unrooted tree hangs from the neighbour of the leaf 0.
///
/// It prints in Newick form: `(1,(0,2));`, or `(0,1,2);` if it is unrooted. It parses from any
/// Newick form, without the lengths, and from a list of edges. Leaves that are named 0 to n − 1, or 1
/// to n, are those numbers. Other names become its [`Taxa`], in sorted order.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct PhylogeneticTree {
    parents: Vec<u32>,
    root: usize,
    taxa: Option<Taxa>,
}

impl PhylogeneticTree {
    /// The tree with these `edges`, in any order and direction. Its inner vertices are renumbered.
    ///
    /// # Errors
    ///
    /// If they are not those of such a tree on the vertices from 0, with its leaves first.
    pub fn from_edges(edges: &[[usize; 2]]) -> Result<Self, Invalid> {
        let degrees = edges::degrees(edges)?;
        let leaves = degrees.iter().filter(|&&degree| degree <= 1).count();
        let mut root = (edges.is_empty()).then_some(0);
        for (vertex, &degree) in degrees.iter().enumerate() {
            let fault = match degree {
                2.. if vertex < leaves => "is not a leaf; give the leaves the first numbers",
                2 if root.replace(vertex).is_some() => "is a second one with two neighbours",
                4.. => "has more than three neighbours, so the tree is not binary",
                _ => continue,
            };
            return Err(Invalid::new(format!("the vertex {vertex} {fault}")));
        }
        if let Some(root) = root {
            return Ok(Self::renumbered(&edges::parents(edges, root)?, root, leaves));
        }
        // An unrooted tree hangs from the other end of the edge at the leaf 0.
        let beside_0 = edges.iter().find(|edge| edge.contains(&0)).map(|edge| edge[0] + edge[1]);
        let Some(top) = beside_0.filter(|&top| top >= leaves) else {
            return Err(Invalid::new("the leaf 0 is joined to no inner vertex"));
        };
        Ok(Self::renumbered(&edges::parents(edges, top)?, top, leaves))
    }

    /// Numbers each inner vertex by the leaf whose way up first meets an earlier one's there.
    fn renumbered(parents: &[u32], root: usize, leaves: usize) -> Self {
        // The leaf 0 of an unrooted tree is the way out, and makes no inner vertex.
        let first = usize::from(parents.len().is_multiple_of(2));
        let mut numbers = Vec::from_iter(0..parents.len() as u32);
        let mut is_met = vec![false; parents.len()];
        for leaf in first..leaves {
            let mut vertex = leaf;
            while !std::mem::replace(&mut is_met[vertex], true) {
                vertex = parents[vertex] as usize;
            }
            if leaf > first {
                numbers[vertex] = (leaves + leaf - first - 1) as u32;
            }
        }
        let mut renumbered = vec![0; parents.len()];
        for (&number, &parent) in numbers.iter().zip(parents) {
            renumbered[number as usize] = numbers[parent as usize];
        }
        Self { parents: renumbered, root: numbers[root] as usize, taxa: None }
    }

    /// Reads Newick whose leaves have the names of `taxa`, or a list of edges.
    ///
    /// # Errors
    ///
    /// If it is no such tree, or a name is missing, unknown or repeated.
    pub fn parse_with(text: &str, taxa: &Taxa) -> Result<Self, Invalid> {
        if !is_newick(text) {
            return Self::from_edges(&edges::parse(text)?)?.named(taxa.clone());
        }
        let newick = Newick::read(text)?;
        Invalid::check_equal("number of leaves", newick.leaves.len(), taxa.names().len())?;
        newick.named(taxa.clone())
    }

    /// The same tree, with names for its leaves.
    ///
    /// # Errors
    ///
    /// Unless there is one for each.
    pub fn named(self, taxa: Taxa) -> Result<Self, Invalid> {
        Invalid::check_equal("number of leaves", self.leaves(), taxa.names().len())?;
        Ok(Self { taxa: Some(taxa), ..self })
    }

    /// The names of the leaves, if they have any.
    pub fn taxa(&self) -> Option<&Taxa> {
        self.taxa.as_ref()
    }

    /// The number of leaves.
    pub fn leaves(&self) -> usize {
        self.parents.len() / 2 + 1
    }

    /// Whether it has a root, and so 2n − 1 vertices and not 2n − 2.
    pub fn is_rooted(&self) -> bool {
        self.parents.len() % 2 == 1
    }

    /// Its edges and its formats.
    pub fn graph(&self) -> TreeGraph<'_> {
        TreeGraph {
            parents: &self.parents,
            root: self.root,
            is_rooted: self.is_rooted(),
            labels: self.leaves(),
            names: self.taxa.as_ref().map_or(&[], Taxa::names),
        }
    }

    /// The unrooted tree that has one more leaf, an *outgroup*, joined to the root.
    ///
    /// # Errors
    ///
    /// If the tree is unrooted or a single leaf, or has names.
    pub fn add_outgroup(&self) -> Result<Self, Invalid> {
        let n = self.leaves();
        if !self.is_rooted() || n == 1 || self.taxa.is_some() {
            return Err(Invalid::new("it is not a rooted tree with two or more numbered leaves"));
        }
        let moved = |vertex: usize| vertex + usize::from(vertex >= n);
        let edges = self.graph().edges().map(|(parent, child)| [moved(parent), moved(child)]);
        Self::from_edges(&Vec::from_iter(edges.chain([[moved(self.root), n]])))
    }

    /// The inverse of [`add_outgroup`](Self::add_outgroup): the last leaf marks the root.
    ///
    /// # Errors
    ///
    /// If the tree is rooted, or has names.
    pub fn remove_outgroup(&self) -> Result<Self, Invalid> {
        if self.is_rooted() || self.taxa.is_some() {
            return Err(Invalid::new("it is not an unrooted tree with numbered leaves"));
        }
        let outgroup = self.leaves() - 1;
        let moved = |vertex: usize| vertex - usize::from(vertex > outgroup);
        let kept = self.graph().edges().filter(|&(_, child)| child != outgroup);
        Self::from_edges(&Vec::from_iter(kept.map(|(parent, child)| [moved(parent), moved(child)])))
    }
}

fn is_newick(text: &str) -> bool {
    text.trim_end().ends_with(';') || text.trim_start().starts_with('(')
}

/// A binary tree as it was written.
struct Newick {
    shape: PlaneTree,
    /// The names of the leaves, from left to right.
    leaves: Vec<String>,
    /// Whether the comment `[&U]` says that its root with two children is only a way to write it.
    has_false_root: bool,
}

impl Newick {
    fn read(text: &str) -> Result<Self, Invalid> {
        let text = text.trim();
        let (shape, names) = newick::named(text)?;
        let mut leaves = Vec::new();
        for (node, (degree, name)) in shape.degrees().zip(names).enumerate() {
            match degree {
                0 => leaves.push(name),
                2 => {}
                3 if node == 0 => {}
                _ => return Err(Invalid::new(format!("a node has {degree} children, not 2"))),
            }
        }
        let is_marked = text.starts_with("[&U]") || text.starts_with("[&u]");
        let has_false_root = is_marked && shape.degrees().next() == Some(2);
        Ok(Self { shape, leaves, has_false_root })
    }

    fn named(&self, taxa: Taxa) -> Result<PhylogeneticTree, Invalid> {
        let numbers = self.leaves.iter().map(|name| taxa.leaf(name));
        self.numbered(&numbers.collect::<Result<Vec<_>, _>>()?)?.named(taxa)
    }

    /// The tree whose leaves have these `numbers`, each below their count.
    fn numbered(&self, numbers: &[usize]) -> Result<PhylogeneticTree, Invalid> {
        let mut is_used = vec![false; numbers.len()];
        for (&number, name) in numbers.iter().zip(&self.leaves) {
            if std::mem::replace(&mut is_used[number], true) {
                return Err(Invalid::new(format!("the leaf {} occurs twice", quote(name))));
            }
        }
        // The inner nodes take their numbers from the last, so that the root has the greatest.
        let root = self.shape.node_count() - 1;
        let (mut vertices, mut leaves) = (Vec::new(), 0);
        for (node, degree) in self.shape.degrees().enumerate() {
            vertices.push(if degree == 0 { numbers[leaves] } else { root - (node - leaves) });
            leaves += usize::from(degree == 0);
        }
        let mut edges = Vec::from_iter(self.shape.edges().map(|(a, b)| [vertices[a], vertices[b]]));
        if self.has_false_root {
            // The two edges of the root are one.
            let [_, first] = edges.swap_remove(0);
            let second = edges.iter_mut().find(|edge| edge[0] == root);
            second.expect("the root has two children")[0] = first;
        }
        PhylogeneticTree::from_edges(&edges)
    }
}

impl fmt::Display for PhylogeneticTree {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.graph().newick().fmt(f)
    }
}

impl FromStr for PhylogeneticTree {
    type Err = Invalid;

    fn from_str(text: &str) -> Result<Self, Invalid> {
        if !is_newick(text) {
            return Self::from_edges(&edges::parse(text)?);
        }
        let newick = Newick::read(text)?;
        let first = usize::from(!newick.leaves.iter().any(|name| name == "0"));
        let number = |name: &String| {
            let number = name.parse::<usize>().ok()?.checked_sub(first)?;
            (number < newick.leaves.len()).then_some(number)
        };
        if let Some(numbers) = newick.leaves.iter().map(number).collect::<Option<Vec<_>>>() {
            return newick.numbered(&numbers);
        }
        let mut names = newick.leaves.clone();
        names.sort_unstable();
        newick.named(Taxa::new(names)?)
    }
}

serde_as_text!(PhylogeneticTree, "edges");
