//! One way to write objects, with its reader if it has one.

use std::fmt;
use std::io::Write;
use std::sync::Arc;

use bijecta_core::Invalid;
use bijecta_core::text::CharSet;

use crate::error::Result;
use crate::object::AnyObject;

/// A way to write the objects of one [`Kind`](crate::Kind).
#[derive(Clone)]
pub struct Format {
    pub(crate) name: &'static str,
    /// The file extensions that select it, in lower case.
    pub(crate) extensions: &'static [&'static str],
    pub(crate) writer: Writer,
    pub(crate) reader: Option<Reader>,
    /// How many times the memory of drawing an object it takes to write one.
    pub(crate) copies: u64,
    /// No object of a larger size can be written, so none is drawn.
    pub(crate) max_size: usize,
    /// The true limit and its unit, where `max_size` is only what no family's size can exceed.
    pub(crate) stated_limit: Option<(usize, &'static str)>,
    /// A file holds no more objects than this, and then all are in memory at once.
    pub(crate) max_count: Option<usize>,
    /// The memory that showing an object takes for each unit of its size, and whatever its size.
    pub(crate) bytes_per_size: u64,
    pub(crate) fixed_bytes: u64,
    pub(crate) is_styled: bool,
    /// Whether it holds the spring layout, and can hold no other.
    pub(crate) is_spatial: bool,
}

type WriteEach = dyn Fn(&AnyObject, &mut dyn Write) -> Result<()> + Send + Sync;
type WriteAll =
    dyn Fn(&mut dyn Iterator<Item = AnyObject>, &mut dyn Write) -> Result<()> + Send + Sync;

#[derive(Clone)]
pub(crate) enum Writer {
    /// Each object is its text form and a newline. The function checks its type.
    Lines(fn(&AnyObject) -> Result<(), Invalid>),
    /// Objects are written independently, so threads can share the work.
    Each(Arc<WriteEach>),
    /// The file has a header, a checksum or other state.
    All(Arc<WriteAll>),
}

type ReadText = dyn Fn(&str) -> Result<AnyObject, Invalid> + Send + Sync;

/// Reads one object from its text.
#[derive(Clone)]
pub(crate) struct Reader {
    pub layout: Layout,
    pub read: Arc<ReadText>,
}

/// Reads one object from a word, which nothing may trim or cut.
#[derive(Clone)]
pub(crate) struct Verbatim {
    pub read: Arc<ReadWord>,
    /// The characters that a word may have.
    pub alphabet: CharSet,
    /// The number of characters of every word that is wanted, if that is known.
    pub length: Option<usize>,
}

type ReadWord = dyn Fn(&str) -> Result<AnyObject, Misread> + Send + Sync;

/// Why a word gives no object.
pub(crate) enum Misread {
    /// No object has it.
    Foreign(Invalid),
    /// It does not tell which object has it.
    Unclear(Invalid),
}

/// How the text of an object in some format is told from other text.
#[derive(Clone, Copy)]
pub(crate) enum Layout {
    /// One line, with no mark of its own.
    Unmarked,
    /// One line that passes this test.
    Line(fn(&str) -> bool),
    /// Several lines, from one that passes the test `first` to one that passes `last`.
    Block { first: fn(&str) -> bool, last: fn(&str) -> bool },
}

impl Format {
    pub(crate) fn new(
        name: &'static str,
        extensions: &'static [&'static str],
        writer: Writer,
    ) -> Self {
        let (max_size, max_count) = (usize::MAX, None);
        Self {
            name,
            extensions,
            writer,
            reader: None,
            copies: 1,
            max_size,
            stated_limit: None,
            max_count,
            bytes_per_size: 0,
            fixed_bytes: 0,
            is_styled: false,
            is_spatial: false,
        }
    }

    /// The name, in lower case.
    pub fn name(&self) -> &'static str {
        self.name
    }

    /// Whether `wanted`, in lower case, is its name or one of its file extensions.
    pub(crate) fn is_called(&self, wanted: &str) -> bool {
        self.name == wanted || self.extensions.contains(&wanted)
    }

    /// The most objects that one file can hold, if there is such a limit.
    pub fn max_count(&self) -> Option<usize> {
        self.max_count
    }

    /// How many times the memory of drawing an object it takes to write one.
    #[doc(hidden)]
    pub fn copies(&self) -> u64 {
        self.copies
    }

    /// Whether it is a picture or a layout, which follows a [`Style`](bijecta_draw::Style).
    pub fn is_styled(&self) -> bool {
        self.is_styled
    }

    /// Writes `objects` as one file, on this thread.
    ///
    /// # Errors
    ///
    /// If the stream fails, or the format cannot hold an object.
    pub fn write(
        &self,
        objects: &mut dyn Iterator<Item = AnyObject>,
        out: &mut dyn Write,
    ) -> Result<()> {
        match &self.writer {
            Writer::All(write) => write(objects, out),
            _ => {
                for object in objects {
                    self.write_alone(&object, out)?;
                }
                Ok(())
            }
        }
    }

    /// As [`write`](Self::write), for objects that are being read or computed.
    ///
    /// # Errors
    ///
    /// The first error among the `objects`, or else as [`write`](Self::write).
    pub fn try_write(
        &self,
        objects: &mut dyn Iterator<Item = Result<AnyObject>>,
        out: &mut dyn Write,
    ) -> Result<()> {
        let mut failure = None;
        let mut sound = objects.map_while(|object| object.map_err(|e| failure = Some(e)).ok());
        let written = self.write(&mut sound, out);
        failure.map_or(written, Err)
    }

    /// The file that holds `object` alone.
    ///
    /// # Errors
    ///
    /// If the format cannot hold it.
    pub fn to_bytes(&self, object: &AnyObject) -> Result<Vec<u8>> {
        let mut bytes = Vec::new();
        self.write_alone(object, &mut bytes)?;
        Ok(bytes)
    }

    /// Writes the file that holds `object` alone.
    #[inline]
    pub(crate) fn write_alone(&self, object: &AnyObject, out: &mut dyn Write) -> Result<()> {
        match &self.writer {
            Writer::Lines(check) => {
                check(object)?;
                Ok(writeln!(out, "{object}")?)
            }
            Writer::Each(write) => write(object, out),
            Writer::All(write) => write(&mut std::iter::once(object.clone()), out),
        }
    }
}

impl fmt::Debug for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Format").field(&self.name).finish()
    }
}
