//! Independence between successive samples: chi-square on the table of transitions between a few
//! classes of values (Anderson and Goodman, 1957).

use super::cells::{self, Cell};
use super::evidence::Evidence;
use super::power::{Forecast, Power};
use super::tally::Sequence;
use super::{Test, TestKind};
use crate::{Rng, Stream, random};

/// Each cell of the table expects this many transitions.
const LEAST_TRANSITIONS: f64 = 20.0;

/// Objects fall into about this many classes at most.
const OBJECT_CLASSES: f64 = 32.0;

/// Cuts values with these `counts` into runs, about `most` at most, and gives the run of each.
pub fn classes(counts: &[u64], most: f64) -> Vec<usize> {
    let samples = counts.iter().sum::<u64>() as f64;
    let rest = samples - counts.iter().max().map_or(0.0, |&commonest| commonest as f64);
    let least = (LEAST_TRANSITIONS * samples).sqrt().max(rest / most);
    cells::runs(counts.iter().map(|&count| count as f64), least)
}

/// Tests a sequence of classes, if there are two or more.
pub fn test(mut sequence: impl Iterator<Item = usize> + Clone) -> Option<Test> {
    let classes = sequence.clone().max().filter(|&last| last > 0)? + 1;
    let mut counts = vec![0_u64; classes * classes];
    let mut from = sequence.next()?;
    for to in sequence {
        counts[from * classes + to] += 1;
        from = to;
    }
    let mut table = vec![Cell::default(); classes * classes];
    let (mut leaving, mut entering) = (vec![0.0; classes], vec![0.0; classes]);
    for (index, (cell, count)) in table.iter_mut().zip(counts).enumerate() {
        cell.observed = count as f64;
        leaving[index / classes] += cell.observed;
        entering[index % classes] += cell.observed;
    }
    let transitions: f64 = leaving.iter().sum();
    for (index, cell) in table.iter_mut().enumerate() {
        cell.expected = leaving[index / classes] * entering[index % classes] / transitions;
    }
    let (statistic, freedom) = (cells::pearson(&table), (classes as u64 - 1).pow(2));
    let p_value = cells::pearson_tail(&table, freedom, statistic);
    Some(Test {
        degrees_of_freedom: Some(freedom),
        ..Test::new(TestKind::Independence, statistic, p_value)
    })
}

/// Tests a run of objects, if they recur often enough to show a pattern.
pub fn of_objects(tally: &Sequence) -> Option<Test> {
    if 2 * tally.distinct() > tally.len() {
        return None;
    }
    // Ids follow the order of appearance, so classes of neighbouring ids would be dependent.
    let start = tally.order().iter().take(10_000);
    let seed = start.fold(0, |seed, &id| Stream::new(seed, id.into()).next_u64());
    let mut ids: Vec<usize> = (0..tally.counts().len()).collect();
    random::shuffle(&mut Stream::new(seed, 0), &mut ids);
    let counts: Vec<u64> = ids.iter().map(|&id| tally.counts()[id]).collect();
    let mut class_of = vec![0; ids.len()];
    for (id, class) in ids.into_iter().zip(classes(&counts, OBJECT_CLASSES)) {
        class_of[id] = class;
    }
    test(tally.order().iter().map(|&id| class_of[id as usize]))
}

/// The test of objects, when the verdict rests on it alone.
pub fn alone(evidence: &mut Evidence, tally: &Sequence) {
    let (samples, distinct) = (tally.len() as f64, tally.distinct() as f64);
    // The second class is at best everything but the commonest value.
    let commonest = tally.counts().iter().max().map_or(0.0, |&count| count as f64);
    let rest = 1.0 - commonest / (samples + 1.0);
    let from = (10.0 * LEAST_TRANSITIONS / (rest * rest)).max(4.0 * distinct);
    evidence.forecast(Forecast::Pooled { cells: OBJECT_CLASSES.powi(2), from, worth: 1.0 });
    if let Some(test) = of_objects(tally) {
        let freedom = test.degrees_of_freedom.unwrap_or(1) as f64;
        evidence.add(test, Some(Power::Cells { freedom, samples }));
    }
}
