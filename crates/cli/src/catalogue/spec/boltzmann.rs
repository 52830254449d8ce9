//! Terms from Boltzmann samplers.

use std::ops::RangeInclusive;

use anyhow::{Context, Result};
use bijecta::boltzmann::{MAX_SIZE, Model, Sampler, Tuning};
use bijecta::recursive::TermMethod;
use bijecta::spec::{Spec, Term};
use bijecta::{BigUint, Distribution, Error, Invalid, Statistic, Stream};
use clap::Arg;

use super::{TABLES_UP_TO, tables};
use crate::catalogue::{Params, Purpose};
use crate::memory;
use crate::number::real;
use crate::object::{AnyObject, Object, typed};
use crate::subject::Subject;

/// The parameters that only Boltzmann samplers take.
pub const OWN: [&str; 5] = ["frequency", "weight", "tolerance", "mean-size", "parameter"];

/// A free sampler starts again beyond this many times its mean size, or a million if that is more.
const FREE_RANGE: f64 = 100.0;

/// The parameters that [`model`] reads, and `--parameter`.
pub fn model_args() -> [Arg; 3] {
    let args = [
        ("frequency", "a=F,…", "The share of the size that each named atom should have"),
        ("weight", "a=W,…", "The weight of each named atom [default: 1]"),
        ("parameter", "X", "In place of --size: the Boltzmann parameter itself"),
    ];
    args.map(|(name, value, help)| {
        Arg::new(name).long(name).value_name(value).help(help).allow_hyphen_values(true)
    })
}

/// The class `spec` with the weights, the frequencies and the tolerance of `params`.
pub fn model(spec: &Spec, params: &Params) -> Result<Model> {
    let mut model = Model::new(spec)?;
    let pairs = |name| params.pairs(name, |atom| Ok(atom.to_owned()), real);
    for (atom, weight) in pairs("weight")?.unwrap_or_default() {
        model = model.with_weight(&atom, weight).context("--weight")?;
    }
    for (atom, frequency) in pairs("frequency")?.unwrap_or_default() {
        model = model.with_frequency(&atom, frequency).context("--frequency")?;
    }
    let tolerance = params.parse("tolerance", |text| Ok(text.parse()?))?;
    Ok(tolerance.into_iter().fold(model, Model::with_tolerance))
}

/// The terms with a size in `sizes`, or else those of a free sampler.
pub fn terms(
    spec: &Spec,
    params: &Params,
    sizes: Option<RangeInclusive<usize>>,
) -> Result<Box<dyn Subject>> {
    let tabled_size = super::only_size(sizes.as_ref()).filter(|_| !params.has("tolerance"));
    Ok(Box::new(Sampled {
        spec: spec.clone(),
        sampler: sampler(spec, params, sizes)?,
        is_uniform: tabled_size.is_some() && !OWN.iter().any(|name| params.has(name)),
        tabled_size,
    }))
}

fn sampler(spec: &Spec, params: &Params, sizes: Option<RangeInclusive<usize>>) -> Result<Sampler> {
    let model = model(spec, params)?;
    if let Some(sizes) = sizes {
        // The constructor already draws one object.
        Error::check_limit("size", *sizes.end(), MAX_SIZE)?;
        memory::room_for(16 * *sizes.end() as u64)?;
        return Ok(Sampler::with_sizes(&model, sizes)?);
    }
    let tuning = tuning(&model, params.parse("mean-size", real)?, params)?;
    let tuning = tuning.context("--size is missing; add it, as in --size 1000..1100")?;
    let largest = (FREE_RANGE * tuning.mean_size().unwrap_or(0.0)).clamp(1e6, MAX_SIZE as f64);
    Ok(Sampler::free(&tuning, largest as usize)?)
}

/// The tuning for a `mean` size or for `--parameter`, if either is given.
pub fn tuning(model: &Model, mean: Option<f64>, params: &Params) -> Result<Option<Tuning>> {
    let at_parameter = params.parse("parameter", real)?.map(|x| model.evaluate(x));
    Ok(at_parameter.or_else(|| mean.map(|mean| model.tune_to_size(mean))).transpose()?)
}

/// Terms that a Boltzmann sampler draws, and that tables count and list if they can.
struct Sampled {
    spec: Spec,
    sampler: Sampler,
    is_uniform: bool,
    /// The size at which tables hold the same set of terms, if there is one.
    tabled_size: Option<usize>,
}

impl Sampled {
    fn tables(&self, purpose: Purpose) -> Result<Box<dyn Subject>> {
        let size = self.tabled_size.context(
            "objects are counted and listed at one size and with any composition; give one \
             --size, and no --tolerance",
        )?;
        tables::terms(&self.spec, size, TermMethod::default(), purpose)
    }
}

impl Subject for Sampled {
    fn size(&self) -> usize {
        *self.sampler.sizes().end()
    }

    fn memory(&self) -> u64 {
        self.sampler.memory()
    }

    fn count(&self) -> Result<BigUint> {
        self.tables(Purpose::Count)?.count()
    }

    fn is_uniform(&self) -> bool {
        self.is_uniform
    }

    fn sample(&self, rng: &mut Stream) -> AnyObject {
        Box::new(self.sampler.sample(rng))
    }

    fn iter(&self) -> Result<Box<dyn Iterator<Item = AnyObject> + '_>> {
        // The list borrows the tables, and a run lists once, so they may last until it ends.
        Box::leak(self.tables(Purpose::List)?).iter()
    }

    fn parse(&self, text: &str) -> Result<AnyObject, Invalid> {
        Ok(Box::new(Term::parse(&self.spec, text)?))
    }

    fn validate(&self, object: &dyn Object) -> Result<(), Invalid> {
        self.sampler.validate(typed(object))
    }

    fn statistics(&self) -> Vec<Statistic<AnyObject>> {
        // Tables know exact laws, and `check` compares this method with theirs.
        let is_small = self.is_uniform && self.size() <= TABLES_UP_TO;
        if let Some(Ok(tables)) = is_small.then(|| self.tables(Purpose::Draw)) {
            return tables.statistics();
        }
        let mut statistics = self.spec.statistics();
        if self.sampler.sizes().count() > 1 {
            statistics.push(Statistic::new("size", |term: &Term| term.size() as f64));
        }
        statistics.into_iter().map(|s| s.via(|object: &AnyObject| typed(&**object))).collect()
    }
}
