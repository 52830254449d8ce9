//! The first row of an edge list: whether it is a header, and which columns it gives to the ends.

use super::ends::Ends;
use super::rows::{Row, Separator, is_weight, number};
use crate::error::{Result, invalid, require};
use crate::input::quote;
use crate::warnings::Warnings;

/// What headers call the two ends of an edge, in lower case and without spaces or signs.
const END_NAMES: [([&str; 2], Naming); 20] = [
    (["source", "target"], Naming::Clear),
    (["source", "destination"], Naming::Clear),
    (["origin", "destination"], Naming::Clear),
    (["src", "dst"], Naming::Clear),
    (["src", "dest"], Naming::Clear),
    (["from", "to"], Naming::Clear),
    (["parent", "child"], Naming::Clear),
    (["id", "parent"], Naming::Parents),
    (["node", "parent"], Naming::Parents),
    (["name", "parent"], Naming::Parents),
    (["tail", "head"], Naming::Ambiguous),
    (["start", "end"], Naming::Ambiguous),
    (["node1", "node2"], Naming::Ambiguous),
    (["nodea", "nodeb"], Naming::Ambiguous),
    (["vertex1", "vertex2"], Naming::Ambiguous),
    (["id1", "id2"], Naming::Ambiguous),
    (["v1", "v2"], Naming::Ambiguous),
    (["n1", "n2"], Naming::Ambiguous),
    (["u", "v"], Naming::Ambiguous),
    (["i", "j"], Naming::Ambiguous),
];

/// What may follow such a name, as in `from_node_id`.
const SUFFIXES: [&str; 6] = ["", "id", "node", "nodeid", "vertex", "name"];

/// The names of a first column that numbers the edges.
const KEYS: [&str; 4] = ["id", "index", "edgeid", "linkid"];

/// A column that has one of these words in its name holds no ends.
const MEASURES: [&str; 4] = ["weight", "length", "cost", "distance"];

const NAME_THE_ENDS: &str = "call the columns of the ends source and target";

#[derive(Clone, Copy, PartialEq)]
pub enum Naming {
    Clear,
    /// The rows are the nodes of a tree, and that of the root has no second end.
    Parents,
    /// Vertices often have these names too.
    Ambiguous,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Role {
    Header,
    /// Two words, which are read as an edge until the other rows [settle](FirstRow::settle) it.
    Doubted,
    Edge,
}

pub struct FirstRow<'a> {
    pub row: Row<'a>,
    pub role: Role,
    /// The fields that hold the two ends.
    pub ends: [usize; 2],
    /// How it names the ends, if it does.
    pub naming: Option<Naming>,
    line: &'a [u8],
    number: u64,
}

impl<'a> FirstRow<'a> {
    /// The `row` of the `line` with this `number`. It `is_indexed` if the next has one more field
    /// in front.
    pub fn new(row: Row<'a>, line: &'a [u8], number: u64, is_indexed: bool) -> Result<Self> {
        let fields = &row.fields;
        let has_numbers = fields.iter().any(|field| is_weight(field));
        let has_key = KEYS.iter().any(|key| is_called(fields[0], key, ""));
        let has_titles = has_key || fields.iter().any(|field| is_measure(field));
        let is_header = is_indexed || (has_titles && !has_numbers && fields.len() > 2);
        let named = named_ends(&row);
        let (role, ends) = match named {
            Some((ends, _)) if is_header => (Role::Header, ends),
            Some(([0, 1] | [1, 0], _)) if has_numbers => (Role::Doubted, [0, 1]),
            Some(([0, 1] | [1, 0], Naming::Ambiguous)) => (Role::Doubted, [0, 1]),
            Some((ends, _)) => (Role::Header, ends),
            None if is_header => (Role::Header, likely_ends(fields, has_key)?),
            None if fields.iter().take(2).all(|field| is_word(field)) => (Role::Doubted, [0, 1]),
            None => (Role::Edge, [0, 1]),
        };
        let naming = named.map(|(_, naming)| naming);
        Ok(Self { row, role, ends, naming, line: line.trim_ascii(), number })
    }

