//! Seeded assertions that put a sampler through its three tests.
//!
//! 1. [`assert_members`]: the count and the enumeration against brute force.
//! 2. [`assert_uniform`]: chi-square over all the objects of a small size.
//! 3. [`assert_statistics`]: validity and exact laws, at sizes that run the fast path.
//!
//! [`assert_sampler`] tests a sampler of your own against a family, at any size.
//!
//! The seed is fixed, and a correct sampler fails an assertion for about two seeds in a million.
//! A failure is therefore a fault to find, not a reason to try another seed.
//!
//! An assertion also fails if its samples are too few to have shown a fault, and then says how
//! many are needed. About 400 are enough for most laws.

use std::collections::{BTreeSet, HashMap};
use std::fmt::Display;
use std::hash::Hash;
use std::str::FromStr;

use crate::uniformity::{Report, Suite, TestKind, Verdict};
use crate::{BigUint, Family, Invalid, Law, Ranked, Statistic, Stream};

/// The false-alarm rate of the suite, and that of its chi-square test alone.
const LEVEL: f64 = 1e-6;

/// A law that gives one value more than this chance is too nearly constant to settle a verdict.
const NEARLY_CONSTANT: f64 = 0.9;

/// With fewer values, five standard errors are more than half a standard deviation.
const LEAST_FOR_A_MEAN: usize = 100;

fn suite() -> Suite {
    Suite::with_level(LEVEL).expect("the level is in range")
}

fn stream() -> Stream {
    Stream::new(2026, 0)
}

/// The proptest configuration with a fixed seed and `$cases` cases, 256 by default.
#[doc(hidden)]
#[macro_export]
macro_rules! seeded_proptest {
    ($($cases:expr)?) => {
        ::proptest::test_runner::Config {
            $(cases: $cases,)?
            rng_seed: ::proptest::test_runner::RngSeed::Fixed(2026),
            failure_persistence: None,
            ..Default::default()
        }
    };
}
#[doc(hidden)]
pub use seeded_proptest as seeded;

/// Asserts that `family` counts, lists and contains exactly the objects whose text forms a
/// brute-force search found, that each parses back from its text, and that each law it
/// declares is the true one.
#[track_caller]
pub fn assert_members<F>(family: &F, brute_force: impl IntoIterator<Item: Display>)
where
    F: Family<Object: FromStr>,
{
    let mut objects = Vec::new();
    for object in family.iter() {
        assert_valid(family.validate(&object), &object);
        objects.push(object);
    }
    let mut expected = Vec::new();
    for object in brute_force {
        expected.push(object.to_string());
    }
    assert_same_texts(&family.count(), texts_that_parse(&objects), expected);
    assert_exact_laws(&family.statistics(), &objects);
}

// What follows each public assertion is compiled once for each type of object, or just once, and
// not again for every family and closure of a test suite.

#[track_caller]
fn assert_valid(verdict: Result<(), Invalid>, object: &dyn Display) {
    assert_eq!(verdict, Ok(()), "{object} is listed");
}

#[track_caller]
fn texts_that_parse<T: Display + FromStr + Eq>(objects: &[T]) -> Vec<String> {
    let mut texts = Vec::new();
    for object in objects {
        let text = object.to_string();
        assert!(text.parse().ok().as_ref() == Some(object), "{text} is misread");
        texts.push(text);
    }
    texts
}

#[track_caller]
fn assert_same_texts(count: &BigUint, texts: Vec<String>, expected: Vec<String>) {
    let expected = BTreeSet::from_iter(expected);
    assert_eq!(*count, expected.len().into(), "the count is wrong");
    let mut listed = BTreeSet::new();
    for text in texts {
        assert!(listed.insert(text.clone()), "{text} is listed twice");
    }
    assert_eq!(listed, expected, "the enumeration is wrong");
}

#[track_caller]
fn assert_exact_laws<T>(statistics: &[Statistic<T>], objects: &[T]) {
    for statistic in statistics {
        let Some(law) = statistic.law() else { continue };
        let values: Vec<f64> = objects.iter().map(|object| statistic.of(object)).collect();
        for &(value, mass) in law.masses() {
            let share = values.iter().filter(|&&v| v == value).count() as f64 / values.len() as f64;
            assert!((share - mass).abs() < 1e-9, "P({} = {value}) is {share}", statistic.name());
        }
    }
}

