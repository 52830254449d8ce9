//! Trees in the plane, with a mark at each node.

use bijecta_layout::{Polar, branches, radial};
use bijecta_trees::Tree;

use super::marked::{Mark, Marked};
use super::tidy;
use crate::canvas::{Canvas, Frame, Point, between, squared};
use crate::picture::{Label, Pen};
use crate::style::LAYERED_SHADES;
use crate::{Color, Picture, Style};

/// The size of the font, as a share of the room for a node.
const FONT: f64 = 0.6;

/// A larger tree is stretched to fill its picture.
const MAX_UNSTRETCHED: usize = 30;

/// The number of straight pieces in a curved edge.
const CURVED: usize = 24;

/// Where the parts of a tree go.
struct Plan<'a> {
    canvas: Canvas,
    /// The pixels that a node has to itself.
    room: f64,
    /// What is left blank next to a name: a share of a straight edge, or a distance on a curved one.
    clearance: f64,
    /// The number of straight pieces in an edge.
    pieces: usize,
    /// The point at some share of the way from a parent to a child.
    along: &'a dyn Fn(usize, usize, f64) -> Point,
}

/// Level by level, with the root on top.
pub fn in_levels(tree: &Marked, style: &Style) -> Picture {
    let text = |name: &String| FONT * f64::from(Label::ADVANCE) * name.chars().count() as f64;
    let width = |node: usize| tree.names.get(node).map_or(1.0, |name| 0.6 + text(name));
    let (links, nodes, is_named) = (tree.links(), tree.nodes.len(), !tree.names.is_empty());
    let xs = tidy::layout(&links, nodes, width);
    let level = if is_named { 1.7 } else { 1.0 };
    let place = |node: usize| [xs[node], -level * links.depth(node) as f64];
    let corners = (0..nodes).flat_map(|node| {
        let ([x, y], half) = (place(node), width(node) / 2.0);
        [[x - half, y - 0.5], [x + half, y + 0.5]]
    });
    let shapes = match (nodes > MAX_UNSTRETCHED, is_named) {
        (false, _) => 0.0..=f64::INFINITY,
        (true, true) => 0.5..=f64::INFINITY,
        (true, false) => 0.5..=1.0,
    };
    let canvas = Canvas::stretched(style, Frame::around(corners), nodes, shapes);
    let (room, drop) = (canvas.unit(), level * canvas.scale()[1]);
    let along = &|parent, child, share| between(place(parent), place(child), share);
    draw(tree, style, Plan { canvas, room, clearance: 0.7 * FONT * room / drop, pieces: 1, along })
}

/// The point at some `share` of the way from a `parent` to its `child` in the radial layout. The
/// edge leaves the one ring and meets the next at a right angle.
pub fn along_spiral(parent: Polar, child: Polar, share: f64) -> Point {
    let turned = if parent.radius == 0.0 { 1.0 } else { share * share * (3.0 - 2.0 * share) };
    let angle = parent.angle + turned * (child.angle - parent.angle);
    Polar { radius: parent.radius + share * (child.radius - parent.radius), angle }.cartesian()
}

/// Round the root, with a faint ring for each level.
pub fn in_rings(tree: &Marked, style: &Style) -> Picture {
    let (places, height) = (radial(&tree.parents()), tree.height() as f64);
    let mut canvas = Canvas::new(style, Frame::around([[0.0; 2]]).grown(height + 0.5), 0);
    if canvas.unit() > 8.0 {
        let pen = Pen::stroke(Color::GUIDE, 1.0).faded(0.2);
        for radius in (1..=tree.height()).map(|level| level as f64) {
            let angles = (0..=360).step_by(3).map(|degrees| f64::from(degrees).to_radians());
            canvas.line(pen, angles.map(|angle| Polar { radius, angle }.cartesian()));
        }
    }
    // Leaves half way out are about this far apart, in rings.
    let apart = std::f64::consts::PI * (height + 1.0) / tree.leaves() as f64;
    let room = canvas.unit() * apart.min(1.0) * if tree.names.is_empty() { 1.0 } else { 0.5 };
    let along =
        &|parent: usize, child: usize, share| along_spiral(places[parent], places[child], share);
    let clearance = 0.5 * room / canvas.unit();
    draw(tree, style, Plan { canvas, room, clearance, pieces: CURVED, along })
}

/// Upwards from the root, as a plant grows.
pub fn in_branches(tree: &Marked, style: &Style) -> Picture {
    let points = branches(&tree.parents());
    let canvas = Canvas::new(style, Frame::around(points.iter().copied()).grown(0.5), 0);
    let along = &|parent: usize, child: usize, share| between(points[parent], points[child], share);
    draw(tree, style, Plan { room: 0.5 * canvas.unit(), canvas, clearance: 0.25, pieces: 1, along })
}

/// The share of a `curve` that lies within a `distance` of its start, up to a half.
fn share_within(distance: f64, curve: &dyn Fn(f64) -> Point) -> f64 {
    let is_beyond = |&share: &f64| squared(curve(share), curve(0.0)) > distance * distance;
    (1..50).map(|percent| f64::from(percent) / 100.0).find(is_beyond).unwrap_or(0.5)
}

fn draw(tree: &Marked, style: &Style, plan: Plan<'_>) -> Picture {
    let Plan { mut canvas, room, clearance, pieces, along } = plan;
    let (mark, is_named) = (|node: usize| tree.nodes[node].1, !tree.names.is_empty());
    let colors = tree.colors(style, LAYERED_SHADES);
    let color = |node: usize| colors.as_ref().map_or(style.ink(), |colors| colors[node]);
    let line = canvas.line_width(room);
    for (parent, child) in tree.edges() {
        let at = |share: f64| along(parent, child, share);
        let blank = |node: usize, away: &dyn Fn(f64) -> Point| match mark(node) {
            Mark::Name | Mark::Atom if pieces > 1 => share_within(clearance, away),
            Mark::Name | Mark::Atom => clearance,
            _ => 0.0,
        };
        let (start, at_child) = (blank(parent, &at), blank(child, &|share| at(1.0 - share)));
        let (pen, end) = match (mark(parent), mark(child)) {
            (_, Mark::Bud) => (Pen::stroke(style.accent(), line), 0.68),
            (upper, lower) if is_named || upper == Mark::Leaf || lower == Mark::Leaf => {
                (Pen::stroke(Color::GUIDE, 0.7 * line), 1.0 - at_child)
            }
            _ => (Pen::stroke(color(child), line), 1.0),
        };
        let step = (end - start) / pieces as f64;
        canvas.line(pen, (0..=pieces).map(|piece| at(start + piece as f64 * step)));
        if mark(child) == Mark::Bud {
            canvas.arrowhead(style.accent(), (0.3 * room).min(5.0 * line), at(0.6), at(0.75));
        }
    }
    let (diameter, font) = ((0.45 * room).min(4.0 * line), FONT * room);
    let place = |node: usize| along(node, node, 0.0);
    if is_named || diameter > 1.5 {
        for node in 0..tree.nodes.len() {
            match mark(node) {
                Mark::Dot => canvas.dot(color(node), diameter, place(node)),
                Mark::Leaf => canvas.dot(Color::GUIDE, 0.7 * diameter, place(node)),
                Mark::Name => canvas.label(color(node), font, place(node), &tree.names[node]),
                Mark::Atom => canvas.label(style.accent(), font, place(node), &tree.names[node]),
                Mark::Bud => {}
            }
        }
    }
    if !is_named {
        canvas.end_reduction();
        canvas.dot(style.accent(), (1.1 * diameter).max(4.0), place(0));
    }
    canvas.finish()
}
