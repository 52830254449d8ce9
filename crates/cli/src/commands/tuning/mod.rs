//! `bijecta tune`.

mod spec;
mod tilings;

use anyhow::Result;
use clap::{Subcommand, ValueEnum};
use serde_json::{Map, Value};

use crate::streams;

const EXAMPLES: &str = "\
Examples:
  bijecta tune spec rooted-trees
  bijecta tune spec partitions --size 1e6
  bijecta tune spec motzkin-words --frequency x=0.5 --format json
  bijecta tune tetromino-tiling --width 6 --height 70";

/// Print the Boltzmann parameter and weights, and the frequencies that they achieve
#[derive(clap::Args)]
#[command(after_help = EXAMPLES, disable_help_subcommand = true)]
pub struct Tune {
    #[command(subcommand)]
    family: Family,

    /// How to print the result
    #[arg(long, global = true, value_name = "F", value_enum, default_value = "text")]
    format: Style,
}

#[derive(Subcommand)]
pub enum Family {
    /// The objects of your own specification
    Spec(spec::Options),
    /// The weights that give the seven Tetris pieces equal shares of a board
    TetrominoTiling(tilings::Options),
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Style {
    Text,
    Json,
}

/// Some named numbers, and a table with a row for each atom.
struct Report {
    numbers: Vec<(&'static str, f64)>,
    /// The heading of the names, and those of the two columns.
    headings: [&'static str; 3],
    rows: Vec<(String, [f64; 2])>,
}

impl Report {
    fn text(&self) -> String {
        let show = |value: f64| format!("{value:?}").trim_end_matches(".0").to_owned();
        let number = |&(name, value): &(&str, f64)| {
            format!("{:<15} {}\n", name.replace('_', "-"), show(value))
        };
        let row = |[name, a, b]: [&str; 3]| format!("{name:<15} {a:<17} {b}\n");
        let rows = self.rows.iter().map(|(name, values)| {
            // The digits beyond these are rounding error.
            let [a, b] = values.map(|value| show(format!("{value:.9e}").parse().unwrap_or(value)));
            let is_plain = !name.is_empty() && name.chars().all(char::is_alphanumeric);
            row([&if is_plain { name.clone() } else { format!("{name:?}") }, &a, &b])
        });
        self.numbers.iter().map(number).chain([row(self.headings)]).chain(rows).collect()
    }

    fn json(&self) -> String {
        let mut object: Map<String, Value> =
            self.numbers.iter().map(|&(name, value)| (name.into(), value.into())).collect();
        let rows = self.rows.iter().map(|(name, values)| {
            let fields = self.headings[1..].iter().copied().zip(*values);
            (name.clone(), Value::from_iter(fields))
        });
        object.insert(format!("{}s", self.headings[0]), rows.collect());
        format!("{}\n", Value::Object(object))
    }
}

impl Tune {
    pub fn run(self) -> Result<()> {
        let Self { family, format } = self;
        let report = match family {
            Family::Spec(options) => options.tune()?,
            Family::TetrominoTiling(options) => options.tune()?,
        };
        let text = match format {
            Style::Text => report.text(),
            Style::Json => report.json(),
        };
        streams::write_to(None, |out| Ok(out.write_all(text.as_bytes())?))
    }
}
