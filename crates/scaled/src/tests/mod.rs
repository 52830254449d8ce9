//! The sampler against the exact count tables.

mod coefficients;
mod laws;
mod refusals;

use bijecta_spec::Spec;

use crate::coefficients::Coefficients;
use crate::equations::Equations;

/// One specification for each kind of growth and of constructor, with a size of a few dozen objects.
const KINDS: &[(&str, usize)] = &[
    // Trees, and a class above them.
    ("T = Z + T * T", 6),
    ("T = Z * MSet(T)", 7),
    ("S = MSet(Cyc(T)), T = Z * MSet(T)", 5),
    ("T = Z + MSet(T, 2..3)", 6),
    ("labelled T = Z + Set(T, >= 2)", 4),
    ("T = Z + Subst(two(Z, Z) + three(Z, Z, Z), T)", 13),
    ("T = node{1, 0} + graft(Shift(T), T)", 6),
    // Rational series: unequal rates, polynomial growth, periods, and classes of unequal weight.
    ("S = Seq(Z) * Seq(Z + Z)", 5),
    ("S = Seq(Z)^8", 2),
    ("S = Seq(Z^6) * Seq(Z^4) * Seq(Z^10)", 60),
    ("S = (Z + Seq(Z^2)) * Seq(Z^2)", 30),
    ("S = (Seq(Z^2 + Z^2) + Seq(Z)) * Seq(Z^2)", 8),
    ("S = (Seq(Z^5) + Z * Seq(Z^5)) * Seq(Z^5) * Seq(Z, >= 70)", 91),
    ("S = Cyc(Z + Z, >= 2) * Cyc(Seq(Z, >= 1), 2..4)", 6),
    // Entire and subexponential series.
    ("labelled S = Set(Z)^3", 3),
    ("labelled S = Set(Set(Z, >= 1))", 5),
    ("labelled S = Set(Cyc(Z, = 3)) * Set(Z^2)", 5),
    ("labelled S = Cyc(Z) * Set(Z) + Cyc(Cyc(Z), 2..3)", 4),
    ("S = MSet(Seq(Z, >= 1))", 12),
    ("S = MSet(Seq(Z, >= 1), = 4)", 14),
    ("S = MSet(Seq(Z, 1..90), <= 5) * Seq(Z^70)", 11),
    // Powersets: recursive, of slowly growing members, bounded, and finite.
    ("T = Z * PSet(T)", 9),
    ("S = PSet(Seq(Z, >= 1)) * PSet(Z * Seq(Z)^2, >= 1)", 5),
    ("S = PSet(Seq(Z + Z, >= 1), 3..4)", 6),
    ("T = Z * PSet(Z + Z + Z * Z) * Seq(T, <= 1)", 5),
    ("S = MSet(PSet(PSet(Z + Z, >= 1), >= 1))", 5),
];

fn parse(text: &str) -> Spec {
    text.parse().unwrap_or_else(|error| panic!("{text}: {error}"))
}

fn coefficients(spec: &Spec, size: usize) -> Coefficients {
    Coefficients::new(Equations::new(spec, size).unwrap(), None).unwrap()
}
