//! Writing a tree whose vertices have numbers of their own.

use std::fmt::{self, Display, Write};

use bijecta_core::text;

use super::search::Search;
use crate::export::dot_escaped;
use crate::{Tree, graphml, newick};

/// A [`LabelledTree`](crate::LabelledTree) or a [`PhylogeneticTree`](crate::PhylogeneticTree) as a
/// graph on the vertices from 0. Every form that it takes keeps their numbers.
///
/// It hangs from a [`root`](Self::root) even if the tree has none. Every method takes linear time.
#[derive(Clone, Copy, Debug)]
pub struct TreeGraph<'a> {
    pub(super) parents: &'a [u32],
    pub(super) root: usize,
    pub(super) is_rooted: bool,
    /// The vertices below this number are labels. The others are numbered only to be told apart.
    pub(super) labels: usize,
    /// One for each label, or none.
    pub(super) names: &'a [String],
}

impl<'a> TreeGraph<'a> {
    /// The parent of each vertex. The root is its own.
    pub fn parents(self) -> &'a [u32] {
        self.parents
    }

    /// The vertex from which the others hang.
    pub fn root(self) -> usize {
        self.root
    }

    /// The name or the number of a `vertex`, if it has a label.
    pub fn label(self, vertex: usize) -> Option<String> {
        let name = || self.names.get(vertex).cloned().unwrap_or_else(|| vertex.to_string());
        (vertex < self.labels).then(name)
    }

    /// The pairs `(parent, child)`, in increasing order of the child.
    pub fn edges(self) -> impl Iterator<Item = (usize, usize)> + Clone {
        let children = (0..self.root).chain(self.root + 1..self.parents.len());
        children.map(move |child| (self.parents[child] as usize, child))
    }

    /// The distance from the root to each vertex.
    pub fn distances(self) -> Vec<u32> {
        let (search, mut distances) = (self.search(), vec![0; self.parents.len()]);
        for (depth, level) in (0..).zip(search.levels()) {
            for &vertex in &search.vertices[level] {
                distances[vertex as usize] = depth;
            }
        }
        distances
    }

    pub(super) fn search(self) -> Search {
        Search::new(self.parents, self.root)
    }

    /// The plane tree in which siblings are in increasing order.
    pub fn outline(self) -> Outline {
        let search = self.search();
        let numbers = search.preorder(|place| place);
        Outline {
            degrees: search.sorted_by(&numbers, |place| search.children(place).len() as u32),
            vertices: search.sorted_by(&numbers, |place| search.vertices[place]),
        }
    }

    /// The Newick form, with every label: `((2)1,3)0;`.
    pub fn newick(self) -> impl Display {
        fmt::from_fn(move |f| {
            let Outline { degrees, vertices } = self.outline();
            let nodes = vertices.into_iter().zip(degrees);
            newick::write(f, nodes, |text, vertex| self.write_label(text, vertex))
        })
    }

    fn write_label(self, text: &mut String, vertex: usize) -> fmt::Result {
        match self.names.get(vertex) {
            Some(name) => text.write_str(&newick::quoted(name)),
            None if vertex < self.labels => write!(text, "{vertex}"),
            None => Ok(()),
        }
    }

    /// A Graphviz graph, directed if the tree is rooted, with a final newline.
    pub fn dot(self) -> impl Display {
        let (keyword, edge) = if self.is_rooted { ("digraph", "->") } else { ("graph", "--") };
        fmt::from_fn(move |f| {
            writeln!(f, "{keyword} tree {{")?;
            for vertex in 0..self.labels {
                match self.names.get(vertex) {
                    Some(name) => writeln!(f, "  {vertex} [label=\"{}\"];", dot_escaped(name))?,
                    None => writeln!(f, "  {vertex};")?,
                }
            }
            if self.labels < self.parents.len() {
                // This applies to the vertices that are still to come, which have no label.
                writeln!(f, "  node [shape=point];")?;
            }
            for (parent, child) in self.edges() {
                writeln!(f, "  {parent} {edge} {child};")?;
            }
            f.write_str("}\n")
        })
    }

    /// One line `parent child` for each edge.
    pub fn edge_list(self) -> impl Display {
        fmt::from_fn(move |f| text::print(f, |out| out.numbers(self.ends(), [" ", "\n"])))
    }

    /// The two ends of each edge in turn.
    pub(super) fn ends(self) -> impl Iterator<Item = usize> {
        self.edges().flat_map(<[usize; 2]>::from)
    }

    /// A GraphML document, with the attributes of [`Tree::graphml`], and `name` if there are names.
    ///
    /// # Panics
    ///
    /// When it is written, if there are `positions` and a vertex has none.
    pub fn graphml(self, positions: Option<&'a [[f64; 3]]>) -> impl Display {
        fmt::from_fn(move |f| {
            let outline = self.outline();
            let unknown = graphml::Vertex { degree: 0, distance: 0, closeness: 0.0 };
            let mut vertices = vec![unknown; self.parents.len()];
            for (node, closeness) in outline.nodes().zip(outline.closeness()) {
                let degree = node.degree + usize::from(node.parent.is_some());
                vertices[outline.vertices[node.index] as usize] =
                    graphml::Vertex { degree, distance: node.depth, closeness };
            }
            graphml::write_named(f, vertices.into_iter(), self.names, positions, self.edges())
        })
    }

    /// The graph with the same vertex numbers. If it is directed, edges go from parent to child.
    #[cfg(feature = "petgraph")]
    pub fn to_petgraph<Ty: petgraph::EdgeType>(self) -> petgraph::Graph<(), (), Ty> {
        let mut graph = petgraph::Graph::with_capacity(self.parents.len(), self.parents.len());
        for _ in self.parents {
            graph.add_node(());
        }
        graph.extend_with_edges(self.edges().map(|(parent, child)| (parent as u32, child as u32)));
        graph
    }
}

/// A [`TreeGraph`] as a plane [`Tree`], which numbers the same vertices in preorder.
#[derive(Clone, Debug)]
pub struct Outline {
    degrees: Vec<u32>,
    vertices: Vec<u32>,
}

impl Outline {
    /// The vertex of the graph that each node is.
    pub fn vertices(&self) -> &[u32] {
        &self.vertices
    }
}

impl Tree for Outline {
    fn degrees(&self) -> impl ExactSizeIterator<Item = usize> + Clone {
        self.degrees.iter().map(|&degree| degree as usize)
    }
}
