//! A few paths that explain why the edge addition got stuck.
//!
//! ```text
//!            ancestors         The outer cycle of the block runs from its root r through x, w and
//!           /    |    \        y. Both x and y are external, and between them w is pertinent to
//!          |     v     |       the vertex v of this turn, which may be r itself.
//!          |     |     |
//!          |   .-r-.   |       If r is v, something inside the block kept w from being turned
//!           \ /  :  \ /        towards r: a bridge of the cycle with feet p and q on either side
//!            x   :   y         of w.
//!            p...:...q
//!             \     /          If nothing else is in the way, a vertex z between the feet of the
//!              z---w           highest such bridge is external. It may be w.
//! ```
//!
//! Boyer and Myrvold show that these paths hold a Kuratowski subgraph, in each of nine cases. The
//! cases are not told apart here: all the paths are taken, and [`reduction`](crate::reduction)
//! drops those that are not needed.

use std::cmp::Reverse;
use std::ops::Range;

use crate::addition::{Addition, Stuck};
use crate::forest::{Edge, Forest};
use crate::graph::{Graph, NONE};

/// The graph's edges of a subgraph that is not planar. Once the trees that hang from it are cut
/// off, it consists of a bounded number of paths.
pub fn sketch(addition: &Addition, stuck: Stuck) -> Vec<u32> {
    let mut scene = Scene::new(addition, stuck);
    let forest = addition.forest;
    // Back edges that have not been drawn, from the cycle or from the blocks that hang from it.
    let hanging = |edges: Range<u32>| -> Vec<u32> {
        edges.filter(|&edge| scene.limb(edge) != NONE).collect()
    };
    let external = hanging(forest.back_edges(0..stuck.turn));
    let mut pertinent = hanging(forest.back_edges(stuck.turn..stuck.turn + 1));
    pertinent.retain(|&edge| addition.is_waiting(forest.edge(edge).lower));

    // Each of these is the back edge that leaves one vertex of the figure above.
    let from_x = external.iter().copied().min_by_key(|&edge| scene.foot(edge));
    let from_y = external.iter().copied().max_by_key(|&edge| scene.foot(edge));
    let from_w = pertinent.iter().copied().min_by_key(|&edge| scene.foot(edge));
    let from_w = from_w.expect("a block in which a walk gets stuck is pertinent");
    // The block that makes w pertinent may be external too, and then the two paths share a part.
    let beside_w = external.iter().copied().find(|&edge| scene.limb(edge) == scene.limb(from_w));
    let bridge = scene.highest_bridge(scene.foot(from_w));
    let from_z = bridge.and_then(|[p, q]| {
        external.iter().copied().find(|&edge| p < scene.foot(edge) && scene.foot(edge) < q)
    });
    for edge in [from_x, from_y, Some(from_w), beside_w, from_z].into_iter().flatten() {
        scene.take_with_tree_path(edge);
    }
    scene.take_tree_path(scene.root);

    let taken = forest.edges.iter().zip(scene.is_taken).filter(|&(_, is_taken)| is_taken);
    taken.map(|(edge, _)| edge.dart / 2).collect()
}

/// The surroundings of the block, and the edges that have been taken from them.
struct Scene<'a> {
    forest: &'a Forest,
    root: u32,
    /// The vertices below the root: those of the block, and of all that hangs from it.
    below: Range<u32>,
    /// The place of each vertex along the cycle, from 0 at the root, or [`NONE`].
    places: Vec<u32>,
    /// For a vertex below the root: itself if it is on the cycle; the child by which it hangs from
    /// the cycle, if it does; or else [`NONE`].
    limbs: Vec<u32>,
    is_taken: Vec<bool>,
}

/// An edge from a place on the cycle into a bridge.
#[derive(Clone, Copy)]
struct Leg {
    place: u32,
    edge: u32,
}

/// A chord of the cycle, or a component of what is left without the cycle, by its outermost legs.
#[derive(Clone, Copy, Default)]
struct Bridge {
    /// The first leg and the last, apart from those at the root.
    span: Option<[Leg; 2]>,
    to_root: Option<u32>,
}

impl Bridge {
    fn add(&mut self, leg: Leg) {
        if leg.place == 0 {
            self.to_root = Some(leg.edge);
            return;
        }
        let [first, last] = self.span.get_or_insert([leg; 2]);
        if leg.place < first.place {
            *first = leg;
        } else if leg.place > last.place {
            *last = leg;
        }
    }
}

