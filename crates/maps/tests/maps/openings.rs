//! The closures and openings of the restricted maps.

use std::fmt::{Debug, Display};
use std::str::FromStr;

use bijecta_maps::*;
use bijecta_trees::{BinaryTree, PlaneTree, Tree};

use crate::parse;

/// The text of each tree with this `arity` and these `nodes`, and `marks` digits below `base`.
fn texts(arity: usize, nodes: usize, marks: usize, base: usize) -> Vec<String> {
    // Each word begun, with the nodes and the branches that it still needs.
    let (mut begun, mut texts) = (vec![(String::new(), nodes, 1)], Vec::new());
    while let Some((word, nodes, branches)) = begun.pop() {
        match (nodes, branches) {
            (0, _) => texts.push(word + &"0".repeat(branches) + " "),
            (_, 0) => {}
            _ => begun.extend([
                (word.clone() + "1", nodes - 1, branches + arity - 1),
                (word + "0", nodes, branches - 1),
            ]),
        }
    }
    for _ in 0..marks {
        let longer = |text: String| (0..base).map(move |mark| format!("{text}{mark}"));
        texts = texts.into_iter().flat_map(longer).collect();
    }
    texts
}

/// Asserts that the trees that close give each member of `family` once, and open again.
#[track_caller]
fn assert_inverse<T: FromStr<Err = Invalid> + Display + PartialEq + Debug>(
    texts: Vec<String>,
    closure: fn(&T) -> Result<PlanarMap, Invalid>,
    opening: fn(&PlanarMap) -> Result<T, Invalid>,
    family: Result<impl Family<Object = PlanarMap>, Error>,
) {
    let (family, mut closed) = (family.unwrap(), 0_u32);
    for text in texts {
        let tree: T = text.parse().unwrap();
        assert_eq!(tree.to_string(), text.trim());
        let Ok(map) = closure(&tree) else { continue };
        assert_eq!(family.validate(&map), Ok(()), "{tree}");
        assert_eq!(opening(&map.canonical()), Ok(tree));
        closed += 1;
    }
    assert_eq!(family.count(), closed.into());
}

#[test]
fn binary_trees_with_directions() {
    for n in 0..=6_usize {
        let trees = || texts(2, n, n.saturating_sub(1), 2);
        assert_inverse(trees(), eulerian_closure, eulerian_opening, EulerianMaps::with_edges(n));
        assert_inverse(trees(), simple_map_closure, simple_map_opening, SimpleMaps::with_edges(n));
        if n > 0 {
            let family = BicubicMaps::with_vertices(2 * n);
            assert_inverse(trees(), bicubic_closure, bicubic_opening, family);
        }
    }
}

#[test]
fn polyhedra() {
    for n in [2, 4, 5, 6, 7, 8, 9] {
        let family = Polyhedra::with_edges(n + 4);
        assert_inverse(texts(2, n, 1, 2), polyhedron_closure, polyhedron_opening, family);
    }
}

#[test]
fn nonseparable_maps() {
    for n in 0..=6 {
        let family = NonseparableMaps::with_edges(n + 1);
        assert_inverse(texts(3, n, 1, 2), nonseparable_closure, nonseparable_opening, family);
    }
}

#[test]
fn four_connected_triangulations() {
    for n in 2..=7 {
        let family = FourConnectedTriangulations::with_vertices(n + 4);
        assert_inverse(texts(3, n, 0, 2), four_connected_closure, four_connected_opening, family);
    }
}

#[test]
fn bridgeless_cubic_maps() {
    for n in 1..=5 {
        let (trees, family) = (texts(3, n, n, 2), BridgelessCubicMaps::with_vertices(2 * n));
        assert_inverse(trees, bridgeless_cubic_closure, bridgeless_cubic_opening, family);
    }
}

#[test]
fn bipartite_quartic_maps() {
    for n in 1..=4 {
        let (trees, family) = (texts(3, n, n - 1, 3), BipartiteQuarticMaps::with_vertices(2 * n));
        assert_inverse(trees, bipartite_quartic_closure, bipartite_quartic_opening, family);
    }
}

#[test]
fn the_examples_of_the_documentation() {
    fn close<T: FromStr<Err = Invalid>>(
        closure: fn(&T) -> Result<PlanarMap, Invalid>,
        text: &str,
    ) -> Vec<usize> {
        closure(&text.parse().unwrap()).unwrap().vertex_degrees().collect()
    }
    assert_eq!(close(nonseparable_closure, "0 0"), [1, 1]);
    assert_eq!(close(nonseparable_closure, "0 1"), [2]);
    assert_eq!(close(bicubic_closure, "100"), [3, 3]);
    assert_eq!(close(eulerian_closure, "100"), [2]);
    assert_eq!(close(simple_map_closure, "100"), [1, 1]);
    assert_eq!(close(bipartite_quartic_closure, "1000"), [4, 4]);
    assert_eq!(close(bridgeless_cubic_closure, "1000 0"), [3, 3]);
    assert_eq!(close(four_connected_closure, "1001000"), [4; 6]);
    assert_eq!(close(polyhedron_closure, "11000 0"), [3; 4]);
}

#[test]
fn a_tree_is_made_from_its_parts() {
    let shape = BinaryTree::from_degrees([2, 2, 0, 0, 0]).unwrap();
    let tree = OrientedBinaryTree::new(&shape, vec![1]).unwrap();
    assert_eq!(
        (tree.to_string(), tree.marks(), tree.inner_nodes()),
        ("11000 1".into(), &[1][..], 2)
    );
    assert!(tree.shape().degrees().eq(shape.degrees()));
    let refusal = TernaryTree::new(&shape, vec![]).unwrap_err();
    assert_eq!(refusal.to_string(), "the number of children of a node is 2, not 3");
    assert_eq!(TernaryTree::new(&PlaneTree::default(), vec![]).unwrap().inner_nodes(), 0);
}

#[test]
fn wrong_trees_and_wrong_maps_are_refused_for_their_cause() {
    let refusal = |text: &str| text.parse::<OrientedBinaryTree>().unwrap_err().to_string();
    assert_eq!(refusal("110"), "the tree needs 2 more letters 0");
    assert_eq!(refusal("1000"), "the tree is complete after 3 letters");
    assert_eq!(refusal("11000"), "the number of marks is 0, not 1");
    assert_eq!(refusal("11000 2"), "the mark 2 is not below 2");
    assert_eq!(refusal("11000 x"), "the mark 'x' is not a digit");

    let refusal = |text: &str| bicubic_closure(&text.parse().unwrap()).unwrap_err().to_string();
    assert_eq!(refusal("0"), "no bicubic map has 0 edges");
    assert_eq!(refusal("10100 1"), "the tree is unbalanced");
    let path = parse("0 2 1 3");
    assert_eq!(polyhedron_opening(&path).unwrap_err().to_string(), "no polyhedron has 2 edges");
    assert_eq!(eulerian_opening(&path).unwrap_err().to_string(), "a vertex has the odd degree 1");
    assert!(nonseparable_opening(&path).unwrap_err().to_string().contains("cut vertex"));
}
