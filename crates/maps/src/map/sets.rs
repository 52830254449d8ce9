//! Disjoint sets of darts, by union and find.

/// Each dart points to a lesser one of its set, or to itself if it is the least.
pub(crate) struct DartSets(Vec<u32>);

impl DartSets {
    /// Each of so many `darts` in a set of its own.
    pub fn new(darts: usize) -> Self {
        Self((0..darts as u32).collect())
    }

    /// The least dart in the set of `dart`. The way there is halved for the next search.
    pub fn least(&mut self, mut dart: u32) -> u32 {
        while self.0[dart as usize] != dart {
            self.0[dart as usize] = self.0[self.0[dart as usize] as usize];
            dart = self.0[dart as usize];
        }
        dart
    }

    /// Joins the sets of two darts, and says whether they were apart.
    pub fn join(&mut self, a: u32, b: u32) -> bool {
        let (a, b) = (self.least(a), self.least(b));
        self.0[a.max(b) as usize] = a.min(b);
        a != b
    }
}
