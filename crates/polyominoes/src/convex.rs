//! Convex polyominoes, by rejection (after Hochstättler, Loebl and Moll, 1996).
//!
//! Throughout, the box is p + 1 cells wide and q + 1 high. A contour has 2p + 2 horizontal and
//! 2q + 2 vertical steps. Go round it clockwise from the top of the first column, which is k below
//! the top of the box, and leave out the steps that are forced: the first one along each side of
//! the box, and the very first. What remains is a shuffle of h²ᵖv²ᑫ, with one h less if k > 0.
//! About half of these *codes* or more, whatever the box, come from a polyomino.

use std::ops::Range;

use bijecta_core::{BigUint, Bits, Rng, counting, cpu, random};

use crate::Polyomino;
use crate::paths::{self, Gap, H, V};

/// The number of codes, less that of the codes that fail (Delest and Viennot; Lin and Chang).
pub fn count(p: usize, q: usize) -> BigUint {
    if p == 0 || q == 0 {
        return BigUint::ONE;
    }
    let m = p + q;
    let codes = counting::binomial(2 * m, 2 * p) * (m as u128 + p as u128 * q as u128) / m;
    codes - counting::binomial(m - 1, p) * counting::binomial(m - 1, q) * (2 * m)
}

/// Draws a uniform code, and returns its polyomino if it has one.
///
/// Of the B(2p + 2q, 2p) · (p + q + pq) / (p + q) codes, a share (p + q) / (p + q + pq) has k = 0.
pub fn attempt<R: Rng + ?Sized>(rng: &mut R, p: usize, q: usize) -> Option<Polyomino> {
    let (sum, product) = ((p + q) as u128, p as u128 * q as u128);
    let at_top = product == 0 || random::chance(rng, sum, sum + product);
    let k = if at_top { 0 } else { 1 + random::index(rng, q) };
    let horizontal = 2 * p - k.min(1);
    decode(p, q, k, &Bits::shuffled(rng, horizontal + 2 * q, horizontal))
}

pub fn all(p: usize, q: usize) -> impl Iterator<Item = Polyomino> {
    let words = move |k: usize| paths::all(2 * p - k.min(1), 2 * q);
    let last = if p == 0 { 0 } else { q };
    (0..=last).flat_map(move |k| words(k).filter_map(move |word| decode(p, q, k, &word)))
}

/// Puts the forced steps back into a code. It fails if the contour meets the sides of the box in
/// the wrong order, or touches itself.
fn decode(p: usize, q: usize, k: usize, word: &Bits) -> Option<Polyomino> {
    // The four arcs end at the top, right, bottom and left side of the box. Each side is met
    // after a known number of steps h or v, and a letter too many of the other kind overshoots.
    let (top_step, right_steps) = (k.min(1), p - k.min(1));
    let top = paths::reach(word, V, k);
    if top - k > right_steps {
        return None;
    }
    let right = paths::reach(word, H, right_steps).max(top);
    if right - right_steps > k + q {
        return None;
    }
    let bottom = paths::reach(word, V, k + q).max(right);
    let left = paths::reach(word, H, right_steps + p).max(bottom);

    let first_height = word.len() - left + 1;
    let mut upper = Bits::with_capacity(first_height + right + 2);
    upper.push_run(V, first_height);
    upper.push(H);
    let north_west = append(&mut upper, word, 0..top);
    upper.push_run(H, top_step);
    let north_east = append(&mut upper, word, top..right);

    let backwards = paths::part(word, right..left).reversed();
    let mut lower = Bits::with_capacity(backwards.len() + 2);
    let south_west = append(&mut lower, &backwards, 0..left - bottom);
    lower.push(H);
    let south_east = append(&mut lower, &backwards, left - bottom..backwards.len());
    lower.push(V);

    // Only opposite arcs can touch. The two that fall are looked at upside down.
    let (height, start) = (q + 1, q + 1 - k - first_height);
    let (top_x, bottom_x) = (1 + top - k + top_step, south_west.len() - start + 1);
    let rising = Arc { path: &upper, steps: north_west, x: 1, y: height - k }.stays_left_of(Arc {
        path: &lower,
        steps: south_east,
        x: bottom_x,
        y: 0,
    });
    let falling = Arc { path: &lower, steps: south_west, x: 0, y: height - start }
        .stays_left_of(Arc { path: &upper, steps: north_east, x: top_x, y: 0 });
    (rising && falling).then_some(Polyomino { width: p + 1, height, start, upper, lower })
}

