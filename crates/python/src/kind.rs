//! A type of object: reading it, writing it, and the bijections between types.

use std::path::PathBuf;
use std::sync::Arc;

use bijecta::catalogue::{self, Part, Side};
use bijecta::draw::Style;
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::PyBytes;

use crate::call::{self, Relay};
use crate::error::to_python;
use crate::object::{Bulk, Object, Origin};
use crate::request::Request;

#[pyclass(frozen, from_py_object, module = "bijecta._native")]
#[derive(Clone)]
pub struct Kind(pub Arc<Origin>);

impl Kind {
    pub fn new(kind: &Arc<catalogue::Kind>) -> Self {
        Self(Arc::new(Origin { kind: Arc::clone(kind), request: None }))
    }
}

/// Every kind of a family or of a bijection. Several may have the same type.
pub fn all_kinds() -> impl Iterator<Item = &'static Arc<catalogue::Kind>> {
    let sides = catalogue::bijections().iter().flat_map(|b| [b.source(), b.target()]);
    catalogue::entries().iter().map(catalogue::Entry::kind).chain(sides.map(Side::kind))
}

/// The pixels, the palette, the background, what to colour by, and the layout.
type Look = (Option<usize>, Vec<String>, Option<String>, Option<String>, Option<String>);

fn style((pixels, palette, background, color_by, layout): Look) -> catalogue::Result<Style> {
    let palette = palette.iter().map(|color| color.parse()).collect::<Result<Vec<_>, _>>()?;
    let mut style = call::interruptible_style().with_palette(palette);
    if let Some(pixels) = pixels {
        style = style.with_pixels(pixels)?;
    }
    if let Some(color) = background {
        style = style.with_background(color.parse()?);
    }
    if let Some(layout) = layout {
        style = style.with_layout(layout.parse()?);
    }
    Ok(match color_by.as_deref() {
        Some("closeness") => style.colored_by_closeness(),
        Some(_) => style.colored_by_distance(),
        None => style,
    })
}

#[pymethods]
impl Kind {
    #[staticmethod]
    fn named(type_name: &str) -> PyResult<Self> {
        let unknown =
            || PyValueError::new_err(format!("no type of object is called {type_name:?}"));
        all_kinds().find(|kind| kind.type_name() == type_name).map(Self::new).ok_or_else(unknown)
    }

    #[staticmethod]
    pub fn of_request(py: Python<'_>, request: Request) -> PyResult<Self> {
        let Request(request) = request;
        call::long(py, &None, move || {
            Ok(Self(Arc::new(Origin { kind: request.kind()?, request: Some(request) })))
        })
    }

    #[staticmethod]
    fn of_object(object: Object) -> Self {
        Self(Arc::clone(&object.0.origin))
    }

    #[getter]
    fn type_name(&self) -> &'static str {
        self.0.kind.type_name()
    }

    #[getter]
    fn noun(&self) -> &'static str {
        self.0.kind.noun()
    }

    #[getter]
    fn shape(&self) -> String {
        format!("{:?}", self.0.kind.shape())
    }

    #[getter]
    fn field_names(&self) -> Vec<&'static str> {
        self.0.kind.fields().iter().map(|field| field.name).collect()
    }

    #[getter]
    fn has_layouts(&self) -> bool {
        !self.0.kind.layouts().is_empty()
    }

    #[getter]
    fn request(&self) -> Option<Request> {
        self.0.request.clone().map(Request)
    }

    fn parse(&self, py: Python<'_>, text: String) -> PyResult<Object> {
        let (origin, bulk) = (Arc::clone(&self.0), Bulk::of_text(text.len()));
        let parse = move || Ok(Object::new(&origin, origin.kind.parse(&text)?, bulk));
        call::linear(py, bulk.size, bulk.bytes_for(1), parse)
    }

    fn read(&self, py: Python<'_>, file: &[u8], path: Option<PathBuf>) -> PyResult<Vec<Object>> {
        let (origin, file) = (Arc::clone(&self.0), file.to_vec());
        call::long(py, &None, move || {
            let objects =
                origin.kind.read_with_name(&file[..], path.unwrap_or_default(), &Relay)?;
            let objects = objects.inspect(|_| call::stop_if_cancelled());
            let objects = objects.collect::<catalogue::Result<Vec<_>>>()?;
            let bulk = Bulk::of_text(file.len() / objects.len().max(1));
            Ok(objects.into_iter().map(|object| Object::new(&origin, object, bulk)).collect())
        })
    }

    /// The file of the `objects` in the format called `name`, or else in that of the `path`, and
    /// whether that format heeds the `look`.
    fn write<'py>(
        &self,
        py: Python<'py>,
        objects: Vec<Object>,
        name: Option<&str>,
        path: Option<PathBuf>,
        look: Look,
    ) -> PyResult<(Bound<'py, PyBytes>, bool)> {
        let style = style(look).map_err(to_python)?;
        let format = self.0.kind.choose_format(name, path.as_deref(), &style).map_err(to_python)?;
        let bulks = || objects.iter().map(|object| object.0.bulk);
        let bytes = bulks().map(|bulk| bulk.bytes_for(format.copies())).max().unwrap_or(0);
        // The layout of a picture is not linear.
        let is_styled = format.is_styled();
        let size = if is_styled { usize::MAX } else { bulks().map(|b| b.size + 1).sum() };
        let file = call::linear(py, size, bytes, move || {
            if let [only] = &objects[..] {
                return format.to_bytes(&only.0.object);
            }
            let (mut file, objects) =
                (Vec::new(), objects.iter().inspect(|_| call::stop_if_cancelled()));
            format.write(&mut objects.map(|object| object.0.object.clone()), &mut file)?;
            Ok(file)
        })?;
        Ok((PyBytes::new(py, &file), is_styled))
    }
}

/// The kinds of the source and of the target of a bijection.
#[pyfunction]
pub fn sides(name: &str) -> PyResult<(Kind, Kind)> {
    let bijection = catalogue::bijection(name).map_err(to_python)?;
    Ok((Kind::new(bijection.source().kind()), Kind::new(bijection.target().kind())))
}

#[derive(IntoPyObject)]
pub enum Image {
    Object(Object),
    Position(Option<usize>),
    Tuple(Vec<Image>),
}

/// The image of `object` under a bijection or its inverse. A pair comes as a list of its parts.
#[pyfunction]
pub fn apply(py: Python<'_>, name: &str, is_inverse: bool, object: Object) -> PyResult<Image> {
    let named = catalogue::bijection(name).map_err(to_python)?;
    let bijection = if is_inverse { named.inverse() } else { named.clone() };
    object.examine(py, move |held| {
        let side = bijection.source().about();
        let stranger =
            |error: catalogue::Error| error.at(format_args!("this is not among the {side}"));
        let (image, kind) =
            (bijection.apply(held.object.clone()).map_err(stranger)?, bijection.target().kind());
        let whole = |kind, image| Image::Object(Object::new(&Kind::new(kind).0, image, held.bulk));
        let Some(parts) = kind.parts(&image) else { return Ok(whole(kind, image)) };
        let mut tuple = Vec::new();
        for part in &parts {
            tuple.push(match part {
                Part::Object(kind, object) => whole(kind, object.clone()),
                Part::Position(position) => Image::Position(*position),
            });
        }
        Ok(Image::Tuple(tuple))
    })
}
