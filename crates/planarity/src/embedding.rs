//! The test and the embedding, for lists of edges.

use bijecta_core::{Invalid, memory, pages};
use bijecta_maps::{MAX_EDGES, PlanarMap};

use crate::addition::Addition;
use crate::error::Error;
use crate::forest::Forest;
use crate::graph::Graph;
use crate::{obstruction, reduction};

/// An upper estimate of the memory that an embedding or a proof takes.
const BYTES_PER_VERTEX: u64 = 160;
const BYTES_PER_EDGE: u64 = 80;

/// Work that takes no more memory than this is not worth asking the system about.
const ALWAYS_FITS: u64 = 1 << 24;

/// A graph drawn on the sphere: a map, and the graph's own names `V` and `E` for its vertices and
/// its edges.
///
/// Edges keep their order and their direction. The dart `2e` of the map runs along the graph's edge
/// number `e` from its first end to its second, and the root is dart 0.
#[derive(Clone, Debug)]
pub struct Embedding<V = usize, E = usize> {
    pub(crate) map: PlanarMap,
    pub(crate) vertices: Vec<V>,
    pub(crate) edges: Vec<E>,
}

impl<V, E> Embedding<V, E> {
    /// The map. A 3-connected graph has no other embedding but its [mirror](PlanarMap::mirror)
    /// image. Other graphs may have many, and this one is not uniform among them.
    pub fn map(&self) -> &PlanarMap {
        &self.map
    }

    /// The [`map`](Self::map), without the names.
    pub fn into_map(self) -> PlanarMap {
        self.map
    }

    /// The graph's name for each of the map's [`vertices`](PlanarMap::vertices).
    pub fn vertices(&self) -> &[V] {
        &self.vertices
    }

    /// The graph's name for each of the map's [`edges`](PlanarMap::edges). For a list of edges,
    /// that is its place in the list.
    pub fn edges(&self) -> &[E] {
        &self.edges
    }
}

/// Embeds the graph with these `edges` on the vertices `0..vertices`.
///
/// Time and memory are linear in the number of edges, whether or not it is planar. The map depends
/// on the order of the edges, but not on the numbers of the vertices.
///
/// ```
/// // A triangle, with a loop at its vertex 1.
/// let embedding = bijecta_planarity::embed(3, [(2, 0), (0, 1), (1, 2), (1, 1)])?;
/// assert_eq!(embedding.vertices(), [2, 0, 1]);
/// assert!(embedding.map().vertex_degrees().eq([2, 2, 4]));
/// # Ok::<(), bijecta_planarity::Error>(())
/// ```
///
/// # Errors
///
/// [`Error::NotPlanar`] with a proof, or else [`Error::Disconnected`]. [`Error::Invalid`] if there
/// is no vertex, or an end is not below `vertices`. [`Error::TooLarge`] if there are more than
/// [`MAX_EDGES`] edges or more vertices than those could connect, or the free memory is too little.
pub fn embed(
    vertices: usize,
    edges: impl IntoIterator<Item = (usize, usize)>,
) -> Result<Embedding, Error> {
    let graph = checked(vertices, edges.into_iter())?;
    if vertices <= graph.origins.len() + 1 {
        return embed_graph(&graph);
    }
    // Most vertices have no edge, and should take no memory.
    let (touched, names) = Graph::of_names(graph.origins.iter().map(|&end| end as usize));
    let alone = vertices - touched.vertices;
    Err(match embed_graph(&touched) {
        Ok(_) => Error::Disconnected { components: alone + usize::from(touched.vertices > 0) },
        Err(Error::Disconnected { components }) => {
            Error::Disconnected { components: alone + components }
        }
        Err(Error::NotPlanar(proof)) => Error::NotPlanar(proof.renamed(|&v| names[v], |&e| e)),
        Err(other) => other,
    })
}

