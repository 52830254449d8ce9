//! Random specifications, and checks of any sampler against their count tables.
//!
//! [`specification`] makes the classes. [`Small`] and [`Large`] hold a sampler of terms against the
//! tables at one size. [`boltzmann`] puts them together for the Boltzmann samplers.

pub mod boltzmann;
mod generator;
mod reference;
mod scaled;

pub use generator::specification;
pub use reference::{Fault, Large, Small};

/// Whether the tests are to run their long forms, as `.ci/run` asks with `BIJECTA_THOROUGH=1`.
pub fn is_thorough() -> bool {
    std::env::var_os("BIJECTA_THOROUGH").is_some()
}
