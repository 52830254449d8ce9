//! Tidy layout of ordered trees in linear time and without recursion: Walker's algorithm, as
//! improved by Buchheim, Jünger and Leipert (2002).
//!
//! A parent is centred above its children, subtrees are pushed together until their contours
//! touch, and small subtrees between large ones are spaced evenly.

use bijecta_trees::Links;

/// The abscissa of each of `nodes` nodes, numbered in preorder, that have the given widths.
pub fn layout(links: &Links, nodes: usize, width: impl Fn(usize) -> f64) -> Vec<f64> {
    let place = |node: usize| Place { ancestor: node as u32, ..Place::default() };
    let mut walker = Walker { links, width, places: (0..nodes).map(place).collect() };
    for parent in (0..nodes).rev() {
        walker.arrange_children(parent);
    }

    // Going down, add up the offsets of the ancestors.
    let mut places = walker.places;
    for node in 1..nodes {
        let inherited = links.parent(node).map_or(0.0, |parent| places[parent].offset);
        places[node].x += inherited;
        places[node].offset += inherited;
    }
    places.into_iter().map(|place| place.x).collect()
}

#[derive(Clone, Copy, Default)]
struct Place {
    /// The abscissa, before the offsets of the ancestors are added.
    x: f64,
    /// What the descendants add to their abscissae.
    offset: f64,
    /// For a leaf on a contour: the next node of that contour, or 0.
    thread: u32,
    /// For a node on a right contour: the top of the last subtree placed that holds it.
    ancestor: u32,
}

/// A node on a contour, with the sum of the offsets above it.
#[derive(Clone, Copy)]
struct Cursor {
    node: usize,
    offsets: f64,
}

#[derive(Clone, Copy)]
enum Side {
    Left,
    Right,
}

struct Walker<'a, W> {
    links: &'a Links,
    width: W,
    places: Vec<Place>,
}

impl<W: Fn(usize) -> f64> Walker<'_, W> {
    /// Places the subtrees of `parent` side by side, each already laid out, and centres it.
    fn arrange_children(&mut self, parent: usize) {
        let children = self.links.children(parent);
        let Some((&first, &last)) = children.first().zip(children.last()) else { return };
        // For each child: how far it was pushed, and the change in the share of those before it.
        let mut spread = vec![(0.0, 0.0); children.len()];
        let mut deepest = 0;
        for rank in 1..children.len() {
            let [left, child] = [children[rank - 1], children[rank]];
            self.push(child, self.places[left].x + self.gap(left, child) - self.places[child].x);
            self.separate(children, rank, &mut deepest, &mut spread);
        }
        let (mut shift, mut slope) = (0.0, 0.0);
        for (&child, (pushed, change)) in children.iter().zip(spread).rev() {
            self.push(child, shift);
            slope += change;
            shift += pushed + slope;
        }
        self.places[parent].x = (self.places[first].x + self.places[last].x) / 2.0;
    }

    /// Pushes subtree number `rank` clear of those before it, level by level, and threads the
    /// contours of the forest. `deepest` is the rank of the last deepest subtree so far.
    fn separate(
        &mut self,
        children: &[usize],
        rank: usize,
        deepest: &mut usize,
        spread: &mut [(f64, f64)],
    ) {
        let child = children[rank];
        let start = |node| Cursor { node, offsets: 0.0 };
        // Both contours of the forest on the left, and both of the new subtree.
        let [mut far_left, mut left] = [children[0], children[rank - 1]].map(start);
        let [mut right, mut far_right] = [child, child].map(start);
        loop {
            match (self.descend(left, Side::Right), self.descend(right, Side::Left)) {
                (Some(next_left), Some(next_right)) => (left, right) = (next_left, next_right),
                (Some(longer), None) => return self.thread(far_right, longer),
                (None, Some(longer)) => {
                    *deepest = rank;
                    return self.thread(far_left, longer);
                }
                (None, None) => return,
            }
            far_left = self.descend(far_left, Side::Left).expect("contours are equally long");
            far_right = self.descend(far_right, Side::Right).expect("contours are equally long");
            self.places[far_right.node].ancestor = child as u32;
            let x = |cursor: Cursor| self.places[cursor.node].x + cursor.offsets;
            let overlap = x(left) + self.gap(left.node, right.node) - x(right);
            if overlap > 0.0 {
                let ancestor = self.places[left.node].ancestor as usize;
                let obstacle = children[..rank].binary_search(&ancestor).unwrap_or(*deepest);
                let share = overlap / (rank - obstacle) as f64;
                spread[rank] = (spread[rank].0 + overlap, spread[rank].1 - share);
                spread[obstacle].1 += share;
                self.push(child, overlap);
                right.offsets += overlap;
                far_right.offsets += overlap;
            }
        }
    }

    /// The next node down a contour.
    fn descend(&self, Cursor { node, offsets }: Cursor, side: Side) -> Option<Cursor> {
        let (children, place) = (self.links.children(node), self.places[node]);
        let child = match side {
            Side::Left => children.first(),
            Side::Right => children.last(),
        };
        let next = child.copied().or((place.thread > 0).then_some(place.thread as usize))?;
        Some(Cursor { node: next, offsets: offsets + place.offset })
    }

    /// Continues the contour that ends at `leaf` with `next`.
    fn thread(&mut self, leaf: Cursor, next: Cursor) {
        self.places[leaf.node].thread = next.node as u32;
        self.places[leaf.node].offset = next.offsets - leaf.offsets;
    }

    /// Moves a subtree to the right.
    fn push(&mut self, node: usize, distance: f64) {
        self.places[node].x += distance;
        self.places[node].offset += distance;
    }

    fn gap(&self, left: usize, right: usize) -> f64 {
        ((self.width)(left) + (self.width)(right)) / 2.0
    }
}

#[cfg(test)]
mod tests {
    use bijecta_trees::{Distribution, Family, PlaneTree, PlaneTrees, Stream, Tree};

    fn assert_tidy(tree: &PlaneTree) {
        let (links, width) = (tree.links(), |node: usize| 1.0 + (node % 3) as f64);
        let x = super::layout(&links, tree.nodes().len(), width);
        let mut last_at_depth = std::collections::HashMap::new();
        for node in tree.nodes() {
            let v = node.index;
            if let Some(u) = last_at_depth.insert(node.depth, v) {
                assert!(x[v] - x[u] > (width(u) + width(v)) / 2.0 - 1e-6, "overlap in {tree}");
            }
            if let Some((&first, &last)) = links.children(v).first().zip(links.children(v).last()) {
                assert!((2.0 * x[v] - x[first] - x[last]).abs() < 1e-6, "off centre in {tree}");
            }
        }
    }

    #[test]
    fn nodes_keep_apart_and_parents_are_centred() {
        for tree in PlaneTrees::with_nodes(9).unwrap().iter() {
            assert_tidy(&tree);
        }
        let large = PlaneTrees::with_nodes_and_arities(600, [0, 1, 2, 9]).unwrap();
        for i in 0..100 {
            assert_tidy(&large.sample(&mut Stream::new(1, i)));
        }
    }
}
