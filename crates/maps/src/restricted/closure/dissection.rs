//! The closure that dissects a polygon into quadrangles.
//!
//! Walk counter-clockwise round a tree with stems. When a stem comes after three sides of edges,
//! it is joined to the start of the first, which encloses a quadrangle and leaves one new side. The
//! stems that never find three sides are joined to a polygon round the tree, again in quadrangles.
//!
//! The vertices are black and white by turns, and the map that we want has an edge across each
//! quadrangle, between its two black corners. Only that map is stored. Here an *arc* is a directed
//! edge of the dissection: edge `e` has the arc `2e` from black to white, and `2e + 1` back.

use bijecta_core::pages;

use super::Closed;
use crate::PlanarMap;

/// An arc on the border of what has been closed so far.
#[derive(Clone, Copy, PartialEq)]
enum Border {
    Side(u32),
    Stem(u32),
}

/// A tree that is closed during a walk round it. The walk ends with the root stem.
pub struct Dissection {
    /// The first arc of the next new edge.
    unused: u32,
    /// The colour of the vertex where the walk is: 0 for black, 1 for white.
    colour: u32,
    /// The arcs that lead back to the first node, last step first.
    way_back: Vec<u32>,
    /// The border up to the last stem that found fewer than three sides.
    open: Vec<Border>,
    /// The border since that stem.
    sides: Vec<u32>,
    /// For each dart of the map, the edge of the dissection that comes next round its origin.
    edge_after: Vec<u32>,
    /// For each edge of the dissection, the dart of the map that comes next round its black end.
    dart_after: Vec<u32>,
}

impl Dissection {
    /// The start of a walk for a map with `edges` edges, at a node of this `colour`, 0 or 1.
    pub fn new(edges: usize, colour: usize) -> Self {
        Self {
            unused: 0,
            colour: colour as u32,
            way_back: Vec::new(),
            open: Vec::new(),
            sides: Vec::new(),
            edge_after: pages::with_capacity(2 * edges),
            dart_after: pages::filled(0, 2 * edges),
        }
    }

    /// Walks along a new edge to a child.
    #[inline(always)]
    pub fn descend(&mut self) {
        let arc = self.new_arc(self.colour);
        self.sides.push(arc);
        self.way_back.push(arc ^ 1);
        self.colour ^= 1;
    }

    /// Walks back to the parent.
    #[inline(always)]
    pub fn climb(&mut self) {
        self.sides.push(self.way_back.pop().expect("the walk is below the first node"));
        self.colour ^= 1;
    }

    /// Walks past a stem.
    #[inline(always)]
    pub fn stem(&mut self) {
        let arc = self.new_arc(self.colour);
        self.enclose(arc);
    }

    /// Ends the walk round a tree with one stem per node, inside a polygon of two sides. They are
    /// glued into one edge, which gives the root.
    pub fn finish_in_digon(mut self) -> Closed {
        let (last, owned) = self.pass_root_stem();
        let side = self.new_arc(last & 1 ^ 1);
        self.attach(last, &[side, side ^ 1]);
        Closed { balanced: (side as usize & 1) < owned, map: self.into_map(side) }
    }

    /// Ends the walk round a binary tree, inside a hexagon. One of its three long diagonals is
    /// drawn outside it, and gives the root.
    pub fn finish_in_hexagon(mut self, diagonal: usize) -> Closed {
        let (last, owned) = self.pass_root_stem();
        let sides: [u32; 6] = std::array::from_fn(|i| self.new_arc((last + 1 + i as u32) & 1));
        self.attach(last, &sides);
        let (black, across) = ((sides[0] as usize & 1) + 2 * diagonal, self.new_arc(0));
        let outside = |i: usize| sides[(black + i) % 6] ^ 1;
        self.quadrangle([across, outside(2), outside(1), outside(0)]);
        self.quadrangle([across ^ 1, outside(5), outside(4), outside(3)]);
        Closed { balanced: black < owned, map: self.into_map(across) }
    }

    /// A new edge, as its arc from a vertex of this colour.
    #[inline(always)]
    fn new_arc(&mut self, colour: u32) -> u32 {
        self.unused += 2;
        self.unused - 2 + colour
    }

    /// Closes `stem` over the last three sides, or leaves it open.
    #[inline(always)]
    fn enclose(&mut self, stem: u32) {
        if let [.., a, b, c] = self.sides[..] {
            self.quadrangle([a, b, c, stem]);
            self.sides.truncate(self.sides.len() - 3);
            self.sides.push(stem ^ 1);
        } else {
            self.open.extend(self.sides.drain(..).map(Border::Side));
            self.open.push(Border::Stem(stem));
        }
    }

    /// Adds the edge of the map across the face with these arcs, head to tail.
    #[inline(always)]
    fn quadrangle(&mut self, [a, b, c, d]: [u32; 4]) {
        // Rotate the face so that `a` and `c` leave its black corners.
        let [a, b, c, d] = if a & 1 == 0 { [a, b, c, d] } else { [b, c, d, a] };
        let dart = self.edge_after.len() as u32;
        self.dart_after[d as usize / 2] = dart;
        self.dart_after[b as usize / 2] = dart + 1;
        self.edge_after.extend([a / 2, c / 2]);
    }

    /// Walks once more along the open part of the border, after the current sides.
    fn go_round_again(&mut self) {
        for arc in std::mem::take(&mut self.open) {
            match arc {
                Border::Side(side) => self.sides.push(side),
                Border::Stem(stem) => self.enclose(stem),
            }
        }
    }

    /// Closes all that can be closed without the polygon. Returns the last stem that stays open,
    /// and how many sides of the polygon the root stem will enclose. The tree is balanced if one of
    /// those starts at the root vertex.
    fn pass_root_stem(&mut self) -> (u32, usize) {
        let root_stem = self.new_arc(self.colour);
        self.enclose(root_stem);
        self.go_round_again();
        let Some(Border::Stem(last)) = self.open.last().copied() else {
            unreachable!("the tree has too few sides to close all its stems");
        };
        let before = self.open.iter().rev().skip(1);
        let sides = before.take_while(|arc| matches!(arc, Border::Side(_))).count();
        (last, if last == root_stem { 2 - sides } else { 0 })
    }

    /// Joins the open stems to a polygon, whose inner `sides` start where the `last` stem ends.
    fn attach(&mut self, last: u32, sides: &[u32]) {
        // With the polygon beneath them, each stem finds the sides that it lacked.
        self.sides.extend(sides);
        self.sides.push(last ^ 1);
        self.go_round_again();
    }

    /// The map, rooted on the dart that follows the edge of `arc`.
    fn into_map(self, arc: u32) -> PlanarMap {
        let mut next = self.edge_after;
        for entry in &mut next {
            *entry = self.dart_after[*entry as usize];
        }
        PlanarMap::new_unchecked(next, self.dart_after[arc as usize / 2])
    }
}
