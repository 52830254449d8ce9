//! A map as the answers to a series of questions.
//!
//! The map is uncovered breadth first from its root. A new vertex tells its degree, and a face that
//! has grown tells whether its next edge is its last. Few edges are left to be named otherwise. A
//! question whose answer follows from the [`Outline`] is not asked.

use bijecta_maps::PlanarMap;

use super::frontier::Frontier;
use super::outline::{Outline, Outlines};
use super::predictor::{Kind, Predictor, Question};
use crate::bjm::entropy::{Coder, RangeDecoder, RangeEncoder};
use crate::error::{Result, invalid, require};
use crate::rotations::{NONE, Rotations};

/// This many far darts are asked about one by one. The others are taken as equally likely, so that
/// a search round a long ring always costs bits.
const NEAREST: usize = 12;

/// All that has been learnt from the lists of a file.
#[derive(Clone, Debug)]
pub struct Model {
    outlines: Outlines,
    predictor: Predictor,
    frontier: Frontier,
}

impl Model {
    pub fn new() -> Self {
        let frontier = Frontier::default();
        Self { outlines: Outlines::new(), predictor: Predictor::new(), frontier }
    }

    /// Codes a map with at most [`MOST_EDGES`](super::MOST_EDGES) edges.
    pub fn encode(&mut self, coder: &mut RangeEncoder, map: &PlanarMap) -> Result<()> {
        let outline = self.outlines.code(coder, Some(Outline::of(map)))?;
        self.uncover(coder, outline, Some(&Rotations::of(map)))
    }

    pub fn decode(&mut self, coder: &mut RangeDecoder<'_>) -> Result<PlanarMap> {
        let outline = self.outlines.code(coder, None)?;
        self.uncover(coder, outline, None)?;
        Ok(PlanarMap::from_next(self.frontier.rotation())?)
    }

    fn uncover(
        &mut self,
        coder: &mut impl Coder,
        outline: Outline,
        given: Option<&Rotations>,
    ) -> Result<()> {
        let Self { predictor, frontier, .. } = self;
        frontier.clear();
        if outline.edges == 0 {
            return Ok(());
        }
        predictor.start_map(outline);
        Walk { coder, predictor, frontier, outline, given }.run()
    }
}

/// One map on its way through a coder.
struct Walk<'a, C> {
    coder: &'a mut C,
    predictor: &'a mut Predictor,
    frontier: &'a mut Frontier,
    outline: Outline,
    /// The map, when encoding. It numbers darts and vertices as the frontier does.
    given: Option<&'a Rotations>,
}

impl<C: Coder> Walk<'_, C> {
    fn run(&mut self) -> Result<()> {
        let degree = self.degree([0; 12]);
        self.frontier.start(degree);
        loop {
            while let Some(dart) = self.frontier.next_gap() {
                if self.finishes_face(dart) {
                    self.frontier.join(dart, self.frontier.after(dart));
                }
            }
            let Some(dart) = self.frontier.oldest_open() else { break };
            let surroundings = self.frontier.surroundings(dart, dart);
            if self.leads_to_known_vertex(dart, surroundings) {
                let opposite = self.far_opposite(dart)?;
                self.frontier.join(dart, opposite);
            } else {
                let degree = self.degree(surroundings);
                self.frontier.grow(dart, degree);
            }
        }
        require!(self.vertices_left() == 0, "a map of a list has fewer vertices than it states");
        Ok(())
    }

    /// The degree of the next vertex, by counting up from the least.
    fn degree(&mut self, surroundings: [u32; 12]) -> u32 {
        let least = self.outline.least_vertex_degree;
        let most = least + self.spare_darts();
        if self.vertices_left() == 1 {
            return most;
        }
        let vertex = self.frontier.vertex_count();
        let given = self.given.map_or(0, |map| map.darts_of(vertex).len() as u32);
        for degree in least..most {
            if self.ask(Kind::Degree, degree, surroundings, degree == given) {
                return degree;
            }
        }
        most
    }

    /// Whether `dart` and the dart after it are one edge.
    fn finishes_face(&mut self, dart: u32) -> bool {
        let (after, degree) = (self.frontier.after(dart), self.frontier.gap(dart) + 1);
        let least = self.outline.least_face_degree;
        if after == dart || degree < least {
            return false;
        }
        let has_no_choice = self.vertices_left() == 0 && self.frontier.after(after) == dart;
        if has_no_choice || degree >= least + self.spare_sides() {
            return true;
        }
        let surroundings = self.frontier.surroundings(dart, after);
        self.ask(Kind::Face, degree, surroundings, self.given_opposite(dart) == after)
    }

    fn leads_to_known_vertex(&mut self, dart: u32, surroundings: [u32; 12]) -> bool {
        if self.vertices_left() == 0 {
            return true;
        }
        if self.frontier.far_darts(dart).next().is_none() {
            return false;
        }
        let is_known = self.given_opposite(dart) < self.frontier.dart_count();
        self.ask(Kind::Known, 0, surroundings, is_known)
    }

    /// The opposite of `dart`, which is on its ring. It is no neighbour: those have been asked.
    fn far_opposite(&mut self, dart: u32) -> Result<u32> {
        let (given, remainder) = (self.given_opposite(dart), self.remainder());
        let mut candidates = self.frontier.far_darts(dart).peekable();
        for number in 0..NEAREST as u32 {
            let candidate = candidates
                .next()
                .ok_or_else(|| invalid!("a map of a list has an edge that leads nowhere"))?;
            let surroundings = self.frontier.surroundings(dart, candidate);
            let question = Question { kind: Kind::Opposite, number, remainder, surroundings };
            let is_last = candidates.peek().is_none();
            if is_last || self.predictor.code(self.coder, question, candidate == given) {
                return Ok(candidate);
            }
        }
        let others: Vec<u32> = candidates.collect();
        let place = others.iter().position(|&other| other == given).unwrap_or(0);
        Ok(others[self.coder.part(place as u32, others.len() as u32) as usize])
    }

    fn ask(&mut self, kind: Kind, number: u32, surroundings: [u32; 12], answer: bool) -> bool {
        let question = Question { kind, number, remainder: self.remainder(), surroundings };
        self.predictor.code(self.coder, question, answer)
    }

    fn given_opposite(&self, dart: u32) -> u32 {
        self.given.map_or(NONE, |map| map.opposite[dart as usize])
    }

    fn remainder(&self) -> [u32; 4] {
        [self.vertices_left(), self.spare_darts(), self.spare_sides(), self.frontier.open_darts()]
    }

    fn vertices_left(&self) -> u32 {
        self.outline.vertices - self.frontier.vertex_count()
    }

    /// By how much the degrees of the vertices that are left exceed the least, in all.
    fn spare_darts(&self) -> u32 {
        let needed = self.vertices_left() * self.outline.least_vertex_degree;
        2 * self.outline.edges - self.frontier.dart_count() - needed
    }

    /// The same for the faces that are unfinished.
    fn spare_sides(&self) -> u32 {
        let least = self.outline.least_face_degree;
        let at_first = 2 * self.outline.edges - self.outline.faces() * least;
        at_first.saturating_sub(self.frontier.sides_above(least))
    }
}
