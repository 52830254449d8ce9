//! Reading BNF, and EBNF as the W3C, ISO 14977 and Wirth write it. One grammar covers them all:
//!
//! ```text
//! file     = {NAME DEFINE choice [";" | "."]}
//! choice   = sequence {"|" sequence}
//! sequence = {term [","]}
//! term     = factor ["-" [factor]]
//! factor   = [NUMBER "*"] primary {"*" | "+" | "?" | "{" NUMBER ["," [NUMBER]] "}"}
//! primary  = NAME | TEXT [".." TEXT] | CODE_POINT | CLASS | SPECIAL | "ε"
//!          | "(" choice ")" | "[" choice "]" | "{" choice "}"
//! ```
//!
//! The descent is at most [`MAX_NESTING`] levels deep.

mod bare;
mod brackets;
mod dialect;
mod lexer;
mod token;

use bijecta_core::text::{CharSet, quote};
use token::{Lexeme, Token};

use super::tree::{Part, PartId, Tree};
use crate::SpecError;
use crate::error::{Parsed, Place};
use crate::limits::{MAX_NESTING, read_number};

const SPECIAL: &str = "a special sequence, ? … ?, is prose and has no meaning here; write what it \
                       stands for, such as #xA or [a-z]";

pub(super) fn parse(text: &str) -> Parsed<Tree> {
    let (lexemes, doubts) = dialect::read(text)?;
    let is_iso = lexemes.iter().any(|lexeme| lexeme.token == Token::Sign(","));
    let mut parser = Parser { lexemes, read: 0, depth: 0, is_iso, tree: Tree::default() };
    parser.tree.warnings = doubts;
    parser.rule("a rule, such as list ::= item+,")?;
    while *parser.ahead(0) != Token::End {
        parser.rule("an operator or a rule")?;
    }
    Ok(parser.tree)
}

struct Parser {
    /// The last one is [`Token::End`].
    lexemes: Vec<Lexeme>,
    read: usize,
    depth: usize,
    /// Whether `/` and `!` stand for `|`. In other files they would be ABNF's or PEG's.
    is_iso: bool,
    tree: Tree,
}

impl Parser {
    fn rule(&mut self, expected: &str) -> Parsed<()> {
        let (head, place) = (self.ahead(0).clone(), self.place());
        let Some(name) = head.name().filter(|_| self.is_at_rule()) else {
            return Err(self.unexpected(expected));
        };
        // In BNF it is usual to give each alternative a rule of its own.
        if matches!(head, Token::Name(_)) && self.tree.rule_called(name).is_some() {
            let message = format!("{} has two rules; join them with |", quote(name));
            return Err(SpecError::new(place, message));
        }
        self.read += 2;
        // A bar that starts a line lines the alternatives up. Any other follows an empty one.
        if self.lexemes[self.read].starts_line {
            self.eat("|");
        }
        let alternatives = self.alternatives()?;
        while self.eat(";") || self.eat(".") {}
        self.tree.extend_rule(name, place, alternatives)
    }

    fn is_at_rule(&self) -> bool {
        self.ahead(0).name().is_some() && matches!(self.ahead(1), Token::Define(_))
    }

    fn is_at_operand(&self) -> bool {
        self.ahead(0).starts_operand() && !self.is_at_rule()
    }

    fn alternatives(&mut self) -> Parsed<Vec<PartId>> {
        let mut alternatives = vec![self.sequence()?];
        while self.eat("|") || (self.is_iso && (self.eat("/") || self.eat("!"))) {
            alternatives.push(self.sequence()?);
        }
        Ok(alternatives)
    }

    fn sequence(&mut self) -> Parsed<PartId> {
        let (place, mut parts) = (self.place(), Vec::new());
        while self.is_at_operand() {
            parts.push(self.term()?);
            self.eat(",");
        }
        self.tree.sequence(parts, place)
    }

    fn term(&mut self) -> Parsed<PartId> {
        let part = self.factor()?;
        let place = self.place();
        if !self.eat("-") {
            return Ok(part);
        }
        if self.is_at_operand() {
            let exception = self.factor()?;
            return self.tree.add(Part::Except(part, exception), place);
        }
        // `{x}-` excepts the empty text, which is how ISO 14977 says one or more.
        match &mut self.tree.parts[part].0 {
            Part::Repeat { min: min @ 0, max: None, .. } => *min = 1,
            _ => return Err(self.unexpected("what to except")),
        }
        Ok(part)
    }

    fn factor(&mut self) -> Parsed<PartId> {
        let place = self.place();
        let mut times = 1;
        if matches!((self.ahead(0), self.ahead(1)), (Token::Number(_), Token::Sign("*"))) {
            times = self.count()?.unwrap_or(1);
            self.read += 1;
        }
        let mut part = self.primary()?;
        while let Some(bounds) = self.postfix()? {
            part = self.tree.repeat(part, bounds, place)?;
        }
        self.tree.repeat(part, (times, Some(times)), place)
    }

