//! Every type of object, each in the one place that lists its forms.

mod cells;
mod decorated_maps;
mod maps;
mod marked_trees;
mod partitions;
pub(crate) mod spelling;
pub(crate) mod term_json;
pub(crate) mod term_views;
pub(crate) mod terms;
mod tree_files;
mod trees;
pub(crate) mod tuples;
pub(crate) mod unordered_trees;
pub(crate) mod words;

pub use maps::map_kind;
