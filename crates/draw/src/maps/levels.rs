//! Coarser and coarser versions of a simple triangulation, down to its frame.

use std::collections::HashSet;

use super::scaffold::{FRAME, Triangle};

/// A level drops only nodes whose degree is at most so much above the least.
const DEGREE_SLACK: usize = 6;

/// One side of the polygon round a node, counter-clockwise, with the mass of its triangle.
#[derive(Clone, Copy, Default)]
pub struct Side {
    pub ends: [u32; 2],
    pub mass: f64,
}

/// A triangulation as the polygon round each node, and how the next coarser one comes from it.
pub struct Level {
    /// The nodes that it has, apart from the frame.
    pub nodes: Vec<usize>,
    /// Pairs `[node, neighbour]`: the coarser level has the first merged into the second.
    pub merges: Vec<[usize; 2]>,
    /// The sides round `nodes[i]` are `sides[bounds[i]..bounds[i + 1]]`, in no order.
    bounds: Vec<usize>,
    sides: Vec<Side>,
}

impl Level {
    /// The polygon round `nodes[index]`.
    pub fn around(&self, index: usize) -> &[Side] {
        &self.sides[self.bounds[index]..self.bounds[index + 1]]
    }

    /// `index_of` is scratch space with an entry for every node.
    fn new(nodes: Vec<usize>, triangles: &[Triangle], index_of: &mut [usize]) -> Self {
        for (index, &node) in nodes.iter().enumerate() {
            index_of[node] = index;
        }
        let corners = || {
            let turns = |&Triangle { nodes: [a, b, c], mass }| {
                [[a, b, c], [b, c, a], [c, a, b]]
                    .map(|[node, from, to]| (node, Side { ends: [from as u32, to as u32], mass }))
            };
            triangles.iter().flat_map(turns).filter(|&(node, _)| node >= FRAME)
        };
        let mut bounds = vec![0; nodes.len() + 1];
        for (node, _) in corners() {
            bounds[index_of[node]] += 1;
        }
        for index in 0..nodes.len() {
            bounds[index + 1] += bounds[index];
        }
        let mut sides = vec![Side::default(); bounds[nodes.len()]];
        for (node, side) in corners() {
            bounds[index_of[node]] -= 1;
            sides[bounds[index_of[node]]] = side;
        }
        Self { nodes, merges: Vec::new(), bounds, sides }
    }
}

/// The levels from the finest on. Each drops nodes of low degree, no two of them adjacent, so
/// their number falls geometrically.
pub fn coarsen(nodes: usize, mut triangles: Vec<Triangle>) -> Vec<Level> {
    let edge = |a: usize, b: usize| [a.min(b) as u32, a.max(b) as u32];
    let sides = |&Triangle { nodes: [a, b, c], .. }| [edge(a, b), edge(b, c), edge(c, a)];
    // The edges of dropped nodes stay in this set, where they do no harm.
    let mut edges: HashSet<[u32; 2]> = triangles.iter().flat_map(sides).collect();
    let mut merged_into: Vec<usize> = (0..nodes).collect();
    let mut index_of = vec![0; nodes];
    // The latest level at which a neighbour of each node was dropped.
    let mut busy_at = vec![usize::MAX; nodes];
    // The mass that a dropped node leaves to each of its triangles that stay.
    let mut bequest = vec![0.0; nodes];
    let (mut levels, mut left): (Vec<Level>, Vec<usize>) = (Vec::new(), (FRAME..nodes).collect());
    while !left.is_empty() {
        let mut level = Level::new(left.clone(), &triangles, &mut index_of);
        let degree = |node: usize| {
            if node < FRAME { usize::MAX } else { level.around(index_of[node]).len() }
        };
        let mut candidates = left.clone();
        candidates.sort_by_key(|&node| degree(node));
        let (mut merges, highest) = (Vec::new(), degree(candidates[0]) + DEGREE_SLACK);
        for &node in candidates.iter().take_while(|&&node| degree(node) <= highest) {
            if busy_at[node] == levels.len() {
                continue;
            }
            // Merging joins the neighbour to the whole polygon, so it may have no chord there yet.
            // A polygon with chords that do not cross always has such a corner.
            let polygon = level.around(index_of[node]);
            let corners = || polygon.iter().map(|side| side.ends[0] as usize);
            let is_free =
                |&a: &usize| corners().filter(|&b| edges.contains(&edge(a, b))).count() == 2;
            let into = corners().filter(is_free).min_by_key(|&a| degree(a)).expect("a free corner");
            for corner in corners() {
                busy_at[corner] = levels.len();
                if corner != into {
                    edges.insert(edge(into, corner));
                }
            }
            // Two triangles vanish, and leave their mass to the others.
            let vanishing = polygon.iter().filter(|side| side.ends.contains(&(into as u32)));
            bequest[node] =
                vanishing.map(|side| side.mass).sum::<f64>() / (polygon.len() - 2) as f64;
            merged_into[node] = into;
            merges.push([node, into]);
        }
        triangles.retain_mut(|triangle| {
            triangle.mass += triangle.nodes.iter().map(|&node| bequest[node]).sum::<f64>();
            triangle.nodes = triangle.nodes.map(|node| merged_into[node]);
            let [a, b, c] = triangle.nodes;
            a != b && b != c && c != a
        });
        left.retain(|&node| merged_into[node] == node);
        level.merges = merges;
        levels.push(level);
    }
    levels
}
