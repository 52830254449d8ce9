use std::collections::BTreeSet;

use bijecta_boltzmann::{Distribution, Sampler};
use bijecta_core::testing::{assert_equally_likely, assert_law};
use bijecta_core::{Family, Law};
use bijecta_random_specs::is_thorough;
use bijecta_recursive::Terms;
use bijecta_spec::Term;

use crate::*;

/// Chi-square against the enumeration, at the first size with 20 objects or more.
fn assert_uniform(texts: &[&str]) {
    assert_uniform_along(Path::Rejection, texts);
}

fn assert_uniform_along(path: Path, texts: &[&str]) {
    for text in texts {
        let families = (1..40).filter_map(|size| Terms::with_size(&spec(text), size).ok());
        let family = families.into_iter().find(|family| family.count() >= 20_u32.into()).unwrap();
        let members = terms(text, family.size()..=family.size());
        println!("{text}: {} objects of size {}", members.len(), family.size());
        let sampler = along(path, &model(text), family.size());
        let law = Law::from_weights((0..members.len()).map(|i| (i as f64, 1.0)));
        let samples = members.len() * if is_thorough() { 500 } else { 100 };
        assert_law(&law, samples, |rng| {
            members.binary_search(&sampler.sample(rng)).expect("what is drawn is listed") as f64
        });
    }
}

#[test]
fn blocks_are_uniform() {
    assert_uniform_along(
        Path::Blocks,
        &[
            BINARY,
            "B = Z + B B",
            PLANE,
            MOTZKIN,
            THREE_CLASSES,
            "T = Z + Z Z Z T T + Z T T T",
            "T = Seq(Z T, <= 3)",
            "A = 1 + Z A B; B = 1 + 1 + Z Seq(A, 1..2)",
            "T = Z Seq(Z) + T T",
            "arithmetic-expressions",
            "labelled; T = Z Set(T)",
            "labelled; T = Z + Cyc(T, >= 2)",
            "W = 1 + Z W + Z Z W",
            "A = Z + Z B + Z Z A; B = 1 + Z Z Z + Z A + Z B",
        ],
    );
}

#[test]
fn blocks_with_multisets_and_cycles_are_uniform() {
    assert_uniform_along(
        Path::Blocks,
        &[
            "hierarchies",
            "U = Z + MSet(U, = 2)",
            "M = Z + Cyc(M, >= 2)",
            "T = Z MSet(Z + Z Z) + Z Cyc(T, 2..4)",
        ],
    );
}

#[test]
fn blocks_under_a_context_are_uniform() {
    assert_uniform_along(
        Path::Blocks,
        &[
            "S = Z T T; T = Z + Seq(T, 2..3)",
            "S = Seq(T); T = Z + MSet(T, = 2)",
            "S = (1 + Z) T + T T T; T = Z Seq(T)",
            "labelled; F = Set(Cyc(T)); T = Z Set(T)",
        ],
    );
}

#[test]
fn stretched_collections_are_uniform() {
    assert_uniform_along(
        Path::Stretch,
        &[
            A_OR_BB,
            "S = Seq(Z) Seq(Z + Z Z, >= 2) (1 + Z)",
            "S = Z + Seq(Seq(Z, >= 1), >= 3)",
            "S = Seq(Z + Z) + Seq(Z + Z Z + Z Z)",
            "S = Seq(Z) Seq(Z) Seq(Z Z)",
            "set-partitions",
            "labelled; S = Cyc(Z + Z Z, >= 2)",
            PARTITIONS,
            "P = MSet(Z + Z Z + Z Z Z + Z^4 Seq(Z), 2..12)",
        ],
    );
}

#[test]
fn spare_members_are_uniform() {
    assert_uniform_along(
        Path::Spares,
        &[
            "P = PSet(Seq(Z, >= 1))",
            "P = PSet(Seq(Z + Z Z, >= 1), >= 2)",
            "P = (1 + Z) PSet(Cyc(Z + Z), >= 1) Seq(Z Z)",
        ],
    );
}

#[test]
fn rational_classes_are_uniform() {
    assert_uniform(&[A_OR_BB, "A = Z + Z A Z + Z A", "S = Seq(Z + Z) + Seq(Z + Z Z)"]);
}

