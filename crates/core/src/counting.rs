//! Binomials, multinomials and sums of them, fast enough for millions of digits.
//!
//! ```
//! use bijecta_core::counting::{binomial, catalan};
//!
//! assert_eq!(binomial(20, 10) / 11_u32, catalan(10));
//! assert_eq!(catalan(10), 16_796_u32.into());
//! ```

use std::ops::Range;

use crate::BigUint;
use crate::random::Ratios;

/// n!
pub fn factorial(n: usize) -> BigUint {
    factorial_ratio(&[n], &[])
}

/// The binomial coefficient B(n, k), which is 0 for k > n.
pub fn binomial(n: usize, k: usize) -> BigUint {
    let Some(rest) = n.checked_sub(k) else {
        return BigUint::ZERO;
    };
    let k = k.min(rest);
    if k < n / 256 {
        // Sieving up to n would cost far more than the answer is long.
        return product((n - k..n).map(|i| i as u64 + 1)) / factorial(k);
    }
    factorial_ratio(&[n], &[k, n - k])
}

/// The number of words with `counts[a]` copies of each letter `a`.
pub fn multinomial(counts: &[usize]) -> BigUint {
    let total = counts.iter().sum();
    let mut others = counts.to_vec();
    others.sort_unstable();
    // The commonest letter goes through `binomial`, which is quick when it dwarfs the others.
    let commonest = others.pop().unwrap_or(0);
    binomial(total, commonest) * factorial_ratio(&[total - commonest], &others)
}

/// The Catalan number (2n)! / (n! (n + 1)!).
pub fn catalan(n: usize) -> BigUint {
    factorial_ratio(&[2 * n], &[n, n + 1])
}

/// Euler's totient φ(n): how many of 1, …, n are coprime to n. It takes O(√n) steps.
pub fn totient(n: usize) -> usize {
    // φ(n) = n ∏ (1 − 1/p), over the primes p that divide n.
    let (mut totient, mut rest, mut divisor) = (n, n, 2);
    while divisor <= rest / divisor {
        if rest.is_multiple_of(divisor) {
            totient -= totient / divisor;
        }
        while rest.is_multiple_of(divisor) {
            rest /= divisor;
        }
        divisor += 1;
    }
    // What is left has no divisor up to its square root, so it is 1 or a prime.
    if rest > 1 { totient - totient / rest } else { totient }
}

/// `base` to the power `exponent`.
///
/// # Panics
///
/// If the result has more than 2^32 bits.
pub fn power(base: usize, exponent: usize) -> BigUint {
    let exponent = if base <= 1 { exponent.min(1) } else { exponent };
    BigUint::from(base).pow(u32::try_from(exponent).expect("the power is too large"))
}

/// The product of the factorials of `above` divided by that of the factorials of `below`.
///
/// Legendre's formula gives the exponent of each prime, so nothing is ever divided.
///
/// # Panics
///
/// If the quotient is not an integer.
pub fn factorial_ratio(above: &[usize], below: &[usize]) -> BigUint {
    let exponent = |factorials: &[usize], prime: usize| -> usize {
        let multiples = |n: usize| std::iter::successors(Some(n / prime), |m| Some(m / prime));
        factorials.iter().flat_map(|&n| multiples(n).take_while(|&m| m > 0)).sum()
    };
    let largest = above.iter().chain(below).copied().max().unwrap_or(0);
    product(primes_up_to(largest).flat_map(|prime| {
        let copies = exponent(above, prime).checked_sub(exponent(below, prime));
        std::iter::repeat_n(prime as u64, copies.expect("the quotient is not an integer"))
    }))
}

/// w(0) + … + w(last), for integer weights that start at `first` and follow `ratios`, whose
/// denominators are positive. It takes a few big multiplications, by binary splitting.
#[doc(hidden)]
pub fn hypergeometric_sum(first: BigUint, ratios: &impl Ratios) -> BigUint {
    /// `[p, q, t]`: the ratios in `range` have product p / q, and their running products sum to
    /// t / q.
    fn split(ratios: &impl Ratios, range: Range<usize>) -> [BigUint; 3] {
        if range.len() == 1 {
            let (p, q) = ratios.ratio(range.start);
            return [p.into(), q.into(), p.into()];
        }
        let middle = range.start + range.len() / 2;
        let [p1, q1, t1] = split(ratios, range.start..middle);
        let [p2, q2, t2] = split(ratios, middle..range.end);
        [&p1 * p2, q1 * &q2, t1 * q2 + p1 * t2]
    }

    if ratios.last() == 0 {
        return first;
    }
    let [_, q, t] = split(ratios, 0..ratios.last());
    first * (t + &q) / q
}

/// Multiplies numbers of like length together, which is what makes fast multiplication pay.
fn product(factors: impl Iterator<Item = u64>) -> BigUint {
    let mut level = Vec::new();
    let mut word = 1_u64;
    for factor in factors {
        word = word.checked_mul(factor).unwrap_or_else(|| {
            level.push(BigUint::from(word));
            factor
        });
    }
    level.push(word.into());
    while level.len() > 1 {
        level = level.chunks(2).map(|pair| pair.iter().product()).collect();
    }
    level.swap_remove(0)
}

/// The sieve of Eratosthenes.
fn primes_up_to(n: usize) -> impl Iterator<Item = usize> {
    let mut composite = vec![false; n + 1];
    for prime in 2..=n.isqrt() {
        if !composite[prime] {
            for multiple in (prime * prime..=n).step_by(prime) {
                composite[multiple] = true;
            }
        }
    }
    (2..=n).filter(move |&candidate| !composite[candidate])
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn binomials_match_pascals_triangle() {
        let mut row = vec![BigUint::ONE];
        for n in 0..600 {
            for k in [0, 1, 2, 7, n / 2, n, n + 1] {
                assert_eq!(binomial(n, k), row.get(k).cloned().unwrap_or_default(), "B({n}, {k})");
            }
            let inner = row.windows(2).map(|pair| &pair[0] + &pair[1]);
            row = [BigUint::ONE].into_iter().chain(inner).chain([BigUint::ONE]).collect();
        }
    }

    #[test]
    fn totients_of_the_divisors_sum_to_the_number() {
        assert_eq!(totient(0), 0);
        for n in 1..500_usize {
            assert_eq!((1..=n).filter(|&d| n.is_multiple_of(d)).map(totient).sum::<usize>(), n);
        }
    }

    #[test]
    fn multinomials_count_anagrams() {
        assert_eq!(multinomial(&[1, 4, 4, 2]), 34_650_u32.into());
        assert_eq!(multinomial(&[]), BigUint::ONE);
        assert_eq!(multinomial(&[1, 999_999_998, 1]), 999_999_999_000_000_000_u64.into());
    }

    #[test]
    fn large_catalan_numbers_satisfy_their_recurrence() {
        let n = 50_000;
        assert_eq!(catalan(n + 1) * (n + 2), catalan(n) * (4 * n + 2));
    }

    #[test]
    fn a_row_of_pascals_triangle_sums_to_a_power_of_two() {
        struct Row(usize);
        impl Ratios for Row {
            fn last(&self) -> usize {
                self.0
            }
            fn ratio(&self, k: usize) -> (u128, u128) {
                ((self.0 - k) as u128, k as u128 + 1)
            }
        }
        for n in [0, 1, 2, 3, 1000] {
            assert_eq!(hypergeometric_sum(BigUint::ONE, &Row(n)), power(2, n));
        }
    }
}
