//! The tests of a family whose type is erased, which the command line shares with
//! [`Suite::family`]. This is not part of the stable API.

use std::convert::Infallible;
use std::fmt::{self, Display, Write};
use std::hash::{DefaultHasher, Hasher};

pub use super::tally::Tally;
use super::{Evidence, Report, Suite, Values, objects, serial};
use crate::{BigUint, Family, Rng, Statistic, Stream};

/// An observation keeps this many bytes of an object's text.
const LABEL_BYTES: usize = 64;

/// Any family is quick to count up to this size.
const ALWAYS_COUNTED: usize = 64;

/// Up to this size, samples that agree are reason enough to count.
const COUNTED_ON_SUSPICION: usize = 2000;

/// Listing or drawing objects of about this total size takes no time to speak of.
const SPARE_WORK: u64 = 10_000_000;

/// What the tests keep of an object, however large it is.
#[derive(Debug, PartialEq, Eq, Hash)]
pub struct Observation {
    /// The start of the text.
    label: Box<str>,
    /// A hash of all the text.
    fingerprint: u64,
    /// The bits of the value of each statistic.
    values: Box<[u64]>,
}

impl Observation {
    /// Measures `object`.
    pub fn of<T: Display>(object: &T, statistics: &[Statistic<T>]) -> Self {
        let mut digest = Digest::default();
        write!(digest, "{object}").expect("a digest takes any text");
        if digest.length > digest.start.len() {
            digest.start.push('…');
        }
        let values = statistics.iter().map(|statistic| statistic.of(object).to_bits()).collect();
        Self { label: digest.start.into(), fingerprint: digest.hasher.finish(), values }
    }

    /// The start of the object's text.
    pub fn into_label(self) -> String {
        self.label.into()
    }
}

#[derive(Default)]
struct Digest {
    start: String,
    length: usize,
    hasher: DefaultHasher,
}

impl Write for Digest {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        let room = LABEL_BYTES.saturating_sub(self.length);
        self.start.push_str(&text[..text.floor_char_boundary(room)]);
        self.length += text.len();
        self.hasher.write(text.as_bytes());
        Ok(())
    }
}

/// A set of objects with a trusted sampler.
pub trait Population {
    /// The type of the objects.
    type Object;
    /// Why drawing may fail.
    type Error;

    /// The size of the largest object.
    fn size(&self) -> usize;

    /// Whether the trusted sampler is uniform. If not, it is all that samples are compared with.
    fn is_uniform(&self) -> bool;

    /// The number of objects, unless counting would take too long.
    fn count(&self) -> Option<BigUint>;

    /// The statistics by which every observation is made.
    fn statistics(&self) -> &[Statistic<Self::Object>];

    /// Every object once, if they can be listed.
    fn list(&self) -> Option<Tally<Observation>>;

    /// The samples numbered from 0 to `count` − 1 of the run with this `seed`.
    fn draw(&self, seed: u64, count: u64) -> Result<Tally<Observation>, Self::Error>;
}

/// [`Suite::uniform`] on samples that are already recorded.
pub fn uniform<T>(suite: &Suite, outcomes: &BigUint, samples: Tally<T>) -> Report<T> {
    let mut evidence = Evidence::new(suite.level, samples.len());
    let drawn = objects::uniform(&mut evidence, &samples, objects::approximate(outcomes));
    evidence.extend(serial::of_objects(&samples));
    samples.name(evidence.report(drawn))
}

/// What statistics without a declared law are compared with.
enum Standard {
    Members(Tally<Observation>),
    Reference(Tally<Observation>),
}

/// Tests `samples`, which are known to belong to `population`.
pub fn check<P: Population>(
    suite: &Suite,
    population: &P,
    mut samples: Tally<Observation>,
) -> Result<Report<String>, P::Error> {
    let (outcomes, standard) = survey(population, &samples)?;
    let mut of_statistics = Evidence::new(suite.level, samples.len());
    for (index, statistic) in population.statistics().iter().enumerate() {
        let measure = |observation: &Observation| f64::from_bits(observation.values[index]);
        let values = Values::of(&samples, measure);
        of_statistics.turn_to(statistic.name());
        match (population.is_uniform().then(|| statistic.law()).flatten(), &standard) {
            (Some(law), _) => values.fit(&mut of_statistics, &law),
            (None, Standard::Members(all)) => {
                values.fit(&mut of_statistics, &Values::of(all, measure).law());
            }
            (None, Standard::Reference(reference)) => {
                values.compare(&mut of_statistics, &Values::of(reference, measure));
            }
        }
        of_statistics.extend(values.serial());
    }

    let mut evidence = Evidence::new(suite.level, samples.len());
    let drawn = match (outcomes, standard) {
        (None, Standard::Reference(reference) | Standard::Members(reference)) => {
            let reference = samples.count_beside(reference.into_counted());
            objects::two_sample(&mut evidence, samples.counts(), &reference)
        }
        (Some(outcomes), Standard::Members(all)) => {
            samples.count_beside(all.into_counted());
            objects::uniform(&mut evidence, &samples, outcomes)
        }
        (Some(outcomes), Standard::Reference(_)) => {
            objects::uniform(&mut evidence, &samples, outcomes)
        }
    };
    evidence.extend(serial::of_objects(&samples));
    evidence.append(of_statistics);
    Ok(samples.name(evidence.report(drawn)).map(Observation::into_label))
}

