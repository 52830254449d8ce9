//! Partitions and tableaux. Diagrams have their first row on top.

use bijecta_partitions::{IntegerPartition, SetPartition, StandardTableau};

use super::cells::joint_at;
use crate::canvas::{Canvas, Frame, check_elements};
use crate::picture::{Label, Pen};
use crate::{Color, Draw, Error, Picture, Style, ascii};

/// A diagram with a longer side than this may be stretched, so that it is more than a line.
const MAX_TRUE_TO_SCALE: usize = 100;

/// Text is written from this size of font on.
const MIN_FONT: f64 = 6.0;

/// The entries of a large tableau are shown in so many colours, as its level lines.
const GRADES: usize = 16;

/// A larger set partition is drawn as dots, because its arcs would fill the picture.
const MAX_ARCS: usize = 200;

/// A canvas for the diagram of a `shape`, and how far each side of a cell is drawn in.
fn diagram(style: &Style, shape: &IntegerPartition, elements: usize) -> (Canvas, f64) {
    let (columns, rows) = (shape.largest().max(1), shape.parts().len().max(1));
    let shapes = if columns.max(rows) > MAX_TRUE_TO_SCALE { 0.1..=10.0 } else { 0.0..=f64::MAX };
    let canvas = Canvas::stretched(style, cells(0, 0, [rows, columns]), elements, shapes);
    let joint = joint_at(canvas.unit());
    (canvas, joint)
}

/// The rectangle of so many rows and columns that has this top left cell.
fn cells(row: usize, column: usize, [rows, columns]: [usize; 2]) -> Frame {
    Frame {
        min: [column as f64, -((row + rows) as f64)],
        max: [(column + columns) as f64, -(row as f64)],
    }
}

/// The row and the column of each cell of a `shape`, row by row.
fn places(shape: &IntegerPartition) -> impl Iterator<Item = (usize, usize)> {
    let rows = shape.parts().iter().enumerate();
    rows.flat_map(|(row, &length)| (0..length as usize).map(move |column| (row, column)))
}

fn digits(number: usize) -> usize {
    number.max(1).ilog10() as usize + 1
}

/// The size of a font in which `largest` fits a cell of `unit` pixels, if that can be read.
fn font(unit: f64, largest: usize) -> Option<f64> {
    let size = 0.6 * unit / (f64::from(Label::ADVANCE) * digits(largest).max(2) as f64);
    (size >= MIN_FONT).then_some(size)
}

impl Draw for IntegerPartition {
    fn picture(&self, style: &Style) -> Result<Picture, Error> {
        let (mut canvas, joint) = diagram(style, self, self.multiplicities().count());
        if joint > 0.0 {
            for (row, column) in places(self) {
                canvas.rectangle(style.ink(), cells(row, column, [1, 1]).grown(-joint));
            }
            return Ok(canvas.finish());
        }
        // The outline has two corners for each different part, and keeps the thin ends visible.
        let (mut corners, mut depth) = (vec![[0.0, 0.0]], 0.0);
        for (part, copies) in self.multiplicities() {
            corners.push([part as f64, depth]);
            depth -= copies as f64;
            corners.push([part as f64, depth]);
        }
        corners.extend([[0.0, depth], [0.0, 0.0]]);
        canvas.line(Pen::fill(style.ink()), corners.iter().copied());
        canvas.line(Pen::stroke(style.ink(), 0.8), corners);
        Ok(canvas.finish())
    }

    fn ascii(&self) -> Result<String, Error> {
        ascii::compose(places(self).map(|(row, column)| ([2 * column as i64, -(row as i64)], "[]")))
    }
}

