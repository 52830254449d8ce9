//! Queries against the crates that they choose between.

mod evaluators;
mod random;
mod weights;

use bijecta_boltzmann::{Model, Sampler};
use bijecta_classes::{
    Class, Distribution, Error, Family, Method, PlaneTreesByPathLength, Query, Spec, Stream, Term,
};
use bijecta_core::Law;
use bijecta_core::testing::{assert_equally_likely, assert_law, assert_members, assert_uniform};
use bijecta_random_specs::boltzmann::{Record, Trial};
use bijecta_random_specs::{is_thorough, specification};
use bijecta_recursive::Terms;
use bijecta_trees::{PlaneTrees, Tree};

fn motzkin() -> Spec {
    Spec::example("motzkin-words").unwrap()
}

#[test]
fn small_sizes_use_tables_and_large_ones_a_boltzmann_sampler() {
    let rng = || Stream::new(1, 0);
    let small = Class::with_size(&motzkin(), 50).unwrap();
    let tables = Terms::with_size(&motzkin(), 50).unwrap();
    assert_eq!(small.sample(&mut rng()), tables.sample(&mut rng()));

    let large = Class::with_size(&motzkin(), 50_000).unwrap();
    let sampler = Sampler::with_size(&Model::new(&motzkin()).unwrap(), 50_000).unwrap();
    assert_eq!(large.sample(&mut rng()), sampler.sample(&mut rng()));
    assert!(large.is_uniform() && large.method() == Method::Boltzmann);
}

fn query(text: &str) -> Query {
    Query::new(&text.parse().unwrap())
}

#[test]
fn the_default_follows_the_cost_and_not_the_size() {
    let method = |text, size| query(text).with_size(size).class().unwrap().method();
    // The counts of this class are all 1, and those of the next have thousands of digits.
    assert!(method("S = Seq(Z)", 20_000).is_exact());
    assert!(!method("labelled S = Cyc(Cyc(Cyc(Z)))", 1500).is_exact());
    assert_eq!(method("T = Z + Subst(two(Z, Z) + three(Z, Z, Z), T)", 5000), Method::Scaled);
}

#[test]
fn a_memory_limit_refuses_but_never_changes_the_method() {
    for (text, size) in [("T = Z + T * T", 500), ("T = Z + Subst(Z * Z + Z^3, T)", 5000)] {
        let refusal = query(text).with_size(size).with_memory_limit(10_000).class().unwrap_err();
        assert!(refusal.to_string().contains("would take"), "{refusal}");
    }
}

#[test]
fn advice_names_a_method_that_catches_up() {
    let slow = query("T = Z + Subst(two(Z, Z) + three(Z, Z, Z), T)").with_size(300);
    assert_eq!(slow.class().unwrap().advice(), None);
    let advice = slow.using(Method::Boltzmann).class().unwrap().advice().unwrap();
    assert_ne!(advice.method, Method::Boltzmann);
}

#[test]
fn a_refusal_names_a_size_that_works() {
    let odd_parts = query("S = PSet(Z * Seq(Z * Z))^2");
    let refusal = odd_parts.clone().with_size(2_000_000_000).class().unwrap_err().to_string();
    let offered = refusal.split("(size ").nth(1).and_then(|rest| rest.split(' ').next());
    let size = offered.unwrap_or_else(|| panic!("{refusal}")).parse().unwrap();
    assert!(odd_parts.with_size(size).class().is_ok(), "{refusal}");
    assert!(!refusal.contains("at most"), "a second limit: {refusal}");
}

#[test]
fn tables_that_could_not_draw_a_powerset_are_not_built() {
    let parts = query("S = PSet(Seq(Z, >= 1), >= 3)").with_size(4000);
    assert!(parts.costs().unwrap().iter().all(|cost| !cost.method.is_exact()));
}

const PHRASES: &str = r#"S = "a" ("b" | "") ("c" | "d" | "e" "e" "e")"#;

#[test]
fn a_finite_class_needs_no_size() {
    let all = query(PHRASES);
    assert!(!all.lacks_size() && all.is_countable());
    assert_eq!(all.count().unwrap(), 6_u32.into());
    let listing = all.listing().unwrap();
    let words: Vec<String> = listing.iter().map(|term| term.word().to_string()).collect();
    assert_eq!(words, ["ac", "ad", "abc", "abd", "aeee", "abeee"]);
    for (rank, term) in (0_u32..).zip(listing.iter()) {
        assert_eq!(listing.rank(&term).unwrap(), rank.into());
        assert_eq!(listing.unrank(&rank.into()).unwrap(), term);
    }
    assert!(listing.unrank(&6_u32.into()).is_err());
    assert!(query("S = Seq(Z)").lacks_size());
    assert!(!query("S = Seq(Z)").with_sizes(1..=5).is_countable());
}

