//! What square brackets mean: a class of characters to the W3C, and an optional part to ISO 14977.
//!
//! Real files mix the two. Most brackets show by their contents which they are: `[a-z]` and `[^"]`,
//! or `["-"]` and `[sign]`, where `sign` has a rule. The others, such as `[eE]`, go with the file.

use std::collections::BTreeSet;

use crate::grammar::tree::plain_name;

#[derive(Default)]
pub(super) struct Brackets {
    /// The names that have rules.
    pub names: BTreeSet<String>,
    /// Whether brackets that start with any name at all are optional parts.
    pub favours_options: bool,
    /// Whether `[S]` is an optional part if `S` has a rule. Among other classes it may be one too.
    pub lone_letters_are_names: bool,
}

impl Brackets {
    /// Whether brackets are an optional part, given what is `inside` them up to the first `]`.
    pub fn is_option(&self, inside: &str) -> bool {
        if self.is_clearly_option(inside) {
            return true;
        }
        let starts_name = |c: char| c.is_alphabetic() || c == '_' || c == '?';
        self.favours_options
            && !is_clearly_class(inside)
            && start_of(inside).starts_with(starts_name)
    }

    pub fn is_clearly_option(&self, inside: &str) -> bool {
        let start = start_of(inside);
        match start.chars().next() {
            Some(mark @ ('"' | '\'')) => match start[1..].find(mark) {
                Some(len) => len > 0,
                // The `]` may be in the string, as in `[ "]" ]`.
                None => start.len() == 1 && inside.starts_with(' '),
            },
            Some('<') => start.split_once('>').is_some_and(|(name, _)| self.has_rule(name)),
            Some('#') => {
                start.starts_with("#x") && inside.starts_with(' ') && inside.ends_with(' ')
            }
            Some('0'..='9') => {
                // So many times a name or a string, as in `[2 * digit]`.
                let after_count = start.trim_start_matches(|c: char| c.is_ascii_digit());
                let Some(rest) = after_count.trim_start().strip_prefix('*') else { return false };
                let is_number = start_of(rest).starts_with(|c: char| c.is_ascii_digit());
                after_count.starts_with(" * ") || !is_number && self.is_clearly_option(rest)
            }
            _ => {
                let mut words = start.split(|c: char| !c.is_alphanumeric() && c != '_' && c != '-');
                let is_letter = inside.chars().nth(1).is_none();
                words.next().is_some_and(|name| self.has_rule(name))
                    && (!is_letter || self.lone_letters_are_names)
            }
        }
    }

    pub fn has_rule(&self, name: &str) -> bool {
        self.names.contains(&plain_name(name))
    }
}

/// The contents from their first name or terminal on.
fn start_of(inside: &str) -> &str {
    inside.trim_start_matches(|c: char| c.is_whitespace() || "([{".contains(c))
}

/// The word that starts the contents of a class, if it looks more like a name than like a list of
/// letters. Such lists are `abc`, `xyz`, `aeiou`, `fFdD` and `ACGT`.
pub(super) fn likely_name(inside: &str) -> Option<&str> {
    const BASES: [&str; 2] = ["acgt", "acgu"];
    let mut words = start_of(inside).trim_start_matches('<').split(|c: char| !c.is_alphabetic());
    let word = words.next().filter(|_| !is_clearly_class(inside))?;
    let letters: Vec<char> = word.to_lowercase().chars().collect();
    let distinct = BTreeSet::from_iter(letters.iter().copied());
    let written = BTreeSet::from_iter(word.chars());

    let has_repeats = written.len() < word.chars().count();
    let has_both_cases = written.len() == 2 * distinct.len();
    let is_run = letters.windows(2).all(|pair| u32::from(pair[0]) + 1 == u32::from(pair[1]));
    let is_list = has_both_cases || is_run || BASES.contains(&&*String::from_iter(&distinct));
    let vowels = letters.iter().filter(|&&letter| "aeiou".contains(letter)).count();
    let can_be_spoken = 0 < vowels && vowels < letters.len();
    (has_repeats || !is_list && (can_be_spoken || !letters.is_sorted())).then_some(word)
}

/// Whether brackets start with `^` or `#x`, or hold a range and no letter or digit outside ranges.
pub(super) fn is_clearly_class(inside: &str) -> bool {
    if inside.starts_with('^') || inside.starts_with("#x") {
        return true;
    }
    let characters: Vec<char> = inside.chars().collect();
    let (mut rest, mut has_range) = (&characters[..], false);
    loop {
        rest = match rest {
            [] => return has_range,
            [first, '-', last, after @ ..] if first < last => {
                has_range = true;
                after
            }
            [other, after @ ..] if !other.is_alphanumeric() => after,
            _ => return false,
        };
    }
}
