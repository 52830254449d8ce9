//! Edge lists: the two ends of an edge on each line, as we, networkx and spreadsheets write them.

use std::io::{BufRead, Write};

use bijecta_maps::PlanarMap;

use super::ends::{End, Ends};
use super::plain::Graph;
use super::rows::{Row, is_called, number};
use crate::Error;
use crate::error::{Result, invalid, require};
use crate::input::{Lines, quote};
use crate::mesh::Ignored;
use crate::warnings::Warnings;

/// Appends the edges of a map, and the blank line that ends them.
pub fn write(map: &PlanarMap, out: &mut impl Write) -> Result<()> {
    if map.edge_count() == 0 {
        return Err(Error::Unfit("edge-list cannot hold a map without edges; use sparse6".into()));
    }
    Ok(writeln!(out, "{}", map.edge_list())?)
}

/// The layout of the rows of a file, which its first row sets.
#[derive(Clone, Copy, Debug)]
pub struct Columns {
    /// The fields that hold the two ends.
    ends: [usize; 2],
    /// The number of fields, without and with the empty ones that end the row.
    counts: [usize; 2],
}

/// Reads the graphs of a file in turn.
pub struct EdgeLists<'a, R> {
    pub lines: &'a mut Lines<R>,
    pub columns: &'a mut Option<Columns>,
    pub ignored: &'a mut Ignored,
    pub warnings: &'a mut Warnings,
}

impl<R: BufRead> EdgeLists<'_, R> {
    /// The next graph, and the line on which it starts.
    pub fn read(&mut self) -> Result<Option<(Graph, u64)>> {
        let mut ends = Ends::default();
        if !self.advance()? {
            return Ok(None);
        }
        let (start, mut blanks) = (self.lines.number(), self.lines.blanks());
        let (columns, doubted) = match *self.columns {
            Some(columns) => (columns, None),
            None => self.read_first_row(&mut ends)?,
        };
        *self.columns = Some(columns);
        while self.lines.advance()? {
            let gap = self.lines.blanks() - blanks;
            let Some(row) = Row::of(self.lines.raw()) else { continue };
            blanks += gap;
            let follows_header = doubted.is_some() && ends.edge_count() == 1;
            if let Some(first) = ends.first().filter(|_| gap > 0 && !follows_header) {
                if starts_another(first, &row, &ends) {
                    self.warn_of_empty_graphs(gap);
                    self.lines.hold();
                    break;
                }
                let place = self.lines.place();
                self.warnings.once("gap", || {
                    format!(
                        "{place}: the graph goes on after a blank line; another would start with \
                         the edge 0 0 or 0 1, or with the first edge again"
                    )
                });
            }
            columns.add(&row, &mut ends, self.ignored).map_err(|e| e.at(self.lines.place()))?;
        }
        require!(!self.lines.has_zero_tail, "the file ends in a run of NUL bytes; it is damaged");
        if let Some(header) = doubted {
            header.settle(&mut ends, start, self.warnings);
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

    /// Learns the columns from the first row, and adds it as an edge unless it is surely a header.
    fn read_first_row(&mut self, ends: &mut Ends) -> Result<(Columns, Option<Header>)> {
        self.lines.advance()?;
        let (line, place) = (self.lines.raw().to_vec(), self.lines.place());
        let first = Row::of(&line).expect("the line has a row");
        let count = first.fields.len();
        let columns = Columns { ends: [0, 1], counts: [count, count + first.margins[1]] };
        let named = first.named_ends();
        let has_words = first.fields.iter().take(2).all(|field| number(field).is_none());
        // pandas and R number the rows, in a column that has no name.
        let second = if self.advance()? { Row::of(self.lines.raw()) } else { None };
        let is_indexed = first.margins[0] == 1
            && second.is_some_and(|row| row.margins[0] == 0 && row.fields.len() > count);
        let has_key =
            count > 2 && ["id", "index"].iter().any(|key| is_called(first.fields[0], key));
        if is_indexed || has_key || named.is_some_and(|named| named != [0, 1]) {
            let shift = |column| column + usize::from(is_indexed);
            let ends = named.unwrap_or(if has_key { [1, 2] } else { [0, 1] });
            return Ok((
                Columns { ends: ends.map(shift), counts: columns.counts.map(shift) },
                None,
            ));
        }
        let is_named =
            named.is_some() || first.fields.get(2).is_some_and(|f| is_called(f, "weight"));
        let header = has_words.then(|| Header { is_named, text: quote(line.trim_ascii()) });
        let row = Row { is_spaced: first.is_spaced && !has_words, ..first };
        columns.add(&row, ends, self.ignored).map_err(|error| error.at(place))?;
        Ok((columns, header))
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

impl Columns {
    fn add(self, row: &Row, ends: &mut Ends, ignored: &mut Ignored) -> Result<()> {
        let count = row.fields.len();
        require!(count >= 2, "an edge has two ends, but there is only {}", quote(row.fields[0]));
        // Rows of several lengths may be lists of neighbours, which must not pass for weights.
        require!(
            count == self.counts[0] || count + row.margins[1] == self.counts[1],
            "there are {count} columns, but the first line has {}; give one edge on each line",
            self.counts[0]
        );
        require!(
            self.ends != [0, 1] || row.is_edge(),
            "{} is neither an end nor a weight; put a name that has spaces in quotes",
            quote(row.fields[count - 1])
        );
        let end = |column: usize| {
            let field = row.fields.get(column).filter(|field| !field.is_empty());
            field.copied().ok_or_else(|| invalid!("an end of the edge is missing"))
        };
        if count > 2 || row.attributes.is_some_and(|attributes| attributes != b"{}") {
            ignored.note("weights and other columns");
        }
        ends.push([end(self.ends[0])?, end(self.ends[1])?])
    }
}

/// A first row of two words, which may be an edge or a header.
struct Header {
    /// Whether the words are those of a header.
    is_named: bool,
    text: String,
}

impl Header {
    /// It is an edge if another meets it. If none does, it is a header where its words show that,
    /// or where all other vertices are numbers.
    fn settle(self, ends: &mut Ends, line: u64, warnings: &mut Warnings) {
        let (is_alone, text) = (ends.edge_count() == 1, self.text);
        if !ends.is_first_apart() || (is_alone && !self.is_named) {
            return;
        }
        if self.is_named {
            ends.remove_first();
        } else if ends.word_count() == 2 {
            ends.remove_first();
            warnings.once("header", || format!("line {line}, {text}, is taken for a header"));
        } else {
            warnings.once("header", || {
                format!(
                    "line {line} is read as an edge; a header has the columns source and target"
                )
            });
        }
    }
}
