//! The picture of a map in the plane, without crossings and with an arrow on the root.

use bijecta_maps::PlanarMap;

use super::layout::{Curve, Drawing};
use super::marks::EdgeMark;
use crate::canvas::{Canvas, Frame, Point, between, squared};
use crate::picture::Pen;
use crate::style::LAYERED_SHADES;
use crate::{Color, Error, Picture, Style, ascii};

/// The most edges in the picture of a map without crossings.
pub const MAX_MAP_EDGES: usize = 100_000;
const MAX_ASCII_EDGES: usize = 30;

/// An arrowhead that would be shorter than this many pixels is left out.
const SHORTEST_ARROW: f64 = 2.5;

/// The place of an arrow on a dart.
struct Arrow {
    /// A point just before the tip.
    from: Point,
    tip: Point,
    /// The length of the whole edge.
    room: f64,
}

impl Arrow {
    /// The arrow a little past the middle of `dart`.
    fn on(layout: &Drawing, dart: usize) -> Option<Self> {
        let mut line = layout.edges[dart / 2].flattened();
        if dart % 2 == 1 {
            line.reverse();
        }
        let length = |pair: &[Point]| squared(pair[0], pair[1]).sqrt();
        let room: f64 = line.windows(2).map(length).sum();
        let mut left = 0.6 * room;
        for pair in line.windows(2) {
            left -= length(pair);
            if left < 0.0 {
                let tip = between(pair[1], pair[0], -left / length(pair));
                return Some(Self { from: pair[0], tip, room });
            }
        }
        None
    }
}

fn frame(layout: &Drawing) -> Frame {
    Frame::around(layout.edges.iter().flat_map(Curve::flattened)).grown(0.15)
}

/// The picture of a canonical `map`, whose edges may have `marks`.
pub fn picture(
    map: &PlanarMap,
    marks: Option<&[EdgeMark]>,
    style: &Style,
) -> Result<Picture, Error> {
    let layout = Drawing::new(map)?;
    let mut canvas = Canvas::new(style, frame(&layout), map.edge_count());
    let spacing = f64::from(style.pixels) / (map.edge_count() as f64 + 4.0).sqrt();
    let width = canvas.line_width(0.4 * spacing).min(0.08 * spacing);
    let bold = width.max(1.5);

    let distances = map.distances();
    let colors = style.vertex_colors(LAYERED_SHADES, || distances.clone(), || map.closeness());
    let plain = if marks.is_some() { Color::GUIDE } else { style.ink() };
    let color = |vertex: usize| colors.as_ref().map_or(plain, |colors| colors[vertex]);
    if let Some(marks) = marks {
        draw_marked_edges(&mut canvas, &layout, marks, width, style);
    } else {
        for ((from, to), curve) in map.edges().zip(&layout.edges) {
            let farther = if distances[from] > distances[to] { from } else { to };
            canvas.curve(Pen::stroke(color(farther), width), curve.start, &curve.arcs);
        }
    }
    let diameter = (0.16 * spacing).min(4.5 * width);
    if diameter > 1.5 {
        for (vertex, &point) in layout.vertices.iter().enumerate() {
            canvas.dot(color(vertex), diameter, point);
        }
    }

    canvas.end_reduction();
    if let Some(root) = layout.edges.first() {
        if marks.is_some() {
            // A halo leaves the edge its own colour and arrow.
            let halo = Pen::stroke(style.accent(), 4.0 * bold).faded(0.25);
            canvas.curve(halo, root.start, &root.arcs);
        } else if let Some(Arrow { from, tip, .. }) = Arrow::on(&layout, 0) {
            canvas.curve(Pen::stroke(style.accent(), 1.1 * bold), root.start, &root.arcs);
            canvas.arrowhead(style.accent(), 6.0 * bold, from, tip);
        }
    }
    canvas.dot(style.accent(), (1.1 * diameter).max(5.0), layout.vertices[0]);
    Ok(canvas.finish())
}

fn draw_marked_edges(
    canvas: &mut Canvas,
    layout: &Drawing,
    marks: &[EdgeMark],
    width: f64,
    style: &Style,
) {
    // The grey edges lie below the others.
    for (is_colored, width) in [(false, 0.6 * width), (true, 1.2 * width)] {
        for (mark, curve) in marks.iter().zip(&layout.edges) {
            if mark.color.is_some() == is_colored {
                canvas.curve(Pen::stroke(mark.color_in(style), width), curve.start, &curve.arcs);
            }
        }
    }
    if canvas.is_reduced() {
        return;
    }
    for mark in marks {
        let Some(arrow) = mark.arrow.and_then(|dart| Arrow::on(layout, dart)) else { continue };
        let length = (6.0 * width).min(0.35 * arrow.room * canvas.unit());
        if length >= SHORTEST_ARROW {
            canvas.arrowhead(mark.color_in(style), length, arrow.from, arrow.tip);
        }
    }
}

/// Vertices are `o`, the root vertex is `@`, and the root edge is made of `*`.
pub fn ascii(map: &PlanarMap) -> Result<String, Error> {
    Error::check_limit("number of edges to draw as text", map.edge_count(), MAX_ASCII_EDGES)?;
    let map = map.canonical();
    let layout = Drawing::new(&map)?;
    let [width, height] = frame(&layout).extent();
    let rows = (7.0 * (map.edge_count() as f64).sqrt() + 2.0) / width.max(height);
    // A character is twice as high as it is wide.
    let place = |[x, y]: Point| [2.0 * rows * x, rows * y];
    let mut pieces = Vec::new();
    for (edge, curve) in layout.edges.iter().enumerate().rev() {
        for pair in curve.flattened().windows(2).filter(|pair| pair[0] != pair[1]) {
            let [from, to] = [place(pair[0]), place(pair[1])];
            let [dx, dy] = [to[0] - from[0], to[1] - from[1]];
            let symbol = match dy / dx {
                _ if edge == 0 => "*",
                slope if slope.abs() < 0.3 => "-",
                slope if slope.abs() > 2.0 => "|",
                slope if slope > 0.0 => "/",
                _ => "\\",
            };
            let steps = dx.abs().max(dy.abs()).ceil();
            for step in 0..steps as usize {
                pieces.push((between(from, to, step as f64 / steps), symbol));
            }
        }
    }
    pieces.extend(layout.vertices.iter().map(|&point| (place(point), "o")));
    pieces.push((place(layout.vertices[0]), "@"));
    ascii::compose(pieces.into_iter().map(|(point, text)| (point.map(|c| c.round() as i64), text)))
}
