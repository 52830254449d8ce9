//! Multiplying one block by another, in the cheapest way that is accurate enough.
//!
//! Beside the forecast of the product, the result may be negligible, as for factors that grow at
//! different rates: it is then left out, and counted as error. It may be level enough for a
//! transform, as for trees, words and partitions. Or it is neither, as for `Set(Z) * Set(Z)`, whose
//! terms peak in a narrow band, and must be cut. Each class of sizes modulo a period is taken apart.

use bijecta_core::cpu;

use super::fourier::{self, Fourier};
use super::tally::Tally;
use super::tilt::{self, Levelled, Tilt};
use super::trend::{Progression, Trend};
use crate::column::{Block, plain_error, plain_product};

/// The error that one transform may add to a coefficient, as a share of its forecast.
const TRANSFORM_ERROR: f64 = 2e-12;

/// Terms that add at most this share to any coefficient are left out, and count as error.
const NEGLIGIBLE: f64 = 1e-17;

/// The terms of a plain product that take as long as the shortest transform.
const TERMS_PER_TRANSFORM: usize = 1024;

/// What is known of a product so far.
#[derive(Clone, Copy)]
pub(super) struct History<'a> {
    pub series: Block<'a>,
    /// The number of its coefficients that are final.
    pub known: usize,
    pub period: usize,
}

/// The blocks span too many orders of magnitude for one transform.
pub(super) struct TooCurved;

/// One class of each block modulo the period, with the way to multiply them.
struct Strand {
    residues: [usize; 2],
    tilt: Tilt,
    is_negligible: bool,
}

/// The buffers that all products share.
#[derive(Default)]
pub(crate) struct Multiplier {
    fourier: Fourier,
    factors: [Levelled; 2],
    /// The terms that were multiplied one by one where a transform was due.
    pub plain_terms: u64,
}

impl Multiplier {
    /// Adds the product of `blocks` to `tallies`, which start at the first unknown coefficient.
    ///
    /// A transform spreads its error evenly over its results. So the classes modulo the period,
    /// some of which may be far smaller than others or 0, are multiplied apart.
    pub(super) fn add_product(
        &mut self,
        blocks: [Block<'_>; 2],
        history: History<'_>,
        tallies: &mut [Tally],
    ) -> Result<(), TooCurved> {
        let [lefts, rights] = blocks.map(|block| residues_in_use(block, history.period));
        let pairs = lefts.len() * rights.len();
        if pairs == 0 {
            return Ok(());
        }
        if blocks[0].len() * blocks[1].len() <= TERMS_PER_TRANSFORM * pairs {
            self.add_plainly(blocks, tallies);
            return Ok(());
        }
        let mut strands = Vec::with_capacity(pairs);
        for &left in &lefts {
            for &right in rights.iter().filter(|&&right| left + right < tallies.len()) {
                strands.push(self.plan(blocks, [left, right], history, tallies.len())?);
            }
        }
        for strand in &strands {
            // Planning leaves its last factors loaded.
            if strands.len() > 1 {
                self.load(blocks, strand.residues, history.period, strand.tilt);
            }
            self.add_loaded(strand, history.period, tallies);
        }
        Ok(())
    }

    fn add_plainly(&mut self, [left, right]: [Block<'_>; 2], tallies: &mut [Tally]) {
        self.plain_terms += (left.len() * right.len()) as u64;
        let error = plain_error(left.len().min(right.len()));
        for (index, tally) in tallies.iter_mut().enumerate().take(left.len() + right.len() - 1) {
            tally.add(Tally::of(plain_product(left, right, index), error));
        }
    }

    /// Levels the factors by the slope that their product is foreseen to have, and weighs them
    /// against it. Only the first `room` coefficients are wanted.
    fn plan(
        &mut self,
        blocks: [Block<'_>; 2],
        residues: [usize; 2],
        history: History<'_>,
        room: usize,
    ) -> Result<Strand, TooCurved> {
        let (step, offset) = (history.period, residues[0] + residues[1]);
        let count = (room.min(blocks[0].len() + blocks[1].len() - 1) - offset).div_ceil(step);
        let wanted = Progression { first: history.known + offset, step, count };
        let trend = Trend::foresee(history.series, history.known, wanted).ok_or(TooCurved)?;
        let tilt = Tilt::new(trend.slope);
        self.load(blocks, residues, step, tilt);

        // By the Cauchy–Schwarz inequality, no coefficient exceeds the product of the norms.
        let [left, right] = &self.factors;
        let lowest = trend.start + ((trend.slope - tilt.bits()) * count as f64).min(0.0);
        let units = libm::exp2((left.exponent + right.exponent) as f64 - lowest);
        let share = left.norm * right.norm * units;
        if share * self.transform_error() > TRANSFORM_ERROR {
            return Err(TooCurved);
        }
        Ok(Strand { residues, tilt, is_negligible: share < NEGLIGIBLE })
    }

    fn load(&mut self, blocks: [Block<'_>; 2], residues: [usize; 2], step: usize, tilt: Tilt) {
        cpu::dispatch(
            #[inline(always)]
            |_| {
                for side in 0..2 {
                    let len = (blocks[side].len() - residues[side]).div_ceil(step);
                    self.factors[side].load(blocks[side].every(step, residues[side]), len, tilt);
                }
            },
        );
    }

    /// The error of a product of the loaded factors, as a share of the product of their norms.
    fn transform_error(&self) -> f64 {
        let [left, right] = &self.factors;
        fourier::error(left.values.len().max(right.values.len())) + tilt::ERROR
    }

    fn add_loaded(&mut self, strand: &Strand, step: usize, tallies: &mut [Tally]) {
        let [left, right] = &self.factors;
        let (mut error, mut product) = (left.norm * right.norm, &[][..]);
        if !strand.is_negligible {
            error *= self.transform_error();
            product = self.fourier.multiply(&left.values, &right.values);
        }
        let count = left.values.len() + right.values.len() - 1;
        let exponent = left.exponent + right.exponent;
        let tallies = tallies[strand.residues[0] + strand.residues[1]..].iter_mut().step_by(step);
        for (index, (tally, power)) in tallies.zip(strand.tilt.powers()).take(count).enumerate() {
            tally.add(Tally {
                sum: product.get(index).unwrap_or(&0.0) * power.mantissa,
                error: error * power.mantissa,
                exponent: exponent + power.exponent,
            });
        }
    }
}

/// The classes modulo `period` in which `block` is not all 0.
fn residues_in_use(block: Block<'_>, period: usize) -> Vec<usize> {
    let is_in_use = |&residue: &usize| block.every(period, residue).any(|value| !value.is_zero());
    (0..period.min(block.len())).filter(is_in_use).collect()
}
