//! One object of any kind.

use std::fmt::{self, Write};
use std::hash::{DefaultHasher, Hash, Hasher};
use std::sync::{Arc, OnceLock};

use bijecta::Invalid;
use bijecta::catalogue::{self, AnyObject, Error, ErrorKind, Field, Kind, Numbers, Request};
use bijecta::layout::Graph;
use bijecta::maps::PlanarMap;
use bijecta::spec::Term;
use pyo3::prelude::*;
use pyo3::types::PyList;

use crate::array::{self, Buffer};
use crate::call;
use crate::error::to_python;

/// An upper estimate of the bytes that the text or an array of an object takes for each unit of
/// its size, where its own memory is less.
const BYTES_PER_UNIT: u64 = 32;

/// Up to this size, a list is made sooner without NumPy.
pub const SHORT_SIZE: usize = 1000;

/// A kind, with the request that defines it if its name does not.
pub struct Origin {
    pub kind: Arc<Kind>,
    pub request: Option<Request>,
}

/// How much an object takes, as far as whatever made it can tell.
#[derive(Clone, Copy)]
pub struct Bulk {
    pub size: usize,
    pub bytes: u64,
}

impl Bulk {
    /// That of an object whose text has this length.
    pub fn of_text(len: usize) -> Self {
        Self { size: len / 2, bytes: len as u64 }
    }

    /// The bytes that it takes to make so many `copies`, or a text or an array.
    pub fn bytes_for(self, copies: u64) -> u64 {
        self.bytes.saturating_mul(copies).max(BYTES_PER_UNIT.saturating_mul(self.size as u64))
    }
}

/// An object, which threads at work and arrays may share.
pub struct Held {
    pub origin: Arc<Origin>,
    pub object: AnyObject,
    pub bulk: Bulk,
    renumbered: OnceLock<Option<AnyObject>>,
}

impl Held {
    /// The object, with the numbers of its text form.
    pub fn as_printed(&self) -> &AnyObject {
        let renumber = || self.origin.kind.renumbered(&self.object);
        self.renumbered.get_or_init(renumber).as_ref().unwrap_or(&self.object)
    }
}

#[pyclass(frozen, from_py_object, module = "bijecta._native")]
#[derive(Clone)]
pub struct Object(pub Arc<Held>);

impl Object {
    pub fn new(origin: &Arc<Origin>, object: AnyObject, bulk: Bulk) -> Self {
        let origin = Arc::clone(origin);
        Self(Arc::new(Held { origin, object, bulk, renumbered: OnceLock::new() }))
    }

    /// Does `work` that is linear in the size of the object.
    pub fn examine<T: Send + 'static>(
        &self,
        py: Python<'_>,
        work: impl FnOnce(&Arc<Held>) -> catalogue::Result<T> + Send + 'static,
    ) -> PyResult<T> {
        let held = Arc::clone(&self.0);
        let bytes = held.bulk.bytes_for(held.origin.kind.copies_to_examine());
        call::linear(py, held.bulk.size, bytes, move || work(&held))
    }
}

/// The field of a `kind` that has this `name`, or else its first.
pub fn field_of<'a>(kind: &'a Kind, name: Option<&str>) -> catalogue::Result<&'a Field> {
    let mut fields = kind.fields().iter();
    fields.find(|field| name.is_none_or(|name| field.name == name)).ok_or_else(|| {
        let names = Vec::from_iter(kind.fields().iter().map(|field| field.name)).join(", ");
        let message = match (name, kind.noun()) {
            (Some(name), noun) if !names.is_empty() => {
                format!("{noun} has no array {name:?}; use {names}")
            }
            (_, noun) => format!("{noun} has no array; use its text"),
        };
        Error::new(ErrorKind::UnknownName, message)
    })
}

/// Each node of a term after its children: its name, its number of children, its label, and
/// whether it is an atom.
type Postorder = Vec<(usize, usize, Option<usize>, bool)>;

