//! Gluing the polygons of a mesh into closed surfaces, one planar map for each component.
//!
//! Each hole is closed by a new face.

use super::darts::Darts;
use super::polygons::Polygons;
use crate::error::{Result, invalid, require};
use crate::rotations::{NONE, Rotations};

/// The darts of a mesh, followed by those that close it.
pub struct Surface {
    darts: Darts,
    /// [`NONE`] for the darts of the components that are still to come.
    listed: Vec<u32>,
    /// The darts of the mesh itself that may still be the root of a component.
    roots: std::ops::Range<u32>,
    counts_from: u32,
}

/// A connected, closed surface of genus 0.
pub struct Component {
    /// Its map, listed breadth first.
    pub lists: Rotations,
    /// The mesh's number for each vertex, or [`NONE`] for one that was added.
    pub vertices: Vec<u32>,
    /// The mesh's number for each face, or [`NONE`] for one that was added.
    pub faces: Vec<u32>,
}

impl Surface {
    /// Glues the polygons, if no edge has more than two and they agree in orientation.
    pub fn of(polygons: &Polygons, vertices: usize, counts_from: u32) -> Result<Self> {
        let mut darts = Darts::of(polygons);
        let roots = 0..darts.count();
        glue(&mut darts, vertices, counts_from)?;
        darts.close_holes();
        let listed = vec![NONE; darts.origin.len()];
        Ok(Self { darts, listed, roots, counts_from })
    }

    /// The next component in order of first faces, rooted at the first side of that face.
    ///
    /// If `refine`, the holes of a mesh of triangles or of quadrangles are filled with more of the
    /// same where possible, so that a shorter code applies.
    pub fn next_component(&mut self, refine: bool) -> Result<Option<Component>> {
        let Some(root) = self.roots.find(|&dart| self.listed[dart as usize] == NONE) else {
            return Ok(None);
        };
        let (mut lists, mut old) = self.list(root);
        if refine && self.refine_holes(&lists, &old) {
            old.iter().for_each(|&dart| self.listed[dart as usize] = NONE);
            (lists, old) = self.list(root);
        }
        let vertices = lists.old_vertices(&old, |dart| self.darts.origin[dart as usize]);
        let mut faces = Vec::new();
        lists.for_each_face(|face| faces.push(self.darts.face[old[face[0] as usize] as usize]));
        match (2 + old.len() / 2 - vertices.len() - faces.len()) / 2 {
            0 => Ok(Some(Component { lists, vertices, faces })),
            genus => Err(invalid!(
                "the component of face {} has genus {genus}, and only genus 0 is planar",
                faces[0] + self.counts_from
            )),
        }
    }

    fn list(&mut self, root: u32) -> (Rotations, Vec<u32>) {
        let opposite = |dart: u32| self.darts.opposite[dart as usize];
        let clockwise = |dart: u32| self.darts.clockwise(dart);
        Rotations::breadth_first(root, clockwise, opposite, &mut self.listed)
    }

    /// Cuts the holes of a component into faces of its own degree. Returns whether any was cut.
    fn refine_holes(&mut self, lists: &Rotations, old: &[u32]) -> bool {
        let (mut holes, mut least, mut greatest) = (Vec::<Vec<u32>>::new(), usize::MAX, 0);
        lists.for_each_face(|face| {
            if self.darts.face[old[face[0] as usize] as usize] == NONE {
                holes.push(face.iter().map(|&dart| old[dart as usize]).collect());
            } else {
                (least, greatest) = (least.min(face.len()), greatest.max(face.len()));
            }
        });
        let (degree, sides) = (greatest, greatest - 2);
        if least != degree || degree > 4 || holes.iter().any(|hole| hole.len() % sides != 0) {
            return false;
        }
        holes.retain(|hole| hole.len() != degree);
        holes.iter().for_each(|hole| self.add_apex(hole, sides));
        !holes.is_empty()
    }

    /// Puts a new vertex in a hole, with a spoke to every `sides`-th vertex round it.
    fn add_apex(&mut self, hole: &[u32], sides: usize) {
        let mut spokes = Vec::new();
        for rim in hole.chunks(sides) {
            let last = rim[sides - 1];
            let (inward, outward) = (self.darts.add(self.darts.head(last)), self.darts.add(NONE));
            self.darts.after[last as usize] = inward;
            self.darts.after[inward as usize] = outward;
            self.darts.after[outward as usize] = rim[0];
            spokes.push((inward, outward));
        }
        for (&(inward, _), &(_, outward)) in spokes.iter().zip(spokes.iter().cycle().skip(1)) {
            self.darts.join(inward, outward);
        }
        self.listed.resize(self.darts.origin.len(), NONE);
    }
}

/// Messages give the number `first` to the first vertex and face.
fn glue(darts: &mut Darts, vertices: usize, first: u32) -> Result<()> {
    let edges = darts.edges(vertices);
    // An edge on three faces also misorients two of them, so it is looked for first.
    for sides in edges.iter() {
        let ((v, w), face) = (darts.ends(sides[0]), darts.face[sides[0] as usize] + first);
        let (v, w, count) = (v + first, w + first, sides.len());
        require!(v != w, "face {face} is degenerate: it has vertex {v} twice in a row");
        require!(count != 3, "edge {v}–{w} lies on three faces, so the mesh is not a manifold");
        require!(count < 3, "edge {v}–{w} lies on {count} faces, so the mesh is not a manifold");
    }
    for sides in edges.iter() {
        let &[a, b] = sides else { continue };
        if darts.origin[a as usize] == darts.origin[b as usize] {
            let [f, g] = [a, b].map(|dart| darts.face[dart as usize] + first);
            let [v, w] = <[u32; 2]>::from(darts.ends(a)).map(|vertex| vertex + first);
            return Err(invalid!(
                "inconsistent orientation: faces {f} and {g} run the same way along edge {v}–{w}"
            ));
        }
        darts.join(a, b);
    }
    Ok(())
}
