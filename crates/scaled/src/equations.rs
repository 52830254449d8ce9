//! Which series to compute, in which order and how far.

use std::collections::{BTreeMap, BinaryHeap};

use bijecta_core::Error;
use bijecta_recursive::normal_form::{Copies, NormalForm, Op, Role, Schedule, Series, propagate};
use bijecta_spec::Spec;

use crate::powerset::{self, Powerset};

/// A product is summed term by term if its first factor is known to have at most so many.
const SPARSE_TERMS: usize = 256;

/// The equations of a specification, for one size of its start class.
pub(crate) struct Equations {
    pub spec: Spec,
    pub size: usize,
    pub ops: Vec<Op>,
    /// These two are those of a [`Schedule`].
    pub owners: Vec<Series>,
    pub order: Vec<Series>,
    /// How many at the end of `order` no recursion reads. Each of those comes after all that it reads.
    pub above_recursions: usize,
    /// For each series, the last size at which it is wanted and can have objects.
    pub last_sizes: Vec<usize>,
    /// In `ops`, each of these stands as the sum of the two series from which it is found.
    pub powersets: BTreeMap<Series, Powerset>,
}

impl Equations {
    pub fn new(spec: &Spec, size: usize) -> Result<Self, Error> {
        let mut form = NormalForm::with_multisets(spec, size)?;
        let mut degrees = degrees(spec, &form)?;
        let mut powersets = BTreeMap::new();
        for (&class, &multiset) in &form.multisets {
            let degree = degrees[class.index()];
            let powerset = Powerset::new(spec, &form.ops, class, multiset, degree, size)?;
            let terms = vec![powerset.signed, multiset];
            form.ops[class.index()] = Op::Sum { terms, is_union: false };
            powersets.insert(class.index(), powerset);
        }
        let mut schedule = form.schedule()?;
        share_equal_series(&form.ops, &mut schedule);
        let above_recursions = put_recursions_first(&form.ops, &mut schedule);
        let Schedule { owners, order } = schedule;
        // A recursive substitution has many classes whose least object is out of reach.
        for class in spec.classes().filter(|&class| spec.least_size(class) > size as u64) {
            degrees[class.index()] = 0;
        }
        let mut last_sizes = last_sizes(&form.ops, spec.start().index(), size, &degrees);
        for (series, &owner) in owners.iter().enumerate() {
            last_sizes[owner] = last_sizes[owner].max(last_sizes[series]);
        }
        Ok(Self {
            spec: spec.clone(),
            size,
            ops: form.ops,
            owners,
            order,
            above_recursions,
            last_sizes,
            powersets,
        })
    }

    /// The k for which `series` is F(z^k) and has few terms, as under a bound on a multiset. A
    /// transform would spend most of its time on the zeros between them.
    pub fn stride(&self, series: Series) -> Option<usize> {
        let Op::Diagonal(_, Copies { first, onwards: false, .. }) = self.ops[series] else {
            return None;
        };
        (first > 1 && self.last_sizes[series] / first <= SPARSE_TERMS).then_some(first)
    }

    /// The powers of the weights at which series are wanted, in increasing order. An object that
    /// stands for k identical copies has the k-th power of its weight.
    pub fn powers(&self) -> Vec<usize> {
        let mut copies: Vec<(usize, bool)> = Vec::new();
        for op in &self.ops {
            if let Op::Diagonal(_, allowed) = op {
                copies.push((allowed.first, allowed.onwards));
            }
        }
        copies.sort_unstable();
        copies.dedup();
        let mut is_wanted = vec![false; self.size.max(1) + 1];
        is_wanted[1] = true;
        for power in 1..=self.size {
            if !is_wanted[power] {
                continue;
            }
            let most = self.size / power;
            for &(first, onwards) in copies.iter().take_while(|(first, _)| *first <= most) {
                for k in first..=if onwards { most } else { first } {
                    is_wanted[power * k] = true;
                }
            }
        }
        (1..is_wanted.len()).filter(|&power| is_wanted[power]).collect()
    }
}

/// Lets the first of several equal sums or products own them all, as in `T^2 + T^3`.
fn share_equal_series(ops: &[Op], Schedule { owners, order }: &mut Schedule) {
    let mut firsts = BTreeMap::new();
    for &series in order.iter() {
        let is_product = match ops[series] {
            Op::Product(..) => true,
            Op::Sum { .. } => false,
            _ => continue,
        };
        let operands = ops[series].operands().into_iter().map(|operand| owners[owners[operand]]);
        let key = (is_product, Vec::from_iter(operands));
        owners[series] = *firsts.entry(key).or_insert(series);
    }
    for series in 0..owners.len() {
        owners[series] = owners[owners[series]];
    }
    order.retain(|&series| owners[series] == series);
}

/// Moves the series that no recursion reads to the end of the order, and gives their number.
fn put_recursions_first(ops: &[Op], Schedule { owners, order }: &mut Schedule) -> usize {
    let mut users = vec![Vec::new(); ops.len()];
    for &series in order.iter() {
        for operand in ops[series].operands() {
            users[owners[operand]].push(series);
        }
    }
    // From the top down, a series is peeled off once all its users are. A recursion never is.
    let mut is_left = vec![false; ops.len()];
    for &series in order.iter() {
        is_left[series] = true;
    }
    let mut peeled = Vec::new();
    for series in propagate(&users, users.iter().map(Vec::len).collect()) {
        if is_left[series] {
            is_left[series] = false;
            peeled.push(series);
        }
    }
    order.retain(|&series| is_left[series]);
    order.extend(peeled.iter().rev());
    peeled.len()
}

/// A bound on the degree of each series, which is `usize::MAX` for those that rest on a recursion.
fn degrees(spec: &Spec, form: &NormalForm) -> Result<Vec<usize>, Error> {
    let ops = &form.ops;
    let mut operands: Vec<Vec<Series>> = ops.iter().map(Op::operands).collect();
    // The equation of a powerset is recursive, but finitely many members make finitely many sets.
    for &class in form.multisets.keys() {
        operands[class.index()] = vec![spec.node(class).parts()[0].index()];
    }
    let mut degrees = vec![usize::MAX; ops.len()];
    for series in propagate(&operands, operands.iter().map(Vec::len).collect()) {
        degrees[series] = match ops[series] {
            Op::Monomial { size, .. } => size,
            Op::Role(_, Role::Collection(class)) if form.multisets.contains_key(&class) => {
                powerset::degree(spec, class, degrees[operands[series][0]])?
            }
            Op::Product(a, b) => degrees[a].saturating_add(degrees[b]),
            Op::Diagonal(_, copies) if copies.onwards => usize::MAX,
            Op::Diagonal(a, copies) => degrees[a].saturating_mul(copies.first),
            _ => operands[series].iter().map(|&operand| degrees[operand]).max().unwrap_or(0),
        };
    }
    Ok(degrees)
}

/// How far each series is read when `start` is wanted up to `size`. As in Dijkstra's algorithm,
/// the greatest demand is passed on first, so each series is settled once.
fn last_sizes(ops: &[Op], start: Series, size: usize, degrees: &[usize]) -> Vec<usize> {
    let mut last_sizes = vec![0; ops.len()];
    let mut demands = BinaryHeap::from([(size.min(degrees[start]), start)]);
    while let Some((last, series)) = demands.pop() {
        if last <= last_sizes[series] {
            continue;
        }
        last_sizes[series] = last;
        let copies = if let Op::Diagonal(_, copies) = ops[series] { copies.first } else { 1 };
        for operand in ops[series].operands() {
            demands.push(((last / copies).min(degrees[operand]), operand));
        }
    }
    last_sizes
}
