//! Schaeffer's closure (1997) for Eulerian maps with prescribed degrees.
//!
//! A vertex of degree 2i is a node with i children and i − 1 buds, in any of their B(2i − 1, i)
//! orders. With its root leaf, such a tree has two more leaves than buds.

use std::collections::BTreeMap;

use bijecta_core::{BigUint, Bits, Distribution, Family, Rng, counting, enumerate, random};
use bijecta_words::{LukasiewiczWord, LukasiewiczWords};

use crate::restricted::closure::Step::{Branch, Bud};
use crate::restricted::closure::{Closed, Marked, Matching, Trees};

/// The trees for the Eulerian maps with given degrees. Each node has 2i − 1 marks: in
/// counter-clockwise order, a 1 for each child and a 0 for each bud.
#[derive(Clone, Debug)]
pub struct ByDegrees {
    /// The number of vertices of each degree.
    pub counts: BTreeMap<usize, usize>,
    edges: usize,
    vertices: usize,
    shapes: LukasiewiczWords,
}

impl ByDegrees {
    /// For at least one vertex, positive even degrees, and at most `MAX_EDGES` edges.
    pub fn new(counts: BTreeMap<usize, usize>) -> Self {
        let nodes = counts.iter().map(|(degree, &copies)| (degree / 2, copies));
        let edges: usize = nodes.clone().map(|(children, copies)| children * copies).sum();
        let vertices = counts.values().sum();
        let shapes = LukasiewiczWords::with_degrees(nodes.chain([(0, edges - vertices + 1)]))
            .expect("these degrees form a tree, and maps are smaller than the largest trees");
        Self { counts, edges, vertices, shapes }
    }

    pub fn count_maps(&self) -> BigUint {
        let orders = self.counts.iter().map(|(&degree, &copies)| {
            counting::binomial(degree - 1, degree / 2).pow(copies as u32)
        });
        let trees = self.shapes.count() * orders.product::<BigUint>();
        trees * 2_u32 / (self.edges - self.vertices + 2)
    }

    pub fn memory(&self) -> u64 {
        // The walk holds a step for each half-edge of the nodes above it. Their number is of the
        // order of the square root of the sum of the squares of the degrees.
        let squares = self.counts.iter().map(|(&d, &copies)| (d as u64).pow(2) * copies as u64);
        let steps = (8 * squares.sum::<u64>().isqrt()).min(2 * self.edges as u64);
        10 * self.edges as u64 + 24 * steps
    }

    /// Every way to mark the nodes, taken in order of degree.
    fn sorted_marks(&self) -> impl Iterator<Item = Vec<usize>> {
        // For each mark: the children that it adds to those to place, and the places after it.
        let mut marks = Vec::new();
        for (&degree, &copies) in &self.counts {
            for _ in 0..copies {
                marks.push((degree / 2, degree - 2));
                marks.extend((0..degree - 2).rev().map(|places| (0, places)));
            }
        }
        enumerate::words(marks.len(), 2, 0, move |&unplaced: &usize, mark, left| {
            let (added, places) = marks[marks.len() - 1 - left];
            (unplaced + added).checked_sub(mark).filter(|&unplaced| unplaced <= places)
        })
    }

    /// Gives each node of `shape` the first unused marks for its degree.
    fn deal_marks(&self, shape: LukasiewiczWord, mut sorted: &[usize]) -> Marked<LukasiewiczWord> {
        let mut unused = BTreeMap::new();
        for (&degree, &copies) in &self.counts {
            let (these, others) = sorted.split_at((degree - 1) * copies);
            unused.insert(degree / 2, these.chunks(degree - 1));
            sorted = others;
        }
        let nodes = shape.degrees().filter_map(|children| unused.get_mut(&children)?.next());
        let marks = nodes.flatten().map(|&mark| mark == 1).collect();
        Marked { shape, marks }
    }
}

impl Trees for ByDegrees {
    type Tree = Marked<LukasiewiczWord>;

    const ROOTINGS: usize = 2;

    fn random_tree<R: Rng + ?Sized>(&self, rng: &mut R) -> Self::Tree {
        let shape = self.shapes.sample(rng);
        let mut marks = Bits::with_capacity(2 * self.edges - self.vertices);
        for mut children in shape.degrees().filter(|&children| children > 0) {
            for places in (1..2 * children).rev() {
                let is_child = random::index(rng, places) < children;
                marks.push(is_child);
                children -= usize::from(is_child);
            }
        }
        Marked { shape, marks }
    }

    fn trees(&self) -> impl Iterator<Item = Self::Tree> {
        // The marks change slowest, because every shape is balanced when the buds come first.
        self.sorted_marks().flat_map(move |sorted| {
            self.shapes.iter().map(move |shape| self.deal_marks(shape, &sorted))
        })
    }

    fn close(&self, tree: &Self::Tree, rooting: usize) -> Option<Closed> {
        let mut matching = Matching::with_spare_edge(self.edges);
        let (mut edges, mut marks) = (0, 0);
        for children in tree.shape.degrees() {
            let entry = matching.next_branch();
            if children == 0 {
                matching.leaf(entry);
                continue;
            }
            let (first_edge, first_mark) = (edges, marks);
            edges += children as u32;
            marks += 2 * children - 1;
            matching.vertex(entry, (first_edge..edges).map(|edge| 2 * edge));
            // Read the marks clockwise; the edges from `edge` on have been passed.
            let mut edge = edges;
            for mark in (first_mark..marks).rev() {
                let is_child = tree.marks.get(mark);
                let dart = if edge == first_edge { entry } else { 2 * edge - 2 };
                matching.schedule([if is_child { Branch(dart ^ 1) } else { Bud(dart) }]);
                edge -= u32::from(is_child);
            }
        }
        Some(matching.join_free_leaves(rooting))
    }
}
