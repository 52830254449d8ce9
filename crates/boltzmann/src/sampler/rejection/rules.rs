//! The probabilities with which each class makes its choices, at each level.
//!
//! Multisets and unlabelled cycles are drawn as in P. Flajolet, É. Fusy and C. Pivoteau, "Boltzmann
//! sampling of unlabelled structures", Analytic Algorithmics and Combinatorics (2007).

use std::ops::RangeInclusive;
use std::sync::Arc;

use bijecta_spec::{Collection, Spec};

use crate::model::Model;
use crate::oracle::series::SAFE_SHARE;
use crate::oracle::{Failure, Jet, Solution, powersets, tails};
use crate::sampler::grammar::Grammar;
use crate::sampler::laws::{Count, Table};
use crate::system::{Bounded, Equation, System};

/// The least upper bound with which a multiset may be drawn as if it had none.
const LOOSE_BOUND: usize = 8;

/// A powerset is drawn as if it had no lower bound if it meets that with this probability.
const NEARLY_ALWAYS: f64 = 0.999;

/// All that a draw reads.
#[derive(Debug)]
pub(super) struct Rules {
    pub spec: Spec,
    pub system: Arc<System>,
    pub grammar: Grammar,
    /// Level by level.
    rules: Vec<Rule>,
    /// How far a draw may outgrow the window before no powerset can drop enough to bring it back.
    pub margin: u64,
}

#[derive(Debug)]
pub(super) enum Rule {
    /// A product, or a class that is never entered at this level.
    None,
    /// The branch of a union, or the number of independent members of a collection.
    Choice(Count),
    Multiset(Box<Multiset>),
    Cycle(Box<Cycle>),
    Powerset(Box<Powerset>),
    /// A powerset that is lost in rounding. It is entered too seldom to matter.
    Lost,
}

/// A multiset is made of groups: j copies of one member, drawn at x^j.
#[derive(Debug)]
pub(super) enum Multiset {
    /// A Poisson number of groups, drawn again while the number of members is out of bounds.
    Free { groups: Table, copies: Table, bounds: RangeInclusive<u64> },
    /// The number of members comes first. `terms` are the values for each such number.
    Counted { members: Table, powers: Vec<Jet>, terms: Vec<Jet> },
}

/// An unlabelled cycle is j copies of a block, drawn at x^j.
#[derive(Debug)]
pub(super) struct Cycle {
    pub copies: Table,
    /// The length of the block, for each j from 1.
    pub lengths: Vec<Count>,
}

#[derive(Debug)]
pub(super) enum Powerset {
    /// A Poisson number of candidates, drawn again while fewer than `min` are kept.
    Free { candidates: Table, min: usize },
    /// The number of members comes first. `terms` are the values for each such number.
    Counted { members: Table, terms: Vec<Jet> },
}

impl Rules {
    /// Fails if rounding would bias a powerset. That check overwrites the derivatives of `solution`.
    pub fn new(model: &Model, solution: &mut Solution) -> Result<Self, Failure> {
        let mut rules = Self {
            spec: model.spec.clone(),
            system: Arc::clone(&model.system),
            grammar: Grammar::new(&model.system, &solution.atoms),
            rules: Vec::new(),
            margin: 0,
        };
        for level in 1..=solution.depth {
            for class in 0..model.system.equations.len() {
                rules.rules.push(Rule::new(solution, class, level)?);
            }
        }
        solution.check_powersets(|class, level| match rules.get(class as u32, level as u32) {
            Rule::Powerset(rule) => matches!(**rule, Powerset::Counted { .. }),
            _ => true,
        })?;
        rules.margin = rules.margin(solution).map_err(|_| Failure::HeavyMember)?;
        Ok(rules)
    }

    #[inline(always)]
    pub fn get(&self, class: u32, level: u32) -> &Rule {
        &self.rules[(level as usize - 1) * self.grammar.steps.len() + class as usize]
    }

    /// The class of the members of a collection.
    pub fn member(&self, class: u32) -> u32 {
        self.grammar.follow(class, 1).0
    }

