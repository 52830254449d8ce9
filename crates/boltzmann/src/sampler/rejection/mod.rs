//! Drawing until the size is right, for any specification.
//!
//! The parameter is tuned for the middle of the window. For trees that puts it within 1 / n² of the
//! singularity, so this is singular sampling with early abort, and a window of relative width ε
//! costs O(n / ε). [`stretch`] and [`spares`] save attempts by making up the size at the end.

mod draw;
mod powerset;
mod rules;
mod spares;
mod stretch;
mod trail;

use std::f64::consts::TAU;
use std::sync::Arc;

use bijecta_core::Rng;
use draw::Draw;
use rules::Rules;
use spares::Spares;
use stretch::Stretch;

use super::attempts::{Attempts, Rejected, accept_if};
use super::grammar::Tally;
use super::target::{Target, Window};
use super::unsuited::Unsuited;
use crate::model::Model;
use crate::oracle::search::Point;
use crate::oracle::{Failure, Solution};
use crate::system::ROOT;

/// However heavy the tail of the size, the attempts for one of size n draw about so many times n²
/// atoms in all.
const HEAVY_TAIL_COST: f64 = 4.0;

/// A pilot run breaks off its attempt after so many steps.
const LONGEST_PILOT: u64 = 100_000;

/// The steps that it takes to begin an attempt.
const ATTEMPT_STEPS: u64 = 2;

#[derive(Clone, Debug)]
pub(super) struct Rejection {
    rules: Arc<Rules>,
    pub finish: Finish,
    /// That of the size.
    deviation: f64,
}

/// What is drawn last.
#[derive(Clone, Debug)]
pub(super) enum Finish {
    Nothing,
    Stretch(Stretch),
    Spares(Spares),
}

impl Rejection {
    /// The plain sampler at `point`.
    pub fn new(model: &Model, point: &mut Point) -> Result<Self, Failure> {
        let rules = Arc::new(Rules::new(model, &mut point.solution)?);
        Ok(Self { rules, finish: Finish::Nothing, deviation: point.variance.max(0.0).sqrt() })
    }

    pub fn with_stretch(&self, solution: &Solution, sizes: Window) -> Result<Self, Unsuited> {
        let stretch = Stretch::new(&self.rules, solution, sizes)?;
        Ok(Self { finish: Finish::Stretch(stretch), ..self.clone() })
    }

    pub fn with_spares(&self, solution: &Solution, sizes: Window) -> Result<Self, Unsuited> {
        let spares = Spares::new(&self.rules, solution, sizes)?;
        Ok(Self { finish: Finish::Spares(spares), ..self.clone() })
    }

    /// An estimate of the steps spent for each draw of a right size. If that is clearly more than
    /// `to_beat`, it is only a lower bound.
    pub fn work(&self, target: &Target, to_beat: f64) -> f64 {
        let (sizes, size) = (target.sizes, target.sizes.last().max(1) as f64);
        // One size has the probability 1 / `spread` if the law is normal.
        let spread = (TAU.sqrt() * self.deviation).min(HEAVY_TAIL_COST * size) / sizes.step as f64;
        let hits = match &self.finish {
            Finish::Nothing => sizes.count as f64,
            Finish::Stretch(stretch) => stretch.gain(),
            Finish::Spares(spares) => spares.gain(),
        };
        let attempts = (spread / hits).max(1.0);
        if attempts * ATTEMPT_STEPS as f64 > to_beat {
            return attempts * ATTEMPT_STEPS as f64;
        }
        // A whole part of a partition takes one step, and a node of a tree several.
        let atoms = |run: &Run| run.draw.trail.size.clamp(1, sizes.last().max(1));
        let mut run = self.run(target);
        run.draw.most_work = LONGEST_PILOT;
        run.pilot(atoms) * size * attempts
    }

    pub fn attempts<'a>(&'a self, target: &'a Target) -> impl Attempts + 'a {
        self.run(target)
    }

    fn run<'a>(&'a self, target: &'a Target) -> Run<'a> {
        let tally = Tally::new(&self.rules.system, target.atoms);
        Run { finish: &self.finish, draw: Draw::new(&self.rules), target, tally }
    }
}

struct Run<'a> {
    finish: &'a Finish,
    draw: Draw<'a>,
    target: &'a Target,
    tally: Tally<'a>,
}

impl Attempts for Run<'_> {
    fn attempt<R: Rng + ?Sized>(&mut self, rng: &mut R) -> Result<u64, Rejected> {
        let (draw, sizes) = (&mut self.draw, self.target.sizes);
        let to_postpone = match self.finish {
            Finish::Nothing => &[],
            Finish::Stretch(stretch) => &stretch.classes[..],
            Finish::Spares(spares) => std::slice::from_ref(&spares.class),
        };
        draw.work += ATTEMPT_STEPS;
        draw.restart(sizes.last(), to_postpone);
        draw.object(rng, ROOT as u32)?;
        match (self.finish, draw.postponed) {
            (Finish::Nothing, _) => {}
            (_, None) => return Err(Rejected),
            (Finish::Stretch(stretch), Some(postponed)) => {
                let size = sizes.draw(rng);
                stretch.fill(rng, draw, postponed, size)?;
            }
            (Finish::Spares(spares), Some(postponed)) => {
                let size = sizes.draw(rng);
                spares.fill(rng, draw, postponed, size)?;
            }
        }
        let size = draw.trail.size;
        accept_if((sizes.first..=sizes.last()).contains(&size))?;
        if self.target.has_tolerance() {
            draw.work += draw.trail.choices.len() as u64;
            self.tally.add_object(&draw.rules.grammar, &draw.trail.choices);
            accept_if(self.target.check_counts(self.tally.finish(), size).is_ok())?;
        }
        Ok(size)
    }

    fn work(&self) -> u64 {
        self.draw.work
    }

    fn choices(&self) -> u64 {
        self.draw.trail.choices.len() as u64
    }

    fn into_choices<R: Rng + ?Sized>(self, _: &mut R) -> Vec<u32> {
        self.draw.trail.choices
    }
}
