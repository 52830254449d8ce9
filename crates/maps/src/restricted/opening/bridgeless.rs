//! The opening of a [bridgeless cubic map](crate::restricted::bridgeless).
//!
//! Each vertex has one link, and each face but the two beside the root has one across it. They join
//! the extreme corners of the minimal [bipolar orientation](super::bipolar), and the dart before
//! each of those corners is a bud.

use bijecta_core::Bits;

use super::bipolar::extreme_corners;
use super::planted::Planted;
use super::scheme::Scheme;
use super::trees::SplitTernaryTree;
use crate::restricted::closure::Trees;
use crate::restricted::properties::check_bridgeless;
use crate::{BridgelessCubicMaps, PlanarMap};

pub const SCHEME: Scheme = Scheme {
    name: "bridgeless cubic map",
    species: SplitTernaryTree::SPECIES,
    edges_per_node: 3,
    more_edges: 0,
    has_members: |nodes| nodes > 0,
    definition: |map| {
        map.check_vertex_degrees(3)?;
        check_bridgeless(map)
    },
    open,
    close: |tree| {
        let maps = BridgelessCubicMaps::with_vertices(2 * tree.nodes()).ok()?;
        maps.close(&tree.marks_on(tree.prefix_code(3)), 1)
    },
};

fn open(map: &PlanarMap) -> Planted {
    let root = map.root().expect("the map has edges");
    let mut has_link = extreme_corners(map, root);
    for end in [root, root ^ 1] {
        has_link[end] = false;
        has_link[map.next(end)] = false;
    }
    let is_bud = |dart: usize| has_link[map.next(dart)];
    // The two darts that follow the far end of the link after `bud`.
    let across_link = |bud: usize| {
        let far_corner = map.around_face(map.next(bud)).skip(1).find(|&corner| has_link[corner]);
        let first = far_corner.expect("a face has two extreme corners");
        [first, map.next(first)]
    };

    let nodes = map.edge_count() / 3;
    let (mut shape, mut marks) = (Bits::with_capacity(3 * nodes + 1), Vec::with_capacity(nodes));
    // The far ends of the branches that are still to come, the last first.
    let mut pending = vec![root];
    while let Some(entry) = pending.pop() {
        // The second free leaf is the far end of the root.
        let is_leaf = is_bud(entry) || (entry == root && !shape.is_empty());
        shape.push(!is_leaf);
        if is_leaf {
            continue;
        }
        let (first, second) = (map.next(entry), map.next(map.next(entry)));
        let [a, b, c] = if is_bud(first) {
            let [a, b] = across_link(first);
            [a, b, second]
        } else {
            let [b, c] = across_link(second);
            [first, b, c]
        };
        marks.push(u8::from(!is_bud(first)));
        pending.extend([c ^ 1, b ^ 1, a ^ 1]);
    }
    Planted { shape, marks }
}
