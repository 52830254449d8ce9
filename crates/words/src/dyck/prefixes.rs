//! The family of Dyck prefixes.

use bijecta_core::shrink::Candidates;
use bijecta_core::{
    BigUint, Bits, Distribution, Error, Family, Invalid, Law, MAX_SIZE, Methods, Ranked, Rng,
    Statistic, counting, random, scratch,
};

use super::prefixes_ending_at;
use crate::line::heights;
use crate::line::walks::ups_to_reach;
use crate::motzkin::classical::florentine;
use crate::ranking;
use crate::ranking::paths::Paths;
use crate::{DyckPrefix, LineWalk, MotzkinStep, catalan};

/// The B(n, ⌊n/2⌋) [`DyckPrefix`]es of length n, or those among them that end at a given height.
///
/// ```
/// use bijecta_words::{DyckPrefixes, Family};
///
/// let prefixes = DyckPrefixes::with_length(3)?;
/// let texts: Vec<String> = prefixes.iter().map(|prefix| prefix.to_string()).collect();
/// assert_eq!(texts, ["uuu", "uud", "udu"]);
/// assert_eq!(DyckPrefixes::with_length_and_height(3, 1)?.count(), 2_u32.into());
/// # Ok::<(), bijecta_words::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct DyckPrefixes {
    length: usize,
    height: Option<usize>,
    method: PrefixMethod,
}

/// The ways to draw a Dyck or Motzkin prefix. Both are exactly uniform, in expected linear time.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum PrefixMethod {
    /// A shuffle and Catalan's factorisation, both 64 letters at a time.
    #[default]
    Packed,
    /// Florentine rejection: draw free letters, and start again on going below height 0. It
    /// cannot aim at a final height.
    Florentine,
}

impl PrefixMethod {
    pub(crate) const ALL: &'static [(&'static str, Self)] =
        &[("packed", Self::Packed), ("florentine", Self::Florentine)];
}

impl DyckPrefixes {
    /// The prefixes of `length` steps.
    ///
    /// # Errors
    ///
    /// If `length` exceeds [`MAX_SIZE`].
    pub fn with_length(length: usize) -> Result<Self, Error> {
        Error::check_limit("length", length, MAX_SIZE)?;
        Ok(Self { length, height: None, method: PrefixMethod::default() })
    }

    /// The prefixes of `length` steps that end at `height`.
    ///
    /// # Errors
    ///
    /// If `length` exceeds [`MAX_SIZE`], or no prefix of that length ends there.
    pub fn with_length_and_height(length: usize, height: i64) -> Result<Self, Error> {
        if height < 0 {
            let reason = format!("a prefix never goes below 0, so none ends at height {height}");
            return Err(Error::empty(reason, "height", [length % 2]));
        }
        let height = 2 * ups_to_reach(length, height)? - length;
        Ok(Self { length, height: Some(height), method: PrefixMethod::default() })
    }
}

/// Makes `prefix` a uniform one: the lift of a uniform walk that ends at height 0 or 1.
#[inline]
pub(crate) fn packed_into<R: Rng + ?Sized>(rng: &mut R, length: usize, prefix: &mut Bits) {
    prefix.set_shuffled(rng, length, length.div_ceil(2));
    catalan::lift_in_place(prefix);
}

/// A uniform prefix that ends at height h.
///
/// A walk that ends at −(h + 1) has exactly h + 1 rotations that reach their end no sooner than
/// the last step: those that cut it after one of its last h + 1 unmatched `d`. Such a rotation
/// is D₀ d D₁ d … Dₕ d, which gives the prefix D₀ u D₁ u … Dₕ.
fn packed_to_height<R: Rng + ?Sized>(rng: &mut R, length: usize, height: usize, walk: &mut Bits) {
    walk.set_shuffled(rng, length + 1, (length - height) / 2);
    let cut = scratch::with(length, |downs: &mut Bits| {
        downs.clear_for(walk.len());
        downs.append(walk, 0..walk.len());
        heights::with_new_minima(downs, |_, minima| minima);
        let rank = downs.count_ones() - 1 - random::index(rng, height + 1);
        downs.ones().nth(rank).expect("the rank is below the number of ones") + 1
    });
    walk.rotate_left(cut);
    walk.truncate(length);
    catalan::lift_in_place(walk);
}

impl Distribution<DyckPrefix> for DyckPrefixes {
    fn sample<R: Rng + ?Sized>(&self, rng: &mut R) -> DyckPrefix {
        let mut prefix = DyckPrefix::default();
        self.sample_into(rng, &mut prefix);
        prefix
    }
}

