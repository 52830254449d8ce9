//! The *twin* of a vertex is an earlier one from which it takes magnitudes: its mirror image, its
//! duplicate on a seam or in a soup, or the vertex from which it was extruded.
//!
//! Twins come in patches. The twin of a vertex is mostly beside the twin of its neighbour, so that a
//! bit or two names it.

use super::corners::Corners;
use super::float::Float;
use super::real::Real;
use crate::bjm::entropy::{Coder, Counter, Numbers};
use crate::error::{Result, invalid};

/// How the twin of a vertex is named.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Link {
    None,
    /// It follows the twin of the previous vertex.
    Next,
    /// Its place in [`Twins::nearby`].
    Nearby(u64),
    /// How many vertices lie between it and this one.
    Back(u64),
}

#[derive(Debug, Default)]
pub struct Twins {
    /// A twin of each vertex so far. It is a later one for a vertex that has only been copied from.
    twins: Vec<u32>,
    /// The candidates for the next twin, each after its distance from the prediction.
    nearby: Vec<(i64, u32)>,
    has_twin: [Counter; CONTEXTS],
    is_next: [Counter; CONTEXTS],
    is_nearby: [Counter; CONTEXTS],
    ranks: Numbers,
    distances: Numbers,
}

const NO_TWIN: u32 = u32::MAX;
const CONTEXTS: usize = 12;

impl Twins {
    pub fn with_capacity(vertices: usize) -> Self {
        Self { twins: Vec::with_capacity(vertices), ..Self::default() }
    }

    fn of(&self, vertex: u32) -> Option<u32> {
        Some(self.twins[vertex as usize]).filter(|&twin| twin != NO_TWIN)
    }

    /// Notes the twin of the next vertex.
    pub fn push(&mut self, twin: Option<u32>) {
        if let Some(twin) = twin.filter(|&twin| self.of(twin).is_none()) {
            self.twins[twin as usize] = self.twins.len() as u32;
        }
        self.twins.push(twin.unwrap_or(NO_TWIN));
    }

    /// The vertex that [`Link::Next`] would name.
    pub fn next(&self) -> Option<u32> {
        Some(self.of(self.twins.len() as u32 - 1)? + 1)
    }

    /// The vertices that [`Link::Nearby`] can name, as of the latest [`gather`](Self::gather).
    pub fn nearby(&self) -> impl Iterator<Item = u32> {
        self.nearby.iter().map(|candidate| candidate.1)
    }

    /// Lists the earlier vertices round the twin of one of `neighbours`, those first whose magnitudes
    /// are nearest to `predicted`.
    pub fn gather<T: Float>(
        &mut self,
        corners: &Corners,
        points: &[[T; 3]],
        neighbours: [u32; 2],
        predicted: [Real; 3],
    ) {
        self.nearby.clear();
        let Some(centre) = self.of(neighbours[0]).or(self.of(neighbours[1])) else { return };
        let unit = predicted[0].exponent.max(predicted[1].exponent).max(predicted[2].exponent);
        let goal = predicted.map(|x| x.units(unit).abs());
        for corner in corners.at(centre) {
            for vertex in [corner.after, corner.before] {
                let Some(point) = points.get(vertex as usize) else { continue };
                if self.nearby().any(|listed| listed == vertex) {
                    continue;
                }
                let gap = |i: usize| (point[i].real().units(unit).abs() - goal[i]).abs();
                self.nearby.push((gap(0) + gap(1) + gap(2), vertex));
            }
        }
        self.nearby.sort_by_key(|candidate| candidate.0);
    }

    /// Codes the link of the next vertex, whose prediction has the basis number `basis`.
    #[inline]
    pub fn code(
        &mut self,
        coder: &mut impl Coder,
        link: Link,
        basis: usize,
        neighbours: [u32; 2],
    ) -> Link {
        let [a, b] = neighbours.map(|neighbour| usize::from(self.of(neighbour).is_some()));
        let context = 4 * basis + 2 * a + b;
        let number = if let Link::Nearby(number) | Link::Back(number) = link { number } else { 0 };
        if !self.has_twin[context].code(coder, link != Link::None) {
            Link::None
        } else if self.is_next[context].code(coder, link == Link::Next) {
            Link::Next
        } else if self.is_nearby[context].code(coder, matches!(link, Link::Nearby(_))) {
            Link::Nearby(self.ranks.code(coder, number))
        } else {
            Link::Back(self.distances.code(coder, number))
        }
    }

    /// The twin that `link` gives the next vertex.
    #[inline]
    pub fn follow(&self, link: Link) -> Result<Option<u32>> {
        let twin = match link {
            Link::None => return Ok(None),
            Link::Next => self.next(),
            Link::Nearby(rank) => usize::try_from(rank).ok().and_then(|i| self.nearby().nth(i)),
            Link::Back(gap) => (self.twins.len() as u64 - 1).checked_sub(gap).map(|v| v as u32),
        };
        twin.map(Some).ok_or_else(|| invalid!("a vertex copies one that does not exist"))
    }
}
