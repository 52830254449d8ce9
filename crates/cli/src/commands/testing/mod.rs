//! `bijecta check` and `bijecta stats`.

mod check;
mod input;
mod sampler;
mod stats;
mod summary;
mod target;
mod verdict;

pub use check::Check;
pub use stats::Stats;
