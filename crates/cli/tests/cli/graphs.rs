//! Plain graphs and PD codes as input.

use std::fs;
use std::path::Path;
use std::process::Output;

use serde_json::{Value, json};
use tempfile::tempdir;

use crate::{assert_refusal, run_in, stdout};

fn piped(line: &str, input: &str) -> Output {
    run_in(Path::new("."), line, input.as_bytes())
}

fn said(output: &Output) -> String {
    String::from_utf8_lossy(&output.stderr).into_owned()
}

#[test]
fn the_order_and_the_proof_name_the_vertices() {
    let folder = tempdir().unwrap();
    let saved = |name: &str| -> Value {
        serde_json::from_slice(&fs::read(folder.path().join(name)).unwrap()).unwrap()
    };
    let path = b"source,target\nx,y\ny,z\n";
    assert!(run_in(folder.path(), "encode - -o a.bjm --order order", path).status.success());
    assert_eq!(saved("order"), json!({"vertices": [0, 1, 2], "names": ["x", "y", "z"]}));

    let k5: String = (1..=5).flat_map(|b| (1..b).map(move |a| format!("{a} {b}\n"))).collect();
    let refused = run_in(folder.path(), "encode - -o b.bjm --proof proof", k5.as_bytes());
    assert_refusal(&refused, "K5 with 10 edges, in which 1, 2, 3, 4, 5 are joined in pairs");
    assert_eq!(saved("proof")["branch_vertices"], json!([1, 2, 3, 4, 5]));
    assert_eq!(saved("proof")["edges"][9], json!([4, 5]));
}

#[test]
fn check_tests_a_graph_only_if_that_determines_its_map() {
    let check = "check triangulation --size 7 --input -";
    let sample = "sample triangulation --size 7 --count 1500 --seed 1 --format";
    let graphs = stdout(&format!("{sample} graph6"));
    let passed = piped(check, &graphs);
    assert!(passed.status.success() && said(&passed).contains("random root"), "{passed:?}");
    let one_graph = format!("{}\n", graphs.lines().next().unwrap()).repeat(1500);
    assert_eq!(piped(check, &one_graph).status.code(), Some(1));

    let loose = stdout("sample planar-map --size 20 --count 5 --seed 1 --format edge-list");
    let refused = piped("check planar-map --input -", &loose);
    assert!(said(&refused).contains("graph 1 is not 3-connected"), "{refused:?}");
    assert_eq!(refused.status.code(), Some(2));
    let measured = piped("stats planar-map --input -", &loose);
    assert!(measured.status.success() && said(&measured).contains("one embedding among several"));
}

#[test]
fn pd_codes_are_measured_as_their_maps_are() {
    let measured = |format: &str| {
        let sample = format!("sample quartic-map --size 9 --count 20 --seed 1 --format {format}");
        piped("stats quartic-map --input - --format csv", &stdout(&sample)).stdout
    };
    assert!(!measured("text").is_empty() && measured("pd") == measured("text"));
    // An array of maps with two edges has the look of a PD code.
    let array = piped("convert - --family planar-map", "[[0,2,1,3],[0,2,3,1]]");
    assert_eq!(array.stdout, b"0 2 1 3\n0 2 3 1\n");
}

#[test]
fn every_command_heeds_the_extension_and_names_the_columns() {
    let folder = tempdir().unwrap();
    fs::write(folder.path().join("t.csv"), "1,2,3\n2,3,1\n3,1,2\n").unwrap();
    for line in [
        "stats planar-map --input t.csv",
        "stats planar-map --size 3 --input t.csv",
        "convert t.csv --family planar-map",
        "convert t.csv --format edge-list",
        "draw t.csv",
    ] {
        let output = run_in(folder.path(), line, b"");
        assert!(output.status.success() && said(&output).contains("the first two"), "{output:?}");
    }
}

#[test]
fn check_says_when_a_family_needs_the_root_that_a_graph_lacks() {
    // The wheel with four spokes is a triangulation only if its root face is the square.
    let wheels = "0 1\n1 2\n2 3\n3 0\n0 4\n1 4\n2 4\n3 4\n\n".repeat(50);
    let refused = piped("check triangulation --size 5 --boundary 4 --input -", &wheels);
    assert!(said(&refused).contains("this family depends on the root"), "{refused:?}");
    assert_eq!(refused.status.code(), Some(2));
}
