//! Reading text. One grammar covers our own language, Maple's combstruct and arbogen:
//!
//! ```text
//! file    = {"set" NAME VALUE | "labelled"} [NAME ":="] (rules | set | "[" NAME "," set "," NAME "]")
//! set     = "{" rules "}"
//! rules   = {NAME ("=" | "::=" | "->") union ["," | ";" | ":"]}
//! union   = product {("+" | "|") product}
//! product = power {["*"] power}
//! power   = primary ["^" NUMBER]
//! primary = NAME | TEXT | "1" | "<1>" | "<z>" | "<z^" NUMBER ">" | "(" union ")"
//!         | NAME ["{" NUMBER "," NUMBER "}"] ["(" arguments ")"]
//! ```
//!
//! Text that does not fit may be a Maple [`worksheet`], with such a set or list somewhere in it.

mod doubts;
mod expressions;
mod lexer;
mod words;
mod worksheet;

use std::str::FromStr;

use bijecta_core::text::quote;
use lexer::{Lexeme, Lexer, Token};
pub(crate) use lexer::{class_name, is_class_name, is_name, quoted, read_quoted};

use crate::builder::Rule;
use crate::error::{Parsed, Place};
use crate::limits::MAX_RULES;
use crate::{Spec, SpecBuilder, SpecError, cursor, foreign};

/// What may stand between a name and its rule.
const DEFINING_SIGNS: [&str; 4] = ["=", "::=", ":=", "->"];

impl SpecBuilder {
    /// Reads the rules of a file in UTF-8 or UTF-16: in our language, or as Maple's combstruct or
    /// arbogen write them. Maple text may be a whole worksheet.
    ///
    /// # Errors
    ///
    /// Gives the place of the first mistake in syntax.
    pub fn parse(file: impl AsRef<[u8]>) -> Result<Self, SpecError> {
        let text = cursor::decode(file.as_ref())?;
        let lexemes = Lexer::new(&text).lexemes()?;
        let mistake = match parse_file(&lexemes) {
            Ok(builder) => return Ok(builder),
            Err(mistake) => mistake,
        };
        let Some(found) = worksheet::find(&lexemes)? else {
            return Err(foreign::refusal(&text).unwrap_or(mistake));
        };
        let mut builder = parse_file(&found.lexemes)?;
        builder.labelled |= found.labelled;
        builder.warnings.extend(found.warning);
        Ok(builder)
    }
}

impl FromStr for Spec {
    type Err = SpecError;

    fn from_str(text: &str) -> Result<Self, SpecError> {
        SpecBuilder::parse(text)?.build()
    }
}

fn parse_file(lexemes: &[Lexeme]) -> Parsed<SpecBuilder> {
    let builder = SpecBuilder::new();
    let mut parser =
        Parser { lexemes, read: 0, depth: 0, open_unions: 0, juxtaposes: false, builder };
    parser.file()?;
    let Parser { mut builder, juxtaposes, .. } = parser;
    builder.warnings.extend(doubts::ebnf(lexemes, juxtaposes));
    if builder.is_maple_set {
        builder.warnings.extend(doubts::quoted_class(lexemes, &builder.rules));
    }
    Ok(builder)
}

struct Parser<'a> {
    /// The last one is [`Token::End`].
    lexemes: &'a [Lexeme],
    read: usize,
    depth: usize,
    /// The calls of `Union` that are not closed yet.
    open_unions: usize,
    /// Whether some product has been written without `*`.
    juxtaposes: bool,
    builder: SpecBuilder,
}

