//! Walks in the quadrant y ≥ |x|, which are pairs of Dyck prefixes.

use bijecta_core::{BigUint, Error, Family, Rng, Statistic, counting};

use super::PlaneWalk;
use super::rules::{End, Region, Rules, follow_rules, sample_by_replacing};
use crate::{DyckPrefix, DyckPrefixes, dyck};

/// The B(n, ⌊n/2⌋)² walks of n steps in y ≥ |x|, or those among them that end at a given point.
///
/// ```
/// use bijecta_words::Family;
/// use bijecta_words::walks::DiagonalWalks;
///
/// assert_eq!(DiagonalWalks::with_length(4)?.count(), 36_u32.into());
/// assert_eq!(DiagonalWalks::with_length_and_end(4, (-1, 3))?.count(), 3_u32.into());
/// # Ok::<(), bijecta_words::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct DiagonalWalks {
    rules: Rules,
    /// The prefixes that y + x and y − x may follow.
    diagonals: [DyckPrefixes; 2],
}

impl DiagonalWalks {
    /// The walks of `length` steps.
    ///
    /// # Errors
    ///
    /// If `length` exceeds [`MAX_SIZE`](bijecta_core::MAX_SIZE).
    pub fn with_length(length: usize) -> Result<Self, Error> {
        let rules = Rules::new(length, Region::Diagonal, End::Anywhere)?;
        let prefixes = DyckPrefixes::with_length(length)?;
        Ok(Self { rules, diagonals: [prefixes.clone(), prefixes] })
    }

    /// The walks of `length` steps that end at (x, y).
    ///
    /// # Errors
    ///
    /// If `length` exceeds [`MAX_SIZE`](bijecta_core::MAX_SIZE), or no walk of that length ends
    /// there.
    pub fn with_length_and_end(length: usize, (x, y): (i64, i64)) -> Result<Self, Error> {
        let rules = Rules::new(length, Region::Diagonal, End::At(x, y))?;
        let nearest = nearest_end(length as i64, (x, y));
        if nearest != (x, y) {
            return Err(Error::Empty(format!(
                "no walk of length {length} in y ≥ |x| ends at ({x}, {y}); \
                 the nearest end with objects is {nearest:?}"
            )));
        }
        let ending_at = |height| DyckPrefixes::with_length_and_height(length, height);
        Ok(Self { rules, diagonals: [ending_at(y + x)?, ending_at(y - x)?] })
    }
}

/// A closest point to (x, y) among those where a walk of `length` steps can end.
fn nearest_end(length: i64, (x, y): (i64, i64)) -> (i64, i64) {
    // Each diagonal ends at a height from 0 to the length, of the same parity as the length.
    let [sum, difference] = [y.saturating_add(x), y.saturating_sub(x)].map(|height| {
        let height = height.clamp(0, length);
        height + (length - height) % 2
    });
    ((sum - difference) / 2, (sum + difference) / 2)
}

sample_by_replacing!(DiagonalWalks);

impl Family for DiagonalWalks {
    follow_rules!(bits_per_step: 4);

    fn sample_into<R: Rng + ?Sized>(&self, rng: &mut R, walk: &mut PlaneWalk) {
        for (prefixes, diagonal) in self.diagonals.iter().zip(walk.bits_mut()) {
            let mut prefix = DyckPrefix(std::mem::take(diagonal).into());
            prefixes.sample_into(rng, &mut prefix);
            *diagonal = prefix.0.into_bits();
        }
    }

    fn count(&self) -> BigUint {
        self.diagonals.iter().map(Family::count).product()
    }

    fn statistics(&self) -> Vec<Statistic<PlaneWalk>> {
        let [horizontal, turns, area, height, _, x, y] = PlaneWalk::statistics();
        let mut all = vec![horizontal, turns, area, height];
        let on_sum = self.diagonals[0].statistics().into_iter();
        if let End::Anywhere = self.rules.end {
            all.extend([x, y]);
            all.extend(on_sum.filter(|statistic| statistic.name() == "end").map(along_sum));
        } else {
            all.extend(on_sum.filter(|statistic| statistic.name() == "valleys").map(along_sum));
        }
        all
    }
}

/// A statistic of prefixes that has a law, measured on the prefix that y + x follows.
fn along_sum(statistic: Statistic<DyckPrefix>) -> Statistic<PlaneWalk> {
    let name = format!("diagonal-{}", statistic.name());
    let measure = std::sync::Arc::new(statistic);
    let law = measure.clone();
    Statistic::new(name, move |walk: &PlaneWalk| measure.of(&DyckPrefix(walk.sum.clone())))
        .with_law(move || law.law().expect("the statistic has a law"))
}

/// The Cat(n)² loops of 2n steps in y ≥ |x|, drawn as pairs of Dyck words.
#[derive(Clone, Debug)]
pub struct DiagonalLoops {
    rules: Rules,
}

impl DiagonalLoops {
    /// The loops of `length` steps.
    ///
    /// # Errors
    ///
    /// If `length` exceeds [`MAX_SIZE`](bijecta_core::MAX_SIZE), or is odd.
    pub fn with_length(length: usize) -> Result<Self, Error> {
        Ok(Self { rules: Rules::loops(length, Region::Diagonal)? })
    }
}

sample_by_replacing!(DiagonalLoops);

impl Family for DiagonalLoops {
    follow_rules!(bits_per_step: 3);

    fn sample_into<R: Rng + ?Sized>(&self, rng: &mut R, walk: &mut PlaneWalk) {
        for diagonal in walk.bits_mut() {
            dyck::words::packed_into(rng, self.size() / 2, diagonal);
        }
    }

    fn count(&self) -> BigUint {
        counting::catalan(self.size() / 2).pow(2)
    }

    fn statistics(&self) -> Vec<Statistic<PlaneWalk>> {
        let [horizontal, turns, area, height, ..] = PlaneWalk::statistics();
        let n = self.size() / 2;
        let peaks = Statistic::new("diagonal-peaks", |walk: &PlaneWalk| walk.sum.peaks() as f64);
        vec![horizontal, turns, area, height, peaks.with_law(move || dyck::words::law_of_peaks(n))]
    }
}
