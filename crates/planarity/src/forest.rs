//! A depth-first search, which numbers the vertices and sorts the edges for all that follows.

use std::ops::Range;

use bijecta_core::pages;

use crate::graph::{Adjacency, Graph, NONE, run_ends};

/// An edge that is no loop. Its `upper` end is an ancestor of its `lower` one.
#[derive(Clone, Copy, Default)]
pub struct Edge {
    pub upper: u32,
    pub lower: u32,
    /// The graph's dart that leads down.
    pub dart: u32,
}

/// A depth-first forest of a graph. Vertices are numbered in preorder, so a subtree is a range.
pub struct Forest {
    /// The graph's number for each vertex.
    pub names: Vec<u32>,
    /// First the tree edge above each vertex, whose `upper` end is [`NONE`] at a root. Then the
    /// back edges, by their upper ends and then by their lower ones.
    pub edges: Vec<Edge>,
    /// Where the back edges up to each vertex start, counted from the first back edge.
    back_starts: Vec<u32>,
    /// The least of each vertex and the ancestors to which it has a back edge.
    pub least_neighbours: Vec<u32>,
    /// The least of those over the subtree of each vertex.
    pub lowpoints: Vec<u32>,
    /// The loops, each with its vertex at both ends.
    pub loops: Vec<Edge>,
    pub components: usize,
}

impl Forest {
    pub fn of(graph: &Graph) -> Self {
        let mut forest = Self {
            names: pages::with_capacity(graph.vertices),
            edges: pages::with_capacity(graph.edge_count() + 1),
            back_starts: Vec::new(),
            least_neighbours: pages::with_capacity(graph.vertices),
            lowpoints: Vec::new(),
            loops: Vec::new(),
            components: 0,
        };
        let back_edges = forest.search(graph);
        forest.append_sorted(&back_edges);
        forest.find_lowpoints();
        forest
    }

    /// Builds the trees, and returns the back edges in order of their lower ends.
    ///
    /// Each list of neighbours is read once, when its vertex is reached. The neighbours that have
    /// a number by then are its ancestors. The others wait on a stack, where the latest offer wins.
    fn search(&mut self, graph: &Graph) -> Vec<Edge> {
        let adjacency = Adjacency::of(graph);
        let mut numbers = pages::filled(NONE, graph.vertices);
        let mut back_edges = pages::with_capacity(graph.edge_count());
        // Edges whose lower ends still have the graph's numbers.
        let mut offers = pages::with_capacity(graph.edge_count() + 1);
        // Starting at the first edge makes the search independent of the numbers of the vertices.
        for root in graph.origins.first().copied().into_iter().chain(0..graph.vertices as u32) {
            self.components += usize::from(numbers[root as usize] == NONE);
            offers.push(Edge { upper: NONE, lower: root, dart: NONE });
            while let Some(Edge { upper: parent, lower: name, dart: entry }) = offers.pop() {
                if numbers[name as usize] != NONE {
                    continue;
                }
                let vertex = self.names.len() as u32;
                numbers[name as usize] = vertex;
                let mut least = vertex;
                for exit in adjacency.exits(name) {
                    let upper = numbers[exit.head as usize];
                    let edge = Edge { upper, lower: vertex, dart: exit.dart ^ 1 };
                    if upper == NONE {
                        adjacency.prefetch(exit.head);
                        offers.push(Edge { upper: vertex, lower: exit.head, dart: exit.dart });
                    } else if upper == vertex {
                        // A loop is met by both its darts, and listed once.
                        if edge.dart.is_multiple_of(2) {
                            self.loops.push(edge);
                        }
                    } else if edge.dart != entry {
                        least = least.min(upper);
                        back_edges.push(edge);
                    }
                }
                self.names.push(name);
                self.edges.push(Edge { upper: parent, lower: vertex, dart: entry });
                self.least_neighbours.push(least);
            }
        }
        back_edges
    }

    /// The sort is stable, so parallel edges end up side by side.
    fn append_sorted(&mut self, back_edges: &[Edge]) {
        let vertices = self.names.len();
        self.back_starts = run_ends(vertices, back_edges.iter().map(|edge| edge.upper));
        self.edges.resize(vertices + back_edges.len(), Edge::default());
        for &edge in back_edges.iter().rev() {
            let start = &mut self.back_starts[edge.upper as usize];
            *start -= 1;
            self.edges[vertices + *start as usize] = edge;
        }
    }

    fn find_lowpoints(&mut self) {
        self.lowpoints = pages::collect(self.least_neighbours.iter().copied());
        for vertex in self.vertices().rev() {
            if let Some(parent) = self.parent(vertex) {
                let lowpoint = self.lowpoint(parent).min(self.lowpoint(vertex));
                self.lowpoints[parent as usize] = lowpoint;
            }
        }
    }

    pub fn vertices(&self) -> Range<u32> {
        0..self.names.len() as u32
    }

    /// The tree edge above a vertex has the number of that vertex.
    pub fn edge(&self, edge: u32) -> Edge {
        self.edges[edge as usize]
    }

    pub fn parent(&self, vertex: u32) -> Option<u32> {
        Some(self.edge(vertex).upper).filter(|&parent| parent != NONE)
    }

    pub fn lowpoint(&self, vertex: u32) -> u32 {
        self.lowpoints[vertex as usize]
    }

    /// The back edges whose upper ends are among the `uppers`.
    pub fn back_edges(&self, uppers: Range<u32>) -> Range<u32> {
        let start = |vertex: u32| self.names.len() as u32 + self.back_starts[vertex as usize];
        start(uppers.start)..start(uppers.end)
    }

    /// The descendants of `top`, itself included, in time proportional to their number.
    pub fn subtree(&self, top: u32) -> Range<u32> {
        let is_outside = |&vertex: &u32| self.parent(vertex).is_none_or(|parent| parent < top);
        top..(top + 1..self.vertices().end).find(is_outside).unwrap_or(self.vertices().end)
    }
}
