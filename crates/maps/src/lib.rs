//! Exactly uniform random planar maps in linear time, and their optimal codes.
//!
//! ```
//! use bijecta_maps::{Codec, Distribution, Family, QuarticMaps, Stream};
//!
//! let maps = QuarticMaps::with_vertices(100_000)?;
//! let map = maps.sample(&mut Stream::new(1, 0)); // any `rand::Rng` will do
//! assert!(maps.contains(&map));
//! assert_eq!(map.face_count(), 100_002);
//!
//! let (code, _) = Codec::Quartic.encode(&map)?;
//! assert_eq!(Codec::Quartic.decode(map.edge_count(), &code)?, map);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! A [`PlanarMap`] is a connected graph drawn on the sphere. A type named in the plural is a
//! [`Family`] of them, or of [`BlossomingTree`]s, which the [`closure()`] and the [`opening()`]
//! exchange with the quartic maps. Other families have such a pair too, such as
//! [`polyhedron_closure`] and [`polyhedron_opening`]. A [`Codec`] writes a map in a few bits per
//! edge. A [`TreeRootedMap`], a [`BipolarTriangulation`] and a [`SchnyderWood`] are maps with a
//! decoration.
//!
//! # Rooted and unrooted maps
//!
//! Every map here is *rooted*: one edge is marked and given a direction. Counts are of rooted
//! maps, and **uniform means uniform over rooted maps**.
//!
//! A map with E edges and k [symmetries](PlanarMap::symmetries) has 2E / k distinct rootings. If
//! you forget the root, the law is therefore not uniform over unrooted maps: a map with k
//! symmetries comes k times less often than a map with none. Large maps almost never have a
//! symmetry, but small ones often do. For the uniform law on unrooted maps, weight each sample by
//! its number of symmetries.
//!
//! ```
//! use bijecta_maps::{Family, Triangulations};
//!
//! // Of the 13 rooted triangulations with 6 vertices, the octahedron is one and the other
//! // unrooted triangulation is twelve.
//! let maps = Triangulations::with_vertices(6)?;
//! assert_eq!(maps.iter().filter(|map| map.symmetries() == 24).count(), 1);
//! assert_eq!(maps.iter().filter(|map| map.symmetries() == 2).count(), 12);
//! # Ok::<(), bijecta_maps::Error>(())
//! ```
//!
//! # Numbers of vertices
//!
//! A map numbers its darts as it was built, and its vertices, edges and faces after its darts. Its
//! text, serde, [`edge_list`](PlanarMap::edge_list), [`dot`](PlanarMap::dot) and the command line
//! give the numbers of its [`canonical`](PlanarMap::canonical) form instead. To make them all
//! agree, take that form first.
//!
//! ```
//! use bijecta_maps::{Distribution, PlanarMap, PlanarMaps, Stream};
//!
//! let map = PlanarMaps::with_edges(100)?.sample(&mut Stream::new(1, 0)).canonical();
//! let printed: PlanarMap = map.to_string().parse()?;
//! assert_eq!(map.distances(), printed.distances());
//! assert!(map.edges().eq(printed.edges()));
//! # Ok::<(), bijecta_maps::Error>(())
//! ```
//!
//! # Features
//!
//! - `petgraph`: converts a map to a graph.
//! - `serde`: serialises each object as its text form.

mod blossoming;
mod codec;
mod decorated;
mod general;
mod map;
mod profile;
mod restricted;
mod statistics;
mod triangulation;

pub use bijecta_core::{BigUint, Bits, Distribution, Error, Family, Invalid, Methods, Stream};
pub use blossoming::closure::closure;
pub use blossoming::opening::opening;
pub use blossoming::trees::BlossomingTrees;
pub use blossoming::words::{map_closure, map_opening};
pub use blossoming::{BlossomingTree, Branch};
pub use codec::{Codec, Renumbering};
pub use decorated::bipolar::{
    BipolarTriangulation, BipolarTriangulations, ballot_to_bipolar, bipolar_to_ballot,
};
pub use decorated::schnyder::{SchnyderWood, SchnyderWoods, dyck_pair_to_wood, wood_to_dyck_pair};
pub use decorated::tree_rooted::{
    TreeRootedMap, TreeRootedMaps, quadrant_to_tree_rooted, tree_rooted_to_quadrant,
};
pub use general::MapMethod;
pub use general::families::{PlanarMaps, Quadrangulations, QuarticMaps};
pub use map::{Cycles, MAX_EDGES, PlanarMap};
pub use profile::MapProfile;
pub use restricted::opening::bijections::{
    bicubic_closure, bicubic_opening, bipartite_quartic_closure, bipartite_quartic_opening,
    bridgeless_cubic_closure, bridgeless_cubic_opening, eulerian_closure, eulerian_opening,
    four_connected_closure, four_connected_opening, nonseparable_closure, nonseparable_opening,
    polyhedron_closure, polyhedron_opening, simple_map_closure, simple_map_opening,
};
pub use restricted::opening::trees::{
    BicolouredBinaryTree, BicolouredTernaryTree, BuddedTernaryTree, OrientedBinaryTree,
    SplitTernaryTree, TernaryTree,
};
pub use restricted::{
    BicubicMaps, BicubicPolyhedra, BicubicPolyhedronWindow, BipartiteMaps, BipartiteQuarticMaps,
    BridgelessCubicMaps, CubicMaps, EulerianMaps, FourConnectedTriangulations, MapsWithDegrees,
    NonseparableMaps, Polyhedra, SimpleMaps, SimpleQuadrangulations,
};
pub use triangulation::Triangulations;
pub use triangulation::disc::TriangulatedDiscs;
pub use triangulation::tree::{StemmedTree, triangulation_closure, triangulation_opening};
