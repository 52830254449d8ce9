//! Words with a height, as paths from left to right; permutations and shuffles, as dot plots.

use bijecta_words::{
    DyckPrefix, DyckWord, LineWalk, LukasiewiczWord, MotzkinPrefix, MotzkinStep, MotzkinWalk,
    MotzkinWord, Permutation, Shuffle,
};

use super::drawn_as;
use crate::canvas::{Canvas, Frame, check_elements};
use crate::picture::Pen;
use crate::{Color, Draw, Error, Picture, Style, ascii};

/// A longer path is stretched, so that it is neither a line nor a spike.
const MAX_UNSTRETCHED: usize = 40;

/// A path from height 0: for each step, its rise and its number in the palette.
struct Path<I>(I);

impl<I: ExactSizeIterator<Item = (i64, usize)> + Clone> Path<I> {
    /// Each step as its time, the heights before and after it, and its colour.
    fn steps(&self) -> impl Iterator<Item = (i64, [i64; 2], usize)> {
        (0..).zip(self.0.clone()).scan(0, |height, (time, (rise, color))| {
            *height += rise;
            Some((time, [*height - rise, *height], color))
        })
    }
}

impl<I: ExactSizeIterator<Item = (i64, usize)> + Clone> Draw for Path<I> {
    fn picture(&self, style: &Style) -> Result<Picture, Error> {
        let length = self.0.len();
        check_elements(length)?;
        let ends = self.steps().map(|(time, [_, height], _)| [time as f64 + 1.0, height as f64]);
        let frame = Frame::around(std::iter::once([0.0, 0.0]).chain(ends)).grown(0.25);
        let shapes = if length > MAX_UNSTRETCHED { 0.35..=1.0 } else { 0.0..=f64::INFINITY };
        let mut canvas = Canvas::stretched(style, frame, length, shapes);
        canvas.lattice();
        canvas.guide(Pen::stroke(Color::GUIDE, 1.2), [frame.min[0], 0.0], [frame.max[0], 0.0]);
        let width = canvas.line_width(2.0 * canvas.unit());
        // Each run of steps of one colour is one line.
        let mut steps = self.steps().peekable();
        while let Some(&(time, [height, _], color)) = steps.peek() {
            let run = std::iter::from_fn(|| steps.next_if(|step| step.2 == color));
            let ends = run.map(|(time, [_, height], _)| [time + 1, height]);
            let run = std::iter::once([time, height]).chain(ends).map(|p| p.map(|c| c as f64));
            canvas.line(Pen::stroke(style.color(color), width), run);
        }
        canvas.end_reduction();
        canvas.dot(style.accent(), 3.0 * width, [0.0, 0.0]);
        Ok(canvas.finish())
    }

    fn ascii(&self) -> Result<String, Error> {
        ascii::compose(self.steps().flat_map(|(time, [from, to], color)| {
            let flat = ["_", "=", "~", "."][color.saturating_sub(1) % 4];
            let symbol = move |row| match to - from {
                0 => flat,
                ..0 => "\\",
                _ if row == to - 1 => "/",
                _ => "|",
            };
            (from.min(to)..to.max(from.min(to) + 1)).map(move |row| ([time, row], symbol(row)))
        }))
    }
}

fn colored(step: MotzkinStep) -> (i64, usize) {
    match step {
        // The second colour of the palette is kept for the root.
        MotzkinStep::Flat(color @ 1..) => (0, color as usize + 1),
        _ => (step.rise(), 0),
    }
}

drawn_as!(LineWalk, DyckPrefix, DyckWord => |walk| Path(walk.bits().iter().map(|up| (2 * i64::from(up) - 1, 0))));
drawn_as!(MotzkinWalk, MotzkinPrefix, MotzkinWord => |walk| Path(walk.steps().map(colored)));
drawn_as!(LukasiewiczWord => |word| Path(word.degrees().map(|degree| (degree as i64 - 1, 0))));

/// One dot in each column of a grid.
struct DotPlot<I> {
    columns: usize,
    rows: usize,
    /// The row of each dot, and its number in the palette.
    dots: I,
}

impl<I: Iterator<Item = (usize, usize)> + Clone> Draw for DotPlot<I> {
    fn picture(&self, style: &Style) -> Result<Picture, Error> {
        check_elements(self.columns)?;
        let frame =
            Frame { min: [0.0; 2], max: [self.columns, self.rows].map(|n| n.max(1) as f64) };
        let mut canvas = Canvas::stretched(style, frame, self.columns, 0.1..=1.0);
        canvas.lattice();
        let [right, top] = frame.max;
        for side in [[0.0, 0.0], [right, 0.0], [right, top], [0.0, top], [0.0, 0.0]].windows(2) {
            canvas.guide(Pen::stroke(Color::GUIDE, 1.2), side[0], side[1]);
        }
        let diameter = (0.55 * canvas.unit()).max(canvas.scattered_diameter(style, self.columns));
        for (column, (row, color)) in self.dots.clone().enumerate() {
            canvas.dot(style.color(color), diameter, [column, row].map(|i| i as f64 + 0.5));
        }
        Ok(canvas.finish())
    }

    fn ascii(&self) -> Result<String, Error> {
        let grid = (0..self.columns).flat_map(|x| (0..self.rows).map(move |y| ([x, y], ".")));
        let dots = self.dots.clone().enumerate().map(|(x, (y, _))| ([x, y], "o"));
        ascii::compose(grid.chain(dots).map(|([x, y], text)| ([2 * x as i64, y as i64], text)))
    }
}

drawn_as!(Permutation => |permutation| DotPlot {
    columns: permutation.values().len(),
    rows: permutation.values().len(),
    dots: permutation.values().iter().map(|&value| (value as usize, 0)),
});

drawn_as!(Shuffle => |word| DotPlot {
    columns: word.len(),
    rows: word.alphabet().len(),
    dots: (0..word.len()).map(|i| word.indices().get(i) as usize).map(|letter| (letter, letter)),
});
