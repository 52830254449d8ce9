//! Random values of the user's own types.
//!
//! A type describes itself in a [`Schema`](schema::Schema), which becomes a specification. A term
//! of that is drawn like any other, and its choices are then assembled into a value.

mod assembly;
mod checks;
mod containers;
mod decomposable;
mod distribution;
mod forms;
mod keys;
mod maps;
mod outline;
mod parts;
mod payloads;
mod plan;
mod ranged;
mod schema;
#[cfg(feature = "proptest")]
mod shrinking;
mod source;
#[cfg(feature = "proptest")]
pub mod strategy;

pub use decomposable::Decomposable;
pub use distribution::Values;

/// What the code that `#[derive(Decomposable)]` writes refers to.
pub mod derived {
    pub use super::decomposable::{Bounded, Decomposable};
    pub use super::parts::{Composite, Length, Parts};
    pub use super::ranged::Ranged;
    pub use super::schema::{Bias, Schema, Shape, Variant};
}
