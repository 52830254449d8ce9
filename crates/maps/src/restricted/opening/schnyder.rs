//! A Schnyder wood of a polyhedron, from the canonical ordering of Kant (1996).
//!
//! Draw the root face outside, with the edge before the root as the *base*. The map is taken apart
//! from the top, and what is left is bounded by the base and a *skyline*. A step removes one vertex
//! of the skyline, or all that one face has on it, and must leave the skyline a simple path.
//!
//! Each edge has two ends and two sides, and gives itself to three of those four: the other is its
//! *flat* corner in the radial map. A vertex gets the first of its edges to go, and its two on the
//! skyline when it goes itself. A face gets its outermost two edges on the skyline, and one of
//! those below it. So each gets three.

use bijecta_core::pages;

use crate::{Cycles, PlanarMap};

/// The flat corner for each edge of a polyhedron. Without the `root` and the edge before it, each
/// vertex and face gets three edges, or one if it meets those two.
pub fn flat_corners(map: &PlanarMap, root: usize) -> Vec<u32> {
    let base = map.before(root);
    let (vertices, faces) = (map.vertices(), map.faces());
    let mut shelling = Shelling {
        map,
        vertices: &vertices,
        faces: &faces,
        base,
        of_vertex: pages::filled(Vertex::default(), vertices.count()),
        of_face: pages::filled(Face::default(), faces.count()),
        candidates: Vec::new(),
        flat: pages::filled(0, map.edge_count()),
    };
    shelling.open_face(faces.of(root));
    shelling.lose_edge(vertices.of(root ^ 1));
    while let Some(candidate) = shelling.candidates.pop() {
        match candidate {
            Candidate::Vertex(vertex) => shelling.try_vertex(vertex as usize),
            Candidate::Face(face) => shelling.try_face(face as usize),
        }
    }

    // The faces on the far sides of the root and the base each have one edge too many. They pass it
    // on to the root face, through the head of the root, and to the root vertex.
    shelling.flatten_right_face(map.before(root ^ 1) ^ 1);
    shelling.flatten_origin(map.next_in_face(root));
    shelling.flatten_right_face(map.before(base) ^ 1);
    // The base never goes, and any of its corners will do.
    shelling.flatten_origin(base);
    shelling.flat
}

#[derive(Clone, Copy, Default)]
struct Vertex {
    has_been_on_skyline: bool,
    has_lost_an_edge: bool,
    is_gone: bool,
    /// How many of its faces block it.
    blockers: u32,
}

#[derive(Clone, Copy, Default)]
struct Face {
    /// Whether it has become part of the outside.
    is_open: bool,
    /// Whether it has more on the skyline than one vertex or one edge, so that no vertex of it can
    /// go alone. This changes at most four times, since the next two numbers only grow.
    blocks: bool,
    vertices_on_skyline: u32,
    edges_on_skyline: u32,
}

/// What may have become ready to go.
enum Candidate {
    Vertex(u32),
    Face(u32),
}

struct Shelling<'a> {
    map: &'a PlanarMap,
    vertices: &'a Cycles,
    faces: &'a Cycles,
    /// The dart of the base that has the root face on its left.
    base: usize,
    of_vertex: Vec<Vertex>,
    of_face: Vec<Face>,
    candidates: Vec<Candidate>,
    flat: Vec<u32>,
}

