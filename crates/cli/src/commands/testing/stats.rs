//! `bijecta stats`.

use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};
use bijecta::catalogue::{Measured, Measures, Request, Work, number};
use bijecta::draw::{self, Color, MAX_PLOTS, Picture, Plot};
use clap::ValueEnum;

use super::columns::Column;
use super::curves::{self, Curve};
use super::tables::{describe, write_rows, write_text};
use crate::choice::Choice;
use crate::messages::{self, warn_of_idle};
use crate::sampling::Sampling;
use crate::streams::waiting;
use crate::{saved, streams};

const DEFAULT_COUNT: u64 = 1000;

/// A summary comes only at the end, which for more samples would be days away at the least.
const MAX_SUMMARISED: u64 = 1_000_000_000_000;

/// It chooses the uniform vertex of each object that is read.
const SEED_FOR_FILES: u64 = 0;

const EXAMPLES: &str = "\
Examples:
  bijecta stats dyck-word --size 1000 --count 1e4
  bijecta stats planar-map --size 1e5 --count 1000 --seed 1 -o maps.csv
  bijecta stats plane-tree --size 100 --input trees.nwk --statistic height,leaves
  bijecta stats quadrangulation --size 1e5 --count 100 --statistic distance-profile -o profile.svg

Row i of the CSV measures object i of `bijecta sample` with the same seed.

A profile is a histogram of one object. It is computed only if --statistic names it.
  Maps:   distance-profile, uniform-distance-profile, dual-distance-profile,
          dual-uniform-distance-profile, vertex-degree-profile, face-degree-profile
  Trees:  width-profile, degree-profile";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Stats {
    #[command(subcommand)]
    family: Choice,

    /// Measure the objects of this file, or of standard input for -, in place of new samples
    #[arg(long, global = true, value_name = "FILE")]
    input: Option<PathBuf>,

    /// Compute only these [default: all that the family has, but no profile]
    #[arg(long, global = true, value_name = "NAME,…", value_delimiter = ',')]
    statistic: Vec<String>,

    /// The number of samples [default: 1000]
    #[arg(long, global = true, value_name = "K", allow_hyphen_values = true)]
    #[arg(value_parser = number::parse::<u64>, help_heading = "Sampling")]
    count: Option<u64>,

    #[command(flatten)]
    sampling: Sampling,

    /// A summary as text (default), json, svg or png; one row per sample as csv; profiles as csv or npy
    #[arg(long, global = true, value_name = "F", ignore_case = true, help_heading = "Output")]
    format: Option<Style>,

    /// Replace this file, once the output is complete; its extension gives the format
    #[arg(short, long, global = true, value_name = "FILE", help_heading = "Output")]
    output: Option<PathBuf>,

    /// The longer side of a plot [default: 800]
    #[arg(long, global = true, value_name = "N", allow_hyphen_values = true)]
    #[arg(value_parser = number::parse::<usize>, help_heading = "Output")]
    pixels: Option<usize>,

    /// Behind a plot: white, black, or a colour such as 0d1117 [default: transparent]
    #[arg(long, global = true, value_name = "COLOR", help_heading = "Output")]
    background: Option<Color>,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Style {
    #[value(alias = "txt")]
    Text,
    Csv,
    Json,
    Npy,
    Svg,
    Png,
}

impl Style {
    fn is_plot(self) -> bool {
        matches!(self, Self::Svg | Self::Png)
    }

    /// Whether each sample has its own row, so that nothing is summed up.
    fn is_streamed(self, measures: &Measures) -> bool {
        self == Self::Csv && measures.profiles().is_empty()
    }

    /// Refuses `measures` that one file in this style cannot hold.
    fn check(self, measures: &Measures) -> Result<()> {
        let (numbers, profiles) = (measures.names().len(), measures.profiles().len());
        ensure!(
            self != Self::Csv || numbers == 0 || profiles == 0,
            "csv has a row for each sample, or for each value of a profile; ask for the profiles \
             apart, or use --format json"
        );
        ensure!(
            self != Self::Npy || numbers == 0,
            "npy holds profiles alone; name only profiles with --statistic, or use --format csv"
        );
        ensure!(
            !self.is_plot() || numbers + profiles <= MAX_PLOTS,
            "a picture holds at most {MAX_PLOTS} plots; choose some with --statistic"
        );
        Ok(())
    }
}

impl Stats {
    pub fn run(self) -> Result<()> {
        let style = self.style()?;
        self.look()?;
        if !style.is_plot() {
            let options =
                [("pixels", self.pixels.is_some()), ("background", self.background.is_some())];
            warn_of_idle(&options, "without a plot; use svg or png");
        }
        match &self.input {
            Some(path) => self.of_file(style, &saved::request(&self.family, path)?, path),
            None => self.of_samples(style, &self.family.request()?),
        }
    }

