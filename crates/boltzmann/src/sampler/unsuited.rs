//! Why a path does not apply to a request.

use crate::oracle::Failure;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Unsuited {
    NoRecursion,
    Powerset,
    TooManySymmetries,
    SingularityOfAnotherClass,
    /// The part that the path works on is missing from too many objects.
    Avoidable,
    NothingToDrawLast,
}

impl From<Failure> for Unsuited {
    fn from(_: Failure) -> Self {
        Self::SingularityOfAnotherClass
    }
}

impl Unsuited {
    /// A clause that can follow "as".
    pub fn explanation(self) -> &'static str {
        match self {
            Self::NoRecursion => "no class is recursive",
            Self::Powerset => "the members of a powerset depend on each other",
            Self::TooManySymmetries => "a multiset has too many ways to repeat its members",
            Self::SingularityOfAnotherClass => "large objects owe their size to another class",
            Self::Avoidable => "objects of this size can do without the class that it needs",
            Self::NothingToDrawLast => "no collection would save attempts by being drawn last",
        }
    }
}