/// Asserts that the ranks of `family` are the positions in its enumeration, and that it has no
/// others.
#[track_caller]
pub fn assert_ranked(family: &impl Ranked) {
    let mut listed = 0_u64;
    for object in family.iter() {
        assert_eq!(family.rank(&object), Ok(listed.into()), "{object} has the wrong rank");
        assert_eq!(family.unrank(&listed.into()), Ok(object), "rank {listed} has the wrong object");
        listed += 1;
    }
    assert!(family.unrank(&listed.into()).is_err(), "rank {listed} is past the last object");
}

/// Asserts that `family` draws only its members, and all of them equally often.
#[track_caller]
pub fn assert_uniform<F: Family>(family: &F) {
    assert_uniform_on(&family.count(), &mut family.iter(), &mut |rng| family.sample(rng));
}

#[track_caller]
fn assert_uniform_on<T: Display + Hash + Eq>(
    count: &BigUint,
    members: &mut dyn Iterator<Item = T>,
    draw: &mut dyn FnMut(&mut Stream) -> T,
) {
    let ids: HashMap<T, usize> = members.zip(0..).collect();
    assert_eq!(*count, ids.len().into(), "the count is not the number of members");
    assert_uniform_ids(ids.len() as u64, &mut |rng| {
        let object = draw(rng);
        *ids.get(&object).unwrap_or_else(|| panic!("{object} is drawn but not listed"))
    });
}

/// Asserts that `draw` gives `outcomes` values equally often, from 100 draws of each and at least
/// 10,000 in all.
#[track_caller]
pub fn assert_equally_likely<T: Hash + Eq>(outcomes: u64, mut draw: impl FnMut(&mut Stream) -> T) {
    let mut ids = HashMap::new();
    assert_uniform_ids(outcomes, &mut |rng| {
        let next = ids.len();
        *ids.entry(draw(rng)).or_insert(next)
    });
}

#[track_caller]
fn assert_uniform_ids(outcomes: u64, draw: &mut dyn FnMut(&mut Stream) -> usize) {
    let rng = &mut stream();
    let samples = (0..(100 * outcomes).max(10_000)).map(|_| draw(rng));
    // Values need not print, so the report leaves them blank.
    let report = suite().uniform(outcomes, samples).map(|_| ..);
    assert!(!finds_fault(&report), "not uniform on {outcomes} outcomes: {report}");
    report.assert_pass();
}

/// Asserts that `draw` gives uniform, independent members of `family`, from 10,000 draws.
///
/// It runs [`Suite::family`], and fails unless the verdict is a pass.
#[track_caller]
pub fn assert_sampler<F: Family>(family: &F, mut draw: impl FnMut(&mut Stream) -> F::Object) {
    let rng = &mut stream();
    suite().family(family, (0..10_000).map(|_| draw(rng))).assert_pass();
}

/// Asserts that `samples` draws are members of `family`, and that each of its statistics with a
/// known law follows it. At least one must have a law; if none has, use [`assert_mean`].
///
/// The samples must be enough for a pass on each law. A nearly constant one, whose rare values
/// could take millions of draws, can only reject, provided that another law passes.
#[track_caller]
pub fn assert_statistics<F: Family>(family: &F, samples: usize) {
    assert_laws(family.statistics(), samples, &mut |rng| {
        let object = family.sample(rng);
        assert_eq!(family.validate(&object), Ok(()), "a sample is not a member");
        object
    });
}

#[track_caller]
fn assert_laws<T>(
    statistics: Vec<Statistic<T>>,
    samples: usize,
    draw: &mut dyn FnMut(&mut Stream) -> T,
) {
    let statistics = statistics.into_iter();
    let mut known: Vec<_> = statistics.filter_map(|s| Some((s.law()?, s, Vec::new()))).collect();
    assert!(!known.is_empty(), "the family declares no law");
    let rng = &mut stream();
    for _ in 0..samples {
        let object = draw(rng);
        for (_, statistic, values) in &mut known {
            values.push(statistic.of(&object));
        }
    }
    let varies = |law: &Law| law.masses().iter().all(|&(_, mass)| mass <= NEARLY_CONSTANT);
    let any_varies = known.iter().any(|(law, ..)| varies(law));
    for (law, statistic, values) in known {
        let report = assert_no_fault(statistic.name(), &law, values);
        if varies(&law) || !any_varies {
            assert_conclusive(statistic.name(), &report);
        }
    }
}

