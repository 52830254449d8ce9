//! Failures shrink to their cause, through members of the family only.

use std::cell::Cell;
use std::collections::BTreeSet;
use std::ops::RangeInclusive;

use bijecta::prelude::*;
use bijecta::strategy::{members, values};
use bijecta::words::walks::{DiagonalWalks, QuadrantLoops};
use bijecta::words::{DyckPrefixes, LineWalks, MotzkinPrefixes, Shuffles};
use bijecta::{Error, Rng, random};
use proptest::strategy::Strategy;
use proptest::test_runner::{Config, RngSeed, TestCaseError, TestError, TestRunner};
use rand::distr::Uniform;

use crate::values::{Expr, Record};

/// What each of `runs` seeded runs shrinks a failure to, within proptest's default of 1024 tries.
fn shrunk<S: Strategy>(runs: u64, inputs: S, fails: impl Fn(&S::Value) -> bool) -> Vec<S::Value> {
    let run = |seed| {
        let (rng_seed, failure_persistence) = (RngSeed::Fixed(seed), None);
        let config = Config {
            rng_seed,
            failure_persistence,
            max_shrink_iters: 1024,
            ..Config::with_cases(20_000)
        };
        let outcome = TestRunner::new(config).run(&inputs, |input| {
            if fails(&input) { Err(TestCaseError::fail("planted")) } else { Ok(()) }
        });
        match outcome {
            Err(TestError::Fail(_, input)) => input,
            other => panic!("{other:?}"),
        }
    };
    (0..runs).map(run).collect()
}

/// The sizes that failures of a family shrink to. Every input must be a member at one of `sizes`.
fn shrunk_sizes<F: Family>(
    sizes: RangeInclusive<usize>,
    family: impl Fn(usize) -> Result<F, Error>,
    size_of: impl Fn(&F::Object) -> usize,
    fails: impl Fn(&F::Object) -> bool,
) -> BTreeSet<usize> {
    // A panic within the test would count as one more failure, and be shrunk away.
    let stranger = Cell::new(None);
    let ends = shrunk(4, members(sizes.clone(), &family), |object| {
        let size = size_of(object);
        if !(sizes.contains(&size) && family(size).is_ok_and(|family| family.contains(object))) {
            stranger.set(Some(object.to_string()));
        }
        fails(object)
    });
    assert_eq!(stranger.take(), None);
    ends.iter().map(size_of).collect()
}

/// Whether `expr` holds `Add(Neg(Neg(_)), Add(_, _))`, which takes 7 nodes.
fn has_pattern(expr: &Expr) -> bool {
    expr.nodes().into_iter().any(|node| {
        let Expr::Add(left, right) = node else { return false };
        matches!((&**left, &**right), (Expr::Neg(a), Expr::Add(..)) if matches!(**a, Expr::Neg(_)))
    })
}

#[test]
fn keys_shrink_and_stay_distinct() {
    // Merged keys would take the size below its range.
    let is_wide = |record: &Record| record.0.len() >= 3 || record.size() < 4;
    for record in shrunk(4, values::<Record>(4..=60), is_wide) {
        assert_eq!(Vec::from_iter(record.0.keys()), ["", "a", "b"]);
        assert_eq!(record.size(), 4);
    }
}

#[test]
fn a_planted_pattern_is_all_that_is_left_of_a_value() {
    let least = "Add(Neg(Neg(Lit(0))), Add(Lit(0), Lit(0)))";
    for (runs, sizes) in [(12, 1..=200), (2, 1..=20_000)] {
        for expr in shrunk(runs, values::<Expr>(sizes), has_pattern) {
            assert_eq!(format!("{expr:?}"), least);
        }
    }
}

#[test]
fn values_stay_in_their_range() {
    let least = Cell::new(usize::MAX);
    let ends = shrunk(3, values::<Expr>(40..=200), |expr| {
        least.set(least.get().min(expr.nodes().len()));
        has_pattern(expr)
    });
    assert!(ends.iter().all(|expr| expr.nodes().len() == 40) && least.get() == 40);
    let ends = shrunk(3, values::<Expr>(1..=400), |expr| expr.nodes().len() >= 77);
    assert!(ends.iter().all(|expr| expr.nodes().len() == 77));
    // Nothing can be cut here, and finding that out must not take quadratic time.
    assert_eq!(shrunk(1, values::<Vec<()>>(30_000..=30_000), |_| true)[0].len(), 30_000);
}

