//! Numbers of any size, by an Elias gamma code whose first bits are learnt.

use super::counter::Counter;
use super::range::Coder;

const WIDTHS: usize = u64::BITS as usize + 1;

/// What has been learnt about one kind of number.
#[derive(Clone, Debug)]
pub struct Numbers {
    /// For each w: whether a number of at least w bits has more.
    is_wider: [Counter; WIDTHS],
    /// For each w: the bit after the leading 1 of a number of w bits.
    second_bit: [Counter; WIDTHS],
}

impl Default for Numbers {
    // The models have large arrays of these, which are slow to compile inline.
    #[inline(never)]
    fn default() -> Self {
        Self { is_wider: [Counter::default(); WIDTHS], second_bit: [Counter::default(); WIDTHS] }
    }
}

impl Numbers {
    /// Codes the width of `number` in unary, its second bit, and the others as a field.
    #[inline(always)]
    pub fn code(&mut self, coder: &mut impl Coder, number: u64) -> u64 {
        let given = u64::BITS - number.leading_zeros();
        let mut width = 0;
        while width < u64::BITS && self.is_wider[width as usize].code(coder, given > width) {
            width += 1;
        }
        if width < 2 {
            return width.into();
        }
        let rest = width - 2;
        let second = self.second_bit[width as usize].code(coder, (number >> rest) & 1 == 1);
        (2 + u64::from(second)) << rest | coder.field(number, rest)
    }
}
