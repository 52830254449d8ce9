//! Triangulations of a polygon, by the closure of Poulalhon and Schaeffer (2006).
//!
//! Put k − 3 stems on the outside of a k-gon, and in each of the 2k − 3 corners that this makes, a
//! *forest* of trees with two stems on each node. Every stem closes into a triangle, and three
//! sides are left. This gives each triangulation of the polygon once for each of its triangles,
//! which is the one left over.

use bijecta_core::{
    BigUint, Bits, Distribution, Error, Family, Invalid, Rng, Statistic, counting, enumerate,
    random,
};

use super::MAX_VERTICES;
use super::border::{Border, STEM, first_minimum};
use crate::{PlanarMap, statistics};

/// The rooted simple maps whose root face is a polygon with k distinct vertices, and whose other
/// faces are triangles. An edge may join two vertices of the polygon.
///
/// With j vertices off the polygon, they number
/// 2 (2k − 3)! (4j + 2k − 5)! / ((k − 1)! (k − 3)! j! (3j + 2k − 3)!), by Brown's formula.
/// A draw is uniform over *rooted* maps, and takes linear time and space for every k.
///
/// ```
/// use bijecta_maps::{Distribution, Family, Stream, TriangulatedDiscs};
///
/// assert_eq!(TriangulatedDiscs::with_vertices_and_boundary(6, 4)?.count(), 20_u32.into());
/// let discs = TriangulatedDiscs::with_vertices_and_boundary(1000, 50)?;
/// let disc = discs.sample(&mut Stream::new(1, 0)).canonical();
/// assert_eq!(disc.around_face(0).count(), 50);
/// # Ok::<(), bijecta_maps::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct TriangulatedDiscs {
    /// k.
    boundary: usize,
    /// j.
    inner: usize,
}

impl TriangulatedDiscs {
    /// The triangulations with this many `vertices` in all, of which `boundary` are on the polygon.
    ///
    /// # Errors
    ///
    /// If `boundary` is below 3 or above `vertices`, or `vertices` exceeds
    /// [`MAX_EDGES`](crate::MAX_EDGES) / 3 + 2.
    pub fn with_vertices_and_boundary(vertices: usize, boundary: usize) -> Result<Self, Error> {
        Error::check_limit("size", vertices, MAX_VERTICES)?;
        if boundary < 3 {
            return Err(Error::empty("a simple polygon has at least 3 sides", "boundary", [3]));
        }
        let Some(inner) = vertices.checked_sub(boundary) else {
            let reason = format!("a boundary of {boundary} needs more than {vertices} vertices");
            return Err(Error::empty(reason, "size", [boundary]));
        };
        Ok(Self { boundary, inner })
    }

    /// The number of sides and stems of the polygon, which is that of its corners.
    fn corners(&self) -> usize {
        2 * self.boundary - 3
    }

    /// The closure, rooted on the side number `root` of the polygon, and whether the triangle that
    /// is left over lies on that side.
    ///
    /// `polygon` has a 1 for each stem and a 0 for each side. `forests` has a 1 to go down an edge,
    /// and a 0 to pass a stem, come back up, or go on to the next corner.
    fn close(&self, polygon: &Bits, forests: &Bits, root: usize) -> (PlanarMap, bool) {
        let mut border = Border::new(2 * (self.corners() + 3 * self.inner));
        // The sides of the polygon are the first edges.
        let (mut side, mut fresh) = (0, 2 * self.boundary as u32);
        let (mut polygon, mut pending) = (polygon.iter(), Vec::new());
        for down in forests.iter() {
            if down {
                pending.extend([fresh + 1, STEM, STEM]);
                border.add_side(fresh);
                fresh += 2;
                continue;
            }
            match pending.pop() {
                Some(up) if up != STEM => border.add_side(up),
                None if polygon.next() == Some(false) => {
                    border.add_side(side);
                    side += 2;
                }
                _ => {
                    border.add_stem(fresh);
                    fresh += 2;
                }
            }
        }
        let (mut next, left_over) = border.finish_in_triangle();
        // The root face is the inside of the polygon.
        for side in 0..self.boundary {
            next[2 * ((side + 1) % self.boundary)] = 2 * side as u32 + 1;
        }
        let root = 2 * root as u32;
        (PlanarMap::new_unchecked(next, root + 1), left_over.contains(&root))
    }