impl Parser<'_> {
    fn file(&mut self) -> Parsed<()> {
        self.preamble()?;
        // A Maple assignment, `spec := {…}`.
        if self.at_rule() && matches!(self.ahead(2), Token::Sign("{" | "[")) {
            self.read += 2;
        }
        let listed = self.eat("[");
        if listed {
            let place = self.place();
            self.builder.start = Some((self.name("the start class")?, place));
            self.expect(",")?;
        }
        let braced = self.eat("{");
        self.builder.is_maple_set = braced;
        self.rules()?;
        if braced && !self.eat("}") {
            return Err(self.unexpected("an operator, a rule or \"}\""));
        }
        if listed {
            if self.eat(",") && !self.labelling() {
                return Err(self.unexpected("labelled or unlabelled"));
            }
            self.expect("]")?;
        }
        self.skip_separators();
        match self.ahead(0) {
            Token::End => Ok(()),
            _ => Err(self.unexpected("an operator, a rule or the end")),
        }
    }

    fn preamble(&mut self) -> Parsed<()> {
        let (mut min, mut max) = (None, None);
        while !self.at_rule() {
            match [0, 1, 2].map(|offset| self.ahead(offset)) {
                [Token::Name(set), Token::Name(name), value] if set == "set" => {
                    let number = match value {
                        Token::Number(digits) => digits.parse::<usize>().ok(),
                        Token::Name(_) => None,
                        _ => return Err(SpecError::new(self.place(), "this setting has no value")),
                    };
                    match name.as_str() {
                        "min" => min = number,
                        "max" => max = number,
                        _ => {}
                    }
                    self.builder.lenient = true;
                    self.read += 3;
                }
                [Token::Name(with), Token::Sign("("), Token::Name(_)] if with == "with" => {
                    self.read += 3;
                    self.expect(")")?;
                }
                _ => {
                    if !self.labelling() {
                        break;
                    }
                }
            }
            self.skip_separators();
        }
        self.builder.suggested_sizes = min.zip(max).map(|(min, max)| min..=max);
        Ok(())
    }

    /// Reads `labelled` or `unlabelled`, in either spelling, if it comes next.
    fn labelling(&mut self) -> bool {
        let Token::Name(word) = self.ahead(0) else { return false };
        let Some(labelled) = words::labelling(word) else { return false };
        self.builder.labelled = labelled;
        self.read += 1;
        true
    }

    fn rules(&mut self) -> Parsed<()> {
        loop {
            let place = self.place();
            let rules = self.builder.rules.len() + 1;
            SpecError::check_limit(place, "the number of rules", rules, MAX_RULES)?;
            let name = self.name("a rule, such as Tree = Z * Seq(Tree),")?;
            self.builder.lenient |= self.ahead(0) == &Token::Sign("::=");
            if !DEFINING_SIGNS.into_iter().any(|sign| self.eat(sign)) {
                return Err(self.unexpected("\"=\""));
            }
            let body = self.union()?;
            self.builder.rules.push(Rule { name, place, body });
            self.skip_separators();
            if !matches!(self.ahead(0), Token::Name(_)) {
                return Ok(());
            }
        }
    }

    fn at_rule(&self) -> bool {
        matches!(self.ahead(0), Token::Name(_))
            && matches!(self.ahead(1), Token::Sign(sign) if DEFINING_SIGNS.contains(sign))
    }

    fn skip_separators(&mut self) {
        while self.eat(",") || self.eat(";") || self.eat(":") {}
    }

    fn ahead(&self, offset: usize) -> &Token {
        self.lexemes.get(self.read + offset).map_or(&Token::End, |lexeme| &lexeme.token)
    }

    fn place(&self) -> Place {
        self.lexemes[self.read].place
    }

    fn eat(&mut self, sign: &'static str) -> bool {
        let found = self.ahead(0) == &Token::Sign(sign);
        self.read += usize::from(found);
        found
    }

    fn expect(&mut self, sign: &'static str) -> Parsed<()> {
        if self.eat(sign) { Ok(()) } else { Err(self.unexpected(&quote(sign))) }
    }

    fn name(&mut self, what: &str) -> Parsed<String> {
        let Token::Name(name) = self.ahead(0).clone() else { return Err(self.unexpected(what)) };
        self.read += 1;
        Ok(name)
    }

    fn unexpected(&self, expected: &str) -> SpecError {
        let found = |text: &str| format!("expected {expected} but found {text}");
        let mut message = match self.ahead(0) {
            Token::Name(text) | Token::Number(text) | Token::Text(text, _) => found(&quote(text)),
            Token::Sign(sign) => found(&quote(sign)),
            Token::End => found("the end"),
            Token::Stray(c) => format!("{c:?} means nothing here; quote it or remove it"),
            Token::Broken(reason) => (*reason).into(),
        };
        let mut latest = self.read.saturating_sub(1)..=self.read;
        if latest.any(|index| doubts::is_postfix(self.lexemes, index)) {
            message += &format!("; if this is EBNF, {}", doubts::EBNF_FIX);
        }
        SpecError::new(self.place(), message)
    }
}
