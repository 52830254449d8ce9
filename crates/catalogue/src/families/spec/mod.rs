//! The objects of a specification.

mod query;
mod rules;
mod subject;
mod view;

use std::sync::Arc;

use bijecta_classes::Method;
use bijecta_core::text::unescape;
use bijecta_spec::{EXAMPLES, Spec, Term};

use crate::entry::{Entry, Tuner};
use crate::error::Result;
use crate::kind::Kind;
use crate::kinds::term_views::View;
use crate::kinds::terms;
use crate::number;
use crate::param::{Param, Role, Value};
use crate::params::Params;
use crate::tuned::Tuned;

const NOTE: &str = "\
A specification is a few rules such as `Tree = Z * MSet(Tree)`. Files for Maple's combstruct and for
arbogen are read unchanged. `bijecta examples` lists the ready ones, and prints any of them.
A grammar in BNF, EBNF or ABNF will do too: its size is in characters, and --format word is the text.";

const ABOUT: &str = "The objects of your own specification";

pub fn entries() -> Vec<Entry> {
    // Until there is a specification, any will do to name the formats.
    let kind = || {
        let any: Spec = "S = Z".parse().expect("it is a specification");
        terms::forms(&any, &View::of(&any), None, Arc::new(())).finish()
    };
    let build = |params: &Params| view::subject(params, subject::build(params)?);
    let entry = Entry {
        params: [source_params(), drawing_params(), view::params()].concat(),
        methods: Method::all().into_iter().map(|(name, _)| name).collect(),
        is_ranked: true,
        ready_sources: EXAMPLES.iter().map(|&(name, _)| name).collect(),
        kind_for: Some(kind_for),
        size_of: Some(Box::new(|term| term.typed().ok().map(Term::size))),
        counts_up_to: Some(|params, last| Ok(query::of_every_size(params)?.counts_up_to(last)?)),
        total_weights_up_to: Some(|params, last| {
            Ok(query::of_every_size(params)?.total_weights_up_to(last)?)
        }),
        further_statistics: Some(view::further_statistics),
        tuner: Some(Tuner { about: ABOUT, params: tuning_params(), tune }),
        ..Entry::custom(["spec", "Terms", ABOUT], kind, Box::new(build))
    };
    let entry = entry
        .note(NOTE)
        .keywords("specification grammar class species boltzmann combstruct term bnf ebnf abnf")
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

/// The parameters that say which rules are meant.
fn source_params() -> Vec<Param> {
    let file = "A specification: its file, its rules, or a name from `bijecta examples`";
    let syntax =
        "The notation: abnf, bnf, ebnf or spec [default: by the file's extension, or spec]";
    let params = [
        Param::new("file", Value::Source, "FILE", file),
        Param::new(
            "class",
            Value::Text,
            "NAME",
            "The start class [default: that of the first rule]",
        ),
        Param::new("labelled", Value::Flag, "", "Give the atoms distinct labels")
            .aliases(&["labeled"]),
        Param::new("syntax", Value::Text, "S", syntax),
        Param::alphabet(),
    ];
    params.map(|param| param.role(Role::Type)).into()
}

/// The parameters of a Boltzmann model.
fn model_params() -> Vec<Param> {
    let frequency = "The share of the size that each named atom should have";
    let weight = "The weight of each named atom, such as 2, 0.25 or 1/3 [default: 1]";
    let parameter = "In place of --size: the Boltzmann parameter itself";
    vec![
        Param::new("frequency", Value::Pairs, "a=F,…", frequency).role(Role::Drawing),
        Param::new("weight", Value::Pairs, "a=W,…", weight).role(Role::Drawing),
        Param::new("parameter", Value::Real, "X", parameter),
    ]
}

fn drawing_params() -> Vec<Param> {
    let names: Vec<&str> = Method::all().into_iter().map(|(name, _)| name).collect();
    let method = format!("The algorithm: {} [default: the one that suits]", names.join(", "));
    let size = "The number of atoms, or a window LO..HI that includes both ends";
    let q_size = "The second parameter of an object grammar, with or without --size";
    let tolerance = "How far each count may be from its --frequency: atoms (0, 5), a share of the \
                     size (0.01, 1%), or a power of the target m (2*m^0.5)";
    let composition = "The exact number of each named atom; if all are named, --size is their sum";
    let mean_size = "In place of --size: draw freely, with this mean size";
    let separator = "What stands between atoms in --format word, with escapes such as \\t [default: \
                     a space if any atom has several characters]";
    let sizes = vec![
        Param::new("size", Value::Window, "N", size),
        Param::integer("q-size", "L", q_size),
        Param::new("method", Value::Text, "M", method).role(Role::Drawing),
    ];
    let others = vec![
        Param::new("tolerance", Value::Text, "T", tolerance),
        Param::new("composition", Value::Pairs, "a=N,…", composition),
        Param::new("mean-size", Value::Real, "N", mean_size),
        Param::new("separator", Value::Text, "TEXT", separator).role(Role::Spelling("word")),
    ];
    [sizes, model_params(), others].concat()
}

fn tuning_params() -> Vec<Param> {
    let help = "The mean size, or a window around it [default: the limit as the size grows]";
    let size = Param::new("size", Value::Window, "N", help).aliases(&["mean-size"]);
    [source_params(), vec![size], model_params()].concat()
}

fn kind_for(params: &Params) -> Result<Arc<Kind>> {
    let separator = params.text("separator").map(unescape);
    // Naming characters of a grammar changes its atoms.
    let rules = query::of_atoms(params)?;
    let view = view::of(params)?;
    if let Some(of_objects) = view::kind(&view) {
        return Ok(of_objects);
    }
    let is_text = rules.spec().spells_text() && separator.as_ref().is_none_or(String::is_empty);
    let forms = terms::forms(rules.spec(), &view, separator, Arc::clone(&params.observer));
    Ok(forms.with_word_length(params.exact_size().filter(|_| is_text)).finish())
}

fn tune(params: &Params) -> Result<Tuned> {
    params.exclude("size", &["parameter"])?;
    let mut query = query::of_model(params)?;
    // A mean size need not be whole.
    if let Ok(Some(mean)) = params.parse("size", number::real) {
        query = query.with_mean_size(mean);
    } else if let Some(window) = params.parse("size", number::window)? {
        query = query.with_sizes(window);
    }
    let tuning = query.tuning()?;
    let numbers = [
        ("parameter", Some(tuning.parameter())),
        ("mean_size", tuning.mean_size()),
        ("size_deviation", tuning.size_deviation()),
        ("log_value", tuning.log_value()),
    ];
    Ok(Tuned {
        numbers: numbers.into_iter().filter_map(|(name, value)| Some((name, value?))).collect(),
        headings: ["atom", "weight", "frequency"],
        rows: tuning
            .atoms()
            .map(|atom| (atom.name.into(), [atom.weight, atom.frequency]))
            .collect(),
    })
}
