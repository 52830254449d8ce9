//! Canonical numberings, on which equality, order, hashing and printing rest.

use std::borrow::Cow;
use std::cmp::Ordering;
use std::collections::BTreeMap;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::hint::select_unpredictable;

use bijecta_core::{cpu, pages, serde_as_text, text};

use super::sets::DartSets;
use super::{PlanarMap, UNSET, renumber};

/// From this many edges on, the queue of the search is long enough to be read in batches.
const LARGE: usize = 256;

impl PlanarMap {
    /// The same map with the numbering of darts that all equal maps share. Linear time and space.
    ///
    /// The root is 0 and its opposite 1. Darts are then visited in order of their new numbers;
    /// when the [`next`](Self::next) of one has no number yet, it gets the first free even number,
    /// and its opposite the odd one after it.
    #[must_use]
    pub fn canonical(&self) -> Self {
        Self::new_unchecked(self.canonical_rotation().into_owned(), 0)
    }

    /// The number that each dart has in the [`canonical`](Self::canonical) form.
    pub fn canonical_numbers(&self) -> Vec<u32> {
        let mut numbering = Numbering::new(self);
        numbering.rotation_from(self.root).for_each(drop);
        (0..self.dart_count() as u32).map(|dart| numbering.number(dart)).collect()
    }

    /// One rooting of this map, in canonical form, which is the same for all its rootings.
    ///
    /// Two maps are the same unrooted map on the oriented sphere exactly when these are equal. To
    /// ignore the orientation too, take the lesser of this and that of the [`mirror`](Self::mirror).
    ///
    /// Linear space. Rootings are compared only until they differ, so the time is about linear
    /// on random, regular and symmetric maps, and quadratic at worst.
    #[must_use]
    pub fn unrooted(&self) -> Self {
        Self::new_unchecked(self.least_rooting().0, 0)
    }

    /// The number of automorphisms that keep the orientation, at the cost of
    /// [`unrooted`](Self::unrooted). A map with E > 0 edges has 2E / `symmetries` distinct rootings.
    pub fn symmetries(&self) -> usize {
        self.least_rooting().1
    }

    /// The least canonical rotation over the candidate roots, and how many of them give it.
    fn least_rooting(&self) -> (Vec<u32>, usize) {
        let candidates = self.candidate_roots();
        let Some((&first, others)) = candidates.split_first() else { return (Vec::new(), 1) };
        let (mut best, mut trial) = (Numbering::new(self), Numbering::new(self));
        let mut least: Vec<u32> = best.rotation_from(first).collect();
        // The darts that the symmetries found so far exchange.
        let mut orbits = DartSets::new(self.dart_count());
        for &root in others {
            if orbits.least(root) < root {
                continue; // A symmetry takes it to a root that has been tried.
            }
            match trial.rotation_from(root).cmp(least.iter().copied()) {
                Ordering::Less => least = best.rotation_from(root).collect(),
                Ordering::Equal => {
                    for (dart, image) in best.darts().zip(trial.darts()) {
                        orbits.join(dart, image);
                    }
                }
                Ordering::Greater => {}
            }
        }
        let root = orbits.least(best.order[0]);
        (least, candidates.iter().filter(|&&other| orbits.least(other) == root).count())
    }

    /// The darts of the rarest kind, by the degrees of their origin and of their right face.
    fn candidate_roots(&self) -> Vec<u32> {
        let cycles = [self.vertices(), self.faces()];
        let kind = |dart: u32| cycles.each_ref().map(|c| c.degree(c.of(dart as usize)));
        let (darts, mut counts) = (0..self.dart_count() as u32, BTreeMap::new());
        for dart in darts.clone() {
            *counts.entry(kind(dart)).or_insert(0_u32) += 1;
        }
        let rarest = counts.into_iter().min_by_key(|&(_, count)| count).map(|(kind, _)| kind);
        darts.filter(|&dart| Some(kind(dart)) == rarest).collect()
    }

    pub(super) fn canonical_rotation(&self) -> Cow<'_, [u32]> {
        if self.is_canonical() {
            return Cow::Borrowed(&self.next);
        }
        if self.edge_count() >= LARGE {
            return Cow::Owned(renumber::whole(self));
        }
        Cow::Owned(Numbering::new(self).rotation_from(self.root).collect())
    }

    fn is_canonical(&self) -> bool {
        let mut free = 2;
        self.root == 0
            && self.next.iter().all(|&next| {
                free += if next == free { 2 } else { 0 };
                next < free
            })
    }
}

