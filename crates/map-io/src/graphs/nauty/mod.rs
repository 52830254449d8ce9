//! graph6 and sparse6, the graph formats of nauty (McKay). They forget the embedding.

mod read;
mod write;

pub use read::{format_of, read};
pub use write::{write_graph6, write_sparse6};
