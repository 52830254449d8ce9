//! The equation of each constructor.
//!
//! With Θ = z·d/dz, which points at one atom, and φ for Euler's totient:
//!
//! ```text
//! A = Seq(B)              A = 1 + B·A
//! A = Set(B), labelled   ΘA = ΘB · A
//! A = Cyc(B), labelled   ΘA = ΘB · Seq(B)
//! A = MSet(B)            ΘA = Σ (ΘB)(z^k) · A
//! A = PSet(B)            ΘA = Σ (−1)^(k−1) (ΘB)(z^k) · A
//! A = Cyc(B)             ΘA = Σ φ(k) (ΘB · Seq(B))(z^k)
//! ```
//!
//! Under bounds on the number of members, the collection on the right has those that remain.

use std::collections::BTreeMap;

use bijecta_core::Error;
use bijecta_spec::{Class, Collection, Node, Spec};

use super::{Bounds, Copies, Factor, NormalForm, Op, Role, Series, Shape};

/// Bounds make about one series for each allowed number of members, or its square for multisets.
const MAX_SERIES: usize = 4_000_000;

impl NormalForm {
    /// The equations of the start class of `spec`, which hold up to `max_size`.
    pub fn new(spec: &Spec, max_size: usize) -> Result<Self, Error> {
        Self::write(spec, max_size, false)
    }

    /// The same, with the [`multisets`](Self::multisets) that bound each powerset.
    pub fn with_multisets(spec: &Spec, max_size: usize) -> Result<Self, Error> {
        Self::write(spec, max_size, true)
    }

    fn write(spec: &Spec, max_size: usize, with_multisets: bool) -> Result<Self, Error> {
        let classes = spec.classes().len();
        let mut ops = vec![Op::ZERO; classes];
        ops.push(Op::Monomial { size: 0, q_size: 0 });
        let form = Self {
            ops,
            shapes: vec![None; classes],
            tails: vec![Vec::new(); classes],
            multisets: BTreeMap::new(),
        };
        let mut writer = Writer {
            spec,
            form,
            one: classes,
            with_multisets,
            collections: BTreeMap::new(),
            diagonals: BTreeMap::new(),
            members: BTreeMap::new(),
            unwritten: Vec::new(),
        };
        for class in spec.reachable() {
            writer.form.ops[class.index()] = writer.class(class, max_size);
            while let Some((series, shape)) = writer.unwritten.pop() {
                writer.form.ops[series] = writer.equation(shape);
                if writer.form.ops.len() > MAX_SERIES {
                    return Err(Error::Parameters(format!(
                        "the bounds on members need more than {MAX_SERIES} tables; narrow them, \
                         or use the Boltzmann method"
                    )));
                }
            }
        }
        Ok(writer.form)
    }
}

struct Writer<'a> {
    spec: &'a Spec,
    form: NormalForm,
    /// The series 1.
    one: Series,
    with_multisets: bool,
    collections: BTreeMap<Shape, Series>,
    diagonals: BTreeMap<(Series, Copies), Series>,
    /// For each class, its series as a member, and that series pointed.
    members: BTreeMap<(Class, bool), Series>,
    /// The collections that have a series and no equation yet.
    unwritten: Vec<(Series, Shape)>,
}

