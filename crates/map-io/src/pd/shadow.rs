//! The quartic map under a link diagram.
//!
//! The four edges of crossing `c` are in the *slots* `4c..4c + 4`, so a strand that enters by the
//! slot `s` leaves by `s ^ 2`.

use bijecta_maps::PlanarMap;
use bijecta_planarity as planarity;

use crate::error::{Result, invalid, require};
use crate::graphs::plain::{Names, Numbered};

/// The map of some `crossings`, and those of them that had to be mirrored to make it planar.
///
/// Codes that are typed or derived by hand may list a crossing clockwise. A code that is planar as
/// it stands is never changed.
pub fn map_of(crossings: &[[i64; 4]]) -> Result<(Numbered, Vec<usize>)> {
    let slots = slots_of_darts(crossings.as_flattened())?;
    let mut is_mirrored = vec![false; crossings.len()];
    let map = match PlanarMap::from_next(rotation(&slots, &is_mirrored)) {
        Ok(map) => map,
        Err(fault) => {
            is_mirrored = mirrored(&slots)?.ok_or_else(|| {
                invalid!("in the PD code, {fault}; a virtual link has no planar map")
            })?;
            PlanarMap::from_next(rotation(&slots, &is_mirrored))?
        }
    };
    let vertices = map.vertices();
    let crossing = |darts: &[u32]| darts.first().map_or(0, |&dart| slots[dart as usize] / 4);
    let numbers = vertices.iter().map(crossing).collect();
    let mirrored = (0..crossings.len()).filter(|&crossing| is_mirrored[crossing]).collect();
    Ok((Numbered { map, numbers, names: Names::From(0) }, mirrored))
}

/// The slot of each dart. Edges are in the order of their `labels`, and dart 0 follows its strand.
fn slots_of_darts(labels: &[i64]) -> Result<Vec<u32>> {
    let label = |slot: u32| labels[slot as usize];
    let mut slots: Vec<u32> = (0..labels.len() as u32).collect();
    slots.sort_by_key(|&slot| label(slot));
    for edge in slots.chunk_by(|&a, &b| label(a) == label(b)) {
        let (label, ends) = (label(edge[0]), edge.len());
        require!(
            ends == 2,
            "the number {label} should occur twice in the PD code, but occurs {}",
            times(ends)
        );
    }
    if let [a, b, ..] = slots[..] {
        // An under-strand goes from the first slot to the third. Along an over-strand, numbers rise.
        let is_head = |slot: u32| label(slot ^ 2).checked_sub(1) == Some(label(slot));
        let runs_back = match (a % 4, b % 4) {
            (2, _) | (_, 0) => false,
            (0, _) | (_, 2) => true,
            _ => is_head(a) && !is_head(b),
        };
        if runs_back {
            slots.swap(0, 1);
        }
    }
    Ok(slots)
}

fn times(count: usize) -> String {
    if count == 1 { "once".into() } else { format!("{count} times") }
}

fn rotation(slots: &[u32], is_mirrored: &[bool]) -> Vec<u32> {
    let mut darts = vec![0; slots.len()];
    for (dart, &slot) in (0..).zip(slots) {
        darts[slot as usize] = dart;
    }
    let next = |&slot: &u32| {
        let step = if is_mirrored[slot as usize / 4] { 3 } else { 1 };
        darts[turned(slot as usize, step)]
    };
    slots.iter().map(next).collect()
}

/// The slot that comes `steps` after `slot` at its crossing.
fn turned(slot: usize, steps: usize) -> usize {
    slot / 4 * 4 + (slot + steps) % 4
}

/// Which crossings to mirror so that the diagram is planar, if any choice does.
///
/// Each crossing becomes a wheel with its slots on the rim. A wheel can be drawn only as it is or
/// mirrored, so an embedding of that graph makes the choice.
fn mirrored(slots: &[u32]) -> Result<Option<Vec<bool>>> {
    let (rim, crossings) = (slots.len(), slots.len() / 4);
    let spokes = (0..rim).map(|slot| (rim + slot / 4, slot));
    let rims = (0..rim).map(|slot| (slot, turned(slot, 1)));
    let strands = slots.as_chunks().0.iter().map(|&[from, to]| (from as usize, to as usize));
    let map = match planarity::embed(rim + crossings, spokes.chain(rims).chain(strands)) {
        Ok(embedding) => embedding.into_map(),
        Err(planarity::Error::Disconnected { components, .. }) => {
            return Err(invalid!(
                "the diagram is disconnected: it has {components} components; give each as a PD \
                 code of its own"
            ));
        }
        Err(planarity::Error::NotPlanar(_)) => return Ok(None),
        Err(other) => return Err(invalid!("{other}")),
    };
    // The spoke to the slot `s` is the dart `2s`.
    let is_clockwise = |crossing| map.next(2 * (4 * crossing)) != 2 * (4 * crossing + 1);
    let is_most = 2 * (0..crossings).filter(|&crossing| is_clockwise(crossing)).count() > crossings;
    Ok(Some((0..crossings).map(|crossing| is_clockwise(crossing) != is_most).collect()))
}
