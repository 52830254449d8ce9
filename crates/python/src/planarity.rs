//! Plain graphs: their embeddings, and the proofs that they have none.

use bijecta::planarity::{self, Embedding};
use pyo3::prelude::*;

use crate::array::Buffer;
use crate::call;
use crate::error::{Proof, proof_parts};
use crate::files::{held, indices, maps, numbers};
use crate::object::Object;

#[derive(IntoPyObject)]
pub enum Answer {
    /// The map, and the graph's number for each of its vertices.
    Planar(Object, Buffer),
    /// Python words the message, since it alone knows the names of the vertices.
    NotPlanar(Proof<usize>),
}

/// Embeds the graph on so many `vertices` whose edges have these `ends`, of 32 bits each.
#[pyfunction]
pub fn embed_graph(py: Python<'_>, vertices: usize, ends: &[u8]) -> PyResult<Answer> {
    let ends = numbers(ends, u32::from_ne_bytes);
    let outcome = call::long(py, &None, move || {
        let edges = ends.as_chunks().0.iter().map(|&[from, to]| (from as usize, to as usize));
        match planarity::embed(vertices, edges) {
            Ok(embedding) => {
                let names = canonical_names(&embedding, &ends);
                Ok(Ok((held(&maps(), embedding.into_map()), names)))
            }
            Err(planarity::Error::NotPlanar(proof)) => Ok(Err(proof_parts(&proof))),
            Err(other) => Err(bijecta::Error::from(other).into()),
        }
    })?;
    Ok(outcome.map_or_else(Answer::NotPlanar, |(map, names)| Answer::Planar(map, indices(names))))
}

/// The graph's vertices in the order of those of the canonical form, which is what Python shows.
fn canonical_names(embedding: &Embedding, ends: &[u32]) -> Vec<u32> {
    if ends.is_empty() {
        return vec![0];
    }
    let mut origins = vec![0; ends.len()];
    for (&origin, dart) in ends.iter().zip(embedding.map().canonical_numbers()) {
        origins[dart as usize] = origin;
    }
    let mut is_seen = vec![false; embedding.vertices().len()];
    origins.retain(|&origin| !std::mem::replace(&mut is_seen[origin as usize], true));
    origins
}
