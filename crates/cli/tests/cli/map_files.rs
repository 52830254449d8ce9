//! `encode`, `decode` and `convert`, and the file formats of `sample`.

use std::fs;
use std::path::Path;

use serde_json::Value;
use tempfile::tempdir;

use crate::{assert_refusal, run, run_in, stdout};

/// A square, a triangle beside it, a triangle apart and an unused vertex.
const OBJ: &str =
    "v 0.1 0 0\nv 9 9 9\nv 1 0 0\nv 1 1 0\nv 0 1 -1e-7\nv 2 0 0\nv 5 0 0\nv 6 0 0\nv 5 1 0
vn 0 0 1\nf 7//1 8//1 9//1\nf 1 3 4 5\nf 4 3 6\n";

/// The standard output and the messages of a command that must succeed.
#[track_caller]
fn succeed(folder: &Path, line: &str, input: &[u8]) -> (Vec<u8>, String) {
    let output = run_in(folder, line, input);
    let messages = String::from_utf8(output.stderr).unwrap();
    assert!(output.status.success(), "{line}: {messages}");
    (output.stdout, messages)
}

#[track_caller]
fn pipe(line: &str, input: &[u8]) -> Vec<u8> {
    succeed(Path::new("."), line, input).0
}

#[test]
fn sample_writes_each_readable_format_and_convert_reads_it_back() {
    let several =
        "bjm json planar-code planar-code-be planar-code-headerless edge-code plantri-ascii";
    for (count, formats) in [(20, several), (1, "obj off ply ply-binary")] {
        let sample = format!("sample triangulation --size 12 --seed 1 --count {count}");
        let text = stdout(&sample);
        for format in formats.split(' ') {
            let file = pipe(&format!("{sample} --format {format}"), b"");
            assert_eq!(pipe("convert - --format text", &file), text.as_bytes(), "{format}");
        }
    }
}

#[test]
fn convert_writes_what_sample_writes() {
    let sample = "sample quartic-map --size 9 --seed 1 --count 4";
    let text = stdout(sample);
    for format in ["json", "pd", "pd-atlas", "sparse6", "dot", "edge-list", "bjm"] {
        let direct = pipe(&format!("{sample} --format {format}"), b"");
        assert_eq!(pipe(&format!("convert - --format {format}"), text.as_bytes()), direct);
    }
}

#[test]
fn check_reads_map_files() {
    let check = |file: &[u8]| {
        let line = "check triangulation --size 6 --seed 2 --input -";
        run_in(Path::new("."), line, file).status.code()
    };
    for format in ["bjm", "planar-code", "plantri-ascii", "json"] {
        let sample = format!("sample triangulation --size 6 --seed 1 --format {format}");
        assert_eq!(check(&pipe(&format!("{sample} --count 1000"), b"")), Some(0), "{format}");
    }
    let one_map = stdout("sample triangulation --size 6 --seed 1").repeat(1000);
    assert_eq!(check(&pipe("encode -", one_map.as_bytes())), Some(1));
}

#[test]
fn encode_reports_its_size_and_decode_gives_the_maps_back() {
    let folder = tempdir().unwrap();
    let maps = stdout("enumerate planar-map --size 4");
    let (_, report) = succeed(folder.path(), "encode - -o all.BJM", maps.as_bytes());
    let bytes = fs::read(folder.path().join("all.BJM")).unwrap().len();
    let (spent, bound) = (8.0 * bytes as f64 / 1512.0, 378_f64.log2() / 4.0);
    let expected = format!("378 maps, 1512 edges, {bytes} bytes: {spent:.3} bits per edge (bound ");
    let reported: f64 = report.strip_prefix(&expected).expect(&report)[..5].parse().unwrap();
    // The maps that are in narrower families have the lower bounds of those.
    assert!((0.5 * bound..bound).contains(&reported), "{report}");
    assert!(report.contains("; the bound is that of planar maps ("), "{report}");
    assert_eq!(succeed(folder.path(), "decode all.BJM", b"").0, maps.as_bytes());
}

#[test]
fn encode_names_the_family_and_its_bound_also_when_the_file_is_below_it() {
    let report = |maps: &str| succeed(Path::new("."), "encode -", maps.as_bytes()).1;
    let map = stdout("sample polyhedron --size 300 --seed 1");
    assert!(report(&map).ends_with("; the bound is that of polyhedra\n"), "{}", report(&map));
    let (once, often) = (report(&map), report(&map.repeat(20)));
    assert!(
        often.ends_with("polyhedra; the file is below it, since its maps are alike\n"),
        "{often}"
    );
    let bound = |report: &str| report.split_once("(bound ").unwrap().1[..5].to_owned();
    assert_eq!(bound(&once), bound(&often));
}

