//! Someone else's samples.

use std::io::Read;
use std::path::Path;

use anyhow::{Context, Result, anyhow, ensure};
use bijecta::Invalid;
use bijecta::uniformity::erased::Observation;

use super::sampler::{Sampler, Samples, record};
use crate::lines::Lines;
use crate::object::{self, AnyObject, FileReader};
use crate::streams;
use crate::subject::Subject;

/// The most bytes in a line of `check lines`.
const MAX_LINE: usize = 1 << 28;

/// The most bytes in a file that is not read line by line.
const MAX_FILE: usize = 1 << 31;

/// Lets `fill` read samples from `path`, and refuses an input that has none.
fn read(
    path: &Path,
    fill: impl FnOnce(&mut dyn Read, &mut Samples) -> Result<()>,
) -> Result<Samples> {
    let mut samples = Samples::default();
    fill(&mut streams::open(path)?, &mut samples).with_context(|| streams::name(path))?;
    ensure!(!samples.is_empty(), "{} is empty; give one sample to a line", streams::name(path));
    Ok(samples)
}

/// Every line that is not blank.
pub fn any_lines(path: &Path) -> Result<Samples> {
    read(path, |stream, samples| {
        let mut lines = Lines::new(stream, MAX_LINE)?;
        while let Some((_, line)) = lines.next_line()? {
            if !line.is_empty() {
                record(samples, Observation::of(&line, &[]))?;
            }
        }
        Ok(())
    })
}

/// Objects that must all belong to the family of `sampler`: one to a line, or in any format that
/// `file_reader` knows.
pub fn members(path: &Path, file_reader: Option<FileReader>, sampler: &Sampler) -> Result<Samples> {
    let subject = sampler.subject;
    // Far more than any notation takes for an object of this size.
    let limit = subject.size().saturating_mul(256).saturating_add(1 << 24);
    read(path, |stream, samples| {
        let Some(file_reader) = file_reader else {
            return read_lines(Lines::new(stream, limit)?, sampler, samples);
        };
        let mut start = Vec::new();
        (&mut *stream).take(limit as u64).read_to_end(&mut start)?;
        if is_line_by_line(Lines::new(&start[..], limit)?, subject) {
            return read_lines(Lines::new(start.chain(stream), limit)?, sampler, samples);
        }
        let mut file = start;
        stream.take(MAX_FILE as u64).read_to_end(&mut file)?;
        ensure!(file.len() <= MAX_FILE, "more than {MAX_FILE} bytes; convert the file to text");
        for (number, object) in (1_u64..).zip(file_reader(&file)) {
            let object = object?;
            let stranger = || format!("object {number} is not in the family");
            subject.validate(&*object).with_context(stranger)?;
            record(samples, sampler.observe(&object))?;
        }
        Ok(())
    })
}

/// Whether the first line that is not blank, if there is one, is an object by itself.
fn is_line_by_line(mut lines: Lines, subject: &dyn Subject) -> bool {
    loop {
        match lines.next_line() {
            Ok(Some((_, ""))) => {}
            Ok(Some((_, line))) => return subject.parse(line).is_ok(),
            Ok(None) => return true,
            Err(_) => return false,
        }
    }
}

fn read_lines(mut lines: Lines, sampler: &Sampler, samples: &mut Samples) -> Result<()> {
    // The one Dyck word of size 0, for example, is a blank line.
    let blank_is_member = member(sampler.subject, "").is_ok();
    while let Some((number, line)) = lines.next_line()? {
        if blank_is_member || !line.is_empty() {
            let object = member(sampler.subject, line).map_err(|reason| {
                // If even the first line is no object, the format is the likely cause.
                let is_foreign = samples.is_empty()
                    && sampler.subject.parse(&object::without_json(line)).is_err();
                let fix =
                    if is_foreign { "; give objects as `--format text` writes them" } else { "" };
                anyhow!("line {number} is not in the family: {reason}{fix}")
            })?;
            record(samples, sampler.observe(&object))?;
        }
    }
    Ok(())
}

/// The member that `line` spells. Only a line that is none as it stands is tried in lower case,
/// because some families tell `a` from `A`.
fn member(subject: &dyn Subject, line: &str) -> Result<AnyObject, Invalid> {
    let read = |text: &str| {
        let object = subject.parse(&object::without_json(text))?;
        subject.validate(&*object).map(|()| object)
    };
    read(line).or_else(|reason| read(&line.to_lowercase()).map_err(|_| reason))
}
