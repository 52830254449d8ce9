//! Listing the forms of a type of object, with each reader beside its writer.

use std::io::{self, Write};
use std::marker::PhantomData;
use std::str::FromStr;
use std::sync::Arc;

use bijecta_core::Invalid;
use bijecta_core::text::CharSet;
use bijecta_draw::{self as draw, Draw};
use serde::de::DeserializeOwned;

use crate::error::{Result, require};
use crate::field::{Array, Field};
use crate::format::{Format, Layout, Misread, Reader, Verbatim, Writer};
use crate::kind::{Kind, Shape};
use crate::notation::{from_json, is_json_object};
use crate::object::{AnyObject, Object, type_name};
use crate::picture::{Pictures, Plain};
use crate::profile::Profile;

/// A type of object that has its one place in the catalogue.
pub(crate) trait Known: Object {
    fn forms() -> Forms<Self>;

    fn kind() -> Arc<Kind> {
        Self::forms().finish()
    }
}

/// A [`Kind`] in the making, which still knows its type.
pub(crate) struct Forms<T> {
    pub kind: Kind,
    of: PhantomData<T>,
}

impl<T: Object> Forms<T> {
    /// Starts with the formats `text`, `json` and `none`. `FromStr` and serde read the first two.
    pub fn new(noun: &'static str, write_json: fn(&T, &mut dyn Write) -> io::Result<()>) -> Self
    where
        T: FromStr<Err = Invalid> + DeserializeOwned,
    {
        Self::with_readers(noun, str::parse, write_json, from_json)
    }

    /// As [`new`](Self::new), with readers of its own.
    pub fn with_readers(
        noun: &'static str,
        read_text: impl Fn(&str) -> Result<T, Invalid> + Send + Sync + 'static,
        write_json: impl Fn(&T, &mut dyn Write) -> io::Result<()> + Send + Sync + 'static,
        read_json: impl Fn(&str) -> Result<T, Invalid> + Send + Sync + 'static,
    ) -> Self {
        let lines = Writer::Lines(|object| object.typed::<T>().map(drop));
        Self { kind: bare_kind(type_name::<T>(), noun, lines), of: PhantomData }
            .read_by(Layout::Unmarked, read_text)
            .format("json", &["json", "jsonl", "ndjson"], move |object, out| {
                write_json(object, out)?;
                Ok(writeln!(out)?)
            })
            .read_by(Layout::Line(is_json_object), read_json)
            .format("none", &[], |_, _| Ok(()))
    }

    pub fn shape(mut self, shape: Shape) -> Self {
        self.kind.shape = shape;
        self
    }

    /// Adds a format that writes each object by itself, final newline included.
    pub fn format(
        mut self,
        name: &'static str,
        extensions: &'static [&'static str],
        write: impl Fn(&T, &mut dyn Write) -> Result<()> + Send + Sync + 'static,
    ) -> Self {
        let write = move |object: &AnyObject, out: &mut dyn Write| write(object.typed()?, out);
        self.kind.formats.push(Format::new(name, extensions, Writer::Each(Arc::new(write))));
        self
    }

    /// Takes away the format called `name`.
    pub fn without_format(mut self, name: &str) -> Self {
        self.kind.formats.retain(|format| format.name != name);
        self
    }

    /// Gives the latest format its reader.
    pub fn read_by(
        mut self,
        layout: Layout,
        read: impl Fn(&str) -> Result<T, Invalid> + Send + Sync + 'static,
    ) -> Self {
        let read = Arc::new(move |text: &str| read(text).map(AnyObject::new));
        let format = self.kind.formats.last_mut().expect("there is always a format");
        format.reader = Some(Reader { layout, read });
        self
    }

    /// Gives the format `word` its reader, which gets each line as it stands. Words have the
    /// characters of `alphabet`.
    pub fn read_verbatim(
        mut self,
        alphabet: CharSet,
        read: impl Fn(&str) -> Result<T, Misread> + Send + Sync + 'static,
    ) -> Self {
        let read = Arc::new(move |word: &str| read(word).map(AnyObject::new));
        self.kind.verbatim = Some(Verbatim { read, alphabet, length: None });
        self
    }

    /// Says how many characters each word has, so that those with line breaks can be read.
    pub fn with_word_length(mut self, length: Option<usize>) -> Self {
        self.kind.verbatim = self.kind.verbatim.map(|words| Verbatim { length, ..words });
        self
    }

    /// Makes `text` another name for the latest format, `word`.
    #[cfg(feature = "regex")]
    pub fn with_word_as_text(mut self) -> Self {
        let word = self.kind.formats.last().expect("there is always a format").writer.clone();
        (self.kind.formats[0].writer, self.kind.formats[0].reader) = (word, None);
        self
    }

