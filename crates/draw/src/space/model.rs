//! A map or a tree in space.

use bijecta_core::{Error, memory};
use bijecta_layout::vector::Vector;
use bijecta_layout::{Graph, spring};

use super::faces::Faces;
use crate::{Color, Style};

/// The most edges of a [`Model`], and so in the picture of a map.
pub const MAX_MODEL_EDGES: usize = 100_000_000;

/// The number of shades from near to far.
pub const SHADES: usize = 256;

/// A map or a tree in three dimensions, as [`Draw::model`](crate::Draw::model) makes it.
///
/// The vertices of a map have the numbers of its canonical form, and those of a tree the numbers
/// of its edge list.
#[derive(Clone, Debug)]
pub struct Model {
    /// "map" or "tree".
    pub(super) noun: &'static str,
    pub(super) points: Vec<[f32; 3]>,
    pub(super) colors: Vec<Color>,
    pub(super) edges: Vec<[u32; 2]>,
    pub(super) faces: Faces,
    /// Empty, or for each edge the colour that it has in place of those of its ends.
    pub(crate) edge_colors: Vec<Option<Color>>,
    /// Empty, or the name of each vertex.
    pub(crate) names: Vec<String>,
}

/// Refuses a model with so many `edges` if it is beyond the limit or the free memory.
pub fn check_room(edges: usize) -> Result<(), Error> {
    /// A smaller model is not worth asking the system about.
    const ALWAYS_FITS: usize = 10_000;

    Error::check_limit("number of edges to draw", edges, MAX_MODEL_EDGES)?;
    let free = if edges > ALWAYS_FITS { memory::available() } else { None };
    match free.map(|bytes| bytes / Model::BYTES_PER_EDGE) {
        Some(room) if room < edges as u64 => Err(Error::Parameters(format!(
            "the free memory holds a layout of about {room} edges, not {edges}; use a smaller size"
        ))),
        _ => Ok(()),
    }
}

impl Model {
    /// An upper estimate of the memory that it takes to make a model and to draw or write it.
    pub const BYTES_PER_EDGE: u64 = 250;

    /// Lays out a connected graph. Without `colors`, it is all in the first of the palette.
    pub(crate) fn new(
        noun: &'static str,
        edges: Vec<[u32; 2]>,
        faces: Faces,
        colors: Option<Vec<Color>>,
        style: &Style,
    ) -> Result<Self, Error> {
        let points = spring(Graph::new(&edges)?, &style.effort);
        let colors = colors.unwrap_or_else(|| vec![style.ink(); points.len()]);
        Ok(Self { noun, points, colors, edges, faces, edge_colors: Vec::new(), names: Vec::new() })
    }

    /// Gives each vertex of a tree the number that `numbers` has for it.
    pub(crate) fn renumber(&mut self, numbers: &[u32]) {
        fn scatter<T: Clone>(items: &mut [T], numbers: &[u32]) {
            let in_preorder = items.to_vec();
            for (item, &number) in in_preorder.into_iter().zip(numbers) {
                items[number as usize] = item;
            }
        }
        scatter(&mut self.points, numbers);
        scatter(&mut self.colors, numbers);
        scatter(&mut self.names, numbers);
        for end in self.edges.as_flattened_mut() {
            *end = numbers[*end as usize];
        }
    }

    /// Where each vertex lies, in the unit ball.
    pub fn points(&self) -> &[[f32; 3]] {
        &self.points
    }

    /// The mean length of the edges that are no loops, or 1 if there are none.
    pub(super) fn mean_edge(&self) -> f32 {
        let (mut sum, mut count) = (0.0, 0.0);
        for edge in self.edges.iter().filter(|[a, b]| a != b) {
            let [a, b] = edge.map(|vertex| Vector(self.points[vertex as usize]));
            sum += f64::from((a - b).length());
            count += 1.0;
        }
        if count > 0.0 { (sum / count) as f32 } else { 1.0 }
    }

    /// The colour of edge number `edge`, if it has one of its own.
    pub(super) fn edge_color(&self, edge: usize) -> Option<Color> {
        self.edge_colors.get(edge).copied().flatten()
    }
}
