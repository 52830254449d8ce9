//! Output formats, and choosing one from `--format` or the extension of `-o`.

use std::any::Any;
use std::io::{self, Write};
use std::path::Path;

use anyhow::{Result, bail};
use bijecta::text::quote;

use crate::object::{AnyObject, Object, typed};

/// A way to write objects of one type.
pub struct Format {
    pub name: &'static str,
    /// The file extensions that select it, in lower case.
    pub extensions: &'static [&'static str],
    pub writer: Writer,
    /// How many times the memory of drawing an object it takes to write one.
    pub copies: u64,
    /// No object of a larger size can be written, so none is drawn.
    pub max_size: usize,
}

type WriteEach = dyn Fn(&dyn Object, &mut dyn Write) -> Result<()> + Sync;
type WriteAll = dyn Fn(&mut dyn Iterator<Item = AnyObject>, &mut dyn Write) -> Result<()>;

pub enum Writer {
    /// Objects are written independently, so threads can share the work.
    Each(Box<WriteEach>),
    /// The file has a header, a checksum or other state.
    All(Box<WriteAll>),
}

impl Format {
    pub fn new(name: &'static str, extensions: &'static [&'static str], writer: Writer) -> Self {
        Self { name, extensions, writer, copies: 1, max_size: usize::MAX }
    }

    /// A format that writes each object by itself, final newline included.
    pub fn each<T: Object>(
        name: &'static str,
        extensions: &'static [&'static str],
        write: impl Fn(&T, &mut dyn Write) -> Result<()> + Sync + 'static,
    ) -> Self {
        let writer = Writer::Each(Box::new(move |object, out| write(typed(object), out)));
        Self::new(name, extensions, writer)
    }

    /// A format that writes a whole file from a stream of objects.
    pub fn all<T: Object>(
        name: &'static str,
        extensions: &'static [&'static str],
        write: impl Fn(&mut dyn Iterator<Item = T>, &mut dyn Write) -> Result<()> + 'static,
    ) -> Self {
        let unbox = |object: AnyObject| -> T {
            *(object as Box<dyn Any>).downcast().expect("an object reached another type's format")
        };
        let writer = Writer::All(Box::new(move |all, out| write(&mut all.map(unbox), out)));
        Self::new(name, extensions, writer)
    }

    /// The format `edge-list`. A blank line ends each object, so that files can be joined.
    pub fn edge_list<T: Object>(write: fn(&T, &mut dyn Write) -> io::Result<()>) -> Self {
        Self::each("edge-list", &["edges", "edgelist"], move |object, out| {
            write(object, out)?;
            Ok(writeln!(out)?)
        })
    }

    /// Every format of objects of type `T`, with the default first.
    pub fn of<T: Object>() -> Vec<Self> {
        let text = Self::each("text", &["txt"], |object: &T, out| Ok(writeln!(out, "{object}")?));
        let json = Self::each("json", &["json", "jsonl", "ndjson"], |object: &T, out| {
            object.write_json(out)?;
            Ok(writeln!(out)?)
        });
        let none = Self::each("none", &[], |_: &T, _| Ok(()));
        let [text, json] =
            [text, json].map(|format| Self { copies: T::copies_to_examine(), ..format });
        [text, json, none].into_iter().chain(T::formats()).collect()
    }

    /// What the user asks for, in lower case: `name`, or else the extension of `file`.
    pub fn wanted(name: Option<&str>, file: Option<&Path>) -> Option<String> {
        let extension = file.and_then(Path::extension).map(|text| text.to_string_lossy());
        name.or(extension.as_deref()).map(str::to_ascii_lowercase)
    }

    /// The format that is [wanted](Self::wanted), or else the first.
    pub fn choose(mut formats: Vec<Self>, name: Option<&str>, file: Option<&Path>) -> Result<Self> {
        let Some(wanted) = Self::wanted(name, file) else {
            return Ok(formats.swap_remove(0));
        };
        let fits = |format: &Self| format.name == wanted || format.extensions.contains(&&*wanted);
        if let Some(found) = formats.iter().position(fits) {
            return Ok(formats.swap_remove(found));
        }
        let names = formats.iter().map(|format| format.name).collect::<Vec<_>>().join(", ");
        let what = if name.is_some() { "called" } else { "with the extension" };
        bail!(
            "these objects have no format {what} {}; use --format with one of {names}",
            quote(&wanted)
        )
    }

    /// Writes `objects` on this thread.
    pub fn write(
        &self,
        mut objects: &mut dyn Iterator<Item = AnyObject>,
        out: &mut dyn Write,
    ) -> Result<()> {
        match &self.writer {
            Writer::Each(write) => (&mut objects).try_for_each(|object| write(&*object, out)),
            Writer::All(write) => write(objects, out),
        }
    }
}