#[test]
fn a_range_without_values_aborts_the_test() {
    for sizes in [0..=0, RangeInclusive::new(5, 2)] {
        let outcome = TestRunner::deterministic().run(&values::<Expr>(sizes), |_| Ok(()));
        assert!(matches!(outcome, Err(TestError::Abort(_))), "{outcome:?}");
    }
}

#[test]
fn a_cause_is_lifted_out_of_other_types() {
    #[derive(Debug, Decomposable)]
    struct Program(Vec<Stmt>);
    #[derive(Debug, Decomposable)]
    #[expect(dead_code)]
    enum Stmt {
        #[bijecta(size = 3)]
        While(Expr, Program),
        Let(String, Option<Expr>),
    }
    fn fails(program: &Program) -> bool {
        program.0.iter().any(|stmt| match stmt {
            Stmt::While(test, body) => has_pattern(test) || fails(body),
            Stmt::Let(_, value) => value.as_ref().is_some_and(has_pattern),
        })
    }
    for program in shrunk(12, values::<Program>(1..=200), fails) {
        let least = r#"Program([Let("", Some(Add(Neg(Neg(Lit(0))), Add(Lit(0), Lit(0)))))])"#;
        assert_eq!(format!("{program:?}"), least);
    }
}

#[test]
fn payloads_shrink_within_their_own_laws() {
    fn odd(rng: &mut dyn Rng) -> u64 {
        std::iter::repeat_with(|| random::below(rng, 100)).find(|n| n % 2 == 1).unwrap()
    }
    #[derive(Debug, Decomposable)]
    struct Record {
        id: u64,
        offset: i32,
        name: String,
        bytes: Vec<u8>,
        #[bijecta(range = -5.0..5.0)]
        ratio: f64,
        #[bijecta(range = 3..10)]
        level: u8,
        #[bijecta(distribution = Uniform::new(10, 1000).unwrap())]
        port: u16,
        #[bijecta(distribution = Uniform::new(10, 1000).unwrap())]
        spare: u16,
        #[bijecta(with = odd)]
        odd: u64,
    }
    let fails = |r: &Record| {
        let has_large_byte = r.bytes.iter().any(|&byte| byte >= 200);
        r.id > 1000 && r.offset < -7 && r.name.contains('!') && has_large_byte && r.port >= 500
    };
    for record in shrunk(6, values::<Record>(1..=50), fails) {
        let Record { id, offset, name, bytes, ratio, level, port, spare, odd } = record;
        assert_eq!((id, offset, &*name, &*bytes), (1001, -8, "!", &[200][..]));
        assert_eq!((ratio, level, port, spare, odd % 2), (0.0, 3, 500, 10, 1));
    }
}

#[test]
fn trees_shrink_to_a_planted_pattern() {
    let has = |pattern: &'static str| move |tree: &dyn ToString| tree.to_string().contains(pattern);
    let fails = has("2 1 1 0 2 0 0");
    let ends = shrunk(12, members(1..=200, UnaryBinaryTrees::with_nodes), |tree| fails(tree));
    assert!(ends.iter().all(|tree| tree.node_count() == 7), "{ends:?}");

    let fails = has("2 2 2 0 0 2 0 0 2 0 0");
    let sizes =
        shrunk_sizes(0..=500, BinaryTrees::with_inner_nodes, BinaryTree::inner_nodes, |t| fails(t));
    assert_eq!(sizes, [5].into());

    let even = |nodes| PlaneTrees::with_nodes_and_arities(nodes, [0, 2, 6]);
    let fails = has("6 6");
    assert_eq!(shrunk_sizes(1..=300, even, Tree::node_count, |tree| fails(tree)), [13].into());
}

#[test]
fn the_argument_of_a_family_need_not_be_its_size() {
    // A rare factor, which redrawing alone would leave in a long word.
    let fails = |word: &DyckWord| word.to_string().contains("uuuuuudddddd");
    let shifted = |n| DyckWords::with_semilength(n - 1000);
    let sizes = shrunk_sizes(1000..=1300, shifted, |word| word.semilength() + 1000, fails);
    assert_eq!(sizes, [1006].into());
    let halved = |n| DyckWords::with_semilength(n / 2);
    let sizes = shrunk_sizes(0..=600, halved, |word| 2 * word.semilength(), fails);
    assert_eq!(sizes, [12].into());
}