    /// Says which fields are the ends, wherever there was a choice.
    pub fn warn_of_choices(&self, warnings: &mut Warnings) {
        let (line, row, count) = (self.number, &self.row, self.row.fields.len());
        let [Some(a), Some(b)] = self.ends.map(|end| row.fields.get(end).copied().map(quote))
        else {
            return;
        };
        let is_rival = |separator: Separator| {
            separator != row.separator
                && Row::parted_by(self.line, separator).is_some_and(|row| row.fields.len() > 1)
        };
        if count > 2 || is_rival(Separator::Comma) || is_rival(Separator::Semicolon) {
            let parted = format!("{count} columns parted by {}", row.separator.plural());
            warnings.once("columns", || match self.role {
                Role::Header => format!(
                    "line {line} is a header of {parted}; the ends are {a} and {b}, and the rest \
                     is passed over"
                ),
                _ => format!(
                    "line {line} has {parted}, and the first two, {a} and {b}, are taken for the \
                     ends; to choose others, add a header and {NAME_THE_ENDS}"
                ),
            });
        }
        let counts_up = row.fields.iter().zip(0..).all(|(field, i)| number(field) == Some(i));
        if self.role == Role::Edge && counts_up && !row.is_spaced() {
            warnings.once("pandas", || {
                format!(
                    "line {line}, {}, is read as an edge; if it is the header that pandas gives \
                     to columns without names, delete it",
                    quote(self.line)
                )
            });
        }
    }

    /// A doubted row is an edge if another meets it. If none does, it is a header where its words
    /// show that, or where all other vertices are numbers.
    pub fn settle(&self, ends: &mut Ends, warnings: &mut Warnings) -> Result<()> {
        let (line, text, is_named) = (self.number, quote(self.line), self.naming.is_some());
        if self.role != Role::Doubted || (ends.edge_count() == 1 && !is_named) {
            return Ok(());
        }
        let is_apart = ends.is_first_apart();
        require!(
            !is_apart || !self.row.fields[..2].iter().any(|field| is_measure(field)),
            "line {line}, {text}, is a header with a weight in place of an end; {NAME_THE_ENDS}"
        );
        if is_apart && is_named {
            ends.remove_first();
        } else if is_apart && ends.word_count() == 2 {
            ends.remove_first();
            warnings.once("header", || format!("line {line}, {text}, is taken for a header"));
        } else if is_apart || is_named {
            warnings.once("header", || {
                format!("line {line} is read as an edge; if {text} is a header, {NAME_THE_ENDS}")
            });
        }
        Ok(())
    }
}

/// If a `row` reads as a header that names the two ends, their columns.
pub fn named_ends(row: &Row) -> Option<([usize; 2], Naming)> {
    let column = |name: &str| {
        let place = |suffix| row.fields.iter().position(|field| is_called(field, name, suffix));
        SUFFIXES.into_iter().find_map(place)
    };
    END_NAMES.iter().find_map(|&([from, to], naming)| Some(([column(from)?, column(to)?], naming)))
}

/// The first two columns of a header that are no measures. A key is taken only for want of others.
fn likely_ends(fields: &[&[u8]], has_key: bool) -> Result<[usize; 2]> {
    let columns = Vec::from_iter((0..fields.len()).filter(|&column| !is_measure(fields[column])));
    match columns[..] {
        [_, from, to, ..] if has_key => Ok([from, to]),
        [from, to, ..] => Ok([from, to]),
        _ => Err(invalid!("the header has no two columns besides weights; {NAME_THE_ENDS}")),
    }
}

fn is_word(field: &[u8]) -> bool {
    number(field).is_none()
}

fn is_measure(field: &[u8]) -> bool {
    let mut words = field.split(|byte| byte.is_ascii() && !byte.is_ascii_alphabetic());
    words.any(|word| MEASURES.iter().any(|name| word.eq_ignore_ascii_case(name.as_bytes())))
}

/// Whether a `field` has the letters and digits of `name` and then of `suffix`, in any case.
fn is_called(field: &[u8], name: &str, suffix: &str) -> bool {
    let letters = field.iter().filter(|byte| byte.is_ascii_alphanumeric() || !byte.is_ascii());
    letters.map(u8::to_ascii_lowercase).eq(name.bytes().chain(suffix.bytes()))
}
