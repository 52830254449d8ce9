//! The boundary automaton and its minimisation.

use std::ops::Range;

use bijecta_core::Error;
use foldhash::{HashMap, HashMapExt};

use crate::boundary::{Boundary, period};
use crate::piece::Shape;
use crate::{MAX_WIDTH, Tetromino};

/// The automaton whose paths from state 0 to state 0 are the tilings of boards of one width.
///
/// A state is the upper edge of a partial tiling, and state 0 is the flat one. A transition covers
/// the leftmost free cell of the lowest unfinished row with one piece. Edges that seal a pocket
/// whose area is not a multiple of 4 are left out, and there is no sink.
///
/// ```
/// use bijecta_tilings::{Automaton, Labels};
///
/// let automaton = Automaton::with_width(4)?;
/// assert_eq!(automaton.state_count(), 80);
/// assert_eq!(automaton.minimized(Labels::Kinds).state_count(), 78);
/// # Ok::<(), bijecta_tilings::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Automaton {
    width: usize,
    /// Where the transitions of each state start, and where the last ones end.
    starts: Vec<u32>,
    edges: Vec<Edge>,
    /// States are sorted by [`Boundary::phase`]: where each phase starts, and where the last ends.
    phases: Vec<usize>,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Edge {
    pub shape: Shape,
    pub target: u32,
}

/// What tells two transitions apart when an [`Automaton`] is minimised.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Labels {
    /// The 7 kinds of piece. The automaton is not deterministic on them.
    Kinds,
    /// The 19 oriented pieces, which give the minimal deterministic automaton.
    Orientations,
}

impl Automaton {
    /// Explores the states of a board `width` cells wide, in time linear in their number.
    ///
    /// # Errors
    ///
    /// Unless `width` is from 1 to [`MAX_WIDTH`].
    pub fn with_width(width: usize) -> Result<Self, Error> {
        check_width(width)?;
        Ok(Self::explore(width, Boundary::has_fillable_pockets))
    }

    fn explore(width: usize, keep: impl Fn(Boundary) -> bool) -> Self {
        let mut found = vec![Boundary::flat(width)];
        let mut numbers = HashMap::new();
        numbers.insert(0, 0);
        let (mut starts, mut edges) = (vec![0], Vec::new());
        while let Some(&boundary) = found.get(starts.len() - 1) {
            for shape in Shape::all() {
                let Some((next, _)) = boundary.add(shape).filter(|&(next, _)| keep(next)) else {
                    continue;
                };
                let target = *numbers.entry(next.covered).or_insert_with(|| {
                    found.push(next);
                    found.len() as u32 - 1
                });
                edges.push(Edge { shape, target });
            }
            starts.push(edges.len() as u32);
        }
        let phases: Vec<usize> = found.into_iter().map(Boundary::phase).collect();
        let identity: Vec<u32> = (0..phases.len() as u32).collect();
        Self { width, starts, edges, phases: Vec::new() }.quotient(&identity, |s| phases[s])
    }

    /// The automaton with one state for each of the `classes`, sorted by `phase`. Classes are
    /// numbered in order of first appearance.
    fn quotient(&self, classes: &[u32], phase: impl Fn(usize) -> usize) -> Self {
        let mut kept = Vec::new();
        for (state, &class) in classes.iter().enumerate() {
            if class as usize == kept.len() {
                kept.push(state);
            }
        }
        kept.sort_by_key(|&state| phase(state));
        let mut numbers = vec![0; kept.len()];
        for (&state, new) in kept.iter().zip(0..) {
            numbers[classes[state] as usize] = new;
        }
        let renumber = |edge: &Edge| {
            let target = numbers[classes[edge.target as usize] as usize];
            Edge { target, ..*edge }
        };
        let (mut starts, mut edges) = (vec![0], Vec::new());
        for &state in &kept {
            edges.extend(self.edges(state).iter().map(renumber));
            starts.push(edges.len() as u32);
        }
        let first_of = |wanted| kept.partition_point(|&state| phase(state) < wanted);
        let phases = (0..=period(self.width)).map(first_of).collect();
        Self { width: self.width, starts, edges, phases }
    }

    /// The number of states.
    pub fn state_count(&self) -> usize {
        self.starts.len() - 1
    }

