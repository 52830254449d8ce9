//! Reading graph6 and sparse6.

use bijecta_map_io::{Error, Format, Reader, read};
use bijecta_maps::{Polyhedra, Triangulations};

use crate::{
    all_maps, assert_refused, draw, items, read_map, sorted_degrees, warnings, write, write_map,
};

#[test]
fn a_three_connected_map_comes_back_with_its_root_and_orientation() {
    // With 28 and 60 vertices, graph6 starts with a bracket and a brace.
    let sizes = [4, 16, 28, 60, 62, 63, 64, 65, 300];
    let mut maps = sizes.map(|vertices| draw(Triangulations::with_vertices(vertices), 1)).to_vec();
    maps.extend((0..10).map(|seed| draw(Polyhedra::with_edges(40), seed)));
    for format in [Format::Graph6, Format::Sparse6, Format::EdgeList] {
        for map in &maps {
            assert_eq!(&read_map(write_map(map, format).unwrap()), map, "{format}");
        }
        let all = items(maps.clone());
        assert_eq!(read(&write(&all, format).unwrap()).unwrap(), all, "{format}");
    }
}

#[test]
fn sparse6_gives_back_the_graph_of_every_map() {
    for map in all_maps(4) {
        let back = read_map(write_map(&map, Format::Sparse6).unwrap());
        assert_eq!(sorted_degrees(&back), sorted_degrees(&map), "{map}");
    }
}

#[test]
fn headers_and_long_sizes_are_read() {
    let tetrahedron = read_map("C~");
    for file in [">>graph6<<C~", ">>sparse6<<:CcKI", ">>graph6<<\nC~", "~??C~", ":~~?????CcKI"] {
        assert_eq!(read_map(file), tetrahedron, "{file}");
    }
    assert_eq!(read(b">>graph6<<C~\n>>graph6<<>>sparse6<<:CcKI\n@\n").unwrap().len(), 3);
    assert!(warnings("C~").contains("graph6 holds only the graph"));
}

#[test]
fn faults_are_named() {
    for (file, expected) in [
        ("C~\nC~~", "line 2: graph6 with 4 vertices has 1 characters after its size, not 2"),
        ("B~", "padding"),
        ("C~\nC ~", "\" \" has no place"),
        ("?", "no vertex"),
        ("C?", "disconnected: it has 4 components"),
        // A triangle and a lone vertex. Padding with ones alone would add a loop to that.
        (":CcJ", "it has 2 components"),
        (":~?", "ends within the number of vertices"),
        (":~~~~~~~~", "68719476735 vertices are beyond the limit"),
        (":~~?_????", "it has 536870912 components"),
        (":~?@?_", "truncated"),
        (":Bc~~", "names vertex"),
        (":CcKI\n;Cc", "line 2: incremental sparse6"),
        ("&B|o", "digraph6"),
        (">>digraph6<<&B|o", "digraph6"),
    ] {
        assert_refused(read(file.as_bytes()), expected);
    }
    let cut = Reader::with_name(&b"E~~"[..], "a.g6").unwrap().next().unwrap();
    assert_refused(cut, "has 3 characters after its size, not 2");
}

#[test]
fn a_graph_that_is_not_planar_comes_with_its_proof() {
    assert_refused(
        read(b"C~\nD~{"),
        "line 2: the graph is not planar: it holds a subdivision of K5",
    );
    let Err(Error::NotPlanar { proof, .. }) = read(b"EFz_") else { panic!("K3,3 is read") };
    assert_eq!(proof.branch_vertices(), ["0", "1", "2", "3", "4", "5"]);
    // Only the first edges of a dense graph are kept, and they are enough.
    assert_refused(read(format!("_{}{{", "~".repeat(82)).as_bytes()), "not planar");
}
