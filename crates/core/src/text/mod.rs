//! Reading users' text however it was saved, and reading and writing the text forms of objects.

mod char_set;
mod decoder;
mod digits;
mod escapes;
mod lines;
mod printer;

use std::fmt;

pub use char_set::CharSet;
pub use decoder::{Decoder, Encoding, decode};
pub use escapes::{escape_controls, read_escape, unescape};
pub use lines::{LineError, Lines, append_line};
pub use printer::{Printer, print};

use crate::Invalid;

/// Entry `b` has bit `i` of `b` in its byte `i`.
pub(crate) static SPREAD: [u64; 256] = {
    let mut table = [0; 256];
    let mut byte = 1;
    while byte < 256 {
        table[byte] = table[byte / 2] << 8 | byte as u64 & 1;
        byte += 1;
    }
    table
};

/// Writes a word of `len` letters on a four-letter ASCII `alphabet`, eight letters at a time.
///
/// Each item of `blocks` holds the low and the high binary digits of 64 letters.
#[inline]
pub fn spell(
    f: &mut fmt::Formatter<'_>,
    len: usize,
    mut blocks: impl Iterator<Item = [u64; 2]>,
    alphabet: [u8; 4],
) -> fmt::Result {
    /// A word up to this long is spelt in a buffer that is quick to clear.
    const SHORT: usize = 128;

    let [a, b, c, d] = alphabet.map(u64::from);
    let (mut short, mut long);
    let buffer: &mut [u8] = if len <= SHORT {
        short = [0; SHORT];
        &mut short
    } else {
        long = [0; 1 << 14];
        &mut long
    };
    let mut left = len;
    while left > 0 {
        for (text, [low, high]) in buffer.chunks_exact_mut(64).zip(&mut blocks) {
            for (i, text) in text.chunks_exact_mut(8).enumerate() {
                let spread = |block: u64| SPREAD[(block >> (8 * i)) as u8 as usize];
                let letters = (SPREAD[255] * a)
                    ^ (spread(low) * (a ^ b))
                    ^ (spread(high) * (a ^ c))
                    ^ (spread(low & high) * (a ^ b ^ c ^ d));
                text.copy_from_slice(&letters.to_le_bytes());
            }
        }
        let spelt = buffer.len().min(left);
        printer::write_ascii(f, &buffer[..spelt])?;
        left -= spelt;
    }
    Ok(())
}

/// Writes `numbers` in decimal with an ASCII `separator` between them, many at a time.
pub fn write_numbers(
    f: &mut fmt::Formatter<'_>,
    numbers: impl IntoIterator<Item = usize>,
    separator: u8,
) -> fmt::Result {
    let separator = [separator];
    let separator = str::from_utf8(&separator).map_err(|_| fmt::Error)?;
    print(f, |out| {
        out.numbers(numbers, [separator; 2])?;
        out.take_back(separator.len());
        Ok(())
    })
}

/// Reads whole numbers separated by spaces or commas, with or without brackets round the list.
///
/// # Errors
///
/// Names the first item that is not a whole number.
pub fn parse_numbers(text: &str) -> Result<Vec<usize>, Invalid> {
    let text = text.trim();
    let mut brackets = [('[', ']'), ('(', ')'), ('{', '}')].into_iter();
    let inside = brackets.find_map(|(open, close)| text.strip_prefix(open)?.strip_suffix(close));
    let items = inside.unwrap_or(text).split(|c: char| c == ',' || c.is_whitespace());
    let number = |(i, item): (usize, &str)| {
        let refuse = |_| format!("item {}, {}, is not a whole number", i + 1, quote(item));
        item.parse().map_err(refuse).map_err(Invalid::new)
    };
    items.filter(|item| !item.is_empty()).enumerate().map(number).collect()
}

/// The start of a user's `text`, in quotes and with control characters escaped, for a message.
pub fn quote(text: &str) -> String {
    let shown: String = text.chars().take(40).collect();
    format!("{shown:?}{}", if shown.len() < text.len() { "…" } else { "" })
}

#[cfg(test)]
mod tests {
    use super::*;

    struct List(Vec<usize>);

    impl fmt::Display for List {
        fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            write_numbers(f, self.0.iter().copied(), b' ')
        }
    }

    #[test]
    fn numbers_print_and_parse_back() {
        assert_eq!(List(vec![]).to_string(), "");
        assert_eq!(List(vec![0, 10, 9]).to_string(), "0 10 9");
        let numbers: Vec<usize> = (0..3000).map(|i| usize::MAX >> (i % usize::BITS)).collect();
        assert_eq!(parse_numbers(&List(numbers.clone()).to_string()), Ok(numbers));
        assert_eq!(parse_numbers(" [2, 0,1] "), Ok(vec![2, 0, 1]));
        let error = parse_numbers("1 -2").unwrap_err();
        assert_eq!(error.to_string(), "item 2, \"-2\", is not a whole number");
    }

    #[test]
    fn numbers_print_as_the_standard_library_prints_them() {
        // Every value of each half of a group, and both sides of each change of length.
        let halves = (0..10_000).flat_map(|half| [half, half * 10_000 + (9_999 - half)]);
        let powers = (0..=usize::MAX.ilog10()).map(|exponent| 10_usize.pow(exponent));
        let numbers: Vec<usize> = halves.chain(powers.flat_map(|p| [p - 1, p, p + 1])).collect();
        let expected: Vec<String> = numbers.iter().map(usize::to_string).collect();
        assert_eq!(List(numbers).to_string(), expected.join(" "));
    }
}
