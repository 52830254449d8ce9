//! The recursive method of Flajolet, Zimmermann and Van Cutsem (1994): exact counting, exactly
//! uniform sampling, enumeration and ranking for any [`Spec`].
//!
//! ```
//! use bijecta_recursive::{Distribution, Family, Spec, Stream, Terms};
//!
//! let spec: Spec = "Tree = Z * MSet(Tree)".parse()?;
//! let trees = Terms::with_size(&spec, 10)?;
//! assert_eq!(trees.count(), 719_u32.into());
//!
//! let tree = trees.sample(&mut Stream::new(1, 0));
//! assert_eq!(trees.unrank(&trees.rank(&tree)?)?, tree);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! - [`Tables`] count the objects of every size up to a given one.
//! - [`Terms`] are the objects of one size.
//! - [`WeightedTables`] and [`WeightedTerms`] do the same when atoms have rational weights.
//! - [`Derivations`] are those of an object grammar with a given q-size.
//! - [`Counter`] builds their tables under a memory limit, and reports its progress.
//! - [`Ambiguity`] looks for a word that a grammar spells twice.

mod ambiguity;
mod column;
mod composition;
mod counter;
mod counts;
#[doc(hidden)]
pub mod descent;
mod fraction;
mod laws;
mod memory;
#[doc(hidden)]
pub mod normal_form;
mod object_grammar;
mod ranking;
mod sampling;
mod tables;
mod terms;
mod weighted;

pub use ambiguity::Ambiguity;
pub use bijecta_core::{BigUint, Distribution, Error, Family, Invalid, Methods, Ranked, Stream};
pub use bijecta_spec::{Spec, Term};
#[doc(hidden)]
pub use column::boustrophedon;
pub use counter::Counter;
pub use fraction::Fraction;
#[doc(hidden)]
pub use fraction::WholeWeights;
pub use object_grammar::Derivations;
pub use tables::Tables;
#[doc(hidden)]
pub use terms::term_bytes;
pub use terms::{TermMethod, Terms};
pub use weighted::{WeightedTables, WeightedTerms};
