//! Exact size in expected linear time, for a class whose large objects are made of a recursive
//! class T, the *pivot*.
//!
//! A *block* is T expanded until T occurs again; those occurrences are its *holes*. An object of T
//! is a tree of blocks. Near the singularity a Boltzmann block has one hole on average, so blocks
//! drawn until their sizes total n have one hole fewer than there are blocks with probability
//! Θ(1/√n). By the cycle lemma, exactly one rotation of such a list is then an object.
//!
//! - **Each object must come from equally many lists.** The first block is drawn in proportion to
//!   its size too, which amounts to marking one of the n atoms. If T is a linear root, it is
//!   instead the only block without a hole.
//! - **The root may lie above T.** It is then expanded until T occurs, to a *context* with h holes,
//!   and the list must make h trees with the m atoms that are left. It does so in h rotations, and
//!   has m marks, so the context is drawn in proportion to h / m.
//! - **An attempt must cost far less than n.** Acceptance depends only on how often each class
//!   makes each choice, so those numbers are drawn by multinomials, for many blocks at once, in
//!   polylogarithmic time. L. Devroye does this for one class in "Simulating size-constrained
//!   Galton–Watson trees", SIAM Journal on Computing 41 (2012).
//!   Most classes also have a [`swap`], which leaves only a few attempts.
//! - **Only the accepted list is built.** Each class gets a stack of choices, in which those that
//!   were drawn together are shuffled. How many choices some complete blocks take from each stack
//!   does not depend on the order of expansion, so the object can be read off in preorder.

mod pivots;
mod run;
mod shape;
mod stacks;
mod swap;
mod unfolded;
mod writing;

use std::sync::Arc;

use pivots::pivots;
use run::{Layout, Run};
use shape::Shape;
use swap::Swap;
use unfolded::Unfolded;
use writing::{Rotation, Shortcuts};

use super::attempts::Attempts;
use super::target::Target;
use super::unsuited::Unsuited;
use crate::model::Model;
use crate::oracle::search::{self, Guess};
use crate::oracle::{Cut, Effort, Solution};
use crate::system::{ROOT, System};

/// The usual [`Layout::caution`].
const CAUTION: f64 = 4.5;

/// A hole with this share of its value is never drawn, yet leaves every class with a law.
const LIGHT_HOLE: f64 = 1e-60;

/// The factor that takes the atoms of a tuning to the singularity is about 1.
const NEARBY: Guess = Guess { x: 1.0, doubt: 1e-9 };

#[derive(Clone, Debug)]
pub(super) struct Blocks {
    system: Arc<System>,
    unfolded: Unfolded,
    layout: Layout,
}

impl Blocks {
    /// The block sampler at the point of `solution`.
    pub fn new(model: &Model, solution: &Solution, target: &Target) -> Result<Self, Unsuited> {
        let system = &model.system;
        if !system.components.iter().any(|component| component.is_recursive) {
            return Err(Unsuited::NoRecursion);
        }
        // A linear root makes a chain of blocks, which only at the singularity does not end by itself.
        // Without deeper levels its nodes are the classes, whatever their values are.
        let root = system.component(ROOT);
        let is_chain = root.is_recursive && root.is_linear && solution.depth == 1;
        let search = || search::singularity(system, &solution.atoms, NEARBY, &Effort::default());
        let singular = if is_chain { search().ok() } else { None };
        let solution = singular.as_ref().map_or(solution, |(point, _)| &point.solution);

        let unfolded = Unfolded::new(solution)?;
        let shape = best_shape(solution, &unfolded, target, is_chain)?;
        let is_root = shape.pivot == ROOT as u32;
        let rotation = if is_root { Rotation::new(system, &unfolded, shape.pivot) } else { None };

        let closing = if is_chain && is_root { Some(closing(solution)?) } else { None };
        let shortcuts = Shortcuts::new(&unfolded, shape.pivot);
        let layout = Layout { shape, closing, rotation, shortcuts, caution: CAUTION };
        Ok(Self { system: Arc::clone(system), unfolded, layout })
    }

    /// An estimate of the steps spent for each list of a right size.
    pub fn work(&self, target: &Target) -> f64 {
        self.attempts(target).pilot(|_| 1) * self.layout.shape.attempts(target.sizes)
    }

    pub fn attempts<'a>(&'a self, target: &'a Target) -> impl Attempts + 'a {
        Run::new(&self.system, &self.unfolded, &self.layout, target)
    }
}

/// The blocks of the pivot that needs the fewest attempts, or why the last one will not do.
fn best_shape(
    solution: &Solution,
    unfolded: &Unfolded,
    target: &Target,
    is_chain: bool,
) -> Result<Shape, Unsuited> {
    let attempts = |shape: &Shape| shape.attempts(target.sizes);
    let mut best = Err(Unsuited::NoRecursion);
    for pivot in pivots(solution.system, unfolded) {
        // A swap may change which atoms there are, and a chain has no holes to balance.
        let may_swap = !(target.has_tolerance() || is_chain && pivot == ROOT);
        let swap = if may_swap { Swap::find(unfolded, pivot as u32) } else { None };
        best = match (best, Shape::new(solution, pivot, target.sizes, swap)) {
            (Ok(best), Ok(shape)) if attempts(&shape) < attempts(&best) => Ok(shape),
            (Ok(best), _) => Ok(best),
            (Err(_), shape) => shape,
        };
    }
    best
}

