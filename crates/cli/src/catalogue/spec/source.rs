//! Reading the specification that a command names.

use std::io::Read;
use std::path::Path;
use std::sync::OnceLock;

use anyhow::{Context, Result, ensure};
use bijecta::spec::limits::MAX_BYTES;
use bijecta::spec::{EXAMPLES, Spec, SpecBuilder};
use clap::{Arg, ArgAction};

use crate::catalogue::Params;
use crate::{say, streams};

/// The parameters that [`load`] reads.
pub fn args() -> Vec<Arg> {
    let file = "A specification file, - for standard input, or a name from `bijecta examples`";
    let class = "The start class [default: that of the first rule]";
    let labelled = Arg::new("labelled").long("labelled").alias("labeled").action(ArgAction::Set);
    vec![
        Arg::new("file").value_name("FILE").required(true).help(file),
        Arg::new("class").long("class").value_name("NAME").help(class),
        labelled.num_args(0).default_missing_value("").help("Give the atoms distinct labels"),
    ]
}

/// Whether `params` name a specification on standard input.
pub fn is_standard_input(params: &Params) -> bool {
    params.text("file") == Some("-")
}

/// The specification that `params` name, started at their class.
///
/// A run has one specification. It is read once, as it may come from a pipe and may give warnings.
pub fn load(params: &Params) -> Result<Spec> {
    static READ: OnceLock<Spec> = OnceLock::new();
    let spec = match READ.get() {
        Some(spec) => spec,
        None => {
            let spec = read(params.text("file").unwrap_or("-"), params.has("labelled"))?;
            READ.get_or_init(|| spec)
        }
    };
    Ok(params.parse("class", |name| Ok(spec.with_start(name)?))?.unwrap_or_else(|| spec.clone()))
}

fn read(file: &str, is_labelled: bool) -> Result<Spec> {
    let (path, mut bytes) = (Path::new(file), Vec::new());
    match example(file) {
        Some(text) if !path.is_file() => bytes.extend(text.bytes()),
        _ => {
            let is_missing = file != "-" && matches!(path.try_exists(), Ok(false));
            ensure!(
                !is_missing,
                "there is no file {file}, and `bijecta examples` has no such name"
            );
            let mut start = streams::open(path)?.take(MAX_BYTES as u64 + 1);
            start.read_to_end(&mut bytes).with_context(|| format!("cannot read {file}"))?;
        }
    }
    let name = streams::name(path);
    let build = |rules: SpecBuilder| if is_labelled { rules.labelled() } else { rules }.build();
    let spec = SpecBuilder::parse(bytes).and_then(build).with_context(|| name.to_owned())?;
    spec.warnings().iter().for_each(|warning| say(format_args!("warning: {name}: {warning}")));
    Ok(spec)
}

/// The text of the ready specification called `name`.
pub fn example(name: &str) -> Option<&'static str> {
    EXAMPLES.iter().find(|(known, _)| *known == name).map(|&(_, text)| text)
}
