//! Finite sets of strings built from one another, and an exactly uniform draw without big numbers.
//!
//! A *piece* is the empty string, a class of characters, or a disjoint union of products L · R of
//! two earlier pieces. It has a *bound* b on its number of strings: a floating-point number that is
//! rounded up, so that b ≥ Σ b(L) · b(R).
//!
//! A draw takes each product with probability exactly b(L) · b(R) / b, and goes on in L and in R.
//! What probability is left over, from the rounding, starts the whole draw again. In one attempt
//! the bounds cancel, and every string has probability 1 / b(root). So the result is exactly
//! uniform, and rounding costs only a rare restart.

use std::ops::Range;

use bijecta_core::text::CharSet;
use bijecta_core::{BigUint, Rng, random};

/// A position in [`Pieces::pieces`]. The empty string comes first, and then the classes.
pub(crate) type Id = u32;

pub(crate) const EMPTY: Id = 0;

/// The bits of the largest product of a union. A union of 2^17 products still fits in 64 bits.
pub(crate) const PRECISION: u64 = 46;

/// Its bound is `units` · 2^`exponent`.
#[derive(Clone, Debug)]
struct Piece {
    units: u64,
    exponent: u64,
    products: Range<u32>,
}

#[derive(Clone, Copy, Debug)]
struct Product {
    factors: [Id; 2],
    /// The units of this product and of those before it in its union, each rounded up.
    units_so_far: u64,
}

#[derive(Clone, Debug)]
pub(crate) struct Pieces {
    pieces: Vec<Piece>,
    products: Vec<Product>,
    precision: u64,
}

/// The piece of the class number `set`.
pub(crate) fn class(set: usize) -> Id {
    set as Id + 1
}

impl Pieces {
    /// The empty string and the classes.
    pub fn new(sets: &[CharSet], precision: u64) -> Self {
        let counts = [1].into_iter().chain(sets.iter().map(|set| set.len() as u64));
        let pieces = counts.map(|units| Piece { units, exponent: 0, products: 0..0 }).collect();
        Self { pieces, products: Vec::new(), precision }
    }

