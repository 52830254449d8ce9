//! Specifications as equations between series, with binary products, pointing and diagonals.

mod equations;

use std::collections::BTreeMap;

use bijecta_core::Error;
use bijecta_core::counting::totient;
use bijecta_spec::{Class, Collection};

/// A position in [`NormalForm::ops`]. The first ones are those of the classes.
pub type Series = usize;

#[derive(Clone, Debug)]
pub enum Op {
    /// One object, z^`size` · q^`q_size`.
    Monomial {
        size: usize,
        q_size: usize,
    },
    /// Terms record the choice if it `is_union` of the specification.
    Sum {
        terms: Vec<Series>,
        is_union: bool,
    },
    Product(Series, Series),
    Difference(Series, Series),
    /// Θ: the count of size n is multiplied by n.
    Point(Series),
    /// The inverse of Θ.
    Unpoint(Series),
    /// Σ factor(k) · F(z^k): k identical copies of one object.
    Diagonal(Series, Copies),
    /// F(z·q^a, q).
    Shift(Series, usize),
    /// The same series, in a role that samplers must know of.
    Role(Series, Role),
}

#[derive(Clone, Copy, Debug)]
pub enum Role {
    Factor,
    /// The whole of a collection of this class.
    Collection(Class),
    /// One member of the innermost collection.
    Member,
}

/// The numbers of copies k in a diagonal: `first`, and every greater one if `onwards`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Copies {
    pub first: usize,
    pub onwards: bool,
    factor: Factor,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Factor {
    One,
    Totient,
    /// 1 where k leaves this remainder modulo 2, and 0 elsewhere.
    Parity(usize),
}

impl Copies {
    /// The numbers of copies that divide `size`, each with its factor. 1 comes first.
    pub fn dividing(self, size: usize) -> impl Iterator<Item = (usize, usize)> + Clone {
        // Each divisor up to the square root comes with its cofactor, unless that is itself.
        let pair = move |k: usize| [k, size / k].into_iter().take(1 + usize::from(k * k < size));
        let divisors = (1..=size.isqrt()).filter(move |&k| size.is_multiple_of(k)).flat_map(pair);
        divisors.filter(move |&k| self.allow(k)).map(move |k| (k, self.factor(k, || totient(k))))
    }

    #[inline]
    pub fn allow(self, copies: usize) -> bool {
        copies == self.first || self.onwards && copies > self.first
    }

    /// The factor of so many `copies`, given a way to find their `totient`.
    #[inline]
    pub fn factor(self, copies: usize, totient: impl FnOnce() -> usize) -> usize {
        match self.factor {
            Factor::One => 1,
            Factor::Totient => totient(),
            Factor::Parity(remainder) => usize::from(copies % 2 == remainder),
        }
    }
}

impl Op {
    const ZERO: Self = Self::sum(Vec::new());

    const fn sum(terms: Vec<Series>) -> Self {
        Self::Sum { terms, is_union: false }
    }

    pub fn operands(&self) -> Vec<Series> {
        match *self {
            Self::Monomial { .. } => Vec::new(),
            Self::Sum { ref terms, .. } => terms.clone(),
            Self::Product(a, b) | Self::Difference(a, b) => vec![a, b],
            Self::Point(a) | Self::Unpoint(a) | Self::Diagonal(a, _) => vec![a],
            Self::Shift(a, _) | Self::Role(a, _) => vec![a],
        }
    }
}

/// The allowed numbers of members.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Bounds {
    pub min: usize,
    pub max: Option<usize>,
}

impl Bounds {
    pub fn allow(self, members: usize) -> bool {
        self.min <= members && self.max.is_none_or(|max| members <= max)
    }

    /// The number of members from which on nothing changes, or none can be added.
    pub fn settled(self) -> usize {
        self.max.unwrap_or(self.min)
    }

    /// The bounds on the others, once `members` are taken.
    fn after(self, members: usize) -> Self {
        Self { min: self.min.saturating_sub(members), max: self.max.map(|max| max - members) }
    }
}

/// A collection of the specification, without the bounds that no size of interest can feel.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Shape {
    pub kind: Collection,
    pub member: Class,
    pub bounds: Bounds,
}

#[derive(Debug)]
pub struct NormalForm {
    pub ops: Vec<Op>,
    /// For each class that is a collection and can have objects.
    pub shapes: Vec<Option<Shape>>,
    /// For each product, sequence, powerset, and labelled set or cycle: entry i is the series of what
    /// follows its first i + 1 children. The last entry serves for all later ones.
    pub tails: Vec<Vec<Series>>,
    /// If they were asked for: for each powerset, the multisets with the same members and bounds.
    pub multisets: BTreeMap<Class, Series>,
}