/// The canonical numbering from some root. Starting again costs only as much as was numbered.
struct Numbering<'a> {
    next: &'a [u32],
    /// For each edge, the new number of its even dart.
    numbers: Vec<u32>,
    /// The darts whose new numbers are 0, 2, 4 and so on, then at least one spare cell.
    order: Vec<u32>,
    /// How many edges have numbers.
    numbered: usize,
}

impl<'a> Numbering<'a> {
    fn new(map: &'a PlanarMap) -> Self {
        let edges = map.edge_count();
        let (numbers, order) = (pages::filled(UNSET, edges), pages::filled(0, edges + 1));
        Self { next: &map.next, numbers, order, numbered: 0 }
    }

    /// The canonical rotation from `root`, which numbers the darts as it is read.
    fn rotation_from(&mut self, root: u32) -> impl Iterator<Item = u32> {
        for &dart in &self.order[..self.numbered] {
            self.numbers[dart as usize / 2] = UNSET;
        }
        self.numbered = 0;
        if !self.next.is_empty() {
            self.number(root);
        }
        (0..self.next.len()).map(|new| {
            // Look ahead in the queue for the two reads that would miss the cache. The second
            // needs the first, which is therefore twice as far ahead.
            let coming = |darts: usize| self.dart((new + darts).min(self.next.len() - 1));
            cpu::prefetch(self.next, coming(64));
            cpu::prefetch(&self.numbers, self.next[coming(32)] as usize / 2);
            self.number(self.next[self.dart(new)])
        })
    }

    /// The dart with the number `new`, or any dart if none has it yet.
    #[inline]
    fn dart(&self, new: usize) -> usize {
        self.order[new / 2] as usize ^ (new & 1)
    }

    /// The new number of `dart`, which is given now if it has none.
    #[inline]
    fn number(&mut self, dart: u32) -> u32 {
        let number = &mut self.numbers[dart as usize / 2];
        // Half the darts are new, in no pattern, so a branch would often be mispredicted.
        let is_new = *number == UNSET;
        *number = select_unpredictable(is_new, 2 * self.numbered as u32 + dart % 2, *number);
        self.order[self.numbered] = dart;
        self.numbered += usize::from(is_new);
        *number ^ (dart % 2)
    }

    /// The darts in order of their new numbers.
    fn darts(&self) -> impl Iterator<Item = u32> {
        self.order[..self.numbered].iter().flat_map(|&dart| [dart, dart ^ 1])
    }
}

impl PartialEq for PlanarMap {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for PlanarMap {}

impl PartialOrd for PlanarMap {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

/// By the number of edges, then by the canonical rotation.
impl Ord for PlanarMap {
    fn cmp(&self, other: &Self) -> Ordering {
        let by_size = self.dart_count().cmp(&other.dart_count());
        by_size.then_with(|| self.canonical_rotation().cmp(&other.canonical_rotation()))
    }
}

impl Hash for PlanarMap {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.canonical_rotation().hash(state);
    }
}

/// The canonical rotation, separated by spaces. The map without edges is `[]`, since a blank line
/// would be lost in a file.
impl fmt::Display for PlanarMap {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.next.is_empty() {
            return f.write_str("[]");
        }
        text::print(f, |out| {
            if self.edge_count() < LARGE || self.is_canonical() {
                out.indices(&self.canonical_rotation(), [" "; 2])?;
            } else {
                renumber::in_batches(self, |part| out.indices(part, [" "; 2]))?;
            }
            out.take_back(1);
            Ok(())
        })
    }
}

serde_as_text!(PlanarMap, "next");

#[cfg(test)]
mod tests {
    use bijecta_core::{Distribution, Stream};

    use super::*;
    use crate::{PlanarMaps, Quadrangulations};

    #[test]
    fn batches_give_the_rotation_of_the_plain_search() {
        let rng = &mut Stream::new(1, 0);
        let sizes = (1..=70).chain([1000, 30_000]);
        let mut maps =
            Vec::from_iter(sizes.map(|n| PlanarMaps::with_edges(n).unwrap().sample(rng)));
        maps.push(Quadrangulations::with_faces(30_000).unwrap().sample(rng));
        // The queue of a cycle never holds more than two edges.
        let cycle = (0..2000).map(|dart| if dart % 2 == 0 { dart + 1999 } else { dart + 1 } % 2000);
        maps.push(PlanarMap::new_unchecked(cycle.collect(), 7));
        for map in maps {
            let expected = Vec::from_iter(Numbering::new(&map).rotation_from(map.root));
            assert!(renumber::whole(&map) == expected);
            let mut parts = Vec::new();
            let visited = renumber::in_batches(&map, |part| {
                parts.extend_from_slice(part);
                if part.len() % 2 == 0 { Ok(()) } else { Err(part.len()) }
            });
            assert!(visited.is_ok() && parts == expected);
        }
    }
}
