//! Bicubic polyhedra, as cores of bicubic maps (Banderier, Flajolet, Schaeffer and Soria, 2001).
//!
//! Any core of a bicubic map can be exchanged for another of its size, so a core of a uniform map is
//! uniform given its size. One core has about 5/17 of the vertices, give or take their number to the
//! power 2/3. Maps are drawn until that size is right.

mod cores;
mod listing;
mod screen;

use std::ops::RangeInclusive;

use bijecta_core::{BigUint, Distribution, Error, Family, Invalid, Rng, Statistic, random};
use num_bigint::BigInt;

use super::bicubic::BicubicTrees;
use super::measures;
use super::properties::{check_bipartite, check_three_connected};
use crate::{MAX_EDGES, PlanarMap};

/// The map around a core has about five edges for each vertex of the core.
const MAX_VERTICES: usize = MAX_EDGES / 10;

/// Counting takes quadratic time.
const MAX_COUNTED: usize = 200_000;

/// The rooted planar maps with n vertices that are bipartite, cubic and 3-connected: the graphs of
/// Barnette's conjecture. There are 1, 0, 3, 7, 15, 63 with 8, 10, …, 18 vertices.
///
/// A draw is exactly uniform over *rooted* maps. It takes linear space, but expected time of the
/// order of n^(5/3). For large maps, use a [`BicubicPolyhedronWindow`].
///
/// ```
/// use bijecta_maps::{BicubicPolyhedra, Distribution, Family, Stream};
///
/// assert_eq!(BicubicPolyhedra::with_vertices(22)?.count(), 561_u32.into());
/// let cube = BicubicPolyhedra::with_vertices(8)?.sample(&mut Stream::new(1, 0));
/// assert!(cube.face_degrees().eq([4; 6]));
/// # Ok::<(), bijecta_maps::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct BicubicPolyhedra(BicubicPolyhedronWindow);

/// Draws [`BicubicPolyhedra`] whose number of vertices is in a range.
///
/// A draw is exactly uniform among the rooted maps of its own size, but the sizes are not equally
/// likely. For sizes near n in a range of width w, it tries about 1 + 3 n^(2/3) / w trees, each in
/// linear time.
///
/// ```
/// use bijecta_maps::{BicubicPolyhedronWindow, Distribution, Stream};
///
/// let maps = BicubicPolyhedronWindow::with_sizes(9_000..=11_000)?;
/// assert!(maps.sample(&mut Stream::new(1, 0)).vertex_count().abs_diff(10_000) <= 1000);
/// # Ok::<(), bijecta_maps::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct BicubicPolyhedronWindow {
    /// Half the numbers of vertices.
    whites: RangeInclusive<usize>,
    trees: BicubicTrees,
}

impl BicubicPolyhedra {
    /// The polyhedra with this many vertices.
    ///
    /// # Errors
    ///
    /// If `vertices` is odd, below 8 or 10, or exceeds [`MAX_EDGES`] / 10.
    pub fn with_vertices(vertices: usize) -> Result<Self, Error> {
        BicubicPolyhedronWindow::with_sizes(vertices..=vertices).map(Self)
    }
}

impl BicubicPolyhedronWindow {
    /// The polyhedra with any of these numbers of vertices.
    ///
    /// # Errors
    ///
    /// If none has such a number, or the last exceeds [`MAX_EDGES`] / 10.
    pub fn with_sizes(vertices: RangeInclusive<usize>) -> Result<Self, Error> {
        let (least, most) = vertices.into_inner();
        Error::check_limit("number of vertices", least.max(most), MAX_VERTICES)?;
        if least > most {
            let fix = format!("write {most}..{least}");
            return Err(Error::Parameters(format!("the sizes end before they start; {fix}")));
        }
        let exists = |&size: &usize| size == 8 || size >= 12 && size.is_multiple_of(2);
        let first = (least..).find(exists).expect("there are polyhedra beyond any size");
        let last = (0..=most).rfind(exists);
        let Some(last) = last.filter(|&last| last >= first) else {
            let reason = "a bicubic polyhedron has 8 vertices, or an even number from 12 on";
            return Err(Error::empty(reason, "size", last.into_iter().chain([first])));
        };
        // A core of k white vertices is likeliest in a map with about this many: 17/5 times k, less
        // a shift for the mode of its Airy law. The choice bears on the speed alone.
        let k = (first + last) as f64 / 4.0;
        let nodes = 3.4 * k - 2.64 * libm::cbrt(k * k);
        Ok(Self { whites: first / 2..=last / 2, trees: BicubicTrees::new(nodes as usize + 1) })
    }

