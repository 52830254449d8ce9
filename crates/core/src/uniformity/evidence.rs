//! Combining tests into one verdict.

use super::cells::Cell;
use super::power::{self, Forecast, Power, TOLERATED_BIAS};
use super::{Drawn, Fault, Report, Test, TestKind, Verdict};

/// A report names this many objects on each side.
const NAMED: usize = 3;

/// The tests of one run of samples, as they come in.
pub struct Evidence {
    level: f64,
    samples: u64,
    /// Only a test with a known power can support a pass. Any can reject.
    tests: Vec<(Test, Option<Power>)>,
    forecasts: Vec<Forecast>,
    /// The name of the statistic that the next tests are about.
    topic: Option<String>,
    impossible: Option<String>,
    settled: bool,
    unseen: Option<u64>,
}

impl Evidence {
    pub fn new(level: f64, samples: u64) -> Self {
        Self {
            level,
            samples,
            tests: Vec::new(),
            forecasts: Vec::new(),
            topic: None,
            impossible: None,
            settled: false,
            unseen: None,
        }
    }

    pub fn turn_to(&mut self, statistic: &str) {
        self.topic = Some(statistic.into());
    }

    pub fn add(&mut self, test: Test, power: Option<Power>) {
        self.tests.push((Test { of: self.topic.clone(), ..test }, power));
    }

    /// Adds tests that cannot support a pass.
    pub fn extend(&mut self, tests: impl IntoIterator<Item = Test>) {
        for test in tests {
            self.add(test, None);
        }
    }

    /// Adds what `later` found about the same samples.
    pub fn append(&mut self, later: Self) {
        self.tests.extend(later.tests);
        self.forecasts.extend(later.forecasts);
        self.impossible = self.impossible.take().or(later.impossible);
    }

    pub fn forecast(&mut self, forecast: Forecast) {
        self.forecasts.push(forecast);
    }

    /// Records something that a correct sampler never does.
    pub fn refute(&mut self, reason: String) {
        let topic = self.topic.as_ref().map_or(String::new(), |name| format!("{name}: "));
        self.impossible.get_or_insert(topic + &reason);
    }

    /// Records that there is one outcome only, which leaves no room for a bias.
    pub fn settle(&mut self) {
        self.settled = true;
    }

    pub fn set_unseen(&mut self, unseen: u64) {
        self.unseen = Some(unseen);
    }

    /// The verdict. `drawn` has a cell for each id, or none at all.
    pub fn report(self, drawn: Vec<Cell>) -> Report<usize> {
        // Bonferroni: the tails share the level equally, which is safe however they are related.
        let tails = self.tests.iter().flat_map(|(test, _)| faults(test)).count().max(1) as f64;
        let level = self.level / tails;
        let conclude = |(test, power): (Test, Option<Power>)| Test {
            rejects: faults(&test).any(|(p, _)| p <= level),
            detectable_bias: power.map(|power| power.detectable_bias(level)).filter(|&w| w <= 1.0),
            ..test
        };
        let tests: Vec<Test> = self.tests.into_iter().map(conclude).collect();
        let least = tests.iter().flat_map(faults).fold(1.0, |least, (p, _)| p.min(least));
        let p_value = if self.impossible.is_some() { 0.0 } else { (least * tails).min(1.0) };
        let sensitive = tests.iter().filter_map(|test| test.detectable_bias);
        let conclusive = sensitive.clone().find(|&bias| bias <= TOLERATED_BIAS);

        // A sampler that cycles is dependent too, but that it is too regular says more.
        let found = tests.iter().flat_map(faults).filter(|&(p, _)| p <= level);
        let rank = |(p, fault): &(f64, Fault)| if *fault == Fault::TooRegular { -1.0 } else { *p };
        let worst = found.min_by(|a, b| rank(a).total_cmp(&rank(b))).map(|(_, fault)| fault);
        // In the same way, a bias explains an absurd value better than the value itself does.
        let impossible = self.impossible.filter(|_| worst != Some(Fault::Biased));
        let verdict = match impossible.map(Fault::Impossible).or(worst) {
            Some(fault) => Verdict::Rejected(fault),
            None if self.settled && self.samples == 0 => Verdict::Inconclusive { needed: 1 },
            None if self.settled || conclusive.is_some() => Verdict::Pass,
            None => Verdict::Inconclusive {
                needed: power::samples_needed(&self.forecasts, self.samples, self.level),
            },
        };
        Report {
            verdict,
            p_value,
            level: self.level,
            samples: self.samples,
            detectable_bias: conclusive.or(sensitive.reduce(f64::min)),
            tests,
            over_drawn: furthest(&drawn, 1.0),
            under_drawn: furthest(&drawn, -1.0),
            unseen: self.unseen,
        }
    }
}

/// Each p-value of `test`, with the fault that it shows if it is small.
fn faults(test: &Test) -> impl Iterator<Item = (f64, Fault)> + use<> {
    let fault = if test.kind == TestKind::Independence { Fault::Dependent } else { Fault::Biased };
    let too_regular = test.p_too_regular.map(|p| (p, Fault::TooRegular));
    std::iter::once((test.p_value, fault)).chain(too_regular)
}

/// The ids that are furthest above their expectation, or below it if `sign` is −1.
fn furthest(drawn: &[Cell], sign: f64) -> Vec<Drawn<usize>> {
    let distance = |id: usize| sign * drawn[id].residual();
    // In a huge family, it means nothing that an object is drawn once, or never.
    let stands_out =
        |&id: &usize| distance(id) > 0.0 && drawn[id].observed.max(drawn[id].expected) > 1.0;
    let mut ids: Vec<usize> = (0..drawn.len()).filter(stands_out).collect();
    ids.sort_by(|&a, &b| distance(b).total_cmp(&distance(a)));
    let name = |id: usize| {
        let Cell { observed, expected } = drawn[id];
        Drawn { object: id, observed: observed as u64, expected }
    };
    ids.into_iter().take(NAMED).map(name).collect()
}
