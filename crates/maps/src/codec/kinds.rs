//! The families that have codes. A codec takes the maps of one of them, or their duals.

use super::bounds;
use super::code::Code;
use super::degrees::Degrees;
use crate::general::Form;
use crate::restricted::opening::{
    bridgeless, constellation, four_connected, nonseparable, polyhedron, simple,
};

/// A family of maps.
pub(super) struct Kind {
    /// What one of the maps is called.
    pub name: &'static str,
    pub code: Code,
    /// The degrees that vertices and faces can have, in a member with more than three edges.
    pub degrees: [Degrees; 2],
    /// The natural logarithm of the number of members, by the [size](Code::size) of their trees.
    pub log_count: fn(usize) -> f64,
}

const THREE: Degrees = Degrees::only(3);
const FOUR: Degrees = Degrees::only(4);

pub(super) const GENERAL: Kind = Kind {
    name: "planar map",
    code: Code::Schaeffer(Form::General),
    degrees: [Degrees::ANY, Degrees::ANY],
    log_count: bounds::general,
};

pub(super) const QUARTIC: Kind = Kind {
    name: "quartic map",
    code: Code::Schaeffer(Form::Quartic),
    degrees: [FOUR, Degrees::ANY],
    log_count: bounds::general,
};

pub(super) const QUADRANGULATION: Kind = Kind {
    name: "quadrangulation",
    code: Code::Schaeffer(Form::Quadrangulation),
    degrees: [Degrees::ANY, FOUR],
    log_count: bounds::general,
};

pub(super) const TRIANGULATION: Kind = Kind {
    name: "triangulation",
    code: Code::Triangulation,
    degrees: [Degrees::at_least(3), THREE],
    log_count: bounds::triangulations,
};

pub(super) const CUBIC: Kind = Kind {
    name: "cubic map",
    code: Code::Cubic,
    degrees: [THREE, Degrees::ANY],
    log_count: bounds::cubic,
};

pub(super) const POLYHEDRON: Kind = Kind {
    name: polyhedron::SCHEME.name,
    code: Code::Tree(&polyhedron::SCHEME),
    degrees: [Degrees::at_least(3), Degrees::at_least(3)],
    log_count: bounds::polyhedra,
};

pub(super) const NONSEPARABLE: Kind = Kind {
    name: nonseparable::SCHEME.name,
    code: Code::Tree(&nonseparable::SCHEME),
    degrees: [Degrees::at_least(2), Degrees::at_least(2)],
    log_count: bounds::nonseparable,
};

pub(super) const SIMPLE: Kind = Kind {
    name: simple::SCHEME.name,
    code: Code::Tree(&simple::SCHEME),
    degrees: [Degrees::ANY, Degrees::at_least(3)],
    log_count: bounds::simple,
};

pub(super) const EULERIAN: Kind = Kind {
    name: constellation::EULERIAN.name,
    code: Code::Tree(&constellation::EULERIAN),
    degrees: [Degrees::EVEN, Degrees::ANY],
    log_count: bounds::eulerian,
};

pub(super) const BICUBIC: Kind = Kind {
    name: constellation::BICUBIC.name,
    code: Code::Tree(&constellation::BICUBIC),
    degrees: [THREE, Degrees::EVEN],
    log_count: bounds::eulerian,
};

pub(super) const BIPARTITE_QUARTIC: Kind = Kind {
    name: constellation::BIPARTITE_QUARTIC.name,
    code: Code::Tree(&constellation::BIPARTITE_QUARTIC),
    degrees: [FOUR, Degrees::EVEN],
    log_count: bounds::bipartite_quartic,
};

pub(super) const BRIDGELESS_CUBIC: Kind = Kind {
    name: bridgeless::SCHEME.name,
    code: Code::Tree(&bridgeless::SCHEME),
    degrees: [THREE, Degrees::at_least(2)],
    log_count: bounds::bridgeless_cubic,
};

pub(super) const FOUR_CONNECTED: Kind = Kind {
    name: four_connected::SCHEME.name,
    code: Code::Tree(&four_connected::SCHEME),
    degrees: [Degrees::at_least(4), THREE],
    log_count: bounds::four_connected,
};

pub(super) const SIMPLE_QUADRANGULATION: Kind = Kind {
    name: "simple quadrangulation",
    code: Code::Radial(&nonseparable::SCHEME),
    degrees: [Degrees::at_least(2), FOUR],
    log_count: bounds::nonseparable,
};

pub(super) const IRREDUCIBLE_QUADRANGULATION: Kind = Kind {
    name: "irreducible quadrangulation",
    code: Code::Radial(&polyhedron::SCHEME),
    degrees: [Degrees::at_least(3), FOUR],
    log_count: bounds::polyhedra,
};
