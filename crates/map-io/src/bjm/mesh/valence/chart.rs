//! The part of a surface that has been coded so far. The encoder and the decoder build the same one.
//!
//! A vertex gets all its darts at once, with consecutive numbers in clockwise order. A dart whose
//! other end is still unknown is a *stem*, and counts as its own opposite. So the step that leads
//! round a finished face also leads along the front of the chart, past each stem.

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
    /// Where its darts start in [`Chart::sides`].
    pub start: u32,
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
    /// The darts round each face in turn.
    pub sides: Vec<u32>,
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
            sides: pages::with_capacity(darts),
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
        if dart + steps < first + degree { dart + steps } else { dart + steps - degree }
    }

    #[inline]
    pub fn counter_clockwise(&self, dart: u32, steps: u32) -> u32 {
        let Vertex { first, degree, .. } = self.origin(dart);
        if dart >= first + steps { dart - steps } else { dart + degree - steps }
    }

    /// The next dart round a face, or along the front.
    #[inline]
    pub fn after(&self, dart: u32) -> u32 {
        self.clockwise(self.dart(dart).opposite, 1)
    }

    #[inline]
    pub fn before(&self, dart: u32) -> u32 {
        self.dart(self.counter_clockwise(dart, 1)).opposite
    }

    /// The darts round a finished face.
    #[inline]
    pub fn sides_of(&self, face: Face) -> &[u32] {
        &self.sides[face.start as usize..][..face.shape.degree as usize]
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
        let stems = (first..first + degree).map(|dart| Dart { origin, opposite: dart, face: NONE });
        self.darts.extend(stems);
        first
    }

    /// How far the end of `stem` is from the last vertex of unusual degree straight behind it, or 0
    /// if that is not known.
    #[inline]
    pub fn line(&self, stem: u32) -> u8 {
        if self.origin(stem).degree != self.usual_degree {
            return 1;
        }
        match self.lines[self.clockwise(stem, self.usual_degree / 2) as usize] {
            0 => 0,
            behind => (behind + 1).min(LONGEST_LINE),
        }
    }

    /// Makes an edge of two stems.
    #[inline]
    pub fn join(&mut self, a: u32, b: u32) {
        (self.lines[a as usize], self.lines[b as usize]) = (self.line(b), self.line(a));
        self.edges += 1;
        for (dart, opposite) in [(a, b), (b, a)] {
            let excess = i64::from(self.origin(opposite).degree) - i64::from(self.usual_degree);
            let dart = &mut self.darts[dart as usize];
            dart.opposite = opposite;
            let vertex = &mut self.vertices[dart.origin as usize];
            vertex.stems -= 1;
            vertex.surplus = (vertex.surplus + excess.clamp(-3, 3) as i8).clamp(-4, 4);
        }
    }
}
