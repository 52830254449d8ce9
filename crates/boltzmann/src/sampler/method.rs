//! The ways to draw, behind one type.

use std::fmt;

use bijecta_core::Rng;

use super::attempts::{Attempts, Found};
use super::blocks::Blocks;
use super::rejection::{Finish, Rejection};
use super::target::Target;

/// How a sampler reaches its size. A [`Plan`](crate::Plan) takes the cheapest that applies.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Path {
    /// A recursive class is cut into blocks, which the cycle lemma puts together. It takes linear
    /// time for trees, forests and automata without powersets.
    Blocks,
    /// One collection other than a powerset is drawn last, up to the size. It takes linear time for
    /// words, necklaces, partitions and set partitions.
    Stretch,
    /// A few members of one powerset are decided last, to make up the size. It takes linear time for
    /// partitions into distinct parts.
    Spares,
    /// Objects are drawn until one fits. That is at most quadratic, and linear for a wide window or
    /// for objects with few choices.
    Rejection,
}

impl Path {
    /// Every path.
    pub const ALL: &[Self] = &[Self::Blocks, Self::Stretch, Self::Spares, Self::Rejection];
}

impl fmt::Display for Path {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Blocks => "blocks",
            Self::Stretch => "stretch",
            Self::Spares => "spares",
            Self::Rejection => "rejection",
        })
    }
}

#[derive(Clone, Debug)]
pub(super) enum Method {
    Blocks(Box<Blocks>),
    Rejection(Rejection),
}

impl Method {
    pub fn path(&self) -> Path {
        match self {
            Self::Blocks(_) => Path::Blocks,
            Self::Rejection(rejection) => match rejection.finish {
                Finish::Nothing => Path::Rejection,
                Finish::Stretch(_) => Path::Stretch,
                Finish::Spares(_) => Path::Spares,
            },
        }
    }

    /// An estimate of the steps spent for each draw of a right size, or any number above
    /// `to_beat` if it is above that.
    pub fn work(&self, target: &Target, to_beat: f64) -> f64 {
        match self {
            Self::Blocks(blocks) => blocks.work(target),
            Self::Rejection(rejection) => rejection.work(target, to_beat),
        }
    }

    /// As [`Attempts::find_one`].
    pub fn find_one(&self, target: &Target, patience: u64) -> Result<Found, u64> {
        match self {
            Self::Blocks(blocks) => blocks.attempts(target).find_one(patience),
            Self::Rejection(rejection) => rejection.attempts(target).find_one(patience),
        }
    }

    /// As [`Attempts::run`].
    pub fn run<R: Rng + ?Sized>(&self, target: &Target, rng: &mut R) -> (u64, Vec<u32>) {
        match self {
            Self::Blocks(blocks) => blocks.attempts(target).run(rng),
            Self::Rejection(rejection) => rejection.attempts(target).run(rng),
        }
    }
}
