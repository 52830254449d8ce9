//! The seven tetrominoes and their nineteen orientations.

use std::fmt;

/// A tetromino, up to rotation but not reflection.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Tetromino {
    /// Four cells in a line.
    I,
    /// A square.
    O,
    /// Three cells in a line, and one on the middle.
    T,
    /// Two rows of two, the upper one shifted right.
    S,
    /// Two rows of two, the upper one shifted left.
    Z,
    /// A row of three, and one cell on its left end.
    J,
    /// A row of three, and one cell on its right end.
    L,
}

impl Tetromino {
    /// The seven kinds. An array with one entry for each kind follows this order.
    pub const ALL: [Self; 7] = [Self::I, Self::O, Self::T, Self::S, Self::Z, Self::J, Self::L];
}

impl fmt::Display for Tetromino {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(self, f)
    }
}

/// An oriented tetromino.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Shape(u8);

/// The kind and the name of each shape, whose digit counts clockwise quarter turns, and its cells
/// `(x, y)` row by row. The first is its *anchor*: the leftmost cell of its lowest row.
type Definition = (Tetromino, &'static str, [(isize, usize); 4]);

const SHAPES: [Definition; 19] = [
    (Tetromino::I, "I0", [(0, 0), (1, 0), (2, 0), (3, 0)]),
    (Tetromino::I, "I1", [(0, 0), (0, 1), (0, 2), (0, 3)]),
    (Tetromino::O, "O0", [(0, 0), (1, 0), (0, 1), (1, 1)]),
    (Tetromino::T, "T0", [(0, 0), (1, 0), (2, 0), (1, 1)]),
    (Tetromino::T, "T1", [(0, 0), (0, 1), (1, 1), (0, 2)]),
    (Tetromino::T, "T2", [(0, 0), (-1, 1), (0, 1), (1, 1)]),
    (Tetromino::T, "T3", [(0, 0), (-1, 1), (0, 1), (0, 2)]),
    (Tetromino::S, "S0", [(0, 0), (1, 0), (1, 1), (2, 1)]),
    (Tetromino::S, "S1", [(0, 0), (-1, 1), (0, 1), (-1, 2)]),
    (Tetromino::Z, "Z0", [(0, 0), (1, 0), (-1, 1), (0, 1)]),
    (Tetromino::Z, "Z1", [(0, 0), (0, 1), (1, 1), (1, 2)]),
    (Tetromino::J, "J0", [(0, 0), (1, 0), (2, 0), (0, 1)]),
    (Tetromino::J, "J1", [(0, 0), (0, 1), (0, 2), (1, 2)]),
    (Tetromino::J, "J2", [(0, 0), (-2, 1), (-1, 1), (0, 1)]),
    (Tetromino::J, "J3", [(0, 0), (1, 0), (1, 1), (1, 2)]),
    (Tetromino::L, "L0", [(0, 0), (1, 0), (2, 0), (2, 1)]),
    (Tetromino::L, "L1", [(0, 0), (1, 0), (0, 1), (0, 2)]),
    (Tetromino::L, "L2", [(0, 0), (0, 1), (1, 1), (2, 1)]),
    (Tetromino::L, "L3", [(0, 0), (0, 1), (-1, 2), (0, 2)]),
];

impl Shape {
    pub fn all() -> impl Iterator<Item = Self> {
        (0..SHAPES.len() as u8).map(Self)
    }

    pub fn index(self) -> usize {
        self.0.into()
    }

    pub fn kind(self) -> Tetromino {
        SHAPES[self.index()].0
    }

    pub fn name(self) -> &'static str {
        SHAPES[self.index()].1
    }

    /// This shape with its anchor at `(x, y)`, if it stays between the walls.
    pub fn at(self, (x, y): (usize, usize), width: usize) -> Option<Piece> {
        let (kind, _, offsets) = SHAPES[self.index()];
        let cells = offsets.map(|(right, up)| (x.wrapping_add_signed(right), y + up));
        cells.iter().all(|&(x, _)| x < width).then_some(Piece { kind, cells })
    }
}

/// A tetromino in its place on a board.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Piece {
    kind: Tetromino,
    cells: [(usize, usize); 4],
}

impl Piece {
    /// Which tetromino it is.
    pub fn kind(&self) -> Tetromino {
        self.kind
    }

    /// Its cells `(x, y)`, row by row from the bottom. The board's bottom left cell is `(0, 0)`.
    pub fn cells(&self) -> [(usize, usize); 4] {
        self.cells
    }
}
