//! The three families that Tutte's formula counts.

use bijecta_core::shrink::Candidates;
use bijecta_core::{BigUint, Distribution, Error, Family, Invalid, Methods, Rng, Statistic};

use super::{Form, MapMethod, Maps, shrink};
use crate::{PlanarMap, statistics};

/// The rooted planar maps with n edges, loops and multiple edges allowed.
///
/// There are 2 · 3ⁿ (2n)! / (n! (n + 2)!) of them. Samples are uniform over
/// [rooted maps](crate#rooted-and-unrooted-maps).
///
/// ```
/// use bijecta_maps::{Distribution, Family, PlanarMaps, Stream};
///
/// assert_eq!(PlanarMaps::with_edges(3)?.count(), 54_u32.into());
/// let map = PlanarMaps::with_edges(1000)?.sample(&mut Stream::new(1, 0));
/// assert_eq!(map.vertex_count() + map.face_count(), 1002);
/// # Ok::<(), bijecta_maps::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct PlanarMaps(Maps);

impl PlanarMaps {
    /// The maps with `edges` edges. With none, there is the map with one vertex.
    ///
    /// # Errors
    ///
    /// If `edges` exceeds [`MAX_EDGES`](crate::MAX_EDGES).
    pub fn with_edges(edges: usize) -> Result<Self, Error> {
        Maps::new(Form::General, edges).map(Self)
    }

    fn check(&self, map: &PlanarMap) -> Result<(), Invalid> {
        Invalid::check_equal("number of edges", map.edge_count(), self.size())
    }
}

/// The rooted planar maps with n vertices, all of degree 4: the shadows of knots and links.
///
/// They are the [edge-maps](PlanarMap::edge_map) of the [`PlanarMaps`] with n edges. Samples are
/// uniform over [rooted maps](crate#rooted-and-unrooted-maps).
///
/// ```
/// use bijecta_maps::{Distribution, QuarticMaps, Stream};
///
/// let map = QuarticMaps::with_vertices(1000)?.sample(&mut Stream::new(1, 0));
/// assert!(map.vertex_degrees().eq([4; 1000]));
/// # Ok::<(), bijecta_maps::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct QuarticMaps(Maps);

impl QuarticMaps {
    /// The quartic maps with `vertices` vertices.
    ///
    /// # Errors
    ///
    /// If `vertices` is 0, or exceeds [`MAX_EDGES`](crate::MAX_EDGES) / 2.
    pub fn with_vertices(vertices: usize) -> Result<Self, Error> {
        if vertices == 0 {
            return Err(Error::empty("a map has at least one vertex", "size", [1]));
        }
        Maps::new(Form::Quartic, vertices).map(Self)
    }

    fn check(&self, map: &PlanarMap) -> Result<(), Invalid> {
        map.check_regular(4, self.size())
    }
}

/// The rooted planar maps with n faces, all of degree 4. Multiple edges are allowed.
///
/// They are the [duals](PlanarMap::dual) of the [`QuarticMaps`] with n vertices. Samples are
/// uniform over [rooted maps](crate#rooted-and-unrooted-maps).
///
/// ```
/// use bijecta_maps::{Distribution, Quadrangulations, Stream};
///
/// let map = Quadrangulations::with_faces(1000)?.sample(&mut Stream::new(1, 0));
/// assert_eq!(map.vertex_count(), 1002);
/// # Ok::<(), bijecta_maps::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Quadrangulations(Maps);

impl Quadrangulations {
    /// The quadrangulations with `faces` faces.
    ///
    /// # Errors
    ///
    /// If `faces` is 0, or exceeds [`MAX_EDGES`](crate::MAX_EDGES) / 2.
    pub fn with_faces(faces: usize) -> Result<Self, Error> {
        if faces == 0 {
            return Err(Error::empty("a map has at least one face", "size", [1]));
        }
        Maps::new(Form::Quadrangulation, faces).map(Self)
    }

    fn check(&self, map: &PlanarMap) -> Result<(), Invalid> {
        map.check_face_degrees(4)?;
        Invalid::check_equal("number of faces", map.edge_count() / 2, self.size())
    }
}

/// Makes a family of `$family(Maps)`, whose definition is its `check`, with these statistics.
macro_rules! family {
    ($family:ty: $($statistic:ident),+) => {
        impl Distribution<PlanarMap> for $family {
            fn sample<R: Rng + ?Sized>(&self, rng: &mut R) -> PlanarMap {
                self.0.sample(rng)
            }
        }

        impl Family for $family {
            type Object = PlanarMap;

            fn size(&self) -> usize {
                self.0.size()
            }

            fn count(&self) -> BigUint {
                self.0.count()
            }

            fn iter(&self) -> impl Iterator<Item = PlanarMap> {
                self.0.iter()
            }

            fn validate(&self, map: &PlanarMap) -> Result<(), Invalid> {
                self.check(map)
            }

            fn sample_into<R: Rng + ?Sized>(&self, rng: &mut R, map: &mut PlanarMap) {
                self.0.sample_into(rng, map);
            }

            fn statistics(&self) -> Vec<Statistic<PlanarMap>> {
                use statistics::*;
                vec![$($statistic()),+, radius(), total_distance()]
            }

            fn shrink(&self, map: &PlanarMap) -> Candidates<PlanarMap> {
                match self.0.form {
                    Form::General => shrink::planar_map(map),
                    Form::Quartic => shrink::quartic_map(map),
                    Form::Quadrangulation => shrink::quadrangulation(map),
                }
            }

            fn memory(&self) -> u64 {
                self.0.memory()
            }
        }

        impl Methods for $family {
            type Method = MapMethod;

            const METHODS: &'static [(&'static str, MapMethod)] =
                &[("labelled-tree", MapMethod::LabelledTree), ("closure", MapMethod::Closure)];

            fn using(self, method: MapMethod) -> Result<Self, Error> {
                Ok(Self(Maps { method, ..self.0 }))
            }
        }
    };
}

family!(PlanarMaps: vertices, loops, root_degree, root_face_degree, max_degree, max_face_degree);
family!(QuarticMaps: loops, root_face_degree, max_face_degree);
family!(Quadrangulations: leaves, root_degree, max_degree);