impl Shelling<'_> {
    /// Removes `vertex` if it is ready.
    fn try_vertex(&mut self, vertex: usize) {
        let state = &mut self.of_vertex[vertex];
        if state.is_gone || !state.has_lost_an_edge || state.blockers > 0 {
            return;
        }
        state.is_gone = true;
        let darts = self.vertices.darts(vertex).iter().map(|&dart| dart as usize);
        for dart in darts.clone() {
            match (self.has_open_right(dart), self.has_open_right(dart ^ 1)) {
                (true, true) => {}
                (false, false) => {
                    self.flatten_origin(dart);
                    self.lose_edge(self.vertices.of(dart ^ 1));
                }
                _ => self.remove_outermost(dart),
            }
        }
        for dart in darts {
            if !self.has_open_right(dart) {
                self.open_face(self.faces.of(dart));
            }
        }
    }

    /// Removes what `face` has on the skyline, if that is one path of two edges or more.
    fn try_face(&mut self, face: usize) {
        let Face { is_open, vertices_on_skyline, edges_on_skyline, .. } = self.of_face[face];
        if is_open || edges_on_skyline < 2 || vertices_on_skyline != edges_on_skyline + 1 {
            return;
        }
        let darts = self.faces.darts(face);
        let mut before = darts[darts.len() - 1] as usize;
        for dart in darts.iter().map(|&dart| dart as usize) {
            if self.is_on_skyline(dart) {
                let after = self.map.next_in_face(dart);
                match (self.is_on_skyline(before), self.is_on_skyline(after)) {
                    (true, true) => self.flatten_right_face(dart),
                    (true, false) => self.remove_outermost(dart),
                    (false, _) => self.remove_outermost(dart ^ 1),
                }
            }
            before = dart;
        }
        self.open_face(face);
    }

    /// Removes an edge of the skyline whose head stays. The head gets it if it is the first of its
    /// edges to go, and otherwise the face above does.
    fn remove_outermost(&mut self, dart: usize) {
        let head = self.vertices.of(dart ^ 1);
        if self.of_vertex[head].has_lost_an_edge {
            self.flatten_origin(dart ^ 1);
        } else {
            self.flatten_right_face(if self.has_open_right(dart) { dart } else { dart ^ 1 });
            self.lose_edge(head);
        }
    }

    fn lose_edge(&mut self, vertex: usize) {
        self.of_vertex[vertex].has_lost_an_edge = true;
        self.candidates.push(Candidate::Vertex(vertex as u32));
    }

    /// Makes `face` part of the outside, which brings what is left of its border to the skyline.
    fn open_face(&mut self, face: usize) {
        let (vertices, faces) = (self.vertices, self.faces);
        self.of_face[face].is_open = true;
        self.review(face);
        for dart in faces.darts(face).iter().map(|&dart| dart as usize) {
            if dart ^ 1 != self.base {
                self.of_face[faces.of(dart ^ 1)].edges_on_skyline += 1;
            }
        }
        for dart in faces.darts(face).iter().map(|&dart| dart as usize) {
            let vertex = vertices.of(dart);
            if !std::mem::replace(&mut self.of_vertex[vertex].has_been_on_skyline, true) {
                for &corner in vertices.darts(vertex) {
                    self.of_face[faces.of(corner as usize)].vertices_on_skyline += 1;
                    self.review(faces.of(corner as usize));
                }
            }
            self.review(faces.of(dart ^ 1));
        }
    }

    /// Follows up a change to `face`.
    fn review(&mut self, face: usize) {
        let state = &mut self.of_face[face];
        let on_skyline = (state.vertices_on_skyline, state.edges_on_skyline);
        let blocks = !state.is_open && matches!(on_skyline, (2, 0) | (3.., _));
        if blocks && on_skyline.0 == on_skyline.1 + 1 {
            self.candidates.push(Candidate::Face(face as u32));
        }
        if std::mem::replace(&mut state.blocks, blocks) == blocks {
            return;
        }
        for &dart in self.faces.darts(face) {
            let vertex = self.vertices.of(dart as usize);
            let Vertex { blockers, has_lost_an_edge, .. } = &mut self.of_vertex[vertex];
            *blockers = if blocks { *blockers + 1 } else { *blockers - 1 };
            if *blockers == 0 && *has_lost_an_edge {
                self.candidates.push(Candidate::Vertex(vertex as u32));
            }
        }
    }

    fn has_open_right(&self, dart: usize) -> bool {
        self.of_face[self.faces.of(dart)].is_open
    }

    /// For a dart whose right face is not open.
    fn is_on_skyline(&self, dart: usize) -> bool {
        dart != self.base && self.has_open_right(dart ^ 1)
    }

    fn flatten_origin(&mut self, dart: usize) {
        self.flat[dart / 2] = 2 * self.map.next(dart) as u32;
    }

    fn flatten_right_face(&mut self, dart: usize) {
        self.flat[dart / 2] = 2 * dart as u32 + 1;
    }
}
