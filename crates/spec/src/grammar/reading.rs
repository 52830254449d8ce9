//! A grammar as it is read, before anything is checked but its syntax.

use std::path::Path;
use std::str::FromStr;

use bijecta_core::text::{CharSet, quote};

use super::tree::Tree;
use super::{abnf, ebnf};
use crate::{SpecError, cursor, foreign};

/// A notation for grammars.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Syntax {
    /// BNF, and EBNF as the W3C, ISO 14977 and Wirth write it. The text shows which.
    Ebnf,
    /// ABNF, as in RFC 5234 and RFC 7405, with the core rules.
    Abnf,
}

impl Syntax {
    /// The syntax of a file whose name ends in `.bnf`, `.ebnf` or `.abnf`.
    pub fn of_path(path: impl AsRef<Path>) -> Option<Self> {
        path.as_ref().extension()?.to_str()?.parse().ok()
    }
}

/// Reads `bnf`, `ebnf` or `abnf`, in any case.
impl FromStr for Syntax {
    type Err = SpecError;

    fn from_str(name: &str) -> Result<Self, SpecError> {
        match name.to_ascii_lowercase().as_str() {
            "bnf" | "ebnf" => Ok(Self::Ebnf),
            "abnf" => Ok(Self::Abnf),
            _ => {
                let message = format!("there is no syntax {}; use bnf, ebnf or abnf", quote(name));
                Err(SpecError::new(None, message))
            }
        }
    }
}

/// The rules of a grammar, from which a [`Spec`](crate::Spec) is built.
///
/// The objects of that specification are the derivations. The size of each is the number of
/// characters in its text, which is its [word](crate::Term::word).
///
/// ```
/// use bijecta_spec::{Grammar, Syntax, WordReader};
///
/// let rules = r#"list = "[" [item *("," item)] "]"
///                item = 1*DIGIT / list"#;
/// let lists = Grammar::parse(rules, Syntax::Abnf)?.with_alphabet("01".parse()?).build()?;
/// assert_eq!(WordReader::new(&lists).read("[10,[]]")?.size(), 7);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Grammar {
    pub(super) tree: Tree,
    pub(super) start: Option<String>,
    pub(super) alphabet: Option<CharSet>,
}

impl Grammar {
    /// Reads the rules of a file in UTF-8 or UTF-16.
    ///
    /// # Errors
    ///
    /// Gives the place of the first mistake in syntax.
    pub fn parse(file: impl AsRef<[u8]>, syntax: Syntax) -> Result<Self, SpecError> {
        let text = cursor::decode(file.as_ref())?;
        let tree = match syntax {
            Syntax::Ebnf => ebnf::parse(&text),
            Syntax::Abnf => abnf::parse(&text),
        };
        let tree = tree.map_err(|mistake| foreign::refusal(&text).unwrap_or(mistake))?;
        Ok(Self { tree, start: None, alphabet: None })
    }

    /// Starts at the rule called `name`, and not at the first.
    pub fn with_start(self, name: &str) -> Self {
        Self { start: Some(name.into()), ..self }
    }

    /// Narrows every class of characters to those in `alphabet`. Characters that the rules write
    /// out one by one stay.
    pub fn with_alphabet(self, alphabet: CharSet) -> Self {
        Self { alphabet: Some(alphabet), ..self }
    }
}
