//! The encoder's choices: which twin a vertex takes, and which source a coordinate. A reader needs
//! none of this. Costs are rough numbers of bits.

use std::array::from_fn;

use super::float::{Float, width};
use super::latest::{Latest, NOWHERE};
use super::notation::Notation;
use super::residual::CLOSE_WIDTH;
use super::sources::Source;
use super::stock::{Pointer, Stocks};
use super::twins::{Link, Twins};
use crate::bjm::entropy::{scramble, zigzag};

/// What a pointer costs above the bits of its age, and a link backwards above those of its gap.
const POINTER_BITS: i32 = 3;
const BACK_BITS: i32 = 5;
/// What it costs to copy the entry after the last one.
const SUCCESSOR_BITS: i32 = 1;
/// What the best link to a nearby twin costs.
const NEARBY_BITS: i32 = 1;
/// What it costs to start a run of [`Link::Next`]. To go on with one costs 1.
const NEXT_BITS: i32 = 2;
/// The tables may forget: one hit finds a whole patch of twins. That of entries stays in a cache.
const MOST_PAIRS: usize = 1 << 22;
const MOST_ENTRIES: usize = 1 << 15;

/// How to code the coordinate `x`. The source tells which of the other fields count.
#[derive(Clone, Copy, Debug, Default)]
pub struct Choice<T> {
    pub x: T,
    pub source: Source,
    pub pointer: Pointer,
    pub residual: u64,
    pub correction: u64,
}

#[derive(Debug)]
pub struct Search<T> {
    /// For each vertex, the latest ones that have its magnitudes on two axes, or [`NOWHERE`].
    alike: Vec<[u32; 3]>,
    /// The entries of the stocks, as 3 · entry + axis, by their magnitude.
    entries: Latest,
    /// The vertex that is being coded.
    pub point: [T; 3],
    /// The link of the previous vertex.
    latest_link: Link,
}

impl<T: Float> Search<T> {
    pub fn new(vertices: usize, point: impl Fn(usize) -> [T; 3]) -> Self {
        // In a loop of their own, the processor waits for many of these look-ups at once.
        let mut pairs = Latest::new(3 * vertices, MOST_PAIRS);
        let mut alike = vec![[NOWHERE; 3]; vertices];
        for (vertex, found) in alike.iter_mut().enumerate() {
            let point = point(vertex);
            for axis in 0..3 {
                let [one, other] = [point[axis].magnitude(), point[(axis + 1) % 3].magnitude()];
                let key = scramble(one + axis as u64) ^ other;
                found[axis] = pairs.get(key);
                pairs.set(key, vertex as u32);
            }
        }
        let entries = Latest::new(3 * vertices, MOST_ENTRIES);
        Self { alike, entries, point: [T::default(); 3], latest_link: Link::None }
    }

    /// Notes that `pointer` names `x`.
    pub fn note_entry(&mut self, x: T, pointer: Pointer) {
        self.entries.set(x.magnitude(), (3 * pointer.entry + pointer.axis) as u32);
    }

    /// Whether copying `original` would give the coordinate on `axis`.
    fn is_copy(&self, axis: usize, original: T) -> bool {
        original.magnitude() == self.point[axis].magnitude()
    }

    /// The cheapest pointer for the coordinate on `axis`, and its cost.
    #[inline]
    fn pointer(&self, stocks: &Stocks<T>, axis: usize) -> Option<(Pointer, i32)> {
        let place = self.entries.get(self.point[axis].magnitude());
        if place == NOWHERE {
            return None;
        }
        let fits = |pointer| stocks.get(pointer).is_some_and(|x| self.is_copy(axis, x));
        if fits(stocks.successor(axis)) {
            return Some((stocks.successor(axis), SUCCESSOR_BITS));
        }
        let pointer = Pointer { axis: place as usize % 3, entry: place as usize / 3 };
        fits(pointer).then(|| (pointer, POINTER_BITS + width(stocks.age(pointer))))
    }

    /// The link that saves the most. `residual` gives the residual on an axis.
    #[inline]
    pub fn link(
        &mut self,
        points: &[[T; 3]],
        twins: &Twins,
        stocks: &Stocks<T>,
        neighbours: [u32; 2],
        residual: impl Fn(usize) -> u64,
    ) -> Link {
        let shares = |vertex: u32, axis: usize| self.is_copy(axis, points[vertex as usize][axis]);
        let cost_without_twin = |axis: usize| {
            if neighbours.iter().any(|&neighbour| shares(neighbour, axis)) {
                return 1;
            }
            let copied = self.pointer(stocks, axis).map_or(i32::MAX, |(_, cost)| cost);
            width(residual(axis)).clamp(1, copied)
        };
        let (mut best, mut best_saving, mut costs) = (Link::None, 0, None);
        let mut consider = |link, twin, cost: i32| {
            let shared: [bool; 3] = from_fn(|axis| shares(twin, axis));
            // One coordinate alone is as cheap from a stock, and starts no patch.
            if shared.iter().filter(|&&is_shared| is_shared).count() < 2 {
                return;
            }
            let costs: &[i32; 3] = costs.get_or_insert_with(|| from_fn(cost_without_twin));
            let saving = (0..3).filter(|&i| shared[i]).map(|i| costs[i]).sum::<i32>() - cost;
            if saving > best_saving {
                (best, best_saving) = (link, saving);
            }
        };
        if let Some(twin) = twins.next() {
            consider(Link::Next, twin, if self.latest_link == Link::Next { 1 } else { NEXT_BITS });
        }
        for (rank, twin) in (0..).zip(twins.nearby()) {
            consider(Link::Nearby(rank), twin, NEARBY_BITS + width(rank));
        }
        let vertex = points.len() as u32;
        for twin in self.alike[points.len()].into_iter().filter(|&twin| twin < vertex) {
            let gap = u64::from(vertex - 1 - twin);
            consider(Link::Back(gap), twin, BACK_BITS + width(gap));
        }
        self.latest_link = best;
        best
    }

    /// How to code the coordinate on `axis`, given those of the twin and the neighbours.
    #[inline]
    pub fn choose(
        &self,
        axis: usize,
        twin: Option<T>,
        [first, second]: [T; 2],
        stocks: &Stocks<T>,
        notation: &Notation,
        predicted_index: i64,
    ) -> Choice<T> {
        let x = self.point[axis];
        let by = |source| Choice { x, source, ..Choice::default() };
        if twin.is_some_and(|twin| self.is_copy(axis, twin)) {
            return by(Source::Twin);
        }
        if self.is_copy(axis, first) {
            return by(Source::First);
        }
        if self.is_copy(axis, second) {
            return by(Source::Second);
        }
        let index = notation.index(x.real()).0;
        let residual = zigzag(index.wrapping_sub(predicted_index));
        let correction = notation.correction(index, x);
        if let Some((pointer, cost)) = self.pointer(stocks, axis)
            && cost < width(residual) + width(correction)
        {
            return Choice { pointer, ..by(Source::Stock) };
        }
        let source = if width(residual) <= CLOSE_WIDTH { Source::Close } else { Source::Residual };
        Choice { residual, correction, ..by(source) }
    }
}
