//! The codes.

use std::collections::BTreeSet;

use bijecta_core::testing::seeded;
use bijecta_maps::{
    Bits, Codec, Distribution, Family, MAX_EDGES, PlanarMap, PlanarMaps, Quadrangulations,
    QuarticMaps, Stream, Triangulations,
};
use proptest::prelude::*;

use crate::map::renumbered;
use crate::{any_map, assert_planar, members, parse};

const CODECS: [Codec; 4] =
    [Codec::General, Codec::Quartic, Codec::Quadrangulation, Codec::Triangulation];

pub fn bits(text: &str) -> Bits {
    text.chars().filter(|&c| c != ' ').map(|c| c == '1').collect()
}

/// Asserts that `map` comes back, with its darts, vertices and faces where the encoder says.
#[track_caller]
pub fn assert_round_trip(codec: Codec, map: &PlanarMap) {
    let (code, renumbering) = codec.encode(map).unwrap();
    assert_eq!(Ok(code.len() as u64), codec.code_len(map.edge_count()));
    let decoded = codec.decode(map.edge_count(), &code).unwrap();
    let new = |dart: usize| renumbering.darts()[dart] as usize;
    assert_eq!(decoded.root(), map.root().map(new));
    for dart in 0..map.dart_count() {
        assert_eq!((decoded.next(new(dart)), new(dart) ^ 1), (new(map.next(dart)), new(dart ^ 1)));
    }
    for (numbers, before, after) in [
        (renumbering.vertices(map), map.vertices(), decoded.vertices()),
        (renumbering.faces(map), map.faces(), decoded.faces()),
    ] {
        assert_eq!(numbers.len(), after.count());
        assert!((0..map.dart_count()).all(|d| numbers[before.of(d)] as usize == after.of(new(d))));
    }
}

/// Asserts that, of all the strings of the right length, exactly one decodes to each member.
#[track_caller]
fn assert_bijection(codec: Codec, edges: usize, family: &impl Family<Object = PlanarMap>) {
    let (len, mut found) = (codec.code_len(edges).unwrap(), BTreeSet::new());
    for code in (0..1 << len).map(|block| Bits::from_blocks(vec![block], len as usize)) {
        let Ok(map) = codec.decode(edges, &code) else { continue };
        assert_planar(&map);
        assert!(family.contains(&map) && found.insert(map.canonical()));
        assert_eq!(codec.encode(&map).unwrap().0, code);
        assert_round_trip(codec, &map.canonical());
    }
    assert_eq!(family.count(), found.len().into());
    assert!((codec.least_bits(edges) - (found.len() as f64).log2()).abs() < 1e-9);
}

#[test]
fn each_small_map_has_exactly_one_code() {
    assert_bijection(Codec::General, 0, &PlanarMaps::with_edges(0).unwrap());
    for n in 1..=4 {
        assert_bijection(Codec::General, n, &PlanarMaps::with_edges(n).unwrap());
        assert_bijection(Codec::Quartic, 2 * n, &QuarticMaps::with_vertices(n).unwrap());
        assert_bijection(Codec::Quadrangulation, 2 * n, &Quadrangulations::with_faces(n).unwrap());
    }
    for n in 3..=8 {
        let family = Triangulations::with_vertices(n).unwrap();
        assert_bijection(Codec::Triangulation, 3 * n - 6, &family);
    }
}

/// Stored files depend on these: the codes and the decoded numbering may never change.
#[test]
fn codes_decode_to_fixed_darts() {
    let examples = [
        (Codec::Quartic, "111000 11010", 0, "5 10 3 0 6 2 9 1 7 11 8 4"),
        (Codec::Quadrangulation, "110100 01000", 10, "10 2 1 9 8 3 5 7 11 6 0 4"),
        (
            Codec::General,
            "11110010011101111111100010001001111101001000101010000010010100 \
             0011001100000101101011000011110110001110100110 1100",
            9,
            "9 1 0 5 7 34 6 2 4 8 3 13 14 57 12 25 15 17 16 19 18 50 20 35 22 27 29 33 26 31 30 \
             28 32 24 10 54 21 37 36 41 44 43 40 49 42 47 45 46 48 38 39 53 23 56 52 55 51 58 11 \
             61 59 60",
        ),
        (
            Codec::Triangulation,
            "00011111000011110010100101101011 0111",
            0,
            "2 70 67 4 6 1 8 32 3 10 12 7 65 14 16 11 18 30 13 20 22 17 63 24 26 21 44 28 40 25 \
             36 15 34 5 31 71 38 35 29 68 42 39 27 66 46 43 23 48 50 45 61 52 54 49 56 64 51 58 \
             60 55 57 62 47 59 19 53 9 41 0 37 33 69",
        ),
    ];
    for (codec, code, root, next) in examples {
        let map = parse(next).rerooted(root);
        let decoded = codec.decode(map.edge_count(), &bits(code)).unwrap();
        assert_eq!((decoded.rotation(), decoded.root()), (map.rotation(), Some(root)));
        assert_eq!(codec.encode(&map).unwrap().0, bits(code));
    }
    for (map, code) in [("1 0", "10 00"), ("0 2 1 3", "1010 0010"), ("2 3 0 1", "1100 0100")] {
        assert_eq!(Codec::General.encode(&parse(map)).unwrap().0, bits(code));
    }
}

