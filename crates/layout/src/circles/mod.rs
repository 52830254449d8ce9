//! The circle packing of a simple triangulation: a circle for each vertex, such that two touch
//! exactly if their vertices are neighbours (Koebe, Andreev and Thurston).

mod mobius;
mod network;
mod plane;
mod radii;

use bijecta_core::Error;
use bijecta_maps::PlanarMap;

use crate::{Effort, Graph};

/// The most vertices of a triangulation to pack.
pub const MAX_PACKED_VERTICES: usize = 1_000_000;

/// No two neighbours in a packing miss or overlap each other by more than this.
const TOLERANCE: f64 = 1e-7;

/// One circle of a packing.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Circle {
    /// Its x and its y.
    pub centre: [f64; 2],
    /// It is −1 for the unit circle, which holds all the others.
    pub radius: f64,
}

impl Circle {
    /// The distance between the two circles: 0 if they touch, and negative if they overlap.
    pub(crate) fn gap(self, other: Self) -> f64 {
        let [dx, dy] = [0, 1].map(|axis| self.centre[axis] - other.centre[axis]);
        let (apart, radii) = ((dx * dx + dy * dy).sqrt(), self.radius + other.radius);
        if self.radius.min(other.radius) < 0.0 { -radii - apart } else { apart - radii }
    }
}

/// A map that has a circle packing: a simple triangulation of the sphere or of a polygon.
#[derive(Clone, Debug)]
pub struct Packable {
    /// A polygon has one more vertex, the last, in its root face.
    sphere: PlanarMap,
    is_polygon: bool,
}

impl Packable {
    /// Checks `map` in linear time.
    ///
    /// # Errors
    ///
    /// If it has a loop or a multiple edge, a face other than the root face that is no triangle,
    /// a root face that meets itself, or more than [`MAX_PACKED_VERTICES`].
    pub fn new(map: &PlanarMap) -> Result<Self, Error> {
        let refuse = |fault: String| {
            let reason = "only a simple triangulation has a circle packing";
            Error::Parameters(format!("{reason}, and this map has {fault}; use another layout"))
        };
        Error::check_limit("number of vertices to pack", map.vertex_count(), MAX_PACKED_VERTICES)?;
        let faces = map.faces();
        let is_amiss = |&(face, degree): &_| degree < 3 || (degree > 3 && face != faces.root());
        if let Some((_, degree)) = faces.degrees().enumerate().find(is_amiss) {
            return Err(refuse(format!("a face of degree {degree}")));
        }
        if !map.is_simple() {
            return Err(refuse("a loop or a multiple edge".into()));
        }
        let border = faces.darts(faces.root());
        let is_polygon = border.len() > 3;
        let sphere = if is_polygon { coned(map, border)? } else { map.clone() };
        if is_polygon && !sphere.is_simple() {
            return Err(refuse("a root face that meets itself".into()));
        }
        Ok(Self { sphere, is_polygon })
    }

    /// A circle in the unit disc for each of the map's [`vertices`](PlanarMap::vertices).
    ///
    /// The border of a polygon touches the unit circle. In a triangulation of the sphere, one
    /// vertex is the unit circle itself: the one that leaves the others most evenly spread.
    ///
    /// # Errors
    ///
    /// Every tangency is checked, and it is an error if rounding has put one off by 10^-7.
    pub fn circles(&self, effort: &Effort) -> Result<Vec<Circle>, Error> {
        let (map, vertices, faces) = (&self.sphere, self.sphere.vertices(), self.sphere.faces());
        let corners = |darts: &[u32]| [0, 1, 2].map(|i| vertices.of(darts[i] as usize));
        let mut inner = Vec::from_iter(faces.iter().map(corners));
        let outer = inner.swap_remove(faces.root());
        let edges = Vec::from_iter(map.edges().map(|(a, b)| [a as u32, b as u32]));
        let logarithms = radii::logarithms(&Graph::new(&edges)?, outer, &inner, effort);

        let mut discs = plane::lay_out(map, &vertices, &logarithms);
        let apex = self.is_polygon.then_some(vertices.count() - 1);
        mobius::into_unit_disc(&mut discs, &edges, apex);
        let circle =
            |plane::Disc { centre, radius }| Circle { centre: [centre.re, centre.im], radius };
        let mut circles = Vec::from_iter(discs.into_iter().map(circle));
        let touch =
            |&[a, b]: &[u32; 2]| circles[a as usize].gap(circles[b as usize]).abs() < TOLERANCE;
        if !edges.iter().all(touch) {
            let reason = "this triangulation is too deeply nested to pack in floating point";
            return Err(Error::Parameters(format!("{reason}; use another layout")));
        }
        circles.truncate(apex.unwrap_or(circles.len()));
        Ok(circles)
    }
}

/// The `map` with a new vertex in the face of the darts `border`, joined to each of its corners.
fn coned(map: &PlanarMap, border: &[u32]) -> Result<PlanarMap, Error> {
    let mut next = map.rotation().to_vec();
    let spoke = |side: usize| (map.dart_count() + 2 * (side % border.len())) as u32;
    for (side, &dart) in border.iter().enumerate() {
        // Spoke number `side` leaves the end of this dart, just before the following one.
        next.push(next[dart as usize ^ 1]);
        next[dart as usize ^ 1] = spoke(side);
        next.push(spoke(side + border.len() - 1) + 1);
    }
    Ok(PlanarMap::from_next(next)?)
}