#[test]
fn a_mesh_comes_back_in_the_order_that_encode_tells() {
    let folder = tempdir().unwrap();
    fs::write(folder.path().join("IN.OBJ"), OBJ).unwrap();
    let (_, messages) = succeed(folder.path(), "encode IN.OBJ --order o.json -o m.bjm", b"");
    assert!(messages.starts_with("warning: not stored: normals\n1 mesh, 9 edges, "), "{messages}");
    let order: Value =
        serde_json::from_slice(&fs::read(folder.path().join("o.json")).unwrap()).unwrap();
    let old = |kind: &str, new: usize| order[kind][new].as_u64().unwrap() as usize;

    let rows = |text: &str, keyword: &str| -> Vec<Vec<f64>> {
        let number = |word: &str| word.split('/').next().unwrap().parse().unwrap();
        let rows = text.lines().filter_map(|line| line.strip_prefix(keyword));
        rows.map(|row| row.split(' ').map(number).collect()).collect()
    };
    let back = String::from_utf8(succeed(folder.path(), "decode m.bjm", b"").0).unwrap();
    let points: Vec<_> = (0..9).map(|new| rows(OBJ, "v ")[old("vertices", new)].clone()).collect();
    assert_eq!(rows(&back, "v "), points);
    for new in 0..3 {
        let rename = |&vertex: &f64| old("vertices", vertex as usize - 1) as f64 + 1.0;
        let face: Vec<f64> = rows(&back, "f ")[new].iter().map(rename).collect();
        let twice = rows(OBJ, "f ")[old("faces", new)].repeat(2);
        assert!(twice.windows(twice.len() / 2).any(|turned| turned == face));
    }

    let bare = pipe("encode - --connectivity-only", OBJ.as_bytes());
    let positions = fs::read(folder.path().join("m.bjm")).unwrap().len() - bare.len();
    assert!((1..9 * 24).contains(&positions), "{positions} bytes");
    let (made_up, warning) = succeed(folder.path(), "decode - --format obj", &bare);
    assert_eq!(rows(str::from_utf8(&made_up).unwrap(), "f "), rows(&back, "f "));
    assert!(warning.contains("no positions"), "{warning}");
}

#[test]
fn a_mesh_that_is_no_surface_comes_back_whole() {
    // A face twice, once more in reverse, a fin on its edge, a collapsed face and an unused vertex.
    let faces = "3 0 1 2\n3 0 1 2\n3 2 1 0\n3 0 1 3\n3 3 3 1\n";
    let off = format!("OFF 5 5 0\n0 0 0\n1 0 0\n2 0 0\n3 0 0\n4 0 0\n{faces}");
    let back = pipe("decode - --format obj", &pipe("encode -", off.as_bytes()));
    let rows = |keyword| {
        str::from_utf8(&back).unwrap().lines().filter_map(move |row| row.strip_prefix(keyword))
    };
    // The first digit of a position is the vertex's old number.
    let old: Vec<&str> = rows("v ").map(|row| &row[..1]).collect();
    let least_turn = |row: &str| {
        let twice = row
            .split(' ')
            .map(|v| old[v.parse::<usize>().unwrap() - 1])
            .collect::<String>()
            .repeat(2);
        (0..3).map(|start| twice[start..start + 3].to_owned()).min().unwrap()
    };
    let mut faces: Vec<String> = rows("f ").map(least_turn).collect();
    faces.sort();
    assert_eq!(faces, ["012", "012", "013", "021", "133"]);
    assert_eq!(old.len(), 5);
}

#[test]
fn the_order_of_a_map_tells_its_old_vertex_numbers() {
    let folder = tempdir().unwrap();
    let (order, _) = succeed(folder.path(), "encode - --order - -o m.bjm", b"4 dc,d,a,ab\n");
    assert_eq!(order, b"{\"vertices\":[0,3,2,1]}\n");
    let (back, _) = succeed(folder.path(), "decode m.bjm --format plantri-ascii", b"");
    assert_eq!(back, b"4 bc,ad,a,b\n");
}

