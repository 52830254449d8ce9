//! `bijecta check` and `bijecta stats`.

use std::path::Path;
use std::process::Output;

use bijecta::prelude::*;
use bijecta::random::{below, coin, index};
use bijecta::uniformity::Suite;
use serde_json::Value;

use crate::catalogue::examples;
use crate::{assert_refusal, run, run_in, stdout};

fn check(arguments: &str, input: impl AsRef<[u8]>) -> Output {
    run_in(Path::new("."), &format!("check {arguments} --input -"), input.as_ref())
}

/// The JSON report, which must agree with the exit code.
#[track_caller]
fn report(arguments: &str, input: impl AsRef<[u8]>) -> Value {
    let output = check(&format!("{arguments} --format json"), input);
    let message = String::from_utf8_lossy(&output.stderr);
    let report: Value = serde_json::from_slice(&output.stdout).expect(&message);
    let verdict = ["pass", "rejected", "inconclusive"][output.status.code().unwrap() as usize];
    assert_eq!(report["verdict"], verdict);
    report
}

fn lines<T: ToString>(count: u64, mut draw: impl FnMut(&mut Stream) -> T) -> String {
    (0..count).map(|index| draw(&mut Stream::new(1, index)).to_string() + "\n").collect()
}

/// The quick version of `cargo xtask uniformity`.
fn assert_every_family_passes(kind: &str, count: u64) {
    let catalogue = stdout("list --format json");
    let entries: Vec<Value> =
        catalogue.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
    for family in examples(kind) {
        let entry = entries.iter().find(|entry| entry["name"] == family.split(' ').next().unwrap());
        let methods = entry.unwrap()["methods"].as_array().unwrap().iter().skip(1);
        // The tests of each crate take the other methods to large sizes.
        let methods = methods.filter(|_| kind == "small" && !family.contains("--method"));
        let others = methods.map(|method| format!("--method {}", method.as_str().unwrap()));
        for method in [String::new()].into_iter().chain(others) {
            let options = format!("--count {count} --seed 1 --level 1e-6 --threads 1");
            let output = run(&format!("check {family} {method} {options}"));
            let [report, message] =
                [&output.stdout, &output.stderr].map(|b| String::from_utf8_lossy(b));
            let is_refused =
                !method.is_empty() && report.is_empty() && output.status.code() == Some(2);
            assert!(output.status.success() || is_refused, "{family} {method}: {report}{message}");
        }
    }
}

#[test]
fn every_family_and_method_passes_at_a_small_size() {
    assert_every_family_passes("small", 3000);
}

#[test]
#[ignore = "its reference samples take a minute; `.ci/run` runs it"]
fn every_family_passes_at_a_large_size() {
    assert_every_family_passes("large", 400);
}

#[test]
fn p_values_are_uniform_on_our_samplers() {
    let trees = BinaryTrees::with_inner_nodes(12).unwrap();
    let mut p_values = std::collections::BTreeMap::<_, Vec<f64>>::new();
    for seed in 0..200 {
        let samples = (&trees).sample_iter(Stream::new(seed, 0)).take(250);
        let tests = Suite::default().family(&trees, samples).tests.into_iter();
        for test in tests.filter(|test| test.of.is_some()) {
            p_values.entry((test.kind, test.of)).or_default().push(test.p_value);
        }
    }
    assert!(p_values.len() >= 12);
    for (test, mut p_values) in p_values {
        // Kolmogorov's test, at 10^−6.
        p_values.sort_by(f64::total_cmp);
        let runs = p_values.len() as f64;
        let is_near = |(i, p): (usize, &f64)| (i as f64 / runs - p).abs() < 2.7 / runs.sqrt();
        assert!(p_values.iter().enumerate().all(is_near), "{test:?}: {p_values:?}");
    }
}

