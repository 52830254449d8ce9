//! `bijecta tune tetromino-tiling`.

use anyhow::{Result, ensure};
use bijecta::tilings::{BalancedTilings, Tetromino, Tilings};

use super::Report;
use crate::number;

#[derive(clap::Args)]
pub struct Options {
    /// The number of columns, from 1 to 9
    #[arg(long, value_name = "W", allow_hyphen_values = true, value_parser = number::parse::<usize>)]
    width: usize,

    /// The number of rows
    #[arg(long, value_name = "H", allow_hyphen_values = true, value_parser = number::parse::<usize>)]
    height: usize,
}

impl Options {
    pub(super) fn tune(&self) -> Result<Report> {
        let Self { width, height } = *self;
        let weights = BalancedTilings::with_box_and_tolerance(width, height, usize::MAX)?.weights();
        ensure!(
            weights != [1.0; 7],
            "equal shares cannot be reached on a {width} by {height} board; use a larger one"
        );
        let shares = Tilings::with_box(width, height)?.shares();
        let row =
            |kind: Tetromino| (kind.to_string(), [weights[kind as usize], shares[kind as usize]]);
        Ok(Report {
            numbers: Vec::new(),
            headings: ["piece", "weight", "uniform_share"],
            rows: Tetromino::ALL.map(row).into(),
        })
    }
}
