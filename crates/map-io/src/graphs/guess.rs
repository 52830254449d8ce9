//! Telling an edge list from the other texts that have a few words on each line.

use std::collections::BTreeSet;

use bijecta_maps::PlanarMap;

use super::header::named_ends;
use super::rows::{Row, is_weight, number};
use crate::input::{Lines, words};
use crate::mesh::{Ignored, obj, off};
use crate::plantri::ascii;
use crate::{Format, native};

/// The lines at the start of a file that are neither blank nor comments.
pub struct Sample<'a> {
    text: &'a [u8],
    lines: Vec<Vec<u8>>,
    is_whole: bool,
}

impl<'a> Sample<'a> {
    /// `is_whole` says that `text` is the whole file. Otherwise its last line may have been cut.
    pub fn new(text: &'a [u8], is_whole: bool) -> Self {
        let (mut source, mut lines) = (Lines::new(text), Vec::new());
        while source.advance().unwrap_or(false) {
            lines.push(source.raw().to_vec());
        }
        if !is_whole {
            lines.pop();
        }
        Self { text, lines, is_whole }
    }

    /// Whether it is an edge list. Whatever reads as maps or as a mesh is not, unless it has two
    /// or three numbers on each line and the `extension` says otherwise.
    pub fn is_edge_list(&self, extension: &str) -> bool {
        let named = extension.parse::<Format>().ok();
        if named.is_some_and(|format| format.holds_meshes() || format.is_plantri_code()) {
            return false;
        }
        let rows: Vec<Row> = self.lines.iter().filter_map(|line| Row::of(line)).collect();
        let (Some(first), Some(line)) = (rows.first(), self.lines.first()) else { return false };
        let is_named = named == Some(Format::EdgeList);
        let is_table = is_named || matches!(extension, "csv" | "tsv");
        let is_likely = is_table || line.starts_with(b"%");
        if first.fields.len() < 2 || (!is_likely && are_cells(line)) {
            return false;
        }
        // pandas leaves the first field of its header empty, and may call the others 0 and 1.
        if first.margins[0] == 1
            && rows.get(1).is_some_and(|row| row.margins[0] == 0)
            && line.starts_with(b",")
        {
            return true;
        }
        if first.numbers().is_none() {
            return !self.is_another_format(&rows, is_likely) && (is_likely || have_names(&rows));
        }
        let is_map = match first.fields.len() {
            2 => first.numbers().is_some_and(is_one_edge) && first.attributes.is_none(),
            _ => is_map(first),
        };
        if is_map {
            // The two maps with one edge are `0 1` and `1 0`, so it takes another pair to tell.
            let mut pairs = rows.iter().take_while(|row| row.is_edge() && row.fields.len() == 2);
            let is_no_map = |row: &Row| row.numbers().is_some_and(|pair| !is_one_edge(pair));
            return first.fields.len() == 2 && (is_named || pairs.any(is_no_map));
        }
        match first.fields.len() {
            2 => is_likely || !self.is_lone_loop(first),
            _ if !first.is_edge() => is_likely,
            3 => is_table || (!self.is_mesh(&rows) && (is_likely || are_weighted(&rows))),
            _ => is_likely,
        }
    }

    /// Whether the file is one line such as `0 0`, which is more likely a faulty map than a graph.
    /// Our own edge list of a loop ends with a blank line.
    fn is_lone_loop(&self, first: &Row) -> bool {
        let after = &self.text[self.text.trim_ascii_end().len()..];
        self.lines.len() == 1
            && first.fields[0] == first.fields[1]
            && first.attributes.is_none()
            && after.iter().filter(|&&byte| byte == b'\n').count() < 2
    }

    /// Whether it is what networkx's `write_adjlist` writes, whose second line tells the time.
    pub fn is_adjacency_list(&self) -> bool {
        let mut lines = self.text.split(|&byte| byte == b'\n');
        let is_stamp = |line: &[u8]| line.starts_with(b"# GMT ") && words(line).count() == 7;
        self.text.starts_with(b"#")
            && lines.nth(1).is_some_and(is_stamp)
            && !self.lines.iter().all(|line| native::read_text(line).is_ok())
    }

