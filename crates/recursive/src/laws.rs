//! Exact laws from counts.

use bijecta_core::{BigUint, Law, Statistic};
use bijecta_spec::{Node, Term};
use num_traits::ToPrimitive;

use crate::tables::Tables;

/// A sum of counts with so many bits is well within the range of floating point.
const KEPT_BITS: u64 = 900;

/// The law in which each value is taken by so many objects.
pub(crate) fn law_of<'a>(counts: impl Iterator<Item = (usize, &'a BigUint)> + Clone) -> Law {
    // Counts can be beyond the range of floating point, so all lose the same low bits.
    let bits = counts.clone().map(|(_, count)| count.bits()).max().unwrap_or(0);
    let weight =
        |count: &BigUint| (count >> bits.saturating_sub(KEPT_BITS)).to_f64().unwrap_or(0.0);
    Law::from_weights(counts.map(|(value, count)| (value as f64, weight(count))))
}

/// If the start class is a union, the `branch` that a term of `size` takes, from 0.
pub(crate) fn branch(tables: &Tables, size: usize) -> Option<Statistic<Term>> {
    let spec = &tables.series().spec;
    let Node::Union(branches) = spec.node(spec.start()).clone() else { return None };
    let tables = tables.clone();
    let law = move || {
        let counts = tables.series();
        law_of(branches.iter().map(|branch| counts.column(branch.index()).get(size)).enumerate())
    };
    Some(Statistic::new("branch", |term: &Term| term.choices()[0].into()).with_law(law))
}
