//! The minimal bipolar orientation of a nonseparable map.
//!
//! A bipolar orientation has no cycle, and its only source and only sink are the ends of one edge.
//! A corner is *extreme* if its two edges both enter its vertex or both leave it. Each face has two
//! extreme corners, and each vertex but the poles has two that are not.

use bijecta_core::pages;

use super::minimal::move_marks_clockwise;
use crate::PlanarMap;
use crate::map::UNSET;

/// Which corners are extreme in the minimal orientation whose poles are the ends of `axis`. The map
/// must be nonseparable, with at least two edges.
pub fn extreme_corners(map: &PlanarMap, axis: usize) -> Vec<bool> {
    let is_outgoing = orientation(map, axis);
    let mut is_extreme = pages::filled(false, map.dart_count());
    for dart in 0..map.dart_count() {
        is_extreme[map.next(dart)] = is_outgoing[dart] == is_outgoing[map.next(dart)];
    }
    move_marks_clockwise(map, &mut is_extreme, &[axis]);
    is_extreme
}

/// Which darts follow some bipolar orientation, by the two passes of Tarjan (1986).
fn orientation(map: &PlanarMap, axis: usize) -> Vec<bool> {
    let Search { origins, entries } = Search::along(map, axis);
    let head = |dart: usize| origins[dart ^ 1] as usize;

    // The first vertex that the subtree of each vertex is joined to.
    let mut low = pages::collect(0..entries.len() as u32);
    for (vertex, &entry) in entries.iter().enumerate().skip(1).rev() {
        for dart in map.around_vertex(entry as usize) {
            low[vertex] = low[vertex].min(head(dart) as u32);
        }
        let parent = head(entry as usize);
        low[parent] = low[parent].min(low[vertex]);
    }

    // Whether each vertex points to its latest child, and so to all of that child's subtree.
    let mut points_down = pages::filled(true, entries.len());
    let mut is_outgoing = pages::filled(false, map.dart_count());
    for (vertex, &entry) in entries.iter().enumerate().skip(1) {
        if vertex > 1 {
            // The path from `low` through this vertex to its parent runs beside the tree.
            points_down[head(entry as usize)] = !points_down[low[vertex] as usize];
        }
        for up in map.around_vertex(entry as usize).filter(|&dart| head(dart) < vertex) {
            is_outgoing[up ^ usize::from(points_down[head(up)])] = true;
        }
    }
    is_outgoing
}

/// A depth-first search, which numbers the vertices in preorder.
struct Search {
    /// The vertex that each dart leaves.
    origins: Vec<u32>,
    /// The dart from each vertex to its parent.
    entries: Vec<u32>,
}

impl Search {
    /// The search that starts along `axis`. It need not go back: no vertex separates the map.
    fn along(map: &PlanarMap, axis: usize) -> Self {
        let origins = pages::filled(UNSET, map.dart_count());
        let mut search = Self { origins, entries: Vec::with_capacity(map.edge_count()) };
        search.enter(map, axis);
        search.enter(map, axis ^ 1);
        let mut dart = map.next(axis ^ 1);
        while dart != axis ^ 1 {
            if search.origins[dart ^ 1] == UNSET {
                dart ^= 1;
                search.enter(map, dart);
            } else if search.entries[search.origins[dart] as usize] == dart as u32 {
                dart ^= 1;
            }
            dart = map.next(dart);
        }
        search
    }

    fn enter(&mut self, map: &PlanarMap, entry: usize) {
        for dart in map.around_vertex(entry) {
            self.origins[dart] = self.entries.len() as u32;
        }
        self.entries.push(entry as u32);
    }
}
