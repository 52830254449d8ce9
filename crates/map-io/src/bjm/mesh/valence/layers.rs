//! How many faces of the mesh lie on each polygon of the surface, and which way they run.
//!
//! Flipped and repeated faces tend to come in patches, so a polygon's neighbours predict it.

use super::chart::Chart;
use super::header::Header;
use crate::bjm::entropy::{Coder, Numbers};
use crate::error::{Result, require};
use crate::mesh::Polygons;

/// The number of faces that run along a polygon, and the number that run against it.
pub type Layers = [u64; 2];

/// One face, which runs along its polygon.
pub const PLAIN: Layers = [1, 0];

/// A polygon has faces along it or not, and against it or not. A hole has neither.
const KINDS: usize = 4;

/// Codes the layers of each polygon, which the encoder has `known`, and returns the faces. Their
/// corners are the `originals` of the chart's vertices.
pub fn code(
    coder: &mut impl Coder,
    header: &Header,
    chart: &Chart,
    originals: &[u32],
    known: impl Fn(usize) -> Layers,
) -> Result<Polygons> {
    let mut model = header.repeated_corners.map(|_| Model::new(chart));
    let mut spare_corners = u64::from(header.repeated_corners.unwrap_or(0));
    let original = |side: u32| originals[chart.dart(side).origin as usize];
    let mut faces = Polygons::default();
    faces.corners.reserve(header.darts());
    faces.ends.reserve(chart.faces.len());
    for polygon in chart.polygons() {
        let (face, mut layers) = (chart.faces[polygon], PLAIN);
        if let Some(model) = &mut model {
            layers = model.code(coder, chart, polygon, known(polygon));
            let repeats = layers[0].saturating_add(layers[1]) - 1;
            let repeated = repeats.saturating_mul(face.shape.degree.into());
            require!(repeated <= spare_corners, "it exceeds its stated size");
            spare_corners -= repeated;
        }
        for (count, is_against) in layers.into_iter().zip([false, true]) {
            for _ in 0..count {
                let start = faces.corners.len();
                faces.push(chart.sides_of(face).map(|side| Ok(original(side))))?;
                if is_against {
                    faces.corners[start..].reverse();
                }
            }
        }
    }
    Ok(faces)
}

struct Model {
    /// The kind of each face of the chart so far.
    kinds: Vec<u8>,
    /// For each pair of kinds: faces along, faces against if none is along, and if some are.
    counts: Vec<[Numbers; 3]>,
}

impl Model {
    fn new(chart: &Chart) -> Self {
        Self { kinds: vec![0; chart.faces.len()], counts: vec![Default::default(); KINDS * KINDS] }
    }

    /// Codes the layers of a polygon. Those of the earlier ones must have been coded.
    fn code(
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
