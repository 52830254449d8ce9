//! The part of a surface that has been coded so far. The encoder and the decoder build the same one.
//!
//! A vertex gets all its darts at once, with consecutive numbers in clockwise order. A dart whose
//! other end is still unknown is a *stem*, and counts as its own opposite. So the step that leads
//! round a finished face also leads along the front of the chart, past each stem.

use std::hint::select_unpredictable;
use std::iter::successors;
use std::ops::Range;

use bijecta_core::pages;

use crate::rotations::NONE;

/// Straight lines are measured up to this length, which tells five rounds of subdivision apart.
pub const LONGEST_LINE: u8 = 33;

#[derive(Clone, Copy, Debug)]
pub struct Dart {
    pub origin: u32,
    pub opposite: u32,
    /// The face on the left, or [`NONE`] until that is made.
    pub face: u32,
    /// The next dart round that face, or along the front. It is clockwise from the opposite one.
    after: u32,
    before: u32,
}

#[derive(Clone, Copy, Debug)]
pub struct Vertex {
    /// The first dart. Unless the vertex starts a component, it leads to an earlier vertex.
    pub first: u32,
    pub degree: u32,
    /// How many of its darts are stems.
    pub stems: u32,
    pub is_on_hole: bool,
    /// By how much the degrees of its known neighbours exceed the usual one in all, from −4 to 4.
    pub surplus: i8,
}

#[derive(Clone, Copy, Debug)]
pub struct Face {
    /// The dart from which it was made.
    pub first: u32,
    pub shape: Shape,
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Shape {
    pub degree: u32,
    pub is_hole: bool,
}

/// The known sides of a face that is not made yet, as far as they follow each other.
#[derive(Clone, Copy, Debug)]
pub struct Gap {
    /// The dart that leaves its first corner.
    pub first: u32,
    /// The dart that leaves its last corner: a stem, unless the sides form a cycle.
    pub last: u32,
    pub corners: u32,
}

#[derive(Debug)]
pub struct Chart {
    pub darts: Vec<Dart>,
    pub vertices: Vec<Vertex>,
    pub faces: Vec<Face>,
    /// For each dart, the [line](Self::line) that arrived along it, or 0 for a stem.
    lines: Vec<u8>,
    usual_degree: u32,
    edges: u32,
}

impl Chart {
    /// An empty chart with room for so many darts and vertices.
    pub fn new(darts: usize, vertices: usize, usual_degree: u32) -> Self {
        Self {
            darts: pages::with_capacity(darts),
            vertices: pages::with_capacity(vertices),
            faces: Vec::with_capacity(darts / 3),
            lines: vec![0; darts],
            usual_degree,
            edges: 0,
        }
    }

    pub fn usual_degree(&self) -> u32 {
        self.usual_degree
    }

    /// How many darts are stems. They all belong to the latest component.
    pub fn stems(&self) -> u32 {
        self.darts.len() as u32 - 2 * self.edges
    }

    #[inline]
    pub fn dart(&self, dart: u32) -> Dart {
        self.darts[dart as usize]
    }

    /// The vertex that `dart` leaves.
    #[inline]
    pub fn origin(&self, dart: u32) -> Vertex {
        self.vertices[self.dart(dart).origin as usize]
    }

    /// The vertex that `dart` leads to. For a stem it is the one that it leaves.
    #[inline]
    pub fn head(&self, dart: u32) -> Vertex {
        self.origin(self.dart(dart).opposite)
    }

    #[inline]
    pub fn is_stem(&self, dart: u32) -> bool {
        self.dart(dart).opposite == dart
    }

    /// The shape of the face on the left of `dart`, if it has been started.
    #[inline]
    pub fn shape(&self, dart: u32) -> Option<Shape> {
        self.faces.get(self.dart(dart).face as usize).map(|face| face.shape)
    }

    pub fn darts_of(&self, vertex: u32) -> Range<u32> {
        let Vertex { first, degree, .. } = self.vertices[vertex as usize];
        first..first + degree
    }

