//! Run-time choice of processor instructions for the bit-level loops.
//!
//! A plain build targets processors without POPCNT, BMI2 or AVX2. [`dispatch`] compiles a loop
//! twice, with and without them, and picks a copy when it runs. Both copies give the same
//! results. Setting the environment variable `BIJECTA_PORTABLE` forces the portable one.

#![allow(unsafe_code)]

/// The instructions that a loop may use. Only [`dispatch`] makes one that is not portable.
#[derive(Clone, Copy, Debug)]
pub struct Cpu {
    #[cfg_attr(not(target_arch = "x86_64"), allow(dead_code))]
    has_bmi2: bool,
}

/// Runs `kernel`, compiled for the best instructions that this processor has.
///
/// Only inlined code is compiled twice, so mark the closure and the helpers that it calls
/// `#[inline(always)]`.
///
/// ```
/// let ones: u32 = bijecta_core::cpu::dispatch(
///     #[inline(always)]
///     |_| [7_u64, 1].iter().map(|block| block.count_ones()).sum(),
/// );
/// assert_eq!(ones, 4);
/// ```
#[inline]
pub fn dispatch<T>(kernel: impl FnOnce(Cpu) -> T) -> T {
    #[cfg(target_arch = "x86_64")]
    if x86::is_modern() {
        // SAFETY: `is_modern` has found every feature that `run` enables.
        return unsafe { x86::run(kernel) };
    }
    kernel(Cpu::PORTABLE)
}

impl Cpu {
    /// The instructions that every processor has.
    pub const PORTABLE: Self = Self { has_bmi2: false };

    /// Spreads the low bits of `bits`, in order, over the positions of the ones of `mask`.
    #[inline(always)]
    pub fn deposit(self, bits: u64, mask: u64) -> u64 {
        #[cfg(target_arch = "x86_64")]
        if self.has_bmi2 {
            // SAFETY: `has_bmi2` is set only by `x86::run`, on processors with BMI2.
            return unsafe { std::arch::x86_64::_pdep_u64(bits, mask) };
        }
        ones(mask).enumerate().fold(0, |all, (from, to)| all | (bits >> from & 1) << to)
    }

    /// Gathers the bits of `bits` that lie under the ones of `mask`: the inverse of `deposit`.
    #[inline(always)]
    pub fn extract(self, bits: u64, mask: u64) -> u64 {
        #[cfg(target_arch = "x86_64")]
        if self.has_bmi2 {
            // SAFETY: `has_bmi2` is set only by `x86::run`, on processors with BMI2.
            return unsafe { std::arch::x86_64::_pext_u64(bits, mask) };
        }
        ones(mask).enumerate().fold(0, |all, (to, from)| all | (bits >> from & 1) << to)
    }
}

/// Starts to bring `items[index]` into the cache. Any index is harmless.
#[inline(always)]
#[cfg_attr(not(target_arch = "x86_64"), allow(unused_variables))]
pub fn prefetch<T>(items: &[T], index: usize) {
    #[cfg(target_arch = "x86_64")]
    // SAFETY: every x86-64 processor has this instruction, and it never faults.
    unsafe {
        use std::arch::x86_64::{_MM_HINT_T0, _mm_prefetch};
        _mm_prefetch::<_MM_HINT_T0>(items.as_ptr().wrapping_add(index).cast());
    }
}

/// The positions of the ones of `block`, from the least significant.
#[inline(always)]
pub fn ones(mut block: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let position = (block != 0).then(|| block.trailing_zeros() as usize);
        block &= block.wrapping_sub(1);
        position
    })
}

#[cfg(target_arch = "x86_64")]
mod x86 {
    use std::sync::LazyLock;

    use super::Cpu;

    #[inline]
    pub fn is_modern() -> bool {
        static MODERN: LazyLock<bool> = LazyLock::new(|| {
            std::env::var_os("BIJECTA_PORTABLE").is_none()
                && is_x86_feature_detected!("popcnt")
                && is_x86_feature_detected!("lzcnt")
                && is_x86_feature_detected!("bmi1")
                && is_x86_feature_detected!("bmi2")
                && is_x86_feature_detected!("avx2")
        });
        *MODERN
    }

    #[target_feature(enable = "popcnt,lzcnt,bmi1,bmi2,avx2")]
    pub fn run<T>(kernel: impl FnOnce(Cpu) -> T) -> T {
        kernel(Cpu { has_bmi2: true })
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    #[test]
    fn portable_kernels_follow_their_definition() {
        assert_eq!(Cpu::PORTABLE.deposit(0b101, 0b1101_0000), 0b1001_0000);
        assert_eq!(Cpu::PORTABLE.extract(0b1001_0110, 0b1101_0000), 0b101);
    }

    proptest! {
        #![proptest_config(crate::testing::seeded!())]

        #[test]
        fn dispatched_kernels_match_the_portable_ones(bits: u64, mask: u64) {
            let both = |cpu: Cpu| (cpu.deposit(bits, mask), cpu.extract(bits, mask));
            prop_assert_eq!(dispatch(both), both(Cpu::PORTABLE));
        }
    }
}
