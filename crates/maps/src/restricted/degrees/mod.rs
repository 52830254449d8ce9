//! Maps with prescribed degrees, odd ones included.

mod blossom;
mod cubic;
mod peeling;
mod roles;
mod table;
mod tilt;

use std::collections::BTreeMap;
use std::sync::OnceLock;

use bijecta_core::{
    BigUint, Distribution, Error, Family, Invalid, Rng, Statistic, counting, random,
};
use blossom::Node;
pub use cubic::CubicMaps;
use peeling::Peeling;
use table::Table;

use super::eulerian::{EulerianMaps, LONE_VERTEX, count_degrees};
use super::measures;
use super::properties::{check_degrees, check_edges};
use crate::PlanarMap;

/// The limit on vertices² · edges · (the sum of the distinct degrees), where a table is needed.
/// The table then takes up to about a minute.
const MAX_WORK: f64 = 1e12;

/// The rooted planar maps with given numbers of vertices of each degree. Loops and multiple edges
/// are allowed.
///
/// A draw is exactly uniform over *rooted* maps. It takes linear time if all degrees are even, or
/// all are 3, or the maps are trees. Otherwise the first count or draw builds a table, in time of
/// the order of the cube of the size, and each draw takes quadratic time. That limits such maps to
/// about 4000 vertices.
///
/// ```
/// use bijecta_maps::{Distribution, Family, MapsWithDegrees, Stream};
///
/// assert_eq!(MapsWithDegrees::new([(1, 1), (3, 2), (5, 1)])?.count(), 576_u32.into());
///
/// // The dual of this map is made of 20 triangles and 12 pentagons.
/// let map = MapsWithDegrees::new([(3, 20), (5, 12)])?.sample(&mut Stream::new(1, 0));
/// assert_eq!(map.dual().face_degrees().filter(|&degree| degree == 5).count(), 12);
/// # Ok::<(), bijecta_maps::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct MapsWithDegrees {
    /// The number of vertices of each degree.
    counts: BTreeMap<usize, usize>,
    edges: usize,
    kind: Kind,
}

#[derive(Clone, Debug)]
enum Kind {
    Even(EulerianMaps),
    Cubic(CubicMaps),
    Trees,
    Mixed(OnceLock<Table>),
}

impl MapsWithDegrees {
    /// The maps that have these `(degree, number of vertices)`, and no other vertex.
    ///
    /// # Errors
    ///
    /// If a degree is given twice, no map has these degrees, or the maps would have more than
    /// [`MAX_EDGES`](crate::MAX_EDGES) edges. Where a table is needed, the square of the number of
    /// vertices, times the number of edges, times the sum of the distinct degrees may be at most 10¹².
    pub fn new(degrees: impl IntoIterator<Item = (usize, usize)>) -> Result<Self, Error> {
        let (counts, darts) = count_degrees(degrees)?;
        let kind = if counts.keys().all(|degree| degree % 2 == 0) {
            Kind::Even(EulerianMaps::with_degrees(counts.clone())?)
        } else {
            Kind::with_odd_degrees(&counts, darts)?
        };
        Ok(Self { counts, edges: darts / 2, kind })
    }

    fn table<'a>(&self, table: &'a OnceLock<Table>) -> &'a Table {
        let faces = self.edges + 2 - self.counts.values().sum::<usize>();
        table.get_or_init(|| Table::new(&self.counts, self.edges, faces))
    }

    /// An upper bound on the number of [roles](roles::Role) of all the degrees.
    fn roles(&self) -> u64 {
        let odd: usize = self.counts.iter().map(|(degree, copies)| degree % 2 * copies).sum();
        self.counts.keys().map(|&degree| degree.min(odd + 2) as u64).sum()
    }

    fn random_tree<R: Rng + ?Sized>(&self, rng: &mut R) -> PlanarMap {
        let mut below_a_leaf = Vec::with_capacity(self.edges);
        for (&degree, &copies) in &self.counts {
            let node = Node { degree: degree as u32, level_children: degree as u32 - 1 };
            below_a_leaf.extend(std::iter::repeat_n(node, copies - usize::from(degree == 1)));
        }
        random::shuffle(rng, &mut below_a_leaf);
        blossom::plane_tree(rng, below_a_leaf)
    }
}