#[test]
fn unlabelled_sequences_and_multisets_are_uniform() {
    assert_uniform(&[
        "S = Z T T; T = Z + Seq(T, 2..3)",
        "S = Seq(1 + Seq(Z, >= 1), 1..3)",
        PARTITIONS,
        ROOTED,
        "hierarchies",
        "P = MSet(Seq(Z, >= 1), 2..4)",
        "P = MSet(Seq(Z, >= 1), >= 6)",
        "U = Z + MSet(U, = 2)",
        "P = MSet(MSet(Z + Z, >= 1))",
        "two-three-trees",
    ]);
}

#[test]
fn unlabelled_cycles_are_uniform() {
    assert_uniform(&[
        "necklaces",
        "C = Cyc(Seq(Z, >= 1), = 4)",
        "C = Cyc(Seq(Z, >= 1), >= 3)",
        "C = Cyc(Cyc(Z + Z), <= 4)",
        "M = Z + Cyc(M, >= 2)",
        "mapping-patterns",
    ]);
}

#[test]
fn a_multiset_with_a_loose_bound_is_uniform() {
    assert_uniform(&["P = MSet(Z + Z Z, 2..8) Seq(Z)"]);
}

#[test]
fn powersets_are_uniform() {
    assert_uniform(&[
        "P = PSet(Seq(Z, >= 1))",
        "P = PSet(Seq(Z + Z, >= 1), = 3)",
        "P = PSet(Seq(Z + Z Z, >= 1), >= 2)",
        "P = PSet(Cyc(Z + Z), >= 1)",
        "T = (Z + Z Z) PSet(T)",
        "T = Z + Z + Z PSet(T, 1..2)",
        "S = MSet(PSet(Z + Z + Z + Z Z, >= 2))",
        "S = Seq(Z) PSet(Z + Z + Z + Z + Z + Z + Z + Z Z, <= 2)",
    ]);
}

#[test]
fn a_powerset_that_is_seldom_too_small_has_a_binomial_number_of_members() {
    let text = format!("S = PSet({}, >= 2) Seq(Z)", ["Z"; 30].join(" + "));
    let sampler = Sampler::free(&model(&text).evaluate(0.4).unwrap(), 1000).unwrap();
    let law = Law::from_ratios(2..=30, |k| 0.4 * (30.0 - k) / (k + 1.0));
    assert_law(&law, 5000, |rng| sampler.sample(rng).nodes().nth(1).unwrap().degree() as f64);
}

#[test]
fn labelled_collections_are_uniform() {
    assert_uniform(&[
        "permutations",
        "set-partitions",
        "labelled; S = Seq(Set(Z, >= 1))",
        "labelled; S = Set(Cyc(Z, 2..3))",
        "labelled; S = Set(Seq(Z, >= 1), = 2)",
        "labelled; S = Cyc(Set(Z, 1..2), >= 3)",
        "labelled; S = Z Seq(Z + Cyc(Z, >= 2), <= 2)",
    ]);
}

/// Every term with these sizes, in order.
pub fn terms(text: &str, sizes: impl Iterator<Item = usize>) -> Vec<Term> {
    let families = sizes.filter_map(|size| Terms::with_size(&spec(text), size).ok());
    let terms: BTreeSet<Term> = families.flat_map(|f| f.iter().collect::<Vec<_>>()).collect();
    terms.into_iter().collect()
}

#[test]
fn the_free_sampler_follows_the_boltzmann_law() {
    for text in [BINARY, ROOTED, "T = Z + Z PSet(T, 1..2)", "P = PSet(Seq(Z, >= 1))"] {
        let sampler = Sampler::free(&model(text).evaluate(0.24).unwrap(), 5).unwrap();
        let terms = terms(text, 0..=5);
        let weights =
            terms.iter().zip(0..).map(|(t, i)| (i.into(), 0.24_f64.powi(t.size() as i32)));
        let position = |rng: &mut _| terms.binary_search(&sampler.sample(rng)).unwrap() as f64;
        assert_law(&Law::from_weights(weights), 50_000, position);
    }
}

#[test]
fn each_size_of_a_window_is_uniform() {
    for (text, sizes) in [(BINARY, 3..=5), (A_OR_BB, 7..=8), (PARTITIONS, 6..=8), (MOTZKIN, 0..=4)]
    {
        let sampler = Sampler::with_sizes(&model(text), sizes.clone()).unwrap();
        for size in [*sizes.start(), *sizes.end()] {
            assert_equally_likely(terms(text, size..=size).len() as u64, |rng| {
                let mut terms = (&sampler).sample_iter(rng);
                terms.find(|term| term.size() == size).unwrap()
            });
        }
    }
}
