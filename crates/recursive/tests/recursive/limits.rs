//! What cannot be done is refused by name, and at once.

use bijecta_recursive::{
    Counter, Derivations, Distribution, Error, Family, Methods, Stream, TermMethod, Terms,
};

use crate::spec;

#[track_caller]
fn assert_refused<T: std::fmt::Debug>(result: Result<T, Error>, cause: &str) {
    let message = result.unwrap_err().to_string();
    assert!(message.contains(cause), "{message}");
}

#[test]
fn a_size_that_cannot_occur_names_the_nearest() {
    let at = |rules, size| Terms::with_size(&spec(rules), size);
    assert!(matches!(at("B = Z + Z * B * B", 10), Err(Error::Empty(_))));
    assert_refused(
        at("B = Z + Z * B * B", 10),
        "size 10; the nearest size with objects is 9 or 11",
    );
    assert_refused(at("S = Seq(Z, <= 3)", 50), "the nearest size with objects is 3");
    assert_refused(at("S = Seq(Z, >= 5000)", 50), "the nearest size with objects is 5000");
    assert_refused(at("S = PSet(Z + Z Z, >= 2)", 2), "no object has size 2");

    let trees = spec("plane-trees-by-path-length");
    assert_refused(Derivations::with_size_and_q_size(&trees, 5, 3), "q-size with objects is 4");
    assert_refused(Derivations::with_size_and_q_size(&trees, 5, 1 << 20), "with objects is 10");
}

#[test]
fn tables_beyond_the_limits_are_refused_from_their_first_rows() {
    for (rules, size) in [
        ("rooted-trees", 30_000),
        ("permutations", 30_000),
        ("S = Seq('a' + 'b')", 1_000_000),
        ("S = Seq(Z)", usize::MAX),
    ] {
        let mut rows = 0;
        assert_refused(
            Counter::new(&spec(rules)).with_progress(|done, _| rows = done).tables(size),
            "Boltzmann",
        );
        assert!(rows <= 256, "{rules}: {rows}");
    }
}

#[test]
fn a_memory_limit_of_ones_own_holds_for_every_kind_of_table() {
    let [words, partitions, trees] =
        ["S = Seq('a' + 'b')", "partitions", "plane-trees-by-path-length"].map(spec);
    let within = |spec| Counter::new(spec).with_memory_limit(1 << 20);

    assert!(within(&words).tables(1000).is_ok());
    assert_refused(within(&words).tables(10_000), "more than 1 MiB");
    assert_refused(within(&trees).derivations(Some(60), 800), "more than 1 MiB");
    let terms = Terms::from_tables(&within(&partitions).tables(500).unwrap(), 500).unwrap();
    assert_refused(terms.unrank(&0_u32.into()), "more than 1 MiB");
}

#[test]
fn ranking_has_limits_of_its_own() {
    let necklaces = Terms::with_size(&spec("necklaces"), 1001).unwrap();
    let necklace = necklaces.sample(&mut Stream::new(1, 0));
    assert_refused(necklaces.rank(&necklace), "an unlabelled cycle; use at most 1000");

    let few = Terms::with_size(&spec("necklaces"), 3).unwrap();
    assert_refused(few.unrank(&few.count()), "use 0 to 3");
    assert_refused(few.rank(&necklace), "the size is 1001, not 3");
}

#[test]
fn counting_does_not_build_what_only_ranking_and_drawing_need() {
    let sets = Terms::with_size(&spec("S = PSet(Seq(Z^100, >= 1))"), 10_000).unwrap();
    assert_eq!(sets.count(), 444_793_u32.into());
    assert!(sets.shared_memory() > 1 << 30);
    assert_refused(sets.unrank(&0_u32.into()), "more than 1 GiB");
}

#[test]
fn methods_and_parameters_must_fit_the_specification() {
    let trees = Terms::with_size(&spec("rooted-trees"), 5).unwrap();
    assert_refused(trees.using(TermMethod::HickeyCohen), "needs a context-free grammar");
    assert_refused(Derivations::with_q_size(&spec("rooted-trees"), 5), "only an object grammar");
    assert_refused(Terms::with_size(&spec("ferrers-diagrams"), 5), "fix the q-size too");
    assert_refused(Derivations::with_q_size(&spec("S = a{0, 1} + b{1, 0}(S)"), 1), "fix the size");
    let convex = spec("convex-polyominoes");
    assert_refused(Derivations::with_size_and_q_size(&convex, 500, 5000), "use smaller ones");
}
