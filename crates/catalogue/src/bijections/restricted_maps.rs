//! The closures of trees into restricted maps, and their openings.

use bijecta_core::Invalid;
use bijecta_maps::{self as maps, PlanarMap};

use crate::bijection::Bijection;

/// A closure, and its inverse under a name of its own.
macro_rules! pair {
    ($family:literal, $about:literal, $sides:expr, $closure:path, $opening:path) => {{
        let closure = Bijection::new(
            concat!($family, "-closure"),
            $about,
            $sides,
            |tree| -> Result<PlanarMap, Invalid> { $closure(&tree) },
            |map| $opening(&map),
        );
        let about = concat!("Cuts edges until the tree of ", $family, "-closure is left");
        let opening = closure.inverse_called(concat!($family, "-opening"), about);
        [closure, opening]
    }};
}

pub fn closures() -> Vec<Bijection> {
    let oriented = "balanced binary trees with n nodes and a mark on each inner edge";
    let pairs = [
        pair!(
            "polyhedron",
            "Closes each leaf into a quadrangle, inside a hexagon",
            ["balanced binary trees with n nodes and a colour", "polyhedra with n + 4 edges"],
            maps::polyhedron_closure,
            maps::polyhedron_opening
        ),
        pair!(
            "nonseparable",
            "Closes one stem for each node into a quadrangle",
            [
                "balanced ternary trees with n nodes and a colour",
                "nonseparable maps with n + 1 edges"
            ],
            maps::nonseparable_closure,
            maps::nonseparable_opening
        ),
        pair!(
            "bicubic",
            "Puts a bud on each inner edge, and joins it to a leaf",
            [oriented, "bicubic maps with 2n vertices"],
            maps::bicubic_closure,
            maps::bicubic_opening
        ),
        pair!(
            "eulerian",
            "Closes a tree into a bicubic map, and shrinks its faces of one colour",
            [oriented, "Eulerian maps with n edges"],
            maps::eulerian_closure,
            maps::eulerian_opening
        ),
        pair!(
            "bipartite-quartic",
            "Puts two buds on each inner edge, and joins them to leaves",
            [
                "balanced ternary trees with n nodes and a mark on each inner edge",
                "bipartite quartic maps with 2n vertices"
            ],
            maps::bipartite_quartic_closure,
            maps::bipartite_quartic_opening
        ),
        pair!(
            "bridgeless-cubic",
            "Splits each node into two with a bud each, and joins those to leaves",
            [
                "balanced ternary trees with n marked nodes",
                "bridgeless cubic maps with 2n vertices"
            ],
            maps::bridgeless_cubic_closure,
            maps::bridgeless_cubic_opening
        ),
        pair!(
            "four-connected",
            "Closes each leaf into a triangle, inside a square",
            [
                "balanced ternary trees with n nodes",
                "4-connected triangulations with n + 4 vertices"
            ],
            maps::four_connected_closure,
            maps::four_connected_opening
        ),
        pair!(
            "simple-map",
            "Makes a face of each node that no edge enters, and a vertex of each other",
            [oriented, "simple maps with n edges"],
            maps::simple_map_closure,
            maps::simple_map_opening
        ),
    ];
    pairs.into_iter().flatten().collect()
}
