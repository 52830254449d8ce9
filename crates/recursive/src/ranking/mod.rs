//! Numbering the objects of one size from 0, and finding the object with a number.
//!
//! A union lists its branches in turn. Products, sequences, and labelled sets and cycles are a
//! first child followed by the rest: they are ordered by the size of that child, in boustrophedon
//! order, then by its labels, then by its rank, then by the rank of the rest (Martínez and
//! Molinero, 2001). The first member of a labelled set or cycle is the one with the least label.
//! Unlabelled sets are in [`layers`], and unlabelled cycles in [`necklaces`].

mod layers;
mod necklaces;
mod subsets;

use bijecta_core::{BigUint, Error, counting};
use bijecta_spec::{Class, Collection, Node, Term};
pub(crate) use layers::Layers;
use necklaces::Necklaces;
use num_integer::Integer;

use crate::column::{Column, boustrophedon};
use crate::normal_form::Shape;
use crate::tables::Counts;

/// An object of a known class, by its size and its rank among those of that size.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Ranked {
    pub size: usize,
    pub rank: BigUint,
}

/// The option that holds `rank` when each takes up its `weight` in turn. `rank` becomes the rank
/// within that option.
pub(crate) fn locate<T: Copy>(
    rank: &mut BigUint,
    options: impl IntoIterator<Item = T>,
    weight: impl Fn(T) -> BigUint,
) -> T {
    for option in options {
        let weight = weight(option);
        if *rank < weight {
            return option;
        }
        *rank -= weight;
    }
    unreachable!("the rank is below the sum of the weights")
}

/// The objects of one size that are a child followed by the rest of the children.
struct Pairs<'a> {
    first: &'a Column,
    rest: &'a Column,
    size: usize,
    is_labelled: bool,
    /// 1 if the first child must take the least label, and otherwise 0.
    reserved: usize,
}

impl Pairs<'_> {
    fn splits(&self) -> impl Iterator<Item = usize> + use<> {
        boustrophedon(self.first.splits(self.rest, self.size))
    }

    fn weight(&self, split: usize) -> BigUint {
        let pairs = self.first.get(split) * self.rest.get(self.size - split);
        if !self.is_labelled {
            return pairs;
        }
        pairs * counting::binomial(self.size - self.reserved, split - self.reserved)
    }

    /// The rank of a pair, where `takes` says which labels, in increasing order, `first` has.
    fn rank(&self, first: &Ranked, rest: &BigUint, takes: &[bool]) -> BigUint {
        let earlier = self.splits().take_while(|&split| split != first.size);
        let labels = subsets::rank_of_flags(&takes[self.reserved..]);
        let within = labels * self.first.get(first.size) + &first.rank;
        let within = within * self.rest.get(self.size - first.size) + rest;
        earlier.fold(within, |rank, split| rank + self.weight(split))
    }

    /// The first child and the rank of the rest. The child's labels move to the front.
    fn unrank(&self, mut rank: BigUint, labels: &mut [u32]) -> (Ranked, BigUint) {
        let size = locate(&mut rank, self.splits(), |split| self.weight(split));
        let (rank, rest) = rank.div_rem(self.rest.get(self.size - size));
        if !self.is_labelled {
            return (Ranked { size, rank }, rest);
        }
        let (choice, rank) = rank.div_rem(self.first.get(size));
        subsets::bring_forward(&mut labels[self.reserved..], size - self.reserved, choice);
        (Ranked { size, rank }, rest)
    }
}

/// A subterm on its way up.
struct Subterm {
    class: Class,
    ranked: Ranked,
    /// In increasing order.
    labels: Vec<usize>,
}

impl Counts {
    /// An estimate of the memory that ranking objects of the `classes` takes.
    pub fn ranking_bytes(&self, classes: &[Class]) -> f64 {
        let bytes = |&class: &Class| {
            let shape = self.symmetric(class).filter(|shape| shape.kind != Collection::Cycle)?;
            Some(Layers::bytes(self, class, shape))
        };
        classes.iter().filter_map(bytes).sum()
    }

    /// Refuses if ranking objects of `size` would be too costly.
    pub fn check_ranking(&self, size: usize) -> Result<(), Error> {
        let classes = self.spec.reachable();
        let shapes = classes.iter().filter_map(|&class| self.symmetric(class));
        for cycle in shapes.filter(|shape| shape.kind == Collection::Cycle) {
            Necklaces::check_cost(cycle.bounds, size)?;
        }
        if self.memory.allows(self.ranking_bytes(&classes)) {
            return Ok(());
        }
        Err(Error::Parameters(format!(
            "size {} is too large for ranking or listing multisets and powersets, which would \
             take more than {}; use a smaller size",
            self.max_size, self.memory
        )))
    }

    /// The shape of `class`, if it is an unlabelled set or cycle.
    fn symmetric(&self, class: Class) -> Option<Shape> {
        let shape = self.form.shapes[class.index()]?;
        (shape.kind != Collection::Sequence && !self.spec.is_labelled()).then_some(shape)
    }

