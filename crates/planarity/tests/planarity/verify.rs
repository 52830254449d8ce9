//! Checks an answer of the planarity test against the definitions. The fuzz target and
//! `cargo xtask planarity` share this file.

use std::collections::BTreeSet;

use super::planarity::{Embedding, Error, Kind, Kuratowski, PlanarMap, embed, is_planar};

/// Whether the graph is planar. Panics unless the embedding, proof or number of components holds.
pub fn verified(vertices: usize, edges: &[(usize, usize)]) -> bool {
    let planar = match embed(vertices, edges.iter().copied()) {
        Ok(embedding) => {
            assert_embeds(&embedding, vertices, edges);
            true
        }
        Err(Error::NotPlanar(proof)) => {
            assert_proves(&proof, edges);
            false
        }
        Err(Error::Disconnected { components, .. }) => {
            // Edges between components change nothing, and let the embedding be checked.
            let tops = component_tops(vertices, edges);
            assert!(components > 1 && components == tops.len(), "{components} components");
            let joined = edges.iter().copied().chain(tops.windows(2).map(|w| (w[0], w[1])));
            assert!(verified(vertices, &Vec::from_iter(joined)));
            true
        }
        Err(other) => panic!("{other}"),
    };
    assert_eq!(is_planar(edges.iter().copied()), planar);
    planar
}

fn assert_embeds(embedding: &Embedding, vertices: usize, edges: &[(usize, usize)]) {
    let (map, names) = (embedding.map(), embedding.vertices());
    PlanarMap::from_next(map.rotation().to_vec()).expect("the rotation is connected and planar");
    assert_eq!((map.vertex_count(), names.len()), (vertices, vertices));
    assert_eq!(vertices + map.face_count(), edges.len() + 2, "Euler's formula");
    assert!(map.edges().map(|(from, to)| (names[from], names[to])).eq(edges.iter().copied()));
    assert!(embedding.edges().iter().copied().eq(0..edges.len()));
}

fn assert_proves(proof: &Kuratowski, edges: &[(usize, usize)]) {
    let branches = proof.branch_vertices();
    let (count, pairs): (usize, Vec<_>) = match proof.kind() {
        Kind::K5 => (5, (0..5).flat_map(|a| (a + 1..5).map(move |b| (a, b))).collect()),
        Kind::K33 => (6, (0..3).flat_map(|a| (3..6).map(move |b| (a, b))).collect()),
    };
    let mut seen = BTreeSet::from_iter(branches);
    assert_eq!((branches.len(), seen.len(), proof.paths().len()), (count, count, pairs.len()));
    for (path, (a, b)) in proof.paths().zip(pairs) {
        let [first, inner @ .., last] = path else { panic!("a path has no edge") };
        assert_eq!((*first, *last), (branches[a], branches[b]));
        assert!(inner.iter().all(|vertex| seen.insert(vertex)), "the paths meet");
    }
    let steps = proof.paths().flat_map(|path| path.windows(2)).map(|step| [&step[0], &step[1]]);
    assert!(proof.edges().map(|(_, ends)| ends).eq(steps));
    for (&edge, [&a, &b]) in proof.edges() {
        assert!(edges[edge] == (a, b) || edges[edge] == (b, a), "edge {edge} is not {a}–{b}");
    }
}

/// One vertex of each component, by union and find.
fn component_tops(vertices: usize, edges: &[(usize, usize)]) -> Vec<usize> {
    let mut parents = Vec::from_iter(0..vertices);
    for &(a, b) in edges {
        let [a, b] = [a, b].map(|mut vertex| {
            while parents[vertex] != vertex {
                parents[vertex] = parents[parents[vertex]];
                vertex = parents[vertex];
            }
            vertex
        });
        parents[a] = b;
    }
    (0..vertices).filter(|&vertex| parents[vertex] == vertex).collect()
}
