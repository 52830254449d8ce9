//! Giving roles to the vertices, with prescribed numbers of heads and pairs.
//!
//! Each vertex draws a role with the weight orders · y^head · u^pairs, until the totals are right.
//! The result has the same law for all y and u, so floating point serves only to find values that
//! make the totals likely. For N vertices that takes of the order of N rounds.

use bijecta_core::{BigUint, Rng, random};

use super::roles::{Class, Role};

/// ln y and ln u stay within this bound, so that y and u are quotients of 64-bit integers.
const MAX_LOG: f64 = 25.0;

/// The least of the two integers of such a quotient.
const PRECISION: f64 = 65536.0;

/// The rounded weights of an [`Urn`] add up to about so many bits. They leave enough of 64 that
/// `below` seldom has to draw again.
const URN_BITS: u64 = 56;

/// A role for each vertex, with a chance in proportion to the product of their orders, among the
/// choices with these totals. There must be such a choice.
pub fn deal_roles<'a, R: Rng + ?Sized>(
    rng: &mut R,
    classes: &'a [Class],
    heads: usize,
    pairs: usize,
) -> Vec<&'a Role> {
    let tilt = best_tilt(classes, [heads as f64, pairs as f64]);
    let urns: Vec<Urn<'_>> = classes.iter().map(|class| Urn::new(class, tilt)).collect();
    let mut drawn = Vec::new();
    loop {
        drawn.clear();
        let mut totals = (0, 0);
        for urn in &urns {
            for _ in 0..urn.class.copies {
                let index = urn.draw(rng);
                let role = &urn.class.roles[index];
                totals = (totals.0 + usize::from(role.is_head), totals.1 + role.pairs);
                drawn.push((urn, index));
            }
        }
        if totals == (heads, pairs) && drawn.iter().all(|&(urn, index)| urn.confirms(rng, index)) {
            return drawn.iter().map(|&(urn, index)| &urn.class.roles[index]).collect();
        }
    }
}

/// The roles of a class, with their weights rounded up to fit in 64 bits.
struct Urn<'a> {
    class: &'a Class,
    /// Each exact weight, and what it was rounded up to.
    weights: Vec<(BigUint, BigUint)>,
    /// The running totals of the rounded weights, without their final zeros.
    totals: Vec<u64>,
}

impl<'a> Urn<'a> {
    fn new(class: &'a Class, logs: [f64; 2]) -> Self {
        let integer = |log: f64| BigUint::from((PRECISION * libm::exp(log.max(0.0))) as u64);
        // Each is a denominator and a numerator. All weights are scaled to the same denominator.
        let [y, u] = logs.map(|log| [integer(-log), integer(log)]);
        let most_pairs = class.roles.last().map_or(0, |role| role.pairs);
        let weight = |role: &Role| {
            let pairs = u[1].pow(role.pairs as u32) * u[0].pow((most_pairs - role.pairs) as u32);
            &role.orders * &y[usize::from(role.is_head)] * pairs
        };
        let exact: Vec<BigUint> = class.roles.iter().map(weight).collect();
        let shift = exact.iter().sum::<BigUint>().bits().saturating_sub(URN_BITS);
        let (mut weights, mut totals, mut total) = (Vec::new(), Vec::new(), 0);
        for weight in exact {
            let rounded = leading(&(&weight - 1_u32), shift) + 1;
            total += rounded;
            totals.push(total);
            weights.push((weight, BigUint::from(rounded) << shift));
        }
        Self { class, weights, totals }
    }

    #[inline]
    fn draw<R: Rng + ?Sized>(&self, rng: &mut R) -> usize {
        let rank = random::below(rng, self.totals[self.totals.len() - 1]);
        self.totals.partition_point(|&total| total <= rank)
    }

    /// Makes up for the rounding: true with the chance exact weight / rounded weight.
    fn confirms<R: Rng + ?Sized>(&self, rng: &mut R, index: usize) -> bool {
        let (exact, rounded) = &self.weights[index];
        random::below_big(rng, rounded) < *exact
    }
}

