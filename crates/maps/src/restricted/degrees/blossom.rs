//! The blossoming trees of Bouttier, Di Francesco and Guitter (2002), for any degrees.
//!
//! Mark one face of a map, and give each face its distance from that one. An edge is *level* if the
//! distances on its two sides agree, and otherwise *sloping*. The map is the closure of a tree that
//! has all the level edges, and in which each vertex has as many buds as sloping children, if a
//! sloping edge to its parent counts as a bud. Only a sloping child can be a leaf.
//!
//! Level edges join the vertices into *clusters*, each with its *head* on top. With c clusters and
//! F faces, the map has F + c − 2 sloping edges, and each is the root of one tree for that marked
//! face. So if c has the right law, and the tree is uniform given c, the map is uniform as soon as
//! its root is drawn again.

use bijecta_core::{Bits, Rng, random};
use bijecta_words::cycle_lemma;

use crate::PlanarMap;
use crate::restricted::closure::{Matching, Step};

/// A vertex of the tree.
#[derive(Clone, Copy, Debug)]
pub struct Node {
    pub degree: u32,
    pub level_children: u32,
}

impl Node {
    /// The division rounds down for a node that is not a head, whose parent takes one half-edge.
    pub fn sloping_children(self) -> u32 {
        (self.degree - self.level_children) / 2
    }
}

/// A half-edge of a node, other than the one to its parent.
#[derive(Clone, Copy, PartialEq)]
enum Slot {
    Bud,
    Sloping,
    /// A child in the cluster with this number.
    Level(u32),
}

/// The closure of a uniform tree, with a uniform root. The nodes must be in uniformly random order.
pub fn close<R: Rng + ?Sized>(rng: &mut R, heads: &[Node], mut others: Vec<Node>) -> PlanarMap {
    let darts = heads.iter().chain(&others).map(|node| node.degree as usize).sum();
    rotate_into_forest(rng, &mut others);

    // Each head takes the next trees of the forest.
    let (mut unread, mut sloping, mut end) = (Vec::new(), Vec::new(), 0);
    for head in heads {
        unread.push(end as u32);
        let (mut missing, mut children) = (head.level_children, head.sloping_children());
        while missing > 0 {
            missing = missing + others[end].level_children - 1;
            children += others[end].sloping_children();
            end += 1;
        }
        sloping.push(children);
    }

    let mut order = tree_of_clusters(rng, &sloping).into_iter();
    let mut tree = Tree::new(darts);
    let top = order.next().flatten().expect("there is a cluster");
    tree.add_vertex(rng, None, heads[top as usize], top);
    while let Some(slot) = tree.children.pop() {
        let entry = tree.matching.next_branch();
        if let Slot::Level(cluster) = slot {
            tree.add_vertex(rng, Some(entry), others[unread[cluster as usize] as usize], cluster);
            unread[cluster as usize] += 1;
        } else if let Some(cluster) = order.next().flatten() {
            tree.add_vertex(rng, Some(entry), heads[cluster as usize], cluster);
        } else {
            tree.matching.leaf(entry);
        }
    }
    PlanarMap::new_unchecked(tree.matching.close_all(), random::index(rng, darts) as u32)
}

/// A uniform map with one face, which is a single cluster. It hangs from a vertex of degree 1, and
/// the `others` must be in uniformly random order.
pub fn plane_tree<R: Rng + ?Sized>(rng: &mut R, mut others: Vec<Node>) -> PlanarMap {
    let darts = 2 * others.len();
    rotate_into_forest(rng, &mut others);
    let (mut matching, mut edges) = (Matching::new(darts), 1);
    matching.vertex(0, []);
    matching.schedule([Step::Branch(1)]);
    for node in others {
        let (entry, below) = (matching.next_branch(), edges..edges + node.level_children);
        edges = below.end;
        matching.vertex(entry, below.clone().map(|edge| 2 * edge));
        for edge in below.rev() {
            matching.schedule([Step::Branch(2 * edge + 1)]);
        }
    }
    PlanarMap::new_unchecked(matching.into_rotation(), random::index(rng, darts) as u32)
}

