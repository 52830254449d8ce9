//! Reading ABNF (RFC 5234, with the case-sensitive strings of RFC 7405).
//!
//! A rule starts wherever a name stands before `=`, so indentation does not matter. The descent is
//! at most [`MAX_NESTING`] levels deep.

use std::collections::BTreeSet;

use bijecta_core::text::{CharSet, quote};

use super::tree::{Part, PartId, Tree};
use crate::SpecError;
use crate::cursor::Cursor;
use crate::error::{Parsed, Place};
use crate::limits::{MAX_NESTING, read_number};

/// The core rules. None uses another, so a grammar may give any of these names its own meaning.
const CORE_RULES: [(&str, &str); 16] = [
    ("ALPHA", "%x41-5A / %x61-7A"),
    ("BIT", "%x30-31"),
    ("CHAR", "%x01-7F"),
    ("CR", "%x0D"),
    ("CRLF", "%x0D.0A"),
    ("CTL", "%x00-1F / %x7F"),
    ("DIGIT", "%x30-39"),
    ("DQUOTE", "%x22"),
    ("HEXDIG", "%x30-39 / %x41-46 / %x61-66"),
    ("HTAB", "%x09"),
    ("LF", "%x0A"),
    ("LWSP", "*([%x0D.0A] (%x20 / %x09))"),
    ("OCTET", "%x00-FF"),
    ("SP", "%x20"),
    ("VCHAR", "%x21-7E"),
    ("WSP", "%x20 / %x09"),
];

const LIST: &str = "a list with # is HTTP's own extension of ABNF, and cannot be read; write \
                    x *(\",\" x) for 1#x";

pub(super) fn parse(text: &str) -> Parsed<Tree> {
    let mut parser = Parser { cursor: Cursor::new(text), tree: Tree::ignoring_case(), depth: 0 };
    let (mut defined, mut extended) = (BTreeSet::new(), Vec::new());
    skip_blanks(&mut parser.cursor);
    loop {
        let place = parser.cursor.place();
        let Some((name, extends)) = take_head(&mut parser.cursor) else {
            let expected =
                if parser.tree.rules.is_empty() { "a" } else { "an element, \"/\" or a" };
            return Err(parser.unexpected(&format!("{expected} rule, such as list = 1*DIGIT,")));
        };
        if extends {
            extended.push((name, place));
        } else if !defined.insert(name.to_lowercase()) {
            let fix = "remove one, or write =/ to add alternatives";
            return Err(SpecError::new(place, format!("{} has two rules; {fix}", quote(name))));
        }
        let alternatives = parser.alternatives()?;
        parser.tree.extend_rule(name, place, alternatives)?;
        if parser.cursor.rest.is_empty() {
            break;
        }
    }
    for (name, rule) in CORE_RULES {
        if defined.insert(name.to_lowercase()) {
            parser.cursor = Cursor::new(rule);
            let alternatives = parser.alternatives()?;
            parser.tree.extend_rule(name, None, alternatives)?;
        }
    }
    for (name, place) in extended {
        if !defined.contains(&name.to_lowercase()) {
            let fix = "add the rule that it extends, or write =";
            return Err(SpecError::new(place, format!("{} has only =/; {fix}", quote(name))));
        }
    }
    Ok(parser.tree)
}

/// Passes over spaces, comments, and the lines that end and start the pages of an RFC.
fn skip_blanks(cursor: &mut Cursor<'_>) {
    loop {
        let line = cursor.line;
        cursor.skip_spaces();
        let is_comment = cursor.rest.starts_with(';');
        if !is_comment && (cursor.line == line || !is_page_margin(cursor.peek_line())) {
            return;
        }
        cursor.take_line();
    }
}

fn is_page_margin(line: &str) -> bool {
    let is_number = |word: &str| !word.is_empty() && word.bytes().all(|b| b.is_ascii_digit());
    let page = line.trim_end().strip_suffix(']').and_then(|rest| rest.rsplit_once("[Page "));
    let rfc = line.strip_prefix("RFC ").and_then(|rest| rest.split_once("  "));
    (page.is_some_and(|(_, number)| is_number(number)) && !line.contains([';', '=']))
        || rfc.is_some_and(|(number, _)| is_number(number))
}

