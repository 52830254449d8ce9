//! Specifications, and the choice between count tables and Boltzmann samplers.

pub mod boltzmann;
pub mod source;
pub mod tables;
mod term;

use std::ops::RangeInclusive;

use anyhow::{Result, bail, ensure};
use bijecta::recursive::{TermMethod, Terms};
use bijecta::spec::Term;
use bijecta::text::quote;
use bijecta::{BigUint, Error, Methods};

use super::{Entry, Params, Purpose};
use crate::number;
use crate::subject::Subject;

/// Without `--method`, exact sizes up to this use count tables, which are exactly uniform.
const TABLES_UP_TO: usize = 2000;

const NOTE: &str = "\
A specification is a few rules such as `Tree = Z * MSet(Tree)`. Files for Maple's combstruct and for
arbogen are read unchanged. `bijecta examples` lists the ready ones, and prints any of them.";

/// The names of the methods that use count tables.
fn tabled_methods() -> Vec<&'static str> {
    Terms::METHODS.iter().map(|&(name, _)| name).collect()
}

pub fn entries() -> Vec<Entry> {
    let tabled = tabled_methods();
    let method_help = format!(
        "The algorithm: {} with count tables, or boltzmann [default: {} for one size up to \
         {TABLES_UP_TO} without weights, else boltzmann]",
        tabled.join(", "),
        tabled[0]
    );
    let entry = Entry {
        methods: [tabled, vec!["boltzmann"]].concat(),
        count_up_to: Some(count_up_to),
        ..Entry::custom::<Term>("spec", "The objects of your own specification", build)
    };
    let entry = entry
        .args(source::args())
        .size("The number of atoms, or a window LO..HI that includes both ends")
        .param("q-size", "L", "The second parameter of an object grammar, with or without --size")
        .param("method", "M", method_help)
        .args(boltzmann::model_args())
        .param(
            "tolerance",
            "T",
            "How far each count may be from its --frequency: atoms (0, 5), a share of the size \
             (0.01, 1%), or a power of the target m (2*m^0.5)",
        )
        .param("mean-size", "N", "In place of --size: draw freely, with this mean size")
        .note(NOTE)
        .examples("motzkin-words --size 6", "motzkin-words --size 200")
        .examples("rooted-trees --size 7", "rooted-trees --size 300")
        .examples("set-partitions --size 5", "set-partitions --size 200")
        .examples("convex-polyominoes --q-size 5", "convex-polyominoes --q-size 40")
        .examples("motzkin-words --size 6 --method boltzmann", "motzkin-words --size 3000")
        .examples(
            "partitions --size 9 --method boltzmann",
            "partitions --size 500 --method boltzmann",
        );
    vec![entry]
}

/// What `--method` asks for.
#[derive(Clone, Copy, PartialEq)]
enum Method {
    Tables(TermMethod),
    Boltzmann,
}

fn method_called(name: &str) -> Result<Method> {
    match Terms::METHODS.iter().find(|(known, _)| *known == name) {
        Some(&(_, method)) => Ok(Method::Tables(method)),
        None if name == "boltzmann" => Ok(Method::Boltzmann),
        None => {
            let names = tabled_methods().join(", ");
            bail!("spec has no method {}; use one of {names}, boltzmann", quote(name))
        }
    }
}

fn only_size(sizes: Option<&RangeInclusive<usize>>) -> Option<usize> {
    sizes.filter(|sizes| sizes.start() == sizes.end()).map(|sizes| *sizes.end())
}

fn build(params: &Params) -> Result<Box<dyn Subject>> {
    let spec = source::load(params)?;
    let method = params.text("method").map(method_called).transpose()?;
    params.exclude("size", &["mean-size", "parameter"])?;
    params.exclude("mean-size", &["parameter"])?;
    params.exclude("q-size", &boltzmann::OWN)?;
    let given = params.parse("size", number::window)?;
    if let Some(q_size) = params.optional("q-size")? {
        let size = only_size(given.as_ref());
        ensure!(method.is_none(), "with --q-size there is only one method; leave --method out");
        ensure!(size.is_some() == given.is_some(), "--q-size takes no window; give one --size");
        return tables::derivations(&spec, size, q_size);
    }
    let has_own = boltzmann::OWN.iter().any(|name| params.has(name));
    let is_free = params.has("mean-size") || params.has("parameter");
    let may_suggest = !is_free && !matches!(method, Some(Method::Tables(_)));
    let sizes = given.or_else(|| spec.suggested_sizes().filter(|_| may_suggest));
    let by_boltzmann = || boltzmann::terms(&spec, params, sizes.clone());
    let by_tables = |size, method| tables::terms(&spec, size, method, params.purpose);
    if sizes.is_none() && !is_free {
        ensure!(
            !spec.is_object_grammar(),
            "an object grammar needs --size, --q-size or both; add one, as in --q-size 10"
        );
        bail!("--size is missing; add it, as in --size 10");
    }
    let is_drawn = params.purpose == Purpose::Draw;
    match (only_size(sizes.as_ref()).filter(|_| !has_own), method) {
        (None, Some(Method::Tables(_))) => {
            let name = params.text("method").unwrap_or_default();
            bail!("--method {name} draws one size without weights; use --method boltzmann")
        }
        (None, _) => by_boltzmann(),
        (Some(size), Some(Method::Tables(method))) => by_tables(size, method),
        (Some(_), Some(Method::Boltzmann)) if is_drawn => by_boltzmann(),
        (Some(size), None) if is_drawn && size > TABLES_UP_TO && !spec.is_object_grammar() => {
            or_else_tables(by_boltzmann(), || by_tables(size, TermMethod::default()))
        }
        (Some(size), _) => by_tables(size, TermMethod::default()),
    }
}

/// Where the Boltzmann method gives up, tables may still manage. Whichever of the two finds the
/// class empty is right.
fn or_else_tables<T>(by_boltzmann: Result<T>, by_tables: impl FnOnce() -> Result<T>) -> Result<T> {
    let is_empty = |error: &anyhow::Error| matches!(error.downcast_ref(), Some(Error::Empty(_)));
    match by_boltzmann {
        Err(error) if !is_empty(&error) => {
            let error = error.context("this size is beyond count tables and the boltzmann method");
            by_tables().map_err(|other| if is_empty(&other) { other } else { error })
        }
        settled => settled,
    }
}

fn count_up_to(params: &Params, max_size: usize) -> Result<Vec<BigUint>> {
    let spec = source::load(params)?;
    let counter = tables::counter(&spec);
    Ok(match params.optional("q-size")? {
        Some(q_size) => counter.counts_at_q_size(max_size, q_size)?,
        None => counter.tables(max_size)?.counts().cloned().collect(),
    })
}
