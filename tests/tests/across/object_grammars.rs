//! The object grammars that ship, against the polyominoes that are counted column by column.

use std::collections::BTreeSet;
use std::fmt::Debug;

use bijecta::polyominoes::{
    ConvexPolyominoes, DirectedConvexPolyominoes, ParallelogramPolyominoes, Polyomino,
};
use bijecta::recursive::Derivations;
use bijecta::spec::{Spec, Term};
use bijecta::{BigUint, Error, Family};

type Cell = (i64, i64);

/// A polyomino under construction, with the marks of its first and last columns.
#[derive(Clone)]
struct Marked {
    cells: Vec<Cell>,
    left: Option<Cell>,
    right: Option<Cell>,
}

impl Marked {
    fn moved(self, to: impl Fn(Cell) -> Cell) -> Self {
        let cells = self.cells.into_iter().map(&to).collect();
        Self { cells, left: self.left.map(&to), right: self.right.map(&to) }
    }

    fn mirrored(self) -> Self {
        Self { left: self.right, right: self.left, ..self }.moved(|(x, y)| (-x, y))
    }

    fn flipped(self) -> Self {
        self.moved(|(x, y)| (x, -y))
    }

    fn first_bottom(&self) -> Cell {
        *self.cells.iter().min().unwrap()
    }

    fn last_top(&self) -> Cell {
        *self.cells.iter().max().unwrap()
    }

    fn thickened(mut self, marks_left: bool, marks_right: bool) -> Self {
        let tops = self.cells.iter().map(|&(x, y)| (x, y + 1)).filter(|c| !self.cells.contains(c));
        let tops: BTreeSet<Cell> = tops.collect();
        self.left = if marks_left { tops.first().copied() } else { self.left };
        self.right = if marks_right { tops.last().copied() } else { self.right };
        self.cells.extend(tops);
        self
    }

    /// Puts `other` so that its cell `theirs` is right of the cell `ours`.
    fn joined(self, ours: Cell, other: Self, theirs: Cell) -> Self {
        let other = other.moved(|(x, y)| (x - theirs.0 + ours.0 + 1, y - theirs.1 + ours.1));
        Self { cells: [self.cells, other.cells].concat(), left: self.left, right: other.right }
    }
}

fn evaluate(derivation: &Term) -> Polyomino {
    let marked = derivation.fold::<Marked>(|operation, mut arguments| {
        let Some(a) = arguments.next() else {
            return Marked { cells: vec![(0, 0)], left: Some((0, 0)), right: Some((0, 0)) };
        };
        let Some(b) = arguments.next() else {
            return match operation.name() {
                "thicken" => a.thickened(false, false),
                "thicken_left" => a.thickened(true, false),
                "thicken_right" => a.thickened(false, true),
                "thicken_both" => a.thickened(true, true),
                "mirror" => a.mirrored(),
                "flip" => a.flipped(),
                "turn" => a.mirrored().flipped(),
                // The name of a class or of a branch.
                _ => a,
            };
        };
        let (ours, theirs) = match operation.name() {
            "bar_right" => (a.right.unwrap(), b.first_bottom()),
            "bar_left" => (a.last_top(), b.left.unwrap()),
            _ => (a.last_top(), b.first_bottom()),
        };
        a.joined(ours, b, theirs)
    });
    Polyomino::from_cells(marked.cells).unwrap()
}

fn assert_same<F: Family<Object = Polyomino> + Debug>(
    example: &str,
    with_area_and_width: impl Fn(usize, usize) -> Result<F, Error>,
) {
    let grammar = Spec::example(example).unwrap();
    for area in 1..=24 {
        let counts =
            bijecta::recursive::Counter::new(&grammar).counts_at_q_size(area, area).unwrap();
        let expected = (1..=area).map(|width| with_area_and_width(area, width).unwrap().count());
        assert_eq!(counts[1..], expected.collect::<Vec<BigUint>>(), "{example} of area {area}");
    }
    for width in 1..=9 {
        let derivations = Derivations::with_size_and_q_size(&grammar, width, 9).unwrap();
        let built: BTreeSet<Polyomino> = derivations.iter().map(|term| evaluate(&term)).collect();
        assert_eq!(built, with_area_and_width(9, width).unwrap().iter().collect(), "{example}");
    }
}

#[test]
fn grammars_count_and_build_the_same_polyominoes() {
    assert_same("parallelogram-polyominoes", ParallelogramPolyominoes::with_area_and_width);
    assert_same("directed-convex-polyominoes", DirectedConvexPolyominoes::with_area_and_width);
    assert_same("convex-polyominoes", ConvexPolyominoes::with_area_and_width);
}

#[test]
fn ferrers_diagrams_are_the_parallelograms_with_a_level_bottom() {
    let diagrams =
        Derivations::with_q_size(&Spec::example("ferrers-diagrams").unwrap(), 9).unwrap();
    let built: BTreeSet<Polyomino> = diagrams.iter().map(|term| evaluate(&term)).collect();
    assert_eq!(diagrams.count(), built.len().into());
    let is_level = |p: &Polyomino| p.columns().all(|column| column.bottom == 0);
    assert_eq!(
        built,
        ParallelogramPolyominoes::with_area(9).unwrap().iter().filter(is_level).collect()
    );
}