/// `number` without its last `shift` bits, which must leave at most 64.
fn leading(number: &BigUint, shift: u64) -> u64 {
    (number >> shift).iter_u64_digits().next().unwrap_or(0)
}

/// How one choice of ln y and ln u does.
#[derive(Default)]
struct Fit {
    /// Minus the logarithm of the chance of the totals, up to a constant. It is convex.
    cost: f64,
    /// Its gradient: how far the means exceed the totals.
    excess: [f64; 2],
    /// Its second derivatives.
    covariance: [[f64; 2]; 2],
}

impl Fit {
    fn new(classes: &[Class], totals: [f64; 2], logs: [f64; 2]) -> Self {
        let dot = |vector: [f64; 2]| vector[0] * logs[0] + vector[1] * logs[1];
        let marks = |role: &Role| [f64::from(u8::from(role.is_head)), role.pairs as f64];
        let log_weight = |role: &Role| {
            let shift = role.orders.bits().saturating_sub(64);
            let log = libm::log(leading(&role.orders, shift) as f64);
            log + shift as f64 * std::f64::consts::LN_2 + dot(marks(role))
        };
        let mut fit = Self { cost: -dot(totals), excess: totals.map(|t| -t), ..Self::default() };
        for class in classes {
            let log_weights: Vec<f64> = class.roles.iter().map(log_weight).collect();
            let greatest = log_weights.iter().copied().fold(f64::MIN, f64::max);
            let weights: Vec<f64> = log_weights.iter().map(|w| libm::exp(w - greatest)).collect();
            let (sum, copies) = (weights.iter().sum::<f64>(), class.copies as f64);
            let mean = |of: &dyn Fn([f64; 2]) -> f64| {
                class.roles.iter().zip(&weights).map(|(r, w)| of(marks(r)) * w).sum::<f64>() / sum
            };
            fit.cost += copies * (greatest + libm::log(sum));
            let means = [mean(&|marks| marks[0]), mean(&|marks| marks[1])];
            for i in 0..2 {
                fit.excess[i] += copies * means[i];
                for j in 0..2 {
                    let product = |marks: [f64; 2]| (marks[i] - means[i]) * (marks[j] - means[j]);
                    fit.covariance[i][j] += copies * mean(&product);
                }
            }
        }
        fit
    }
}

/// The ln y and ln u that make the `totals` likeliest, by Newton's method.
fn best_tilt(classes: &[Class], totals: [f64; 2]) -> [f64; 2] {
    /// Added to each variance, which is 0 where a total cannot vary.
    const RIDGE: f64 = 0.01;
    /// The search ends when a step would lower the cost by about half of this.
    const NEGLIGIBLE: f64 = 0.05;
    const LONGEST_STEP: f64 = 2.0;
    const MAX_STEPS: usize = 500;

    let (mut logs, mut damping) = ([0.0; 2], 1.0);
    let mut fit = Fit::new(classes, totals, logs);
    for _ in 0..MAX_STEPS {
        let ([[a, b], [_, d]], [g, h]) = (fit.covariance, fit.excess);
        let (a, d) = (a + RIDGE, d + RIDGE);
        let step = [d * g - b * h, a * h - b * g].map(|x| x / (a * d - b * b));
        if step[0] * g + step[1] * h < NEGLIGIBLE {
            break;
        }
        let scale = damping * (LONGEST_STEP / step[0].abs().max(step[1].abs())).min(1.0);
        let tried = [0, 1].map(|i| (logs[i] - scale * step[i]).clamp(-MAX_LOG, MAX_LOG));
        let tried_fit = Fit::new(classes, totals, tried);
        if tried_fit.cost < fit.cost {
            (logs, fit, damping) = (tried, tried_fit, 1.0);
        } else {
            damping /= 2.0;
        }
    }
    logs
}