/// The number of objects if it is worth knowing, and a standard of comparison.
fn survey<P: Population>(
    population: &P,
    samples: &Tally<Observation>,
) -> Result<(Option<f64>, Standard), P::Error> {
    let (size, n) = (population.size(), samples.len());
    let spare = SPARE_WORK / (size as u64 + 200);
    let draw = || population.draw(reference_seed(samples), n.max(spare.min(4 * n)));
    let repeats = |run: &Tally<Observation>| run.distinct() < run.len();

    // A count can take a minute. If no two samples agree, it could only say that it is huge.
    let mut reference = None;
    let worth_counting = population.is_uniform()
        && (size <= ALWAYS_COUNTED
            || (size <= COUNTED_ON_SUSPICION && repeats(samples))
            || repeats(reference.insert(draw()?)));
    let outcomes = worth_counting.then(|| population.count()).flatten();
    let outcomes = outcomes.as_ref().map(objects::approximate);
    let few = outcomes.is_some_and(|outcomes| outcomes <= spare as f64);
    let standard = match few.then(|| population.list()).flatten() {
        Some(members) => Standard::Members(members),
        None => Standard::Reference(reference.map_or_else(draw, Ok)?),
    };
    Ok((outcomes, standard))
}

/// A hash of the first samples. The verdict on them is thus repeatable, and yet the reference
/// shares no stream with them, whichever seed they came from.
fn reference_seed(samples: &Tally<Observation>) -> u64 {
    let observations = samples.values();
    let words = samples.order().iter().take(100).flat_map(|&id| {
        let Observation { label, values, .. } = observations[id as usize];
        label.bytes().map(u64::from).chain(values.iter().copied())
    });
    words.fold(samples.len(), |seed, word| Stream::new(seed, word).next_u64())
}

/// The report on a run whose sample number `samples`, from 1, is not a member, for this `reason`.
pub fn stranger(suite: &Suite, samples: u64, reason: impl Display) -> Report<String> {
    let mut evidence = Evidence::new(suite.level, samples);
    evidence.refute(format!("sample {samples} is not in the family: {reason}"));
    evidence.report(Vec::new()).map(|id| id.to_string())
}

struct Typed<'a, F: Family> {
    family: &'a F,
    statistics: Vec<Statistic<F::Object>>,
}

impl<F: Family> Typed<'_, F> {
    fn observe(&self, object: F::Object) -> Observation {
        Observation::of(&object, &self.statistics)
    }
}

impl<F: Family> Population for Typed<'_, F> {
    type Object = F::Object;
    type Error = Infallible;

    fn size(&self) -> usize {
        self.family.size()
    }

    fn is_uniform(&self) -> bool {
        true
    }

    fn count(&self) -> Option<BigUint> {
        self.family.check_count().ok().map(|()| self.family.count())
    }

    fn statistics(&self) -> &[Statistic<F::Object>] {
        &self.statistics
    }

    fn list(&self) -> Option<Tally<Observation>> {
        Some(self.family.iter().map(|object| self.observe(object)).collect())
    }

    fn draw(&self, seed: u64, count: u64) -> Result<Tally<Observation>, Infallible> {
        let sample = |index| self.observe(self.family.sample(&mut Stream::new(seed, index)));
        Ok((0..count).map(sample).collect())
    }
}

pub(super) fn check_family<F: Family>(
    suite: &Suite,
    family: &F,
    samples: impl IntoIterator<Item = F::Object>,
) -> Report<String> {
    let population = Typed { family, statistics: family.statistics() };
    let mut tally = Tally::default();
    for sample in samples {
        if let Err(reason) = family.validate(&sample) {
            return stranger(suite, tally.len() + 1, reason);
        }
        tally.push(population.observe(sample));
    }
    let Ok(report) = check(suite, &population, tally);
    report
}
