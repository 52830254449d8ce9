//! A multilevel force-directed layout in three dimensions.

mod axes;
mod cells;
mod levels;
mod relax;
mod repulsion;

use bijecta_core::{Rng, Stream};

use self::levels::Level;
use crate::vector::Vector;
use crate::{Effort, Graph};

/// The steps on the finest level. One with k times fewer vertices gets √k times as many.
const FEWEST_STEPS: u64 = 30;
const MOST_STEPS: u64 = 300;

/// A small level gets at least enough steps to make so many moves of a vertex.
const FEWEST_MOVES: u64 = 300_000;

/// How often the vertices of a new level move towards their neighbours before any force acts.
const SMOOTHINGS: usize = 2;

/// How far they are then shaken, in mean edges.
const SHAKE: f32 = 0.3;

/// A point in the unit ball for each vertex, with the longest extent along x and the least along z.
///
/// Every two vertices repel each other with a force 1 / d at distance d, and each edge pulls with
/// a force d⁴. As in Hu's method (Efficient, high-quality force-directed graph drawing, 2005), the
/// graph is merged level by level into one vertex, and then unfolded, with each level settled
/// before the next. Hu's edges pull with d². Stiffer ones keep the necks of a random map from
/// being drawn out, so that distances in space follow those in the graph more closely.
///
/// It takes time O(n log n) for n edges.
pub fn spring(graph: Graph, effort: &Effort) -> Vec<[f32; 3]> {
    let vertices = graph.vertex_count() as u64;
    let (mut levels, mut level) = (Vec::new(), Level::finest(graph));
    while level.len() > 1 {
        let (coarser, cluster_of) = level.coarsened();
        levels.push((std::mem::replace(&mut level, coarser), cluster_of));
    }
    let steps = |level: &Level| {
        let len = level.len() as u64;
        let steps = (FEWEST_STEPS * FEWEST_STEPS * vertices / len).isqrt();
        steps.max(FEWEST_MOVES / vertices).min(MOST_STEPS)
    };
    let total = levels.iter().map(|(level, _)| steps(level) * level.len() as u64).sum();
    let (mut points, mut done, rng) = (vec![Vector::default()], 0, &mut Stream::new(0, 0));
    while let Some((level, cluster_of)) = levels.pop() {
        points = cluster_of.into_iter().map(|cluster| points[cluster as usize]).collect();
        part_clusters(&level, &mut points, rng);
        relax::relax(&level, &mut points, steps(&level), effort, || {
            done += level.len() as u64;
            effort.report(done, total);
        });
    }
    axes::on_principal_axes(&points)
}

/// Parts the `points`, which lie where their clusters did, and scales the mean edge to about 1.
fn part_clusters(level: &Level, points: &mut Vec<Vector>, rng: &mut Stream) {
    // Each vertex moves half way to its neighbours, and so to its own side of the cluster.
    for _ in 0..SMOOTHINGS {
        let smoothed = |vertex: usize| {
            let (mut sum, mut total) = (Vector::default(), 0.0);
            for (neighbour, weight) in level.springs(vertex) {
                sum += (points[neighbour] - points[vertex]) * weight;
                total += weight;
            }
            points[vertex] + sum * (0.5 / total)
        };
        *points = (0..level.len()).map(smoothed).collect();
    }
    let mut lengths = 0.0;
    for (vertex, &point) in points.iter().enumerate() {
        for (neighbour, _) in level.springs(vertex) {
            lengths += f64::from((points[neighbour] - point).length());
        }
    }
    let scale = if lengths > 0.0 { (level.weights.len() as f64 / lengths) as f32 } else { 1.0 };
    // Only a shake parts the vertices that have the same neighbours.
    for point in points {
        *point = *point * scale + shake(rng) * SHAKE;
    }
}

/// A random point of the cube from −1 to 1.
fn shake(rng: &mut Stream) -> Vector {
    const BITS: u32 = f32::MANTISSA_DIGITS;
    let mut up_to_two = || (rng.next_u64() >> (64 - BITS)) as f32 / (1 << (BITS - 1)) as f32;
    Vector([up_to_two() - 1.0, up_to_two() - 1.0, up_to_two() - 1.0])
}
