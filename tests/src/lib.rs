//! Compiles and runs the Rust examples of the README and of two pages as documentation tests.

#[cfg(doctest)]
#[doc = include_str!("../../README.md")]
pub struct Readme;

#[cfg(doctest)]
#[doc = include_str!("../../docs/random-inputs.md")]
pub struct RandomInputs;

#[cfg(doctest)]
#[doc = include_str!("../../docs/architecture.md")]
pub struct Architecture;

/// A field that cannot be drawn does not compile, and neither does an attribute that its type does
/// not take. The macro's own refusals are tested in its crate.
///
/// ```compile_fail,E0277
/// #[derive(bijecta::Decomposable)]
/// struct Job(std::fs::File);
/// ```
///
/// ```compile_fail,E0277
/// #[derive(bijecta::Decomposable)]
/// struct Flag(#[bijecta(len = 1..=3)] bool);
/// ```
#[cfg(doctest)]
pub struct UnsupportedFields;