#[test]
fn the_dyck_and_tree_mistakes_are_caught_at_size_1000() {
    let forced_steps = |rng: &mut Stream| {
        let (mut word, mut ups) = (String::new(), 0);
        for step in 0..2000 {
            let up = ups < 1000 && (2 * ups == step || coin(rng));
            ups += usize::from(up);
            word.push(if up { '(' } else { ')' });
        }
        word
    };
    assert_eq!(report("dyck-word --size 1000", lines(1000, forced_steps))["fault"], "biased");

    let search_tree = |rng: &mut Stream| {
        let (mut degrees, mut pending) = (String::new(), vec![1000]);
        while let Some(size) = pending.pop() {
            degrees += if size > 0 { "2 " } else { "0 " };
            if size > 0 {
                let left = index(rng, size);
                pending.extend([size - 1 - left, left]);
            }
        }
        degrees
    };
    assert_eq!(report("binary-tree --size 1000", lines(1000, search_tree))["fault"], "biased");
}

#[test]
fn missing_objects_are_named_and_enumeration_is_too_regular() {
    let two_of_six = lines(100, |rng| if coin(rng) { "[1, 2, 3]" } else { "[3, 2, 1]" });
    let found = report("permutation --size 3", two_of_six);
    assert_eq!((&found["fault"], &found["unseen"]), (&"biased".into(), &4.into()));
    assert_eq!(found["under_drawn"][0]["object"], "0 2 1");
    let listed = stdout("enumerate dyck-word --size 5").repeat(20);
    assert_eq!(report("dyck-word --size 5", listed)["fault"], "too-regular");
}

#[test]
fn the_reference_is_repeatable_and_apart_from_every_seed() {
    for seed in [0, 7] {
        let samples = stdout(&format!("sample dyck-word --size 300 --count 400 --seed {seed}"));
        let found = report("dyck-word --size 300", &samples);
        assert_eq!(found["verdict"], "pass");
        assert_eq!(
            found,
            report(&format!("dyck-word --size 300 --seed {seed} --threads 1"), &samples)
        );
        assert_eq!(check("dyck-word --size 300", &samples).stderr, b"");
    }
}

#[test]
fn every_way_of_saving_a_file_gives_the_same_report() {
    let plain = stdout("sample dyck-word --size 4 --count 300 --seed 1");
    let expected = report("dyck-word --size 4", &plain);
    assert_eq!((&expected["verdict"], &expected["samples"]), (&"pass".into(), &300.into()));
    let sage =
        |word: &str| format!("{:?}\n", Vec::from_iter(word.bytes().map(|b| u8::from(b == b'u'))));
    let marked = format!("\u{feff}{}", plain.replace('\n', "\r\n"));
    let texts = [
        plain.replace('u', "(").replace('d', ")"),
        plain.replace('u', "1").replace('d', "0"),
        plain.lines().map(sage).collect(),
        stdout("sample dyck-word --size 4 --count 300 --seed 1 --format json"),
        plain.to_uppercase(),
        plain.replace('\n', " \t\n\n"),
        plain.replace('\n', "\r"),
        plain.trim_end().into(),
        marked.clone(),
    ];
    let mut variants = Vec::from(texts.map(String::into_bytes));
    for unit in [u16::to_le_bytes, u16::to_be_bytes] {
        variants.extend([&plain, &marked].map(|text| text.encode_utf16().flat_map(unit).collect()));
    }
    for (i, variant) in variants.iter().enumerate() {
        assert_eq!(report("dyck-word --size 4", variant), expected, "variant {i}");
    }
}

#[test]
fn case_and_blank_lines_count_where_they_are_objects() {
    let mixed = stdout("sample shuffle --letters a=2,A=2 --count 300 --seed 1");
    assert_eq!(report("shuffle --letters a=2,A=2", &mixed)["verdict"], "pass");
    assert_refusal(&check("shuffle --letters a=2,A=2", mixed.to_uppercase()), "line 1 ");
    let upper = mixed.replace('A', "b").to_uppercase();
    assert_eq!(report("shuffle --letters a=2,b=2", upper)["verdict"], "pass");
    assert_eq!(report("dyck-word --size 0", "\n\r\n\n")["samples"], 3);
}

