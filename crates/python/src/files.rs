//! Meshes, and files of maps and meshes.

use std::path::PathBuf;
use std::sync::Arc;

use bijecta::catalogue::{self, AnyObject, Observer};
use bijecta::map_io::bjm::Encoder;
use bijecta::map_io::{self, Format, Item, Positions, Reader, Writer};
use bijecta::maps::PlanarMap;
use pyo3::prelude::*;
use pyo3::types::PyBytes;

use crate::array::Buffer;
use crate::call::{self, Relay};
use crate::error::{not_planar, to_python};
use crate::kind::Kind;
use crate::object::{Bulk, Object};

#[pyclass(frozen, from_py_object, module = "bijecta._native")]
#[derive(Clone)]
pub struct Mesh(Arc<map_io::Mesh>);

#[derive(FromPyObject, IntoPyObject)]
pub enum AnyItem {
    Map(Object),
    Mesh(Mesh),
}

/// The numbers of an array, from its bytes.
pub fn numbers<const N: usize, T>(bytes: &[u8], read: fn([u8; N]) -> T) -> Vec<T> {
    bytes.as_chunks().0.iter().copied().map(read).collect()
}

fn points<T: Copy>(coordinates: &[T]) -> Vec<[T; 3]> {
    coordinates.as_chunks().0.to_vec()
}

/// Cuts the `corners` of all faces by the `degrees` of each, both of 32 bits.
fn faces_of(corners: &[u8], degrees: &[u8]) -> Vec<Vec<u32>> {
    let mut corners = numbers(corners, u32::from_ne_bytes).into_iter();
    let degrees = numbers(degrees, u32::from_ne_bytes).into_iter();
    degrees.map(|degree| corners.by_ref().take(degree as usize).collect()).collect()
}

pub fn held(kind: &Kind, map: PlanarMap) -> Object {
    let bulk = Bulk { size: map.edge_count(), bytes: size_of_val(map.rotation()) as u64 };
    Object::new(&kind.0, AnyObject::new(map), bulk)
}

pub fn maps() -> Kind {
    Kind::new(&catalogue::map_kind())
}

#[pymethods]
impl Mesh {
    /// The `coordinates`, if any, have 32 bits if `is_single`, and otherwise 64.
    #[new]
    fn new(
        corners: &[u8],
        degrees: &[u8],
        vertices: usize,
        coordinates: Option<&[u8]>,
        is_single: bool,
    ) -> PyResult<Self> {
        let positions = match coordinates {
            None => Positions::Unknown(vertices),
            Some(bytes) if is_single => {
                Positions::Single(points(&numbers(bytes, f32::from_ne_bytes)))
            }
            Some(bytes) => Positions::Double(points(&numbers(bytes, f64::from_ne_bytes))),
        };
        let mesh = map_io::Mesh::new(positions, faces_of(corners, degrees)).map_err(to_python)?;
        Ok(Self(Arc::new(mesh)))
    }

    #[getter]
    fn vertex_count(&self) -> usize {
        self.0.vertex_count()
    }

    /// The corners of all faces, and the degree of each.
    fn faces(&self) -> (Buffer, Buffer) {
        let corners = self.0.faces().flatten().copied().collect();
        (indices(corners), indices(self.0.faces().map(|face| face.len() as u32).collect()))
    }

    fn positions(&self) -> Option<Buffer> {
        let shape = vec![self.0.vertex_count(), 3];
        match self.0.positions() {
            Positions::Single(points) => Some(Buffer::of_vector("f4", points.clone(), shape)),
            Positions::Double(points) => Some(Buffer::of_vector("f8", points.clone(), shape)),
            _ => None,
        }
    }

    fn to_maps(&self, py: Python<'_>) -> PyResult<Vec<Object>> {
        let (mesh, kind) = (Arc::clone(&self.0), maps());
        call::long(py, &None, move || {
            Ok(mesh.to_maps()?.into_iter().map(|map| held(&kind, map)).collect())
        })
    }

    fn equals(&self, other: &Self) -> bool {
        self.0 == other.0
    }
}

pub fn indices(numbers: Vec<u32>) -> Buffer {
    let shape = vec![numbers.len()];
    Buffer::of_vector("i4", numbers, shape)
}

/// The map with these faces.
#[pyfunction]
pub fn map_of_faces(py: Python<'_>, corners: &[u8], degrees: &[u8]) -> PyResult<Object> {
    let faces = faces_of(corners, degrees);
    call::long(py, &None, move || Ok(held(&maps(), PlanarMap::from_faces(&faces)?.0)))
}

/// The maps and meshes of a `file`, in a `format`, or else in the one that it or its `path` tells.
#[pyfunction]
pub fn read_items(
    py: Python<'_>,
    file: &[u8],
    format: Option<String>,
    path: Option<PathBuf>,
) -> PyResult<Vec<AnyItem>> {
    let (file, kind) = (file.to_vec(), maps());
    call::long(py, &None, move || {
        let mut reader = match format {
            Some(format) => Reader::with_format(&file[..], format.parse()?)?,
            None => Reader::with_name(&file[..], path.unwrap_or_default())?,
        };
        let mut items = Vec::new();
        while let Some(item) = reader.next() {
            call::stop_if_cancelled();
            for warning in reader.take_warnings() {
                Relay.warn(&warning);
            }
            if let Err(map_io::Error::NotPlanar { message, proof, .. }) = item {
                return Ok(Err((message, proof)));
            }
            match item? {
                Item::Map(map) => items.push(AnyItem::Map(held(&kind, map))),
                Item::Mesh(mesh) => items.push(AnyItem::Mesh(Mesh(Arc::new(mesh)))),
                _ => Relay.warn("an item that is neither a map nor a mesh is left out"),
            }
        }
        let ignored = Vec::from_iter(reader.ignored());
        if !ignored.is_empty() {
            Relay.warn(&format!("not read: {}", ignored.join(", ")));
        }
        Ok(Ok(items))
    })?
    .map_err(|(message, proof)| not_planar(message, &proof))
}

/// The file of some maps and meshes, in the `format` with this name or extension.
#[pyfunction]
pub fn write_items<'py>(
    py: Python<'py>,
    items: Vec<AnyItem>,
    format: String,
) -> PyResult<Bound<'py, PyBytes>> {
    let file = call::long(py, &None, move || {
        let (mut file, format) = (Vec::new(), format.parse::<Format>()?);
        let mut writer = Writer::new(&mut file, format);
        for item in &items {
            call::stop_if_cancelled();
            match item {
                AnyItem::Map(map) => writer.write_map(map.0.object.typed()?)?,
                AnyItem::Mesh(Mesh(mesh)) => {
                    if !format.holds_meshes() && !matches!(mesh.positions(), Positions::Unknown(_))
                    {
                        Relay.warn("not stored: positions");
                    }
                    writer.write_mesh(mesh)?;
                }
            }
        }
        writer.finish()?;
        Ok(file)
    })?;
    Ok(PyBytes::new(py, &file))
}

/// The `.bjm` file of a mesh, and the old number of each vertex and face that it decodes to.
#[pyfunction]
pub fn encode_mesh(py: Python<'_>, mesh: Mesh) -> PyResult<(Bound<'_, PyBytes>, Buffer, Buffer)> {
    let (file, order) = call::long(py, &None, move || {
        let mut file = Vec::new();
        let mut encoder = Encoder::new(&mut file);
        let order = encoder.write_mesh(&mesh.0)?;
        encoder.finish()?;
        Ok((file, order))
    })?;
    Ok((PyBytes::new(py, &file), indices(order.vertices), indices(order.faces)))
}
