//! Shorter words, for shrinking the input of a failed test.
//!
//! A factor is deleted, either alone or with the letters that *match* its own, such as the `d` that
//! closes a `u`. The second way keeps the end of a walk, and keeps it above the axis.

use std::ops::Range;
use std::sync::Arc;

use bijecta_core::shrink::{Candidates, Grammar, Rule, smaller_trees, windows};

use crate::walks::PlaneWalk;
use crate::{LineWalk, LukasiewiczWord, MotzkinWalk};

/// In a word this short, there are few enough pairs of letters to try them all.
const MAX_LENGTH_FOR_PAIRS: usize = 32;

enum Deletion {
    Factor(Range<usize>),
    WithMatches(Range<usize>),
    /// Any two letters, for when the match of one is needed.
    Pair([usize; 2]),
}

/// What deletions leave of `letters`, with its length. Letters that match have the same number in
/// `groups`, which is below their count.
pub(crate) fn deletions<L, W>(letters: Vec<L>, groups: Vec<usize>) -> Candidates<W>
where
    L: Copy + Send + Sync + 'static,
    W: FromIterator<L>,
{
    let mut edits = Vec::new();
    for factor in windows(letters.len()) {
        edits.extend([Deletion::Factor(factor.clone()), Deletion::WithMatches(factor)]);
    }
    if letters.len() <= MAX_LENGTH_FOR_PAIRS {
        for second in 0..letters.len() {
            edits.extend((0..second).map(|first| Deletion::Pair([first, second])));
        }
    }
    Candidates::new(edits, move |deletion| {
        let mut is_group_deleted = vec![false; letters.len()];
        if let Deletion::WithMatches(factor) = deletion {
            for &group in &groups[factor.clone()] {
                is_group_deleted[group] = true;
            }
        }
        let kept = (0..letters.len()).filter(|position| match deletion {
            Deletion::Factor(factor) => !factor.contains(position),
            Deletion::WithMatches(_) => !is_group_deleted[groups[*position]],
            Deletion::Pair(pair) => !pair.contains(position),
        });
        Some((kept.clone().count(), kept.map(|position| letters[position]).collect()))
    })
}

/// The group of each step, given as a vector along an axis. A step matches the latest unmatched
/// one on its axis, if it undoes it.
fn matched(steps: impl Iterator<Item = (i64, i64)>) -> Vec<usize> {
    let mut unmatched: [Vec<(usize, i64)>; 2] = Default::default();
    let mut groups = Vec::new();
    for (position, (dx, dy)) in steps.enumerate() {
        let (axis, change) = (&mut unmatched[usize::from(dx == 0)], dx + dy);
        if change == 0 {
            groups.push(position);
        } else if let Some((partner, _)) = axis.pop_if(|(_, earlier)| *earlier == -change) {
            groups.push(partner);
        } else {
            groups.push(position);
            axis.push((position, change));
        }
    }
    groups
}

/// Shorter walks of the kind `W`, with their lengths.
pub(crate) fn line_walk<W: TryFrom<LineWalk>>(walk: &LineWalk) -> Candidates<W> {
    let groups = matched(walk.bits().iter().map(|is_up| (0, if is_up { 1 } else { -1 })));
    let shorter = deletions(walk.bits().iter().collect(), groups);
    shorter.filter_map(|length, walk: LineWalk| Some((length, walk.try_into().ok()?)))
}

/// Shorter walks of the kind `W`, with their lengths.
pub(crate) fn motzkin_walk<W: TryFrom<MotzkinWalk>>(walk: &MotzkinWalk) -> Candidates<W> {
    let groups = matched(walk.steps().map(|step| (0, step.rise())));
    let shorter = deletions(walk.steps().collect(), groups);
    shorter.filter_map(|length, walk: MotzkinWalk| Some((length, walk.try_into().ok()?)))
}

pub(crate) fn plane_walk(walk: &PlaneWalk) -> Candidates<PlaneWalk> {
    deletions(walk.steps().collect(), matched(walk.steps().map(|step| step.vector())))
}

impl LukasiewiczWord {
    /// The words of smaller trees, with their numbers of nodes: a node is replaced by a descendant
    /// or by a leaf, or loses some of its children.
    pub fn shrink(&self) -> Candidates<Self> {
        let trees = Grammar::new(vec![Rule::List { size: 1, member: 0, min: 0 }], 0);
        let mut degrees = self.degrees();
        let tree = trees.unfold(|_| degrees.next().expect("the degrees form a tree"));
        smaller_trees(Arc::new(trees), tree).filter_map(|nodes, tree| {
            Some((nodes, Self::from_degrees(tree.iter().map(|node| node.choice)).ok()?))
        })
    }
}
