//! `bijecta check` and `bijecta stats`.

mod check;
mod columns;
mod curves;
mod stats;
mod tables;
mod target;
mod verdict;

pub use check::Check;
pub use stats::Stats;
