//! Trees on labelled vertices, and Prüfer's code.

pub(crate) mod family;

use std::fmt;
use std::str::FromStr;

use bijecta_core::text::{self, quote};
use bijecta_core::{Invalid, serde_as_text};

use super::edges::{self, MAX_VERTICES};
use super::graph::TreeGraph;
use crate::{Tree, newick};

/// A tree on the vertices 0 to n − 1, with no root and no order among neighbours.
///
/// It prints as its edges, `0-1 3-2 0-3`, each with the end that is nearer to 0 first; a single
/// vertex is `0`. It also parses from `[(1, 2), (3, 4), (4, 1)]`, which counts from 1, and from
/// Newick in which every vertex is named.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct LabelledTree {
    /// The root is 0.
    parents: Vec<u32>,
}

impl LabelledTree {
    /// The tree with these `edges`, in any order and direction.
    ///
    /// # Errors
    ///
    /// If they are not those of a tree on the vertices from 0.
    pub fn from_edges(edges: &[[usize; 2]]) -> Result<Self, Invalid> {
        Ok(Self { parents: edges::parents(edges, 0)? })
    }

    /// The number of vertices.
    pub fn vertex_count(&self) -> usize {
        self.parents.len()
    }

    /// Its edges and its formats. It hangs from the vertex 0.
    pub fn graph(&self) -> TreeGraph<'_> {
        let labels = self.parents.len();
        TreeGraph { parents: &self.parents, root: 0, is_rooted: false, labels, names: &[] }
    }

    /// Prüfer's code: remove the least leaf and write down its neighbour, until one edge is left.
    ///
    /// # Errors
    ///
    /// If the tree has only one vertex.
    pub fn to_prufer_code(&self) -> Result<PruferCode, Invalid> {
        let last = self.parents.len() - 1;
        if last == 0 {
            return Err(Invalid::new("a single vertex has no Prüfer code"));
        }
        let (mut parents, mut code) = (self.parents.clone(), Vec::with_capacity(last));
        edges::reroot(&mut parents, last);
        prune(&parents[..last], |leaf| {
            code.push(parents[leaf]);
            parents[leaf]
        });
        code.pop();
        Ok(PruferCode(code))
    }

    /// The inverse of [`to_prufer_code`](Self::to_prufer_code).
    pub fn from_prufer_code(code: &PruferCode) -> Self {
        let last = code.0.len() as u32 + 1;
        let neighbours = [&code.0[..], &[last]].concat();
        let (mut parents, mut removed) = (vec![last; last as usize + 1], 0);
        prune(&neighbours, |leaf| {
            parents[leaf] = neighbours[removed];
            removed += 1;
            parents[leaf]
        });
        edges::reroot(&mut parents, 0);
        Self { parents }
    }
}

/// Removes the least leaf of a tree that hangs from its last vertex, until that one is left.
///
/// `parents` lists each vertex once for each of its children. `remove` gives the parent of a leaf.
fn prune(parents: &[u32], mut remove: impl FnMut(usize) -> u32) {
    let mut children = vec![0_u32; parents.len() + 1];
    for &parent in parents {
        children[parent as usize] += 1;
    }
    for reached in 0..parents.len() {
        // A new leaf that the scan has passed is the least.
        let mut leaf = reached;
        while leaf <= reached && children[leaf] == 0 {
            leaf = remove(leaf) as usize;
            children[leaf] -= 1;
        }
    }
}

impl fmt::Display for LabelledTree {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.parents.len() == 1 {
            return f.write_str("0");
        }
        text::print(f, |out| {
            out.numbers(self.graph().ends(), ["-", " "])?;
            out.take_back(1);
            Ok(())
        })
    }
}

impl FromStr for LabelledTree {
    type Err = Invalid;

    fn from_str(text: &str) -> Result<Self, Invalid> {
        let text = text.trim();
        let mut edges = if text.ends_with(';') { newick_edges(text)? } else { edges::parse(text)? };
        let ends = edges.as_flattened_mut();
        if !ends.contains(&0) {
            for end in ends.iter_mut() {
                *end -= 1;
            }
        }
        Self::from_edges(&edges)
    }
}

fn newick_edges(text: &str) -> Result<Vec<[usize; 2]>, Invalid> {
    let (shape, names) = newick::named(text)?;
    let number = |name: &String| {
        let refuse = |_| format!("a vertex is called {}; give each its number", quote(name));
        name.parse().map_err(refuse).map_err(Invalid::new)
    };
    let numbers = names.iter().map(number).collect::<Result<Vec<usize>, Invalid>>()?;
    Ok(shape.edges().map(|(parent, child)| [numbers[parent], numbers[child]]).collect())
}

serde_as_text!(LabelledTree, "edges");

/// A word of n − 2 letters from 0 to n − 1, which is the code of one [`LabelledTree`] on n vertices.
///
/// It prints as its letters: `3 0`.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct PruferCode(Vec<u32>);

impl PruferCode {
    /// The code with these `letters`.
    ///
    /// # Errors
    ///
    /// If one is not a vertex of the tree, or the tree is beyond [`MAX_VERTICES`].
    pub fn from_letters(letters: &[usize]) -> Result<Self, Invalid> {
        let last = letters.len() + 1;
        if last >= MAX_VERTICES {
            return Err(Invalid::new(format!("a tree has at most {MAX_VERTICES} vertices")));
        }
        if let Some(letter) = letters.iter().find(|&&letter| letter > last) {
            let reason = format!("a code of this length has the letters 0 to {last}, not {letter}");
            return Err(Invalid::new(reason));
        }
        Ok(Self(letters.iter().map(|&letter| letter as u32).collect()))
    }

    /// The letters.
    pub fn letters(&self) -> &[u32] {
        &self.0
    }
}

impl fmt::Display for PruferCode {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        text::write_numbers(f, self.0.iter().map(|&letter| letter as usize), b' ')
    }
}

impl FromStr for PruferCode {
    type Err = Invalid;

    fn from_str(text: &str) -> Result<Self, Invalid> {
        Self::from_letters(&text::parse_numbers(text)?)
    }
}

serde_as_text!(PruferCode, "letters");
