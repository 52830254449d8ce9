//! The closure that pairs buds with leaves like brackets.

use bijecta_core::pages;

use super::Closed;
use crate::PlanarMap;

/// What a counter-clockwise walk round a tree has yet to meet.
#[derive(Clone, Copy)]
pub enum Step {
    /// A bud, in the corner that follows this dart.
    Bud(u32),
    /// A branch, with the dart at its far end: a leaf, or the way back from a child.
    Branch(u32),
}

/// A tree that is closed while it is read in preorder.
///
/// A bud has no dart of its own. The leaf that it catches is spliced into its corner, so the
/// rotation of the map is written in place, in one pass.
pub struct Matching {
    next: Vec<u32>,
    /// The rest of the walk round the nodes read so far, last step first.
    pending: Vec<Step>,
    /// The corners of the buds that have caught no leaf yet.
    buds: Vec<u32>,
    /// The leaves that came when there was no such bud.
    leaves: Vec<u32>,
}

impl Matching {
    /// The start of a walk round a tree whose darts are `0..darts`.
    pub fn new(darts: usize) -> Self {
        let next = pages::filled(0, darts);
        Self { next, pending: Vec::new(), buds: Vec::new(), leaves: Vec::new() }
    }

    /// Adds a vertex with the dart `first`, and `others` counter-clockwise from it.
    #[inline(always)]
    pub fn vertex(&mut self, first: u32, others: impl IntoIterator<Item = u32>) {
        let mut last = first;
        for dart in others {
            self.next[last as usize] = dart;
            last = dart;
        }
        self.next[last as usize] = first;
    }

    /// Puts `steps` before all those scheduled so far.
    #[inline(always)]
    pub fn schedule<const N: usize>(&mut self, mut steps: [Step; N]) {
        steps.reverse();
        self.pending.extend_from_slice(&steps);
    }

    /// Walks past any buds to the next branch, and returns the dart at its far end.
    #[inline(always)]
    pub fn next_branch(&mut self) -> u32 {
        loop {
            match self.pending.pop().expect("each node hangs from a branch") {
                Step::Bud(corner) => self.buds.push(corner),
                Step::Branch(dart) => return dart,
            }
        }
    }

    /// Gives `leaf` to the latest bud that has none, if there is one.
    #[inline(always)]
    pub fn leaf(&mut self, leaf: u32) {
        match self.buds.pop() {
            Some(corner) => {
                self.next[leaf as usize] = self.next[corner as usize];
                self.next[corner as usize] = leaf;
            }
            None => self.leaves.push(leaf),
        }
    }

    /// Ends the walk at the root leaf. Returns the `N` leaves that stay free, in the order met.
    pub fn free_leaves<const N: usize>(&mut self, root_leaf: u32) -> [u32; N] {
        self.pending.insert(0, Step::Branch(root_leaf));
        let last = self.next_branch();
        self.leaf(last);
        self.go_round_again();
        self.leaves[..].try_into().expect("the tree has N more leaves than buds")
    }

    /// Ends the walk round a tree with as many buds as leaves, and returns the rotation.
    pub fn close_all(mut self) -> Vec<u32> {
        while let Some(Step::Bud(corner)) = self.pending.pop() {
            self.buds.push(corner);
        }
        self.go_round_again();
        self.next
    }

    /// The walk is a cycle, so the leaves that came too early also come after the last bud.
    fn go_round_again(&mut self) {
        for leaf in std::mem::take(&mut self.leaves) {
            self.leaf(leaf);
        }
    }

    pub fn into_rotation(self) -> Vec<u32> {
        self.next
    }

    /// The start of a walk for [`join_free_leaves`](Self::join_free_leaves): the root leaf is on a
    /// spare edge after those of the map, and its other end is the first branch.
    pub fn with_spare_edge(edges: usize) -> Self {
        let mut matching = Self::new(2 * edges + 2);
        matching.schedule([Step::Branch(2 * edges as u32 + 1)]);
        matching
    }

    /// Makes one edge of the two free leaves, and roots the map on the first or the second.
    pub fn join_free_leaves(mut self, rooting: usize) -> Closed {
        let root_leaf = self.next.len() as u32 - 2;
        let free: [u32; 2] = self.free_leaves(root_leaf);
        let (kept, dropped) = (free[0].min(free[1]), free[0].max(free[1]));
        self.renumber(dropped ^ 1, kept);
        // The spare edge moves into the numbers that this has set free.
        if dropped != root_leaf {
            self.renumber(root_leaf, dropped);
            self.renumber(root_leaf ^ 1, dropped ^ 1);
        }
        self.next.truncate(root_leaf as usize);
        let root = if free[rooting] == kept { kept ^ 1 } else { kept };
        let balanced = free[rooting] == root_leaf;
        Closed { map: PlanarMap::new_unchecked(self.next, root), balanced }
    }

    /// Puts the unused dart `new` in the place of `old`, which is not alone at its vertex.
    fn renumber(&mut self, old: u32, new: u32) {
        let mut before = old as usize;
        while self.next[before] != old {
            before = self.next[before] as usize;
        }
        self.next[before] = new;
        self.next[new as usize] = self.next[old as usize];
    }
}