/// Whether the graph with these `edges` is planar. It need not be connected, and its vertices may
/// have any numbers. Linear time and memory; unlike [`embed`], it does not ask whether that is free.
///
/// ```
/// assert!(bijecta_planarity::is_planar([(1, 2), (2, 1), (70, 800)]));
/// ```
///
/// # Panics
///
/// If there are more than [`MAX_EDGES`] edges or vertices.
pub fn is_planar(edges: impl IntoIterator<Item = (usize, usize)>) -> bool {
    let ends: Vec<usize> = edges.into_iter().take(MAX_EDGES + 1).flat_map(<[_; 2]>::from).collect();
    let graph = match ends.iter().max() {
        // Small numbers serve as they are, which saves hashing them.
        Some(&last) if last < ends.len().min(MAX_EDGES) => {
            Graph { vertices: last + 1, origins: ends.into_iter().map(|end| end as u32).collect() }
        }
        _ => Graph::of_names(ends).0,
    };
    let size = graph.edge_count().max(graph.vertices);
    assert!(size <= MAX_EDGES, "the graph is beyond the limit of {MAX_EDGES} edges or vertices");
    Addition::new(&Forest::of(&graph)).run().is_ok()
}

fn checked(vertices: usize, edges: impl Iterator<Item = (usize, usize)>) -> Result<Graph, Error> {
    let refuse = |reason: String| Err(Error::Invalid(Invalid::new(reason)));
    if vertices == 0 {
        return refuse("the graph has no vertex, and a map has at least one".into());
    }
    let (least_edges, _) = edges.size_hint();
    check_size(vertices, least_edges).map_err(Error::TooLarge)?;
    let mut origins = pages::with_capacity(2 * least_edges);
    // One edge past the limit is enough to refuse the graph.
    for (edge, (from, to)) in edges.take(MAX_EDGES + 1).enumerate() {
        if from.max(to) >= vertices {
            let last = vertices - 1;
            return refuse(format!("edge {edge} is {from}–{to}, but the vertices are 0 to {last}"));
        }
        origins.extend([from as u32, to as u32]);
    }
    check_size(vertices, origins.len() / 2).map_err(Error::TooLarge)?;
    Ok(Graph { vertices, origins })
}

fn check_size(vertices: usize, edges: usize) -> Result<(), bijecta_core::Error> {
    bijecta_core::Error::check_limit("number of vertices", vertices, MAX_EDGES + 1)?;
    bijecta_core::Error::check_limit("number of edges", edges, MAX_EDGES)?;
    let touched = vertices.min(2 * edges);
    let needed = BYTES_PER_VERTEX * touched as u64 + BYTES_PER_EDGE * edges as u64;
    if needed > ALWAYS_FITS
        && let Some(free) = memory::available().filter(|&free| free < needed)
    {
        let (needed, free) = (needed / 1_000_000, free / 1_000_000);
        return Err(bijecta_core::Error::Parameters(format!(
            "embedding {edges} edges needs about {needed} MB of memory, and {free} MB is free"
        )));
    }
    Ok(())
}

fn embed_graph(graph: &Graph) -> Result<Embedding, Error> {
    let map = PlanarMap::from_trusted_next(rotation(graph)?);
    // A map numbers its vertices in order of their least darts.
    let (mut vertices, mut is_seen) = (Vec::new(), vec![false; graph.vertices]);
    for &origin in &graph.origins {
        if !std::mem::replace(&mut is_seen[origin as usize], true) {
            vertices.push(origin as usize);
        }
    }
    if graph.origins.is_empty() {
        vertices.push(0);
    }
    Ok(Embedding { map, vertices, edges: pages::collect(0..graph.edge_count()) })
}

fn rotation(graph: &Graph) -> Result<Vec<u32>, Error> {
    let forest = Forest::of(graph);
    let mut addition = Addition::new(&forest);
    if let Err(stuck) = addition.run() {
        let sketch = obstruction::sketch(&addition, stuck);
        return Err(Error::NotPlanar(reduction::reduce(graph, &sketch)));
    }
    if forest.components > 1 {
        return Err(Error::Disconnected { components: forest.components });
    }
    Ok(addition.blocks.rotation(&forest, graph.origins.len()))
}
