//! The bijections of planar maps.

use bijecta_core::Invalid;
use bijecta_maps::{self as maps, BlossomingTree, PlanarMap, StemmedTree};

use crate::bijection::Bijection;
use crate::kinds::tuples::Pair;

pub fn plain() -> Vec<Bijection> {
    let closure = Bijection::new(
        "closure",
        "Joins each bud to a leaf",
        ["balanced blossoming trees with n inner nodes", "quartic maps with n vertices"],
        |tree: BlossomingTree| maps::closure(&tree),
        |map| maps::opening(&map),
    );
    let opening = closure.inverse_called("opening", "Cuts edges into buds and leaves");
    let triangulation_closure = Bijection::new(
        "triangulation-closure",
        "Closes each stem into a triangle",
        ["balanced trees with two stems on each node", "triangulations"],
        |tree: StemmedTree| maps::triangulation_closure(&tree),
        |map| maps::triangulation_opening(&map),
    );
    let triangulation_opening =
        triangulation_closure.inverse_called("triangulation-opening", "Cuts edges into stems");
    let all_maps = "planar maps with n edges";
    vec![
        closure,
        opening,
        triangulation_closure,
        triangulation_opening,
        Bijection::new(
            "edge-map",
            "Puts a vertex on each edge, and an edge across each corner",
            [all_maps, "quartic maps with n vertices"],
            |map: PlanarMap| map.edge_map().map_err(|error| Invalid::new(error.to_string())),
            |map| map.undo_edge_map(),
        ),
        Bijection::new(
            "radial-map",
            "Joins each vertex to its faces; nonseparable maps give the simple quadrangulations",
            [all_maps, "quadrangulations with n faces"],
            |map: PlanarMap| map.radial_map().map_err(|error| Invalid::new(error.to_string())),
            |map| map.undo_radial_map(),
        ),
        Bijection::new(
            "map-code",
            "Spells a map as a Dyck word and a word of 0, 1 and 2",
            [all_maps, "balanced blossoming trees with n inner nodes"],
            |map: PlanarMap| maps::map_opening(&map),
            |tree| maps::map_closure(&tree),
        ),
        Bijection::new(
            "dual",
            "Exchanges vertices and faces",
            [all_maps, all_maps],
            |map: PlanarMap| Ok(map.dual()),
            |map| Ok(map.dual()),
        ),
        Bijection::new(
            "mirror",
            "Reverses the orientation of the sphere",
            [all_maps, all_maps],
            |map: PlanarMap| Ok(map.mirror()),
            |map| Ok(map.mirror()),
        ),
    ]
}

pub fn decorated() -> Vec<Bijection> {
    vec![
        Bijection::new(
            "mullin",
            "Walks round the spanning tree, with r and l for its edges and u and d for the others",
            ["tree-rooted maps with n edges", "quadrant loops of length 2n"],
            |map: maps::TreeRootedMap| Ok(maps::tree_rooted_to_quadrant(&map)),
            |walk| maps::quadrant_to_tree_rooted(&walk),
        ),
        Bijection::new(
            "kmsw",
            "Sweeps from west to east, as Kenyon, Miller, Sheffield and Wilson do",
            [
                "bipolar triangulations with n + 2 vertices",
                "ballot words with n letters each of a, b and c",
            ],
            |map: maps::BipolarTriangulation| Ok(maps::bipolar_to_ballot(&map)),
            |word| maps::ballot_to_bipolar(&word),
        ),
        Bijection::new(
            "bonichon",
            "Walks round one tree of the wood, and counts the edges of another that enter it",
            [
                "Schnyder woods with n + 3 vertices",
                "two Dyck words of size n, the first nowhere above the second",
            ],
            |wood: maps::SchnyderWood| {
                let [lower, upper] = maps::wood_to_dyck_pair(&wood);
                Ok(Pair(lower, upper))
            },
            |Pair(lower, upper)| maps::dyck_pair_to_wood(&[lower, upper]),
        ),
    ]
}
