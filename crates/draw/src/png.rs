//! Writing a picture as PNG. The font is built in, so the result does not depend on the system.

use tiny_skia::{
    FillRule, LineCap, LineJoin, Paint, PathBuilder, Pixmap, PixmapPaint, Rect, Stroke, Transform,
};
use ttf_parser::{Face, OutlineBuilder};

use crate::picture::{Label, Layer, Part, Pen, Ring, Step};
use crate::{Color, Picture};

impl Picture {
    /// The picture as a PNG file.
    pub fn to_png(&self) -> Vec<u8> {
        self.painted().encode_png().expect("writing to memory cannot fail")
    }

    /// The same picture as one image, so that its SVG does not grow with its number of elements.
    pub(crate) fn flattened(self) -> Self {
        Self { parts: vec![Part { image: Some(self.painted()), ..Part::default() }], ..self }
    }

    fn painted(&self) -> Pixmap {
        let mut pixmap = Pixmap::new(self.size[0], self.size[1]).expect("the size is in range");
        if let Some(Color([red, green, blue])) = self.background {
            pixmap.fill(tiny_skia::Color::from_rgba8(red, green, blue, 255));
        }
        let font = Face::parse(dejavu::sans_mono::regular(), 0).expect("the font is sound");
        for part in &self.parts {
            let place = Transform::from_translate(part.corner[0], part.corner[1]);
            if let Some(image) = &part.image {
                let [left, top] = part.corner.map(|pixels| pixels as i32);
                let (paint, as_is) = (PixmapPaint::default(), Transform::identity());
                pixmap.draw_pixmap(left, top, image.as_ref(), &paint, as_is, None);
            }
            for ring in &part.rings {
                paint_ring(&mut pixmap, ring, place);
            }
            for layer in &part.layers {
                paint_layer(&mut pixmap, layer, place);
            }
            for label in &part.labels {
                paint_label(&mut pixmap, label, &font, place);
            }
        }
        pixmap
    }
}

fn paint_ring(pixmap: &mut Pixmap, ring: &Ring, place: Transform) {
    /// The rasteriser drops a circle that is much smaller than this.
    const SMALLEST: f32 = 0.1;

    let ([x, y], mut path) = (ring.centre.map(|pixels| pixels as f32), PathBuilder::new());
    path.push_circle(x, y, (ring.radius as f32).max(SMALLEST));
    if ring.is_filled {
        paint(pixmap, path.clone(), Pen::fill(ring.color).faded(Ring::OPACITY), place);
    }
    paint(pixmap, path, Pen::stroke(ring.color, ring.outline().into()), place);
}

fn paint_layer(pixmap: &mut Pixmap, layer: &Layer, place: Transform) {
    // The rasteriser slows down quadratically on long paths, so strokes go in short pieces.
    let piece = if layer.pen.width.is_some() && layer.pen.opacity == 1.0 { 64 } else { usize::MAX };
    let (mut path, mut last) = (PathBuilder::new(), [0.0; 2]);
    for &step in &layer.path {
        if path.len() >= piece {
            paint(pixmap, std::mem::take(&mut path), layer.pen, place);
            path.move_to(last[0], last[1]);
        }
        match step {
            Step::Move([x, y]) => path.move_to(x, y),
            Step::Line([x, y]) => path.line_to(x, y),
            Step::Curve([u, v], [x, y]) => path.quad_to(u, v, x, y),
            Step::Rectangle([left, top], [right, bottom]) => {
                if let Some(rectangle) = Rect::from_ltrb(left, top, right, bottom) {
                    path.push_rect(rectangle);
                }
            }
        }
        let (Step::Move(end) | Step::Line(end) | Step::Curve(_, end) | Step::Rectangle(end, _)) =
            step;
        last = end;
    }
    paint(pixmap, path, layer.pen, place);
}

fn paint_label(pixmap: &mut Pixmap, label: &Label, font: &Face<'_>, place: Transform) {
    let scale = label.size / f32::from(font.units_per_em());
    let advance = Label::ADVANCE * label.size;
    let left = label.centre[0] - advance * label.text.chars().count() as f32 / 2.0;
    for (i, character) in label.text.chars().enumerate() {
        let mut outline = Outline(PathBuilder::new());
        font.outline_glyph(font.glyph_index(character).unwrap_or_default(), &mut outline);
        let place = place.pre_translate(left + advance * i as f32, label.baseline());
        paint(pixmap, outline.0, Pen::fill(label.color), place.pre_scale(scale, -scale));
    }
}

fn paint(pixmap: &mut Pixmap, path: PathBuilder, pen: Pen, place: Transform) {
    let Some(path) = path.finish() else { return };
    let (mut paint, Color([red, green, blue])) = (Paint::default(), pen.color);
    paint.set_color_rgba8(red, green, blue, (255.0 * pen.opacity) as u8);
    match pen.width {
        Some(width) => {
            let (line_cap, line_join) = (LineCap::Round, LineJoin::Round);
            let stroke = Stroke { width, line_cap, line_join, ..Stroke::default() };
            pixmap.stroke_path(&path, &paint, &stroke, place, None);
        }
        None => pixmap.fill_path(&path, &paint, FillRule::Winding, place, None),
    }
}

/// Receives the outline of a glyph.
struct Outline(PathBuilder);

impl OutlineBuilder for Outline {
    fn move_to(&mut self, x: f32, y: f32) {
        self.0.move_to(x, y);
    }

    fn line_to(&mut self, x: f32, y: f32) {
        self.0.line_to(x, y);
    }

    fn quad_to(&mut self, x1: f32, y1: f32, x: f32, y: f32) {
        self.0.quad_to(x1, y1, x, y);
    }

    fn curve_to(&mut self, x1: f32, y1: f32, x2: f32, y2: f32, x: f32, y: f32) {
        self.0.cubic_to(x1, y1, x2, y2, x, y);
    }

    fn close(&mut self) {
        self.0.close();
    }
}
