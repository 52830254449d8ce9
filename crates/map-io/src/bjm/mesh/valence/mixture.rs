//! A series of questions, each answered by mixing what several contexts have seen of it.

use std::ops::Range;

use super::table::{QUESTIONS, Row, Table};
use crate::bjm::entropy::{Coder, Mixer, Numbers};

/// What has been learnt about one kind of value, in `N` contexts.
#[derive(Debug)]
pub struct Mixture<const N: usize> {
    tables: [Table; N],
    mixers: [Mixer<N>; QUESTIONS],
    large: Numbers,
}

impl<const N: usize> Mixture<N> {
    /// The last two contexts are taken to be new in many of the `cases` to come.
    pub fn new(cases: usize) -> Self {
        let room = |context| if context + 2 < N { 0 } else { cases };
        let tables = std::array::from_fn(|context| Table::with_capacity(room(context)));
        Self { tables, mixers: [Mixer::default(); QUESTIONS], large: Numbers::default() }
    }

    /// Starts on a value that occurs in these `contexts`.
    #[inline(always)]
    pub fn case(&mut self, contexts: [u64; N]) -> Case<'_, N> {
        let mut indices = [0; N];
        for (i, table) in self.tables.iter_mut().enumerate() {
            indices[i] = table.find(contexts[i]);
        }
        let mut indices = indices.into_iter();
        let rows = self.tables.each_mut().map(|table| table.row(indices.next().unwrap_or(0)));
        Case { rows, mixers: &mut self.mixers, large: &mut self.large }
    }
}

/// The counters that apply to one value.
pub struct Case<'a, const N: usize> {
    rows: [&'a mut Row; N],
    mixers: &'a mut [Mixer<N>; QUESTIONS],
    large: &'a mut Numbers,
}

impl<const N: usize> Case<'_, N> {
    #[inline]
    pub fn ask(&mut self, coder: &mut impl Coder, question: usize, answer: bool) -> bool {
        self.mixers[question].code(
            coder,
            answer,
            self.rows.each_mut().map(|row| &mut row[question]),
        )
    }

    /// Codes a `count` up to `most`: in unary while there are `questions`, and the rest as a number.
    pub fn count(
        &mut self,
        coder: &mut impl Coder,
        questions: Range<usize>,
        count: u32,
        most: u32,
    ) -> u32 {
        let mut reached = 0;
        for question in questions {
            if reached == most || !self.ask(coder, question, count > reached) {
                return reached;
            }
            reached += 1;
        }
        let rest = self.large.code(coder, count.saturating_sub(reached).into());
        reached + rest.min((most - reached).into()) as u32
    }
}
