//! What `stats` prints: a summary as text or JSON, or a row of CSV for each sample.

use std::io::Write;

use anyhow::Result;
use bijecta::catalogue::{Measured, Measures};
use serde_json::{Value, json};

use super::columns::Column;
use super::curves::Curve;

pub fn write_text(
    out: &mut dyn Write,
    count: u64,
    columns: &[Column],
    curves: &[Curve],
) -> Result<()> {
    writeln!(out, "samples: {count}")?;
    for column in columns {
        column.write(out)?;
    }
    for curve in curves {
        curve.write(out)?;
    }
    Ok(())
}

pub fn describe(
    count: u64,
    (seed, start): (Option<u64>, u64),
    columns: &[Column],
    curves: &[Curve],
) -> Value {
    let statistics = Vec::from_iter(columns.iter().map(Column::describe));
    let mut all =
        json!({ "samples": count, "seed": seed, "start": start, "statistics": statistics });
    if !curves.is_empty() {
        all["profiles"] = curves.iter().map(Curve::describe).collect();
    }
    all
}

pub fn write_rows(
    out: &mut dyn Write,
    measures: &Measures,
    start: u64,
    rows: Measured,
) -> Result<()> {
    writeln!(out, "sample,{}", Vec::from_iter(measures.names().map(csv_field)).join(","))?;
    let mut written = 0;
    Ok(rows(&mut |values, _| {
        write!(out, "{}", start + written)?;
        written += 1;
        for value in values {
            write!(out, ",{value}")?;
        }
        Ok(writeln!(out)?)
    })?)
}

/// A name, perhaps from a user's specification, that a spreadsheet reads as one cell of text.
fn csv_field(name: &str) -> String {
    let guard = if name.starts_with(['=', '+', '-', '@']) { "'" } else { "" };
    if name.contains([',', '"', '\n', '\r']) {
        return format!("\"{guard}{}\"", name.replace('"', "\"\""));
    }
    format!("{guard}{name}")
}
