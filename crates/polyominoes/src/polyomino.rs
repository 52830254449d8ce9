//! Convex polyominoes, stored as their contour.

use bijecta_core::{Bits, Invalid};
use bijecta_words::walks::PlaneWalk;

use crate::columns::{Column, Kind};
use crate::paths::{H, V};

/// The largest perimeter of a polyomino given by its columns, where a few digits can ask for any.
const MAX_GIVEN_PERIMETER: u128 = 1_000_000_000;

/// A convex polyomino, in one bit per unit of perimeter.
///
/// Its bounding box has the cell (0, 0) at the bottom left. It prints as its
/// [`contour`](Self::contour). It parses from a contour with any start and in either direction,
/// and from its columns written as `[[bottom, height], …]`.
///
/// ```
/// use bijecta_polyominoes::Polyomino;
///
/// let corner = Polyomino::from_cells([(0, 0), (1, 0), (1, 1)])?;
/// assert_eq!((corner.area(), corner.perimeter()), (3, 8));
/// assert_eq!(corner.to_string(), "ururddll");
/// assert_eq!("[[0, 1], [0, 2]]".parse(), Ok(corner));
/// # Ok::<(), bijecta_polyominoes::Invalid>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Polyomino {
    pub(crate) width: usize,
    pub(crate) height: usize,
    /// The bottom of the first column. Both paths lead from there to the top of the last column,
    /// and their horizontal steps go right.
    pub(crate) start: usize,
    /// The vertical steps go up until they reach the top of the box, and then down.
    pub(crate) upper: Bits,
    /// The vertical steps go down until they reach the bottom of the box, and then up.
    pub(crate) lower: Bits,
}

impl Polyomino {
    /// The polyomino with these columns from left to right, moved down to touch row 0.
    ///
    /// Time is linear in the number of columns plus the perimeter / 64.
    ///
    /// # Errors
    ///
    /// Says which property fails: the shape is empty, not connected or not convex, or has a
    /// perimeter above 10^9.
    pub fn from_columns(columns: &[Column]) -> Result<Self, Invalid> {
        if let Some(empty) = columns.iter().position(|column| column.height == 0) {
            return Err(Invalid::new(format!("column {} has no cell", empty + 1)));
        }
        let bottom = columns.iter().map(|column| column.bottom).min();
        let bottom = bottom.ok_or_else(|| Invalid::new("a polyomino has at least one cell"))?;
        let top = |column: &Column| (column.bottom - bottom) as u128 + column.height as u128;
        let perimeter = 2 * (columns.len() as u128 + columns.iter().map(top).fold(0, u128::max));
        if perimeter > MAX_GIVEN_PERIMETER {
            return Err(Invalid::new(format!(
                "the bounding box has perimeter {perimeter}; the limit is {MAX_GIVEN_PERIMETER}"
            )));
        }
        let lowered = columns.iter().map(|c| Column { bottom: c.bottom - bottom, ..*c });
        Kind::Convex.check(lowered.clone())?;
        Ok(Self::trace(&lowered.collect::<Vec<_>>()))
    }

    /// [`from_columns`](Self::from_columns) for columns that are known to be convex.
    pub(crate) fn trace(columns: &[Column]) -> Self {
        let (first, last) = (columns[0], columns[columns.len() - 1]);
        let path = |level: fn(Column) -> usize| {
            let (mut path, mut y) = (Bits::new(), first.bottom);
            for &column in columns {
                path.push_run(V, y.abs_diff(level(column)));
                path.push(H);
                y = level(column);
            }
            path.push_run(V, last.top() - y);
            path
        };
        let (upper, lower) = (path(Column::top), path(|column| column.bottom));
        let bottom = columns.iter().map(|column| column.bottom).fold(first.bottom, usize::min);
        let (width, perimeter) = (columns.len(), upper.len() + lower.len());
        Self { width, height: perimeter / 2 - width, start: first.bottom - bottom, upper, lower }
    }

