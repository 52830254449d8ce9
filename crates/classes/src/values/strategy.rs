//! Types and families as proptest strategies.

use std::fmt::{self, Debug};
use std::marker::PhantomData;
use std::ops::RangeInclusive;
use std::sync::Arc;

pub use bijecta_core::strategy::*;
use bijecta_core::{Error, Stream, random};
use bijecta_spec::Term;
use proptest::strategy::{NewTree, Strategy, ValueTree};
use proptest::test_runner::TestRunner;

use super::decomposable::Decomposable;
use super::plan::{Plan, about};
use super::shrinking::{Case, ValueSearch};
use crate::class::Class;
use crate::costs::TABLES;
use crate::method::Method;
use crate::query::Query;

/// Up to this size, the exact tables that all the cases of a test share take a few milliseconds.
const MAX_TABLED_SIZE: usize = 256;

/// Tables with weights have longer entries, and are built for each case.
const MAX_WEIGHTED_SIZE: usize = 32;

/// [`Values`](crate::Values) of `T`, for a random size among `sizes`.
///
/// A failing value shrinks by structure, within `sizes`: a node is replaced by a descendant of its
/// type or by a smallest value, elements are dropped, and payloads are made simpler.
///
/// Sizes that the type skips are skipped. Any other error fails the test, as does a range without
/// values.
pub fn values<T: Decomposable + Debug>(
    sizes: RangeInclusive<usize>,
) -> impl Strategy<Value = T> + Clone {
    BySize { plan: Plan::of::<T>(), sizes, values: PhantomData }
}

struct BySize<T> {
    plan: Result<Arc<Plan>, Error>,
    sizes: RangeInclusive<usize>,
    values: PhantomData<fn() -> T>,
}

/// A shape whose size is picked evenly from `sizes`, or is the nearest one below that exists.
fn shape(plan: &Plan, sizes: RangeInclusive<usize>, rng: &mut Stream) -> Result<Term, Error> {
    let (least, most) = plan.sizes(sizes)?.into_inner();
    let wanted = least + random::index(rng, (most - least).saturating_add(1));
    let size = *plan.sizes(least..=wanted)?.end();
    Ok(for_one_sample(plan.query.clone().with_size(size), size)?.sample_dyn(rng))
}

/// A sampler that is used once. A query would take longer to predict the costs than to draw, and
/// would build larger tables than one sample repays.
fn for_one_sample(query: Query, size: usize) -> Result<Class, Error> {
    let tabled = if query.is_weighted() { MAX_WEIGHTED_SIZE } else { MAX_TABLED_SIZE };
    let method = if size <= tabled { TABLES } else { Method::Boltzmann };
    query.clone().using(method).class().or_else(|_| query.class())
}

impl<T: Decomposable + Debug> Strategy for BySize<T> {
    type Tree = Shrinker<ValueSearch<T>>;
    type Value = T;

    fn new_tree(&self, runner: &mut TestRunner) -> NewTree<Self> {
        let plan = self.plan.as_ref().map_err(Error::to_string)?;
        let mut rng = Stream::new(proptest::num::u64::ANY.new_tree(runner)?.current(), 0);
        let shape = shape(plan, self.sizes.clone(), &mut rng)
            .map_err(|error| about(&plan.name, error).to_string())?;
        let drawn = Case::drawn::<T>(plan, shape.choices(), &mut rng);
        Ok(Shrinker::new(ValueSearch::new(Arc::clone(plan), *self.sizes.start()), drawn))
    }
}

impl<T> Clone for BySize<T> {
    fn clone(&self) -> Self {
        Self { plan: self.plan.clone(), sizes: self.sizes.clone(), values: PhantomData }
    }
}

impl<T> Debug for BySize<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Values").field(&self.sizes).finish()
    }
}
