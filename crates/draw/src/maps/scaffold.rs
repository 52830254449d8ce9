//! A simple triangulation that contains a map, so that a straight-line drawing of the one is a
//! drawing of the other.
//!
//! Loops and multiple edges get *bends*. Each face gets a node at its centre; if its border meets
//! a vertex twice, a ring of nodes first keeps the spokes distinct. The outer face gets a fixed
//! frame in place of a centre.

use std::collections::HashMap;

use bijecta_maps::{Cycles, PlanarMap};

/// The nodes below this number are the frame, counter-clockwise.
pub const FRAME: usize = 24;

/// A counter-clockwise triangle, and the share of the area that it should get.
#[derive(Clone, Copy, Debug)]
pub struct Triangle {
    pub nodes: [usize; 3],
    pub mass: f64,
}

pub struct Scaffold {
    /// The frame, then the vertices of the map in their order, then the rest.
    pub nodes: usize,
    pub triangles: Vec<Triangle>,
    /// For each edge: its nodes along its even dart, both vertices included.
    pub paths: Vec<Vec<usize>>,
}

impl Scaffold {
    /// The scaffold of a map that has edges. The root face is the outer one.
    pub fn new(map: &PlanarMap) -> Self {
        let (vertices, faces) = (map.vertices(), map.faces());
        let nodes = FRAME + vertices.count();
        let mut scaffold = Self { nodes, triangles: Vec::new(), paths: Vec::new() };
        scaffold.add_paths(map.edge_count(), &vertices, &faces);
        scaffold.fill_faces(&faces);
        scaffold
    }

    /// Gives each of the `edges` its path, with the bends that it needs.
    fn add_paths(&mut self, edges: usize, vertices: &Cycles, faces: &Cycles) {
        let ends = |edge: usize| [2 * edge, 2 * edge + 1].map(|dart| FRAME + vertices.of(dart));
        let key = |[a, b]: [usize; 2]| [a.min(b), a.max(b)];
        let mut copies: HashMap<[usize; 2], usize> = HashMap::new();
        for edge in 0..edges {
            *copies.entry(key(ends(edge))).or_default() += 1;
        }
        let outer = faces.root();
        for edge in 0..edges {
            let [from, to] = ends(edge);
            let is_outer = faces.of(2 * edge) == outer || faces.of(2 * edge + 1) == outer;
            let bends = match (from == to, copies[&key([from, to])] > 1) {
                // The curves on a short outer border get more bends, to look round.
                (true, _) if is_outer => (8 / faces.degree(outer)).max(3),
                (true, _) => 3,
                (false, true) if is_outer => (6 / faces.degree(outer)).max(1),
                // The border of a face needs three nodes, even round a single edge.
                (false, is_multiple) => usize::from(is_multiple || edges == 1),
            };
            let bends = self.add_nodes(bends);
            self.paths.push([from].into_iter().chain(bends).chain([to]).collect());
        }
    }

    fn fill_faces(&mut self, faces: &Cycles) {
        let mut last_met_by = vec![usize::MAX; self.nodes];
        for (face, darts) in faces.iter().enumerate() {
            // The face is on the right of its darts, so this runs clockwise round it.
            let mut border: Vec<usize> = Vec::new();
            for &dart in darts {
                let path = &self.paths[dart as usize / 2];
                match dart % 2 {
                    0 => border.extend(&path[..path.len() - 1]),
                    _ => border.extend(path[1..].iter().rev()),
                }
            }
            let is_outer = face == faces.root();
            let mut mass = if is_outer { 0.5 } else { 1.0 };
            if border.iter().any(|&node| std::mem::replace(&mut last_met_by[node], face) == face) {
                mass /= 2.0;
                border = self.add_ring(&border, mass);
            }
            if is_outer {
                self.join_to_frame(&border, 0.5 * mass);
            } else {
                let centre = self.add_nodes(1).start;
                for [a, b] in sides(&border) {
                    self.add([b, a, centre], mass);
                }
            }
        }
    }

    fn add_nodes(&mut self, count: usize) -> std::ops::Range<usize> {
        self.nodes += count;
        self.nodes - count..self.nodes
    }

    fn add(&mut self, nodes: [usize; 3], mass: f64) {
        self.triangles.push(Triangle { nodes, mass });
    }

    /// Lines a border with one new node beside each of its sides, and returns them.
    fn add_ring(&mut self, border: &[usize], mass: f64) -> Vec<usize> {
        let ring: Vec<usize> = self.add_nodes(border.len()).collect();
        for ([a, b], [beside, next]) in sides(border).zip(sides(&ring)) {
            self.add([b, a, beside], mass);
            self.add([next, b, beside], mass);
        }
        ring
    }

    /// Fills the band between a simple border and the frame, going round both at the same pace.
    fn join_to_frame(&mut self, border: &[usize], mass: f64) {
        let mut corner = 0;
        for (i, [a, b]) in sides(border).enumerate() {
            while corner * border.len() < FRAME * i + FRAME / 2 {
                self.add([corner % FRAME, (corner + 1) % FRAME, a], mass);
                corner += 1;
            }
            self.add([b, a, corner % FRAME], mass);
        }
        for corner in corner..FRAME {
            self.add([corner, (corner + 1) % FRAME, border[0]], mass);
        }
    }
}

/// The pairs of consecutive nodes round a cycle.
fn sides(cycle: &[usize]) -> impl Iterator<Item = [usize; 2]> {
    cycle.iter().zip(cycle.iter().cycle().skip(1)).map(|(&a, &b)| [a, b])
}
