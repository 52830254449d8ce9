//! `bijecta stats`.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};
use bijecta::Statistic;
use clap::ValueEnum;
use indicatif::ProgressBar;
use serde_json::{Value, json};

use super::summary::{Bar, Summary};
use crate::catalogue::Choice;
use crate::number;
use crate::object::AnyObject;
use crate::sampling::{Run, Sampling};
use crate::streams::{self, Output};

const PERCENTAGES: [u8; 5] = [5, 25, 50, 75, 95];

/// The length of the longest bar.
const BAR_WIDTH: f64 = 50.0;

/// A summary comes only at the end, which for more samples would be days away at the least.
const MAX_SUMMARISED: u64 = 1_000_000_000_000;

const EXAMPLES: &str = "\
Examples:
  bijecta stats dyck-word --size 1000 --count 1e4
  bijecta stats planar-map --size 1e5 --count 1000 --seed 1 -o maps.csv

Row i of the CSV measures object i of `bijecta sample` with the same seed.";

/// Measure the statistics of many samples
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Stats {
    #[command(subcommand)]
    family: Choice,

    /// The number of samples
    #[arg(long, global = true, value_name = "K", allow_hyphen_values = true)]
    #[arg(value_parser = number::parse::<u64>, default_value = "1000", help_heading = "Sampling")]
    count: u64,

    #[command(flatten)]
    sampling: Sampling,

    /// A summary as text (default) or json, or one row per sample as csv
    #[arg(long, global = true, value_name = "F", ignore_case = true, help_heading = "Output")]
    format: Option<Style>,

    /// Replace this file, once the output is complete; its extension gives the format
    #[arg(short, long, global = true, value_name = "FILE", help_heading = "Output")]
    output: Option<PathBuf>,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Style {
    #[value(alias = "txt")]
    Text,
    Csv,
    Json,
}

impl Stats {
    pub fn run(self) -> Result<()> {
        let style = self.style()?;
        ensure!(self.count > 0, "there is nothing to measure; use --count 1 or more");
        ensure!(
            style == Style::Csv || self.count <= MAX_SUMMARISED,
            "--count {} is beyond the limit for a summary; use at most {MAX_SUMMARISED}",
            self.count
        );
        let subject = self.family.build()?;
        let statistics = subject.statistics();
        ensure!(!statistics.is_empty(), "this family has no statistics; use `bijecta sample`");
        let run = self.sampling.plan(&*subject, self.count, self.family.entry.copies_to_examine)?;
        let output = Output { format: None, output: self.output };
        let progress = if style == Style::Csv && output.is_terminal() {
            ProgressBar::hidden()
        } else {
            streams::progress(self.count, "samples")
        };
        output.write(|out| {
            if style == Style::Csv {
                return write_rows(out, run, &progress, &statistics);
            }
            let summaries = summarise(run, &progress, &statistics)?;
            progress.finish_and_clear();
            let exact_mean = |statistic: &Statistic<AnyObject>| {
                subject.is_uniform().then(|| statistic.law()).flatten().map(|law| law.mean())
            };
            let columns = statistics.iter().zip(&summaries);
            let columns = columns.map(|(s, summary)| Column { name: s.name(), exact_mean: exact_mean(s), summary });
            if style == Style::Json {
                let statistics = Vec::from_iter(columns.map(|column| column.describe()));
                let all = json!({ "samples": run.count, "seed": run.seed, "start": run.start, "statistics": statistics });
                return Ok(writeln!(out, "{all}")?);
            }
            writeln!(out, "samples: {}", run.count)?;
            columns.into_iter().try_for_each(|column| Ok(column.write(out)?))
        })
    }

    fn style(&self) -> Result<Style> {
        let extension = self.output.as_deref().and_then(Path::extension);
        match (self.format, extension.map(|text| text.to_string_lossy())) {
            (None, Some(extension)) => Style::from_str(&extension, true).map_err(|_| {
                anyhow::anyhow!(
                    "no format has the extension {extension:?}; use --format with text, csv or json"
                )
            }),
            (style, _) => Ok(style.unwrap_or(Style::Text)),
        }
    }
}

/// Calls `visit` with the values of the statistics on each sample, in order.
fn for_each_row(
    run: Run,
    progress: &ProgressBar,
    statistics: &[Statistic<AnyObject>],
    mut visit: impl FnMut(&[f64]) -> Result<()>,
) -> Result<()> {
    let measure = |objects: &mut dyn Iterator<Item = AnyObject>| -> Vec<f64> {
        objects.flat_map(|object| statistics.iter().map(move |s| s.of(&object))).collect()
    };
    run.in_batches(progress, measure, |batches| {
        for values in batches {
            values.chunks(statistics.len()).try_for_each(&mut visit)?;
        }
        Ok(())
    })
}

fn write_rows(
    out: &mut dyn Write,
    run: Run,
    progress: &ProgressBar,
    statistics: &[Statistic<AnyObject>],
) -> Result<()> {
    let names = Vec::from_iter(statistics.iter().map(|statistic| csv_field(statistic.name())));
    writeln!(out, "sample,{}", names.join(","))?;
    let mut written = 0;
    for_each_row(run, progress, statistics, |values| {
        write!(out, "{}", run.start + written)?;
        written += 1;
        values.iter().try_for_each(|value| write!(out, ",{value}"))?;
        Ok(writeln!(out)?)
    })
}

/// A name, perhaps from a user's specification, that a spreadsheet reads as one cell of text.
fn csv_field(name: &str) -> String {
    let guard = if name.starts_with(['=', '+', '-', '@']) { "'" } else { "" };
    if name.contains([',', '"', '\n', '\r']) {
        return format!("\"{guard}{}\"", name.replace('"', "\"\""));
    }
    format!("{guard}{name}")
}

fn summarise(
    run: Run,
    progress: &ProgressBar,
    statistics: &[Statistic<AnyObject>],
) -> Result<Vec<Summary>> {
    let mut summaries = Vec::from_iter(statistics.iter().map(|_| Summary::default()));
    for_each_row(run, progress, statistics, |values| {
        summaries.iter_mut().zip(values).for_each(|(summary, &value)| summary.add(value));
        Ok(())
    })?;
    Ok(summaries)
}

/// All that is reported of one statistic.
struct Column<'a> {
    name: &'a str,
    exact_mean: Option<f64>,
    summary: &'a Summary,
}

