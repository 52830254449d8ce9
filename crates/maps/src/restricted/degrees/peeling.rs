//! Listing the maps with given degrees, by joining one loose half-edge at a time.
//!
//! A *hole* is a face with loose half-edges. The first of those in the latest hole leads either to a
//! new vertex, or to another one in that hole, which splits it. Each rooted map comes from one
//! sequence of such choices.

use crate::PlanarMap;

/// What decides whether a map can still be finished.
#[derive(Clone, Copy)]
struct Budget {
    vertices: usize,
    /// Each hole with an odd number of half-edges needs one of the odd vertices.
    odd_vertices: usize,
    odd_holes: usize,
    /// The splits that Euler's formula leaves.
    splits: usize,
}

/// A choice that has been made, with what it takes to undo it.
struct Move {
    /// The index of a degree; or the number of those, plus the half-edges that a split passes over.
    choice: usize,
    /// The half-edges in the hole, which is 0 for the first vertex.
    hole: usize,
    other_holes: usize,
    budget: Budget,
}

/// The search, which has no dead end.
pub struct Peeling {
    /// Each degree, with the number of its vertices that are still to come.
    unused: Vec<(usize, usize)>,
    /// The number of loose half-edges in each hole.
    holes: Vec<usize>,
    budget: Budget,
    moves: Vec<Move>,
    untried: usize,
}

impl Peeling {
    /// For positive `(degree, number of vertices)` that some map has.
    pub fn new(unused: Vec<(usize, usize)>) -> Self {
        let total = |weight: fn(usize) -> usize| -> usize {
            unused.iter().map(|&(degree, copies)| weight(degree) * copies).sum()
        };
        let (vertices, odd_vertices) = (total(|_| 1), total(|degree| degree % 2));
        let splits = total(|degree| degree) / 2 + 1 - vertices;
        let budget = Budget { vertices, odd_vertices, odd_holes: 0, splits };
        Self { unused, holes: Vec::new(), budget, moves: Vec::new(), untried: 0 }
    }

    /// The holes that replace `hole` after `choice`, and the budget, unless that leads nowhere.
    fn outcome(&self, hole: usize, choice: usize) -> Option<([usize; 2], Budget)> {
        let mut budget = self.budget;
        let parts = match self.unused.get(choice) {
            Some((_, 0)) => return None,
            Some(&(degree, _)) => {
                budget.vertices -= 1;
                budget.odd_vertices -= degree % 2;
                [0, if hole == 0 { degree } else { hole + degree - 2 }]
            }
            None => {
                budget.splits -= 1;
                let passed = choice - self.unused.len();
                [hole - 2 - passed, passed]
            }
        };
        budget.odd_holes = budget.odd_holes + parts[0] % 2 + parts[1] % 2 - hole % 2;
        let closes_too_soon = parts == [0, 0] && self.holes.len() == 1 && budget.vertices > 0;
        (budget.odd_holes <= budget.odd_vertices && !closes_too_soon).then_some((parts, budget))
    }

    /// Makes the first choice that has not been tried, if there is one.
    fn advance(&mut self) -> bool {
        let hole = match self.holes.last() {
            Some(&hole) => hole,
            None if self.moves.is_empty() => 0,
            None => return false,
        };
        let splits = if self.budget.splits > 0 { hole.saturating_sub(1) } else { 0 };
        let mut choices = self.untried..self.unused.len() + splits;
        let found = choices.find_map(|choice| Some((choice, self.outcome(hole, choice)?)));
        let Some((choice, (parts, budget))) = found else { return false };
        self.holes.pop();
        self.moves.push(Move { choice, hole, other_holes: self.holes.len(), budget: self.budget });
        self.holes.extend(parts.into_iter().filter(|&part| part > 0));
        if let Some((_, copies)) = self.unused.get_mut(choice) {
            *copies -= 1;
        }
        (self.budget, self.untried) = (budget, 0);
        true
    }

    /// Undoes the choice that was the latest.
    fn undo(&mut self, Move { choice, hole, other_holes, budget }: Move) {
        self.holes.truncate(other_holes);
        if hole > 0 {
            self.holes.push(hole);
        }
        if let Some((_, copies)) = self.unused.get_mut(choice) {
            *copies += 1;
        }
        (self.budget, self.untried) = (budget, choice + 1);
    }

    /// The map that the moves make.
    fn to_map(&self) -> PlanarMap {
        // Half-edges are numbered round each vertex; `halves` lists them in the order of the darts.
        let (mut turn, mut loose, mut halves) = (Vec::new(), Vec::new(), Vec::new());
        for &Move { choice, .. } in &self.moves {
            let first = loose.pop();
            let other = if let Some(&(degree, _)) = self.unused.get(choice) {
                let start = turn.len();
                turn.extend((1..=degree).map(|i| start + i % degree));
                loose.extend((start + usize::from(first.is_some())..start + degree).rev());
                start
            } else {
                loose.remove(loose.len() - 1 - (choice - self.unused.len()))
            };
            if let Some(first) = first {
                halves.extend([first, other]);
            }
        }
        let mut darts = vec![0; halves.len()];
        for (dart, &half) in (0..).zip(&halves) {
            darts[half] = dart;
        }
        PlanarMap::new_unchecked(halves.iter().map(|&half| darts[turn[half]]).collect(), 0)
    }
}

impl Iterator for Peeling {
    type Item = PlanarMap;

    fn next(&mut self) -> Option<PlanarMap> {
        loop {
            if !self.advance() {
                let latest = self.moves.pop()?;
                self.undo(latest);
            } else if self.holes.is_empty() {
                return Some(self.to_map().canonical());
            }
        }
    }
}
