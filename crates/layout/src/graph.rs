//! A connected graph, as lists of neighbours.

use std::ops::Range;

use bijecta_core::{Error, Invalid};

pub(crate) const UNSET: u32 = u32::MAX;

/// A connected graph without loops or multiple edges.
#[derive(Clone, Debug)]
pub struct Graph {
    /// The neighbours of v are `neighbours[starts[v]..starts[v + 1]]`.
    pub(crate) starts: Vec<u32>,
    pub(crate) neighbours: Vec<u32>,
}

impl Graph {
    /// The graph with these `edges`, on the vertices from 0 to the greatest that they name. Loops
    /// and repeated edges are left out.
    ///
    /// # Errors
    ///
    /// If it is not connected, or has 2^31 edges or more.
    pub fn new(edges: &[[u32; 2]]) -> Result<Self, Error> {
        Error::check_limit("number of edges", edges.len(), i32::MAX as usize)?;
        let in_pieces = || Invalid::new("the graph is not connected").into();
        let last = edges.iter().flatten().max().map_or(0, |&vertex| vertex as usize);
        if last > edges.len() {
            return Err(in_pieces());
        }
        let darts = edges.iter().filter(|[a, b]| a != b).flat_map(|&[a, b]| [(a, b), (b, a)]);
        let (ends, heads) = grouped(last + 1, darts);
        let mut graph = Self { starts: vec![0], neighbours: Vec::with_capacity(heads.len()) };
        let mut last_met_from = vec![UNSET; last + 1];
        for (vertex, range) in (0..).zip(ends.windows(2)) {
            for &head in &heads[range[0] as usize..range[1] as usize] {
                if std::mem::replace(&mut last_met_from[head as usize], vertex) != vertex {
                    graph.neighbours.push(head);
                }
            }
            graph.starts.push(graph.neighbours.len() as u32);
        }
        if graph.distances_from(0).contains(&UNSET) { Err(in_pieces()) } else { Ok(graph) }
    }

    /// The number of vertices.
    pub fn vertex_count(&self) -> usize {
        self.starts.len() - 1
    }

    /// Where the neighbours of `vertex` lie among those of all vertices.
    #[inline(always)]
    pub(crate) fn darts(&self, vertex: usize) -> Range<usize> {
        self.starts[vertex] as usize..self.starts[vertex + 1] as usize
    }

    #[inline(always)]
    pub(crate) fn neighbours(&self, vertex: usize) -> &[u32] {
        &self.neighbours[self.darts(vertex)]
    }

    /// The number of edges on a shortest path from `source` to each vertex.
    #[doc(hidden)]
    pub fn distances_from(&self, source: usize) -> Vec<u32> {
        let mut distances = vec![UNSET; self.vertex_count()];
        distances[source] = 0;
        let (mut queue, mut turn) = (vec![source as u32], 0);
        while let Some(&vertex) = queue.get(turn) {
            for &neighbour in self.neighbours(vertex as usize) {
                if distances[neighbour as usize] == UNSET {
                    distances[neighbour as usize] = distances[vertex as usize] + 1;
                    queue.push(neighbour);
                }
            }
            turn += 1;
        }
        distances
    }
}

/// Counting sort of `(key, value)`: the values of key k are `values[starts[k]..starts[k + 1]]`.
pub(crate) fn grouped(
    keys: usize,
    pairs: impl Iterator<Item = (u32, u32)> + Clone,
) -> (Vec<u32>, Vec<u32>) {
    let mut starts = vec![0_u32; keys + 1];
    for (key, _) in pairs.clone() {
        starts[key as usize + 1] += 1;
    }
    for key in 0..keys {
        starts[key + 1] += starts[key];
    }
    let (mut free, mut values) = (starts.clone(), vec![0; starts[keys] as usize]);
    for (key, value) in pairs {
        values[free[key as usize] as usize] = value;
        free[key as usize] += 1;
    }
    (starts, values)
}
