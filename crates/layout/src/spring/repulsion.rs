//! The repulsion between all pairs of points, in linear time.
//!
//! Two cells that are far apart for their size act on each other as a whole: the source as a
//! point, and the target through a linear field, which it hands down to its halves. This is the
//! first order of Dehnen's method (A hierarchical O(N) force calculation algorithm, 2002).
//!
//! Each sum is taken in a fixed order, so threads and vector instructions change no bit of it.

use bijecta_core::cpu;

use super::cells::{Cell, Cells, LANES, Leaf};
use crate::Effort;
use crate::vector::Vector;

/// Two cells are far apart if their radii add up to less than this share of their distance.
const OPENING: f32 = 0.8;

/// A thread takes a cell with at most so many leaves at a time.
const TASK_LEAVES: u32 = 512;

/// The field at the points of a leaf, coordinate by coordinate.
type Lanes = [[f32; LANES]; 3];

/// Sets `fields[v]` to the sum of m r / (|r|² + `blur`²) over all points of the `cells`,
/// where m is the mass of a point, and r leads from it to point v.
pub fn repel(cells: &Cells, blur: f32, fields: &mut [Vector], effort: &Effort) {
    let mut by_leaf = vec![Lanes::default(); cells.leaves.len()];
    // A task is a highest cell that is small enough. In preorder, k leaves make 2k − 1 cells.
    let (mut tasks, mut rest, mut cell) = (Vec::new(), &mut by_leaf[..], 0);
    while let Some(&Cell { leaves, .. }) = cells.cells.get(cell) {
        if leaves > TASK_LEAVES {
            cell += 1;
        } else {
            let out = rest.split_off_mut(..leaves as usize).expect("the leaves are there");
            tasks.push((cell, out));
            cell += 2 * leaves as usize - 1;
        }
    }
    effort.share(tasks.into_iter(), |(cell, out)| {
        let mut descent =
            Descent { cells, blur: blur * blur, sources: vec![0], pending: Vec::new() };
        descent.visit(cell, 0, Linear::default(), out);
    });
    for (members, [x, y, z]) in cells.members().zip(&by_leaf) {
        for (lane, &member) in members.iter().enumerate() {
            fields[member as usize] = Vector([x[lane], y[lane], z[lane]]);
        }
    }
}

/// A field near the centre of a cell: its value there, and the rows of its derivative.
#[derive(Clone, Copy, Default)]
struct Linear {
    value: Vector,
    slopes: [Vector; 3],
}

impl Linear {
    #[inline(always)]
    fn at(&self, offset: Vector) -> Vector {
        let [x, y, z] = self.slopes;
        self.value + Vector([x.dot(offset), y.dot(offset), z.dot(offset)])
    }

    /// Adds the field of a `mass`, from which `r` leads to the centre.
    #[inline(always)]
    fn add(&mut self, mass: f32, r: Vector, blur: f32) {
        let inverse = 1.0 / (r.dot(r) + blur);
        let strength = mass * inverse;
        let bend = r * (-2.0 * strength * inverse);
        self.value += r * strength;
        for axis in 0..3 {
            self.slopes[axis] += bend * r.0[axis];
            self.slopes[axis].0[axis] += strength;
        }
    }
}

struct Descent<'a> {
    cells: &'a Cells,
    /// Squared.
    blur: f32,
    /// For each cell on the way down, the cells that are too near to be in its linear field.
    sources: Vec<usize>,
    /// The sources that one cell has yet to look at.
    pending: Vec<usize>,
}

