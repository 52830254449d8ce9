//! Numbering the objects of one size from 0, and finding the object with a number.
//!
//! A union lists its branches in turn. Products, sequences, and labelled sets and cycles are a
//! first child followed by the rest: they are ordered by the size of that child, in boustrophedon
//! order, then by its labels, then by its rank, then by the rank of the rest (Martínez and
//! Molinero, 2001). The first member of a labelled set or cycle is the one with the least label.
//! Unlabelled sets are in [`layers`], and unlabelled cycles in [`necklaces`].

mod layers;
mod necklaces;
mod numbered;
mod pairs;
mod subsets;

use std::sync::OnceLock;

use bijecta_core::{BigUint, Error};
use bijecta_spec::{Class, Collection, Node, Term};
pub(crate) use layers::Layers;
use necklaces::Necklaces;
use numbered::Numbered;
use pairs::Pairs;

use crate::column::locate;
use crate::counts::Counts;
use crate::normal_form::Shape;

/// A subterm on its way up.
struct Subterm {
    class: Class,
    ranked: Numbered,
    /// In increasing order.
    labels: Vec<usize>,
}

/// Ranks and unranks the objects that `counts` cover.
#[derive(Clone, Copy)]
pub(crate) struct Ranking<'a> {
    pub counts: &'a Counts,
    /// For each class, built on first use if it is a multiset or a powerset.
    pub layers: &'a [OnceLock<Layers>],
}

