//! A map that is known up to some darts whose opposites are still to be found.
//!
//! Those darts are *open*. They lie in rings, one round each region that is still unknown. Between
//! two neighbours on a ring is a *gap*: a path of known edges along one unfinished face. An edge
//! only ever joins two darts of one ring, or leads to a new vertex, so the map stays planar.

use crate::rotations::NONE;

/// A dart's place on its ring.
#[derive(Clone, Copy, Debug)]
struct Dart {
    before: u32,
    after: u32,
    /// The number of edges in the gap between this dart and the one after it.
    gap: u32,
    /// Whether that gap is yet to be given by [`Frontier::next_gap`].
    is_fresh: bool,
    vertex: u32,
    opposite: u32,
}

#[derive(Clone, Copy, Debug)]
struct Vertex {
    degree: u32,
    open_darts: u32,
}

/// Darts and vertices are numbered as they are listed, and each vertex is listed clockwise.
#[derive(Clone, Debug, Default)]
pub struct Frontier {
    darts: Vec<Dart>,
    vertices: Vec<Vertex>,
    /// The darts before the gaps that have changed, with the latest on top.
    changed: Vec<u32>,
    /// No dart below this one is open.
    oldest: u32,
    open_darts: u32,
    closed_faces: u32,
    /// The sum of the degrees of those faces.
    closed_sides: u32,
}

impl Frontier {
    /// Forgets the map, and keeps the storage.
    pub fn clear(&mut self) {
        self.darts.clear();
        self.vertices.clear();
        self.changed.clear();
        (self.oldest, self.open_darts, self.closed_faces, self.closed_sides) = (0, 0, 0, 0);
    }

    pub fn dart_count(&self) -> u32 {
        self.darts.len() as u32
    }

    pub fn vertex_count(&self) -> u32 {
        self.vertices.len() as u32
    }

    pub fn open_darts(&self) -> u32 {
        self.open_darts
    }

    /// By how much the degrees of the finished faces exceed `least`, in all.
    pub fn sides_above(&self, least: u32) -> u32 {
        self.closed_sides.saturating_sub(least * self.closed_faces)
    }

    pub fn before(&self, dart: u32) -> u32 {
        self.darts[dart as usize].before
    }

    pub fn after(&self, dart: u32) -> u32 {
        self.darts[dart as usize].after
    }

    /// The number of edges between `dart` and the dart after it.
    pub fn gap(&self, dart: u32) -> u32 {
        self.darts[dart as usize].gap
    }

    /// Lists the first vertex, whose darts are the first ring.
    pub fn start(&mut self, degree: u32) {
        self.list_vertex(degree);
        self.set_gap(degree - 1, 0, 0);
    }

    /// Leads the open `dart` to a new vertex, whose other darts take its place on the ring.
    pub fn grow(&mut self, dart: u32, degree: u32) {
        let entry = self.dart_count();
        self.list_vertex(degree);
        self.set_gap(entry + degree - 1, self.after(dart), self.gap(dart) + 1);
        self.make_edge(dart, entry);
        self.close_ring(entry, dart);
    }

    /// Makes an edge of two darts of one ring, which cuts the ring in two.
    pub fn join(&mut self, a: u32, b: u32) {
        self.make_edge(a, b);
        self.close_ring(a, b);
        self.close_ring(b, a);
    }

    /// The dart before the latest gap that has changed since it was last given.
    pub fn next_gap(&mut self) -> Option<u32> {
        while let Some(number) = self.changed.pop() {
            let dart = &mut self.darts[number as usize];
            if std::mem::take(&mut dart.is_fresh) && dart.opposite == NONE {
                return Some(number);
            }
        }
        None
    }

    /// The open dart with the least number.
    pub fn oldest_open(&mut self) -> Option<u32> {
        while self.darts.get(self.oldest as usize)?.opposite != NONE {
            self.oldest += 1;
        }
        Some(self.oldest)
    }

