//! The proof that a graph is not planar.

use std::fmt::{self, Debug, Display};

/// A message gives a path in full if it has no more vertices than this.
const LONGEST_SHOWN: usize = 6;

/// One of the two graphs of which every graph that is not planar holds a subdivision.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Kind {
    /// Five vertices, each joined to all the others. It prints as `K5`.
    K5,
    /// Three vertices, each joined to each of three others. It prints as `K3,3`.
    K33,
}

impl Display for Kind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::K5 => "K5",
            Self::K33 => "K3,3",
        })
    }
}

/// A subgraph that is a subdivision of K5 or K3,3, in the graph's own names `V` for vertices and
/// `E` for edges.
///
/// Its branch vertices are joined by paths that share no other vertex. It prints on one line, with
/// the middle of each long path left out; `{:#}` prints it whole.
///
/// ```
/// use bijecta_planarity::{Error, embed};
///
/// let utilities = (0..3).flat_map(|house| (3..6).map(move |well| (house, well)));
/// let Err(Error::NotPlanar(proof)) = embed(6, utilities) else { unreachable!() };
/// assert_eq!(
///     proof.to_string(),
///     "a subdivision of K3,3 with 9 edges, in which 0, 1, 2 are joined to 3, 4, 5 by the paths \
///      0–3, 0–4, 0–5, 1–3, 1–4, 1–5, 2–3, 2–4, 2–5"
/// );
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Kuratowski<V = usize, E = usize> {
    branch_vertices: Vec<V>,
    paths: Vec<Path<V, E>>,
}

/// Edge `i` joins the vertices `i` and `i + 1`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Path<V = usize, E = usize> {
    pub vertices: Vec<V>,
    pub edges: Vec<E>,
}

impl<V, E> Path<V, E> {
    pub fn ends(&self) -> [&V; 2] {
        [&self.vertices[0], &self.vertices[self.edges.len()]]
    }
}

impl Kuratowski {
    /// Puts in order the ten or nine `paths` of a subdivision, each given from its lesser end.
    pub(crate) fn of_paths(mut paths: Vec<Path>) -> Self {
        let mut branch_vertices: Vec<usize> = paths.iter().flat_map(Path::ends).copied().collect();
        branch_vertices.sort_unstable();
        branch_vertices.dedup();
        let shape = (branch_vertices.len(), paths.len());
        assert!(matches!(shape, (5, 10) | (6, 9)), "a minimal obstruction is K5 or K3,3");
        // In K3,3, the neighbours of the least vertex are the second side. In K5 nothing moves.
        let least = branch_vertices[0];
        branch_vertices.sort_by_key(|vertex| paths.iter().any(|p| p.ends() == [&least, vertex]));
        let places =
            |path: &Path| path.ends().map(|end| branch_vertices.iter().position(|v| v == end));
        for path in &mut paths {
            if !places(path).is_sorted() {
                path.vertices.reverse();
                path.edges.reverse();
            }
        }
        paths.sort_by_key(places);
        Self { branch_vertices, paths }
    }
}

impl<V, E> Kuratowski<V, E> {
    /// The graph that it subdivides.
    pub fn kind(&self) -> Kind {
        if self.branch_vertices.len() == 5 { Kind::K5 } else { Kind::K33 }
    }

    /// The five vertices of K5, or the three of one side of K3,3 and then the three of the other.
    pub fn branch_vertices(&self) -> &[V] {
        &self.branch_vertices
    }

    /// The vertices along each of the ten or nine paths, both ends included. The paths and their
    /// ends are in the order of the [`branch_vertices`](Self::branch_vertices).
    pub fn paths(&self) -> impl ExactSizeIterator<Item = &[V]> {
        self.paths.iter().map(|path| &path.vertices[..])
    }

    /// Every edge with its two ends, along one of the [`paths`](Self::paths) after another.
    pub fn edges(&self) -> impl Iterator<Item = (&E, [&V; 2])> {
        self.paths.iter().flat_map(|path| {
            path.edges.iter().zip(path.vertices.windows(2).map(|ends| [&ends[0], &ends[1]]))
        })
    }

    /// The same subgraph, with other names for its vertices and its edges. Linear time.
    pub fn renamed<W, F>(
        &self,
        mut vertex: impl FnMut(&V) -> W,
        mut edge: impl FnMut(&E) -> F,
    ) -> Kuratowski<W, F> {
        let branch_vertices = self.branch_vertices.iter().map(&mut vertex).collect();
        let renamed = |path: &Path<V, E>| Path {
            vertices: path.vertices.iter().map(&mut vertex).collect(),
            edges: path.edges.iter().map(&mut edge).collect(),
        };
        Kuratowski { branch_vertices, paths: self.paths.iter().map(renamed).collect() }
    }
}

/// Vertices print as they do with `Debug`, which is all that petgraph's have.
impl<V: Debug, E> Display for Kuratowski<V, E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "a subdivision of {} with {} edges, in which ",
            self.kind(),
            self.edges().count()
        )?;
        match self.kind() {
            Kind::K5 => write!(f, "{} are joined in pairs", list(&self.branch_vertices, ", "))?,
            Kind::K33 => {
                let (left, right) = self.branch_vertices.split_at(3);
                write!(f, "{} are joined to {}", list(left, ", "), list(right, ", "))?;
            }
        }
        for (i, path) in self.paths().enumerate() {
            f.write_str(if i == 0 { " by the paths " } else { ", " })?;
            if path.len() <= LONGEST_SHOWN || f.alternate() {
                write!(f, "{}", list(path, "–"))?;
            } else {
                let (start, end) = (list(&path[..2], "–"), list(&path[path.len() - 2..], "–"));
                write!(f, "{start}–…–{end} ({} edges)", path.len() - 1)?;
            }
        }
        Ok(())
    }
}

fn list<V: Debug>(vertices: &[V], separator: &str) -> impl Display {
    fmt::from_fn(move |f| {
        for (i, vertex) in vertices.iter().enumerate() {
            write!(f, "{}{vertex:?}", if i == 0 { "" } else { separator })?;
        }
        Ok(())
    })
}
