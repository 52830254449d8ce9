//! The families of phylogenetic trees.

use std::hint::select_unpredictable;

use bijecta_core::{
    BigUint, Distribution, Error, Family, Invalid, Law, Rng, Statistic, counting, cpu, enumerate,
    pages, random,
};

use super::PhylogeneticTree;
use super::taxa::Taxa;
use crate::unordered::edges::check_vertices;
use crate::unordered::statistics::{self, *};

/// So many grafts are chosen before they are made, so that their cache misses overlap.
const BATCH: usize = 64;

const MAX_COUNTED: usize = 1_000_000;

/// The [`PhylogeneticTree`]s with n leaves: the (2n − 3)!! rooted ones, or the (2n − 5)!! unrooted.
///
/// Each leaf in turn is grafted on a uniform edge, as in Rémy's algorithm, which is exactly uniform
/// and takes linear time. Biologists call this law "proportional to distinguishable arrangements".
///
/// ```
/// use bijecta_trees::{Family, PhylogeneticTrees, Taxa};
///
/// let taxa = Taxa::new(["Homo sapiens", "Pan", "Gorilla"])?;
/// let trees = PhylogeneticTrees::unrooted_with_leaves(3)?.named(taxa)?;
/// assert_eq!(trees.iter().next().unwrap().to_string(), "('Homo sapiens',Pan,Gorilla);");
/// # Ok::<(), bijecta_trees::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct PhylogeneticTrees {
    leaves: usize,
    is_rooted: bool,
    taxa: Option<Taxa>,
}

impl PhylogeneticTrees {
    /// The rooted trees on the leaves `0..leaves`.
    ///
    /// # Errors
    ///
    /// If `leaves` is 0 or exceeds [`MAX_VERTICES`](crate::MAX_VERTICES).
    pub fn with_leaves(leaves: usize) -> Result<Self, Error> {
        check_vertices(leaves)?;
        Ok(Self { leaves, is_rooted: true, taxa: None })
    }

    /// The unrooted trees on the leaves `0..leaves`.
    ///
    /// # Errors
    ///
    /// If `leaves` is below 3 or exceeds [`MAX_VERTICES`](crate::MAX_VERTICES).
    pub fn unrooted_with_leaves(leaves: usize) -> Result<Self, Error> {
        if leaves < 3 {
            return Err(Error::empty("an unrooted binary tree has at least 3 leaves", "size", [3]));
        }
        Ok(Self { is_rooted: false, ..Self::with_leaves(leaves)? })
    }

    /// The same trees, with names for their leaves.
    ///
    /// # Errors
    ///
    /// Unless there is one for each.
    pub fn named(self, taxa: Taxa) -> Result<Self, Error> {
        Invalid::check_equal("number of names", taxa.names().len(), self.leaves)?;
        Ok(Self { taxa: Some(taxa), ..self })
    }

    /// An unrooted tree is a rooted one on the leaves from 1, with the leaf 0 joined to its root.
    fn first_leaf(&self) -> usize {
        usize::from(!self.is_rooted)
    }

    /// The number of inner vertices.
    fn grafts(&self) -> usize {
        self.leaves - self.first_leaf() - 1
    }

    /// Graft number g, from 0, goes above one of 2g + 1 vertices, which `choose(g)` tells. The tree
    /// takes the storage of `parents`.
    fn grafted(
        &self,
        mut parents: Vec<u32>,
        mut choose: impl FnMut(usize) -> usize,
    ) -> PhylogeneticTree {
        let (n, first) = (self.leaves, self.first_leaf());
        pages::clear_for(&mut parents, n + self.grafts());
        parents.resize(n + self.grafts(), first as u32);
        let mut root = first;
        for done in (0..self.grafts()).step_by(BATCH) {
            let (grafts, mut siblings) = (done..self.grafts().min(done + BATCH), [0; BATCH]);
            for (graft, sibling) in grafts.clone().zip(&mut siblings) {
                // The first g + 1 choices are the leaves so far, and the others the inner vertices.
                let choice = choose(graft);
                *sibling = choice + select_unpredictable(choice <= graft, first, n - graft - 1);
                cpu::prefetch(&parents, *sibling);
            }
            for (graft, sibling) in grafts.zip(siblings) {
                let (leaf, inner) = (first + graft + 1, n + graft);
                parents[inner] = std::mem::replace(&mut parents[sibling], inner as u32);
                parents[leaf] = inner as u32;
                if sibling == root {
                    (root, parents[inner]) = (inner, inner as u32);
                }
            }
        }
        parents[..first].fill(root as u32);
        PhylogeneticTree { parents, root, taxa: self.taxa.clone() }
    }

