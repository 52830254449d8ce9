//! Refusing what a record promises, if it would not fit in the memory.
//!
//! An adaptive code can expand enormously, so its length is no bound. One record may also be small
//! while a short file holds any number of them, and a caller keeps them all.

use std::cell::Cell;
use std::fmt::Display;

use bijecta_core::memory;

use crate::error::{Result, require};

/// Asking for the available memory reads files, so it is done once for this many bytes.
const UNCHECKED_BYTES: u64 = 8 << 20;

thread_local! {
    /// The bytes that have been promised since the memory was last looked at, in any file.
    static UNCHECKED: Cell<u64> = const { Cell::new(0) };
}

/// Checks that there is room for the `bytes` that decoding `what` takes.
pub fn check(bytes: u64, what: impl Display) -> Result<()> {
    check_against(bytes, &what, memory::available)
}

fn check_against(bytes: u64, what: &dyn Display, available: fn() -> Option<u64>) -> Result<()> {
    UNCHECKED.set(UNCHECKED.get().saturating_add(bytes));
    if UNCHECKED.get() < UNCHECKED_BYTES {
        return Ok(());
    }
    UNCHECKED.set(0);
    // Where the system does not say, the address space is still a bound.
    let (needed, free) = (bytes + UNCHECKED_BYTES, available().unwrap_or(isize::MAX as u64));
    require!(
        needed <= free,
        "decoding {what} needs {} MB of memory, but only {} MB are available",
        needed.div_ceil(1_000_000),
        free / 1_000_000
    );
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::{UNCHECKED, UNCHECKED_BYTES, check_against};

    #[test]
    fn small_promises_add_up_to_a_look_at_the_memory() {
        let accepted = |available| {
            UNCHECKED.set(0);
            (0..100)
                .take_while(|_| check_against(UNCHECKED_BYTES / 8, &"it", available).is_ok())
                .count()
        };
        assert_eq!(accepted(|| Some(1000)), 7);
        assert_eq!(accepted(|| Some(1 << 30)), 100);
        assert_eq!(accepted(|| None), 100);
    }

    #[test]
    fn a_refusal_gives_both_figures() {
        let refusal = check_against(3_000_000_000, &"a mesh", || Some(2_000_000_000)).unwrap_err();
        assert!(refusal.to_string().contains("a mesh needs 3009 MB of memory, but only 2000 MB"));
    }
}
