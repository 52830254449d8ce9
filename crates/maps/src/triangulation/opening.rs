//! Opening: from a simple triangulation to its balanced tree.

use bijecta_core::{Bits, pages};

use crate::PlanarMap;
use crate::map::UNSET;

/// The forest F of the balanced tree of a simple triangulation, and the number that the closure
/// gives each dart. Linear time and space.
///
/// The edges are first directed so that three leave each inner vertex and no cycle is clockwise.
/// A walk counter-clockwise from the root then meets each new edge either at its tail, and leaves
/// it as a stem, or at its head, and goes down it.
pub(crate) fn opening(map: &PlanarMap) -> (Bits, Vec<u32>) {
    let root = map.root().expect("a triangulation has edges");
    let outgoing = minimal_orientation(map, root);
    let mut numbers = pages::filled(UNSET, map.dart_count());
    let mut word = Bits::with_capacity(map.edge_count() / 3 * 4);
    let last = map.next_in_face(root);
    (numbers[root], numbers[root ^ 1]) = (0, 1);
    let (mut dart, mut fresh) = (map.next(root), 2);
    while dart != root {
        let (is_new, leaves) = (numbers[dart] == UNSET, outgoing[dart]);
        if is_new {
            (numbers[dart], numbers[dart ^ 1]) = (fresh, fresh + 1);
            fresh += 2;
        }
        // An old edge leads back up the tree if it leaves, and is otherwise the head of a stem.
        if is_new || leaves {
            word.push(!leaves);
        }
        dart = map.next(dart ^ usize::from(is_new != leaves));
    }
    (numbers[last], numbers[last ^ 1]) = (fresh, fresh + 1);
    word.truncate(word.len() - 1);
    (word, numbers)
}

/// Which darts follow the direction of their edge in the minimal Schnyder wood.
///
/// Draw the root face outside, with the root vertex at the top and the base below it. The vertices
/// are removed from the top, and what is left is bounded by the base and a *skyline*. A vertex on
/// the skyline may go if no chord joins it to another; its two edges on the skyline then leave it,
/// and those below enter it. Sweeping from left to right, and removing a vertex only when a chord
/// from its right neighbour passes under it, avoids every clockwise cycle.
pub(crate) fn minimal_orientation(map: &PlanarMap, root: usize) -> Vec<bool> {
    let base = map.next_in_face(root);
    let mut outgoing = pages::filled(false, map.dart_count());
    // Whether a dart leads to a vertex of the skyline that the sweep has passed.
    let mut is_chord = pages::filled(false, map.dart_count());
    for dart in map.around_vertex(base) {
        is_chord[dart ^ 1] = true;
    }
    // The skyline runs from left to right: through `passed`, then `ahead` from its end. Each dart
    // ahead has the lowest chord into its head from the left, once that has been looked for.
    let mut passed = vec![root ^ 1];
    let mut ahead = vec![(map.next_in_face(base) ^ 1, Some(base))];
    while let Some((dart, lowest)) = ahead.pop() {
        // The darts that go down from the head of `dart`, from left to right.
        let right = ahead.last().map(|&(right, _)| right);
        let below = map.around_vertex(dart ^ 1).skip(1).take_while(|&down| Some(down) != right);
        let lowest = lowest.unwrap_or_else(|| {
            below.clone().fold(dart, |lowest, down| if is_chord[down] { down ^ 1 } else { lowest })
        });
        if dart == lowest {
            for down in below {
                is_chord[down ^ 1] = true;
            }
            passed.push(dart);
            continue;
        }
        // Remove the tail of `dart`. The far sides of its triangles take its place.
        let left = passed.pop().expect("a chord passes under a vertex") ^ 1;
        (outgoing[left], outgoing[dart]) = (true, true);
        let start = ahead.len();
        for down in map.around_vertex(left).skip(1).take_while(|&down| down != dart) {
            outgoing[down ^ 1] = true;
            ahead.push((map.next_in_face(down) ^ 1, None));
        }
        ahead.push((map.next_in_face(dart) ^ 1, Some(lowest)));
        ahead[start..].reverse();
    }
    outgoing
}