    pub fn layers(&self, class: Class) -> &Layers {
        let shape = self.symmetric(class).expect("the class is a multiset or a powerset");
        self.layers[class.index()].get_or_init(|| Layers::new(self, shape))
    }

    fn necklaces(&self, shape: Shape, size: usize) -> Necklaces<'_> {
        Necklaces::new(self.column(shape.member.index()), shape.bounds, size)
    }

    /// The class of child number `i` of `class`.
    fn child(&self, class: Class, i: usize) -> Class {
        let parts = self.spec.node(class).parts();
        parts[i.min(parts.len() - 1)]
    }

    /// The ways to make `size` from child number `i` of `class` and those after it.
    fn pairs(&self, class: Class, i: usize, size: usize) -> Pairs<'_> {
        let tails = &self.form.tails[class.index()];
        let kind = self.form.shapes[class.index()].map(|shape| shape.kind);
        let is_pointed = kind == Some(Collection::Set) || kind == Some(Collection::Cycle) && i == 0;
        Pairs {
            first: self.column(self.child(class, i).index()),
            rest: self.column(tails[i.min(tails.len() - 1)]),
            size,
            is_labelled: self.spec.is_labelled(),
            reserved: usize::from(is_pointed),
        }
    }

    /// Whether `class` may end after `children` children, with `size` still to make. Ending has
    /// rank 0, before any further members of size 0.
    fn may_end(&self, class: Class, children: usize, size: usize) -> bool {
        match self.form.shapes[class.index()] {
            Some(shape) => size == 0 && shape.bounds.allow(children),
            None => children == self.spec.node(class).parts().len(),
        }
    }

    /// The size that `class` has without its children.
    fn own_size(&self, class: Class) -> usize {
        let constant = self.spec.valuation(class).map_or(0, |valuation| valuation.size);
        constant + usize::from(matches!(self.spec.node(class), Node::Atom(_)))
    }

    /// The rank of a `term` that the tables cover.
    pub fn rank(&self, term: &Term) -> BigUint {
        let root = term.fold(|node, children| {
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
        self.in_union(self.spec.start(), root).ranked.rank
    }

    /// Ranks `subterm` in `class`, which is its own or a union with its own as a branch.
    fn in_union(&self, class: Class, mut subterm: Subterm) -> Subterm {
        if let Node::Union(branches) = self.spec.node(class) {
            for earlier in branches.iter().take_while(|&&branch| branch != subterm.class) {
                subterm.ranked.rank += self.column(earlier.index()).get(subterm.ranked.size);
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
        let members: Vec<Ranked> = members.map(|member| member.ranked).collect();
        let size = members.iter().map(|member| member.size).sum();
        let rank = match shape.kind {
            Collection::Cycle => {
                self.column(class.index()).get(size) - self.necklaces(shape, size).onwards(&members)
            }
            _ => self.layers(class).rank(self, members),
        };
        Subterm { class, ranked: Ranked { size, rank }, labels: Vec::new() }
    }

    fn rank_in_order(
        &self,
        class: Class,
        children: impl DoubleEndedIterator<Item = Subterm> + ExactSizeIterator,
    ) -> Subterm {
        let (mut rest, mut labels) = (Ranked::default(), Vec::new());
        for (i, child) in children.enumerate().rev() {
            labels.extend(&child.labels);
            labels.sort();
            let is_taken = |label| child.labels.binary_search(label).is_ok();
            let takes: Vec<bool> = labels.iter().map(is_taken).collect();
            let size = child.ranked.size + rest.size;
            let rank = self.pairs(class, i, size).rank(&child.ranked, &rest.rank, &takes);
            rest = Ranked { size, rank: rank + u32::from(self.may_end(class, i, size)) };
        }
        Subterm { class, ranked: rest, labels }
    }

    /// The term of the start class with a `size` and a `rank` that exist.
    pub fn unrank(&self, size: usize, rank: BigUint) -> Term {
        let (spec, mut choices) = (&self.spec, Vec::new());
        let mut labels: Vec<u32> = (1..=size as u32).take_while(|_| spec.is_labelled()).collect();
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
        let mut pending = vec![(class, Ranked { size, rank })];
        while let Some((mut class, Ranked { size, mut rank })) = pending.pop() {
            if let Node::Union(branches) = self.spec.node(class) {
                let count = |branch: usize| self.column(branches[branch].index()).get(size).clone();
                let branch = locate(&mut rank, 0..branches.len(), count);
                choices.push(branch as u32);
                class = branches[branch];
            }
            let children = match self.symmetric(class) {
                Some(shape) if shape.kind == Collection::Cycle => {
                    let onwards = self.column(class.index()).get(size) - rank;
                    self.necklaces(shape, size).with_onwards(&onwards)
                }
                Some(_) => self.layers(class).unrank(self, size, rank),
                None => self.unrank_in_order(class, size - self.own_size(class), rank, labels),
            };
            match self.spec.node(class) {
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
    ) -> Vec<Ranked> {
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