impl Descent<'_> {
    /// Writes the fields in `cell`: the sum of `far` and of those of `sources[first..]`.
    fn visit(&mut self, cell: usize, first: usize, mut far: Linear, out: &mut [Lanes]) {
        let (cells, end) = (self.cells, self.sources.len());
        let target = cells.cells[cell];
        self.pending.extend(&self.sources[first..]);
        if let [lanes] = out {
            return cpu::dispatch(
                #[inline(always)]
                |_| *lanes = self.in_leaf(&target, far),
            );
        }
        while let Some(index) = self.pending.pop() {
            let source = &cells.cells[index];
            let r = target.centre - source.centre;
            if is_far(r, target.radius + source.radius) {
                far.add(source.mass, r, self.blur);
            } else if source.leaves > 1 && source.radius > target.radius {
                self.pending.extend(cells.halves(index));
            } else {
                self.sources.push(index);
            }
        }
        let (lower, upper) = out.split_at_mut(out.len() / 2);
        for (half, out) in cells.halves(cell).into_iter().zip([lower, upper]) {
            let value = far.at(cells.cells[half].centre - target.centre);
            self.visit(half, end, Linear { value, ..far }, out);
        }
        self.sources.truncate(end);
    }

    /// The fields in a leaf: the sum of `far` and of those of the pending sources.
    #[inline(always)]
    #[expect(clippy::needless_range_loop, reason = "a lane indexes every coordinate")]
    fn in_leaf(&mut self, target: &Cell, far: Linear) -> Lanes {
        let cells = self.cells;
        let leaf = &cells.leaves[target.first_leaf as usize];
        let mut lanes = Lanes::default();
        for lane in 0..LANES {
            let Vector(field) = far.at(leaf.point(lane) - target.centre);
            [lanes[0][lane], lanes[1][lane], lanes[2][lane]] = field;
        }
        while let Some(index) = self.pending.pop() {
            let source = &cells.cells[index];
            // Each point now gets a field of its own, so the size of the leaf matters less.
            if is_far(target.centre - source.centre, OPENING * target.radius + source.radius) {
                add_point(&mut lanes, leaf, source.centre, source.mass, self.blur);
            } else if source.leaves > 1 {
                self.pending.extend(cells.halves(index));
            } else {
                let near = &cells.leaves[source.first_leaf as usize];
                for lane in 0..LANES {
                    add_point(&mut lanes, leaf, near.point(lane), near.masses[lane], self.blur);
                }
            }
        }
        lanes
    }
}

/// Adds the field of one `mass` at each point of a `leaf`.
#[inline(always)]
#[expect(clippy::needless_range_loop, reason = "a lane indexes every coordinate")]
fn add_point(lanes: &mut Lanes, leaf: &Leaf, source: Vector, mass: f32, blur: f32) {
    for lane in 0..LANES {
        let r = leaf.point(lane) - source;
        let Vector([x, y, z]) = r * (mass / (r.dot(r) + blur));
        lanes[0][lane] += x;
        lanes[1][lane] += y;
        lanes[2][lane] += z;
    }
}

#[inline(always)]
fn is_far(r: Vector, radii: f32) -> bool {
    radii * radii < OPENING * OPENING * r.dot(r)
}

#[cfg(test)]
mod tests {
    use bijecta_core::Stream;

    use super::*;
    use crate::spring::shake;

    #[test]
    fn the_fields_are_close_to_the_sums_over_all_pairs() {
        let rng = &mut Stream::new(1, 0);
        // A random walk is as lumpy as a layout. It fills more than one task, and not its last leaf.
        let mut points = vec![Vector::default()];
        for step in 0..9000 {
            points.push(points[step] + shake(rng));
        }
        let masses = Vec::from_iter((0..points.len()).map(|point| (1 + point % 3) as f32));
        let (mut cells, mut fields) = (Cells::new(&points), points.clone());
        cells.follow(&points, &masses);
        repel(&cells, 0.5, &mut fields, &Effort::default());

        let (mut errors, mut sizes) = (0.0, 0.0);
        for (&point, &field) in points.iter().zip(&fields).step_by(50) {
            let mut exact = Vector::default();
            for (&other, &mass) in points.iter().zip(&masses) {
                let r = point - other;
                exact += r * (mass / (r.dot(r) + 0.25));
            }
            errors += (field - exact).length();
            sizes += exact.length();
        }
        assert!(errors < 0.05 * sizes, "{errors} of {sizes}");
    }
}
