//! Each kind of fault gets its verdict, and too few samples get none.

use bijecta_core::uniformity::{Fault, Report, Suite, TestKind, Verdict};
use bijecta_core::{BigUint, Law};

use crate::integers;

fn uniform(outcomes: u64, samples: impl Iterator<Item = u64>) -> Report<u64> {
    Suite::default().uniform(outcomes, samples)
}

#[track_caller]
fn assert_fault<T: std::fmt::Debug>(report: &Report<T>, fault: Fault) {
    assert_eq!(report.verdict, Verdict::Rejected(fault), "{report}");
    assert!(report.p_value <= report.level);
}

/// Asserts that `few` samples are inconclusive, and that as many as the report asks for pass.
#[track_caller]
fn assert_asks_for_enough<T: std::fmt::Debug>(few: usize, run: impl Fn(usize) -> Report<T>) {
    let report = run(few);
    let Verdict::Inconclusive { needed, .. } = report.verdict else { panic!("{report}") };
    run(needed as usize).assert_pass();
    assert_ne!(run(needed as usize / 4).verdict, Verdict::Pass, "{needed} is far too many");
}

#[test]
fn statistics_are_those_of_the_textbook() {
    let counts = [(0, 130), (1, 100), (2, 70)];
    let report = uniform(3, counts.into_iter().flat_map(|(x, n)| std::iter::repeat_n(x, n)));
    let [chi_square, g, ..] = &report.tests[..] else { panic!("{report}") };
    assert_eq!((chi_square.statistic, chi_square.degrees_of_freedom), (18.0, Some(2)));
    assert!((chi_square.p_value - (-9.0_f64).exp()).abs() < 1e-12);
    assert!((g.statistic - 2.0 * (130.0 * 1.3_f64.ln() + 70.0 * 0.7_f64.ln())).abs() < 1e-9);
    let [over, under] = [&report.over_drawn[0], &report.under_drawn[0]];
    assert_eq!((over.object, over.observed, over.expected, under.object), (0, 130, 100.0, 2));
}

#[test]
fn unseen_outcomes_count() {
    let report = uniform(6, integers(1, 2).take(600));
    assert_fault(&report, Fault::Biased);
    assert_eq!((report.unseen, report.tests[0].degrees_of_freedom), (Some(4), Some(5)));
    assert_fault(&uniform(6, integers(1, 2).take(20)), Fault::Biased);

    let report = uniform(1000, integers(1, 999).take(20_000));
    let rejecting = report.tests.iter().filter(|test| test.rejects);
    assert_eq!(rejecting.map(|test| test.kind).collect::<Vec<_>>(), [TestKind::Rarest]);
}

#[test]
fn collisions_find_a_bias_among_too_many_outcomes_to_cover() {
    uniform(1_000_000, integers(1, 1_000_000).take(30_000)).assert_pass();
    assert_fault(&uniform(1_000_000, integers(1, 600_000).take(30_000)), Fault::Biased);
    let huge = || BigUint::from(10_u32).pow(5000);
    assert_fault(&Suite::default().uniform(huge(), [7, 8, 7]), Fault::Biased);
    let report = Suite::default().uniform(huge(), 0..30_000);
    assert!(matches!(report.verdict, Verdict::Inconclusive { needed: u64::MAX, .. }), "{report}");
}

#[test]
fn a_fit_that_is_too_good_is_a_fault() {
    for (outcomes, samples) in [(6, 600), (42, 1000), (1000, 1000), (100_000, 3000)] {
        assert_fault(&uniform(outcomes, (0..outcomes).cycle().take(samples)), Fault::TooRegular);
    }
    // A coin may well come out even, so it is its order that gives it away.
    assert_fault(&uniform(2, (0..2).cycle().take(1000)), Fault::Dependent);
    let run = || integers(1, 30).take(1000);
    assert_fault(&Suite::default().two_sample(run(), run()), Fault::TooRegular);
}

