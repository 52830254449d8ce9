//! The numbers in front of the code: the size that it promises, and what it need not ask about.

use std::io::BufRead;
use std::ops::Range;

use super::gluing::Glued;
use crate::Mesh;
use crate::bjm::blocks::BitReader;
use crate::bjm::room;
use crate::error::{Result, require};
use crate::mesh::MESH_LIMIT;

/// The most bytes that decoding takes for each dart: itself, and its share of the gates, the faces
/// and the mesh. Lists that grow are counted twice.
const BYTES_PER_DART: u64 = 48;
/// The same for a vertex, with room for its position.
const BYTES_PER_VERTEX: u64 = 64;
const BYTES_PER_REPEATED_CORNER: u64 = 12;

/// The degrees that are told apart in the search for the commonest one.
const DEGREES: usize = 16;

#[derive(Clone, Debug, Default)]
pub struct Header {
    /// The edges, vertices and holes of the surface.
    pub edges: u32,
    pub vertices: u32,
    pub holes: u32,
    /// The commonest degree of a vertex.
    pub usual_degree: u32,
    /// The least and the greatest degree of a polygon.
    pub least_sides: u32,
    pub most_sides: u32,
    /// How many vertices of the surface are copies of earlier ones.
    pub copies: u32,
    /// How many vertices of the mesh are on no face.
    pub unused: u32,
    /// Unless each polygon is one face that runs along it: the corners of the repeated faces.
    pub repeated_corners: Option<u32>,
}

impl Header {
    pub fn of(mesh: &Mesh, surface: &Glued) -> Self {
        let darts = &surface.darts;
        let sides = mesh.faces().map(|face| face.len() as u32);
        let repeated = mesh.polygons().corners.len() as u32 - surface.sides;
        let mut header = Self {
            edges: darts.count() / 2,
            least_sides: sides.clone().min().unwrap_or(3),
            most_sides: sides.max().unwrap_or(3),
            repeated_corners: (!surface.is_plain()).then_some(repeated),
            ..Self::default()
        };
        let (mut is_used, mut with_degree) = (vec![false; mesh.vertex_count()], [0_u32; DEGREES]);
        for_each_cycle(
            0..darts.count(),
            |dart| darts.clockwise(dart),
            |dart, degree| {
                header.vertices += 1;
                let is_used = &mut is_used[darts.origin[dart as usize] as usize];
                header.copies += u32::from(std::mem::replace(is_used, true));
                with_degree[degree.min(DEGREES - 1)] += 1;
            },
        );
        let after = |dart: u32| darts.after[dart as usize];
        for_each_cycle(surface.sides..darts.count(), after, |_, _| header.holes += 1);
        header.usual_degree = (1..DEGREES).max_by_key(|&d| with_degree[d]).unwrap_or(1) as u32;
        header.unused = mesh.vertex_count() as u32 - (header.vertices - header.copies);
        header
    }

    pub fn darts(&self) -> usize {
        2 * self.edges as usize
    }

    /// The number of vertices of the mesh.
    pub fn mesh_vertices(&self) -> u32 {
        self.vertices - self.copies + self.unused
    }

    /// The numbers that are written.
    pub fn numbers(&self) -> [u64; 9] {
        [
            self.edges,
            self.vertices,
            self.holes,
            self.usual_degree,
            self.least_sides - 3,
            self.most_sides - self.least_sides,
            self.copies,
            self.unused,
            self.repeated_corners.map_or(0, |corners| corners + 1),
        ]
        .map(u64::from)
    }

    /// Refuses a mesh that is beyond the limits, or would not fit in memory.
    pub fn read(bits: &mut BitReader, input: &mut dyn BufRead) -> Result<Self> {
        let mut numbers = [0; 9];
        for slot in &mut numbers {
            let number = bits.get_number(input)?;
            require!(
                number <= MESH_LIMIT as u64,
                "a mesh promises {number} vertices or corners, beyond the limit of {MESH_LIMIT}"
            );
            *slot = number as u32;
        }
        let [edges, vertices, holes, usual_degree, least, more, copies, unused, repeated] = numbers;
        let (least_sides, repeated_corners) = (least + 3, repeated.checked_sub(1));
        require!(
            copies <= vertices && vertices <= 2 * edges && usual_degree > 0,
            "the counts of a mesh contradict each other; the file is damaged"
        );
        let most_sides = least_sides + more;
        let header = Self {
            edges,
            vertices,
            holes,
            usual_degree,
            least_sides,
            most_sides,
            copies,
            unused,
            repeated_corners,
        };
        let count = header.mesh_vertices();
        require!(
            count as usize <= MESH_LIMIT,
            "{count} vertices are beyond the limit of {MESH_LIMIT}"
        );
        header.check_room()?;
        Ok(header)
    }

    fn check_room(&self) -> Result<()> {
        let needed = BYTES_PER_DART * self.darts() as u64
            + BYTES_PER_VERTEX * u64::from(self.vertices + self.unused)
            + BYTES_PER_REPEATED_CORNER * u64::from(self.repeated_corners.unwrap_or(0));
        let (vertices, edges) = (self.mesh_vertices(), self.edges);
        room::check(needed, format_args!("a mesh with {vertices} vertices and {edges} edges"))
    }
}

/// Visits a dart and the length of each cycle of a permutation of `darts`.
fn for_each_cycle(darts: Range<u32>, next: impl Fn(u32) -> u32, mut visit: impl FnMut(u32, usize)) {
    let mut is_seen = vec![false; darts.len()];
    for first in darts.clone() {
        let (mut dart, mut length) = (first, 0);
        while !std::mem::replace(&mut is_seen[(dart - darts.start) as usize], true) {
            (dart, length) = (next(dart), length + 1);
        }
        if length > 0 {
            visit(first, length);
        }
    }
}
