//! A drawing of a map without crossings: a point for each vertex and a curve for each edge.

use bijecta_core::Error;
use bijecta_maps::PlanarMap;

use super::embed::{cross, embed};
use super::scaffold::{FRAME, Scaffold};
use crate::canvas::{Point, between};

/// A chain of parabolas from `start`, each as its control point and its end.
pub struct Curve {
    pub start: Point,
    pub arcs: Vec<[Point; 2]>,
}

impl Curve {
    /// A broken line close to the curve.
    pub fn flattened(&self) -> Vec<Point> {
        let mut points = vec![self.start];
        for &[control, end] in &self.arcs {
            let (start, pieces) = (points[points.len() - 1], if control == end { 1 } else { 16 });
            let at = |t| between(between(start, control, t), between(control, end, t), t);
            points.extend((1..pieces).map(|i| at(f64::from(i) / f64::from(pieces))).chain([end]));
        }
        points
    }
}

/// The darts round each vertex are counter-clockwise, and the outer face is right of the root.
pub struct Drawing {
    pub vertices: Vec<Point>,
    /// Each edge, along its even dart.
    pub edges: Vec<Curve>,
}

impl Drawing {
    pub fn new(map: &PlanarMap) -> Result<Self, Error> {
        if map.edge_count() == 0 {
            return Ok(Self { vertices: vec![[0.0, 0.0]], edges: Vec::new() });
        }
        let Scaffold { nodes, triangles, paths } = Scaffold::new(map);
        let points = embed(nodes, triangles.clone());
        let mut neighbours = vec![Vec::new(); nodes];
        for [a, b, c] in triangles.iter().map(|triangle| triangle.nodes) {
            // Counter-clockwise triangles tile the frame, so this proves that nothing crosses.
            if cross(points[a], points[b], points[c]) <= 0.0 {
                let reason = "this map is too deeply nested to draw in floating point";
                return Err(Error::Parameters(format!("{reason}; root it elsewhere")));
            }
            for [from, to] in [[a, b], [b, c], [c, a]] {
                neighbours[from].push(points[to]);
            }
        }
        let curve = |path: &Vec<usize>| {
            // Two bends that are adjacent each get the half of their triangles nearer to them.
            let reach = if path.len() > 3 { 0.5 } else { 1.0 };
            let mut arcs = Vec::new();
            for nodes in path.windows(3) {
                let [before, bend, after] = [0, 1, 2].map(|i| points[nodes[i]]);
                let cut = reach * room_to_cut([before, bend, after], &neighbours[nodes[1]]);
                arcs.extend([[between(bend, before, cut); 2], [bend, between(bend, after, cut)]]);
            }
            arcs.push([points[path[path.len() - 1]]; 2]);
            Curve { start: points[path[0]], arcs }
        };
        let edges = paths.iter().map(curve).collect();
        Ok(Self { vertices: points[FRAME..][..map.vertex_count()].to_vec(), edges })
    }
}

/// The share of both its legs that can be cut off the corner at `bend`, within the triangles round
/// it. No other edge enters those, so rounding the corner there creates no crossing.
fn room_to_cut([before, bend, after]: [Point; 3], neighbours: &[Point]) -> f64 {
    let whole = cross(bend, before, after);
    let mut room = 1.0_f64;
    for &point in neighbours {
        // The point is so many times the one leg from the bend, and so many times the other.
        let (a, b) = (cross(bend, point, after) / whole, cross(bend, before, point) / whole);
        if a > 0.0 && b > 0.0 {
            room = room.min(a + b);
        }
    }
    room
}

#[cfg(test)]
mod tests {
    use bijecta_maps::{Distribution, Family, PlanarMaps, QuarticMaps, Stream, Triangulations};

    use super::*;

    /// Asserts that curves meet only at their ends, and leave each vertex in the map's order.
    fn assert_faithful(map: &PlanarMap) {
        let layout = Drawing::new(map).unwrap();
        let flatten = |curve: &Curve| {
            let mut line = curve.flattened();
            line.dedup_by(|a, b| (a[0] - b[0]).abs() + (a[1] - b[1]).abs() < 1e-9);
            line
        };
        let lines: Vec<Vec<Point>> = layout.edges.iter().map(flatten).collect();
        let mut segments: Vec<&[Point]> = lines.iter().flat_map(|line| line.windows(2)).collect();
        let left = |segment: &[Point]| segment[0][0].min(segment[1][0]);
        segments.sort_by(|a, b| left(a).total_cmp(&left(b)));
        let splits =
            |s: &[Point], t: &[Point]| cross(s[0], s[1], t[0]) * cross(s[0], s[1], t[1]) < -1e-18;
        for (i, s) in segments.iter().enumerate() {
            let mut near = segments[i + 1..].iter().take_while(|t| left(t) <= s[0][0].max(s[1][0]));
            assert!(!near.any(|t| splits(s, t) && splits(t, s)), "edges cross in {map}");
        }
        let angle = |dart: usize| {
            let line = &lines[dart / 2];
            let [from, to] =
                if dart.is_multiple_of(2) { [0, 1] } else { [line.len() - 1, line.len() - 2] };
            (line[to][1] - line[from][1]).atan2(line[to][0] - line[from][0])
        };
        // Going counter-clockwise round a vertex, the angle wraps exactly once.
        let wraps = (0..map.dart_count()).filter(|&dart| angle(map.next(dart)) <= angle(dart));
        assert_eq!(wraps.count(), map.vertex_count(), "the order of edges is wrong in {map}");
    }

    #[test]
    fn every_map_with_up_to_four_edges_is_drawn_without_crossings() {
        for edges in 1..=4 {
            for map in PlanarMaps::with_edges(edges).unwrap().iter() {
                assert_faithful(&map);
            }
        }
    }

    #[test]
    fn random_maps_with_200_edges_are_drawn_without_crossings() {
        for index in 0..4 {
            let rng = &mut Stream::new(1, index);
            assert_faithful(&PlanarMaps::with_edges(200).unwrap().sample(rng));
            assert_faithful(&QuarticMaps::with_vertices(100).unwrap().sample(rng));
            assert_faithful(&Triangulations::with_vertices(69).unwrap().sample(rng));
        }
    }

    #[test]
    fn deeply_nested_loops_and_their_dual_path_stay_apart() {
        let darts = (0..600).step_by(2).chain((1..600).step_by(2).rev());
        let nested = PlanarMap::from_rotations(&[darts.collect::<Vec<u32>>()]).unwrap();
        assert_faithful(&nested);
        assert_faithful(&nested.dual());
    }
}
