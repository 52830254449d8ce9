//! The last defence against running out of memory.
//!
//! Commands compare an estimate with the free memory before they start. Should an allocation fail
//! all the same, the program ends with a message rather than an abort.

#![allow(unsafe_code)]

use std::alloc::{GlobalAlloc, Layout, System};
use std::io::{self, Write};

/// The system's allocator, which exits with a message where it would return no memory.
struct Polite;

#[global_allocator]
static ALLOCATOR: Polite = Polite;

#[inline]
fn or_exit(block: *mut u8) -> *mut u8 {
    if block.is_null() {
        let message =
            b"error: the memory ran out; use smaller objects, fewer threads or more memory\n";
        let _ = io::stderr().write_all(message);
        std::process::exit(bijecta_cli::FAILURE.into());
    }
    block
}

// SAFETY: every call goes unchanged to the system's allocator, and nothing here unwinds.
unsafe impl GlobalAlloc for Polite {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller keeps the contract of this very method.
        or_exit(unsafe { System.alloc(layout) })
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        // SAFETY: as above.
        or_exit(unsafe { System.alloc_zeroed(layout) })
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        // SAFETY: as above.
        or_exit(unsafe { System.realloc(block, layout, size) })
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        // SAFETY: as above.
        unsafe { System.dealloc(block, layout) }
    }
}
