//! The shaded picture of a model, seen along its z-axis.

use bijecta_layout::vector::Vector;
use tiny_skia::{Pixmap, PremultipliedColorU8};

use super::model::Model;
use super::raster::Raster;
use super::sky::{Sky, skies};
use crate::canvas::{Canvas, Frame};
use crate::{Color, Picture, Style};

/// Each pixel is the mean of this many samples along each side.
const FINE: usize = 3;

/// A thread shades a band of rows with about so many pixels at a time.
const BAND_PIXELS: usize = 1 << 18;

/// The direction of the light, with y down: from above, from the left and from the front.
const LIGHT: Vector = Vector([-0.45, -0.62, 0.64]);

/// A model as the eye sees it, in samples.
struct Scene<'a> {
    model: &'a Model,
    points: Vec<Vector>,
    /// The colour of each vertex, in the light that reaches it.
    colors: Vec<Vector>,
    triangles: Vec<[u32; 3]>,
    /// The radius of an edge.
    wire: f32,
    /// What the colour of an edge is multiplied by.
    wire_shade: f32,
    /// The radius of a vertex, if they are few enough to show.
    bead: Option<f32>,
}

fn channels(Color(color): Color) -> Vector {
    Vector(color.map(f32::from))
}

/// How bright a vertex is, here and in `viewer.js`, for its `sky` and its `depth` from −1 at the
/// back to 1 in front.
fn brightness(Sky { open, side: Vector([x, y, z]) }: Sky, depth: f32) -> f32 {
    let light = 0.58 + 0.8 * open + 1.8 * Vector([x, -y, z]).dot(LIGHT);
    // Where all the sky is open, as round a tree, more light would only bleach the colour.
    light.min(1.5 - 0.55 * open) * (1.0 + 0.25 * depth)
}

/// A `color` on a surface with this `normal`, of which either side may face the eye.
#[inline]
fn lit(color: Vector, normal: Vector) -> [u8; 3] {
    let facing = (normal.dot(LIGHT) * normal.0[2].signum()).max(0.0);
    let square = facing * facing;
    let gloss = 45.0 * (square * square) * (square * square) * (square * square);
    color.0.map(|channel| (channel * (0.62 + 0.55 * facing) + gloss) as u8)
}

impl<'a> Scene<'a> {
    fn new(model: &'a Model, canvas: &Canvas) -> Self {
        let (triangles, mean_edge) = (model.faces.triangles(&model.points), model.mean_edge());
        let scale = canvas.unit() as f32 * FINE as f32;
        let place = |&[x, y, z]: &[f32; 3]| {
            let [x, y] = canvas.place([x.into(), y.into()]).map(|pixels| pixels * FINE as f32);
            Vector([x, y, z * scale])
        };
        let skies = skies(&model.points, &triangles, mean_edge);
        let colors = (model.colors.iter().zip(skies).zip(&model.points))
            .map(|((&color, sky), point)| channels(color) * brightness(sky, point[2]));

        // Edges outline the faces that are large enough for that. Among smaller ones they have the
        // same colour, and only keep the thinnest parts visible.
        let edge = mean_edge * scale;
        let (wire, wire_shade) = if triangles.is_empty() {
            ((0.12 * edge).clamp(1.8, 0.008 * scale + 1.8), 1.0)
        } else {
            ((0.015 * edge).clamp(0.6, 2.5), (1.1 - edge / 60.0).clamp(0.55, 1.0))
        };
        let bead = if triangles.is_empty() { 2.0 * wire } else { (0.04 * edge).min(0.016 * scale) };
        Self {
            model,
            points: model.points.iter().map(place).collect(),
            colors: colors.collect(),
            triangles,
            wire,
            wire_shade,
            bead: (bead > 1.5 * FINE as f32).then_some(bead),
        }
    }