    /// The polyomino with these cells (x, y), in any order and at any place.
    ///
    /// It sorts them, so n cells take time n log n.
    ///
    /// # Errors
    ///
    /// Says which property fails: there is no cell, a cell is repeated, or the shape is not
    /// connected or not convex.
    pub fn from_cells(cells: impl IntoIterator<Item = (i64, i64)>) -> Result<Self, Invalid> {
        let mut cells: Vec<(i64, i64)> = cells.into_iter().collect();
        cells.sort_unstable();
        for (&(x, y), &next) in cells.iter().zip(cells.iter().skip(1)) {
            let fault = match (next.0.abs_diff(x), next.1.abs_diff(y)) {
                (0, 0) => format!("the cell {next:?} is repeated"),
                (0, 2..) => format!("the shape is not convex: its column lacks ({x}, {})", y + 1),
                (2.., _) => format!("the shape is not connected: no cell has x = {}", x + 1),
                _ => continue,
            };
            return Err(Invalid::new(fault));
        }
        let lowest = cells.iter().map(|cell| cell.1).min().unwrap_or(0);
        let column = |cells_above: &[(i64, i64)]| {
            // A column higher than there are cells is cut off from the rest wherever it is.
            let bottom = cells_above[0].1.abs_diff(lowest).min(cells.len() as u64);
            Column { bottom: bottom as usize, height: cells_above.len() }
        };
        Self::from_columns(&cells.chunk_by(|a, b| a.0 == b.0).map(column).collect::<Vec<_>>())
    }

    /// The number of columns.
    pub fn width(&self) -> usize {
        self.width
    }

    /// The number of rows.
    pub fn height(&self) -> usize {
        self.height
    }

    /// The length of the contour, which is also that of the bounding box.
    pub fn perimeter(&self) -> usize {
        self.upper.len() + self.lower.len()
    }

    /// The number of cells, in time linear in the perimeter.
    pub fn area(&self) -> u128 {
        self.columns().map(|column| column.height as u128).sum()
    }

    /// Whether it has the bottom-left cell of its bounding box.
    pub fn is_directed(&self) -> bool {
        self.start == 0
    }

    /// Whether it has both the bottom-left and the top-right cell of its bounding box.
    pub fn is_parallelogram(&self) -> bool {
        self.is_directed() && self.upper.len() == self.lower.len()
    }

    /// The columns from left to right.
    #[inline]
    pub fn columns(&self) -> impl ExactSizeIterator<Item = Column> + Clone {
        let (mut upper, mut lower) = (0, 0);
        (0..self.width).map(move |x| {
            // The numbers of vertical steps that each path takes before this column.
            let above = next_horizontal(&self.upper, &mut upper) - x;
            let below = next_horizontal(&self.lower, &mut lower) - x;
            let top = self.height - self.height.abs_diff(self.start + above);
            let bottom = self.start.abs_diff(below);
            Column { bottom, height: top - bottom }
        })
    }

    /// The cells (x, y), column by column from the left, and upwards in each.
    pub fn cells(&self) -> impl Iterator<Item = (i64, i64)> + Clone {
        let cells = |(x, c): (i64, Column)| (c.bottom..c.top()).map(move |y| (x, y as i64));
        (0..).zip(self.columns()).flat_map(cells)
    }

    /// The boundary, clockwise from the bottom-left corner of the first column.
    pub fn contour(&self) -> PlaneWalk {
        let mut horizontal = self.upper.clone();
        horizontal.append(&self.lower.reversed(), 0..self.lower.len());
        let runs = |runs: &[(bool, usize)]| {
            let mut word = Bits::new();
            for &(letter, copies) in runs.iter() {
                word.push_run(letter, copies);
            }
            word
        };
        let ups =
            runs(&[(true, self.height - self.start), (false, self.height), (true, self.start)]);
        // The steps to the right come first. They raise y + x, and lower y − x.
        let diagonals = [true, false].map(|right| {
            let across = runs(&[(right, self.width), (!right, self.width)]);
            Bits::interleave(&horizontal, &ups, &across).into()
        });
        PlaneWalk::from_diagonals(diagonals).expect("both are as long as the contour")
    }
}

/// Moves `position` past the next horizontal step of `path`, and returns the position of that step.
#[inline]
fn next_horizontal(path: &Bits, position: &mut usize) -> usize {
    loop {
        let block = path.blocks()[*position / 64] >> (*position % 64);
        if block != 0 {
            *position += block.trailing_zeros() as usize + 1;
            return *position - 1;
        }
        *position += 64 - *position % 64;
    }
}
