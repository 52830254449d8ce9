//! The code of the positions, vertex by vertex. It is written once for both directions: the encoder
//! brings a [`Search`], which knows the next vertex, and the decoder brings none.

use std::array::from_fn;

use super::corners::{Corner, Corners};
use super::fit;
use super::float::Float;
use super::grid::Radix;
use super::notation::Notation;
use super::predict::{BASES, Basis, Blend, Prediction};
use super::real::Real;
use super::residual::{Level, Residuals};
use super::search::{Choice, Search};
use super::sources::{Context, Source, Sources};
use super::stock::Stocks;
use super::twins::{Link, Twins};
use crate::bjm::entropy::{Coder, RangeDecoder, RangeEncoder, unzigzag, zigzag};
use crate::error::Result;
use crate::mesh::Polygons;

/// The adaptive code of `points[order[i]]` for each vertex i of `faces`. `order` must not be empty.
pub fn encode<T: Float>(points: &[[T; 3]], order: &[u32], faces: &Polygons) -> Result<Vec<u8>> {
    let point = |vertex: usize| points[order[vertex] as usize];
    let start = Start {
        notations: from_fn(|axis| fit::notation(order.len(), |vertex| point(vertex)[axis])),
        step_place: fit::step_place(order.len(), point),
        point: point(0),
    };
    let (mut coder, mut search) = (RangeEncoder::new(), Search::new(order.len(), point));
    let mut model = Model::new(start.code(&mut coder), order.len(), faces);
    for vertex in 1..order.len() {
        search.point = point(vertex);
        model.code_vertex(&mut coder, Some(&mut search))?;
    }
    Ok(coder.finish())
}

/// The positions of `vertices` vertices, at least one.
pub fn decode<T: Float>(code: &[u8], vertices: usize, faces: &Polygons) -> Result<Vec<[T; 3]>> {
    let mut coder = RangeDecoder::new(code);
    let blank =
        Start { notations: [Notation::finest(); 3], step_place: 0, point: [T::default(); 3] };
    let mut model = Model::new(blank.code(&mut coder), vertices, faces);
    while model.points.len() < vertices && !coder.is_damaged() {
        model.code_vertex(&mut coder, None)?;
    }
    coder.finish()?;
    Ok(model.points)
}

/// The bytes that [`decode`] allocates.
pub fn memory<T>(vertices: usize, faces: &Polygons) -> u64 {
    // A vertex is also in the stocks, and has a twin and the start of its corners.
    let vertex = 2 * size_of::<[T; 3]>() + size_of::<Trace>() + 2 * size_of::<u32>();
    vertices as u64 * vertex as u64 + faces.corners.len() as u64 * size_of::<Corner>() as u64
}

/// The beginning of a code.
struct Start<T> {
    notations: [Notation; 3],
    /// The first predictions are expected to miss by 2 to this power.
    step_place: i32,
    /// The first vertex, which nothing predicts.
    point: [T; 3],
}

impl<T: Float> Start<T> {
    fn code(self, coder: &mut impl Coder) -> Self {
        Self {
            notations: self.notations.map(|notation| notation.code(coder)),
            step_place: Radix::Two.code_place(coder, self.step_place),
            point: self.point.map(|x| T::with_bits(coder.field(x.bits(), T::BITS))),
        }
    }
}

/// How the coordinates of a vertex were coded, which its neighbours take as a hint.
#[derive(Clone, Copy, Debug, Default)]
struct Trace {
    levels: [Level; 3],
    sources: [Source; 3],
}

/// The vertex that is being coded.
struct Vertex<T> {
    basis: Basis,
    neighbours: [usize; 2],
    twin: Option<u32>,
    point: [T; 3],
    trace: Trace,
}

struct Model<T> {
    notations: [Notation; 3],
    corners: Corners,
    /// The vertices so far.
    points: Vec<[T; 3]>,
    traces: Vec<Trace>,
    twins: Twins,
    sources: Sources,
    stocks: Stocks<T>,
    /// By basis and axis.
    blends: [[Blend; 3]; BASES],
    residuals: Residuals,
}

impl<T: Float> Model<T> {
    /// A model that has the first of its `vertices`.
    fn new(start: Start<T>, vertices: usize, faces: &Polygons) -> Self {
        let mut model = Self {
            notations: start.notations,
            corners: Corners::new(vertices, faces),
            points: Vec::with_capacity(vertices),
            traces: Vec::with_capacity(vertices),
            twins: Twins::with_capacity(vertices),
            sources: Sources::default(),
            stocks: Stocks::with_capacity(vertices),
            blends: Default::default(),
            residuals: Residuals::default(),
        };
        model.points.push(start.point);
        model.traces.push(Trace { levels: [Level::at(start.step_place); 3], ..Trace::default() });
        model.twins.push(None);
        model
    }