impl Kind {
    fn with_odd_degrees(counts: &BTreeMap<usize, usize>, darts: usize) -> Result<Self, Error> {
        let empty = |reason: String| Err(Error::Empty(reason));
        if counts.contains_key(&0) {
            return empty(LONE_VERTEX.into());
        }
        if darts % 2 == 1 {
            let fix = "add or remove a vertex of odd degree";
            return empty(format!(
                "the degrees add up to {darts}, but each edge counts twice; {fix}"
            ));
        }
        let (vertices, edges) = (counts.values().sum::<usize>(), darts / 2);
        if vertices > edges + 1 {
            let fix = format!("remove {} vertices of degree 1", 2 * (vertices - edges - 1));
            return empty(format!("{edges} edges cannot connect {vertices} vertices; {fix}"));
        }
        if vertices == edges + 1 {
            return Ok(Self::Trees);
        }
        if counts.keys().eq([&3]) {
            return CubicMaps::with_vertices(vertices).map(Self::Cubic);
        }
        let distinct = counts.keys().sum::<usize>();
        let work = vertices as f64 * vertices as f64 * edges as f64 * distinct as f64;
        if work > MAX_WORK {
            return Err(Error::Parameters(format!(
                "with odd degrees, vertices² × edges × the sum of the distinct degrees is \
                 {work:.1e}, beyond the limit of {MAX_WORK:e}; use fewer vertices, or even degrees"
            )));
        }
        Ok(Self::Mixed(OnceLock::new()))
    }
}

impl Distribution<PlanarMap> for MapsWithDegrees {
    fn sample<R: Rng + ?Sized>(&self, rng: &mut R) -> PlanarMap {
        match &self.kind {
            Kind::Even(maps) => maps.sample(rng),
            Kind::Cubic(maps) => maps.sample(rng),
            Kind::Trees => self.random_tree(rng),
            Kind::Mixed(table) => self.table(table).sample(rng),
        }
    }
}

impl Family for MapsWithDegrees {
    type Object = PlanarMap;

    fn size(&self) -> usize {
        self.edges
    }

    fn count(&self) -> BigUint {
        match &self.kind {
            Kind::Even(maps) => maps.count(),
            Kind::Cubic(maps) => maps.count(),
            Kind::Trees => {
                let copies: Vec<usize> = self.counts.values().copied().collect();
                counting::multinomial(&copies) * 2_u32 / (self.edges + 1)
            }
            Kind::Mixed(table) => self.table(table).count.clone(),
        }
    }

    fn iter(&self) -> impl Iterator<Item = PlanarMap> {
        let maps: Box<dyn Iterator<Item = PlanarMap>> = match &self.kind {
            Kind::Even(maps) => Box::new(maps.iter()),
            _ => Box::new(Peeling::new(self.counts.clone().into_iter().collect())),
        };
        maps
    }

    fn validate(&self, map: &PlanarMap) -> Result<(), Invalid> {
        check_edges(map, self.edges)?;
        check_degrees(map, &self.counts)
    }

    fn statistics(&self) -> Vec<Statistic<PlanarMap>> {
        match &self.kind {
            Kind::Even(maps) => maps.statistics(),
            _ => measures::of_prescribed_degrees(&self.counts),
        }
    }

    fn memory(&self) -> u64 {
        match &self.kind {
            Kind::Even(maps) => maps.memory(),
            Kind::Cubic(maps) => maps.memory(),
            Kind::Trees => 32 * self.edges as u64,
            Kind::Mixed(_) => {
                // A draw weighs each role with a few integers, of a few bytes per half-edge.
                let greatest = self.counts.keys().last().map_or(0, |&degree| degree as u64);
                100 * self.edges as u64 + self.roles() * (16 * greatest + 512)
            }
        }
    }

    fn shared_memory(&self) -> u64 {
        let Kind::Mixed(_) = self.kind else { return 0 };
        // A few polynomials for each role, with a term of a few bits per edge for each vertex.
        let vertices = self.counts.values().sum::<usize>() as u64;
        (self.roles() + 8) * vertices * (self.edges as u64 / 2 + 128)
    }
}
