//! Objects made of cells: polyominoes, animals, heaps and tilings.

use std::io::{self, Write};

use bijecta_core::Invalid;
use bijecta_draw::MAX_ELEMENTS;
use bijecta_heaps::{Animal, Heap};
use bijecta_polyominoes::Polyomino;
use bijecta_tilings::Tiling;

use crate::field::Array;
use crate::forms::{Forms, Known};
use crate::notation::{from_paired, json_pairs};

fn columns(polyomino: &Polyomino) -> impl Iterator<Item = (i64, i64)> {
    polyomino.columns().map(|column| (column.bottom as i64, column.height as i64))
}

impl Known for Polyomino {
    fn forms() -> Forms<Self> {
        Forms::new("a convex polyomino", |shape, out| json_pairs(out, "columns", columns(shape)))
            .pictures(MAX_ELEMENTS)
            .field("columns", "The bottom and the height of each column", |shape| {
                Array::pairs(columns(shape))
            })
            .rows_rebuilt_by(from_paired)
    }
}

impl Known for Animal {
    fn forms() -> Forms<Self> {
        Forms::new("an animal", |animal: &Self, out| json_pairs(out, "cells", animal.cells()))
            .pictures(MAX_ELEMENTS)
            .field("cells", "The cells (x, y)", |animal| Array::pairs(animal.cells()))
            .rows_rebuilt_by(from_paired)
    }
}

fn bricks(heap: &Heap) -> impl Iterator<Item = (i64, i64)> {
    heap.bricks().iter().map(|brick| (brick.column.into(), brick.level.into()))
}

impl Known for Heap {
    fn forms() -> Forms<Self> {
        Forms::new("a heap of bricks", |heap, out| json_pairs(out, "bricks", bricks(heap)))
            .pictures(MAX_ELEMENTS)
            .field("bricks", "The column and the level of each brick", |heap| {
                Array::pairs(bricks(heap))
            })
            .rows_rebuilt_by(from_paired)
    }
}

/// The numbers that the four cells of a tetromino take.
const PIECE_NUMBERS: usize = 8;

impl Known for Tiling {
    fn forms() -> Forms<Self> {
        Forms::new("a tiling", write_tiling)
            .format("drop-orders", &[], |tiling: &Self, out| {
                Ok(writeln!(out, "{}", tiling.count_drop_orders()?)?)
            })
            .pictures(MAX_ELEMENTS)
            .field(
                "pieces",
                "The x and y of the four cells of each piece, in drop order",
                |tiling| {
                    let cells = tiling.drop_order().into_iter().flat_map(|piece| piece.cells());
                    Array::counts(cells.flat_map(<[usize; 2]>::from)).in_rows_of(PIECE_NUMBERS)
                },
            )
            .rows_rebuilt_by(tiling_of_numbers)
    }
}

fn write_tiling(tiling: &Tiling, out: &mut dyn Write) -> io::Result<()> {
    write!(out, r#"{{"width":{},"height":{},"pieces":["#, tiling.width(), tiling.height())?;
    for (i, piece) in tiling.drop_order().iter().enumerate() {
        let cells = piece.cells().map(|(x, y)| format!("[{x},{y}]")).join(",");
        let comma = if i > 0 { "," } else { "" };
        write!(out, r#"{comma}{{"kind":"{}","cells":[{cells}]}}"#, piece.kind())?;
    }
    write!(out, "]}}")
}

fn tiling_of_numbers(numbers: &[i64]) -> Result<Tiling, Invalid> {
    let malformed = || Invalid::new("each piece is four cells, each an x and a y from 0");
    let numbers: Result<Vec<usize>, _> = numbers.iter().map(|&n| usize::try_from(n)).collect();
    let numbers = numbers.map_err(|_| malformed())?;
    let (pieces, []) = numbers.as_chunks::<PIECE_NUMBERS>() else { return Err(malformed()) };
    let rightmost = numbers.iter().step_by(2).max().ok_or_else(malformed)?;
    let cells = |piece: &[usize; 8]| std::array::from_fn(|i| (piece[2 * i], piece[2 * i + 1]));
    Tiling::from_pieces(rightmost.saturating_add(1), pieces.iter().map(cells))
}
