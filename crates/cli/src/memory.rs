//! Refusing work that the memory cannot hold.
//!
//! Commands compare an estimate with the free memory before they start. Should an allocation fail
//! all the same, the allocator ends the program with a message rather than an abort.

#![allow(unsafe_code)]

use std::alloc::{GlobalAlloc, Layout, System};
use std::fs;

use anyhow::{Result, ensure};
use indicatif::DecimalBytes;

/// How many pieces of work of `bytes` each fit in memory together: at least 1, or an error.
pub fn room_for(bytes: u64) -> Result<u64> {
    let Some(free) = (bytes > 1 << 20).then(available).flatten() else {
        return Ok(u64::MAX);
    };
    let (needed, there) = (DecimalBytes(bytes), DecimalBytes(free));
    ensure!(
        bytes <= free,
        "this needs about {needed} of memory and {there} is free; use a smaller size"
    );
    Ok(free / bytes)
}

/// The least of the free memory, the control group's limit and the process's limits, on Linux.
pub fn available() -> Option<u64> {
    /// What the program, its threads and its buffers take, out of a limit.
    const RESERVE: u64 = 32 << 20;

    let read = |file: &str, label: &str| -> Option<u64> {
        let text = fs::read_to_string(file).ok()?;
        text.lines()
            .find_map(|line| line.strip_prefix(label))?
            .split_whitespace()
            .next()?
            .parse()
            .ok()
    };
    let groups = fs::read_to_string("/proc/self/cgroup").unwrap_or_default();
    let group = groups.lines().find_map(|line| line.strip_prefix("0::")).unwrap_or("");
    let limits = [
        read("/proc/meminfo", "MemAvailable:").map(|kibibytes| kibibytes << 10),
        read("/proc/self/limits", "Max address space"),
        read("/proc/self/limits", "Max data size"),
        read(&format!("/sys/fs/cgroup{group}/memory.max"), ""),
        read("/sys/fs/cgroup/memory.max", ""),
        read("/sys/fs/cgroup/memory/memory.limit_in_bytes", ""),
    ];
    limits.into_iter().flatten().min().map(|limit| limit.saturating_sub(RESERVE))
}

/// Lets one sample reuse the pages of the last. By default glibc hands them back to the system
/// at once, and faulting them in again takes longer than drawing the sample.
pub fn keep_freed_pages() {
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    // SAFETY: these calls only set two thresholds of the allocator.
    unsafe {
        libc::mallopt(libc::M_MMAP_THRESHOLD, 32 << 20);
        libc::mallopt(libc::M_TRIM_THRESHOLD, 128 << 20);
    }
}

/// The system's allocator, which exits with a message where it would return no memory.
struct Polite;

#[global_allocator]
static ALLOCATOR: Polite = Polite;

#[inline]
fn or_exit(block: *mut u8) -> *mut u8 {
    if block.is_null() {
        crate::say("error: the memory ran out; use a smaller size, or fewer --threads");
        std::process::exit(crate::FAILURE.into());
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
