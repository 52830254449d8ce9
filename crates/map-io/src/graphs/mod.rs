//! Formats that hold a graph without its embedding.

mod columns;
pub mod edge_list;
mod ends;
pub mod guess;
mod header;
pub mod nauty;
pub mod plain;
mod rows;
mod tables;
