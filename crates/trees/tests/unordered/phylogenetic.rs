//! Phylogenetic trees.

use std::collections::BTreeSet;

use bijecta_core::testing::{assert_members, assert_statistics, assert_uniform};
use bijecta_trees::*;

use super::{assert_unreadable, measured};

/// A tree on a set of leaves, given as a mask, is one leaf or a split into two trees.
fn splits(leaves: u32) -> Vec<String> {
    if leaves.is_power_of_two() {
        return vec![leaves.ilog2().to_string()];
    }
    let mut trees = Vec::new();
    for part in (1..leaves).filter(|part| part & !leaves == 0 && *part < leaves - part) {
        for left in splits(part) {
            trees.extend(splits(leaves - part).iter().map(|right| format!("({left},{right})")));
        }
    }
    trees
}

fn read(text: &str) -> PhylogeneticTree {
    text.parse().unwrap()
}

#[test]
fn families_match_brute_force_and_are_uniform() {
    for (n, count) in (1..).zip([1, 1, 3, 15, 105, 945]) {
        let written = splits((1 << n) - 1);
        let rooted = BTreeSet::from_iter(written.iter().map(|tree| read(&format!("{tree};"))));
        assert_eq!((written.len(), rooted.len()), (count, count));
        assert_members(&PhylogeneticTrees::with_leaves(n).unwrap(), rooted);
        let Ok(unrooted) = PhylogeneticTrees::unrooted_with_leaves(n) else { continue };
        // Each is written once for each edge on which a root can go.
        assert_members(&unrooted, written.iter().map(|tree| read(&format!("[&U] {tree};"))));
        assert_eq!(unrooted.count() * (2 * n - 3), count.into());
    }
    assert_uniform(&PhylogeneticTrees::with_leaves(5).unwrap());
    assert_uniform(&PhylogeneticTrees::unrooted_with_leaves(6).unwrap());
}

#[test]
fn large_trees_follow_their_laws_and_read_back() {
    for n in [63, 64, 65, 1000] {
        for family in
            [PhylogeneticTrees::with_leaves(n), PhylogeneticTrees::unrooted_with_leaves(n)]
        {
            let family = family.unwrap();
            assert_statistics(&family, 600);
            let tree = family.sample(&mut Stream::new(1, 0));
            assert_eq!(read(&tree.to_string()), tree);
            assert_eq!(read(&tree.graph().edge_list().to_string()), tree);
        }
    }
}

#[test]
fn an_outgroup_marks_the_root() {
    assert_eq!(read("((0,1),2);").add_outgroup(), Ok(read("((0,1),2,3);")));
    let unrooted = PhylogeneticTrees::unrooted_with_leaves(6).unwrap();
    for tree in PhylogeneticTrees::with_leaves(5).unwrap().iter() {
        let larger = tree.add_outgroup().unwrap();
        assert!(unrooted.contains(&larger) && !unrooted.contains(&tree));
        assert_eq!(larger.remove_outgroup(), Ok(tree));
    }
}

#[test]
fn names_stay_text_in_every_format() {
    let taxa = Taxa::new(["O'Hara (x)", "a_b", "<\"é\\&>", "Pan"]).unwrap();
    let tree = read("((1:0.5,2)90:1,(3,4));").named(taxa.clone()).unwrap();
    assert_eq!(tree.to_string(), "(('O''Hara (x)','a_b'),('<\"é\\&>',Pan));");
    assert_eq!(PhylogeneticTree::parse_with(&tree.to_string(), &taxa).as_ref(), Ok(&tree));
    let unquoted = tree.to_string().replace("'a_b'", "a_b");
    assert_eq!(PhylogeneticTree::parse_with(&unquoted, &taxa).as_ref(), Ok(&tree));
    assert!(tree.graph().dot().to_string().contains(r#"2 [label="<\"é\\&amp;>"];"#));
    assert!(tree.graph().graphml(None).to_string().contains(r#">&lt;"é\&amp;&gt;</data>"#));
    assert!(!PhylogeneticTrees::with_leaves(4).unwrap().contains(&tree));
    assert_eq!(read("(c,(b_b,a));").taxa().unwrap().names(), ["a", "b b", "c"]);
    let spaced = read("( Homo sapiens :[&rate=2] 1e-3 , Pan [x] :1::0.5 );");
    assert_eq!(spaced.taxa().unwrap().names(), ["Homo sapiens", "Pan"]);
    let annotated = read("((A:0.1 #1,B:NA[x [y]])'an inner name'95.0:0.3{0},C:0.2$1);");
    assert_eq!(annotated, read("((A,B),C);"));
    assert!(Taxa::new(["a", "b", "a"]).is_err() && Taxa::new(["a\tb"]).is_err());
}

#[test]
fn the_statistics_are_those_of_the_literature() {
    assert_eq!(
        measured(&PhylogeneticTrees::with_leaves(4).unwrap(), "(((0,1),2),3);"),
        "cherries=1 height=3 sackin-index=9 colless-index=3 diameter=4 wiener-index=46"
    );
}

#[test]
fn what_is_no_phylogeny_is_refused() {
    for (text, reason) in [
        ("((0,1));", "1 children"),
        ("((0,1,2),3);", "3 children"),
        ("((0,1),1);", "occurs twice"),
        ("((a,b),);", "no name"),
        ("(O'Hara,D'Arcy,C);", "at column 3 is neither the name"),
        ("(A:0.1 B:0.2,C);", "at column 4 is neither the name"),
        ("(", "brackets"),
        ("(A],B);", "unexpected ']'"),
        ("('A'',B);", "not closed"),
        ("0-1", "no inner vertex"),
        ("0-1 0-2", "vertex 0 is not a leaf"),
        ("0-2 2-3 3-1", "a second one"),
        ("4-0 4-1 4-2 4-3", "not binary"),
    ] {
        assert_unreadable::<PhylogeneticTree>(text, reason);
    }
}
