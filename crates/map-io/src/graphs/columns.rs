//! Taking the two ends from each row of an edge list.

use super::ends::Ends;
use super::header::{FirstRow, Naming};
use super::rows::{Row, Separator};
use crate::error::{Result, invalid, require};
use crate::input::quote;
use crate::warnings::Warnings;

const ONE_EDGE_EACH: &str = "give one edge on each line, not a matrix or lists of neighbours";

/// The layout of the rows of a file, which its first row sets.
#[derive(Clone, Copy, Debug)]
pub struct Columns {
    pub separator: Separator,
    /// The fields that hold the two ends.
    ends: [usize; 2],
    /// The number of fields, without and with the empty ones that end the row.
    counts: [usize; 2],
    /// The number of empty fields that start each row.
    indent: usize,
    /// Whether the second end is the parent of the first.
    has_parents: bool,
}

impl Columns {
    /// If the rows are `indexed`, they have a field in front that the `first` lacks.
    pub fn new(first: &FirstRow, is_indexed: bool) -> Self {
        let (row, shift) = (&first.row, usize::from(is_indexed));
        let count = row.fields.len() + shift;
        Self {
            separator: row.separator,
            ends: first.ends.map(|column| column + shift),
            counts: [count, count + row.margins[1]],
            indent: row.margins[0] - shift,
            has_parents: first.naming == Some(Naming::Parents),
        }
    }

    /// Whether a `row` has as many fields as the first.
    pub fn fit(self, row: &Row) -> bool {
        row.fields.len() == self.counts[0] || row.fields.len() + row.margins[1] == self.counts[1]
    }

    /// Adds the edge of a `row`, which is on this `line`.
    pub fn add(self, row: &Row, line: u64, ends: &mut Ends, warnings: &mut Warnings) -> Result<()> {
        // The row of a root lacks a field, so its others may have moved.
        let cell = |column: usize| {
            let field = row.fields.get((column + self.indent).checked_sub(row.margins[0])?);
            field.copied().filter(|field| !field.is_empty())
        };
        if let ([Some(root), None], true) = (self.ends.map(cell), self.has_parents) {
            let message = || format!("line {line}: {} has no parent, so no edge", quote(root));
            warnings.once("root", message);
            return Ok(());
        }
        self.check(row)?;
        if row.attributes.is_some_and(|attributes| attributes != b"{}") {
            warnings.once("attributes", || "the attributes of the edges are passed over".into());
        }
        if !row.comment.is_empty() && !row.is_spaced() {
            warnings.once("comment", || taken_for_comment(line, row.comment));
        }
        let end = |column: usize| {
            let field = row.fields.get(column).filter(|field| !field.is_empty());
            field.copied().ok_or_else(|| invalid!("an end of the edge is missing"))
        };
        ends.push([end(self.ends[0])?, end(self.ends[1])?])
    }

    fn check(self, row: &Row) -> Result<()> {
        let count = row.fields.len();
        require!(
            count >= 2,
            "an edge has two ends, parted by {} as on the first line, but there is only {}; \
             {ONE_EDGE_EACH}",
            self.separator.plural(),
            quote(row.fields[0])
        );
        // Rows of several lengths may be lists of neighbours, which must not pass for weights.
        require!(
            self.fit(row),
            "there are {count} columns, but the first line has {}; {ONE_EDGE_EACH}",
            self.counts[0]
        );
        require!(
            self.ends != [0, 1] || row.is_edge(),
            "{} is neither an end nor a weight; put a name that has spaces in quotes",
            quote(row.fields[count - 1])
        );
        Ok(())
    }
}

/// The warning that some `text` on this `line` is left out.
pub fn taken_for_comment(line: u64, text: &[u8]) -> String {
    let text = quote(text.trim_ascii());
    format!("line {line}: {text} is taken for a comment; if it is none, put the names in quotes")
}
