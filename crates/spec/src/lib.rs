//! A language for decomposable combinatorial classes, and their objects as flat terms.
//!
//! A [`Spec`] is read from text, in our own syntax or that of Maple's combstruct or of arbogen, or
//! is built from [`Expr`]essions. The crates `bijecta-recursive` and `bijecta-boltzmann` count and
//! draw its objects, which are [`Term`]s. A [`Grammar`] in BNF, EBNF or ABNF builds one too.
//!
//! ```
//! use bijecta_spec::{Spec, Term};
//!
//! let trees: Spec = "Tree = Z * MSet(Tree)".parse()?;
//! let leaf = "Tree(Z, MSet())";
//! let tree = Term::parse(&trees, &format!("Tree(Z, MSet(Tree(Z, MSet({leaf})), {leaf}))"))?;
//! assert_eq!(tree.size(), 4);
//!
//! // Members of a multiset are put in order, so that equal objects print alike.
//! assert_eq!(tree.to_string(), format!("Tree(Z, MSet({leaf}, Tree(Z, MSet({leaf}))))"));
//!
//! let height = tree.fold(|node, heights| {
//!     heights.max().unwrap_or(0) + usize::from(node.name() == "Tree")
//! });
//! assert_eq!(height, 3);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! # The language
//!
//! | Written | Meaning |
//! |---|---|
//! | `Name = …` | a rule; the first one is the start |
//! | `Z`, `"text"`, `a = Atom` | atoms, of size 1 |
//! | `1`, `Epsilon` | the object of size 0 |
//! | `A + B`, `A * B`, `A^3` | disjoint union, product, power |
//! | `node(A, B)` | a product with a name of your own, which starts in lower case |
//! | `Seq(A)`, `Set(A)`, `MSet(A)`, `PSet(A)`, `Cyc(A)` | sequence, set, multiset, powerset, cycle |
//! | `Seq(A, >= 1)`, `Set(A, 2..5)`, `Cyc(A, = 3)` | bounds on the number of members |
//! | `Subst(A, B)` | `B` with each atom replaced by an `A` |
//! | `cell{1, 1}`, `Shift(A, 2)` | the constants and shifts of an object grammar |
//! | `labelled` | before the rules: the atoms carry distinct labels |
//! | `# …`, `// …`, `/* … */` | comments |

mod builder;
mod compile;
mod cursor;
mod error;
mod examples;
mod expr;
mod foreign;
mod grammar;
pub mod limits;
mod node;
mod selector;
mod spec;
mod syntax;
mod term;
mod word;

pub use builder::SpecBuilder;
pub use error::SpecError;
#[doc(hidden)]
pub use error::some_names;
pub use examples::EXAMPLES;
pub use expr::Expr;
pub use grammar::{Grammar, Syntax};
pub use node::{Class, Collection, Node, Valuation};
pub use spec::Spec;
pub use term::{RuleTree, Term, TermNode, TreeView};
pub use word::{WordError, WordReader};
