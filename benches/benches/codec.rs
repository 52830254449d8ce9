//! Choosing a codec, encoding and decoding, beside one breadth-first traversal of the same map.
//!
//! The traversal is the function called `bijecta`, so each ratio is a number of traversals.

use bijecta::maps::{
    BicubicMaps, BipartiteQuarticMaps, BridgelessCubicMaps, Codec, CubicMaps, EulerianMaps,
    FourConnectedTriangulations, NonseparableMaps, PlanarMap, PlanarMaps, Polyhedra,
    Quadrangulations, QuarticMaps, SimpleMaps, SimpleQuadrangulations, Triangulations,
};
use bijecta::pages;
use bijecta::prelude::*;
use bijecta_benches::time;
use criterion::Criterion;

/// The darts, vertex by vertex in breadth-first order. It numbers no vertices and keeps no
/// distances, which makes it quicker than [`PlanarMap::distances`].
fn breadth_first(map: &PlanarMap) -> Vec<u32> {
    let mut seen = pages::filled(false, map.dart_count());
    let mut queue = pages::with_capacity(map.dart_count());
    let mut reach = |first: usize, queue: &mut Vec<u32>| {
        if !seen[first] {
            for dart in map.around_vertex(first) {
                seen[dart] = true;
                queue.push(dart as u32);
            }
        }
    };
    reach(map.root().unwrap(), &mut queue);
    for turn in 0..map.dart_count() {
        reach(queue[turn] as usize ^ 1, &mut queue);
    }
    queue
}

fn draw(family: Result<impl Distribution<PlanarMap>, bijecta::Error>) -> PlanarMap {
    family.unwrap().sample(&mut Stream::new(1, 0))
}

fn time_codec(c: &mut Criterion, group: &str, map: &PlanarMap) {
    let codec = Codec::shortest_for(map);
    let (edges, (code, _)) = (map.edge_count(), codec.encode(map).unwrap());
    time(c, [group, "bijecta"], edges, |_| breadth_first(map));
    time(c, [group, "recognise"], edges, |_| Codec::shortest_for(map));
    time(c, [group, "encode"], edges, |_| codec.encode(map));
    time(c, [group, "decode"], edges, |_| codec.decode(edges, &code));
}

fn codecs(c: &mut Criterion) {
    for edges in [1_000_000, 10_000_000] {
        time_codec(c, "general-code", &draw(PlanarMaps::with_edges(edges)));
        time_codec(c, "quartic-code", &draw(QuarticMaps::with_vertices(edges / 2)));
        time_codec(c, "quadrangulation-code", &draw(Quadrangulations::with_faces(edges / 2)));
        time_codec(c, "triangulation-code", &draw(Triangulations::with_vertices(edges / 3 + 2)));
    }
}

/// Each family, and its duals where they have another codec.
fn family_codecs(c: &mut Criterion) {
    const EDGES: usize = 1_000_000;
    const THIRD: usize = EDGES / 3;
    time_codec(c, "polyhedron-code", &draw(Polyhedra::with_edges(EDGES)));
    time_codec(c, "nonseparable-code", &draw(NonseparableMaps::with_edges(EDGES)));
    time_codec(c, "dual-triangulation-code", &draw(Triangulations::with_vertices(THIRD)).dual());
    let mut both = |family: &str, map: PlanarMap| {
        time_codec(c, &format!("{family}-code"), &map);
        time_codec(c, &format!("dual-{family}-code"), &map.dual());
    };
    both("eulerian", draw(EulerianMaps::with_edges(EDGES)));
    both("simple", draw(SimpleMaps::with_edges(EDGES)));
    both("cubic", draw(CubicMaps::with_vertices(2 * THIRD)));
    both("bridgeless-cubic", draw(BridgelessCubicMaps::with_vertices(2 * THIRD)));
    both("bicubic", draw(BicubicMaps::with_vertices(2 * THIRD)));
    both("four-connected", draw(FourConnectedTriangulations::with_vertices(THIRD)));
    both("bipartite-quartic", draw(BipartiteQuarticMaps::with_vertices(EDGES / 2)));
    both("simple-quadrangulation", draw(SimpleQuadrangulations::with_faces(EDGES / 2)));
    both(
        "irreducible-quadrangulation",
        draw(Polyhedra::with_edges(EDGES / 2)).radial_map().unwrap(),
    );
}

fn main() {
    bijecta_benches::main(&[codecs, family_codecs]);
}