impl Writer<'_> {
    fn add(&mut self, op: Op) -> Series {
        self.form.ops.push(op);
        self.form.ops.len() - 1
    }

    fn class(&mut self, class: Class, max_size: usize) -> Op {
        match *self.spec.node(class) {
            Node::Epsilon => Op::Monomial { size: 0, q_size: 0 },
            Node::Atom(_) => Op::Monomial { size: 1, q_size: 0 },
            Node::Union(ref branches) => {
                Op::Sum { terms: branches.iter().map(|b| b.index()).collect(), is_union: true }
            }
            Node::Product(ref factors) => self.product(class, factors),
            Node::Collection { kind, member, min, max } => {
                let room = (max_size as u64).checked_div(self.spec.least_size(member));
                let fits = |members: usize| room.is_none_or(|room| members as u64 <= room);
                if !fits(min) {
                    return Op::ZERO;
                }
                let bounds = Bounds { min, max: max.filter(|&max| fits(max + 1)) };
                self.whole_collection(class, Shape { kind, member, bounds })
            }
        }
    }

    fn product(&mut self, class: Class, factors: &[Class]) -> Op {
        let valuation = self.spec.valuation(class);
        let (mut tails, mut product) = (Vec::new(), self.one);
        for (i, factor) in factors.iter().enumerate().rev() {
            tails.push(product);
            let factor = match valuation.map_or(0, |valuation| valuation.shifts[i]) {
                0 => factor.index(),
                shift => self.add(Op::Shift(factor.index(), shift)),
            };
            product =
                if product == self.one { factor } else { self.add(Op::Product(factor, product)) };
        }
        tails.reverse();
        self.form.tails[class.index()] = tails;
        match valuation.map_or((0, 0), |valuation| (valuation.size, valuation.q_size)) {
            (0, 0) => Op::Role(product, Role::Factor),
            (size, q_size) => Op::Product(self.add(Op::Monomial { size, q_size }), product),
        }
    }

    fn whole_collection(&mut self, class: Class, shape: Shape) -> Op {
        self.form.shapes[class.index()] = Some(shape);
        if matches!(shape.kind, Collection::Sequence | Collection::Powerset)
            || self.spec.is_labelled()
        {
            let tails = (1..=shape.bounds.settled().max(1)).map(|taken| self.rest(shape, taken));
            self.form.tails[class.index()] = tails.collect();
        }
        if self.with_multisets && shape.kind == Collection::Powerset {
            let multisets = self.collection(Shape { kind: Collection::Multiset, ..shape });
            self.form.multisets.insert(class, multisets);
        }
        Op::Role(self.collection(shape), Role::Collection(class))
    }

    fn collection(&mut self, shape: Shape) -> Series {
        *self.collections.entry(shape).or_insert_with(|| {
            self.unwritten.push((self.form.ops.len(), shape));
            self.form.ops.push(Op::ZERO);
            self.form.ops.len() - 1
        })
    }

    /// What completes a collection that has `taken` members. A cycle is cut open by its first.
    fn rest(&mut self, shape: Shape, taken: usize) -> Series {
        let kind = if shape.kind == Collection::Cycle { Collection::Sequence } else { shape.kind };
        self.collection(Shape { kind, bounds: shape.bounds.after(taken), ..shape })
    }

    fn member(&mut self, class: Class, is_pointed: bool) -> Series {
        if let Some(&known) = self.members.get(&(class, is_pointed)) {
            return known;
        }
        let mut series = self.add(Op::Role(class.index(), Role::Member));
        if is_pointed {
            series = self.add(Op::Point(series));
        }
        self.members.insert((class, is_pointed), series);
        series
    }

    fn diagonal(&mut self, of: Series, copies: Copies) -> Series {
        *self.diagonals.entry((of, copies)).or_insert_with(|| {
            self.form.ops.push(Op::Diagonal(of, copies));
            self.form.ops.len() - 1
        })
    }

    /// A collection is empty, if its bounds allow that, or has members.
    fn equation(&mut self, shape: Shape) -> Op {
        let mut terms = if shape.bounds.allow(0) { vec![self.one] } else { Vec::new() };
        if shape.bounds.max != Some(0) {
            terms.push(match shape.kind {
                Collection::Sequence => self.first_and_rest(shape, false),
                _ => {
                    let pointed = self.pointed(shape);
                    self.add(Op::Unpoint(pointed))
                }
            });
        }
        if let [only] = terms[..] { Op::Role(only, Role::Factor) } else { Op::sum(terms) }
    }

    fn first_and_rest(&mut self, shape: Shape, is_pointed: bool) -> Series {
        let product = Op::Product(self.member(shape.member, is_pointed), self.rest(shape, 1));
        self.add(product)
    }

    /// ΘA, for a collection A other than a sequence.
    fn pointed(&mut self, shape: Shape) -> Series {
        match shape.kind {
            _ if self.spec.is_labelled() => self.first_and_rest(shape, true),
            Collection::Cycle => self.repeated_blocks(shape),
            Collection::Powerset => {
                let [even, odd] = [0, 1].map(|r| self.copies_and_rest(shape, Factor::Parity(r)));
                self.add(Op::Difference(odd, even))
            }
            _ => self.copies_and_rest(shape, Factor::One),
        }
    }

    /// Σ factor(k) (ΘB)(z^k) · A, where A has k members fewer. From some k on, A is the same.
    fn copies_and_rest(&mut self, shape: Shape, factor: Factor) -> Series {
        let member = self.member(shape.member, true);
        let last = shape.bounds.settled().max(1);
        let mut terms = Vec::new();
        for first in 1..=last {
            let onwards = first == last && shape.bounds.max.is_none();
            let copies = self.diagonal(member, Copies { first, onwards, factor });
            let rest = self.rest(shape, first);
            terms.push(self.add(Op::Product(copies, rest)));
        }
        self.add(Op::sum(terms))
    }

    /// Σ φ(k) (ΘB · Seq(B))(z^k): a block, whose bounds are divided by k, goes k times round.
    fn repeated_blocks(&mut self, shape: Shape) -> Series {
        let (Bounds { min, max }, last) = (shape.bounds, shape.bounds.settled());
        let mut terms = Vec::new();
        for first in 1..=last {
            let bounds = Bounds { min: min.div_ceil(first), max: max.map(|max| max / first) };
            if bounds.allow(bounds.min) {
                let block = self.first_and_rest(Shape { bounds, ..shape }, true);
                let onwards = first == last && max.is_none();
                terms
                    .push(self.diagonal(block, Copies { first, onwards, factor: Factor::Totient }));
            }
        }
        self.add(Op::sum(terms))
    }
}
