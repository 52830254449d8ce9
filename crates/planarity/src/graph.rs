//! A graph as the table of the ends of its edges, and as lists of neighbours.

use std::collections::HashMap;

use bijecta_core::pages;

/// No vertex, edge or dart.
pub const NONE: u32 = u32::MAX;

/// A multigraph on the vertices `0..vertices`. Edge `e` has the darts `2e` and `2e + 1`.
pub struct Graph {
    pub vertices: usize,
    /// The vertex that each dart leaves.
    pub origins: Vec<u32>,
}

impl Graph {
    /// The graph whose darts leave the vertices with these `names`, numbered in order of
    /// appearance, and the name of each number.
    pub fn of_names(names: impl IntoIterator<Item = usize>) -> (Self, Vec<usize>) {
        let (mut numbers, mut distinct, mut origins) = (HashMap::new(), Vec::new(), Vec::new());
        for name in names {
            let number = *numbers.entry(name).or_insert(distinct.len() as u32);
            if number as usize == distinct.len() {
                distinct.push(name);
            }
            origins.push(number);
        }
        (Self { vertices: distinct.len(), origins }, distinct)
    }

    pub fn edge_count(&self) -> usize {
        self.origins.len() / 2
    }

    pub fn ends(&self, edge: u32) -> [u32; 2] {
        [self.origins[2 * edge as usize], self.origins[2 * edge as usize + 1]]
    }

    /// The graph on the same vertices whose edge `i` is `edges[i]`.
    pub fn subgraph(&self, edges: &[u32]) -> Self {
        let origins = edges.iter().flat_map(|&edge| self.ends(edge)).collect();
        Self { vertices: self.vertices, origins }
    }
}

/// A dart, with the vertex that it leads to.
#[derive(Clone, Copy, Default)]
pub struct Exit {
    pub dart: u32,
    pub head: u32,
}

/// The darts that leave each vertex.
pub struct Adjacency {
    exits: Vec<Exit>,
    /// Where the list of each vertex starts, and where the last one ends.
    starts: Vec<u32>,
}

impl Adjacency {
    /// Each list has the greatest dart first.
    pub fn of(graph: &Graph) -> Self {
        let mut starts = run_ends(graph.vertices, graph.origins.iter().copied());
        let mut exits = pages::filled(Exit::default(), graph.origins.len());
        for (dart, &origin) in (0..).zip(&graph.origins) {
            let start = &mut starts[origin as usize];
            *start -= 1;
            exits[*start as usize] = Exit { dart, head: graph.origins[dart as usize ^ 1] };
        }
        Self { exits, starts }
    }

    pub fn exits(&self, vertex: u32) -> &[Exit] {
        let vertex = vertex as usize;
        &self.exits[self.starts[vertex] as usize..self.starts[vertex + 1] as usize]
    }

    pub fn prefetch(&self, vertex: u32) {
        bijecta_core::cpu::prefetch(&self.exits, self.starts[vertex as usize] as usize);
    }
}

/// The first half of a counting sort: where the run of each key below `bound` ends, and then the
/// total. Filling each run from its end turns these into the starts.
pub fn run_ends(bound: usize, keys: impl Iterator<Item = u32>) -> Vec<u32> {
    let mut ends = pages::filled(0, bound + 1);
    for key in keys {
        ends[key as usize] += 1;
    }
    let mut total = 0;
    for end in &mut ends {
        total += *end;
        *end = total;
    }
    ends
}