#[pymethods]
impl Object {
    #[getter]
    fn type_name(&self) -> &'static str {
        self.0.origin.kind.type_name()
    }

    #[getter]
    fn size(&self) -> usize {
        self.0.bulk.size
    }

    fn text(&self, py: Python<'_>) -> PyResult<String> {
        self.examine(py, |held| Ok(held.as_printed().to_string()))
    }

    /// The start of the text, with an ellipsis if there are more than `limit` bytes.
    fn start_of_text(&self, py: Python<'_>, limit: usize) -> PyResult<String> {
        self.examine(py, move |held| {
            let mut start = Start { text: String::new(), limit };
            let is_cut = write!(start, "{}", held.as_printed()).is_err();
            Ok(if is_cut { start.text + "…" } else { start.text })
        })
    }

    /// −1, 0 or 1, or none if the two are of different types.
    fn compare(&self, py: Python<'_>, other: Self) -> PyResult<Option<i8>> {
        self.examine(py, move |held| {
            Ok(held.as_printed().partial_cmp(other.0.as_printed()).map(|order| order as i8))
        })
    }

    fn fingerprint(&self, py: Python<'_>) -> PyResult<u64> {
        self.examine(py, |held| {
            let mut hasher = DefaultHasher::new();
            held.as_printed().hash(&mut hasher);
            Ok(hasher.finish())
        })
    }

    fn array(&self, py: Python<'_>, name: Option<String>) -> PyResult<Buffer> {
        self.examine(py, move |held| {
            let array = field_of(&held.origin.kind, name.as_deref())?.of(held.as_printed())?;
            let shape = array::shape_of(&array);
            Ok(Buffer::of_numbers(array.numbers, shape, Arc::clone(held) as _))
        })
    }

    /// The distance from the vertex `source` to each vertex, in a graph with the field `edges`.
    fn distances_from(&self, py: Python<'_>, source: u64) -> PyResult<Buffer> {
        self.examine(py, move |held| {
            let edges = field_of(&held.origin.kind, Some("edges"))?.of(held.as_printed())?;
            let ends: Vec<u32> = match edges.numbers {
                Numbers::U32(ends) => ends.into_owned(),
                Numbers::I64(ends) => ends.into_iter().map(|end| end as u32).collect(),
                Numbers::I8(ends) => ends.into_iter().map(|end| end as u32).collect(),
            };
            let graph = Graph::new(ends.as_chunks().0)?;
            let last = graph.vertex_count() - 1;
            if source > last as u64 {
                let reason = format!("there is no vertex {source}; use one from 0 to {last}");
                return Err(Invalid::new(reason).into());
            }
            Ok(Buffer::of_vector("i4", graph.distances_from(source as usize), vec![last + 1]))
        })
    }

    fn positions(&self, py: Python<'_>) -> PyResult<Buffer> {
        let held = Arc::clone(&self.0);
        call::long(py, &None, move || {
            let points = held.origin.kind.positions(&held.object, &call::interruptible_style())?;
            let shape = vec![points.len(), 3];
            Ok(Buffer::of_vector(
                "f8",
                points.iter().flatten().map(|&x| f64::from(x)).collect(),
                shape,
            ))
        })
    }

    /// The rotation of a map and its root, with the numbers that its sampler gave the darts.
    fn darts_as_drawn(&self) -> PyResult<(Buffer, Option<usize>)> {
        let map: &PlanarMap = self.0.object.typed().map_err(to_python)?;
        let (next, shape) = (Numbers::U32(map.rotation().into()), vec![map.dart_count()]);
        Ok((Buffer::of_numbers(next, shape, Arc::clone(&self.0) as _), map.root()))
    }

    /// The first field as a list, unless it is a table or is large enough to be worth NumPy.
    pub fn short_list<'py>(&self, py: Python<'py>) -> PyResult<Option<Bound<'py, PyList>>> {
        if self.0.bulk.size > SHORT_SIZE {
            return Ok(None);
        }
        let field = field_of(&self.0.origin.kind, None).map_err(to_python)?;
        let array = field.of(self.0.as_printed()).map_err(to_python)?;
        array.columns.is_none().then(|| array::to_list(py, &array.numbers)).transpose()
    }

    /// The distinct names of a term's nodes, and the nodes with their places in that list.
    fn postorder(&self, py: Python<'_>) -> PyResult<(Vec<String>, Postorder)> {
        self.examine(py, |held| {
            let (mut names, mut nodes) = (Vec::new(), Vec::new());
            let mut places = std::collections::HashMap::new();
            held.object.typed::<Term>()?.fold(|node, _| {
                let place = *places.entry(node.text().to_string()).or_insert_with(|| {
                    names.push(node.text().to_string());
                    names.len() - 1
                });
                nodes.push((place, node.degree(), node.label(), node.atom().is_some()));
            });
            Ok((names, nodes))
        })
    }
}

/// Takes text up to a limit, and then fails, which stops whatever is writing.
struct Start {
    text: String,
    limit: usize,
}

impl Write for Start {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        let room = self.limit - self.text.len();
        self.text += &text[..text.floor_char_boundary(room)];
        if text.len() > room { Err(fmt::Error) } else { Ok(()) }
    }
}
