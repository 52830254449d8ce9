//! Vertices and faces, which are the cycles of two permutations of the darts.

use bijecta_core::pages;

/// Marks an entry of a table of darts, vertices or faces that has not been filled in yet.
pub(crate) const UNSET: u32 = u32::MAX;

/// The vertices or the faces of a [`PlanarMap`](crate::PlanarMap), numbered from 0 in order of their least darts.
///
/// The map without edges has one vertex and one face, each of degree 0.
///
/// ```
/// let path: bijecta_maps::PlanarMap = "0 2 1 3".parse()?;
/// let vertices = path.vertices();
/// assert_eq!((vertices.count(), vertices.of(2), vertices.darts(1)), (3, 1, &[1, 2][..]));
/// # Ok::<(), bijecta_maps::Invalid>(())
/// ```
#[derive(Clone, Debug)]
pub struct Cycles {
    /// The cycle of each dart.
    of: Vec<u32>,
    /// The cycles one after another.
    darts: Vec<u32>,
    /// Where each cycle starts in `darts`, and where the last one ends.
    starts: Vec<u32>,
    root: usize,
}

impl Cycles {
    pub(super) fn new(
        dart_count: usize,
        root: Option<usize>,
        step: impl Fn(usize) -> usize,
    ) -> Self {
        let mut of = pages::filled(UNSET, dart_count);
        let (mut darts, mut starts) = (pages::with_capacity(of.len()), vec![0]);
        for first in 0..of.len() {
            if of[first] == UNSET {
                for dart in orbit(first, &step) {
                    of[dart] = starts.len() as u32 - 1;
                    darts.push(dart as u32);
                }
                starts.push(darts.len() as u32);
            }
        }
        if dart_count == 0 {
            starts.push(0);
        }
        Self { root: root.map_or(0, |root| of[root] as usize), of, darts, starts }
    }

    /// The number of vertices or faces.
    #[inline]
    pub fn count(&self) -> usize {
        self.starts.len() - 1
    }

    /// The root vertex or the root face.
    #[inline]
    pub fn root(&self) -> usize {
        self.root
    }

    /// The origin of `dart`, or the face on its right.
    ///
    /// # Panics
    ///
    /// If there is no such dart.
    #[inline]
    pub fn of(&self, dart: usize) -> usize {
        self.of[dart] as usize
    }

    /// The darts of a vertex, counter-clockwise, or of a face, head to tail. The least is first.
    ///
    /// # Panics
    ///
    /// If there is no such vertex or face.
    #[inline]
    pub fn darts(&self, cycle: usize) -> &[u32] {
        &self.darts[self.starts[cycle] as usize..self.starts[cycle + 1] as usize]
    }

    /// The number of darts of a vertex or face. A loop counts twice at its vertex, and a bridge
    /// twice in its face.
    ///
    /// # Panics
    ///
    /// If there is no such vertex or face.
    #[inline]
    pub fn degree(&self, cycle: usize) -> usize {
        self.darts(cycle).len()
    }

    /// The [`darts`](Self::darts) of each vertex or face.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = &[u32]> + Clone {
        (0..self.count()).map(|cycle| self.darts(cycle))
    }

    /// The [`degree`](Self::degree) of each vertex or face.
    pub fn degrees(&self) -> impl ExactSizeIterator<Item = usize> + Clone {
        self.iter().map(<[u32]>::len)
    }
}

/// The cycle of the permutation `step` that starts at `first`.
#[inline]
pub(crate) fn orbit(
    first: usize,
    step: impl Fn(usize) -> usize + Clone,
) -> impl Iterator<Item = usize> + Clone {
    std::iter::successors(Some(first), move |&dart| Some(step(dart)).filter(|&next| next != first))
}

/// The degrees of the [`Cycles`] of the permutation `step` of `0..darts`.
pub(super) fn lengths(darts: usize, step: impl Fn(usize) -> usize) -> impl Iterator<Item = usize> {
    let (mut seen, mut darts_left) = (vec![false; darts], 0..darts);
    let lengths = std::iter::from_fn(move || {
        let first = darts_left.find(|&dart| !seen[dart])?;
        Some(orbit(first, &step).inspect(|&dart| seen[dart] = true).count())
    });
    lengths.chain((darts == 0).then_some(0))
}
