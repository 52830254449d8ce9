//! Schaeffer's code: the Dyck code of a balanced blossoming tree, then the positions of its buds.

use bijecta_core::{Bits, Invalid, pages};
use bijecta_trees::BinaryTree;
use bijecta_words::LineWalk;

use super::digits;
use crate::blossoming::closure::Closed;
use crate::blossoming::opening::open;
use crate::general::Form;
use crate::{BlossomingTree, PlanarMap};

/// The length of the code of a tree with this many inner nodes.
pub(super) fn len(nodes: usize) -> u64 {
    2 * nodes as u64 + digits::len(3, nodes)
}

/// The code of `map`, and the number that [`decode`] gives each of its darts.
pub(super) fn encode(map: &PlanarMap, form: Form) -> Result<(Bits, Vec<u32>), Invalid> {
    let (mut numbers, mut fresh) = (pages::filled(0, map.dart_count()), 0);
    let mut number_edge = |dart: u32| {
        (numbers[dart as usize], numbers[dart as usize ^ 1]) = (fresh, fresh + 1);
        fresh += 2;
    };
    let tree = match form {
        Form::General => {
            let quartic = map.edge_map_unchecked();
            // The even darts of an edge-map stand for the darts of the map.
            let even =
                |dart: u32| if dart % 2 == 1 { quartic.rotation()[dart as usize] } else { dart };
            open(&quartic, |entry, _| number_edge(even(entry) / 2))
        }
        Form::Quartic => {
            map.check_vertex_degrees(4)?;
            open(map, |entry, bud| {
                number_edge(entry);
                number_edge(bud);
            })
        }
        Form::Quadrangulation => {
            map.check_face_degrees(4)?;
            // Decoding takes the dual again, and the two together reverse every dart.
            open(&map.dual(), |entry, bud| {
                number_edge(entry ^ 1);
                number_edge(bud ^ 1);
            })
        }
    };
    Ok((write(&tree), numbers))
}

/// The map with a code that has the right length for a tree with this many inner nodes.
pub(super) fn decode(nodes: usize, code: &Bits, form: Form) -> Result<PlanarMap, Invalid> {
    Ok(form.of(&Closed::new(&read(nodes, code)?)?))
}

fn write(tree: &BlossomingTree) -> Bits {
    let nodes = tree.inner_nodes();
    let mut code = Bits::with_capacity(len(nodes) as usize);
    code.append(tree.shape().dyck_code().bits(), 0..2 * nodes);
    digits::write(3, tree.buds(), &mut code);
    code
}

fn read(nodes: usize, code: &Bits) -> Result<BlossomingTree, Invalid> {
    let mut word = Bits::with_capacity(2 * nodes);
    word.append(code, 0..2 * nodes);
    let not_a_tree = |reason| Invalid::new(format!("the code does not describe a tree: {reason}"));
    let shape = BinaryTree::from_dyck_code(LineWalk::from(word).try_into().map_err(not_a_tree)?);
    Ok(BlossomingTree::from_parts(shape, digits::read::<3>(nodes, code, 2 * nodes)?))
}
