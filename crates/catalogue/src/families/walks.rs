//! Walks on the square lattice.

use std::sync::LazyLock;

use bijecta_core::{Error, Family};
use bijecta_draw::Boundary;
use bijecta_words::walks::{
    DiagonalLoops, DiagonalWalks, HalfPlaneExcursions, HalfPlaneLoops, HalfPlaneWalks,
    NonReversingWalks, PlaneWalk, PlaneWalks, QuadrantLoops, SlitPlaneWalks,
};

use crate::entry::Entry;
use crate::error::{Result, refusal};
use crate::kinds::words::plane_walk;
use crate::param::{Param, Value};
use crate::params::Params;
use crate::recipe::{Recipe, by_size, made_by};

pub fn entries() -> Vec<Entry> {
    vec![
        walks("plane-walk", "Words of u, d, l and r", Boundary::None, by(PlaneWalks::with_length))
            .keywords("random lattice grid brownian")
            .examples("--size 3", "--size 1000"),
        walks(
            "non-reversing-walk",
            "Plane walks that never undo their last step",
            Boundary::None,
            by(NonReversingWalks::with_length),
        )
        .keywords("backtracking")
        .examples("--size 3", "--size 1000"),
        walks(
            "half-plane-walk",
            "Plane walks in y ≥ 0",
            Boundary::HalfPlane,
            by(HalfPlaneWalks::with_length),
        )
        .examples("--size 3", "--size 1000"),
        walks(
            "half-plane-excursion",
            "Plane walks in y ≥ 0 that end on y = 0",
            Boundary::HalfPlane,
            by(HalfPlaneExcursions::with_length),
        )
        .examples("--size 4", "--size 1000"),
        walks(
            "half-plane-loop",
            "Closed plane walks in y ≥ 0",
            Boundary::HalfPlane,
            by(HalfPlaneLoops::with_length),
        )
        .examples("--size 4", "--size 1000"),
        walks(
            "diagonal-walk",
            "Plane walks in y ≥ |x|",
            Boundary::Diagonal,
            made_by(diagonal_walks).sized_by(PlaneWalk::len),
        )
        .param(Param::new("end", Value::Integers, "I,J", "The final point (x, y) [default: any]"))
        .keywords("wedge cone")
        .examples("--size 4", "--size 1000")
        .examples("--size 5 --end -1,2", "--size 1000 --end -10,30"),
        walks(
            "diagonal-loop",
            "Closed plane walks in y ≥ |x|",
            Boundary::Diagonal,
            by(DiagonalLoops::with_length),
        )
        .examples("--size 6", "--size 1000"),
        walks(
            "quadrant-loop",
            "Closed plane walks in x ≥ 0, y ≥ 0",
            Boundary::Quadrant,
            by(QuadrantLoops::with_length),
        )
        .keywords("quarter")
        .examples("--size 6", "--size 1000"),
        walks(
            "slit-plane-walk",
            "Plane walks to (0, 1) that avoid the half-line x = 0, y ≤ 0",
            Boundary::Slit,
            by(SlitPlaneWalks::with_length),
        )
        .examples("--size 5", "--size 1001"),
    ]
}

/// A family of walks whose pictures show a `boundary`.
fn walks<F: Family<Object = PlaneWalk> + Send + Sync + 'static>(
    name: &'static str,
    about: &'static str,
    boundary: Boundary,
    recipe: Recipe<F>,
) -> Entry {
    let entry = Entry::new(name, about, recipe).size("The number of steps");
    Entry { kind: LazyLock::new(Box::new(move || plane_walk(boundary).finish())), ..entry }
}

fn by<F: Family<Object = PlaneWalk> + 'static>(build: fn(usize) -> Result<F, Error>) -> Recipe<F> {
    by_size(build, PlaneWalk::len)
}

fn diagonal_walks(params: &Params) -> Result<DiagonalWalks> {
    Ok(match params.list("end")?.as_deref() {
        None => DiagonalWalks::with_length(params.size()?)?,
        Some(&[x, y]) => DiagonalWalks::with_length_and_end(params.size()?, (x, y))?,
        Some(_) => return Err(refusal!("--end takes two numbers; write it as in --end -1,3")),
    })
}