    /// The least and the greatest number of repetitions, if a sign for them comes next.
    fn postfix(&mut self) -> Parsed<Option<(usize, Option<usize>)>> {
        let bounds = match [0, 1, 2].map(|offset| self.ahead(offset)) {
            [Token::Sign("*"), ..] => (0, None),
            [Token::Sign("+"), ..] => (1, None),
            [Token::Sign("?"), ..] => (0, Some(1)),
            [Token::Sign("{"), Token::Number(_), Token::Sign("," | "}")] => {
                self.read += 1;
                let min = self.count()?.unwrap_or(0);
                let max = if self.eat(",") { self.count()? } else { Some(min) };
                return self.expect("}").map(|()| Some((min, max)));
            }
            _ => return Ok(None),
        };
        self.read += 1;
        Ok(Some(bounds))
    }

    fn count(&mut self) -> Parsed<Option<usize>> {
        let Token::Number(digits) = self.ahead(0) else { return Ok(None) };
        let number = read_number(digits, self.place())?;
        self.read += 1;
        Ok(Some(number))
    }

    fn primary(&mut self) -> Parsed<PartId> {
        let (token, place) = (self.ahead(0).clone(), self.place());
        if !self.is_at_operand() || matches!(token, Token::Number(_)) {
            return Err(self.unexpected("a name, or a terminal in quotes,"));
        }
        if *self.ahead(1) == Token::Sign("..") {
            return self.range();
        }
        self.read += 1;
        let part = match token {
            Token::Name(name) | Token::Angled(name) => Part::Name(name),
            Token::Text(text) => return self.tree.text(text.chars().map(CharSet::from), place),
            Token::CodePoint(value) => Part::Literal(CharSet::from_code_points([value..=value])),
            Token::Class(inside) if inside.is_empty() => {
                return Err(SpecError::new(place, "these brackets are empty; write #x5D for ]"));
            }
            Token::Class(inside) => {
                let set = CharSet::from_class(&inside, false);
                Part::Class(set.map_err(|reason| SpecError::new(place, reason.to_string()))?)
            }
            Token::Special => Part::Refused(SPECIAL),
            Token::Sign("(") => return self.group(")", (1, Some(1)), place),
            Token::Sign("[") => return self.group("]", (0, Some(1)), place),
            Token::Sign("{") => return self.group("}", (0, None), place),
            _ => Part::Sequence(Vec::new()),
        };
        self.tree.add(part, place)
    }

    /// `"a" .. "z"`.
    fn range(&mut self) -> Parsed<PartId> {
        let place = self.place();
        let ends = [0, 2].map(|offset| match self.ahead(offset) {
            Token::Text(text) => text.parse::<char>().ok().map(u32::from),
            Token::CodePoint(value) => Some(*value),
            _ => None,
        });
        self.read += 3;
        match ends {
            [Some(first), Some(last)] if first <= last => {
                self.tree.add(Part::Class(CharSet::from_code_points([first..=last])), place)
            }
            _ => Err(SpecError::new(place, r#"a range goes up between two characters: "a".."z""#)),
        }
    }

    fn group(
        &mut self,
        close: &'static str,
        bounds: (usize, Option<usize>),
        place: Place,
    ) -> Parsed<PartId> {
        self.depth += 1;
        SpecError::check_limit(place, "the depth of nesting", self.depth, MAX_NESTING)?;
        let alternatives = self.alternatives()?;
        self.expect(close)?;
        self.depth -= 1;
        let inside = self.tree.choice(alternatives, place)?;
        self.tree.repeat(inside, bounds, place)
    }

    fn ahead(&self, offset: usize) -> &Token {
        self.lexemes.get(self.read + offset).map_or(&Token::End, |lexeme| &lexeme.token)
    }

    fn place(&self) -> Place {
        self.lexemes[self.read].place
    }

    fn eat(&mut self, sign: &'static str) -> bool {
        let is_next = *self.ahead(0) == Token::Sign(sign);
        self.read += usize::from(is_next);
        is_next
    }

    fn expect(&mut self, sign: &'static str) -> Parsed<()> {
        if self.eat(sign) { Ok(()) } else { Err(self.unexpected(&quote(sign))) }
    }

    fn unexpected(&self, expected: &str) -> SpecError {
        let found = |text: &str| format!("expected {expected} but found {text}");
        let message = match self.ahead(0) {
            Token::Sign("..") => "dots leave characters out; write a class, such as [a-z]".into(),
            Token::Sign("/") | Token::Stray('%') => {
                "this is not EBNF; if it is ABNF, give --syntax abnf".into()
            }
            Token::Name(text) | Token::Angled(text) | Token::Text(text) | Token::Number(text) => {
                found(&quote(text))
            }
            Token::Sign(sign) | Token::Define(sign) => found(&quote(sign)),
            Token::CodePoint(_) | Token::Class(_) | Token::Special => found("a terminal"),
            Token::End => found("the end"),
            Token::Stray(c) => format!("{c:?} means nothing here; quote it or remove it"),
            Token::Broken(reason) => (*reason).into(),
        };
        SpecError::new(self.place(), message)
    }
}
