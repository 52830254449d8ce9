//! Positions for a mesh that has none, since every mesh format demands them.

use std::f64::consts::{PI, TAU};

use super::polygons::Polygons;

/// Distinct points on the unit sphere, in linear time.
///
/// The parent of a vertex is its least neighbour, if that comes before it. If the vertices are
/// numbered breadth first, that is the breadth-first tree. It is drawn from the north pole: depth
/// gives the latitude, and each subtree has a range of longitudes in proportion to its size. The
/// tree does not cross itself, but other edges may.
pub fn on_sphere(faces: &Polygons, vertices: usize) -> Vec<[f64; 3]> {
    // Vertices without a parent hang from an extra one, `top`.
    let top = vertices;
    let mut parent = vec![top; top];
    for face in faces.iter() {
        let sides = face.iter().zip(face.iter().cycle().skip(1)).filter(|(a, b)| a != b);
        for (a, b) in sides {
            let later = &mut parent[*a.max(b) as usize];
            *later = (*later).min(*a.min(b) as usize);
        }
    }
    let mut leaves = vec![0; top + 1];
    for vertex in (0..top).rev() {
        leaves[vertex] = leaves[vertex].max(1_u32);
        leaves[parent[vertex]] += leaves[vertex];
    }
    // A lone root sits on the pole; several go round it.
    let root_depth = u32::from(parent.iter().filter(|&&parent| parent == top).count() > 1);
    let (mut depth, mut turn) = (vec![root_depth; top], vec![0.0; top]);
    let mut first_free = vec![0; top + 1];
    for vertex in 0..top {
        let start = first_free[parent[vertex]];
        first_free[parent[vertex]] += leaves[vertex];
        first_free[vertex] = start;
        turn[vertex] =
            (f64::from(start) + f64::from(leaves[vertex]) / 2.0) / f64::from(leaves[top]);
        depth[vertex] = depth.get(parent[vertex]).map_or(root_depth, |above| above + 1);
    }
    let height = f64::from(depth.iter().copied().max().unwrap_or(0)) + 0.5;
    let point = |(depth, turn): (u32, f64)| {
        // `libm` gives the same digits on every platform. Children come clockwise.
        let (radius, z) = libm::sincos(PI * f64::from(depth) / height);
        let (y, x) = libm::sincos(-TAU * turn);
        [radius * x, radius * y, z]
    };
    depth.into_iter().zip(turn).map(point).collect()
}
