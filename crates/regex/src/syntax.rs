//! Reading a pattern, and replacing its classes of characters.

use bijecta_core::Error;
use bijecta_core::text::CharSet;
use regex_syntax::ast::{self, Ast, ClassSetItem, Group, GroupKind};
use regex_syntax::hir::{self, Class, Hir, HirKind, Look};

use crate::limits::MAX_PATTERN_BYTES;

/// The index of the groups that are put round literals. No pattern has so many of its own.
const LITERAL: u32 = u32::MAX;

pub(crate) struct Syntax<'a> {
    hir: Hir,
    alphabet: Option<&'a CharSet>,
    /// Whether it has `\d` or `\w`.
    pub has_shorthand: bool,
}

impl<'a> Syntax<'a> {
    pub fn parse(pattern: &str, alphabet: Option<&'a CharSet>) -> Result<Self, Error> {
        Error::check_limit("the number of bytes in the pattern", pattern.len(), MAX_PATTERN_BYTES)?;
        let mistake = |span: &ast::Span, cause: String| {
            let column = 1 + pattern[..span.start.offset].chars().count();
            Error::Parameters(format!("character {column} of the pattern: {cause}"))
        };
        let parsed = ast::parse::Parser::new().parse(pattern);
        let mut ast = parsed.map_err(|error| mistake(error.span(), cause(error.kind())))?;
        let has_shorthand = ast::visit(&ast, Shorthands::default()) == Ok(true);
        if alphabet.is_some() {
            mark_literals(&mut ast);
        }
        let translated = hir::translate::Translator::new().translate(pattern, &ast);
        let hir = translated.map_err(|error| mistake(error.span(), error.kind().to_string()))?;
        let mut looks = hir.properties().look_set().iter();
        if looks.any(|look| look != Look::Start && look != Look::End) {
            let message = "look-around is not supported, and so neither are \\b, \\B or the ^ and $ \
                           of (?m); write the characters that they look at";
            return Err(Error::Parameters(message.into()));
        }
        Ok(Self { hir, alphabet, has_shorthand })
    }

    /// The same expression, with what `replace` makes of each class and of each character.
    pub fn with_classes(&self, replace: &mut impl FnMut(CharSet) -> Hir) -> Hir {
        self.rebuild(&self.hir, false, replace)
    }

    /// The parser limits the depth of this descent.
    fn rebuild(
        &self,
        hir: &Hir,
        is_literal: bool,
        replace: &mut impl FnMut(CharSet) -> Hir,
    ) -> Hir {
        let mut each = |parts: &[Hir]| {
            Vec::from_iter(parts.iter().map(|part| self.rebuild(part, is_literal, replace)))
        };
        match hir.kind() {
            HirKind::Empty | HirKind::Look(_) => hir.clone(),
            HirKind::Concat(parts) => Hir::concat(each(parts)),
            HirKind::Alternation(parts) => Hir::alternation(each(parts)),
            HirKind::Capture(group) => self.rebuild(&group.sub, group.index == LITERAL, replace),
            HirKind::Repetition(repetition) => {
                Hir::repetition(repetition.with(self.rebuild(&repetition.sub, is_literal, replace)))
            }
            HirKind::Literal(literal) => {
                let text = str::from_utf8(&literal.0).expect("the translator allows only UTF-8");
                Hir::concat(text.chars().map(|c| replace(c.into())).collect())
            }
            HirKind::Class(class) => {
                let set = characters(class);
                // A literal is a class if its case is ignored. It keeps a character all the same.
                let narrow = self.alphabet.map(|alphabet| set.intersection(alphabet));
                replace(narrow.filter(|narrow| !(is_literal && narrow.is_empty())).unwrap_or(set))
            }
        }
    }
}

fn cause(kind: &ast::ErrorKind) -> String {
    match kind {
        ast::ErrorKind::UnsupportedLookAround => {
            "look-around is not supported; write the characters that it looks at".into()
        }
        ast::ErrorKind::UnsupportedBackreference => {
            "back-references are not supported, as no automaton can follow them; write the \
             alternatives out"
                .into()
        }
        other => other.to_string(),
    }
}

fn characters(class: &Class) -> CharSet {
    match class {
        Class::Unicode(class) => class.iter().map(|range| range.start()..=range.end()).collect(),
        // The translator allows only ASCII here.
        Class::Bytes(class) => {
            class.iter().map(|range| char::from(range.start())..=char::from(range.end())).collect()
        }
    }
}

/// Puts each literal in a group. The translator would otherwise merge `a|b` into a class, which an
/// alphabet would then narrow.
fn mark_literals(ast: &mut Ast) {
    let parts = match ast {
        Ast::Literal(literal) => {
            let (span, kind) = (literal.span, GroupKind::CaptureIndex(LITERAL));
            *ast = Ast::group(Group { span, kind, ast: Box::new(ast.clone()) });
            return;
        }
        Ast::Repetition(repetition) => std::slice::from_mut(&mut *repetition.ast),
        Ast::Group(group) => std::slice::from_mut(&mut *group.ast),
        Ast::Alternation(alternation) => &mut alternation.asts,
        Ast::Concat(concat) => &mut concat.asts,
        _ => return,
    };
    for part in parts {
        mark_literals(part);
    }
}

/// Looks for `\d` and `\w`, by themselves and within brackets.
#[derive(Default)]
struct Shorthands {
    is_found: bool,
}

fn is_shorthand(class: &ast::ClassPerl) -> bool {
    !class.negated && class.kind != ast::ClassPerlKind::Space
}

impl ast::Visitor for Shorthands {
    type Output = bool;
    type Err = ();

    fn finish(self) -> Result<bool, ()> {
        Ok(self.is_found)
    }

    fn visit_pre(&mut self, ast: &Ast) -> Result<(), ()> {
        self.is_found |= matches!(ast, Ast::ClassPerl(class) if is_shorthand(class));
        Ok(())
    }

    fn visit_class_set_item_pre(&mut self, item: &ClassSetItem) -> Result<(), ()> {
        self.is_found |= matches!(item, ClassSetItem::Perl(class) if is_shorthand(class));
        Ok(())
    }
}
