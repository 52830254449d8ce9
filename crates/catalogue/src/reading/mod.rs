//! Reading saved objects, in any form that their kind has a reader for.

mod map_files;
mod numbers;
mod record;
mod text;
mod verbatim;

use std::fmt;
use std::io::{Cursor, Read};
use std::path::Path;

use self::map_files::{MapFile, START, is_own_text};
use self::record::Wanted;
use self::text::TextObjects;
use crate::error::{Error, ErrorKind, Result};
use crate::family::AnyFamily;
use crate::kind::Kind;
use crate::memory;
use crate::object::AnyObject;
use crate::observer::Observer;

/// A line of a member may have this many bytes for each unit of its size, and [`SPARE_BYTES`] more.
/// That is far more than any notation takes.
const BYTES_PER_UNIT: usize = 256;
const SPARE_BYTES: usize = 1 << 24;

/// So many lines that are not members show that a file is about something else.
const PATIENCE: usize = 20;

/// The objects of a file, one at a time. Each error names its place in the file.
pub struct Objects<'a>(Source<'a>);

enum Source<'a> {
    Text(Box<TextObjects<'a>>),
    File(Box<MapFile<'a>>),
}

impl Kind {
    /// The objects of a file, of whatever sizes. The content tells the format.
    ///
    /// # Errors
    ///
    /// If the stream fails, or is in no format that can be read.
    pub fn read<'a>(
        &'a self,
        stream: impl Read + 'a,
        observer: &'a dyn Observer,
    ) -> Result<Objects<'a>> {
        self.read_with_name(stream, "", observer)
    }

    /// As [`read`](Self::read), but where the content does not tell the format of maps, the
    /// extension of the file's `name` does.
    ///
    /// # Errors
    ///
    /// As for [`read`](Self::read).
    pub fn read_with_name<'a>(
        &'a self,
        stream: impl Read + 'a,
        name: impl AsRef<Path>,
        observer: &'a dyn Observer,
    ) -> Result<Objects<'a>> {
        Objects::new(Wanted { kind: self, family: None }, observer, Box::new(stream), name.as_ref())
    }
}

impl AnyFamily {
    /// As [`Kind::read`], but an object that is not a member is an error.
    ///
    /// # Errors
    ///
    /// Also if the family is empty.
    pub fn read<'a>(&'a self, stream: impl Read + 'a) -> Result<Objects<'a>> {
        self.read_with_name(stream, "")
    }

    /// As [`Kind::read_with_name`], but an object that is not a member is an error.
    ///
    /// # Errors
    ///
    /// Also if the family is empty.
    pub fn read_with_name<'a>(
        &'a self,
        stream: impl Read + 'a,
        name: impl AsRef<Path>,
    ) -> Result<Objects<'a>> {
        let wanted = Wanted { kind: self.kind(), family: Some(self) };
        Objects::new(wanted, self.observer(), Box::new(stream), name.as_ref())
    }

    /// Whether a file that begins with `start` seems to hold members, even in a form that cannot
    /// be read. If `may_go_on`, so does one whose first object is too long to tell.
    pub fn appears_in(&self, start: &[u8], may_go_on: bool) -> bool {
        let is_ours = |error: Error| error.kind() == ErrorKind::Ambiguous;
        let mut objects = match self.read(start) {
            Ok(objects) => objects,
            Err(error) => return is_ours(error),
        };
        if objects.by_ref().take(PATIENCE).any(|object| object.map_or_else(is_ours, |_| true)) {
            return true;
        }
        let is_unfinished = match &objects.0 {
            Source::Text(text) => text.is_cut || !start.contains(&b'\n'),
            Source::File(file) => file.is_of_graphs() || !start.is_ascii() || start.contains(&0),
        };
        may_go_on && is_unfinished
    }
}

impl<'a> Objects<'a> {
    /// Reads them as samples for a [`Checker`](crate::Checker).
    ///
    /// A plain graph has no root and no embedding, and ours would pass for a bias of the sampler.
    /// So one that has several embeddings is an error, and any other gets a random root and
    /// reflection. The graphs of uniform maps then give uniform maps again.
    #[must_use]
    pub fn for_testing(mut self) -> Self {
        if let Source::File(file) = &mut self.0 {
            file.is_tested = true;
        }
        self
    }

    /// Whether they come from plain graphs, so that their roots and embeddings are not the file's.
    #[doc(hidden)]
    pub fn are_plain_graphs(&self) -> bool {
        matches!(&self.0, Source::File(file) if !file.keeps_embedding())
    }

    fn new(
        wanted: Wanted<'a>,
        observer: &'a dyn Observer,
        mut stream: Box<dyn Read + 'a>,
        name: &Path,
    ) -> Result<Self> {
        if wanted.kind.has_map_files {
            let mut start = Vec::new();
            stream.by_ref().take(START as u64).read_to_end(&mut start).map_err(Error::reading)?;
            let is_text = is_own_text(wanted, &start, name, observer)?;
            // A terminal would go on after its end of file.
            let rest = stream.take(if start.len() == START { u64::MAX } else { 0 });
            stream = Box::new(Cursor::new(start).chain(rest));
            if !is_text {
                let file = MapFile::new(wanted, observer, stream, name)?;
                return Ok(Self(Source::File(Box::new(file))));
            }
        }
        let line_limit = match wanted.family {
            Some(family) => {
                let size = family.sampler()?.size();
                size.saturating_mul(BYTES_PER_UNIT).saturating_add(SPARE_BYTES)
            }
            None => usize::MAX,
        };
        let line_limit = line_limit.min(memory::for_text());
        Ok(Self(Source::Text(Box::new(TextObjects::new(wanted, observer, stream, line_limit)?))))
    }
}

impl Iterator for Objects<'_> {
    type Item = Result<AnyObject>;

    fn next(&mut self) -> Option<Self::Item> {
        match &mut self.0 {
            Source::Text(text) => match &text.wanted.kind.verbatim {
                Some(words) => text.next_verbatim(words).transpose(),
                None => text.next_object().transpose(),
            },
            Source::File(file) => file.next_object().transpose(),
        }
    }
}

impl fmt::Debug for Objects<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Objects").finish_non_exhaustive()
    }
}
