//! Writing terms as text and as words, and reading their text.

use std::fmt::{self, Display};

use bijecta_core::Invalid;
use bijecta_core::text::{CharSet, quote};

use super::Term;
use super::walk::{Step, child_class};
use crate::syntax::{quoted, read_quoted};
use crate::{Class, Node, Spec, selector};

/// Text is passed on in pieces of about so many bytes.
const PIECE: usize = 8192;

/// The most branches that a message names.
const NAMED_BRANCHES: usize = 6;

/// Gathers short pieces of text, as a formatter takes them slowly.
struct Buffered<'a, 'f> {
    text: String,
    out: &'a mut fmt::Formatter<'f>,
}

impl<'a, 'f> Buffered<'a, 'f> {
    fn new(out: &'a mut fmt::Formatter<'f>) -> Self {
        Self { text: String::new(), out }
    }

    #[inline]
    fn push(&mut self, piece: &str) -> fmt::Result {
        self.text.push_str(piece);
        if self.text.len() < PIECE { Ok(()) } else { self.flush() }
    }

    fn flush(&mut self) -> fmt::Result {
        self.out.write_str(&self.text)?;
        self.text.clear();
        Ok(())
    }
}

/// Whether the text of a node of `class` has a list of children.
fn has_parentheses(spec: &Spec, class: Class) -> bool {
    !spec.shown_parts(class).is_empty()
}

/// `name(child, child)`, with `name:label` for a labelled atom, and a character in quotes.
impl Display for Term {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (mut out, mut after_sibling) = (Buffered::new(f), false);
        for step in self.walk() {
            let node = match step {
                Step::Enter(node) => node,
                Step::Leave(node) => {
                    if has_parentheses(&self.spec, node.class()) {
                        out.push(")")?;
                    }
                    after_sibling = true;
                    continue;
                }
            };
            out.push(if after_sibling { ", " } else { "" })?;
            match node.character() {
                Some(c) => out.push(&quoted(c.encode_utf8(&mut [0; 4])))?,
                None => out.push(&self.spec.definition(node.class()).written)?,
            }
            if let Some(label) = node.label() {
                out.push(":")?;
                out.push(itoa::Buffer::new().format(label))?;
            }
            if has_parentheses(&self.spec, node.class()) {
                out.push("(")?;
            }
            after_sibling = false;
        }
        out.flush()
    }
}

impl fmt::Debug for Term {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Term({self})")
    }
}

impl Spec {
    /// What stands between the atoms of a [word](Term::word), unless another separator is given.
    #[doc(hidden)]
    pub fn separator(&self) -> &'static str {
        let is_long = |name: &String| name.chars().nth(1).is_some();
        if !self.spells_text() && self.atoms().iter().any(is_long) { " " } else { "" }
    }
}

impl Term {
    /// The names of the atoms, in order. Spaces separate them unless every atom of the
    /// specification is a single character. For a [`Grammar`](crate::Grammar) it is the text.
    pub fn word(&self) -> impl Display {
        self.word_with_separator(self.spec.separator())
    }

    /// The names of the atoms, in order, with `separator` between them. It may be empty.
    pub fn word_with_separator(&self, separator: &str) -> impl Display {
        fmt::from_fn(move |f| {
            let mut out = Buffered::new(f);
            for (i, atom) in self.nodes().filter(|node| node.atom().is_some()).enumerate() {
                out.push(if i > 0 { separator } else { "" })?;
                match atom.character() {
                    Some(c) => out.push(c.encode_utf8(&mut [0; 4]))?,
                    None => out.push(atom.name())?,
                }
            }
            out.flush()
        })
    }

    /// Reads the text of an object of the start class of `spec`, of any size. Members of sets may
    /// come in any order, and cycles in any rotation.
    ///
    /// # Errors
    ///
    /// Says what was expected at the first wrong character, or which rule the term breaks.
    pub fn parse(spec: &Spec, text: &str) -> Result<Self, Invalid> {
        let choices = Reader { spec, text, rest: text, choices: Vec::new() }.term()?;
        Self::checked(spec, choices)
    }
}

struct Reader<'a> {
    spec: &'a Spec,
    text: &'a str,
    rest: &'a str,
    choices: Vec<u32>,
}

/// A node whose closing parenthesis is still to come.
struct Unclosed {
    class: Class,
    children: usize,
    /// Where a collection keeps its number of members.
    slot: usize,
}

