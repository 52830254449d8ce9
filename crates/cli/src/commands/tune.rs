//! `bijecta tune`.

use anyhow::Result;
use bijecta::catalogue::Tuned;
use clap::ValueEnum;

use crate::choice::Choice;
use crate::streams;

const EXAMPLES: &str = "\
Examples:
  bijecta tune spec rooted-trees
  bijecta tune spec partitions --size 1e6
  bijecta tune spec motzkin-words --frequency x=0.5 --format json
  bijecta tune tetromino-tiling --width 6 --height 70";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Tune {
    #[command(subcommand)]
    family: Choice,

    /// How to print the result
    #[arg(long, global = true, value_name = "F", value_enum, default_value = "text")]
    format: Style,
}

#[derive(Clone, Copy, ValueEnum)]
enum Style {
    Text,
    Json,
}

impl Tune {
    pub fn run(self) -> Result<()> {
        let tuned = self.family.request()?.tune()?;
        let text = match self.format {
            Style::Text => table(&tuned),
            Style::Json => tuned.to_json() + "\n",
        };
        streams::write_to(None, |out| Ok(out.write_all(text.as_bytes())?))
    }
}

fn table(tuned: &Tuned) -> String {
    let show = |value: f64| format!("{value:?}").trim_end_matches(".0").to_owned();
    let number =
        |&(name, value): &(&str, f64)| format!("{:<15} {}\n", name.replace('_', "-"), show(value));
    let row = |[name, a, b]: [&str; 3]| format!("{name:<15} {a:<17} {b}\n");
    let rows = tuned.rows.iter().map(|(name, values)| {
        // The digits beyond these are rounding error.
        let [a, b] = values.map(|value| show(format!("{value:.9e}").parse().unwrap_or(value)));
        let is_plain = !name.is_empty() && name.chars().all(char::is_alphanumeric);
        row([&if is_plain { name.clone() } else { format!("{name:?}") }, &a, &b])
    });
    tuned.numbers.iter().map(number).chain([row(tuned.headings)]).chain(rows).collect()
}
