//! A simple triangulation that contains a map, so that a straight-line drawing of the one is a
//! drawing of the other.
//!
//! Loops and multiple edges get *bends*. Each face gets a node at its centre; if its border meets
//! a vertex twice, a ring of nodes first keeps the spokes distinct. The outer face gets a fixed
//! frame in place of a centre.

use std::collections::HashMap;

use bijecta_maps::PlanarMap;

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
    /// The scaffold of a map with a root, whose right is the outer face.
    pub fn new(map: &PlanarMap, root: usize) -> Self {
        let (vertices, faces) = (map.vertices(), map.faces());
        let outer = faces.of(root);
        let ends = |edge: usize| [2 * edge, 2 * edge + 1].map(|dart| FRAME + vertices.of(dart));
        let key = |[a, b]: [usize; 2]| [a.min(b), a.max(b)];
        let mut copies: HashMap<[usize; 2], usize> = HashMap::new();
        for edge in 0..map.edge_count() {
            *copies.entry(key(ends(edge))).or_default() += 1;
        }

        let mut scaffold =
            Self { nodes: FRAME + vertices.count(), triangles: vec![], paths: vec![] };
        for edge in 0..map.edge_count() {
            let [from, to] = ends(edge);
            let is_outer = faces.of(2 * edge) == outer || faces.of(2 * edge + 1) == outer;
            let bends = match (from == to, copies[&key([from, to])] > 1) {
                // The curves on a short outer border get more bends, to look round.
                (true, _) if is_outer => (8 / faces.degree(outer)).max(3),
                (true, _) => 3,
                (false, true) if is_outer => (6 / faces.degree(outer)).max(1),
                // The border of a face needs three nodes, even round a single edge.
                (false, is_multiple) => usize::from(is_multiple || map.edge_count() == 1),
            };
            let bends = scaffold.add_nodes(bends);
            scaffold.paths.push([from].into_iter().chain(bends).chain([to]).collect());
        }
        let mut last_face = vec![usize::MAX; scaffold.nodes];
        for face in 0..faces.count() {
            // The face is on the right of its darts, so this runs clockwise round it.
            let mut border = Vec::new();
            for &dart in faces.darts(face) {
                let path = &scaffold.paths[dart as usize / 2];
                match dart % 2 {
                    0 => border.extend(&path[..path.len() - 1]),
                    _ => border.extend(path[1..].iter().rev()),
                }
            }
            let is_simple = border
                .iter()
                .all(|&node: &usize| std::mem::replace(&mut last_face[node], face) != face);
            let mass = if is_simple { 1.0 } else { 0.5 } * if face == outer { 0.5 } else { 1.0 };
            if !is_simple {
                border = scaffold.add_ring(&border, mass);
            }
            if face == outer {
                scaffold.join_to_frame(&border, 0.5 * mass);
            } else {
                let centre = scaffold.add_nodes(1).start;
                for [a, b] in sides(&border) {
                    scaffold.add([b, a, centre], mass);
                }
            }
        }
        scaffold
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
