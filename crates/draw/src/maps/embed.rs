//! A straight-line drawing of a triangulation in which every triangle has room.
//!
//! Tutte's layout and circle packing both shrink the deep parts of a random map exponentially.
//! Here each triangle of area a, with a fair share A and sides whose squares sum to S, costs
//! A · (S + λA) / a: the first term prefers equilateral triangles, and the second fair shares.
//! The cost is infinite for a flat triangle, so lowering it node by node never creates a crossing.
//!
//! As in Praun and Hoppe's parametrisation of meshes (2003), the triangulation is first taken apart
//! down to its frame, and then rebuilt level by level, with each level settled before the next.

use super::levels::{Level, Side, coarsen};
use super::scaffold::{FRAME, Triangle};
use crate::canvas::{Point, squared};

/// A new node is moved at most this often, and no more once a step gains as little as `SETTLED`.
const MOST_SETTLING_STEPS: usize = 100;
const SETTLED: f64 = 0.01;

/// A level gets sweeps for about so many moves in all, and no more once a move gains as little as
/// `SWEPT` on average.
const MOVES_PER_LEVEL: usize = 500_000;
const SWEPT: f64 = 2e-6;

/// λ: how much fair shares count against good shapes.
const FAIRNESS: f64 = 15.0;

/// The position of each node. The frame is a regular polygon, and areas are about the masses.
pub fn embed(nodes: usize, triangles: Vec<Triangle>) -> Vec<Point> {
    // A frame of radius 1 has an area of about 3.1.
    let radius = (triangles.iter().map(|triangle| triangle.mass).sum::<f64>() / 3.1).sqrt();
    let mut points = vec![[0.0, -radius]; nodes];
    // A turn by 15°, from square roots, which round alike on every platform.
    let [cos, sin] = [1.0, -1.0].map(|sign| (6.0_f64.sqrt() + sign * 2.0_f64.sqrt()) / 4.0);
    for corner in 1..FRAME {
        let [x, y] = points[corner - 1];
        points[corner] = [cos * x - sin * y, sin * x + cos * y];
    }
    for level in coarsen(nodes, triangles).iter().rev() {
        for &[node, neighbour] in &level.merges {
            let polygon = level.around(level.nodes.partition_point(|&other| other < node));
            points[node] = split_off(&points, polygon, neighbour);
            for _ in 0..MOST_SETTLING_STEPS {
                let gain = improve(&mut points, node, polygon);
                if gain.is_nan() || gain <= SETTLED {
                    break;
                }
            }
        }
        sweep(&mut points, level);
    }
    points
}

/// Moves each node of a `level` in turn, again and again.
fn sweep(points: &mut [Point], level: &Level) {
    for _ in 0..(MOVES_PER_LEVEL / level.nodes.len()).clamp(8, 400) {
        let mut gain = 0.0;
        for (index, &node) in level.nodes.iter().enumerate() {
            gain += improve(points, node, level.around(index));
        }
        if gain < SWEPT * level.nodes.len() as f64 {
            break;
        }
    }
}

/// Twice the area of the triangle, positive if it is counter-clockwise.
pub fn cross(p: Point, a: Point, b: Point) -> f64 {
    (a[0] - p[0]) * (b[1] - p[1]) - (a[1] - p[1]) * (b[0] - p[0])
}

/// The numerator of a triangle's cost, A · (S + λA).
fn burden(mass: f64, p: Point, a: Point, b: Point) -> f64 {
    mass * (squared(p, a) + squared(p, b) + squared(a, b) + FAIRNESS * mass)
}

/// The cost of the triangles between `p` and a polygon.
fn cost(points: &[Point], polygon: &[Side], p: Point) -> f64 {
    let cost = |&Side { ends, mass }: &Side| {
        let [a, b] = ends.map(|end| points[end as usize]);
        let area = cross(p, a, b);
        if area > 0.0 { burden(mass, p, a, b) / area } else { f64::INFINITY }
    };
    polygon.iter().map(cost).sum()
}

/// A point that sees the whole polygon. Its `corner` does, so a point just inside it does too.
fn split_off(points: &[Point], polygon: &[Side], corner: usize) -> Point {
    let (mut inwards, mut reach) = ([0.0, 0.0], f64::INFINITY);
    for side in polygon.iter().filter(|side| side.ends.contains(&(corner as u32))) {
        let [a, b] = side.ends.map(|end| points[end as usize]);
        let length = squared(a, b).sqrt();
        inwards = [inwards[0] + (a[1] - b[1]) / length, inwards[1] + (b[0] - a[0]) / length];
        reach = reach.min(length);
    }
    let scale = reach / squared(inwards, [0.0, 0.0]).sqrt();
    let steps = std::iter::successors(Some(scale), |step| Some(step / 2.0)).take(60);
    let mut tries =
        steps.map(|step| [0, 1].map(|axis| points[corner][axis] + step * inwards[axis]));
    tries.find(|&p| cost(points, polygon, p).is_finite()).unwrap_or(points[corner])
}

/// Moves `node` by one damped Newton step, and returns the share of its cost that this saves.
fn improve(points: &mut [Point], node: usize, polygon: &[Side]) -> f64 {
    let p = points[node];
    let (mut before, mut gradient, [mut xx, mut xy, mut yy]) = (0.0, [0.0; 2], [0.0; 3]);
    for &Side { ends, mass } in polygon {
        let [a, b] = ends.map(|end| points[end as usize]);
        let inverse = 1.0 / cross(p, a, b);
        let cost = burden(mass, p, a, b) * inverse;
        // The gradients of the burden and of the area, each divided by the area.
        let pull = [0, 1].map(|axis| 2.0 * mass * (2.0 * p[axis] - a[axis] - b[axis]) * inverse);
        let normal = [(a[1] - b[1]) * inverse, (b[0] - a[0]) * inverse];
        let slope = [0, 1].map(|axis| pull[axis] - cost * normal[axis]);
        before += cost;
        gradient = [gradient[0] + slope[0], gradient[1] + slope[1]];
        xx += 4.0 * mass * inverse - 2.0 * slope[0] * normal[0];
        yy += 4.0 * mass * inverse - 2.0 * slope[1] * normal[1];
        xy -= slope[0] * normal[1] + slope[1] * normal[0];
    }
    let newton = [xy * gradient[1] - yy * gradient[0], xy * gradient[0] - xx * gradient[1]];
    // Overshooting first makes a sweep carry changes further.
    for damping in [1.6, 1.0, 0.3, 0.05] {
        let moved = [0, 1].map(|axis| p[axis] + damping * newton[axis] / (xx * yy - xy * xy));
        let after = cost(points, polygon, moved);
        if after < before {
            points[node] = moved;
            return 1.0 - after / before;
        }
    }
    0.0
}
