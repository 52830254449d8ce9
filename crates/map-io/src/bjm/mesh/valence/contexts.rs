//! What the chart tells about the next degree.
//!
//! Curvature evens out: a vertex of high degree has neighbours of low degree. And in a mesh that
//! was subdivided or made of patches, unusual vertices lie at regular steps on straight lines. The
//! constants here are part of the format.

use std::hint::select_unpredictable;

use super::chart::{Chart, Gap, LONGEST_LINE, Shape, Vertex};

pub const VERTEX_CONTEXTS: usize = 6;
pub const FACE_CONTEXTS: usize = 5;

/// The latest degrees, in four bits each. They find a part that repeats an earlier one.
#[derive(Clone, Copy, Debug, Default)]
pub struct History(u64);

impl History {
    pub fn push(&mut self, degree: u32) {
        self.0 = self.0 << 4 | u64::from(degree.min(15));
    }

    fn latest(self, count: u32) -> u64 {
        self.0 % (1 << (4 * count))
    }
}

/// A value that is told apart up to `most`.
#[derive(Clone, Copy)]
struct Digit {
    value: u32,
    most: u32,
}

fn up_to(value: u32, most: u32) -> Digit {
    Digit { value: value.min(most), most }
}

/// One number for each choice of digits.
#[inline]
fn key<const N: usize>(digits: [Digit; N]) -> u64 {
    digits.iter().fold(0, |key, digit| key * u64::from(digit.most + 1) + u64::from(digit.value))
}

/// The degree of a vertex up to 11, and whether it is on a hole.
fn class(vertex: Vertex) -> Digit {
    up_to(2 * vertex.degree.min(11) + u32::from(vertex.is_on_hole), 23)
}

/// From 0 to 6 for a degree that is from 3 too low to 3 too high. A vertex on a hole has only
/// half a turn to fill.
fn excess(chart: &Chart, vertex: Vertex) -> u32 {
    let usual = chart.usual_degree();
    let expected = if vertex.is_on_hole { usual.div_ceil(2) + 1 } else { usual };
    (vertex.degree + 3).saturating_sub(expected).min(6)
}

/// The contexts for the first vertex of a component, on a face of this `shape`.
pub fn of_first_vertex(shape: Shape, history: History) -> [u64; VERTEX_CONTEXTS] {
    // No other vertex has such a value in any of the contexts.
    let apart = u64::MAX - u64::from(shape.is_hole);
    [apart, apart, apart, apart, apart, history.latest(10)]
}

/// The contexts for the end of the last stem of `gap`, in a face of this `shape`.
#[inline(always)]
pub fn of_vertex(
    chart: &Chart,
    gap: Gap,
    shape: Shape,
    history: History,
) -> [u64; VERTEX_CONTEXTS] {
    let (last, first) = (gap.last, chart.counter_clockwise(gap.first));
    let missing = shape.degree - gap.corners;
    // The last corner of a polygon is next to both ends of the gap. Then the end with fewer stems
    // is called near, so that mirror images share their counters.
    let is_last_corner = missing == 1 && !shape.is_hole;
    let is_mirrored = is_last_corner & (chart.origin(first).stems < chart.origin(last).stems);
    let (near_stem, far_stem) = select_unpredictable(is_mirrored, (first, last), (last, first));
    let (near, far) = (chart.origin(near_stem), chart.origin(far_stem));
    let towards_gap = |steps: u32| {
        chart.clockwise(near_stem, select_unpredictable(is_mirrored, steps, near.degree - steps))
    };

    // If this is the last stem of its vertex, the next vertex on the front is a neighbour too.
    let next = excess(chart, chart.head(towards_gap(near.degree - 1)));
    let excesses =
        excess(chart, near) + excess(chart, far) + select_unpredictable(near.stems == 1, next, 3);
    let across = class(chart.head(towards_gap(near.degree.min(2))));
    let excesses = up_to(excesses, 18);
    let face = up_to(if shape.is_hole { 0 } else { shape.degree }, 7);
    let surplus = up_to((near.surplus + 4) as u32, 8);
    let line = |stem| up_to(chart.line(stem).into(), LONGEST_LINE.into());
    let (near_line, far_line) = (line(near_stem), line(far_stem));
    [
        // The last stems of a component mostly lead to one vertex.
        key([face, up_to(missing, 2), up_to(chart.stems(), 12)]),
        key([excesses, up_to(near.stems, 3), up_to(far.stems, 3)]),
        key([class(near), surplus]),
        key([face, up_to(missing, 2), far_line]),
        key([class(near), surplus, excesses, across, near_line, far_line]),
        history.latest(10),
    ]
}

/// The contexts for the degree of the face that has this `gap`, or that starts a component.
pub fn of_face(
    chart: &Chart,
    gap: Option<Gap>,
    vertices: History,
    faces: History,
) -> [u64; FACE_CONTEXTS] {
    let history = vertices.latest(4) << 8 | faces.latest(2);
    let Some(gap) = gap else { return [u64::MAX, u64::MAX, u64::MAX, u64::MAX, history] };
    let (first, last) = (chart.origin(gap.first), chart.origin(gap.last));
    let (corners, second) = (up_to(gap.corners, 9), class(chart.head(gap.first)));
    [
        key([corners, up_to(u32::from(first.is_on_hole) + u32::from(last.is_on_hole), 2)]),
        key([second]),
        key([second, up_to(excess(chart, first) + excess(chart, last), 12)]),
        key([corners, class(first), second, class(last)]),
        history,
    ]
}
