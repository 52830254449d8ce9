//! Terms from count tables.

use std::time::{Duration, Instant};

use anyhow::Result;
use bijecta::recursive::{Counter, Tables, TermMethod, Terms};
use bijecta::spec::{Spec, Term};
use bijecta::{BigUint, Invalid, Methods, Statistic, Stream};

use crate::catalogue::Purpose;
use crate::object::{AnyObject, Object};
use crate::subject::{Subject, Typed};
use crate::{memory, streams};

/// A counter that keeps within the free memory, and that shows how far it has got once it has
/// taken long enough for anyone to wonder.
pub fn counter(spec: &Spec) -> Counter<'_> {
    let (start, mut bar) = (Instant::now(), None);
    let progress = move |done: usize, total: usize| {
        if start.elapsed() > Duration::from_millis(300) {
            let bar = bar.get_or_insert_with(|| streams::progress(total as u64, "sizes counted"));
            bar.set_position(done as u64);
        }
    };
    // The tables for counting and for ranking may each take this much, and are only estimated.
    let share = memory::available().map_or(u64::MAX, |bytes| bytes / 5 * 2);
    let limit = share.min(Counter::DEFAULT_MEMORY_LIMIT);
    Counter::new(spec).with_memory_limit(limit).with_progress(progress)
}

/// Tables for ranking or listing, whose own limit is checked before they are built.
pub fn to_rank(spec: &Spec, max_size: usize) -> Result<Tables> {
    Terms::check_size_to_rank(spec, max_size)?;
    Ok(counter(spec).tables(max_size)?)
}

/// The terms of one `size`.
pub fn terms(
    spec: &Spec,
    size: usize,
    method: TermMethod,
    purpose: Purpose,
) -> Result<Box<dyn Subject>> {
    let tables = match purpose {
        Purpose::List => to_rank(spec, size)?,
        Purpose::Draw | Purpose::Count => counter(spec).tables(size)?,
    };
    let family = Terms::from_tables(&tables, size)?.using(method)?;
    Ok(Box::new(Tabled(Typed { family, parse: |family, text| Term::parse(family.spec(), text) })))
}

/// The derivations of an object grammar.
pub fn derivations(spec: &Spec, size: Option<usize>, q_size: usize) -> Result<Box<dyn Subject>> {
    let family = counter(spec).derivations(size, q_size)?;
    Ok(Box::new(Typed { family, parse: |family, text| Term::parse(family.spec(), text) }))
}

/// Terms, with a refusal to list them where that is beyond its own limits.
struct Tabled(Typed<Terms>);

impl Subject for Tabled {
    fn size(&self) -> usize {
        self.0.size()
    }

    fn memory(&self) -> u64 {
        self.0.memory()
    }

    fn shared_memory(&self) -> u64 {
        self.0.shared_memory()
    }

    fn count(&self) -> Result<BigUint> {
        self.0.count()
    }

    fn sample(&self, rng: &mut Stream) -> AnyObject {
        self.0.sample(rng)
    }

    fn iter(&self) -> Result<Box<dyn Iterator<Item = AnyObject> + '_>> {
        self.0.family.check_ranking()?;
        self.0.iter()
    }

    fn parse(&self, text: &str) -> Result<AnyObject, Invalid> {
        self.0.parse(text)
    }

    fn validate(&self, object: &dyn Object) -> Result<(), Invalid> {
        self.0.validate(object)
    }

    fn statistics(&self) -> Vec<Statistic<AnyObject>> {
        self.0.statistics()
    }
}
