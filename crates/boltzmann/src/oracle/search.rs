//! Finding the parameter x for a mean size, and the singularity.
//!
//! Near a singularity ρ of any kind, the mean size behaves like a power (ln ρ − ln x)^(−1/γ): γ is
//! 1 for a pole, 2 for a square root and ½ for partitions. So the *gap*, the mean divided by the
//! variance, is the linear function γ · (ln ρ − ln x), and two points give both γ and ρ. Steps
//! follow that model, inside a bracket that falls back on bisection.

use super::effort::Effort;
use super::failure::Failure;
use super::levels::MAX_VALUES;
use super::solution::Solution;
use crate::system::{ROOT, System};

const MAX_STEPS: usize = 200;

/// No step changes ln x by more than this.
const LONGEST_STEP: f64 = 2.0;

/// The relative error in the mean size at which the search stops.
const GOAL: f64 = 1e-12;

/// The relative error in the mean size that counts as a success where rounding allows no less.
pub(crate) const CLOSE: f64 = 1e-3;

/// The gap at which [`singularity`] stops. Its results have an error of this order.
const SINGULAR_GAP: f64 = 1e-10;

/// No step goes closer than this: rounding would swamp the derivatives.
const LEAST_GAP: f64 = 1e-14;

/// An excess of the mean size over the least that is below this share of it is rounding error.
const HIDDEN_EXCESS: f64 = 1e-9;

/// Below this excess the singularity is not yet felt, and a step aims at the next one at most.
const FAR_EXCESS: f64 = 1e-6;
const NEAR_EXCESS: f64 = 0.1;

/// The range of γ. No singularity has more than a square root does.
const LEAST_GAMMA: f64 = 0.01;
const SQUARE_ROOT: f64 = 2.0;

/// Two gaps give γ if they differ by this share.
const DISTINCT_GAPS: f64 = 0.01;

/// The model is off by a share of about the last gap. So a step may shrink the gap to this multiple
/// of that share, within the two limits.
const DISTRUST: f64 = 200.0;
const BOLDEST_SHRINK: f64 = 1e-4;
const MILDEST_SHRINK: f64 = 0.25;

/// This many levels show that the singularity is where a member weighs 1.
const DEEPEST: usize = 1 << 15;

/// From so many levels on, steps are short, so that it is seen in time where they lead.
const MANY_LEVELS: usize = 1 << 10;
const CAREFUL_SHRINK: f64 = 0.1;

/// A limit of ours is approached until this share of the gap is left.
const NEAR_OBSTACLE: f64 = 0.01;

/// A solution, differentiated by the size in both directions.
pub(crate) struct Point<'a> {
    pub x: f64,
    pub solution: Solution<'a>,
    pub mean: f64,
    pub variance: f64,
    /// The limit of ours, if any, that kept a search from coming closer to its aim.
    pub obstacle: Option<Failure>,
}

/// Where a search starts: a value of x, and how far its logarithm may be from the result.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Guess {
    pub x: f64,
    pub doubt: f64,
}

impl Guess {
    /// For when nothing is known: most classes converge while no atom is worth more than this.
    pub fn cold(weights: &[f64]) -> Self {
        const HEAVIEST_ATOM: f64 = 0.2;
        Self { x: HEAVIEST_ATOM / weights.iter().copied().fold(0.0, f64::max), doubt: 1.0 }
    }
}

impl<'a> Point<'a> {
    pub fn new(
        system: &'a System,
        weights: &[f64],
        x: f64,
        effort: &Effort,
    ) -> Result<Self, Failure> {
        let atoms: Vec<f64> = weights.iter().map(|weight| weight * x).collect();
        let mut solution = Solution::new(system, &atoms, effort)?;
        let root = solution.differentiate(|_| [1.0; 2])?;
        Ok(Self { x, solution, mean: root.means()[0], variance: root.covariance(), obstacle: None })
    }