    /// The number of products in all unions.
    pub fn len(&self) -> usize {
        self.products.len()
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&self.pieces[..]) + size_of_val(&self.products[..])
    }

    fn products_of(&self, piece: &Piece) -> &[Product] {
        &self.products[piece.products.start as usize..piece.products.end as usize]
    }

    /// b(L) · b(R) exactly, as an integer and the power of 2 that multiplies it.
    fn weight(&self, factors: [Id; 2]) -> (u128, u64) {
        let [left, right] = factors.map(|id| &self.pieces[id as usize]);
        (u128::from(left.units) * u128::from(right.units), left.exponent + right.exponent)
    }

    /// The union of `products`, which have no string in common, unless there are none.
    pub fn union(&mut self, products: &[[Id; 2]]) -> Option<Id> {
        if let [[EMPTY, only] | [only, EMPTY]] = products {
            return Some(*only);
        }
        let bits = |(integer, power): (u128, u64)| u64::from(integer.ilog2()) + 1 + power;
        let most_bits = products.iter().map(|&factors| bits(self.weight(factors))).max()?;
        let (exponent, first) = (most_bits.saturating_sub(self.precision), self.len() as u32);
        let mut units = 0;
        for &factors in products {
            let (integer, power) = self.weight(factors);
            // The weight in units of 2^exponent, rounded up.
            units += match exponent.checked_sub(power) {
                None => integer << (power - exponent),
                Some(128..) => 1,
                Some(dropped) => ((integer - 1) >> dropped) + 1,
            } as u64;
            self.products.push(Product { factors, units_so_far: units });
        }
        self.pieces.push(Piece { units, exponent, products: first..self.len() as u32 });
        Some(self.pieces.len() as Id - 1)
    }

    /// Appends a string of `root` to `text`, where the classes are `sets`. Gives up, and says so,
    /// if it lands in what rounding has added.
    pub fn attempt<R: Rng + ?Sized>(
        &self,
        root: Id,
        sets: &[CharSet],
        rng: &mut R,
        text: &mut String,
    ) -> bool {
        let mut pending = vec![root];
        while let Some(mut id) = pending.pop() {
            while id as usize > sets.len() {
                let Some([left, right]) = self.choose(id, rng) else { return false };
                pending.push(right);
                id = left;
            }
            if id != EMPTY {
                let set = &sets[id as usize - 1];
                let index = if set.len() == 1 { 0 } else { random::index(rng, set.len()) };
                text.push(set.get(index).expect("the index is below the length"));
            }
        }
        true
    }

    /// One product of a union, with probability b(L) · b(R) / b.
    #[inline]
    fn choose<R: Rng + ?Sized>(&self, id: Id, rng: &mut R) -> Option<[Id; 2]> {
        let piece = &self.pieces[id as usize];
        let (products, unit) = (self.products_of(piece), random::below(rng, piece.units));
        let product = products[products.partition_point(|product| product.units_so_far <= unit)];
        let is_last_unit = unit + 1 == product.units_so_far;
        if is_last_unit && !self.fills_last_unit(product.factors, piece.exponent, rng) {
            return None;
        }
        Some(product.factors)
    }

    /// True with the share of its last unit, of 2^`exponent`, that a product fills.
    #[cold]
    fn fills_last_unit<R: Rng + ?Sized>(
        &self,
        factors: [Id; 2],
        exponent: u64,
        rng: &mut R,
    ) -> bool {
        const WIDEST: u64 = 127;

        let (integer, power) = self.weight(factors);
        let dropped = exponent.saturating_sub(power);
        let denominator = 1 << dropped.min(WIDEST);
        let filled = (integer - 1) % denominator + 1;
        // Each further bit that was dropped halves the share.
        (WIDEST..dropped).all(|_| random::coin(rng)) && random::chance(rng, filled, denominator)
    }

    /// How many of the products that `root` is made of have each piece as a factor.
    fn uses(&self, root: Id) -> Vec<u32> {
        let mut uses = vec![0; root as usize + 1];
        uses[root as usize] = 1;
        for id in (0..uses.len()).rev() {
            if uses[id] > 0 {
                for factor in self.products_of(&self.pieces[id]).iter().flat_map(|p| p.factors) {
                    uses[factor as usize] += 1;
                }
            }
        }
        uses
    }

    /// The exact number of strings of `root`.
    pub fn count(&self, root: Id) -> BigUint {
        let mut uses = self.uses(root);
        let mut counts = vec![BigUint::ZERO; uses.len()];
        for (id, piece) in self.pieces[..counts.len()].iter().enumerate() {
            if uses[id] == 0 {
                continue;
            }
            if piece.products.is_empty() {
                counts[id] = piece.units.into();
            }
            for product in self.products_of(piece) {
                let [left, right] = product.factors.map(|factor| factor as usize);
                let term = &counts[left] * &counts[right];
                counts[id] += term;
                // A count is freed after its last use.
                for factor in [left, right] {
                    uses[factor] -= 1;
                    if uses[factor] == 0 {
                        counts[factor] = BigUint::ZERO;
                    }
                }
            }
        }
        counts.swap_remove(root as usize)
    }

    /// About how many multiplications of 64-bit words [`count`](Self::count) takes.
    pub fn counting_steps(&self, root: Id) -> u64 {
        /// Beyond so many words, fast multiplication takes about n^1.5 steps.
        const LONG: u64 = 64;

        let words = |id: Id| 1 + self.pieces[id as usize].exponent / 64;
        let mut steps = 0_u64;
        for (piece, _) in self.pieces.iter().zip(self.uses(root)).filter(|(_, uses)| *uses > 0) {
            for product in self.products_of(piece) {
                let [a, b] = product.factors.map(words);
                let (short, long) = (a.min(b), a.max(b));
                steps = steps.saturating_add(long * short.min((LONG * short).isqrt()));
            }
        }
        steps
    }
}
