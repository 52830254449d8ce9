//! Counting the objects with given numbers of some atoms, by a filter of roots of unity.
//!
//! Give an atom the weight ωʲ, where ω has order N. The mean over j of ω^(−jc) times the total weight
//! keeps just the objects in which the number of that atom is c modulo N. Let N exceed every wanted
//! number, and the number of all other atoms too. Then no number can fall short of its target, and
//! as they add up to the size, none can exceed it. The sums are made modulo primes, and joined by the
//! Chinese remainder theorem.

mod field;
mod residues;

use std::collections::BTreeMap;
use std::fmt::Display;
use std::ops::RangeInclusive;

use bijecta_core::{BigUint, Error};
use field::{Field, PRIME_BITS};
use num_traits::Zero;
use residues::Residues;

use crate::counts::{Counts, Weights};
use crate::normal_form::Op;

/// A product of a larger size could overflow: see [`PRIME_BITS`].
const MAX_SIZE: usize = 65_535;

/// Five minutes.
const MAX_NANOSECONDS: f64 = 3e11;

/// The allowed numbers of each atom that has a limit.
type Limits = BTreeMap<usize, RangeInclusive<usize>>;

/// The total of the whole `weights` over the objects of `size` that keep to the `limits`.
pub(crate) fn total(
    counts: &Counts,
    weights: &Weights,
    size: usize,
    limits: &[(usize, RangeInclusive<usize>)],
    mut progress: impl FnMut(usize, usize),
) -> Result<BigUint, Error> {
    let unlimited = counts.start().get(size);
    let Some(limits) = essential(counts, size, limits)? else { return Ok(BigUint::ZERO) };
    if limits.is_empty() || unlimited.is_zero() {
        return Ok(unlimited.clone());
    }
    Error::check_limit("size to count at a composition", size, MAX_SIZE)?;
    if nanoseconds(counts, size, &limits) > MAX_NANOSECONDS {
        return Err(too_costly(size, "five minutes"));
    }
    if !counts.memory.allows(Residues::bytes(counts, size)) {
        return Err(too_costly(size, counts.memory));
    }

    let order = order(size, &limits);
    let primes = unlimited.bits().div_ceil(u64::from(PRIME_BITS) - 1) as usize;
    let (mut total, mut modulus) = (BigUint::ZERO, BigUint::ONE);
    for (done, field) in Field::with_roots(order).take(primes).enumerate() {
        let residue = filter(counts, weights, size, &limits, field, order);
        let missing = field.difference(residue, field.reduce_big(&total));
        total += &modulus * field.product(missing, field.inverse(field.reduce_big(&modulus)));
        modulus *= field.prime;
        progress(done + 1, primes);
    }
    Ok(total)
}

/// Refuses a `size` beyond the `counts` if they show that its [`total`] would be refused too.
pub(crate) fn foresee(
    counts: &Counts,
    size: usize,
    limits: &[(usize, RangeInclusive<usize>)],
) -> Result<(), Error> {
    /// A forecast may be too high by this factor.
    const DOUBT: f64 = 2.0;

    let Some(limits) = essential(counts, size, limits)? else { return Ok(()) };
    if !limits.is_empty() && nanoseconds(counts, size, &limits) > DOUBT * MAX_NANOSECONDS {
        return Err(too_costly(size, "five minutes"));
    }
    Ok(())
}

/// The time of a count. Beyond the `counts`, the growth over their last doubling is carried forward.
fn nanoseconds(counts: &Counts, size: usize, limits: &Limits) -> f64 {
    let at_one_point = |size: usize| {
        let last = counts.start().support().iter().rfind(|&&n| n <= size);
        let bits = last.map_or(0, |&n| counts.start().get(n).bits()) as f64;
        (bits / f64::from(PRIME_BITS)).max(1.0) * Residues::nanoseconds(counts, size)
    };
    let known = size.min(counts.max_size);
    let growth = at_one_point(known) / at_one_point(known / 2).max(1.0);
    let doublings = libm::log2(size.max(1) as f64 / known.max(1) as f64);
    let points = libm::pow(order(size, limits) as f64, limits.len() as f64);
    points * at_one_point(known) * libm::pow(growth, doublings)
}

