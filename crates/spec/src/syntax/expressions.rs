//! Reading the right-hand side of a rule. The descent is at most [`MAX_NESTING`] levels deep.

use bijecta_core::text::quote;

use super::words::{Builtin, builtin};
use super::{Parser, Token};
use crate::error::{Parsed, Place};
use crate::expr::Symbol;
use crate::limits::{MAX_NESTING, read_number};
use crate::{Expr, SpecError};

impl Parser<'_> {
    pub(super) fn union(&mut self) -> Parsed<Expr> {
        let place = self.place();
        SpecError::check_limit(place, "the depth of nesting", self.depth, MAX_NESTING)?;
        self.depth += 1;
        // A bar may stand before the first branch too, to line the branches up.
        self.eat("|");
        let mut branches = vec![self.product()?];
        while self.eat("+") || self.eat("|") {
            branches.push(self.product()?);
        }
        self.depth -= 1;
        Ok(if branches.len() == 1 { branches.remove(0) } else { Expr::union(branches).at(place) })
    }

    fn product(&mut self) -> Parsed<Expr> {
        let place = self.place();
        let mut factors = vec![self.power()?];
        loop {
            if self.at_juxtaposed_factor() {
                self.juxtaposes = true;
            } else if !self.eat("*") {
                break;
            }
            factors.push(self.power()?);
        }
        Ok(if factors.len() == 1 { factors.remove(0) } else { Expr::product(factors).at(place) })
    }

    /// Within one line the `*` may be left out, as grammars do; but not in `Union(…)`, where a
    /// forgotten comma would silently change the class.
    fn at_juxtaposed_factor(&self) -> bool {
        let line = |index: usize| self.lexemes[index].line();
        matches!(self.ahead(0), Token::Name(_) | Token::Text(..) | Token::Sign("("))
            && line(self.read) == line(self.read - 1)
            && !self.at_rule()
            && self.open_unions == 0
    }

    fn power(&mut self) -> Parsed<Expr> {
        let place = self.place();
        let base = self.primary()?;
        Ok(if self.eat("^") { base.pow(self.number()?).at(place) } else { base })
    }

    fn primary(&mut self) -> Parsed<Expr> {
        let (token, place) = (self.ahead(0).clone(), self.place());
        let starts = matches!(&token, Token::Name(_) | Token::Text(..) | Token::Sign("(" | "<"));
        if self.at_rule() || !starts && token != Token::Number("1".into()) {
            return Err(self.unexpected("a class, such as Z, 1 or Seq(Z),"));
        }
        self.read += 1;
        let primary = match token {
            Token::Sign("(") => {
                let inside = self.union()?;
                return self.expect(")").map(|()| inside);
            }
            Token::Sign(_) => self.arbogen_atoms()?,
            Token::Name(name) => self.after_name(name, place)?,
            Token::Text(text, _) if !text.is_empty() => Expr::atom(text),
            _ => Expr::epsilon(),
        };
        Ok(primary.at(place))
    }

    /// The rest of `<1>`, `<z>` or `<z^k>`.
    fn arbogen_atoms(&mut self) -> Parsed<Expr> {
        let atoms = match self.ahead(0) {
            Token::Number(one) if one == "1" => Expr::epsilon(),
            Token::Name(z) if z == "z" => Expr::atom("z"),
            _ => return Err(self.unexpected("<1>, <z> or <z^2>")),
        };
        self.read += 1;
        let atoms = if self.eat("^") { atoms.pow(self.number()?) } else { atoms };
        self.expect(">").map(|()| atoms)
    }

    fn after_name(&mut self, name: String, place: Place) -> Parsed<Expr> {
        if let Some(builtin) = builtin(&name)
            && self.eat("(")
        {
            let call = self.builtin_arguments(builtin)?;
            return self.expect(")").map(|()| call);
        }
        // After a space, a parenthesis opens the next factor.
        if self.lexemes[self.read].is_spaced || !matches!(self.ahead(0), Token::Sign("(" | "{")) {
            return Ok(Expr::class(name));
        }
        // Otherwise a misspelt `Sequence` would silently be a product.
        if name.starts_with(char::is_uppercase) {
            let known = "Union, Prod, Seq, Set, MSet, PSet, Cyc, Subst or Shift";
            let fix = format!("use {known}, or start a name of your own in lower case");
            let message = format!("no constructor is called {}; {fix}", quote(&name));
            return Err(SpecError::new(place, message));
        }
        let constants = if self.eat("{") { Some(self.constants()?) } else { None };
        let mut arguments = Vec::new();
        if self.eat("(") && !self.eat(")") {
            arguments = self.arguments()?;
            self.expect(")")?;
        }
        Ok(Expr::apply(arguments, |arity| Symbol::Operation { name, arity, constants }))
    }

    fn constants(&mut self) -> Parsed<[usize; 2]> {
        let size = self.number()?;
        self.expect(",")?;
        let q_size = self.number()?;
        self.expect("}").map(|()| [size, q_size])
    }

    fn arguments(&mut self) -> Parsed<Vec<Expr>> {
        let mut arguments = vec![self.union()?];
        while self.eat(",") {
            arguments.push(self.union()?);
        }
        Ok(arguments)
    }

    fn builtin_arguments(&mut self, builtin: Builtin) -> Parsed<Expr> {
        Ok(match builtin {
            Builtin::Union => {
                self.open_unions += 1;
                let branches = self.arguments()?;
                self.open_unions -= 1;
                Expr::union(branches)
            }
            Builtin::Product => Expr::product(self.arguments()?),
            Builtin::Substitution => {
                let inner = self.union()?;
                self.expect(",")?;
                self.union()?.substitute(inner)
            }
            Builtin::Shift => self.union()?.shift(if self.eat(",") { self.number()? } else { 1 }),
            Builtin::Collection(kind) => {
                let (member, mut allowed) = (self.union()?, ANY);
                while self.eat(",") {
                    allowed = both(allowed, self.bound()?);
                }
                match allowed {
                    [min, usize::MAX] => member.collect(kind, min..),
                    [min, above] => member.collect(kind, min..above),
                }
            }
        })
    }

    /// One of `3`, `2..5`, `2..`, `>= 2`, `card >= 2`, `2 <= card` and `2 <= card < 6`.
    fn bound(&mut self) -> Parsed<Interval> {
        let mut allowed = None;
        if let Token::Number(_) = self.ahead(0) {
            let number = self.number()?;
            if self.eat("..") || self.eat("..=") {
                let is_open = !matches!(self.ahead(0), Token::Number(_));
                return Ok([number, if is_open { usize::MAX } else { self.number()? + 1 }]);
            }
            let Some(relation) = self.relation() else { return Ok([number, number + 1]) };
            allowed = Some(interval(mirrored(relation), number));
            if !self.card() {
                return Err(self.unexpected("card"));
            }
        } else {
            self.card();
        }
        match (self.relation(), allowed) {
            (Some(relation), _) => {
                Ok(both(allowed.unwrap_or(ANY), interval(relation, self.number()?)))
            }
            (None, Some(allowed)) => Ok(allowed),
            (None, None) => Err(self.unexpected("a bound, such as >= 1, 2..5 or card = 3,")),
        }
    }

    fn card(&mut self) -> bool {
        let found = matches!(self.ahead(0), Token::Name(name) if name == "card");
        self.read += usize::from(found);
        found
    }

    fn relation(&mut self) -> Option<&'static str> {
        ["=", "<", "<=", ">", ">="].into_iter().find(|sign| self.eat(sign))
    }

    fn number(&mut self) -> Parsed<usize> {
        let digits = match self.ahead(0) {
            Token::Number(text) if !text.contains(['.', 'e', 'E', '-']) => text.replace('_', ""),
            _ => return Err(self.unexpected("a whole number in digits")),
        };
        let number = read_number(&digits, self.place())?;
        self.read += 1;
        Ok(number)
    }
}

/// The least number of members allowed, and the least one above those allowed.
type Interval = [usize; 2];

const ANY: Interval = [0, usize::MAX];

fn both(a: Interval, b: Interval) -> Interval {
    [a[0].max(b[0]), a[1].min(b[1])]
}

/// The solutions of `card relation number`.
fn interval(relation: &str, number: usize) -> Interval {
    match relation {
        "<" => [0, number],
        "<=" => [0, number + 1],
        ">" => [number + 1, usize::MAX],
        ">=" => [number, usize::MAX],
        _ => [number, number + 1],
    }
}

fn mirrored(relation: &str) -> &str {
    match relation {
        "<" => ">",
        "<=" => ">=",
        ">" => "<",
        ">=" => "<=",
        _ => relation,
    }
}