#[test]
fn large_maps_come_back() {
    let rng = &mut Stream::new(1, 0);
    assert_round_trip(Codec::General, &PlanarMaps::with_edges(20_000).unwrap().sample(rng));
    assert_round_trip(
        Codec::Triangulation,
        &Triangulations::with_vertices(20_000).unwrap().sample(rng),
    );
}

/// Bipyramids have two vertices of huge degree, and stacked triangulations a long path. Their
/// words are far from random, which strains the carries of the arithmetic code.
#[test]
fn extreme_triangulations_come_back_from_many_roots() {
    let n = 500;
    let bipyramid = (0..n).flat_map(|i| [[i, (i + 1) % n, n], [(i + 1) % n, i, n + 1]]);
    let fan = (2..n).flat_map(|i| [[0, i + 1, i], [1, i, i + 1]]).chain([[0, 2, 1], [0, 1, n]]);
    for faces in [bipyramid.collect::<Vec<_>>(), fan.collect()] {
        let (map, _) = PlanarMap::from_faces(&faces).unwrap();
        for root in (0..12).chain((12..map.dart_count()).step_by(401)) {
            assert_round_trip(Codec::Triangulation, &map.clone().rerooted(root));
            assert_round_trip(Codec::General, &map.clone().rerooted(root));
        }
    }
}

#[test]
fn a_million_edges_are_close_to_the_bound() {
    let per = |codec: Codec, edges, unit: f64| codec.code_len(edges).unwrap() as f64 / unit;
    assert!(per(Codec::General, 1_000_000, 1e6) < 3.587);
    assert!(per(Codec::Triangulation, 2_999_994, 1e6) < 3.2452);
    for codec in CODECS {
        let excess = per(codec, 999_996, codec.least_bits(999_996));
        assert!((1.0..1.0004).contains(&excess), "{codec:?}: {excess}");
    }
}

#[test]
fn the_map_without_edges_takes_the_general_code() {
    assert_eq!(Codec::shortest_for(&PlanarMap::default()), Codec::General);
}

#[test]
fn wrong_maps_and_wrong_codes_are_refused_for_their_cause() {
    let refusal = |codec: Codec, map| codec.encode(&parse(map)).unwrap_err().to_string();
    assert_eq!(refusal(Codec::Quartic, ""), "the degree of a vertex is 0, not 4");
    assert_eq!(refusal(Codec::Quadrangulation, "0 1"), "the degree of a face is 2, not 4");
    assert_eq!(refusal(Codec::Triangulation, "2 4 1 3 0 5"), "the map has a loop or a double edge");

    let refusal =
        |codec: Codec, edges, code| codec.decode(edges, &bits(code)).unwrap_err().to_string();
    assert_eq!(refusal(Codec::General, 1, "10 01"), "the blossoming tree is unbalanced");
    assert!(refusal(Codec::General, 1, "01 00").starts_with("the code does not describe a tree"));
    assert_eq!(refusal(Codec::General, 1, "10 11"), "the buds at bit 2 of the code are invalid");
    assert_eq!(refusal(Codec::General, 1, "100"), "the number of bits in the code is 3, not 4");
    assert_eq!(refusal(Codec::Quartic, 3, ""), "no quartic map has 3 edges");
    assert_eq!(refusal(Codec::Triangulation, 0, ""), "no triangulation has 0 edges");
    for codec in CODECS {
        assert!(refusal(codec, usize::MAX, "").contains("beyond the limit"));
        assert!(refusal(codec, MAX_EDGES / 6 * 6, "").contains("number of bits"));
    }
}

proptest! {
    #![proptest_config(seeded!(128))]

    #[test]
    fn any_map_comes_back(map in any_map(), seed: u64) {
        assert_round_trip(Codec::General, &renumbered(&map, seed));
        assert_round_trip(Codec::shortest_for(&map), &map);
    }

    #[test]
    fn quartic_maps_and_their_duals_come_back(
        map in members(1..120, QuarticMaps::with_vertices),
        seed: u64,
    ) {
        assert_round_trip(Codec::Quartic, &renumbered(&map, seed));
        assert_round_trip(Codec::Quadrangulation, &renumbered(&map.dual(), seed));
    }

    #[test]
    fn triangulations_come_back(map in members(3..200, Triangulations::with_vertices), seed: u64) {
        assert_round_trip(Codec::Triangulation, &renumbered(&map, seed));
    }

    #[test]
    fn an_altered_code_is_refused_or_is_the_code_of_another_map(
        general in members(1..40, PlanarMaps::with_edges),
        triangulation in members(4..40, Triangulations::with_vertices),
    ) {
        for (codec, map) in [(Codec::General, general), (Codec::Triangulation, triangulation)] {
            let (code, _) = codec.encode(&map)?;
            for bit in 0..code.len() {
                let mut altered = code.clone();
                altered.flip(bit);
                if let Ok(other) = codec.decode(map.edge_count(), &altered) {
                    prop_assert_eq!(codec.encode(&other)?.0, altered);
                }
            }
        }
    }
}
