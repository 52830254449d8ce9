//! `bijecta tune spec`.

use anyhow::Result;
use clap::{Arg, ArgMatches, Args, FromArgMatches};

use super::Report;
use crate::catalogue::Params;
use crate::catalogue::spec::{boltzmann, source};
use crate::number;

/// The parameters that `sample spec` has too, read in the same way.
pub struct Options(Params);

fn args() -> Vec<Arg> {
    let help = "The mean size, or a window around it [default: the limit as the size grows]";
    let size = Arg::new("size").long("size").alias("mean-size").value_name("N").help(help);
    let own = [size.allow_hyphen_values(true)].into_iter().chain(boltzmann::model_args());
    source::args().into_iter().chain(own).collect()
}

impl Options {
    pub(super) fn tune(&self) -> Result<Report> {
        let params = &self.0;
        params.exclude("size", &["parameter"])?;
        let model = boltzmann::model(&source::load(params)?, params)?;
        let mean = params.parse("size", |text| {
            let middle = |(low, high): (usize, usize)| (low as f64 + high as f64) / 2.0;
            number::real(text).or_else(|_| Ok(middle(number::window(text)?.into_inner())))
        })?;
        let tuning = match boltzmann::tuning(&model, mean, params)? {
            Some(tuning) => tuning,
            None => model.tune_asymptotically()?,
        };
        let numbers = [
            ("parameter", Some(tuning.parameter())),
            ("mean_size", tuning.mean_size()),
            ("size_deviation", tuning.size_deviation()),
            ("log_value", tuning.log_value()),
        ];
        Ok(Report {
            numbers: numbers.into_iter().filter_map(|(name, value)| Some((name, value?))).collect(),
            headings: ["atom", "weight", "frequency"],
            rows: tuning
                .atoms()
                .map(|atom| (atom.name.into(), [atom.weight, atom.frequency]))
                .collect(),
        })
    }
}

impl Args for Options {
    fn augment_args(command: clap::Command) -> clap::Command {
        command.args(args())
    }

    fn augment_args_for_update(command: clap::Command) -> clap::Command {
        command.args(args())
    }
}

impl FromArgMatches for Options {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        Ok(Self(Params::from_matches(&args(), matches)))
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        Self::from_arg_matches(matches).map(|options| *self = options)
    }
}