    /// The least and the greatest number of vertices that a polyhedron in the range has.
    pub fn vertices(&self) -> RangeInclusive<usize> {
        2 * self.whites.start()..=2 * self.whites.end()
    }

    /// Checks that `map` is a bicubic polyhedron whose size is in the range.
    ///
    /// # Errors
    ///
    /// Says which property it lacks.
    pub fn validate(&self, map: &PlanarMap) -> Result<(), Invalid> {
        let (least, most) = self.vertices().into_inner();
        map.check_regular(3, (map.dart_count() / 3).clamp(least, most))?;
        check_bipartite(map)?;
        check_three_connected(map)
    }
}

impl Distribution<PlanarMap> for BicubicPolyhedronWindow {
    fn sample<R: Rng + ?Sized>(&self, rng: &mut R) -> PlanarMap {
        let (least, width) = (*self.whites.start(), self.whites.end() - self.whites.start());
        loop {
            // Few trees are worth closing. A size below the least wraps round, so one test will do.
            let (tree, mut is_hit) = (self.trees.random(rng), false);
            screen::core_sizes(&tree, |size| is_hit |= size.wrapping_sub(least) <= width);
            if is_hit {
                let mut cores = cores::cores(&self.trees.close_under_buds(&tree), &self.whites);
                let core = cores.swap_remove(random::index(rng, cores.len()));
                let root = random::index(rng, core.dart_count());
                return core.rerooted(root);
            }
        }
    }
}

impl Distribution<PlanarMap> for BicubicPolyhedra {
    fn sample<R: Rng + ?Sized>(&self, rng: &mut R) -> PlanarMap {
        self.0.sample(rng)
    }
}

impl Family for BicubicPolyhedra {
    type Object = PlanarMap;

    fn size(&self) -> usize {
        *self.0.vertices().start()
    }

    // The series B(x) of the bicubic maps and C(z) of their cores satisfy B = C(x (1 + B)³) (Tutte,
    // 1963). With x = v / (1 + 2v)² and B = v − v², Lagrange's inversion counts the cores with 2k
    // vertices as the coefficient of vᵏ⁻¹ in (1 − 2v) Y / k, where Y = (1 + 2v)²ᵏ / (1 + v − v²)³ᵏ.
    // The coefficients of Y follow from (1 + 3v + v² − 2v³) Y′ = k (1 + 4v + 8v²) Y.
    fn count(&self) -> BigUint {
        let k = self.size() as i64 / 2;
        let [mut last, mut second, mut third] = [1, 0, 0].map(BigInt::from);
        for j in 0..k - 1 {
            let sum = &last * (k - 3 * j) + &second * (4 * k + 1 - j) + third * (8 * k + 2 * j - 4);
            (last, second, third) = (sum / (j + 1), last, second);
        }
        let count: BigInt = (last - second * 2_u32) / k;
        count.into_parts().1
    }

    fn iter(&self) -> impl Iterator<Item = PlanarMap> {
        listing::polyhedra(self.size())
    }

    fn validate(&self, map: &PlanarMap) -> Result<(), Invalid> {
        self.0.validate(map)
    }

    fn statistics(&self) -> Vec<Statistic<PlanarMap>> {
        measures::of_regular_maps()
    }

    fn memory(&self) -> u64 {
        240 * self.size() as u64
    }

    fn check_count(&self) -> Result<(), Error> {
        Error::check_limit("size to count", self.size(), MAX_COUNTED)
    }
}
