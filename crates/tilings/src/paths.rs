//! Drawing the closed paths of an automaton in proportion to their weights, exactly.
//!
//! The recursive method needs the total weight W(r, s) of the paths of r steps from s to state 0.
//! Those are long integers, so the table holds upper bounds instead, of [`PRECISION`] bits and with
//! one binary exponent for each r. Each is at least the sum over its transitions. A draw that falls
//! in the excess starts again, so the probabilities of a path's steps still telescope to its weight
//! divided by one constant.

use std::sync::OnceLock;

use bijecta_core::{Error, Rng};

use crate::Automaton;
use crate::boundary::period;
use crate::piece::Shape;

/// The bits in the largest bound of a layer.
const PRECISION: u32 = 60;

/// The most bounds in a table, which then takes 1 GiB.
const MAX_ENTRIES: usize = 1 << 27;

#[derive(Clone, Debug)]
pub(crate) struct Paths {
    automaton: Automaton,
    /// The weight of each kind of piece.
    weights: [u32; 7],
    length: usize,
    precision: u32,
    /// The layer for each number of pieces left. Counting does not need them.
    layers: OnceLock<Vec<Layer>>,
}

#[derive(Clone, Debug)]
struct Layer {
    first_state: usize,
    /// In units of the previous layer's bounds, these are 2^`shift` times as large.
    bounds: Box<[u64]>,
    shift: u32,
}

impl Layer {
    fn bound(&self, state: usize) -> u128 {
        self.bounds[state - self.first_state].into()
    }
}

impl Paths {
    /// Refuses a board whose table would be beyond the limit.
    pub fn check_height(automaton: &Automaton, height: usize) -> Result<(), Error> {
        let pieces = MAX_ENTRIES / entries_per_layer(automaton);
        Error::check_limit("height", height, 4 * pieces / automaton.width())
    }

    /// The bytes that the table has yet to take.
    pub fn unbuilt_bytes(&self) -> u64 {
        let layers = if self.layers.get().is_some() { 0 } else { self.length + 1 };
        8 * (layers * entries_per_layer(&self.automaton)) as u64
    }

    /// The table for paths of `length` steps, built on first use in time and space `length` × states.
    pub fn new(automaton: Automaton, length: usize, weights: [u32; 7]) -> Self {
        Self::with_precision(automaton, length, weights, PRECISION)
    }

    fn with_precision(automaton: Automaton, length: usize, weights: [u32; 7], bits: u32) -> Self {
        Self { automaton, weights, length, precision: bits, layers: OnceLock::new() }
    }

    fn layers(&self) -> &[Layer] {
        self.layers.get_or_init(|| self.build_layers())
    }

    fn build_layers(&self) -> Vec<Layer> {
        let Self { ref automaton, weights, length, precision: bits, .. } = *self;
        let mut layers = Vec::with_capacity(length + 1);
        let add = |sum: &mut u128, kind, bound: &u128| {
            *sum += u128::from(weights[kind as usize]) * bound;
        };
        automaton.sum_over_paths(length, [0, 1], add, |sums| {
            let largest = sums.iter().fold(0, |all, sum| all | sum);
            let shift = (u128::BITS - largest.leading_zeros()).saturating_sub(bits);
            for sum in sums.iter_mut() {
                *sum = (*sum + (1 << shift) - 1) >> shift;
            }
            let bounds = sums.iter().map(|&bound| bound as u64).collect();
            layers.push(Layer { first_state: automaton.layer(layers.len()).start, bounds, shift });
        });
        layers
    }

    pub fn automaton(&self) -> &Automaton {
        &self.automaton
    }

    pub fn length(&self) -> usize {
        self.length
    }

    /// Whether some path of `left` steps leads from `state` to state 0.
    pub fn can_finish(&self, state: usize, left: usize) -> bool {
        self.layers()[left].bound(state) > 0
    }

    /// Tries to draw a path into `shapes`. It gives up once `allow` refuses a piece.
    pub fn attempt<R: Rng + ?Sized>(
        &self,
        rng: &mut R,
        shapes: &mut Vec<Shape>,
        mut allow: impl FnMut(Shape) -> bool,
    ) -> Option<()> {
        shapes.clear();
        let mut state = 0;
        let layers = self.layers();
        for (next, layer) in layers.iter().zip(&layers[1..]).rev() {
            let mut draw = below_wide(rng, layer.bound(state) << layer.shift);
            let edge = self.automaton.edges(state).iter().find(|edge| {
                let weight = self.weights[edge.shape.kind() as usize];
                let term = u128::from(weight) * next.bound(edge.target as usize);
                draw.checked_sub(term).map(|rest| draw = rest).is_none()
            })?;
            shapes.push(edge.shape);
            if !allow(edge.shape) {
                return None;
            }
            state = edge.target as usize;
        }
        Some(())
    }
}

/// A layer's own fields and its allocation take as much room as eight bounds.
fn entries_per_layer(automaton: &Automaton) -> usize {
    automaton.state_count() / period(automaton.width()) + 8
}

/// A uniform integer below a positive `bound`.
fn below_wide<R: Rng + ?Sized>(rng: &mut R, bound: u128) -> u128 {
    loop {
        let wide = u128::from(rng.next_u64()) << 64 | u128::from(rng.next_u64());
        let draw = wide >> bound.leading_zeros();
        if draw < bound {
            return draw;
        }
    }
}

#[cfg(test)]
mod tests {
    use bijecta_core::testing::assert_equally_likely;

    use super::*;

    #[test]
    fn coarse_bounds_cost_restarts_but_no_uniformity() {
        let paths = Paths::with_precision(Automaton::with_width(4).unwrap(), 4, [3; 7], 3);
        let mut restarts = 0;
        assert_equally_likely(117, |rng| {
            let mut shapes = Vec::new();
            while paths.attempt(rng, &mut shapes, |_| true).is_none() {
                restarts += 1;
            }
            shapes
        });
        assert!(restarts > 1000);
    }
}
