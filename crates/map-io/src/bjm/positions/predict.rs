//! Where the next vertex is likely to be, given the earlier ones.
//!
//! The rule is the parallelogram of Touma and Gotsman ("Triangle mesh compression", 1998), taken
//! inside a face that is no triangle.

use std::array::from_fn;

use super::corners::{Corner, Corners};
use super::float::Float;
use super::real::Real;

/// The largest coordinate of a prediction gets this many bits, which leaves room for sums.
const WORKING_BITS: i32 = 58;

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
    cautious: i64,
    bold: i64,
    /// Both count 2 to this power.
    unit: i32,
}

impl Estimates {
    /// On `axis`, from the vertices (a, b, c) of each of `N` parallelograms: the mean of a and b, and
    /// a + b − c.
    #[inline]
    fn new<T: Float, const N: usize>(
        points: &[[T; 3]],
        triples: [[u32; 3]; N],
        axis: usize,
    ) -> Self {
        let known = triples.map(|triple| triple.map(|vertex| points[vertex as usize][axis].real()));
        let coarsest = known.as_flattened().iter().fold(i32::MIN, |most, x| most.max(x.exponent));
        let unit = coarsest + T::PRECISION - WORKING_BITS;
        let (mut near, mut far) = (0, 0);
        for [a, b, c] in known {
            near += a.units(unit) + b.units(unit);
            far += c.units(unit);
        }
        let count = N as i64;
        Self { cautious: near.div_euclid(2 * count), bold: (near - far).div_euclid(count), unit }
    }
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
        let complete = |triple| from_fn(|axis| Estimates::new(points, [triple], axis));

        let mut parallelograms =
            corners.at(vertex).iter().filter_map(|&corner| parallelogram(corners, vertex, corner));
        if let Some(first @ [a, b, _]) = parallelograms.next() {
            // A second one helps. More hardly do.
            let estimates = match parallelograms.next() {
                Some(second) => from_fn(|axis| Estimates::new(points, [first, second], axis)),
                None => complete(first),
            };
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
    pub fn of(self, estimates: Estimates) -> Real {
        let Estimates { cautious, bold, unit } = estimates;
        let quarters = i64::from(self.0 / Self::STEPS_PER_QUARTER);
        let step = (quarters * (bold - cautious)).div_euclid(Self::QUARTERS.into());
        Real::of_units(cautious + step, unit)
    }

    /// Takes a step if the next quarter would have been nearer to `actual` than `blended` was.
    #[inline]
    pub fn learn(&mut self, estimates: Estimates, blended: Real, actual: Real) {
        let gap = estimates.bold - estimates.cautious;
        let miss = actual.units(estimates.unit) - blended.units(estimates.unit);
        let (lead, slack) = (miss * gap.signum(), gap.abs() / 8);
        let moved = (self.0 + u8::from(lead > slack)).saturating_sub(u8::from(lead < -slack));
        self.0 = moved.min(Self::LAST_STEP);
    }
}
