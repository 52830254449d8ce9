//! Drawing in an object's own coordinates, with y pointing up.

use std::ops::RangeInclusive;

use bijecta_core::Error;
use bijecta_layout::Circle;
use tiny_skia::Pixmap;

use crate::grid::Grid;
use crate::picture::{Label, Layer, Part, Pen, Ring, Step};
use crate::{Color, Picture, Style};

pub type Point = [f64; 2];

/// The point at the share `t` of the way from `a` to `b`.
pub fn between(a: Point, b: Point, t: f64) -> Point {
    [(1.0 - t) * a[0] + t * b[0], (1.0 - t) * a[1] + t * b[1]]
}

/// The square of the distance from `a` to `b`.
pub fn squared(a: Point, b: Point) -> f64 {
    (a[0] - b[0]) * (a[0] - b[0]) + (a[1] - b[1]) * (a[1] - b[1])
}

/// Beyond this many elements, or one for every 12 pixels of a square picture, a drawing is reduced
/// to the resolution of its picture.
const MAX_VECTOR: usize = 50_000;

/// The blank border of a picture, as a share of its longer side.
pub const MARGIN: f64 = 0.03;

/// The most steps, cells or other elements in the picture of anything but a tree or a map.
pub const MAX_ELEMENTS: usize = 1_000_000_000;

pub fn check_elements(elements: usize) -> Result<(), Error> {
    Error::check_limit("size to draw", elements, MAX_ELEMENTS)
}

/// The rectangle that a drawing must fit in.
#[derive(Clone, Copy, Debug)]
pub struct Frame {
    pub min: Point,
    pub max: Point,
}

impl Frame {
    /// The smallest frame round `points`; for none, that round the origin.
    pub fn around(points: impl IntoIterator<Item = Point>) -> Self {
        let frames = points.into_iter().map(|point| Self { min: point, max: point });
        let join = |a: Self, b: Self| Self {
            min: [a.min[0].min(b.min[0]), a.min[1].min(b.min[1])],
            max: [a.max[0].max(b.max[0]), a.max[1].max(b.max[1])],
        };
        frames.reduce(join).unwrap_or(Self { min: [0.0; 2], max: [0.0; 2] })
    }

    pub fn grown(self, margin: f64) -> Self {
        Self { min: self.min.map(|low| low - margin), max: self.max.map(|high| high + margin) }
    }

    pub fn extent(self) -> Point {
        [self.max[0] - self.min[0], self.max[1] - self.min[1]]
    }
}

/// A picture in the making.
pub struct Canvas {
    picture: Picture,
    part: Part,
    grid: Option<Grid>,
    frame: Frame,
    /// Pixels per unit, along each axis.
    scale: Point,
    margin: f64,
}

impl Canvas {
    /// A canvas for a drawing of so many `elements`, with the same scale on both axes.
    pub fn new(style: &Style, frame: Frame, elements: usize) -> Self {
        Self::stretched(style, frame, elements, 0.0..=f64::INFINITY)
    }

    /// A canvas whose axes are scaled apart as far as needed for height / width to lie in `shapes`.
    /// The frame must have some width and some height.
    pub fn stretched(
        style: &Style,
        frame: Frame,
        elements: usize,
        shapes: RangeInclusive<f64>,
    ) -> Self {
        let [width, height] = frame.extent();
        let shape = (height / width).clamp(*shapes.start(), *shapes.end());
        let margin = (f64::from(style.pixels) * MARGIN).round();
        let longer = f64::from(style.pixels) - 2.0 * margin;
        let inner = [longer / shape.max(1.0), longer * shape.min(1.0)];
        let size = inner.map(|side| (side + 2.0 * margin).round().max(1.0) as u32);
        Self {
            picture: Picture { size, background: style.background, parts: Vec::new() },
            part: Part::default(),
            grid: Self::is_crowded(style, elements).then(|| Grid::new(size)),
            frame,
            scale: [inner[0] / width, inner[1] / height],
            margin,
        }
    }

    /// Whether so many `elements` are more than a picture can show one by one.
    pub fn is_crowded(style: &Style, elements: usize) -> bool {
        elements > MAX_VECTOR.min(style.pixels().pow(2) / 12)
    }

    /// Pixels per unit, along each axis.
    pub fn scale(&self) -> Point {
        self.scale
    }

    /// Pixels per unit, along the axis that has fewer.
    pub fn unit(&self) -> f64 {
        self.scale[0].min(self.scale[1])
    }

    /// A width in pixels for lines that lie about `spacing` pixels apart.
    pub fn line_width(&self, spacing: f64) -> f64 {
        let longer = f64::from(self.picture.size[0].max(self.picture.size[1]));
        (0.1 * spacing).clamp(0.8, 1.0 + longer / 300.0)
    }

    /// A diameter in pixels for so many `dots` that are scattered over the picture.
    pub fn scattered_diameter(&self, style: &Style, dots: usize) -> f64 {
        let spacing = f64::from(style.pixels) / (dots as f64).sqrt();
        (spacing / 5.0).min(2.0 * self.line_width(f64::MAX))
    }

