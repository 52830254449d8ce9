//! The radii of a circle packing, by Newton's method.
//!
//! Radii are right when the angles round each inner vertex add up to 2π. As functions of the
//! logarithms of the radii, the excesses are minus the gradient of a convex function (Colin de
//! Verdière, Un principe variationnel pour les empilements de cercles, 1991), and its Hessian is
//! the Laplacian of a network. So each step solves that network.

use std::f64::consts::TAU;

use super::network::Network;
use crate::{Effort, Graph};

const MAX_STEPS: u64 = 200;

/// Steps end once no angle sum is off by more than this, …
const EXACT: f64 = 1e-12;

/// … or by more than this, if rounding keeps them from doing better.
const CLOSE: f64 = 1e-8;

/// No step changes the logarithm of the ratio of two neighbours by more than this.
const LONGEST_STEP: f64 = 8.0;

/// Three circles that touch each other, up to scale.
pub struct Triple {
    radii: [f64; 3],
    /// The radius of the circle through their three points of contact.
    inradius: f64,
}

impl Triple {
    pub fn new(logarithms: [f64; 3]) -> Self {
        /// Products of radii stay within the range of `f64`.
        const LEAST: f64 = -200.0;

        let largest = logarithms.into_iter().fold(f64::NEG_INFINITY, f64::max);
        let [a, b, c] = logarithms.map(|logarithm| libm::exp((logarithm - largest).max(LEAST)));
        Self { radii: [a, b, c], inradius: (a * b * c / (a + b + c)).sqrt() }
    }

    /// The angle at one `corner` of the triangle of their centres.
    pub fn angle(&self, corner: usize) -> f64 {
        2.0 * libm::atan(self.inradius / self.radii[corner])
    }

    /// How fast the angle at one end of a side grows with the logarithm of the radius at the other.
    fn conductance(&self, [a, b]: [usize; 2]) -> f64 {
        self.inradius / (self.radii[a] + self.radii[b])
    }
}

/// The logarithm of each radius, if the three circles of the `outer` face have radius 1.
pub fn logarithms(
    graph: &Graph,
    outer: [usize; 3],
    inner: &[[usize; 3]],
    effort: &Effort,
) -> Vec<f64> {
    let network = Network::new(graph);
    let mut logarithms = vec![0.0; graph.vertex_count()];
    let (mut triples, mut excesses) = examine(&logarithms, outer, inner);
    let mut previous = f64::INFINITY;
    for turn in 0..MAX_STEPS {
        let worst = greatest(excesses.iter().copied());
        if worst < EXACT || (worst < CLOSE && worst > previous / 2.0) {
            break;
        }
        previous = worst;
        effort.report(turn, MAX_STEPS);
        let wires = inner.iter().zip(&triples).flat_map(|(face, triple)| {
            [[0, 1], [1, 2], [2, 0]].map(|side| (side.map(|i| face[i]), triple.conductance(side)))
        });
        let step = network.potentials(wires, &excesses, outer);
        let changes = inner.iter().flat_map(|&[a, b, c]| [step[a] - step[b], step[b] - step[c]]);
        let descent =
            |excesses: &[f64]| excesses.iter().zip(&step).map(|(e, s)| e * s).sum::<f64>();
        let at_start = descent(&excesses);
        let mut share = (LONGEST_STEP / greatest(changes)).min(1.0);
        // The step is halved while it goes far past the minimum along its line.
        logarithms = loop {
            let moved = Vec::from_iter(logarithms.iter().zip(&step).map(|(l, s)| l + share * s));
            (triples, excesses) = examine(&moved, outer, inner);
            if descent(&excesses) > -at_start / 2.0 || share < CLOSE {
                break moved;
            }
            share /= 2.0;
        };
    }
    effort.report(MAX_STEPS, MAX_STEPS);
    logarithms
}

/// The triple of each `inner` face, and by how much the angles round each inner vertex exceed 2π.
fn examine(logarithms: &[f64], outer: [usize; 3], inner: &[[usize; 3]]) -> (Vec<Triple>, Vec<f64>) {
    let triple = |face: &[usize; 3]| Triple::new(face.map(|vertex| logarithms[vertex]));
    let triples = Vec::from_iter(inner.iter().map(triple));
    let mut excesses = vec![-TAU; logarithms.len()];
    for (face, triple) in inner.iter().zip(&triples) {
        for corner in 0..3 {
            excesses[face[corner]] += triple.angle(corner);
        }
    }
    for vertex in outer {
        excesses[vertex] = 0.0;
    }
    (triples, excesses)
}

fn greatest(numbers: impl Iterator<Item = f64>) -> f64 {
    numbers.map(f64::abs).fold(0.0, f64::max)
}
