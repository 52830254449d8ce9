//! Simple triangulations, by the bijection of Poulalhon and Schaeffer (2003).
//!
//! A triangulation with m + 3 vertices is the closure of a plane tree with m edges and two leaves,
//! here called *stems*, on each of its m + 1 nodes. The tree is rooted at a stem, and its *word*
//! reads the rest of its contour: 1 to go down an edge, and 0 to pass a stem or come back up. With
//! weights +3 and −1, the word is F 0 F′, where F and F′ are *forests*: words of weight 0 none of
//! whose initial parts is negative.
//!
//! The tree is *balanced* if F′ is empty and the closure leaves its root free. The balanced trees
//! correspond one-to-one to the rooted triangulations, so F alone describes a triangulation.

pub(crate) mod border;
mod closure;
pub(crate) mod disc;
mod opening;
pub(crate) mod tree;

use bijecta_core::{
    BigUint, Bits, Distribution, Error, Family, Invalid, Law, Rng, Statistic, counting, enumerate,
    random,
};
use border::first_minimum;
pub(crate) use opening::{minimal_orientation, opening};

use crate::{MAX_EDGES, PlanarMap, statistics};

/// The most vertices of a triangulation: V of them have 3V − 6 edges.
pub(crate) const MAX_VERTICES: usize = MAX_EDGES / 3 + 2;

/// The rooted simple triangulations with m + 3 vertices: planar maps without loops or multiple
/// edges, all of whose faces have degree 3.
///
/// There are 2 (4m + 1)! / ((m + 1)! (3m + 2)!) of them. Samples are uniform over
/// [rooted maps](crate#rooted-and-unrooted-maps), and take linear time. The bijection with trees
/// behind them is [`triangulation_closure`](crate::triangulation_closure), which
/// [`Codec::Triangulation`](crate::Codec::Triangulation) packs into bits.
///
/// ```
/// use bijecta_maps::{Distribution, Family, Stream, Triangulations};
///
/// assert_eq!(Triangulations::with_vertices(7)?.count(), 68_u32.into());
/// let map = Triangulations::with_vertices(1000)?.sample(&mut Stream::new(1, 0));
/// assert!(map.is_simple() && map.face_degrees().all(|degree| degree == 3));
/// # Ok::<(), bijecta_maps::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Triangulations {
    /// The number of vertices off the root face, m.
    inner: usize,
}

impl Triangulations {
    /// The triangulations with `vertices` vertices.
    ///
    /// # Errors
    ///
    /// If `vertices` is below 3, or needs more than [`MAX_EDGES`] edges.
    pub fn with_vertices(vertices: usize) -> Result<Self, Error> {
        check_size("size", vertices)?;
        Ok(Self { inner: vertices - 3 })
    }
}

/// Checks that there are triangulations with this many `vertices`, which an error calls `what`.
pub(crate) fn check_size(what: &'static str, vertices: usize) -> Result<(), Error> {
    if vertices < 3 {
        return Err(Error::empty("a triangulation has at least 3 vertices", "size", [3]));
    }
    Error::check_limit(what, vertices, MAX_VERTICES)
}

/// Checks the definition of a simple triangulation.
pub(crate) fn check(map: &PlanarMap) -> Result<(), Invalid> {
    map.check_face_degrees(3)?;
    map.check_simple()
}

/// The triangulation whose balanced tree has the word `forest` 0: the inverse of [`opening`].
pub(crate) fn balanced_closure(mut forest: Bits) -> Result<PlanarMap, Invalid> {
    forest.push(false);
    let (len, ones) = (forest.len(), forest.count_ones());
    if len != 4 * ones + 1 || first_minimum(&forest) != len {
        return Err(Invalid::new("the word does not describe a tree"));
    }
    let (next, roots) = closure::closure(&forest);
    if !roots.contains(&0) {
        return Err(Invalid::new("the tree is unbalanced"));
    }
    Ok(PlanarMap::new_unchecked(next, 0))
}

impl Distribution<PlanarMap> for Triangulations {
    fn sample<R: Rng + ?Sized>(&self, rng: &mut R) -> PlanarMap {
        // By the cycle lemma, two rotations of a shuffle have the form F 0 F′ 0. They are one tree
        // rooted at either stem of one node, and the closure forgets the root, so either will do.
        let mut word = Bits::shuffled(rng, 4 * self.inner + 2, self.inner);
        word.rotate_left(first_minimum(&word));
        word.truncate(word.len() - 1);
        let (next, roots) = closure::closure(&word);
        PlanarMap::new_unchecked(next, roots[usize::from(random::coin(rng))])
    }
}

impl Family for Triangulations {
    type Object = PlanarMap;

    fn size(&self) -> usize {
        self.inner + 3
    }

    fn count(&self) -> BigUint {
        let m = self.inner;
        counting::factorial_ratio(&[4 * m + 1, 2], &[m + 1, 3 * m + 2])
    }

    fn iter(&self) -> impl Iterator<Item = PlanarMap> {
        let step = |&weight: &usize, letter: usize, left| {
            (weight + 4 * letter).checked_sub(1).filter(|&weight| weight <= left)
        };
        enumerate::words(4 * self.inner, 2, 0, step).filter_map(|forest| {
            let map = balanced_closure(forest.into_iter().map(|letter| letter == 1).collect());
            map.ok().map(|map| map.canonical())
        })
    }

    fn validate(&self, map: &PlanarMap) -> Result<(), Invalid> {
        check(map)?;
        Invalid::check_equal("number of vertices", map.edge_count() / 3 + 2, self.size())
    }

    fn statistics(&self) -> Vec<Statistic<PlanarMap>> {
        let vertices = self.size();
        let law = move || law_of_root_degree(vertices);
        statistics::of_simple_meshes(statistics::root_degree().with_law(law))
    }

    fn memory(&self) -> u64 {
        25 * self.size() as u64
    }
}

/// Removing a root vertex of degree k leaves a triangulated k-gon with j inner vertices. By Brown's
/// formula, there are 2 (2k − 3)! (4j + 2k − 5)! / ((k − 1)! (k − 3)! j! (3j + 2k − 3)!) of them.
fn law_of_root_degree(vertices: usize) -> Law {
    Law::from_ratios(3.min(vertices - 1)..=vertices - 1, |k| {
        let j = vertices as f64 - 1.0 - k;
        let above = (2.0 * k - 1.0) * (2.0 * k - 2.0) * j * (3.0 * j + 2.0 * k - 3.0);
        above / (k * (k - 2.0) * (4.0 * j + 2.0 * k - 5.0) * (4.0 * j + 2.0 * k - 6.0))
    })
}
