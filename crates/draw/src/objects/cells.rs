//! Polyominoes, animals and heaps, as cells or bricks.

use bijecta_heaps::{Animal, Brick, Heap};
use bijecta_polyominoes::{Column, Polyomino};

use crate::canvas::{Canvas, Frame, check_elements};
use crate::picture::Pen;
use crate::{Color, Draw, Error, Picture, Style, ascii};

/// The rectangle of whole cells with this bottom-left cell and this size.
pub fn block([x, y]: [i64; 2], [width, height]: [i64; 2]) -> Frame {
    Frame { min: [x as f64, y as f64], max: [(x + width) as f64, (y + height) as f64] }
}

/// Cells are told apart from this many pixels on.
const MIN_CELL: f64 = 4.0;

/// The share of a cell of so many `pixels` by which each side is drawn in, to show a joint.
pub fn joint_at(pixels: f64) -> f64 {
    if pixels < MIN_CELL { 0.0 } else { (0.5 / pixels).max(0.04) }
}

/// The same for the cells of a `canvas`, which have no joints if it is reduced.
pub fn joint(canvas: &Canvas) -> f64 {
    if canvas.is_reduced() { 0.0 } else { joint_at(canvas.unit()) }
}

/// The smallest frame round `blocks`, and at least one cell.
fn frame_of(blocks: impl Iterator<Item = Frame>) -> Frame {
    let frame = Frame::around(blocks.flat_map(|block| [block.min, block.max]));
    if frame.min == frame.max { block([0, 0], [1, 1]) } else { frame }
}

impl Draw for Polyomino {
    fn picture(&self, style: &Style) -> Result<Picture, Error> {
        check_elements(self.perimeter())?;
        let frame = block([0, 0], [self.width() as i64, self.height() as i64]);
        let mut canvas = Canvas::new(style, frame, self.width().max(self.height()));
        canvas.lattice();
        let joint = joint(&canvas);
        if joint > 0.0 {
            let cells = self.cells().map(|(x, y)| block([x, y], [1, 1]).grown(-joint));
            for cell in cells {
                canvas.rectangle(style.ink(), cell);
            }
            return Ok(canvas.finish());
        }
        for (x, Column { bottom, height }) in (0..).zip(self.columns()) {
            canvas.rectangle(style.ink(), block([x, bottom as i64], [1, height as i64]));
        }
        if !canvas.is_reduced() {
            // Its outline keeps a thin polyomino visible.
            let (start, contour) = (self.columns().next().map_or(0, |c| c.bottom), self.contour());
            let corners = contour.points().map(|(x, y)| [x as f64, y as f64 + start as f64]);
            canvas.line(Pen::stroke(style.ink(), 0.8), corners);
        }
        Ok(canvas.finish())
    }

    fn ascii(&self) -> Result<String, Error> {
        ascii::compose(self.cells().map(|(x, y)| ([2 * x, y], "[]")))
    }
}

/// A larger animal is drawn as its heap, which can be widened.
const MAX_ANIMAL_CELLS: usize = 2000;

/// An animal is a thin diagonal if it spans more than so many diagonals of the lattice, …
const SHORT_DIAGONAL: f64 = 10.0;

/// … and is this many times longer than it is wide.
const THIN: f64 = 1.3;

/// The sources are in the accent colour. An animal that would be a thin diagonal is turned upright.
impl Draw for Animal {
    fn picture(&self, style: &Style) -> Result<Picture, Error> {
        if self.cells().len() > MAX_ANIMAL_CELLS {
            return self.heap().picture(style);
        }
        let turned = || self.cells().map(|(x, y)| [(x - y) as f64, (x + y) as f64]);
        let frame = Frame::around(turned()).grown(1.0);
        let [across, along] = frame.extent();
        if along.max(across) > SHORT_DIAGONAL.max(THIN * along.min(across)) {
            let mut canvas = Canvas::new(style, frame, 0);
            let half = 1.0 - 1.5 * joint(&canvas);
            for [x, y] in turned() {
                let diamond = [[x - half, y], [x, y - half], [x + half, y], [x, y + half]];
                canvas.line(Pen::fill(style.color(usize::from(y == 0.0))), diamond);
            }
            return Ok(canvas.finish());
        }
        let cells = || self.cells().map(|(x, y)| (block([x, y], [1, 1]), x + y == 0));
        blocks_on_sources(style, self.cells().len(), cells, false)
    }

    fn ascii(&self) -> Result<String, Error> {
        ascii::compose(
            self.cells().map(|(x, y)| ([2 * x, y], if x + y == 0 { "##" } else { "[]" })),
        )
    }
}

/// The bricks on the floor are in the accent colour.
impl Draw for Heap {
    fn picture(&self, style: &Style) -> Result<Picture, Error> {
        let brick = |brick: &Brick| {
            (block([i64::from(brick.column), i64::from(brick.level)], [2, 1]), brick.level == 0)
        };
        blocks_on_sources(style, self.len(), || self.bricks().iter().map(brick), true)
    }

    fn ascii(&self) -> Result<String, Error> {
        let place = |brick: &Brick| [2 * i64::from(brick.column), i64::from(brick.level)];
        ascii::compose(self.bricks().iter().map(|brick| (place(brick), "[__]")))
    }
}

/// Draws `count` blocks, each beside whether it is a source. Only bricks may change their shape.
fn blocks_on_sources<I: Iterator<Item = (Frame, bool)>>(
    style: &Style,
    count: usize,
    blocks: impl Fn() -> I,
    are_bricks: bool,
) -> Result<Picture, Error> {
    check_elements(count)?;
    let frame = frame_of(blocks().map(|(block, _)| block));
    let tallest = if are_bricks { 2.0 } else { f64::INFINITY };
    let mut canvas = Canvas::stretched(style, frame, count, 0.0..=tallest);
    if are_bricks {
        canvas.guide(Pen::stroke(Color::GUIDE, 1.2), frame.min, [frame.max[0], 0.0]);
    }
    let joint = joint(&canvas);
    for (block, is_source) in blocks() {
        canvas.rectangle(style.color(usize::from(is_source)), block.grown(-joint));
    }
    Ok(canvas.finish())
}
