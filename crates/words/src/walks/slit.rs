//! Walks in the plane slit along the half-line x = 0, y ≤ 0.

use bijecta_core::{BigUint, Error, Family, Rng, Statistic, counting, scratch};

use super::PlaneWalk;
use super::bijections::cut_halfway;
use super::half_plane::{excursion_into, law_of_horizontal_steps};
use super::rules::{End, Region, Rules, follow_rules, sample_by_replacing};

/// The Cat(n) walks of odd length n from (0, 0) to (0, 1) that never return to the half-line
/// x = 0, y ≤ 0.
///
/// They are drawn as excursions, through [`excursion_to_slit`](super::excursion_to_slit).
#[derive(Clone, Debug)]
pub struct SlitPlaneWalks {
    rules: Rules,
}

impl SlitPlaneWalks {
    /// The walks of `length` steps.
    ///
    /// # Errors
    ///
    /// If `length` exceeds [`MAX_SIZE`](bijecta_core::MAX_SIZE), or is even.
    pub fn with_length(length: usize) -> Result<Self, Error> {
        let rules = Rules::new(length, Region::Slit, End::At(0, 1))?;
        if length.is_multiple_of(2) {
            let reason = format!("a walk from (0, 0) to (0, 1) has odd length, not {length}");
            let nearest = length.checked_sub(1).into_iter().chain([length + 1]);
            return Err(Error::empty(reason, "length", nearest));
        }
        Ok(Self { rules })
    }
}

sample_by_replacing!(SlitPlaneWalks);

impl Family for SlitPlaneWalks {
    follow_rules!(bits_per_step: 6);

    fn sample_into<R: Rng + ?Sized>(&self, rng: &mut R, walk: &mut PlaneWalk) {
        scratch::with(self.size(), |excursion: &mut PlaneWalk| {
            excursion_into(rng, self.size() - 1, excursion);
            cut_halfway(excursion, walk);
        });
    }

    fn count(&self) -> BigUint {
        counting::catalan(self.size())
    }

    fn statistics(&self) -> Vec<Statistic<PlaneWalk>> {
        let [horizontal, turns, area, height, depth, ..] = PlaneWalk::statistics();
        // The bijection adds one vertical step, and keeps the horizontal ones.
        let length = self.size() - 1;
        let horizontal = horizontal.with_law(move || law_of_horizontal_steps(length));
        vec![horizontal, turns, area, height, depth]
    }
}
