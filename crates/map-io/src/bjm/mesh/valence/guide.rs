//! What the encoder knows, and the decoder has to read.

use std::cmp::Reverse;
use std::iter::{Chain, successors};
use std::ops::Range;

use super::chart::Shape;
use super::gluing::Glued;
use crate::rotations::NONE;

/// In the choice of a first vertex, all degrees from this one on are alike.
const HIGH_DEGREE: usize = 16;

/// Where a stem leads.
#[derive(Clone, Copy, Debug)]
pub enum End {
    /// To a new vertex of this degree.
    New(u32),
    /// To this other stem.
    Old(u32),
}

/// Answers questions about the whole surface, in terms of the darts of the chart. The default
/// answers are those of a decoder, which are ignored.
pub trait Guide {
    /// Chooses the first dart of the next component. Gives its face and the degree of its vertex.
    fn start(&mut self) -> (Shape, u32) {
        (Shape::default(), 0)
    }

    /// The face on the left of `dart`.
    fn shape(&self, _dart: u32) -> Shape {
        Shape::default()
    }

    /// Where `stem` leads. A new vertex must then be added to the chart.
    fn follow(&mut self, _stem: u32) -> End {
        End::New(0)
    }
}

/// The guide of a decoder.
pub struct Blind;

impl Guide for Blind {}

/// The guide of an encoder.
pub struct Sighted<'a> {
    surface: &'a Glued,
    /// The surface's dart for each dart of the chart.
    pub old: Vec<u32>,
    /// The inverse, which is [`NONE`] beyond the chart.
    new: Vec<u32>,
    /// The darts that may still start a component.
    roots: Chain<Range<u32>, Range<u32>>,
}

impl<'a> Sighted<'a> {
    pub fn new(surface: &'a Glued) -> Self {
        let count = surface.darts.count();
        // Starting from a hole saves finding it, and running into its vertices from the side. A
        // closed component starts at its first side, and so keeps the root of its map.
        let roots = (surface.sides..count).chain(0..surface.sides);
        let (old, new) = (Vec::with_capacity(count as usize), vec![NONE; count as usize]);
        Self { surface, old, new, roots }
    }

    /// The dart of a hole that leaves a vertex of the highest degree. A start by rule is cheaper to
    /// code than one by chance, which counts if there are many small components.
    fn best_on_hole(&self, first: u32) -> u32 {
        let darts = &self.surface.darts;
        let degree =
            |dart: u32| cycle(dart, |dart| darts.clockwise(dart)).take(HIGH_DEGREE).count();
        let hole = cycle(first, |dart| darts.after[dart as usize]);
        hole.min_by_key(|&dart| Reverse(degree(dart))).unwrap_or(first)
    }

    /// Numbers the darts of a vertex from its `first`, as the chart will. Returns its degree.
    fn adopt(&mut self, first: u32) -> u32 {
        let start = self.old.len();
        for dart in cycle(first, |dart| self.surface.darts.clockwise(dart)) {
            self.new[dart as usize] = self.old.len() as u32;
            self.old.push(dart);
        }
        (self.old.len() - start) as u32
    }
}

impl Guide for Sighted<'_> {
    fn start(&mut self) -> (Shape, u32) {
        let root = self.roots.find(|&dart| self.new[dart as usize] == NONE);
        let root = root.expect("a component is started only while darts are left");
        let root = if root < self.surface.sides { root } else { self.best_on_hole(root) };
        let degree = self.adopt(root);
        (self.shape(self.new[root as usize]), degree)
    }

    fn shape(&self, dart: u32) -> Shape {
        let first = self.old[dart as usize];
        let degree = cycle(first, |dart| self.surface.darts.after[dart as usize]).count() as u32;
        Shape { degree, is_hole: first >= self.surface.sides }
    }

    fn follow(&mut self, stem: u32) -> End {
        let opposite = self.surface.darts.opposite[self.old[stem as usize] as usize];
        match self.new[opposite as usize] {
            NONE => End::New(self.adopt(opposite)),
            other => End::Old(other),
        }
    }
}

/// The darts from `first` on, until `next` leads back to it.
fn cycle(first: u32, next: impl Fn(u32) -> u32) -> impl Iterator<Item = u32> {
    successors(Some(first), move |&dart| Some(next(dart)).filter(|&dart| dart != first))
}