#[test]
fn words_shrink_to_a_planted_factor() {
    fn least<F: Family>(
        family: impl Fn(usize) -> Result<F, Error>,
        factor: &str,
    ) -> BTreeSet<usize> {
        let length = |word: &F::Object| word.to_string().len();
        shrunk_sizes(0..=300, family, length, |word| word.to_string().contains(factor))
    }
    assert_eq!(least(MotzkinWords::with_length, "uxxudxd"), [7].into());
    assert_eq!(least(MotzkinPrefixes::with_length, "xuxuxux"), [7].into());
    assert_eq!(least(DyckPrefixes::with_length, "uududuuddud"), [11].into());
    assert_eq!(least(|n| LineWalks::with_length_and_height(n, 2), "dddddddd"), [18].into());
    assert_eq!(least(QuadrantLoops::with_length, "urdlud"), [6].into());
    assert_eq!(least(DiagonalWalks::with_length, "uurlrl"), [6].into());
    let balanced = |n: usize| Shuffles::with_letters([('a', n), ('b', n)]);
    let fails = |word: &bijecta::words::Shuffle| word.to_string().contains("aaaaabbbbb");
    assert_eq!(shrunk_sizes(0..=150, balanced, |word| word.len() / 2, fails), [5].into());
    let rises = |p: &Permutation| p.values().windows(6).any(|run| run.is_sorted());
    assert_eq!(
        shrunk_sizes(0..=300, Permutations::with_length, Permutation::len, rises),
        [6].into()
    );
}

#[test]
fn terms_shrink_within_their_class() {
    for (rules, pattern, least) in [
        ("E = l(Z) + n(Z, E) + a(Z, E, E)", "a(Z, n(Z, n(Z, l(Z))), a(Z, l(Z), l(Z)))", 7),
        ("T = Z * MSet(T)", "MSet(T(Z, MSet()), T(Z, MSet()), T(Z, MSet()), T(Z, MSet()))", 5),
        ("T = Z * PSet(T)", "PSet(T(Z, PSet()), T(Z, PSet(T(Z, PSet()))))", 4),
        ("T = Z * Seq(Cyc(T, 3..4), <= 1)", "Seq()), T(Z, Seq()), T(Z, Seq()), T(Z, Seq()))", 5),
        ("labelled T = Z * Set(T)", "T(Z:2, Set(T(Z:1, Set())))", 2),
    ] {
        let spec: Spec = rules.parse().unwrap();
        let tables = bijecta::recursive::Tables::up_to(&spec, 80).unwrap();
        let fails = |term: &Term| term.to_string().contains(pattern);
        let sizes = shrunk_sizes(1..=80, |n| Terms::from_tables(&tables, n), Term::size, fails);
        assert_eq!(sizes, [least].into(), "{rules}");
    }
}

#[test]
fn maps_shrink_through_their_minors() {
    // The only map with this property that has no smaller minor with it is the star.
    let has_star = |map: &PlanarMap| {
        let vertices = map.vertices();
        vertices.iter().enumerate().any(|(vertex, darts)| {
            let ends = darts.iter().map(|&dart| vertices.of(dart as usize ^ 1));
            BTreeSet::from_iter(ends.filter(|&end| end != vertex)).len() >= 14
        })
    };
    let sizes = shrunk_sizes(0..=300, PlanarMaps::with_edges, PlanarMap::edge_count, has_star);
    assert_eq!(sizes, [14].into());

    // Each face that is left has a corner at the hub, or two.
    let half = |map: &PlanarMap| map.edge_count() / 2;
    let has_hub = |map: &PlanarMap| map.vertex_degrees().any(|degree| degree >= 30);
    let has_hall = |map: &PlanarMap| has_hub(&map.dual());
    let mut sizes = shrunk_sizes(1..=300, Quadrangulations::with_faces, half, has_hub);
    sizes.extend(shrunk_sizes(1..=300, QuarticMaps::with_vertices, half, has_hall));
    assert!(sizes.iter().all(|size| (15..=30).contains(size)), "{sizes:?}");
}

#[test]
fn every_minor_is_a_planar_map_and_single_edges_go_both_ways() {
    for edges in 0..=4 {
        let maps = PlanarMaps::with_edges(edges).unwrap();
        for map in maps.iter() {
            let mut one_less = BTreeSet::new();
            for (size, minor) in maps.shrink(&map) {
                assert_eq!(PlanarMap::from_next(minor.rotation().to_vec()).err(), None);
                assert!(size == minor.edge_count() && size < edges);
                if size + 1 == edges {
                    one_less.insert(minor.vertex_count());
                }
            }
            // Deleting an edge of a cycle keeps the vertices; contracting another joins two.
            assert_eq!(one_less.contains(&map.vertex_count()), map.face_count() > 1);
            assert_eq!(one_less.contains(&(map.vertex_count() - 1)), map.vertex_count() > 1);
        }
    }
}
