//! Listing the bicubic polyhedra, which are far too rare to be sifted from the bicubic maps.
//!
//! Each grows from a triple edge by two moves (Batagelj, 1984; Holton, Manvel and McKay, 1985):
//! replacing a vertex with the other seven of a cube, and joining two edges of a face by two new
//! edges side by side. A search tries every move, and remembers the maps that it has finished with.

use std::collections::BTreeSet;

use crate::PlanarMap;
use crate::map::orbit;

const TRIPLE_EDGE: [u32; 6] = [2, 5, 4, 1, 0, 3];

/// The vertices that each kind of move adds.
const BY_CUBE: usize = 6;
const BY_TWO_EDGES: usize = 4;

/// With a `distance` of 0, a cube at the origin of `dart`. With any other, which is even, two edges
/// from `dart` to the one that far along its face.
#[derive(Clone, Copy, Default)]
struct Move {
    dart: usize,
    distance: usize,
}

/// Every rooted bicubic polyhedron with this many vertices, once.
pub fn polyhedra(vertices: usize) -> impl Iterator<Item = PlanarMap> {
    let search = Search {
        darts: 3 * vertices,
        map: Growing(TRIPLE_EDGE.into()),
        moves: Vec::new(),
        untried: Move::default(),
        finished: BTreeSet::new(),
    };
    search.flat_map(|map| {
        let (darts, mut seen) = (0..map.dart_count(), BTreeSet::new());
        let rootings = darts.map(move |root| map.clone().rerooted(root).canonical());
        rootings.filter(move |rooted| seen.insert(rooted.clone()))
    })
}

/// A depth-first search, which gives one rooting of each map with this many `darts`.
struct Search {
    darts: usize,
    map: Growing,
    moves: Vec<Move>,
    untried: Move,
    /// Unrooted maps, from which every move has been tried. The smallest come first.
    finished: BTreeSet<PlanarMap>,
}

impl Search {
    fn next_move(&self) -> Option<Move> {
        // No move adds just two vertices, so none may leave two missing.
        let missing = (self.darts - self.map.0.len()) / 3;
        let fits = |added: usize| missing == added || missing >= added + BY_TWO_EDGES;
        let Move { dart: first, mut distance } = self.untried;
        for dart in first..self.map.0.len() {
            if distance == 0 && fits(BY_CUBE) {
                return Some(Move { dart, distance });
            }
            if fits(BY_TWO_EDGES) && self.map.along_face(dart).nth(distance.max(2)).is_some() {
                return Some(Move { dart, distance: distance.max(2) });
            }
            distance = 0;
        }
        None
    }

    fn is_finished(&self) -> bool {
        let may_be = self.finished.first().is_some_and(|map| map.dart_count() <= self.map.0.len());
        may_be && self.finished.contains(&self.map.to_map().unrooted())
    }

    /// Undoes the move that was the latest, by making all the others again.
    fn undo(&mut self, Move { dart, distance }: Move) {
        self.untried = Move { dart, distance: distance + 2 };
        self.map = Growing(TRIPLE_EDGE.into());
        for &made in &self.moves {
            self.map.apply(made);
        }
    }
}

impl Iterator for Search {
    type Item = PlanarMap;

    fn next(&mut self) -> Option<PlanarMap> {
        loop {
            let Some(chosen) = self.next_move() else {
                self.finished.insert(self.map.to_map().unrooted());
                let latest = self.moves.pop()?;
                self.undo(latest);
                continue;
            };
            self.map.apply(chosen);
            if self.is_finished() {
                self.undo(chosen);
                continue;
            }
            self.moves.push(chosen);
            self.untried = Move::default();
            if self.map.0.len() == self.darts {
                return Some(self.map.to_map());
            }
        }
    }
}

/// The rotation of a map that gains vertices and edges.
struct Growing(Vec<u32>);

impl Growing {
    fn to_map(&self) -> PlanarMap {
        PlanarMap::new_unchecked(self.0.clone(), 0)
    }

    fn next(&self, dart: usize) -> usize {
        self.0[dart] as usize
    }

    fn along_face(&self, first: usize) -> impl Iterator<Item = usize> {
        orbit(first, |dart| self.next(dart ^ 1))
    }

    /// Makes `new` come next after the dart that is now before `dart`.
    fn redirect(&mut self, dart: usize, new: usize) {
        let before = orbit(dart, |dart| self.next(dart)).last().unwrap_or(dart);
        self.0[before] = new as u32;
    }

    /// Puts two new vertices on the edge of `dart`. Returns the darts that lead on from them.
    fn subdivide(&mut self, dart: usize) -> [usize; 2] {
        let (back, first) = (dart ^ 1, self.0.len());
        let second = first + 2;
        self.0.extend([back, second, first + 1, self.next(back)].map(|dart| dart as u32));
        self.redirect(back, second + 1);
        self.0[back] = first as u32;
        [first, second]
    }

    /// Adds an edge between the corners before two darts of one face.
    fn join(&mut self, from: usize, to: usize) {
        let new = self.0.len();
        self.redirect(from, new);
        self.redirect(to, new + 1);
        self.0.extend([from as u32, to as u32]);
    }

    fn apply(&mut self, Move { dart, distance }: Move) {
        if distance == 0 {
            let spokes = [dart, self.next(dart), self.next(self.next(dart))];
            let middles = spokes.map(|spoke| self.subdivide(spoke)[0]);
            for i in 0..3 {
                self.join(middles[i] ^ 1, middles[(i + 1) % 3]);
            }
        } else {
            let other = self.along_face(dart).nth(distance).expect("the face is that long");
            let ([a, b], [c, d]) = (self.subdivide(dart), self.subdivide(other));
            self.join(b, c);
            self.join(a, d);
        }
    }
}
