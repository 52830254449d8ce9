//! Long sums of products in which one factor is often a single word, as a number of parts is.
//!
//! Allocating each such product would take several times as long as computing it.

use bijecta_core::BigUint;
use num_traits::ToPrimitive;

#[derive(Default)]
pub(super) struct SumOfProducts {
    /// The sum of the products with a short factor, from its lowest word.
    words: Vec<u64>,
    others: BigUint,
}

impl SumOfProducts {
    #[inline]
    pub fn add(&mut self, a: &BigUint, b: &BigUint) {
        let (factor, digits) = match (a.to_u64(), b.to_u64()) {
            (Some(a), _) => (a, b.iter_u64_digits()),
            (_, Some(b)) => (b, a.iter_u64_digits()),
            _ => return self.others += a * b,
        };
        // The product has one word more than its long factor, and another holds all the carries.
        if self.words.len() < digits.len() + 2 {
            self.words.resize(digits.len() + 2, 0);
        }
        let (low, high) = self.words.split_at_mut(digits.len());
        let mut carry = 0;
        for (word, digit) in low.iter_mut().zip(digits) {
            (*word, carry) = digit.carrying_mul_add(factor, *word, carry);
        }
        for word in high {
            let has_overflowed;
            (*word, has_overflowed) = word.overflowing_add(carry);
            carry = u64::from(has_overflowed);
        }
    }

    pub fn total(self) -> BigUint {
        let halves = self.words.iter().flat_map(|&word| [word as u32, (word >> 32) as u32]);
        BigUint::new(halves.collect()) + self.others
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn carries_run_through_factors_of_every_length() {
        let ones = [0_u32, 1, 64, 65, 640, 128].map(|bits| (BigUint::ONE << bits) - 1_u32);
        let (mut sum, mut plain) = (SumOfProducts::default(), BigUint::ZERO);
        for a in ones.iter().cycle().take(60) {
            for b in &ones {
                sum.add(a, b);
                plain += a * b;
            }
        }
        assert_eq!(sum.total(), plain);
    }
}