impl<'a> Reader<'a> {
    fn term(mut self) -> Result<Vec<u32>, Invalid> {
        let mut path = Vec::from_iter(self.node(self.spec.start())?);
        while let Some(open) = path.last_mut() {
            let node = self.spec.node(open.class);
            let child = child_class(node, open.children);
            if matches!(node, Node::Collection { .. }) && self.eat(')') {
                self.choices[open.slot] = open.children as u32;
                path.pop();
            } else if let Some(child) = child {
                if open.children > 0 {
                    self.expect(',')?;
                }
                open.children += 1;
                path.extend(self.node(child)?);
            } else {
                self.expect(')')?;
                path.pop();
            }
        }
        if self.rest.trim().is_empty() { Ok(self.choices) } else { Err(self.mistake("the end")) }
    }

    /// Reads a node of `class`, up to its first child.
    fn node(&mut self, class: Class) -> Result<Option<Unclosed>, Invalid> {
        let spec = self.spec;
        let (is_union, allowed) = match spec.node(class) {
            Node::Union(branches) => (true, branches.as_slice()),
            _ => (false, std::slice::from_ref(&class)),
        };
        let written = |class: &Class| &*spec.definition(*class).written;
        let mut character = None;
        let is_next = |class: &Class| match spec.characters(*class) {
            Some(set) => {
                character = self.eat_character(set).map(|index| (set.len(), index));
                character.is_some()
            }
            None => self.eat_name(written(class)),
        };
        let Some(branch) = allowed.iter().position(is_next) else {
            let names: Vec<&str> = allowed.iter().take(NAMED_BRANCHES).map(written).collect();
            let more = if names.len() < allowed.len() { " or another branch" } else { "" };
            return Err(self.mistake(&(names.join(" or ") + more)));
        };
        if is_union {
            self.choices.push(branch as u32);
        }
        if let Some((count, index)) = character {
            selector::write(count, index, &mut self.choices);
        }
        let (class, slot) = (allowed[branch], self.choices.len());
        match spec.node(class) {
            Node::Atom(_) if spec.is_labelled() => self.label()?,
            Node::Collection { .. } => self.choices.push(0),
            _ => {}
        }
        if !has_parentheses(spec, class) {
            return Ok(None);
        }
        self.expect('(').map(|()| Some(Unclosed { class, children: 0, slot }))
    }

    fn label(&mut self) -> Result<(), Invalid> {
        self.expect(':')?;
        let after = self.rest.trim_start_matches(|c: char| c.is_ascii_digit());
        let label = self.rest[..self.rest.len() - after.len()].parse().ok().filter(|&l| l > 0);
        self.choices.push(label.ok_or_else(|| self.mistake("a label from 1"))?);
        self.rest = after;
        Ok(())
    }

    /// Reads a character of `set` in quotes, if one comes next, and gives its position there.
    fn eat_character(&mut self, set: &CharSet) -> Option<usize> {
        self.rest = self.rest.trim_start();
        if !self.rest.starts_with('"') {
            return None;
        }
        let (text, len) = read_quoted(self.rest)?;
        let index = set.position(text?.parse().ok()?).ok()?;
        self.rest = &self.rest[len..];
        Some(index)
    }

    fn eat_name(&mut self, name: &str) -> bool {
        self.rest = self.rest.trim_start();
        let ends_name = |c: char| c.is_whitespace() || "(),:".contains(c);
        let Some(after) = self.rest.strip_prefix(name) else { return false };
        let is_whole = after.chars().next().is_none_or(ends_name);
        if is_whole {
            self.rest = after;
        }
        is_whole
    }

    fn eat(&mut self, sign: char) -> bool {
        self.rest = self.rest.trim_start();
        let Some(after) = self.rest.strip_prefix(sign) else { return false };
        self.rest = after;
        true
    }

    fn expect(&mut self, sign: char) -> Result<(), Invalid> {
        if self.eat(sign) { Ok(()) } else { Err(self.mistake(&format!("\"{sign}\""))) }
    }

    fn mistake(&self, expected: &str) -> Invalid {
        let column = 1 + self.text[..self.text.len() - self.rest.len()].chars().count();
        let found = if self.rest.is_empty() { "the end".into() } else { quote(self.rest) };
        Invalid::new(format!("expected {expected} at character {column} but found {found}"))
    }
}
