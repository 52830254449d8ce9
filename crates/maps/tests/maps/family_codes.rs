//! The codes of the restricted families and their duals.

use bijecta_maps::*;

use crate::codec::{assert_round_trip, bits};
use crate::map::renumbered;
use crate::{assert_planar, parse};

/// A family by its sampler, which knows nothing of codes.
struct Members {
    codecs: [Codec; 2],
    /// The number of members of some size, and one of them, unless there is none.
    count_and_draw: fn(usize) -> Option<(BigUint, PlanarMap)>,
}

fn count_and_draw(
    family: Result<impl Family<Object = PlanarMap>, Error>,
) -> Option<(BigUint, PlanarMap)> {
    let family = family.ok()?;
    Some((family.count(), family.sample(&mut Stream::new(1, 0))))
}

/// Each family with its codec and that of its duals.
fn families() -> [Members; 12] {
    use Codec::*;
    let members = |codecs, count_and_draw| Members { codecs, count_and_draw };
    [
        members([Polyhedron; 2], |n| count_and_draw(Polyhedra::with_edges(n))),
        members([Nonseparable; 2], |n| count_and_draw(NonseparableMaps::with_edges(n))),
        members([Eulerian, Bipartite], |n| count_and_draw(EulerianMaps::with_edges(n))),
        members([Simple, DualSimple], |n| count_and_draw(SimpleMaps::with_edges(n))),
        members([Cubic, GeneralTriangulation], |n| count_and_draw(CubicMaps::with_vertices(2 * n))),
        members([Triangulation, ThreeConnectedCubic], |n| {
            count_and_draw(Triangulations::with_vertices(n))
        }),
        members([BridgelessCubic, LooplessTriangulation], |n| {
            count_and_draw(BridgelessCubicMaps::with_vertices(2 * n))
        }),
        members([Bicubic, EulerianTriangulation], |n| {
            count_and_draw(BicubicMaps::with_vertices(2 * n))
        }),
        members([FourConnectedTriangulation, DualFourConnectedTriangulation], |n| {
            count_and_draw(FourConnectedTriangulations::with_vertices(n))
        }),
        members([BipartiteQuartic, EulerianQuadrangulation], |n| {
            count_and_draw(BipartiteQuarticMaps::with_vertices(2 * n))
        }),
        members([SimpleQuadrangulation, DualSimpleQuadrangulation], |n| {
            count_and_draw(SimpleQuadrangulations::with_faces(n))
        }),
        members([IrreducibleQuadrangulation, DualIrreducibleQuadrangulation], |n| {
            let (count, map) = count_and_draw(Polyhedra::with_edges(n))?;
            Some((count, map.radial_map().unwrap()))
        }),
    ]
}

fn log2(count: &BigUint) -> f64 {
    let dropped = count.bits().saturating_sub(64);
    (u64::try_from(count >> dropped).unwrap() as f64).log2() + dropped as f64
}

/// Asserts that `map` comes back from each codec that accepts it, and that the shortest is chosen.
#[track_caller]
fn assert_shortest_is_chosen(map: &PlanarMap) {
    let accepting = Codec::ALL.iter().copied().filter(|codec| codec.accepts(map));
    let accepting = accepting.inspect(|&codec| assert_round_trip(codec, map));
    let shortest = accepting.min_by_key(|codec| codec.code_len(map.edge_count()).unwrap());
    assert_eq!(Some(Codec::shortest_for(map)), shortest, "{map}");
}

#[test]
fn samples_come_back_and_the_bounds_are_their_counts() {
    for Members { codecs, count_and_draw } in families() {
        for size in (0..=32).chain([63, 64, 65, 1500]) {
            let Some((count, map)) = count_and_draw(size) else { continue };
            for (codec, map) in codecs.into_iter().zip([renumbered(&map, 1), map.dual()]) {
                assert_round_trip(codec, &map);
                let error = codec.least_bits(map.edge_count()) - log2(&count);
                assert!(error.abs() < 1e-9, "{codec:?} at {size}: {error}");
                if (1..12).contains(&size) {
                    assert_shortest_is_chosen(&map);
                } else if size > 1000 {
                    assert_eq!(Codec::shortest_for(&map), codec);
                }
            }
        }
    }
}

#[test]
fn large_codes_are_close_to_their_bounds() {
    const EDGES: usize = 200_004;
    let mut before = 0;
    for codec in Codec::ALL {
        let len = codec.code_len(EDGES).unwrap();
        let excess = len as f64 / codec.least_bits(EDGES);
        assert!((1.0..1.001).contains(&excess), "{codec:?}: {excess}");
        assert!(len + 10 > before, "{codec:?} is out of order");
        before = len;
    }
}

/// With the test of the bounds, this shows that the codes are as many as the members.
#[test]
fn each_small_member_has_exactly_one_code() {
    for &codec in Codec::ALL {
        for edges in 0..=24 {
            let Ok(len @ ..=12) = codec.code_len(edges) else { continue };
            let mut members = 0.0;
            for code in (0..1 << len).map(|block| Bits::from_blocks(vec![block], len as usize)) {
                let Ok(map) = codec.decode(edges, &code) else { continue };
                assert_planar(&map);
                assert_eq!(codec.encode(&map).unwrap().0, code, "{codec:?}");
                members += 1.0;
            }
            assert_eq!(members, codec.least_bits(edges).exp2().round(), "{codec:?}, {edges} edges");
        }
    }
}

