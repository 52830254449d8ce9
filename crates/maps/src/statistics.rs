//! The measurements that families of maps declare. Each family picks those that vary in it.

use bijecta_core::Statistic;

use crate::PlanarMap;
use crate::map::census::{Census, View};
use crate::profile::{census, from_root};

fn counted(name: &str, count: fn(&PlanarMap) -> usize) -> Statistic<PlanarMap> {
    Statistic::new(name, move |map| count(map) as f64)
}

/// A statistic of the one pass over the vertices of a `view`.
fn of_census(
    name: &str,
    view: View,
    count: impl Fn(&Census) -> usize + Send + Sync + 'static,
) -> Statistic<PlanarMap> {
    Statistic::sharing(name, move |map, findings| count(&census(map, view, findings)) as f64)
}

/// A statistic of the number of vertices at each distance from the root, which one search finds.
fn of_distances(name: &str, count: fn(&[u64]) -> u64) -> Statistic<PlanarMap> {
    Statistic::sharing(name, move |map, findings| count(&from_root(map, findings).0) as f64)
}

fn greatest_degree(vertices: &Census) -> usize {
    vertices.degrees.iter().copied().max().unwrap_or(0) as usize
}

pub fn vertices() -> Statistic<PlanarMap> {
    of_census("vertices", View::Map, |vertices| vertices.degrees.len())
}

pub fn loops() -> Statistic<PlanarMap> {
    of_census("loops", View::Map, |vertices| {
        vertices.origins.as_chunks().0.iter().filter(|[from, to]| from == to).count()
    })
}

/// The number of vertices of degree 1.
pub fn leaves() -> Statistic<PlanarMap> {
    with_degree("leaves", 1)
}

/// The number of vertices of this degree.
pub fn with_degree(name: &str, degree: usize) -> Statistic<PlanarMap> {
    of_census(name, View::Map, move |vertices| vertices.degrees().filter(|&d| d == degree).count())
}

pub fn root_degree() -> Statistic<PlanarMap> {
    counted("root-degree", |map| map.root().map_or(0, |root| map.around_vertex(root).count()))
}

pub fn root_face_degree() -> Statistic<PlanarMap> {
    counted("root-face-degree", |map| map.root().map_or(0, |root| map.around_face(root).count()))
}

pub fn max_degree() -> Statistic<PlanarMap> {
    of_census("max-degree", View::Map, greatest_degree)
}

pub fn max_face_degree() -> Statistic<PlanarMap> {
    of_census("max-face-degree", View::Dual, greatest_degree)
}

pub fn radius() -> Statistic<PlanarMap> {
    of_distances("radius", |counts| counts.len() as u64 - 1)
}

/// What the simple triangulations and quadrangulations declare. `root_degree` may have a law.
pub fn of_simple_meshes(root_degree: Statistic<PlanarMap>) -> Vec<Statistic<PlanarMap>> {
    vec![root_degree, with_degree("cubic-vertices", 3), max_degree(), radius(), total_distance()]
}

/// The sum of the distances from the root vertex.
pub fn total_distance() -> Statistic<PlanarMap> {
    of_distances("total-distance", |counts| (0..).zip(counts).map(|(d, count)| d * count).sum())
}
