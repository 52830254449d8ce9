//! A finished picture: paths and labels in pixels, from the top left corner.

use bijecta_core::Error;

use crate::{Color, Draw, Style};

/// The most objects on one contact sheet.
pub const MAX_SHEET: usize = 1024;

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
    pub layers: Vec<Layer>,
    pub labels: Vec<Label>,
}

/// A path, filled or stroked in one colour.
#[derive(Clone, Debug)]
pub(crate) struct Layer {
    pub pen: Pen,
    pub path: Vec<Step>,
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
    /// The objects side by side, in rows, each in a cell at least 100 pixels wide.
    ///
    /// # Errors
    ///
    /// If there are more than [`MAX_SHEET`], or one cannot be drawn.
    pub fn sheet(objects: &[&dyn Draw], style: &Style) -> Result<Self, Error> {
        if objects.len() > MAX_SHEET {
            let reason = format!("a picture holds at most {MAX_SHEET} objects; draw fewer");
            return Err(Error::Parameters(reason));
        }
        if let [only] = objects {
            return only.picture(style);
        }
        let columns = objects.len().saturating_sub(1).isqrt() + 1;
        let cell_style = style.clone().with_pixels((style.pixels as usize / columns).max(100))?;
        let pictures = objects.iter().map(|object| object.picture(&cell_style));
        let pictures = pictures.collect::<Result<Vec<Self>, Error>>()?;
        let cell = [0, 1].map(|axis| pictures.iter().map(|p| p.size[axis]).max().unwrap_or(1));
        let mut parts = Vec::new();
        for (i, picture) in pictures.into_iter().enumerate() {
            let place = [i % columns, i / columns];
            let shift = |axis: usize| {
                place[axis] as u32 * cell[axis] + (cell[axis] - picture.size[axis]) / 2
            };
            let shift = [shift(0) as f32, shift(1) as f32];
            parts.extend(picture.parts.into_iter().map(|part| Part {
                corner: [part.corner[0] + shift[0], part.corner[1] + shift[1]],
                ..part
            }));
        }
        let rows = objects.len().div_ceil(columns).max(1);
        let size = [columns as u32 * cell[0], rows as u32 * cell[1]];
        Ok(Self { size, background: style.background, parts })
    }

    /// The width in pixels.
    pub fn width(&self) -> u32 {
        self.size[0]
    }

    /// The height in pixels.
    pub fn height(&self) -> u32 {
        self.size[1]
    }
}