    fn code_vertex<C: Coder>(
        &mut self,
        coder: &mut C,
        mut search: Option<&mut Search<T>>,
    ) -> Result<()> {
        let prediction = Prediction::new(&self.corners, &self.points);
        let basis = prediction.basis;
        let predicted = from_fn(|i| self.blends[basis as usize][i].of(prediction.estimates[i]));
        let neighbours = prediction.neighbours.map(|neighbour| neighbour as usize);
        let [a, b, previous] =
            [neighbours[0], neighbours[1], self.traces.len() - 1].map(|v| self.traces[v].levels);
        let levels = from_fn(|axis| Level::between(a[axis], b[axis], previous[axis]));
        let mut vertex = Vertex {
            basis,
            neighbours,
            twin: self.code_twin(coder, search.as_deref_mut(), &prediction, predicted)?,
            point: [T::default(); 3],
            trace: Trace { levels, ..Trace::default() },
        };

        for (axis, predicted) in predicted.into_iter().enumerate() {
            self.code_coordinate(coder, search.as_deref_mut(), &mut vertex, axis, predicted)?;
            let blend = &mut self.blends[basis as usize][axis];
            blend.learn(prediction.estimates[axis], predicted, vertex.point[axis].real());
        }
        self.points.push(vertex.point);
        self.traces.push(vertex.trace);
        self.twins.push(vertex.twin);
        Ok(())
    }

    #[inline]
    fn code_twin<C: Coder>(
        &mut self,
        coder: &mut C,
        search: Option<&mut Search<T>>,
        prediction: &Prediction,
        predicted: [Real; 3],
    ) -> Result<Option<u32>> {
        let (neighbours, mut link) = (prediction.neighbours, Link::None);
        if let Some(search) = search {
            self.twins.gather(&self.corners, &self.points, neighbours, predicted);
            let point = search.point;
            link = search.link(&self.points, &self.twins, &self.stocks, neighbours, |axis| {
                let index = |x| self.notations[axis].index(x).0;
                zigzag(index(point[axis].real()).wrapping_sub(index(predicted[axis])))
            });
        }
        link = self.twins.code(coder, link, prediction.basis as usize, neighbours);
        if C::DECODES && matches!(link, Link::Nearby(_)) {
            self.twins.gather(&self.corners, &self.points, neighbours, predicted);
        }
        self.twins.follow(link)
    }

    /// Codes the coordinate of `vertex` on `axis`.
    #[inline]
    fn code_coordinate<C: Coder>(
        &mut self,
        coder: &mut C,
        search: Option<&mut Search<T>>,
        vertex: &mut Vertex<T>,
        axis: usize,
        predicted: Real,
    ) -> Result<()> {
        let notation = &self.notations[axis];
        let [first, second] = vertex.neighbours.map(|neighbour| self.points[neighbour][axis]);
        let twin = vertex.twin.map(|twin| self.points[twin as usize][axis]);
        let choice = match &search {
            Some(search) => {
                let predicted_index = notation.index(predicted).0;
                search.choose(axis, twin, [first, second], &self.stocks, notation, predicted_index)
            }
            None => Choice::default(),
        };

        let context = Context {
            axis,
            has_twin: twin.is_some(),
            neighbours_agree: first.magnitude() == second.magnitude(),
            beside: self.traces[vertex.neighbours[0]].sources[axis],
            before: vertex.trace.sources[..axis].last().copied(),
        };
        let source = self.sources.code(coder, choice.source, context);
        let original = match source {
            Source::Residual | Source::Close => None,
            Source::First => Some(first),
            Source::Second => Some(second),
            Source::Stock => Some(self.stocks.code(coder, choice.pointer, axis)?),
            Source::Twin => twin,
        };

        let (x, level) = (&mut vertex.point[axis], &mut vertex.trace.levels[axis]);
        if let Some(original) = original {
            *x = self.sources.code_sign(coder, choice.x, original, predicted, (source, axis));
        } else {
            let (predicted_index, place) = notation.index(predicted);
            let residual = if source == Source::Close {
                self.residuals.code_close(coder, choice.residual, axis)
            } else {
                let expected = level.expected(&notation.grid, place);
                let residual = self.residuals.code(coder, choice.residual, expected, vertex.basis);
                level.learn(expected, residual);
                residual
            };
            let correction = self.residuals.code_correction(coder, choice.correction, axis);
            let index = predicted_index.wrapping_add(unzigzag(residual));
            *x = if C::DECODES { notation.corrected(index, correction) } else { choice.x };
            let pointer = self.stocks.push(axis, *x);
            if let Some(search) = search {
                search.note_entry(*x, pointer);
            }
        }
        vertex.trace.sources[axis] = source;
        Ok(())
    }
}
