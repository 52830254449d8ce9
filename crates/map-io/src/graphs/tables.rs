//! Tables that would pass for edge lists with further columns, and are something else.

use std::collections::BTreeSet;

use super::rows::{Row, Separator, is_weight, number, weight};
use crate::error::{Result, invalid};
use crate::pd;

/// So many rows are looked at, besides one for each column.
const ROWS: usize = 1000;

/// What SIF and DOT put between the two ends.
const RELATIONS: [&[u8]; 8] = [b"pp", b"pd", b"pr", b"->", b"<-", b"--", b"<->", b"-"];

/// The first lines of a file whose header, if it has one, does not name the ends.
pub struct Table {
    lines: Vec<Vec<u8>>,
    separator: Separator,
    most: usize,
}

impl Table {
    /// A table that starts with this `line`, which has the row `first`.
    pub fn new(line: &[u8], first: &Row) -> Self {
        let most = ROWS + first.fields.len();
        Self { lines: vec![line.to_vec()], separator: first.separator, most }
    }

    pub fn push(&mut self, line: &[u8]) {
        if self.lines.len() < self.most {
            self.lines.push(line.to_vec());
        }
    }

    /// Refuses it by name, if it is known to be no list of edges.
    pub fn check(&self) -> Result<()> {
        let rows = self.lines.iter().filter_map(|line| Row::parted_by(line, self.separator));
        let rows = Vec::from_iter(rows.map(|row| row.fields));
        if rows.iter().take(2).flatten().any(|field| pd::is_code(field)) {
            return Err(invalid!("a column of this table holds PD codes; save those cells alone"));
        }
        let name = if is_matrix(&rows) {
            "an adjacency matrix"
        } else if are_neighbours(&rows) {
            "a list of the neighbours of each vertex"
        } else if is_sif(&rows) {
            "SIF, with a relation between the ends"
        } else if is_dimacs(&rows) && matches!(self.separator, Separator::Spaces | Separator::Tab) {
            "DIMACS"
        } else {
            return Ok(());
        };
        Err(invalid!(
            "this looks like {name}, which is not read; give one edge on each line, under a \
             header that calls the columns of its ends source and target"
        ))
    }
}

/// Whether the `rows` are a square matrix, with or without labels above it and to its left.
fn is_matrix(rows: &[Vec<&[u8]>]) -> bool {
    let width = rows.last().map_or(0, Vec::len);
    let has_side = |side: usize| {
        if side < 3 || !(side..=side + 1).contains(&rows.len()) {
            return false;
        }
        let entries = |row: &Vec<&[u8]>| -> Option<Vec<f64>> {
            row.get(width - side..)
                .filter(|_| row.len() == width)?
                .iter()
                .copied()
                .map(entry)
                .collect()
        };
        let square: Option<Vec<_>> = rows[rows.len() - side..].iter().map(entries).collect();
        square.is_some_and(|square| is_adjacency(&square))
    };
    has_side(width) || has_side(width.saturating_sub(1))
}

fn entry(field: &[u8]) -> Option<f64> {
    match &field.to_ascii_lowercase()[..] {
        b"true" => Some(1.0),
        b"false" => Some(0.0),
        _ => weight(field),
    }
}

fn is_adjacency(square: &[Vec<f64>]) -> bool {
    let side = square.len();
    let is_binary = square.iter().flatten().all(|&entry| entry == 0.0 || entry == 1.0);
    let has_no_loop = (0..side).all(|i| square[i][i] == 0.0);
    // Three weighted edges are symmetric by chance too often.
    let is_symmetric = side > 3 && (0..side).all(|i| (0..i).all(|j| square[i][j] == square[j][i]));
    is_binary || has_no_loop || is_symmetric
}

/// Whether each row is a vertex of its own and three or more others, which list it in turn.
fn are_neighbours(rows: &[Vec<&[u8]>]) -> bool {
    let vertices: BTreeSet<_> = rows.iter().map(|row| row[0]).collect();
    if vertices.len() < rows.len() || rows.iter().any(|row| row.len() < 4) {
        return false;
    }
    let arcs = rows.iter().flat_map(|row| row[1..].iter().map(|&to| (row[0], to)));
    let arcs: BTreeSet<_> = arcs.filter(|(from, to)| from != to && vertices.contains(to)).collect();
    // The first two columns alone give no more arcs than rows.
    arcs.len() > rows.len() && arcs.iter().all(|&(from, to)| arcs.contains(&(to, from)))
}

/// Whether the second column holds relations, and the vertices go on in the third.
fn is_sif(rows: &[Vec<&[u8]>]) -> bool {
    if rows.iter().any(|row| row.len() < 3 || is_weight(row[1])) {
        return false;
    }
    let sources: BTreeSet<_> = rows.iter().map(|row| row[0]).collect();
    let goes_on = rows.iter().any(|row| !is_weight(row[2]) && sources.contains(row[2]));
    rows.iter().all(|row| RELATIONS.contains(&row[1]))
        || (goes_on && !rows.iter().any(|row| sources.contains(row[1])))
}

/// Whether the rows are `e 1 2` for an edge or `a 1 2 7` for an arc, apart from `c` and `p` lines.
fn is_dimacs(rows: &[Vec<&[u8]>]) -> bool {
    let is_edge = |row: &Vec<&[u8]>| match row[..] {
        [b"e", from, to, ..] | [b"a", from, to, _] => number(from).and(number(to)).is_some(),
        _ => false,
    };
    rows.iter().any(is_edge) && rows.iter().all(|row| is_edge(row) || matches!(row[0], b"c" | b"p"))
}
