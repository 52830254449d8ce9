//! Pictures of every family, and of files of maps.

use std::collections::BTreeSet;

use crate::catalogue::examples;
use crate::{assert_refusal, run, run_in, stdout};

#[test]
fn every_family_has_every_kind_of_picture() {
    for family in examples("small") {
        // The string of a pattern is its own picture.
        if family.starts_with("regex ") {
            continue;
        }
        let sample = format!("sample {family} --seed 1 --count 3 --pixels 200 --format");
        assert_eq!(stdout(&format!("{sample} svg")).matches("<g ").count(), 3, "{family}");
        assert!(run(&format!("{sample} png")).stdout.starts_with(b"\x89PNG"), "{family}");
        assert!(!stdout(&format!("{sample} ascii")).trim().is_empty(), "{family}");
    }
}

#[test]
fn a_file_of_maps_draws_as_the_maps_do() {
    let sample = "sample planar-map --size 9 --seed 1";
    let maps = stdout(&format!("{sample} --count 4"));
    let drawn = run_in(".".as_ref(), "draw - --start 1 --count 2", maps.as_bytes());
    assert!(
        drawn.stdout == stdout(&format!("{sample} --start 1 --count 2 --format svg")).as_bytes()
    );
}

#[test]
fn a_mesh_with_a_layout_reads_back_as_its_map() {
    let sample = "sample triangulation --size 40 --seed 1";
    for format in ["obj", "off", "ply", "ply-binary"] {
        let mesh = run(&format!("{sample} --layout spring --format {format}")).stdout;
        assert!(mesh != run(&format!("{sample} --format {format}")).stdout, "{format}");
        let text = run_in(".".as_ref(), "convert - --format text", &mesh).stdout;
        assert!(text == stdout(sample).as_bytes(), "{format}");
    }
    let has_positions =
        |options| stdout(&format!("{sample} --format graphml {options}")).contains("\"z\"");
    assert!(has_positions("--layout spring") && !has_positions(""));
    assert!(stdout(&format!("{sample} --layout spring --format ply")).contains("uchar red"));
}

#[test]
fn any_map_or_tree_makes_a_mesh() {
    let rows = |line: &str, start: &str| {
        let obj = stdout(&format!("sample {line} --seed 1 --layout spring --format obj"));
        obj.lines().filter(|row| row.starts_with(start)).count()
    };
    assert_eq!(["v ", "f "].map(|start| rows("quadrangulation --size 30", start)), [32, 30]);
    assert_eq!(["v ", "l "].map(|start| rows("plane-tree --size 30", start)), [30, 29]);

    // The lines of a labelled tree join its own labels, which OBJ counts from 1.
    let edges = |format: &str, first: usize| {
        let text = stdout(&format!("sample labelled-tree --size 30 --seed 1 --format {format}"));
        let ends =
            |row: &str| row.split(' ').flat_map(str::parse).map(|end: usize| end - first).collect();
        let rows = text.lines().filter(|row| !row.is_empty() && !row.starts_with('v'));
        rows.map(ends).collect::<BTreeSet<BTreeSet<usize>>>()
    };
    assert_eq!(edges("obj", 1), edges("edge-list", 0));
}

#[cfg(target_os = "linux")]
#[test]
fn a_picture_too_large_for_the_memory_is_refused_at_once() {
    for options in ["--size 2e7", "--size 9 --pixels 8000"] {
        let script = format!("ulimit -v 600000; bijecta sample planar-map {options} --format png");
        assert_refusal(&crate::shell(".".as_ref(), &script), "of memory");
    }
}

#[test]
fn what_cannot_be_drawn_is_refused() {
    for (line, expected) in [
        ("sample planar-map --size 2e5 --layout planar --format svg", "at most 100000 edges"),
        ("sample planar-map --size 5e8 --format png", "use at most 100000000"),
        ("sample dyck-word --size 3 --layout spring --format png", "only maps and trees"),
        ("sample planar-map --size 3 --layout radial --format png", "planar, spring or circles"),
        ("sample binary-tree --size 3 --layout circles --format png", "does not apply to a binary"),
        ("sample quadrangulation --size 9 --layout circles --format png", "a face of degree 4"),
        ("sample triangulation --size 9 --layout circles --format html", "html; use spring"),
        ("sample triangulation --size 9 --count 2 --format html", "use at most 1"),
        ("sample dyck-word --size 3 --count 1e9 --format png", "use at most 1024"),
        ("enumerate dyck-word --size 30 --format svg", "at most 1024 objects"),
        ("sample dyck-word --size 1000 --format ascii", "at most 500 rows and columns"),
        ("sample dyck-word --size 3 --pixels 1e6", "16 to 8000 pixels"),
        ("sample dyck-word --size 3 --palette mauve", "is not a colour"),
    ] {
        assert_refusal(&run(line), expected);
    }
}
