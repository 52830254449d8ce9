//! Using saved objects again: `convert`, `draw`, `stats`, `apply`, `rank` and `unrank`.

use std::path::Path;

use serde_json::Value;

use crate::{assert_refusal, run, run_in, stdout};

/// Standard output and standard error of a command that must succeed on `input`.
#[track_caller]
fn piped(line: &str, input: &str) -> [String; 2] {
    let output = run_in(Path::new("."), line, input.as_bytes());
    assert!(output.status.success(), "{line}: {}", String::from_utf8_lossy(&output.stderr));
    [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap())
}

#[test]
fn saved_objects_convert_draw_and_measure_as_fresh_ones_do() {
    for (family, named, saved_as) in [
        ("binary-tree --size 9", "binary-tree", "newick"),
        ("half-plane-walk --size 9", "half-plane-walk", "text"),
        ("tetromino-tiling --width 4 --height 3", "tetromino-tiling --width 4 --height 3", "json"),
        ("spec necklaces --size 5", "spec --spec necklaces", "json"),
    ] {
        let fresh = |command: &str, format: &str| {
            stdout(&format!("{command} {family} --seed 1 --count 4 --format {format}"))
        };
        let saved = fresh("sample", saved_as);
        let converted = piped(&format!("convert - --family {named}"), &saved);
        assert_eq!(converted, [fresh("sample", "text"), String::new()]);
        assert!(piped(&format!("draw - --family {named}"), &saved)[0] == fresh("sample", "svg"));
        let [measured, _] = piped(&format!("stats {family} --input - --format csv"), &saved);
        assert_eq!(measured, fresh("stats", "csv"));
    }
}

#[test]
fn stats_take_the_size_from_the_first_object_and_only_the_named_statistics() {
    let line = "stats dyck-word --input - --statistic height,peaks --format csv";
    assert_eq!(piped(line, "uudd\nudud\n")[0], "sample,height,peaks\n0,2,1\n1,1,2\n");
    let mixed = run_in(Path::new("."), "stats dyck-word --input -", b"uudd\nud\n");
    assert_refusal(&mixed, "object 2 is not in the family");
    assert_refusal(&run("stats dyck-word --size 3 --statistic girth"), "use peaks, height");
}

#[test]
fn other_objects_are_not_taken_for_maps_in_silence() {
    for (family, format) in [
        ("dyck-word --size 5", "text"),
        ("binary-tree --size 1", "text"),
        ("binary-tree --size 5", "json"),
        ("binary-tree --size 5", "newick"),
        ("permutation --size 3", "text"),
        ("permutation --size 6", "text"),
        ("directed-animal --size 5", "text"),
    ] {
        let saved = stdout(&format!("sample {family} --seed 1 --count 20 --format {format}"));
        for command in ["convert -", "draw -"] {
            let output = run_in(Path::new("."), command, saved.as_bytes());
            assert!(String::from_utf8_lossy(&output.stderr).contains("--family"), "{family}");
        }
    }
    assert!(piped("convert -", "3 2 1 0\n")[1].contains("could be permutations"));
    assert_eq!(piped("convert - --family planar-map", "3 2 1 0\n")[1], "");
    assert_eq!(piped("convert -", &stdout("sample planar-map --size 9 --count 20"))[1], "");
}

#[test]
fn bijections_run_on_streams_both_ways() {
    let words = stdout("enumerate dyck-word --size 4");
    let [trees, _] = piped("apply dyck-to-binary-tree --format newick", &words);
    assert_eq!(trees, stdout("enumerate binary-tree --size 4 --format newick"));
    assert_eq!(piped("apply dyck-to-binary-tree --inverse", &trees)[0], words);
    assert_eq!(stdout("apply cycle-lemma duudd"), "uudd | 1\n");
    assert_eq!(
        piped("apply dyck-to-plane-tree", &stdout("enumerate dyck-word --size 0"))[0],
        "0\n"
    );
    assert_refusal(&run("apply cycle-lemma uu"), "object 1 is not among the walks of length");
    assert_refusal(&run("apply closur"), "the nearest is closure");
    for line in stdout("list --bijections --format json").lines() {
        let bijection: Value = serde_json::from_str(line).unwrap();
        assert!(bijection["from"]["about"].is_string() && bijection["to"]["type"].is_string());
    }
}

#[test]
fn words_and_trees_are_ranked() {
    assert_eq!(stdout("unrank permutation --size 4 --rank 23"), "3 2 1 0\n");
    let listed = stdout("enumerate plane-tree --size 4 --format newick");
    assert_eq!(piped("rank plane-tree", &listed)[0], "0\n1\n2\n3\n4\n");
    assert_refusal(&run("rank dyck-word --size 3 uudd"), "the length is 4, not 6");
    let in_full = format!("unrank permutation --size 60 --rank 3{}", "0".repeat(50));
    assert_eq!(stdout("unrank permutation --size 60 --rank 3e50"), stdout(&in_full));
    assert_refusal(&run("unrank planar-map --size 3 --rank 0"), "cannot be ranked");
}

#[test]
fn newick_may_open_with_lines_that_hold_only_a_bracket() {
    let read = |family: &str, text: &str| {
        crate::run_in(".".as_ref(), &format!("convert - --family {family}"), text.as_bytes())
    };
    let tree = read("phylogenetic-tree", "(\n(\nA:0.1,\nB:0.2)\n:0.1,\nC:0.3);\n");
    assert_eq!(String::from_utf8_lossy(&tree.stdout), "(C,(A,B));\n", "{tree:?}");
    for family in ["phylogenetic-tree", "labelled-tree", "free-tree", "rooted-tree", "plane-tree"] {
        for text in ["(\n", "((\n", ")\n"] {
            assert_eq!(read(family, text).status.code(), Some(2), "{family}: {text}");
        }
    }
}
