//! What the catalogue knows about one type of object.

use std::fmt;
use std::path::Path;
use std::sync::Arc;

use bijecta_core::Invalid;
use bijecta_core::text::quote;
use bijecta_draw::{Layout, Style};

use crate::error::{Error, ErrorKind, Result};
use crate::field::Field;
use crate::format::{Format, Verbatim};
use crate::object::AnyObject;
use crate::picture::{Pictures, WriteModel};
use crate::profile::Profile;

/// A type of object, with every form that it takes: formats, pictures and arrays.
#[derive(Clone)]
pub struct Kind {
    pub(crate) type_name: &'static str,
    pub(crate) noun: &'static str,
    pub(crate) shape: Shape,
    /// `text` comes first.
    pub(crate) formats: Vec<Format>,
    pub(crate) pictures: Option<Pictures>,
    /// The writer of `graphml` with positions.
    pub(crate) placed_graphml: Option<Arc<WriteModel>>,
    pub(crate) fields: Vec<Field>,
    pub(crate) profiles: Vec<Profile>,
    /// The inverse of the first field.
    pub(crate) from_numbers: Option<Arc<FromNumbers>>,
    /// Whether the first field is a table.
    pub(crate) has_rows: bool,
    /// Whether its objects are maps, and so are read from the files of `map-io` too.
    pub(crate) has_map_files: bool,
    /// The reader of the format `word`.
    pub(crate) verbatim: Option<Verbatim>,
    pub(crate) renumber: Option<OfObject<AnyObject>>,
    pub(crate) split: Option<OfObject<Vec<Part>>>,
    /// How many times the memory of drawing an object it takes to measure one, or to write it as
    /// text or JSON.
    pub(crate) copies_to_examine: u64,
}

type OfObject<T> = fn(&AnyObject) -> Result<T, Invalid>;

pub(crate) type FromNumbers = dyn Fn(&[i64]) -> Result<AnyObject, Invalid> + Send + Sync;

/// The broad class of a [`Kind`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Shape {
    /// Steps up, down and flat. All such kinds spell a path alike.
    Path,
    /// A rooted tree, with the fields `edges` and `distances`. All such kinds spell a tree alike.
    Tree,
    /// A planar map, with the fields `edges` and `distances`.
    Map,
    /// A term of a specification.
    Term,
    /// Several [`Part`]s.
    Tuple,
    /// Anything else.
    Other,
}

/// One part of a tuple.
#[derive(Clone, Debug)]
pub enum Part {
    /// An object.
    Object(Arc<Kind>, AnyObject),
    /// A position, or none.
    Position(Option<usize>),
}

impl Kind {
    /// The name of the Rust type, such as `DyckWord`.
    pub fn type_name(&self) -> &'static str {
        self.type_name
    }

    /// What messages call an object, such as "a Dyck word".
    pub fn noun(&self) -> &'static str {
        self.noun
    }

    /// The broad class.
    pub fn shape(&self) -> Shape {
        self.shape
    }

    /// Every format, with `text` first and the pictures, in this `style`, last.
    pub fn formats(&self, style: &Style) -> Vec<Format> {
        let mut formats = self.formats.clone();
        let Some(pictures) = &self.pictures else { return formats };
        let graphml = self.placed_graphml.clone().map(|write| {
            pictures.of_model("graphml", style, move |object, model, out| write(object, model, out))
        });
        for shown in graphml.into_iter().chain(pictures.formats(self.layouts(), style)) {
            // The file of an object gives way to that of its model only if a layout has been asked for.
            match formats.iter_mut().find(|own| own.name == shown.name) {
                Some(own) if style.layout().is_some() => *own = shown,
                Some(_) => {}
                None => formats.push(shown),
            }
        }
        formats
    }

    /// The layouts that apply to these objects. Only maps and trees have any.
    pub fn layouts(&self) -> &'static [Layout] {
        let Some(pictures) = &self.pictures else { return &[] };
        pictures.layouts.unwrap_or(match self.shape {
            Shape::Map => Layout::FOR_MAPS,
            Shape::Tree | Shape::Term => Layout::FOR_TREES,
            _ => &[],
        })
    }

    /// The place of each vertex of `object` in the spring layout.
    ///
    /// # Errors
    ///
    /// If it is neither a map nor a tree, or is too large for the limit or the memory.
    pub fn positions(&self, object: &AnyObject, style: &Style) -> Result<Vec<[f32; 3]>> {
        let pictures =
            self.pictures.as_ref().ok_or_else(|| Layout::Spring.refusal(self.noun, &[]))?;
        Ok((pictures.view)(object)?.model(style)?.points().to_vec())
    }

    /// The names of the [`formats`](Self::formats).
    pub fn format_names(&self) -> Vec<&'static str> {
        self.formats(&Style::default()).iter().map(Format::name).collect()
    }

    /// The format called `name`; a picture has the default style.
    ///
    /// # Errors
    ///
    /// If there is none.
    pub fn format(&self, name: &str) -> Result<Format> {
        self.choose_format(Some(name), None, &Style::default())
    }

    /// The format called `name`, or else the one for the extension of `file`, or else `text`.
    ///
    /// # Errors
    ///
    /// If no format has that name or extension, or the layout does not apply.
    pub fn choose_format(
        &self,
        name: Option<&str>,
        file: Option<&Path>,
        style: &Style,
    ) -> Result<Format> {
        if let Some(layout) = style.layout().filter(|layout| !self.layouts().contains(layout)) {
            return Err(layout.refusal(self.noun, self.layouts()).into());
        }
        let extension = file.and_then(Path::extension).map(|text| text.to_string_lossy());
        let wanted = name.or(extension.as_deref()).unwrap_or("text").to_ascii_lowercase();
        let found = self.formats(style).into_iter().find(|format| format.is_called(&wanted));
        if let (Some(Format { is_spatial: true, name, .. }), Some(layout)) =
            (&found, style.layout())
            && layout != Layout::Spring
        {
            return Err(layout.refusal(&format!("the format {name}"), &[Layout::Spring]).into());
        }
        found.ok_or_else(|| {
            let what = if name.is_some() { "called" } else { "with the extension" };
            let (wanted, names) = (quote(&wanted), self.format_names().join(", "));
            let message = format!(
                "these objects have no format {what} {wanted}; use --format with one of {names}"
            );
            Error::new(ErrorKind::UnknownName, message)
        })
    }

    /// The arrays of an object. The first, if there is one, determines the object, and can be read
    /// back as a list of numbers.
    pub fn fields(&self) -> &[Field] {
        &self.fields
    }

    /// The histograms of an object, which [`AnyFamily::measures_with_profiles`] computes.
    ///
    /// [`AnyFamily::measures_with_profiles`]: crate::AnyFamily::measures_with_profiles
    pub fn profiles(&self) -> &[Profile] {
        &self.profiles
    }

    /// If equal objects of this kind may number their elements differently, the one that has the
    /// numbers of the text form. Its [`fields`](Self::fields) then agree with all printed output.
    pub fn renumbered(&self, object: &AnyObject) -> Option<AnyObject> {
        self.renumber?(object).ok()
    }

    /// The parts of `object`, if it is a tuple of this kind.
    pub fn parts(&self, object: &AnyObject) -> Option<Vec<Part>> {
        self.split?(object).ok()
    }

    /// How many times the memory of drawing an object it takes to measure or to print it.
    #[doc(hidden)]
    pub fn copies_to_examine(&self) -> u64 {
        self.copies_to_examine
    }
}

impl fmt::Debug for Kind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Kind").field(&self.type_name).finish()
    }
}