/// Asserts that `samples` values of `draw` follow `law`, and are enough to tell.
#[track_caller]
pub fn assert_law(law: &Law, samples: usize, mut draw: impl FnMut(&mut Stream) -> f64) {
    let report = assert_no_fault("the value", law, drawn(samples, &mut draw));
    assert_conclusive("the value", &report);
}

/// Asserts that the average of `samples` values of `draw` is within five standard errors of `mean`.
/// It needs at least 100.
#[track_caller]
pub fn assert_mean(mean: f64, samples: usize, mut draw: impl FnMut(&mut Stream) -> f64) {
    assert_average(mean, &drawn(samples, &mut draw));
}

fn drawn(samples: usize, draw: &mut dyn FnMut(&mut Stream) -> f64) -> Vec<f64> {
    let rng = &mut stream();
    (0..samples).map(|_| draw(rng)).collect()
}

#[track_caller]
fn assert_average(mean: f64, values: &[f64]) {
    let samples = values.len();
    assert!(mean.is_finite(), "the expected mean is {mean}; give a finite one");
    assert!(
        samples >= LEAST_FOR_A_MEAN,
        "inconclusive: too few samples; a mean needs {LEAST_FOR_A_MEAN}, not {samples}"
    );
    let n = samples as f64;
    let average = values.iter().sum::<f64>() / n;
    let squares: f64 = values.iter().map(|value| (value - average).powi(2)).sum();
    let error = (squares / (n - 1.0) / n).sqrt();
    let tolerance = 5.0 * error + 1e-9 * mean.abs();
    assert!((average - mean).abs() <= tolerance, "the mean is {average} ± {error}, not {mean}");
}

#[track_caller]
fn assert_no_fault(name: &str, law: &Law, values: Vec<f64>) -> Report<f64> {
    let report = suite().law(law, values);
    assert!(!finds_fault(&report), "{name} does not follow its law: {report}");
    report
}

#[track_caller]
fn assert_conclusive(name: &str, report: &Report<f64>) {
    assert!(report.verdict == Verdict::Pass, "the test of {name} is {report}");
}

/// Chi-square is the main test, so it has the whole level rather than its share.
fn finds_fault<T>(report: &Report<T>) -> bool {
    matches!(report.verdict, Verdict::Rejected(_))
        || report.tests.iter().any(|test| test.kind == TestKind::ChiSquare && test.p_value <= LEVEL)
}

#[cfg(test)]
mod tests {
    use std::panic::catch_unwind;

    use super::*;
    use crate::random::below;

    #[test]
    #[should_panic(expected = "not uniform")]
    fn modulo_bias_fails() {
        assert_equally_likely(3, |rng| below(rng, 16) % 3);
    }

    #[test]
    #[should_panic(expected = "does not follow its law")]
    fn a_wrong_law_fails() {
        assert_law(&Law::binomial(2, 0.5), 1000, |rng| below(rng, 3) as f64);
    }

    #[test]
    fn too_few_samples_fail() {
        let coin = |rng: &mut Stream| below(rng, 2) as f64;
        for samples in [0, 1, 50] {
            let law = catch_unwind(|| assert_law(&Law::binomial(1, 0.5), samples, coin));
            let mean = catch_unwind(|| assert_mean(0.5, samples, coin));
            for panic in [law, mean] {
                let message = panic.unwrap_err().downcast::<String>().unwrap();
                assert!(message.contains("too few samples"), "{message}");
            }
        }
        assert_law(&Law::binomial(1, 0.5), 400, coin);
    }

    #[test]
    #[should_panic(expected = "the mean is")]
    fn a_wrong_mean_fails() {
        assert_mean(1.2, 1000, |rng| below(rng, 3) as f64);
    }
}
