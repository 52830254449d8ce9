//! The planarity test, on graphs whose vertices and edges are shuffled. Sizes are vertices.

use bijecta::planarity::{embed, is_planar};
use bijecta::prelude::*;
use bijecta::random;
use bijecta_benches::time;
use criterion::Criterion;

fn time_graph(c: &mut Criterion, group: &str, vertices: usize, mut edges: Vec<(usize, usize)>) {
    let (rng, mut names) = (&mut Stream::new(2, 0), Vec::from_iter(0..vertices));
    random::shuffle(rng, &mut names);
    random::shuffle(rng, &mut edges);
    for edge in &mut edges {
        *edge = (names[edge.0], names[edge.1]);
    }
    time(c, [group, "bijecta"], vertices, |_| embed(vertices, edges.iter().copied()));
    time(c, [group, "is-planar"], vertices, |_| is_planar(edges.iter().copied()));
}

fn graphs(c: &mut Criterion) {
    for n in [100_000, 1_000_000] {
        let map = Triangulations::with_vertices(n).unwrap().sample(&mut Stream::new(1, 0));
        time_graph(c, "triangulation-graph", n, map.edges().collect());
        // Each Kuratowski subgraph of a Möbius ladder goes all the way round it.
        let (rim, rungs) = ((0..n).map(|v| (v, (v + 1) % n)), (0..n / 2).map(|v| (v, v + n / 2)));
        time_graph(c, "moebius-ladder", n, rim.chain(rungs).collect());
    }
}

fn main() {
    bijecta_benches::main(&[graphs]);
}
