//! All planar maps, the quartic maps and the quadrangulations: three forms of one family.

pub(crate) mod families;
mod form;
mod labelled;
mod shrink;

use bijecta_core::{BigUint, Distribution, Error, Family, Rng, counting, random};
use bijecta_trees::BinaryTrees;

pub(crate) use self::form::Form;
use crate::blossoming::closure::Closed;
use crate::{BlossomingTree, BlossomingTrees, MAX_EDGES, PlanarMap};

/// The ways to draw a planar map, a quartic map or a quadrangulation. Both are exactly uniform
/// and take linear time.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum MapMethod {
    /// One pass round a labelled plane tree, by the bijection of Cori, Vauquelin and Schaeffer.
    #[default]
    LabelledTree,
    /// The [`closure`](crate::closure()) of a blossoming tree, conjugated at a free leaf.
    Closure,
}

/// The maps of one form that come from the trees of one size.
#[derive(Clone, Debug)]
struct Maps {
    form: Form,
    trees: BlossomingTrees,
    method: MapMethod,
}

impl Maps {
    fn new(form: Form, size: usize) -> Result<Self, Error> {
        Error::check_limit("size", size, MAX_EDGES / form.edges_per_node())?;
        let trees = BlossomingTrees::with_shapes(BinaryTrees::with_inner_nodes(size)?);
        Ok(Self { form, trees, method: MapMethod::default() })
    }

    fn size(&self) -> usize {
        self.trees.size()
    }

    /// Tutte's formula, 2 · 3ⁿ Cat(n) / (n + 2).
    fn count(&self) -> BigUint {
        let n = self.size();
        counting::power(3, n) * counting::catalan(n) * 2_u32 / (n + 2)
    }

    fn close(&self, tree: &BlossomingTree) -> Option<PlanarMap> {
        Closed::new(tree).ok().map(|closed| self.form.of(&closed))
    }

    fn iter(&self) -> impl Iterator<Item = PlanarMap> {
        self.trees.iter().filter_map(|tree| Some(self.close(&tree)?.canonical()))
    }

    fn sample<R: Rng + ?Sized>(&self, rng: &mut R) -> PlanarMap {
        let mut map = PlanarMap::default();
        self.sample_into(rng, &mut map);
        map
    }

    fn sample_into<R: Rng + ?Sized>(&self, rng: &mut R, map: &mut PlanarMap) {
        match self.method {
            _ if self.size() == 0 => *map = PlanarMap::default(),
            MapMethod::LabelledTree => labelled::sample_into(rng, self.size(), self.form, map),
            MapMethod::Closure => {
                // Each balanced tree comes from n + 2 pairs of a tree and a coin.
                let tree = self.trees.sample(rng);
                let leaf = tree.free_leaves()[usize::from(random::coin(rng))];
                let closed = self.close(&tree.conjugate(leaf));
                *map = closed.expect("a tree hung from a free leaf is balanced");
            }
        }
    }

    fn memory(&self) -> u64 {
        let bytes_per_node = match self.method {
            MapMethod::LabelledTree => 8 * self.form.edges_per_node() + 2,
            MapMethod::Closure => 52,
        };
        self.size() as u64 * bytes_per_node as u64
    }
}
