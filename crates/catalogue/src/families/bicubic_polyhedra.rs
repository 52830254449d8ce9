//! Bicubic polyhedra, whose size may be a window.

use bijecta_core::{BigUint, Distribution, Family, Invalid, Statistic, Stream};
use bijecta_maps::{BicubicPolyhedra, BicubicPolyhedronWindow, PlanarMap};

use crate::entry::Entry;
use crate::error::{Result, refusal, require};
use crate::number;
use crate::object::AnyObject;
use crate::param::{Param, Value};
use crate::params::Params;
use crate::recipe::by_size;
use crate::subject::{Sampler, Subject, Typed};

/// A draw of exactly this size takes about a minute.
const MAX_EXACT: usize = 200_000;

/// Beyond that, the largest size may be at most this many times the width of the window.
const MAX_NARROWNESS: usize = 1000;

pub fn entry() -> Entry {
    let size = "The number of vertices: 8, or an even number from 12; or a window such as \
                990000..1010000, which is much quicker";
    let entry = Entry::new(
        "bicubic-polyhedron",
        "Rooted 3-connected bipartite planar maps with all degrees 3",
        by_size(BicubicPolyhedra::with_vertices, PlanarMap::vertex_count),
    );
    Entry { build: Box::new(build), ..entry }
        .param(Param::new("size", Value::Window, "N", size))
        .keywords("barnette cubic trivalent polytope 3-connected")
        .examples("--size 16", "--size 100")
}

fn build(params: &Params) -> Result<Box<dyn Subject>> {
    let missing = || refusal!("--size is missing; add it, as in --size 100 or --size 900..1100");
    let sizes = params.parse("size", number::window)?.ok_or_else(missing)?;
    let window = BicubicPolyhedronWindow::with_sizes(sizes)?;
    let family = BicubicPolyhedra::with_vertices(*window.vertices().end())?;
    Ok(Box::new(Windowed { window, largest: Typed { family, ranking: None } }))
}

struct Windowed {
    window: BicubicPolyhedronWindow,
    /// The polyhedra of the last size in the window.
    largest: Typed<BicubicPolyhedra>,
}

impl Windowed {
    fn width(&self) -> usize {
        self.window.vertices().end() - self.window.vertices().start()
    }

    fn exact(&self) -> Result<&dyn Subject> {
        require!(self.width() == 0, "objects are counted and listed at one size; give one --size");
        Ok(&self.largest)
    }
}

impl Subject for Windowed {
    fn count(&self) -> Result<BigUint> {
        self.exact()?.count()
    }

    fn iter(&self) -> Result<Box<dyn Iterator<Item = AnyObject> + '_>> {
        self.exact()?.iter()
    }

    fn validate(&self, object: &AnyObject) -> Result<(), Invalid> {
        self.window.validate(object.typed()?)
    }

    fn sampler(&self) -> Result<&dyn Sampler> {
        let most = self.largest.family.size();
        require!(
            most <= MAX_EXACT || self.width() >= most / MAX_NARROWNESS,
            "beyond {MAX_EXACT} vertices, so narrow a size takes too long to hit; use a window, as \
             in --size {}..{most}",
            most - most / 100
        );
        Ok(self)
    }
}

impl Sampler for Windowed {
    fn size(&self) -> usize {
        self.largest.family.size()
    }

    fn memory(&self) -> u64 {
        self.largest.family.memory()
    }

    fn shared_memory(&self) -> u64 {
        0
    }

    fn is_uniform(&self) -> bool {
        self.width() == 0
    }

    fn sample(&self, rng: &mut Stream) -> AnyObject {
        AnyObject::new(self.window.sample(rng))
    }

    fn statistics(&self) -> Vec<Statistic<AnyObject>> {
        self.largest.statistics()
    }
}