    /// The kind of piece and the target of each transition from `state`. Parallel ones are kept.
    ///
    /// # Panics
    ///
    /// If there is no such state.
    pub fn transitions(&self, state: usize) -> impl ExactSizeIterator<Item = (Tetromino, usize)> {
        self.edges(state).iter().map(|edge| (edge.shape.kind(), edge.target as usize))
    }

    /// The smallest automaton with the same labelled paths, by Moore's refinement: states are
    /// split by the multiset of labels and classes of their targets until no class splits.
    ///
    /// Each round takes linear time and space, and there are a few rounds for each column.
    #[must_use]
    pub fn minimized(&self, labels: Labels) -> Self {
        let label = |shape: Shape| match labels {
            Labels::Kinds => shape.kind() as u32,
            Labels::Orientations => shape.index() as u32,
        };
        let mut classes: Vec<u32> =
            (0..self.state_count()).map(|state| u32::from(state > 0)).collect();
        loop {
            let mut numbers = HashMap::new();
            let refined = (0..self.state_count()).map(|state| {
                let edges = self.edges(state).iter();
                let mut key: Vec<u32> =
                    edges.map(|e| classes[e.target as usize] << 5 | label(e.shape)).collect();
                key.sort_unstable();
                let fresh = numbers.len() as u32;
                *numbers.entry((classes[state], key)).or_insert(fresh)
            });
            let refined: Vec<u32> = refined.collect();
            if refined == classes {
                let phase = |state| self.phases.partition_point(|&first| first <= state) - 1;
                return self.quotient(&classes, phase);
            }
            classes = refined;
        }
    }

    pub(crate) fn width(&self) -> usize {
        self.width
    }

    #[inline]
    pub(crate) fn edges(&self, state: usize) -> &[Edge] {
        &self.edges[self.starts[state] as usize..self.starts[state + 1] as usize]
    }

    /// The only states from which `left` more pieces can finish a row exactly.
    pub(crate) fn layer(&self, left: usize) -> Range<usize> {
        let period = self.phases.len() - 1;
        let phase = (period - left % period) % period;
        self.phases[phase]..self.phases[phase + 1]
    }

    /// The mean number of transitions from one [`layer`](Self::layer).
    pub(crate) fn edges_per_layer(&self) -> usize {
        self.edges.len().div_ceil(period(self.width))
    }

    /// Evaluates a recurrence over the paths of `length` steps to state 0, two layers at a time.
    ///
    /// The empty path has the value `one`. A state's value starts as `zero`, and `add` brings in
    /// each transition with the value of its target. `finish` sees each new layer.
    pub(crate) fn sum_over_paths<T: Clone>(
        &self,
        length: usize,
        [zero, one]: [T; 2],
        add: impl Fn(&mut T, Tetromino, &T),
        mut finish: impl FnMut(&mut [T]),
    ) -> T {
        let mut values = vec![zero.clone(); self.layer(0).len()];
        values[0] = one;
        finish(&mut values);
        for left in 1..=length {
            let first = self.layer(left - 1).start;
            let sum = |state| {
                let mut sum = zero.clone();
                for (kind, to) in self.transitions(state) {
                    add(&mut sum, kind, &values[to - first]);
                }
                sum
            };
            values = self.layer(left).map(sum).collect();
            finish(&mut values);
        }
        values.swap_remove(0)
    }
}

pub(crate) fn check_width(width: usize) -> Result<(), Error> {
    if width == 0 {
        return Err(Error::Parameters(format!("the width is 0; use 1 to {MAX_WIDTH}")));
    }
    Error::check_limit("width", width, MAX_WIDTH)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn states_without_the_pocket_test(width: usize) -> usize {
        Automaton::explore(width, |_| true).state_count()
    }

    #[test]
    fn the_pocket_test_removes_known_numbers_of_states() {
        let states: Vec<usize> = (2..=8).map(states_without_the_pocket_test).collect();
        assert_eq!(states, [7, 93, 142, 3205, 8605, 89273, 113_183]);
    }

    #[test]
    #[ignore = "two million states take seconds; run it with --release"]
    fn the_pocket_test_at_width_9() {
        assert_eq!(states_without_the_pocket_test(9), 2_256_643);
    }
}
