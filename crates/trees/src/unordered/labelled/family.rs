//! The family of the labelled trees of one size.

use std::hint::select_unpredictable;

use bijecta_core::{
    BigUint, Distribution, Error, Family, Invalid, Law, Rng, Statistic, counting, cpu, enumerate,
    pages, random, scratch,
};

use super::{LabelledTree, PruferCode};
use crate::unordered::edges::check_vertices;
use crate::unordered::statistics::{self, *};

/// So many letters are drawn before they are used, so that their cache misses overlap.
const BATCH: usize = 64;

const MAX_COUNTED: usize = 1_000_000;

/// Cayley's n^(n−2) [`LabelledTree`]s on n vertices, drawn exactly uniformly in linear time.
///
/// ```
/// use bijecta_trees::{Distribution, Family, LabelledTrees, Stream};
///
/// let trees = LabelledTrees::with_vertices(5)?;
/// assert_eq!(trees.count(), 125_u32.into());
/// assert_eq!(trees.sample(&mut Stream::new(1, 0)).graph().edges().count(), 4);
/// # Ok::<(), bijecta_trees::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct LabelledTrees {
    vertices: usize,
}

impl LabelledTrees {
    /// The trees on `0..vertices`.
    ///
    /// # Errors
    ///
    /// If `vertices` is 0 or exceeds [`MAX_VERTICES`](crate::MAX_VERTICES).
    pub fn with_vertices(vertices: usize) -> Result<Self, Error> {
        check_vertices(vertices)?;
        Ok(Self { vertices })
    }
}

/// What a draw knows of the vertices that may turn out to be leaves.
#[derive(Default)]
struct Leaves {
    /// A one for each vertex that has not occurred.
    unseen: Vec<u64>,
    /// The letters before the repetitions.
    parents: Vec<u32>,
}

/// Draws the `parents` of a tree on `n` vertices from Foata and Fuchs's code, which unlike Prüfer's
/// can be decoded as it is drawn.
///
/// It is a word of n − 2 vertices, with the root before and after it. A vertex is the child of the
/// letter before its first occurrence. The vertices that never occur are the leaves: in increasing
/// order, they are the children of the letters before the repetitions.
fn draw<R: Rng + ?Sized>(rng: &mut R, n: usize, leaves: &mut Leaves, parents: &mut Vec<u32>) {
    let Leaves { unseen, parents: parents_of_leaves } = leaves;
    pages::clear_for(parents_of_leaves, n);
    pages::clear_for(parents, n);
    parents.resize(n, 0);
    unseen.clear();
    unseen.resize(n.div_ceil(64), u64::MAX);
    let (parents, unseen) = (&mut parents[..], &mut unseen[..]);
    unseen[0] ^= 1;
    let mut previous = 0;
    for drawn in (2..n).step_by(BATCH) {
        let letters = &mut [0; BATCH][..BATCH.min(n - drawn)];
        for letter in letters.iter_mut() {
            *letter = random::index(rng, n);
            cpu::prefetch(parents, *letter);
        }
        let (mut before_repeats, mut repeats) = ([0; BATCH], 0);
        for &letter in &*letters {
            let is_new = unseen[letter / 64] >> (letter % 64) & 1 == 1;
            unseen[letter / 64] &= !(1 << (letter % 64));
            // Both outcomes are written, to avoid a branch. The root's entry takes the waste.
            parents[select_unpredictable(is_new, letter, 0)] = previous;
            before_repeats[repeats] = previous;
            repeats += usize::from(!is_new);
            previous = letter as u32;
        }
        parents_of_leaves.extend_from_slice(&before_repeats[..repeats]);
    }
    parents_of_leaves.push(previous);
    let mut parents_of_leaves = parents_of_leaves.iter();
    for (block, &leaves) in parents.chunks_mut(64).zip(&*unseen) {
        for (leaf, &parent) in cpu::ones(leaves).zip(&mut parents_of_leaves) {
            // Only a single vertex has no leaf to take the last parent.
            if let Some(entry) = block.get_mut(leaf) {
                *entry = parent;
            }
        }
    }
    parents[0] = 0;
}

impl Distribution<LabelledTree> for LabelledTrees {
    fn sample<R: Rng + ?Sized>(&self, rng: &mut R) -> LabelledTree {
        let mut parents = Vec::new();
        draw(rng, self.vertices, &mut Leaves::default(), &mut parents);
        LabelledTree { parents }
    }
}

impl Family for LabelledTrees {
    type Object = LabelledTree;

    fn size(&self) -> usize {
        self.vertices
    }

    fn count(&self) -> BigUint {
        counting::power(self.vertices, self.vertices.saturating_sub(2))
    }

    fn iter(&self) -> impl Iterator<Item = LabelledTree> {
        let n = self.vertices;
        enumerate::words(n.saturating_sub(2), n, (), |(), _, _| Some(())).map(move |word| {
            let code = PruferCode(word.into_iter().map(|letter| letter as u32).collect());
            if n == 1 {
                LabelledTree { parents: vec![0] }
            } else {
                LabelledTree::from_prufer_code(&code)
            }
        })
    }

    fn validate(&self, tree: &LabelledTree) -> Result<(), Invalid> {
        Invalid::check_equal("number of vertices", tree.vertex_count(), self.vertices)?;
        LabelledTree::from_edges(&Vec::from_iter(tree.graph().edges().map(Into::into))).map(drop)
    }

    fn sample_into<R: Rng + ?Sized>(&self, rng: &mut R, tree: &mut LabelledTree) {
        scratch::with(self.vertices, |leaves| draw(rng, self.vertices, leaves, &mut tree.parents));
    }

    fn statistics(&self) -> Vec<Statistic<LabelledTree>> {
        let of = |measure| statistics::of(|tree: &LabelledTree| tree.graph().search(), measure);
        // A vertex occurs in Prüfer's code once less than its degree.
        let n = self.vertices;
        let law = move || match n {
            1 => Law::from_weights([(0.0, 1.0)]),
            _ => Law::binomial(n - 2, 1.0 / n as f64).map(|copies| copies + 1.0),
        };
        let mut all = Vec::from([LEAVES, MAX_DEGREE, DIAMETER, WIENER_INDEX, HEIGHT].map(of));
        all.push(of(ROOT_DEGREE).with_law(law));
        all
    }

    fn memory(&self) -> u64 {
        9 * self.vertices as u64
    }

    fn check_count(&self) -> Result<(), Error> {
        Error::check_limit("size to count", self.vertices, MAX_COUNTED)
    }
}
