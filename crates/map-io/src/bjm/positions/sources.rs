//! Where a coordinate comes from: its prediction, or an earlier coordinate of the same magnitude.
//! Machined parts have few distinct coordinates, and most of those are shared with a neighbour.

use super::float::Float;
use super::real::Real;
use crate::bjm::entropy::{Coder, Counter};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Source {
    /// The prediction and a residual.
    #[default]
    Residual,
    /// The prediction and a close residual.
    Close,
    /// The same axis of the first neighbour.
    First,
    /// The same axis of the second neighbour.
    Second,
    /// An entry of a stock.
    Stock,
    /// The same axis of the twin.
    Twin,
}

const SOURCES: usize = Source::Twin as usize + 1;

/// What is known before the source of a coordinate is coded.
#[derive(Clone, Copy, Debug)]
pub struct Context {
    pub axis: usize,
    pub has_twin: bool,
    /// Whether the neighbours have the same magnitude on this axis.
    pub neighbours_agree: bool,
    /// The source of this axis at the first neighbour.
    pub beside: Source,
    /// The source of the coordinate before this one, unless it is the first of its vertex.
    pub before: Option<Source>,
}

/// What has been learnt about sources.
#[derive(Debug, Default)]
pub struct Sources {
    is_twin: [[Counter; SOURCES + 1]; 3],
    /// By context: whether it is each of the first four sources, if it is none of the earlier.
    is_source: [[[[Counter; 4]; SOURCES + 1]; SOURCES]; 2],
    is_flipped: [[[Counter; 3]; 3]; SOURCES],
}

impl Sources {
    #[inline(always)]
    pub fn code(&mut self, coder: &mut impl Coder, source: Source, context: Context) -> Source {
        let Context { axis, has_twin, neighbours_agree, beside, before } = context;
        let before = before.map_or(SOURCES, |source| source as usize);
        if has_twin && self.is_twin[axis][before].code(coder, source == Source::Twin) {
            return Source::Twin;
        }
        let counters = &mut self.is_source[usize::from(neighbours_agree)][beside as usize][before];
        let options = [Source::Residual, Source::Close, Source::First, Source::Second];
        for (counter, option) in counters.iter_mut().zip(options) {
            if counter.code(coder, source == option) {
                return option;
            }
        }
        Source::Stock
    }

    /// Codes `x`, which has the magnitude of `original`, by whether their signs differ.
    #[inline]
    pub fn code_sign<T: Float>(
        &mut self,
        coder: &mut impl Coder,
        x: T,
        original: T,
        predicted: Real,
        (source, axis): (Source, usize),
    ) -> T {
        let hint = match original.magnitude() {
            0 => 2,
            _ => usize::from(original.has_sign() != predicted.is_negative),
        };
        let counter = &mut self.is_flipped[source as usize][axis][hint];
        let is_flipped = counter.code(coder, x.has_sign() != original.has_sign());
        T::with_bits(original.bits() ^ if is_flipped { T::SIGN } else { 0 })
    }
}