/// Gives the nodes a uniform one of the rotations that list the trees of a forest in preorder. By
/// the cycle lemma, these start where the running total first reaches one of its lowest values.
fn rotate_into_forest<R: Rng + ?Sized>(rng: &mut R, nodes: &mut [Node]) {
    let mut totals = nodes.iter().scan(0, |total, node| {
        *total += i64::from(node.level_children) - 1;
        Some(*total)
    });
    let (lowest, last) = totals.clone().fold((0, 0), |(least, _), total| (total.min(least), total));
    let wanted = lowest + random::below(rng, last.unsigned_abs()) as i64;
    let cut = totals.position(|total| total == wanted).expect("the total falls in steps of 1");
    nodes.rotate_left(cut + 1);
}

/// A uniform tree in preorder, whose inner nodes are clusters with these numbers of `children`, and
/// whose leaves are `None`.
fn tree_of_clusters<R: Rng + ?Sized>(rng: &mut R, children: &[u32]) -> Vec<Option<u32>> {
    let nodes = 1 + children.iter().map(|&count| count as usize).sum::<usize>();
    let mut word = vec![None; nodes];
    for (place, cluster) in Bits::shuffled(rng, nodes, children.len()).ones().zip(0..) {
        word[place] = Some(cluster);
    }
    let weight = |node: &Option<u32>| node.map_or(0, |c| i64::from(children[c as usize])) - 1;
    cycle_lemma(&mut word, weight).expect("a tree has one more node than it has children");
    word
}

/// A tree that is closed while it grows in preorder.
struct Tree {
    matching: Matching,
    /// The children that are still to come, last first.
    children: Vec<Slot>,
    fresh: u32,
    /// Room for the half-edges of one vertex.
    slots: Vec<Slot>,
}

impl Tree {
    fn new(darts: usize) -> Self {
        Self { matching: Matching::new(darts), children: Vec::new(), fresh: 0, slots: Vec::new() }
    }

    /// Adds `node` with its half-edges in random order. `entry` leads to its parent, if it has one.
    #[inline]
    fn add_vertex<R: Rng + ?Sized>(
        &mut self,
        rng: &mut R,
        entry: Option<u32>,
        node: Node,
        cluster: u32,
    ) {
        let level = node.level_children;
        let children = level + node.sloping_children();
        let slot = |i| match i {
            _ if i < level => Slot::Level(cluster),
            _ if i < children => Slot::Sloping,
            _ => Slot::Bud,
        };
        self.slots.clear();
        self.slots.extend((0..node.degree - 1).map(slot));
        random::shuffle(rng, &mut self.slots);
        if entry.is_none() {
            // The root edge is a bud. Each bud needs a dart before it, and the walk is a cycle.
            self.slots.push(Slot::Bud);
            let leading_buds = self.slots.iter().take_while(|&&slot| slot == Slot::Bud).count();
            self.slots.rotate_left(leading_buds);
        }

        let first = self.fresh;
        self.fresh += 2 * children;
        let to_children = (first..self.fresh).step_by(2);
        match entry {
            Some(entry) => self.matching.vertex(entry, to_children),
            None => self.matching.vertex(first, to_children.skip(1)),
        }
        // Read the half-edges clockwise; the darts from `passed` on have been passed.
        let mut passed = self.fresh;
        for &slot in self.slots.iter().rev() {
            if slot == Slot::Bud {
                let corner =
                    if passed > first { passed - 2 } else { entry.expect("a dart is first") };
                self.matching.schedule([Step::Bud(corner)]);
            } else {
                passed -= 2;
                self.matching.schedule([Step::Branch(passed + 1)]);
                self.children.push(slot);
            }
        }
    }
}
