//! The rooted planar map, on a flat array of darts.

mod build;
mod canonical;
pub(crate) mod census;
mod cycles;
mod distances;
mod export;
mod properties;
mod radial;
mod renumber;
pub(crate) mod search;
pub(crate) mod sets;
mod transform;

pub use cycles::Cycles;
pub(crate) use cycles::{UNSET, orbit};

/// The most edges that a map may have: 10^9, or 10^8 on 32-bit targets.
///
/// Darts are numbered with 32 bits, and the edge-map has four for each edge.
pub const MAX_EDGES: usize = 10_usize.pow(if usize::BITS >= 64 { 9 } else { 8 });

/// A connected graph drawn on the sphere, up to deformation, with one dart marked as the root.
/// Loops and multiple edges are allowed.
///
/// A *dart* is an edge with a direction. Edge `e` has the darts `2e` and `2e + 1`, so `d ^ 1` is
/// the opposite of `d`. The map is the permutation [`next`](Self::next), which turns a dart
/// counter-clockwise round its origin. The *root vertex* is the origin of the root, and the *root
/// face* is on its right.
///
/// ```text
///                   .---.
///      0       1  3/     \        next   0 2 3 1
///    o-----------o        |       a pendant edge, and a loop at its far end
///                 2\     /
///                   '---'
/// ```
///
/// Darts may be numbered in any way. Equality, order, hashing and the text form go through the
/// [canonical](Self::canonical) numbering, in linear time, so two maps are equal exactly when
/// they are the same rooted map. The default is the map with one vertex and no edge.
///
/// ```
/// use bijecta_maps::PlanarMap;
///
/// let map: PlanarMap = "0 2 3 1".parse()?;
/// assert_eq!((map.vertex_count(), map.edge_count(), map.face_count()), (2, 2, 2));
/// assert!(map.vertices().degrees().eq([1, 3]));
/// assert_eq!(map.dual().dual(), map);
/// # Ok::<(), bijecta_maps::Invalid>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct PlanarMap {
    next: Vec<u32>,
    /// 0 if there is no edge.
    root: u32,
}

impl PlanarMap {
    /// The map with this rotation and root, which the caller knows to be connected and planar.
    #[inline]
    pub(crate) fn new_unchecked(next: Vec<u32>, root: u32) -> Self {
        debug_assert!(next.len().is_multiple_of(2) && (root as usize) < next.len().max(1));
        Self { next, root }
    }

    /// The storage of the rotation, to be used again. The map is left without edges.
    #[inline]
    pub(crate) fn take_storage(&mut self) -> Vec<u32> {
        std::mem::take(self).next
    }

    /// The root dart, unless the map has no edge.
    #[inline]
    pub fn root(&self) -> Option<usize> {
        (!self.next.is_empty()).then_some(self.root as usize)
    }

    /// The number of darts, which is twice that of the edges.
    #[inline]
    pub fn dart_count(&self) -> usize {
        self.next.len()
    }

    /// The number of edges.
    #[inline]
    pub fn edge_count(&self) -> usize {
        self.next.len() / 2
    }

    /// The number of vertices, counted in linear time.
    pub fn vertex_count(&self) -> usize {
        self.vertex_degrees().count()
    }

    /// The number of faces, counted in linear time.
    pub fn face_count(&self) -> usize {
        self.face_degrees().count()
    }

    /// The dart after `dart`, counter-clockwise round their origin.
    ///
    /// # Panics
    ///
    /// If there is no such dart.
    #[inline]
    pub fn next(&self, dart: usize) -> usize {
        self.next[dart] as usize
    }

    /// The dart after `dart` along the face on their right.
    ///
    /// # Panics
    ///
    /// If there is no such dart.
    #[inline]
    pub fn next_in_face(&self, dart: usize) -> usize {
        self.next(dart ^ 1)
    }

    /// The [`next`](Self::next) of every dart.
    ///
    /// These are [not the numbers](crate#numbers-of-vertices) of printed or serialised output. For
    /// those, use `map.canonical().rotation()`.
    #[inline]
    pub fn rotation(&self) -> &[u32] {
        &self.next
    }

    /// The darts that leave the origin of `dart`, counter-clockwise from `dart`.
    ///
    /// # Panics
    ///
    /// If there is no such dart.
    #[inline]
    pub fn around_vertex(&self, dart: usize) -> impl Iterator<Item = usize> + Clone {
        orbit(dart, |dart| self.next(dart))
    }

    /// The darts that have the same face on their right as `dart`, head to tail from `dart`.
    ///
    /// # Panics
    ///
    /// If there is no such dart.
    #[inline]
    pub fn around_face(&self, dart: usize) -> impl Iterator<Item = usize> + Clone {
        orbit(dart, |dart| self.next_in_face(dart))
    }

    /// The vertices, each with the darts that leave it. Linear time and space.
    ///
    /// These are [not the numbers](crate#numbers-of-vertices) of printed or serialised output. For
    /// those, use `map.canonical().vertices()`.
    pub fn vertices(&self) -> Cycles {
        Cycles::new(self.dart_count(), self.root(), |dart| self.next(dart))
    }

    /// The faces, each with the darts that have it on their right. Linear time and space.
    ///
    /// These are [not the numbers](crate#numbers-of-vertices) of printed or serialised output. For
    /// those, use `map.canonical().faces()`.
    pub fn faces(&self) -> Cycles {
        Cycles::new(self.dart_count(), self.root(), |dart| self.next_in_face(dart))
    }

    /// The degree of each of the [`vertices`](Self::vertices), with one byte of space per dart.
    pub fn vertex_degrees(&self) -> impl Iterator<Item = usize> {
        cycles::lengths(self.dart_count(), |dart| self.next(dart))
    }

    /// The degree of each of the [`faces`](Self::faces), with one byte of space per dart.
    pub fn face_degrees(&self) -> impl Iterator<Item = usize> {
        cycles::lengths(self.dart_count(), |dart| self.next_in_face(dart))
    }
}
