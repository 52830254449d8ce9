//! Polygon meshes, and their files.

pub(crate) mod darts;
mod ignored;
mod layout;
mod numbers;
pub(crate) mod obj;
pub(crate) mod off;
pub(crate) mod ply;
mod polygons;
mod records;
#[cfg(feature = "serde")]
mod serde_form;
pub(crate) mod surface;

use std::borrow::Cow;
use std::io::{self, Write};

use bijecta_maps::PlanarMap;

pub(crate) use self::ignored::Ignored;
pub(crate) use self::polygons::{MESH_LIMIT, Polygons};
use self::surface::Surface;
use crate::Error;
use crate::error::{Result, invalid, require};
use crate::rotations::{NONE, Rotations};

/// Polygons on numbered vertices, each listed counter-clockwise as seen from outside.
///
/// A mesh need not be a surface: only [`to_maps`](Self::to_maps) and [`to_map`](Self::to_map) ask for
/// that.
///
/// ```
/// use bijecta_map_io::{Mesh, Positions};
///
/// let faces = [[0, 1, 2], [0, 2, 3], [0, 3, 1], [1, 3, 2]];
/// let tetrahedron = Mesh::new(Positions::Unknown(4), faces)?;
/// assert_eq!(Mesh::from_map(&tetrahedron.to_map()?)?.faces().len(), 4);
/// # Ok::<(), bijecta_map_io::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Mesh {
    positions: Positions,
    polygons: Polygons,
    /// The number that messages give to the first vertex and face: 1 if they came from OBJ.
    counts_from: u32,
}

/// Where the vertices of a [`Mesh`] are, in the precision of its file.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "lowercase"))]
#[non_exhaustive]
pub enum Positions {
    /// Only the number of vertices is known.
    Unknown(usize),
    /// Coordinates of 32 bits.
    Single(Vec<[f32; 3]>),
    /// Coordinates of 64 bits.
    Double(Vec<[f64; 3]>),
}

impl Positions {
    fn len(&self) -> usize {
        match self {
            Self::Unknown(vertices) => *vertices,
            Self::Single(points) => points.len(),
            Self::Double(points) => points.len(),
        }
    }
}

impl Mesh {
    /// The mesh with these vertices and faces. Vertices are numbered from 0.
    ///
    /// # Errors
    ///
    /// If a face has fewer than three corners or names a vertex that does not exist, or if there
    /// are more than 10^9 vertices or corners.
    pub fn new(positions: Positions, faces: impl IntoIterator<Item: AsRef<[u32]>>) -> Result<Self> {
        let mut polygons = Polygons::default();
        for (i, face) in faces.into_iter().enumerate() {
            let pushed = polygons.push(face.as_ref().iter().map(|&vertex| Ok(vertex)));
            pushed.map_err(|error| error.at(format_args!("face {i}")))?;
        }
        Self::assemble(positions, polygons, 0)
    }

    pub(crate) fn assemble(
        positions: Positions,
        polygons: Polygons,
        counts_from: u32,
    ) -> Result<Self> {
        let vertices = positions.len();
        require!(
            vertices <= MESH_LIMIT,
            "{vertices} vertices are beyond the limit of {MESH_LIMIT}"
        );
        for (face, corners) in (counts_from..).zip(polygons.iter()) {
            if let Some(&vertex) = corners.iter().find(|&&vertex| vertex as usize >= vertices) {
                let vertex = u64::from(vertex) + u64::from(counts_from);
                return Err(invalid!(
                    "face {face} names vertex {vertex}, but there are only {vertices}"
                ));
            }
        }
        if let Some(vertex) = polygons.greatest_skipped.filter(|&v| v as usize >= vertices) {
            let vertex = u64::from(vertex) + u64::from(counts_from);
            return Err(invalid!("an edge names vertex {vertex}, but there are only {vertices}"));
        }
        Ok(Self { positions, polygons, counts_from })
    }

