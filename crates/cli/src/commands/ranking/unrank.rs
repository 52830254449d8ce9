//! `bijecta unrank`.

use anyhow::{Context, Result};
use bijecta::BigUint;
use bijecta::recursive::Terms;
use bijecta::spec::Term;

use super::Sizes;
use crate::catalogue::Params;
use crate::catalogue::spec::{source, tables};
use crate::format::Format;
use crate::number;
use crate::object::AnyObject;
use crate::streams::Output;

pub const EXAMPLES: &str = "\
Examples:
  bijecta unrank spec partitions --size 100 --rank 123456789
  bijecta unrank spec arithmetic-expressions --size 21 --rank 1e6 --format word";

#[derive(clap::Args)]
pub struct Unrank {
    #[command(flatten)]
    sizes: Sizes,

    /// From 0 to one less than the count, with any number of digits
    #[arg(long, value_name = "R", allow_hyphen_values = true, value_parser = parse_rank)]
    rank: BigUint,

    #[command(flatten)]
    output: Output,
}

fn parse_rank(text: &str) -> Result<BigUint> {
    text.trim().parse().or_else(|_| number::parse::<u128>(text).map(BigUint::from))
}

impl Unrank {
    pub fn run(self, params: &Params) -> Result<()> {
        let format = self.output.choose(Format::of::<Term>())?;
        let spec = source::load(params)?;
        let term = match self.sizes {
            Sizes { size, q_size: Some(q_size) } => {
                tables::counter(&spec).derivations(size, q_size)?.unrank(&self.rank)?
            }
            Sizes { size, q_size: None } => {
                let size = size.context("--size is missing; add it, as in --size 10")?;
                Terms::from_tables(&tables::to_rank(&spec, size)?, size)?.unrank(&self.rank)?
            }
        };
        let mut objects = std::iter::once(Box::new(term) as AnyObject);
        self.output.write(|out| format.write(&mut objects, out))
    }
}
