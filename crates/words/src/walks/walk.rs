//! Walks on the square lattice: the words on `u`, `d`, `l` and `r`.

use std::fmt;
use std::str::FromStr;

use bijecta_core::{Bits, Invalid, Statistic, scratch, serde_as_text, text};

use super::pairs;
use crate::line::sums;
use crate::{LineWalk, MotzkinStep, MotzkinWalk};

/// One letter of a [`PlaneWalk`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Step {
    /// `u`, which adds 1 to y.
    Up,
    /// `d`, which subtracts 1 from y.
    Down,
    /// `l`, which subtracts 1 from x.
    Left,
    /// `r`, which adds 1 to x.
    Right,
}

impl Step {
    pub(super) const ALL: [Self; 4] = [Self::Up, Self::Down, Self::Left, Self::Right];

    /// The changes in x and in y.
    #[inline]
    pub fn vector(self) -> (i64, i64) {
        let is = |step| i64::from(self == step);
        (is(Self::Right) - is(Self::Left), is(Self::Up) - is(Self::Down))
    }

    /// The point that this step reaches from (x, y).
    #[inline]
    pub(super) fn after(self, (x, y): (i64, i64)) -> (i64, i64) {
        let (dx, dy) = self.vector();
        (x + dx, y + dy)
    }

    pub(super) fn undoes(self, other: Self) -> bool {
        self.after(other.vector()) == (0, 0)
    }
}

/// Where some steps lead from (0, 0), and their ∫ y dx.
#[derive(Clone, Copy)]
#[repr(align(4))]
struct Stretch {
    dx: i8,
    dy: i8,
    area: i8,
}

/// Entry 16s + d is for the four steps along which y + x has the letters s, and y − x the letters d.
static FOUR_STEPS: [Stretch; 256] = {
    let mut table = [Stretch { dx: 0, dy: 0, area: 0 }; 256];
    let mut bit = 0;
    while bit < 4 * 256 {
        let (entry, step) = (bit / 4, bit % 4);
        let (sum, difference) = ((entry >> (4 + step) & 1) as i8, (entry >> step & 1) as i8);
        let stretch = &mut table[entry];
        stretch.area += stretch.dy * (sum - difference);
        stretch.dx += sum - difference;
        stretch.dy += sum + difference - 1;
        bit += 1;
    }
    table
};

/// Any word of [`Step`]s, read as a walk from (0, 0), in two bits per step.
///
/// It prints with `u`, `d`, `l` and `r`. It parses from those, or from `n`, `s`, `w` and `e`, in
/// either case.
///
/// ```
/// let walk: bijecta_words::walks::PlaneWalk = "urrdd".parse()?;
/// assert_eq!(walk.points().nth(2), Some((1, 1)));
/// assert_eq!((walk.end(), walk.depth(), walk.area()), ((2, -1), 1, 2));
/// # Ok::<(), bijecta_words::Invalid>(())
/// ```
#[derive(Clone, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct PlaneWalk {
    /// The walk of y + x.
    pub(super) sum: LineWalk,
    /// The walk of y − x, which is as long.
    pub(super) difference: LineWalk,
}

impl PlaneWalk {
    /// The walk along which y + x and y − x follow two given walks: the inverse of
    /// [`diagonals`](Self::diagonals).
    ///
    /// # Errors
    ///
    /// If their lengths differ.
    pub fn from_diagonals([sum, difference]: [LineWalk; 2]) -> Result<Self, Invalid> {
        Invalid::check_equal("length of the second word", difference.len(), sum.len())?;
        Ok(Self { sum, difference })
    }

    pub(super) fn from_bits([sum, difference]: [Bits; 2]) -> Self {
        Self { sum: sum.into(), difference: difference.into() }
    }

    /// The letters of y + x and of y − x, which the caller must leave equally long.
    pub(super) fn bits_mut(&mut self) -> [&mut Bits; 2] {
        [&mut self.sum.0, &mut self.difference.0]
    }

