//! `bijecta check`.

use std::path::{Path, PathBuf};
use std::time::Duration;

use anyhow::{Context, Result, bail, ensure};
use bijecta::BigUint;
use bijecta::catalogue::{AnyFamily, Checker, LineChecker, Request, Work, number};
use bijecta::text::{Lines, quote};
use bijecta::uniformity::{Report, Suite};

use super::target::Target;
use super::verdict::{self, Style};
use crate::choice::Choice;
use crate::messages::warn;
use crate::sampling::Sampling;
use crate::streams::{self, waiting};
use crate::{memory, saved};

const OURS: &str = "our own sampler";

/// The most bytes in a line of `check lines`.
const MAX_LINE: usize = 1 << 28;

/// How long a silent pipe is given, in case its writer is slow to start.
const GRACE: Duration = Duration::from_secs(1);

const EXAMPLES: &str = "\
Examples:
  bijecta check dyck-word --size 1000 --method remy
  my-sampler | bijecta check dyck-word --size 1000 --input -
  bijecta check planar-map --size 4 --input maps.txt --format json
  my-dice | bijecta check lines --outcomes 6

Give the samples one to a line, in the order in which they were drawn.
The exit code is 0 for a pass, 1 for a rejection, and 2 for bad or too little input.";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Check {
    #[command(subcommand)]
    target: Target,

    /// The samples to test, or - for standard input [default: any that wait on standard input, or else our own sampler's]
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
    #[arg(value_parser = number::parse::<u64>, help_heading = "Sampling")]
    count: Option<u64>,

    #[command(flatten)]
    sampling: Sampling,
}

fn level(text: &str) -> Result<Suite> {
    let unreadable = || format!("{} is not a number; write it like 0.01 or 1e-6", quote(text));
    Ok(Suite::with_level(text.trim().parse().ok().with_context(unreadable)?)?)
}

impl Check {
    /// Returns the exit code.
    pub fn run(self) -> Result<u8> {
        let path = self.input.as_deref().unwrap_or(Path::new("-"));
        let report = match &self.target {
            Target::Lines { outcomes } => self.test_lines(outcomes, path)?,
            Target::Family(choice) if self.input.is_some() => {
                self.test_file(&saved::request(choice, path)?, path)?
            }
            Target::Family(choice) => return self.test_without_input(choice),
        };
        verdict::deliver(&report, &streams::name(path), self.format)
    }

    fn suite(&self) -> Suite {
        self.level.unwrap_or_default()
    }

    fn check_options_for_reading(&self, uses_threads: bool) -> Result<()> {
        ensure!(self.count.is_none(), "all the input is tested; leave --count out");
        self.sampling.warn_of_idle(uses_threads);
        Ok(())
    }

    fn test_lines(&self, outcomes: &BigUint, path: &Path) -> Result<Report<String>> {
        self.check_options_for_reading(false)?;
        let (name, mut checker, mut is_empty) = (streams::name(path), LineChecker::default(), true);
        let mut lines = Lines::new(streams::open(path)?, MAX_LINE).context(name.clone())?;
        while let Some((_, line)) = lines.next_line().with_context(|| name.clone())? {
            if !line.is_empty() {
                checker.add(line)?;
                is_empty = false;
            }
        }
        ensure!(!is_empty, "{name} is empty; give one sample to a line");
        Ok(checker.report(&self.suite(), outcomes)?)
    }

    fn test_file(&self, request: &Request, path: &Path) -> Result<Report<String>> {
        self.check_options_for_reading(true)?;
        memory::keep_freed_pages();
        saved::read_members(request, path, saved::Purpose::Test, |family, members| {
            let mut checker = Checker::new(family, self.sampling.threads)?;
            for member in members {
                checker.add(&member?)?;
            }
            Ok(checker.report(&self.suite())?)
        })
    }

    /// Tests our own sampler, unless samples of the family wait on standard input: whoever piped
    /// them in would take our pass for theirs. Other text there is left for its own reader.
    fn test_without_input(&self, choice: &Choice) -> Result<u8> {
        let request = choice.request()?;
        let lacks_size = || request.awaits_size() && request.kind().is_ok();
        let family = match request.build() {
            Err(error) if lacks_size() && waiting::is_redirected() => {
                bail!(
                    "{error}; or add --input - to take the size from the samples on standard input"
                )
            }
            built => built?,
        };
        if choice.reads_standard_input() {
            return verdict::deliver(&self.test_ours(&request, &family)?, OURS, self.format);
        }
        // A fault of the parameters comes before any wait.
        family.sampler()?;
        waiting::wait(GRACE);
        if waiting::holds_members(&family) {
            return self.test_waiting(&request);
        }
        let report = self.test_ours(&request, &family)?;
        if waiting::holds_members(&family) {
            return self.test_waiting(&request);
        }
        let code = verdict::deliver(&report, OURS, self.format)?;
        if waiting::is_redirected() {
            warn("this tested our own sampler; to test standard input, add --input -");
        }
        Ok(code)
    }

    fn test_ours(&self, request: &Request, family: &AnyFamily) -> Result<Report<String>> {
        request.warn_unless_spelt(None);
        let count = self.count.map_or_else(|| Checker::default_count(family), Ok)?;
        let run = self.sampling.plan(family, count, Work::Check)?;
        Ok(Checker::own_sampler(family, &run, &self.suite())?)
    }

    fn test_waiting(&self, request: &Request) -> Result<u8> {
        let has_method = request.given().any(|(name, _)| name == "method");
        ensure!(
            self.count.is_none() && !has_method,
            "samples wait on standard input, but --count and --method ask for our own; to test \
             them, give --input - in place of those, or else add < /dev/null"
        );
        let path = Path::new("-");
        verdict::deliver(&self.test_file(request, path)?, &streams::name(path), self.format)
    }
}
