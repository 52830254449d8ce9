//! The ways to place the vertices of a map or a tree.

use std::fmt;
use std::str::FromStr;

use bijecta_core::{Error, Invalid, text};

/// Where the vertices of a map or a tree go. It prints and parses as its name in lower case.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Layout {
    /// Without crossings: a map with a fair area for each face, or a tree level by level. It is the
    /// default for small ones.
    Planar,
    /// A map or a tree in three dimensions, by [`spring`](bijecta_layout::spring()). It is the default
    /// for large maps.
    Spring,
    /// The circle packing of a simple triangulation.
    Circles,
    /// A tree round its root, with one ring for each level.
    Radial,
    /// A tree as a plant grows, with edges of equal length. It is the default for large trees.
    Branches,
}

impl Layout {
    /// Every layout.
    pub const ALL: &[Self] =
        &[Self::Planar, Self::Spring, Self::Circles, Self::Radial, Self::Branches];

    /// Those that can show a map.
    pub const FOR_MAPS: &[Self] = &[Self::Planar, Self::Spring, Self::Circles];

    /// Those that can show a tree.
    pub const FOR_TREES: &[Self] = &[Self::Planar, Self::Spring, Self::Radial, Self::Branches];

    /// The name, in lower case.
    pub fn name(self) -> &'static str {
        match self {
            Self::Planar => "planar",
            Self::Spring => "spring",
            Self::Circles => "circles",
            Self::Radial => "radial",
            Self::Branches => "branches",
        }
    }

    /// The error for a layout that does not apply to `what`, which has only the `others`.
    #[doc(hidden)]
    pub fn refusal(self, what: &str, others: &[Self]) -> Error {
        let fix = match others {
            [] => "only maps and trees have layouts, so leave it out".into(),
            _ => format!("use {}", alternatives(others)),
        };
        Error::Parameters(format!("the layout {self} does not apply to {what}; {fix}"))
    }
}

fn alternatives(layouts: &[Layout]) -> String {
    let names = Vec::from_iter(layouts.iter().map(|layout| layout.name()));
    match names.split_last() {
        Some((last, others @ [_, ..])) => format!("{} or {last}", others.join(", ")),
        _ => names.concat(),
    }
}

impl fmt::Display for Layout {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

impl FromStr for Layout {
    type Err = Invalid;

    fn from_str(name: &str) -> Result<Self, Invalid> {
        let found = Self::ALL.iter().find(|layout| layout.name().eq_ignore_ascii_case(name));
        found.copied().ok_or_else(|| {
            let (name, names) = (text::quote(name), alternatives(Self::ALL));
            Invalid::new(format!("{name} is not a layout; use {names}"))
        })
    }
}