    /// The mean size beyond the least, which is what tends to 0 with x; or 0 if rounding hides it.
    fn excess(&self) -> f64 {
        let excess = self.mean - self.solution.system.least[ROOT] as f64;
        if excess > HIDDEN_EXCESS * self.mean && self.variance > 0.0 { excess } else { 0.0 }
    }

    fn gap(&self) -> f64 {
        self.excess() / self.variance
    }
}

/// The point whose mean size is nearest to `mean`, as far as rounding and the limits let one go.
pub(crate) fn mean_size<'a>(
    system: &'a System,
    weights: &[f64],
    mean: f64,
    guess: Guess,
    effort: &Effort,
) -> Result<Point<'a>, Failure> {
    Search::new(system, mean, LEAST_GAP).run(weights, guess, effort)
}

/// A point just below the singularity, and the singularity.
pub(crate) fn singularity<'a>(
    system: &'a System,
    weights: &[f64],
    guess: Guess,
    effort: &Effort,
) -> Result<(Point<'a>, f64), Failure> {
    let mut search = Search::new(system, f64::INFINITY, SINGULAR_GAP);
    let point = search.run(weights, guess, effort)?;
    if point.gap() > SINGULAR_GAP {
        return Err(point.obstacle.unwrap_or(Failure::Diverges));
    }
    let singularity = point.x * libm::exp(point.gap() / search.gamma);
    Ok((point, singularity))
}

struct Search<'a> {
    system: &'a System,
    /// The excess that is wanted, and the gap that will do instead.
    target: f64,
    least_gap: f64,
    /// The result is between these values of x.
    low: f64,
    high: f64,
    /// Why there is no point at `high`, if there is none.
    failure: Option<Failure>,
    gamma: f64,
    /// The latest x that had a gap, and that gap.
    previous: Option<(f64, f64)>,
}

impl<'a> Search<'a> {
    fn new(system: &'a System, mean: f64, least_gap: f64) -> Self {
        let target = mean - system.least[ROOT] as f64;
        let (low, high, gamma) = (0.0, f64::INFINITY, SQUARE_ROOT);
        Self { system, target, least_gap, low, high, failure: None, gamma, previous: None }
    }

    fn error(&self, point: &Point) -> f64 {
        (point.excess() / self.target - 1.0).abs()
    }

