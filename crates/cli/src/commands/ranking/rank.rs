//! `bijecta rank`.

use std::io::Read;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use bijecta::BigUint;
use bijecta::recursive::Terms;
use bijecta::spec::{Spec, Term};

use super::Sizes;
use crate::catalogue::Params;
use crate::catalogue::spec::{source, tables};
use crate::lines::Lines;
use crate::{object, streams};

/// The terms are all read before the tables are built, as the largest decides their size.
const MAX_INPUT_BYTES: u64 = 1 << 30;

pub const EXAMPLES: &str = "\
Examples:
  bijecta rank spec necklaces 'Necklace(a, b, b, a)'
  bijecta sample spec rooted-trees --size 50 --count 3 | bijecta rank spec rooted-trees

Each term is ranked among those of its own size.";

#[derive(clap::Args)]
pub struct Rank {
    /// Terms, as text or JSON [default: the lines of --input]
    #[arg(value_name = "TERM", conflicts_with = "input")]
    terms: Vec<String>,

    /// A file with one term on each line [default: standard input]
    #[arg(long, value_name = "FILE")]
    input: Option<PathBuf>,

    #[command(flatten)]
    sizes: Sizes,
}

impl Rank {
    pub fn run(self, params: &Params) -> Result<()> {
        let input = self.input.unwrap_or_else(|| "-".into());
        let is_shared = self.terms.is_empty() && input == *"-" && source::is_standard_input(params);
        ensure!(!is_shared, "the rules and the terms are both on standard input; use --input");
        let spec = source::load(params)?;
        let terms = if self.terms.is_empty() {
            read(&spec, &input)?
        } else {
            let argument = |(text, number): (&String, u64)| parse(&spec, "term", number, text);
            self.terms.iter().zip(1..).map(argument).collect::<Result<_>>()?
        };
        let ranks = ranks(&spec, &self.sizes, &terms)?;
        streams::write_to(None, |out| Ok(ranks.iter().try_for_each(|r| writeln!(out, "{r}"))?))
    }
}

/// The terms on the lines of `path` that are not blank.
fn read(spec: &Spec, path: &Path) -> Result<Vec<(String, Term)>> {
    let mut bytes = Vec::new();
    let read = streams::open(path)?.take(MAX_INPUT_BYTES + 1).read_to_end(&mut bytes);
    let read = read.with_context(|| format!("cannot read {}", path.display()))?;
    ensure!(read as u64 <= MAX_INPUT_BYTES, "the input is over 1 GiB; split it");
    let (mut lines, mut terms) = (Lines::new(&bytes[..], usize::MAX)?, Vec::new());
    while let Some((number, line)) = lines.next_line()? {
        if !line.is_empty() {
            terms.push(parse(spec, "line", number, line)?);
        }
    }
    Ok(terms)
}

/// A term, with its place for messages.
fn parse(spec: &Spec, unit: &str, number: u64, text: &str) -> Result<(String, Term)> {
    let place = format!("{unit} {number}");
    let term = Term::parse(spec, &object::without_json(text)).with_context(|| place.clone())?;
    Ok((place, term))
}

fn ranks(spec: &Spec, sizes: &Sizes, terms: &[(String, Term)]) -> Result<Vec<BigUint>> {
    let each = |rank: &dyn Fn(&Term) -> Result<BigUint, bijecta::Error>| {
        terms.iter().map(|(place, term)| rank(term).with_context(|| place.clone())).collect()
    };
    if let Some(q_size) = sizes.q_size {
        let derivations = tables::counter(spec).derivations(sizes.size, q_size)?;
        return each(&|term| derivations.rank(term));
    }
    let size = |term: &Term| sizes.size.unwrap_or_else(|| term.size());
    let tables =
        tables::to_rank(spec, terms.iter().map(|(_, term)| size(term)).max().unwrap_or(0))?;
    each(&|term| Terms::from_tables(&tables, size(term))?.rank(term))
}