#[derive(Debug)]
pub struct Schedule {
    /// The series whose counts each one has: itself, unless it only gives another a role.
    pub owners: Vec<Series>,
    /// The owners, each after those whose count of the same size it reads.
    pub order: Vec<Series>,
}

impl NormalForm {
    /// The series that have an object made only of the monomials that `is_null` accepts.
    pub fn nullable(&self, is_null: impl Fn(usize, usize) -> bool) -> Vec<bool> {
        let needed = |op: &Op| match *op {
            Op::Monomial { size, q_size } if is_null(size, q_size) => 0,
            Op::Sum { .. } | Op::Shift(..) | Op::Role(..) => 1,
            Op::Product(..) => 2,
            _ => usize::MAX,
        };
        let operands: Vec<_> = self.ops.iter().map(Op::operands).collect();
        let mut nullable = vec![false; self.ops.len()];
        for series in propagate(&operands, self.ops.iter().map(needed).collect()) {
            nullable[series] = true;
        }
        nullable
    }

    /// The series that a diagonal repeats, with all that they use.
    pub fn repeated(&self) -> Vec<bool> {
        let diagonals = self.ops.iter().filter(|op| matches!(op, Op::Diagonal(..)));
        let mut pending: Vec<Series> = diagonals.flat_map(Op::operands).collect();
        let mut is_repeated = vec![false; self.ops.len()];
        while let Some(series) = pending.pop() {
            if !std::mem::replace(&mut is_repeated[series], true) {
                pending.extend(self.ops[series].operands());
            }
        }
        is_repeated
    }

    /// How to compute the counts of one size, whatever their q-sizes.
    pub fn schedule(&self) -> Result<Schedule, Error> {
        let Some(mut order) = self.order(&self.nullable(|size, _| size == 0), |_| true) else {
            let message = "the grammar has infinitely many objects of one size; fix the q-size too";
            return Err(Error::Parameters(message.into()));
        };
        let mut owners: Vec<Series> = (0..self.ops.len()).collect();
        for &series in &order {
            if let Op::Role(other, _) | Op::Shift(other, _) = self.ops[series] {
                owners[series] = owners[other];
            }
        }
        order.retain(|&series| owners[series] == series);
        Ok(Schedule { owners, order })
    }

    /// An order in which to compute the counts of one size, or none if one depends on itself.
    /// A shift reads its operand at that size only if `shift_stays` says so of it.
    pub fn order(
        &self,
        nullable: &[bool],
        shift_stays: impl Fn(Series) -> bool,
    ) -> Option<Vec<Series>> {
        let needs = |op: &Op| match *op {
            // A factor has the whole size only if the other can have none.
            Op::Product(a, b) => match (nullable[a], nullable[b]) {
                (true, true) => vec![a, b],
                (true, false) => vec![b],
                (false, true) => vec![a],
                (false, false) => Vec::new(),
            },
            Op::Diagonal(_, copies) if copies.first > 1 => Vec::new(),
            Op::Shift(a, _) if !shift_stays(a) => Vec::new(),
            _ => op.operands(),
        };
        let needs: Vec<_> = self.ops.iter().map(needs).collect();
        let mut order = propagate(&needs, needs.iter().map(Vec::len).collect());
        if order.len() < self.ops.len() {
            return None;
        }
        // An empty sum is 0 at every size.
        order.retain(|&s| !matches!(&self.ops[s], Op::Sum { terms, .. } if terms.is_empty()));
        Some(order)
    }
}

/// The series in the order in which they fire, each once `missing` of its `operands` have.
pub fn propagate(operands: &[Vec<Series>], mut missing: Vec<usize>) -> Vec<Series> {
    let mut users = vec![Vec::new(); operands.len()];
    for (user, operands) in operands.iter().enumerate() {
        for &operand in operands {
            users[operand].push(user);
        }
    }
    let mut fired: Vec<Series> = (0..operands.len()).filter(|&s| missing[s] == 0).collect();
    let mut next = 0;
    while let Some(&series) = fired.get(next) {
        for &user in &users[series] {
            if missing[user] == 1 {
                fired.push(user);
            }
            missing[user] = missing[user].saturating_sub(1);
        }
        next += 1;
    }
    fired
}
