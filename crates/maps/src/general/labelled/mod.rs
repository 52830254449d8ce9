//! Uniform maps from labelled trees (Cori and Vauquelin 1981, Schaeffer 1998), in one pass.
//!
//! Take a plane tree with n edges, whose labels change by −1, 0 or +1 along each edge, and draw an
//! arc from each corner to the next corner with a smaller label, or to one new vertex if there is
//! none. The 2n arcs form a quadrangulation, each of whose faces holds one edge of the tree. With
//! a coin to direct the first arc, each rooted quadrangulation arises n + 2 times: once for each
//! choice of its new vertex.
//!
//! We build the dual, a quartic map with a vertex on each edge of the tree. Its *half-edges* are
//! 4t to 4t + 3 round edge t, and each arc pairs two of them. A step round the tree, from a corner
//! with label l, meets these in order:
//!
//! - the inner side of the arc from that corner;
//! - unless the label falls, the outer side of the arc from the next corner with label l;
//! - if the label rises, the outer side of the arc from the corner that it leads to.
//!
//! So one outer side waits at each label, and a step costs the same few operations whatever its
//! kind. Numbering each inner side with the parity of its label makes every pair one even
//! half-edge and one odd, which is the two-colouring that the inverse edge-map needs.
//!
//! Read `step` and `plain` first: they are the algorithm. `block` and `tape` make it fast, and
//! `short` does for the smallest trees.

mod block;
#[cfg(test)]
mod plain;
mod short;
mod step;
mod tape;

use bijecta_core::{Bits, Family, Letters, Rng, cpu, pages, random, scratch};
use bijecta_words::{DyckWord, DyckWords};
use block::{Block, STEPS, half_edges};
use tape::Tape;

use super::Form;
use crate::PlanarMap;

/// Depths and labels stay within this many times √n, except with a negligible chance.
const USUAL_REACH: usize = 8;

/// Replaces `map` by a uniform map of this form, from a tree with `n` > 0 edges.
pub(super) fn sample_into<R: Rng + ?Sized>(rng: &mut R, n: usize, form: Form, map: &mut PlanarMap) {
    let words = DyckWords::with_semilength(n).expect("maps have a lower limit than words");
    scratch::with(n, |(contour, kinds, walk): &mut (DyckWord, Letters, Walk)| {
        words.sample_into(rng, contour);
        kinds.set_random(rng, n, 3);
        let tree = LabelledTree { contour: contour.bits(), kinds, coin: random::coin(rng) };
        *map = tree.map(form, walk, map.take_storage());
    });
}

/// The working space of the walk round a tree.
#[derive(Default)]
struct Walk {
    /// The first step along each edge above the walk, by depth.
    above: Tape,
    /// The step that met the outer side that waits at each label.
    waiting: Tape,
    /// The steps that came first at the labels 0, −1, −2, …, and so found none waiting.
    early: Vec<u32>,
}

/// A plane tree whose labels change by at most 1 along each edge.
struct LabelledTree<'a> {
    /// A one for each step away from the root, and a zero for each step back.
    contour: &'a Bits,
    /// For each edge, the [kind](step) of its first step: it rises, falls or stays.
    kinds: &'a Letters,
    /// The parity of the first label, which directs the first arc.
    coin: bool,
}