#[test]
fn a_window_of_a_finite_class_is_uniform_across_its_sizes() {
    let cases = [
        (PHRASES, 3..=1_000_000_000, 4),
        ("labelled S = Cyc(Z, <= 4)", 0..=9, 10),
        ("S = PSet(Z + Z + Z * Z)", 1..=3, 6),
    ];
    for (text, window, count) in cases {
        let query = query(text).with_sizes(window);
        assert_eq!(query.count().unwrap(), count.into());
        let members: Vec<_> = query.listing().unwrap().iter().collect();
        for class in [query.class().unwrap(), query.using(Method::Scaled).class().unwrap()] {
            assert!(class.is_uniform());
            assert_equally_likely(count, |rng| {
                let term = class.sample(rng);
                assert!(members.contains(&term) && class.validate(&term).is_ok());
                term
            });
        }
    }
    let empty = query(PHRASES).with_sizes(6..=9);
    assert_eq!(empty.count().unwrap(), 0_u32.into());
    assert!(empty.class().unwrap_err().to_string().ends_with("is 5"));
}

#[test]
fn a_finite_class_takes_weights() {
    let class = query(PHRASES).with_weight("b", 3.0).class().unwrap();
    let has_b = |term: Term| f64::from(term.word().to_string().contains('b'));
    assert_law(&Law::binomial(1, 0.75), 5000, |rng| has_b(class.sample(rng)));
    assert!(
        query(PHRASES).with_weight("x", 3.0).class().unwrap_err().to_string().contains("no atom")
    );
}

#[test]
fn frequencies_reach_the_scaled_method() {
    let flat = Query::new(&motzkin()).with_size(2000).with_frequency("x", 0.8);
    for class in [flat.class().unwrap(), flat.using(Method::Scaled).class().unwrap()] {
        let word = class.sample(&mut Stream::new(1, 0)).word().to_string();
        // The standard deviation of this count is below 25.
        assert!(word.matches('x').count().abs_diff(1600) < 125);
    }
}

#[test]
fn the_scaled_method_agrees_with_the_tables_of_random_specifications() {
    let trial = Trial { span: 300, small: 1500, large: 100, ranks: false, seconds: 0.03 };
    let mut record = Record::new();
    let classes = if is_thorough() { 30 } else { 15 };
    for index in 0..classes {
        assert_eq!(trial.run_scaled(&specification(2026, index as u64), &mut record), Ok(()));
    }
    assert!(record["scaled: small size"] >= classes / 3);
    assert!(record["scaled: counts and large size"] >= classes / 2);
}

#[test]
fn clones_count_and_rank_alike_from_shared_tables() {
    let query = Query::new(&motzkin());
    assert_eq!(query.clone().with_size(10).count().unwrap(), 2188_u32.into());
    assert_eq!(query.counts_up_to(4).unwrap(), [1_u32, 1, 2, 4, 9].map(Into::into));
    let listing = query.with_size(5).listing().unwrap();
    assert_eq!(listing.iter().count(), 21);
    for (rank, term) in (0_u32..).zip(listing.iter()) {
        assert_eq!(listing.rank(&term).unwrap(), rank.into());
        assert_eq!(listing.unrank(&rank.into()).unwrap(), term);
    }
}

#[test]
fn a_size_without_objects_counts_zero_and_cannot_be_drawn() {
    let query = Query::new(&"T = Z + Z * T * T".parse().unwrap()).with_size(4);
    assert_eq!(query.count().unwrap(), 0_u32.into());
    assert!(matches!(query.class(), Err(Error::Empty(_))));
}

#[test]
fn methods_parse_from_their_names() {
    for (name, method) in Method::all() {
        assert_eq!((name.parse(), method.to_string()), (Ok(method), name.into()));
    }
    assert!("magic".parse::<Method>().unwrap_err().to_string().contains("boltzmann"));
}

#[test]
fn trees_by_path_length_are_those_of_the_definition() {
    let trees = PlaneTreesByPathLength::with_nodes_and_path_length(8, 14).unwrap();
    let all = PlaneTrees::with_nodes(8).unwrap();
    assert_members(&trees, all.iter().filter(|tree| tree.path_length() == 14));
    assert_uniform(&trees);
}
