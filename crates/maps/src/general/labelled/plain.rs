//! The walk round a labelled tree, one step at a time. [`block`](super::block) and
//! [`short`](super::short) do the same faster, and are tested against this.

use std::collections::BTreeMap;

use bijecta_core::{Bits, Letters};

use super::step::{FALLS, KINDS, RISES, Side, half_edge, label_change, opposite};

/// The even and the odd half-edge of each arc. The arc from the first corner comes first.
pub fn arcs(contour: &Bits, kinds: &Letters, first_label: i32) -> Vec<[u32; 2]> {
    let mut label = first_label;
    // The step that met the outer side that waits at each label.
    let mut waiting = BTreeMap::new();
    // Each step that met an inner side, with its label and the step that was waiting there.
    let mut meetings = Vec::new();
    for step in steps(contour, kinds) {
        meetings.push((step, label, waiting.remove(&label)));
        let kind = step % KINDS;
        if kind != FALLS {
            waiting.insert(label, step);
        }
        if kind == RISES {
            waiting.insert(label + 1, opposite(step));
        }
        label += label_change(kind);
    }
    let mut arcs = Vec::new();
    for (step, label, partner) in meetings {
        // The walk is a cycle: a step that found none waiting gets the one that waits at the end.
        let partner = partner.unwrap_or_else(|| waiting[&label]);
        let parity = label.rem_euclid(2) as u32;
        let inner = half_edge(step, Side::Inner, parity);
        let outer = half_edge(partner, Side::Outer, parity);
        arcs.push(if parity == 0 { [inner, outer] } else { [outer, inner] });
    }
    arcs
}

/// The steps round the tree, with its edges numbered as they are first met.
fn steps(contour: &Bits, kinds: &Letters) -> Vec<u32> {
    let (mut steps, mut path, mut edges) = (Vec::new(), Vec::new(), 0);
    for is_away in contour.iter() {
        if is_away {
            let step = KINDS * edges + kinds.get(edges as usize);
            edges += 1;
            path.push(step);
            steps.push(step);
        } else {
            steps.push(opposite(path.pop().expect("the contour is a Dyck word")));
        }
    }
    steps
}
