//! Choosing which sides to glue, and how to link those round the holes, so that few vertices are
//! cut into copies.

use crate::mesh::Polygons;
use crate::mesh::darts::{Darts, Edges};
use crate::rotations::NONE;

/// A search for the other end of a fan gives up after so many faces, which keeps the time linear.
const LONGEST_FAN: usize = 32;

/// Glues sides that run opposite ways along an edge. A side from a vertex to itself stays unglued.
pub fn glue(darts: &mut Darts, polygons: &Polygons, edges: &Edges) {
    let mut crowded = Vec::new();
    for sides in edges.iter() {
        match *sides {
            [a, b] if are_opposed(darts, a, b) => darts.join(a, b),
            [_, _, _, ..] => crowded.push(sides),
            _ => {}
        }
    }
    // Where there is a choice, a pair that completes the fan round a vertex saves a copy of it.
    for &side in crowded.iter().copied().flatten() {
        zip(darts, polygons, side);
    }
    for sides in crowded {
        let from = darts.origin[sides[0] as usize];
        let (forth, mut back): (Vec<u32>, Vec<u32>) =
            sides.iter().partition(|&&side| darts.origin[side as usize] == from);
        for a in forth {
            while darts.opposite[a as usize] == NONE {
                let Some(b) = back.pop() else { break };
                if darts.opposite[b as usize] == NONE {
                    darts.join(a, b);
                    zip_beyond(darts, polygons, a);
                    zip_beyond(darts, polygons, b);
                }
            }
        }
    }
}

fn are_opposed(darts: &Darts, a: u32, b: u32) -> bool {
    let (from, to) = (darts.origin[a as usize], darts.head(a));
    from != to && (darts.head(b), darts.origin[b as usize]) == (from, to)
}

/// The first unglued dart that leaves the head of `side`, clockwise from its face.
fn end_of_fan(darts: &Darts, side: u32) -> Option<u32> {
    let mut dart = darts.after[side as usize];
    for _ in 0..LONGEST_FAN {
        if darts.opposite[dart as usize] == NONE {
            return Some(dart);
        }
        dart = darts.clockwise(dart);
    }
    None
}

/// Glues `side` to the other end of the fan at its head if they share an edge, and goes on along
/// the slit that this shortens.
fn zip(darts: &mut Darts, polygons: &Polygons, mut side: u32) {
    while darts.opposite[side as usize] == NONE {
        let Some(other) = end_of_fan(darts, side).filter(|&end| are_opposed(darts, side, end))
        else {
            return;
        };
        darts.join(side, other);
        let Some(next) = start_of_fan(darts, polygons, other) else { return };
        side = next;
    }
}

/// Goes on zipping at the head of a dart that has just been glued.
fn zip_beyond(darts: &mut Darts, polygons: &Polygons, glued: u32) {
    if let Some(side) = start_of_fan(darts, polygons, glued) {
        zip(darts, polygons, side);
    }
}

/// The unglued dart that arrives at the head of `glued`, counter-clockwise from it.
fn start_of_fan(darts: &Darts, polygons: &Polygons, glued: u32) -> Option<u32> {
    let mut arriving = glued;
    for _ in 0..LONGEST_FAN {
        let leaving = darts.opposite[arriving as usize];
        if leaving == NONE {
            return Some(arriving);
        }
        arriving = darts.before(leaving, polygons);
    }
    None
}

/// Cuts a hole in two wherever it touches itself at a vertex, which makes one fan of the two there.
/// The darts from `first` on are those of the holes, on this many `vertices`.
pub fn part_holes(darts: &mut Darts, first: u32, vertices: usize) {
    let mut is_walked = vec![false; (darts.count() - first) as usize];
    // The walk round a hole without the loops that were cut off, and its dart into each vertex.
    let (mut path, mut arrivals) = (Vec::new(), vec![NONE; vertices]);
    for start in first..darts.count() {
        let mut dart = start;
        while !std::mem::replace(&mut is_walked[(dart - first) as usize], true) {
            let (vertex, next) = (darts.head(dart) as usize, darts.after[dart as usize]);
            let earlier = arrivals[vertex];
            if earlier != NONE && meet_in_a_point(darts, earlier, dart) {
                darts.after.swap(earlier as usize, dart as usize);
                while let Some((_, passed)) = path.pop_if(|(dart, _)| *dart != earlier) {
                    arrivals[passed] = NONE;
                }
            } else {
                arrivals[vertex] = dart;
                path.push((dart, vertex));
            }
            dart = next;
        }
        for (_, passed) in path.drain(..) {
            arrivals[passed] = NONE;
        }
    }
}

/// Whether the corners that follow two darts share only their vertex. Otherwise they lie along a
/// cut, whose copies are cheaper than a row of small holes.
fn meet_in_a_point(darts: &Darts, a: u32, b: u32) -> bool {
    let neighbours =
        |dart: u32| [darts.origin[dart as usize], darts.head(darts.after[dart as usize])];
    neighbours(a).iter().all(|&vertex| vertex != darts.head(a) && !neighbours(b).contains(&vertex))
}