    fn draw(&self, raster: &mut Raster<[u8; 3]>) {
        for triangle in &self.triangles {
            let [a, b, c] = triangle.map(|vertex| self.points[vertex as usize]);
            if !raster.meets(a.0[1].min(b.0[1]).min(c.0[1]), a.0[1].max(b.0[1]).max(c.0[1])) {
                continue;
            }
            let normal = (b - a).cross(c - a).unit();
            let [p, q, r] = triangle.map(|vertex| self.colors[vertex as usize]);
            raster.triangle([a, b, c], |[u, v, w]| lit(p * u + q * v + r * w, normal));
        }
        for (edge, ends) in self.model.edges.iter().enumerate() {
            let [a, b] = ends.map(|vertex| self.points[vertex as usize]);
            let own = self.model.edge_color(edge);
            let radius = if own.is_some() { 2.0 * self.wire } else { self.wire };
            if !raster.meets(a.0[1].min(b.0[1]) - radius, a.0[1].max(b.0[1]) + radius) {
                continue;
            }
            let shaded = |vertex: u32| self.colors[vertex as usize] * self.wire_shade;
            let [p, q] = ends.map(|vertex| own.map_or_else(|| shaded(vertex), channels));
            raster.rod([a, b], radius, |t, normal| lit(p * (1.0 - t) + q * t, normal));
        }
        if let Some(radius) = self.bead {
            for (&point, &color) in self.points.iter().zip(&self.colors) {
                raster.rod([point; 2], radius, |_, normal| lit(color, normal));
            }
        }
    }
}

/// The mean of the samples of one pixel. The empty ones make it transparent.
fn pixel(raster: &Raster<[u8; 3]>, column: usize, row: usize) -> PremultipliedColorU8 {
    let mut sums = [0_usize; 4];
    for y in FINE * row..FINE * (row + 1) {
        for x in FINE * column..FINE * (column + 1) {
            if let Some((_, [red, green, blue])) = raster.get(x, y) {
                for (sum, channel) in sums.iter_mut().zip([red, green, blue, u8::MAX]) {
                    *sum += usize::from(channel);
                }
            }
        }
    }
    let [red, green, blue, alpha] = sums.map(|sum| (sum / (FINE * FINE)) as u8);
    PremultipliedColorU8::from_rgba(red, green, blue, alpha).expect("no channel exceeds alpha")
}

impl Model {
    /// The picture with filled and lit faces, of which the nearer hide the farther. It has the size
    /// and the background of the `style`.
    pub fn picture(&self, style: &Style) -> Picture {
        let flat = |&[x, y, _]: &[f32; 3]| [f64::from(x), f64::from(y)];
        let room = if self.names.is_empty() { 0.005 } else { 0.1 };
        let mut canvas =
            Canvas::new(style, Frame::around(self.points.iter().map(flat)).grown(room), 0);
        let scene = Scene::new(self, &canvas);
        let [width, height] = canvas.size();
        let mut image = Pixmap::new(width, height).expect("the size is in range");
        let width = width as usize;
        let band_rows = BAND_PIXELS.div_ceil(width);
        let bands = image.pixels_mut().chunks_mut(band_rows * width).enumerate();
        style.effort.share(bands, |(band, out)| {
            let rows = band_rows * band..band_rows * band + out.len() / width;
            let mut raster = Raster::new(FINE * width, FINE * rows.start..FINE * rows.end);
            scene.draw(&mut raster);
            for (row, out) in rows.zip(out.chunks_mut(width)) {
                for (column, out) in out.iter_mut().enumerate() {
                    *out = pixel(&raster, column, row);
                }
            }
        });
        canvas.underlay(image);

        let font = (0.3 * f64::from(self.mean_edge())).min(0.04);
        for (name, point) in self.names.iter().zip(&self.points) {
            let [x, y] = flat(point);
            canvas.label(style.accent(), font * canvas.unit(), [x, y + font], name);
        }
        canvas.finish()
    }
}