    /// A size beyond which no candidate of a powerset is ever dropped.
    ///
    /// A candidate of value v is drawn with probability v / a₁, where aₘ is the value of the sets
    /// with m members. With m members to go, it is then dropped with a probability of about
    /// v · aₘ₋₂ / aₘ₋₁, or as a duplicate. Without bounds, the two together come to about v².
    fn margin(&self, solution: &Solution) -> Result<u64, Failure> {
        let (mut members, mut log_unit) = (Vec::new(), 0.0_f64);
        for (class, member, bounded) in self.system.powersets() {
            members.push(member);
            for level in 1..=solution.depth {
                let Rule::Powerset(rule) = self.get(class as u32, level as u32) else { continue };
                let first = solution.value(member, level).ln();
                log_unit = log_unit.min(match &**rule {
                    Powerset::Counted { terms, .. } if terms.len() > 1 => {
                        first + terms[terms.len() - 1].ln() - terms[terms.len() - 2].ln()
                    }
                    // Being drawn at all is given, if there must be a member.
                    _ if bounded.min > 0 => first,
                    _ => 0.0,
                });
            }
        }
        if members.is_empty() {
            return Ok(0);
        }
        let squares: Vec<f64> = solution.atoms.iter().map(|atom| atom * atom).collect();
        tails::bound(log_unit, |tilt| {
            let squared = Solution::of(&self.system, &tails::tilted(&squares, tilt), &members)?;
            Ok(members.iter().map(|&member| squared.value(member, 1)).sum())
        })
    }
}

impl Rule {
    fn new(solution: &Solution, class: usize, level: usize) -> Result<Self, Failure> {
        let value = solution.value(class, level);
        let bounded = match &solution.system.equations[class] {
            Equation::Atom(_) | Equation::Product(_) => return Ok(Self::None),
            _ if value.is_zero() => return Ok(Self::None),
            Equation::Union(parts) => {
                let values = parts.iter().map(|&part| solution.value(part, level));
                return Ok(Self::Choice(Count::Table(Table::new(0, values))));
            }
            &Equation::Collection(_, bounded) => bounded,
        };
        let powers = solution.powers(class, level);
        let is_recursive = solution.system.component(class).is_recursive;
        match bounded.kind {
            _ if !bounded.is_polya => Ok(Self::Choice(Count::new(bounded, powers[0])?)),
            Collection::Cycle => Self::cycle(bounded, &powers),
            Collection::Multiset => Self::multiset(bounded, powers, value),
            _ => Self::powerset(bounded, &powers, value, is_recursive),
        }
    }

    fn cycle(bounded: Bounded, powers: &[Jet]) -> Result<Self, Failure> {
        let (mut terms, mut lengths) = (Vec::new(), Vec::new());
        for (period, &power) in bounded.periods(powers).zip(powers) {
            let (block, term) = period?;
            terms.push(term);
            lengths.push(if term.is_zero() { Count::never() } else { Count::new(block, power)? });
        }
        Ok(Self::Cycle(Box::new(Cycle { copies: Table::new(1, terms), lengths })))
    }

    fn multiset(bounded: Bounded, powers: Vec<Jet>, value: Jet) -> Result<Self, Failure> {
        let (min, max) = (bounded.min, bounded.max.unwrap_or(usize::MAX));
        // Drawing freely, and again if a bound is broken, is quicker than counting members.
        let is_loose = max >= LOOSE_BOUND
            && bounded.unbounded(&powers).is_ok_and(|all| value.over(all) > SAFE_SHARE);
        let rule = if is_loose {
            let rates = powers.iter().zip(1_u32..).map(|(&p, j)| p * (1.0 / f64::from(j)));
            let groups = Table::poisson(rates.clone().sum::<Jet>().get(), 0);
            Multiset::Free { groups, copies: Table::new(1, rates), bounds: min as u64..=max as u64 }
        } else {
            let terms = bounded.terms(&powers)?;
            let members = Table::new(min, terms[min..].iter().copied());
            Multiset::Counted { members, powers, terms }
        };
        Ok(Self::Multiset(Box::new(rule)))
    }

    fn powerset(
        bounded: Bounded,
        powers: &[Jet],
        value: Jet,
        is_recursive: bool,
    ) -> Result<Self, Failure> {
        let min = bounded.min;
        // Starting a set again throws its members away, which must not happen often to large ones.
        let is_free = bounded.max.is_none()
            && (min <= 1
                || (!is_recursive && value.over(bounded.unbounded(powers)?) > NEARLY_ALWAYS));
        let rule = if is_free {
            Powerset::Free { candidates: Table::poisson(powers[0].get(), min.min(1)), min }
        } else {
            let (terms, _) = powersets::by_members(bounded, powers)?;
            if terms.len() <= min {
                return Ok(Self::Lost);
            }
            Powerset::Counted { members: Table::new(min, terms[min..].iter().copied()), terms }
        };
        Ok(Self::Powerset(Box::new(rule)))
    }
}
