//! Maps and triangulations against the words of their trees.

use std::collections::BTreeSet;

use bijecta_core::{counting, enumerate};
use bijecta_maps::*;

#[test]
fn small_balanced_trees_give_every_triangulation_once() {
    for m in 0..=5 {
        let words = enumerate::shuffles(&[3 * m + 1, m]);
        let words = words.map(|word| Bits::from_iter(word.iter().map(|&letter| letter == 1)));
        let trees: Vec<StemmedTree> = words.filter_map(|word| word.try_into().ok()).collect();
        // By the cycle lemma, two rotations in 4m + 2 are trees.
        assert_eq!(counting::binomial(4 * m + 2, m) / (2 * m + 1), trees.len().into());
        let (family, mut maps) = (Triangulations::with_vertices(m + 3).unwrap(), BTreeSet::new());
        for tree in trees.iter().filter(|tree| tree.is_balanced()) {
            let map = triangulation_closure(tree).unwrap();
            assert!(family.contains(&map) && tree.edge_count() == m);
            assert_eq!(&triangulation_opening(&map).unwrap(), tree);
            assert!(maps.insert(map));
        }
        assert_eq!(family.count(), maps.len().into());
    }
}

#[test]
fn small_balanced_trees_give_every_map_once() {
    for n in 0..=4 {
        let mut maps = BTreeSet::new();
        for tree in BlossomingTrees::with_inner_nodes(n).unwrap().iter() {
            assert_eq!(map_closure(&tree).is_ok(), tree.is_balanced());
            let Ok(map) = map_closure(&tree) else { continue };
            assert_eq!(map_opening(&map).unwrap(), tree);
            assert!(maps.insert(map));
        }
        assert_eq!(PlanarMaps::with_edges(n).unwrap().count(), maps.len().into());
    }
}

#[test]
fn large_maps_come_back_from_their_text() {
    let rng = &mut Stream::new(1, 0);
    for n in [18, 19, 20, 63, 64, 65, 30_000] {
        let map = Triangulations::with_vertices(n).unwrap().sample(rng);
        let text = triangulation_opening(&map).unwrap().to_string();
        assert!(triangulation_closure(&text.parse().unwrap()).unwrap() == map);
        let map = PlanarMaps::with_edges(n).unwrap().sample(rng);
        let text = map_opening(&map).unwrap().to_string();
        assert!(map_closure(&text.parse().unwrap()).unwrap() == map);
    }
}

#[test]
fn other_words_and_maps_are_refused() {
    for word in ["", "1", "00", "00100", "1000", "ud"] {
        assert!(word.parse::<StemmedTree>().is_err(), "{word}");
    }
    for map in (0..=3).flat_map(|n| Vec::from_iter(PlanarMaps::with_edges(n).unwrap().iter())) {
        let is_triangle = Triangulations::with_vertices(3).unwrap().contains(&map);
        assert_eq!(triangulation_opening(&map).is_ok(), is_triangle);
    }
}
