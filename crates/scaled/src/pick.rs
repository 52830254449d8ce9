//! Random choices in proportion to wide numbers.

use bijecta_core::Rng;

use crate::wide::{ROUNDING, Wide};

/// A uniform multiple of 2^−53 in [0, 1).
#[inline]
pub(crate) fn uniform(rng: &mut dyn Rng) -> f64 {
    (rng.next_u64() >> (64 - f64::MANTISSA_DIGITS)) as f64 * ROUNDING
}

/// One of `options`, in proportion to their weights, which sum to `total` but for its error.
/// An option of weight 0 is never picked.
#[inline]
pub(crate) fn pick<T>(
    rng: &mut dyn Rng,
    total: Wide,
    options: impl Iterator<Item = (T, Wide)> + Clone,
) -> T {
    debug_assert!(!total.is_zero(), "there is nothing to pick");
    // The point is drawn again if it falls in the sliver by which the total is too large.
    loop {
        let mut point = uniform(rng) * total.mantissa;
        for (option, weight) in options.clone() {
            point -= weight.in_units(total.exponent);
            if point < 0.0 {
                return option;
            }
        }
    }
}
