//! Planar maps.

use std::fmt;
use std::io::{self, Write};

use bijecta::draw;
use bijecta::maps::{
    BlossomingTree, BlossomingTrees, PlanarMap, PlanarMaps, Quadrangulations, QuarticMaps,
    Triangulations,
};
use bijecta::text::write_numbers;
use bijecta::trees::Tree;

use super::Entry;
use crate::format::Format;
use crate::map_files;
use crate::object::{FileReader, Object, json_numbers};

/// The note in the help of every family of maps.
pub const ROOTED: &str = "Maps are rooted: one edge is marked and given a direction. Counts are \
    of rooted maps, and uniform means uniform over rooted maps. If you forget the root, the law is \
    not uniform over unrooted maps: a map with k symmetries comes k times less often than a map \
    with none. Large maps almost never have a symmetry, but small ones often do.";

pub fn entries() -> Vec<Entry> {
    vec![
        Entry::new("blossoming-tree", "Binary trees with a bud on each inner node", |p| {
            Ok(BlossomingTrees::with_inner_nodes(p.size()?)?)
        })
        .size("The number of inner nodes")
        .examples("--size 3", "--size 1000"),
        Entry::with_methods("planar-map", "Rooted planar maps", |p| {
            Ok(PlanarMaps::with_edges(p.size()?)?)
        })
        .size("The number of edges")
        .note(ROOTED)
        .examples("--size 3", "--size 1000"),
        Entry::with_methods(
            "quartic-map",
            "Rooted planar maps whose vertices have degree 4",
            |p| Ok(QuarticMaps::with_vertices(p.size()?)?),
        )
        .size("The number of vertices")
        .note(ROOTED)
        .examples("--size 3", "--size 1000"),
        Entry::with_methods(
            "quadrangulation",
            "Rooted planar maps whose faces have degree 4",
            |p| Ok(Quadrangulations::with_faces(p.size()?)?),
        )
        .size("The number of faces")
        .note(ROOTED)
        .examples("--size 3", "--size 1000"),
        Entry::new("triangulation", "Rooted simple planar maps whose faces have degree 3", |p| {
            Ok(Triangulations::with_vertices(p.size()?)?)
        })
        .size("The number of vertices")
        .note(ROOTED)
        .examples("--size 7", "--size 1000"),
    ]
}

impl Object for BlossomingTree {
    fn write_json(&self, out: &mut dyn Write) -> io::Result<()> {
        let degrees = fmt::from_fn(|f| write_numbers(f, self.shape().degrees(), b','));
        let buds =
            fmt::from_fn(|f| write_numbers(f, self.buds().iter().map(|&bud| bud.into()), b','));
        write!(out, r#"{{"degrees":[{degrees}],"buds":[{buds}],"word":"{self}"}}"#)
    }

    fn formats() -> Vec<Format> {
        vec![Format::each("dot", &["gv"], |tree: &Self, out| Ok(write!(out, "{}", tree.dot())?))]
    }

    fn max_pictured() -> usize {
        draw::MAX_TREE_NODES
    }
}

impl Object for PlanarMap {
    fn write_json(&self, out: &mut dyn Write) -> io::Result<()> {
        json_numbers(out, "next", self.canonical().rotation().iter().map(|&dart| dart as usize))
    }

    fn formats() -> Vec<Format> {
        let dot = Format::each("dot", &["gv"], |map: &Self, out| Ok(write!(out, "{}", map.dot())?));
        let edge_list = Format::edge_list(|map: &Self, out| write!(out, "{}", map.edge_list()));
        let all = [dot, edge_list].into_iter().chain(map_files::formats());
        // Measured: the file formats number the vertices and faces too.
        all.map(|format| Format { copies: 7, ..format }).collect()
    }

    fn copies_to_examine() -> u64 {
        // The map, and either its canonical numbers and a copy, or its vertices and their distances.
        4
    }

    fn max_pictured() -> usize {
        draw::MAX_MAP_EDGES
    }

    fn file_reader() -> Option<FileReader> {
        map_files::reader()
    }
}
