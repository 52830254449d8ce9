//! The numbers of objects of each size.

mod budget;

use std::fmt;
use std::sync::{Arc, OnceLock};

use bijecta_core::{BigUint, Error};
use bijecta_spec::Spec;
use budget::Budget;

use crate::column::Column;
use crate::counter::{Counter, MemoryLimit};
use crate::normal_form::{NormalForm, Op, Series};
use crate::ranking::Layers;
use crate::sampling::Factorials;

/// The exact numbers of objects of a specification, for every size up to a given one. Clones
/// share them, and so do the [`Terms`](crate::Terms) made from them.
///
/// Tables up to size n take O(n²) multiplications of big integers for each product and
/// collection, and as many for each number of members that a bound tells apart.
///
/// ```
/// use bijecta_recursive::{Spec, Tables};
///
/// let partitions: Spec = "P = MSet(Seq(Z, >= 1))".parse()?;
/// let tables = Tables::up_to(&partitions, 100)?;
/// assert_eq!(tables.counts().last(), Some(&190_569_292_u32.into()));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone)]
pub struct Tables(pub(crate) Arc<Counts>);

pub(crate) struct Counts {
    pub spec: Spec,
    pub max_size: usize,
    pub memory: MemoryLimit,
    pub form: NormalForm,
    /// The series whose column each one reads: itself, unless it only gives another a role.
    owners: Vec<Series>,
    columns: Vec<Column>,
    /// What only sampling and ranking need is computed when they first do.
    pub factorials: OnceLock<Factorials>,
    pub layers: Vec<OnceLock<Layers>>,
}

impl Tables {
    /// The tables for the sizes from 0 to `max_size`. An object grammar is counted by size alone.
    ///
    /// # Errors
    ///
    /// If the tables would take more than a gibibyte or about five minutes, which is foreseen from
    /// their first rows, or if an object grammar has infinitely many objects of one size.
    pub fn up_to(spec: &Spec, max_size: usize) -> Result<Self, Error> {
        Counter::new(spec).tables(max_size)
    }

    pub(crate) fn build(counter: Counter<'_>, max_size: usize) -> Result<Self, Error> {
        let Counter { spec, memory, mut progress } = counter;
        let mut budget = Budget::new(max_size, memory)?;
        let form = NormalForm::new(spec, max_size)?;
        let mut order =
            form.order(&form.nullable(|size, _| size == 0), |_| true).ok_or_else(|| {
                let message =
                    "the grammar has infinitely many objects of one size; fix the q-size too";
                Error::Parameters(message.into())
            })?;
        let mut owners: Vec<Series> = (0..form.ops.len()).collect();
        for &series in &order {
            if let Op::Role(other, _) | Op::Shift(other, _) = form.ops[series] {
                owners[series] = owners[other];
            }
        }
        order.retain(|&series| owners[series] == series);
        let mut counts = Counts {
            spec: spec.clone(),
            max_size,
            memory,
            columns: vec![Column::default(); form.ops.len()],
            form,
            owners,
            factorials: OnceLock::new(),
            layers: spec.classes().map(|_| OnceLock::new()).collect(),
        };
        let mut binomials = Vec::new();
        for size in 0..=max_size {
            if spec.is_labelled() {
                next_pascal_row(&mut binomials);
                budget.spend_on_binomials(size);
            }
            for &series in &order {
                let count = counts.coefficient(series, size, &binomials, &mut budget);
                budget.store(&count);
                counts.columns[series].set(size, count);
            }
            budget.check(size)?;
            progress(size + 1, max_size + 1);
        }
        Ok(Self(Arc::new(counts)))
    }

    /// The number of objects of each size, from 0.
    pub fn counts(&self) -> impl DoubleEndedIterator<Item = &BigUint> + ExactSizeIterator {
        (0..self.0.max_size + 1).map(|size| self.0.start().get(size))
    }
}

fn next_pascal_row(row: &mut Vec<BigUint>) {
    for k in (1..row.len()).rev() {
        let (before, after) = row.split_at_mut(k);
        after[0] += &before[k - 1];
    }
    row.push(BigUint::ONE);
}

impl Counts {
    #[inline]
    pub fn owner(&self, series: Series) -> Series {
        self.owners[series]
    }

    #[inline]
    pub fn column(&self, series: Series) -> &Column {
        &self.columns[self.owners[series]]
    }

    pub fn start(&self) -> &Column {
        self.column(self.spec.start().index())
    }

    /// The count of `series` at `size`. `binomials` is that row of Pascal's triangle if there are
    /// labels to share out, and empty otherwise.
    fn coefficient(
        &self,
        series: Series,
        size: usize,
        binomials: &[BigUint],
        budget: &mut Budget,
    ) -> BigUint {
        let count = |series: Series| self.column(series).get(size);
        match self.form.ops[series] {
            Op::Monomial { size: own, .. } => u32::from(own == size).into(),
            Op::Sum { ref terms, .. } => terms.iter().copied().map(count).sum(),
            Op::Difference(a, b) => count(a) - count(b),
            Op::Point(a) => count(a) * size,
            Op::Unpoint(a) => count(a) / size.max(1),
            Op::Diagonal(a, copies) => {
                copies.dividing(size).map(|(k, factor)| self.column(a).get(size / k) * factor).sum()
            }
            Op::Product(a, b) => {
                let terms = self.column(a).terms(self.column(b), size);
                let mut term = |(d, a, b): (usize, &BigUint, &BigUint)| match binomials.get(d) {
                    Some(binomial) => {
                        let (smaller, larger) = if a.bits() < b.bits() { (a, b) } else { (b, a) };
                        let shared = budget.multiply(binomial, smaller);
                        budget.multiply(&shared, larger)
                    }
                    None => budget.multiply(a, b),
                };
                if self.owner(a) != self.owner(b) {
                    return terms.map(term).sum();
                }
                // In a square, each term but the middle one comes twice.
                let half = terms.take_while(|&(d, ..)| 2 * d <= size);
                half.map(|split| term(split) << u32::from(2 * split.0 < size)).sum()
            }
            Op::Role(a, _) | Op::Shift(a, _) => count(a).clone(),
        }
    }
}

impl fmt::Debug for Tables {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Tables");
        fields.field("spec", &self.0.spec).field("max_size", &self.0.max_size);
        fields.finish_non_exhaustive()
    }
}