impl LabelledTree<'_> {
    /// A pair of half-edges crosses the corner from the dart `even / 2` of the general map to the
    /// dart `odd / 2`. The other forms are its edge-map, and the dual of that.
    ///
    /// Their arrays are what [`PlanarMap::edge_map`] and [`PlanarMap::dual`] would make, written at
    /// once, with the darts numbered after the half-edges. Of these, `h ^ 1` is the other one at
    /// the same dart of the general map, and `h ^ 2` is the like one at the opposite dart.
    fn map(&self, form: Form, walk: &mut Walk, mut next: Vec<u32>) -> PlanarMap {
        let root = match form {
            Form::General => {
                let link = |next: &mut [u32], even, odd| next[even as usize / 2] = odd / 2;
                let even = self.arcs(walk, &mut next, 2, link);
                next[even as usize / 2]
            }
            Form::Quartic => self.arcs(walk, &mut next, 4, |next, even, odd| {
                next[even as usize ^ 1] = odd ^ 3;
                next[odd as usize ^ 1] = even ^ 1;
            }),
            Form::Quadrangulation => {
                let even = self.arcs(walk, &mut next, 4, |next, even, odd| {
                    next[odd as usize ^ 3] = even;
                    next[even as usize ^ 1] = odd;
                });
                next[even as usize]
            }
        };
        PlanarMap::new_unchecked(next, root)
    }

    /// Calls `link(next, even, odd)` on the two half-edges of each arc, where `next` gets `entries`
    /// for each edge of the tree. Returns the even half of the first arc.
    fn arcs(
        &self,
        walk: &mut Walk,
        next: &mut Vec<u32>,
        entries: usize,
        link: impl Fn(&mut [u32], u32, u32),
    ) -> u32 {
        pages::clear_for(next, self.kinds.len() * entries);
        if self.kinds.len() > short::EDGES {
            return self.arcs_in_blocks(walk, next, entries, link);
        }
        next.resize(self.kinds.len() * entries, 0);
        let (contour, next) = (self.contour.block_at(0), &mut next[..]);
        short::arcs(contour, self.kinds, self.coin, |even, odd| link(next, even, odd))
    }

    /// [`arcs`](Self::arcs) at any size, for an empty `next`.
    fn arcs_in_blocks(
        &self,
        Walk { above, waiting, early }: &mut Walk,
        next: &mut Vec<u32>,
        entries: usize,
        link: impl Fn(&mut [u32], u32, u32),
    ) -> u32 {
        let reach = USUAL_REACH * (self.kinds.len().isqrt() + 1);
        above.blank(0, reach);
        waiting.blank(self.coin.into(), reach);
        pages::clear_for(early, reach);
        cpu::dispatch(
            #[inline(always)]
            |_| {
                let (mut block, mut edges) = (Block::EMPTY, 0);
                for (i, &contour) in self.contour.blocks().iter().enumerate() {
                    block.start((self.contour.len() - STEPS * i).min(STEPS), self.kinds, edges);
                    block.walk(contour, above);
                    block.meet_partners(waiting);
                    // Clearing just ahead of the writes keeps both in the cache.
                    edges += contour.count_ones() as usize;
                    next.resize(edges * entries, 0);
                    let next = &mut next[..];
                    block.link(early, |even, odd| link(next, even, odd));
                }
            },
        );
        // The walk is a cycle: the steps still waiting are the partners of those that came first.
        let arcs = early.iter().zip(waiting.back_from_head());
        let mut first = None;
        for (&step, (label, partner)) in arcs {
            let [even, odd] = half_edges(step, partner, label as u8);
            link(next, even, odd);
            first.get_or_insert(even);
        }
        first.expect("the first step finds none waiting")
    }
}

#[cfg(test)]
mod tests {
    use bijecta_core::{Distribution, Stream};

    use super::step::{FALLS, RISES};
    use super::*;

    fn assert_agree(contour: &Bits, kinds: &Letters) {
        for coin in [false, true] {
            let arcs = plain::arcs(contour, kinds, coin.into());
            let mut expected = vec![0; 4 * kinds.len()];
            let pair = |others: &mut [u32], even: u32, odd: u32| {
                (others[even as usize], others[odd as usize]) = (odd, even);
            };
            for &[even, odd] in &arcs {
                pair(&mut expected, even, odd);
            }
            let (tree, mut found) = (LabelledTree { contour, kinds, coin }, Vec::new());
            let first = tree.arcs(&mut Walk::default(), &mut found, 4, pair);
            assert!((found, first) == (expected, arcs[0][0]), "{contour} {kinds:?} {coin}");
        }
    }

    #[test]
    fn both_kernels_give_the_arcs_of_the_plain_walk() {
        let rng = &mut Stream::new(1, 0);
        for n in (1..=130).chain([1000, 20_000]) {
            let contour = DyckWords::with_semilength(n).unwrap().sample(rng);
            assert_agree(contour.bits(), &Letters::random(rng, n, 3));
        }
    }

    /// Along a path, depths and labels go as far as they can, and cross a window in every block.
    #[test]
    fn both_kernels_follow_the_steepest_trees() {
        for n in [short::EDGES, 1000] {
            let path = (0..2 * n).map(|i| i < n).collect();
            for kind in [RISES, FALLS] {
                assert_agree(&path, &std::iter::repeat_n(kind, n).collect());
            }
        }
    }
}
