//! The sizes of the members of a powerset, by taking or leaving each possible member.
//!
//! If each object of size d is taken with the odds x^d, all the powersets of one size are equally
//! likely, whatever x is. So attempts are made until the size is right. To spare a visit to every
//! object, points fall on each at the rate log(1 + x^d), and those that are hit are taken.

use bijecta_core::Rng;

use crate::column::Column;
use crate::pick::uniform;

pub(crate) struct Independent<'a> {
    member: &'a Column,
    size: usize,
    /// Entry d is the mean number of points on the objects of size at most d.
    rates: Vec<f64>,
    /// The logarithm of the probability that an attempt has the right size.
    log_success: f64,
}

impl<'a> Independent<'a> {
    /// For the `powersets` of `size`, of which there must be some.
    pub fn new(member: &'a Column, powersets: &Column, size: usize) -> Self {
        // With x^n times the count level about n = size, that size is among the likeliest.
        let log_count = powersets.get(size).ln();
        let earlier = (0..size - size.isqrt()).rfind(|&n| !powersets.get(n).is_zero());
        let slope = |n: usize| (log_count - powersets.get(n).ln()) / (size - n) as f64;
        let log_x = -earlier.map_or(0.0, slope).max(0.0);

        let (mut rates, mut total) = (Vec::with_capacity(size + 1), 0.0);
        for d in 0..=size {
            let objects = member.get(d);
            if !objects.is_zero() {
                // The count can overflow a double, and x^d underflow, where their product does not.
                let odds = libm::exp(d as f64 * log_x);
                let shortfall = if odds > f64::EPSILON { libm::log1p(odds) / odds } else { 1.0 };
                total += libm::exp(objects.ln() + d as f64 * log_x) * shortfall;
            }
            rates.push(total);
        }
        Self { member, size, rates, log_success: log_count + size as f64 * log_x - total }
    }

    /// The mean number of points in all the attempts at one powerset.
    pub fn draws(&self) -> f64 {
        (1.0 + self.rates[self.size]) * libm::exp(-self.log_success)
    }

    /// The sizes of the members of a uniform powerset, in increasing order.
    pub fn sizes(&self, rng: &mut dyn Rng) -> Vec<usize> {
        let mut sizes = Vec::new();
        while self.attempt(rng, &mut sizes) != self.size {}
        sizes
    }

    /// Fills `sizes`, and gives their sum. It stops early once that is too large.
    fn attempt(&self, rng: &mut dyn Rng, sizes: &mut Vec<usize>) -> usize {
        sizes.clear();
        let (mut point, mut sum) = (0.0, 0);
        // The size that the last point fell on, and the objects of that size that have been hit.
        let (mut size, mut taken) = (0, 0.0);
        while sum <= self.size {
            point -= libm::log(1.0 - uniform(rng));
            if point >= self.rates[self.size] {
                break;
            }
            while point >= self.rates[size] {
                (size, taken) = (size + 1, 0.0);
            }
            let objects = || libm::round(self.member.get(size).in_units(0));
            if taken > 0.0 && uniform(rng) * objects() < taken {
                continue;
            }
            taken += 1.0;
            sum += size;
            sizes.push(size);
        }
        sum
    }
}