#[test]
fn maps_are_read_in_other_formats() {
    let sample = "sample planar-map --size 3 --count 600 --seed 1";
    let expected = report("planar-map --size 3", stdout(sample));
    assert_eq!(expected["verdict"], "pass");
    for format in ["json", "bjm"] {
        let file = run(&format!("{sample} --format {format}")).stdout;
        assert_eq!(report("planar-map --size 3", &file), expected, "{format}");
        assert_refusal(&check("planar-map --size 4", &file), " 1 is not in the family");
    }
}

#[test]
fn any_lines_are_tested_against_a_number_of_outcomes() {
    let die = |faces| lines(2000, move |rng| format!("face {}", below(rng, faces) % 6));
    assert_eq!(report("lines --outcomes 6", die(6))["verdict"], "pass");
    assert_eq!(report("lines --outcomes 6", die(8))["fault"], "biased");
    assert_eq!(report("lines --outcomes 7", die(6))["unseen"], 1);
    assert_eq!(report("lines --outcomes 5", die(6))["fault"], "impossible");
    let huge = format!("lines --outcomes {}", stdout("count permutation --size 500"));
    assert_eq!(report(&huge, "a\nb\na\n")["fault"], "biased");
    let few = report("lines --outcomes 1e6", lines(100, |rng| below(rng, 1_000_000)));
    assert!(few["samples_needed"].as_u64().unwrap() > 10_000);
    let piped = run_in(Path::new("."), "check lines --outcomes 6", die(6).as_bytes());
    assert!(piped.stdout.starts_with(b"pass"));
}

#[test]
fn bad_input_is_named() {
    for (input, expected) in [
        (&b""[..], "standard input is empty"),
        (b"\xef\xbb\xbf \r\n\n", "is empty"),
        (b"udud\r\n\r\nuddu\r\n", "line 3 is not in the family: step 3 goes below height 0"),
        (b"udud\nud\n", "line 2 is not in the family: the length is 2, not 4"),
        (b"udud\nu\xe9d\n", "line 2 is neither UTF-8 nor UTF-16"),
        (&vec![b'u'; 1 << 25], "line 1 has more than"),
    ] {
        assert_refusal(&check("dyck-word --size 2", input), expected);
    }
    for (line, expected) in [
        ("check dyck-word --size 0 --input -", "is empty"),
        ("check planar-map --size 3 --input -", "is empty"),
        ("check dyck-word --size 2 --input missing.txt", "cannot read missing.txt"),
        ("check dyck-word --size 2 --input - --count 5", "leave --count out"),
        ("check dyck-word --size 2 --count 1e15", "beyond the limit"),
        ("check dyck-word --size 2 --level 5", "from 1e-12 to 0.5"),
        ("check dyk-word --size 2", "the nearest is dyck-word"),
        ("check lines", "--outcomes"),
        ("check lines --outcomes 0", "1 outcome or more"),
        ("stats dyck-word --size 2 --count 0", "--count 1 or more"),
        ("stats dyck-word --size 2 -o out.xlsx", "no format has the extension"),
    ] {
        assert_refusal(&run(line), expected);
    }
}

#[test]
#[cfg(unix)]
fn a_rejection_survives_a_closed_pipe() {
    let script = "(sleep 0.2; yes a | head -99) | bijecta check lines --outcomes 2 | true; exit ${PIPESTATUS[1]}";
    assert_eq!(crate::shell(".".as_ref(), script).status.code(), Some(1));
}

