//! Boyer and Myrvold's edge addition.
//!
//! The vertices take turns, from the last in preorder to the first. In its turn, a vertex gets its
//! back edges from below. A descendant is then
//!
//! - *pertinent* if it, or a block that hangs from it, still lacks an edge to that vertex;
//! - *external* if it, or such a block, has an edge to a higher one. It must stay on the outer face.
//!
//! A walk up from each back edge finds the blocks that must be merged. Walks down from the vertex
//! then merge them and draw the edges, along outer faces and never past an external vertex. The
//! graph is planar exactly when they reach every edge.

use bijecta_core::pages;

use crate::blocks::{Blocks, Port};
use crate::forest::Forest;
use crate::graph::NONE;

/// Where the walks down got stuck.
#[derive(Clone, Copy)]
pub struct Stuck {
    /// The vertex whose turn it was.
    pub turn: u32,
    /// The child below the root of a block in which external vertices shield a pertinent one.
    pub child: u32,
}

/// What the walks know of a vertex.
#[derive(Clone, Copy)]
struct State {
    /// The highest vertex that it has an edge to, itself or from a block that hangs from it.
    reach: u32,
    /// The first of its back edges that wait to be drawn in this turn.
    waiting: u32,
    /// Two stacks of its children whose blocks are pertinent: those that are not external, and
    /// those that are.
    pertinent: [u32; 2],
    /// The child below it in such a stack of its parent.
    next_pertinent: u32,
    /// Its child of least lowpoint among those that are not merged.
    first_child: u32,
    /// The child of its parent with the next greater lowpoint.
    next_sibling: u32,
}

pub struct Addition<'a> {
    pub forest: &'a Forest,
    pub blocks: Blocks,
    states: Vec<State>,
    /// The latest turn in which a walk up passed each [row](Port::row).
    passed: Vec<u32>,
    /// The roots that a walk down has stepped into since its last edge: the port by which it came
    /// to the vertex, and that by which it left the root.
    descents: Vec<(Port, Port)>,
    turn: u32,
}

impl<'a> Addition<'a> {
    pub fn new(forest: &'a Forest) -> Self {
        let state = |&reach: &u32| State {
            reach,
            waiting: NONE,
            pertinent: [NONE; 2],
            next_pertinent: NONE,
            first_child: NONE,
            next_sibling: NONE,
        };
        let mut addition = Self {
            forest,
            blocks: Blocks::of_tree_edges(forest),
            states: pages::collect(forest.lowpoints.iter().map(state)),
            passed: pages::filled(NONE, 2 * forest.vertices().len()),
            descents: Vec::new(),
            turn: NONE,
        };
        addition.sort_children();
        addition
    }

    /// Lists the children of each vertex by their lowpoints, with one bucket sort for all.
    fn sort_children(&mut self) {
        let mut buckets = pages::filled(NONE, self.states.len());
        for vertex in self.forest.vertices() {
            let bucket = &mut buckets[self.forest.lowpoint(vertex) as usize];
            self.state(vertex).next_sibling = std::mem::replace(bucket, vertex);
        }
        for mut vertex in buckets.into_iter().rev() {
            while vertex != NONE {
                let next_in_bucket = self.state(vertex).next_sibling;
                if let Some(parent) = self.forest.parent(vertex) {
                    let sibling = std::mem::replace(&mut self.state(parent).first_child, vertex);
                    self.state(vertex).next_sibling = sibling;
                }
                vertex = next_in_bucket;
            }
        }
    }

    /// Draws all the back edges, if the graph is planar.
    pub fn run(&mut self) -> Result<(), Stuck> {
        let forest = self.forest;
        for turn in forest.vertices().rev() {
            self.turn = turn;
            let back_edges = forest.back_edges(turn..turn + 1);
            for edge in back_edges.clone().rev() {
                let lower = forest.edge(edge).lower;
                self.state(lower).waiting = edge;
                self.walk_up(lower);
            }
            while let Some(child) = self.pop_pertinent(turn) {
                self.walk_down(child)?;
            }
            // An edge that is left was shielded in a block at this vertex: the one above it.
            let mut lowers = back_edges.map(|edge| forest.edge(edge).lower);
            if let Some(mut child) = lowers.find(|&lower| self.is_waiting(lower)) {
                while forest.edge(child).upper != turn {
                    child = forest.edge(child).upper;
                }
                return Err(Stuck { turn, child });
            }
        }
        Ok(())
    }