#[test]
fn a_chain_that_lingers_is_dependent() {
    let chain = || {
        let steps = integers(1, 10).zip(integers(1, 7)).take(5000);
        steps.scan(0, |state, (fresh, stay)| {
            *state = if stay == 0 { *state } else { fresh };
            Some(*state)
        })
    };
    assert_fault(&uniform(10, chain()), Fault::Dependent);
    assert_fault(&Suite::default().independent(chain()), Fault::Dependent);
    Suite::default().independent(integers(1, 100).map(u64::isqrt).take(5000)).assert_pass();
}

#[test]
fn weights_and_references_tell_laws_apart() {
    let suite = Suite::default();
    let roots = |seed| integers(seed, 100).map(u64::isqrt).take(2000);
    let odd_numbers = || (0..10).map(|root| (root, (2 * root + 1) as f64));
    suite.weighted(odd_numbers(), roots(1)).unwrap().assert_pass();
    suite.two_sample(roots(1), roots(2)).assert_pass();
    let flat = || integers(1, 10).take(2000);
    for report in
        [suite.weighted(odd_numbers(), flat()).unwrap(), suite.two_sample(flat(), roots(2))]
    {
        assert_fault(&report, Fault::Biased);
        assert_eq!(report.over_drawn[0].object, 0);
    }
    let [few, many] = [1000, 1 << 40].map(|outcomes| integers(1, outcomes).take(300));
    assert_fault(&suite.two_sample(few, many), Fault::Biased);
}

#[test]
fn impossible_samples_and_parameters_are_named() {
    let (suite, impossible) = (Suite::default(), |reason: &str| Fault::Impossible(reason.into()));
    assert_fault(&uniform(2, 0..3), impossible("3 distinct samples, of only 2 outcomes"));
    let report = suite.weighted([('a', 1.0), ('b', 0.0)], "aab".chars()).unwrap();
    assert_fault(&report, impossible("sample 3 has no weight"));
    assert_fault(
        &suite.law(&Law::binomial(2, 0.5), [3.0]),
        impossible("a correct sampler would not give 3"),
    );
    for weight in [-1.0, 0.0, f64::NAN, f64::INFINITY] {
        assert!(suite.weighted([(0, weight)], [0]).is_err());
        assert!(Suite::with_level(weight).is_err());
    }
}

#[test]
fn too_few_samples_ask_for_enough() {
    let suite = Suite::default();
    for outcomes in [2, 6, 42, 1000, 1_000_000] {
        for few in [0, 1, 50] {
            assert_asks_for_enough(few, |n| uniform(outcomes, integers(1, outcomes).take(n)));
        }
    }
    assert_asks_for_enough(0, |n| uniform(1, integers(1, 1).take(n)));
    for few in [0, 2000] {
        assert_asks_for_enough(few, |n| {
            suite.weighted((0..500).map(|x| (x, 1.0)), integers(1, 500).take(n)).unwrap()
        });
    }
    assert_asks_for_enough(10, |n| {
        suite.law(&Law::binomial(1, 0.01), integers(1, 100).map(|x| f64::from(x == 0)).take(n))
    });
    assert_asks_for_enough(60, |n| {
        suite.two_sample(integers(1, 20).take(n), integers(2, 20).take(n))
    });
    assert_asks_for_enough(30, |n| suite.independent(integers(1, 6).take(n)));

    // Runs without a repeat say nothing about each other, however long they are.
    let report = suite.two_sample(0..5000, 5000..10_000);
    assert!(matches!(report.verdict, Verdict::Inconclusive { .. }), "{report}");
    assert!(matches!(suite.two_sample(0..0, 0..0).verdict, Verdict::Inconclusive { .. }));
}

#[test]
#[should_panic(expected = "inconclusive: too few samples")]
fn the_assertion_does_not_pass_on_too_few_samples() {
    uniform(6, integers(1, 6).take(30)).assert_pass();
}