#[test]
fn stats_sum_up_the_rows_which_measure_the_samples() {
    let arguments = "dyck-word --size 200 --count 2001 --seed 3 --start 10";
    let csv = stdout(&format!("stats {arguments} --format csv --threads 3"));
    assert!(csv.starts_with("sample,peaks,height,returns,area\n10,"));
    let cell = |row: &str| row.split(',').nth(1).unwrap().parse().unwrap();
    let mut peaks: Vec<f64> = csv.lines().skip(1).map(cell).collect();
    let words = stdout(&format!("sample {arguments}"));
    assert_eq!(peaks, Vec::from_iter(words.lines().map(|word| word.matches("ud").count() as f64)));

    let json: Value =
        serde_json::from_str(&stdout(&format!("stats {arguments} --format json"))).unwrap();
    let summary = &json["statistics"][0];
    let mean = peaks.iter().sum::<f64>() / 2001.0;
    let error = (peaks.iter().map(|x| (x - mean).powi(2)).sum::<f64>() / 2000.0 / 2001.0).sqrt();
    for (field, expected) in [("mean", mean), ("standard_error", error), ("exact_mean", 100.5)] {
        assert!((summary[field].as_f64().unwrap() - expected).abs() < 1e-9, "{field}");
    }
    peaks.sort_by(f64::total_cmp);
    assert_eq!(
        [&summary["min"], &summary["quantiles"]["0.25"], &summary["max"]],
        [peaks[0], peaks[500], peaks[2000]]
    );
    for bar in summary["histogram"].as_array().unwrap() {
        let range = bar["from"].as_f64().unwrap()..bar["to"].as_f64().unwrap();
        assert_eq!(bar["count"], peaks.iter().filter(|&x| range.contains(x)).count());
    }

    let text = stdout(&format!("stats {arguments} --threads 1"));
    assert_eq!(text, stdout(&format!("stats {arguments} --threads 3")));
    assert!(
        text.contains(&format!("peaks\n  mean {mean:.2} (exactly 100.50)")) && text.contains('█'),
        "{text}"
    );
}

#[cfg(target_os = "linux")]
#[test]
fn samples_that_wait_on_standard_input_are_tested() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("words"), "uuuddd\n".repeat(1000)).unwrap();
    std::fs::write(folder.path().join("rules"), "T = Z * Seq(T)").unwrap();
    let (theirs, ours) = ("(samples from standard input)", "(samples from our own sampler)");
    for (script, code, first_line) in [
        ("cat words | bijecta check dyck-word --size 3", 1, theirs),
        ("bijecta check dyck-word --size 3 < words", 1, theirs),
        ("cat words | bijecta check dyck-word --size 3 --count 1000", 2, ""),
        ("bijecta check dyck-word --size 3 --seed 1 < /dev/null", 0, ours),
        ("bijecta check spec - --size 3 --seed 1 --count 1000 < rules", 0, ours),
        ("bijecta check dyck-word --size 3 --seed 1 --count 1000 < <(sleep 9 2>&-)", 0, ours),
    ] {
        let output = crate::shell(folder.path(), script);
        assert_eq!(output.status.code(), Some(code), "{script}");
        let report = String::from_utf8(output.stdout).unwrap();
        assert!(report.lines().next().unwrap_or("").ends_with(first_line), "{script}: {report}");
    }
}

#[cfg(unix)]
#[test]
fn other_text_on_standard_input_is_left_for_its_loop() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("sizes"), "2\n3\n4\n").unwrap();
    let body = "while read n; do bijecta check dyck-word --size $n --seed 1 --count 2000; done";
    for script in [format!("cat sizes | {body}"), format!("{body} < sizes")] {
        let report = String::from_utf8(crate::shell(folder.path(), &script).stdout).unwrap();
        assert_eq!(report.lines().filter(|line| line.starts_with("pass")).count(), 3, "{script}");
    }
}

#[test]
fn input_of_the_wrong_kind_is_explained() {
    assert_refusal(&crate::run_in(".".as_ref(), "check dyck-word", b"uudd\n"), "add --input -");
    assert_refusal(&check("spec - --size 4", "T = Z * Seq(T)"), "both on standard input");
    assert_refusal(&check("binary-tree --size 1", "a tree"), "as `--format text` writes");
}
