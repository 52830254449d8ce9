//! Digits in base 2 or 3, packed into bits.

use bijecta_core::{Bits, Invalid};

/// The digits make numbers, this many to a number: 3²⁹ is just below 2⁴⁶.
const GROUP: usize = 29;

/// The bits that a number with this many digits needs.
fn width(base: u8, digits: usize) -> usize {
    u64::from(base).pow(digits as u32).next_power_of_two().ilog2() as usize
}

/// The bits that this many digits take.
pub(super) fn len(base: u8, digits: usize) -> u64 {
    (digits / GROUP) as u64 * width(base, GROUP) as u64 + width(base, digits % GROUP) as u64
}

#[inline(always)]
pub(super) fn write(base: u8, digits: &[u8], code: &mut Bits) {
    for group in digits.chunks(GROUP) {
        let append = |number, &digit| u64::from(base) * number + u64::from(digit);
        code.push_block(group.iter().fold(0, append), width(base, group.len()));
    }
}

/// The `count` digits that start at `position`. Only ternary ones can be wrong, and those are buds.
pub(super) fn read<const BASE: u8>(
    count: usize,
    code: &Bits,
    mut position: usize,
) -> Result<Vec<u8>, Invalid> {
    let mut digits = vec![0; count];
    for group in digits.chunks_mut(GROUP) {
        let width = width(BASE, group.len());
        let mut number = code.block_at(position) % (1 << width);
        for digit in group.iter_mut().rev() {
            (*digit, number) = ((number % u64::from(BASE)) as u8, number / u64::from(BASE));
        }
        if number > 0 {
            let reason = format!("the buds at bit {position} of the code are invalid");
            return Err(Invalid::new(reason));
        }
        position += width;
    }
    Ok(digits)
}
