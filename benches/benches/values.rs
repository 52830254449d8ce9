//! Values of derived types, beside hand-written builders that are told the shape.

#[path = "values/by_hand.rs"]
mod by_hand;

use std::hint::black_box;

use bijecta::prelude::*;
use by_hand::{ByHand, Expr, Node, Stmt};
use criterion::{BatchSize, BenchmarkId, Criterion, SamplingMode};

const NODES: usize = 1_000_000;

/// The GNU allocator leaves part of the work of a drop to the next allocation of so many bytes.
const LARGE_BLOCK: usize = 4096;

/// Times `build` without the drop of its result, which would hide part of the difference.
fn time<T>(c: &mut Criterion, [group, function]: [&str; 2], build: impl Fn(&mut Stream) -> T) {
    let (rng, id) = (&mut Stream::new(1, 0), BenchmarkId::new(function, NODES));
    c.benchmark_group(group).sampling_mode(SamplingMode::Flat).bench_function(id, |bencher| {
        let finish_drop = || drop(black_box(Vec::<u8>::with_capacity(LARGE_BLOCK)));
        bencher.iter_batched(finish_drop, |()| build(rng), BatchSize::PerIteration);
    });
}

fn compare<T: ByHand>(c: &mut Criterion, group: &str) {
    let (values, mut codes) = (Values::<T>::with_size(NODES).unwrap(), Vec::new());
    values.sample(&mut Stream::new(1, 0)).write(&mut codes);
    time(c, [group, "bijecta"], |rng| values.sample(rng));
    time(c, [group, "by-hand"], |rng| T::build(&mut codes.iter(), rng));
}

fn derived_values(c: &mut Criterion) {
    compare::<Expr>(c, "expression");
    compare::<Node>(c, "optional-children");
    compare::<Stmt>(c, "statement");
}

fn main() {
    bijecta_benches::main(&[derived_values]);
}
