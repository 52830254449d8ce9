//! A buffer in front of a formatter, for text that comes in very many short pieces.

use std::fmt;

use super::digits::{
    EIGHT_DIGITS, ROW, WORD, ZEROS, common_length, decimal, eight_digits, long_decimal,
};

const CAPACITY: usize = 4096;

/// Gives `fill` a [`Printer`], and passes on to `f` all that it prints.
#[inline(always)]
pub fn print(
    f: &mut fmt::Formatter<'_>,
    fill: impl FnOnce(&mut Printer<'_, '_>) -> fmt::Result,
) -> fmt::Result {
    let mut printer = Printer { f, buffer: &mut [0; CAPACITY], len: 0 };
    fill(&mut printer)?;
    printer.make_room(CAPACITY)
}

/// Collects text. Each method fails only if the formatter does, or the bytes are not ASCII.
pub struct Printer<'a, 'f> {
    f: &'a mut fmt::Formatter<'f>,
    buffer: &'a mut [u8; CAPACITY],
    len: usize,
}

impl Printer<'_, '_> {
    #[inline(always)]
    fn make_room(&mut self, bytes: usize) -> fmt::Result {
        if self.len > CAPACITY - bytes {
            write_ascii(self.f, &self.buffer[..self.len])?;
            self.len = 0;
        }
        Ok(())
    }

    /// Prints the first `len` bytes of `piece`. Copying all of it is quicker than counting.
    #[inline(always)]
    fn start_of<const N: usize>(&mut self, piece: [u8; N], len: usize) -> fmt::Result {
        self.make_room(N)?;
        self.buffer[self.len..][..N].copy_from_slice(&piece);
        self.len += len;
        Ok(())
    }

    /// Prints some `bytes`.
    #[inline(always)]
    pub fn bytes<const N: usize>(&mut self, bytes: &[u8; N]) -> fmt::Result {
        self.start_of(*bytes, N)
    }

    /// Prints so many `copies` of a `byte`.
    #[inline(always)]
    pub fn run(&mut self, byte: u8, mut copies: usize) -> fmt::Result {
        const PIECE: usize = 16;

        while copies > PIECE {
            self.bytes(&[byte; PIECE])?;
            copies -= PIECE;
        }
        self.start_of([byte; PIECE], copies)
    }

    /// Prints a `number` in decimal.
    #[inline(always)]
    pub fn number(&mut self, number: usize) -> fmt::Result {
        if number as u64 >= EIGHT_DIGITS {
            let (digits, len) = long_decimal(number as u64);
            return self.start_of(digits, len);
        }
        let (digits, len) = decimal(number as u32);
        self.start_of(digits.to_le_bytes(), len)
    }

    /// Prints `numbers` in decimal. The two `separators` follow them in turn.
    ///
    /// # Panics
    ///
    /// If a separator has more than eight bytes.
    #[inline(always)]
    pub fn numbers(
        &mut self,
        numbers: impl IntoIterator<Item = usize>,
        separators: [&str; 2],
    ) -> fmt::Result {
        let [mut separator, mut other] = Separator::both(separators);
        for number in numbers {
            self.number(number)?;
            self.start_of(separator.bytes, separator.len.into())?;
            (separator, other) = (other, separator);
        }
        Ok(())
    }

    /// As [`numbers`](Self::numbers), and faster.
    #[inline(always)]
    pub fn indices(&mut self, indices: &[u32], separators: [&str; 2]) -> fmt::Result {
        let (padded, mut rest) = (Separator::both(separators), indices);
        // The numbers of a search grow slowly, so nearly all its rows are of equally long ones.
        while let Some((row, later)) = rest.split_first_chunk() {
            match common_length(row) {
                Some(len) => self.even_row(row, len, padded)?,
                None => self.uneven_indices(row, separators)?,
            }
            rest = later;
        }
        self.uneven_indices(rest, separators)
    }

    /// Prints a `row` of indices that all have `len` digits, so that none needs measuring.
    #[inline(always)]
    fn even_row(&mut self, row: &[u32; ROW], len: usize, padded: [Separator; 2]) -> fmt::Result {
        /// The most bytes that two indices take, with their separators.
        const PAIR: usize = 4 * WORD;

        self.make_room(ROW / 2 * PAIR)?;
        // Saying that these fit in a word spares the checks of bounds below.
        let len = len.min(WORD);
        let widths = padded.map(|separator| len + usize::from(separator.len).min(WORD));
        let (buffer, mut end) = (&mut *self.buffer, self.len);
        for pair in row.as_chunks::<2>().0 {
            let window = &mut buffer[end..][..PAIR];
            for (i, start) in [0, widths[0]].into_iter().enumerate() {
                let digits = (eight_digits(pair[i]) | ZEROS) >> (8 * (WORD - len));
                window[start..][..WORD].copy_from_slice(&digits.to_le_bytes());
                window[start + len..][..WORD].copy_from_slice(&padded[i].bytes);
            }
            end += widths[0] + widths[1];
        }
        self.len = end;
        Ok(())
    }