    /// The faces of `map`, without positions. The root leads from the first to the second vertex of
    /// the first face, and vertices are numbered breadth first from it.
    ///
    /// # Errors
    ///
    /// [`Error::Unfit`] if the map has a loop, a multiple edge or fewer than three vertices, since
    /// lists of vertices would not determine it.
    pub fn from_map(map: &PlanarMap) -> Result<Self> {
        let lists = Rotations::of(map);
        let vertices = lists.vertices().len();
        let too_small = (vertices < 3).then_some("a map with fewer than three vertices");
        if let Some(fault) = lists.loop_or_multiple_edge().or(too_small) {
            return Err(Error::Unfit(format!("a mesh cannot hold {fault}; use edge-code or bjm")));
        }
        let mut polygons = Polygons::default();
        lists.try_for_each_face(|face| {
            polygons.push(face.iter().map(|&dart| Ok(lists.origin[dart as usize])))
        })?;
        Self::assemble(Positions::Unknown(vertices), polygons, 0)
    }

    /// The map of a closed mesh in one piece, rooted at the first side of the first face.
    ///
    /// # Errors
    ///
    /// As for [`to_maps`](Self::to_maps), and [`Error::Unfit`] if a map would lose something: a hole, a
    /// second component, an unused vertex.
    pub fn to_map(&self) -> Result<PlanarMap> {
        let mut surface = self.surface()?;
        let first = surface.next_component(false)?;
        let fault = match first {
            None => "no face",
            Some(_) if surface.next_component(false)?.is_some() => "several components",
            Some(piece) if piece.faces.contains(&NONE) => "a hole",
            Some(piece) => {
                let mut used = piece.vertices.clone();
                used.sort_unstable();
                used.dedup();
                if used.len() < piece.vertices.len() {
                    "a vertex at which the surface touches itself"
                } else if used.len() < self.vertex_count() {
                    "an unused vertex"
                } else {
                    return piece.lists.to_map();
                }
            }
        };
        Err(Error::Unfit(format!("a mesh with {fault} is not one map; use obj, off, ply or bjm")))
    }

    /// The map of each component, in which holes are faces. Each is rooted at the first side of its
    /// first face. Takes time O(n log n) for n corners.
    ///
    /// # Errors
    ///
    /// Names an edge that lies on three faces or whose faces are oriented inconsistently, or a
    /// component whose genus is not 0.
    pub fn to_maps(&self) -> Result<Vec<PlanarMap>> {
        let (mut surface, mut maps) = (self.surface()?, Vec::new());
        while let Some(piece) = surface.next_component(false)? {
            maps.push(piece.lists.to_map()?);
        }
        Ok(maps)
    }

    /// The number of vertices, unused ones included.
    pub fn vertex_count(&self) -> usize {
        self.positions.len()
    }

    /// Where the vertices are.
    pub fn positions(&self) -> &Positions {
        &self.positions
    }

    /// The vertices of each face.
    pub fn faces(&self) -> impl ExactSizeIterator<Item = &[u32]> + Clone {
        self.polygons.iter()
    }

    /// Fails if an edge is collapsed, or its faces are more than two or disagree in orientation.
    pub(crate) fn surface(&self) -> Result<Surface> {
        Surface::of(&self.polygons, self.vertex_count(), self.counts_from)
    }

    pub(crate) fn polygons(&self) -> &Polygons {
        &self.polygons
    }

    /// The connectivity alone.
    #[must_use]
    pub fn without_positions(self) -> Self {
        Self { positions: Positions::Unknown(self.vertex_count()), ..self }
    }

    /// The positions, widened exactly, or made up if there are none.
    fn points(&self) -> Cow<'_, [[f64; 3]]> {
        match &self.positions {
            Positions::Unknown(_) => layout::on_sphere(&self.polygons, self.vertex_count()).into(),
            Positions::Single(points) => points.iter().map(|point| point.map(f64::from)).collect(),
            Positions::Double(points) => points.into(),
        }
    }
}

impl PartialEq for Mesh {
    fn eq(&self, other: &Self) -> bool {
        self.positions == other.positions && self.faces().eq(other.faces())
    }
}

/// Writes a line for each point, with the fewest digits that give each coordinate back.
fn write_points(
    out: &mut dyn Write,
    start: &str,
    points: &[[impl std::fmt::Debug; 3]],
) -> io::Result<()> {
    points.iter().try_for_each(|[x, y, z]| writeln!(out, "{start}{x:?} {y:?} {z:?}"))
}

/// Writes a line for each face: its degree, and its vertices from 0.
fn write_counted_faces(out: &mut dyn Write, mesh: &Mesh) -> io::Result<()> {
    for face in mesh.faces() {
        write!(out, "{}", face.len())?;
        face.iter().try_for_each(|vertex| write!(out, " {vertex}"))?;
        writeln!(out)?;
    }
    Ok(())
}
