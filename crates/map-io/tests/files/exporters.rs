//! Meshes as other programs write them, and the formats that are named when they are refused.

use bijecta_map_io::{Error, Format, Item, Positions, Reader, read};

use crate::mesh_files::{PLY, PLY_BODY, assert_triangle, triangle};
use crate::{assert_refused, read_mesh, write};

const OBJ: &str = "v 0 0 0\nv 1 0 0\nv 0 1.5 -2\nf 1 2 3\n";
const POINTS: &str = "0 0 0\n1 0 0\n0 1.5 -2\n";
const EDGES: &str = "edges and points listed as faces";

fn read_named(file: impl AsRef<[u8]>, name: &str) -> Result<Vec<Item>, Error> {
    Reader::with_name(file.as_ref(), name)?.collect()
}

#[test]
fn numbers_from_microsoft_c_and_fortran() {
    let row = "-1.#IND00 -1.#INF00e+000 1.#INF # far\n1.#QNAN0 -nan(ind) 1.5D+01\n0 0 1.#Index\n";
    let obj: String = row.lines().map(|line| format!("v {line}\n")).collect();
    for file in [obj, format!("OFF 3 0 0\n{row}"), format!("{PLY}{row}3 0 1 2")] {
        let Positions::Double(points) = read_mesh(file).positions().clone() else { panic!() };
        assert_eq!(format!("{points:?}"), "[[NaN, -inf, inf], [NaN, NaN, 15.0], [0.0, 0.0, 1.0]]");
    }
    // Rounded to two places, infinity and NaN print alike.
    assert_refused(read(b"v 0 0 1.#J"), "\"1.#J\" is not a coordinate");
    assert_refused(read(b"v 0,5 0 0"), "export with decimal points");
    assert_triangle(format!("OFF\n3 1 0\n{POINTS}3.0e+00 0.0e+00 1.0e+00 2.0e+00"), &[]);
}

#[test]
fn a_text_may_end_with_nul_or_control_z() {
    for file in [OBJ.into(), format!("OFF 3 1 0\n{PLY_BODY}"), format!("{PLY}{PLY_BODY}")] {
        for end in ["\0", "\n\0", "\r\n\x1a", "\n\0\n"] {
            let file = format!("{}{end}", file.trim_end());
            assert_triangle(&file, &[]);
        }
        let wide = format!("\u{feff}{file}\0");
        assert_triangle(wide.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>(), &[]);
    }
    let lost = ["a run of NUL bytes at the end, where data may have been lost"];
    assert_triangle(format!("{OBJ}\0\0\0\0"), &lost);
    assert_refused(read(b"1 0\n\0\0\0\0"), "it is damaged");
    assert_refused(read_named(OBJ.replace("v 1 0 0", "\0\0\0"), "a.obj"), "line 2: ");
}

#[test]
fn obj_with_rare_and_continued_statements() {
    assert_triangle(format!("maplib a.map\n{OBJ}"), &["materials"]);
    assert_triangle(format!("shadow_obj s.obj\n{OBJ}"), &["\"shadow_obj\" statements"]);
    assert_triangle(format!("g a \\\n b-1 \\\n v w \\\n f\n{OBJ}"), &["groups"]);
    assert_triangle(format!("g a\\\n{OBJ}f 1 2"), &[EDGES, "groups"]);
}

#[test]
fn off_in_any_layout() {
    for file in [
        format!("OFF\n3 1 0\n{POINTS}3\n0 1\n2\n"),
        format!("OFF\n3\n1\n0\n{}", PLY_BODY.replace(' ', "\n")),
        format!("OFF 3 1 0 {}", PLY_BODY.replace('\n', " ")),
        format!("OFF\n3 1 0\n{}\n3 0 1\n2", POINTS.replace('\n', " ")),
        format!("nOFF\n3\n3 1 0\n{PLY_BODY}"),
        format!("3\n3 1 3\n{PLY_BODY}"),
        format!("# no keyword\n3 1 3\n{PLY_BODY}"),
    ] {
        assert_triangle(file, &[]);
    }
    for colour in ["\n9 9 9\n", "\n9 9 9 1\n"] {
        let points = POINTS.replace('\n', colour);
        assert_triangle(format!("COFF\n3 1 0\n{points}3 0 1 2"), &["colours"]);
    }
    assert_triangle(format!("OFF 3 3 0\n{POINTS}1 2\n3 0 1 2\n2 0 1"), &[EDGES]);
    assert_triangle(format!("OFF 3 1 3\n{PLY_BODY}0 1\n1 2\n2 0"), &["lines and points"]);
    assert_refused(read(format!("OFF 3 1 0\n{POINTS}2 0 3").as_bytes()), "names vertex 3");
}

#[test]
fn a_lost_value_is_never_made_up_for_by_another_layout() {
    let body = "0 0 0\n1 0 0\n0 1 0\n0 0 1\n3 0 2 1\n3 0 1 3\n3 1 2 3\n3 2 0 3\n";
    let ply = PLY.replace("vertex 3", "vertex 4").replace("face 1", "face 4");
    for header in ["OFF\n4 4 6\n", &ply] {
        assert_eq!(read_mesh(format!("{header}{body}")).faces().len(), 4);
        for (lost, _) in body.match_indices(|c: char| c.is_ascii_digit()) {
            let file = format!("{header}{}{}", &body[..lost], &body[lost + 1..]);
            // A face that has lost its degree may be an edge or a point, which gets a warning.
            let mut reader = Reader::new(file.as_bytes()).unwrap();
            assert!(
                reader.next().unwrap().is_err() || reader.ignored().any(|k| k == EDGES),
                "{file}"
            );
        }
    }
}