    /// Prints `indices` of any lengths.
    #[inline(always)]
    fn uneven_indices(&mut self, indices: &[u32], separators: [&str; 2]) -> fmt::Result {
        /// The reads of a group all come before its writes, for which they would otherwise wait.
        const GROUP: usize = 4;
        /// A group lies within a window that a byte indexes without a bounds check.
        const WINDOW: usize = 256 + WORD;

        let (padded, mut rest) = (Separator::both(separators), indices);
        while let Some((group, later)) = rest.split_first_chunk::<GROUP>()
            && group.iter().all(|&index| u64::from(index) < EIGHT_DIGITS)
        {
            self.make_room(WINDOW)?;
            let (window, mut end) = (&mut self.buffer[self.len..][..WINDOW], 0_u8);
            let mut decimals = [(0, 0); GROUP];
            for i in 0..GROUP {
                decimals[i] = decimal(group[i]);
            }
            for (i, (digits, len)) in decimals.into_iter().enumerate() {
                window[usize::from(end)..][..WORD].copy_from_slice(&digits.to_le_bytes());
                end += len as u8;
                window[usize::from(end)..][..WORD].copy_from_slice(&padded[i % 2].bytes);
                end += padded[i % 2].len;
            }
            self.len += usize::from(end);
            rest = later;
        }
        self.numbers(rest.iter().map(|&index| index as usize), separators)
    }

    /// Takes back so many `bytes` of the last separator, if anything has been printed.
    #[inline(always)]
    pub fn take_back(&mut self, bytes: usize) {
        self.len = self.len.saturating_sub(bytes);
    }
}

impl fmt::Debug for Printer<'_, '_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Printer").field(&self.len).finish()
    }
}

#[derive(Clone, Copy)]
struct Separator {
    bytes: [u8; WORD],
    len: u8,
}

impl Separator {
    #[inline(always)]
    fn both([first, second]: [&str; 2]) -> [Self; 2] {
        [Self::new(first), Self::new(second)]
    }

    #[inline(always)]
    fn new(text: &str) -> Self {
        let mut bytes = [0; WORD];
        bytes[..text.len()].copy_from_slice(text.as_bytes());
        Self { bytes, len: text.len() as u8 }
    }
}

#[inline]
pub(super) fn write_ascii(f: &mut fmt::Formatter<'_>, bytes: &[u8]) -> fmt::Result {
    if !bytes.is_ascii() {
        return Err(fmt::Error);
    }
    // SAFETY: ASCII is UTF-8. On a short word, the general test takes longer than drawing it.
    #[allow(unsafe_code)]
    f.write_str(unsafe { str::from_utf8_unchecked(bytes) })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn rows_that_are_even_or_nearly_so_print_as_single_numbers_do() {
        for power in (0..=9).map(|exponent| 10_u32.pow(exponent)) {
            // The length changes at each place in a row, and between two rows.
            for before in 0..=2 * ROW as u32 {
                let indices = Vec::from_iter(power.saturating_sub(before)..power + 200);
                for separators in [[" ", "\n"], ["", "eight of"], ["eight of", "8 bytes."]] {
                    let all = || indices.iter().map(|&index| index as usize);
                    let plain = fmt::from_fn(|f| print(f, |out| out.numbers(all(), separators)));
                    let fast = fmt::from_fn(|f| print(f, |out| out.indices(&indices, separators)));
                    assert_eq!(fast.to_string(), plain.to_string());
                }
            }
        }
    }

    #[test]
    fn pieces_come_out_in_order_across_many_buffers() {
        for count in [0, 1, 7, 8, 9, 63, 64, 65, 1000] {
            let indices = Vec::from_iter((0..count).map(|i| u32::MAX >> (31 - i * 31 / 1000)));
            let (mut expected, separators) = (String::new(), [" -- ", ";\n      "]);
            for (i, index) in indices.iter().enumerate() {
                expected += &format!("{index}{}", separators[i % 2]);
            }
            expected += &format!("{}ab{}", ")".repeat(5 * count as usize), usize::MAX);
            let found = fmt::from_fn(|f| {
                print(f, |out| {
                    out.indices(&indices, separators)?;
                    out.run(b')', 5 * count as usize)?;
                    out.bytes(b"ab")?;
                    out.number(usize::MAX)
                })
            });
            assert_eq!(found.to_string(), expected);
        }
    }
}