/// Appends some letters of `word` to `path`, and returns their new positions.
fn append(path: &mut Bits, word: &Bits, letters: Range<usize>) -> Range<usize> {
    let start = path.len();
    path.append(word, letters);
    start..path.len()
}

/// Some steps of a path, which go right and up from (x, y).
struct Arc<'a> {
    path: &'a Bits,
    steps: Range<usize>,
    x: usize,
    y: usize,
}

impl Arc<'_> {
    /// Whether this arc is strictly to the left of `other` on each diagonal x + y = constant that
    /// both visit. Each step leads to the next diagonal, so the two are followed in step.
    fn stays_left_of(self, other: Self) -> bool {
        let first = (self.x + self.y).max(other.x + other.y);
        let last = self.last_diagonal().min(other.last_diagonal());
        if first > last {
            return true;
        }
        cpu::dispatch(
            #[inline(always)]
            |_| {
                let (left_x, left) = self.between(first, last);
                let (right_x, right) = other.between(first, last);
                let Some(slack) = right_x.checked_sub(left_x + 1) else { return false };
                let mut gap = Gap { slack };
                // `all` is not inlined, and so would lose the modern instructions.
                for (left, right) in left.zip(right) {
                    if gap.new_minima(left, right) != 0 {
                        return false;
                    }
                }
                true
            },
        )
    }

    fn last_diagonal(&self) -> usize {
        self.x + self.y + self.steps.len()
    }

    /// The abscissa on the diagonal `first`, and the steps from there to the diagonal `last`.
    #[inline(always)]
    fn between(&self, first: usize, last: usize) -> (usize, impl Iterator<Item = u64>) {
        let start = self.steps.start + first - (self.x + self.y);
        let before = paths::blocks(self.path, self.steps.start..start);
        let x = self.x + before.map(|block| block.count_ones() as usize).sum::<usize>();
        (x, paths::blocks(self.path, start..start + last - first))
    }
}

#[cfg(test)]
mod tests {
    use std::collections::HashSet;

    use bijecta_core::Stream;
    use bijecta_words::walks::{PlaneWalk, Step};

    use super::*;

    /// [`decode`] one letter at a time, with a set of the points visited.
    fn decode_slowly(p: i64, q: i64, k: i64, word: &Bits) -> Option<Polyomino> {
        use Step::{Down, Left, Right, Up};
        let (mut steps, mut letters) = (vec![Right], word.iter());
        let mut at = [1, q + 1 - k];
        let phases = [
            (Right, Up, 1, q + 1, Right),
            (Right, Down, 0, p + 1, Down),
            (Left, Down, 1, 0, Left),
            (Left, Up, 0, 0, Up),
        ];
        for (h, v, axis, goal, forced) in phases.into_iter().skip(usize::from(k == 0)) {
            let mut done = false;
            while !done {
                done = at[axis] == goal;
                let step = if done { forced } else { [v, h][usize::from(letters.next()?)] };
                at = [at[0] + step.vector().0, at[1] + step.vector().1];
                steps.push(step);
            }
        }
        let contour: PlaneWalk = steps.into_iter().chain(letters.map(|_| Up)).collect();
        let simple = contour.points().collect::<HashSet<_>>().len() == contour.len();
        simple.then(|| Polyomino::from_contour(&contour).unwrap())
    }

    #[test]
    fn packed_decoding_matches_the_definition() {
        let rng = &mut Stream::new(1, 0);
        for (p, q) in [(31, 33), (63, 64), (65, 2), (1, 200), (200, 1), (12, 300), (250, 260)] {
            let mut accepted = 0;
            for i in 0..1000 {
                // Arcs come close when the contour starts near a corner of the box.
                let k = [random::index(rng, q + 1), i % 2, q][i % 3];
                let word = Bits::shuffled(rng, 2 * (p + q) - k.min(1), 2 * p - k.min(1));
                let expected = decode_slowly(p as i64, q as i64, k as i64, &word);
                accepted += usize::from(expected.is_some());
                assert_eq!(decode(p, q, k, &word), expected, "{p} by {q}, k = {k}, {word}");
            }
            assert!((100..950).contains(&accepted), "{p} by {q}: {accepted} accepted");
        }
    }
}
