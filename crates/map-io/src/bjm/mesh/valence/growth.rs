//! Growing the chart face by face, in either direction of the code.
//!
//! Only the degrees of faces and of new vertices are coded. The last side of a face, and each side
//! that is already an edge, follow from them.

use super::chart::{Chart, Face, Gap, Shape};
use super::gates::Gates;
use super::guide::{End, Guide};
use super::header::Header;
use super::model::Model;
use crate::bjm::entropy::Coder;
use crate::rotations::NONE;

/// Fails with the reason why the code is damaged. An encoder never does.
type Result<T> = std::result::Result<T, &'static str>;

fn ensure(condition: bool, reason: &'static str) -> Result<()> {
    if condition { Ok(()) } else { Err(reason) }
}

struct Growth<'a, C, G> {
    coder: &'a mut C,
    guide: &'a mut G,
    header: &'a Header,
    chart: Chart,
    gates: Gates,
    model: Model<'a>,
}

/// Codes the whole surface that `header` announces.
pub fn code(coder: &mut impl Coder, guide: &mut impl Guide, header: &Header) -> Result<Chart> {
    let chart = Chart::new(header.darts(), header.vertices as usize, header.usual_degree);
    let (gates, model) = (Gates::default(), Model::new(header));
    let mut growth = Growth { coder, guide, header, chart, gates, model };
    while growth.chart.darts.len() < header.darts() {
        growth.component()?;
    }
    ensure(growth.chart.vertices.len() == header.vertices as usize, "vertices are missing")?;
    Ok(growth.chart)
}

impl<C: Coder, G: Guide> Growth<'_, C, G> {
    fn component(&mut self) -> Result<()> {
        let (shape, degree) = self.guide.start();
        let shape = self.model.shape(self.coder, &self.chart, None, shape);
        let degree = self.model.first_degree(self.coder, shape, degree);
        let root = self.add_vertex(degree)?;
        self.make_face(root, shape)?;

        while let Some(gate) = self.gates.pop(&self.chart) {
            let gap = self.chart.gap(gate, u32::MAX);
            let shape =
                self.model.shape(self.coder, &self.chart, Some(gap), self.guide.shape(gate));
            self.make_face(gap.first, shape)?;
        }
        Ok(())
    }

    /// Walks round a face from the dart `first`, and finds an end for each stem on the way.
    fn make_face(&mut self, first: u32, shape: Shape) -> Result<()> {
        ensure(!self.coder.is_damaged(), "its code ends too early")?;
        let face = Face { first, shape };
        let number = self.chart.faces.len() as u32;
        self.chart.faces.push(face);
        let mut dart = first;
        for corners in 1..=shape.degree {
            let origin = self.chart.dart(dart).origin;
            self.chart.darts[dart as usize].face = number;
            self.chart.vertices[origin as usize].is_on_hole |= shape.is_hole;
            if self.chart.is_stem(dart) {
                let end = if corners == shape.degree {
                    self.chart.counter_clockwise(first)
                } else {
                    self.find_end(Gap { first, last: dart, corners }, shape)?
                };
                ensure(end != dart && self.chart.is_stem(end), "a dart is on two edges")?;
                self.chart.join(dart, end);
            }
            dart = self.chart.after(dart);
            ensure((dart == first) == (corners == shape.degree), "a face does not close")?;
        }
        for side in self.chart.sides_of(face) {
            let gate = self.chart.dart(side).opposite;
            if self.chart.dart(gate).face == NONE {
                self.gates.push(&self.chart, gate);
            }
        }
        Ok(())
    }

    /// The stem that the last one of `gap` is to be joined to.
    #[inline]
    fn find_end(&mut self, gap: Gap, shape: Shape) -> Result<u32> {
        ensure(!self.coder.is_damaged(), "its code ends too early")?;
        let end = self.guide.follow(gap.last);
        match self.model.end(self.coder, &self.chart, gap, shape, end) {
            End::New(degree) => self.add_vertex(degree),
            End::Old(stem) => Ok(stem),
        }
    }

    #[inline(always)]
    fn add_vertex(&mut self, degree: u32) -> Result<u32> {
        let room = self.header.darts() - self.chart.darts.len();
        let has_room = self.chart.vertices.len() < self.header.vertices as usize;
        ensure(has_room && (1..=room).contains(&(degree as usize)), "it exceeds its stated size")?;
        Ok(self.chart.add_vertex(degree))
    }
}
