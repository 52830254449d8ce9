//! The classes of the normal form, and how each is made from others.

/// One class of a [`Spec`](crate::Spec): a rule, or a part of one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[doc(hidden)]
pub struct Class(pub(crate) u32);

impl Class {
    pub(crate) fn new(index: usize) -> Self {
        Self(index as u32)
    }

    /// The position in [`Spec::classes`](crate::Spec::classes).
    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// How a class is made from others.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[doc(hidden)]
pub enum Node {
    /// One object of size 0.
    Epsilon,
    /// One object of size 1, with its position in [`Spec::atoms`](crate::Spec::atoms).
    Atom(usize),
    /// The disjoint union of distinct classes, none of which is a union.
    Union(Vec<Class>),
    /// The tuples with one object of each class.
    Product(Vec<Class>),
    /// The collections of objects of one class.
    Collection {
        /// Which collections count as the same.
        kind: Collection,
        /// It has an object of size 0 only in a sequence with a `max`.
        member: Class,
        /// The least number of members.
        min: usize,
        /// The greatest number of members, which is at least 1.
        max: Option<usize>,
    },
}

impl Node {
    /// The classes that this one is made from.
    pub fn parts(&self) -> &[Class] {
        match self {
            Self::Epsilon | Self::Atom(_) => &[],
            Self::Union(parts) | Self::Product(parts) => parts,
            Self::Collection { member, .. } => std::slice::from_ref(member),
        }
    }

    pub(crate) fn parts_mut(&mut self) -> &mut [Class] {
        match self {
            Self::Epsilon | Self::Atom(_) => &mut [],
            Self::Union(parts) | Self::Product(parts) => parts,
            Self::Collection { member, .. } => std::slice::from_mut(member),
        }
    }
}

/// The kinds of collection.
///
/// In the normal form, `Set` is always labelled, and `Multiset` and `Powerset` are unlabelled: an
/// unlabelled set is read as a multiset, as Maple does, and labelled objects never repeat.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[doc(hidden)]
pub enum Collection {
    /// Members in order.
    Sequence,
    /// Members in no order.
    Set,
    /// Members in no order, which may repeat.
    Multiset,
    /// Distinct members in no order.
    Powerset,
    /// At least one member, in order up to rotation but not reflection.
    Cycle,
}

/// What a product of an object grammar does to the size k and the q-size l of its factors:
/// k = `size` + Σ kᵢ and l = `q_size` + Σ (lᵢ + `shifts[i]` · kᵢ).
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
#[doc(hidden)]
pub struct Valuation {
    /// The constant added to the size.
    pub size: usize,
    /// The constant added to the q-size.
    pub q_size: usize,
    /// One for each factor.
    pub shifts: Vec<usize>,
}

/// The `roots` and all that they use, in breadth-first order.
pub(crate) fn reachable<'a>(
    classes: usize,
    roots: impl IntoIterator<Item = Class>,
    parts: impl Fn(Class) -> &'a [Class],
) -> Vec<Class> {
    let mut seen = vec![false; classes];
    let mut is_new = |class: &Class| !std::mem::replace(&mut seen[class.index()], true);
    let mut found: Vec<Class> = roots.into_iter().filter(&mut is_new).collect();
    let mut next = 0;
    while let Some(&class) = found.get(next) {
        found.extend(parts(class).iter().copied().filter(&mut is_new));
        next += 1;
    }
    found
}
