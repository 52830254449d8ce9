//! Functions on integers that several models need.

/// Numbers the integers in the order 0, −1, 1, −2, 2, …
pub fn zigzag(difference: i64) -> u64 {
    ((difference << 1) ^ (difference >> 63)) as u64
}

/// The inverse of [`zigzag`].
pub fn unzigzag(number: u64) -> i64 {
    (number >> 1) as i64 ^ -((number & 1) as i64)
}

/// Spreads the bits of `word` over all of it.
#[inline]
pub fn scramble(word: u64) -> u64 {
    /// 2^64 divided by the golden ratio.
    const SPREAD: u128 = 0x9e37_79b9_7f4a_7c15;
    let product = u128::from(word) * SPREAD;
    product as u64 ^ (product >> u64::BITS) as u64
}
