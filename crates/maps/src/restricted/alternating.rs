//! The alternating sums that count several of these families.

use bijecta_core::BigUint;
use bijecta_core::counting::hypergeometric_sum;
use bijecta_core::random::Ratios;
use num_bigint::BigInt;

/// The greatest size at which a family is counted by such a sum.
pub const MAX_COUNTED: usize = 1_000_000;

/// t(last) − t(last − 1) + … ± t(0), by binary splitting. The terms are positive integers, of which
/// `first` has two, and t(k + 2) / t(k) is the fraction `two_steps(k)`.
pub fn alternating_sum(
    first: [BigUint; 2],
    last: usize,
    two_steps: impl Fn(u128) -> (u128, u128),
) -> BigInt {
    let sum_up_to = |last: usize| {
        let terms = EveryOther { last, two_steps: &two_steps };
        BigInt::from(hypergeometric_sum(first[last % 2].clone(), &terms))
    };
    sum_up_to(last) - last.checked_sub(1).map_or(BigInt::ZERO, sum_up_to)
}

/// The terms t(k) with k up to `last`, and of the same parity.
struct EveryOther<F> {
    last: usize,
    two_steps: F,
}

impl<F: Fn(u128) -> (u128, u128)> Ratios for EveryOther<F> {
    fn last(&self) -> usize {
        self.last / 2
    }

    fn ratio(&self, index: usize) -> (u128, u128) {
        (self.two_steps)((2 * index + self.last % 2) as u128)
    }
}
