//! Each format against its definition, against its own reader, and against damage.

mod adaptive_meshes;
mod bjm;
mod damage;
mod edge_lists;
mod exporters;
mod fixtures;
mod graphs;
mod lists;
mod mesh_files;
mod meshes;
mod nauty;
mod pd;
mod plantri;
mod text;

use bijecta_core::{Distribution, Error as Parameters, Family, Stream};
use bijecta_map_io::{Error, Format, Item, Mesh, PlanarMap, Positions, Reader, Writer, read};
use bijecta_maps::PlanarMaps;

const TETRAHEDRON: [[u32; 3]; 4] = [[0, 1, 2], [0, 2, 3], [0, 3, 1], [1, 3, 2]];

fn write(items: &[Item], format: Format) -> Result<Vec<u8>, Error> {
    let mut file = Vec::new();
    let mut writer = Writer::new(&mut file, format);
    items.iter().try_for_each(|item| writer.write(item))?;
    writer.finish()?;
    Ok(file)
}

fn write_map(map: &PlanarMap, format: Format) -> Result<Vec<u8>, Error> {
    write(&[Item::Map(map.clone())], format)
}

fn items(maps: impl IntoIterator<Item = PlanarMap>) -> Vec<Item> {
    maps.into_iter().map(Item::Map).collect()
}

#[track_caller]
fn read_map(file: impl AsRef<[u8]>) -> PlanarMap {
    match &read(file.as_ref()).unwrap()[..] {
        [Item::Map(map)] => map.clone(),
        [Item::Mesh(mesh)] => mesh.to_map().unwrap(),
        other => panic!("{} items", other.len()),
    }
}

#[track_caller]
fn read_mesh(file: impl AsRef<[u8]>) -> Mesh {
    match &read(file.as_ref()).unwrap()[..] {
        [Item::Mesh(mesh)] => mesh.clone(),
        other => panic!("not one mesh: {other:?}"),
    }
}

/// Asserts that `outcome` is an error of one line that holds `expected`.
#[track_caller]
fn assert_refused<T>(outcome: Result<T, Error>, expected: &str) {
    let Err(error) = outcome else { panic!("accepted, but {expected:?} was expected") };
    let message = error.to_string();
    assert!(message.contains(expected) && !message.contains('\n'), "{expected:?}: {message}");
}

/// All the warnings that reading `file` gives, one to a line.
fn warnings(file: &str) -> String {
    let mut reader = Reader::new(file.as_bytes()).unwrap();
    reader.by_ref().for_each(drop);
    reader.take_warnings().join("\n")
}

fn sorted_degrees(map: &PlanarMap) -> Vec<usize> {
    let mut degrees = Vec::from_iter(map.vertex_degrees());
    degrees.sort_unstable();
    degrees
}

/// Every rooted map with at most this many edges.
fn all_maps(edges: usize) -> Vec<PlanarMap> {
    (0..=edges)
        .flat_map(|n| PlanarMaps::with_edges(n).unwrap().iter().collect::<Vec<_>>())
        .collect()
}

fn draw(family: Result<impl Distribution<PlanarMap>, Parameters>, seed: u64) -> PlanarMap {
    family.unwrap().sample(&mut Stream::new(seed, 0))
}

/// A mesh whose vertices all have different positions, which need all 64 bits.
fn mesh(vertices: u32, faces: impl IntoIterator<Item: AsRef<[u32]>>) -> Mesh {
    let point = |v: u32| [f64::from(v) / 7.0, -0.1 * f64::from(v), 1e-300 * f64::from(v)];
    Mesh::new(Positions::Double((0..vertices).map(point).collect()), faces).unwrap()
}

/// The squares of a grid with this many on a side, row by row.
fn grid(side: u32) -> Vec<[u32; 4]> {
    let corners = (0..side * side).map(|square| square + square / side);
    corners.map(|v| [v, v + 1, v + side + 2, v + side + 1]).collect()
}
