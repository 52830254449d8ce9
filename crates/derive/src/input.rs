//! The type that is derived, read and checked.

use proc_macro2::{Span, TokenStream};
use quote::quote;
use syn::ext::IdentExt;
use syn::{
    Data, DeriveInput, Error, Fields, Generics, Ident, Member, Path, Result, Type, parse_quote,
};

use crate::attributes::{Bias, Law, Settings, Site};
use crate::field_types::{always_holds, drawn_parameters};

pub struct Input {
    pub name: Ident,
    /// With the bounds that the implementations need.
    pub generics: Generics,
    /// The module of `bijecta` that has what the written code refers to.
    pub support: Path,
    /// Those that are not skipped. A struct has one.
    pub variants: Vec<Variant>,
}

pub struct Variant {
    /// That of its name.
    pub span: Span,
    /// As in `Expr::Add`.
    pub name: String,
    /// As in `Self::Add`.
    pub constructor: TokenStream,
    pub size: usize,
    pub bias: Option<Bias>,
    pub fields: Vec<Field>,
}

pub struct Field {
    pub member: Member,
    pub ty: Type,
    pub law: Option<Law>,
}

impl Input {
    pub fn read(item: DeriveInput) -> Result<Self> {
        let name = item.ident;
        let site = if matches!(item.data, Data::Enum(_)) { Site::Enum } else { Site::Struct };
        let settings = Settings::read(&item.attrs, site)?;
        let mut variants = Vec::new();
        match &item.data {
            Data::Struct(data) => {
                variants.push(Variant::read(&name, None, &settings, &data.fields)?);
            }
            Data::Enum(data) => {
                for syn::Variant { attrs, ident, fields, .. } in &data.variants {
                    let settings = Settings::read(attrs, Site::Variant)?;
                    if !settings.is_skipped {
                        variants.push(Variant::read(&name, Some(ident), &settings, fields)?);
                    }
                }
            }
            Data::Union(data) => {
                let message = "a union cannot be `Decomposable`; use an enum";
                return Err(Error::new(data.union_token.span, message));
            }
        }
        check_finite(&name, &variants)?;

        let crate_path = settings.crate_path.unwrap_or_else(|| parse_quote!(::bijecta));
        let support = parse_quote!(#crate_path::derived);
        let mut input = Self { name, generics: item.generics, support, variants };
        let mut bounds = settings.bounds.unwrap_or_else(|| input.inferred_bounds());
        bounds.push(parse_quote!(Self: 'static));
        input.generics.make_where_clause().predicates.extend(bounds);
        Ok(input)
    }

    fn inferred_bounds(&self) -> Vec<syn::WherePredicate> {
        let parameters: Vec<&Ident> =
            self.generics.type_params().map(|param| &param.ident).collect();
        let (support, mut bounds) = (&self.support, Vec::new());
        for Field { ty, law, .. } in self.variants.iter().flat_map(|variant| &variant.fields) {
            let drawn = drawn_parameters(ty, &self.name, &parameters);
            match law {
                None | Some(Law::Len(_)) => {
                    for ty in drawn {
                        bounds.push(parse_quote!(#ty: #support::Decomposable));
                    }
                }
                Some(Law::Default) if !drawn.is_empty() => {
                    bounds.push(parse_quote!(#ty: ::core::default::Default));
                }
                Some(_) => {}
            }
        }
        bounds
    }
}

impl Variant {
    /// The `variant` of the enum `owner`, or without one the struct `owner` itself.
    fn read(
        owner: &Ident,
        variant: Option<&Ident>,
        settings: &Settings,
        fields: &Fields,
    ) -> Result<Self> {
        let (name, constructor) = match variant {
            Some(ident) => (format!("{}::{}", owner.unraw(), ident.unraw()), quote!(Self::#ident)),
            None => (owner.unraw().to_string(), quote!(Self)),
        };
        let mut read = Vec::new();
        for (field, member) in fields.iter().zip(fields.members()) {
            let law = Settings::read(&field.attrs, Site::Field)?.law;
            read.push(Field { member, ty: field.ty.clone(), law });
        }
        let (size, bias) = (settings.size.unwrap_or(1), settings.bias);
        let span = variant.unwrap_or(owner).span();
        Ok(Self { span, name, constructor, size, bias, fields: read })
    }
}

/// Refuses a type that is seen to have no finite value. Other types are out of sight here, so
/// `Values` checks mutual recursion.
fn check_finite(name: &Ident, variants: &[Variant]) -> Result<()> {
    let is_endless = |field: &&Field| field.law.is_none() && always_holds(&field.ty, name);
    let mut culprit = None;
    for variant in variants {
        let Some(field) = variant.fields.iter().find(is_endless) else { return Ok(()) };
        culprit.get_or_insert(field);
    }
    let Some(field) = culprit else {
        return Err(Error::new(name.span(), format!("`{name}` has no variant to draw; add one")));
    };
    let message = format!(
        "`{name}` has no finite value, as each one holds another; add a variant that ends the \
         recursion, or put this field in an `Option`"
    );
    Err(Error::new_spanned(&field.ty, message))
}
