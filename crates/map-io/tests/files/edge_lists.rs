//! Reading edge lists, and telling them from what looks like them.

use bijecta_map_io::{Error, Format, Item, PlanarMap, Reader, read};

use crate::{all_maps, assert_refused, items, read_map, sorted_degrees, warnings, write};

/// A triangle with a pendant edge at its third vertex.
const PAW: [[usize; 2]; 4] = [[0, 1], [1, 2], [2, 0], [2, 3]];

/// The `template` for each edge, with `A` and `B` for its ends and `I` for its place.
fn listed(header: &str, template: &str, names: [&str; 4]) -> String {
    let row = |(i, [a, b]): (usize, [usize; 2])| {
        let parts = template.chars().map(|sign| match sign {
            'A' => names[a].into(),
            'B' => names[b].into(),
            'I' => i.to_string(),
            other => other.to_string(),
        });
        parts.collect::<String>() + "\n"
    };
    header.to_owned() + &PAW.into_iter().enumerate().map(row).collect::<String>()
}

fn format_of(file: &str, name: &str) -> Format {
    Reader::with_name(file.as_bytes(), name).unwrap().format()
}

#[test]
fn every_common_layout_gives_the_same_map() {
    let paw = read_map(listed("", "A B", ["0", "1", "2", "3"]));
    assert_eq!(sorted_degrees(&paw), [1, 2, 2, 3]);
    let all_names = [
        ["0", "1", "2", "3"],
        ["1", "2", "3", "4"],
        ["70", "5", "123456789012", "9"],
        ["1.0e+00", "2.0e+00", "3.0e+00", "4.0e+00"],
        ["s", "t", "w", "x"],
        ["0", "00", "01", "1"],
        ["(0, 0)", "(0, 1)", "(1, 0)", "(1, 1)"],
        ["\"New York\"", "\"Paris, TX\"", "C#", "O'Hare"],
    ];
    let layouts = [
        ("", "A B"),
        ("", "A\tB # comment"),
        ("", "A B {}"),
        ("", "A B {'weight': 2, 'color': '#f00'}"),
        ("% KONECT\n", "A B 0.5"),
        ("", "A,B"),
        ("source,target\n", "A,B"),
        ("sep=;\nFrom;To;Weight\n\n", "A;B;0,5"),
        ("u v weight\n", "A B 7"),
        (",source,target\n", "I,A,B"),
        ("weight,target,source\n", "9,B,A"),
        ("\"source\",\"target\",\n,,\n", "A, B,"),
    ];
    for names in all_names {
        for (header, template) in layouts {
            let file = listed(header, template, names);
            let found = read(file.as_bytes()).map_err(|error| error.to_string());
            assert_eq!(found, Ok(vec![Item::Map(paw.clone())]), "{file}");
        }
    }
    for (header, template) in
        [("", "(A, B)"), ("", "A B 5"), ("left right\n", "A B"), (",0,1\n", "I,A,B")]
    {
        assert_eq!(read_map(listed(header, template, ["4", "3", "2", "1"])), paw, "{template}");
    }
}

#[test]
fn a_file_of_ours_gives_each_of_its_graphs() {
    let maps = &all_maps(3)[1..];
    let file = write(&items(maps.to_vec()), Format::EdgeList).unwrap();
    let back: Result<Vec<PlanarMap>, _> = Reader::new(&file[..]).unwrap().maps().collect();
    assert!(back.unwrap().iter().map(sorted_degrees).eq(maps.iter().map(sorted_degrees)));
    assert_refused(write(&items([PlanarMap::default()]), Format::EdgeList), "without edges");
    assert_eq!(read(b"a b\nb c\n\na b\nb d\nd a\n").unwrap().len(), 2);
}

