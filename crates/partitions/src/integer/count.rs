//! The numbers of partitions.

use bijecta_core::BigUint;

/// The generalised pentagonal numbers 1, 2, 5, 7, … up to `last`, each with whether its term is
/// negative in Euler's expansion E(z) = ∏ (1 − zⁱ) = 1 − z − z² + z⁵ + z⁷ − ….
fn pentagonal(last: usize) -> impl Iterator<Item = (usize, bool)> {
    let pair = |k: usize| [3 * k - 1, 3 * k + 1].map(|factor| (k * factor / 2, k % 2 == 1));
    (1..).flat_map(pair).take_while(move |&(exponent, _)| exponent <= last)
}

/// The number of partitions of each size up to `last`, in O(n^1.5) additions. They are the
/// coefficients of 1 / E(z), or of E(z²) / E(z) if the parts are `distinct`.
pub fn of_each_size(last: usize, distinct: bool) -> Vec<BigUint> {
    let mut counts = vec![BigUint::ONE];
    for size in 1..=last {
        let (mut added, mut taken) = (BigUint::ZERO, BigUint::ZERO);
        for (exponent, is_negative) in pentagonal(size) {
            // A term of E(z) changes sides in the recurrence, and one of E(z²) does not.
            let (same, opposite) =
                if is_negative { (&mut taken, &mut added) } else { (&mut added, &mut taken) };
            *opposite += &counts[size - exponent];
            if distinct && 2 * exponent == size {
                *same += 1_u8;
            }
        }
        counts.push(added - taken);
    }
    counts
}

/// The same for the partitions with no part above `largest`, in `last · largest` additions.
pub fn with_largest(last: usize, largest: usize) -> Vec<BigUint> {
    if largest >= last {
        return of_each_size(last, false);
    }
    let mut counts = vec![BigUint::ZERO; last + 1];
    counts[0] = BigUint::ONE;
    for part in 1..=largest {
        for total in part..=last {
            let (smaller, rest) = counts.split_at_mut(total);
            rest[0] += &smaller[total - part];
        }
    }
    counts
}
