//! Every embedding and every proof is verified, so each answer is known to be right.

mod verify;

use bijecta_core::{Distribution, Family, Stream, random};
use bijecta_maps::{PlanarMap, PlanarMaps, Triangulations};
use bijecta_planarity::{self as planarity, Error, Kind, Kuratowski, embed, is_planar};
use verify::verified;

type Edges = Vec<(usize, usize)>;

fn complete(vertices: usize) -> Edges {
    (0..vertices).flat_map(|b| (0..b).map(move |a| (a, b))).collect()
}

/// The same graph with other numbers, and with its edges in another order and direction.
fn shuffled(rng: &mut Stream, vertices: usize, mut edges: Edges) -> Edges {
    let mut names = Vec::from_iter(0..vertices);
    random::shuffle(rng, &mut names);
    random::shuffle(rng, &mut edges);
    let renamed = edges.into_iter().map(|(a, b)| (names[a], names[b]));
    renamed.map(|(a, b)| if random::coin(rng) { (a, b) } else { (b, a) }).collect()
}

fn triangulation(rng: &mut Stream, vertices: usize) -> Edges {
    Triangulations::with_vertices(vertices).unwrap().sample(rng).edges().collect()
}

fn proof_of(vertices: usize, edges: &[(usize, usize)]) -> Kuratowski {
    match embed(vertices, edges.iter().copied()) {
        Err(Error::NotPlanar(proof)) => proof,
        other => panic!("{other:?}"),
    }
}

#[test]
fn labelled_planar_graphs_have_their_known_counts() {
    // OEIS A066537.
    for (vertices, expected) in (1..).zip([1, 2, 8, 64, 1023, 32071]) {
        let pairs = complete(vertices);
        let graph =
            |set: u32| (0..pairs.len()).filter(move |i| set >> i & 1 == 1).map(|i| pairs[i]);
        let sets = 0..1 << pairs.len();
        let planar = sets.filter(|&set| verified(vertices, &Edges::from_iter(graph(set))));
        assert_eq!(planar.count(), expected);
    }
}

#[test]
fn the_graph_of_every_map_is_planar() {
    let rng = &mut Stream::new(1, 0);
    let mut maps: Vec<PlanarMap> = PlanarMaps::with_edges(4).unwrap().iter().collect();
    maps.extend((0..300).map(|edges| PlanarMaps::with_edges(edges).unwrap().sample(rng)));
    for map in maps {
        let vertices = map.vertex_count();
        assert!(verified(vertices, &shuffled(rng, vertices, map.edges().collect())), "{map}");
    }
}

#[test]
fn nearly_planar_multigraphs_get_an_embedding_or_a_proof() {
    let (rng, mut planar) = (&mut Stream::new(2, 0), 0);
    for _ in 0..2000 {
        let vertices = 6 + random::index(rng, 30);
        let (mut edges, dropped) = (triangulation(rng, vertices), random::index(rng, 6));
        edges.retain(|_| random::index(rng, 10) >= dropped);
        edges.extend(
            (0..=random::index(rng, 3))
                .map(|_| (random::index(rng, vertices), random::index(rng, vertices))),
        );
        planar += usize::from(verified(vertices, &shuffled(rng, vertices, edges)));
    }
    assert!((200..1800).contains(&planar), "{planar} are planar");
}

#[test]
fn a_three_connected_graph_gets_its_map_or_the_mirror_image() {
    let map = Triangulations::with_vertices(20_000).unwrap().sample(&mut Stream::new(3, 0));
    let map = map.canonical();
    let found = embed(20_000, map.edges()).unwrap().into_map();
    assert!(found == map || found == map.mirror());
}

#[test]
fn deep_and_wide_graphs_need_no_stack() {
    const VERTICES: usize = 50_000;
    let path = (1..VERTICES).map(|v| (v - 1, v));
    let fan = path.clone().chain((2..VERTICES).map(|v| (0, v)));
    let two_hubs = (2..VERTICES).flat_map(|v| [(0, v), (v, 1)]);
    for edges in [Edges::from_iter(path), fan.collect(), two_hubs.collect()] {
        assert!(verified(VERTICES, &edges));
    }
}

