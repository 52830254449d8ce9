//! Loops in the quadrant x ≥ 0, y ≥ 0.

use bijecta_core::random::{LogConcave, Ratios};
use bijecta_core::{
    BigUint, Bits, Distribution, Error, Family, Law, Rng, Statistic, counting, scratch,
};

use super::PlaneWalk;
use super::rules::{Region, Rules, follow_rules, sample_by_replacing};
use crate::dyck;

/// The Cat(n) Cat(n + 1) loops of 2n steps in x ≥ 0, y ≥ 0.
///
/// Each is a shuffle of a Dyck word on `r` and `l` with one on `u` and `d`.
/// [`quadrant_to_dyck_pair`](super::quadrant_to_dyck_pair) explains the count.
#[derive(Clone, Debug)]
pub struct QuadrantLoops {
    rules: Rules,
    rights: LogConcave<ByRights>,
}

/// The number of loops with k letters `r`, B(2n, 2k) Cat(k) Cat(n − k).
#[derive(Clone, Copy, Debug)]
struct ByRights {
    n: usize,
}

impl Ratios for ByRights {
    #[inline]
    fn last(&self) -> usize {
        self.n
    }

    #[inline]
    fn ratio(&self, k: usize) -> (u128, u128) {
        let (rights, ups) = (k as u128, (self.n - k) as u128);
        (ups * (ups + 1), (rights + 1) * (rights + 2))
    }
}

impl QuadrantLoops {
    /// The loops of `length` steps.
    ///
    /// # Errors
    ///
    /// If `length` exceeds [`MAX_SIZE`](bijecta_core::MAX_SIZE), or is odd.
    pub fn with_length(length: usize) -> Result<Self, Error> {
        let rules = Rules::loops(length, Region::Quadrant)?;
        Ok(Self { rules, rights: LogConcave::new(ByRights { n: length / 2 }) })
    }
}

sample_by_replacing!(QuadrantLoops);

impl Family for QuadrantLoops {
    follow_rules!(bits_per_step: 4);

    fn sample_into<R: Rng + ?Sized>(&self, rng: &mut R, walk: &mut PlaneWalk) {
        let (len, rights) = (self.size(), self.rights.sample(rng));
        let [sum, difference] = walk.bits_mut();
        scratch::with(len, |[xs, ys]: &mut [Bits; 2]| {
            for (word, semilength) in [(&mut *xs, rights), (&mut *ys, len / 2 - rights)] {
                // The lengths vary from one loop to the next, so each word gets room for the longest.
                word.clear_for(len + 1);
                dyck::words::packed_into(rng, semilength, word);
            }
            // For now, `difference` marks the horizontal steps.
            difference.set_shuffled(rng, len, 2 * rights);
            sum.set_interleaved(difference, ys, xs);
        });
        // The two diagonals differ exactly at those steps.
        let mut blocks = sum.blocks().iter();
        difference.map_blocks(|horizontal| blocks.next().map_or(0, |sum| sum ^ horizontal));
    }

    fn count(&self) -> BigUint {
        counting::catalan(self.size() / 2) * counting::catalan(self.size() / 2 + 1)
    }

    fn statistics(&self) -> Vec<Statistic<PlaneWalk>> {
        let [horizontal, turns, area, height, ..] = PlaneWalk::statistics();
        let rights = *self.rights.weights();
        vec![horizontal.with_law(move || Law::of(&rights).map(|k| 2.0 * k)), turns, area, height]
    }
}
