//! Chernoff's bounds on how large a random object can be.
//!
//! If multiplying each atom by e^t takes a generating function to V, then the objects of size n or
//! more have a total value of at most V · e^(−t n).

use super::cut::Cut;
use super::failure::Failure;
use super::jet::Jet;
use super::solution::Solution;
use crate::system::ROOT;

/// Events of probability e^−`SURPRISE` are left out. That is 10^−30, and stays below 10^−20 given
/// a size that is not too rare to be drawn.
pub(crate) const SURPRISE: f64 = 70.0;

/// The tilts t that are tried fall from this one, by a factor of 4. The first is so steep that it
/// finds the greatest count exactly, if there is one.
const FIRST_TILT: f64 = 256.0;
const TILTS: usize = 20;

/// No term has this many atoms, so a bound beyond it says nothing.
const USELESS: f64 = 1e11;

/// The tilts that [`is_negligible`] tries, in units of [`SURPRISE`] over the size. Without a tilt,
/// objects may be negligible at all sizes together.
const SURPRISES: [f64; 3] = [0.0, 1.5, 6.0];

fn tilts() -> impl Iterator<Item = f64> {
    std::iter::successors(Some(FIRST_TILT), |tilt| Some(tilt / 4.0)).take(TILTS)
}

/// The values of `atoms`, each multiplied by e^`tilt`.
pub(crate) fn tilted(atoms: &[f64], tilt: f64) -> Vec<f64> {
    atoms.iter().map(|atom| atom * libm::exp(tilt)).collect()
}

/// A count beyond which the objects are negligible beside e^`log_unit`. `value` gives their total
/// value when each thing that is counted is multiplied by the exponential of its argument.
pub(crate) fn bound(
    log_unit: f64,
    value: impl Fn(f64) -> Result<Jet, Failure>,
) -> Result<u64, Failure> {
    let mut best = f64::INFINITY;
    for tilt in tilts() {
        let Ok(value) = value(tilt) else { continue };
        let bound = (value.ln() - log_unit + SURPRISE) / tilt;
        // The bound falls and then rises, as the logarithm of the value is convex.
        if bound >= best && best < USELESS {
            break;
        }
        best = best.min(bound);
    }
    if best.is_finite() { Ok(best.max(1.0) as u64) } else { Err(Failure::Diverges) }
}

/// A number of independent objects that have a negligible chance to reach `size` together. The
/// other arguments are those of [`bound`], for one object.
pub(crate) fn too_few(
    size: u64,
    log_unit: f64,
    value: impl Fn(f64) -> Result<Jet, Failure>,
) -> u64 {
    let mut best = 0;
    for tilt in tilts().take_while(|tilt| tilt * size as f64 > SURPRISE) {
        if let Ok(value) = value(tilt)
            && value.ln() > log_unit
        {
            best = best.max(((tilt * size as f64 - SURPRISE) / (value.ln() - log_unit)) as u64);
        }
    }
    best
}

/// Whether the objects that a `cut` leaves are negligible from this `size` on.
pub(crate) fn is_negligible(whole: &Solution, cut: &Cut, size: u64) -> bool {
    if cut.leaves_nothing() {
        return true;
    }
    SURPRISES.into_iter().any(|surprises| {
        let tilt = surprises * SURPRISE / size.max(1) as f64;
        let rest = Solution::with_cut(whole.system, &tilted(&whole.atoms, tilt), cut);
        rest.is_ok_and(|rest| {
            let log_share = rest.value(ROOT, 1).ln() - whole.value(ROOT, 1).ln();
            log_share - tilt * size as f64 <= -SURPRISE
        })
    })
}
