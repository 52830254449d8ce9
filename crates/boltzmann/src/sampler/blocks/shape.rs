//! What blocks and contexts are like: their moments, which only steer the work, and the bounds that
//! their rejection needs.

use std::f64::consts::TAU;

use super::swap::Swap;
use crate::oracle::{Cut, Failure, Jet, Solution, tails};
use crate::sampler::target::Window;
use crate::sampler::unsuited::Unsuited;
use crate::system::ROOT;

/// A block, on average, and a context, at most, may be this large at any size.
const SMALL: f64 = 1000.0;

/// Beyond that, they may have these shares of the size.
const BLOCK_SHARE: f64 = 0.01;
const CONTEXT_SHARE: f64 = 0.5;

/// A swap is only used if it saves this factor in attempts.
const WORTHWHILE: f64 = 2.0;

#[derive(Clone, Copy, Debug)]
pub(super) struct Moments {
    pub mean: f64,
    pub variance: f64,
}

impl From<Jet> for Moments {
    fn from(jet: Jet) -> Self {
        Self { mean: jet.means()[0], variance: jet.covariance().max(0.0) }
    }
}

/// The blocks of one class.
#[derive(Clone, Copy, Debug)]
pub(super) struct Shape {
    pub pivot: u32,
    pub size: Moments,
    holes: Moments,
    /// No block is larger, but for a negligible chance.
    pub largest: u64,
    /// There is none if the pivot is the root.
    pub context: Option<Context>,
    pub swap: Option<Swap>,
}

/// The root, expanded until the pivot occurs.
#[derive(Clone, Copy, Debug)]
pub(super) struct Context {
    pub holes: Moments,
    /// No context has more holes or atoms, but for a negligible chance.
    pub most_holes: u64,
    largest: u64,
    /// The least size of the pivot.
    least_tree: u64,
}

impl Shape {
    /// The blocks of `pivot`, which take the `swap` that is offered if it is worth having.
    pub fn new(
        whole: &Solution,
        pivot: usize,
        sizes: Window,
        swap: Option<Swap>,
    ) -> Result<Self, Unsuited> {
        let (system, value) = (whole.system, whole.value(pivot, 1).constant());
        // A block is the right-hand side of the pivot's equation, with holes for the pivot.
        let tops = [system.equations[pivot].parts(), &[pivot]].concat();
        let cut = Cut::holes(system, &tops, pivot, value);
        let mut block = Solution::with_cut(system, &whole.atoms, &cut)?;
        let mut moments = |by_size| -> Result<Moments, Failure> {
            block.differentiate_cut(by_size)?;
            Ok(block.right_side(pivot, 1)?.into())
        };
        let (size, holes) = (moments(true)?, moments(false)?);
        // Then a class that the pivot uses reaches its own singularity first, and one block is huge.
        if size.mean > SMALL.max(BLOCK_SHARE * sizes.first as f64) {
            return Err(Unsuited::SingularityOfAnotherClass);
        }
        let tilted_block = |tilt| {
            Solution::with_cut(system, &tails::tilted(&whole.atoms, tilt), &cut)?
                .right_side(pivot, 1)
        };
        let largest = tails::bound(value.ln(), tilted_block)?;
        let context = if pivot == ROOT { None } else { Some(Context::new(whole, pivot, sizes)?) };
        let around = context.map_or(0, |context| context.largest);
        // One atom of the trees is marked, so objects whose trees have none would be missed.
        if system.least[pivot] == 0 && sizes.first <= around {
            return Err(Unsuited::Avoidable);
        }
        // The blocks after the first are independent, and have at least this size together.
        let room = sizes.first.saturating_sub(around + largest);
        let swap = swap.map(|swap| swap.among(tails::too_few(room, value.ln(), tilted_block)));
        let swap = swap.filter(|swap| swap.gain() > WORTHWHILE);
        Ok(Self { pivot: pivot as u32, size, holes, largest, context, swap })
    }

    /// The normal estimate of the attempts for each list that makes a forest of a right size.
    pub fn attempts(&self, sizes: Window) -> f64 {
        let blocks = sizes.last() as f64 / self.size.mean;
        let trees =
            self.context.map_or(Moments { mean: 1.0, variance: 0.0 }, |context| context.holes);
        // The blocks should have as many holes fewer than their number as there are trees.
        let miss = blocks * (1.0 - self.holes.mean) - trees.mean.max(1.0);
        let variance = blocks * self.holes.variance + trees.variance;
        let balanced =
            (1.0 + (TAU * variance).sqrt()) * libm::exp(miss * miss / (2.0 + 2.0 * variance));
        let gain = self.swap.map_or(1.0, |swap| swap.gain());
        (balanced / gain).max(1.0) * (self.size.mean / sizes.step as f64).max(1.0)
    }
}

impl Context {
    fn new(whole: &Solution, pivot: usize, sizes: Window) -> Result<Self, Unsuited> {
        let (system, value) = (whole.system, whole.value(pivot, 1).constant());
        let solve = |atom_tilt: f64, hole_tilt: f64| {
            let cut = Cut::holes(system, &[ROOT], pivot, value * libm::exp(hole_tilt));
            Solution::with_cut(system, &tails::tilted(&whole.atoms, atom_tilt), &cut)
        };
        let log_root = whole.value(ROOT, 1).ln();
        let largest = tails::bound(log_root, |tilt| Ok(solve(tilt, 0.0)?.value(ROOT, 1)))?;
        if largest as f64 > SMALL.max(CONTEXT_SHARE * sizes.first as f64) {
            return Err(Unsuited::SingularityOfAnotherClass);
        }
        if !tails::is_negligible(whole, &Cut::without(system, &[pivot]), sizes.first) {
            return Err(Unsuited::Avoidable);
        }
        let most_holes = tails::bound(log_root, |tilt| Ok(solve(0.0, tilt)?.value(ROOT, 1)))?;
        let holes = solve(0.0, 0.0)?.differentiate_cut(false)?.into();
        Ok(Self { holes, most_holes, largest, least_tree: system.least[pivot] })
    }

    /// The fewest atoms that the trees have in an object of this `size`.
    pub fn least_forest(&self, size: u64) -> u64 {
        size.saturating_sub(self.largest).max(self.least_tree).max(1)
    }
}
