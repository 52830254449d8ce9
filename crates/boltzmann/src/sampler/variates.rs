//! Uniform and binomial variates.

use bijecta_core::Rng;

/// From this mean on, a binomial is drawn by rejection.
const LARGE_MEAN: f64 = 10.0;

/// Below that mean, more successes than this have a probability under 10^−60.
const MOST_SUCCESSES: u64 = 100;

/// From here on, two terms of Stirling's series give a factorial to 14 digits.
const STIRLING_FROM: f64 = 200.0;

/// A uniform multiple of 2^−53 in (0, 1].
#[inline(always)]
pub(super) fn uniform<R: Rng + ?Sized>(rng: &mut R) -> f64 {
    ((rng.next_u64() >> 11) + 1) as i64 as f64 / (1_u64 << 53) as f64
}

/// The number of successes in `trials` trials with chance `p`, in constant expected time.
pub(super) fn binomial<R: Rng + ?Sized>(rng: &mut R, trials: u64, p: f64) -> u64 {
    if p > 0.5 {
        return trials - binomial(rng, trials, 1.0 - p);
    }
    let (n, odds) = (trials as f64, p / (1.0 - p));
    if n * p >= LARGE_MEAN {
        return transformed_rejection(rng, n, p);
    }
    // Inversion.
    loop {
        let (mut draw, mut mass) = (uniform(rng), libm::exp(n * libm::log1p(-p)));
        // Rounding may leave the draw above the sum of all masses; it is then made again.
        for k in 0..=trials.min(MOST_SUCCESSES) {
            if draw <= mass {
                return k;
            }
            draw -= mass;
            mass *= odds * (n - k as f64) / (k + 1) as f64;
        }
    }
}

/// Algorithm BTRS, for p ≤ ½ and n·p ≥ 10, with the names and the constants of W. Hörmann, "The
/// generation of binomial random variates", Journal of Statistical Computation and Simulation 46
/// (1993).
fn transformed_rejection<R: Rng + ?Sized>(rng: &mut R, n: f64, p: f64) -> u64 {
    let deviation = (n * p * (1.0 - p)).sqrt();
    let b = 1.15 + 2.53 * deviation;
    let a = -0.0873 + 0.0248 * b + 0.01 * p;
    loop {
        let (u, v) = (uniform(rng) - 0.5, uniform(rng));
        let margin = 0.5 - u.abs();
        let k = ((2.0 * a / margin + b) * u + n * p + 0.5).floor();
        if !(0.0..=n).contains(&k) {
            continue;
        }
        // The squeeze: most points lie in a box that is under the curve.
        if margin >= 0.07 && v <= 0.92 - 4.2 / b {
            return k as u64;
        }
        let hat = (2.83 + 5.1 / b) * deviation / (a / (margin * margin) + b);
        let mode = ((n + 1.0) * p).floor();
        let factorials = log_factorial_ratio(mode, k) + log_factorial_ratio(n - mode, n - k);
        if libm::log(v * hat) <= factorials + (k - mode) * libm::log(p / (1.0 - p)) {
            return k as u64;
        }
    }
}

/// The logarithm of the chance of `k` successes in `n` trials, for a `p` strictly between 0 and 1.
pub(super) fn log_binomial_mass(n: f64, p: f64, k: f64) -> f64 {
    let ways = log_factorial_ratio(n, n - k) - libm::lgamma(k + 1.0);
    ways + k * libm::log(p) + (n - k) * libm::log1p(-p)
}

/// ln (a! / b!), without the cancellation between two large logarithms.
pub(super) fn log_factorial_ratio(a: f64, b: f64) -> f64 {
    if a.min(b) < STIRLING_FROM {
        return libm::lgamma(a + 1.0) - libm::lgamma(b + 1.0);
    }
    let stirling = |n: f64| (1.0 / 12.0 - 1.0 / (360.0 * n * n)) / n;
    let leading = (a + 0.5) * libm::log1p((a - b) / b) + (a - b) * (libm::log(b) - 1.0);
    leading + stirling(a) - stirling(b)
}

#[cfg(test)]
mod tests {
    use bijecta_core::Law;
    use bijecta_core::testing::assert_law;

    use super::*;

    #[test]
    fn binomials_of_every_shape_follow_their_law() {
        for trials in [1, 7, 20, 50, 1000, 1_000_000_000] {
            for p in [0.0, 3e-9, 0.011, 0.3, 0.5, 0.9, 1.0] {
                // Successes this rare would need billions of samples to show.
                if p > 0.0 && p * (trials as f64) < 1e-3 {
                    continue;
                }
                let draw = |rng: &mut _| binomial(rng, trials as u64, p) as f64;
                assert_law(&Law::binomial(trials, p), 50_000, draw);
            }
        }
    }
}
