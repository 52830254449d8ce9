//! How many levels a solution needs.
//!
//! Leaving out a member's value v at a deep level changes a collection without a lower bound by a
//! share of about v. A lower bound may keep only a tiny share s of the collection, as
//! `Cyc(A, >= 1000)` does, and the change is then v / s. So the levels go on until v is negligible
//! beside the product of the shares of all the collections around it.

use bijecta_spec::Collection;

use super::cut::Cut;
use super::effort::Effort;
use super::failure::Failure;
use super::solution::Solution;
use crate::system::{Bounded, System};

/// The logarithm of a relative change that is left out.
const NEGLIGIBLE: f64 = -50.0;

/// The logarithm of the share that is assumed before any is known.
const ASSUMED_SHARE: f64 = -8.0;

/// The most values held for all levels together, at 40 bytes each.
pub(super) const MAX_VALUES: usize = 1 << 22;

const LEAST_DEPTH: usize = 16;

/// A member that is not negligible at this level has an object of value 1 or more.
const LAST_LEVEL: usize = 1 << 30;

/// From this depth on, it is worth asking whether the members ever become negligible.
const DOUBTFUL_DEPTH: usize = 64;

/// Two depths whose values differ by less than this give the same.
const SETTLED: f64 = 1e-14;

enum Depth {
    Enough(usize),
    /// A collection that reads few levels holds itself, and has a member that fades slowly or never.
    AtLeast(usize),
}

impl<'a> Solution<'a> {
    /// Solves `system` with the given value for each atom.
    pub fn new(system: &'a System, atoms: &[f64], effort: &Effort) -> Result<Self, Failure> {
        Self::solve(system, atoms, None, effort).map_err(|failure| {
            // The deep levels of a heavy member blow up although the powerset is finite.
            let mut powersets = system.powersets();
            let is_heavy = atoms.iter().any(|&atom| atom > 1.0)
                && powersets.any(|(class, ..)| system.component(class).reach > 1);
            if is_heavy && failure != Failure::Exhausted { Failure::HeavyMember } else { failure }
        })
    }

    /// The same for the classes `tops` alone, so that no other can make it fail at level 1.
    pub fn of(system: &'a System, atoms: &[f64], tops: &[usize]) -> Result<Self, Failure> {
        Self::solve(system, atoms, Some(&Cut::above(system, tops)), &Effort::default())
    }

    /// The same with a `cut`.
    pub fn with_cut(system: &'a System, atoms: &[f64], cut: &Cut) -> Result<Self, Failure> {
        Self::solve(system, atoms, Some(cut), &Effort::default())
    }

    fn solve(
        system: &'a System,
        atoms: &[f64],
        cut: Option<&Cut>,
        effort: &Effort,
    ) -> Result<Self, Failure> {
        let is_deep = |(class, _, bounded): (usize, usize, Bounded)| {
            bounded.is_polya && cut.is_none_or(|cut| cut.is_needed[class])
        };
        if !system.collections().any(is_deep) {
            return Self::with_depth(system, atoms, cut, 1, effort);
        }
        let solve = |depth| match depth {
            Depth::Enough(depth) => Self::with_depth(system, atoms, cut, depth, effort),
            Depth::AtLeast(depth) => {
                Self::with_depth(system, atoms, cut, depth, effort)?.settled(effort)
            }
        };
        let assumed = vec![ASSUMED_SHARE; system.components.len()];
        let solution = solve(depth(system, atoms, &assumed)?)?;
        // More levels can only raise the shares, so one more solution is enough.
        let shares = solution.log_shares();
        if shares.iter().all(|&share| share >= ASSUMED_SHARE) {
            return Ok(solution);
        }
        match depth(system, atoms, &shares)? {
            Depth::Enough(depth) | Depth::AtLeast(depth) if depth <= solution.depth => Ok(solution),
            depth => solve(depth),
        }
    }

    /// The values without the levels beyond `depth`.
    pub fn with_depth(
        system: &'a System,
        atoms: &[f64],
        cut: Option<&Cut>,
        depth: usize,
        effort: &Effort,
    ) -> Result<Self, Failure> {
        if depth > 1 && depth.saturating_mul(system.equations.len()) > MAX_VALUES {
            return Err(Failure::TooDeep);
        }
        effort.spend(system, depth)?;
        let mut solution = Self::zeros(system, atoms, cut.cloned(), depth);
        for level in (1..=depth).rev() {
            solution.solve_level(level, level)?;
        }
        Ok(solution)
    }

