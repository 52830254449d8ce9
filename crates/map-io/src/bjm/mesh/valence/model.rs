//! The questions by which the shape of a face and the end of a stem are coded.

use std::ops::Range;

use super::chart::{Chart, Gap, Shape};
use super::contexts::{self, FACE_CONTEXTS, History, VERTEX_CONTEXTS};
use super::guide::End;
use super::header::Header;
use super::mixture::Mixture;
use super::splits::Splits;
use crate::bjm::entropy::{Coder, Counter};

/// The questions about the end of a stem. In a regular mesh the first one is enough.
const IS_UNUSUAL: usize = 0;
const IS_OLD: usize = 1;
const IS_HIGHER: usize = 2;
const HOW_MUCH_HIGHER: Range<usize> = 3..11;
const HOW_MUCH_LOWER: Range<usize> = 11..16;

/// The questions about the degree of a face.
const SIDES_OF_POLYGON: Range<usize> = 0..8;
const SIDES_OF_HOLE: Range<usize> = 8..16;

/// Vertices on a hole have low degrees. This many shortfalls from the usual one are told apart.
const SHORTFALLS: usize = 4;

/// What has been learnt about a surface. Each step takes the value that the encoder knows.
#[derive(Debug)]
pub struct Model<'a> {
    header: &'a Header,
    holes_left: u32,
    starts_with_hole: Counter,
    /// For each number of a gap's two ends that are on holes already, and each shortfall.
    is_hole: [[Counter; SHORTFALLS]; 3],
    faces: Mixture<FACE_CONTEXTS>,
    ends: Mixture<VERTEX_CONTEXTS>,
    splits: Splits,
    face_history: History,
    vertex_history: History,
}

impl<'a> Model<'a> {
    pub fn new(header: &'a Header) -> Self {
        Self {
            header,
            holes_left: header.holes,
            starts_with_hole: Counter::default(),
            is_hole: Default::default(),
            faces: Mixture::new(0),
            ends: Mixture::new(header.vertices as usize),
            splits: Splits::default(),
            face_history: History::default(),
            vertex_history: History::default(),
        }
    }

    /// Codes the shape of the face that has this `gap`, or that starts a component.
    #[inline(always)]
    pub fn shape(
        &mut self,
        coder: &mut impl Coder,
        chart: &Chart,
        gap: Option<Gap>,
        known: Shape,
    ) -> Shape {
        let is_hole = self.is_hole(coder, chart, gap, known.is_hole);
        let corners = gap.map_or(1, |gap| gap.corners);
        let (least, most, questions) = if is_hole {
            (corners, self.header.darts() as u32, SIDES_OF_HOLE)
        } else {
            (corners.max(self.header.least_sides), self.header.most_sides, SIDES_OF_POLYGON)
        };
        let degree = if gap.is_some_and(|gap| !chart.is_stem(gap.last)) {
            corners
        } else if least >= most {
            least
        } else {
            let contexts = contexts::of_face(chart, gap, self.vertex_history, self.face_history);
            let more = known.degree.saturating_sub(least);
            least + self.faces.case(contexts).count(coder, questions, more, most - least)
        };
        self.face_history.push(degree);
        if is_hole {
            self.holes_left -= 1;
            self.vertex_history.push(0);
            self.vertex_history.push(degree);
        }
        Shape { degree, is_hole }
    }

    #[inline(always)]
    fn is_hole(
        &mut self,
        coder: &mut impl Coder,
        chart: &Chart,
        gap: Option<Gap>,
        known: bool,
    ) -> bool {
        if self.holes_left == 0 {
            return false;
        }
        let Some(gap) = gap else { return self.starts_with_hole.code(coder, known) };
        let (first, last) = (chart.origin(gap.first), chart.origin(gap.last));
        let on_holes = usize::from(first.is_on_hole) + usize::from(last.is_on_hole);
        let shortfall = self.header.usual_degree.saturating_sub(first.degree.min(last.degree));
        self.is_hole[on_holes][(shortfall as usize).min(SHORTFALLS - 1)].code(coder, known)
    }

    /// Codes the degree of the first vertex of a component. A damaged code may give 0.
    pub fn first_degree(&mut self, coder: &mut impl Coder, shape: Shape, known: u32) -> u32 {
        let contexts = contexts::of_first_vertex(shape, self.vertex_history);
        self.degree(coder, contexts, known)
    }

    /// Codes where the last stem of `gap` leads, in a face of this `shape`.
    #[inline]
    pub fn end(
        &mut self,
        coder: &mut impl Coder,
        chart: &Chart,
        gap: Gap,
        shape: Shape,
        known: End,
    ) -> End {
        let (degree, stem) = match known {
            End::New(degree) => (degree, gap.last),
            End::Old(stem) => (0, stem),
        };
        let contexts = contexts::of_vertex(chart, gap, shape, self.vertex_history);
        match self.degree(coder, contexts, degree) {
            0 => End::Old(self.splits.code(coder, chart, gap.last, stem)),
            degree => End::New(degree),
        }
    }

    /// Codes the degree of a new vertex, or 0 for an old one.
    #[inline]
    fn degree(
        &mut self,
        coder: &mut impl Coder,
        contexts: [u64; VERTEX_CONTEXTS],
        known: u32,
    ) -> u32 {
        let (usual, mut case) = (self.header.usual_degree, self.ends.case(contexts));
        let degree = if !case.ask(coder, IS_UNUSUAL, known != usual) {
            usual
        } else if case.ask(coder, IS_OLD, known == 0) {
            0
        } else if case.ask(coder, IS_HIGHER, known > usual) {
            let (more, most) = (known.saturating_sub(usual + 1), self.header.darts() as u32);
            usual + 1 + case.count(coder, HOW_MUCH_HIGHER, more, most)
        } else {
            let (less, most) = ((usual - 1).saturating_sub(known), usual.saturating_sub(2));
            usual - 1 - case.count(coder, HOW_MUCH_LOWER, less, most)
        };
        self.vertex_history.push(degree);
        degree
    }
}