    /// Adds the format `edge-list`. A blank line ends each object, so that files can be joined.
    pub fn edge_list(
        self,
        write: impl Fn(&T, &mut dyn Write) -> io::Result<()> + Send + Sync + 'static,
    ) -> Self {
        self.format("edge-list", &["edges", "edgelist"], move |object, out| {
            write(object, out)?;
            Ok(writeln!(out)?)
        })
    }

    /// Adds the format `graphml`. A file holds one object, since readers would drop or merge others.
    pub fn graphml(
        mut self,
        write: impl Fn(&T, &mut dyn Write) -> io::Result<()> + Send + Sync + 'static,
    ) -> Self {
        let write = move |objects: &mut dyn Iterator<Item = AnyObject>, out: &mut dyn Write| {
            let Some(object) = objects.next() else { return Ok(()) };
            require!(objects.next().is_none(), "a GraphML file holds one object; use edge-list");
            Ok(write(object.typed()?, out)?)
        };
        let format = Format::new("graphml", &[], Writer::All(Arc::new(write)));
        self.kind.formats.push(Format { max_count: Some(1), ..format });
        self
    }

    /// Lets `graphml` hold the spring layout, whose points `write` is given.
    pub fn placed_graphml(
        mut self,
        write: impl Fn(&T, &[[f64; 3]], &mut dyn Write) -> io::Result<()> + Send + Sync + 'static,
    ) -> Self {
        let write = move |object: &AnyObject, model: &draw::Model, out: &mut dyn Write| {
            let points = Vec::from_iter(model.points().iter().map(|point| point.map(f64::from)));
            Ok(write(object.typed()?, &points, out)?)
        };
        self.kind.placed_graphml = Some(Arc::new(write));
        self
    }

    /// Adds histograms.
    pub fn profiles(mut self, profiles: impl IntoIterator<Item = Profile>) -> Self {
        self.kind.profiles.extend(profiles);
        self
    }

    /// Adds pictures, for objects up to `max_size`.
    pub fn pictures(self, max_size: usize) -> Self
    where
        T: Draw,
    {
        self.pictures_of(max_size, |object| Box::new(Plain(object)))
    }

    /// Adds pictures of what `view` makes of an object.
    pub fn pictures_of(
        mut self,
        max_size: usize,
        view: impl Fn(&T) -> Box<dyn Draw + '_> + Send + Sync + 'static,
    ) -> Self {
        let view = Arc::new(borrowing(move |object| Ok(view(object.typed()?))));
        self.kind.pictures = Some(Pictures { view, max_size, layouts: None });
        self
    }

    /// Says which layouts apply to the pictures, where the shape does not tell.
    pub fn laid_out(mut self, layouts: &'static [draw::Layout]) -> Self {
        self.kind.pictures.as_mut().expect("pictures come first").layouts = Some(layouts);
        self
    }

    /// Adds an array.
    pub fn field(
        mut self,
        name: &'static str,
        about: &'static str,
        read: impl Fn(&T) -> Array<'_> + Send + Sync + 'static,
    ) -> Self {
        let read = Arc::new(array_of(move |object| Ok(read(object.typed()?))));
        self.kind.fields.push(Field { name, about, read });
        self
    }

    /// Gives the first field its inverse.
    pub fn rebuilt_by(mut self, build: fn(&[i64]) -> Result<T, Invalid>) -> Self {
        let build = move |numbers: &[i64]| build(numbers).map(AnyObject::new);
        self.kind.from_numbers = Some(Arc::new(build));
        self
    }

    /// As [`rebuilt_by`](Self::rebuilt_by), for a table, whose rows `build` gets end to end.
    pub fn rows_rebuilt_by(mut self, build: fn(&[i64]) -> Result<T, Invalid>) -> Self {
        self.kind.has_rows = true;
        self.rebuilt_by(build)
    }

    pub fn finish(self) -> Arc<Kind> {
        Arc::new(self.kind)
    }
}

/// A kind whose only format is `text`, written by `lines`.
fn bare_kind(type_name: &'static str, noun: &'static str, lines: Writer) -> Kind {
    Kind {
        type_name,
        noun,
        shape: Shape::Other,
        formats: vec![Format::new("text", &["txt"], lines)],
        pictures: None,
        placed_graphml: None,
        fields: Vec::new(),
        profiles: Vec::new(),
        from_numbers: None,
        has_rows: false,
        has_map_files: false,
        verbatim: None,
        renumber: None,
        split: None,
        copies_to_examine: 1,
    }
}

// A closure cannot say that its result borrows its argument; these two bounds say it for one.

fn borrowing<F: Fn(&AnyObject) -> Result<Box<dyn Draw + '_>, Invalid>>(view: F) -> F {
    view
}

fn array_of<F: Fn(&AnyObject) -> Result<Array<'_>, Invalid>>(read: F) -> F {
    read
}
