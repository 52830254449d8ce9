//! Which vertices of the surface are the same vertex of the mesh.
//!
//! A mesh that is no surface has been cut apart, mostly along paths. So if a vertex is a copy of
//! an earlier one, that is likely to be next to some copy of its neighbour.

use super::chart::{Chart, Vertex};
use super::header::Header;
use crate::bjm::entropy::{Coder, Counter, Numbers};

/// Guesses come from so many copies of the neighbour, and so many darts of each.
const MOST_COPIES: usize = 3;
const MOST_DARTS: usize = 12;

/// The fans on a hole are told apart up to this degree. With those on no hole, that makes as many kinds.
const FANS: usize = 4;
/// Three questions on the neighbours of a vertex have so many answers.
const SURROUNDINGS: usize = 8;

/// A guess next to a copy has one of 16 kinds. This is the kind of the last guess.
const NEIGHBOUR_ITSELF: usize = 16;

#[derive(Default)]
struct Welds {
    /// The first copy of each vertex so far.
    originals: Vec<u32>,
    /// For an original, its latest copy. For a copy, the one before it. So they form a cycle.
    next_copy: Vec<u32>,
    is_copy: [[Counter; SURROUNDINGS]; FANS],
    /// These two are kept apart for the first vertex of a component.
    is_right: [[Counter; NEIGHBOUR_ITSELF + 1]; 2],
    /// How many vertices lie between a copy that was not guessed and the one before it.
    between: [Numbers; 2],
}

/// Codes the first copy of each vertex of `chart`. For a decoder, `known` has each vertex itself.
pub fn code(coder: &mut impl Coder, header: &Header, chart: &Chart, known: Vec<u32>) -> Vec<u32> {
    if header.copies == 0 {
        return known;
    }
    let mut welds = Welds { next_copy: (0..known.len() as u32).collect(), ..Welds::default() };
    welds.originals.reserve_exact(known.len());
    for (vertex, original) in (0..).zip(known) {
        let original = if vertex == 0 { 0 } else { welds.original(coder, chart, vertex, original) };
        welds.originals.push(original);
        welds.next_copy.swap(vertex as usize, original as usize);
    }
    welds.originals
}

/// The vertex from which `vertex` was reached, unless it starts a component.
fn parent(chart: &Chart, vertex: u32) -> Option<u32> {
    let first = chart.vertices[vertex as usize].first;
    Some(chart.dart(chart.dart(first).opposite).origin).filter(|&parent| parent < vertex)
}

impl Welds {
    fn original(&mut self, coder: &mut impl Coder, chart: &Chart, vertex: u32, known: u32) -> u32 {
        let parent_if_any = parent(chart, vertex);
        let neighbour = parent_if_any.unwrap_or(vertex - 1);
        let second = parent(chart, neighbour).unwrap_or(neighbour);
        let has_copies = |vertex: u32| self.next_copy[vertex as usize] != vertex;
        // A vertex is mostly cut into fans that are short, and border a hole.
        let Vertex { degree, is_on_hole, .. } = chart.vertices[vertex as usize];
        let fan = if is_on_hole { (degree as usize).clamp(2, FANS) - 1 } else { 0 };
        let is_first = parent_if_any.is_none();
        let surroundings = bits([is_first, has_copies(neighbour), has_copies(second)]);
        if !self.is_copy[fan][surroundings].code(coder, known != vertex) {
            return vertex;
        }

        let is_right = &mut self.is_right[usize::from(is_first)];
        let mut copy = neighbour;
        for _ in 0..MOST_COPIES {
            copy = self.next_copy[copy as usize];
            for dart in chart.darts_of(copy).take(MOST_DARTS) {
                let back = chart.dart(dart).opposite;
                let Some(&guess) = self.originals.get(chart.dart(back).origin as usize) else {
                    continue;
                };
                let is_hole = |dart| chart.shape(dart).is_some_and(|shape| shape.is_hole);
                let turns_back = guess == self.originals[second as usize];
                let kind = bits([copy == neighbour, is_hole(dart), is_hole(back), turns_back]);
                if is_right[kind].code(coder, guess == known) {
                    return guess;
                }
            }
            if copy == neighbour {
                break;
            }
        }
        let itself = self.originals[neighbour as usize];
        if is_right[NEIGHBOUR_ITSELF].code(coder, itself == known) {
            return itself;
        }
        let (previous, latest_copy) = (vertex - 1, self.next_copy[known as usize]);
        let between = previous.saturating_sub(latest_copy).into();
        let between = self.between[usize::from(is_first)].code(coder, between);
        self.originals[u64::from(previous).saturating_sub(between) as usize]
    }
}

/// The number with these binary digits.
fn bits<const N: usize>(digits: [bool; N]) -> usize {
    digits.into_iter().fold(0, |number, digit| 2 * number + usize::from(digit))
}
