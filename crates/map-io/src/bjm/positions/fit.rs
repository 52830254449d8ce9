//! Guessing from a sample how a mesh was typed. A poor guess costs bytes, but loses nothing.

use super::float::{Float, width};
use super::grid::{Grid, LOG_UNIT, Radix, Rounded};
use super::notation::{Notation, Printing, shortest};
use super::real::Real;

/// One coordinate in so many is sampled, within these bounds.
const SAMPLING_RATE: usize = 64;
const LEAST_SAMPLE: usize = 40;
const LARGEST_SAMPLE: usize = 1024;
/// The search for values other than zero gives up after so many.
const MOST_TRIES: usize = 16 * LARGEST_SAMPLE;
/// Grids are tried that hold these percentages of the sample. The rest may be outliers.
const PERCENTAGES: [usize; 3] = [100, 90, 60];
/// About what it costs to say that a value needs a correction, and of how many bits.
const CORRECTION_BITS: i32 = 8;

/// The place of the first bit of a short step among the first of `count` points, or 0.
pub fn step_place<T: Float>(count: usize, point: impl Fn(usize) -> [T; 3]) -> i32 {
    let place = |vertex: usize| {
        let (from, to) = (point(vertex - 1), point(vertex));
        (0..3).filter_map(|i| difference(from[i].real(), to[i].real()).first_place()).max()
    };
    (1..count.min(LEAST_SAMPLE)).filter_map(place).min().unwrap_or(0)
}

fn difference(x: Real, y: Real) -> Real {
    let unit = x.exponent.max(y.exponent);
    Real::of_units(x.units(unit) - y.units(unit), unit)
}

/// The cheapest notation for the `count` values that `coordinate` gives.
pub fn notation<T: Float>(count: usize, coordinate: impl Fn(usize) -> T) -> Notation {
    let sample = sample(count, coordinate);
    if sample.is_empty() {
        return Notation::finest();
    }
    let cost = |notation: &Notation| sample.iter().map(|&x| cost(notation, x)).sum::<i32>();
    let reals: Vec<Real> = sample.iter().map(|x| x.real()).collect();
    candidates(&reals).into_iter().min_by_key(cost).unwrap_or_else(Notation::finest)
}

/// Distinct magnitudes, since a repeated one is copied. Zero fits every notation and is left out.
fn sample<T: Float>(count: usize, coordinate: impl Fn(usize) -> T) -> Vec<T> {
    /// A stride that is prime visits no place twice, and does not keep step with rows or rings.
    const STRIDE: u64 = 2_654_435_761;
    let wanted = (count / SAMPLING_RATE).clamp(LEAST_SAMPLE, LARGEST_SAMPLE);
    let mut magnitudes: Vec<u64> = (0..count.min(MOST_TRIES) as u64)
        .map(|i| coordinate((i * STRIDE % count as u64) as usize))
        .filter(|x| x.real().magnitude != 0)
        .take(wanted)
        .map(T::magnitude)
        .collect();
    magnitudes.sort_unstable();
    magnitudes.dedup();
    magnitudes.into_iter().map(T::with_bits).collect()
}

/// The bits of `x` if nothing predicted it. Prediction saves the same in each notation.
fn cost<T: Float>(notation: &Notation, x: T) -> i32 {
    let digits = width(notation.grid.round(x.real()).significand);
    match notation.correction(notation.index(x.real()).0, x) {
        0 => digits,
        correction => digits + CORRECTION_BITS + width(correction),
    }
}

/// The notations that are worth a trial. Of equals, the earlier is likelier to hold unseen values.
fn candidates(sample: &[Real]) -> Vec<Notation> {
    let fitting_in = |radix| {
        let finest = Grid::new(radix, i32::MAX, i32::MIN);
        fitting_grids(radix, sample.iter().map(|&x| finest.round(x)))
    };
    let (decimal, binary) = (fitting_in(Radix::Ten), fitting_in(Radix::Two));
    let mut notations: Vec<_> =
        decimal.iter().chain(&binary).map(|&g| Notation::plain(g)).collect();

    let is_single = |x: Real| f64::nearest(f32::nearest(x).real()).bits() == f64::nearest(x).bits();
    let singles = sample.iter().filter(|&&x| is_single(x)).count();
    if 2 * singles > sample.len() {
        // Decimals that were read into an `f32`.
        for grid in fitting_grids(Radix::Ten, sample.iter().map(|&x| shortest(x).1)) {
            notations.push(Notation { is_narrowed: true, ..Notation::plain(grid) });
        }
        return notations;
    }
    // An `f32` that was printed with more digits than it has. The binary grid ends just below the
    // decimal one, so that it reaches each small decimal.
    for printed in decimal {
        let last_place = Radix::Ten.log(printed.last_place).div_euclid(LOG_UNIT);
        let grid = Grid::new(Radix::Two, f32::MANTISSA_DIGITS as i32, last_place);
        notations.push(Notation { printing: Printing::Rounded(printed), ..Notation::plain(grid) });
    }
    let single = Grid::new(Radix::Two, f32::MANTISSA_DIGITS as i32, f32::MIN_EXP);
    notations.push(Notation { printing: Printing::Shortest, ..Notation::plain(single) });
    notations
}

/// Grids that hold all or most of `numbers`: with a fixed point, a floating one, and both limits.
fn fitting_grids(radix: Radix, numbers: impl Iterator<Item = Rounded>) -> Vec<Grid> {
    let base = radix as u64;
    let (mut lengths, mut depths) = (Vec::new(), Vec::new());
    for Rounded { mut significand, mut place } in numbers {
        while significand > 0 && significand % base == 0 {
            significand /= base;
            place += 1;
        }
        lengths.push(significand.checked_ilog(base).map_or(0, |log| log as i32 + 1));
        depths.push(-place);
    }
    lengths.sort_unstable();
    depths.sort_unstable();

    // A floating point leaves room for values that are much smaller than any in the sample.
    let room = radix.most_digits() / 2;
    let mut grids = Vec::new();
    for percentage in PERCENTAGES {
        let last_held = (lengths.len() * percentage).div_ceil(100) - 1;
        let (digits, place) = (lengths[last_held], -depths[last_held]);
        for (digits, place) in [(i32::MAX, place), (digits, place - room), (digits, place)] {
            let grid = Grid::new(radix, digits, place);
            if !grids.contains(&grid) {
                grids.push(grid);
            }
        }
    }
    grids
}
