//! The natural logarithm of the number of rooted maps in each family, in constant time.
//!
//! Each function takes the size of the tree, which must have some map. The exact counts are beside
//! the samplers.

use std::f64::consts::LN_2;

use libm::{exp, log};

/// Three of the counts are alternating sums, whose terms shrink about eightfold or more at each
/// step back from the last. This many give all the digits of an `f64`.
const TERMS: usize = 24;

fn log_factorial(k: f64) -> f64 {
    libm::lgamma(k + 1.0)
}

/// Of (2n)! / (n! (n + 2)!).
fn binary(n: f64) -> f64 {
    log_factorial(2.0 * n) - log_factorial(n) - log_factorial(n + 2.0)
}

/// Of the number of ternary trees.
fn ternary(n: f64) -> f64 {
    log_factorial(3.0 * n) - log_factorial(n) - log_factorial(2.0 * n + 1.0)
}

pub(super) fn general(nodes: usize) -> f64 {
    LN_2 + nodes as f64 * log(3.0) + binary(nodes as f64)
}

pub(super) fn triangulations(inner_vertices: usize) -> f64 {
    let m = inner_vertices as f64;
    LN_2 + log_factorial(4.0 * m + 1.0) - log_factorial(m + 1.0) - log_factorial(3.0 * m + 2.0)
}

pub(super) fn eulerian(nodes: usize) -> f64 {
    if nodes == 0 {
        return 0.0;
    }
    log(1.5) + nodes as f64 * LN_2 + binary(nodes as f64)
}

pub(super) fn nonseparable(nodes: usize) -> f64 {
    ternary(nodes as f64) + log(2.0 / (nodes as f64 + 1.0))
}

pub(super) fn bridgeless_cubic(nodes: usize) -> f64 {
    let n = nodes as f64;
    ternary(n) + n * LN_2 - log(n + 1.0)
}

pub(super) fn bipartite_quartic(nodes: usize) -> f64 {
    let n = nodes as f64;
    ternary(n) + (n - 1.0) * log(3.0) + log(2.0 / (n + 1.0))
}

pub(super) fn cubic(pairs: usize) -> f64 {
    let n = pairs as f64;
    let double_factorials = n * LN_2 + log_factorial(1.5 * n) - log_factorial(0.5 * n);
    (2.0 * n + 1.0) * LN_2 + double_factorials - log_factorial(n + 2.0)
}

/// By Tutte's recurrence for b(n), which is kept as a share of B(2n, n).
pub(super) fn polyhedra(nodes: usize) -> f64 {
    let last = nodes + 3;
    let first = last.saturating_sub(TERMS).max(3);
    let q = |n: f64| 27.0 * n * n + 9.0 * n - 2.0;
    let mut share = if first == 3 { -2.0 / 20.0 } else { 0.0 };
    for n in (first + 1..=last).map(|n| n as f64) {
        share = (2.0 - q(n) * share * n / (4.0 * n - 2.0)) / (2.0 * q(n - 1.0));
    }
    let binomial = log_factorial(2.0 * last as f64) - 2.0 * log_factorial(last as f64);
    let rest = if last.is_multiple_of(2) { -2.0 } else { 2.0 };
    binomial + log(share + rest * exp(-binomial))
}

/// By Tutte's recurrence for a(j), which is kept as a share of the ternary trees with j nodes.
pub(super) fn four_connected(nodes: usize) -> f64 {
    let last = nodes + 1;
    let first = last.saturating_sub(TERMS).max(3);
    let mut share = if first == 3 { 1.0 / 12.0 } else { 0.0 };
    for j in (first + 1..=last).map(|j| j as f64) {
        let fewer_trees = 2.0 * j * (2.0 * j + 1.0) / (3.0 * (3.0 * j - 1.0) * (3.0 * j - 2.0));
        share = (7.0 - (8.0 * j + 5.0) * share * fewer_trees) / (4.0 * (8.0 * j - 3.0));
    }
    ternary(last as f64) + log(share)
}

/// By Bóna's sum, in units of its last term.
pub(super) fn simple(nodes: usize) -> f64 {
    let Some(last) = nodes.checked_sub(2) else { return 0.0 };
    let n = nodes as f64;
    let mut sum = 0.0;
    for m in (last.saturating_sub(TERMS)..=last).map(|m| m as f64) {
        sum = (n - m) * (n - m - 1.0) / 2.0 - sum * (m + 2.0) / (8.0 * m - 4.0);
    }
    let unit = log(24.0) + last as f64 * LN_2 + binary(last as f64);
    let rest = (7.0 * n * n - 3.0 * n - 2.0) / if nodes.is_multiple_of(2) { -2.0 } else { 2.0 };
    unit + log(sum + rest * exp(-unit))
}
