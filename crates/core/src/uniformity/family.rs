//! The tests of a family that still has its type.

use std::convert::Infallible;

use super::erased::{Detail, Observations, Population, Record, check, stranger};
use super::{Report, Suite};
use crate::{BigUint, Family, Statistic, Stream};

impl Suite {
    /// Tests that `samples` are uniform members of `family`, at any size.
    ///
    /// To the tests of [`uniform`](Self::uniform) it adds those of each of the family's
    /// [statistics](Family::statistics): against the exact law where that is known, and otherwise
    /// against the family's own sampler. The report names objects by the start of their text.
    pub fn family<F: Family>(
        &self,
        family: &F,
        samples: impl IntoIterator<Item = F::Object>,
    ) -> Report<String> {
        let population = Typed { family, statistics: family.statistics() };
        let mut record = Record::default();
        for sample in samples {
            if let Err(reason) = family.validate(&sample) {
                return stranger(self, record.len() + 1, reason);
            }
            record.push(&sample, &population.statistics);
        }
        let Ok(report) = check(self, &population, record);
        report
    }
}

struct Typed<'a, F: Family> {
    family: &'a F,
    statistics: Vec<Statistic<F::Object>>,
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

    fn list(&self) -> Option<Record> {
        let mut members = Record::default();
        for member in self.family.iter() {
            members.push(&member, &self.statistics);
        }
        Some(members)
    }

    fn draw(&self, seed: u64, count: u64, detail: Detail) -> Result<Record, Infallible> {
        let (mut run, mut one) = (Record::default(), Observations::new(detail));
        for index in 0..count {
            one.clear();
            one.push(&self.family.sample(&mut Stream::new(seed, index)), &self.statistics);
            run.extend(&one);
        }
        Ok(run)
    }
}