    /// Notes each block between `lower` and the vertex of this turn as pertinent.
    ///
    /// It goes round each block both ways at once, and so pays only for the shorter way to the
    /// root. That is no more than the new edge will take off the outer face.
    fn walk_up(&mut self, lower: u32) {
        let mut exits = Port::of_vertex(lower);
        // Where an earlier walk of this turn has passed, it has done the rest.
        while exits.iter().all(|exit| self.passed[exit.row()] != self.turn) {
            for exit in exits {
                self.passed[exit.row()] = self.turn;
            }
            let Some(root) = exits.into_iter().find(|exit| exit.is_root()) else {
                exits = exits.map(|exit| self.blocks.across(exit).other());
                continue;
            };
            let child = root.vertex();
            let parent = self.forest.edge(child).upper;
            let is_external = self.forest.lowpoint(child) < self.turn;
            let stack = &mut self.state(parent).pertinent[usize::from(is_external)];
            self.state(child).next_pertinent = std::mem::replace(stack, child);
            if parent == self.turn {
                return;
            }
            exits = Port::of_vertex(parent);
        }
    }

    /// Draws the back edges from the subtree of `child`, going each way round from its root.
    fn walk_down(&mut self, child: u32) -> Result<(), Stuck> {
        for root in Port::of_root(child) {
            let mut entry = self.blocks.across(root);
            loop {
                if entry.is_root() {
                    // It has come all the way round.
                    return Ok(());
                }
                let vertex = entry.vertex();
                if self.is_waiting(vertex) {
                    self.merge_descents();
                    self.draw_waiting(root, entry);
                }
                if let Some(below) = self.pop_pertinent(vertex) {
                    let exit = self.way_into(below)?;
                    self.descents.push((entry, exit));
                    entry = self.blocks.across(exit);
                } else if self.is_external(vertex) {
                    break;
                } else {
                    entry = self.blocks.across(entry.other());
                }
            }
            // The vertices that were passed are finished, and no later walk should pay for them.
            self.blocks.link(root, entry);
        }
        Ok(())
    }

    /// The port by which to leave the root above `child`: towards a pertinent neighbour, and if
    /// possible one that the walk can go past.
    fn way_into(&self, child: u32) -> Result<Port, Stuck> {
        let neighbour = |exit: Port| self.blocks.across(exit).vertex();
        let open =
            Port::of_root(child).into_iter().filter(|&exit| self.is_pertinent(neighbour(exit)));
        let best = open.min_by_key(|&exit| self.is_external(neighbour(exit)));
        best.ok_or(Stuck { turn: self.turn, child })
    }

    fn merge_descents(&mut self) {
        while let Some((entry, exit)) = self.descents.pop() {
            self.blocks.merge(entry, exit);
            // That block no longer hangs from the vertex, and so no longer counts for its reach.
            let vertex = entry.vertex();
            let mut child = self.state(vertex).first_child;
            while child != NONE && self.blocks.is_merged(child) {
                child = self.state(child).next_sibling;
            }
            let below = if child == NONE { NONE } else { self.forest.lowpoint(child) };
            let reach = below.min(self.forest.least_neighbours[vertex as usize]);
            let state = self.state(vertex);
            (state.first_child, state.reach) = (child, reach);
        }
    }

    /// Draws the waiting edge of the vertex of `entry`, and those parallel to it.
    fn draw_waiting(&mut self, root: Port, entry: Port) {
        let vertex = entry.vertex();
        let first = std::mem::replace(&mut self.state(vertex).waiting, NONE);
        for edge in first..self.forest.back_edges(self.turn..self.turn + 1).end {
            if self.forest.edge(edge).lower != vertex {
                break;
            }
            self.blocks.add_edge(edge, root, entry);
        }
    }

    /// A child of `vertex` whose block is pertinent. The external ones come last, since a walk
    /// does not return from them.
    fn pop_pertinent(&mut self, vertex: u32) -> Option<u32> {
        let stacks = self.state(vertex).pertinent;
        let stack = stacks.iter().position(|&child| child != NONE)?;
        self.state(vertex).pertinent[stack] = self.state(stacks[stack]).next_pertinent;
        Some(stacks[stack])
    }

    fn state(&mut self, vertex: u32) -> &mut State {
        &mut self.states[vertex as usize]
    }

    /// Whether a back edge from `vertex` itself has yet to be drawn in this turn.
    pub fn is_waiting(&self, vertex: u32) -> bool {
        self.states[vertex as usize].waiting != NONE
    }

    fn is_pertinent(&self, vertex: u32) -> bool {
        self.is_waiting(vertex) || self.states[vertex as usize].pertinent != [NONE; 2]
    }

    fn is_external(&self, vertex: u32) -> bool {
        self.states[vertex as usize].reach < self.turn
    }
}