    /// Every word of forests, those with all their nodes side by side in the last corner first.
    fn forests(&self) -> impl Iterator<Item = Bits> + use<> {
        let step = |&zeros_due: &usize, letter: usize, left| {
            let zeros_due = zeros_due + 4 * letter - 1;
            (zeros_due <= left && (zeros_due > 0 || left == 0)).then_some(zeros_due)
        };
        let words = enumerate::words(self.corners() + 4 * self.inner, 2, self.corners(), step);
        words.map(|word| word.into_iter().map(|letter| letter == 1).collect())
    }
}

impl Distribution<PlanarMap> for TriangulatedDiscs {
    fn sample<R: Rng + ?Sized>(&self, rng: &mut R) -> PlanarMap {
        let polygon = Bits::shuffled(rng, self.corners(), self.boundary - 3);
        // The cycle lemma gives the forests in one of their rotations, which is not a uniform one.
        // That does no harm, since every rotation of the polygon is as likely.
        let mut forests = Bits::shuffled(rng, self.corners() + 4 * self.inner, self.inner);
        forests.rotate_left(first_minimum(&forests));
        self.close(&polygon, &forests, random::index(rng, self.boundary)).0
    }
}

impl Family for TriangulatedDiscs {
    type Object = PlanarMap;

    fn size(&self) -> usize {
        self.boundary + self.inner
    }

    fn count(&self) -> BigUint {
        let (k, j) = (self.boundary, self.inner);
        let above = [2, 2 * k - 3, 4 * j + 2 * k - 5];
        counting::factorial_ratio(&above, &[k - 1, k - 3, j, 3 * j + 2 * k - 3])
    }

    fn iter(&self) -> impl Iterator<Item = PlanarMap> {
        // The last corner follows the root, and the stems come next in the first polygons. The
        // sides after those then close the first forests without reaching the root.
        enumerate::shuffles(&[self.boundary - 3, self.boundary - 1]).flat_map(move |others| {
            let is_stem = |&letter: &usize| letter == 0;
            let mut polygon: Bits = [false].into_iter().chain(others.iter().map(is_stem)).collect();
            polygon.rotate_left(2);
            let root = self.boundary - 2 + usize::from(is_stem(&others[0]));
            self.forests().filter_map(move |forests| {
                let (map, is_first) = self.close(&polygon, &forests, root);
                is_first.then(|| map.canonical())
            })
        })
    }

    fn validate(&self, map: &PlanarMap) -> Result<(), Invalid> {
        let (vertices, faces) = (map.vertices(), map.faces());
        Invalid::check_equal("number of vertices", vertices.count(), self.size())?;
        let polygon = faces.darts(faces.root());
        Invalid::check_equal("degree of the root face", polygon.len(), self.boundary)?;
        for face in (0..faces.count()).filter(|&face| face != faces.root()) {
            Invalid::check_equal("degree of an inner face", faces.degree(face), 3)?;
        }
        let mut is_met = vec![false; vertices.count()];
        for &dart in polygon {
            if std::mem::replace(&mut is_met[vertices.of(dart as usize)], true) {
                return Err(Invalid::new("the root face meets a vertex twice"));
            }
        }
        map.check_simple()
    }

    fn statistics(&self) -> Vec<Statistic<PlanarMap>> {
        statistics::of_simple_meshes(statistics::root_degree())
    }

    fn memory(&self) -> u64 {
        25 * self.size() as u64
    }
}
