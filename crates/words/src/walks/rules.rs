//! The definitions of the families: where a walk may go, and where it must end.

use bijecta_core::{Error, Invalid, MAX_SIZE, enumerate};

use super::{PlaneWalk, Step};

/// What each step must respect.
#[derive(Clone, Copy, Debug)]
pub enum Region {
    Plane,
    /// The plane, for a walk that never undoes its previous step.
    Onward,
    HalfPlane,
    /// The quadrant y ≥ |x|, between the two diagonals.
    Diagonal,
    Quadrant,
    Slit,
}

impl Region {
    /// How taking `step` to (x, y) after the step `previous` breaks the rule, if it does.
    #[inline]
    fn fault(self, previous: Option<Step>, step: Step, (x, y): (i64, i64)) -> Option<&'static str> {
        match self {
            Self::Onward if previous.is_some_and(|previous| step.undoes(previous)) => {
                Some("undoes the step before it")
            }
            Self::HalfPlane if y < 0 => Some("leaves the half-plane y ≥ 0"),
            Self::Diagonal if y < x.abs() => Some("leaves the quadrant y ≥ |x|"),
            Self::Quadrant if x < 0 || y < 0 => Some("leaves the quadrant x ≥ 0, y ≥ 0"),
            Self::Slit if x == 0 && y <= 0 => Some("touches the slit x = 0, y ≤ 0"),
            _ => None,
        }
    }
}

/// Where a walk must end.
#[derive(Clone, Copy, Debug)]
pub enum End {
    Anywhere,
    Axis,
    At(i64, i64),
}

impl End {
    /// The fewest steps that finish a walk from (x, y). No region forces a detour.
    fn distance(self, (x, y): (i64, i64)) -> u64 {
        match self {
            Self::Anywhere => 0,
            Self::Axis => y.unsigned_abs(),
            Self::At(i, j) => x.abs_diff(i) + y.abs_diff(j),
        }
    }
}

/// The definition of one family.
#[derive(Clone, Copy, Debug)]
pub struct Rules {
    pub length: usize,
    pub region: Region,
    pub end: End,
}

impl Rules {
    pub fn new(length: usize, region: Region, end: End) -> Result<Self, Error> {
        Error::check_limit("length", length, MAX_SIZE)?;
        Ok(Self { length, region, end })
    }

    pub fn loops(length: usize, region: Region) -> Result<Self, Error> {
        let rules = Self::new(length, region, End::At(0, 0))?;
        if length % 2 == 1 {
            let reason = format!("a loop has even length, not {length}");
            return Err(Error::empty(reason, "length", [length - 1, length + 1]));
        }
        Ok(rules)
    }

    pub fn iter(self) -> impl Iterator<Item = PlaneWalk> {
        let step = move |&(previous, point): &(Option<Step>, (i64, i64)), letter: usize, left| {
            let step = Step::ALL[letter];
            let point = step.after(point);
            let allowed = self.region.fault(previous, step, point).is_none();
            (allowed && self.end.distance(point) <= left as u64).then_some((Some(step), point))
        };
        let words = enumerate::words(self.length, 4, (None, (0, 0)), step);
        words.map(|word| word.into_iter().map(|letter| Step::ALL[letter]).collect())
    }

    pub fn validate(self, walk: &PlaneWalk) -> Result<(), Invalid> {
        Invalid::check_equal("length", walk.len(), self.length)?;
        let (mut previous, mut point) = (None, (0, 0));
        for (i, step) in walk.steps().enumerate() {
            point = step.after(point);
            if let Some(fault) = self.region.fault(previous.replace(step), step, point) {
                return Err(Invalid::new(format!("step {} {fault}", i + 1)));
            }
        }
        match self.end {
            End::Axis => Invalid::check_equal("final y", point.1, 0),
            End::At(i, j) if point != (i, j) => {
                Err(Invalid::new(format!("the walk ends at {point:?}, not ({i}, {j})")))
            }
            _ => Ok(()),
        }
    }
}

/// The items of [`Family`](bijecta_core::Family) that follow from a field `rules`, for a sampler
/// that holds at most `$bits` bits per step.
macro_rules! follow_rules {
    (bits_per_step: $bits:literal) => {
        type Object = PlaneWalk;

        fn size(&self) -> usize {
            self.rules.length
        }

        fn iter(&self) -> impl Iterator<Item = PlaneWalk> {
            self.rules.iter()
        }

        fn validate(&self, walk: &PlaneWalk) -> Result<(), bijecta_core::Invalid> {
            self.rules.validate(walk)
        }

        fn shrink(&self, walk: &PlaneWalk) -> bijecta_core::shrink::Candidates<PlaneWalk> {
            crate::shrink::plane_walk(walk)
        }

        fn memory(&self) -> u64 {
            self.rules.length as u64 * $bits / 8
        }
    };
}
pub(super) use follow_rules;

/// Lets a family draw a new walk by its own `sample_into`.
macro_rules! sample_by_replacing {
    ($family:ty) => {
        impl bijecta_core::Distribution<PlaneWalk> for $family {
            fn sample<R: Rng + ?Sized>(&self, rng: &mut R) -> PlaneWalk {
                let mut walk = PlaneWalk::default();
                self.sample_into(rng, &mut walk);
                walk
            }
        }
    };
}
pub(super) use sample_by_replacing;
