//! Reading `#[bijecta(…)]`.

use syn::meta::ParseNestedMeta;
use syn::parse::Parse;
use syn::{Attribute, Error, Expr, Lit, LitInt, Path, Result, Token, WherePredicate};

/// The greatest size of one variant, which is that of a number in a specification.
const MAX_SIZE: usize = 1_000_000;

/// The weights that the samplers take.
const WEIGHTS: std::ops::RangeInclusive<f64> = 1e-30..=1e30;

/// What an attribute is written on.
#[derive(Clone, Copy)]
pub enum Site {
    Enum,
    Struct,
    Variant,
    Field,
}

impl Site {
    /// Its name in a sentence, and the keys that it takes.
    fn keys(self) -> (&'static str, &'static [&'static str]) {
        match self {
            Self::Enum => ("an enum", &["bound", "crate"]),
            Self::Struct => ("a struct", &["size", "weight", "frequency", "bound", "crate"]),
            Self::Variant => ("a variant", &["size", "weight", "frequency", "skip"]),
            Self::Field => ("a field", &["range", "len", "distribution", "with", "default"]),
        }
    }
}

/// What makes a variant more or less likely.
#[derive(Clone, Copy)]
pub enum Bias {
    Weight(f64),
    Frequency(f64),
}

/// How a field is drawn, if not by its type alone.
pub enum Law {
    Range(Expr),
    Len(Expr),
    Distribution(Expr),
    With(Expr),
    Default,
}

/// All that the attributes of one site say.
#[derive(Default)]
pub struct Settings {
    pub size: Option<usize>,
    pub bias: Option<Bias>,
    pub is_skipped: bool,
    pub law: Option<Law>,
    pub bounds: Option<Vec<WherePredicate>>,
    pub crate_path: Option<Path>,
}

impl Settings {
    pub fn read(attributes: &[Attribute], site: Site) -> Result<Self> {
        let (mut settings, mut given) = (Self::default(), Vec::new());
        for attribute in attributes.iter().filter(|attribute| attribute.path().is_ident("bijecta"))
        {
            attribute.parse_nested_meta(|entry| {
                let key = key(&entry, site)?;
                if let Some(&earlier) = given.iter().find(|&&earlier| conflict(earlier, key)) {
                    return Err(entry.error(match earlier == key {
                        true => format!("`{key}` is given twice; keep one"),
                        false => format!("`{key}` conflicts with `{earlier}`; keep one"),
                    }));
                }
                given.push(key);
                settings.set(key, &entry)
            })?;
        }
        Ok(settings)
    }

    fn set(&mut self, key: &str, entry: &ParseNestedMeta) -> Result<()> {
        match key {
            "size" => {
                let size: LitInt = value(entry, "size = 2")?;
                let parsed = size.base10_parse().ok().filter(|&size| size <= MAX_SIZE);
                let mistake =
                    || Error::new(size.span(), format!("use a size from 0 to {MAX_SIZE}"));
                self.size = Some(parsed.ok_or_else(mistake)?);
            }
            "weight" => {
                let fix =
                    "use a weight from 1e-30 to 1e30, or `skip` for a variant that is never drawn";
                let is_weight = |weight| WEIGHTS.contains(&weight);
                let weight = number(value(entry, "weight = 0.5")?, is_weight, fix)?;
                self.bias = Some(Bias::Weight(weight));
            }
            "frequency" => {
                let fix = "use a frequency between 0 and 1, as in 0.25";
                let is_share = |share| 0.0 < share && share < 1.0;
                let share = number(value(entry, "frequency = 0.25")?, is_share, fix)?;
                self.bias = Some(Bias::Frequency(share));
            }
            "skip" => self.is_skipped = true,
            "range" => self.law = Some(Law::Range(value(entry, "range = 1..=9")?)),
            "len" => self.law = Some(Law::Len(value(entry, "len = 1..=3")?)),
            "distribution" => {
                self.law = Some(Law::Distribution(value(entry, "distribution = Alphanumeric")?));
            }
            "with" => self.law = Some(Law::With(value(entry, "with = my_function")?)),
            "default" => self.law = Some(Law::Default),
            "bound" => {
                let list;
                syn::parenthesized!(list in entry.input);
                let bounds = list.parse_terminated(WherePredicate::parse, Token![,])?;
                self.bounds = Some(bounds.into_iter().collect());
            }
            _ => self.crate_path = Some(value(entry, "crate = my_bijecta")?),
        }
        if self.size == Some(0) && self.bias.is_some() {
            return Err(entry.error("a weight or a frequency needs a size of at least 1"));
        }
        Ok(())
    }
}

/// The key of `entry`, if `site` takes it.
fn key(entry: &ParseNestedMeta, site: Site) -> Result<&'static str> {
    let (here, keys) = site.keys();
    if let Some(key) = keys.iter().find(|key| entry.path.is_ident(key)) {
        return Ok(key);
    }
    for other in [Site::Variant, Site::Field, Site::Enum] {
        let (there, keys) = other.keys();
        if let Some(key) = keys.iter().find(|key| entry.path.is_ident(key)) {
            let there = if matches!(other, Site::Enum) { "the type" } else { there };
            return Err(entry.error(format!("`{key}` does not apply to {here}; put it on {there}")));
        }
    }
    Err(entry.error(format!("unknown attribute; {here} takes `{}`", keys.join("`, `"))))
}

fn conflict(a: &str, b: &str) -> bool {
    let both_in = |keys: &[&str]| keys.contains(&a) && keys.contains(&b);
    a == b || both_in(&["weight", "frequency"]) || both_in(Site::Field.keys().1)
}

/// What follows the `=`, as in the `example`.
fn value<T: Parse>(entry: &ParseNestedMeta, example: &str) -> Result<T> {
    let fix = format!("write this as in `{example}`");
    let input = entry.value().map_err(|_| entry.error(&fix))?;
    // Other derives put expressions in quotes, which would give a puzzling type error here.
    if input.peek(syn::LitStr) {
        return Err(Error::new(input.span(), format!("leave the quotes out, as in `{example}`")));
    }
    input.parse().map_err(|error| Error::new(error.span(), fix))
}

fn number(literal: Lit, is_allowed: impl Fn(f64) -> bool, fix: &str) -> Result<f64> {
    let number = match &literal {
        Lit::Int(integer) => integer.base10_parse().ok(),
        Lit::Float(float) => float.base10_parse().ok(),
        _ => None,
    };
    number.filter(|&number| is_allowed(number)).ok_or_else(|| Error::new(literal.span(), fix))
}
