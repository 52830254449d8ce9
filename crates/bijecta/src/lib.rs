//! Counts combinatorial objects, and draws them exactly uniformly at random in linear time.
//!
//! ```
//! use bijecta::prelude::*;
//!
//! let trees = BinaryTrees::with_inner_nodes(1_000_000)?;
//! let tree = trees.sample(&mut Stream::new(1, 0)); // any `rand::Rng` will do
//! assert!(trees.contains(&tree));
//! # Ok::<(), bijecta::Error>(())
//! ```
//!
//! Each module of objects is a crate of its own, behind the feature of the same name; all are on
//! by default. The features `serde` and `petgraph` add conversions. For random test inputs,
//! `derive` adds `#[derive(Decomposable)]`, and `proptest` the module `strategy`.

#[cfg(feature = "boltzmann")]
pub use bijecta_boltzmann as boltzmann;
#[cfg(feature = "catalogue")]
pub use bijecta_catalogue as catalogue;
#[cfg(feature = "classes")]
pub use bijecta_classes as classes;
#[cfg(feature = "classes")]
#[doc(hidden)]
pub use bijecta_classes::derived;
#[cfg(all(feature = "classes", feature = "proptest"))]
pub use bijecta_classes::strategy;
#[cfg(feature = "classes")]
pub use bijecta_classes::{Decomposable, Values};
pub use bijecta_core::*;
#[cfg(feature = "derive")]
pub use bijecta_derive::Decomposable;
#[cfg(feature = "draw")]
pub use bijecta_draw as draw;
#[cfg(feature = "heaps")]
pub use bijecta_heaps as heaps;
#[cfg(feature = "layout")]
pub use bijecta_layout as layout;
#[cfg(feature = "map-io")]
pub use bijecta_map_io as map_io;
#[cfg(feature = "maps")]
pub use bijecta_maps as maps;
#[cfg(feature = "partitions")]
pub use bijecta_partitions as partitions;
#[cfg(feature = "planarity")]
pub use bijecta_planarity as planarity;
#[cfg(feature = "polyominoes")]
pub use bijecta_polyominoes as polyominoes;
#[cfg(feature = "recursive")]
pub use bijecta_recursive as recursive;
#[cfg(feature = "regex")]
pub use bijecta_regex as regex;
#[cfg(feature = "scaled")]
pub use bijecta_scaled as scaled;
#[cfg(feature = "spec")]
pub use bijecta_spec as spec;
#[cfg(feature = "tilings")]
pub use bijecta_tilings as tilings;
#[cfg(feature = "trees")]
pub use bijecta_trees as trees;
#[cfg(feature = "words")]
pub use bijecta_words as words;

/// The traits, the seeded generator, the commonest families, and the types of the objects.
pub mod prelude {
    #[cfg(feature = "classes")]
    pub use crate::{Decomposable, Values};
    pub use bijecta_core::{Distribution, Family, Methods, Ranked, SeedableRng, Stream};
    #[cfg(feature = "draw")]
    pub use bijecta_draw::Draw;
    #[cfg(feature = "heaps")]
    pub use bijecta_heaps::{Animal, Heap};
    #[cfg(feature = "maps")]
    pub use bijecta_maps::{
        BlossomingTree, PlanarMap, PlanarMaps, Quadrangulations, QuarticMaps, Triangulations,
    };
    #[cfg(feature = "partitions")]
    pub use bijecta_partitions::{IntegerPartition, SetPartition, StandardTableau};
    #[cfg(feature = "polyominoes")]
    pub use bijecta_polyominoes::Polyomino;
    #[cfg(feature = "recursive")]
    pub use bijecta_recursive::Terms;
    #[cfg(feature = "spec")]
    pub use bijecta_spec::{Spec, Term};
    #[cfg(feature = "tilings")]
    pub use bijecta_tilings::Tiling;
    #[cfg(feature = "trees")]
    pub use bijecta_trees::{
        BinaryTree, BinaryTrees, FreeTree, LabelledTree, PhylogeneticTree, PlaneTree, PlaneTrees,
        RootedTree, Tree, UnaryBinaryTree, UnaryBinaryTrees,
    };
    #[cfg(feature = "words")]
    pub use bijecta_words::{
        DyckPrefix, DyckWord, DyckWords, LineWalk, LukasiewiczWord, MotzkinPrefix, MotzkinWalk,
        MotzkinWord, MotzkinWords, Permutation, Permutations, Shuffle, walks::PlaneWalk,
    };
}
