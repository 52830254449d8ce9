//! From any orientation of a planar map to the minimal one with the same outdegrees.
//!
//! Two such orientations differ by a flow that goes round each face some number of times, its
//! *potential*. An edge can be reversed only once, which bounds the difference of the potentials on
//! its sides. The greatest potentials within those bounds are the distances from the outer face,
//! and they leave no cycle that turns the same way (Khuller, Naor and Klein, 1993).

use bijecta_core::pages;

use crate::PlanarMap;
use crate::map::UNSET;

/// More than the length of any arc.
const BUCKETS: usize = 4;

/// The distance of each of the `nodes` from the nearest of the `sources`, by Dial's buckets. `arcs`
/// gives the nodes that follow a node, each with a length from 0 to 3. Linear time.
pub fn distances<const N: usize>(
    nodes: usize,
    sources: impl Iterator<Item = usize>,
    arcs: impl Fn(usize) -> [(usize, u8); N],
) -> Vec<u32> {
    let mut least = pages::filled(UNSET, nodes);
    let mut buckets: [Vec<u32>; BUCKETS] = Default::default();
    for source in sources {
        least[source] = 0;
        buckets[0].push(source as u32);
    }
    let mut distance = 0;
    while buckets.iter().any(|bucket| !bucket.is_empty()) {
        while let Some(node) = buckets[distance as usize % BUCKETS].pop() {
            if least[node as usize] < distance {
                continue;
            }
            for (other, length) in arcs(node as usize) {
                let through_node = distance + u32::from(length);
                if through_node < least[other] {
                    least[other] = through_node;
                    buckets[through_node as usize % BUCKETS].push(other as u32);
                }
            }
        }
        distance += 1;
    }
    least
}

/// Moves the marks on the corners of `map` clockwise round their vertices as far as they go, while
/// each vertex and each face keeps its number of marks. No mark crosses the `outer` darts.
///
/// The marks are an orientation of the radial map, whose faces are the edges of `map`. To go round
/// one of those is to move a mark across the edge at each of its ends.
pub fn move_marks_clockwise(map: &PlanarMap, is_marked: &mut [bool], outer: &[usize]) {
    let previous = map.previous();
    let outer_edges = outer.iter().map(|dart| dart / 2);
    // An edge can pass on only the marks that it gets, and only into a corner that has none.
    let backwards = |dart: usize| (previous[dart] as usize / 2, u8::from(is_marked[dart]));
    let forwards = |dart: usize| (map.next(dart) / 2, u8::from(!is_marked[map.next(dart)]));
    let crossings = distances(map.edge_count(), outer_edges, |edge| {
        [backwards(2 * edge), forwards(2 * edge), backwards(2 * edge + 1), forwards(2 * edge + 1)]
    });
    for (corner, &before) in previous.iter().enumerate() {
        is_marked[corner] ^= crossings[corner / 2] != crossings[before as usize / 2];
    }
}
