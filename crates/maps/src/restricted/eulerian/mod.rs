//! Eulerian maps: by the degrees of their vertices, and by their number of edges.

mod by_degrees;
mod by_edges;

use std::collections::BTreeMap;

use bijecta_core::{BigUint, Distribution, Error, Family, Invalid, Rng, Statistic};
pub(super) use by_degrees::ByDegrees;
pub(super) use by_edges::ByEdges;

use super::closure::Trees;
use super::measures;
use super::properties::{check_degrees, check_edges, check_eulerian};
use crate::{MAX_EDGES, PlanarMap, statistics};

pub(super) const LONE_VERTEX: &str =
    "a map is connected, so a vertex of degree 0 is alone; leave degree 0 out";

/// The rooted planar maps whose vertices all have even degree. Loops and multiple edges are
/// allowed.
///
/// Those with n ≥ 1 edges number 3 · 2ⁿ⁻¹ (2n)! / (n! (n + 2)!). Those with n edges and v vertices,
/// dᵢ of them of degree 2i, number 2 · n! / (n − v + 2)! · ∏ B(2i − 1, i)^dᵢ / dᵢ!.
///
/// A draw is uniform over *rooted* maps, and takes linear time and space. Prescribed degrees use
/// Schaeffer's closure (1997); otherwise the map is made from one of the
/// [`BicubicMaps`](crate::BicubicMaps).
///
/// ```
/// use bijecta_maps::{Distribution, EulerianMaps, Family, Stream};
///
/// assert_eq!(EulerianMaps::with_edges(4)?.count(), 56_u32.into());
/// assert_eq!(EulerianMaps::with_degrees([(2, 1), (4, 2)])?.count(), 45_u32.into());
///
/// // The dual of a map whose 1000 vertices have degree 6 is made of 1000 hexagons.
/// let map = EulerianMaps::with_degrees([(6, 1000)])?.sample(&mut Stream::new(1, 0));
/// assert!(map.dual().face_degrees().eq([6; 1000]));
/// # Ok::<(), bijecta_maps::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct EulerianMaps {
    edges: usize,
    kind: Kind,
}

#[derive(Clone, Debug)]
enum Kind {
    /// The map with one vertex, which is the closure of no tree.
    Edgeless,
    ByEdges(ByEdges),
    ByDegrees(ByDegrees),
}

impl EulerianMaps {
    /// The maps with this many edges. With none, there is the map with one vertex.
    ///
    /// # Errors
    ///
    /// If `edges` exceeds [`MAX_EDGES`].
    pub fn with_edges(edges: usize) -> Result<Self, Error> {
        Error::check_limit("number of edges", edges, MAX_EDGES)?;
        let kind = if edges == 0 { Kind::Edgeless } else { Kind::ByEdges(ByEdges::new(edges)) };
        Ok(Self { edges, kind })
    }

    /// The maps that have these `(degree, number of vertices)`, and no other vertex.
    ///
    /// # Errors
    ///
    /// If a degree is odd or given twice, there is no vertex, one of several vertices has degree
    /// 0, or the maps would have more than [`MAX_EDGES`] edges.
    pub fn with_degrees(degrees: impl IntoIterator<Item = (usize, usize)>) -> Result<Self, Error> {
        let (counts, darts) = count_degrees(degrees)?;
        if let Some(degree) = counts.keys().find(|&degree| degree % 2 == 1) {
            let fix = "every vertex of an Eulerian map has even degree";
            return Err(Error::Parameters(format!("degree {degree} is odd; {fix}")));
        }
        let edges = darts / 2;
        let empty = |reason: &str| Err(Error::Empty(reason.into()));
        match (counts.get(&0), edges) {
            (None, 0) => empty("a map has at least one vertex; give some degree a positive count"),
            (None, _) => Ok(Self { edges, kind: Kind::ByDegrees(ByDegrees::new(counts)) }),
            (Some(1), 0) => Self::with_edges(0),
            _ => empty(LONE_VERTEX),
        }
    }
}

/// The number of vertices of each of the `degrees` that has any, and the sum of all their degrees.
pub(super) fn count_degrees(
    degrees: impl IntoIterator<Item = (usize, usize)>,
) -> Result<(BTreeMap<usize, usize>, usize), Error> {
    let (mut counts, mut darts) = (BTreeMap::new(), 0_usize);
    for (degree, copies) in degrees {
        if counts.insert(degree, copies).is_some() {
            return Err(Error::Parameters(format!("degree {degree} is given twice")));
        }
        darts = darts.saturating_add(degree.saturating_mul(copies));
    }
    Error::check_limit("number of edges", darts / 2, MAX_EDGES)?;
    counts.retain(|_, copies| *copies > 0);
    Ok((counts, darts))
}

impl Distribution<PlanarMap> for EulerianMaps {
    fn sample<R: Rng + ?Sized>(&self, rng: &mut R) -> PlanarMap {
        match &self.kind {
            Kind::Edgeless => PlanarMap::default(),
            Kind::ByEdges(trees) => trees.random_map(rng),
            Kind::ByDegrees(trees) => trees.random_map(rng),
        }
    }
}

impl Family for EulerianMaps {
    type Object = PlanarMap;

    fn size(&self) -> usize {
        self.edges
    }

    fn count(&self) -> BigUint {
        match &self.kind {
            Kind::Edgeless => BigUint::ONE,
            Kind::ByEdges(ByEdges(trees)) => trees.count_maps(),
            Kind::ByDegrees(trees) => trees.count_maps(),
        }
    }

    fn iter(&self) -> impl Iterator<Item = PlanarMap> {
        let maps: Box<dyn Iterator<Item = PlanarMap>> = match &self.kind {
            Kind::Edgeless => Box::new(std::iter::once(PlanarMap::default())),
            Kind::ByEdges(trees) => Box::new(trees.maps()),
            Kind::ByDegrees(trees) => Box::new(trees.maps()),
        };
        maps
    }

    fn validate(&self, map: &PlanarMap) -> Result<(), Invalid> {
        check_edges(map, self.edges)?;
        match &self.kind {
            Kind::ByDegrees(trees) => check_degrees(map, &trees.counts),
            _ => check_eulerian(map),
        }
    }

    fn statistics(&self) -> Vec<Statistic<PlanarMap>> {
        use statistics::*;
        if let Kind::ByDegrees(trees) = &self.kind {
            return measures::of_prescribed_degrees(&trees.counts);
        }
        let mut all = vec![vertices(), root_degree(), max_degree()];
        all.extend([root_face_degree(), max_face_degree(), loops(), radius(), total_distance()]);
        all
    }

    fn memory(&self) -> u64 {
        match &self.kind {
            Kind::ByDegrees(trees) => trees.memory(),
            _ => 21 * self.edges as u64,
        }
    }
}
