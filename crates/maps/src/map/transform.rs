//! Maps made from other maps.

use bijecta_core::{Error, Invalid, pages};

use super::{MAX_EDGES, PlanarMap, UNSET};

impl PlanarMap {
    /// The same drawing with `dart` as its root. Constant time; the darts keep their numbers.
    ///
    /// # Panics
    ///
    /// If there is no such dart.
    #[must_use]
    pub fn rerooted(self, dart: usize) -> Self {
        assert!(dart < self.dart_count(), "the map has no such dart");
        Self { root: dart as u32, ..self }
    }

    /// The reflection, in which darts turn the other way. Linear time; the darts keep their
    /// numbers, and the root stays.
    #[must_use]
    pub fn mirror(&self) -> Self {
        Self::new_unchecked(self.previous(), self.root)
    }

    /// The map with a vertex in each face and an edge across each edge. Linear time.
    ///
    /// Its dart `d` crosses the dart `d` from right to left, so its vertices have the numbers of
    /// the [`faces`](Self::faces). The root is chosen so that the root vertex and the root face
    /// change places, which makes the dual of the dual equal to the map.
    #[must_use]
    pub fn dual(&self) -> Self {
        let mut next = self.previous();
        next.iter_mut().for_each(|dart| *dart ^= 1);
        let root = self.root().map_or(0, |root| next[root]);
        Self::new_unchecked(next, root)
    }

    /// The quartic map with a vertex on each edge and an edge across each corner, also called the
    /// medial map. Linear time.
    ///
    /// This is Tutte's bijection from the maps with n edges to the quartic maps with n vertices.
    /// The corner between `d` and its [`next`](Self::next) becomes edge `d`, and the root crosses
    /// the corner before the root. The map without edges is left as it is.
    ///
    /// ```
    /// let one_loop: bijecta_maps::PlanarMap = "1 0".parse()?;
    /// let figure_eight = one_loop.edge_map()?;
    /// assert_eq!(figure_eight.to_string(), "2 0 3 1");
    /// assert_eq!(figure_eight.undo_edge_map()?, one_loop);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the result would have more than [`MAX_EDGES`] edges.
    pub fn edge_map(&self) -> Result<Self, Error> {
        Error::check_limit("number of edges", self.edge_count(), MAX_EDGES / 2)?;
        Ok(self.edge_map_unchecked())
    }

    /// The edge-map, whose darts fit 32 bits even where its edges exceed [`MAX_EDGES`].
    pub(crate) fn edge_map_unchecked(&self) -> Self {
        let (mut next, mut root) = (pages::filled(0, 2 * self.dart_count()), 0);
        for (dart, &following) in (0..).zip(&self.next) {
            next[2 * following as usize] = 2 * dart + 1;
            next[2 * dart as usize + 1] = 2 * (following ^ 1);
            root = if following == self.root { 2 * dart } else { root };
        }
        Self::new_unchecked(next, root)
    }

    /// The map whose [`edge_map`](Self::edge_map) this is. Linear time.
    ///
    /// # Errors
    ///
    /// If some vertex does not have degree 4.
    pub fn undo_edge_map(&self) -> Result<Self, Invalid> {
        let Some(root) = self.root() else { return Ok(Self::default()) };
        self.check_vertex_degrees(4)?;
        // The darts of the result are every other dart here: those with a vertex on their left.
        let opposite = |dart| self.next(self.next(dart));
        let turn = |dart: usize| self.next(opposite(dart ^ 1));
        let mut numbers = pages::filled(UNSET, self.dart_count());
        let mut order = pages::with_capacity(self.edge_count());
        let mut number = |dart: usize, order: &mut Vec<u32>| {
            if numbers[dart] == UNSET {
                for end in [dart, opposite(dart)] {
                    numbers[end] = order.len() as u32;
                    order.push(end as u32);
                }
            }
            numbers[dart]
        };
        number(turn(root), &mut order);
        let next = (0..self.edge_count()).map(|new| number(turn(order[new] as usize), &mut order));
        Ok(Self::new_unchecked(pages::collect(next), 0))
    }

    /// The dart before `dart`, found by going round its origin.
    pub(crate) fn before(&self, dart: usize) -> usize {
        self.around_vertex(dart).last().unwrap_or(dart)
    }

    /// The dart before each dart, which is the inverse of the [`rotation`](Self::rotation).
    pub(crate) fn previous(&self) -> Vec<u32> {
        let mut previous = pages::filled(0, self.dart_count());
        for (dart, &next) in (0..).zip(&self.next) {
            previous[next as usize] = dart;
        }
        previous
    }
}
