//! A grammar in which all choices are independent, for a system with multisets and cycles.
//!
//! Each class gets a *node* for each level at which it is drawn, and a Pólya collection becomes a
//! few unions and products of those. What is drawn at x², x³, … is repeated when the object is
//! written out. It is subcritical, and so only decorates the blocks: see K. Panagiotou and
//! B. Stufler, "Scaling limits of random Pólya trees", arXiv:1502.07180.

use std::collections::BTreeMap;

use bijecta_spec::Collection;

use crate::oracle::series::{is_negligible, next_term};
use crate::oracle::{Jet, Solution};
use crate::sampler::grammar::{Grammar, Step};
use crate::sampler::laws::{Count, Table};
use crate::sampler::unsuited::Unsuited;
use crate::system::{Bounded, Equation};

/// The most terms that all the multisets together may need: each may become a node.
const MAX_TERMS: usize = 300_000;

/// The most nodes that [`Unfolded::opened`] goes through.
const MAX_OPENED: usize = 64;

/// Node i is class i at level 1, for as long as there are classes.
#[derive(Clone, Debug)]
pub(super) struct Unfolded {
    pub grammar: Grammar,
    laws: Vec<Option<Count>>,
    pub notes: Vec<Note>,
}

/// What a node means for the object.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Note {
    /// How often all that it holds is written.
    pub copies: u32,
    /// For a collection: the members that other nodes add to it.
    pub extra: u32,
    /// For a union: whether the object does not record its choice.
    pub is_silent: bool,
    /// The class and the number of its objects that choosing this node adds, if any.
    pub origin: Option<(u32, u32)>,
}

const HELPER: Note = Note { copies: 1, extra: 0, is_silent: true, origin: None };

impl Unfolded {
    pub fn new(solution: &Solution) -> Result<Self, Unsuited> {
        if solution.system.powersets().next().is_some() {
            return Err(Unsuited::Powerset);
        }
        let grammar = Grammar { steps: Vec::new() };
        let mut builder = Builder {
            solution,
            base: Grammar::new(solution.system, &solution.atoms),
            unfolded: Self { grammar, laws: Vec::new(), notes: Vec::new() },
            nodes: BTreeMap::new(),
            pending: Vec::new(),
            terms: 0,
        };
        for class in 0..solution.system.equations.len() {
            builder.node(class, 1);
        }
        while let Some((node, class, level)) = builder.pending.pop() {
            builder.define(node, class, level)?;
        }
        Ok(builder.unfolded)
    }

    pub fn len(&self) -> usize {
        self.notes.len()
    }

    /// The law of the choice of a union or a collection.
    #[inline(always)]
    pub fn law(&self, node: u32) -> &Count {
        self.laws[node as usize].as_ref().expect("unions and collections have laws")
    }

    /// The possible choices of `node` with their probabilities, if they are in a table.
    pub fn masses(&self, node: u32) -> impl Iterator<Item = (u32, f64)> {
        let table = match &self.laws[node as usize] {
            Some(Count::Table(table)) => Some(table),
            _ => None,
        };
        let masses = table.into_iter().flat_map(Table::masses);
        masses.filter(|&(_, mass)| mass > 0.0).map(|(choice, mass)| (choice as u32, mass))
    }

    /// The atoms that a `choice` at `node` adds, and the nodes that it leads to, in preorder,
    /// unless those are many. Products other than `pivot` give way to their factors.
    pub fn opened(&self, node: u32, choice: u32, pivot: u32) -> Option<(u64, Vec<u32>)> {
        let (part, copies) = self.grammar.follow(node, choice);
        let mut pending = vec![part; MAX_OPENED.min(copies as usize)];
        let (mut atoms, mut nodes) = (0, Vec::new());
        for _ in 0..MAX_OPENED {
            let Some(next) = pending.pop() else { return Some((atoms, nodes)) };
            let is_plain = next != pivot && self.notes[next as usize].copies == 1;
            match &self.grammar.steps[next as usize] {
                Step::Product { size, rest, .. } if is_plain && rest.len() < MAX_OPENED => {
                    atoms += size;
                    pending.extend(rest);
                }
                _ => nodes.push(next),
            }
        }
        None
    }
}

struct Builder<'a> {
    solution: &'a Solution<'a>,
    base: Grammar,
    unfolded: Unfolded,
    /// The node of each class and level, and those that are not yet defined.
    nodes: BTreeMap<(usize, usize), u32>,
    pending: Vec<(usize, usize, usize)>,
    terms: usize,
}

fn product(rest: impl Into<Box<[u32]>>) -> Step {
    Step::Product { size: 0, log_weight: 0.0, rest: rest.into() }
}

