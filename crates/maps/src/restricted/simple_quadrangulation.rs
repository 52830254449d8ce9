//! Simple quadrangulations, which are the radial maps of the nonseparable maps.

use bijecta_core::{BigUint, Distribution, Error, Family, Invalid, Rng, Statistic};

use super::NonseparableMaps;
use crate::{MAX_EDGES, PlanarMap, statistics};

/// The rooted planar maps with n faces, all of degree 4, and no multiple edge. They number
/// 2 (3n − 3)! / (n! (2n − 1)!); those with one face are the two rootings of a path.
///
/// A draw is uniform over *rooted* maps, and takes linear time and space. It is the
/// [`radial_map`](PlanarMap::radial_map) of one of the [`NonseparableMaps`].
///
/// ```
/// use bijecta_maps::{Distribution, Family, SimpleQuadrangulations, Stream};
///
/// assert_eq!(SimpleQuadrangulations::with_faces(6)?.count(), 91_u32.into());
/// assert!(SimpleQuadrangulations::with_faces(1000)?.sample(&mut Stream::new(1, 0)).is_simple());
/// # Ok::<(), bijecta_maps::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct SimpleQuadrangulations {
    maps: NonseparableMaps,
}

impl SimpleQuadrangulations {
    /// The quadrangulations with this many faces.
    ///
    /// # Errors
    ///
    /// If `faces` is 0, or exceeds [`MAX_EDGES`] / 2.
    pub fn with_faces(faces: usize) -> Result<Self, Error> {
        Error::check_limit("number of faces", faces, MAX_EDGES / 2)?;
        if faces == 0 {
            return Err(Error::empty("a map has at least one face", "size", [1]));
        }
        Ok(Self { maps: NonseparableMaps::with_edges(faces)? })
    }
}

fn radial_map(map: PlanarMap) -> PlanarMap {
    map.radial_map().expect("the constructor has checked the size")
}

impl Distribution<PlanarMap> for SimpleQuadrangulations {
    fn sample<R: Rng + ?Sized>(&self, rng: &mut R) -> PlanarMap {
        radial_map(self.maps.sample(rng))
    }
}

impl Family for SimpleQuadrangulations {
    type Object = PlanarMap;

    fn size(&self) -> usize {
        self.maps.size()
    }

    fn count(&self) -> BigUint {
        self.maps.count()
    }

    fn iter(&self) -> impl Iterator<Item = PlanarMap> {
        self.maps.iter().map(|map| radial_map(map).canonical())
    }

    fn validate(&self, map: &PlanarMap) -> Result<(), Invalid> {
        map.check_face_degrees(4)?;
        Invalid::check_equal("number of faces", map.edge_count() / 2, self.size())?;
        map.check_simple()
    }

    fn statistics(&self) -> Vec<Statistic<PlanarMap>> {
        statistics::of_simple_meshes(statistics::root_degree())
    }

    fn memory(&self) -> u64 {
        26 * self.size() as u64
    }
}
