//! The strings that match a regular expression.

use std::collections::BTreeMap;
use std::io::{self, Write};
use std::sync::Arc;

use bijecta_core::{BigUint, Invalid, Ranked};
use bijecta_regex::{Matches, Pattern};
use serde_json::value::RawValue;

use crate::entry::Entry;
use crate::error::{Result, refusal, require};
use crate::format::Misread;
use crate::forms::Forms;
use crate::kind::Kind;
use crate::kinds::spelling::WordLines;
use crate::notation::from_json;
use crate::number;
use crate::observer::Observer;
use crate::param::{Param, Role, Value};
use crate::params::Params;
use crate::subject::{Ranking, Subject, Typed};

const ABOUT: &str = "Strings that match a regular expression";

const NOTE: &str = "\
The syntax is that of Rust's regex crate, and the whole string must match. Strings are equally
likely, however the pattern is written. `.`, `[^…]`, `\\d` and `\\w` cover all of Unicode, unless
--alphabet narrows them.";

pub fn entries() -> Vec<Entry> {
    let size = "The number of characters, or a window LO..HI that includes both ends [default: \
                any, if the matches are finitely many]";
    let params = vec![
        Param::new("pattern", Value::Pattern, "PATTERN", "A regular expression").role(Role::Type),
        Param::alphabet(),
        Param::new("size", Value::Window, "N", size).aliases(&["length"]),
    ];
    let entry = Entry {
        params,
        is_ranked: true,
        kind_for: Some(kind_for),
        size_of: Some(Box::new(|text| text.typed().ok().map(|text: &String| text.chars().count()))),
        is_whole: Some(|params| pattern(params).is_ok_and(|pattern| pattern.longest().is_some())),
        counts_up_to: Some(counts_up_to),
        ..Entry::custom(
            ["regex", "Matches", ABOUT],
            || forms(None, Arc::new(())).finish(),
            Box::new(build),
        )
    };
    let entry = entry
        .note(NOTE)
        .keywords("regexp regular expression pattern string text automaton")
        .examples("a+b?c+ --size 6", "[a-z]+@[a-z]+[.]com --size 1000")
        .examples("0?[ab]{1,2}", "0x[0-9a-f]+ --size 90..100");
    vec![entry]
}

fn pattern(params: &Params) -> Result<Pattern> {
    params.define(|| {
        let missing = || refusal!("the pattern is missing; give one, such as [a-z]+");
        let text = params.text("pattern").ok_or_else(missing)?;
        if let Some(alphabet) = params.alphabet()? {
            return Ok(Pattern::with_alphabet(text, &alphabet)?);
        }
        let pattern = Pattern::new(text)?;
        if pattern.has_wide_shorthand() {
            let fix = "for ASCII only, give --alphabet ascii";
            params
                .observer
                .warn(&format!(r"\d and \w match the characters of every script; {fix}"));
        }
        Ok(pattern)
    })
}

fn build(params: &Params) -> Result<Box<dyn Subject>> {
    let pattern = pattern(params)?;
    let family = match params.parse("size", number::window)? {
        Some(lengths) => Matches::with_lengths(&pattern, lengths)?,
        None => {
            let fix = "add it, as in --size 10";
            require!(
                pattern.longest().is_some(),
                "--size is missing, and the matches are endless; {fix}"
            );
            Matches::all(&pattern)?
        }
    };
    let ranking = Some(Ranking { rank: Matches::rank, unrank: Matches::unrank });
    Ok(Box::new(Typed { family, ranking }))
}

fn counts_up_to(params: &Params, max_length: usize) -> Result<Vec<BigUint>> {
    Ok(pattern(params)?.counts_up_to(max_length)?)
}

fn kind_for(params: &Params) -> Result<Arc<Kind>> {
    let forms = forms(Some(pattern(params)?), Arc::clone(&params.observer));
    Ok(forms.with_word_length(params.exact_size()).finish())
}

/// The forms of the matches of a `pattern`, or else of any strings.
fn forms(pattern: Option<Pattern>, observer: Arc<dyn Observer>) -> Forms<String> {
    let alphabet = pattern.as_ref().map(Pattern::alphabet).unwrap_or_default();
    let checked = move |text: &str| -> Result<String, Invalid> {
        pattern.as_ref().map_or(Ok(()), |pattern| pattern.validate(text))?;
        Ok(text.into())
    };
    let (for_json, for_words, lines) = (checked.clone(), checked.clone(), WordLines::new(observer));
    let read_json = move |text: &str| for_json(&read_json(text)?);
    Forms::with_readers("a match of the pattern", checked, write_json, read_json)
        .format("word", &[], move |text, out| lines.write(text, out))
        .read_verbatim(alphabet, move |line| for_words(line).map_err(Misread::Foreign))
        .with_word_as_text()
}

fn write_json(text: &String, out: &mut dyn Write) -> io::Result<()> {
    out.write_all(br#"{"word":"#)?;
    serde_json::to_writer(&mut *out, text)?;
    out.write_all(b"}")
}

fn read_json(text: &str) -> Result<String, Invalid> {
    let fields: BTreeMap<String, Box<RawValue>> = from_json(text)?;
    from_json(fields.get("word").ok_or_else(|| Invalid::new("there is no field \"word\""))?.get())
}