#[test]
fn exactly_the_members_are_accepted() {
    for edges in 0..=4 {
        let maps: Vec<PlanarMap> = PlanarMaps::with_edges(edges).unwrap().iter().collect();
        for codec in Codec::ALL {
            assert!(maps.iter().all(|map| codec.accepts(map) == codec.encode(map).is_ok()));
            let accepted = maps.iter().filter(|map| codec.accepts(map)).count();
            let members = codec.code_len(edges).map_or(0.0, |_| codec.least_bits(edges).exp2());
            assert_eq!(accepted as f64, members.round(), "{codec:?}, {edges} edges");
        }
        maps.iter().filter(|_| edges > 0).for_each(assert_shortest_is_chosen);
    }
}

/// `rings` cycles of `len` vertices, one inside the other, with quadrangles between them, or else
/// triangles. Each of the first `caps` ends is closed by a vertex, and any other by a face.
fn tube(len: u32, rings: u32, has_diagonals: bool, caps: u32) -> PlanarMap {
    let at = |ring: u32, place: u32| ring * len + place % len;
    let mut faces = Vec::new();
    for (ring, place) in (1..rings).flat_map(|ring| (0..len).map(move |place| (ring, place))) {
        let [a, b] = [place, place + 1].map(|place| at(ring - 1, place));
        let [c, d] = [place + 1, place].map(|place| at(ring, place));
        faces.extend(if has_diagonals {
            vec![vec![a, b, c], vec![a, c, d]]
        } else {
            vec![vec![a, b, c, d]]
        });
    }
    let ends: [Vec<u32>; 2] =
        [(0..len).rev().collect(), (0..len).map(|place| at(rings - 1, place)).collect()];
    for (end, ring) in (0..).zip(ends) {
        if end < caps {
            let sides = ring.iter().zip(ring.iter().cycle().skip(1));
            faces.extend(sides.map(|(&a, &b)| vec![a, b, rings * len + end]));
        } else {
            faces.push(ring);
        }
    }
    PlanarMap::from_faces(&faces).unwrap().0
}

/// Cycles, wheels, bipyramids, prisms, antiprisms, nests of triangles and squares, paths and stars.
#[test]
fn extreme_shapes_come_back_from_many_roots() {
    let mut maps = Vec::new();
    for (len, rings) in [(40, 1), (20, 2), (3, 12), (4, 10)] {
        for (has_diagonals, caps) in [(false, 0), (false, 1), (false, 2), (true, 0), (true, 2)] {
            maps.push(tube(len, rings, has_diagonals, caps));
        }
    }
    let path = (0..80).map(|dart| if dart % 79 == 0 { dart } else { ((dart - 1) ^ 1) + 1 });
    let star = (0..80).map(|dart| if dart % 2 == 0 { (dart + 2) % 80 } else { dart });
    maps.extend([path.collect(), star.collect()].map(|next| PlanarMap::from_next(next).unwrap()));
    for map in maps {
        for map in [map.dual(), map.radial_map().unwrap(), map] {
            for root in (0..map.dart_count()).step_by(map.dart_count() / 4 + 1) {
                assert_shortest_is_chosen(&map.clone().rerooted(root));
            }
        }
    }
}

#[test]
fn an_altered_code_is_refused_or_is_the_code_of_another_map() {
    for Members { codecs: [codec, _], count_and_draw } in families() {
        let (_, map) = count_and_draw(45).unwrap();
        let (code, _) = codec.encode(&map).unwrap();
        for bit in 0..code.len() {
            let mut altered = code.clone();
            altered.flip(bit);
            if let Ok(other) = codec.decode(map.edge_count(), &altered) {
                assert_eq!(codec.encode(&other).unwrap().0, altered);
            }
        }
    }
}

#[test]
fn refusals_name_their_cause() {
    let refusal = |codec: Codec, map| codec.encode(&parse(map)).unwrap_err().to_string();
    assert_eq!(refusal(Codec::Cubic, ""), "no cubic map has 0 edges");
    assert_eq!(refusal(Codec::Bipartite, "1 0"), "in the dual, a vertex has the odd degree 1");
    assert_eq!(
        refusal(Codec::SimpleQuadrangulation, "2 3 0 1"),
        "the degree of a face is 2, not 4"
    );

    let refusal =
        |codec: Codec, edges, code| codec.decode(edges, &bits(code)).unwrap_err().to_string();
    assert_eq!(refusal(Codec::Polyhedron, 7, ""), "no polyhedron has 7 edges");
    assert_eq!(refusal(Codec::Eulerian, 2, "1010 1"), "the tree is unbalanced");
    assert!(refusal(Codec::Eulerian, 2, "0110 1").starts_with("the code does not describe a tree"));
    for &codec in Codec::ALL {
        assert!(refusal(codec, usize::MAX, "").contains("beyond the limit"));
        assert!(refusal(codec, MAX_EDGES / 24 * 12, "").contains("number of bits"));
    }
}
