//! The properties that define the families, each checked in linear time.
//!
//! In the plane, a few vertices or edges disconnect a map exactly when a closed curve meets it
//! only there and has some of it on each side. So connectivity can be read from the faces.

use std::collections::BTreeMap;

use bijecta_core::Invalid;

use crate::map::UNSET;
use crate::{Cycles, PlanarMap};

pub fn check_edges(map: &PlanarMap, edges: usize) -> Result<(), Invalid> {
    Invalid::check_equal("number of edges", map.edge_count(), edges)
}

/// For a map with the right number of edges, which leaves no room for other degrees.
pub fn check_degrees(map: &PlanarMap, counts: &BTreeMap<usize, usize>) -> Result<(), Invalid> {
    let mut found = BTreeMap::new();
    for degree in map.vertex_degrees() {
        *found.entry(degree).or_insert(0) += 1;
    }
    for (degree, &copies) in counts {
        let what = format!("number of vertices of degree {degree}");
        Invalid::check_equal(&what, found.get(degree).copied().unwrap_or(0), copies)?;
    }
    Ok(())
}

/// For a simple triangulation with at least five vertices, in which three vertices separate the
/// others exactly when they form a triangle that is not a face.
///
/// Each triangle is counted from its vertex of highest degree, as in [`incidence_squares`].
pub fn check_four_connected(map: &PlanarMap) -> Result<(), Invalid> {
    let vertices = map.vertices();
    let lower_neighbours = |vertex: usize| {
        let rank = |vertex| (vertices.degree(vertex), vertex);
        let neighbours = vertices.darts(vertex).iter().map(|&dart| vertices.of(dart as usize ^ 1));
        neighbours.filter(move |&other| rank(other) < rank(vertex))
    };
    let (mut next_to, mut triangles) = (vec![UNSET; vertices.count()], 0);
    for top in 0..vertices.count() {
        for other in lower_neighbours(top) {
            next_to[other] = top as u32;
        }
        let far_corners = lower_neighbours(top).flat_map(lower_neighbours);
        triangles += far_corners.filter(|&far| next_to[far] == top as u32).count();
    }
    if triangles > map.dart_count() / 3 {
        return Err(Invalid::new("a triangle that is not a face separates the map"));
    }
    Ok(())
}

pub fn check_eulerian(map: &PlanarMap) -> Result<(), Invalid> {
    match map.vertex_degrees().find(|degree| degree % 2 == 1) {
        Some(degree) => Err(Invalid::new(format!("a vertex has the odd degree {degree}"))),
        None => Ok(()),
    }
}

/// The only colouring that can work is by the parity of the distance from the root vertex.
pub fn check_bipartite(map: &PlanarMap) -> Result<(), Invalid> {
    let distances = map.distances();
    if map.edges().any(|(from, to)| distances[from] % 2 == distances[to] % 2) {
        return Err(Invalid::new("the map has a cycle of odd length"));
    }
    Ok(())
}

/// A bridge is an edge with the same face on both sides.
pub fn check_bridgeless(map: &PlanarMap) -> Result<(), Invalid> {
    let faces = map.faces();
    if (0..map.edge_count()).any(|edge| faces.of(2 * edge) == faces.of(2 * edge + 1)) {
        return Err(Invalid::new("the map has a bridge"));
    }
    Ok(())
}

/// A vertex separates the edges exactly when some face meets it twice.
pub fn check_nonseparable(vertices: &Cycles, faces: &Cycles) -> Result<(), Invalid> {
    let mut last_met_by = vec![UNSET; vertices.count()];
    for (face, darts) in (0..).zip(faces.iter()) {
        for &dart in darts {
            if std::mem::replace(&mut last_met_by[vertices.of(dart as usize)], face) == face {
                return Err(Invalid::new("the map has a cut vertex or a loop"));
            }
        }
    }
    Ok(())
}

/// For a map with at least four edges.
///
/// Each edge gives two vertices that lie on the same two faces: its ends. Any other such pair
/// separates the map or is joined by a double edge.
pub fn check_three_connected(map: &PlanarMap) -> Result<(), Invalid> {
    let cycles = [map.vertices(), map.faces()];
    check_nonseparable(&cycles[0], &cycles[1])?;
    if incidence_squares(&cycles) > map.edge_count() as u64 {
        return Err(Invalid::new("two vertices separate the map, or are joined by a double edge"));
    }
    Ok(())
}

/// The number of 4-cycles in the graph that joins each vertex to its faces, which must be simple.
///
/// Each is counted from its node of highest degree (Chiba and Nishizeki, 1985). An edge then costs
/// the lesser degree of its ends, and in a planar graph these have a linear sum.
fn incidence_squares(cycles: &[Cycles; 2]) -> u64 {
    let rank = |kind: usize, node: usize| (cycles[kind].degree(node), kind, node);
    let neighbours = |kind: usize, node: usize| {
        cycles[kind].darts(node).iter().map(move |&dart| cycles[1 - kind].of(dart as usize))
    };
    let mut squares = 0;
    for (kind, other) in [(0, 1), (1, 0)] {
        // For each node, the last `top` that reached it in two steps, and by how many paths.
        let mut reached = vec![(UNSET, 0_u32); cycles[kind].count()];
        for top in 0..cycles[kind].count() {
            let highest = rank(kind, top);
            for middle in neighbours(kind, top).filter(|&node| rank(other, node) < highest) {
                for far in neighbours(other, middle).filter(|&node| rank(kind, node) < highest) {
                    let paths = if reached[far].0 == top as u32 { reached[far].1 } else { 0 };
                    reached[far] = (top as u32, paths + 1);
                    squares += u64::from(paths);
                }
            }
        }
    }
    squares
}
