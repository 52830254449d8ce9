//! `#[derive(Decomposable)]`. Use it through the crate `bijecta`, with the feature `derive`.

mod attributes;
mod expand;
mod field_types;
mod input;
#[cfg(test)]
mod tests;

use proc_macro::TokenStream;

/// Lets `bijecta::Values` and `bijecta::strategy::values` draw the values of a struct or an enum.
///
/// The type may be recursive, mutually recursive and generic. Each value has size 1, plus that of
/// its fields.
///
/// | `#[bijecta(…)]` | On | Meaning |
/// |---|---|---|
/// | `size = 2` | a variant or a struct | its own size, in place of 1; it may be 0 |
/// | `weight = 0.5` | the same | each occurrence multiplies the probability of a shape by this |
/// | `frequency = 0.1` | the same | its share of the size of large values |
/// | `skip` | a variant | never drawn |
/// | `range = 1..=9` | a field | a uniform integer, float or `char` |
/// | `len = 1..=3` | a field | bounds on the length of a collection or a string |
/// | `distribution = EXPR` | a field | a payload from any `rand` distribution; `EXPR` is evaluated each time |
/// | `with = FUNCTION` | a field | a payload from a function that takes a `&mut dyn Rng` |
/// | `default` | a field | always `Default::default()` |
/// | `bound(T::Id: Decomposable)` | the type | bounds in place of the inferred ones |
/// | `crate = PATH` | the type | where `bijecta` is, if it has been renamed |
#[proc_macro_derive(Decomposable, attributes(bijecta))]
pub fn derive_decomposable(item: TokenStream) -> TokenStream {
    expand::expand(item.into()).unwrap_or_else(syn::Error::into_compile_error).into()
}
