//! How many faces of the mesh lie on each polygon of the surface, and which way they run.
//!
//! Flipped and repeated faces tend to come in patches, so a polygon's neighbours predict it.

use super::chart::Chart;
use crate::bjm::entropy::{Coder, Numbers};

/// The number of faces that run along a polygon, and the number that run against it.
pub type Layers = [u64; 2];

/// A polygon has faces along it or not, and against it or not. A hole has neither.
const KINDS: usize = 4;

#[derive(Debug)]
pub struct LayerModel {
    /// The kind of each face of the chart so far.
    kinds: Vec<u8>,
    /// For each pair of kinds: faces along, faces against if none is along, and if some are.
    counts: Vec<[Numbers; 3]>,
}

impl LayerModel {
    pub fn new(chart: &Chart) -> Self {
        Self { kinds: vec![0; chart.faces.len()], counts: vec![Default::default(); KINDS * KINDS] }
    }

    /// Codes the layers of a polygon. Those of the earlier ones must have been coded.
    pub fn code(
        &mut self,
        coder: &mut impl Coder,
        chart: &Chart,
        face: usize,
        known: Layers,
    ) -> Layers {
        let (mut first, mut last) = (0, 0);
        for side in chart.sides_of(chart.faces[face]) {
            let kind = self.kinds[chart.dart(chart.dart(side).opposite).face as usize];
            if first == 0 {
                first = kind;
            } else if kind != 0 {
                last = kind;
            }
        }
        let counts = &mut self.counts[usize::from(first) * KINDS + usize::from(last)];
        let along = counts[0].code(coder, known[0]);
        // A polygon has at least one face.
        let least = u64::from(along == 0);
        let more = counts[2 - least as usize].code(coder, known[1].saturating_sub(least));
        let against = more.saturating_add(least);
        self.kinds[face] = u8::from(along > 0) + 2 * u8::from(against > 0);
        [along, against]
    }
}
