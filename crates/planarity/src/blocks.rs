//! The part of a graph that has been embedded: 2-connected blocks, each with its outer face.
//!
//! At first each tree edge is a block. The top of a block is its *root*: a copy of the parent of
//! the one child that it has in that block. An edge that closes a cycle through a root merges that
//! root into the vertex that it copies.
//!
//! The darts round a vertex or a root form a row, whose two ends lie on the outer face. A row has
//! no direction, so a block is turned over in constant time, by a note on its top edge.
//!
//! Here the forest's edge `e` has the dart `2e`, which leads down, and `2e + 1`.

use bijecta_core::pages;

use crate::forest::Forest;
use crate::graph::NONE;

/// One end of the row of darts of a vertex, or of the root above it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Port(u32);

impl Port {
    const ROOT: u32 = 2;

    pub fn of_vertex(vertex: u32) -> [Self; 2] {
        [Self(4 * vertex), Self(4 * vertex + 1)]
    }

    pub fn of_root(child: u32) -> [Self; 2] {
        Self::of_vertex(child).map(|port| Self(port.0 + Self::ROOT))
    }

    /// Its vertex, or for a root the child below.
    pub fn vertex(self) -> u32 {
        self.0 / 4
    }

    pub fn is_root(self) -> bool {
        self.0 & Self::ROOT != 0
    }

    /// A number for its vertex or root, below twice the number of vertices.
    pub fn row(self) -> usize {
        self.index() / 2
    }

    /// The other end of its row.
    pub fn other(self) -> Self {
        Self(self.0 ^ 1)
    }

    fn side(self) -> u32 {
        self.0 % 2
    }

    fn index(self) -> usize {
        self.0 as usize
    }
}

/// What has become of the root above a vertex.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Root {
    Apart,
    Merged,
    /// Merged, with the rows below it running against that of the parent.
    Flipped,
}

pub struct Blocks {
    /// The port that comes next along the outer face. It may skip vertices that are finished.
    across: Vec<Port>,
    /// The dart at each port.
    ends: Vec<u32>,
    /// For each dart, the exclusive or of its two neighbours in its row, with [`NONE`] past an end.
    neighbours: Vec<u32>,
    roots: Vec<Root>,
}

impl Blocks {
    /// Each tree edge as a block of its own.
    pub fn of_tree_edges(forest: &Forest) -> Self {
        let vertices = forest.vertices().len();
        let mut across = pages::with_capacity(4 * vertices);
        let mut ends = pages::with_capacity(4 * vertices);
        for vertex in forest.vertices() {
            // Where two rows run the same way, the outer face joins unlike sides.
            let ([first, last], [root_first, root_last]) =
                (Port::of_vertex(vertex), Port::of_root(vertex));
            across.extend([root_last, root_first, last, first]);
            let (down, up) = (2 * vertex, 2 * vertex + 1);
            ends.extend([up, up, down, down]);
        }
        let neighbours = pages::filled(0, 2 * forest.edges.len());
        Self { across, ends, neighbours, roots: vec![Root::Apart; vertices] }
    }

    /// The port by which one arrives after leaving by `port`, along the outer face.
    pub fn across(&self, port: Port) -> Port {
        self.across[port.index()]
    }

    /// Whether `child` is in the same block as the edge above its parent.
    pub fn is_merged(&self, child: u32) -> bool {
        self.roots[child as usize] != Root::Apart
    }

    /// Makes the outer face lead straight from one port to the other.
    pub fn link(&mut self, a: Port, b: Port) {
        self.across[a.index()] = b;
        self.across[b.index()] = a;
    }

    /// Draws `edge` in the outer face, from the port of a `root` down to another of its block.
    pub fn add_edge(&mut self, edge: u32, root: Port, lower: Port) {
        for (port, dart) in [(root, 2 * edge), (lower, 2 * edge + 1)] {
            self.join(self.ends[port.index()], dart);
            self.ends[port.index()] = dart;
        }
        self.link(root, lower);
    }

