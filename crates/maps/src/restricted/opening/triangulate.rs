//! Adding edges to a simple map until it is a triangulation, in linear time.

use bijecta_core::pages;

use crate::PlanarMap;
use crate::map::{UNSET, orbit};

/// A simple map that gains edges. Its darts keep their numbers.
pub struct Growing {
    next: Vec<u32>,
    previous: Vec<u32>,
    origins: Vec<u32>,
    /// A dart that leaves each vertex.
    firsts: Vec<u32>,
    root: usize,
}

impl Growing {
    /// `map` with one more vertex, whose two edges come last and make the root face a triangle.
    pub fn with_outer_triangle(map: &PlanarMap, root: usize) -> Self {
        let vertices = map.vertices();
        let mut growing = Self {
            next: map.rotation().to_vec(),
            previous: map.previous(),
            origins: pages::collect((0..map.dart_count()).map(|dart| vertices.of(dart) as u32)),
            firsts: vertices.iter().map(|darts| darts[0]).collect(),
            root,
        };
        growing.add_dart_before(root);
        let from_apex = growing.next.len() as u32;
        growing.next.push(from_apex);
        growing.previous.push(from_apex);
        growing.origins.push(vertices.count() as u32);
        growing.firsts.push(from_apex);
        growing.cut_off_triangle(from_apex as usize);
        growing
    }

    pub fn to_map(&self) -> PlanarMap {
        PlanarMap::new_unchecked(self.next.clone(), self.root as u32)
    }

    /// A simple triangulation that has all these edges, and no more vertices.
    pub fn into_triangulation(mut self) -> PlanarMap {
        self.bypass_cut_vertices();
        // For each vertex, the latest one that it was found to be joined to.
        let mut joined_to = pages::filled(UNSET, self.firsts.len());
        let mut darts = Vec::new();
        for vertex in 0..self.firsts.len() {
            // The darts are listed first, since the vertex gains more on the way.
            darts.clear();
            darts.extend(orbit(self.firsts[vertex] as usize, |dart| self.next[dart] as usize));
            for &dart in &darts {
                joined_to[self.origins[dart ^ 1] as usize] = vertex as u32;
            }
            for &dart in &darts {
                self.fan_out(dart, &mut joined_to);
            }
        }
        PlanarMap::new_unchecked(self.next, self.root as u32)
    }

    /// Makes each face a simple cycle. Where it comes to a vertex again, the vertices before and
    /// after are in different blocks, and so are not joined yet.
    fn bypass_cut_vertices(&mut self) {
        let mut last_met_by = pages::filled(UNSET, self.firsts.len());
        for (face, darts) in (0..).zip(self.to_map().faces().iter()) {
            let mut before = 0;
            for dart in darts.iter().map(|&dart| dart as usize) {
                let vertex = self.origins[dart] as usize;
                let is_met_again = std::mem::replace(&mut last_met_by[vertex], face) == face;
                before = if is_met_again { self.cut_off_triangle(before) } else { dart };
            }
        }
    }

    /// Cuts the face of `first` into triangles, by edges from its origin where possible.
    fn fan_out(&mut self, mut first: usize, joined_to: &mut [u32]) {
        let vertex = self.origins[first];
        loop {
            let second = self.next[first ^ 1] as usize;
            let third = self.next[second ^ 1] as usize;
            if self.origins[third ^ 1] == vertex {
                return;
            }
            if std::mem::replace(&mut joined_to[self.origins[third] as usize], vertex) != vertex {
                first = self.cut_off_triangle(first);
            } else {
                // That edge exists outside the face, so the one that would cross it does not.
                self.cut_off_triangle(second);
            }
        }
    }

    /// Joins the origin of `first` to the head of the dart after it in its face. Returns the new
    /// dart that takes the place of those two.
    fn cut_off_triangle(&mut self, first: usize) -> usize {
        let second = self.next[first ^ 1] as usize;
        let third = self.next[second ^ 1] as usize;
        self.add_dart_before(first);
        self.add_dart_before(third);
        self.next.len() - 2
    }

    fn add_dart_before(&mut self, dart: usize) {
        let new = self.next.len() as u32;
        let before = std::mem::replace(&mut self.previous[dart], new);
        self.next[before as usize] = new;
        self.next.push(dart as u32);
        self.previous.push(before);
        self.origins.push(self.origins[dart]);
    }
}
