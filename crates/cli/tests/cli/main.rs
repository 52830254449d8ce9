//! The `bijecta` binary, run as its users run it.

mod boltzmann;
mod catalogue;
mod check;
mod docs;
mod errors;
mod graphs;
mod lattice;
mod map_files;
mod maps;
mod objects;
mod options;
mod pictures;
mod pinned;
mod profiles;
mod restricted_maps;
mod saved;
mod spec;
mod streams;
mod trees;

use std::io::Write;
use std::path::Path;
use std::process::{Command, Output, Stdio};

const BIJECTA: &str = env!("CARGO_BIN_EXE_bijecta");

/// Runs `bijecta` in `folder`, with the words of `line` as arguments and `input` as standard input.
fn run_in(folder: &Path, line: &str, input: &[u8]) -> Output {
    let mut command = Command::new(BIJECTA);
    command.args(line.split_whitespace()).current_dir(folder);
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    let mut stdin = child.stdin.take().unwrap();
    std::thread::scope(|scope| {
        // The command may stop reading early.
        scope.spawn(move || stdin.write_all(input).is_ok());
        child.wait_with_output().unwrap()
    })
}

fn run(line: &str) -> Output {
    run_in(Path::new("."), line, b"")
}

/// The standard output of a command that must succeed.
#[track_caller]
fn stdout(line: &str) -> String {
    let output = run(line);
    assert!(output.status.success(), "{line}: {}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

/// Asserts that a command printed no data, exited 2, and gave one line that holds `expected`.
#[track_caller]
fn assert_refusal(output: &Output, expected: &str) {
    let message = String::from_utf8_lossy(&output.stderr);
    let lines: Vec<&str> = message.lines().filter(|line| !line.starts_with("seed: ")).collect();
    assert_eq!(output.status.code(), Some(2), "expected {expected:?}, got {message:?}");
    assert!(lines.len() == 1 && lines[0].contains(expected), "expected {expected:?}: {message}");
    assert!(output.stdout.is_empty());
}

/// Runs a shell script in `folder`, where `bijecta` is the binary under test.
#[cfg(unix)]
fn shell(folder: &Path, script: &str) -> Output {
    let binaries = Path::new(BIJECTA).parent().unwrap().display();
    let path = format!("{binaries}:{}", std::env::var("PATH").unwrap());
    let mut command = Command::new("bash");
    command.args(["-c", script]).env("PATH", path).current_dir(folder).output().unwrap()
}