    /// Merges a root into its vertex, so that the ports `entry` of the vertex and `exit` of the
    /// root meet. The next edge will cover that corner.
    pub fn merge(&mut self, entry: Port, exit: Port) {
        self.join(self.ends[entry.index()], self.ends[exit.index()]);
        self.ends[entry.index()] = self.ends[exit.other().index()];
        self.link(entry, self.across(exit.other()));
        self.roots[exit.vertex() as usize] =
            if entry.side() == exit.side() { Root::Flipped } else { Root::Merged };
    }

    /// Makes neighbours of two darts at the ends of rows.
    fn join(&mut self, a: u32, b: u32) {
        self.neighbours[a as usize] ^= NONE ^ b;
        self.neighbours[b as usize] ^= NONE ^ a;
    }

    /// The darts of a row, from the end at `port`.
    fn row(&self, port: Port) -> impl Iterator<Item = u32> {
        let step = |&(before, dart): &(u32, u32)| {
            let after = self.neighbours[dart as usize] ^ before;
            (after != NONE).then_some((dart, after))
        };
        std::iter::successors(Some((NONE, self.ends[port.index()])), step).map(|(_, dart)| dart)
    }

    /// The whole outer face of the block above `child`, which must have a cycle: each vertex from
    /// the root's on, with the edge that follows it.
    pub fn outer_cycle(&self, forest: &Forest, child: u32) -> Vec<(u32, u32)> {
        let top = forest.edge(child).upper;
        let (mut cycle, mut vertex, mut exit) = (Vec::new(), top, Port::of_root(child)[0]);
        loop {
            let dart = self.ends[exit.index()];
            cycle.push((vertex, dart / 2));
            let edge = forest.edge(dart / 2);
            vertex = if dart.is_multiple_of(2) { edge.lower } else { edge.upper };
            if vertex == top {
                return cycle;
            }
            let [first, last] = Port::of_vertex(vertex);
            exit = if self.ends[first.index()] == dart ^ 1 { last } else { first };
        }
    }

    /// Once all back edges are in: the dart after each of the graph's `darts` round its origin.
    pub fn rotation(&self, forest: &Forest, darts: usize) -> Vec<u32> {
        let vertices = forest.vertices().len();
        let mut rotation =
            Rotation { next: pages::filled(NONE, darts), firsts: pages::filled(NONE, vertices) };
        let in_graph = |dart: u32| forest.edge(dart / 2).dart ^ (dart % 2);
        let mut is_reversed = vec![false; vertices];
        for vertex in forest.vertices() {
            let Some(parent) = forest.parent(vertex) else { continue };
            match self.roots[vertex as usize] {
                Root::Apart => {
                    rotation.add(parent, self.row(Port::of_root(vertex)[0]).map(in_graph))
                }
                root => {
                    is_reversed[vertex as usize] =
                        is_reversed[parent as usize] ^ (root == Root::Flipped);
                }
            }
            let start = Port::of_vertex(vertex)[usize::from(is_reversed[vertex as usize])];
            rotation.add(vertex, self.row(start).map(in_graph));
        }
        for edge in &forest.loops {
            rotation.add(edge.lower, [edge.dart, edge.dart ^ 1].into_iter());
        }
        rotation.next
    }
}

/// A rotation that is put together block by block.
struct Rotation {
    next: Vec<u32>,
    /// A dart of each vertex that has one so far.
    firsts: Vec<u32>,
}

impl Rotation {
    /// Puts the `darts` that one block has at `vertex` into a corner of that vertex. Any corner
    /// will do, since blocks share no more than a vertex.
    fn add(&mut self, vertex: u32, mut darts: impl Iterator<Item = u32>) {
        let Some(first) = darts.next() else { return };
        let mut last = first;
        for dart in darts {
            self.next[last as usize] = dart;
            last = dart;
        }
        self.next[last as usize] = first;
        match self.firsts[vertex as usize] {
            NONE => self.firsts[vertex as usize] = first,
            earlier => self.next.swap(earlier as usize, last as usize),
        }
    }
}