    fn run(
        &mut self,
        weights: &[f64],
        guess: Guess,
        effort: &Effort,
    ) -> Result<Point<'a>, Failure> {
        let (Guess { mut x, mut doubt }, mut best) = (guess, None::<Point>);
        // The latest point at which all objects seem to have the least size.
        let mut flat = None;
        for _ in 0..MAX_STEPS {
            let mut steps = Vec::new();
            match Point::new(self.system, weights, x, effort) {
                Err(Failure::Exhausted) => return Err(Failure::Exhausted),
                Err(failure) => (self.high, self.failure) = (x, Some(failure)),
                Ok(point) => {
                    if self.learn(&point) {
                        return Ok(point);
                    }
                    if self.leads_too_deep(&point) {
                        return Err(Failure::TooDeep);
                    }
                    if point.excess() > 0.0 {
                        steps = self.steps(&point);
                        if best.as_ref().is_none_or(|best| self.error(&point) <= self.error(best)) {
                            best = Some(point);
                        }
                    } else {
                        flat = Some(point);
                    }
                }
            }
            x = self.first_inside(x, &steps).unwrap_or_else(|| self.bisect(&mut doubt));
            // Nothing better can be had if no number is left in the bracket, or a limit is close.
            if x <= self.low || x >= self.high || best.as_ref().is_some_and(|b| self.is_blocked(b))
            {
                let best = best.or(flat).ok_or(self.failure.unwrap_or(Failure::Diverges))?;
                let is_short = self.error(&best) > CLOSE;
                let obstacle = self.failure.filter(|&f| f != Failure::Diverges && is_short);
                return Ok(Point { obstacle, ..best });
            }
        }
        best.filter(|best| self.error(best) < CLOSE).ok_or(Failure::Diverges)
    }

    /// Whether the aim needs too many levels. If the singularity is where a member weighs 1, they
    /// grow as the gap shrinks, and their product stays above 1.
    fn leads_too_deep(&self, point: &Point) -> bool {
        let depth = point.solution.depth;
        if depth <= DEEPEST || self.target.is_infinite() {
            return depth > DEEPEST;
        }
        let growth = libm::pow(point.excess() / self.target, -self.gamma);
        let values = depth * self.system.equations.len();
        depth as f64 * point.gap() > 1.0 && values as f64 * growth > 2.0 * MAX_VALUES as f64
    }

    /// Whether a limit of ours lies just above the `best` point.
    fn is_blocked(&self, best: &Point) -> bool {
        let is_close = self.high / self.low - 1.0 < NEAR_OBSTACLE * best.gap().min(1.0);
        is_close && self.failure.is_some_and(|failure| failure != Failure::Diverges)
    }

    /// Narrows the bracket and improves γ. Returns whether `point` ends the search.
    fn learn(&mut self, point: &Point) -> bool {
        let is_below = point.excess() < self.target;
        if is_below {
            self.low = point.x;
        } else {
            (self.high, self.failure) = (point.x, None);
        }
        if point.excess() == 0.0 {
            return false;
        }
        if let Some((old_x, old_gap)) = self.previous
            && (old_gap / point.gap() - 1.0).abs() > DISTINCT_GAPS
        {
            let slope = (old_gap - point.gap()) / libm::log(point.x / old_x);
            self.gamma = slope.clamp(LEAST_GAMMA, SQUARE_ROOT);
        }
        self.error(point) < GOAL || (is_below && point.gap() <= self.least_gap)
    }

    /// Changes of ln x to try from `point`, the boldest first.
    fn steps(&mut self, point: &Point) -> Vec<f64> {
        let (gap, ratio) = (point.gap(), point.excess() / self.target);
        let mut steps = Vec::new();
        if ratio < 1.0 && point.excess() < FAR_EXCESS {
            // Here the excess is the power 1 / gap of x, which is high if sizes are sparse.
            steps.push(gap * libm::log(self.target.min(NEAR_EXCESS) / point.excess()));
        }
        let trusted = self.previous.map_or(1.0, |(_, old_gap)| DISTRUST * old_gap);
        let boldest =
            if point.solution.depth > MANY_LEVELS { CAREFUL_SHRINK } else { BOLDEST_SHRINK };
        let trusted = trusted.clamp(boldest, MILDEST_SHRINK);
        for gamma in [self.gamma, SQUARE_ROOT] {
            // By the model, the gap shrinks as the power −γ of the mean.
            let shrink = libm::pow(ratio, gamma).max(trusted).max(self.least_gap / gap / 2.0);
            steps.push(gap * (1.0 - shrink) / gamma);
        }
        self.previous = Some((point.x, gap));
        steps
    }

    /// Where the first of `steps` that stays within the bracket leads from `x`.
    fn first_inside(&self, x: f64, steps: &[f64]) -> Option<f64> {
        let moved = |step: &f64| x + x * libm::expm1(step.clamp(-LONGEST_STEP, LONGEST_STEP));
        steps.iter().map(moved).find(|&next| next == x || (self.low < next && next < self.high))
    }

    /// The middle of the bracket or, while it has only one end, a growing step away from that.
    fn bisect(&self, doubt: &mut f64) -> f64 {
        const GROWTH: f64 = 8.0;
        *doubt = (GROWTH * *doubt).min(LONGEST_STEP);
        match (self.low > 0.0, self.high.is_finite()) {
            (true, true) => self.low + (self.high - self.low) / 2.0,
            (true, false) => self.low * libm::exp(*doubt),
            (false, _) => self.high * libm::exp(-*doubt),
        }
    }
}
