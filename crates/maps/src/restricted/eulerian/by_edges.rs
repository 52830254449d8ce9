//! Tutte's bijection from the bicubic maps with 2n vertices to the Eulerian maps with n edges.
//!
//! Keep the n edges of the bicubic map that have the colour of the root. The others form cycles of
//! even length, each round a face; shrink each cycle to a vertex.

use bijecta_core::{Rng, pages};
use bijecta_words::DyckWord;

use crate::PlanarMap;
use crate::restricted::bicubic::{BicubicTrees, Coloured, round_white};
use crate::restricted::closure::{Closed, Marked, Trees};

/// The trees for the Eulerian maps with n ≥ 1 edges.
#[derive(Clone, Debug)]
pub struct ByEdges(pub(super) BicubicTrees);

impl ByEdges {
    pub fn new(edges: usize) -> Self {
        Self(BicubicTrees::new(edges))
    }
}

/// The edge that is kept at white vertex w becomes edge w, with dart 2w at that end.
fn shrink(Coloured { round_black, root }: &Coloured) -> PlanarMap {
    let white_end_after = |edge: u32| round_black[edge as usize] / 3;
    let kept = (0..round_black.len() as u32 / 3).map(|white| 3 * white + root % 3);
    let mut next = pages::with_capacity(2 * kept.len());
    // From a white end the cycle leads to a black one, and from a black end to a white one.
    next.extend(
        kept.flat_map(|edge| {
            [2 * white_end_after(round_white(edge)) + 1, 2 * white_end_after(edge)]
        }),
    );
    PlanarMap::new_unchecked(next, 2 * (root / 3))
}

impl Trees for ByEdges {
    type Tree = Marked<DyckWord>;

    const ROOTINGS: usize = 3;

    fn random_tree<R: Rng + ?Sized>(&self, rng: &mut R) -> Self::Tree {
        self.0.random(rng)
    }

    fn trees(&self) -> impl Iterator<Item = Self::Tree> {
        self.0.iter()
    }

    fn close(&self, tree: &Self::Tree, rooting: usize) -> Option<Closed> {
        let Closed { map, balanced } = self.0.close(tree, rooting);
        Some(Closed { map: shrink(&map), balanced })
    }
}
