//! Formats that hold a graph without its embedding.

pub mod edge_list;
mod ends;
pub mod guess;
pub mod nauty;
pub mod plain;
mod rows;
