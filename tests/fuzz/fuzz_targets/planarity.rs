//! Any multigraph gets an embedding or a Kuratowski subgraph, and either holds.
#![no_main]

#[path = "../../../crates/planarity/tests/planarity/verify.rs"]
mod verify;

use bijecta::planarity;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Some((&last, ends)) = bytes.split_first() else { return };
    let vertices = usize::from(last) + 1;
    let edge = |&[from, to]: &[u8; 2]| (usize::from(from) % vertices, usize::from(to) % vertices);
    verify::verified(vertices, &Vec::from_iter(ends.as_chunks().0.iter().map(edge)));
});