    /// A uniform tree, in the `storage` of another.
    fn drawn<R: Rng + ?Sized>(&self, rng: &mut R, storage: Vec<u32>) -> PhylogeneticTree {
        self.grafted(storage, |graft| random::index(rng, 2 * graft + 1))
    }
}

/// The trees with k cherries are in proportion to 4^−k / ((n − 2k)! k! (k − `least`)!), where
/// `least` is 1 if they are rooted and 2 if not.
fn law_of_cherries(leaves: usize, least: usize) -> Law {
    if leaves < 2 * least {
        return Law::from_weights([((leaves / 2) as f64, 1.0)]);
    }
    Law::from_ratios(least..=leaves / 2, |k| {
        let single = leaves as f64 - 2.0 * k;
        single * (single - 1.0) / (4.0 * (k + 1.0) * (k + 1.0 - least as f64))
    })
}

impl Distribution<PhylogeneticTree> for PhylogeneticTrees {
    fn sample<R: Rng + ?Sized>(&self, rng: &mut R) -> PhylogeneticTree {
        self.drawn(rng, Vec::new())
    }
}

impl Family for PhylogeneticTrees {
    type Object = PhylogeneticTree;

    fn size(&self) -> usize {
        self.leaves
    }

    fn count(&self) -> BigUint {
        let grafts = self.grafts();
        counting::factorial_ratio(&[2 * grafts], &[grafts]) >> grafts
    }

    fn iter(&self) -> impl Iterator<Item = PhylogeneticTree> {
        let step = |&graft: &usize, choice, _| (choice <= 2 * graft).then_some(graft + 1);
        let words = enumerate::words(self.grafts(), 2 * self.grafts(), 0, step);
        words.map(|choices| self.grafted(Vec::new(), |graft| choices[graft]))
    }

    fn validate(&self, tree: &PhylogeneticTree) -> Result<(), Invalid> {
        let edges = Vec::from_iter(tree.graph().edges().map(Into::into));
        let plain = PhylogeneticTree::from_edges(&edges)?;
        Invalid::check_equal("number of leaves", plain.leaves(), self.leaves)?;
        let kind = |is_rooted| if is_rooted { "rooted" } else { "unrooted" };
        Invalid::check_equal("tree", kind(plain.is_rooted()), kind(self.is_rooted))?;
        match (&tree.taxa, &self.taxa) {
            (found, expected) if found == expected => Ok(()),
            (_, None) => Err(Invalid::new("its leaves have names; give the family those names")),
            _ => Err(Invalid::new("its leaves do not have the family's names")),
        }
    }

    fn sample_into<R: Rng + ?Sized>(&self, rng: &mut R, tree: &mut PhylogeneticTree) {
        *tree = self.drawn(rng, std::mem::take(&mut tree.parents));
    }

    fn statistics(&self) -> Vec<Statistic<PhylogeneticTree>> {
        let of = |measure| statistics::of(|tree: &PhylogeneticTree| tree.graph().search(), measure);
        let (leaves, least) = (self.leaves, 1 + self.first_leaf());
        let mut all = vec![of(CHERRIES).with_law(move || law_of_cherries(leaves, least))];
        if self.is_rooted {
            all.extend([HEIGHT, SACKIN_INDEX, COLLESS_INDEX].map(of));
        }
        all.extend([DIAMETER, WIENER_INDEX].map(of));
        all
    }

    fn memory(&self) -> u64 {
        8 * self.leaves as u64
    }

    fn check_count(&self) -> Result<(), Error> {
        Error::check_limit("size to count", self.leaves, MAX_COUNTED)
    }
}
