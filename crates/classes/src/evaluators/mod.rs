//! From the derivations of the ready object grammars to the objects themselves.
//!
//! An object grammar names its operations, and says only what they do to two numbers. An
//! *evaluator* says what they do to objects.
//!
//! ```
//! use bijecta_classes::{Distribution, Query, Spec, Stream, evaluators};
//!
//! let grammar = Spec::example("convex-polyominoes").unwrap();
//! let derivations = Query::new(&grammar).with_size(5).with_q_size(20).class()?;
//! let polyomino = evaluators::polyomino(&derivations.sample(&mut Stream::new(1, 0)))?;
//! assert_eq!((polyomino.width(), polyomino.area()), (5, 20));
//!
//! // An evaluator of your own is one `fold`, with one arm for each operation. This one gives the
//! // parts of a partition.
//! let grammar: Spec = "P = one{1, 1} + and_one{1, 1}(P) + raise(Shift(P))".parse()?;
//! let derivation = Query::new(&grammar).with_q_size(30).class()?.sample(&mut Stream::new(1, 0));
//! let parts: Vec<usize> = derivation.fold(|operation, mut arguments| {
//!     let parts: Vec<usize> = arguments.next().unwrap_or_default();
//!     match operation.name() {
//!         "raise" => parts.iter().map(|part| part + 1).collect(),
//!         _ => [parts, vec![1]].concat(),
//!     }
//! });
//! assert_eq!(parts.iter().sum::<usize>(), 30);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod plane_trees;
mod polyominoes;
mod ready;

pub use plane_trees::{derivation_of_tree, plane_tree};
pub use polyominoes::polyomino;
#[doc(hidden)]
pub use ready::ReadyGrammar;
