//! The statistics that several of these families share.

use std::collections::BTreeMap;

use bijecta_core::{Law, Statistic};

use crate::PlanarMap;
use crate::statistics::{
    loops, max_degree, max_face_degree, radius, root_degree, root_face_degree, total_distance,
};

/// For maps whose vertices all have the same degree.
pub fn of_regular_maps() -> Vec<Statistic<PlanarMap>> {
    vec![root_face_degree(), max_face_degree(), radius(), total_distance()]
}

/// For maps in which the number of `vertices` varies, and so do their degrees.
pub fn of_irregular_maps(vertices: Statistic<PlanarMap>) -> Vec<Statistic<PlanarMap>> {
    vec![vertices, root_degree(), root_face_degree(), max_degree(), radius(), total_distance()]
}

/// For maps with these `counts` of vertices of each degree.
pub fn of_prescribed_degrees(counts: &BTreeMap<usize, usize>) -> Vec<Statistic<PlanarMap>> {
    // The root is a uniform dart.
    let darts = |(&degree, &copies)| (degree as f64, degree as f64 * copies as f64);
    let law = Law::from_weights(counts.iter().map(darts));
    let root_degree = root_degree().with_law(move || law.clone());
    vec![root_degree, root_face_degree(), max_face_degree(), loops(), radius(), total_distance()]
}
