//! How far the composition of an object may be from its target.

use std::fmt;
use std::str::FromStr;

use bijecta_core::Error;
use bijecta_core::text::quote;

use crate::refusal::refuse;

/// Decimal frequencies are not exact in binary, so a target may be off by this share of the size.
const ROUNDING: f64 = 1e-14;

/// How far the count of an atom may be from its target m, which is its frequency times the size.
///
/// The text forms are a whole number of atoms (`0`, `5`), a share of the size (`0.01`, `1%`), and
/// ε·m^σ (`2*m^0.5`).
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Tolerance {
    /// This many atoms; 0 asks for the exact composition.
    Atoms(usize),
    /// This share of the size.
    Share(f64),
    /// ε·m^σ atoms. With σ ≥ ½, a constant share of all draws is accepted.
    Power {
        /// ε
        factor: f64,
        /// σ
        exponent: f64,
    },
}

impl Tolerance {
    /// The least and the greatest count of an atom with this `frequency`, at this `size`.
    #[doc(hidden)]
    pub fn counts(self, frequency: f64, size: f64) -> [f64; 2] {
        let target = frequency * size;
        let allowed = match self {
            Self::Atoms(atoms) => atoms as f64,
            Self::Share(share) => share * size,
            Self::Power { factor, exponent } => factor * libm::pow(target, exponent),
        };
        let allowed = allowed + ROUNDING * size;
        [(target - allowed).ceil().max(0.0), (target + allowed).floor().min(size)]
    }

    #[doc(hidden)]
    pub fn check(self) -> Result<Self, Error> {
        let is_sound = match self {
            Self::Atoms(_) => true,
            Self::Share(share) => (0.0..=1.0).contains(&share),
            Self::Power { factor, exponent } => {
                (0.0..=f64::MAX).contains(&factor) && (0.0..=1.0).contains(&exponent)
            }
        };
        if is_sound { Ok(self) } else { refuse(unreadable(&self.to_string())) }
    }
}

fn unreadable(text: &str) -> String {
    format!(
        "{} is not a tolerance; use a number of atoms like 5, a share of the size like 0.01 or 1%, \
         or a power like 2*m^0.5 with an exponent from 0 to 1",
        quote(text)
    )
}

impl fmt::Display for Tolerance {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Atoms(atoms) => write!(f, "{atoms}"),
            Self::Share(share) if share < 1.0 => write!(f, "{share:?}"),
            Self::Share(share) => write!(f, "{}%", 100.0 * share),
            Self::Power { factor, exponent } => write!(f, "{factor}*m^{exponent}"),
        }
    }
}

impl FromStr for Tolerance {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let plain: String = text.chars().filter(|&c| c != '_' && !c.is_whitespace()).collect();
        let number = |text: &str| text.parse::<f64>().ok();
        let tolerance = if let Some((factor, exponent)) = plain.split_once("m^") {
            let factor = factor.trim_end_matches(['*', '·']);
            let factor = if factor.is_empty() { Some(1.0) } else { number(factor) };
            factor.zip(number(exponent)).map(|(factor, exponent)| Self::Power { factor, exponent })
        } else if let Some(percent) = plain.strip_suffix('%') {
            number(percent).map(|percent| Self::Share(percent / 100.0))
        } else {
            let is_whole = |number: f64| number >= 0.0 && number.fract() == 0.0;
            number(&plain)
                .map(|n| if is_whole(n) { Self::Atoms(n as usize) } else { Self::Share(n) })
        };
        match tolerance.map(Self::check) {
            Some(Ok(tolerance)) => Ok(tolerance),
            _ => refuse(unreadable(text)),
        }
    }
}
