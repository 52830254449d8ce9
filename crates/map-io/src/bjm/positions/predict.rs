//! Where the next vertex is likely to be, given the earlier ones.
//!
//! The rule is the parallelogram of Touma and Gotsman ("Triangle mesh compression", 1998), taken
//! inside a face that is no triangle.

use std::array::from_fn;

use super::corners::{Corner, Corners};
use super::float::Float;

/// What a prediction rests on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Basis {
    Parallelogram,
    /// One or two earlier neighbours.
    Neighbours,
    /// No neighbour is earlier, so the two vertices before this one stand in.
    Sequence,
}

pub const BASES: usize = 3;

/// A cautious estimate and a bold one. A [`Blend`] learns how far to go from one to the other.
#[derive(Clone, Copy, Debug, Default)]
pub struct Estimates {
    pub cautious: f64,
    pub bold: f64,
}

#[derive(Debug)]
pub struct Prediction {
    pub basis: Basis,
    /// Two earlier vertices, or the same one twice.
    pub neighbours: [u32; 2],
    pub estimates: [Estimates; 3],
}

impl Prediction {
    /// Predicts the vertex that follows `points`, which must not be empty.
    #[inline]
    pub fn new<T: Float>(corners: &Corners, points: &[[T; 3]]) -> Self {
        let vertex = points.len() as u32;
        let point = |vertex: u32| points[vertex as usize].map(T::real);
        let complete = |[a, b, c]: [u32; 3]| -> [Estimates; 3] {
            let (a, b, c) = (point(a), point(b), point(c));
            from_fn(|i| Estimates { cautious: mean(a[i], b[i]), bold: a[i] + (b[i] - c[i]) })
        };

        let mut parallelograms =
            corners.at(vertex).iter().filter_map(|&corner| parallelogram(corners, vertex, corner));
        if let Some(first @ [a, b, _]) = parallelograms.next() {
            let mut estimates = complete(first);
            // A second one helps. More hardly do.
            if let Some(second) = parallelograms.next() {
                for (one, other) in estimates.iter_mut().zip(complete(second)) {
                    one.cautious = mean(one.cautious, other.cautious);
                    one.bold = mean(one.bold, other.bold);
                }
            }
            return Self { basis: Basis::Parallelogram, neighbours: [a, b], estimates };
        }

        let adjacent = corners.at(vertex).iter().flat_map(|corner| [corner.after, corner.before]);
        let mut earlier = adjacent.filter(|&neighbour| neighbour < vertex);
        if let Some(a) = earlier.next() {
            let b = earlier.find(|&b| b != a).unwrap_or(a);
            let estimates = complete([a, b, b]);
            return Self { basis: Basis::Neighbours, neighbours: [a, b], estimates };
        }

        let (a, b) = (vertex - 1, vertex.saturating_sub(2));
        Self { basis: Basis::Sequence, neighbours: [a, b], estimates: complete([a, a, b]) }
    }
}

fn mean(x: f64, y: f64) -> f64 {
    (x + y) / 2.0
}

/// The other vertices of a parallelogram at `corner` of `vertex`, if all are earlier. The last is the
/// opposite one: across the far side of a triangle, or two steps ahead in any other polygon.
#[inline]
fn parallelogram(corners: &Corners, vertex: u32, corner: Corner) -> Option<[u32; 3]> {
    if corner.before >= vertex || corner.after >= vertex {
        return None;
    }
    let fits = |next: &&Corner| {
        (next.before == corner.before || next.before == vertex)
            && next.after < vertex
            && next.after != corner.before
    };
    let next = corners.at(corner.after).iter().find(fits)?;
    Some([corner.after, corner.before, next.after])
}

/// How much of the bold estimate to take, in quarters. Noisy meshes want little, and regular ones
/// all of it. Whole quarters let it come to rest, so that an exact rule stays exact.
#[derive(Clone, Copy, Debug)]
pub struct Blend(u8);

impl Default for Blend {
    fn default() -> Self {
        Self(Self::QUARTERS * Self::STEPS_PER_QUARTER)
    }
}

impl Blend {
    const QUARTERS: u8 = 4;
    const STEPS_PER_QUARTER: u8 = 16;
    const LAST_STEP: u8 = (Self::QUARTERS + 1) * Self::STEPS_PER_QUARTER - 1;

    #[inline]
    pub fn of(self, estimates: Estimates) -> f64 {
        let share = f64::from(self.0 / Self::STEPS_PER_QUARTER) / f64::from(Self::QUARTERS);
        (1.0 - share) * estimates.cautious + share * estimates.bold
    }

    /// Takes a step if the next quarter would have been nearer to `actual` than `blended` was.
    #[inline]
    pub fn learn(&mut self, estimates: Estimates, blended: f64, actual: f64) {
        let gap = estimates.bold - estimates.cautious;
        let (lead, slack) = ((actual - blended) * gap, gap * gap / 8.0);
        let moved = (self.0 + u8::from(lead > slack)).saturating_sub(u8::from(lead < -slack));
        self.0 = moved.min(Self::LAST_STEP);
    }
}
