//! The code of the tree of a restricted map: its shape without the last leaf, then its marks.

use bijecta_core::{Bits, Invalid};

use super::{arithmetic, digits};
use crate::restricted::opening::planted::{Planted, Species};

/// A node and two leaves of a ternary tree cost log₂ (27 / 4) = 2.7548875 bits.
const TERNARY_COST: u64 = 275_489;

fn shape_len(species: Species, nodes: usize) -> u64 {
    match species.arity {
        2 => 2 * nodes as u64,
        _ => arithmetic::len(nodes as u64, TERNARY_COST),
    }
}

pub(super) fn len(species: Species, nodes: usize) -> u64 {
    shape_len(species, nodes) + digits::len(species.base, species.marks(nodes))
}

pub(super) fn write(species: Species, tree: Planted) -> Bits {
    let len = shape_len(species, tree.nodes()) as usize;
    let mut code = tree.shape;
    code.truncate(code.len() - 1);
    if species.arity == 3 {
        code = arithmetic::encode::<3>(code.iter(), len);
    }
    digits::write(species.base, &tree.marks, &mut code);
    code
}

/// The tree with a code that has the right length for this many nodes.
pub(super) fn read(species: Species, nodes: usize, code: &Bits) -> Result<Planted, Invalid> {
    let len = shape_len(species, nodes) as usize;
    let mut shape = Bits::with_capacity(len + 1);
    shape.append(code, 0..len);
    if species.arity == 3 {
        shape = arithmetic::decode::<3>(nodes, &shape)?;
    }
    shape.push(false);
    let marks = match species.base {
        2 => digits::read::<2>(species.marks(nodes), code, len)?,
        _ => digits::read::<3>(species.marks(nodes), code, len)?,
    };
    let not_a_tree = |reason| Invalid::new(format!("the code does not describe a tree: {reason}"));
    species.tree(shape, marks).map_err(not_a_tree)
}