    /// Whether it has the problem line of DIMACS, as in `p edge 5 10`, after any lines of comment.
    pub fn is_dimacs(&self) -> bool {
        let mut lines = self.lines.iter().map(|line| Vec::from_iter(words(line).take(5)));
        match lines.find(|words| !matches!(words[..], [b"c", ..])).as_deref() {
            Some(&[b"p", problem, vertices, edges]) => {
                problem.iter().all(u8::is_ascii_lowercase)
                    && number(vertices).and(number(edges)).is_some()
            }
            _ => false,
        }
    }

    /// Whether it is maps with one edge, each of which could be an edge of one graph instead.
    pub fn could_be_edges(&self) -> bool {
        let is_pair = |row: Row| row.fields.len() == 2 && row.numbers().is_some_and(is_one_edge);
        self.lines.len() > 1 && self.lines.iter().all(|line| Row::of(line).is_some_and(is_pair))
    }

    /// Whether its words are plantri's ascii code, or the statements of OBJ.
    fn is_another_format(&self, rows: &[Row], is_likely: bool) -> bool {
        let is_statement = |line: &Vec<u8>| words(line).next().is_some_and(obj::is_keyword);
        let is_vertex =
            |row: &Row| row.is_spaced() && row.fields[0] == b"v" && row.fields.len() > 3;
        let line = self.lines[0].trim_ascii();
        let is_ascii_code = match Vec::from_iter(words(line).take(2))[..] {
            [size, lists] if number(size).is_some() && lists[0].is_ascii_lowercase() => {
                !is_likely || ascii::read(line).is_ok()
            }
            _ => false,
        };
        is_ascii_code || self.lines.iter().all(is_statement) || rows.iter().any(is_vertex)
    }

    /// Whether `rows` that start with three numbers are OFF without its keyword.
    fn is_mesh(&self, rows: &[Row]) -> bool {
        let Some([vertices, _]) = rows[0].numbers().filter(|&[vertices, _]| vertices >= 3) else {
            return false;
        };
        if self.is_whole {
            return off::read(&mut Lines::new(self.text), &mut Ignored::default()).is_ok();
        }
        // A face has four numbers or more. Before the faces, nothing tells a vertex from an edge.
        let is_spaced = rows[0].is_spaced() && number(rows[0].fields[2]).is_some();
        is_spaced && rows.len() as u64 <= vertices + 1
    }
}

/// Whether a `line` lists points, as in `0,0 1,0`, which is the text of animals and heaps.
fn are_cells(line: &[u8]) -> bool {
    let is_cell = |word: &[u8]| {
        let parts = Vec::from_iter(word.split(|&byte| byte == b','));
        parts.len() == 2 && parts.into_iter().all(is_weight)
    };
    words(line).count() > 1 && words(line).all(is_cell)
}

/// Whether a `row` lists the darts of a map, however its numbers are spelled.
fn is_map(row: &Row) -> bool {
    let darts = row.fields.iter().map(|field| u32::try_from(number(field)?).ok());
    darts.collect::<Option<Vec<u32>>>().is_some_and(|darts| PlanarMap::from_next(darts).is_ok())
}

fn is_one_edge(pair: [u64; 2]) -> bool {
    matches!(pair, [0, 1] | [1, 0])
}

/// Whether all `rows` are two numbers and a weight. If all have the same sum, they are more likely
/// permutations, trees or partitions of one size, given by mistake.
fn are_weighted(rows: &[Row]) -> bool {
    let sum = |row: &Row| row.fields.iter().map(|field| number(field)).sum::<Option<u64>>();
    rows.iter().all(|row| row.fields.len() == 3 && row.numbers().is_some())
        && rows.iter().any(|row| sum(row).is_none() || sum(row) != sum(&rows[0]))
}

/// Whether `rows` that start with a word are edges, and not just any text with two words to a line.
fn have_names(rows: &[Row]) -> bool {
    let (first, rest) = (&rows[0], &rows[1..]);
    if named_ends(first).is_some() && rest.first().is_some_and(|row| row.fields.len() >= 2) {
        return true;
    }
    if !rest.iter().all(|row| row.is_edge() && (row.fields.len() <= 3 || !row.is_spaced())) {
        return false;
    }
    let names: BTreeSet<_> = rows.iter().flat_map(|row| &row.fields[..2]).collect();
    let is_shared = names.len() < 2 * rows.len() && !rest.is_empty();
    is_shared || first.attributes.is_some() || rest.first().and_then(Row::numbers).is_some()
}