impl Column<'_> {
    fn describe(&self) -> Value {
        let summary = self.summary;
        let keys =
            PERCENTAGES.iter().map(|&percentage| (f64::from(percentage) / 100.0).to_string());
        let bar = |bar: &Bar| json!({ "from": bar.from, "to": bar.to, "count": bar.count });
        json!({
            "name": self.name,
            "mean": summary.mean(),
            "standard_error": summary.standard_error(),
            "standard_deviation": summary.deviation(),
            "exact_mean": self.exact_mean,
            "min": summary.range().0,
            "max": summary.range().1,
            "quantiles": Value::from_iter(keys.zip(summary.quantiles(PERCENTAGES))),
            "histogram": Vec::from_iter(summary.histogram().iter().map(bar)),
        })
    }

    fn write(&self, out: &mut dyn Write) -> io::Result<()> {
        let summary = self.summary;
        // Two significant digits of the standard error set the precision of the rest.
        let error = summary.standard_error().filter(|&error| error > 0.0);
        let decimals = error.map_or(2, |error| (1.0 - error.log10().floor()) as usize);
        write!(out, "\n{}\n  mean {:.decimals$}", self.name, summary.mean())?;
        if let Some(exact) = self.exact_mean {
            write!(out, " (exactly {exact:.decimals$})")?;
        }
        if let Some((error, deviation)) = summary.standard_error().zip(summary.deviation()) {
            write!(out, ", standard error {error:.decimals$}")?;
            write!(out, ", standard deviation {deviation:.decimals$}")?;
        }
        let (least, most) = summary.range();
        write!(out, "\n  min {}", plain(least))?;
        for (percentage, value) in PERCENTAGES.iter().zip(summary.quantiles(PERCENTAGES)) {
            write!(out, " | {percentage}% {}", plain(value))?;
        }
        writeln!(out, " | max {}\n", plain(most))?;
        self.write_histogram(out)
    }

    fn write_histogram(&self, out: &mut dyn Write) -> io::Result<()> {
        let (bars, step) = (self.summary.histogram(), self.summary.step());
        let label = |bar: &Bar| match step {
            Some(step) if bar.to - bar.from == step => plain(bar.from),
            Some(_) => format!("{} to {}", plain(bar.from), plain(bar.to - 1.0)),
            None => format!("{} to {}", plain(bar.from), plain(bar.to)),
        };
        let labels = Vec::from_iter(bars.iter().map(label));
        let width = labels.iter().map(String::len).max().unwrap_or(0);
        let tallest = bars.iter().map(|bar| bar.count).max().unwrap_or(1);
        let digits = tallest.to_string().len();
        for (label, Bar { count, .. }) in labels.iter().zip(&bars) {
            let length = (BAR_WIDTH * *count as f64 / tallest as f64).ceil() as usize;
            let line = format!("  {label:>width$} {count:digits$} {}", "█".repeat(length));
            writeln!(out, "{}", line.trim_end())?;
        }
        Ok(())
    }
}

/// A whole number in full, and any other to six decimals at most.
fn plain(x: f64) -> String {
    format!("{x:.6}").trim_end_matches('0').trim_end_matches('.').into()
}
