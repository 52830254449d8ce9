//! One tiling, its text form and its drop order.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::fmt;
use std::str::FromStr;

use bijecta_core::Invalid;
use bijecta_core::text::quote;

use crate::boundary::Boundary;
use crate::piece::Shape;
use crate::{MAX_WIDTH, Piece, Tetromino};

/// A tiling of a rectangle by tetrominoes.
///
/// The text form gives the width and the height, and then the pieces, each of which covers the
/// leftmost free cell of the lowest unfinished row. A digit counts clockwise quarter turns from the
/// position that [`Tetromino`] describes.
///
/// ```
/// use bijecta_tilings::Tiling;
///
/// // a b b b
/// // a a a b
/// let tiling: Tiling = "4x2 J0 J2".parse()?;
/// assert_eq!(tiling.pieces().next().unwrap().cells(), [(0, 0), (1, 0), (2, 0), (0, 1)]);
/// # Ok::<(), bijecta_tilings::Invalid>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Tiling {
    width: usize,
    shapes: Vec<Shape>,
}

impl Tiling {
    /// The tiling that a closed path of the automaton spells.
    pub(crate) fn new(width: usize, shapes: Vec<Shape>) -> Self {
        Self { width, shapes }
    }

    /// The tiling of a board of this `width` by the pieces with these cells `(x, y)`, in any order.
    ///
    /// # Errors
    ///
    /// If some cells form no tetromino, or the pieces do not fill whole rows exactly.
    pub fn from_pieces(
        width: usize,
        pieces: impl IntoIterator<Item = [(usize, usize); 4]>,
    ) -> Result<Self, Invalid> {
        if !(1..=MAX_WIDTH).contains(&width) {
            return Err(Invalid::new(format!("a board is 1 to {MAX_WIDTH} wide, not {width}")));
        }
        let by_rows = |&(x, y): &(usize, usize)| (y, x);
        let mut pieces = Vec::from_iter(pieces);
        for cells in &mut pieces {
            cells.sort_unstable_by_key(by_rows);
        }
        pieces.sort_unstable_by_key(|cells| by_rows(&cells[0]));
        let (mut shapes, mut boundary, mut row) = (Vec::new(), Boundary::flat(width), 0);
        for cells in pieces {
            let refuse = || Invalid::new(format!("the cells {cells:?} are no tetromino that fits"));
            let placed = |shape: &Shape| shape.at((boundary.gap(), row), width);
            let shape =
                Shape::all().find(|shape| placed(shape).is_some_and(|p| p.cells() == cells));
            let shape = shape.ok_or_else(refuse)?;
            let (next, finished) = boundary.add(shape).ok_or_else(refuse)?;
            (boundary, row) = (next, row + finished);
            shapes.push(shape);
        }
        if boundary.covered != 0 {
            return Err(Invalid::new("the pieces leave a row unfinished"));
        }
        Ok(Self { width, shapes })
    }

    /// The number of columns.
    pub fn width(&self) -> usize {
        self.width
    }

    /// The number of rows.
    pub fn height(&self) -> usize {
        4 * self.shapes.len() / self.width
    }

    /// The number of pieces of one kind.
    pub fn count_of(&self, kind: Tetromino) -> usize {
        self.shapes.iter().filter(|shape| shape.kind() == kind).count()
    }

    /// The pieces, in the order of their first cells, row by row from the bottom.
    pub fn pieces(&self) -> impl ExactSizeIterator<Item = Piece> {
        let (mut boundary, mut row) = (Boundary::flat(self.width), 0);
        self.shapes.iter().map(move |&shape| {
            let placed = shape.at((boundary.gap(), row), self.width).zip(boundary.add(shape));
            let (piece, (next, finished)) = placed.expect("the pieces of a tiling fit");
            (boundary, row) = (next, row + finished);
            piece
        })
    }

    /// For each cell, row by row, the position of its piece among all the `pieces`.
    pub(crate) fn owners(&self, pieces: &[Piece]) -> Vec<usize> {
        let mut owners = vec![0; 4 * pieces.len()];
        for (i, piece) in pieces.iter().enumerate() {
            for (x, y) in piece.cells() {
                owners[y * self.width + x] = i;
            }
        }
        owners
    }

    /// The pieces in an order in which straight vertical drops rebuild the tiling: each comes
    /// after all those that it lies on. The order of [`pieces`](Self::pieces) breaks ties.
    ///
    /// It is a topological sort (Kahn), in time O(n log n) and linear space.
    pub fn drop_order(&self) -> Vec<Piece> {
        let pieces: Vec<Piece> = self.pieces().collect();
        let owners = self.owners(&pieces);
        let lying_on = |i: usize| {
            let above = pieces[i].cells().map(|(x, y)| owners.get((y + 1) * self.width + x));
            above.into_iter().flatten().copied().filter(move |&other| other != i)
        };
        let mut awaited = vec![0_u8; pieces.len()];
        for upper in (0..pieces.len()).flat_map(lying_on) {
            awaited[upper] += 1;
        }
        let ready = (0..pieces.len()).filter(|&i| awaited[i] == 0);
        let mut ready: BinaryHeap<_> = ready.map(Reverse).collect();
        let mut order = Vec::with_capacity(pieces.len());
        while let Some(Reverse(i)) = ready.pop() {
            order.push(pieces[i]);
            for upper in lying_on(i) {
                awaited[upper] -= 1;
                if awaited[upper] == 0 {
                    ready.push(Reverse(upper));
                }
            }
        }
        // Connected pieces whose columns are all intervals cannot interlock.
        assert_eq!(order.len(), pieces.len(), "tetrominoes lie on each other in a cycle");
        order
    }
}

impl fmt::Display for Tiling {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}x{}", self.width, self.height())?;
        self.shapes.iter().try_for_each(|shape| write!(f, " {}", shape.name()))
    }
}

impl FromStr for Tiling {
    type Err = Invalid;

    fn from_str(text: &str) -> Result<Self, Invalid> {
        let mut words = text.split_whitespace();
        let board = words.next().unwrap_or("");
        let sides =
            board.split_once(['x', 'X']).and_then(|(w, h)| w.parse().ok().zip(h.parse().ok()));
        let (width, height): (usize, usize) =
            sides.filter(|(width, _)| (1..=MAX_WIDTH).contains(width)).ok_or_else(|| {
                let board = quote(board);
                Invalid::new(format!("{board} is not a board like 4x2, 1 to {MAX_WIDTH} wide"))
            })?;
        let (mut shapes, mut boundary) = (Vec::new(), Boundary::flat(width));
        for (word, number) in words.zip(1_usize..) {
            let refuse = |why| Invalid::new(format!("piece {number}, {}, {why}", quote(word)));
            let shape = Shape::all().find(|shape| shape.name().eq_ignore_ascii_case(word));
            let shape = shape.ok_or_else(|| refuse("is not an oriented tetromino like T0"))?;
            (boundary, _) = boundary.add(shape).ok_or_else(|| refuse("does not fit"))?;
            shapes.push(shape);
        }
        if boundary.covered != 0 {
            return Err(Invalid::new("the pieces leave a row unfinished"));
        }
        let tiling = Self { width, shapes };
        Invalid::check_equal("height", tiling.height(), height)?;
        Ok(tiling)
    }
}