    fn of_samples(&self, style: Style, request: &Request) -> Result<()> {
        let count = self.count.unwrap_or(DEFAULT_COUNT);
        ensure!(count > 0, "there is nothing to measure; use --count 1 or more");
        let family = request.build()?;
        let measures = family.measures_with_profiles(&self.statistic)?;
        style.check(&measures)?;
        ensure!(
            style.is_streamed(&measures) || count <= MAX_SUMMARISED,
            "--count {count} is beyond the limit for a summary; use at most {MAX_SUMMARISED}"
        );
        let run = self.sampling.plan(&family, count, Work::Measure)?;
        request.warn_unless_spelt(None);
        if !self.family.reads_standard_input() && waiting::holds_members(&family) {
            messages::warn("these are new samples; to measure standard input, add --input -");
        }
        let (seed, start) = (Some(run.samples().seed), run.samples().start);
        self.write(style, &measures, (seed, start), &mut |visit| measures.for_each(&run, visit))
    }

    fn of_file(&self, style: Style, request: &Request, path: &Path) -> Result<()> {
        warn_of_idle(&[("count", self.count.is_some())], "on samples that are read");
        self.sampling.warn_of_idle(false);
        request.warn_unless_drawn("samples that are read");
        saved::read_members(request, path, saved::Purpose::Use, |family, members| {
            let measures = family.measures_with_profiles(&self.statistic)?;
            style.check(&measures)?;
            self.write(style, &measures, (None, 0), &mut |visit| {
                for (number, member) in (0..).zip(&mut *members) {
                    let (mut row, mut profiles) = (Vec::new(), Vec::new());
                    measures.measure(&member?, (SEED_FOR_FILES, number), &mut row, &mut profiles);
                    visit(&row, &profiles)?;
                }
                Ok(())
            })
        })
    }

    /// The rows are those of the samples of a `seed`, if they were drawn, from the number `start`.
    fn write(
        &self,
        style: Style,
        measures: &Measures,
        (seed, start): (Option<u64>, u64),
        rows: Measured,
    ) -> Result<()> {
        let output = self.output.as_deref();
        if style.is_streamed(measures) {
            if streams::is_terminal(output) {
                messages::hide_progress();
            }
            return streams::write_to(output, |out| write_rows(out, measures, start, rows));
        }
        streams::write_to(output, |out| {
            let (summaries, of_profiles) = measures.summarise_with_profiles(rows)?;
            let count = summaries.first().map_or_else(|| of_profiles[0].count(), |s| s.count());
            let columns = measures.names().zip(measures.exact_means()).zip(&summaries);
            let column = |((name, exact_mean), summary)| Column { name, exact_mean, summary };
            let columns = Vec::from_iter(columns.map(column));
            let curves = measures.profiles().iter().zip(&of_profiles);
            let curves =
                Vec::from_iter(curves.map(|(profile, summary)| Curve::new(profile, summary)));
            match style {
                Style::Text => write_text(out, count, &columns, &curves)?,
                Style::Json => {
                    writeln!(out, "{}", describe(count, (seed, start), &columns, &curves))?
                }
                Style::Csv => curves::write_csv(out, &curves)?,
                Style::Npy => curves::write_npy(out, &curves)?,
                Style::Svg => out.write_all(self.plot(&columns, &curves)?.to_svg().as_bytes())?,
                Style::Png => out.write_all(&self.plot(&columns, &curves)?.to_png())?,
            }
            Ok(())
        })
    }

    fn plot(&self, columns: &[Column], curves: &[Curve]) -> Result<Picture> {
        let plots = columns.iter().map(Column::plot).chain(curves.iter().map(Curve::plot));
        Ok(Plot::picture(&Vec::from_iter(plots), &self.look()?)?)
    }

    fn look(&self) -> Result<draw::Style> {
        let mut look = draw::Style::default();
        if let Some(pixels) = self.pixels {
            look = look.with_pixels(pixels)?;
        }
        if let Some(color) = self.background {
            look = look.with_background(color);
        }
        Ok(look)
    }

    fn style(&self) -> Result<Style> {
        let extension = self.output.as_deref().and_then(Path::extension);
        match (self.format, extension.map(|text| text.to_string_lossy())) {
            (None, Some(extension)) => Style::from_str(&extension, true).map_err(|_| {
                anyhow::anyhow!(
                    "no format has the extension {extension:?}; use --format with text, csv, json, npy, \
                     svg or png"
                )
            }),
            (style, _) => Ok(style.unwrap_or(Style::Text)),
        }
    }
}
