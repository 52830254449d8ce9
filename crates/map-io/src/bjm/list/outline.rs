//! The four numbers that come before each map of a list.

use bijecta_maps::PlanarMap;

use crate::bjm::entropy::{Coder, Numbers, unzigzag, zigzag};
use crate::error::{Result, require};

/// The most edges of a map in a list. Lists of larger maps are too long to be made, and the time
/// to find a dart on a ring grows with the map.
pub const MOST_EDGES: usize = 1024;

/// A number is learnt apart for each remainder, by this, of its value in the previous map.
const CONTEXTS: usize = 16;

/// The size and the least degrees of a map. If all its vertices or all its faces have one degree,
/// this shows it, and no more is spent on them.
#[derive(Clone, Copy, Debug)]
pub struct Outline {
    pub edges: u32,
    pub vertices: u32,
    pub least_vertex_degree: u32,
    pub least_face_degree: u32,
}

impl Outline {
    pub fn of(map: &PlanarMap) -> Self {
        let (mut vertices, mut least_vertex_degree) = (0, u32::MAX);
        for degree in map.vertex_degrees() {
            vertices += 1;
            least_vertex_degree = least_vertex_degree.min(degree as u32);
        }
        let least_face_degree = map.face_degrees().min().unwrap_or(0) as u32;
        Self { edges: map.edge_count() as u32, vertices, least_vertex_degree, least_face_degree }
    }

    pub fn numbers(self) -> [u32; 4] {
        [self.edges, self.vertices, self.least_vertex_degree, self.least_face_degree]
    }

    /// By Euler's formula.
    pub fn faces(self) -> u32 {
        self.edges + 2 - self.vertices
    }

    /// Whether the degrees can add up. The edgeless map has the degree 0.
    fn is_possible(self) -> bool {
        let degrees_fit = |count: u32, least: u32| {
            (least > 0 || self.edges == 0) && count * least <= 2 * self.edges
        };
        self.edges as usize <= MOST_EDGES
            && (1..=self.edges + 1).contains(&self.vertices)
            && degrees_fit(self.vertices, self.least_vertex_degree)
            && degrees_fit(self.faces(), self.least_face_degree)
    }
}

/// What has been learnt about how the outline changes from one map to the next.
#[derive(Clone, Debug)]
pub struct Outlines {
    previous: [u32; 4],
    changes: Vec<[Numbers; 4]>,
}

impl Outlines {
    pub fn new() -> Self {
        Self { previous: [0; 4], changes: vec![Default::default(); CONTEXTS] }
    }

    /// Codes the outline of the next map, which only an encoder has.
    pub fn code(&mut self, coder: &mut impl Coder, given: Option<Outline>) -> Result<Outline> {
        let given = given.map_or([0; 4], Outline::numbers);
        for (i, number) in self.previous.iter_mut().enumerate() {
            let change = zigzag(i64::from(given[i]) - i64::from(*number));
            let change = self.changes[*number as usize % CONTEXTS][i].code(coder, change);
            let new = u64::from(*number).wrapping_add_signed(unzigzag(change));
            require!(
                new <= 2 * MOST_EDGES as u64,
                "a map of a list is beyond the limit of {MOST_EDGES} edges"
            );
            *number = new as u32;
        }
        let [edges, vertices, least_vertex_degree, least_face_degree] = self.previous;
        let outline = Outline { edges, vertices, least_vertex_degree, least_face_degree };
        require!(outline.is_possible(), "a map of a list has an impossible size");
        Ok(outline)
    }
}
