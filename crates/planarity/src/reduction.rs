//! Cutting a subgraph of a few long paths down to a subdivision of K5 or K3,3.
//!
//! With each path as one edge, the subgraph has a bounded size. So it costs constant time to leave
//! out each path in turn, and to test the rest again. What remains is minimal among the graphs that
//! are not planar, and Kuratowski's theorem says what it is.

use crate::addition::Addition;
use crate::forest::Forest;
use crate::graph::{Adjacency, Graph};
use crate::kuratowski::{Kuratowski, Path};

/// A Kuratowski subgraph among the edges of a `sketch` that is not planar.
pub fn reduce(graph: &Graph, sketch: &[u32]) -> Kuratowski {
    let mut paths = paths_of(graph, &without_trees(graph, sketch));
    // Longest first, in the hope of a short proof.
    paths.sort_by_key(|path| path.edges.len());
    for doubted in (0..paths.len()).rev() {
        let path = paths.remove(doubted);
        let (rest, _) = Graph::of_names(paths.iter().flat_map(|path| path.ends().map(|&end| end)));
        if Addition::new(&Forest::of(&rest)).run().is_ok() {
            paths.push(path);
        }
    }
    let edges = paths.iter().flat_map(|path| &path.edges).map(|&edge| edge as u32);
    Kuratowski::of_paths(paths_of(graph, &Vec::from_iter(edges)))
}

/// What is left of the `edges` when vertices of degree 1 are removed for as long as there are any.
fn without_trees(graph: &Graph, edges: &[u32]) -> Vec<u32> {
    // The exclusive or of the edges at a vertex is its last edge, once it has no other.
    let (mut degrees, mut sums) = (vec![0_u32; graph.vertices], vec![0; graph.vertices]);
    for &edge in edges {
        for end in graph.ends(edge) {
            degrees[end as usize] += 1;
            sums[end as usize] ^= edge;
        }
    }
    for mut leaf in 0..graph.vertices {
        while degrees[leaf] == 1 {
            let edge = sums[leaf];
            let [a, b] = graph.ends(edge).map(|end| end as usize);
            for end in [a, b] {
                degrees[end] -= 1;
                sums[end] ^= edge;
            }
            leaf = if leaf == a { b } else { a };
        }
    }
    let is_left = |&edge: &u32| graph.ends(edge).iter().all(|&end| degrees[end as usize] > 0);
    edges.iter().copied().filter(is_left).collect()
}

/// The paths into which the vertices of degree 3 or more cut some `edges` that have no vertex of
/// degree 1. Each starts at its lesser end.
fn paths_of(graph: &Graph, edges: &[u32]) -> Vec<Path> {
    let adjacency = Adjacency::of(&graph.subgraph(edges));
    let (mut paths, mut is_used) = (Vec::new(), vec![false; edges.len()]);
    for start in (0..graph.vertices as u32).filter(|&vertex| adjacency.exits(vertex).len() > 2) {
        for mut exit in adjacency.exits(start).iter().copied() {
            if is_used[exit.dart as usize / 2] {
                continue;
            }
            let mut path = Path { vertices: vec![start as usize], edges: Vec::new() };
            loop {
                is_used[exit.dart as usize / 2] = true;
                path.edges.push(edges[exit.dart as usize / 2] as usize);
                path.vertices.push(exit.head as usize);
                let &[one, other] = adjacency.exits(exit.head) else { break };
                exit = if one.dart == exit.dart ^ 1 { other } else { one };
            }
            paths.push(path);
        }
    }
    paths
}
