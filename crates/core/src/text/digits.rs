//! The decimal digits of numbers, eight at a time in the bytes of a word.

/// The bytes of a word. It holds the digits of a number below [`EIGHT_DIGITS`], or a separator.
pub const WORD: usize = 8;

pub const EIGHT_DIGITS: u64 = 100_000_000;

/// So many indices are looked at together, in the hope that they are equally long.
pub const ROW: usize = 32;

/// The digit 0 in each byte.
pub const ZEROS: u64 = u64::from_le_bytes([b'0'; WORD]);

/// The four digits of each number below 10⁴, one in each byte from the lowest.
static FOUR_DIGITS: [u32; 10_000] = {
    let mut table = [0; 10_000];
    let mut number = 1;
    while number < table.len() {
        table[number] = table[number / 10] >> 8 | (number as u32 % 10) << 24;
        number += 1;
    }
    table
};

/// The number of digits of each index in a `row`, if it is the same for all and at most eight.
#[inline(always)]
pub fn common_length(row: &[u32; ROW]) -> Option<usize> {
    const POWERS: [u32; WORD + 1] =
        [1, 10, 100, 1000, 10_000, 100_000, 1_000_000, 10_000_000, 100_000_000];

    let len = row[0].checked_ilog10()? as usize + 1;
    let (&end, least) = (POWERS.get(len)?, POWERS[len - 1]);
    let span = end - least;
    // With no early exit, the loop is vectorised.
    row.iter().fold(true, |all, index| all & (index.wrapping_sub(least) < span)).then_some(len)
}

/// The digits of a number below 10⁸, from the lowest byte of a word, and how many they are.
#[inline(always)]
pub fn decimal(number: u32) -> (u64, usize) {
    let digits = eight_digits(number);
    // The last digit stays even if it is 0.
    let zeros = (digits | 1 << 56).trailing_zeros() / 8;
    ((digits | ZEROS) >> (8 * zeros), WORD - zeros as usize)
}

/// The values of its eight digits, leading zeros included.
#[inline(always)]
pub fn eight_digits(number: u32) -> u64 {
    let four_digits = |part: u32| u64::from(FOUR_DIGITS[part as usize]);
    four_digits(number / 10_000) | four_digits(number % 10_000) << 32
}

/// The digits of any number, and how many they are.
#[inline(never)]
pub fn long_decimal(number: u64) -> ([u8; 3 * WORD], usize) {
    let mut digits = [0; 3 * WORD];
    for (word, exponent) in digits.as_chunks_mut().0.iter_mut().zip([2, 1, 0]) {
        let part = number / EIGHT_DIGITS.pow(exponent) % EIGHT_DIGITS;
        *word = (eight_digits(part as u32) | ZEROS).to_le_bytes();
    }
    let len = number.max(1).ilog10() as usize + 1;
    digits.copy_within(3 * WORD - len.., 0);
    (digits, len)
}
