//! From a list of edges to an array of parents.

use bijecta_core::text::quote;
use bijecta_core::{Error, Invalid, MAX_SIZE};

/// The largest size of a family of unordered trees, whose vertices are numbered with 32 bits.
pub const MAX_VERTICES: usize = if usize::BITS >= 64 { 2_000_000_000 } else { MAX_SIZE };

/// Checks the size of a family.
pub fn check_vertices(vertices: usize) -> Result<(), Error> {
    if vertices == 0 {
        return Err(Error::empty("a tree has at least one vertex", "size", [1]));
    }
    Error::check_limit("size", vertices, MAX_VERTICES)
}

/// Reads `0-1 0-2`, `[[0, 1], [0, 2]]` or `0 1 0 2`. The tree without an edge is `0`, `[]` or blank.
pub fn parse(text: &str) -> Result<Vec<[usize; 2]>, Invalid> {
    const OPENING: [char; 3] = ['[', '(', '{'];
    const CLOSING: [char; 3] = [']', ')', '}'];

    let unpaired = || Invalid::new("the numbers do not come in pairs, as in 0-1 0-2");
    let opened = text.matches(OPENING).count();
    Invalid::check_equal("number of closing brackets", text.matches(CLOSING).count(), opened)?;
    let is_nested = opened > 1;
    let mut ends: Vec<usize> = Vec::new();
    for list in text.split(CLOSING) {
        let start = ends.len();
        let items = list.split(|c: char| c == ',' || c.is_whitespace() || OPENING.contains(&c));
        for item in items.filter(|item| !item.is_empty()) {
            let refuse = |_| Invalid::new(format!("{} is not an edge or a vertex", quote(item)));
            let vertex = |end: &str| end.parse::<usize>().map_err(refuse);
            match item.split_once('-') {
                Some(_) if ends.len() % 2 == 1 => return Err(unpaired()),
                Some((a, b)) => ends.extend([vertex(a)?, vertex(b)?]),
                None => ends.push(vertex(item)?),
            }
        }
        if is_nested && !matches!(ends.len() - start, 0 | 2) {
            return Err(unpaired());
        }
    }
    match ends.as_chunks() {
        (edges, []) | (edges @ [], [0]) => Ok(edges.to_vec()),
        _ => Err(unpaired()),
    }
}

/// The number of edges at each vertex, if the vertices are those of a tree with so many edges.
pub fn degrees(edges: &[[usize; 2]]) -> Result<Vec<u32>, Invalid> {
    let last = edges.len();
    Error::check_limit("number of edges", last, 2 * MAX_VERTICES)
        .map_err(|error| Invalid::new(error.to_string()))?;
    let mut degrees = vec![0_u32; last + 1];
    for &end in edges.as_flattened() {
        let Some(degree) = degrees.get_mut(end) else {
            let reason =
                format!("a tree with {last} edges has the vertices 0 to {last}, not {end}");
            return Err(Invalid::new(reason));
        };
        *degree = degree.saturating_add(1);
    }
    Ok(degrees)
}

/// The parents in the tree with these `edges`, which go either way, if it hangs from `root`.
pub fn parents(edges: &[[usize; 2]], root: usize) -> Result<Vec<u32>, Invalid> {
    let mut degrees = degrees(edges)?;
    // Each entry is the exclusive or of the neighbours that are left: for a leaf, its parent.
    let mut parents = vec![0; degrees.len()];
    for &[a, b] in edges {
        parents[a] ^= b as u32;
        parents[b] ^= a as u32;
    }
    // Leaves are removed until only the root is left. A cycle would never lose a vertex.
    let mut removed = 0;
    for mut leaf in 0..parents.len() {
        while leaf != root && degrees[leaf] == 1 {
            let parent = parents[leaf] as usize;
            parents[parent] ^= leaf as u32;
            degrees[parent] -= 1;
            (degrees[leaf], leaf, removed) = (0, parent, removed + 1);
        }
    }
    if removed < edges.len() {
        return Err(Invalid::new("the edges contain a cycle, and do not join all the vertices"));
    }
    parents[root] = root as u32;
    Ok(parents)
}

/// Makes `root` the root, by turning round the edges above it.
pub fn reroot(parents: &mut [u32], root: usize) {
    let (mut below, mut vertex) = (root as u32, root as u32);
    loop {
        let above = std::mem::replace(&mut parents[vertex as usize], below);
        if above == vertex {
            return;
        }
        (below, vertex) = (vertex, above);
    }
}
