//! What a reader has had to assume or to leave out.

/// The warnings of one file, each given once.
#[derive(Debug, Default)]
pub struct Warnings {
    topics: Vec<&'static str>,
    pub fresh: Vec<String>,
}

impl Warnings {
    /// Gives the `message`, unless there has been one on this `topic`.
    pub fn once(&mut self, topic: &'static str, message: impl FnOnce() -> String) {
        if !self.topics.contains(&topic) {
            self.topics.push(topic);
            self.fresh.push(message());
        }
    }
}
