//! The time and the memory of the coefficients, foreseen from the equations, and their limits.

use bijecta_core::Error;
use bijecta_recursive::Counter;
use bijecta_recursive::normal_form::Op;

use crate::equations::Equations;
use crate::product::EDGE;

/// The greatest size that a [`Sampler`](crate::Sampler) draws.
pub const MAX_SIZE: usize = 10_000_000;

const MAX_BYTES: f64 = Counter::DEFAULT_MEMORY_LIMIT as f64;
const MAX_SECONDS: f64 = 300.0;

/// The seconds that each kind of step takes on the machine of `docs/performance.md`.
const COLUMN: f64 = 500e-9;
const COEFFICIENT: f64 = 30e-9;
const PLAIN_TERM: f64 = 0.5e-9;
const SPARSE_TERM: f64 = 2e-9;
/// One coefficient's part in the squares of one side.
const TRANSFORM_LEVEL: f64 = 70e-9;

const COLUMN_BYTES: f64 = 120.0;
const COEFFICIENT_BYTES: f64 = 16.0;
const TALLY_BYTES: f64 = 24.0;

/// What the tables of a [`Sampler`](crate::Sampler) are foreseen to take.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Cost {
    /// The time to compute them, to a factor of about 2.
    pub seconds: f64,
    /// The memory at its peak.
    pub bytes: f64,
}

impl Cost {
    /// The cost of `equations`, or why it is too much.
    pub(crate) fn of(equations: &Equations, is_weighted: bool) -> Result<Self, Error> {
        let powers = if is_weighted { equations.powers() } else { vec![1] };
        let cost = Self::up_to(equations, &powers, equations.size);
        let Some(cause) = cost.excess() else { return Ok(cost) };
        let mut smaller = equations.size;
        while smaller > 0 && Self::up_to(equations, &powers, smaller).excess().is_some() {
            smaller /= 2;
        }
        Err(too_large(equations.size, cause, smaller))
    }

    fn up_to(equations: &Equations, powers: &[usize], size: usize) -> Self {
        let mut cost = Self::default();
        for &power in powers.iter().take_while(|&&power| power <= size.max(1)) {
            let len = |series: usize| (equations.last_sizes[series].min(size / power) + 1) as f64;
            cost.bytes += COLUMN_BYTES * equations.ops.len() as f64;
            if cost.excess().is_some() {
                break;
            }
            for &series in &equations.order {
                cost.seconds += COLUMN + COEFFICIENT * len(series);
                cost.bytes += COEFFICIENT_BYTES * len(series);
                let Op::Product(a, b) = equations.ops[series] else { continue };
                let shorter = len(a).min(len(b));
                if let Some(stride) = equations.stride(a) {
                    cost.seconds += SPARSE_TERM * len(series) * shorter / stride as f64;
                    continue;
                }
                cost.seconds += PLAIN_TERM * len(series) * shorter.min(2.0 * EDGE as f64);
                if shorter > EDGE as f64 {
                    let levels = libm::log2(shorter / EDGE as f64);
                    cost.seconds += TRANSFORM_LEVEL * len(series) * levels;
                    cost.bytes += if power == 1 { TALLY_BYTES * len(series) } else { 0.0 };
                }
            }
        }
        cost
    }

    fn excess(&self) -> Option<&'static str> {
        if self.bytes > MAX_BYTES {
            Some("would take more than 1 GiB")
        } else if self.seconds > MAX_SECONDS {
            Some("would take more than five minutes")
        } else {
            None
        }
    }
}

/// Watches the plain products that stand in for transforms, whose number cannot be told from the
/// equations. It grows at most fourfold when the size doubles.
pub(crate) struct Watch {
    last_size: usize,
    at_the_start: u64,
    at_half_the_size: f64,
}

impl Watch {
    /// Below this size, plain products are the rule.
    const TELLING_SIZE: usize = 1 << 14;

    pub fn new(last_size: usize, plain_terms: u64) -> Self {
        Self { last_size, at_the_start: plain_terms, at_half_the_size: 0.0 }
    }

    /// Refuses to go beyond `size` if the `plain_terms` so far foretell too many.
    pub fn check(&mut self, size: usize, plain_terms: u64) -> Result<(), Error> {
        if !size.is_power_of_two() {
            return Ok(());
        }
        let terms = (plain_terms - self.at_the_start) as f64;
        let growth = (terms / self.at_half_the_size.max(1.0)).clamp(1.0, 4.0);
        self.at_half_the_size = terms;
        let seconds = |last: usize| {
            PLAIN_TERM * terms * libm::pow(growth, libm::log2(last as f64 / size as f64))
        };
        if size < Self::TELLING_SIZE || seconds(self.last_size) <= MAX_SECONDS {
            return Ok(());
        }
        let mut smaller = self.last_size;
        while smaller > size && seconds(smaller) > MAX_SECONDS {
            smaller /= 2;
        }
        let cause = "are too uneven for fast products and would take more than five minutes";
        Err(too_large(self.last_size, cause, smaller))
    }
}

fn too_large(size: usize, cause: &str, smaller: usize) -> Error {
    Error::Parameters(format!(
        "size {size} is too large for scaled counts, which {cause}; use a size of at most {smaller}"
    ))
}
