//! Minors of a map, for shrinking the input of a failed test.

use std::ops::Range;

use bijecta_core::shrink::{Candidates, windows};

use crate::PlanarMap;
use crate::map::sets::DartSets;

/// How a range of edges is removed.
#[derive(Clone, Copy)]
enum Removal {
    /// They are deleted, but for those that keep the map connected, which are contracted.
    Delete,
    /// They are contracted, but for those that have become loops, which are deleted.
    Contract,
}

/// Maps with fewer edges, each with its number of edges.
pub(super) fn planar_map(map: &PlanarMap) -> Candidates<PlanarMap> {
    // Canonical numbers spread out from the root, so a range of edges is a region of the map.
    let map = map.canonical();
    let both_ways =
        |edges: Range<usize>| [(edges.clone(), Removal::Delete), (edges, Removal::Contract)];
    let edits = windows(map.edge_count()).into_iter().flat_map(both_ways).collect();
    Candidates::new(edits, move |(edges, removal)| {
        let minor = without(&map, edges, &contracted(&map, edges, *removal));
        Some((minor.edge_count(), minor))
    })
}

/// The edge-maps of the minors of the map whose edge-map this is, by their numbers of vertices.
pub(super) fn quartic_map(map: &PlanarMap) -> Candidates<PlanarMap> {
    let Ok(general) = map.undo_edge_map() else { return Candidates::none() };
    planar_map(&general)
        .filter_map(|edges, minor| (edges > 0).then(|| (edges, minor.edge_map_unchecked())))
}

/// The same through the dual, by numbers of faces.
pub(super) fn quadrangulation(map: &PlanarMap) -> Candidates<PlanarMap> {
    quartic_map(&map.dual()).filter_map(|faces, quartic| Some((faces, quartic.dual())))
}

/// Whether each of `edges` is contracted. Those that are form a forest, found as by Kruskal.
fn contracted(map: &PlanarMap, edges: &Range<usize>, removal: Removal) -> Vec<bool> {
    let mut pieces = DartSets::new(map.dart_count());
    for (dart, &next) in (0..).zip(map.rotation()) {
        pieces.join(dart, next);
        if matches!(removal, Removal::Delete) && !edges.contains(&(dart as usize / 2)) {
            pieces.join(dart, dart ^ 1);
        }
    }
    edges.clone().map(|edge| pieces.join(2 * edge as u32, 2 * edge as u32 + 1)).collect()
}

/// The map without `edges`. If the root is among them, the next dart round its vertex takes over.
fn without(map: &PlanarMap, edges: &Range<usize>, is_contracted: &[bool]) -> PlanarMap {
    if edges.len() == map.edge_count() {
        return PlanarMap::default();
    }
    // The turn round a vertex steps over a deleted edge, and goes on at the far end of a
    // contracted one. It gives the new number of the first dart that is kept.
    let first_kept = |mut dart: usize| {
        while edges.contains(&(dart / 2)) {
            dart = map.next(if is_contracted[dart / 2 - edges.start] { dart ^ 1 } else { dart });
        }
        (if dart / 2 < edges.start { dart } else { dart - 2 * edges.len() }) as u32
    };
    let kept = (0..2 * edges.start).chain(2 * edges.end..map.dart_count());
    let next = kept.map(|dart| first_kept(map.next(dart))).collect();
    PlanarMap::new_unchecked(next, first_kept(map.root().expect("the map has edges")))
}
