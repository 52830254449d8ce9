//! Making a closed, oriented surface of any polygons.
//!
//! Repeated faces are set aside, flipped ones are turned over, and sides are glued in pairs. What
//! stays unglued borders a hole. Every choice here gives a correct file, and a good one gives few
//! holes and few copies of vertices.

use std::borrow::Cow;

use super::repeats::{self, Repeat};
use super::seams;
use crate::Mesh;
use crate::mesh::Polygons;
use crate::mesh::darts::{Darts, Edges};
use crate::rotations::NONE;

/// A surface, and how the faces of a mesh lie on it.
pub struct Glued {
    pub darts: Darts,
    /// How many darts are on polygons. Those round holes follow them.
    pub sides: u32,
    /// The number of pairs of vertices that a side joins.
    pub edges: u64,
    /// The mesh's face for each polygon.
    originals: Vec<u32>,
    /// Whether each polygon runs against that face.
    is_turned: Vec<bool>,
    repeats: Vec<Repeat>,
}

impl Glued {
    pub fn of(mesh: &Mesh) -> Self {
        let repeats = repeats::find(mesh.polygons(), mesh.vertex_count());
        let (mut polygons, originals) = without(mesh.polygons(), &repeats);
        let mut darts = Darts::of(&polygons);
        let mut edges = darts.edges(mesh.vertex_count());

        let is_turned = orient(&polygons, &darts, &edges);
        if is_turned.contains(&true) {
            let polygons = polygons.to_mut();
            for face in (0..is_turned.len()).filter(|&face| is_turned[face]) {
                let span = polygons.span(face);
                polygons.corners[span].reverse();
            }
            darts.origin.clone_from(&polygons.corners);
            edges = darts.edges(mesh.vertex_count());
        }
        seams::glue(&mut darts, &polygons, &edges);
        let sides = darts.count();
        darts.close_holes();
        seams::part_holes(&mut darts, sides, mesh.vertex_count());
        Self { darts, sides, edges: edges.iter().len() as u64, originals, is_turned, repeats }
    }

    /// Whether each polygon stands for one face, which runs the same way.
    pub fn is_plain(&self) -> bool {
        self.repeats.is_empty() && !self.is_turned.contains(&true)
    }

    /// The mesh's faces that run along a polygon, or else those that run `against` it.
    pub fn faces(&self, polygon: u32, against: bool) -> impl Iterator<Item = u32> {
        let original = self.originals[polygon as usize];
        let is_reversed = against != self.is_turned[polygon as usize];
        let key = |repeat: &Repeat| (repeat.original, repeat.is_reversed);
        let start = self.repeats.partition_point(|repeat| key(repeat) < (original, is_reversed));
        let repeats =
            self.repeats[start..].iter().take_while(move |&r| key(r) == (original, is_reversed));
        (!is_reversed).then_some(original).into_iter().chain(repeats.map(|repeat| repeat.face))
    }
}

/// The polygons that are not `repeats`, and their old numbers.
fn without<'a>(polygons: &'a Polygons, repeats: &[Repeat]) -> (Cow<'a, Polygons>, Vec<u32>) {
    let mut kept: Vec<u32> = (0..polygons.ends.len() as u32).collect();
    if repeats.is_empty() {
        return (Cow::Borrowed(polygons), kept);
    }
    for repeat in repeats {
        kept[repeat.face as usize] = NONE;
    }
    kept.retain(|&face| face != NONE);
    let mut distinct = Polygons::default();
    for &face in &kept {
        distinct.corners.extend(&polygons.corners[polygons.span(face as usize)]);
        distinct.ends.push(distinct.corners.len() as u32);
    }
    (Cow::Owned(distinct), kept)
}

/// Which polygons to turn over so that they agree with their neighbours, breadth first across the
/// edges that have two sides. On a surface with one side only, a seam remains where the search
/// meets itself.
fn orient(polygons: &Polygons, darts: &Darts, edges: &Edges) -> Vec<bool> {
    let pairs = || {
        let pairs = edges.iter().filter_map(|sides| <[u32; 2]>::try_from(sides).ok());
        pairs.filter(|&[a, _]| darts.origin[a as usize] != darts.head(a))
    };
    let disagree = |a: u32, b: u32| darts.origin[a as usize] == darts.origin[b as usize];
    let mut is_turned = vec![false; polygons.ends.len()];
    if !pairs().any(|[a, b]| disagree(a, b)) {
        return is_turned;
    }
    let mut partner = vec![NONE; polygons.corners.len()];
    for [a, b] in pairs() {
        (partner[a as usize], partner[b as usize]) = (b, a);
    }
    let (mut is_reached, mut reached, mut done) = (vec![false; is_turned.len()], Vec::new(), 0);
    for root in 0..is_turned.len() {
        if !std::mem::replace(&mut is_reached[root], true) {
            reached.push(root);
        }
        while let Some(&face) = reached.get(done) {
            done += 1;
            for side in polygons.span(face).filter(|&side| partner[side] != NONE) {
                let neighbour = darts.face[partner[side] as usize] as usize;
                if !std::mem::replace(&mut is_reached[neighbour], true) {
                    is_turned[neighbour] = is_turned[face] != disagree(side as u32, partner[side]);
                    reached.push(neighbour);
                }
            }
        }
    }
    is_turned
}