impl Ranking<'_> {
    /// An estimate of the memory that ranking objects of the `classes` takes.
    pub fn ranking_bytes(&self, classes: &[Class]) -> f64 {
        let bytes = |&class: &Class| {
            let shape = self.symmetric(class).filter(|shape| shape.kind != Collection::Cycle)?;
            Some(Layers::bytes(self.counts, class, shape))
        };
        classes.iter().filter_map(bytes).sum()
    }

    /// Refuses if ranking objects of `size` would be too costly.
    pub fn check_ranking(&self, size: usize) -> Result<(), Error> {
        let classes = self.counts.spec.reachable();
        let shapes = classes.iter().filter_map(|&class| self.symmetric(class));
        for cycle in shapes.filter(|shape| shape.kind == Collection::Cycle) {
            Necklaces::check_cost(cycle.bounds, size)?;
        }
        if self.counts.memory.allows(self.ranking_bytes(&classes)) {
            return Ok(());
        }
        Err(Error::Parameters(format!(
            "size {} is too large for ranking or listing multisets and powersets, which would \
             take more than {}; use a smaller size",
            self.counts.max_size, self.counts.memory
        )))
    }

    /// The shape of `class`, if it is an unlabelled set or cycle.
    fn symmetric(&self, class: Class) -> Option<Shape> {
        let shape = self.counts.form.shapes[class.index()]?;
        (shape.kind != Collection::Sequence && !self.counts.spec.is_labelled()).then_some(shape)
    }

    pub fn layers(&self, class: Class) -> &Layers {
        let shape = self.symmetric(class).expect("the class is a multiset or a powerset");
        self.layers[class.index()].get_or_init(|| Layers::new(self.counts, shape))
    }

    fn necklaces(&self, shape: Shape, size: usize) -> Necklaces<'_> {
        Necklaces::new(self.counts.column(shape.member.index()), shape.bounds, size)
    }

    /// The class of child number `i` of `class`.
    fn child(&self, class: Class, i: usize) -> Class {
        let parts = self.counts.spec.node(class).parts();
        parts[i.min(parts.len() - 1)]
    }

    /// The ways to make `size` from child number `i` of `class` and those after it.
    fn pairs(&self, class: Class, i: usize, size: usize) -> Pairs<'_> {
        let tails = &self.counts.form.tails[class.index()];
        let kind = self.counts.form.shapes[class.index()].map(|shape| shape.kind);
        let is_pointed = kind == Some(Collection::Set) || kind == Some(Collection::Cycle) && i == 0;
        Pairs {
            first: self.counts.column(self.child(class, i).index()),
            rest: self.counts.column(tails[i.min(tails.len() - 1)]),
            size,
            is_labelled: self.counts.spec.is_labelled(),
            reserved: usize::from(is_pointed),
        }
    }

    /// Whether `class` may end after `children` children, with `size` still to make. Ending has
    /// rank 0, before any further members of size 0.
    fn may_end(&self, class: Class, children: usize, size: usize) -> bool {
        match self.counts.form.shapes[class.index()] {
            Some(shape) => size == 0 && shape.bounds.allow(children),
            None => children == self.counts.spec.node(class).parts().len(),
        }
    }

    /// The size that `class` has without its children.
    fn own_size(&self, class: Class) -> usize {
        let constant = self.counts.spec.valuation(class).map_or(0, |valuation| valuation.size);
        constant + usize::from(matches!(self.counts.spec.node(class), Node::Atom(_)))
    }

    /// The rank of a `term` that the tables cover.
    pub fn rank(&self, term: &Term) -> BigUint {
        let root = term.fold_in_full(|node, children| {
            let class = node.class();
            let children = children.enumerate();
            let children = children.map(|(i, child)| self.in_union(self.child(class, i), child));
            let mut subterm = match self.symmetric(class) {
                Some(shape) => self.rank_symmetric(class, shape, children),
                None => self.rank_in_order(class, children),
            };
            subterm.ranked.size += self.own_size(class);
            subterm.labels.extend(node.label());
            subterm
        });
        self.in_union(self.counts.spec.start(), root).ranked.rank
    }

    /// Ranks `subterm` in `class`, which is its own or a union with its own as a branch.
    fn in_union(&self, class: Class, mut subterm: Subterm) -> Subterm {
        if let Node::Union(branches) = self.counts.spec.node(class) {
            for earlier in branches.iter().take_while(|&&branch| branch != subterm.class) {
                subterm.ranked.rank += self.counts.column(earlier.index()).get(subterm.ranked.size);
            }
        }
        subterm
    }

    fn rank_symmetric(
        &self,
        class: Class,
        shape: Shape,
        members: impl Iterator<Item = Subterm>,
    ) -> Subterm {
        let members: Vec<Numbered> = members.map(|member| member.ranked).collect();
        let size = members.iter().map(|member| member.size).sum();
        let rank = match shape.kind {
            Collection::Cycle => {
                self.counts.column(class.index()).get(size)
                    - self.necklaces(shape, size).onwards(&members)
            }
            _ => self.layers(class).rank(self.counts, members),
        };
        Subterm { class, ranked: Numbered { size, rank }, labels: Vec::new() }
    }

    fn rank_in_order(
        &self,
        class: Class,
        children: impl DoubleEndedIterator<Item = Subterm> + ExactSizeIterator,
    ) -> Subterm {
        let (mut rest, mut labels) = (Numbered::default(), Vec::new());
        for (i, child) in children.enumerate().rev() {
            labels.extend(&child.labels);
            labels.sort();
            let is_taken = |label| child.labels.binary_search(label).is_ok();
            let takes: Vec<bool> = labels.iter().map(is_taken).collect();
            let size = child.ranked.size + rest.size;
            let rank = self.pairs(class, i, size).rank(&child.ranked, &rest.rank, &takes);
            rest = Numbered { size, rank: rank + u32::from(self.may_end(class, i, size)) };
        }
        Subterm { class, ranked: rest, labels }
    }

    /// The term of the start class with a `size` and a `rank` that exist.
    pub fn unrank(&self, size: usize, rank: BigUint) -> Term {
        let (spec, mut choices) = (&self.counts.spec, Vec::new());
        let mut labels =
            if spec.is_labelled() { Vec::from_iter(1..=size as u32) } else { Vec::new() };
        self.unrank_into(spec.start(), size, rank, &mut choices, &mut labels);
        Term::from_choices(spec, choices, &labels)
    }

    /// Appends the choices of an object, and puts its increasing `labels` in the order of its
    /// atoms.
    pub fn unrank_into(
        &self,
        class: Class,
        size: usize,
        rank: BigUint,
        choices: &mut Vec<u32>,
        mut labels: &mut [u32],
    ) {
        let mut pending = vec![(class, Numbered { size, rank })];
        while let Some((mut class, Numbered { size, mut rank })) = pending.pop() {
            if let Node::Union(branches) = self.counts.spec.node(class) {
                let count =
                    |branch: usize| self.counts.column(branches[branch].index()).get(size).clone();
                let branch = locate(&mut rank, 0..branches.len(), count);
                choices.push(branch as u32);
                class = branches[branch];
            }
            let children = match self.symmetric(class) {
                Some(shape) if shape.kind == Collection::Cycle => {
                    let onwards = self.counts.column(class.index()).get(size) - rank;
                    self.necklaces(shape, size).with_onwards(&onwards)
                }
                Some(_) => self.layers(class).unrank(self.counts, size, rank),
                None => self.unrank_in_order(class, size - self.own_size(class), rank, labels),
            };
            match self.counts.spec.node(class) {
                Node::Collection { .. } => choices.push(children.len() as u32),
                Node::Atom(_) => _ = labels.split_off_first_mut(),
                _ => {}
            }
            let children = children.into_iter().enumerate().rev();
            pending.extend(children.map(|(i, child)| (self.child(class, i), child)));
        }
    }

    /// The children, whose labels it arranges one child after another at the start of `labels`.
    fn unrank_in_order(
        &self,
        class: Class,
        mut size: usize,
        mut rank: BigUint,
        labels: &mut [u32],
    ) -> Vec<Numbered> {
        let (mut children, whole) = (Vec::new(), size);
        loop {
            if self.may_end(class, children.len(), size) {
                if rank == BigUint::ZERO {
                    return children;
                }
                rank -= 1_u32;
            }
            let labels = labels.get_mut(whole - size..whole).unwrap_or_default();
            let (child, rest) = self.pairs(class, children.len(), size).unrank(rank, labels);
            (size, rank) = (size - child.size, rest);
            children.push(child);
        }
    }
}