    /// The walks of y + x and of y − x. Their letters are (`u`, `u`) for `u`, (`d`, `d`) for `d`,
    /// (`u`, `d`) for `r` and (`d`, `u`) for `l`.
    pub fn diagonals(&self) -> [&LineWalk; 2] {
        [&self.sum, &self.difference]
    }

    /// The number of steps.
    pub fn len(&self) -> usize {
        self.sum.len()
    }

    /// Whether there is no step.
    pub fn is_empty(&self) -> bool {
        self.sum.is_empty()
    }

    /// The steps in order.
    #[inline]
    pub fn steps(&self) -> impl ExactSizeIterator<Item = Step> + Clone {
        const STEPS: [[Step; 2]; 2] = [[Step::Down, Step::Left], [Step::Right, Step::Up]];
        let letters = self.sum.bits().iter().zip(self.difference.bits().iter());
        letters.map(|(sum, difference)| STEPS[usize::from(sum)][usize::from(difference)])
    }

    /// The point (x, y) at the start, which is (0, 0), and after each step.
    #[inline]
    pub fn points(&self) -> impl Iterator<Item = (i64, i64)> + Clone {
        std::iter::once((0, 0)).chain(self.steps().scan((0, 0), |point, step| {
            *point = step.after(*point);
            Some(*point)
        }))
    }

    /// The final point.
    pub fn end(&self) -> (i64, i64) {
        let (sum, difference) = (self.sum.end(), self.difference.end());
        ((sum - difference) / 2, (sum + difference) / 2)
    }

    /// How far the walk goes below the axis y = 0.
    pub fn depth(&self) -> u64 {
        self.with_ordinates(LineWalk::min_height).unsigned_abs() / 2
    }

    /// The signed area between the walk and the axis y = 0, which is ∫ y dx. For a loop it is the
    /// area enclosed, counted as positive clockwise.
    pub fn area(&self) -> i128 {
        let (mut area, mut y, mut left) = (0, 0, self.len());
        for [mut sum, mut difference] in self.blocks() {
            // The zeros past the end are steps down, which add no area.
            let mut of_block = 0;
            for _ in 0..left.min(64).div_ceil(4) {
                let four = FOUR_STEPS[(16 * (sum & 15) + (difference & 15)) as usize];
                of_block += y * i64::from(four.dx) + i64::from(four.area);
                y += i64::from(four.dy);
                (sum, difference) = (sum >> 4, difference >> 4);
            }
            area += i128::from(of_block);
            left = left.saturating_sub(64);
        }
        area
    }

    /// The greatest y reached.
    fn height(&self) -> i64 {
        // As in `with_ordinates`, but a horizontal step is `du`, so it adds no high point.
        let doubled = pairs::zip(self.blocks().map(|[a, b]| [a & b, a | b]), self.len());
        LineWalk::from(doubled).max_height() / 2
    }

    /// The number of steps that differ from the one before.
    fn turns(&self) -> usize {
        let changes = |word: &Bits, at| word.block_at(at) ^ word.block_at(at + 1);
        let (sum, difference) = (self.sum.bits(), self.difference.bits());
        sums::count_pairs(self.len(), |at| changes(sum, at) | changes(difference, at))
    }

    /// The same path followed backwards, and moved to start at (0, 0).
    #[must_use]
    pub fn reversed(&self) -> Self {
        Self { sum: self.sum.reversed(), difference: self.difference.reversed() }
    }

    /// The letters of y + x and of y − x, 64 steps at a time.
    pub(super) fn blocks(&self) -> impl ExactSizeIterator<Item = [u64; 2]> {
        let blocks = self.sum.bits().blocks().iter().zip(self.difference.bits().blocks());
        blocks.map(|(&sum, &difference)| [sum, difference])
    }

    /// The number of steps after which the least y is first reached.
    pub(super) fn first_minimum(&self) -> usize {
        self.with_ordinates(LineWalk::first_minimum) / 2
    }

