//! `bijecta list`.

use anyhow::{Result, ensure};
use bijecta::catalogue::{self, Bijection, Entry, Side};
use bijecta::text::quote;
use clap::ValueEnum;
use serde_json::{Value, json};

use crate::streams;

#[derive(clap::Args)]
pub struct List {
    /// Only those whose name, description or keywords have each of these words
    #[arg(value_name = "WORD")]
    words: Vec<String>,

    /// Name the bijections that `apply` runs, each with its two sides
    #[arg(long)]
    bijections: bool,

    /// json adds the parameters, methods, formats and examples
    #[arg(long, value_name = "F", default_value = "text")]
    format: Style,
}

#[derive(Clone, Copy, ValueEnum)]
enum Style {
    Text,
    Json,
}

/// What is said of one family or bijection.
struct Row {
    name: &'static str,
    text: String,
    json: Value,
}

impl List {
    pub fn run(self) -> Result<()> {
        let typed = self.words.join(" ");
        let (noun, rows): (_, Vec<Row>) = if self.bijections {
            let all = catalogue::bijections().iter();
            ("bijection", all.filter(|map| map.mentions(&typed)).map(bijection_row).collect())
        } else {
            let all = catalogue::entries().iter();
            ("family", all.filter(|entry| entry.mentions(&typed)).map(family_row).collect())
        };
        ensure!(
            !rows.is_empty(),
            "no {noun} matches {}; leave it out to see them all",
            quote(&typed)
        );
        let width = rows.iter().map(|row| row.name.len()).max().unwrap_or(0);
        streams::write_to(None, |out| {
            for Row { name, text, json } in &rows {
                match self.format {
                    Style::Text => writeln!(out, "{name:width$}  {text}")?,
                    Style::Json => writeln!(out, "{json}")?,
                }
            }
            Ok(())
        })
    }
}

fn family_row(entry: &Entry) -> Row {
    let json = json!({
        "name": entry.name,
        "aliases": entry.aliases,
        "about": entry.about,
        "parameters": Vec::from_iter(entry.params.iter().map(|param| param.name)),
        "methods": entry.methods,
        "formats": entry.kind().format_names(),
        "small": entry.small,
        "large": entry.large,
        "ranked": entry.is_ranked,
    });
    Row { name: entry.name, text: entry.about.into(), json }
}

fn bijection_row(bijection: &Bijection) -> Row {
    let (name, source, target) = (bijection.name(), bijection.source(), bijection.target());
    let side = |side: &Side| {
        let kind = side.kind();
        json!({ "about": side.about(), "type": kind.type_name(), "formats": kind.format_names() })
    };
    let json = json!({ "name": name, "about": bijection.about(), "from": side(source), "to": side(target) });
    Row { name, text: format!("{}  →  {}", source.about(), target.about()), json }
}
