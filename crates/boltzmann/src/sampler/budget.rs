//! Refusing samplers that would take too long.

use bijecta_core::Error;

use super::lattice::Lattice;
use super::target::{Target, Window};
use crate::refusal::refuse;
use crate::shares::Response;
use crate::system::System;
use crate::tolerance::Tolerance;

/// One sample may take so many steps, or so many for each atom if that is more.
const STEPS: f64 = 2e9;
const STEPS_PER_ATOM: f64 = 200.0;

/// What a refusal suggests is this many times within the budget.
const COMFORT: f64 = 4.0;

/// How many sizes of a window stand for all of it.
const SIZES_TRIED: u64 = 1000;

/// The steps that one sample of these sizes may be expected to take.
pub(super) fn budget(sizes: Window) -> f64 {
    (STEPS_PER_ATOM * sizes.last() as f64).max(STEPS)
}

/// The estimated cost of one sample.
#[derive(Clone, Debug)]
pub(super) struct Estimate {
    /// Infinite if no object has the composition.
    pub steps: f64,
    /// If that is beyond the budget: a refusal that names a request well within it.
    pub verdict: Result<(), Error>,
}

impl Estimate {
    /// `per_size` is the number of steps for each draw of a right size.
    pub fn new(system: &System, per_size: f64, target: &Target, response: &Response) -> Self {
        let (sizes, budget) = (target.sizes, budget(target.sizes));
        let atoms: Vec<usize> = target.frequencies.iter().map(|&(atom, _)| atom).collect();
        let lattice = target.tolerance.and_then(|_| Lattice::new(system, &atoms));
        let work = |tolerance| per_size / chance(target, tolerance, response, lattice.as_ref());
        let steps = target.tolerance.map_or(per_size, work);
        if steps <= budget {
            return Self { steps, verdict: Ok(()) };
        }
        let fix = if per_size > budget {
            let count = (COMFORT * sizes.count as f64 * per_size / budget) as u64;
            format!("use the window {}..{}", sizes.first, Window { count, ..sizes }.last())
        } else {
            let (goal, largest) = ((budget / COMFORT).max(per_size), sizes.last() as usize);
            let mut atoms = 1;
            while atoms <= largest && work(Tolerance::Atoms(atoms)) > goal {
                atoms += atoms.div_ceil(4);
            }
            format!("use a tolerance of {}", atoms.min(largest))
        };
        let verdict = refuse(if steps.is_finite() {
            format!(
                "rejection needs about {steps:.0e} steps for each object, beyond the budget of \
                 {budget:.0e}; {fix}"
            )
        } else {
            format!("the class skips the numbers of atoms that the frequencies ask for; {fix}")
        });
        Self { steps, verdict }
    }
}

/// The estimated share of the draws of the right size that have a right composition.
fn chance(
    target: &Target,
    tolerance: Tolerance,
    response: &Response,
    lattice: Option<&Lattice>,
) -> f64 {
    // The sizes of a window that suit every frequency may be far apart.
    let Window { first, step, count } = target.sizes;
    let (tried, mut sum) = (count.min(SIZES_TRIED), 0.0);
    for size in (0..tried).map(|i| first + i * step) {
        let counts = |&(_, frequency): &(usize, f64)| tolerance.counts(frequency, size as f64);
        let ranges: Vec<[f64; 2]> = target.frequencies.iter().map(counts).collect();
        if is_possible(size, &ranges, lattice) {
            sum += response.chance(size.max(1) as f64, |i| ranges[i][1] - ranges[i][0] + 1.0);
        }
    }
    sum / tried as f64
}

/// Whether an object of this `size` might have the count of each atom within its range.
fn is_possible(size: u64, ranges: &[[f64; 2]], lattice: Option<&Lattice>) -> bool {
    match lattice {
        Some(lattice) if ranges.iter().all(|[least, most]| least == most) => {
            let mut vector = vec![size as i64];
            vector.extend(ranges.iter().map(|&[count, _]| count as i64));
            !lattice.excludes(&vector)
        }
        _ => ranges.iter().all(|[least, most]| least <= most),
    }
}