    /// Measures the walk of 2y, in two letters per step. A horizontal step is `ud`, so it adds no
    /// low point.
    fn with_ordinates<T>(&self, measure: impl FnOnce(&LineWalk) -> T) -> T {
        scratch::with(self.len(), |ordinates: &mut LineWalk| {
            let blocks = self.blocks().map(|[a, b]| [a | b, a & b]);
            pairs::zip_into(blocks, self.len(), &mut ordinates.0);
            measure(ordinates)
        })
    }

    /// The statistics that every family of plane walks has, none with a law.
    pub(super) fn statistics() -> [Statistic<Self>; 7] {
        [
            Statistic::new("horizontal-steps", |walk: &Self| {
                walk.blocks().map(|[a, b]| f64::from((a ^ b).count_ones())).sum()
            }),
            Statistic::new("turns", |walk: &Self| walk.turns() as f64),
            Statistic::new("area", |walk: &Self| walk.area() as f64),
            Statistic::new("height", |walk: &Self| walk.height() as f64),
            Statistic::new("depth", |walk: &Self| walk.depth() as f64),
            Statistic::new("end-x", |walk: &Self| walk.end().0 as f64),
            Statistic::new("end-y", |walk: &Self| walk.end().1 as f64),
        ]
    }
}

impl FromIterator<Step> for PlaneWalk {
    fn from_iter<I: IntoIterator<Item = Step>>(steps: I) -> Self {
        let (mut sum, mut difference) = (Bits::new(), Bits::new());
        for step in steps {
            sum.push(matches!(step, Step::Up | Step::Right));
            difference.push(matches!(step, Step::Up | Step::Left));
        }
        Self::from_bits([sum, difference])
    }
}

/// Reads `l` and `r` as the flat steps `x` and `y`, so that an excursion is a bicoloured Motzkin
/// word.
impl From<&PlaneWalk> for MotzkinWalk {
    fn from(walk: &PlaneWalk) -> Self {
        let step = |step| match step {
            Step::Up => MotzkinStep::Up,
            Step::Down => MotzkinStep::Down,
            Step::Left => MotzkinStep::Flat(0),
            Step::Right => MotzkinStep::Flat(1),
        };
        walk.steps().map(step).collect()
    }
}

/// Reads the flat steps `x` and `y` as `l` and `r`, and refuses any other colour.
impl TryFrom<&MotzkinWalk> for PlaneWalk {
    type Error = Invalid;

    fn try_from(walk: &MotzkinWalk) -> Result<Self, Invalid> {
        let step = |step| match step {
            MotzkinStep::Up => Ok(Step::Up),
            MotzkinStep::Down => Ok(Step::Down),
            MotzkinStep::Flat(0) => Ok(Step::Left),
            MotzkinStep::Flat(1) => Ok(Step::Right),
            MotzkinStep::Flat(_) => Err(Invalid::new(format!("{step} is a third flat letter"))),
        };
        walk.steps().map(step).collect()
    }
}

impl fmt::Display for PlaneWalk {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        text::spell(f, self.len(), self.blocks(), *b"drlu")
    }
}

impl fmt::Debug for PlaneWalk {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "PlaneWalk({self})")
    }
}

impl FromStr for PlaneWalk {
    type Err = Invalid;

    fn from_str(text: &str) -> Result<Self, Invalid> {
        let letters = text.chars().filter(|&c| c != ',' && !c.is_whitespace());
        let step = |(i, letter): (usize, char)| match letter.to_ascii_lowercase() {
            'u' | 'n' => Ok(Step::Up),
            'd' | 's' => Ok(Step::Down),
            'l' | 'w' => Ok(Step::Left),
            'r' | 'e' => Ok(Step::Right),
            _ => Err(Invalid::new(format!(
                "letter {} is {letter:?}; write the steps as u, d, l and r, or n, s, w and e",
                i + 1
            ))),
        };
        letters.enumerate().map(step).collect()
    }
}

serde_as_text!(PlaneWalk);
