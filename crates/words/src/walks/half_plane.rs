//! Walks in the half-plane y ≥ 0.

use bijecta_core::{BigUint, Bits, Error, Family, Law, Rng, Statistic, counting, scratch};

use super::PlaneWalk;
use super::bijections::read_in_pairs;
use super::rules::{End, Region, Rules, follow_rules, sample_by_replacing};
use crate::dyck;

/// The B(2n + 1, n) walks of n steps in y ≥ 0, drawn as Dyck prefixes of length 2n + 1.
#[derive(Clone, Debug)]
pub struct HalfPlaneWalks {
    rules: Rules,
}

impl HalfPlaneWalks {
    /// The walks of `length` steps.
    ///
    /// # Errors
    ///
    /// If `length` exceeds [`MAX_SIZE`](bijecta_core::MAX_SIZE).
    pub fn with_length(length: usize) -> Result<Self, Error> {
        Ok(Self { rules: Rules::new(length, Region::HalfPlane, End::Anywhere)? })
    }
}

sample_by_replacing!(HalfPlaneWalks);

impl Family for HalfPlaneWalks {
    follow_rules!(bits_per_step: 4);

    fn sample_into<R: Rng + ?Sized>(&self, rng: &mut R, walk: &mut PlaneWalk) {
        scratch::with(self.size(), |prefix: &mut Bits| {
            dyck::prefixes::packed_into(rng, 2 * self.size() + 1, prefix);
            read_in_pairs(prefix, walk);
        });
    }

    fn count(&self) -> BigUint {
        counting::binomial(2 * self.size() + 1, self.size())
    }

    fn statistics(&self) -> Vec<Statistic<PlaneWalk>> {
        let [horizontal, turns, area, height, _, x, y] = PlaneWalk::statistics();
        let (length, n) = (self.size(), self.size() as f64);
        // B(2n + 2, n − y) · (y + 1) / (n + 1) walks end at height y.
        let ratio = move |y: f64| (y + 2.0) * (n - y) / ((y + 1.0) * (n + y + 3.0));
        let y = y.with_law(move || Law::from_ratios(0..=length, ratio));
        vec![horizontal, turns, area, height, x, y]
    }
}

/// The Cat(n + 1) walks of n steps in y ≥ 0 that end on y = 0: the bicoloured Motzkin words.
///
/// They are drawn as Dyck words, through [`dyck_to_excursion`](super::dyck_to_excursion).
#[derive(Clone, Debug)]
pub struct HalfPlaneExcursions {
    rules: Rules,
}

impl HalfPlaneExcursions {
    /// The excursions of `length` steps.
    ///
    /// # Errors
    ///
    /// If `length` exceeds [`MAX_SIZE`](bijecta_core::MAX_SIZE).
    pub fn with_length(length: usize) -> Result<Self, Error> {
        Ok(Self { rules: Rules::new(length, Region::HalfPlane, End::Axis)? })
    }
}

/// Makes `walk` a uniform excursion of `length` steps.
pub(super) fn excursion_into<R: Rng + ?Sized>(rng: &mut R, length: usize, walk: &mut PlaneWalk) {
    scratch::with(length, |word: &mut Bits| {
        dyck::words::packed_into(rng, length + 1, word);
        read_in_pairs(word, walk);
    });
}

/// B(n, 2j) Cat(j) 2ⁿ⁻²ʲ excursions of length n have n − 2j horizontal steps.
pub(super) fn law_of_horizontal_steps(length: usize) -> Law {
    let flats = |j: f64| length as f64 - 2.0 * j;
    let ratio = |j: f64| flats(j) * (flats(j) - 1.0) / (4.0 * (j + 1.0) * (j + 2.0));
    Law::from_ratios(0..=length / 2, ratio).map(flats)
}

sample_by_replacing!(HalfPlaneExcursions);

impl Family for HalfPlaneExcursions {
    follow_rules!(bits_per_step: 4);

    fn sample_into<R: Rng + ?Sized>(&self, rng: &mut R, walk: &mut PlaneWalk) {
        excursion_into(rng, self.size(), walk);
    }

    fn count(&self) -> BigUint {
        counting::catalan(self.size() + 1)
    }

    fn statistics(&self) -> Vec<Statistic<PlaneWalk>> {
        let [horizontal, turns, area, height, _, x, _] = PlaneWalk::statistics();
        let length = self.size();
        vec![horizontal.with_law(move || law_of_horizontal_steps(length)), turns, area, height, x]
    }
}

/// The Cat(n) B(2n + 1, n) loops of 2n steps in y ≥ 0.
///
/// By the cycle lemma, each is the rotation of 2n + 1 free walks to (0, −1), less its final `d`.
#[derive(Clone, Debug)]
pub struct HalfPlaneLoops {
    rules: Rules,
}

impl HalfPlaneLoops {
    /// The loops of `length` steps.
    ///
    /// # Errors
    ///
    /// If `length` exceeds [`MAX_SIZE`](bijecta_core::MAX_SIZE), or is odd.
    pub fn with_length(length: usize) -> Result<Self, Error> {
        Ok(Self { rules: Rules::loops(length, Region::HalfPlane)? })
    }
}

sample_by_replacing!(HalfPlaneLoops);

impl Family for HalfPlaneLoops {
    follow_rules!(bits_per_step: 5);

    fn sample_into<R: Rng + ?Sized>(&self, rng: &mut R, walk: &mut PlaneWalk) {
        let len = self.size();
        for diagonal in walk.bits_mut() {
            diagonal.set_shuffled(rng, len + 1, len / 2);
        }
        let cut = walk.first_minimum();
        for diagonal in walk.bits_mut() {
            diagonal.rotate_left(cut);
            diagonal.truncate(len);
        }
    }

    fn count(&self) -> BigUint {
        let n = self.size() / 2;
        counting::catalan(n) * counting::binomial(2 * n + 1, n)
    }

    fn statistics(&self) -> Vec<Statistic<PlaneWalk>> {
        let [horizontal, turns, area, height, ..] = PlaneWalk::statistics();
        let (half, n) = (self.size() / 2, (self.size() / 2) as f64);
        // B(2n, 2k) B(2k, k) Cat(n − k) loops have k letters `r`.
        let ratio = move |k: f64| (n - k) * (n - k + 1.0) / (k + 1.0).powi(2);
        let law = move || Law::from_ratios(0..=half, ratio).map(|k| 2.0 * k);
        vec![horizontal.with_law(law), turns, area, height]
    }
}
