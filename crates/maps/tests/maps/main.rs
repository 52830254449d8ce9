//! Each family against its definition, and each bijection and code against its inverse.

mod blossoming;
mod brute_force;
mod codec;
mod families;
mod family_codes;
mod map;
mod measures;
mod openings;
mod reuse;
mod words;

use bijecta_maps::{Distribution, PlanarMap, PlanarMaps, Stream};
use proptest::prelude::*;

/// Sizes whose words end on both sides of a block, and one of many blocks.
const SIZES: [usize; 7] = [16, 31, 32, 33, 64, 65, 1500];

/// Members of the families of these sizes.
fn members<T: std::fmt::Debug, F: Distribution<T>>(
    sizes: std::ops::Range<usize>,
    family: fn(usize) -> Result<F, bijecta_maps::Error>,
) -> impl Strategy<Value = T> {
    let draw = move |(size, seed)| family(size).unwrap().sample(&mut Stream::new(seed, 0));
    (sizes, any::<u64>()).prop_map(draw)
}

fn any_map() -> impl Strategy<Value = PlanarMap> {
    members(0..120, PlanarMaps::with_edges)
}

fn parse(text: &str) -> PlanarMap {
    text.parse().unwrap()
}

/// Asserts that the rotation of `map` is connected and planar, which samplers take for granted.
#[track_caller]
fn assert_planar(map: &PlanarMap) {
    assert_eq!(PlanarMap::from_next(map.rotation().to_vec()).err(), None);
}
