//! The code of any cubic map: its tree by Bouttier, Di Francesco and Guitter (2002).
//!
//! Give each face its distance from the root face. The *slope* of a dart is the distance on its
//! left less that on its right, so the slopes round a vertex add up to 0. A counter-clockwise walk
//! from the root goes along each level edge. It leaves a dart of slope 1 as a bud, and one of slope
//! −1 as a leaf if the far end is a bud; otherwise it goes along that edge too.
//!
//! The code is arithmetic, with the chances that a large random tree has. They give all the trees
//! of one size nearly the same cost.

use bijecta_core::{Bits, Invalid, pages};

use super::arithmetic::{self, Chance, Decoder, Encoder};
use crate::PlanarMap;

const FAIR: Chance = Chance(1, 2);
/// That a dart of slope −1 is a leaf. The ideal is 1 / √3.
const LEAF: Chance = Chance(4, 7);
/// That a level edge leads to two more. The ideal is (1 − 1 / √3) / 2.
const FORK: Chance = Chance(3, 14);

/// Half of the vertices have a bud, and cost log₂ (2 · 14 / 11 · 7 / 4) bits with its leaf. The
/// others cost log₂ (14 / 3), so two vertices cost 4.3776706.
const PAIR_COST: u64 = 437_768;

/// The length for 2 · `pairs` vertices. The first vertex adds less than one bit.
pub(super) fn len(pairs: usize) -> u64 {
    arithmetic::len(pairs as u64, PAIR_COST) + 1
}

pub(super) fn encode(map: &PlanarMap) -> Bits {
    // The vertices of the dual have the numbers of the faces.
    let (faces, distances) = (map.faces(), map.dual().distances());
    let distance = |dart: usize| i64::from(distances[faces.of(dart)]);
    let slope = |dart: usize| distance(dart ^ 1) - distance(dart);

    let mut encoder = Encoder::new(len(map.edge_count() / 3) as usize);
    let root = map.root().expect("a cubic map has edges");
    let second = map.next(root);
    encoder.put(slope(root) == 0, FAIR);
    encoder.put(slope(second) == 0, FAIR);
    let mut pending = vec![map.next(second), second, root];
    let mut has_bud = pages::filled(false, map.edge_count());
    while let Some(dart) = pending.pop() {
        let first_child = map.next(dart ^ 1);
        match slope(dart) {
            1 => {
                has_bud[dart / 2] = true;
                continue;
            }
            0 => {
                encoder.put(slope(first_child) == 0, FORK);
                if slope(first_child) != 0 {
                    encoder.put(slope(first_child) == 1, FAIR);
                }
            }
            _ => {
                encoder.put(has_bud[dart / 2], LEAF);
                if has_bud[dart / 2] {
                    continue;
                }
                encoder.put(slope(first_child) == 0, FAIR);
            }
        }
        pending.extend([map.next(first_child), first_child]);
    }
    encoder.finish()
}

/// The map with a code that has the right length for 2 · `pairs` vertices.
pub(super) fn decode(pairs: usize, code: &Bits) -> Result<PlanarMap, Invalid> {
    let wrong_size = || Invalid::new("the code does not describe a tree of this size");
    let mut decoder = Decoder::new(code);
    let slopes = match (decoder.get(FAIR), decoder.get(FAIR)) {
        (true, true) => [0, 0, 0],
        (true, false) => [0, 1, -1],
        (false, true) => [1, 0, -1],
        (false, false) => [1, -1, 0],
    };
    // The three darts of each vertex, and the places among them that are still to be filled.
    let mut darts = pages::with_capacity(6 * pairs);
    darts.extend([0_u32; 3]);
    let mut pending: Vec<(u32, i8)> = vec![(2, slopes[2]), (1, slopes[1]), (0, slopes[0])];
    let (mut fresh, mut buds) = (0, Vec::new());
    while let Some((place, slope)) = pending.pop() {
        if slope == -1 && decoder.get(LEAF) {
            let bud: u32 = buds.pop().ok_or_else(|| Invalid::new("the tree is unbalanced"))?;
            darts[place as usize] = bud ^ 1;
            continue;
        }
        let dart = fresh;
        fresh += 2;
        darts[place as usize] = dart;
        if slope == 1 {
            buds.push(dart);
            continue;
        }
        if darts.len() == 6 * pairs {
            return Err(wrong_size());
        }
        let first_slope = match slope {
            0 if decoder.get(FORK) => 0,
            // The slopes of the children add up to this one: 1 and −1 for 0, or 0 and −1 for −1.
            0 => 2 * i8::from(decoder.get(FAIR)) - 1,
            _ => i8::from(decoder.get(FAIR)) - 1,
        };
        let entry = darts.len() as u32;
        darts.extend([dart ^ 1; 3]);
        pending.extend([(entry + 2, slope - first_slope), (entry + 1, first_slope)]);
    }
    if darts.len() < 6 * pairs {
        return Err(wrong_size());
    }
    decoder.finish()?;

    let mut next = pages::filled(0, darts.len());
    for &[a, b, c] in darts.as_chunks().0 {
        (next[a as usize], next[b as usize], next[c as usize]) = (b, c, a);
    }
    Ok(PlanarMap::new_unchecked(next, 0))
}
