//! Edge lists: the two ends of an edge on each line, as we, networkx and spreadsheets write them.

use std::io::{BufRead, Write};

use bijecta_maps::PlanarMap;

pub use super::columns::Columns;
use super::columns::taken_for_comment;
use super::ends::{End, Ends};
use super::header::{FirstRow, Role};
use super::plain::Graph;
use super::rows::{Row, Separator};
use super::tables::Table;
use crate::Error;
use crate::error::{Result, require};
use crate::input::Lines;
use crate::warnings::Warnings;

/// Appends the edges of a map, and the blank line that ends them.
pub fn write(map: &PlanarMap, out: &mut dyn Write) -> Result<()> {
    if map.edge_count() == 0 {
        return Err(Error::Unfit("edge-list cannot hold a map without edges; use sparse6".into()));
    }
    Ok(writeln!(out, "{}", map.edge_list())?)
}

/// Reads the graphs of a file in turn.
pub struct EdgeLists<'a, 'b> {
    pub lines: &'a mut Lines<dyn BufRead + 'b>,
    pub columns: &'a mut Option<Columns>,
    pub warnings: &'a mut Warnings,
}

impl EdgeLists<'_, '_> {
    /// The next graph, and the line on which it starts.
    pub fn read(&mut self) -> Result<Option<(Graph, u64)>> {
        let mut ends = Ends::default();
        if !self.advance()? {
            return Ok(None);
        }
        let start = self.lines.number();
        match *self.columns {
            Some(columns) => self.read_rows(columns, &mut ends, None, None)?,
            None => self.read_first_graph(&mut ends)?,
        }
        require!(ends.first().is_some(), "line {start}: no edge follows the header");
        ends.warn_of_doubts(start, self.warnings);
        Ok(Some((ends.into_graph(), start)))
    }

    /// Moves to the next line that has a row, and stays there for the next reading.
    fn advance(&mut self) -> Result<bool> {
        while self.lines.advance()? {
            if Row::of(self.lines.raw()).is_some() {
                self.lines.hold();
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Learns the columns from the first row, and reads on to the end of its graph.
    fn read_first_graph(&mut self, ends: &mut Ends) -> Result<()> {
        self.lines.advance()?;
        let (line, number) = (self.lines.raw().to_vec(), self.lines.number());
        let (place, blanks) = (self.lines.place(), self.lines.blanks());
        let row = Row::of(&line).expect("the line has a row");
        // pandas and R number the rows, in a column that has no name.
        let second =
            if self.advance()? { Row::parted_by(self.lines.raw(), row.separator) } else { None };
        let is_indexed = row.margins[0] == 1
            && second.is_some_and(|second| {
                second.margins[0] == 0 && second.fields.len() + second.margins[1] > row.fields.len()
            });
        let first = FirstRow::new(row, &line, number, is_indexed).map_err(|e| e.at(&place))?;
        let columns = Columns::new(&first, is_indexed);
        *self.columns = Some(columns);

        if first.role != Role::Header {
            let mut row = Row { fields: first.row.fields.clone(), ..first.row };
            if first.role == Role::Doubted && row.is_spaced() {
                // The further words of a header need not be weights.
                (row.separator, row.comment) = (Separator::Tab, b"");
            }
            columns.add(&row, number, ends, self.warnings).map_err(|error| error.at(&place))?;
        }
        let is_named = first.role == Role::Header && first.naming.is_some();
        let mut table = (!is_named).then(|| Table::new(&line, &first.row));
        // A blank line may follow a header.
        let blanks = (first.role == Role::Edge).then_some(blanks);
        let outcome = self.read_rows(columns, ends, blanks, table.as_mut());
        // What the table is instead says more than the fault of one row.
        table.as_ref().map_or(Ok(()), Table::check)?;
        outcome?;
        first.warn_of_choices(self.warnings);
        first.settle(ends, self.warnings)
    }

    /// Adds the rows up to the end of the graph, and shows them to the `table`. `blanks` is the
    /// number of blank lines before the latest edge, if there has surely been one.
    fn read_rows(
        &mut self,
        columns: Columns,
        ends: &mut Ends,
        mut blanks: Option<u64>,
        mut table: Option<&mut Table>,
    ) -> Result<()> {
        while self.lines.advance()? {
            self.warn_of_marked_rows(columns);
            let Some(row) = Row::parted_by(self.lines.raw(), columns.separator) else { continue };
            let (line, now) = (self.lines.number(), self.lines.blanks());
            let gap = blanks.replace(now).map_or(0, |before| now - before);
            if let Some(first) = ends.first().filter(|_| gap > 0) {
                if starts_another(first, &row, ends) {
                    self.warn_of_empty_graphs(gap);
                    self.lines.hold();
                    break;
                }
                self.warnings.once("gap", || {
                    format!(
                        "line {line}: the graph goes on after a blank line; another would start \
                         with the edge 0 0 or 0 1, or with the first edge again"
                    )
                });
            }
            if let Some(table) = &mut table {
                table.push(self.lines.raw());
            }
            columns.add(&row, line, ends, self.warnings).map_err(|e| e.at(self.lines.place()))?;
        }
        self.warn_of_marked_rows(columns);
        require!(!self.lines.has_zero_tail, "the file ends in a run of NUL bytes; it is damaged");
        Ok(())
    }

    /// Warns of a comment such as `#N/A,x`, which has the columns of an edge.
    fn warn_of_marked_rows(&mut self, columns: Columns) {
        for (number, line) in self.lines.take_marked() {
            let unmark = |&byte: &u8| if matches!(byte, b'#' | b'%') { b'_' } else { byte };
            let unmarked = Vec::from_iter(line.iter().map(unmark));
            if Row::parted_by(&unmarked, columns.separator).is_some_and(|row| columns.fit(&row)) {
                self.warnings.once("marked", || taken_for_comment(number, &line));
            }
        }
    }

    fn warn_of_empty_graphs(&mut self, gap: u64) {
        if gap > 1 {
            let message =
                "further blank lines are passed over; a map without edges has no edge list";
            self.warnings.once("empty", || message.into());
        }
    }
}

/// Whether a `row` after a blank line starts a new graph, when this one started with the edge
/// `first`. Our own lists start at the root, with `0 0` or `0 1`.
fn starts_another(first: [End; 2], row: &Row, ends: &Ends) -> bool {
    let is_root = |edge: [End; 2]| matches!(edge, [End::Number(0), End::Number(0 | 1)]);
    let [from, to, ..] = row.fields[..] else { return false };
    let (Some(from), Some(to)) = (ends.find(from), ends.find(to)) else { return false };
    [from, to] == first || (is_root(first) && is_root([from, to]))
}
