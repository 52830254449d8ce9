use std::collections::BTreeMap;

use bijecta_core::testing::{assert_equally_likely, assert_law};
use bijecta_core::{BigUint, Distribution, Family, Law, Stream};
use bijecta_recursive::{Tables, Terms};
use bijecta_spec::{Spec, Term};

use super::{KINDS, coefficients, parse};
use crate::Sampler;
use crate::powerset::{Independent, Method};
use crate::wide::Wide;

fn assert_uniform(spec: &Spec, size: usize) {
    let members: Vec<Term> = Terms::with_size(spec, size).unwrap().iter().collect();
    let ranks: BTreeMap<&Term, usize> = members.iter().zip(0..).collect();
    let sampler = Sampler::with_size(spec, size).unwrap();
    assert_equally_likely(members.len() as u64, |rng| ranks[&sampler.sample(rng)]);
}

#[test]
fn small_objects_are_equally_likely() {
    for &(text, size) in KINDS {
        println!("{text}");
        assert_uniform(&parse(text), size);
    }
}

#[test]
fn small_objects_follow_their_weights() {
    let cases = [
        ("T = (a + b) * Seq(T)", 4),
        ("T = (a + b) * MSet(T)", 4),
        ("T = Cyc(MSet(a + b, 1..2))", 6),
        ("T = PSet(Seq(a + b, >= 1))", 4),
        ("T = (a + b) * PSet(T, <= 2)", 5),
        ("labelled T = Set(a + Cyc(b))", 4),
    ];
    for (text, size) in cases {
        let spec = parse(&format!("{text}, a = Atom, b = Atom"));
        let weights = [1.5, 0.8];
        let weight = |term: &Term| {
            let counts = term.atom_counts().into_iter().zip(weights);
            counts.map(|(count, weight)| libm::pow(weight, count as f64)).product()
        };
        let members: Vec<Term> = Terms::with_size(&spec, size).unwrap().iter().collect();
        let ranks: BTreeMap<&Term, f64> = members.iter().zip((0..).map(f64::from)).collect();
        let law = Law::from_weights(members.iter().map(|term| (ranks[term], weight(term))));
        let sampler = Sampler::with_weights(&spec, size..=size, &weights).unwrap();
        println!("{text}");
        assert_law(&law, 20_000, |rng| ranks[&sampler.sample(rng)]);
    }
}

#[test]
fn a_window_weighs_its_objects_whatever_their_size() {
    // There are n! permutations of size n, and each weighs 2^−n.
    let sampler = Sampler::with_weights(&parse("labelled S = Set(Cyc(Z))"), 1..=4, &[0.5]).unwrap();
    let law = Law::from_weights([(1.0, 0.5), (2.0, 0.5), (3.0, 0.75), (4.0, 1.5)]);
    assert_law(&law, 5000, |rng| sampler.sample(rng).size() as f64);
}

/// The law in which value k is taken by the k-th of `counts` objects.
fn law_of(counts: impl Iterator<Item = BigUint>) -> Law {
    let counts: Vec<Wide> = counts.map(|count| Wide::of_integer(&count)).collect();
    let total = counts.iter().copied().sum();
    Law::from_weights((0..).map(f64::from).zip(counts.iter().map(|count| count.ratio_to(total))))
}

/// The number of children of the first node with this `name`.
fn members(term: &Term, name: &str) -> f64 {
    term.nodes().find(|node| node.name() == name).expect("there is one").degree() as f64
}