#[test]
fn refusals_name_their_cause_and_leave_the_files_alone() {
    let folder = tempdir().unwrap();
    let sound = pipe("encode -", b"2 b,a\n");
    let mut altered = sound.clone();
    altered[7] ^= 16;
    let cases: [(&str, &[u8], &str); 13] = [
        ("encode - -o out.bjm --order o", b"2 b,a\n1 aaaa", "standard input: line 2: the loops at"),
        (
            "convert - --format text",
            b"OFF 3 2 0\n0 0 0\n0 0 1\n0 1 0\n3 0 1 2\n3 0 1 2",
            "orientation",
        ),
        ("encode - -o out.obj", &sound, "use convert"),
        ("encode - -o out.bjm --order ./out.bjm", &sound, "--order needs a file of its own"),
        ("encode out.bjm --order out.bjm", b"", "--order needs a file of its own"),
        ("encode missing.pc -o out.bjm", b"", "cannot read missing.pc"),
        ("decode - -o out.bjm", &altered, "the checksum of block 1 is wrong"),
        ("decode -", &sound[..sound.len() - 1], "truncated"),
        ("decode -", b"2 b,a\n", "not the start of a .bjm file"),
        ("convert - --format planar-code", OBJ.as_bytes(), "a mesh with several components"),
        ("convert - --format graph6", b"1 0\n", "map 1: graph6 cannot hold a loop"),
        ("convert - --from edge-code", b">>planar_code<<", "the header says planar-code"),
        ("convert - -o out.stl", &sound, "use --format with one of"),
    ];
    fs::write(folder.path().join("out.bjm"), "precious").unwrap();
    for (line, input, expected) in cases {
        assert_refusal(&run_in(folder.path(), line, input), expected);
        assert_eq!(fs::read(folder.path().join("out.bjm")).unwrap(), b"precious");
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1, "{line}");
    }
    assert_refusal(&run("sample triangulation --size 9 --count 2 --format obj"), "holds one map");
    assert_refusal(
        &run("sample planar-map --size 500 --seed 1 --format off"),
        "a mesh cannot hold",
    );
    assert_refusal(&run("convert - -o map.SVG"), "use `bijecta draw`");
    assert_refusal(&run("sample triangulation --size 9 --format pd"), "only quartic maps");
}

#[cfg(unix)]
#[test]
fn a_closed_pipe_ends_decoding_quietly() {
    let folder = tempdir().unwrap();
    let script =
        "set -o pipefail; bijecta sample planar-map --size 50 --count 5000 --seed 1 -o m.bjm
        bijecta decode m.bjm | head -c 1";
    let output = crate::shell(folder.path(), script);
    assert!(output.status.success() && output.stderr.is_empty(), "{output:?}");
}

#[test]
fn joined_files_read_as_one() {
    // A map with 62 vertices starts with the same byte as a header.
    let sample = "sample triangulation --size 62 --seed 1";
    for format in ["planar-code", "planar-code-be", "edge-code", "bjm"] {
        let part = |start| {
            crate::run(&format!("{sample} --start {start} --count 2 --format {format}")).stdout
        };
        let read = crate::run_in(".".as_ref(), "convert -", &[part(0), part(2)].concat());
        assert_eq!(
            read.stdout,
            crate::stdout(&format!("{sample} --count 4")).as_bytes(),
            "{format}"
        );
    }
}

#[test]
fn items_are_picked_from_a_file_of_several() {
    // Two faces that run the same way along their edges are a mesh, but no map.
    let flawed = pipe("encode -", b"OFF 3 2 0\n0 0 0\n0 0 1\n0 1 0\n3 0 1 2\n3 0 1 2");
    let sound = pipe("encode -", OBJ.as_bytes());
    let both = [&flawed[..], &sound].concat();
    assert_eq!(pipe("decode - --count 1", &both), pipe("decode -", &flawed));
    for format in ["obj", "edge-list"] {
        let picked = pipe(&format!("decode - --format {format} --start 1 --count 1"), &both);
        assert_eq!(picked, pipe(&format!("decode - --format {format}"), &sound));
    }
    assert_eq!(pipe("decode - --format none", &both), b"");
    for (line, expected) in [
        ("decode -", "choose one with --start I --count 1"),
        ("decode - --format text", "mesh 1: "),
        ("decode - --start 2", "has only 2"),
    ] {
        assert_refusal(&run_in(Path::new("."), line, &both), expected);
    }
    let words = b"ud\nuudd\nudud\n";
    assert_eq!(pipe("convert - --family dyck-word --start 1 --count 1", words), b"uudd\n");
}
