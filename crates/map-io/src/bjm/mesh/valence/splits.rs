//! Naming the old stem that a stem leads to. Such an edge splits the front, or, at a handle, joins
//! two fronts.

use super::chart::Chart;
use crate::bjm::entropy::{Coder, Counter, Numbers};

/// A stem is looked for within so many darts along the front, which keeps the time linear.
const REACH: usize = 128;

#[derive(Debug, Default)]
pub struct Splits {
    is_far: Counter,
    is_behind: Counter,
    /// How many stems lie between the two, ahead or behind.
    between: [Numbers; 2],
    /// How many darts are newer than a far stem.
    age: Numbers,
}

impl Splits {
    /// Codes the `end` of `stem`. A damaged code gives `stem` itself.
    pub fn code<C: Coder>(&mut self, coder: &mut C, chart: &Chart, stem: u32, end: u32) -> u32 {
        let near = if C::DECODES { None } else { locate(chart, stem, end) };
        if self.is_far.code(coder, near.is_none()) {
            let newest = chart.darts.len() as u64 - 1;
            let age = self.age.code(coder, newest - u64::from(end));
            return newest.checked_sub(age).map_or(stem, |end| end as u32);
        }
        let (between, is_behind) = near.unwrap_or_default();
        let is_behind = self.is_behind.code(coder, is_behind);
        let between = self.between[usize::from(is_behind)].code(coder, between as u64);
        stems(chart, stem, is_behind).nth(between.min(REACH as u64) as usize).unwrap_or(stem)
    }
}

/// The stems within reach of `stem`, from the nearest.
fn stems(chart: &Chart, stem: u32, is_behind: bool) -> impl Iterator<Item = u32> {
    let mut dart = stem;
    let front = (0..REACH).map(move |_| {
        dart = if is_behind { chart.before(dart) } else { chart.after(dart) };
        dart
    });
    front.filter(|&dart| chart.is_stem(dart))
}

/// The number of stems between `stem` and `end` by the shorter way, and whether that leads back.
fn locate(chart: &Chart, stem: u32, end: u32) -> Option<(usize, bool)> {
    let ahead = stems(chart, stem, false).position(|dart| dart == end);
    let behind = stems(chart, stem, true).take(ahead.unwrap_or(REACH)).position(|dart| dart == end);
    behind.map(|between| (between, true)).or(ahead.map(|between| (between, false)))
}
