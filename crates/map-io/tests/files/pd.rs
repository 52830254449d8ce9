//! Reading PD codes.

use bijecta_core::Family;
use bijecta_map_io::{Format, Reader, read};
use bijecta_maps::QuarticMaps;

use crate::{assert_refused, draw, items, read_map, warnings, write, write_map};

#[test]
fn every_quartic_map_comes_back_with_its_root() {
    let small =
        (1..=4).flat_map(|n| QuarticMaps::with_vertices(n).unwrap().iter().collect::<Vec<_>>());
    let maps = items(small.chain([draw(QuarticMaps::with_vertices(300), 1)]));
    for format in [Format::Pd, Format::PdAtlas] {
        let file = write(&maps, format).unwrap();
        assert_eq!(Reader::new(&file[..]).unwrap().format(), format);
        assert_eq!(read(&file).unwrap(), maps);
        assert!(!warnings(str::from_utf8(&file).unwrap()).contains("clockwise"));
    }
}

#[test]
fn every_spelling_gives_the_same_map() {
    let figure_eight = read_map("[[4,2,5,1],[8,6,1,5],[6,3,7,4],[2,7,3,8]]");
    let mut faces = Vec::from_iter(figure_eight.face_degrees());
    faces.sort_unstable();
    assert_eq!(faces, [2, 2, 3, 3, 3, 3]);
    for file in [
        "[(3, 1, 4, 0), (7, 5, 0, 4), (5, 2, 6, 3), (1, 6, 2, 7)]",
        "{{4,2,5,1},{8,6,1,5},{6,3,7,4},{2,7,3,8}}",
        "[[4;2;5;1];[8;6;1;5];[6;3;7;4];[2;7;3;8]]",
        "PD[X[4, 2, 5, 1], X[8, 6, 1, 5],\n  X[6, 3, 7, 4], X[2, 7, 3, 8]]",
        "X[4,2,5,1] X[8,6,1,5] X[6,3,7,4] X[2,7,3,8]",
        "[\n [4,2,5,1], # first\n [8,6,1,5],\n [6,3,7,4],\n [2,7,3,8]\n]",
        "\"[[4,2,5,1],[8,6,1,5],[6,3,7,4],[2,7,3,8]]\",",
        // A change of crossing moves the start of its list, and leaves the map.
        "[[4,2,5,1],[5,8,6,1],[6,3,7,4],[2,7,3,8]]",
    ] {
        assert_eq!(read_map(file), figure_eight, "{file}");
        assert!(warnings(file).contains("over- and under-strands"));
    }
}

#[test]
fn a_file_may_start_with_the_code_without_crossings() {
    let curl = read_map("[[1,1,2,2]]");
    assert_eq!(
        read(b"[]\n[]\n[[1,1,2,2]]\n").unwrap(),
        items([read_map("[]"), read_map("[]"), curl])
    );
}

#[test]
fn rows_of_crossings_are_refused_with_the_fix() {
    for (file, expected) in [
        ("1 4 2 5\n3 6 4 1\n", "write a PD code as [["),
        ("[1,4,2,5]\n[3,6,4,1]\n", "put brackets"),
    ] {
        let mut reader = Reader::with_name(file.as_bytes(), "a.pd").unwrap();
        assert_refused(reader.next().unwrap(), expected);
    }
}

#[test]
fn the_order_names_the_crossings() {
    let mut reader = Reader::new(&b"[[2,6,3,5],[6,4,1,3],[4,2,5,1]]"[..]).unwrap();
    reader.next();
    assert_eq!(reader.vertex_order().unwrap()[..2], [1, 2]);
}

#[test]
fn a_crossing_that_is_listed_clockwise_is_mended_with_a_warning() {
    let trefoil = read_map("3 bbcc,acca,abba");
    let typed = "[[6,4,1,3],[4,1,5,2],[2,6,3,5]]";
    assert_eq!(read_map(typed).unrooted(), trefoil.unrooted());
    assert!(warnings(typed).contains("1 of its crossings, the first being [4,1,5,2]"));

    let file = write_map(&draw(QuarticMaps::with_vertices(200), 2), Format::Pd).unwrap();
    let mut crossings: Vec<[u32; 4]> = serde_json::from_slice(&file).unwrap();
    crossings.iter_mut().step_by(7).for_each(|crossing| crossing.swap(1, 3));
    assert_eq!(read_map(serde_json::to_string(&crossings).unwrap()).face_count(), 202);
}

#[test]
fn faults_are_named() {
    for (file, expected) in [
        ("[[1,3,2,4],[2,4,3,1]]", "genus 1; a virtual link"),
        ("[[1,1,2,2],[3,3,4,4]]", "the diagram is disconnected: it has 2 components"),
        ("[[1,1,2,2]]\n[[1,1,2,3]]", "line 2: the number 2 should occur twice"),
        ("[[0,1],[1,2]]", "crossing 1 of the PD code has 2 edges"),
        ("X[1,4,2,5]\nX[3,6,4,1]\nX[5,2,6,3]", "put brackets round the crossings"),
        ("[[1,1,2,2]", "ends inside"),
        ("[[1,1,2,2]]]", "closes nothing"),
        ("[[1,1,2,2]] [[1,1,2,2]]", "put one on each line"),
        ("PD[X[1,1,2,2], Loop[3]]", "\"Loop\" is not the number of an edge"),
    ] {
        assert_refused(read(file.as_bytes()), expected);
    }
}
