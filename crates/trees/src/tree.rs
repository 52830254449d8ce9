//! What can be read from any tree, given its degrees in preorder.

use std::fmt::{self, Display};

use bijecta_core::shrink::Candidates;
use bijecta_core::{Invalid, Statistic, histogram, text};
use bijecta_words::LukasiewiczWord;

use crate::descent::{Depths, depths, descend};
use crate::{Links, Node, export, graphml};

/// A rooted ordered tree whose nodes are numbered in preorder.
///
/// A type of your own may implement it. Degrees that form no tree make the provided methods
/// panic or give nonsense.
///
/// Every provided method takes linear time and none recurses, so trees may be of any depth.
pub trait Tree {
    /// The number of children of each node, in preorder: the prefix code of the tree.
    fn degrees(&self) -> impl ExactSizeIterator<Item = usize> + Clone;

    /// The number of nodes, leaves included.
    fn node_count(&self) -> usize {
        self.degrees().len()
    }

    /// The nodes in preorder, with space for one path only.
    fn nodes(&self) -> impl ExactSizeIterator<Item = Node> {
        let nodes = descend(self.degrees(), (0, 0), |node, (_, depth)| (node, depth + 1));
        nodes.enumerate().map(|(index, (degree, (parent, depth)))| Node {
            index,
            parent: (index > 0).then_some(parent),
            depth,
            degree,
        })
    }

    /// The pairs `(parent, child)`, in preorder of the child.
    fn edges(&self) -> impl Iterator<Item = (usize, usize)> {
        self.nodes().filter_map(|node| Some((node.parent?, node.index)))
    }

    /// Tables that give the parent, children and depth of any node in constant time.
    fn links(&self) -> Links {
        Links::new(self.nodes())
    }

    /// The number of nodes without children.
    fn leaves(&self) -> usize {
        self.degrees().filter(|&degree| degree == 0).count()
    }

    /// The greatest depth; a single node has height 0.
    fn height(&self) -> usize {
        Depths::of(self.degrees()).height
    }

    /// The sum of the depths of all nodes.
    fn path_length(&self) -> u128 {
        Depths::of(self.degrees()).path_length
    }

    /// The number of nodes at each depth, from 0 to the height.
    fn level_widths(&self) -> Vec<u64> {
        histogram(depths(self.degrees()).map(|(_, depth)| depth))
    }

    /// For each node, the inverse of its mean distance to the others; 0 if there is no other.
    fn closeness(&self) -> Vec<f64> {
        let parents = Vec::from_iter(self.nodes().map(|node| node.parent.unwrap_or(0)));
        let n = parents.len();
        // First the sizes of the subtrees, which are whole numbers and so exact.
        let mut sums = vec![1.0; n];
        for node in (1..n).rev() {
            sums[parents[node]] += sums[node];
        }
        // Then the sums of the distances: a step to a child nears its subtree, and leaves the rest.
        sums[0] = self.path_length() as f64;
        for node in 1..n {
            sums[node] = sums[parents[node]] + n as f64 - 2.0 * sums[node];
        }
        sums.into_iter().map(|sum| (n - 1) as f64 / sum.max(1.0)).collect()
    }

    /// The Newick form, with each leaf named by its number: `((2),3);`.
    fn newick(&self) -> impl Display {
        fmt::from_fn(|f| export::newick(f, self.degrees()))
    }

    /// A Graphviz graph that keeps the order of the children, with a final newline.
    fn dot(&self) -> impl Display {
        fmt::from_fn(|f| export::dot(f, self.degrees()))
    }

    /// One line `parent child` for each edge.
    fn edge_list(&self) -> impl Display {
        fmt::from_fn(|f| text::print(f, |out| export::edges(out, self.degrees(), [" ", "\n"])))
    }

    /// A GraphML document. Each node has the attributes `degree`, which counts its parent too,
    /// `distance` from the root and [`closeness`](Self::closeness), and `x`, `y` and `z` if there
    /// are `positions`.
    ///
    /// # Panics
    ///
    /// If there are positions, but not one for each node.
    fn graphml(&self, positions: Option<&[[f64; 3]]>) -> impl Display {
        let nodes = self.degrees().len();
        assert!(positions.is_none_or(|all| all.len() == nodes), "give each node one position");
        fmt::from_fn(move |f| {
            let vertex = |(node, closeness): (Node, f64)| graphml::Vertex {
                degree: node.degree + usize::from(node.parent.is_some()),
                distance: node.depth,
                closeness,
            };
            let vertices = self.nodes().zip(self.closeness()).map(vertex);
            graphml::write(f, vertices, positions, self.edges())
        })
    }

    /// The graph with an edge from each parent to each child, and the same node numbers.
    ///
    /// # Panics
    ///
    /// If the nodes cannot be numbered with 32 bits.
    #[cfg(feature = "petgraph")]
    fn to_petgraph(&self) -> petgraph::graph::DiGraph<(), ()> {
        let nodes = self.degrees().len();
        let mut graph = petgraph::Graph::with_capacity(nodes, nodes);
        for node in self.nodes() {
            let child = graph.add_node(());
            if let Some(parent) = node.parent {
                graph.add_edge(petgraph::graph::NodeIndex::new(parent), child, ());
            }
        }
        graph
    }
}

/// The word of `degrees`, which need not be readable twice.
pub(crate) fn prefix_code(
    degrees: impl IntoIterator<Item = usize>,
) -> Result<LukasiewiczWord, Invalid> {
    LukasiewiczWord::from_degrees(Vec::from_iter(degrees).iter().copied())
}

/// The cuts of `tree` as a plane tree that `from_code` accepts, with their numbers of nodes.
pub(crate) fn smaller<T: Tree + 'static>(
    tree: &T,
    from_code: fn(&LukasiewiczWord) -> Result<T, Invalid>,
) -> Candidates<T> {
    let code = prefix_code(tree.degrees()).expect("the degrees form a tree");
    code.shrink().filter_map(move |nodes, code| Some((nodes, from_code(&code).ok()?)))
}

/// The statistics of a family of trees: those of its code that `names` lists as (name on the
/// code, name on the tree), then the height and the path length.
pub(crate) fn statistics<Code: 'static, T: Tree + 'static>(
    of_code: Vec<Statistic<Code>>,
    names: &[(&str, &str)],
    code: fn(&T) -> &Code,
) -> Vec<Statistic<T>> {
    let carried = of_code.into_iter().filter_map(|statistic| {
        let (_, name) = names.iter().find(|(name, _)| *name == statistic.name())?;
        Some(statistic.renamed(*name).via(code))
    });
    let of_depths = |name, read: fn(&Depths) -> f64| {
        Statistic::sharing(name, move |tree: &T, findings| {
            read(&findings.about(tree, |_| Depths::of(tree.degrees())))
        })
    };
    let height = of_depths("height", |depths| depths.height as f64);
    let path_length = of_depths("path-length", |depths| depths.path_length as f64);
    carried.chain([height, path_length]).collect()
}
