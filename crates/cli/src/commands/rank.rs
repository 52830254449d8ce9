//! `bijecta rank`.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use bijecta::catalogue::AnyObject;

use crate::choice::Choice;
use crate::{saved, streams};

const EXAMPLES: &str = "\
Examples:
  bijecta rank dyck-word uuddud
  bijecta rank spec necklaces 'Necklace(a, b, b, a)'
  bijecta sample binary-tree --size 50 --count 3 | bijecta rank binary-tree

Without --size, each object is ranked among those of its own size.";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Rank {
    #[command(subcommand)]
    family: Choice,

    /// A file of objects [default: standard input]
    #[arg(long, global = true, value_name = "FILE")]
    input: Option<PathBuf>,
}

impl Rank {
    pub fn run(self) -> Result<()> {
        let (typed, path) = (&self.family.objects, self.input.as_deref().unwrap_or(Path::new("-")));
        ensure!(typed.is_empty() || self.input.is_none(), "give objects or --input, not both");
        let request = if typed.is_empty() {
            saved::request(&self.family, path)?
        } else {
            self.family.request()?
        };
        request.check_ranked()?;
        let kind = request.kind()?;
        // All are read before any is ranked, as the largest decides the size of the tables.
        let objects: Vec<AnyObject> = if typed.is_empty() {
            saved::read_any(&kind, path, |objects| Ok(objects.collect::<Result<_, _>>()?))?
        } else {
            saved::parse_each(&kind, typed).collect::<Result<_, _>>()?
        };
        let mut ranks = Vec::new();
        for (rank, number) in request.ranks(&objects).into_iter().zip(1_u64..) {
            ranks.push(rank.with_context(|| format!("object {number}"))?);
        }
        request.warn_unless_drawn("a rank");
        streams::write_to(None, |out| {
            for rank in ranks {
                writeln!(out, "{rank}")?;
            }
            Ok(())
        })
    }
}
