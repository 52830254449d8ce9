//! The description of one parameter of a family.

/// A parameter, in terms that any front end can present.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Param {
    /// In lower case, with hyphens between words.
    pub name: &'static str,
    /// Other spellings of the name.
    pub aliases: &'static [&'static str],
    /// What sort of value it takes.
    pub value: Value,
    /// What stands for the value in help, such as `N` or `a=3,b=2`.
    pub placeholder: &'static str,
    /// One line of help.
    pub help: String,
    /// What it has an effect on.
    pub role: Role,
}

/// The sort of value that a parameter takes. All are given as text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Value {
    /// `1000`, `1_000` or `1e3`.
    Integer,
    /// An integer, or a window `10..20` that includes both ends.
    Window,
    /// `0.25`, `1/4` or `25%`.
    Real,
    /// `0,2,3`.
    Integers,
    /// `1,0.5,1/3`, or the name of such a list.
    Reals,
    /// The path of a file.
    File,
    /// `a=3,b=2`.
    Pairs,
    /// A name, or other text.
    Text,
    /// Nothing: the parameter is either given or not.
    Flag,
    /// A [`Source`](crate::Source). A family that has one needs it, before any other parameter.
    Source,
    /// A regular expression. It is needed as a source is, but is never taken for a file.
    Pattern,
}

/// What a parameter has an effect on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Role {
    /// Which objects belong to the family.
    Members,
    /// What type of object they are, so that none can be read without it.
    Type,
    /// Only how members are drawn.
    Drawing,
    /// Only how they are spelt in the format with this name.
    Spelling(&'static str),
}

impl Param {
    /// Whether the family needs it, and takes it without its name, before any other parameter.
    pub fn is_positional(&self) -> bool {
        matches!(self.value, Value::Source | Value::Pattern)
    }

    /// `--alphabet`, for grammars and patterns.
    pub(crate) fn alphabet() -> Self {
        let help = "Narrow each class of characters to these: a list such as a-z0-9_, or ascii, or \
                    printable";
        Self::new("alphabet", Value::Text, "CHARS", help).role(Role::Type)
    }

    #[inline(never)]
    pub(crate) fn new(
        name: &'static str,
        value: Value,
        placeholder: &'static str,
        help: impl Into<String>,
    ) -> Self {
        Self { name, aliases: &[], value, placeholder, help: help.into(), role: Role::Members }
    }

    #[inline(never)]
    pub(crate) fn integer(name: &'static str, placeholder: &'static str, help: &str) -> Self {
        Self::new(name, Value::Integer, placeholder, help)
    }

    pub(crate) fn role(self, role: Role) -> Self {
        Self { role, ..self }
    }

    pub(crate) fn aliases(self, aliases: &'static [&'static str]) -> Self {
        Self { aliases, ..self }
    }
}
