//! The openings of the bipartite maps whose vertices all have one degree, which are the duals of
//! constellations (Bousquet-Mélou and Schaeffer, 2000), and of the Eulerian maps.
//!
//! The root leaves a white vertex. Give each face its distance from the root face, along paths that
//! cross edges only with their black ends on the left. Round a black vertex the distance rises by 1
//! across each edge but one, and that edge leads to its child.

use bijecta_core::{Bits, pages};

use super::planted::Planted;
use super::scheme::Scheme;
use super::trees::{BuddedTernaryTree, OrientedBinaryTree};
use crate::map::UNSET;
use crate::restricted::closure::{Closed, Trees};
use crate::restricted::eulerian::ByEdges;
use crate::restricted::properties::{check_bipartite, check_eulerian};
use crate::{BicubicMaps, BipartiteQuarticMaps, PlanarMap};

// In each closure, the root leaf can only be the last of the free leaves.

pub const BICUBIC: Scheme = Scheme {
    name: "bicubic map",
    species: OrientedBinaryTree::SPECIES,
    edges_per_node: 3,
    more_edges: 0,
    has_members: |nodes| nodes > 0,
    definition: |map| {
        map.check_vertex_degrees(3)?;
        check_bipartite(map)
    },
    open,
    close: |tree| {
        let maps = BicubicMaps::with_vertices(2 * tree.nodes()).ok()?;
        maps.close(&tree.marks_on(tree.dyck_code()), 2)
    },
};

pub const EULERIAN: Scheme = Scheme {
    name: "Eulerian map",
    species: OrientedBinaryTree::SPECIES,
    edges_per_node: 1,
    more_edges: 0,
    has_members: |_| true,
    definition: check_eulerian,
    open: |map| open(&truncation(map)),
    close: |tree| match tree.nodes() {
        0 => Some(Closed { map: PlanarMap::default(), balanced: true }),
        edges => ByEdges::new(edges).close(&tree.marks_on(tree.dyck_code()), 2),
    },
};

pub const BIPARTITE_QUARTIC: Scheme = Scheme {
    name: "bipartite quartic map",
    species: BuddedTernaryTree::SPECIES,
    edges_per_node: 4,
    more_edges: 0,
    has_members: |nodes| nodes > 0,
    definition: |map| {
        map.check_vertex_degrees(4)?;
        check_bipartite(map)
    },
    open,
    close: |tree| {
        let maps = BipartiteQuarticMaps::with_vertices(2 * tree.nodes()).ok()?;
        maps.close(&(tree.prefix_code(3), tree.marks.clone()), 3)
    },
};

fn open(map: &PlanarMap) -> Planted {
    let Some(root) = map.root() else { return Planted::leaf() };
    let heights = heights(map, root);
    // The edges that are leaves at their white ends: the free ones, and those of the buds so far.
    let mut is_cut = pages::filled(false, map.edge_count());
    for free in map.around_vertex(root ^ 1) {
        is_cut[free / 2] = true;
    }

    let (mut shape, mut marks) = (Bits::with_capacity(map.edge_count()), Vec::new());
    // The darts that leave white vertices and are still to come, the last first.
    let mut pending = Vec::new();
    let add_children = |entry: usize, pending: &mut Vec<u32>| {
        let start = pending.len();
        pending.extend(map.around_vertex(entry).skip(1).map(|dart| dart as u32));
        pending[start..].reverse();
    };
    shape.push(true);
    add_children(root, &mut pending);
    while let Some(branch) = pending.pop().map(|dart| dart as usize) {
        shape.push(!is_cut[branch / 2]);
        if is_cut[branch / 2] {
            continue;
        }
        // At the black end, the mark counts the buds that come after the child.
        let mut late_buds = 0;
        for dart in map.around_vertex(branch ^ 1).skip(1) {
            if heights[dart ^ 1] > heights[dart] {
                is_cut[dart / 2] = true;
                late_buds += 1;
            } else {
                add_children(dart ^ 1, &mut pending);
                late_buds = 0;
            }
        }
        marks.push(late_buds);
    }
    Planted { shape, marks }
}

/// The distance of the face on the right of each dart, by a breadth-first search.
fn heights(map: &PlanarMap, root: usize) -> Vec<u32> {
    let mut heights = pages::filled(UNSET, map.dart_count());
    // The darts of the faces reached that leave black vertices, which are every other one.
    let mut queue = pages::with_capacity(map.edge_count());
    let enter = |from_white: usize, height, heights: &mut [u32], queue: &mut Vec<u32>| {
        for (place, dart) in map.around_face(from_white).enumerate() {
            heights[dart] = height;
            if place % 2 == 1 {
                queue.push(dart as u32);
            }
        }
    };
    enter(root, 0, &mut heights, &mut queue);
    for turn in 0..map.edge_count() {
        let dart = queue[turn] as usize;
        if heights[dart ^ 1] == UNSET {
            enter(dart ^ 1, heights[dart] + 1, &mut heights, &mut queue);
        }
    }
    heights
}

/// The cubic map with a cycle in the place of each vertex. It is bipartite if `map` is Eulerian.
fn truncation(map: &PlanarMap) -> PlanarMap {
    let darts = map.dart_count();
    // The new dart that goes counter-clockwise from `dart` along the cycle.
    let along_cycle = |dart: usize| darts + 2 * dart;
    let mut next = pages::filled(0, 3 * darts);
    for dart in 0..darts {
        let following = map.next(dart);
        next[dart] = along_cycle(dart) as u32;
        next[along_cycle(following)] = along_cycle(dart) as u32 ^ 1;
        next[along_cycle(dart) ^ 1] = following as u32;
    }
    PlanarMap::new_unchecked(next, map.root().unwrap_or(0) as u32)
}