impl Family for DyckPrefixes {
    type Object = DyckPrefix;

    fn size(&self) -> usize {
        self.length
    }

    fn count(&self) -> BigUint {
        let n = self.length;
        match self.height {
            Some(h) => counting::binomial(n + 1, (n - h) / 2) * (h + 1) / (n + 1),
            None => counting::binomial(n, n / 2),
        }
    }

    fn iter(&self) -> impl Iterator<Item = DyckPrefix> {
        prefixes_ending_at(self.length, self.height).map(DyckPrefix)
    }

    fn validate(&self, prefix: &DyckPrefix) -> Result<(), Invalid> {
        Invalid::check_equal("length", prefix.len(), self.length)?;
        prefix.check_never_negative()?;
        self.height.map_or(Ok(()), |h| Invalid::check_equal("final height", prefix.end(), h as i64))
    }

    #[inline]
    fn sample_into<R: Rng + ?Sized>(&self, rng: &mut R, prefix: &mut DyckPrefix) {
        match (self.height, self.method) {
            (Some(height), _) => packed_to_height(rng, self.length, height, &mut prefix.0.0),
            (None, PrefixMethod::Packed) => packed_into(rng, self.length, &mut prefix.0.0),
            (None, PrefixMethod::Florentine) => {
                let steps = florentine(rng, self.length, 0).into_iter();
                prefix.0 = steps.map(|step| step == MotzkinStep::Up).collect();
            }
        }
    }

    fn statistics(&self) -> Vec<Statistic<DyckPrefix>> {
        let [peaks, valleys, height, end, returns, area] = LineWalk::statistics();
        let n = self.length;
        let with_law = match self.height {
            Some(h) => valleys.with_law(move || law_of_valleys((n + h) / 2, (n - h) / 2)),
            None => end.with_law(move || law_of_end(n)),
        };
        let all = [peaks, height, with_law, returns, area];
        all.map(|statistic| statistic.via(|prefix: &DyckPrefix| &prefix.0)).into()
    }

    fn shrink(&self, prefix: &DyckPrefix) -> Candidates<DyckPrefix> {
        crate::shrink::line_walk(&prefix.0)
    }

    fn memory(&self) -> u64 {
        let length = self.length as u64;
        match (self.height, self.method) {
            (Some(_), _) => length / 4,
            (None, PrefixMethod::Packed) => length / 8,
            (None, PrefixMethod::Florentine) => 9 * length,
        }
    }
}

/// B(n + 1, k) · (n − 2k + 1) / (n + 1) prefixes of length n have k letters `d`.
fn law_of_end(length: usize) -> Law {
    let n = length as f64;
    let ratio = |k: f64| (n - 2.0 * k - 1.0) * (n + 1.0 - k) / ((n - 2.0 * k + 1.0) * (k + 1.0));
    Law::from_ratios(0..=length / 2, ratio).map(|downs| n - 2.0 * downs)
}

/// B(a, k) · B(b, k) − B(a − 1, k − 1) · B(b + 1, k + 1) shuffles of uᵃdᵇ are prefixes with k
/// valleys.
fn law_of_valleys(ups: usize, downs: usize) -> Law {
    let (a, b) = (ups as f64, downs as f64);
    let share = |k: f64| (a + k * (a - b - 1.0)) / (k + 1.0);
    let ratio = |k: f64| (a - k) * (b - k) * share(k + 1.0) / ((k + 1.0).powi(2) * share(k));
    Law::from_ratios(0..=downs.min(ups.saturating_sub(1)), ratio)
}

impl Methods for DyckPrefixes {
    type Method = PrefixMethod;

    const METHODS: &'static [(&'static str, PrefixMethod)] = PrefixMethod::ALL;

    fn using(self, method: PrefixMethod) -> Result<Self, Error> {
        if method == PrefixMethod::Florentine && self.height.is_some() {
            let reason = "the florentine method cannot aim at a height; use the packed method";
            return Err(Error::Parameters(reason.into()));
        }
        Ok(Self { method, ..self })
    }
}

impl Ranked for DyckPrefixes {
    fn rank(&self, prefix: &DyckPrefix) -> Result<BigUint, Error> {
        ranking::check_object(self, prefix)?;
        Ok(Paths::new(self.length, 0, self.height).rank_line(prefix))
    }

    fn unrank(&self, rank: &BigUint) -> Result<DyckPrefix, Error> {
        ranking::check_rank(self, rank)?;
        Ok(DyckPrefix(Paths::new(self.length, 0, self.height).unrank_line(rank)))
    }
}
