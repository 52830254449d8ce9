//! Plots of measurements: histograms, and curves with their errors.

use bijecta_core::{Error, text};

use crate::canvas::{Canvas, Frame, Point};
use crate::picture::{Label, Pen};
use crate::{Color, Picture, Style};

/// The most plots in one picture.
pub const MAX_PLOTS: usize = 64;

/// The width and the height of a plot with its labels, in the units of the canvas.
const PANEL: Point = [600.0, 400.0];

/// Where the data lie in it.
const AREA: Frame = Frame { min: [95.0, 60.0], max: [570.0, 355.0] };

const FONT: f64 = 14.0;
const TICK: f64 = 5.0;

/// An axis has at most about this many ticks.
const TICKS: f64 = 6.0;

/// A curve of up to this many points shows each with its error bar. A longer one has a band.
const MAX_DOTS: usize = 60;

/// A longer curve is averaged over runs of points.
const MAX_POINTS: usize = 1000;

/// One diagram, with two labelled axes.
#[derive(Clone, Debug)]
pub struct Plot {
    /// The title, and the names of the horizontal and of the vertical axis.
    labels: [String; 3],
    data: Data,
}

#[derive(Clone, Debug)]
enum Data {
    Bars(Vec<Frame>),
    Curve(Vec<Estimate>),
}

#[derive(Clone, Copy, Debug)]
struct Estimate {
    x: f64,
    y: f64,
    low: f64,
    high: f64,
}

impl Plot {
    /// Bars, each given by its left end, its right end and its height. The `labels` are the title,
    /// and the names of the horizontal and of the vertical axis.
    pub fn histogram(labels: [&str; 3], bars: impl IntoIterator<Item = [f64; 3]>) -> Self {
        let bar = |[from, to, height]: [f64; 3]| Frame { min: [from, 0.0], max: [to, height] };
        Self {
            labels: labels.map(Into::into),
            data: Data::Bars(bars.into_iter().map(bar).collect()),
        }
    }

    /// The curve through the `values` at 0, 1, 2 and so on, with those `errors` that are given.
    pub fn curve(labels: [&str; 3], values: &[f64], errors: &[f64]) -> Self {
        let run = values.len().div_ceil(MAX_POINTS).max(1);
        let mut points = Vec::new();
        for (start, values) in (0..).step_by(run).zip(values.chunks(run)) {
            let x = start as f64 + (values.len() - 1) as f64 / 2.0;
            let y = values.iter().sum::<f64>() / values.len() as f64;
            let mut point = Estimate { x, y, low: y, high: y };
            for (place, value) in (start..).zip(values) {
                let error = errors.get(place).copied().unwrap_or(0.0);
                point.low = point.low.min(value - error);
                point.high = point.high.max(value + error);
            }
            points.push(point);
        }
        Self { labels: labels.map(Into::into), data: Data::Curve(points) }
    }

    /// The plots side by side, in rows.
    ///
    /// # Errors
    ///
    /// If there is none, there are more than [`MAX_PLOTS`], or an axis would be infinite.
    pub fn picture(plots: &[Self], style: &Style) -> Result<Picture, Error> {
        if plots.is_empty() {
            return Err(Error::Parameters("there is nothing to plot".into()));
        }
        Error::check_limit("number of plots", plots.len(), MAX_PLOTS)?;
        let columns = (plots.len() - 1).isqrt() + 1;
        let rows = plots.len().div_ceil(columns);
        let max = [columns as f64 * PANEL[0], rows as f64 * PANEL[1]];
        let mut canvas = Canvas::new(style, Frame { min: [0.0; 2], max }, 0);
        for (i, plot) in plots.iter().enumerate() {
            let corner =
                [(i % columns) as f64 * PANEL[0], (rows - 1 - i / columns) as f64 * PANEL[1]];
            let range = plot.range();
            if !range.extent().into_iter().all(f64::is_finite) {
                let title = text::quote(&plot.labels[0]);
                return Err(Error::Parameters(format!("{title} has no finite range to plot")));
            }
            let mut panel = Panel { canvas: &mut canvas, corner, range };
            match &plot.data {
                Data::Bars(bars) => panel.bars(style.ink(), bars),
                Data::Curve(points) => panel.curve(style.ink(), points),
            }
            panel.axes(&plot.labels);
        }
        Ok(canvas.finish())
    }

    /// The values that the axes cover. It has some width and some height.
    fn range(&self) -> Frame {
        let Frame { min, max } = match &self.data {
            Data::Bars(bars) => Frame::around(bars.iter().flat_map(|bar| [bar.min, bar.max])),
            Data::Curve(points) => {
                let ends = points.iter().flat_map(|p| [[p.x - 0.5, p.low], [p.x + 0.5, p.high]]);
                Frame::around(ends.chain([[0.0; 2]]))
            }
        };
        let end = |axis: usize| if max[axis] > min[axis] { max[axis] } else { min[axis] + 1.0 };
        Frame { min, max: [end(0), end(1)] }
    }
}

