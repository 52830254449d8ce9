//! Large trees in the plane, as lines that grow thicker towards the root.

use bijecta_layout::{branches, radial, subtree_sizes};

use super::flat::along_spiral;
use super::marked::Marked;
use crate::canvas::{Canvas, Frame, Point, squared};
use crate::picture::Pen;
use crate::style::LAYERED_SHADES;
use crate::{Picture, Style};

/// A node is passed over if it lies within so many pixels of the last one drawn above it.
const DETAIL: f64 = 1.2;

/// An edge of the radial layout has a straight piece for each turn by this angle.
const BEND: f64 = 0.03;

/// The number of widths of line.
const WIDTHS: f64 = 8.0;

pub fn in_branches(tree: &Marked, style: &Style) -> Picture {
    let parents = tree.parents();
    let points = branches(&parents);
    draw(tree, style, &parents, &points, |from, to| vec![points[from], points[to]])
}

pub fn in_rings(tree: &Marked, style: &Style) -> Picture {
    let parents = tree.parents();
    let places = radial(&parents);
    let points = Vec::from_iter(places.iter().map(|place| place.cartesian()));
    draw(tree, style, &parents, &points, |from, to| {
        let turn = if from == 0 { 0.0 } else { (places[to].angle - places[from].angle).abs() };
        let pieces = (turn / BEND) as usize + 1;
        let at =
            |piece: usize| along_spiral(places[from], places[to], piece as f64 / pieces as f64);
        (0..=pieces).map(at).collect()
    })
}

/// Lines from nodes to their descendants, which show the tree down to distances of `detail`.
fn visible_lines(parents: &[u32], points: &[Point], detail: f64) -> Vec<[u32; 2]> {
    // For each node, the one that is drawn in its place.
    let (mut drawn, mut lines) = (vec![0; parents.len()], Vec::<[u32; 2]>::new());
    for node in 1..parents.len() {
        let is_near = |other: u32| squared(points[node], points[other as usize]) < detail * detail;
        let above = drawn[parents[node] as usize];
        drawn[node] = match lines.last() {
            _ if is_near(above) => above,
            // Of the many leaves of a star, few need a line of their own.
            Some(&[from, to]) if from == above && is_near(to) => to,
            _ => {
                lines.push([above, node as u32]);
                node as u32
            }
        };
    }
    lines
}

/// Draws the tree whose nodes lie at `points`. `line` leads from a node to one of its descendants.
fn draw(
    tree: &Marked,
    style: &Style,
    parents: &[u32],
    points: &[Point],
    line: impl Fn(usize, usize) -> Vec<Point>,
) -> Picture {
    let frame = Frame::around(points.iter().copied()).grown(0.5);
    let detail = DETAIL * frame.extent().into_iter().fold(0.0, f64::max) / f64::from(style.pixels);
    let lines = visible_lines(parents, points, detail);
    let (sizes, colors) = (subtree_sizes(parents), tree.colors(&style.graded(), LAYERED_SHADES));
    let mut canvas = Canvas::new(style, frame, 0);
    let thinnest = (0.15 * canvas.unit()).clamp(0.45, 1.0);
    let thickest = 1.0 + f64::from(style.pixels) / 300.0;
    for &[from, to] in &lines {
        let share = f64::from(sizes[to as usize]) / parents.len() as f64;
        let width = thinnest + (thickest - thinnest) * (share.sqrt() * WIDTHS).round() / WIDTHS;
        let color = colors.as_ref().map_or(style.ink(), |colors| colors[to as usize]);
        canvas.line(Pen::stroke(color, width), line(from as usize, to as usize));
    }
    canvas.dot(style.accent(), 2.5 * thickest, points[0]);
    let picture = canvas.finish();
    if Canvas::is_crowded(style, lines.len()) { picture.flattened() } else { picture }
}