/// The order N of the roots of unity.
fn order(size: usize, limits: &Limits) -> usize {
    let others = size - limits.values().map(RangeInclusive::start).sum::<usize>();
    limits.values().map(|allowed| *allowed.end()).fold(others, usize::max).saturating_add(1)
}

fn too_costly(size: usize, limit: impl Display) -> Error {
    Error::Parameters(format!(
        "counting size {size} at this composition would take more than {limit}; use a smaller \
         size, or leave out the atoms whose numbers follow from the others"
    ))
}

/// The limits that say something, one for each atom, unless they plainly leave no object.
fn essential(
    counts: &Counts,
    size: usize,
    given: &[(usize, RangeInclusive<usize>)],
) -> Result<Option<Limits>, Error> {
    let (atoms, mut limits) = (counts.spec.atoms().len(), Limits::new());
    for (atom, allowed) in given {
        if *atom >= atoms {
            return Err(Error::Parameters(format!("there is no atom {atom}; there are {atoms}")));
        }
        let so_far = limits.entry(*atom).or_insert(0..=size);
        *so_far = *allowed.start().max(so_far.start())..=*allowed.end().min(so_far.end());
    }
    if limits.values().any(RangeInclusive::is_empty) {
        return Ok(None);
    }
    let least = limits.values().map(|allowed| *allowed.start()).fold(0, usize::saturating_add);
    let is_exact = limits.values().all(|allowed| allowed.start() == allowed.end());
    let is_complete = is_exact && limits.len() == atoms && !counts.spec.is_object_grammar();
    if least > size || is_complete && least < size {
        return Ok(None);
    }
    if is_complete {
        // The size fixes the number of the last atom.
        limits.pop_last();
    }
    limits.retain(|_, allowed| *allowed != (0..=size));
    Ok(Some(limits))
}

/// For each j: the sum of ω^(−jc) / N over the numbers c that are `allowed`.
fn selector(field: Field, roots: &[u64], allowed: &RangeInclusive<usize>) -> Vec<u64> {
    let order = roots.len();
    let share = field.inverse(order as u64);
    let entry = |j: usize| {
        let terms = allowed.clone().map(|c| roots[(order - j) * c % order]);
        field.product(terms.fold(0, |sum, term| field.sum(sum, term)), share)
    };
    (0..order).map(entry).collect()
}

/// The total in one `field`, which has roots of unity of this `order`.
fn filter(
    counts: &Counts,
    weights: &Weights,
    size: usize,
    limits: &Limits,
    field: Field,
    order: usize,
) -> u64 {
    let roots = field.roots(order);
    let selectors = Vec::from_iter(limits.values().map(|allowed| selector(field, &roots, allowed)));

    // For each monomial: its own weight, and the position of its limit.
    let mut monomials = vec![(0, None); counts.form.ops.len()];
    for (series, op) in counts.form.ops.iter().enumerate() {
        if let Op::Monomial { size: own, .. } = *op
            && own <= size
        {
            let limit = limits.keys().position(|&atom| weights.atom(series) == Some(atom));
            monomials[series] = (field.reduce_big(&weights.of_monomial(series, own)), limit);
        }
    }

    let (mut tables, mut total) = (Residues::new(counts, size, field), 0);
    let mut point = vec![0; limits.len()];
    loop {
        let mut term = tables.total(|series| match monomials[series] {
            (weight, Some(limit)) => field.product(weight, roots[point[limit]]),
            (weight, None) => weight,
        });
        for (selector, &j) in selectors.iter().zip(&point) {
            term = field.product(term, selector[j]);
        }
        total = field.sum(total, term);

        // The points come as on an odometer.
        let Some(digit) = point.iter().position(|&j| j + 1 < order) else { return total };
        point[..digit].fill(0);
        point[digit] += 1;
    }
}
