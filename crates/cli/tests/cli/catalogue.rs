//! What holds for every family in the catalogue.

use std::collections::BTreeSet;
use std::process::Command;

use serde_json::Value;

use crate::{BIJECTA, stdout};

/// `FAMILY PARAMS` for each example of the given kind, `small` or `large`.
pub fn examples(kind: &str) -> Vec<String> {
    let mut examples = Vec::new();
    for line in stdout("list --format json").lines() {
        let entry: Value = serde_json::from_str(line).unwrap();
        let name = entry["name"].as_str().unwrap();
        let params = entry[kind].as_array().unwrap();
        assert!(!params.is_empty(), "{name} has no {kind} example");
        examples.extend(params.iter().map(|params| format!("{name} {}", params.as_str().unwrap())));
    }
    examples
}

#[test]
fn count_enumerate_and_sample_agree() {
    for family in examples("small") {
        let listed = stdout(&format!("enumerate {family}"));
        let distinct: BTreeSet<&str> = listed.lines().collect();
        assert_eq!(distinct.len(), listed.lines().count(), "{family}");
        assert_eq!(stdout(&format!("count {family}")), format!("{}\n", distinct.len()), "{family}");
        let drawn = stdout(&format!("sample {family} --seed 1 --count {}", 30 * distinct.len()));
        assert_eq!(drawn.lines().collect::<BTreeSet<_>>(), distinct, "{family}");
    }
}

#[test]
fn json_is_one_object_per_line() {
    for family in examples("small") {
        let lines = stdout(&format!("sample {family} --seed 1 --count 3 --format json"));
        let is_object = |line: &&str| serde_json::from_str::<Value>(line).unwrap().is_object();
        assert_eq!(lines.lines().filter(is_object).count(), 3, "{family}");
    }
    assert_eq!(
        stdout(r#"sample shuffle --letters "=2 --format json"#),
        "{\"word\":\"\\\"\\\"\"}\n"
    );
}

#[test]
fn the_portable_path_draws_the_same_objects() {
    for family in examples("large") {
        let line = format!("sample {family} --seed 1 --count 3");
        let mut portable = Command::new(BIJECTA);
        portable.args(line.split(' ')).env("BIJECTA_PORTABLE", "1");
        assert!(portable.output().unwrap().stdout == stdout(&line).as_bytes(), "{family}");
    }
}

#[test]
fn empty_families_count_zero() {
    assert_eq!(stdout("count plane-tree --arities 0,2 --up-to 5"), "0\n1\n0\n1\n0\n2\n");
    assert_eq!(stdout("enumerate line-walk --size 3 --height 0"), "");
}

#[test]
fn the_help_of_each_command_opens_with_its_line_in_the_list() {
    let help = stdout("--help");
    let list = help.lines().skip_while(|line| *line != "Commands:").skip(1);
    let list = Vec::from_iter(list.take_while(|line| !line.starts_with("  help ")));
    assert!(list.len() > 10, "{help}");
    for line in list {
        let (command, about) = line.trim().split_once(' ').unwrap();
        assert_eq!(stdout(&format!("{command} --help")).lines().next(), Some(about.trim()));
    }
}

#[test]
fn completions_know_the_families() {
    for shell in ["bash", "zsh", "fish", "elvish", "PowerShell"] {
        assert!(stdout(&format!("completions {shell}")).contains("quartic-map"), "{shell}");
    }
}

#[cfg(unix)]
#[test]
fn bash_completes_families_and_their_options() {
    for (before, typed, expected) in [
        ("sample", "dyck-w", "dyck-word\n"),
        ("sample motzkin-word", "--colors", "--colors\n"),
        ("check plane-tree", "--ari", "--arities\n"),
    ] {
        let script = format!(
            r#"eval "$(bijecta completions bash)"
            COMP_WORDS=(bijecta {before} {typed}); COMP_CWORD=$((${{#COMP_WORDS[@]}} - 1))
            _bijecta bijecta {typed}; echo "${{COMPREPLY[@]}}""#
        );
        let output = crate::shell(std::path::Path::new("."), &script);
        assert_eq!(String::from_utf8_lossy(&output.stdout), expected);
    }
}
