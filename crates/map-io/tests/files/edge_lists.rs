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
        ("edge_id,from_id,to_id\n", "I,A,B"),
        ("link,from_node_id,to_node_id\n", "I,A,B"),
        ("id,parent,weight\n", "A,B,5"),
        ("source,target,label\n", "A,B,x;y"),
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
        ("3 0 0\n0 0 0\n0 0 1\n0 1 0\n", "a.tsv", Format::EdgeList),
        ("1,2,3\n2,3,1\n3,1,2\n", "a.csv", Format::EdgeList),
        ("0.0,2.0,1.0,3.0\n", "a.csv", Format::Text),
        ("3 1 7\n1 2 7\n2 3 7\n", "", Format::EdgeList),
        ("office hall\nhall door\n", "", Format::EdgeList),
    ] {
        assert_eq!(format_of(file, name), format, "{file}");
    }
    assert_refused(read(b"hello world\ngood bye\n"), "no known format");
}

#[test]
fn a_lone_loop_is_a_faulty_map_unless_it_is_marked_as_an_edge_list() {
    assert!(matches!(read(b"0 0\n"), Err(Error::Invalid(_))));
    assert_eq!(format_of("0 0\n", "loop.edges"), Format::EdgeList);
    assert_eq!(format_of("0 0\n\n", ""), Format::EdgeList);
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
        ("u,v\nv,w\n", "line 1 is read as an edge; if \"u,v\" is a header"),
        ("v u\nu w\n", "line 1 is read as an edge"),
        ("0,1\n1,2\n", "the header that pandas gives"),
        ("1 2 7\n2 3 9\n", "3 columns parted by spaces, and the first two, \"1\" and \"2\""),
        ("a, b;c\nc;d\n", "2 columns parted by semicolons"),
        ("to,from,cost\n1,2,3\n", "the ends are \"from\" and \"to\""),
        ("1 2 {'weight': 3}\n", "the attributes of the edges are passed over"),
        ("from,to\na,b\n#N/A,b\n", "line 3: \"#N/A,b\" is taken for a comment"),
        ("#a #b\nb c\nc d\n", "line 1: \"#a #b\" is taken for a comment"),
        ("from,to\n%a,b\na,b\n", "line 2: \"%a,b\" is taken for a comment"),
        ("from,to\na,Gate # 1\n", "line 2: \"# 1\" is taken for a comment"),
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
        ("1,2\n2;3\n3,4\n", "line 2: an edge has two ends, parted by commas"),
        ("node,weight\n1,5\n2,5\n", "a weight in place of an end"),
        ("source,target,weight\n1,,3\n", "line 2: an end of the edge is missing"),
    ] {
        assert_refused(read(file.as_bytes()), expected);
    }
}

fn csv(file: &str) -> Result<Reader<&[u8]>, Error> {
    Reader::with_name(file.as_bytes(), "a.csv")
}

#[test]
fn the_vertices_of_a_table_are_those_that_were_meant() {
    for (file, expected) in [
        ("source,target\nsource,a\na,sink\n", "a|sink|source"),
        ("from,to,weight\nto,be,1\nbe,or,2\n", "be|or|to"),
        ("u,v,weight\nv,w,1\n", "v|w"),
        ("source,target,5\ntarget,b,1\n", "b|source|target"),
        ("Hall,Gate #1\nHall,Gate #2\nHall,#3\n", "#3|Gate #1|Gate #2|Hall"),
        ("Gate #1\tGate #2\n", "Gate #1|Gate #2"),
        ("5,7 #note\n7,9#note\n", "5|7|9"),
        ("id,neighbor,length_m\na,b,5\nc,b,5\n", "a|b|c"),
        ("Cost,x,y\n5,a,b\n5,b,c\n", "a|b|c"),
        ("id,x,y\n1,a,b\n2,b,c\n", "a|b|c"),
        ("id,parent\nr,\na,r\nb,r\n", "a|b|r"),
        ("parent_id,id\n,r\nr,a\n", "a|r"),
        ("a,b,x;y\nb,c,z;y\n", "a|b|c"),
        ("Paris, TX;Rome, NY\n", "Paris, TX|Rome, NY"),
        ("5, 7\n7,New York\n", "5|7|New York"),
        ("'s-Hertogenbosch,'s-Gravenhage\n", "'s-Gravenhage|'s-Hertogenbosch"),
        ("a,'t Zand\n'x,a\n't Zand,b'\n", "'t Zand|'x|a|b'"),
        ("'Paris, TX' 'b c'\n", "Paris, TX|b c"),
        ("('Paris, TX', 'b')\n", "Paris, TX|b"),
        ("a,hub,1\nb,hub,2\nc,hub,3\n", "a|b|c|hub"),
        ("source,target,weight\na,pp,1\nb,pp,2\n", "a|b|pp"),
    ] {
        let mut reader = csv(file).unwrap();
        reader.next().unwrap().unwrap_or_else(|error| panic!("{file}: {error}"));
        let mut names = reader.vertex_names().unwrap();
        names.sort();
        assert_eq!(names.join("|"), expected, "{file}");
    }
}

#[test]
fn other_tables_are_refused_by_name() {
    let matrix = "an adjacency matrix";
    for (file, expected) in [
        ("0,1,1,1,1\n1,0,1,1,1\n1,1,0,1,1\n1,1,1,0,1\n1,1,1,1,0\n", matrix),
        (",a,b,c\na,0,1,1\nb,1,0,1\nc,1,1,0\n", matrix),
        (",0,1,2\n0,0.0,2.5,1.0\n1,2.5,0.0,1.0\n2,1.0,1.0,0.0\n", matrix),
        ("0,1,2\n0,1,1\n1,0,1\n1,1,0\n", matrix),
        ("a,b,c\nFalse,True,True\nTrue,False,True\nTrue,True,False\n", matrix),
        ("0,3,4,5\n1,3,4,5\n2,3,4,5\n3,0,1,2\n4,0,1,2\n5,0,1,2\n", "the neighbours of each"),
        ("1,2,3\n2,3\n3\n", "lists of neighbours"),
        ("#-\n# GMT Sun Dec 20 02:39:29 2026\n# \n0 3 4 5\n1 3 4 5\n3\n", "adjacency list format"),
        ("a\tpp\tb\nb\tpp\tc\n", "SIF"),
        ("a binds b\nb inhibits c\n", "SIF"),
        ("1 -> 2\n2 -> 3\n", "SIF"),
        ("e 1 2\ne 2 3\n", "DIMACS"),
        ("c a path\np edge 3 2\ne 1 2\ne 2 3\n", "DIMACS"),
        ("name,pd\n3_1,\"[[1,5,2,4],[3,1,4,6],[5,3,6,2]]\"\n", "holds PD codes"),
        ("id,length,cost\n1,2,3\n", "no two columns besides weights"),
    ] {
        assert_refused(csv(file).and_then(Iterator::collect::<Result<Vec<_>, _>>), expected);
    }
}

#[test]
fn a_long_list_with_weights_is_known_by_its_extension() {
    let file: String = (0..6000).rev().map(|v| format!("{} {v} 1\n", v + 1)).collect();
    assert_eq!(format_of(&file, "a.edges"), Format::EdgeList);
    assert_refused(read(file.as_bytes()), "give it the extension .edges");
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
