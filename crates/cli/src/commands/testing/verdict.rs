//! Writing the report of `bijecta check`, and choosing the exit code.

use std::io;
use std::process::ExitCode;

use anyhow::Result;
use bijecta::uniformity::{Drawn, Fault, Report, Test, Verdict};
use serde_json::{Value, json};

use crate::{FAILURE, say, streams};

/// The exit code for a sampler that is rejected.
const REJECTED: u8 = 1;

#[derive(Clone, Copy, clap::ValueEnum)]
pub enum Style {
    Text,
    Json,
}

/// Prints the report on the samples from `source`.
pub fn deliver(report: &Report<String>, source: &str, style: Style) -> Result<ExitCode> {
    let written = streams::write_to(None, |out| match style {
        Style::Text => Ok(writeln!(out, "{report}\n\nThe samples are from {source}.")?),
        Style::Json => Ok(writeln!(out, "{}", describe(report, source))?),
    });
    // A reader that leaves early must not turn a rejection into a success.
    let is_closed_pipe = |error: &anyhow::Error| {
        error.downcast_ref::<io::Error>().is_some_and(|e| e.kind() == io::ErrorKind::BrokenPipe)
    };
    written.or_else(|error| if is_closed_pipe(&error) { Ok(()) } else { Err(error) })?;
    Ok(match report.verdict {
        Verdict::Pass => ExitCode::SUCCESS,
        Verdict::Rejected(_) => REJECTED.into(),
        Verdict::Inconclusive { .. } => {
            say(format_args!("error: {}", report.verdict));
            FAILURE.into()
        }
    })
}

fn describe(report: &Report<String>, source: &str) -> Value {
    let (verdict, fault, needed) = match &report.verdict {
        Verdict::Pass => ("pass", None, None),
        Verdict::Rejected(fault) => ("rejected", Some(fault_name(fault)), None),
        Verdict::Inconclusive { needed, .. } => ("inconclusive", None, Some(*needed)),
    };
    let objects = |list: &[Drawn<String>]| Vec::from_iter(list.iter().map(describe_drawn));
    json!({
        "verdict": verdict,
        "fault": fault,
        "message": report.verdict.to_string(),
        "source": source,
        "samples": report.samples,
        "samples_needed": needed.filter(|&needed| needed < u64::MAX),
        "p_value": report.p_value,
        "level": report.level,
        "detectable_bias": report.detectable_bias,
        "tests": Vec::from_iter(report.tests.iter().map(describe_test)),
        "over_drawn": objects(&report.over_drawn),
        "under_drawn": objects(&report.under_drawn),
        "unseen": report.unseen,
    })
}

fn fault_name(fault: &Fault) -> &'static str {
    match fault {
        Fault::Biased => "biased",
        Fault::TooRegular => "too-regular",
        Fault::Dependent => "dependent",
        Fault::Impossible(_) => "impossible",
        _ => "other",
    }
}

fn describe_test(test: &Test) -> Value {
    json!({
        "test": test.kind.to_string(),
        "of": test.of,
        "statistic": test.statistic,
        "degrees_of_freedom": test.degrees_of_freedom,
        "p_value": test.p_value,
        "p_too_regular": test.p_too_regular,
        "rejects": test.rejects,
        "detectable_bias": test.detectable_bias,
    })
}

fn describe_drawn(drawn: &Drawn<String>) -> Value {
    json!({ "object": drawn.object, "observed": drawn.observed, "expected": drawn.expected })
}
