//! The coefficients of every series: numbers of objects, or their total weights, over n! if they
//! are labelled.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use bijecta_core::Error;
use bijecta_recursive::normal_form::{Op, Series};
use bijecta_spec::Node;

use crate::column::{Column, sparse_product};
use crate::cost::Watch;
use crate::divisors::Divisors;
use crate::equations::Equations;
use crate::powerset::{Audit, Columns};
use crate::product::{Multiplier, Product};
use crate::wide::{ROUNDING, Wide};

/// A series that no recursion reads is computed so many sizes at a time. A bound on a multiset makes
/// thousands of series, and going round them all for each size would miss the cache every time.
const RUN: usize = 128;

pub(crate) struct Coefficients {
    pub equations: Equations,
    /// One for each atom, unless all weigh the same.
    pub weights: Option<Vec<f64>>,
    /// Entry p has a column for each series, with the weights raised to the power p. Without
    /// weights, entry 1 serves for all.
    levels: Vec<Vec<Column>>,
    /// The greatest bound on the relative error of a coefficient, given those that it is made of.
    pub error: f64,
}

/// What computing the coefficients takes, besides those already known.
struct Workspace {
    multiplier: Multiplier,
    divisors: Divisors,
    /// These two are of the level in hand.
    products: Vec<Product>,
    audits: BTreeMap<Series, Audit>,
}

impl Coefficients {
    pub fn new(equations: Equations, weights: Option<Vec<f64>>) -> Result<Self, Error> {
        let powers = if weights.is_some() { equations.powers() } else { vec![1] };
        let has_copies = equations.ops.iter().any(|op| matches!(op, Op::Diagonal(..)));
        let mut workspace = Workspace {
            multiplier: Multiplier::default(),
            divisors: Divisors::up_to(if has_copies { equations.size } else { 0 }),
            products: Vec::new(),
            audits: BTreeMap::new(),
        };
        let levels = vec![Vec::new(); powers[powers.len() - 1] + 1];
        let mut coefficients = Self { equations, weights, levels, error: 0.0 };
        // A level reads only itself and its multiples.
        for &power in powers.iter().rev() {
            coefficients.fill_level(power, &mut workspace)?;
        }
        Ok(coefficients)
    }

    #[inline]
    pub fn column(&self, series: Series, power: usize) -> &Column {
        let level = if self.weights.is_some() { power } else { 1 };
        &self.levels[level][self.equations.owners[series]]
    }

    pub fn start(&self) -> &Column {
        self.column(self.equations.spec.start().index(), 1)
    }

    /// The columns that the powerset at `series` is found from.
    pub fn powerset_columns(&self, series: Series, power: usize) -> Columns<'_> {
        let powerset = &self.equations.powersets[&series];
        let column = |series| self.column(series, power);
        Columns {
            own: column(series),
            member: column(powerset.member.index()),
            signed: column(powerset.signed),
            multiset: column(powerset.multiset),
            odd_and_even: powerset.odd_and_even.map(|parts| parts.map(column)),
            is_weighted: self.weights.is_some(),
        }
    }

    fn fill_level(&mut self, power: usize, workspace: &mut Workspace) -> Result<(), Error> {
        let (count, last_size) = (self.equations.ops.len(), self.equations.size / power);
        self.levels[power] = vec![Column::default(); count];
        workspace.products.clear();
        workspace.products.resize_with(count, Product::default);
        workspace.audits.clear();
        let mut watch = Watch::new(last_size, workspace.multiplier.plain_terms);
        let mut together = self.equations.order.clone();
        let mut in_turn = together.split_off(together.len() - self.equations.above_recursions);
        // The sizes come in runs that end at multiples of `RUN`, where the watch needs them to.
        for end in (0..last_size + RUN).step_by(RUN) {
            let sizes = (end + 1).saturating_sub(RUN)..=end.min(last_size);
            for group in [&mut together, &mut in_turn] {
                group.retain(|&series| *sizes.start() <= self.equations.last_sizes[series]);
            }
            self.fill(&together, sizes.clone(), power, workspace)?;
            for &series in &in_turn {
                self.fill(&[series], sizes.clone(), power, workspace)?;
            }
            watch.check(*sizes.end(), workspace.multiplier.plain_terms)?;
        }
        let error = workspace.products.iter().map(|product| product.error).fold(0.0, f64::max);
        let audits = workspace.audits.values();
        let cancellation = audits.map(|audit| audit.cancellation).fold(1.0, f64::max);
        self.error = self.error.max(error * cancellation);
        Ok(())
    }

    /// Computes a `group` of series, which may read each other, one size after another.
    fn fill(
        &mut self,
        group: &[Series],
        sizes: RangeInclusive<usize>,
        power: usize,
        workspace: &mut Workspace,
    ) -> Result<(), Error> {
        for size in sizes {
            for &series in group {
                if size <= self.equations.last_sizes[series] {
                    let value = self.coefficient(series, size, power, workspace)?;
                    self.levels[power][series].set(size, value);
                }
            }
        }
        Ok(())
    }

    fn coefficient(
        &self,
        series: Series,
        size: usize,
        power: usize,
        workspace: &mut Workspace,
    ) -> Result<Wide, Error> {
        let column = |series: Series| self.column(series, power);
        let value = |series: Series| column(series).get(size);
        Ok(match self.equations.ops[series] {
            Op::Monomial { size: own, .. } if own == size => self.weight(series).pow(power),
            Op::Monomial { .. } => Wide::ZERO,
            Op::Sum { ref terms, .. } => match self.equations.powersets.get(&series) {
                None => terms.iter().copied().map(value).sum(),
                Some(powerset) => {
                    let audit = workspace.audits.entry(series).or_default();
                    let columns = self.powerset_columns(series, power);
                    powerset.coefficient(size, columns, audit, &mut workspace.divisors)?
                }
            },
            Op::Difference(a, b) => value(a).saturating_sub(value(b)),
            Op::Point(a) => value(a).times(size as f64),
            Op::Unpoint(a) => value(a).divided_by(size.max(1) as f64),
            Op::Diagonal(a, copies) => {
                let mut sum = Wide::ZERO;
                for divisor in workspace.divisors.of(size).filter(|k| copies.allow(k.value)) {
                    let (k, factor) =
                        (divisor.value, copies.factor(divisor.value, || divisor.totient()));
                    sum = sum + self.column(a, power * k).get(size / k).times(factor as f64);
                }
                sum
            }
            Op::Product(a, b) => {
                if let Some(stride) = self.equations.stride(a) {
                    let terms = column(a).sizes().len().div_ceil(stride);
                    workspace.products[series].error = terms as f64 * ROUNDING;
                    return Ok(sparse_product(column(a), stride, column(b), size));
                }
                let last_size = self.equations.last_sizes[series].min(self.equations.size / power);
                workspace.products[series].coefficient(
                    [column(a), column(b)],
                    column(series),
                    [size, last_size],
                    &mut workspace.multiplier,
                )
            }
            Op::Role(a, _) | Op::Shift(a, _) => value(a),
        })
    }

    /// The weight of a monomial. The first series are those of the classes.
    fn weight(&self, series: Series) -> Wide {
        let spec = &self.equations.spec;
        match (&self.weights, spec.classes().nth(series).map(|class| spec.node(class))) {
            (Some(weights), Some(&Node::Atom(atom))) => Wide::new(weights[atom], 0),
            _ => Wide::ONE,
        }
    }
}
