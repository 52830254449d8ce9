//! Small unlabelled trees, by the recursive method on counts in floating point.
//!
//! As in Nijenhuis and Wilf's RANRUT, a step takes some copies of one branch off the root. Each tree
//! of m vertices can be so taken apart in m − 1 ways, if a way also marks a vertex of the branch.

use bijecta_core::Rng;

/// The largest size that the tables may have. Their counts reach 10^237, and calls nest less deep.
pub const MAX_SMALL: usize = 512;

/// The counts for each size, from 0.
#[derive(Clone, Debug)]
pub struct Tables {
    /// T(m): the rooted trees.
    trees: Vec<f64>,
    /// The ways to make m vertices from copies of a tree with a marked vertex: d T(d), summed over
    /// the divisors d of m.
    branches: Vec<f64>,
    /// The same, with two copies or more.
    repeated: Vec<f64>,
    /// The *decorations*, the coefficients of exp(T(z²)/2 + T(z³)/3 + …): the forests, each counted
    /// by the share of its automorphisms that fix none of its trees.
    pub decorations: Vec<f64>,
}

impl Tables {
    pub fn up_to(last: usize) -> Self {
        let [mut trees, mut branches, mut repeated, mut decorations] =
            [(); 4].map(|()| vec![0.0; last + 1]);
        decorations[0] = 1.0;
        for m in 1..=last {
            trees[m] = if m == 1 { 1.0 } else { product(&branches, &trees, m) / (m - 1) as f64 };
            decorations[m] = product(&repeated, &decorations, m) / m as f64;
            branches[m] = repeated[m] + m as f64 * trees[m];
            for multiple in (2 * m..=last).step_by(m) {
                repeated[multiple] += m as f64 * trees[m];
            }
        }
        Self { trees, branches, repeated, decorations }
    }

    /// The parents of a uniform rooted tree.
    pub fn rooted<R: Rng + ?Sized>(&self, rng: &mut R, size: usize) -> Vec<u32> {
        let mut tree = Growing { tables: self, rng, parents: Vec::with_capacity(size) };
        tree.add_tree(0, size);
        tree.parents
    }

    /// The parents of a uniform free tree, by cycle pointing (Bodirsky, Fusy, Kang and Vigerske).
    ///
    /// Up to isomorphism, each free tree of n vertices has n ways to mark one cycle of one of its
    /// automorphisms. The cycle is a fixed vertex, or it turns round an edge, or round a vertex.
    pub fn free<R: Rng + ?Sized>(&self, rng: &mut R, size: usize) -> Vec<u32> {
        let (half, fixed) = (size / 2, self.trees[size]);
        let round_an_edge =
            if size.is_multiple_of(2) { half as f64 * self.trees[half] } else { 0.0 };
        let round_a_vertex = product(&self.repeated, &self.trees, size);
        let cases = [fixed, round_an_edge, round_a_vertex];
        let mut tree = Growing { tables: self, rng, parents: Vec::with_capacity(size) };
        match pick(tree.rng, cases.iter().sum(), cases.into_iter().enumerate()) {
            0 => tree.add_tree(0, size),
            // The root of the copy is a child of the root of the original.
            1 => tree.add_copies(0, half, 2),
            _ => {
                let taken = split(tree.rng, &self.repeated, &self.trees, size, round_a_vertex);
                tree.add_tree(0, size - taken);
                tree.add_branches(0, taken, true);
            }
        }
        tree.parents
    }
}

/// A tree that is being drawn. Each method adds vertices below the vertex `parent`.
pub struct Growing<'a, R: ?Sized> {
    pub tables: &'a Tables,
    pub rng: &'a mut R,
    pub parents: Vec<u32>,
}

impl<R: Rng + ?Sized> Growing<'_, R> {
    pub fn add_decoration(&mut self, parent: u32, mut size: usize) {
        let Tables { repeated, decorations, .. } = self.tables;
        while size > 0 {
            let total = size as f64 * decorations[size];
            let taken = split(self.rng, repeated, decorations, size, total);
            self.add_branches(parent, taken, true);
            size -= taken;
        }
    }

    fn add_tree(&mut self, parent: u32, mut size: usize) {
        let Tables { trees, branches, .. } = self.tables;
        let root = self.parents.len() as u32;
        self.parents.push(parent);
        while size > 1 {
            let taken = split(self.rng, branches, trees, size, (size - 1) as f64 * trees[size]);
            self.add_branches(root, taken, false);
            size -= taken;
        }
    }

    /// Adds copies of one tree, with `vertices` in all; two or more if they `must_repeat`.
    fn add_branches(&mut self, parent: u32, vertices: usize, must_repeat: bool) {
        let Tables { trees, branches, repeated, .. } = self.tables;
        let (least, totals) = if must_repeat { (2, repeated) } else { (1, branches) };
        let divisors = (least..=vertices).filter(|&copies| vertices.is_multiple_of(copies));
        let sizes = divisors.map(|copies| vertices / copies);
        let size = pick(self.rng, totals[vertices], sizes.map(|d| (d, d as f64 * trees[d])));
        self.add_copies(parent, size, vertices / size);
    }

    fn add_copies(&mut self, parent: u32, size: usize, copies: usize) {
        let root = self.parents.len();
        self.add_tree(parent, size);
        for shift in (1..copies).map(|copy| (copy * size) as u32) {
            self.parents.push(parent);
            for vertex in root + 1..root + size {
                self.parents.push(self.parents[vertex] + shift);
            }
        }
    }
}

/// The sum of `taken[j] · left[size − j]` over j from 1.
fn product(taken: &[f64], left: &[f64], size: usize) -> f64 {
    (1..=size).map(|j| taken[j] * left[size - j]).sum()
}

/// Draws j in proportion to its term of that [`product`], which is `total`. The likely values lie
/// near the two ends, so they are tried from both in turn.
fn split<R: Rng + ?Sized>(
    rng: &mut R,
    taken: &[f64],
    left: &[f64],
    size: usize,
    total: f64,
) -> usize {
    let from_both_ends = (0..size).map(|i| if i % 2 == 0 { 1 + i / 2 } else { size - i / 2 });
    pick(rng, total, from_both_ends.map(|j| (j, taken[j] * left[size - j])))
}

/// Draws from pairs of a value and its weight. The weights sum to `total`, but for rounding.
fn pick<R: Rng + ?Sized>(
    rng: &mut R,
    total: f64,
    choices: impl Iterator<Item = (usize, f64)> + Clone,
) -> usize {
    loop {
        // As many random bits as a float holds make a uniform fraction of the total.
        let mut point = (rng.next_u64() >> 11) as f64 / (1_u64 << 53) as f64 * total;
        for (value, weight) in choices.clone() {
            if point < weight {
                return value;
            }
            point -= weight;
        }
    }
}
