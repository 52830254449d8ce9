//! Object grammars, by either parameter or both.

use std::collections::BTreeSet;

use bijecta_core::testing::{assert_statistics, assert_uniform};
use bijecta_recursive::{BigUint, Derivations, Family, Term, Terms};

use crate::spec;

fn by_q_size(rules: &str, q_size: usize) -> BigUint {
    Derivations::with_q_size(&spec(rules), q_size).unwrap().count()
}

fn by_size(rules: &str, max_size: usize, q_size: usize) -> Vec<BigUint> {
    bijecta_recursive::Counter::new(&spec(rules)).counts_at_q_size(max_size, q_size).unwrap()
}

#[test]
fn polyominoes_have_their_known_counts() {
    let known = [
        ("ferrers-diagrams", [1_u32, 3, 3, 2, 1, 1], 204_226_u64),
        ("parallelogram-polyominoes", [1, 9, 17, 13, 5, 1], 442_505_918_409_646_354),
        ("directed-convex-polyominoes", [1, 15, 32, 24, 9, 1], 980_293_461_360_110_045),
        ("convex-polyominoes", [1, 25, 75, 58, 16, 1], 4_343_333_540_533_647_512),
    ];
    for (rules, area_6, area_50) in known {
        assert_eq!(by_size(rules, 6, 6)[1..], area_6.map(BigUint::from), "{rules}");
        assert_eq!(by_q_size(rules, 50), area_50.into(), "{rules}");
    }
}

#[test]
fn plane_trees_have_their_known_counts() {
    let expected = [1_u32, 1, 1, 2, 3, 5, 9, 15, 26, 45, 78, 135, 234, 406];
    for (length, count) in expected.into_iter().enumerate() {
        assert_eq!(by_q_size("plane-trees-by-path-length", length), count.into());
    }
}

/// Fixing the size alone needs no second parameter, so filtering that list is an independent check.
#[test]
fn any_arity_constants_and_shifts_agree_with_filtering() {
    let grammars = [
        "plane-trees-by-path-length",
        "T = a{0, 0} + b{0, 2} + f{1, 1}(Shift(T, 2), T, Shift(T))",
        "T = Z + g{2, 0}(Shift(Shift(T) * U, 3)), U = 1 + h{1, 3}(T)",
    ];
    for spec in grammars.map(spec) {
        for terms in (0..8).filter_map(|size| Terms::with_size(&spec, size).ok()) {
            if terms.count() > 2000_u32.into() {
                continue;
            }
            let all: Vec<(usize, Term)> = terms.iter().map(|t| (t.q_size(), t)).collect();
            assert_eq!(terms.rank(&all[all.len() - 1].1), Ok((all.len() - 1).into()));
            for q_size in 0..=all.iter().map(|&(q_size, _)| q_size).max().unwrap() + 1 {
                let expected =
                    all.iter().filter(|pair| pair.0 == q_size).map(|pair| pair.1.clone());
                let family = Derivations::with_size_and_q_size(&spec, terms.size(), q_size);
                let listed: Vec<Term> = family.iter().flat_map(Family::iter).collect();
                assert_eq!(listed.len(), expected.clone().count());
                assert_eq!(BTreeSet::from_iter(listed), expected.collect());
            }
        }
    }
}

#[test]
fn ranks_follow_the_list() {
    let polyominoes = Derivations::with_q_size(&spec("convex-polyominoes"), 7).unwrap();
    for (rank, term) in polyominoes.iter().enumerate() {
        assert_eq!(polyominoes.rank(&term), Ok(rank.into()));
        assert_eq!(polyominoes.unrank(&rank.into()), Ok(term));
    }
    assert!(polyominoes.unrank(&502_u32.into()).is_err());
}

#[test]
fn derivations_are_drawn_uniformly() {
    let trees = spec("plane-trees-by-path-length");
    assert_uniform(&Terms::with_size(&trees, 6).unwrap());
    assert_uniform(&Derivations::with_q_size(&trees, 9).unwrap());
    assert_uniform(&Derivations::with_size_and_q_size(&trees, 8, 14).unwrap());
    assert_uniform(&Derivations::with_q_size(&spec("convex-polyominoes"), 5).unwrap());
}

#[test]
fn large_derivations_are_valid_and_have_the_law_of_their_size() {
    let polyominoes = Derivations::with_q_size(&spec("parallelogram-polyominoes"), 65).unwrap();
    assert!(polyominoes.count().bits() > 64);
    assert_statistics(&polyominoes, 1000);
}
