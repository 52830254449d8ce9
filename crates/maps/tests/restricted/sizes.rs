//! Sizes that have no maps, sizes that are too large, and listing at a large size.

use std::collections::BTreeSet;
use std::fmt::Debug;

use bijecta_maps::{
    BicubicMaps, BicubicPolyhedra, BicubicPolyhedronWindow, BipartiteMaps, BipartiteQuarticMaps,
    BipolarTriangulations, BridgelessCubicMaps, CubicMaps, Error, EulerianMaps, Family,
    FourConnectedTriangulations, MAX_EDGES, MapsWithDegrees, NonseparableMaps, PlanarMap,
    Polyhedra, SchnyderWoods, SimpleMaps, SimpleQuadrangulations, TreeRootedMaps,
    TriangulatedDiscs,
};

#[track_caller]
fn assert_empty(family: Result<impl Debug, Error>, ending: &str) {
    assert!(matches!(&family, Err(Error::Empty(why)) if why.ends_with(ending)), "{family:?}");
}

#[track_caller]
fn assert_limit<F: Debug>(family: impl Fn(usize) -> Result<F, Error>, limit: usize) {
    assert!(family(limit).is_ok());
    for size in [limit + 1, usize::MAX] {
        assert!(matches!(family(size), Err(Error::TooLarge { .. })), "{size}");
    }
}

#[test]
fn missing_sizes_name_the_nearest() {
    for (vertices, nearest) in [(0, "is 2"), (1, "is 2"), (7, "is 6 or 8")] {
        assert_empty(BicubicMaps::with_vertices(vertices), nearest);
        assert_empty(BridgelessCubicMaps::with_vertices(vertices), nearest);
        assert_empty(CubicMaps::with_vertices(vertices), nearest);
        assert_empty(BipartiteQuarticMaps::with_vertices(vertices), nearest);
    }
    for (vertices, nearest) in [(0, "is 8"), (7, "is 8"), (10, "is 8 or 12"), (15, "is 14 or 16")] {
        assert_empty(BicubicPolyhedra::with_vertices(vertices), nearest);
    }
    assert_empty(BicubicPolyhedronWindow::with_sizes(9..=11), "is 8 or 12");
    assert_empty(FourConnectedTriangulations::with_vertices(5), "is 6");
    assert_empty(SimpleQuadrangulations::with_faces(0), "is 1");
    assert_empty(BipolarTriangulations::with_vertices(2), "is 3");
    assert_empty(SchnyderWoods::with_vertices(2), "is 3");
    assert_empty(TriangulatedDiscs::with_vertices_and_boundary(5, 2), "boundary with objects is 3");
    assert_empty(TriangulatedDiscs::with_vertices_and_boundary(5, 9), "size with objects is 9");
    assert_empty(NonseparableMaps::with_edges(0), "is 1");
    (0..6).for_each(|edges| assert_empty(Polyhedra::with_edges(edges), "is 6"));
    assert_empty(Polyhedra::with_edges(7), "is 6 or 8");
}

#[test]
fn bad_degrees_are_refused() {
    let message = |degrees: [_; 2]| EulerianMaps::with_degrees(degrees).unwrap_err().to_string();
    assert!(message([(4, 1), (3, 2)]).starts_with("degree 3 is odd"));
    assert!(message([(4, 1), (4, 2)]).starts_with("degree 4 is given twice"));
    assert_empty(EulerianMaps::with_degrees([(4, 0)]), "a positive count");
    assert_empty(EulerianMaps::with_degrees([(0, 2)]), "leave degree 0 out");
    assert_empty(EulerianMaps::with_degrees([(0, 1), (2, 1)]), "leave degree 0 out");
    assert_empty(MapsWithDegrees::new([(0, usize::MAX), (3, 2)]), "leave degree 0 out");
    assert_empty(MapsWithDegrees::new([(3, 3)]), "a vertex of odd degree");
    assert_empty(MapsWithDegrees::new([(1, 7), (3, 1)]), "remove 4 vertices of degree 1");
    let too_many = MapsWithDegrees::new([(3, 10_000), (4, 1)]).unwrap_err().to_string();
    assert!(too_many.contains("beyond the limit of 1e12"), "{too_many}");
}

