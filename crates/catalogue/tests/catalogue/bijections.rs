//! Every bijection, on every object of a small size.

use std::collections::HashSet;

use bijecta_catalogue::{AnyObject, bijection, bijections};

use crate::built;

/// For each bijection: a family that holds its source at one size, how many members are in that
/// source, and a family that the images belong to, unless they are pairs or have no family.
const DOMAINS: &[(&str, &str, usize, &str)] = &[
    ("cycle-lemma", "line-walk --size 7", 35, ""),
    ("catalan-fold", "line-walk --size 6", 20, ""),
    ("catalan-lift", "line-walk --size 7", 35, "dyck-prefix --size 7"),
    ("lukasiewicz-to-dyck", "lukasiewicz-word --size 5", 14, "dyck-word --size 4"),
    ("dyck-to-binary-tree", "dyck-word --size 4", 14, "binary-tree --size 4"),
    ("dyck-to-plane-tree", "dyck-word --size 4", 14, "plane-tree --size 5"),
    ("motzkin-to-unary-binary-tree", "motzkin-word --size 5", 21, "unary-binary-tree --size 6"),
    ("tree-code", "plane-tree --size 5", 14, "lukasiewicz-word --size 5"),
    ("plane-to-binary-tree", "plane-tree --size 5", 14, "binary-tree --size 4"),
    ("prufer-code", "labelled-tree --size 5", 125, ""),
    ("outgroup", "phylogenetic-tree --size 4", 15, "phylogenetic-tree --size 5 --unrooted"),
    ("conjugate", "integer-partition --size 10", 42, "integer-partition --size 10"),
    (
        "odd-to-distinct",
        "integer-partition --size 10",
        10,
        "integer-partition --size 10 --distinct",
    ),
    ("robinson-schensted", "permutation --size 4", 24, ""),
    ("walk-to-diagonals", "plane-walk --size 3", 64, ""),
    ("walk-to-motzkin", "plane-walk --size 3", 64, ""),
    ("excursion-to-dyck", "plane-walk --size 4", 42, "dyck-word --size 5"),
    ("excursion-to-slit", "plane-walk --size 4", 42, "slit-plane-walk --size 5"),
    ("diagonal-to-prefixes", "plane-walk --size 4", 36, ""),
    ("quadrant-loop-to-dyck-pair", "plane-walk --size 6", 70, ""),
    ("word-to-animal", "motzkin-prefix --size 4", 35, "directed-animal --size 5"),
    ("animal-to-heap", "directed-animal --size 5", 35, "pyramid --size 5"),
    ("prefix-to-pyramid", "motzkin-prefix --size 3 --colors 2", 35, "pyramid --size 4"),
    ("bilateral-to-pyramid", "line-walk --size 6", 20, ""),
    ("closure", "blossoming-tree --size 3", 54, "quartic-map --size 3"),
    ("opening", "planar-map --size 4", 9, "blossoming-tree --size 2"),
    ("triangulation-opening", "triangulation --size 6", 13, ""),
    ("polyhedron-opening", "polyhedron --size 10", 24, ""),
    ("nonseparable-opening", "planar-map --size 4", 6, ""),
    ("bicubic-opening", "cubic-map --size 4", 3, ""),
    ("eulerian-opening", "planar-map --size 4", 56, ""),
    ("bipartite-quartic-opening", "bipartite-quartic-map --size 8", 594, ""),
    ("bridgeless-cubic-opening", "bridgeless-cubic-map --size 6", 24, ""),
    ("four-connected-opening", "triangulation --size 7", 3, ""),
    ("simple-map-opening", "planar-map --size 4", 23, ""),
    ("edge-map", "planar-map --size 3", 54, "quartic-map --size 3"),
    ("radial-map", "nonseparable-map --size 5", 22, "simple-quadrangulation --size 5"),
    ("mullin", "tree-rooted-map --size 3", 70, "quadrant-loop --size 6"),
    ("kmsw", "bipolar-triangulation --size 5", 42, "shuffle --letters a=3,b=3,c=3"),
    ("bonichon", "schnyder-wood --size 7", 84, ""),
    ("map-code", "planar-map --size 3", 54, "blossoming-tree --size 3"),
    ("dual", "quartic-map --size 3", 54, "quadrangulation --size 3"),
    ("mirror", "planar-map --size 3", 54, "planar-map --size 3"),
];

/// The same, for the inverses of those whose source is no family.
const INVERSE_DOMAINS: &[(&str, &str, usize, &str)] = &[
    ("triangulation-closure", "triangulation --size 6", 13, ""),
    ("polyhedron-closure", "polyhedron --size 10", 24, ""),
    ("nonseparable-closure", "planar-map --size 4", 6, ""),
    ("bicubic-closure", "cubic-map --size 4", 3, ""),
    ("eulerian-closure", "planar-map --size 4", 56, ""),
    ("bipartite-quartic-closure", "bipartite-quartic-map --size 8", 594, ""),
    ("bridgeless-cubic-closure", "bridgeless-cubic-map --size 6", 24, ""),
    ("four-connected-closure", "triangulation --size 7", 3, ""),
    ("simple-map-closure", "planar-map --size 4", 23, ""),
    ("shuffles-to-directed-convex", "convex-polyomino --width 3 --height 3", 36, ""),
];

#[test]
fn each_is_one_to_one_and_its_images_read_back() {
    let forward = DOMAINS.iter().map(|row| (bijection(row.0).unwrap().clone(), row));
    let backward = INVERSE_DOMAINS.iter().map(|row| (bijection(row.0).unwrap().inverse(), row));
    for (map, &(name, domain, count, range)) in forward.chain(backward) {
        let (kind, mut images) = (map.target().kind(), HashSet::new());
        for object in built(domain).iter().unwrap() {
            let object: AnyObject = map.source().kind().parse(&object.to_string()).unwrap();
            let Ok(image) = map.apply(object.clone()) else { continue };
            assert!(range.is_empty() || built(range).validate(&image).is_ok(), "{name}: {image}");
            for format in ["text", "json"] {
                let line = kind.format(format).unwrap().to_bytes(&image).unwrap();
                assert_eq!(kind.parse(str::from_utf8(&line).unwrap()).as_ref(), Ok(&image));
            }
            assert_eq!(map.inverse().apply(image.clone()), Ok(object), "{name}");
            images.insert(image);
        }
        assert_eq!(images.len(), count, "{name}");
    }
}

#[test]
fn a_parallelogram_comes_from_the_staircases_that_it_gives() {
    let map = bijection("shuffles-to-parallelogram").unwrap();
    for polyomino in built("parallelogram-polyomino --width 3 --height 3").iter().unwrap() {
        let pair = map.target().kind().parse(&format!("{polyomino} | 1")).unwrap();
        assert_eq!(map.apply(map.inverse().apply(pair.clone()).unwrap()), Ok(pair));
    }
}

#[test]
fn none_is_left_untested() {
    let rows = DOMAINS.iter().chain(INVERSE_DOMAINS);
    let tested: HashSet<&str> =
        rows.map(|row| row.0).chain(["shuffles-to-parallelogram"]).collect();
    assert_eq!(tested, bijections().iter().map(|map| map.name()).collect());
}
