//! A finished picture: paths and labels in pixels, from the top left corner.

use tiny_skia::Pixmap;

use crate::Color;

/// A picture, ready to be written as [SVG](Self::to_svg) or [PNG](Self::to_png).
#[derive(Clone, Debug)]
pub struct Picture {
    pub(crate) size: [u32; 2],
    pub(crate) background: Option<Color>,
    pub(crate) parts: Vec<Part>,
}

/// The drawing of one object, and where its corner lies.
#[derive(Clone, Debug, Default)]
pub(crate) struct Part {
    pub corner: [f32; 2],
    /// From the bottom up: a shaded image, circles, paths and text.
    pub image: Option<Pixmap>,
    pub rings: Vec<Ring>,
    pub layers: Vec<Layer>,
    pub labels: Vec<Label>,
}

/// A circle of a packing, in full precision, with an outline and a paler inside.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Ring {
    pub centre: [f64; 2],
    pub radius: f64,
    pub color: Color,
    pub is_filled: bool,
}

impl Ring {
    pub const OPACITY: f32 = 0.5;

    /// The width of the outline, which keeps a crowd of the tiniest circles visible.
    pub fn outline(&self) -> f32 {
        (0.2 * self.radius as f32).clamp(0.5, 1.2)
    }
}

/// A path, filled or stroked in one colour.
#[derive(Clone, Debug)]
pub(crate) struct Layer {
    pub pen: Pen,
    pub path: Vec<Step>,
}

impl Layer {
    /// Shapes with the same pen share a layer; layers lie in the order of their first shape.
    pub fn add(layers: &mut Vec<Self>, pen: Pen, step: Step) {
        match layers.iter_mut().rfind(|layer| layer.pen == pen) {
            Some(layer) => layer.path.push(step),
            None => layers.push(Self { pen, path: vec![step] }),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Pen {
    pub color: Color,
    pub opacity: f32,
    /// The width of the stroke, which has round ends and joins; without one, the path is filled.
    pub width: Option<f32>,
}

impl Pen {
    pub fn fill(color: Color) -> Self {
        Self { color, opacity: 1.0, width: None }
    }

    pub fn stroke(color: Color, width: f64) -> Self {
        Self { width: Some(width as f32), ..Self::fill(color) }
    }

    pub fn faded(self, opacity: f32) -> Self {
        Self { opacity, ..self }
    }
}

/// One command of a path. A line of no length is a dot.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Step {
    Move([f32; 2]),
    Line([f32; 2]),
    /// A parabola: its control point, then its end.
    Curve([f32; 2], [f32; 2]),
    /// Two opposite corners.
    Rectangle([f32; 2], [f32; 2]),
}

/// A line of monospaced text, centred on a point.
#[derive(Clone, Debug)]
pub(crate) struct Label {
    pub centre: [f32; 2],
    pub size: f32,
    pub color: Color,
    pub text: String,
}

impl Label {
    /// The width of a character, in font sizes.
    pub const ADVANCE: f32 = 0.602;

    pub fn baseline(&self) -> f32 {
        self.centre[1] + 0.35 * self.size
    }
}

impl Picture {
    /// The width in pixels.
    pub fn width(&self) -> u32 {
        self.size[0]
    }

    /// The height in pixels.
    pub fn height(&self) -> u32 {
        self.size[1]
    }
}