/// The laws of a block of the root, given that it has no hole.
fn closing(whole: &Solution) -> Result<Unfolded, Unsuited> {
    let (system, hole) = (whole.system, whole.value(ROOT, 1) * LIGHT_HOLE);
    let cut = Cut::holes(system, system.equations[ROOT].parts(), ROOT, hole);
    Unfolded::new(&Solution::with_cut(system, &whole.atoms, &cut)?)
}

#[cfg(test)]
mod tests {
    use bijecta_core::testing::{assert_equally_likely, assert_law};
    use bijecta_core::{Family, Law, Stream};
    use bijecta_recursive::Terms;
    use bijecta_spec::Term;

    use super::*;
    use crate::tuning::Aim;

    fn blocks(text: &str, size: usize) -> (Model, Target, Blocks) {
        let model = Model::new(&text.parse().unwrap()).unwrap();
        let target = Target::new(&model, size..=size).unwrap();
        let tuned = model.tune(Aim::MeanSize(size as f64)).unwrap();
        let blocks = Blocks::new(&model, &tuned.point.solution, &target).unwrap();
        (model, target, blocks)
    }

    #[test]
    fn single_blocks_and_batches_that_fit_or_overshoot_are_all_exact() {
        for (text, size) in [
            ("B = 1 + Z B B", 4),
            ("T = Z + MSet(T, = 2)", 5),
            ("A = Z + Z B A; B = 1 + Z B + Z A A", 5),
            ("A = 1 + Z A + Z B; B = Z A + Z Z B", 7),
        ] {
            let (model, target, mut blocks) = blocks(text, size);
            let objects = Terms::with_size(&model.spec, size).unwrap().iter().count() as u64;
            for caution in [f64::INFINITY, 0.0, -1.0] {
                blocks.layout.caution = caution;
                assert_equally_likely(objects, |rng| {
                    Term::from_choices(&model.spec, blocks.attempts(&target).run(rng).1, &[])
                });
            }
        }
    }

    #[test]
    fn swaps_are_exact() {
        for (text, size) in [
            ("E = Z + Z E + Z E E", 6),
            ("E = Z + Z + Z E E E + Z Z E", 5),
            ("S = Z E + Z Seq(S) + Z E S; E = Z + Z E E", 4),
            ("F = T T; T = Z MSet(T)", 6),
        ] {
            let (model, target, mut blocks) = blocks(text, size);
            let objects = Terms::with_size(&model.spec, size).unwrap().iter().count() as u64;
            let shape = &mut blocks.layout.shape;
            shape.swap = Some(Swap::find(&blocks.unfolded, shape.pivot).expect(text));
            assert_equally_likely(objects, |rng| {
                Term::from_choices(&model.spec, blocks.attempts(&target).run(rng).1, &[])
            });
        }
    }

    #[test]
    fn a_swap_that_saves_attempts_keeps_the_law_of_its_choices() {
        let (_, target, blocks) = blocks("E = Z + Z E + Z E E", 2001);
        assert!(blocks.layout.shape.swap.unwrap().gain() > 10.0);
        // With n edges, n! / (k! (k + 1)! (n − 2k)!) trees have k binary nodes.
        let ratio = |k: f64| (2000.0 - 2.0 * k) * (1999.0 - 2.0 * k) / ((k + 1.0) * (k + 2.0));
        assert_law(&Law::from_ratios(0..=1000, ratio), 3000, |rng| {
            blocks.attempts(&target).run(rng).1.iter().filter(|&&choice| choice == 2).count() as f64
        });
    }

    #[test]
    fn the_commonest_class_is_the_pivot_if_the_nearest_is_rare() {
        let text = "B = Z Seq(E, 1..9); E = Z + Z + Z E + Z E E + Z^4 B";
        let (model, target, blocks) = blocks(text, 100_000);
        assert_ne!(blocks.layout.shape.pivot, ROOT as u32);
        let choices = blocks.attempts(&target).run(&mut Stream::new(1, 0)).1;
        assert_eq!(Term::from_choices(&model.spec, choices, &[]).size(), 100_000);
    }

    #[test]
    fn shortcuts_write_what_single_steps_do() {
        for text in ["S = Z E + Z Seq(S) + Z S^9; E = Z + Z E", "F = Cyc(T); T = Z + Z MSet(T)"] {
            let (_, target, mut blocks) = blocks(text, 3000);
            let short = blocks.attempts(&target).run(&mut Stream::new(1, 0));
            blocks.layout.shortcuts = Shortcuts::none(&blocks.unfolded);
            assert_eq!(blocks.attempts(&target).run(&mut Stream::new(1, 0)), short);
        }
    }

    #[test]
    fn rotating_the_only_stack_gives_the_tree_that_is_read_off_it() {
        for text in ["B = 1 + Z B B", "T = Z Seq(T)"] {
            let (_, target, mut blocks) = blocks(text, 3000);
            let rotated = blocks.attempts(&target).run(&mut Stream::new(1, 0));
            assert!(blocks.layout.rotation.take().is_some());
            assert_eq!(blocks.attempts(&target).run(&mut Stream::new(1, 0)), rotated);
        }
    }
}