#[test]
fn the_number_of_members_has_its_exact_law_at_several_hundred() {
    // With each, the counts of those with at most so many members.
    let cases = [
        ("S = MSet(T BOUND), T = Z * MSet(T)", 260, 5),
        ("S = PSet(T BOUND), T = Z * PSet(T)", 260, 4),
        ("S = MSet(Cyc(T) BOUND), T = Z + T * T", 260, 4),
        ("labelled S = Set(Cyc(Z) BOUND)", 200, 8),
    ];
    for (text, size, most) in cases {
        let count = |bound: &str| {
            let tables = Tables::up_to(&parse(&text.replace("BOUND", bound)), size).unwrap();
            tables.counts().next_back().unwrap().clone()
        };
        let mut at_most = vec![BigUint::ZERO];
        at_most.extend((1..most).map(|k| count(&format!(", <= {k}"))));
        at_most.push(count(""));
        let law = law_of(at_most.windows(2).map(|pair| &pair[1] - &pair[0])).map(|k| k + 1.0);
        let sampler = Sampler::with_size(&parse(&text.replace("BOUND", "")), size).unwrap();
        println!("{text}");
        assert_law(&law, 2000, |rng| members(&sampler.sample(rng), "S").min(f64::from(most)));
    }
}

#[test]
fn distinct_parts_have_their_exact_law_by_either_method() {
    let spec = parse("S = PSet(Seq(Z, >= 1))");
    let scaled = coefficients(&spec, 400);
    let series = spec.start().index();
    let columns = scaled.powerset_columns(series, 1);
    for (size, method) in [(60, Method::Exact), (400, Method::Independent)] {
        let total = columns.own.get(size);
        assert_eq!(scaled.equations.powersets[&series].method(size, total, columns), method);
        // Taking 1 from each of k distinct parts leaves k or k − 1 of them.
        let mut counts = vec![vec![BigUint::ZERO; 30]; size + 1];
        counts[0][0] = BigUint::ONE;
        for n in 1..=size {
            for k in 1..30.min(n + 1) {
                counts[n][k] = &counts[n - k][k] + &counts[n - k][k - 1];
            }
        }
        let sampler = Sampler::with_size(&spec, size).unwrap();
        let law = law_of(counts[size].iter().cloned());
        assert_law(&law, 1500, |rng| members(&sampler.sample(rng), "S"));
    }
}

#[test]
fn independent_members_have_the_sizes_of_a_uniform_powerset() {
    // There are d members of size d, so that points often fall on one that is taken.
    let (spec, size) = (parse("S = PSet(Part), Part = Z * Seq(Z)^2"), 8);
    let code = |sizes: &[usize]| sizes.iter().map(|&d| libm::pow(9.0, d as f64)).sum::<f64>();
    let mut weights = BTreeMap::new();
    for term in Terms::with_size(&spec, size).unwrap().iter() {
        let mut sizes = Vec::new();
        term.fold(|node, children| {
            let size = children.sum::<usize>() + usize::from(node.name() == "Z");
            sizes.extend((node.name() == "Part").then_some(size));
            size
        });
        *weights.entry(code(&sizes) as u64).or_insert(0.0) += 1.0;
    }
    let law = Law::from_weights(weights.into_iter().map(|(code, count)| (code as f64, count)));
    let scaled = coefficients(&spec, size);
    let columns = scaled.powerset_columns(spec.start().index(), 1);
    let independent = Independent::new(columns.member, columns.own, size);
    assert_law(&law, 20_000, |rng| code(&independent.sizes(rng)));
}

#[test]
fn weighted_atoms_have_their_exact_law_at_several_hundred() {
    // A multiset of two letters is fixed by how many of the first it has.
    let (spec, size) = (parse("S = MSet(a + b), a = Atom, b = Atom"), 300);
    let sampler = Sampler::with_weights(&spec, size..=size, &[1.0, 1.01]).unwrap();
    let law = Law::from_ratios(0..=size, |_| 1.0 / 1.01);
    assert_law(&law, 3000, |rng| sampler.sample(rng).atom_counts()[0] as f64);
}

#[test]
fn large_objects_are_valid() {
    for (text, _) in KINDS {
        let sampler = Sampler::with_size(&parse(text), 3000).unwrap();
        assert_eq!(sampler.validate(&sampler.sample(&mut Stream::new(1, 0))), Ok(()), "{text}");
    }
}

#[test]
fn a_deep_object_needs_no_stack() {
    let sampler = Sampler::with_size(&parse("S = Z + Z * S"), 200_000).unwrap();
    assert_eq!(sampler.sample(&mut Stream::new(1, 0)).size(), 200_000);
}