#[test]
fn sizes_stop_at_the_dart_index() {
    assert_limit(EulerianMaps::with_edges, MAX_EDGES);
    assert_limit(|copies| EulerianMaps::with_degrees([(4, copies)]), MAX_EDGES / 2);
    assert_limit(BipartiteMaps::with_edges, MAX_EDGES);
    assert_limit(BicubicMaps::with_vertices, MAX_EDGES / 3 * 2);
    assert_limit(BridgelessCubicMaps::with_vertices, MAX_EDGES / 3 * 2);
    assert_limit(NonseparableMaps::with_edges, MAX_EDGES);
    assert_limit(Polyhedra::with_edges, MAX_EDGES);
    assert_limit(SimpleMaps::with_edges, MAX_EDGES);
    assert_limit(SimpleQuadrangulations::with_faces, MAX_EDGES / 2);
    assert_limit(CubicMaps::with_vertices, MAX_EDGES / 3 * 2);
    assert_limit(BipartiteQuarticMaps::with_vertices, MAX_EDGES / 2);
    assert_limit(BicubicPolyhedra::with_vertices, MAX_EDGES / 10);
    assert_limit(FourConnectedTriangulations::with_vertices, MAX_EDGES / 3 + 2);
    assert_limit(|n| TriangulatedDiscs::with_vertices_and_boundary(n, 4), MAX_EDGES / 3 + 2);
    assert_limit(TreeRootedMaps::with_edges, MAX_EDGES);
    assert_limit(BipolarTriangulations::with_vertices, MAX_EDGES / 3 + 2);
    assert_limit(SchnyderWoods::with_vertices, MAX_EDGES / 3 + 2);
}

#[test]
fn a_map_of_another_size_is_not_a_member() {
    fn check<F: Family<Object = PlanarMap>>(family: impl Fn(usize) -> Result<F, Error>) {
        let map = family(6).unwrap().iter().next().unwrap();
        let reason = family(8).unwrap().validate(&map).unwrap_err().to_string();
        assert!(reason.ends_with("is 6, not 8"), "{reason}");
        assert!(!family(6).unwrap().contains(&PlanarMap::default()));
    }
    check(EulerianMaps::with_edges);
    check(BipartiteMaps::with_edges);
    check(BicubicMaps::with_vertices);
    check(BridgelessCubicMaps::with_vertices);
    check(NonseparableMaps::with_edges);
    check(Polyhedra::with_edges);
    check(SimpleMaps::with_edges);
    check(SimpleQuadrangulations::with_faces);
    check(CubicMaps::with_vertices);
    check(BipartiteQuarticMaps::with_vertices);
    check(FourConnectedTriangulations::with_vertices);
    check(|vertices| TriangulatedDiscs::with_vertices_and_boundary(vertices, 5));
}

#[test]
fn listing_a_large_size_starts_at_once() {
    fn check(family: Result<impl Family<Object = PlanarMap>, Error>) {
        let family = family.unwrap();
        let first: BTreeSet<PlanarMap> = family.iter().take(200).collect();
        assert_eq!(first.iter().filter(|map| family.contains(map)).count(), 200);
    }
    check(EulerianMaps::with_edges(100));
    check(EulerianMaps::with_degrees([(2, 20), (4, 20), (10, 10)]));
    check(BicubicMaps::with_vertices(100));
    check(BridgelessCubicMaps::with_vertices(100));
    check(NonseparableMaps::with_edges(100));
    check(Polyhedra::with_edges(100));
    check(SimpleMaps::with_edges(100));
    check(SimpleQuadrangulations::with_faces(100));
    check(CubicMaps::with_vertices(100));
    check(MapsWithDegrees::new([(1, 30), (3, 20), (4, 20), (7, 10)]));
    check(BipartiteQuarticMaps::with_vertices(100));
    check(BicubicPolyhedra::with_vertices(60));
    check(FourConnectedTriangulations::with_vertices(100));
    check(TriangulatedDiscs::with_vertices_and_boundary(100, 30));
    check(TriangulatedDiscs::with_vertices_and_boundary(100, 3));
}