impl Builder<'_> {
    fn add(&mut self, step: Step, law: Option<Count>, note: Note) -> u32 {
        self.unfolded.grammar.steps.push(step);
        self.unfolded.laws.push(law);
        self.unfolded.notes.push(note);
        self.unfolded.len() as u32 - 1
    }

    /// The node of `class` at `level`, which may be defined later.
    fn node(&mut self, class: usize, level: usize) -> u32 {
        if let Some(&node) = self.nodes.get(&(class, level)) {
            return node;
        }
        let origin = Some((class as u32, level as u32));
        let node = self.add(product([]), None, Note { is_silent: false, origin, ..HELPER });
        self.nodes.insert((class, level), node);
        self.pending.push((node as usize, class, level));
        node
    }

    fn define(&mut self, node: usize, class: usize, level: usize) -> Result<(), Unsuited> {
        let solution = self.solution;
        let (step, law) = match (self.base.steps[class].clone(), &solution.system.equations[class])
        {
            (Step::Product { size, rest, .. }, _) => {
                let rest = rest.iter().map(|&part| self.node(part as usize, level)).collect();
                let size = size.saturating_mul(level as u64).min(u32::MAX.into());
                (Step::Product { size, log_weight: 0.0, rest }, None)
            }
            (_, &Equation::Collection(member, bounded)) if !bounded.is_polya => {
                let step = Step::Collection(self.node(member, level));
                (step, Some(Count::new(bounded, solution.value(member, level))?))
            }
            (_, &Equation::Collection(member, bounded)) => {
                let powers = solution.powers(class, level);
                self.unfolded.notes[node].is_silent = true;
                union(match bounded.kind {
                    Collection::Cycle => self.cycle(member, level, bounded, &powers)?,
                    _ => self.multiset(member, level, bounded, &powers)?,
                })
            }
            (_, equation) => {
                let branch = |&part: &usize| (self.node(part, level), solution.value(part, level));
                union(equation.parts().iter().map(branch).collect())
            }
        };
        (self.unfolded.grammar.steps[node], self.unfolded.laws[node]) = (step, law);
        Ok(())
    }

    /// A branch for each number of times that a block goes round an unlabelled cycle.
    fn cycle(
        &mut self,
        member: usize,
        level: usize,
        bounded: Bounded,
        powers: &[Jet],
    ) -> Result<Vec<(u32, Jet)>, Unsuited> {
        let periods: Vec<(Bounded, Jet)> = bounded.periods(powers).collect::<Result<_, _>>()?;
        let total: Jet = periods.iter().map(|&(_, term)| term).sum();
        let mut branches = Vec::new();
        for (copies, (block, term)) in (1..).zip(periods) {
            if !is_negligible(term, total) {
                let step = Step::Collection(self.node(member, level * copies));
                let law = Count::new(block, powers[copies - 1])?;
                let node = self.add(step, Some(law), Note { copies: copies as u32, ..HELPER });
                branches.push((node, term));
            }
        }
        Ok(branches)
    }

    /// A multiset has some single members, drawn at its own level in a Poisson number, and r members
    /// in groups of two or more. There is a branch for each r, and mostly r is 0.
    fn multiset(
        &mut self,
        member: usize,
        level: usize,
        bounded: Bounded,
        powers: &[Jet],
    ) -> Result<Vec<(u32, Jet)>, Unsuited> {
        let groups: Vec<Jet> = [Jet::ZERO].iter().chain(&powers[1..]).copied().collect();
        // For each r so far: the value of r members in groups, and the node that draws them.
        let (mut values, mut nodes) = (vec![Jet::ONE], vec![self.add(product([]), None, HELPER)]);
        let (mut branches, mut total, mut last) = (Vec::new(), Jet::ZERO, Jet::ONE);
        for grouped in 0..=bounded.max.unwrap_or(usize::MAX) {
            let (min, max) =
                (bounded.min.saturating_sub(grouped), bounded.max.map(|m| m - grouped));
            self.terms += grouped + max.unwrap_or(min);
            if self.terms > MAX_TERMS {
                return Err(Unsuited::TooManySymmetries);
            }
            if grouped > 0 {
                values.push(next_term(Collection::Multiset, &values, &groups));
                let node = self.grouped(member, level, &groups, &values, &nodes);
                nodes.push(node);
            }
            let singles = Bounded { kind: Collection::Set, min, max, is_polya: false };
            let term = values[grouped] * singles.value(powers)?;
            total = total + term;
            if grouped >= bounded.min && is_negligible(last, total) && is_negligible(term, total) {
                break;
            }
            last = term;
            if !term.is_zero() {
                let step = Step::Collection(self.node(member, level));
                let note = Note { extra: grouped as u32, ..HELPER };
                let mut node = self.add(step, Some(Count::new(singles, powers[0])?), note);
                if grouped > 0 {
                    node = self.add(product([nodes[grouped], node]), None, HELPER);
                }
                branches.push((node, term));
            }
        }
        Ok(branches)
    }

    /// The node for r members in groups, given the `nodes` for fewer and the `values` up to r. The
    /// size j of one group is picked by its term in Newton's identity r · aᵣ = Σ pⱼ · aᵣ₋ⱼ.
    fn grouped(
        &mut self,
        member: usize,
        level: usize,
        groups: &[Jet],
        values: &[Jet],
        nodes: &[u32],
    ) -> u32 {
        let (grouped, mut branches) = (nodes.len(), Vec::new());
        for (copies, &power) in (1..=grouped).zip(groups) {
            let term = power * values[grouped - copies];
            if !is_negligible(term, values[grouped]) {
                let object = self.node(member, level * copies);
                let group =
                    self.add(product([object]), None, Note { copies: copies as u32, ..HELPER });
                let note = Note { origin: self.unfolded.notes[object as usize].origin, ..HELPER };
                let branch = self.add(product([nodes[grouped - copies], group]), None, note);
                branches.push((branch, term));
            }
        }
        let (step, law) = union(branches);
        self.add(step, law, HELPER)
    }
}

/// The step and the law that choose among nodes by their values.
fn union(branches: Vec<(u32, Jet)>) -> (Step, Option<Count>) {
    let (nodes, values): (Vec<u32>, Vec<Jet>) = branches.into_iter().unzip();
    (Step::Union(nodes.into()), Some(Count::Table(Table::new(0, values))))
}
