//! Every family that the commands know, under its fixed name.
//!
//! To add one, give its object type an [`Object`](crate::object::Object) implementation and add
//! an [`Entry`] to the file of its crate. Every command picks it up from there.

mod choice;
mod entry;
mod heaps;
mod maps;
mod params;
mod polyominoes;
mod restricted_maps;
pub mod spec;
mod tilings;
mod trees;
mod walks;
mod words;

use std::sync::LazyLock;

pub use choice::Choice;
pub use entry::Entry;
pub use params::{Params, Purpose};

/// The families, in the order of `bijecta list`.
pub static CATALOGUE: LazyLock<Vec<Entry>> = LazyLock::new(|| {
    let groups = [
        words::entries(),
        trees::entries(),
        walks::entries(),
        polyominoes::entries(),
        heaps::entries(),
        maps::entries(),
        restricted_maps::entries(),
        tilings::entries(),
        spec::entries(),
    ];
    groups.into_iter().flatten().collect()
});
