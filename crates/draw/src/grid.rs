//! Reducing a large drawing to the resolution of its picture.

use crate::Color;
use crate::picture::{Layer, Pen, Step};

/// The most cells along one side.
const RESOLUTION: u32 = 1600;

/// Square cells of about a pixel, each showing the last colour that touched it.
pub struct Grid {
    cell: f32,
    columns: usize,
    cells: Vec<Option<Color>>,
    /// Where the path being traced has got to.
    pen: [f32; 2],
}

impl Grid {
    pub fn new([width, height]: [u32; 2]) -> Self {
        let cell = width.max(height).div_ceil(RESOLUTION);
        let [columns, rows] = [width, height].map(|side| side.div_ceil(cell) as usize);
        Self { cell: cell as f32, columns, cells: vec![None; columns * rows], pen: [0.0; 2] }
    }

    #[inline]
    fn locate(&self, [x, y]: [f32; 2]) -> [usize; 2] {
        [((x / self.cell) as usize).min(self.columns - 1), (y / self.cell) as usize]
    }

    #[inline]
    fn mark(&mut self, [column, row]: [usize; 2], color: Color) {
        if let Some(cell) = self.cells.get_mut(row * self.columns + column) {
            *cell = Some(color);
        }
    }

    /// Marks the cells that one step of a path covers, with a line one cell wide.
    #[inline]
    pub fn trace(&mut self, step: Step, color: Color) {
        match step {
            Step::Move(to) => self.pen = to,
            Step::Line(to) => self.line(to, color),
            Step::Curve(control, to) => {
                self.line(control, color);
                self.line(to, color);
            }
            Step::Rectangle(from, to) => {
                let ([left, top], [right, bottom]) = (self.locate(from), self.locate(to));
                for row in top..=bottom {
                    for column in left..=right {
                        self.mark([column, row], color);
                    }
                }
            }
        }
    }

    #[inline]
    fn line(&mut self, to: [f32; 2], color: Color) {
        let [dx, dy] = [to[0] - self.pen[0], to[1] - self.pen[1]];
        let steps = (dx.abs().max(dy.abs()) / self.cell) as usize + 1;
        for step in 0..steps {
            let back = step as f32 / steps as f32;
            self.mark(self.locate([to[0] - back * dx, to[1] - back * dy]), color);
        }
        self.pen = to;
    }

    /// One layer for each colour, with a rectangle for each run of cells in a row.
    pub fn into_layers(self) -> Vec<Layer> {
        let mut layers = Vec::new();
        for (row, cells) in self.cells.chunks(self.columns).enumerate() {
            let corner = |column: usize, row: usize| [column, row].map(|i| i as f32 * self.cell);
            let mut end = 0;
            for run in cells.chunk_by(|a, b| a == b) {
                end += run.len();
                let Some(pen) = run[0].map(Pen::fill) else { continue };
                let step = Step::Rectangle(corner(end - run.len(), row), corner(end, row + 1));
                Layer::add(&mut layers, pen, step);
            }
        }
        layers
    }
}