fn take_name<'a>(cursor: &mut Cursor<'a>) -> Option<&'a str> {
    let is_name = cursor.rest.starts_with(char::is_alphabetic);
    is_name.then(|| cursor.take_while(|c| c.is_alphanumeric() || c == '-' || c == '_'))
}

/// Takes `name =` or `name =/`, if that comes next. Gives the name, and whether it is the second.
fn take_head<'a>(cursor: &mut Cursor<'a>) -> Option<(&'a str, bool)> {
    let mut ahead = *cursor;
    let name = take_name(&mut ahead)?;
    skip_blanks(&mut ahead);
    if !ahead.eat("=") {
        return None;
    }
    let extends = ahead.eat("/");
    skip_blanks(&mut ahead);
    *cursor = ahead;
    Some((name, extends))
}

/// Between its steps, the cursor is past all blanks.
struct Parser<'a> {
    cursor: Cursor<'a>,
    tree: Tree,
    depth: usize,
}

impl Parser<'_> {
    fn eat(&mut self, sign: &str) -> bool {
        let is_next = self.cursor.eat(sign);
        skip_blanks(&mut self.cursor);
        is_next
    }

    fn alternatives(&mut self) -> Parsed<Vec<PartId>> {
        let mut alternatives = vec![self.concatenation()?];
        while self.eat("/") {
            alternatives.push(self.concatenation()?);
        }
        Ok(alternatives)
    }

    fn concatenation(&mut self) -> Parsed<PartId> {
        let place = self.cursor.place();
        let starts_element = |c: char| c.is_alphanumeric() || "*#([\"%<".contains(c);
        let mut parts = vec![self.repetition()?];
        while self.cursor.peek().is_some_and(starts_element) && !self.is_at_rule() {
            parts.push(self.repetition()?);
        }
        self.tree.sequence(parts, place)
    }

    fn is_at_rule(&self) -> bool {
        take_head(&mut { self.cursor }).is_some()
    }

    fn repetition(&mut self) -> Parsed<PartId> {
        let place = self.cursor.place();
        let least = self.count()?;
        let is_list = self.cursor.eat("#");
        let bounds = if is_list || self.cursor.eat("*") {
            (least.unwrap_or(0), self.count()?)
        } else {
            (least.unwrap_or(1), Some(least.unwrap_or(1)))
        };
        // With a space after it, a star may well be meant for what stands before it.
        if self.cursor.peek().is_none_or(char::is_whitespace) && self.cursor.place() != place {
            let message = "in ABNF a repetition stands just before its element, as in 1*DIGIT";
            return Err(SpecError::new(place, message));
        }
        let element = self.element()?;
        skip_blanks(&mut self.cursor);
        if is_list {
            return self.tree.add(Part::Refused(LIST), place);
        }
        self.tree.repeat(element, bounds, place)
    }

    fn count(&mut self) -> Parsed<Option<usize>> {
        let place = self.cursor.place();
        let digits = self.cursor.take_while(|c| c.is_ascii_digit());
        if digits.is_empty() { Ok(None) } else { read_number(digits, place).map(Some) }
    }

    fn element(&mut self) -> Parsed<PartId> {
        let place = self.cursor.place();
        match self.cursor.peek() {
            Some('(') => self.group(")"),
            Some('[') => {
                let inside = self.group("]")?;
                self.tree.repeat(inside, (0, Some(1)), place)
            }
            Some('"') => self.string(true),
            Some('%') => self.after_percent(),
            Some('<') => {
                let unclosed = || self.cursor.error("this prose value has no \">\"");
                let len = self.cursor.rest.find('>').ok_or_else(unclosed)?;
                let prose = self.cursor.take(len + 1).to_owned();
                self.tree.add(Part::Prose(prose), place)
            }
            Some(c) if c.is_alphabetic() && !self.is_at_rule() => {
                let name = take_name(&mut self.cursor).unwrap_or_default();
                self.tree.add(Part::Name(name.into()), place)
            }
            _ => Err(self.unexpected("an element, such as DIGIT, \"text\" or %x41-5A,")),
        }
    }

    fn group(&mut self, close: &str) -> Parsed<PartId> {
        let place = self.cursor.place();
        self.depth += 1;
        SpecError::check_limit(place, "the depth of nesting", self.depth, MAX_NESTING)?;
        self.cursor.take(1);
        skip_blanks(&mut self.cursor);
        let alternatives = self.alternatives()?;
        if !self.cursor.eat(close) {
            return Err(self.unexpected(&format!("an element, \"/\" or \"{close}\"")));
        }
        self.depth -= 1;
        self.tree.choice(alternatives, place)
    }

    fn string(&mut self, ignores_case: bool) -> Parsed<PartId> {
        let place = self.cursor.place();
        let unclosed = || SpecError::new(place, "this quote is not closed on its line");
        let text = self.cursor.take_enclosed('"').ok_or_else(unclosed)?;
        let cases = |c: char| {
            let both = [c.to_ascii_lowercase(), c.to_ascii_uppercase()];
            if ignores_case { both.map(|c| c..=c).into_iter().collect() } else { c.into() }
        };
        self.tree.text(text.chars().map(cases), place)
    }

    /// `%s"text"`, `%i"text"`, `%x41`, `%x41.42` or `%x41-5A`; and so in the bases `b` and `d`.
    fn after_percent(&mut self) -> Parsed<PartId> {
        let place = self.cursor.place();
        self.cursor.take(1);
        let radix = match self.cursor.rest.as_bytes() {
            [case @ (b's' | b'S' | b'i' | b'I'), b'"', ..] => {
                self.cursor.take(1);
                return self.string(case.eq_ignore_ascii_case(&b'i'));
            }
            [b'b' | b'B', ..] => 2,
            [b'd' | b'D', ..] => 10,
            [b'x' | b'X', ..] => 16,
            _ => return Err(self.unexpected("x, d, b, or s or i and a string,")),
        };
        self.cursor.take(1);
        let first = self.code_point(radix)?;
        if self.cursor.eat("-") {
            let last = self.code_point(radix)?;
            return self.range(first, last, place);
        }
        let mut values = vec![first];
        while self.cursor.eat(".") {
            values.push(self.code_point(radix)?);
        }
        let sets = values.into_iter().map(|value| CharSet::from_code_points([value..=value]));
        self.tree.text(sets, place)
    }

    fn range(&mut self, first: u32, last: u32, place: Place) -> Parsed<PartId> {
        if last < first {
            return Err(SpecError::new(place, "this range runs backwards; swap its ends"));
        }
        self.tree.add(Part::Class(CharSet::from_code_points([first..=last])), place)
    }

    fn code_point(&mut self, radix: u32) -> Parsed<u32> {
        let mut ahead = self.cursor;
        let digits = ahead.take_while(|c| c.is_ascii_alphanumeric());
        if digits.is_empty() || !digits.chars().all(|c| c.is_digit(radix)) {
            return Err(self.unexpected(&format!("a number in base {radix}")));
        }
        let value = u32::from_str_radix(digits, radix).ok().filter(|&c| c <= char::MAX.into());
        let beyond = || self.cursor.error("no character is beyond %x10FFFF; lower this one");
        let value = value.ok_or_else(beyond)?;
        self.cursor = ahead;
        Ok(value)
    }

    fn unexpected(&self, expected: &str) -> SpecError {
        let line = self.cursor.peek_line();
        let found = if self.cursor.rest.is_empty() { "the end".into() } else { quote(line) };
        let is_ebnf = line.starts_with(['|', '\'', '{', '?', '+', ',']) || line.contains("::=");
        let hint = if is_ebnf { "; if this is EBNF, give --syntax ebnf" } else { "" };
        self.cursor.error(format!("expected {expected} but found {found}{hint}"))
    }
}
