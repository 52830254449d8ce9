//! The tests of a family whose type is erased, which the command line shares with
//! [`Suite::family`]. This is not part of the stable API.

use std::fmt::Display;

use super::column::Column;
use super::evidence::Evidence;
pub use super::observations::{Detail, Observations};
pub use super::record::Record;
use super::values::Values;
use super::{Report, Suite, objects, serial};
use crate::{BigUint, Statistic};

/// Any family is quick to count up to this size.
const ALWAYS_COUNTED: usize = 64;

/// Up to this size, samples that agree are reason enough to count.
const COUNTED_ON_SUSPICION: usize = 2000;

/// Listing or drawing objects of about this total size takes no time to speak of.
const SPARE_WORK: u64 = 10_000_000;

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
    fn list(&self) -> Option<Record>;

    /// The samples numbered from 0 to `count` − 1 of the run with this `seed`.
    fn draw(&self, seed: u64, count: u64, detail: Detail) -> Result<Record, Self::Error>;
}

/// [`Suite::uniform`] on samples that are already recorded.
pub fn uniform(suite: &Suite, outcomes: &BigUint, samples: &Record) -> Report<String> {
    samples.name(suite.uniform_ids(outcomes, samples))
}

/// What statistics without a declared law are compared with.
enum Standard {
    Members(Record),
    Reference(Record),
}

/// Tests `samples`, which are known to belong to `population`.
pub fn check<P: Population>(
    suite: &Suite,
    population: &P,
    mut samples: Record,
) -> Result<Report<String>, P::Error> {
    let (outcomes, standard) = survey(population, &samples)?;
    let mut of_statistics = Evidence::new(suite.level, samples.len());
    for (index, statistic) in population.statistics().iter().enumerate() {
        let values = values_of(&samples, index);
        of_statistics.turn_to(statistic.name());
        match (population.is_uniform().then(|| statistic.law()).flatten(), &standard) {
            (Some(law), _) => values.fit(&mut of_statistics, &law),
            (None, Standard::Members(all)) => {
                values.fit(&mut of_statistics, &values_of(all, index).law());
            }
            (None, Standard::Reference(reference)) => {
                values.compare(&mut of_statistics, &values_of(reference, index));
            }
        }
        of_statistics.extend(values.serial());
    }

    let mut evidence = Evidence::new(suite.level, samples.len());
    let drawn = match (outcomes, standard) {
        (None, Standard::Reference(reference) | Standard::Members(reference)) => {
            let reference = samples.count_beside(reference);
            objects::two_sample(&mut evidence, samples.counts(), &reference)
        }
        (Some(outcomes), Standard::Members(all)) => {
            samples.count_beside(all);
            objects::uniform(&mut evidence, &samples, outcomes)
        }
        (Some(outcomes), Standard::Reference(reference)) => {
            drop(reference);
            objects::uniform(&mut evidence, &samples, outcomes)
        }
    };
    evidence.extend(serial::of_objects(&samples));
    evidence.append(of_statistics);
    Ok(samples.name(evidence.report(drawn)))
}

fn values_of(run: &Record, statistic: usize) -> Values<'_> {
    // A run without samples has no columns.
    Values::of(run, run.column(statistic).unwrap_or(&Column::default()))
}

/// The number of objects if it is worth knowing, and a standard of comparison.
fn survey<P: Population>(
    population: &P,
    samples: &Record,
) -> Result<(Option<f64>, Standard), P::Error> {
    let (size, n) = (population.size(), samples.len());
    let spare = SPARE_WORK / (size as u64 + 200);
    let draw = |detail| population.draw(samples.reference_seed(), n.max(spare.min(4 * n)), detail);
    let repeats = |run: &Record| run.distinct() < run.len();

    // A count can take a minute. If no two samples agree, it could only say that it is huge.
    let mut reference = None;
    let worth_counting = population.is_uniform()
        && (size <= ALWAYS_COUNTED
            || (size <= COUNTED_ON_SUSPICION && repeats(samples))
            || repeats(reference.insert(draw(Detail::Identity)?)));
    let outcomes = worth_counting.then(|| population.count()).flatten();
    let outcomes = outcomes.as_ref().map(objects::approximate);
    let few = outcomes.is_some_and(|outcomes| outcomes <= spare as f64);
    // Objects are compared with those of the reference only for want of their number.
    let detail = if outcomes.is_some() { Detail::Values } else { Detail::Identity };
    let standard = match few.then(|| population.list()).flatten() {
        Some(members) => Standard::Members(members),
        None => Standard::Reference(reference.map_or_else(|| draw(detail), Ok)?),
    };
    Ok((outcomes, standard))
}

/// The report on a run whose sample number `samples`, from 1, is not a member, for this `reason`.
pub fn stranger(suite: &Suite, samples: u64, reason: impl Display) -> Report<String> {
    let mut evidence = Evidence::new(suite.level, samples);
    evidence.refute(format!("sample {samples} is not in the family: {reason}"));
    evidence.report(Vec::new()).map(|id| id.to_string())
}