    /// Adds levels until no value changes. Each round lets every bounded collection repeat its
    /// members once more, which squares the error.
    fn settled(mut self, effort: &Effort) -> Result<Self, Failure> {
        loop {
            let depth = self.depth.saturating_mul(round(self.system));
            let deeper =
                Self::with_depth(self.system, &self.atoms, self.cut.as_ref(), depth, effort)?;
            let is_settled = (0..self.system.equations.len()).all(|class| {
                let (old, new) = (self.value(class, 1), deeper.value(class, 1));
                new.is_zero() || (old.over(new) - 1.0).abs() < SETTLED
            });
            if is_settled {
                return Ok(deeper);
            }
            self = deeper;
        }
    }

    /// For each component, the logarithm of the least product of shares on a path from the root,
    /// its own included.
    fn log_shares(&self) -> Vec<f64> {
        let system = self.system;
        let mut own = vec![0.0; system.components.len()];
        for (class, _, bounded) in system.collections() {
            let value = self.value(class, 1);
            if !bounded.is_polya || bounded.min == 0 || value.is_zero() {
                continue;
            }
            // The terms of a cycle are added, so its value stands beside 1.
            let all = match bounded.kind {
                Collection::Cycle => Ok(0.0),
                _ => Bounded { min: 0, ..bounded }.value(&self.powers(class, 1)).map(|v| v.ln()),
            };
            own[system.places[class].0] += (value.ln() - all.unwrap_or(0.0)).min(0.0);
        }
        let mut shares = vec![0.0_f64; own.len()];
        for (number, component) in system.components.iter().enumerate().rev() {
            shares[number] += own[number];
            for &part in component.classes.iter().flat_map(|&c| system.equations[c].parts()) {
                let below = system.places[part].0;
                shares[below] = shares[below].min(shares[number]);
            }
        }
        shares
    }
}

/// The most that one bounded collection multiplies a level by.
fn round(system: &System) -> usize {
    let reads = system.equations.iter().map(|equation| equation.powers_read());
    reads.filter(|&read| read < usize::MAX).fold(2, usize::max)
}

/// The Pólya collections that read beyond `level`, and whose member still matters there.
fn open_collections(
    system: &System,
    atoms: &[f64],
    log_shares: &[f64],
    level: usize,
) -> Result<Vec<(usize, Bounded)>, Failure> {
    let mut probe = Solution::zeros(system, atoms, None, 1);
    probe.solve_level(1, level)?;
    let mut open = Vec::new();
    for (class, member, bounded) in system.collections().filter(|(.., bounded)| bounded.is_polya) {
        let read = system.component(class).reach.saturating_mul(bounded.powers_read());
        let threshold = NEGLIGIBLE + log_shares[system.places[class].0];
        if read > level && probe.value(member, 1).ln() > threshold {
            open.push((class, bounded));
        }
    }
    Ok(open)
}

/// The number of levels that matter, given the logarithm of the share of each component.
fn depth(system: &System, atoms: &[f64], log_shares: &[f64]) -> Result<Depth, Failure> {
    let reach = system.components.iter().map(|component| component.reach).fold(1, usize::max);
    let open = |level: usize| open_collections(system, atoms, log_shares, level);
    // With fewer levels than a lower bound, a collection would lack most of its value.
    let polya = system.collections().filter(|(.., bounded)| bounded.is_polya);
    let mut depth = polya.map(|(.., bounded)| bounded.min).fold(LEAST_DEPTH, usize::max);
    let mut lasting = None;
    while depth < reach {
        let classes = open(depth)?;
        if classes.is_empty() {
            break;
        }
        if depth >= DOUBTFUL_DEPTH && lasting.is_none() {
            let reads_all = |(_, bounded): &(usize, Bounded)| bounded.powers_read() == usize::MAX;
            if classes.iter().any(reads_all) && open(LAST_LEVEL)?.iter().any(reads_all) {
                return Err(Failure::Diverges);
            }
            // These would need more levels to fade than it takes to see the values settle.
            let slow = open(depth * round(system))?.into_iter().filter(|open| !reads_all(open));
            lasting = Some(slow.map(|(class, _)| class).collect::<Vec<_>>());
        }
        if let Some(lasting) = &lasting
            && classes.iter().all(|(class, _)| lasting.contains(class))
        {
            return Ok(Depth::AtLeast(depth));
        }
        if depth * system.equations.len() > MAX_VALUES {
            return Err(Failure::TooDeep);
        }
        depth += depth / 4;
    }
    Ok(Depth::Enough(depth.min(reach)))
}