/// One plot's part of a canvas.
struct Panel<'a> {
    canvas: &'a mut Canvas,
    corner: Point,
    range: Frame,
}

impl Panel<'_> {
    /// Where a point of the data lies on the canvas.
    fn place(&self, point: Point) -> Point {
        [0, 1].map(|axis| {
            let share = (point[axis] - self.range.min[axis]) / self.range.extent()[axis];
            self.corner[axis] + AREA.min[axis] + share * AREA.extent()[axis]
        })
    }

    fn stroke(&self, color: Color, width: f64) -> Pen {
        Pen::stroke(color, width * self.canvas.unit())
    }

    fn bars(&mut self, color: Color, bars: &[Frame]) {
        for bar in bars {
            let ([left, bottom], [right, top]) = (self.place(bar.min), self.place(bar.max));
            let gap = 0.04 * (right - left);
            let narrowed = Frame { min: [left + gap, bottom], max: [right - gap, top] };
            self.canvas.rectangle(color, narrowed);
        }
    }

    fn curve(&mut self, color: Color, points: &[Estimate]) {
        let line = |y: fn(&Estimate) -> f64| {
            Vec::from_iter(points.iter().map(|p| self.place([p.x, y(p)])))
        };
        let (means, lows, highs) = (line(|p| p.y), line(|p| p.low), line(|p| p.high));
        let pen = self.stroke(color, 1.5);
        if points.len() <= MAX_DOTS {
            for ((&mean, low), high) in means.iter().zip(lows).zip(highs) {
                self.canvas.line(pen, [low, high]);
                self.canvas.dot(color, 5.0 * self.canvas.unit(), mean);
            }
        } else {
            let band = lows.into_iter().chain(highs.into_iter().rev());
            self.canvas.line(Pen::fill(color).faded(0.3), band);
        }
        self.canvas.line(pen, means);
    }

    fn axes(&mut self, [title, across, up]: &[String; 3]) {
        let [left, bottom] = self.place(self.range.min);
        let [right, top] = self.place(self.range.max);
        let pen = self.stroke(Color::GUIDE, 1.0);
        self.canvas.line(pen, [[left, top], [left, bottom], [right, bottom]]);
        for (value, text) in ticks(self.range.min[0], self.range.max[0]) {
            let [x, _] = self.place([value, 0.0]);
            self.canvas.line(pen, [[x, bottom], [x, bottom - TICK]]);
            self.label(FONT, [x, bottom - TICK - FONT], &text);
        }
        for (value, text) in ticks(self.range.min[1], self.range.max[1]) {
            let [_, y] = self.place([0.0, value]);
            self.canvas.line(pen, [[left, y], [left - TICK, y]]);
            self.label(FONT, [left - 2.0 * TICK - width_of(&text) / 2.0, y], &text);
        }
        let middle = (left + right) / 2.0;
        self.label(1.15 * FONT, [middle, top + 2.3 * FONT], title);
        self.label(FONT, [middle, bottom - TICK - 2.7 * FONT], across);
        self.label(FONT, [left, top + FONT], up);
    }

    /// Text that is too long for the plot is set smaller.
    fn label(&mut self, size: f64, centre: Point, text: &str) {
        let size = size.min(FONT * AREA.extent()[0] / width_of(text));
        self.canvas.label(Color::GUIDE, size * self.canvas.unit(), centre, text);
    }
}

fn width_of(text: &str) -> f64 {
    FONT * f64::from(Label::ADVANCE) * text.chars().count() as f64
}

/// The multiples of a round step from `low` to `high`, each with its text.
fn ticks(low: f64, high: f64) -> Vec<(f64, String)> {
    /// Longer numbers are written with an exponent.
    const MAX_PLAIN: f64 = 1e7;
    /// The exponent of the finest step.
    const FINEST: i32 = -6;

    let steps =
        (FINEST..=f64::MAX_10_EXP).flat_map(|exponent| [1, 2, 5].map(|unit| (unit, exponent)));
    // Reading decimal text gives the nearest float, on every platform.
    let value =
        |digits: i64, exponent: i32| format!("{digits}e{exponent}").parse().unwrap_or(f64::NAN);
    let mut fitting = steps.filter(|&(unit, exponent)| value(unit, exponent) * TICKS >= high - low);
    let Some((unit, exponent)) = fitting.next() else { return Vec::new() };
    let step = value(unit, exponent);
    let multiples = (low / step).ceil() as i64..=(high / step).floor() as i64;
    let tick = |multiple: i64| {
        let at = value(multiple.saturating_mul(unit), exponent);
        let is_plain = at == 0.0 || low.abs().max(high.abs()) < MAX_PLAIN;
        (at, if is_plain { format!("{at}") } else { format!("{at:e}") })
    };
    multiples.map(tick).collect()
}
