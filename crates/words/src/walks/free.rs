//! Walks that may go anywhere in the plane.

use bijecta_core::{
    BigUint, Bits, Error, Family, Law, Letters, Rng, Statistic, counting, random, scratch,
};

use super::PlaneWalk;
use super::rules::{End, Region, Rules, follow_rules, sample_by_replacing};

/// All 4ⁿ walks of n steps.
#[derive(Clone, Debug)]
pub struct PlaneWalks {
    rules: Rules,
}

impl PlaneWalks {
    /// The walks of `length` steps.
    ///
    /// # Errors
    ///
    /// If `length` exceeds [`MAX_SIZE`](bijecta_core::MAX_SIZE).
    pub fn with_length(length: usize) -> Result<Self, Error> {
        Ok(Self { rules: Rules::new(length, Region::Plane, End::Anywhere)? })
    }
}

sample_by_replacing!(PlaneWalks);

impl Family for PlaneWalks {
    follow_rules!(bits_per_step: 2);

    fn sample_into<R: Rng + ?Sized>(&self, rng: &mut R, walk: &mut PlaneWalk) {
        for diagonal in walk.bits_mut() {
            diagonal.set_random(rng, self.size());
        }
    }

    fn count(&self) -> BigUint {
        BigUint::ONE << (2 * self.size())
    }

    fn statistics(&self) -> Vec<Statistic<PlaneWalk>> {
        let [horizontal, turns, area, height, depth, x, y] = PlaneWalk::statistics();
        let n = self.size();
        let horizontal = horizontal.with_law(move || Law::binomial(n, 0.5));
        let turns = turns.with_law(move || Law::binomial(n.saturating_sub(1), 0.75));
        let end = move || Law::binomial(2 * n, 0.5).map(|ups| ups - n as f64);
        vec![horizontal, turns, area, height, depth, x.with_law(end), y.with_law(end)]
    }
}

/// The 4 · 3ⁿ⁻¹ walks of n ≥ 1 steps in which no step undoes the one before it.
#[derive(Clone, Debug)]
pub struct NonReversingWalks {
    rules: Rules,
}

impl NonReversingWalks {
    /// The walks of `length` steps.
    ///
    /// # Errors
    ///
    /// If `length` exceeds [`MAX_SIZE`](bijecta_core::MAX_SIZE).
    pub fn with_length(length: usize) -> Result<Self, Error> {
        Ok(Self { rules: Rules::new(length, Region::Onward, End::Anywhere)? })
    }
}

/// Makes `word` the `len` letters that repeat the letter `before`, but change at each one of `changes`.
fn follow_changes(before: bool, changes: &Bits, len: usize, word: &mut Bits) {
    let (mut last, mut changes) = (u64::from(before), changes.blocks().iter().copied());
    word.set_zeros(len);
    word.map_blocks(|_| {
        let parities = (0..6).fold(changes.next().unwrap_or(0), |bits, j| bits ^ bits << (1 << j));
        let letters = parities ^ last.wrapping_neg();
        last = letters >> 63;
        letters
    });
}

sample_by_replacing!(NonReversingWalks);

impl Family for NonReversingWalks {
    follow_rules!(bits_per_step: 4);

    /// Each step changes the letter of one diagonal, of the other, or of neither; changing both
    /// would undo the last step. These three choices are the ternary letters 1, 2 and 0.
    fn sample_into<R: Rng + ?Sized>(&self, rng: &mut R, walk: &mut PlaneWalk) {
        let len = self.size();
        scratch::with(len, |turns: &mut Letters| {
            turns.set_random(rng, len, 3);
            for (digit, diagonal) in walk.bits_mut().into_iter().enumerate() {
                follow_changes(random::coin(rng), turns.plane(digit), len, diagonal);
            }
        });
    }

    fn count(&self) -> BigUint {
        self.size().checked_sub(1).map_or(BigUint::ONE, |turns| counting::power(3, turns) * 4_u32)
    }

    fn statistics(&self) -> Vec<Statistic<PlaneWalk>> {
        let [horizontal, turns, area, height, depth, x, y] = PlaneWalk::statistics();
        let chances = self.size().saturating_sub(1);
        let turns = turns.with_law(move || Law::binomial(chances, 2.0 / 3.0));
        vec![horizontal, turns, area, height, depth, x, y]
    }
}