#[test]
fn maps_and_meshes_are_not_taken_for_edge_lists() {
    for (file, name, format) in [
        ("0 1\n1 0\n0 1\n", "", Format::Text),
        ("0 1\n0 2 1 3\n", "", Format::Text),
        ("0 2 1 3\n", "a.edges", Format::Text),
        ("2 0 1\n1 2 0\n", "", Format::Text),
        ("2 0 0\n1 1 0\n", "", Format::Text),
        ("0,0 1,0\n0,0 0,1\n", "", Format::Text),
        ("2 b,a\n2 b,a\n", "", Format::PlantriAscii),
        ("3 1 0\n0 0 0\n0 0 1\n0 1 0\n3 0 1 2\n", "", Format::Off),
        ("3 0 0\n0 0 0\n0 0 1\n0 1 0\n", "", Format::Off),
        ("o empty\ng empty\n", "", Format::Obj),
        ("0 1\n1 0\n", "a.edges", Format::EdgeList),
        ("0 1\n1 0\n\n0 1\n1 1\n", "", Format::EdgeList),
        ("3 1 7\n1 2 7\n2 3 7\n", "", Format::EdgeList),
        ("office hall\nhall door\n", "", Format::EdgeList),
    ] {
        assert_eq!(format_of(file, name), format, "{file}");
    }
    assert_refused(read(b"hello world\ngood bye\n"), "no known format");
}

#[test]
fn doubts_are_voiced() {
    for (file, expected) in [
        ("0 1\n1 0\n", "each line is read as a map with one edge"),
        ("1 2\n2 3\n", "an embedding is computed"),
        ("1 2\n\n2 3\n", "line 3: the graph goes on after a blank line"),
        ("3 3\n1 2\n2 3\n3 1\n", "if it counts the vertices and the edges"),
        ("1 2\n2 1\n2 3\n3 2\n", "in both directions"),
        ("1 2\n2 3\n3 l\n", "\"l\" is read as a name"),
        ("left right\n1 2\n", "\"left right\", is taken for a header"),
        ("left right\na b\nb c\n", "line 1 is read as an edge"),
        ("ann bob\nbob Ann\n", "\"Ann\" and \"ann\" are read as two vertices"),
        ("0 0\n\n\n0 1\n", "a map without edges"),
    ] {
        assert!(warnings(file).contains(expected), "{file}: {}", warnings(file));
    }
}

#[test]
fn faults_are_named() {
    for (file, expected) in [
        ("1 2\n3 4\n5 6\n", "from line 1: the graph is disconnected: it has 3 components"),
        ("1 2\n2 3\n4\n", "line 3: an edge has two ends"),
        ("1 2\n2 3 4 5\n", "line 2: there are 4 columns, but the first line has 2"),
        ("source,target,weight\n1,,3\n", "line 2: an end of the edge is missing"),
    ] {
        assert_refused(read(file.as_bytes()), expected);
    }
}

#[test]
fn the_order_and_the_proof_have_the_names_of_the_file() {
    let order = |file: &str| {
        let mut reader = Reader::new(file.as_bytes()).unwrap();
        reader.next();
        (reader.vertex_order().unwrap(), reader.vertex_names().map(|names| names.join(" ")))
    };
    assert_eq!(order("3 1\n1 2\n"), (vec![2, 0, 1], None));
    assert_eq!(order("30 10\n10 20\n"), (vec![2, 0, 1], Some("30 10 20".into())));
    assert_eq!(order("from,to\nx,y\ny,z\n"), (vec![0, 1, 2], Some("x y z".into())));

    let pipes = ["gas", "water", "power"].map(|a| ["A", "B", "C"].map(|b| format!("{a},{b}\n")));
    let outcome = read(pipes.as_flattened().concat().as_bytes());
    let Err(Error::NotPlanar { message, proof, .. }) = outcome else { panic!("K3,3 is read") };
    assert!(
        message.contains(r#""gas", "water", "power" are joined to "A", "B", "C""#),
        "{message}"
    );
    assert_eq!(proof.edges().last(), Some((&8, [&"power".into(), &"C".into()])));
}