#[test]
fn a_long_proof_is_whole_and_prints_short() {
    const INNER: usize = 5000;
    let (mut edges, mut vertices) = (Edges::new(), 5);
    for (a, b) in complete(5) {
        let path: Vec<_> = [a].into_iter().chain(vertices..vertices + INNER).chain([b]).collect();
        edges.extend(path.windows(2).map(|step| (step[0], step[1])));
        vertices += INNER;
    }
    assert!(!verified(vertices, &edges));
    let proof = proof_of(vertices, &edges);
    assert_eq!((proof.kind(), proof.edges().count()), (Kind::K5, edges.len()));
    let (short, whole) = (proof.to_string(), format!("{proof:#}"));
    assert!(short.len() < 600 && short.contains("paths 0–5–…–5004–1 (5001 edges), "), "{short}");
    assert_eq!(whole.matches('–').count(), edges.len());
}

#[test]
fn vertices_without_edges_count_as_components_and_take_no_memory() {
    let components = |vertices, edges: &[_]| match embed(vertices, edges.iter().copied()) {
        Err(Error::Disconnected { components, .. }) => components,
        other => panic!("{other:?}"),
    };
    assert_eq!(components(100_000_000, &[]), 100_000_000);
    assert_eq!(components(100_000_000, &[(7, 99_999_999), (3, 4)]), 99_999_998);
    let far = Edges::from_iter(complete(5).into_iter().map(|(a, b)| (a << 20, b << 20)));
    assert!(!is_planar(far.iter().copied()));
    assert!(proof_of(100_000_000, &far).branch_vertices().contains(&(4 << 20)));
}

#[test]
fn what_is_no_graph_is_refused() {
    let message = |vertices, edge| embed(vertices, [edge]).unwrap_err().to_string();
    assert_eq!(message(3, (1, 3)), "edge 0 is 1–3, but the vertices are 0 to 2");
    assert!(message(0, (0, 0)).contains("no vertex"));
    for refusal in [embed(usize::MAX, [(0, 0)]), embed(1, std::iter::repeat((0, 0)))] {
        let Err(refusal @ Error::TooLarge(_)) = refusal else { panic!("{refusal:?}") };
        assert!(matches!(refusal.into(), bijecta_core::Error::TooLarge { .. }));
    }
}

#[cfg(feature = "petgraph")]
#[test]
fn petgraph_graphs_keep_their_identifiers() {
    use petgraph::prelude::*;
    use planarity::petgraph::{embed, is_planar};

    let k6 = || complete(6).into_iter().map(|(a, b)| (a as u32, b as u32));
    assert!(!is_planar(&DiGraph::<(), ()>::from_edges(k6())));
    assert!(!is_planar(&UnGraphMap::<u32, ()>::from_edges(k6())));

    let mut graph = StableUnGraph::<(), ()>::from_edges(k6());
    graph.remove_node(NodeIndex::new(1));
    let Err(Error::NotPlanar(proof)) = embed(&graph) else { panic!("K5 is embedded") };
    assert_eq!(proof.branch_vertices(), [0, 2, 3, 4, 5].map(NodeIndex::new));
    for (&edge, [&a, &b]) in proof.edges() {
        assert_eq!(graph.find_edge(a, b), Some(edge));
    }

    graph.remove_node(NodeIndex::new(3));
    let embedding = embed(&graph).unwrap();
    let nodes = embedding.vertices();
    assert_eq!(embedding.map().face_count(), 4);
    for ((a, b), &edge) in embedding.map().edges().zip(embedding.edges()) {
        assert_eq!(graph.edge_endpoints(edge), Some((nodes[a], nodes[b])));
    }

    graph.add_node(());
    assert!(is_planar(&graph));
    assert!(matches!(embed(&graph), Err(Error::Disconnected { components: 2, .. })));
}