#[test]
fn ply_with_loose_headers_and_rows() {
    assert_triangle(PLY.replace("1.0\n", "1.0\nCreated by a modeller 2.4\n") + PLY_BODY, &[]);
    let late = PLY.replace("end_header", "Exported\nend_header");
    assert_triangle(late + PLY_BODY, &["the header line \"Exported\""]);
    assert_refused(read((PLY.replace("end_header\n", "") + PLY_BODY).as_bytes()), "no place");

    let with_id = PLY.replace("element face", "property uint64 scan id\nelement face");
    let two_lines = POINTS.replace('\n', "\n18446744073709551615\n");
    assert_triangle(format!("{with_id}{two_lines}3\n0 1 2"), &["property \"scan id\""]);
    assert_triangle(format!("{PLY}{}", PLY_BODY.replace('\n', " ")), &[]);
    assert_triangle(PLY.replace("face 1", "face 2") + PLY_BODY + "2 0 1", &[EDGES]);

    let surplus = ["1 surplus row that the header does not count"];
    assert_triangle(format!("{PLY}{PLY_BODY}3 2 1 0\n"), &surplus);
    let binary = write(&[Item::Mesh(triangle())], Format::PlyBinary).unwrap();
    assert_triangle([&binary[..], &binary[binary.len() - 13..]].concat(), &surplus);
    assert_triangle([&binary[..], b"\r\n\0"].concat(), &[]);
    assert_refused(read(&[&binary[..], b"\x03\x01"].concat()), "the file goes on");
}

#[test]
fn binary_ply_with_the_types_of_numpy() {
    let header = PLY.replace("ascii", "binary_big_endian").replace("double", "float16");
    let mut file = header.replace("uchar int", "uint64 int64").into_bytes();
    file.extend([0, 0, 0, 0x3c00, 0, 0, 0, 0x3e00, 0xc000].map(u16::to_be_bytes).concat());
    file.extend([3, 0, 1, 2].map(u64::to_be_bytes).concat());
    assert_triangle(file, &[]);
}

#[test]
fn the_extension_decides_only_where_the_content_does_not() {
    let expected = [Item::Mesh(triangle())];
    let (off, obj) = (format!("3 1\n{PLY_BODY}"), format!("exporter unknown\n{OBJ}"));
    assert!(read(off.as_bytes()).is_err() && read(obj.as_bytes()).is_err());
    assert_eq!(read_named(off, "a.OFF").unwrap(), expected);
    assert_eq!(read_named(obj, "a.obj").unwrap(), expected);
    assert_eq!(read_named(OBJ, "a.stl").unwrap(), expected);
    assert_eq!(read_named("1 0\n", "a.off").unwrap(), read(b"1 0\n").unwrap());
}

#[test]
fn other_formats_are_named() {
    let stl = |triangles: u32| {
        let normal = [0.6_f32, 0.0, 0.8].map(f32::to_le_bytes).concat();
        let records = [&normal[..], &[7; 38]].concat().repeat(triangles as usize);
        [&[b' '; 80][..], &triangles.to_le_bytes(), &records].concat()
    };
    for (file, name) in [
        (&b"solid cube\n facet normal 0 0 1\n"[..], "STL"),
        (&stl(2), "STL"),
        (&stl(2000), "STL"),
        (b"glTF\x02\0\0\0\x40\0\0\0", "glTF"),
        (b"{\n \"asset\": {\"version\": \"2.0\"}\n}", "glTF"),
        (b"# vtk DataFile Version 3.0\nmesh\n", "VTK"),
        (b"graph map {\n  0 -- 1;\n}\n", "DOT"),
        (b"%%MatrixMarket matrix coordinate pattern symmetric\n2 2 1\n2 1\n", "Matrix Market"),
        (b"3 AB CA BC 2 ACB ABC\n", "double code"),
        (b">>multi_code<<\x02\x02\0", "multi_code"),
    ] {
        assert_refused(read(file), name);
    }
    assert_refused(read_named("<?xml version=\"1.0\"?>", "a.dae"), "COLLADA");
}

#[test]
fn formats_parse_from_their_names_and_errors_convert() {
    for &format in Format::ALL {
        assert_eq!(format.to_string().parse(), Ok(format));
    }
    assert_eq!("PC".parse(), Ok(Format::PlanarCode));
    assert!("stl".parse::<Format>().unwrap_err().to_string().contains("use one of text, json"));
    let convert = || -> Result<_, bijecta_core::Error> { Ok(read(b"v 0")?) };
    assert_eq!(convert().unwrap_err().to_string(), "line 1: a coordinate is missing");
}

#[cfg(feature = "serde")]
#[test]
fn serde_keeps_a_mesh_and_checks_it() {
    use bijecta_map_io::Mesh;

    for mesh in [triangle(), triangle().without_positions()] {
        let json = serde_json::to_string(&mesh).unwrap();
        assert_eq!(serde_json::from_str::<Mesh>(&json).unwrap(), mesh);
    }
    let faulty = serde_json::from_str::<Mesh>(r#"{"positions":{"unknown":2},"faces":[[0,1,2]]}"#);
    assert!(faulty.unwrap_err().to_string().contains("names vertex 2"));
}
