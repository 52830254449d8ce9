//! The code that is written for a type.
//!
//! `describe` lists the variants with the shapes of their fields, and `assemble` builds one variant
//! from finished parts. Both go through the fields in the same order.

use proc_macro2::{Span, TokenStream};
use quote::{quote, quote_spanned};
use syn::spanned::Spanned;
use syn::{Expr, Ident, Path, Result};

use crate::attributes::{Bias, Law};
use crate::input::{Field, Input, Variant};

pub fn expand(item: TokenStream) -> Result<TokenStream> {
    let Input { name, generics, support, variants } = Input::read(syn::parse2(item)?)?;
    let (parameters, arguments, bounds) = generics.split_for_impl();
    let [schema, parts, choice] = ["schema", "parts", "choice"].map(local);
    let descriptions = variants.iter().map(|variant| describe_variant(variant, &support));
    let arms = variants.iter().enumerate().map(|(number, variant)| {
        let constructor = &variant.constructor;
        let members = variant.fields.iter().map(|field| &field.member);
        let values = variant.fields.iter().map(|field| take_field(field, &support));
        quote!(#number => #constructor { #(#members: #values),* })
    });
    let count = variants.len();
    Ok(quote! {
        #[automatically_derived]
        impl #parameters #support::Decomposable for #name #arguments #bounds {
            fn describe(#schema: &mut #support::Schema) -> #support::Shape {
                #schema.derived::<Self>(|#schema| ::std::vec![#(#descriptions),*])
            }

            #[inline]
            fn take(#parts: &mut #support::Parts<'_>) -> Self {
                #parts.pop()
            }
        }

        #[automatically_derived]
        impl #parameters #support::Composite for #name #arguments #bounds {
            const VARIANTS: ::core::primitive::usize = #count;

            #[inline]
            fn assemble(#choice: ::core::primitive::usize, #parts: &mut #support::Parts<'_>) -> Self {
                match #choice {
                    #(#arms,)*
                    _ => ::core::unreachable!("there is no such variant"),
                }
            }
        }
    })
}

/// A variable that the expressions in the user's attributes cannot see.
fn local(name: &str) -> Ident {
    Ident::new(name, Span::mixed_site())
}

/// An expression for the file and the line of `span`.
fn place(span: Span) -> TokenStream {
    quote_spanned!(span=> ::core::concat!(::core::file!(), ":", ::core::line!()))
}

fn describe_variant(variant: &Variant, support: &Path) -> TokenStream {
    let Variant { name, size, .. } = variant;
    let place = place(variant.span);
    let bias = match variant.bias {
        None => quote!(None),
        Some(Bias::Weight(weight)) => quote!(Weight(#weight)),
        Some(Bias::Frequency(share)) => quote!(Frequency(#share)),
    };
    let fields = variant.fields.iter().map(|field| describe_field(field, support));
    quote! {
        #support::Variant {
            name: #name,
            place: #place,
            size: #size,
            bias: #support::Bias::#bias,
            fields: ::std::vec![#(#fields),*],
        }
    }
}

fn describe_field(Field { ty, law, .. }: &Field, support: &Path) -> TokenStream {
    let schema = local("schema");
    match law {
        None => quote!(<#ty as #support::Decomposable>::describe(#schema)),
        Some(Law::Range(range)) => {
            let place = place(range.span());
            quote!(#schema.ranged::<#ty>(#range, #place))
        }
        Some(Law::Len(length)) => {
            let (range, place) = (as_range(length), place(length.span()));
            quote!(#schema.bounded::<#ty>(#range, #place))
        }
        Some(Law::Distribution(_) | Law::With(_)) => quote!(#schema.payload()),
        Some(Law::Default) => quote!(#support::Shape::new()),
    }
}

fn take_field(Field { ty, law, .. }: &Field, support: &Path) -> TokenStream {
    let [parts, rng] = ["parts", "rng"].map(local);
    match law {
        None => quote!(<#ty as #support::Decomposable>::take(#parts)),
        Some(Law::Range(range)) => quote!(#parts.ranged::<#ty>(#range)),
        Some(Law::Len(length)) => {
            let range = as_range(length);
            quote!(#parts.bounded::<#ty>(#range))
        }
        Some(Law::Distribution(distribution)) => quote!(#parts.distributed::<#ty>(#distribution)),
        Some(Law::With(closure @ Expr::Closure(_))) => quote!(#parts.with::<#ty>(#closure)),
        // A second reference is sized, so the function may also take a `&mut impl Rng`.
        Some(Law::With(function)) => quote!(#parts.with::<#ty>(|mut #rng| #function(&mut #rng))),
        Some(Law::Default) => quote!(<#ty as ::core::default::Default>::default()),
    }
}

/// `len = 3` is short for `len = 3..=3`.
fn as_range(length: &Expr) -> TokenStream {
    if matches!(length, Expr::Lit(_)) { quote!(#length..=#length) } else { quote!(#length) }
}