    /// The darts on the ring of `dart` but for it and its two neighbours, from the nearest, and by
    /// turns from those before it and those after it.
    pub fn far_darts(&self, dart: u32) -> impl Iterator<Item = u32> + Clone {
        // The darts from `behind` to `ahead` have been dealt with.
        let (mut behind, mut ahead) = (self.before(dart), self.after(dart));
        let mut looks_behind = false;
        std::iter::from_fn(move || {
            if behind == ahead || self.after(ahead) == behind {
                return None;
            }
            looks_behind = !looks_behind;
            if looks_behind {
                behind = self.before(behind);
                Some(behind)
            } else {
                ahead = self.after(ahead);
                Some(ahead)
            }
        })
    }

    /// What the ring is like at `first` and just before it, and at `last` and just after it.
    pub fn surroundings(&self, first: u32, last: u32) -> [u32; 12] {
        let vertex = |dart: u32| self.vertices[self.darts[dart as usize].vertex as usize];
        let (earlier, later) = (self.before(first), self.after(last));
        [
            self.gap(self.before(earlier)),
            vertex(earlier).open_darts,
            self.gap(earlier),
            vertex(first).open_darts,
            vertex(first).degree,
            self.gap(first),
            self.gap(self.before(last)),
            vertex(last).open_darts,
            vertex(last).degree,
            self.gap(last),
            vertex(later).open_darts,
            self.gap(later),
        ]
    }

    /// Once no dart is open, the map as [`PlanarMap::from_next`](crate::PlanarMap::from_next)
    /// takes it.
    pub fn rotation(&self) -> Vec<u32> {
        // There, the darts of an edge are 2e and 2e + 1.
        let (mut names, mut edges) = (vec![0; self.darts.len()], 0);
        for (number, dart) in self.darts.iter().enumerate() {
            if number < dart.opposite as usize {
                (names[number], names[dart.opposite as usize]) = (2 * edges, 2 * edges + 1);
                edges += 1;
            }
        }
        let (mut next, mut rest) = (vec![0; names.len()], &names[..]);
        for vertex in &self.vertices {
            let clockwise;
            (clockwise, rest) = rest.split_at(vertex.degree as usize);
            let mut previous = clockwise[clockwise.len() - 1];
            for &name in clockwise {
                next[name as usize] = previous;
                previous = name;
            }
        }
        next
    }

    /// Adds a vertex whose darts follow one another. Its two ends are left to the caller.
    fn list_vertex(&mut self, degree: u32) {
        let (first, vertex) = (self.dart_count(), self.vertex_count());
        let dart = Dart { before: 0, after: 0, gap: 0, is_fresh: false, vertex, opposite: NONE };
        self.darts.resize((first + degree) as usize, dart);
        self.vertices.push(Vertex { degree, open_darts: degree });
        self.open_darts += degree;
        for dart in first..first + degree - 1 {
            self.set_gap(dart, dart + 1, 0);
        }
    }

    fn make_edge(&mut self, a: u32, b: u32) {
        for (dart, opposite) in [(a, b), (b, a)] {
            let dart = &mut self.darts[dart as usize];
            dart.opposite = opposite;
            self.vertices[dart.vertex as usize].open_darts -= 1;
        }
        self.open_darts -= 2;
    }

    /// Makes a ring of the darts after `a` and before `b`, which have become an edge. If there are
    /// none, that edge has finished a face.
    fn close_ring(&mut self, a: u32, b: u32) {
        if self.after(a) == b {
            self.closed_faces += 1;
            self.closed_sides += self.gap(a) + 1;
        } else {
            let last = self.before(b);
            self.set_gap(last, self.after(a), self.gap(last) + 1 + self.gap(a));
        }
    }

    fn set_gap(&mut self, from: u32, to: u32, edges: u32) {
        let dart = &mut self.darts[from as usize];
        (dart.after, dart.gap, dart.is_fresh) = (to, edges, true);
        self.darts[to as usize].before = from;
        self.changed.push(from);
    }
}