    pub fn is_reduced(&self) -> bool {
        self.grid.is_some()
    }

    /// The width and the height in pixels.
    pub fn size(&self) -> [u32; 2] {
        self.picture.size
    }

    /// Where a point lies in the picture, in pixels from its top left corner.
    #[inline]
    pub fn place(&self, point: Point) -> [f32; 2] {
        self.place_exactly(point).map(|pixels| pixels as f32)
    }

    #[inline]
    fn place_exactly(&self, [x, y]: Point) -> Point {
        let across = (x - self.frame.min[0]) * self.scale[0];
        let down = (self.frame.max[1] - y) * self.scale[1];
        [self.margin + across, self.margin + down]
    }

    #[inline]
    fn push(&mut self, pen: Pen, step: Step) {
        match &mut self.grid {
            Some(grid) => grid.trace(step, pen.color),
            None => Layer::add(&mut self.part.layers, pen, step),
        }
    }

    /// A broken line, or a polygon if `pen` fills.
    pub fn line(&mut self, pen: Pen, points: impl IntoIterator<Item = Point>) {
        let mut step: fn([f32; 2]) -> Step = Step::Move;
        for point in points {
            self.push(pen, step(self.place(point)));
            step = Step::Line;
        }
    }

    /// A chain of parabolas from `start`, each given by its control point and its end. One whose
    /// two points coincide is a straight line.
    pub fn curve(&mut self, pen: Pen, start: Point, arcs: &[[Point; 2]]) {
        self.push(pen, Step::Move(self.place(start)));
        for &[control, end] in arcs {
            let to = self.place(end);
            let step =
                if control == end { Step::Line(to) } else { Step::Curve(self.place(control), to) };
            self.push(pen, step);
        }
    }

    /// A disc, `diameter` pixels across.
    pub fn dot(&mut self, color: Color, diameter: f64, centre: Point) {
        self.line(Pen::stroke(color, diameter), [centre, centre]);
    }

    /// A circle of a packing, which is never reduced.
    pub fn ring(&mut self, color: Color, Circle { centre, radius }: Circle) {
        let (centre, is_filled) = (self.place_exactly(centre), radius >= 0.0);
        self.part.rings.push(Ring { centre, radius: radius.abs() * self.unit(), color, is_filled });
    }

    /// An `image` of the size of the picture, below all else.
    pub fn underlay(&mut self, image: Pixmap) {
        self.part.image = Some(image);
    }

    /// A filled rectangle.
    #[inline]
    pub fn rectangle(&mut self, color: Color, Frame { min, max }: Frame) {
        let corners = Step::Rectangle(self.place([min[0], max[1]]), self.place([max[0], min[1]]));
        self.push(Pen::fill(color), corners);
    }

    /// An arrowhead, `length` pixels long, with its point at `tip`, coming from the side of `from`.
    pub fn arrowhead(&mut self, color: Color, length: f64, from: Point, tip: Point) {
        let [dx, dy] = [0, 1].map(|axis| (tip[axis] - from[axis]) * self.scale[axis]);
        let shaft = squared([dx, dy], [0.0; 2]).sqrt().max(f64::MIN_POSITIVE);
        let [dx, dy] = [dx, dy].map(|d| d * length / shaft);
        let barb = |side: f64| {
            [tip[0] - (dx + side * dy) / self.scale[0], tip[1] - (dy - side * dx) / self.scale[1]]
        };
        self.line(Pen::fill(color), [tip, barb(0.4), barb(-0.4)]);
    }

    /// A straight line that is never reduced: an axis, a boundary or a line of the lattice.
    pub fn guide(&mut self, pen: Pen, from: Point, to: Point) {
        for step in [Step::Move(self.place(from)), Step::Line(self.place(to))] {
            Layer::add(&mut self.part.layers, pen, step);
        }
    }

    /// The lines of the square lattice, if they are far enough apart to see.
    pub fn lattice(&mut self) {
        if self.unit() < 8.0 {
            return;
        }
        let (pen, Frame { min, max }) = (Pen::stroke(Color::GUIDE, 1.0).faded(0.25), self.frame);
        let lines =
            |axis: usize| (min[axis].ceil() as i64..=max[axis].floor() as i64).map(|i| i as f64);
        for x in lines(0) {
            self.guide(pen, [x, min[1]], [x, max[1]]);
        }
        for y in lines(1) {
            self.guide(pen, [min[0], y], [max[0], y]);
        }
    }

    /// Text in a font of `size` pixels.
    pub fn label(&mut self, color: Color, size: f64, centre: Point, text: &str) {
        let label =
            Label { centre: self.place(centre), size: size as f32, color, text: text.into() };
        self.part.labels.push(label);
    }

    /// Ends the reduction: what follows is drawn in full, on top.
    pub fn end_reduction(&mut self) {
        self.part.layers.extend(self.grid.take().map(Grid::into_layers).unwrap_or_default());
    }

    pub fn finish(mut self) -> Picture {
        self.end_reduction();
        Picture { parts: vec![self.part], ..self.picture }
    }
}
