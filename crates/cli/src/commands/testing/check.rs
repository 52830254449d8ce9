//! `bijecta check`.

use std::path::{Path, PathBuf};
use std::process::ExitCode;

use anyhow::{Context, Result, ensure};
use bijecta::Error;
use bijecta::text::quote;
use bijecta::uniformity::erased::{self, Observation};
use bijecta::uniformity::{Report, Suite};
use clap::builder::ArgPredicate;

use super::input;
use super::sampler::{MAX_SAMPLES, Sampler};
use super::target::Target;
use super::verdict::{self, Style};
use crate::catalogue::Choice;
use crate::sampling::Sampling;
use crate::subject::Subject;
use crate::{number, say, streams};

const EXAMPLES: &str = "\
Examples:
  bijecta check dyck-word --size 1000 --method remy
  my-sampler | bijecta check dyck-word --size 1000 --input -
  bijecta check planar-map --size 4 --input maps.txt --format json
  my-dice | bijecta check lines --outcomes 6

Give the samples one to a line, in the order in which they were drawn.
The exit code is 0 for a pass, 1 for a rejection, and 2 for bad or too little input.";

/// Test that a sampler, ours or yours, is uniform
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
// With --input the seed is of no use, so none is drawn and reported.
#[command(mut_arg("seed", |seed| seed.default_value_if("input", ArgPredicate::IsPresent, "0")))]
pub struct Check {
    #[command(subcommand)]
    target: Target,

    /// The samples to test, or - for standard input [default: draw them with our sampler]
    #[arg(long, global = true, value_name = "FILE")]
    input: Option<PathBuf>,

    /// The greatest chance that a correct sampler is rejected [default: 0.001]
    #[arg(long, global = true, value_name = "P", allow_hyphen_values = true, value_parser = level)]
    level: Option<Suite>,

    /// How the report is written
    #[arg(long, global = true, value_name = "F", default_value = "text", ignore_case = true)]
    format: Style,

    /// The number of samples to draw [default: 100000, and fewer of a large size]
    #[arg(long, global = true, value_name = "K", allow_hyphen_values = true)]
    #[arg(value_parser = number::parse::<usize>, help_heading = "Sampling")]
    count: Option<usize>,

    #[command(flatten)]
    sampling: Sampling,
}

fn level(text: &str) -> Result<Suite> {
    let unreadable = || format!("{} is not a number; write it like 0.01 or 1e-6", quote(text));
    Ok(Suite::with_level(text.trim().parse().ok().with_context(unreadable)?)?)
}

impl Check {
    pub fn run(self) -> Result<ExitCode> {
        let is_read = self.input.is_some() || matches!(self.target, Target::Lines { .. });
        ensure!(!is_read || self.count.is_none(), "all the input is tested; leave --count out");
        let suite = self.level.unwrap_or_default();
        let path = self.input.as_deref().unwrap_or(Path::new("-"));
        let is_shared = is_read && path == "-" && self.target.reads_standard_input();
        ensure!(!is_shared, "the rules and the samples are both on standard input; name a file");
        let report = match &self.target {
            Target::Lines { outcomes } => {
                erased::uniform(&suite, outcomes, input::any_lines(path)?)
                    .map(Observation::into_label)
            }
            Target::Family(choice) => self.test_family(&suite, choice)?,
        };
        let source = if is_read { streams::name(path) } else { "our own sampler".into() };
        let code = verdict::deliver(&report, &source, self.format)?;
        // Otherwise our own pass could be taken for a pass of the samples in a pipe.
        if !is_read && !self.target.reads_standard_input() && streams::is_input_redirected() {
            say("warning: this tested our own sampler; to test standard input, add --input -");
        }
        Ok(code)
    }

    fn test_family(&self, suite: &Suite, choice: &Choice) -> Result<Report<String>> {
        let subject = choice.build()?;
        let count = self.count.unwrap_or((10_000_000 / (subject.size() + 1)).clamp(500, 100_000));
        Error::check_limit("--count", count, MAX_SAMPLES)?;
        // Measured: validating a heap or a term takes nearly three times the memory of drawing it.
        let copies = choice.entry.copies_to_examine.max(3);
        let run = self.sampling.plan(&*subject, count as u64, copies)?;
        // Comparing a method with the default says more than comparing it with itself.
        let is_ours = self.input.is_none() && subject.is_uniform();
        let default = is_ours.then(|| by_default_method(choice)).flatten();
        let trusted = match &default {
            Some(default) => Sampler::new(&**default, None),
            None => Sampler::new(&*subject, Some(run)),
        };
        let samples = match &self.input {
            Some(path) => input::members(path, choice.entry.file_reader, &trusted)?,
            None => match trusted.draw_members(run)? {
                (samples, Ok(())) => samples,
                (before, Err(why)) => return Ok(erased::stranger(suite, before.len() + 1, why)),
            },
        };
        erased::check(suite, &trusted, samples)
    }
}

/// The same family without `--method`, if that was given and the default covers the parameters.
fn by_default_method(choice: &Choice) -> Option<Box<dyn Subject>> {
    let mut choice = choice.clone();
    choice.params.remove("method")?;
    choice.build().ok().filter(|default| default.is_uniform())
}