/// The entries are written where they can be read, and shown by their colour otherwise.
impl Draw for StandardTableau {
    fn picture(&self, style: &Style) -> Result<Picture, Error> {
        let (size, shape) = (self.size(), self.shape());
        check_elements(size)?;
        let (mut canvas, joint) = diagram(style, &shape, size);
        let font = font(canvas.unit(), size);
        for ((row, column), entry) in places(&shape).zip(self.rows().into_members()) {
            let cell = cells(row, column, [1, 1]);
            let Some(font) = font else {
                let grade = (u64::from(entry - 1) * GRADES as u64 / size as u64) as f64;
                canvas.rectangle(style.grade(grade / (GRADES - 1) as f64), cell.grown(-joint));
                continue;
            };
            let Frame { min: [left, bottom], max: [right, top] } = cell;
            let border = [[left, top], [right, top], [right, bottom], [left, bottom], [left, top]];
            canvas.line(Pen::stroke(Color::GUIDE, 1.2), border);
            canvas.label(style.ink(), font, [left + 0.5, bottom + 0.5], &entry.to_string());
        }
        Ok(canvas.finish())
    }

    fn ascii(&self) -> Result<String, Error> {
        let (shape, width) = (self.shape(), digits(self.size()));
        ascii::check_side(shape.parts().len().max((width + 1) * shape.largest()))?;
        let line = |row: &[u32]| {
            Vec::from_iter(row.iter().map(|entry| format!("{entry:width$}"))).join(" ") + "\n"
        };
        Ok(self.rows().iter().map(line).collect())
    }
}

/// An arc joins each element to the next of its block. A large partition has a dot for each element,
/// in the row of its block.
impl Draw for SetPartition {
    fn picture(&self, style: &Style) -> Result<Picture, Error> {
        check_elements(self.size())?;
        Ok(if self.size() > MAX_ARCS { dots(self, style) } else { arcs(self, style) })
    }

    /// One row for each block.
    fn ascii(&self) -> Result<String, Error> {
        ascii::check_side(2 * self.size())?;
        let blocks = self.blocks();
        ascii::compose((0..).zip(blocks.iter()).flat_map(|(row, block)| {
            let [first, last] = [block[0], block[block.len() - 1]].map(|end| 2 * i64::from(end));
            let line = (first..last).map(move |column| ([column, -row], "-"));
            line.chain(block.iter().map(move |&element| ([2 * i64::from(element), -row], "o")))
        }))
    }
}

fn arcs(partition: &SetPartition, style: &Style) -> Picture {
    let (size, blocks) = (partition.size(), partition.blocks());
    let spans = blocks.iter().flat_map(|block| block.windows(2).map(|pair| pair[1] - pair[0]));
    let tallest = f64::from(spans.max().unwrap_or(0)) / 2.0;
    let frame = Frame { min: [-0.5, -0.9], max: [size.max(1) as f64 - 0.5, tallest + 0.3] };
    let mut canvas = Canvas::new(style, frame, size);
    let (line, font) = (canvas.line_width(canvas.unit()), font(canvas.unit(), size));
    for (index, block) in blocks.iter().enumerate() {
        let color = style.color(index);
        for pair in block.windows(2) {
            let [from, to] = [pair[0], pair[1]].map(f64::from);
            let control = [from.midpoint(to), to - from];
            canvas.curve(Pen::stroke(color, line), [from, 0.0], &[[control, [to, 0.0]]]);
        }
        for &element in block {
            let x = f64::from(element);
            canvas.dot(color, (0.45 * canvas.unit()).min(4.0 * line), [x, 0.0]);
            if let Some(font) = font {
                canvas.label(Color::GUIDE, 0.8 * font, [x, -0.55], &element.to_string());
            }
        }
    }
    canvas.finish()
}

fn dots(partition: &SetPartition, style: &Style) -> Picture {
    let frame = cells(0, 0, [partition.block_count(), partition.size()]);
    let mut canvas = Canvas::stretched(style, frame, partition.size(), 0.5..=1.0);
    let diameter = canvas.scattered_diameter(style, partition.size());
    for (element, &block) in partition.labels().iter().enumerate() {
        canvas.dot(style.ink(), diameter, [element as f64 + 0.5, -0.5 - f64::from(block)]);
    }
    canvas.finish()
}
