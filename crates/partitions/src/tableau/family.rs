//! The family of the standard tableaux of one shape.

use std::iter::{repeat_n, successors};

use bijecta_core::{BigUint, Distribution, Error, Family, Invalid, Law, Rng, Statistic, counting};

use super::{StandardTableau, hook_walk};
use crate::IntegerPartition;

/// The most cells in a shape whose tableaux are counted.
const MAX_COUNTED: usize = 200_000;

/// The [`StandardTableau`]x of one shape. They number n! over the product of the hook lengths.
///
/// The hook walk draws them exactly uniformly, in O(n log n) steps on average.
#[derive(Clone, Debug)]
pub struct StandardTableaux {
    shape: IntegerPartition,
}

impl StandardTableaux {
    /// The tableaux whose rows have these lengths.
    pub fn with_shape(shape: IntegerPartition) -> Self {
        Self { shape }
    }

    /// The least lattice word that starts with `word`, whose rows have these `lengths`.
    fn completed(&self, mut word: Vec<u32>, lengths: &[u32]) -> Vec<u32> {
        for (row, (&full, &length)) in (0..).zip(self.shape.0.iter().zip(lengths)) {
            word.extend(repeat_n(row, (full - length) as usize));
        }
        word
    }

    /// The next lattice word in lexicographic order: the last entry that can move down does.
    fn next(&self, word: &[u32]) -> Option<Vec<u32>> {
        let (full, mut lengths) = (&self.shape.0, self.shape.0.clone());
        for (entry, &row) in word.iter().enumerate().rev() {
            lengths[row as usize] -= 1;
            let mut lower = (row as usize + 1..full.len()).take_while(|&r| lengths[r - 1] > 0);
            if let Some(row) = lower.find(|&r| lengths[r] < full[r].min(lengths[r - 1])) {
                lengths[row] += 1;
                return Some(self.completed([&word[..entry], &[row as u32]].concat(), &lengths));
            }
        }
        None
    }
}

/// The hook length of each cell of a `shape`, by its row and column.
fn hooks(shape: &IntegerPartition) -> impl Fn(usize, usize) -> usize {
    let columns = shape.conjugate().0;
    move |row, column| (shape.0[row] as usize - column) + (columns[column] as usize - row) - 1
}

/// Removing a corner shortens the other hooks in its row and in its column by one.
fn law_of_the_last_row(shape: &IntegerPartition) -> Law {
    let (hook, rows) = (hooks(shape), shape.parts());
    if rows.is_empty() {
        return Law::from_weights([(0.0, 1.0)]);
    }
    let weight = |row: usize| {
        let column = rows[row] as usize - 1;
        let shortened = (0..row).map(|r| hook(r, column)).chain((0..column).map(|c| hook(row, c)));
        ((row + 1) as f64, shortened.map(|h| h as f64 / (h - 1) as f64).product())
    };
    let corners = (0..rows.len()).filter(|&row| rows.get(row + 1) != Some(&rows[row]));
    Law::from_weights(corners.map(weight))
}

impl Distribution<StandardTableau> for StandardTableaux {
    fn sample<R: Rng + ?Sized>(&self, rng: &mut R) -> StandardTableau {
        StandardTableau(hook_walk::lattice_word(rng, &self.shape))
    }
}

impl Family for StandardTableaux {
    type Object = StandardTableau;

    fn size(&self) -> usize {
        self.shape.size()
    }

    fn count(&self) -> BigUint {
        let (size, hook) = (self.size(), hooks(&self.shape));
        let mut cells_with_hook = vec![0_usize; size + 2];
        for (row, &length) in self.shape.0.iter().enumerate() {
            for column in 0..length as usize {
                cells_with_hook[hook(row, column)] += 1;
            }
        }
        // A hook length h is h! / (h − 1)!, and most of those factorials cancel.
        let (mut above, mut below) = (vec![size], Vec::new());
        for h in 1..=size {
            let (here, next) = (cells_with_hook[h], cells_with_hook[h + 1]);
            above.extend(repeat_n(h, next.saturating_sub(here)));
            below.extend(repeat_n(h, here.saturating_sub(next)));
        }
        counting::factorial_ratio(&above, &below)
    }

    fn iter(&self) -> impl Iterator<Item = StandardTableau> {
        let first = self.completed(Vec::new(), &vec![0; self.shape.0.len()]);
        successors(Some(first), |word| self.next(word)).map(StandardTableau)
    }

    fn validate(&self, tableau: &StandardTableau) -> Result<(), Invalid> {
        let rows = tableau.rows();
        let rows = Vec::from_iter(rows.iter());
        Invalid::check_equal("number of rows", rows.len(), self.shape.0.len())?;
        for (number, (row, &length)) in (1_usize..).zip(rows.iter().zip(&self.shape.0)) {
            if row.len() != length as usize {
                let found = row.len();
                return Err(Invalid::new(format!("row {number} has {found} cells, not {length}")));
            }
        }
        let increases = |pair: &[&[u32]]| pair[0].iter().zip(pair[1]).all(|(a, b)| a < b);
        if !rows.windows(2).all(increases) {
            return Err(Invalid::new("a column does not increase"));
        }
        Ok(())
    }

    fn statistics(&self) -> Vec<Statistic<StandardTableau>> {
        let of = |name, measure: fn(&StandardTableau) -> u64| {
            Statistic::new(name, move |tableau| measure(tableau) as f64)
        };
        let shape = self.shape.clone();
        vec![
            of("descents", |tableau| tableau.descents().count() as u64),
            of("major-index", |tableau| tableau.descents().map(|entry| entry as u64).sum()),
            of("first-row-end", |t| {
                t.0.iter().rposition(|&row| row == 0).map_or(0, |i| i as u64 + 1)
            }),
            of("last-entry-row", |tableau| tableau.0.last().map_or(0, |&row| u64::from(row) + 1))
                .with_law(move || law_of_the_last_row(&shape)),
        ]
    }

    fn memory(&self) -> u64 {
        // Printing sorts the entries by row.
        8 * self.size() as u64 + 16 * (self.shape.0.len() + self.shape.largest()) as u64
    }

    fn check_count(&self) -> Result<(), Error> {
        Error::check_limit("number of cells to count", self.size(), MAX_COUNTED)
    }
}
