//! The list record: many small maps in one adaptive code.
//!
//! A program that lists all maps of a kind makes each by a small change to a recent one. A model
//! that learns from the maps so far needs far fewer bits for such a list than any code that takes
//! each map alone. It learns on from one list record to the next, to the end of the file.

mod frontier;
mod model;
mod outline;
mod predictor;
mod record;

pub use self::outline::MOST_EDGES;
pub use self::record::{ListReader, ListWriter, MOST_WEIGHT, weight};
