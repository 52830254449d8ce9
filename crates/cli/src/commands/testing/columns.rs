//! The summary of one statistic, as text, as JSON and as a plot.

use std::io::{self, Write};

use bijecta::catalogue::{Bar, Summary};
use bijecta::draw::Plot;
use serde_json::{Value, json};

const PERCENTAGES: [u8; 5] = [5, 25, 50, 75, 95];

/// The length of the longest bar.
pub const BAR_WIDTH: f64 = 50.0;

/// All that is reported of one statistic.
pub struct Column<'a> {
    pub name: &'a str,
    pub exact_mean: Option<f64>,
    pub summary: &'a Summary,
}

impl Column<'_> {
    pub fn describe(&self) -> Value {
        let summary = self.summary;
        let keys =
            PERCENTAGES.iter().map(|&percentage| (f64::from(percentage) / 100.0).to_string());
        let bar = |bar: &Bar| json!({ "from": bar.from, "to": bar.to, "count": bar.count });
        json!({
            "name": self.name,
            "mean": summary.mean(),
            "standard_error": summary.standard_error(),
            "standard_deviation": summary.standard_deviation(),
            "exact_mean": self.exact_mean,
            "min": summary.range().0,
            "max": summary.range().1,
            "quantiles": Value::from_iter(keys.zip(summary.percentiles(PERCENTAGES))),
            "histogram": Vec::from_iter(summary.histogram().iter().map(bar)),
        })
    }

    pub fn write(&self, out: &mut dyn Write) -> io::Result<()> {
        let summary = self.summary;
        // Two significant digits of the standard error set the precision of the rest.
        let error = summary.standard_error().filter(|&error| error > 0.0);
        let decimals = error.map_or(2, |error| (1.0 - error.log10().floor()) as usize);
        write!(out, "\n{}\n  mean {:.decimals$}", self.name, summary.mean())?;
        if let Some(exact) = self.exact_mean {
            write!(out, " (exactly {exact:.decimals$})")?;
        }
        if let Some((error, deviation)) = summary.standard_error().zip(summary.standard_deviation())
        {
            write!(out, ", standard error {error:.decimals$}")?;
            write!(out, ", standard deviation {deviation:.decimals$}")?;
        }
        let (least, most) = summary.range();
        write!(out, "\n  min {}", plain(least))?;
        for (percentage, value) in PERCENTAGES.iter().zip(summary.percentiles(PERCENTAGES)) {
            write!(out, " | {percentage}% {}", plain(value))?;
        }
        writeln!(out, " | max {}\n", plain(most))?;
        self.write_histogram(out)
    }

    pub fn plot(&self) -> Plot {
        let (bars, step) = (self.summary.histogram(), self.summary.step());
        // Whole numbers stand in the middle of their bars, not at the left end.
        let shift = step.map_or(0.0, |step| step / 2.0);
        let bars = bars.iter().map(|bar| [bar.from - shift, bar.to - shift, bar.count as f64]);
        let title = format!("{}: mean {}", self.name, plain(self.summary.mean()));
        Plot::histogram([&title, self.name, "samples"], bars)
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