impl<'a> Scene<'a> {
    /// Starts by taking the cycle.
    fn new(addition: &Addition<'a>, Stuck { child, .. }: Stuck) -> Self {
        let (forest, blocks) = (addition.forest, &addition.blocks);
        let mut places = vec![NONE; forest.vertices().len()];
        let mut is_taken = vec![false; forest.edges.len()];
        for (place, (vertex, edge)) in (0..).zip(blocks.outer_cycle(forest, child)) {
            places[vertex as usize] = place;
            is_taken[edge as usize] = true;
        }
        let (below, mut limbs) = (forest.subtree(child), vec![NONE; places.len()]);
        for vertex in below.clone() {
            let parent = forest.edge(vertex).upper as usize;
            limbs[vertex as usize] = if places[vertex as usize] != NONE {
                vertex
            } else if places[parent] == NONE {
                limbs[parent]
            } else if vertex == child || blocks.is_merged(vertex) {
                NONE
            } else {
                vertex
            };
        }
        Self { forest, root: forest.edge(child).upper, below, places, limbs, is_taken }
    }

    fn place(&self, vertex: u32) -> u32 {
        self.places[vertex as usize]
    }

    /// The limb of the lower end of `edge`.
    fn limb(&self, edge: u32) -> u32 {
        self.limbs[self.forest.edge(edge).lower as usize]
    }

    /// The place on the cycle from which the lower end of `edge` hangs.
    fn foot(&self, edge: u32) -> u32 {
        let limb = self.limb(edge);
        match self.place(limb) {
            NONE => self.place(self.forest.edge(limb).upper),
            place => place,
        }
    }

    /// Takes a back edge, and the way from its lower end up to the cycle.
    fn take_with_tree_path(&mut self, edge: u32) {
        self.is_taken[edge as usize] = true;
        let mut vertex = self.forest.edge(edge).lower;
        while self.place(vertex) == NONE {
            self.is_taken[vertex as usize] = true;
            vertex = self.forest.edge(vertex).upper;
        }
    }

    /// Takes the way from `vertex` up to the top of its tree.
    fn take_tree_path(&mut self, mut vertex: u32) {
        while let Some(parent) = self.forest.parent(vertex) {
            self.is_taken[vertex as usize] = true;
            vertex = parent;
        }
    }

    /// Takes the bridge that is nearest to the root among those with feet on both sides of the
    /// place `w`, with a leg to the root if it has one. Returns the places of its outermost feet.
    fn highest_bridge(&mut self, w: u32) -> Option<[u32; 2]> {
        let is_below = |edge: Edge| self.below.contains(&edge.lower) && edge.upper >= self.root;
        let avoids_cycle =
            |edge: Edge| [edge.upper, edge.lower].map(|v| self.place(v)) == [NONE; 2];
        let (inner, legs): (Vec<u32>, Vec<u32>) = (0..self.forest.edges.len() as u32)
            .filter(|&edge| is_below(self.forest.edge(edge)))
            .partition(|&edge| avoids_cycle(self.forest.edge(edge)));
        let components = self.take_spanning_forest(&inner);
        let mut bridges = vec![Bridge::default(); components.len()];
        for edge in legs {
            let Edge { upper, lower, .. } = self.forest.edge(edge);
            let leg = |vertex| Leg { place: self.place(vertex), edge };
            match (self.place(upper), self.place(lower)) {
                (NONE, _) => bridges[components[upper as usize] as usize].add(leg(lower)),
                (_, NONE) => bridges[components[lower as usize] as usize].add(leg(upper)),
                _ => {
                    let mut chord = Bridge::default();
                    chord.add(leg(upper));
                    chord.add(leg(lower));
                    bridges.push(chord);
                }
            }
        }
        // The block is planar, so the bridges over w are nested, and the highest is the widest.
        let spans = bridges.iter().filter_map(|bridge| Some((bridge.span?, bridge.to_root)));
        let ([p, q], to_root) = spans
            .filter(|([p, q], _)| p.place < w && w < q.place)
            .min_by_key(|([p, q], to_root)| (p.place, Reverse(q.place), to_root.is_none()))?;
        for edge in [p.edge, q.edge].into_iter().chain(to_root) {
            self.is_taken[edge as usize] = true;
        }
        Some([p.place, q.place])
    }

    /// Takes a spanning tree of each component of the `edges`, and returns a vertex of the
    /// component of each vertex. The trees that get no legs will be cut off.
    fn take_spanning_forest(&mut self, edges: &[u32]) -> Vec<u32> {
        let ends = edges.iter().map(|&edge| self.forest.edge(edge));
        let origins = ends.flat_map(|edge| [edge.upper, edge.lower]).collect();
        let trees = Forest::of(&Graph { vertices: self.places.len(), origins });
        let (mut components, mut top) = (vec![NONE; self.places.len()], NONE);
        for (vertex, &name) in trees.vertices().zip(&trees.names) {
            match trees.parent(vertex) {
                None => top = name,
                Some(_) => {
                    let edge = edges[trees.edge(vertex).dart as usize / 2];
                    self.is_taken[edge as usize] = true;
                }
            }
            components[name as usize] = top;
        }
        components
    }
}
