//! Bijecta's families, statistics, formats and bijections by name, with their types erased.
//!
//! The command-line tool and the Python package are thin layers on this crate, so the same names,
//! parameters and seeds give the same objects here.
//!
//! ```
//! use bijecta_catalogue::{Samples, Work, bijection, family};
//!
//! let words = family("dyck-word")?.with("size", 8)?.build()?;
//! assert_eq!(words.count()?, 1430_u32.into());
//!
//! let word = words.sample(1, 0)?;
//! assert_eq!(word.to_string(), "uuudduudddududud");
//!
//! let to_tree = bijection("dyck-to-plane-tree")?;
//! let newick = to_tree.target().kind().format("newick")?;
//! assert_eq!(newick.to_bytes(&to_tree.apply(word)?)?, b"(((3),(5)),6,7,8);\n");
//!
//! // A thousand samples, drawn on every core and written in order.
//! let (json, mut file) = (words.kind().format("json")?, Vec::new());
//! words.plan(Samples::new(1, 1000), Work::Write(&json))?.write(&json, &mut file)?;
//! assert_eq!(words.read(&file[..])?.count(), 1000);
//! # Ok::<(), bijecta_catalogue::Error>(())
//! ```
//!
//! - An [`Entry`] describes a family and its [`Param`]s. A [`Request`] gives them values, and
//!   builds an [`AnyFamily`].
//! - A [`Kind`] describes a type of object: its [`Format`]s, its pictures and its [`Field`]s.
//! - A [`Run`] draws numbered samples on several threads, and a [`Checker`] tests anyone's.

mod batch;
mod bijection;
mod bijections;
mod check;
mod entry;
mod error;
mod families;
mod family;
mod field;
mod format;
mod forms;
mod kind;
mod kinds;
mod measure;
#[doc(hidden)]
pub mod memory;
mod notation;
#[doc(hidden)]
pub mod number;
mod object;
mod observer;
mod param;
mod params;
mod picture;
mod profile;
mod reading;
mod recipe;
mod request;
mod run;
mod source;
mod subject;
mod suggest;
mod summary;
mod tuned;

pub use bijecta_classes::Fraction;
pub use bijection::{Bijection, Side};
pub use bijections::{bijection, bijections};
pub use check::{Checker, LineChecker, MAX_CHECKED};
pub use entry::Entry;
pub use error::{Error, ErrorKind, Result};
pub use families::entries;
pub use family::AnyFamily;
pub use field::{Array, Field, Numbers};
pub use format::Format;
pub use kind::{Kind, Part, Shape};
pub use kinds::map_kind;
pub use measure::{Measured, Measures, Rows};
pub use object::AnyObject;
pub use observer::Observer;
pub use param::{Param, Role, Value};
#[doc(hidden)]
pub use picture::PICTURE_FORMATS;
pub use profile::{Profile, ProfileSummary};
pub use reading::Objects;
pub use request::{Request, family};
pub use run::{Run, Samples, Work};
pub use source::{Source, ready_specification};
pub use subject::Sampler;
pub use summary::{Bar, Summary};
pub use tuned::Tuned;
