//! The matches of given lengths as one [piece](crate::pieces), by powers of the automaton's matrix.
//!
//! Entry (s, t) of the matrix M is the class that leads from the state s to t, so entry (s, t) of
//! M^n has the strings of length n that do. The matches are M^n times the vector of the accepting
//! states. A squaring costs up to s³ products for s states, and halves the number of times that a
//! vector must be multiplied. Small automata are thus squared nearly all the way, and large ones
//! hardly at all.

use std::ops::RangeInclusive;

use bijecta_core::Error;

use crate::automaton::{Automaton, START};
use crate::limits::MAX_PRODUCTS;
use crate::pieces::{self, EMPTY, Id, Pieces};

/// For each state, the states that it leads to, each with the piece of the strings that do so.
type Matrix = Vec<Vec<(usize, Id)>>;

/// For each state, the piece of the strings that can follow it, if there are any.
type Vector = Vec<Option<Id>>;

/// The pieces, and the one that has the matches with these `lengths`, if there are any.
pub(crate) fn matches(
    automaton: &Automaton,
    lengths: &RangeInclusive<usize>,
    precision: u64,
) -> Result<Option<(Pieces, Id)>, Error> {
    let Some(shortest) = automaton.shortest else { return Ok(None) };
    let least = shortest.max(*lengths.start());
    let most = automaton.longest.unwrap_or(usize::MAX).min(*lengths.end());
    if least > most {
        return Ok(None);
    }
    let mut pieces = Pieces::new(&automaton.sets, precision);
    let states = &automaton.states;
    let mut matrix = Matrix::new();
    for state in states {
        let row = state.edges.iter().map(|edge| (edge.target, pieces::class(edge.set)));
        matrix.push(row.collect());
    }
    let mut vector = Vec::from_iter(states.iter().map(|state| state.is_accepting.then_some(EMPTY)));

    // In a window, a match pads itself to the greatest length by empty steps in one more state.
    let padding = states.len();
    if least < most {
        vector.push(Some(EMPTY));
        matrix.push(Vec::new());
        for (row, _) in matrix.iter_mut().zip(&vector).filter(|(_, end)| end.is_some()) {
            row.push((padding, EMPTY));
        }
    }
    let powers = powers(&mut pieces, matrix, [most - least, least]).ok_or_else(|| {
        Error::Parameters(format!(
            "strings of length {most} from an automaton of {} states need more than the limit of \
             {MAX_PRODUCTS} products; use shorter ones, or lower the counts in braces",
            states.len()
        ))
    })?;
    vector = after_steps(&mut pieces, &powers, most - least, vector);
    // The first `least` steps must all be characters.
    if let Some(too_short) = vector.get_mut(padding) {
        *too_short = None;
    }
    vector = after_steps(&mut pieces, &powers, least, vector);
    Ok(vector[START].map(|root| (pieces, root)))
}

/// M, M², M⁴, …, up to the one with which the `runs` of steps take the fewest products. Gives
/// nothing if that is too many.
fn powers(pieces: &mut Pieces, matrix: Matrix, runs: [usize; 2]) -> Option<Vec<Matrix>> {
    let mut powers = vec![matrix];
    // The cheapest plan so far: its products, and how many of the powers it uses.
    let mut best = (u64::MAX, 0);
    loop {
        let last = &powers[powers.len() - 1];
        best = best.min((stepping_cost(&powers, runs), powers.len()));
        let entries = last.iter().flatten();
        let squaring: u64 = entries.map(|&(middle, _)| last[middle].len() as u64).sum();
        // Squaring never costs more in all than the plan that it tries to beat.
        let is_affordable = pieces.len() as u64 + squaring < best.0.min(MAX_PRODUCTS as u64);
        if !is_affordable || runs.iter().all(|steps| steps >> powers.len() == 0) {
            break;
        }
        let square = square(pieces, last);
        powers.push(square);
    }
    powers.truncate(best.1);
    (pieces.len() as u64 + best.0 <= MAX_PRODUCTS as u64).then_some(powers)
}

/// How many times the power number `level` is applied in so many `steps`: the last as often as it
/// fits, and the others by the binary digits of what is left.
fn times(powers: &[Matrix], level: usize, steps: usize) -> usize {
    if level + 1 == powers.len() { steps >> level } else { steps >> level & 1 }
}

fn stepping_cost(powers: &[Matrix], runs: [usize; 2]) -> u64 {
    let mut cost = 0;
    for (level, power) in powers.iter().enumerate() {
        let entries: usize = power.iter().map(|row| row.len().max(1)).sum();
        let times: usize = runs.iter().map(|&steps| times(powers, level, steps)).sum();
        cost += entries as u64 * times as u64;
    }
    cost
}

fn square(pieces: &mut Pieces, matrix: &Matrix) -> Matrix {
    let mut square = Matrix::new();
    // The products of one row, by the state at which they end.
    let (mut products, mut ends) = (vec![Vec::new(); matrix.len()], Vec::new());
    for row in matrix {
        for &(middle, left) in row {
            for &(end, right) in &matrix[middle] {
                if products[end].is_empty() {
                    ends.push(end);
                }
                products[end].push([left, right]);
            }
        }
        let mut entries = Vec::new();
        for end in ends.drain(..) {
            entries.extend(pieces.union(&products[end]).map(|piece| (end, piece)));
            products[end].clear();
        }
        square.push(entries);
    }
    square
}

/// M^`steps` times `vector`.
fn after_steps(pieces: &mut Pieces, powers: &[Matrix], steps: usize, mut vector: Vector) -> Vector {
    let mut products = Vec::new();
    for (level, power) in powers.iter().enumerate() {
        for _ in 0..times(powers, level, steps) {
            let mut earlier = Vector::with_capacity(vector.len());
            for row in power {
                products.clear();
                products.extend(row.iter().filter_map(|&(end, left)| Some([left, vector[end]?])));
                earlier.push(pieces.union(&products));
            }
            vector = earlier;
        }
    }
    vector
}
