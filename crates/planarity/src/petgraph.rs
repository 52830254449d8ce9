//! The test and the embedding for petgraph's graphs, such as `Graph`, `StableGraph` and `GraphMap`.
//!
//! Directions and weights play no part, so two opposite arcs are a double edge.
//!
//! ```
//! use bijecta_planarity::petgraph::{embed, is_planar};
//! use petgraph::graphmap::UnGraphMap;
//!
//! let mut graph = UnGraphMap::<_, ()>::from_edges([('a', 'b'), ('b', 'c'), ('c', 'a')]);
//! let embedding = embed(&graph).unwrap();
//! assert_eq!((embedding.map().face_count(), embedding.vertices()), (2, &['a', 'b', 'c'][..]));
//!
//! graph.add_node('d');
//! assert!(is_planar(&graph) && embed(&graph).is_err());
//! ```

use petgraph::visit::{EdgeRef, GraphBase, IntoEdgeReferences, IntoNodeIdentifiers, NodeIndexable};

use crate::{Embedding, Error};

type Node<G> = <G as GraphBase>::NodeId;
type Edge<G> = <G as GraphBase>::EdgeId;

/// Embeds a `graph`. The tables and the proof hold its own identifiers, and the edges of the map
/// are in the order of its `edge_references`. Linear time and memory.
///
/// # Errors
///
/// As for [`crate::embed`].
#[allow(clippy::type_complexity)]
pub fn embed<G>(graph: G) -> Result<Embedding<Node<G>, Edge<G>>, Error<Node<G>, Edge<G>>>
where
    G: IntoEdgeReferences + IntoNodeIdentifiers + NodeIndexable,
{
    // The indices of a graph from which nodes were removed may have gaps.
    let nodes: Vec<Node<G>> = graph.node_identifiers().collect();
    let mut numbers = vec![usize::MAX; graph.node_bound()];
    for (number, &node) in nodes.iter().enumerate() {
        numbers[graph.to_index(node)] = number;
    }
    let edges: Vec<Edge<G>> = graph.edge_references().map(|edge| edge.id()).collect();
    match crate::embed(nodes.len(), ends(graph).map(|(from, to)| (numbers[from], numbers[to]))) {
        Ok(Embedding { map, vertices, .. }) => {
            Ok(Embedding { map, vertices: vertices.iter().map(|&v| nodes[v]).collect(), edges })
        }
        Err(Error::NotPlanar(proof)) => {
            Err(Error::NotPlanar(proof.renamed(|&v| nodes[v], |&e| edges[e])))
        }
        Err(Error::Disconnected { components }) => Err(Error::Disconnected { components }),
        Err(Error::Invalid(reason)) => Err(Error::Invalid(reason)),
        Err(Error::TooLarge(reason)) => Err(Error::TooLarge(reason)),
    }
}

/// Whether a `graph` is planar. It need not be connected. Linear time and memory.
///
/// # Panics
///
/// As [`crate::is_planar`] does.
pub fn is_planar<G: IntoEdgeReferences + NodeIndexable>(graph: G) -> bool {
    crate::is_planar(ends(graph))
}

fn ends<G: IntoEdgeReferences + NodeIndexable>(graph: G) -> impl Iterator<Item = (usize, usize)> {
    let indices =
        move |edge: G::EdgeRef| (graph.to_index(edge.source()), graph.to_index(edge.target()));
    graph.edge_references().map(indices)
}
