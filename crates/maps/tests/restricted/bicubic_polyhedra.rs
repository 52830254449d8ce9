//! Bicubic polyhedra, at one size and in a window.

use std::collections::BTreeSet;

use bijecta_core::testing::{assert_equally_likely, assert_mean, assert_uniform};
use bijecta_maps::{
    BicubicMaps, BicubicPolyhedra, BicubicPolyhedronWindow, Distribution, Family, PlanarMap, Stream,
};

use crate::brute_force::{assert_defined_by, is_three_connected};
use crate::{assert_valid, quotient};

fn polyhedra(vertices: usize) -> BicubicPolyhedra {
    BicubicPolyhedra::with_vertices(vertices).unwrap()
}

#[test]
fn they_meet_their_definition() {
    for vertices in [8, 12, 14] {
        let candidates = Vec::from_iter(BicubicMaps::with_vertices(vertices).unwrap().iter());
        assert_defined_by(&polyhedra(vertices), &candidates, is_three_connected);
    }
}

#[test]
fn the_two_moves_reach_as_many_as_the_series_counts() {
    for vertices in (16..=24).step_by(2) {
        let family = polyhedra(vertices);
        let listed: Vec<PlanarMap> = family.iter().collect();
        assert!(listed.iter().all(|map| family.contains(map)));
        assert_eq!(family.count(), listed.len().into());
        assert_eq!(family.count(), BTreeSet::from_iter(listed).len().into());
    }
    assert_eq!(polyhedra(22).count(), 561_u32.into());
}

#[test]
fn small_sizes_are_uniform() {
    assert_uniform(&polyhedra(18));
    let window = BicubicPolyhedronWindow::with_sizes(13..=19).unwrap();
    assert_equally_likely(15, |rng| {
        (&window).sample_iter(rng).find(|map| map.vertex_count() == 16)
    });
}

#[test]
fn large_sizes_are_valid() {
    for vertices in [22, 24, 44, 46, 64, 1000] {
        assert_valid(&polyhedra(vertices));
    }
    let window = BicubicPolyhedronWindow::with_sizes(20_000..=21_000).unwrap();
    let map = window.sample(&mut Stream::new(1, 0));
    assert_eq!(window.validate(&map), Ok(()));
    assert!(window.vertices().contains(&map.vertex_count()));
    assert!(window.validate(&polyhedra(8).iter().next().unwrap()).is_err());
}

#[test]
fn a_large_size_has_its_mean_number_of_cubes() {
    // Each vertex of a polyhedron with six vertices less can become the other seven of a cube.
    let maps = polyhedra(100);
    assert_mean(100.0 * quotient(polyhedra(94).count(), maps.count()), 1000, |rng| {
        let map = maps.sample(rng);
        let is_on_square = |&dart: &u32| map.around_face(dart as usize).count() == 4;
        map.vertices().iter().filter(|darts| darts.iter().all(is_on_square)).count() as f64
    });
}