    /// The dart that lies `steps` further clockwise, for at most one whole turn.
    #[inline]
    pub fn clockwise(&self, dart: u32, steps: u32) -> u32 {
        let Vertex { first, degree, .. } = self.origin(dart);
        dart + steps - select_unpredictable(dart + steps < first + degree, 0, degree)
    }

    /// The next dart counter-clockwise.
    #[inline]
    pub fn counter_clockwise(&self, dart: u32) -> u32 {
        self.dart(self.before(dart)).opposite
    }

    /// The next dart round a face, or along the front.
    #[inline]
    pub fn after(&self, dart: u32) -> u32 {
        self.dart(dart).after
    }

    #[inline]
    pub fn before(&self, dart: u32) -> u32 {
        self.dart(dart).before
    }

    /// The faces that are not holes.
    pub fn polygons(&self) -> impl Iterator<Item = usize> {
        (0..self.faces.len()).filter(|&face| !self.faces[face].shape.is_hole)
    }

    /// The darts round a finished face.
    #[inline]
    pub fn sides_of(&self, face: Face) -> impl Iterator<Item = u32> {
        successors(Some(face.first), |&dart| Some(self.after(dart)))
            .take(face.shape.degree as usize)
    }

    /// The gap on the left of `dart`, or a part of it that has `most` corners.
    #[inline]
    pub fn gap(&self, dart: u32, most: u32) -> Gap {
        let mut gap = Gap { first: dart, last: dart, corners: 1 };
        while gap.corners < most && !self.is_stem(gap.last) {
            let next = self.after(gap.last);
            if next == dart {
                return gap;
            }
            (gap.last, gap.corners) = (next, gap.corners + 1);
        }
        while gap.corners < most {
            let previous = self.before(gap.first);
            if self.is_stem(previous) {
                break;
            }
            (gap.first, gap.corners) = (previous, gap.corners + 1);
        }
        gap
    }

    /// Adds a vertex whose darts are all stems, and returns the first of them.
    #[inline]
    pub fn add_vertex(&mut self, degree: u32) -> u32 {
        let (origin, first) = (self.vertices.len() as u32, self.darts.len() as u32);
        self.vertices.push(Vertex { first, degree, stems: degree, is_on_hole: false, surplus: 0 });
        let last = first + degree - 1;
        self.darts.extend((first..first + degree).map(|dart| Dart {
            origin,
            opposite: dart,
            face: NONE,
            after: dart + 1,
            before: dart.wrapping_sub(1),
        }));
        self.link(last, first);
        first
    }

    /// How far the end of `stem` is from the last vertex of unusual degree straight behind it, or 0
    /// if that is not known.
    #[inline]
    pub fn line(&self, stem: u32) -> u8 {
        let degree = self.origin(stem).degree;
        let behind = self.lines[self.clockwise(stem, degree / 2) as usize];
        let longer = (behind + u8::from(behind > 0)).min(LONGEST_LINE);
        select_unpredictable(degree == self.usual_degree, longer, 1)
    }

    #[inline]
    fn link(&mut self, dart: u32, next: u32) {
        self.darts[dart as usize].after = next;
        self.darts[next as usize].before = dart;
    }

    /// Makes an edge of two stems.
    #[inline]
    pub fn join(&mut self, a: u32, b: u32) {
        let (from, to) = (self.dart(a), self.dart(b));
        let (from_degree, to_degree) = (self.origin(a).degree, self.origin(b).degree);
        (self.lines[a as usize], self.lines[b as usize]) = (self.line(b), self.line(a));
        self.edges += 1;
        (self.darts[a as usize].opposite, self.darts[b as usize].opposite) = (b, a);
        self.link(a, to.after);
        self.link(b, from.after);
        self.add_neighbour(from.origin, to_degree);
        self.add_neighbour(to.origin, from_degree);
    }

    /// Notes that a stem of `vertex` has reached a vertex of this `degree`.
    #[inline]
    fn add_neighbour(&mut self, vertex: u32, degree: u32) {
        let excess = (i64::from(degree) - i64::from(self.usual_degree)).clamp(-3, 3);
        let vertex = &mut self.vertices[vertex as usize];
        vertex.stems -= 1;
        vertex.surplus = (i64::from(vertex.surplus) + excess).clamp(-4, 4) as i8;
    }
}
