//! Files of version 1, which every later release must read. They are never made again.

use bijecta_map_io::{Format, Item, read};
use bijecta_maps::Codec;

use crate::{items, read_map, read_mesh, write};

macro_rules! fixture {
    ($name:literal) => {
        include_bytes!(concat!("../fixtures/", $name))
    };
}

/// The second file has the same bits in blocks of odd lengths, one of them empty.
#[test]
fn maps_in_each_code() {
    let maps = read(fixture!("maps.txt")).unwrap();
    assert_eq!(maps.len(), 26);
    assert_eq!(read(fixture!("maps.bjm")).unwrap(), maps);
    assert_eq!(read(fixture!("blocks.bjm")).unwrap(), maps);
}

/// One file for each of the tags 7.1 and up, joined.
#[test]
fn maps_of_each_family() {
    let maps = read(fixture!("families.txt")).unwrap();
    assert_eq!(read(fixture!("families.bjm")).unwrap(), maps);
    let mut codecs = Codec::ALL.to_vec();
    for item in &maps {
        let Item::Map(map) = item else { panic!("{item:?} is no map") };
        let codec = Codec::shortest_for(map);
        codecs.retain(|&other| other != codec);
        // A file adds 11 bytes, and this record's header and the end record up to 4 more.
        let file = write(std::slice::from_ref(item), Format::Bjm).unwrap();
        assert!(file.len() as u64 <= codec.code_len(map.edge_count()).unwrap().div_ceil(8) + 15);
    }
    assert_eq!(
        codecs,
        [Codec::Triangulation, Codec::Quartic, Codec::Quadrangulation, Codec::General]
    );
}

/// The second list goes on with what the first has learnt.
#[test]
fn lists_of_maps() {
    let maps = read(fixture!("lists.txt")).unwrap();
    assert_eq!(maps.len(), 171);
    assert_eq!(read(fixture!("lists.bjm")).unwrap(), maps);
}

/// The first mesh has holes of both kinds, parts that touch and an unused vertex.
#[test]
fn meshes_with_each_kind_of_positions() {
    let mesh = read_mesh(fixture!("mesh.obj"));
    assert_eq!(read_mesh(fixture!("mesh.bjm")), mesh);
    assert_eq!(read(fixture!("connectivity.bjm")).unwrap(), [Item::Mesh(mesh.without_positions())]);
    assert_eq!(read_mesh(fixture!("single.bjm")), read_mesh(fixture!("single.ply")));
}

/// Between them they have each notation, each source of a coordinate and each way to name a twin.
#[test]
fn meshes_with_predicted_positions() {
    // Unlike `==`, the text tells −0 from 0.
    let text = |file: &[u8]| write(&read(file).unwrap(), Format::Obj).unwrap();
    assert_eq!(text(fixture!("predicted-double.bjm")), fixture!("predicted-double.obj"));
    assert_eq!(text(fixture!("predicted-single.bjm")), text(fixture!("predicted-single.ply")));
    let single = read_mesh(fixture!("predicted-single.bjm"));
    assert_eq!(single, read_mesh(fixture!("predicted-single.ply")));
}

/// The first has triangles only. The second has polygons, handles, holes and every kind of flaw.
#[test]
fn meshes_in_the_adaptive_code() {
    let files: [(&[u8], &[u8]); 2] = [
        (fixture!("triangles.bjm"), fixture!("triangles.off")),
        (fixture!("flaws.bjm"), fixture!("flaws.off")),
    ];
    for (code, text) in files {
        assert_eq!(read_mesh(code), read_mesh(text).without_positions());
    }
}

#[test]
fn the_example_of_the_specification() {
    let maps = items(["2 3 0 1", "0 2 1 3"].map(read_map));
    let file = write(&maps, Format::Bjm).unwrap();
    assert_eq!(file, b"\x89BJM\x01\x04\x00\x22\x23\x8b\x00\xe0\xa4\xe1\xd1");
    // The same maps, with tag 3 for the second.
    assert_eq!(read(b"\x89BJM\x01\x04\x00\x22\x23\x26\x01\xd2\x56\x4f\xbd").unwrap(), maps);
}
